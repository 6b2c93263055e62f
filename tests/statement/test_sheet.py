"""What a statement says in the states in which outputs once misled."""

import json
from datetime import date

import openpyxl
import pytest

from tests.support.projects import bands, change, changes, concessions, price, tariff
from tests.support.statements import plain, statement_of, statements_of

FLAT = {"unit": "ct/kWh", "adjusts": "yearly", "valid_from": "2025-01-01"}
LEVY = price("2", "GU", name="Umlage", unit="ct/kWh", adjusts="yearly")


def flat(rest="", **keys):
    """10 ct/kWh through 2025."""
    return tariff("10", rest, **FLAT | keys)


def remarks(statement):
    return [plain(remark.line) for remark in statement.remarks]


def test_a_price_that_is_no_longer_billed_starts_a_sheet(make_project, fwpub):
    root = make_project(flat(LEVY + changes(change("prices: {GU: {billed: false}}", "2025-07-01", "prices"))))
    assert fwpub("-C", root, "publish", "--on", "2025-01-01").exit_code == 0
    first, second = statements_of(root, "2025-08-01").sheets
    assert [(str(each.until), str(each.totals[0].amount.gross)) for each in (first, second)] == [
        ("2025-06-30", "14.28"),
        ("2025-12-31", "11.90"),
    ]
    assert plain(second.why_up_to_now.lead) == (
        "Der Gesamtpreis je Kilowattstunde sinkt zum 1. Juli 2025 um 16,7 % von 14,28 auf 11,90 ct/kWh brutto."
    )
    notice = fwpub("-C", root, "notice", "t", "--on", "2025-08-01").stdout
    assert "Zum 1. Juli 2025 ändern sich" in notice
    assert "bisher: 14,28 ct/kWh brutto (12,00 netto)\nneu: 11,90 ct/kWh brutto (10,00 netto)" in notice
    assert "„Umlage“ wird nicht mehr in Rechnung gestellt." in notice
    found = fwpub("-C", root, "prices", "--json", "--on", "2025-08-01").json
    assert [(each["since"], each["gross"]) for each in found["totals"]] == [("2025-07-01", "11.90")]
    assert [each["since"] for each in found["prices"]] == ["2025-01-01"] * 2  # a sheet, and no period


@pytest.mark.parametrize(
    ("edit", "sentence"),
    [
        ("min_kw: 20", "Berechnet werden mindestens 20 kW."),
        ("kw_step: 5", "Die Leistung wird in Schritten von 5 kW aufgerundet."),
        ("prorate: months", "Jahrespreise werden anteilig nach Monaten berechnet."),
    ],
)
def test_a_billing_rule_starts_a_sheet_that_states_it(make_project, edit, sentence):
    statement = statement_of(make_project(flat(changes(change(edit, "2025-07-01")))), "2025-08-01")
    assert (statement.since, statement.has_news) == (date(2025, 7, 1), True)
    assert remarks(statement) == [f"Vereinbarte Änderung zum 01.07.2025. Grund. {sentence}"]


def test_a_discount_sets_gross_beside_gross(make_project):
    statement = statement_of(make_project(flat(concessions("price: P, from: 2025-07-01, percent: 10}"))), "2025-08-01")
    assert plain(statement.prices[0].latest.changes[0].text).endswith(
        "von 11,90 auf 10,71 ct/kWh brutto. Es gilt ein Nachlass: Ohne ihn wären es 11,90 ct/kWh brutto."
    )
    assert plain(statement.lines[0].discount.note) == "laut Formel 11,90 ct/kWh brutto"
    assert remarks(statement)[0].endswith("ergibt 11,90 ct/kWh, Sie zahlen 10,71 ct/kWh (beides brutto).")


def test_a_cap_that_does_not_bite_is_not_announced_and_keeps_its_address(make_project, fwpub):
    root = make_project(tariff(rest=concessions("price: P, from: 2024-08-01, cap: 100}")))
    assert fwpub("-C", root, "build", "--documents", "none", "--on", "2024-08-15").exit_code == 0
    statement = statement_of(root, "2024-08-15")
    assert (statement.since, statement.remarks) == (date(2024, 7, 1), ())
    assert "steigt zum 1. Juli 2024" in plain(statement.prices[0].latest.changes[0].sentence)
    pages = {path.parent.name: path.read_text("utf-8") for path in (root / "site/tarife").rglob("*.html")}
    assert not any("Nachlass" in page for page in pages.values())
    assert "Am 01.08.2024 ändert sich kein Preis" in pages["2024-08-01"]


@pytest.mark.parametrize(
    ("rest", "told"),
    [
        (
            concessions("price: P, from: 2025-07-01, minus: 1}"),
            "Nachlass auf „Preis“: Grund. Wir berechnen ab 1. Juli 2025 netto 1 ct/kWh weniger. "
            "Die Preisformel ergibt 11,90 ct/kWh, Sie zahlen 10,71 ct/kWh (beides brutto).",
        ),
        (
            concessions("price: P, from: 2025-01-01, until: 2025-06-30, minus: 1}"),
            "Der Nachlass auf „Preis“ endet; Sie zahlen dann 11,90 ct/kWh brutto.",
        ),
        (LEVY + changes(change("prices: {GU: null}", "2025-07-01")), "Es entfällt: Umlage. Grund: Grund."),
        (
            changes(change("prices: {P: {formula: 12}}", "2025-07-01")),
            "Die Preise ab diesem Tag sind noch nicht veröffentlicht.",
        ),
    ],
)
def test_dates_that_end_early_say_why(make_project, rest, told):
    root = make_project(flat(rest))
    assert [plain(each.line) for each in statement_of(root, "2025-06-01").coming] == [f"Änderung ab 01.07.2025. {told}"]
    assert statements_of(root, "2025-07-01").sheets[0].coming == ()


def test_a_given_value_is_never_shown_as_a_mean(make_project):
    x = "{series: m, mean: [-3, -1], base: 10, given: {2024-04-01: 111}}"
    root = make_project(tariff(x=x))
    given, measured = (statement_of(root, day).clauses[0].symbols[0] for day in ("2024-04-01", "2024-07-01"))
    assert (given.value, given.window, given.marks) == ("111", "", ("übernommen",))
    assert given.meaning.rule.startswith("Wo kein Wert übernommen ist, gilt: Mittelwert")
    assert (measured.value, measured.window, measured.marks) == ("17", "April bis Juni 2024", ())
    assert statements_of(root, "2024-04-01").series_uses[0].window == "übernommen"


def test_a_given_value_that_hides_fuel_gives_no_share(make_project, fwpub):
    files = tariff("G", x="{series: m, role: fuel}\n  G: {name: Gas, formula: X + 5, given: {2024-04-01: 30}}")
    root = make_project(files)
    found = statement_of(root, "2024-04-01").prices[0].latest.changes[0]
    assert found.fuel_share is None
    assert "Ein Wert für „Gas“ ist übernommen" in found.fuel_sentence
    assert "a value of G is taken over" in fwpub("-C", root, "explain", "t", "P", "--on", "2024-04-01").stdout


def test_an_old_value_on_another_base_gives_no_contributions(make_project, fwpub):
    rebasing = change("inputs: {X: {given: {2025-01-01: 115}, base: 104}}", "2025-01-01", "rebasing")
    x = "{name: Index, given: {2024-01-01: 120}, base: 112}"
    root = make_project(tariff("80 * X/X_0", changes(rebasing), x=x, adjusts="yearly"))
    notice = fwpub("-C", root, "notice", "t", "--on", "2025-01-01").stdout
    assert "niedrigere" not in notice
    assert "Für „Index“ fehlt der bisherige Wert auf der neuen Basis." in notice
    assert '"given: {2024-01-01: …}"' in fwpub("-C", root, "explain", "t", "P", "--on", "2025-01-01").stdout


def test_a_factor_has_no_gross_anywhere(make_project, fwpub):
    root = make_project(flat(price("1.05", "F", unit="Faktor", billed="false", round=4)))

    def run(*arguments):
        return fwpub("-C", root, *arguments, "--on", "2025-02-01")

    run("build", "--documents", "none")
    rows = [
        run("prices", "--json").json["prices"][1],
        json.loads((root / "site/preise.json").read_bytes())["prices"][1],
    ]
    assert [(row["net"], row["vat"], row["gross"]) for row in rows] == [("1.0500", None, None)] * 2
    assert not any("1.2495" in run(*each).stdout for each in (["prices"], ["explain", "t", "F"], ["export"]))
    (root / "printed.csv").write_text("tariff,price,band,date,net,gross\nt,F,,2025-01-01,1.06,1.2495\n", "utf-8")
    audit = fwpub("-C", root, "audit", root / "printed.csv", "--json")
    assert (audit.codes, len(audit.json["differences"])) == (["no-amount"], 1)


def test_the_tax_line_shows_that_it_is_cut_off(make_project):
    statement = statement_of(make_project(tariff("73.68", valid_from="2025-01-01")), "2025-01-01")
    assert statement.totals[0].breakdown[-2].figure == "1,399…"  # 7.368 × 0.19 = 1.39992


def test_a_band_may_override_a_constant_that_the_others_use(make_project, fwpub):
    root = make_project(
        tariff("P_0", "constants: {P_0: 50}", bands=bands("{up_to: 100}", "{P_0: 40}"), adjusts="never")
    )
    assert fwpub("-C", root, "build", "--on", "2024-02-01").exit_code == 0
    book = openpyxl.load_workbook(root / "site/tarife/t/2024-01-01/berechnung.xlsx", data_only=True)
    rows = [row[:3] for row in book["Berechnung"].iter_rows(values_only=True)]
    assert [row[1:] for row in rows if row[0] == "P_0"] == [("Basispreis je Stufe", 50), ("Basispreis je Stufe", 40)]
    assert [row[2] for row in rows if row[1] == "Nettopreis"] == [50, 40]
    assert statement_of(root, "2024-02-01").clauses[0].symbols[0].meaning.name == "Basispreis je Stufe"


def test_every_output_has_the_names_of_the_same_day(make_project):
    root = make_project(flat(changes(change("name: Neuer Name", "2025-03-01"))))
    assert [statements_of(root, day).sheets[0].name for day in ("2025-02-01", "2025-04-01")] == ["Tarif", "Neuer Name"]
