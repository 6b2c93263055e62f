import pytest

from tests.support.projects import change, changes, concessions, months, series, tariff, with_y
from tests.support.statements import plain, statement_of

FUEL = "{series: m, base: 10, role: fuel, name: Gas}"
WAGE = "{series: m, at: -12, name: Lohn}"


@pytest.fixture
def why(make_project):
    def explain(files, day="2024-07-01", step="latest"):
        found = getattr(statement_of(make_project(files), day).prices[0], step).changes[0]
        return plain(found.text), [(part.name, str(part.amount)) for part in found.parts]

    return explain


def test_opposing_moves(why):
    # Gas goes from 16 to 19 and the wage from 4 to 7.
    assert why(with_y(tariff("2 * X - Y", x=FUEL), WAGE)) == (
        "Der Preis steigt zum 1. Juli 2024 um 10,7 % von 33,32 auf 36,89 €/MWh brutto. "
        "Grund ist der höhere Wert für „Gas“. Dagegen wirkt der höhere Wert für „Lohn“. "
        "Der Anteil der Brennstoffkosten an der Änderung laut Formel beträgt 200,0 %. "
        "Er liegt über 100 %, weil die übrigen Werte in die Gegenrichtung wirken.",
        [("Gas", "6.000"), ("Lohn", "-3.000")],
    )


@pytest.mark.parametrize(
    ("files", "day", "phrases"),
    [
        (with_y(tariff("50 + X - 2 * Y", x=FUEL), WAGE), "2024-07-01", ["sinkt", "−100,0 %", "Er ist negativ"]),
        (with_y(tariff("X - Y", x=FUEL), WAGE), "2024-07-01", ["bleibt", "heben sich gegenseitig auf", "null ergeben"]),
        (tariff("min(X; 5)"), "2024-07-01", ["bleibt", "ändern das Ergebnis der Preisformel nicht"]),
        (tariff("5 + X/10000"), "2024-07-01", ["bleibt", "beim Runden wegfällt"]),
        (tariff(x="{series: m, anchor: 01-01}"), "2024-07-01", ["bleibt", "sind gleich geblieben"]),
        (tariff(), "2024-01-01", ["beträgt der Preis 13,91 €/MWh brutto", "der erste Preis"]),
        (tariff(given="{2024-07-01: 20}"), "2024-07-01", ["steigt", "übernommen"]),
        (tariff(given="{2024-04-01: 20}"), "2024-07-01", ["sinkt", "nach oben", "übernommenen Preis: −4,000"]),
        (tariff("prev(P) * 1.1", initial=10), "2024-07-01", ["Feste Fortschreibung laut Formel: +1,100"]),
        (tariff(rest="audience: business"), "2024-07-01", ["von 16,00 auf 19,00 €/MWh netto"]),
        (tariff(rest=changes(change("prices: {P: {unit: ct/kWh}}"))), "2024-05-10", ["vergleichbaren Preis"]),
        (with_y(tariff("1 / (X - Y - 9)"), WAGE), "2024-07-01", ["teilt die Formel durch null"]),
    ],
)
def test_each_kind_of_change_has_its_words(why, files, day, phrases):
    text, _ = why(files, day)
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_vat_alone(why):
    assert why(tariff(adjusts="yearly"), "2024-04-01") == (
        "Der Preis steigt zum 1. April 2024 um 11,2 % von 13,91 auf 15,47 €/MWh brutto. "
        "Die Umsatzsteuer steigt von 7 % auf 19 %; der Nettopreis bleibt gleich.",
        [],
    )


def test_a_rebasing_compares_within_the_new_series(why):
    rebasing = change("inputs: {X: {series: n, base: 100}}", "2024-07-01", "rebasing")
    text, parts = why(tariff("10 * X/X_0", changes(rebasing), x=FUEL) | series("n", "monthly", months(140)))
    # From 16.00 to 15.80; the new series goes from 155 to 158.
    assert parts == [("Gas", "0.300"), ("Geänderte Bedingungen", "-0.500")]
    assert "Ein Index wurde umgestellt" in text
    assert "Grund" not in text


def test_a_concession_and_the_rounding_complete_the_account(why):
    files = tariff("X / 3", concessions("price: P, from: 2024-07-01, until: 2024-07-31, minus: 2}"), x=FUEL)
    text, parts = why(files)
    assert parts == [("Gas", "1.000"), ("Nachlass", "-2.000")]
    assert "sinkt" in text
    assert "Ohne ihn wären es 7,53 €/MWh brutto" in text
    assert "Der bisherige Nachlass entfällt" in why(files, "2024-08-01")[0]
    assert why(files, "2024-08-01", "adjustment") == (text, parts)
    # 16/7 = 2.29 becomes 19/7 = 2.71, and 3/7 is 0.429.
    assert why(tariff("X / 7", x=FUEL))[1] == [("Gas", "0.429"), ("Rundung", "-0.009")]
