"""The calculator in a real browser: its form, its words and its links."""

from datetime import datetime
from fractions import Fraction
from urllib.parse import urlencode

import pytest

from tests.support.calculator import METERS, number, visit
from tests.support.projects import TARIFF, bands, change, changes, concessions, price, tariff

FLOW = "quantities: {flow: {name: Durchfluss, unit: l/h}}\n"


def test_by_keyboard_alone_and_sent_on(example_url, tab):
    requests = []
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(example_url + "rechner/")
    keys = tab.keyboard
    for key in ["Tab", "Enter", "Tab"]:  # by the skip link to the tariff
        keys.press(key)
    for _ in range(tab.locator("#tarif option").all_inner_texts().index("Fernwärme Nord")):
        keys.press("ArrowDown")
    steps = ["Tab", "01012026", "Tab", "30.9.26", "Tab", "Tab", "ArrowDown", "Tab", "27,000", "Tab", "12,5", "Tab"]
    for step in [*steps, "Enter", "Tab"]:
        (keys.type if step[0].isdigit() else keys.press)(step)
    keys.press("Enter")
    keys.type("31.03.2026")
    keys.press("Tab")
    keys.type("28\n")
    tab.wait_for_selector("input[aria-invalid]:focus")
    keys.press("ControlOrMeta+A")
    keys.type("20\n")
    tab.wait_for_selector("#ergebnis h2:focus")
    text = tab.inner_text("#ergebnis")
    for phrase in (
        "12,5 kW, 27 MWh (27.000 kWh), 01.01.2026 bis 30.09.2026",
        "20 MWh ×",
        "× 90/365 Jahr",
        "keine Rechnung",
    ):
        assert phrase in text.replace("\u00a0", " ")
    assert tab.evaluate("document.documentElement.scrollWidth") == 360
    assert [url.removeprefix(example_url) for url in requests if ".json" in url] == ["tarife/nord/rechner.json"]
    other = tab.context.new_page()
    other.goto(tab.url)
    other.wait_for_selector("#ergebnis h2")
    assert other.inner_text("#ergebnis") == text
    other.fill("#kwh", "5")
    assert other.is_hidden("#ergebnis")


def test_month_year_before_and_numbers_as_germans_type_them(open_calculator, tab):
    tab.clock.set_fixed_time(datetime(2025, 5, 1, 12))
    open_calculator(tariff("10 * X"), "--on", "2025-05-01")
    spellings = ["12.000", "12000", "12 000", "12.000,00", "12000.0", "12.000 kWh", "012000", "12.000,000"]
    for shown in visit(tab, *(urlencode({"tarif": "t", "kwh": kwh}) for kwh in spellings)):
        # 12 MWh at 280 EUR, and at 160 EUR a year earlier, each with 19 %.
        assert [shown["gross"], *map(number, shown["facts"])] == [
            "3.998,40",
            *map(Fraction, ("333.2", "33.32", "2284.8")),
        ]
        assert "1.713,60 € oder 75,0 % mehr als zu den Preisen vom 01.05.2024" in shown["text"]


def test_days_as_germans_type_them(example_url, tab):
    tab.goto(example_url + "rechner/")
    spellings = ["31122025", "311225", "31.12.2025.", "31,12,25", "31/12/2025", "31. Dezember 2025", "2025-12-31"]
    links = [urlencode({"tarif": "nord", "kw": 15, "kwh": 27000, "von": "01012025", "bis": day}) for day in spellings]
    assert [shown["gross"] for shown in visit(tab, *links)] == ["4.353,22"] * len(spellings)


def test_it_points_out_a_raised_load(open_calculator, tab):
    open_calculator(tariff(rest="min_kw: 10", unit="EUR/kW/a"), "--on", "2025-05-01")
    raised, plain = visit(tab, *(f"tarif=t&kw={kw}&kwh=3000&von=1.1.2025&bis=31.1.2025" for kw in (8, 15)))
    assert "auf 10 kW auf" in raised["text"]
    assert "kW auf" not in plain["text"]


RULES = {
    TARIFF: """\
        format: 1
        name: Tarif
        valid_from: 2024-01-01
        min_hours: 600
        quantities:
          back: {name: Rücklauftemperatur, unit: °C}
          water: {name: Warmwasser, unit: m³, default: 10}
        prices:
          GP:
            name: Grundpreis
            unit: EUR/kW/a
            adjusts: never
            formula: G
            round: 2
            seasons: {05-01: {G: 36.5}, 10-01: {G: 73}}
            factor: {by: back, rows: [{up_to: 50, percent: 80}, {percent: 100}]}
          AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: never, formula: 11.9, round: 2, basis: gross}
          WP: {name: Wasserpreis, unit: EUR, per: water, adjusts: never, formula: 5, round: 2, vat: reduced}
        """
}


def test_each_billing_rule_is_put_into_words(open_calculator, tab):
    open_calculator(RULES, "--on", "2025-05-01")
    link = "tarif=t&kw=15&kwh=6000&stichtag=2025-05-01"
    asked, shown = visit(tab, link, f"{link}&menge-back=48")
    assert list(asked["faults"]) == ["menge-back-fehler"]
    assert tab.inner_text("#menge-water-hinweis") == "Ohne Angabe rechnen wir mit 10\u00a0m³."
    phrases = [
        "Rücklauftemperatur: 48 °C. Warmwasser: 10 m³ angenommen.",
        "Für ein Jahr werden 9.000 kWh berechnet",
        "1. Mai bis 30. September, netto, Umsatzsteuer 19 %, Faktor nach Rücklauftemperatur",
        "15 kW × 36,50 €/kW/Jahr × 153/365 Jahr × 80 %183,60 €",
        "15 kW × 73,00 €/kW/Jahr × 212/365 Jahr × 80 %508,80 €",
        "brutto, Umsatzsteuer 19 %9.000 kWh × 11,90 ct/kWh1.071,00 €",
        "Umsatzsteuer 19 %auf 692,40 € aus Nettopreisen131,56 €",
        "Umsatzsteuer 7 %auf 50,00 € aus Nettopreisen3,50 €",
        "Gesamt1.948,46 €darin Umsatzsteuer 19 %302,56 €",
    ]
    assert [phrase for phrase in phrases if phrase not in shown["text"]] == []


def test_an_advance_price_is_named_as_one(open_calculator, tab):
    files = tariff(x="{series: m, mean: [0, 11]}", adjusts="yearly", advance="20", valid_from="2025-01-01")
    open_calculator(files, "--on", "2026-02-01")
    settled, open_ = visit(tab, *(f"tarif=t&kwh=4000&von=1.1.{year}&bis=31.1.{year}" for year in (2025, 2026)))
    assert (settled["net"], open_["net"]) == ("122,00 €", "80,00 €")  # 4 MWh at the mean of 25 to 36, and at 20
    assert "Abschlagspreis" not in settled["text"]
    assert "Gerechnet ist mit einem Abschlagspreis" in open_["text"]


def test_tonnes_count_as_the_tariff_says(open_calculator, tab):
    rest = "kwh_per_tonne: 700\n" + changes(change("kwh_per_tonne: 625", "2025-01-01"))
    open_calculator(tariff("50", rest, unit="EUR/t"), "--on", "2025-05-01")
    spans = ["von=1.4.2024&bis=31.12.2024", "von=1.1.2025&bis=31.3.2025", "von=1.4.2024&bis=31.3.2025"]
    before, after, across = visit(tab, *(f"tarif=t&einheit=t&kwh=100&{span}" for span in spans))
    assert before["net"] == after["net"] == "5.000,00 €"
    assert "100 t (70.000 kWh)" in before["text"]
    assert "100 t (62.500 kWh)" in after["text"]
    assert "Am 01.01.2025 ändert sich" in across["faults"]["einheit-fehler"]


def test_a_variant_is_its_name_and_not_its_row(open_calculator, tab):
    open_calculator(METERS, "--on", "2026-08-01")
    link = "tarif=t&kw=160&kwh=288.000&von=1.1.2025&bis=31.12.2025"
    edits = ["wahl-MP=Qn 15", "variante-MP=1", "", "wahl-MP=", "wahl-MP=Qn 2,5", "variante-MP=4", "variante-MP=9"]
    named, first, assumed, *refused = visit(tab, *(f"{link}&{edit}" for edit in edits))
    assert named["gross"] == "42.530,60"  # (160 × 40 + 28,800 + 12 × 45) × 1.19
    assert first["gross"] == assumed["gross"] == "42.002,24"
    assert "Messpreis: Qn 1,5." in assumed["text"]
    messages = [shown["faults"]["variante-MP-fehler"] for shown in refused]
    assert ["am 01.01.2025 nicht" in message for message in messages] == [False, True, False, False]
    [year] = visit(tab, "tarif=t&kw=160&kwh=288.000&wahl-MP=Qn 15&stichtag=2026-08-01")
    assert "genauso viel wie zu den Preisen vom 01.08.2025" in year["text"]


def test_links_of_release_1_give_their_total(example_url, tab, fwpub, repository):
    tab.goto(example_url + "rechner/")
    link = "tarif=nord&kw=15&kwh=27.000&von=1.1.2025&bis=31.12.2025&verteilung=tage&ablesung=31.3.2025_12.000"
    span = ["--from=2025-01-01", "--to=2025-12-31", "--split=days", "--reading=2025-03-31=12000"]
    for shown, options in zip(visit(tab, link, "tarif=nord&kw=15&kwh=27000"), [span, []], strict=True):
        expected = fwpub("-C", repository, "cost", "nord", "--kw=15", "--kwh=27000", *options, "--json").json
        assert number(shown["gross"]) == Fraction(expected["gross"])


def test_a_link_to_a_whole_year_keeps_its_total_after_a_price_change(open_calculator, tab):
    tab.clock.set_fixed_time(datetime(2025, 3, 1, 12))
    open_calculator(tariff("10 * X"), "--on", "2025-03-01")
    assert visit(tab, "tarif=t&kwh=12000")[0]["gross"] == "3.570,00"  # 12 MWh at 250 EUR, with 19 %
    link = tab.url.split("#")[1]
    tab.clock.set_fixed_time(datetime(2025, 5, 1, 12))
    open_calculator(tariff("10 * X"), "--on", "2025-05-01")
    tab.goto(f"{tab.url}#{link}")
    assert "mit den Preisen vom 01.03.2025, nicht mit denen von heute" in tab.inner_text("#ergebnis:not([hidden])")
    assert tab.inner_text(".total strong") == "3.570,00"
    tab.get_by_role("button", name="Mit den neuesten Preisen rechnen").click()
    assert tab.inner_text(".total strong") == "3.998,40"
    assert "nicht mit denen von heute" not in tab.inner_text("#ergebnis")


def test_the_skip_link_keeps_the_entries(example_url, tab):
    tab.goto(example_url + "rechner/#tarif=nord&kw=15&kwh=27000")
    tab.wait_for_selector("#ergebnis h2")
    link = tab.url
    tab.fill("#kw", "16")
    tab.get_by_role("link", name="Zum Inhalt").press("Enter")
    tab.wait_for_selector("#inhalt:focus")
    assert (tab.url, tab.input_value("#kw")) == (link, "16")


def test_a_tariff_is_found_by_the_name_on_the_bill(example_url, tab):
    tab.goto(example_url + "rechner/#tarif=fw+nord")
    tab.wait_for_selector("#berechnen:enabled")
    assert tab.input_value("#tarif") == "nord"
    assert tab.select_option("#tarif", label="IW Dampf (Industriewärme Dampf)") == ["industrie-dampf"]
    tab.get_by_label("Tonnen").check()


def test_the_standard_case_of_an_ended_tariff_has_its_figure(example_url, tab):
    tab.goto(example_url + "tarife/industrie/")
    row = tab.locator("#beispiele tbody tr").first
    total = row.locator("td").last.text_content()
    row.get_by_role("link").click()
    assert number(tab.inner_text(".total strong")) == number(total)
    [undated] = visit(tab, "tarif=industrie&kw=600&kwh=1.080.000")
    assert number(undated["gross"]) == number(total)
    assert "Dieser Tarif endet mit dem 31.12.2020" in undated["text"]


def test_it_says_what_is_wrong(open_calculator, tab):
    load = price("N", "G", unit="EUR/kW/a", bands=bands("{up_to: 100, N: 36}"))
    open_calculator(tariff(rest=load + price("2", "F", unit="EUR/a", per="flow") + FLOW), "--on", "2025-05-01")
    sound = {"tarif": "t", "kw": "15", "kwh": "9000", "menge-flow": "5", "von": "1.1.2025", "bis": "30.6.2025"}
    meter = {"angabe": "zaehler", "alt": "1000", "neu": "10.000"}
    cases = [
        ({"tarif": "x"}, "tarif", "wählen Sie Ihren Tarif"),
        ({"kwh": ""}, "kwh", "eine Zahl ein"),
        ({"kwh": "-5"}, "kwh", "negativ"),
        ({"kwh": "9 MWh"}, "kwh", "Hier steht MWh, als Einheit ist aber kWh gewählt"),
        ({"einheit": "GJ"}, "einheit", "wählen Sie die Einheit"),
        ({"einheit": "t"}, "einheit", "keine Umrechnung"),
        (meter | {"alt": ""}, "alt", "eine Zahl ein"),
        (meter | {"neu": "999"}, "neu", "kleiner als der alte"),
        (meter | {"ablesung": "1.3.2025_999"}, "stand", "nicht zwischen"),
        (meter | {"ablesung": "1.3.2025_10.001"}, "stand", "nicht zwischen"),
        ({"betrag": "4,353"}, "betrag", "zwei Stellen"),
        ({"betrag": "500", "von": "", "bis": ""}, "von", "brauchen wir deren Zeitraum"),
        *(({"kwh": text}, "kwh", "nur eine Zahl") for text in ("9 kW", "1,234.5", "1234.567", "1.23.456", "<b>1</b>")),
        ({"kw": ""}, "kw", "Bitte ausfüllen"),
        ({"kw": "100,1", "kwh": "90.000"}, "kw", "enden bei 100 kW"),
        ({"menge-flow": ""}, "menge-flow", "Bitte ausfüllen"),
        ({"von": "29.2.2025"}, "von", "gibt es nicht"),
        ({"bis": ""}, "bis", "einen Tag ein"),
        ({"bis": "31.12.2024"}, "bis", "vor dem ersten"),
        ({"von": "31.12.2023"}, "von", "erst ab 01.01.2024"),
        ({"bis": "1.7.2025"}, "bis", "veröffentlicht bis 30.06.2025"),
        ({"ablesung": "1.7.2025_5"}, "tag", "nicht im Zeitraum"),
        ({"ablesung": "1.3.2025_9001"}, "stand", "mehr als der ganze"),
        ({"ablesung": "30.6.2025_8999"}, "stand", "Am letzten Tag"),
        ({"ablesung": ["1.4.2025_5", "1.3.2025_6"]}, "stand", "weniger als"),
        ({"ablesung": ["1.4.2025_5", "01.04.25_6"]}, "tag", "schon eine Ablesung"),
    ]
    results = visit(tab, *(urlencode(sound | edit, doseq=True) for edit, _, _ in cases))
    for (edit, field, phrase), shown in zip(cases, results, strict=True):
        [(where, message)] = shown["faults"].items()
        assert where.startswith(f"{field}-"), edit
        assert phrase in message, edit


def test_a_price_is_never_used_past_its_dates(open_calculator, tab):
    tab.clock.set_fixed_time(datetime(2025, 7, 2, 12))
    secret = concessions("price: P, from: 2025-08-01, cap: 1.23}")
    root = open_calculator(tariff(adjusts="yearly", rest=price("X", "Q") + secret), "--on", "2025-05-01")
    tab.goto(tab.url + "#tarif=t&kwh=1000")
    assert "Für den 02.07.2025 fehlen hier noch Preise" in tab.inner_text("#frage:not([hidden])")
    tab.get_by_role("button", name="Mit den Preisen vom 30.06.2025 rechnen").click()
    assert "mit den Preisen vom 30.06.2025, nicht mit denen von heute" in tab.inner_text("#ergebnis:not([hidden])")
    assert tab.inner_text(".total strong") == "63,07"  # 1 MWh at 25 and at 28 EUR, with 19 %
    assert "1.23" not in (root / "site/tarife/t/rechner.json").read_text(encoding="utf-8")


@pytest.mark.parametrize(("option", "day"), [("--allow-pending", "01.01.2026"), ("--published-only", "01.01.2024")])
def test_pending_and_unpublished_periods_have_no_cost(open_calculator, read_page, tab, option, day):
    root = open_calculator(tariff(), "--on", "2026-02-01", option)
    [shown] = visit(tab, "tarif=t&kwh=1000&von=1.1.2024&bis=1.1.2026")
    assert f"ab {day} wird noch ermittelt" in shown["faults"]["bis-fehler"]
    assert read_page(root / "site", "tarife/t/").select("#beispiele") == []


def test_without_scripts_there_is_a_worked_example(browser, example_url, fwpub, repository):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(example_url + "rechner/")
        assert page.is_hidden("#rechner")
        assert "Fernwärme Nord" in page.inner_text("#beispiel")
        total = page.inner_text("#beispiel tr:last-child td")
    expected = fwpub("-C", repository, "cost", "nord", "--kw", 15, "--kwh", 27000, "--json").json
    assert number(total) == Fraction(expected["gross"])


def test_a_closed_tariff_is_listed_last_and_is_never_the_example(small, read_page):
    text = (small.root / "data/tariffs/stadt.yaml").read_text(encoding="utf-8")
    small.write("data/tariffs/alt.yaml", text.replace("Stadtwärme", "Altvertrag") + "listing: closed\n")
    small.build()
    page = read_page(small.site, "rechner/")
    assert [each.text for each in page.select("#tarif option")] == ["Bitte wählen", "Stadtwärme", "Altvertrag"]
    assert page.select_one("#tarif optgroup")["label"] == "Nur für Bestandskunden"
    assert "Stadtwärme" in page.select_one("#beispiel").text
    (small.root / "data/tariffs/stadt.yaml").unlink()
    small.build()
    assert read_page(small.site, "rechner/").select("#beispiel") == []
