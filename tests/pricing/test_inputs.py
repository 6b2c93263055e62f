"""Values that are absent, doubtful or taken over, and what becomes of the price that needs them."""

from datetime import date

import pytest

from fwpub.pricing.contributions.account import account
from fwpub.pricing.totals import per_kwh
from tests.support.projects import (
    TARIFF,
    TWO_BANDS,
    UTILITY,
    change,
    changes,
    edited,
    months,
    price,
    reading,
    series,
    tariff,
    with_y,
)

NEW_YEAR, APRIL = date(2024, 1, 1), date(2024, 4, 1)
UNPUBLISHED = "period,value,status 2023-12,5, 2024-01,,unpublished"
STEP = "from,until,value,status,announced"


def outcome(timeline_of, files, day=NEW_YEAR):
    return timeline_of(files, str(day)).on("P", day)


@pytest.mark.parametrize(
    ("files", "absent"),
    [
        (reading("monthly", UNPUBLISHED), "s 2024-01"),
        (reading("daily", "period,value,status 2023-12-15,,unpublished", "mean: [-1, -1], days: [15]"), "s 2023-12-15"),
        (reading("step", f"{STEP} 2023-01-01,open,,unpublished,"), "s 2024-01-01"),
        (reading("step", f"{STEP} 2023-01-01,2023-12-31,5,,2022-12-01", "known_by: 0"), "s 2024-01-01"),
        (tariff(x="{given: {2024-04-01: 5}}"), "X 2024-01-01"),
        (with_y(tariff(x="{formula: Y + 1}"), "{series: m, at: -13}"), "m 2022-12"),
    ],
)
def test_what_is_absent_is_named(timeline_of, files, absent):
    pending = outcome(timeline_of, files)
    assert [f"{each.series} {each.period}" for each in pending.missing] == [absent]
    assert [each.code for each in pending.findings] == ["missing-data"]


def test_a_formula_input_waits_for_all_of_its_parts(timeline_of):
    files = with_y(tariff("Y"), "{formula: X + Z}\n  Z: {series: m, at: -13}")
    assert [str(each.period) for each in outcome(timeline_of, files).missing] == ["2022-12"]


def test_a_chain_waits_for_the_value_of_the_period_before(timeline_of):
    files = tariff("prev(P) + X - prev(X)", initial=100) | series("m", "monthly", months(without="2024-01"))
    assert [str(each.period) for each in outcome(timeline_of, files, APRIL).missing] == ["2024-01"]


def test_prev_of_an_input_does_not_wait_for_the_price_before(timeline_of):
    files = with_y(tariff("prev(X) + Y", initial=1), "{given: {2024-07-01: 2}}")
    assert str(outcome(timeline_of, files, date(2024, 7, 1)).results[0].amount) == "18.00"


@pytest.mark.parametrize(
    ("files", "code"),
    [
        (tariff(x="{series: m, mean: [-2, -1], weights: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0]}"), "empty-window"),
        (
            reading(
                "daily",
                "period,value 2023-11-30,5",
                "mean: [-1, -1]",
                f"closed: [{', '.join(f'2023-12-{day:02}' for day in range(1, 32))}]",
            ),
            "empty-window",
        ),
        (reading("quarterly", "period,value 2023-Q4,5", "mean: [-2, -1]"), "window-not-whole"),
        (tariff(x="{given: {2024-01-01: -5000}, base: 10}"), "far-from-base"),
        (tariff(x="{given: {2024-01-01: 1}, base: -500}"), "far-from-base"),
        (tariff(f"X * 1{'0' * 20} * 1{'0' * 20}"), "limit-exceeded"),
        (tariff(f"-X * 1{'0' * 20} * 1{'0' * 20}"), "limit-exceeded"),
        (tariff("N", bands=TWO_BANDS, given="{2024-01-01: [1.11, 2.222]}"), "invalid-given"),
        (tariff("1 / (X - 13)"), "division-by-zero"),
        (reading("step", f"{STEP} 2023-01-01,open,5,,", "known_by: 0"), "announced-missing"),
    ],
)
def test_no_price_comes_of_it(make_project, fwpub, files, code):
    run = fwpub("-C", make_project(files), "prices", "--json", "--on", NEW_YEAR)
    assert (run.exit_code, set(run.codes)) == (1, {code})


@pytest.mark.parametrize(
    ("files", "net"),
    [
        (tariff(x="{given: {2024-01-01: 0}, base: 10}"), "0.00"),
        (tariff(x="{given: {2024-01-01: 5}, base: 0}"), "5.00"),
        (tariff(x="{given: {2024-01-01: -5}, base: 10}"), "-5.00"),
        (tariff(x="{given: {2024-01-01: 5}, base: -10}"), "5.00"),
        (tariff(x="{series: m, mean: [-2, -1], weights: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1]}"), "12.00"),
        (reading("step", f"{STEP} 2023-01-01,,5,,2022-12-01 2024-02-01,open,9,,2023-12-01", "known_by: 0"), "5.00"),
        (reading("monthly", UNPUBLISHED, "missing: last"), "5.00"),
    ],
)
def test_a_price_comes_of_it(timeline_of, files, net):
    assert str(outcome(timeline_of, files).results[0].amount) == net


def test_christmas_eve_gives_way_to_the_next_trading_day(timeline_of):
    files = reading("daily", "period,value 2024-12-27,5", "mean: [-1, -1], days: [24]", valid_from="2025-01-01")
    assert str(outcome(timeline_of, files, date(2025, 1, 1)).results[0].amount) == "5.00"


@pytest.mark.parametrize(("formula", "status"), [("prev(P) + X", "provisional"), ("X", "final")])
def test_only_a_chain_inherits_the_status_of_the_period_before(timeline_of, formula, status):
    files = reading("monthly", "period,value,status 2024-04,1,provisional 2024-07,1,", formula=formula, initial=1)
    assert outcome(timeline_of, files, date(2024, 7, 1)).status == status


@pytest.mark.parametrize(("formula", "x"), [("K", "{series: m}"), ("X", "{formula: 2 * K}")])
def test_an_invented_constant_makes_an_example(timeline_of, formula, x):
    files = tariff(formula, "constants: {K: {value: 1, status: example}}", x)
    assert outcome(timeline_of, files | {UTILITY: "format: 1\nname: Werke\nexample: true"}).status == "example"


@pytest.mark.parametrize(
    ("files", "codes"),
    [
        (tariff(given="{2024-04-01: 1, 2026-04-01: 2}"), []),
        (tariff(given="{2026-04-02: 1}"), ["given-unused"]),
        (tariff(given="{2026-04-01: 1.001}"), ["invalid-given"]),
        (tariff(x="{series: m, anchor: 02-01, given: {2026-02-01: 1}}", adjusts="yearly"), []),
        (tariff(rest=changes(change("inputs: {X: {given: {2024-04-01: 1}}}", "2024-07-01"))), []),
        (tariff(rest=changes(change("inputs: {X: {given: {2024-01-01: 1}}}", "2024-07-01"))), ["given-unused"]),
    ],
)
def test_given_figures_are_checked_long_before_their_day(timeline_of, files, codes):
    timeline = timeline_of(files, "2024-01-01")
    assert [each.code for each in timeline.findings] == codes
    assert len(timeline.outcomes["P"]) == 1


@pytest.mark.parametrize(
    ("y", "keys", "contributions"),
    [
        ("{formula: 2 * X}", {}, {"X": 6}),
        ("{formula: 2 * X, role: fuel}", {}, {"Y": 6}),
        ("{formula: 2 * X, given: {2024-04-01: 30}}", {}, {"Y": 4}),
        ("{formula: 2 * X}", {"given": "{2024-04-01: 30}"}, {}),
    ],
)
def test_which_name_a_change_of_price_is_put_down_to(timeline_of, y, keys, contributions):
    derivation = outcome(timeline_of, with_y(tariff("Y", **keys), y), APRIL)
    assert account(derivation, derivation.results[0]).contributions == contributions


def test_a_base_needs_no_value_of_its_input(timeline_of):
    assert str(outcome(timeline_of, tariff("X_0 + 1", x="{series: m, at: -13, base: 10}")).results[0].amount) == "11.00"


def test_a_band_without_its_own_constant_takes_the_tariffs(timeline_of):
    files = tariff("N", "constants: {N: 9}", bands="{mode: tier, rows: [{up_to: 10, N: 5}, {name: Rest}]}")
    assert [str(result.amount) for result in outcome(timeline_of, files).results] == ["5.00", "9.00"]


def test_after_an_initial_period_a_named_price_moves_from_its_old_net(timeline_of):
    derivation = outcome(timeline_of, tariff("Q + X", price("X", "Q"), initial=1), APRIL)
    assert account(derivation, derivation.results[0]).contributions == {"Q": 16 - 13, "X": 16 - 10}


@pytest.mark.parametrize(("unit", "cents"), [("EUR/t", 2), ("EUR/MWh", 1), ("ct/kWh", 10), ("EUR/kWh", 1000)])
def test_only_a_price_by_the_tonne_is_converted_by_weight(timeline_of, unit, cents):
    sheet = timeline_of(tariff("10", "kwh_per_tonne: 500", unit=unit)).sheet(NEW_YEAR)
    assert per_kwh(sheet.quotes[0], sheet.terms) == cents


def test_a_formula_input_is_as_provisional_as_its_parts(timeline_of):
    files = with_y(reading("monthly", "period,value,status 2024-01,1,provisional", formula="Y"), "{formula: 2 * X}")
    assert outcome(timeline_of, files).status == "provisional"


@pytest.mark.parametrize(
    ("files", "remedy"),
    [
        (reading("monthly", "period,value 2023-12,5"), "Import the values, or add them to data/series/s.csv"),
        (reading("monthly", UNPUBLISHED), "marked unpublished in data/series/s.csv"),
        (
            reading("monthly", "period,value 2023-12,5", series_keys="ended: 2023-12"),
            "fwpub rebase s NEW --from 2024-01-01",
        ),
        (reading("step", f"{STEP} 2023-01-01,2023-12-31,5,,"), "extend the last one"),
        (reading("daily", "period,value 2023-12-14,5", "mean: [-1, -1], days: [15]"), 'under "closed"'),
        (
            reading("daily", "period,value 2023-12-14,5", "mean: [-1, -1]", "calendar: irregular"),
            "once it has a later row",
        ),
        (
            reading("daily", "period,value 2023-10-14,5", "mean: [-2, -1], days: [15]", "calendar: irregular"),
            "no usable value for 2023-11-15, 2023-12-15. Import the values",
        ),
    ],
)
def test_the_remedy_fits_the_way_in_which_a_value_is_absent(timeline_of, files, remedy):
    (finding,) = outcome(timeline_of, files).findings
    assert (finding.level, remedy in finding.message) == ("error", True), finding.message


def test_all_that_is_absent_is_named_at_once(timeline_of):
    files = with_y(
        tariff("X + Y + Q + prev(Y)", price(None, "Q", given="{2024-01-01: 1}"), initial=1), "{series: m, at: 1}"
    )
    pending = outcome(timeline_of, files | series("m", "monthly", months(without="2024-02 2024-04 2024-05")), APRIL)
    assert sorted(f"{each.series} {each.period}" for each in pending.missing) == [
        "Q 2024-04-01",
        *("m 2024-02", "m 2024-04", "m 2024-05"),
    ]
    assert len(pending.findings) == 4


def test_a_gross_price_reads_a_factor_as_it_is(timeline_of):
    files = tariff("10 * F", price("2", "F", unit="Faktor", billed="false"), basis="gross")
    assert str(outcome(timeline_of, files).results[0].amount) == "20.00"


@pytest.mark.parametrize(("keys", "net"), [("", "4.00"), (", via: months", "5.00")])
def test_days_count_alike_unless_the_mean_goes_via_months(timeline_of, keys, net):
    table = "period,value 2023-11-01,1 2023-11-02,3 2023-12-01,8 2024-01-02,99"
    files = reading("daily", table, f"mean: [-2, -1]{keys}", "calendar: irregular")
    assert str(outcome(timeline_of, files).results[0].amount) == net


@pytest.mark.parametrize(("keys", "places"), [("at: -1", 1), ("mean: [-2, -1]", None)])
def test_a_single_value_keeps_its_places_and_a_mean_has_none(timeline_of, keys, places):
    value = outcome(timeline_of, reading("monthly", "period,value 2023-11,1.0 2023-12,1.5", keys)).values["X"]
    assert (value.origin, value.places) == ("series", places)


def test_a_figure_for_other_tariffs_of_the_clause_does_not_hide_an_unused_one(timeline_of):
    files = edited(tariff(given="{2023-01-01: 1, 2024-02-02: 2}"), "name: Tarif\n", "")
    files |= {"data/clauses/k.yaml": files[TARIFF], TARIFF: "format: 1\nextends: k\nname: Tarif\n"}
    assert [(each.code, "2024-02-02" in each.message) for each in timeline_of(files).findings] == [
        ("given-unused", True)
    ]
