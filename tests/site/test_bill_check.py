"""The calculator asks about a likely slip before any figure, and says whether a bill agrees."""

from urllib.parse import urlencode

import pytest

from tests.support.calculator import visit
from tests.support.projects import TARIFF, tariff

BILL = {"tarif": "nord", "kw": "15", "kwh": "27.000", "von": "1.1.2025", "bis": "31.12.2025"}
METER = {"angabe": "zaehler", "alt": "100,000", "neu": "127,000"}
# 10 ct until June and 20 ct from July. The first half of a year has 7/12 of its degree days.
STEP = {
    TARIFF: """\
        format: 1
        name: Tarif
        valid_from: 2022-01-01
        prices:
          AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: never, formula: 10, round: 2}
        changes:
          - {from: 2025-07-01, kind: prices, reason: Grund, prices: {AP: {formula: 20}}}
        """
}


@pytest.fixture
def nord(example_url, tab):
    """Gives the answer to the bill with each of these edits."""
    tab.goto(example_url + "rechner/")
    return lambda *edits: visit(tab, *(urlencode(BILL | edit) for edit in edits))


def test_each_slip_gets_its_question(nord):
    slips = [
        ({"kwh": "27,000"}, "Steht auf Ihrer Rechnung MWh? 27 MWh sind 27.000 kWh"),
        ({"kwh": "27,000", "von": "", "bis": ""}, "Steht auf Ihrer Rechnung MWh?"),
        ({"kwh": "0,35", "von": "1.7.2025", "bis": "31.7.2025"}, "Steht auf Ihrer Rechnung MWh?"),
        ({"kwh": "27,000", "ablesung": "31.3.2025_12.000"}, "Steht auf Ihrer Rechnung MWh?"),
        (METER, "Steht auf Ihrer Rechnung MWh?"),
        ({"einheit": "MWh"}, "Meinen Sie 27.000 kWh?"),
        ({"kw": "27.000", "kwh": "15"}, "vertauscht"),
        ({"kw": "0"}, "Die Anschlussleistung ist 0 kW"),
        ({"kw": "0,015"}, "bei 0,015 kW in diesem Zeitraum ungewöhnlich hoch"),
        ({"kw": "150"}, "ungewöhnlich niedrig"),
        ({"kwh": "0"}, "wirklich keine Wärme"),
        ({"kwh": "127.000"}, "Ist das ein Zählerstand?"),
        ({"ablesung": "31.3.2025_12,150"}, "Steht die Ablesung in MWh?"),
        ({"ablesung": "15.1.2025_2,2"}, "Steht die Ablesung in MWh?"),
        ({"ablesung": "31.3.2025_17.150"}, "Ist das ein Zählerstand?"),
        ({"ablesung": "30.9.2025_1.900"}, "der ganze Verbrauch seit dem ersten Tag"),
        ({"bis": "1.1.2026"}, "ein Jahr und ein Tag"),
        ({"bis": "31.12.2026"}, "etwa 24 Monate"),
        ({"betrag": "213,22"}, "nicht die Nachzahlung"),
    ]
    for (edit, phrase), shown in zip(slips, nord(*(edit for edit, _ in slips)), strict=True):
        assert phrase in shown.get("question", ""), (edit, shown)
        assert "4.353" not in shown["question"]


def test_usual_bills_get_no_question(nord):
    usual = [
        {"kwh": "7.500"},
        {"kwh": "60.000"},
        {"kwh": "27.000,000"},
        {"kwh": "150", "von": "1.7.2025", "bis": "31.7.2025"},
        {"kwh": "5.500", "bis": "31.1.2025"},
        {"ablesung": "31.3.2025_13.500"},
        {"ablesung": "31.3.2025_7.000"},
        {"bis": "20.1.2026"},
    ]
    assert [edit for edit, shown in zip(usual, nord(*usual), strict=True) if "gross" not in shown] == []


def test_without_a_load_the_size_and_the_spelling_raise_the_question(open_calculator, tab):
    open_calculator(tariff(), "--on", "2025-05-01")
    entries = ["kwh=27", "kwh=720,000", "kwh=27000&einheit=MWh", "kwh=1.250&einheit=MWh", "kwh=720"]
    answers = visit(tab, *(f"tarif=t&von=1.1.2024&bis=31.12.2024&{each}" for each in entries))
    assert ["question" in shown for shown in answers] == [True, True, True, True, False]


def test_the_offered_answer_leads_to_the_bill_that_was_meant(nord, tab):
    slips = [
        ({"kwh": "27,000"}, "Mit 27 MWh rechnen"),
        (METER, "Mit 27 MWh rechnen"),
        ({"einheit": "MWh"}, "Mit 27.000 kWh rechnen"),
        ({"kw": "27.000", "kwh": "15"}, "Mit 15 kW und 27.000 kWh rechnen"),
        ({"ablesung": "31.3.2025_12,15"}, "Mit 12.150 kWh rechnen"),  # the 45 % that the season gives
        ({"bis": "1.1.2026"}, "Bis 31.12.2025 rechnen"),
    ]
    for edit, answer in slips:
        nord(edit)
        tab.get_by_role("button", name=answer).dispatch_event("click")
        assert tab.inner_text("#ergebnis:not([hidden]) .total strong") == "4.353,22", edit


def test_a_confirmed_entry_travels_with_the_link_and_lapses_with_an_edit(nord, tab):
    nord({"kwh": "27,000"})
    tab.get_by_role("button", name="Angabe ändern").click()
    tab.wait_for_selector("#kwh:focus")
    tab.get_by_role("button", name="Meine Angabe stimmt").click()
    tab.wait_for_selector("#ergebnis h2:focus")
    tab.reload()
    assert "ungewöhnlich niedrig. Diese Angabe wurde bestätigt" in tab.inner_text("#ergebnis:not([hidden])")
    tab.fill("#kwh", "28,000")
    tab.press("#kwh", "Enter")
    tab.wait_for_selector("#frage h2:focus")
    assert tab.is_hidden("#ergebnis")


def test_it_says_whether_the_bill_agrees(open_calculator, tab):
    open_calculator(STEP, "--on", "2025-12-31")
    # 7,000 kWh at 10 ct and 5,000 at 20 make 1,700 net and 2,023 gross. By days it is 181/365 of them: 2,147.87.
    year = "tarif=t&kwh=12000&von=1.1.2025&bis=31.12.2025"
    read = f"{year}&ablesung=30.6.2025_7000"
    cases = [
        (year, "2.023,00 €", ["stimmt mit unserem Ergebnis überein", "auf den Cent"]),
        # A cent for each of two lines and the VAT, and one kWh at each price.
        (year, "2.023,33", ["stimmt mit unserem Ergebnis überein", "0,33 € mehr", "Bis zu 0,33 €"]),
        (year, "2.147,87", ["anders aufteilt", "gleichmäßig nach Tagen", "2.147,87 €"]),
        (year, "1.990", ["passt zu unserem Ergebnis", "33,00 € weniger", "bis zum 30.06.2025"]),
        # 20 % in every month move about 2 × 7/12 × 5/12 × 20 % of 12,000 kWh to a price 11.9 ct apart: 139 EUR.
        (year, "2.153", ["passt zu unserem Ergebnis"]),
        (year, "2.163", ["ist höher", "140,00 € mehr", "Zwischenablesung", "Rechnungsnummer"]),
        (read, "2.023,34", ["ist höher", "Normal sind hier bis zu 0,33 €"]),
        (read, "1.990", ["ist niedriger"]),
        (read, "1.700,-", ["Nettobetrag"]),
    ]
    answers = visit(tab, *(f"{link}&betrag={total}" for link, total, _ in cases))
    for (_, total, phrases), shown in zip(cases, answers, strict=True):
        assert [phrase for phrase in phrases if phrase not in shown["verdict"]] == [], (total, shown["verdict"])
        assert "Entlastung" not in shown["text"]

    spans = ["1.1.2022&bis=30.11.2022", "1.1.2022&bis=1.12.2022", "1.1.2023&bis=31.12.2023", "1.1.2024&bis=31.12.2024"]
    answers = visit(tab, *(f"tarif=t&kwh=12000&betrag=900&von={span}" for span in spans))
    assert [("Soforthilfe" in shown["text"], "Wärmepreisbremse" in shown["text"]) for shown in answers] == [
        (False, False),
        (True, False),
        (False, True),
        (False, False),
    ]
    assert ["vor Abzug der staatlichen Entlastung" in shown["verdict"] for shown in answers] == [
        False,
        True,
        True,
        False,
    ]


def test_a_bill_that_differs_is_told_of_the_advance_price_and_of_an_assumed_quantity(nord):
    # (20,000 kWh · 0.10 + 420) · 1.19, at the advance price of 2025 that 9.65 ct replaced.
    bill = {"tarif": "dorf", "kwh": "20.000", "betrag": "2.879,80"}
    later = {"von": "1.1.2026", "bis": "31.12.2026", "betrag": "3.000"}
    settled, with_water, unsettled = map(str, nord(bill, bill | {"menge-warmwasser": "1"}, bill | later))
    advance, water = "Ihre Rechnung kann noch den Abschlagspreis enthalten", "Für „Warmwasser“ haben wir einen Wert"
    assert [advance in each for each in (settled, with_water, unsettled)] == [True, True, False]
    assert [water in each for each in (settled, with_water, unsettled)] == [True, False, True]
