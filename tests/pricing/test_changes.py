"""Changes that meet each other, a rebasing or a chain. In 2024 X is 13, 16, 19, 22, and 100 more once rebased."""

from datetime import date

import pytest

from tests.support.projects import TWO_BANDS, change, changes, months, price, series, tariff, with_y

REBASED = "inputs: {X: {series: n, base: 100}}"
CHAIN = "prev(P) + Y - prev(Y)"
JULY = "2024-07-01"


def changed(formula, *items, rest="", **keys):
    return tariff(formula, f"{rest}constants: {{K: 1}}\n{changes(*items)}", **keys) | series(
        "n", "monthly", months(101)
    )


def rebasing(terms="", edit=REBASED, day="2024-05-10"):
    return change(f"{edit}\n    prices: {{P: {{{terms}}}}}" if terms else edit, day, "rebasing")


def in_june(edit):
    return change(edit, "2024-06-01")


NETS_IN_JUNE = {
    "an agreement on the rebased input ends the wait": (
        changed("X", rebasing(), in_june("inputs: {X: {at: -1}}")),
        "115.00",
    ),
    "an agreement on something else does not": (changed("K * X", rebasing(), in_june("constants: {K: 2}")), "32.00"),
    "a new typed base needs the new series": (changed("X/10", rebasing("formula: X/100")), "1.16"),
    "and keeps it": (changed("X/10", rebasing("formula: X/100"), in_june("name: Anders")), "1.16"),
    "the old typed base keeps the old series": (changed("X/10", rebasing("formula: X/10 + 1")), "2.60"),
    "the base of a new input needs the new terms": (
        changed("X", rebasing("formula: X/Z_0", "inputs: {X: {series: n, base: 100}, Z: {series: n, base: 50}}")),
        "2.32",
    ),
    "a factor is no base": (changed("X", rebasing("formula: X * 2")), "32.00"),
    "nor is the divisor of a bracket": (changed("X", rebasing("formula: (X + 2)/2")), "9.00"),
    "a new initial takes the new base": (changed("X", rebasing("initial: X_0")), "100.00"),
    "and the new constant": (changed("K * X", rebasing("initial: 5 * K", "constants: {K: 2}")), "10.00"),
    "an initial that is not restated lets the rebasing wait": (changed("X", rebasing(), initial="X_0"), "16.00"),
    "so does one without rebased names": (
        changed("X", rebasing("initial: 50"), in_june("prices: {P: {formula: X + 1}}")),
        "17.00",
    ),
    "the same initial stated again holds again": (
        changed("prev(P) + 1", change("prices: {P: {initial: 100}}"), initial=100),
        "100.00",
    ),
    "a second change of the day gives the net": (
        changed("K * X", change("constants: {K: 2}"), change("prices: {P: {given: {2024-05-10: 7.77}}}")),
        "7.77",
    ),
    "a second change of the day states an initial": (
        changed("K * X", change("constants: {K: 2}"), change("prices: {P: {initial: 50}}")),
        "50.00",
    ),
    "a rebasing waits again after an agreement ended the first wait": (
        changed(
            "X",
            rebasing(),
            in_june("inputs: {X: {at: -1}}"),
            rebasing(edit="inputs: {X: {series: m}}", day="2024-06-10"),
        ),
        "115.00",
    ),
    "a second change of the day takes the initial back": (
        changed("X", change("prices: {P: {initial: 50}}"), change("prices: {P: {initial: null}}")),
        "16.00",
    ),
}


@pytest.mark.parametrize("case", NETS_IN_JUNE)
def test_the_net_between_two_adjustments(timeline_of, case):
    files, net = NETS_IN_JUNE[case]
    timeline = timeline_of(files)
    assert (str(timeline.quotes("P", date(2024, 6, 15))[0].net), timeline.findings) == (net, ())


def spans(timeline, symbol):
    return [f"{each.period.since:%m-%d} {each.period.until:%m-%d}" for each in timeline.outcomes[symbol]]


def test_a_change_on_an_adjustment_day_starts_one_period(timeline_of):
    timeline = timeline_of(changed("K * X", change("constants: {K: 2}", JULY)), "2024-08-01")
    assert spans(timeline, "P") == ["01-01 03-31", "04-01 06-30", "07-01 09-30"]
    assert [str(each.results[0].amount) for each in timeline.outcomes["P"]] == ["13.00", "16.00", "38.00"]


def test_a_price_that_returns_does_not_cover_its_absence(timeline_of):
    again = change("prices: {Q: {name: Preis, unit: EUR/MWh, adjusts: quarterly, formula: X, round: 2}}", "2024-08-01")
    timeline = timeline_of(changed("X", change("prices: {Q: null}"), again, rest=price("X", "Q")), "2024-08-01")
    assert spans(timeline, "Q") == ["01-01 03-31", "04-01 05-09", "08-01 09-30"]
    assert timeline.on("Q", date(2024, 5, 10)) is None


@pytest.mark.parametrize(
    ("y", "edit", "net"),
    [
        ("{formula: K * X}", "constants: {K: 2}", "109.00"),  # 103 + 38 − 32
        ("{formula: K * X}", REBASED, "106.00"),  # 103 + 119 − 116
        ("{formula: X/X_0 * 10}", "inputs: {X: {base: 5}}", "109.00"),
        (
            "{given: {2024-01-01: 13, 2024-04-01: 16}}",
            "inputs: {Y: {given: {2024-01-01: 13, 2024-04-01: 30, 2024-07-01: 31}}}",
            "104.00",
        ),
    ],
)
def test_prev_of_a_redefined_input_follows_the_present_terms(timeline_of, y, edit, net):
    files = with_y(changed(CHAIN, change(edit, JULY), initial=100), y)
    assert str(timeline_of(files, JULY).quotes("P", date(2024, 7, 1))[0].net) == net


@pytest.mark.parametrize(
    "files",
    [
        changed("prev(P) + K", change("constants: {K: 2}"), initial=100),
        changed("prev(P) + K", change("constants: {K: 2}"), initial=100, adjusts="never"),
        changed("prev(P) + Q - prev(Q)", change("prices: {Q: {unit: ct/kWh}}", JULY), rest=price("X", "Q"), initial=1),
    ],
    ids=["between adjustments", "without adjustments", "from another unit"],
)
def test_a_chain_that_cannot_go_on_has_no_price(timeline_of, files):
    timeline = timeline_of(files, JULY)
    assert timeline.quotes("P", date(2024, 7, 1)) == ()
    assert {each.code for each in (*timeline.findings, *timeline.obstacles())} == {"initial-missing"}


def test_a_change_on_the_eve_of_an_adjustment_has_a_period_of_one_day(timeline_of):
    timeline = timeline_of(changed("K * X", change("constants: {K: 2}", "2024-06-30")), JULY)
    assert spans(timeline, "P") == ["01-01 03-31", "04-01 06-29", "06-30 06-30", "07-01 09-30"]


NEW_Q = "Q: {name: Neu, unit: EUR/MWh, adjusts: quarterly, formula: X, round: 2}"


def test_a_price_that_a_rebasing_adds_starts_on_the_new_series(timeline_of):
    timeline = timeline_of(changed("X", rebasing(edit=f"{REBASED}\n    prices: {{{NEW_Q}}}")))
    assert [str(quote.net) for quote in timeline.sheet(date(2024, 5, 10)).quotes] == ["16.00", "116.00"]


@pytest.mark.parametrize(
    ("rest", "q"),
    [("", NEW_Q), (price("N", "Q", bands=TWO_BANDS), "Q: {formula: X, bands: null}")],
    ids=["did not exist", "had bands"],
)
def test_prev_of_a_price_that_had_no_single_amount_is_refused(timeline_of, rest, q):
    edit = change(f"prices: {{{q}, P: {{formula: prev(P) + Q - prev(Q)}}}}", JULY)
    timeline = timeline_of(changed("prev(P) + 1", edit, rest=rest, initial=1), JULY)
    assert [each.code for each in timeline.on("P", date(2024, 7, 1)).findings] == ["initial-missing"]
