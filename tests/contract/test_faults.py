"""Bad input ends in exit status 1 and an error that names the file, the line and the cause."""

import re

import pytest

from tests.support.projects import (
    TARIFF,
    TWO_BANDS,
    UTILITY,
    bands,
    change,
    changes,
    concessions,
    edited,
    months,
    price,
    reading,
    series,
    tariff,
    weekdays,
    with_y,
)

TABLE, SERIES = "data/series/s.csv", "data/series/s.yaml"
REAL = "format: 1\nname: Werk\n"
YEAR, STEP, DAY = "period,value 2024,1", "from,until,value 2020-01-01,open,1", "period,value 2023-12-15,1"
FIFTEENTH = "mean: [-1, -1], days: [15]"
CHAIN = {"formula": "prev(P) + 1", "initial": "1"}
SPRING = "price: P, from: 2024-02-01, until: 2024-04-30"
IN_CHANGE = "from: 2024-05-10|    (prices|inputs|fees):"


def extra(kind, table, keys=""):
    return tariff() | series("s", kind, table, keys)


def after(edit, day="2024-05-10", **keys):
    return tariff(rest=changes(change(edit, day)), **keys)


def fee(keys):
    return tariff(rest=f"fees:\n  a: {{name: Entgelt, {keys}}}")


# The project, the file at fault, a pattern that the line at fault matches, and words of the message or its code.
FAULTS = {
    "a misspelt key": (tariff(rest="valid_untill: 2030-01-01"), TARIFF, "untill", "valid_untill valid_until"),
    "a misspelt key of a price": (tariff(inital=1), TARIFF, "inital", "initial"),
    "a misspelt key of an input": (tariff(x="{series: m, maen: [-1, 0]}"), TARIFF, "maen", "mean"),
    "a misspelt key in a change": (after("prices: {P: {formual: 1}}"), TARIFF, "formual", "formula"),
    "a misspelt key of a series": (extra("daily", DAY, "calender: eex"), SERIES, "calender", "calendar"),
    "a misspelt key of the utility": (tariff() | {UTILITY: REAL + "exampel: true"}, UTILITY, "exampel", "example"),
    "a repeated key": (tariff(rest="name: Wieder"), TARIFF, "Wieder", "name"),
    "a repeated price": (tariff(rest="  P: {name: Wieder}"), TARIFF, "Wieder", "P"),
    **{
        f"a price without {key}": (tariff(**{key: None}), TARIFF, "P:|name: Preis|unit:", key)
        for key in ("name", "unit", "adjusts", "formula", "round")
    },
    "a tariff without format": (edited(tariff(), "format: 1\n", ""), TARIFF, "name: Tarif", "format"),
    "a later format": (edited(tariff(), "format: 1", "format: 2"), TARIFF, "format", "2"),
    "a later format of the utility": (tariff() | {UTILITY: "name: Werk\nformat: 2\n"}, UTILITY, "format", "2"),
    "broken YAML": (tariff(rest="note: a: b"), TARIFF, "note", "YAML"),
    "as_of outside an example": (tariff() | {UTILITY: REAL + "as_of: 2024-01-01"}, UTILITY, "as_of", "example"),
    "a day that does not exist": (tariff(valid_from="2024-02-30"), TARIFF, "valid_from", "2024-02-30"),
    "an end before the start": (tariff(rest="valid_until: 2023-01-01"), TARIFF, "valid_until", "before 2024-01-01"),
    "an unknown network": (tariff(rest="network: nirgends"), TARIFF, "network", "nirgends"),
    "an ambiguous number": (tariff("1,5 * K", "constants:\n  K: 2.586"), TARIFF, "K: 2", "2.586"),
    "an ambiguous number in a formula": (tariff("K * 2.586", "constants:\n  K: 1,5"), TARIFF, "formula", "2.586"),
    "an unknown unit": (tariff(unit="EUR/Fass"), TARIFF, "Fass", "EUR/Fass"),
    "tonnes without their heat": (tariff(unit="EUR/t"), TARIFF, "P:|EUR/t", "kwh_per_tonne"),
    "an unknown quantity": (tariff(unit="EUR/a", per="flow"), TARIFF, "P:|per:", "flow"),
    "an unknown schedule": (tariff(adjusts="weekly"), TARIFF, "weekly", "weekly"),
    "an unknown name": (tariff("X + Z"), TARIFF, "formula", "Z"),
    "a name in the wrong case": (tariff("x"), TARIFF, "formula", "x"),
    "a base that is not stated": (tariff("X/X_0", x="{series: m}"), TARIFF, "formula", "X_0"),
    "a name that starts with a digit": (tariff(rest="constants:\n  1K: 1"), TARIFF, "1K", "1K"),
    "one name for two things": (tariff(rest="constants:\n  X: 1"), TARIFF, "X:", "X"),
    "a constant named like a base": (tariff(rest="constants:\n  X_0: 1"), TARIFF, "X_0|X:", "X_0"),
    **{
        f"the formula {text}": (tariff(text), TARIFF, "formula", "formula-syntax")
        for text in ("2 ** 3", "2 ^ 3", "abs(X)", "X +", "(X + 1]", "2 X", "min(X, 2)", "X.real", "1e3", "round(X)")
    },
    "a price that names itself": (tariff("P + 1"), TARIFF, "formula", "P"),
    "a cycle of prices": (tariff("Q", price("P", "Q")), TARIFF, "formula|[PQ]:", "P Q"),
    "a cycle of inputs": (with_y(tariff(x="{formula: Y}"), "{formula: X}"), TARIFF, "[XY]:", "X Y"),
    "a price with bands as a name": (tariff("Q", price("N", "Q", bands=TWO_BANDS)), TARIFF, "formula: Q", "Q"),
    "a price in an input's formula": (tariff(rest=price("1", "Q"), x="{formula: Q}"), TARIFF, "X:", "price"),
    "a zero base": (tariff("X/X_0", x="{series: m, base: 0}"), TARIFF, "formula|X:", "X_0"),
    "a division by zero in one period": (tariff("1/(X - 16)"), TARIFF, "formula|P:", "zero"),
    "prev without initial": (tariff("prev(P)"), TARIFF, "formula|P:", "initial"),
    "an input in initial": (tariff(initial="X"), TARIFF, "initial", "X"),
    "given on no period's first day": (tariff(given="{2024-02-01: 1}"), TARIFF, "given", "2024-02-01"),
    "given before the tariff": (tariff(given="{2023-10-01: 1}"), TARIFF, "given", "2023-10-01"),
    "an input given on no adjustment date": (tariff(x="{series: m, given: {2024-02-01: 1}}"), TARIFF, "X:", "02-01"),
    "given for too few bands": (tariff("N", bands=TWO_BANDS, given="{2024-01-01: [1]}"), TARIFF, "given", "2 amounts"),
    "a band without its constant": (tariff("N", bands=bands("{up_to: 1, N: 1}", "{M: 2}")), TARIFF, "N", "N"),
    "an input without a source": (tariff(x="{base: 1}"), TARIFF, "X:", "series"),
    "series and formula": (tariff(x="{series: m, formula: 1}"), TARIFF, "X:", "formula"),
    "an unknown series": (tariff(x="{series: nichts}"), TARIFF, "X:", "nichts"),
    "mean and at": (tariff(x="{series: m, mean: [-1, 0], at: 0}"), TARIFF, "X:", "mean"),
    "a window that runs backwards": (tariff(x="{series: m, mean: [-4, -6]}"), TARIFF, "X:", "backwards"),
    "part of a year": (reading("yearly", YEAR, "mean: [0, 5]"), TARIFF, "X:", "whole 2024-06"),
    "a mean of steps": (reading("step", STEP, "mean: [-3, -1]"), TARIFF, "X:", "mean"),
    "at on days": (reading("daily", DAY, "at: -1"), TARIFF, "X:", "mean at"),
    "missing on days": (reading("daily", DAY, f"{FIFTEENTH}, missing: last"), TARIFF, "X:", "missing"),
    "a fifth Wednesday": (reading("daily", DAY, "mean: [-1, -1], days: [wed5]"), TARIFF, "X:", "wed5"),
    "no delivery named": (
        reading("daily", "period,value,delivery 2023-12-15,1,2024", FIFTEENTH),
        TARIFF,
        "X:",
        "delivery",
    ),
    **{
        f"{key} on months": (tariff(x=f"{{series: m, mean: [-1, 0], {key}: {value}}}"), TARIFF, "X:", key)
        for key, value in {"days": "[15]", "delivery": "year", "via": "months", "known_by": "-1"}.items()
    },
    "three weights": (tariff(x="{series: m, mean: [-3, -1], weights: [1, 2, 3]}"), TARIFF, "X:", "weights 12"),
    "an unknown role": (tariff(x="{series: m, role: brennstoff}"), TARIFF, "X:", "fuel"),
    "net and gross": (fee("net: 1, gross: 2"), TARIFF, "a:", "net gross"),
    "a fee without an amount": (fee("group: G"), TARIFF, "a:", "net"),
    "a period twice": (extra("yearly", "period,value 2024,1 2024,2"), TABLE, "2024,2", "2024"),
    "a period of another kind": (extra("yearly", "period,value 2024-01,1"), TABLE, "2024-01", "2024-01"),
    "a value that is no number": (extra("yearly", "period,value 2024,viel"), TABLE, "viel", "viel"),
    "a decimal comma between commas": (extra("yearly", "period,value 2023,1.5 2024,122,9"), TABLE, "122", "122.9"),
    "an empty value": (extra("yearly", "period,value 2023,1 2024,"), TABLE, "2024", "empty"),
    "an unpublished value": (extra("yearly", "period,value,status 2024,1,unpublished"), TABLE, "2024", "unpublished"),
    "an unknown status": (extra("yearly", "period,value,status 2024,1,fertig"), TABLE, "2024", "fertig"),
    "an invented value in a real project": (
        extra("yearly", "period,value,status 2024,1,example") | {UTILITY: REAL},
        TABLE,
        "2024",
        "example",
    ),
    "a last step without an end": (extra("step", "from,until,value 2020-01-01,,1"), TABLE, "2020", "open"),
    "overlapping steps": (
        extra("step", "from,until,value 2020-01-01,2021-01-01,1 2021-01-01,open,2"),
        TABLE,
        "2021-01-01",
        "overlaps 2020-12-31",
    ),
    "a calendar for years": (extra("yearly", YEAR, "calendar: eex"), SERIES, "calendar", "daily"),
    "a change on the first day": (after("prices: {P: {round: 1}}", "2024-01-01"), TARIFF, "- from", "valid_from"),
    "removing an absent entry": (after("fees: {a: null}"), TARIFF, "null", "a"),
    "removing an absent key": (after("inputs: {X: {at: null}}"), TARIFF, "null", "at"),
    "removing an input in use": (after("inputs: {X: null}"), TARIFF, f"formula|{IN_CHANGE}", "X"),
    "a chain changed between adjustments": (after("prices: {P: {round: 1}}", **CHAIN), TARIFF, IN_CHANGE, "initial"),
    "a chain in a new unit": (
        after("prices: {P: {unit: ct/kWh}}", "2024-07-01", **CHAIN),
        TARIFF,
        "- from|ct/kWh",
        "initial",
    ),
    "overlapping concessions": (
        tariff(rest=concessions(f"{SPRING}, cap: 1}}", "price: P, from: 2024-04-30, until: 2024-06-01, cap: 2}")),
        TARIFF,
        "cap",
        "overlaps",
    ),
    "a concession of two kinds": (tariff(rest=concessions(f"{SPRING}, cap: 1, minus: 1}}")), TARIFF, "cap", "minus"),
    "a concession on an unknown price": (
        tariff(rest=concessions("price: Q, from: 2024-02-01, until: 2024-04-30, cap: 1}")),
        TARIFF,
        "cap",
        "Q",
    ),
    "a concession across units": (
        tariff("N", concessions(f"{SPRING}, percent: 1}}"), bands=bands("{up_to: 1, unit: EUR/a, N: 1}", "{N: 2}")),
        TARIFF,
        "percent",
        "band",
    ),
}

# What is absent on 1 January 2024, and the words that name it.
ABSENT = {
    "months": (reading("monthly", months(without="2023-07 2023-09"), "mean: [-6, -4]"), "2023-07 2023-09"),
    "a month without a row, despite missing: last": (
        reading("monthly", months(without="2024-01"), "missing: last"),
        "2024-01",
    ),
    "an unpublished value": (reading("yearly", "period,value,status 2023,1, 2024,,unpublished"), "2024"),
    "trading days": (
        reading("daily", weekdays("2023-12-01", "2023-12-31", "12-07 12-19"), "mean: [-1, -1]"),
        "2023-12-07 2023-12-19",
    ),
    "an open day gives way to no other": (reading("daily", "period,value 2023-12-18,1", FIFTEENTH), "2023-12-15"),
    "a holiday under the weekday calendar": (
        reading("daily", "period,value 2023-12-27,1", "mean: [-1, -1], days: [26]", "calendar: weekdays"),
        "2023-12-26",
    ),
    "a levy that has run out": (reading("step", "from,until,value 2023-01-01,2023-12-31,1"), "2024-01-01"),
    "a gap between steps": (
        reading("step", "from,until,value 2023-01-01,2023-12-31,1 2024-01-02,open,2"),
        "2024-01-01",
    ),
}

# Faults that only show once a value is used, and a word of their message.
UNUSABLE = {
    "500 times the base": (reading("yearly", "period,value 2024,1000", "base: 2"), "500-fold"),
    "a 500th of the base": (reading("yearly", "period,value 2024,2", "base: 1000"), "500-fold"),
    "known_by without announced": (reading("step", STEP, "known_by: -1"), "announced"),
    "no given value for the date": (tariff(x="{given: {2024-04-01: 1}}"), "2024-01-01"),
}


def errors(fwpub, root, command="check", day="2024-12-31"):
    result = fwpub("-C", root, command, "--on", day, "--json")
    assert result.exit_code == 1, result.stdout
    return [finding for finding in result.json["findings"] if finding["level"] == "error"]


def points_at(finding, files, path, pattern):
    return finding["file"] == path and re.search(pattern, files[path].splitlines()[finding["line"] - 1])


def names(finding, words):
    """As whole words, since a letter such as P is part of any message."""
    text = f"{finding['message']} {finding['code']}"
    return all(re.search(rf"(?<!\w){re.escape(word)}(?!\w)", text) for word in words.split())


@pytest.mark.parametrize("fault", FAULTS)
def test_fault(fwpub, make_project, fault):
    files, path, pattern, words = FAULTS[fault]
    found = errors(fwpub, make_project(files))
    assert any(points_at(each, files, path, pattern) and names(each, words) for each in found), found


@pytest.mark.parametrize("what", ABSENT)
def test_absent_data_is_named_with_its_series_and_price(fwpub, make_project, what):
    files, periods = ABSENT[what]
    (finding,) = errors(fwpub, make_project(files), "prices", "2024-01-01")
    assert finding["code"] == "missing-data"
    assert {"s", "P", *periods.split()} <= set(re.findall(r"[\w-]+", finding["message"]))


@pytest.mark.parametrize("fault", UNUSABLE)
def test_an_unusable_value_gives_no_price(fwpub, make_project, fault):
    files, word = UNUSABLE[fault]
    (finding,) = errors(fwpub, make_project(files), "prices", "2024-01-01")
    assert word in finding["message"]


@pytest.mark.parametrize("name", ["Nord", "nord_1", "süd"])
def test_an_id_is_lower_case_letters_digits_and_hyphens(fwpub, make_project, name):
    path = f"data/tariffs/{name}.yaml"
    assert [finding["file"] for finding in errors(fwpub, make_project(tariff() | {path: tariff()[TARIFF]}))] == [path]


def test_all_faults_come_in_one_run(fwpub, make_project):
    files = tariff("X + Z", price("1", "Q", unit="EUR/Fass") + "min_kww: 1")
    files |= series("s", "yearly", "period,value 2023,viel 2024,1 2024,2")
    files["data/tariffs/u.yaml"] = tariff(x="{series: m, at: -99}")[TARIFF]
    result = fwpub("-C", make_project(files), "check", "--on", "2024-01-01")
    places = set(re.findall(r"^(\S+:\d+): error: ", result.stderr, re.MULTILINE))
    assert result.exit_code == 1
    assert places >= {f"{TARIFF}:11", f"{TARIFF}:15", f"{TARIFF}:19", f"{TABLE}:2", f"{TABLE}:4"}
    assert any(place.startswith("data/tariffs/u.yaml") for place in places)
