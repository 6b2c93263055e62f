"""Periods, VAT, changes and concessions: each rule with figures worked out by hand. X is 13 in January 2024."""

from datetime import UTC, datetime

import pytest

from tests.oracle.compare import run_json
from tests.support.projects import (
    TWO_BANDS,
    UTILITY,
    change,
    changes,
    concessions,
    months,
    price,
    series,
    tariff,
    with_y,
)

CHAIN = {"formula": "prev(P) + X - prev(X)", "initial": "100"}
REBASED = series("n", "monthly", months(101))
NEW_SERIES = "inputs: {X: {series: n, base: 100}}"
SPRING = "price: P, from: 2024-02-01, until: 2024-04-30"


def after(edit, formula="X", day="2024-05-10", kind="agreement", rest="", **keys):
    return tariff(formula, rest + changes(change(edit, day, kind)), **keys) | REBASED


# For each day, the fields of the price P. A string stands for its net, and "since" for the start of its period.
RULES = {
    "quarterly": (tariff(), {"2024-06-30": {"net": "16.00", "since": "2024-04-01", "until": "2024-06-30"}}),
    "monthly": (tariff(adjusts="monthly"), {"2024-02-29": {"net": "14.00", "until": "2024-02-29"}}),
    "yearly": (tariff(adjusts="yearly"), {"2024-12-31": "13.00", "2025-01-01": "25.00"}),
    "set days, counting from before the tariff": (
        tariff(adjusts="[04-01, 10-01]"),
        {"2024-01-01": {"net": "10.00", "adjusted_on": "2023-10-01", "since": "2024-01-01", "until": "2024-03-31"}},
    ),
    "never": (
        tariff(adjusts="never", valid_from="2024-02-10"),
        {"2025-06-01": {"net": "14.00", "adjusted_on": "2024-02-10", "until": None}},
    ),
    "valid_until ends the period": (tariff(rest="valid_until: 2024-05-20"), {"2024-05-20": {"until": "2024-05-20"}}),
    "another price as of this period's first day": (
        tariff("Q", price("X", "Q", adjusts="monthly")),
        {"2024-06-15": "16.00"},
    ),
    "initial": (tariff(initial="2 * X_0", valid_from="2024-02-10"), {"2024-03-31": "20.00", "2024-04-01": "16.00"}),
    "given for one period": (tariff(given="{2024-04-01: 7.77}"), {"2024-06-30": "7.77", "2024-07-01": "19.00"}),
    "given for bands": (
        tariff("N", bands=TWO_BANDS, given="{2024-01-01: [1.11, 2.22]}"),
        {"2024-01-01": {"band": 2, "net": "2.22"}},
    ),
    "a chain": (tariff(**CHAIN), {"2024-01-01": "100.00", "2024-04-01": "103.00", "2025-01-01": "112.00"}),
    "a chain goes on from the rounded net": (tariff("prev(P) + 0.004", initial="1"), {"2025-10-01": "1.00"}),
    "a chain goes on from a given net": (tariff(**CHAIN, given="{2024-04-01: 50}"), {"2024-07-01": "53.00"}),
    "a chain for each band": (
        tariff("prev(P) * 2", initial="N", bands=TWO_BANDS),
        {"2024-07-01": {"band": 2, "net": "28.00"}},
    ),
    "a chain of forty years": (
        tariff("prev(P) + 1", initial="0", adjusts="monthly", valid_from="1984-01-01"),
        {"2024-01-01": "480.00"},
    ),
    "VAT of the day asked for": (
        tariff("10", adjusts="yearly"),
        {"2024-03-31": {"vat": "7", "gross": "10.70"}, "2024-04-01": {"vat": "19", "since": "2024-01-01"}},
    ),
    "gross from the rounded net": (tariff("1.004"), {"2024-04-01": {"gross": "1.19"}}),
    "gross has two places at least": (tariff("3", round=0), {"2024-04-01": {"net": "3", "gross": "3.57"}}),
    "gross has the net's places": (tariff("1.0001", round=4), {"2024-04-01": {"gross": "1.1901"}}),
    "a new VAT rate is one row": (
        tariff("10") | series("vat", "step", "from,until,value 2025-01-01,2025-06-30,5.5"),
        {"2024-01-01": {"vat": "7"}, "2025-01-01": {"vat": "5.5", "gross": "10.55"}, "2025-07-01": {"vat": "19"}},
    ),
    "a new formula starts a period": (
        after("prices: {P: {formula: 2 * X}}"),
        {
            "2024-05-09": {"net": "16.00", "until": "2024-05-09"},
            "2024-05-10": {"net": "32.00", "since": "2024-05-10", "adjusted_on": "2024-04-01"},
        },
    ),
    "a new rounding": (after("prices: {P: {round: 3}}"), {"2024-05-10": "16.000"}),
    "a new unit": (after("prices: {P: {unit: ct/kWh}}"), {"2024-05-10": {"unit": "ct/kWh", "since": "2024-05-10"}}),
    "a new schedule": (
        after("prices: {P: {adjusts: yearly}}"),
        {"2024-12-31": {"net": "13.00", "since": "2024-05-10"}},
    ),
    "never counts from the change": (after("prices: {P: {round: 1}}", adjusts="never"), {"2025-01-01": "17.0"}),
    "bands change as a whole": (
        after("prices: {P: {bands: {mode: tier, rows: [{N: 9}]}}}", "N", bands=TWO_BANDS),
        {"2024-05-10": {"band": 1, "net": "9.00"}},
    ),
    "a new constant": (after("constants: {K: 3}", "K", rest="constants: {K: 2}\n"), {"2024-05-10": "3.00"}),
    "an input changes key by key": (after("inputs: {X: {at: -1}}", "X/X_0"), {"2024-05-10": "1.50"}),
    "null removes a key": (after("inputs: {X: {at: null}}", x="{series: m, at: -1}"), {"2024-05-10": "16.00"}),
    "an input behind a formula input": (
        with_y(after("inputs: {X: {at: -1}}", "Y"), "{formula: X + 1}"),
        {"2024-05-10": "16.00"},
    ),
    "an input that the price does not use": (
        after("inputs: {X: {at: -1}}", "5"),
        {"2024-05-10": {"since": "2024-04-01"}},
    ),
    "a price that it names": (
        after("prices: {Q: {formula: 2}}", "Q + 1", rest=price("1", "Q")),
        {"2024-05-10": {"net": "3.00", "since": "2024-05-10"}},
    ),
    "a name or note reprices nothing": (
        after("prices: {P: {name: Neu, note: Neu}}\n    inputs: {X: {name: Neu, note: Neu}}"),
        {"2024-05-10": {"since": "2024-04-01"}},
    ),
    "changes apply in date order": (
        tariff(rest=changes(change("prices: {P: {formula: 2}}", "2024-08-01"), change("prices: {P: {formula: 1}}"))),
        {"2024-07-31": "1.00", "2024-08-01": "2.00"},
    ),
    **{
        f"a {kind} waits for the next adjustment": (
            after(NEW_SERIES, "X/X_0", kind=kind),
            {"2024-06-30": {"net": "1.60", "since": "2024-04-01"}, "2024-07-01": "1.19"},
        )
        for kind in ("rebasing", "replacement")
    },
    "a rebasing on an adjustment date": (
        after(NEW_SERIES, day="2024-04-01", kind="rebasing"),
        {"2024-04-01": "116.00"},
    ),
    "a rebasing's constants wait too": (
        after("constants: {K: 3}", "K", kind="rebasing", rest="constants: {K: 2}\n"),
        {"2024-06-30": "2.00", "2024-07-01": "3.00"},
    ),
    "a rebasing's formula does not wait": (
        after(f"{NEW_SERIES}\n    prices: {{P: {{formula: 2 * X/X_0}}}}", kind="rebasing"),
        {"2024-05-10": "3.20", "2024-07-01": "2.38"},
    ),
    "its inputs wait under a formula without a base too": (
        after(f"{NEW_SERIES}\n    prices: {{P: {{formula: 2 * X}}}}", kind="rebasing"),
        {"2024-05-10": "32.00", "2024-07-01": "238.00"},
    ),
    "but not for a formula with the new base typed in": (
        after(f"{NEW_SERIES}\n    prices: {{P: {{formula: X/100}}}}", "X/10", kind="rebasing"),
        {"2024-05-09": "1.60", "2024-05-10": "1.16"},
    ),
    "prev of a redefined input": (after(NEW_SERIES, kind="rebasing", **CHAIN), {"2024-07-01": "106.00"}),
    "initial does not return by itself": (after("prices: {P: {round: 1}}", initial="1"), {"2024-05-10": "16.0"}),
    "initial returns when it is stated": (
        after("prices: {P: {initial: 200}}", **CHAIN),
        {"2024-06-30": "200.00", "2024-07-01": "203.00"},
    ),
    "the same initial, stated again": (
        after("prices: {P: {round: 1, initial: 100}}", **CHAIN),
        {"2024-05-10": "100.0"},
    ),
    "a chain may change on an adjustment date": (
        after("prices: {P: {formula: prev(P) * 2}}", day="2024-07-01", **CHAIN),
        {"2024-07-01": "206.00"},
    ),
    "a cap": (
        tariff(rest=concessions(f"{SPRING}, cap: 15}}")),
        {"2024-02-01": "13.00", "2024-04-30": {"net": "15.00", "formula_net": "16.00"}, "2024-05-01": "16.00"},
    ),
    "minus": (
        tariff(rest=concessions(f"{SPRING}, minus: 0.005}}"), round=1),
        {"2024-02-01": {"net": "13.0", "gross": "13.91"}},
    ),
    "percent": (
        tariff(rest=concessions(f"{SPRING}, percent: 2.5}}")),
        {"2024-01-31": "13.00", "2024-02-01": {"net": "12.68", "gross": "13.57"}},
    ),
    "a concession for one band": (
        tariff("N", concessions(f"{SPRING}, band: 1, minus: 1}}", f"{SPRING}, band: 2, minus: 3}}"), bands=TWO_BANDS),
        {"2024-02-01": {"band": 2, "net": "4.00"}},
    ),
    "prev sees no concession": (tariff(rest=concessions(f"{SPRING}, cap: 1}}"), **CHAIN), {"2024-07-01": "106.00"}),
    "another price sees no concession": (
        tariff("Q", price("9", "Q") + concessions("price: Q, from: 2024-01-01, until: 2024-12-31, cap: 1}")),
        {"2024-04-01": "9.00"},
    ),
}

# Net, rate and gross on 1 January 2024, when heat paid 7 %.
FEES = {
    "net: 3.50": ("3.50", "19", "4.17"),
    "net: -3.50": ("-3.50", "19", "-4.17"),
    "net: 3.50, vat: heat": ("3.50", "7", "3.75"),
    "net: 3.50, vat: none": ("3.50", "0", "3.50"),
    "net: 0.1234": ("0.1234", "19", "0.1468"),
    "gross: 25.00": ("21.01", "19", "25.00"),
}


def on(fwpub, root, day):
    return run_json(fwpub, root, "prices", "--on", day)


@pytest.mark.parametrize("rule", RULES)
def test_period(fwpub, make_project, rule):
    files, days = RULES[rule]
    root = make_project(files)
    for day, fields in days.items():
        expected = {"net": fields} if isinstance(fields, str) else fields
        last_band = [row for row in on(fwpub, root, day)["prices"] if row["price"] == "P"][-1]
        assert {field: last_band[field] for field in expected} == expected, day


@pytest.mark.parametrize("keys", FEES)
def test_fee(fwpub, make_project, keys):
    (fee,) = on(fwpub, make_project(tariff(rest=f"fees:\n  a: {{name: Entgelt, {keys}}}")), "2024-01-01")["fees"]
    assert (fee["net"], fee["vat"], fee["gross"]) == FEES[keys]


def test_a_fee_in_words_has_no_amounts(fwpub, make_project):
    (fee,) = on(fwpub, make_project(tariff(rest="fees:\n  a: {name: Entgelt, text: frei}")), "2024-01-01")["fees"]
    assert (fee["net"], fee["gross"]) == (None, None)


def test_entries_come_and_go_on_the_day_of_a_change(fwpub, make_project):
    new_price = "{name: Neu, unit: EUR/a, adjusts: yearly, formula: X, round: 0}"
    edit = f"prices: {{Q: null, R: {new_price}}}\n    fees: {{a: null, b: {{name: B, net: 2}}}}"
    root = make_project(after(edit, rest=price("1", "Q") + "fees: {a: {name: A, net: 1}}\n"))
    eve, day = on(fwpub, root, "2024-05-09"), on(fwpub, root, "2024-05-10")
    assert [(row["price"], row["until"]) for row in eve["prices"]] == [("P", "2024-06-30"), ("Q", "2024-05-09")]
    assert [(row["price"], row["since"]) for row in day["prices"]] == [("P", "2024-04-01"), ("R", "2024-05-10")]
    assert [[row["fee"] for row in output["fees"]] for output in (eve, day)] == [["a"], ["b"]]


@pytest.mark.parametrize("day", ["2023-12-31", "2024-05-21"])
def test_only_tariffs_in_force_are_listed(fwpub, make_project, day):
    assert on(fwpub, make_project(tariff(rest="valid_until: 2024-05-20")), day)["prices"] == []


def test_today_is_the_flag_then_the_variable_then_as_of(fwpub, make_project, monkeypatch):
    root = make_project(tariff() | {UTILITY: "format: 1\nname: Werk\nexample: true\nas_of: 2024-02-01\n"})
    assert run_json(fwpub, root, "prices")["on"] == "2024-02-01"
    monkeypatch.setenv("FWPUB_TODAY", "2024-03-01")
    assert run_json(fwpub, root, "prices")["on"] == "2024-03-01"
    assert on(fwpub, root, "2024-04-01")["on"] == "2024-04-01"


@pytest.mark.parametrize(
    ("moment", "day"),
    [("2024-12-31T22:59Z", "2024-12-31"), ("2024-12-31T23:00Z", "2025-01-01"), ("2025-06-30T22:00Z", "2025-07-01")],
)
def test_today_is_otherwise_the_day_in_berlin(fwpub, make_project, monkeypatch, moment, day):
    class Stopped(datetime):
        @classmethod
        def now(cls, tz=UTC):
            return datetime.fromisoformat(moment).astimezone(tz)

    monkeypatch.setattr("fwpub.project.datetime", Stopped)
    assert run_json(fwpub, make_project(tariff("1", adjusts="never")), "prices")["on"] == day
