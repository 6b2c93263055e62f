from datetime import date

import pytest

from fwpub.pricing.previous import price_before
from fwpub.pricing.totals import total_before, totals
from tests.support.projects import bands, change, changes, price, tariff

DAY = date(2024, 5, 10)
TIERS = bands("{up_to: 100, N: 50}", "{N: 40}")
ZONES = TIERS.replace("tier", "zone")
METERS = bands("{name: Klein, N: 5}", "{name: Groß, N: 9}", mode="choice")


def rebanded(old, new, unit="EUR/MWh", rest=""):
    edit = change(f"prices: {{P: {{bands: {new}}}}}")
    return tariff("N", rest + "constants: {N: 45}\n" + changes(edit), bands=old, adjusts="never", unit=unit)


@pytest.mark.parametrize(
    ("old", "new", "before"),
    [
        (TIERS, bands("{up_to: 20, N: 60}", "{up_to: 100, N: 51}", "{N: 41}"), ["50.00", "50.00", "40.00"]),
        (TIERS, bands("{up_to: 200, N: 50}", "{N: 41}"), [None, "40.00"]),  # up to 200 paid two prices
        (TIERS, "null", [None]),
        (None, TIERS, ["45.00", "45.00"]),
        (TIERS, bands("{up_to: 100, N: 50}", "{N: 40}", mode="zone"), [None, None]),
        (bands("{up_to: 100, N: 50}"), TIERS, ["50.00", None]),  # there was no price above 100
        (
            METERS,
            bands("{name: Klein, N: 5}", "{name: Mittel, N: 7}", "{name: Groß, N: 10}", mode="choice"),
            ["5.00", None, "9.00"],
        ),
        (bands("{up_to: 100, N: 50}"), bands("{up_to: 200, N: 50}"), [None]),
        (METERS, "null", [None]),
        (bands("{name: Klein, N: 5}", "{name: Groß, N: 5}", mode="choice"), "null", ["5.00"]),
        (bands("{up_to: 0.5, N: 50}", "{N: 40}"), TIERS, [None, "40.00"]),
        (None, bands("{up_to: 0.5, N: 50}", "{N: 40}"), ["45.00", "45.00"]),
        (METERS, bands("{name: Klein, N: 5}", "{name: Riesig, N: 10}", mode="choice"), ["5.00", "9.00"]),
        (METERS, bands("{name: Groß, N: 10}", "{name: Riesig, N: 12}", mode="choice"), ["9.00", None]),
    ],
)
def test_the_price_before_is_what_the_same_customers_paid(timeline_of, old, new, before):
    timeline = timeline_of(rebanded(old, new))
    earlier = [price_before(timeline, quote) for quote in timeline.quotes("P", DAY)]
    assert [each and str(each.net) for each in earlier] == before


def test_a_flat_amount_for_another_zone_has_no_price_before(timeline_of):
    old, new = (bands(f"{{up_to: {kw}, N: 500, unit: EUR/a}}", "{N: 40}", mode="zone") for kw in (15, 20))
    timeline = timeline_of(rebanded(old, new, unit="EUR/kW/a"))
    flat, per_kw = (price_before(timeline, quote) for quote in timeline.quotes("P", DAY))
    assert (flat, str(per_kw.net)) == (None, "40.00")


@pytest.mark.parametrize(
    ("old", "new", "before"),
    [
        (ZONES, ZONES.replace("50", "51"), ["50.00", "40.00"]),
        (None, ZONES, [None, None]),
        (None, TIERS, ["45.00", "45.00"]),
    ],
)
def test_a_flat_amount_is_set_against_that_for_the_same_zone(timeline_of, old, new, before):
    timeline = timeline_of(rebanded(old, new, unit="EUR/a"))
    earlier = [price_before(timeline, quote) for quote in timeline.quotes("P", DAY)]
    assert [each and str(each.net) for each in earlier] == before


@pytest.mark.parametrize(
    ("old", "new", "before"),
    [
        (METERS, METERS.replace("9", "8"), ["0.50", "0.90"]),
        (TIERS, TIERS.replace("50", "51"), ["5.00", "4.00"]),
        (TIERS, TIERS.replace("tier", "tier, by: kwh"), [None, None]),
    ],
)
def test_each_total_is_set_against_that_of_the_same_row(timeline_of, old, new, before):
    timeline = timeline_of(rebanded(old, new))
    earlier = [total_before(timeline, total, DAY) for total in totals(timeline.sheet(DAY))]
    assert [each and str(each.net) for each in earlier] == before


@pytest.mark.parametrize(("by", "before"), [("kw", ["5.00", "4.00"]), ("kwh", [None, None])])
def test_a_total_of_other_prices_is_set_against_that_for_the_same_range(timeline_of, by, before):
    tiers = TIERS.replace("tier", f"tier, by: {by}")
    other = f"{{name: Neu, unit: EUR/MWh, adjusts: never, formula: N, round: 2, bands: {tiers}}}"
    timeline = timeline_of(
        tariff("N", changes(change(f"prices: {{P: null, Q: {other}}}")), bands=TIERS, adjusts="never")
    )
    earlier = [total_before(timeline, total, DAY) for total in totals(timeline.sheet(DAY))]
    assert [each and str(each.net) for each in earlier] == before


def test_the_first_total_has_none_before_it(timeline_of):
    timeline, first = timeline_of(tariff()), date(2024, 1, 1)
    assert total_before(timeline, totals(timeline.sheet(first))[0], first) is None


def test_the_total_before_follows_the_same_rule(timeline_of):
    new = bands("{up_to: 20, N: 60}", "{up_to: 200, N: 51}", "{N: 41}")
    timeline = timeline_of(rebanded(TIERS, new, rest=price("10", "Q", adjusts="never")))
    earlier = [total_before(timeline, total, DAY) for total in totals(timeline.sheet(DAY))]
    assert [each and str(each.net) for each in earlier] == ["6.00", None, "5.00"]


def test_totals_that_were_all_the_same_are_before_those_of_another_measure(timeline_of):
    by_kwh = TIERS.replace("tier", "tier, by: kwh")
    other = f"{{name: Neu, unit: EUR/MWh, adjusts: never, formula: N, round: 2, bands: {by_kwh}}}"
    timeline = timeline_of(
        tariff("N", changes(change(f"prices: {{P: null, Q: {other}}}")), bands=TIERS.replace("40", "50"))
    )
    assert [str(total_before(timeline, total, DAY).net) for total in totals(timeline.sheet(DAY))] == ["5.00"] * 2
