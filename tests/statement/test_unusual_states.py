"""Sentences that are true of an ordinary price, and would be false of an unusual one."""

import pytest

from tests.support.projects import change, changes, concessions, price, tariff
from tests.support.statements import plain, statement_of, statements_of

ONE_LESS = concessions("price: P, from: 2024-01-01, minus: 1}")


@pytest.mark.parametrize("keys", [{"advance": 10, "x": "{series: m, mean: [30, 32]}"}, {"initial": 10}])
def test_an_advance_or_an_initial_price_is_not_what_the_formula_gives(make_project, keys):
    statement = statement_of(make_project(tariff(rest=ONE_LESS, **keys)), "2024-02-01")
    assert plain(statement.lines[0].discount.note) == "ohne Nachlass 10,70 €/MWh brutto"
    assert "Ohne Nachlass wären es 10,70 €/MWh" in plain(statement.remarks[-1].text)


def test_a_price_without_a_formula_claims_no_earlier_publication(make_project):
    working = statement_of(make_project(tariff(None, given="{2024-01-01: 9}")), "2024-02-01").prices[0].working
    assert plain(f"{working.period} {working.given}") == (
        "Gültig für die Zeit vom 1. Januar bis 31. März 2024. "
        "Dieser Preis ist übernommen. Eine Formel ist für ihn hier nicht hinterlegt."
    )


def test_a_price_that_comes_back_is_not_the_first(make_project):
    back = "prices: {Q: {name: Q, unit: EUR/a, adjusts: never, formula: 7, round: 2}}"
    rest = price("5", "Q") + changes(change("prices: {Q: null}"), change(back, "2024-08-01"))
    causes = statement_of(make_project(tariff(rest=rest)), "2024-08-01").prices[1].latest.changes[0].causes
    assert causes == ("Einen vergleichbaren Preis für den Tag davor gibt es nicht.",)


def test_a_factor_has_no_net_price(make_project):
    files = tariff("10 * F", rest=price("X/X_0", "F", unit="Faktor", billed="false"))
    symbol = statement_of(make_project(files), "2024-02-01").prices[0].working.symbols[0]
    assert symbol.origin.summary.startswith("Wert am 01.01.2024")
    assert symbol.meaning.rule.startswith("Der gerundete Wert am")


def test_a_seasonal_price_says_that_it_moves_and_how_a_year_is_spread(make_project):
    files = tariff("J", adjusts="never", seasons="{05-01: {J: 80}, 10-01: {J: 100}}")
    statement = statement_of(make_project(files), "2024-02-01")
    assert statement.clauses[0].adjustments.endswith("wechselt aber mit der Jahreszeit.")
    assert "auf die Jahreszeiten verteilt" in statement.cases[0].assumed


def test_a_pending_price_of_heat_is_no_change_of_vat(make_project):
    meter = price("5", "M", unit="EUR/a", adjusts="never", vat="standard")
    files = tariff(x="{series: m, at: 25}", valid_from="2023-10-01", rest=meter)  # January 2024 lacks its value
    sheets = statements_of(make_project(files), "2024-02-01").history.sheets
    assert sheets[1].occasions == ("Preis wird ermittelt",)


def test_a_chart_marks_only_the_vat_that_moves_its_figures(make_project):
    rest = price("X", "M", unit="EUR/a", vat="standard") + price("X", "B", unit="EUR/a", basis="gross")
    courses = statements_of(make_project(tariff(rest=rest)), "2024-05-01").history.courses
    events = [[plain(text) for _day, text in each.plots[0].events] for each in courses]
    assert events == [["Umsatzsteuer 19 % statt 7 %"], [], []]
