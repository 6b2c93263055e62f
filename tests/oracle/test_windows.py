"""Generated inputs over all five kinds of series give what the reference engine gives."""

from datetime import date
from random import Random

import pytest

from tests.oracle import generate
from tests.oracle.compare import assert_agrees
from tests.oracle.generate import SCHEDULES, day_between, decimal
from tests.oracle.terms import adjusted_on
from tests.oracle.windows import DAY, period_of

CALENDARS = ["eex", "eex-gas", "weekdays", "everyday", "irregular"]
DELIVERIES = ["month", "quarter", "season", "year"]
DAY_PICKS = [["15"], ["1", "31"], ["wed1", "wed3"], ["fri4"], ["mon1", "24"], ["10", "20", "30"], ["tue2", "thu4"]]


def sometimes(rng, **keys):
    return keys if rng.randint(1, 3) == 1 else {}


def window(rng, longest):
    last = rng.randint(-4, 1)
    return {"mean": [str(last - rng.randint(0, longest - 1)), str(last)]}


def point(rng):
    return rng.choice([{}, {"at": str(rng.randint(-14, 2))}])


def weights(rng):
    return sometimes(rng, weights=[decimal(rng, 1, 170, rng.randint(0, 1)) for _ in range(12)])


def anchor(rng):
    return sometimes(rng, anchor=rng.choice(["01-01", "10-01", "07-15"]))


def monthly_input(rng):
    source = rng.choice([{"series": "monthly"}, {"series": "monthly-gaps", "missing": "last"}])
    return source | rng.choice([point(rng), window(rng, 18) | weights(rng)]) | anchor(rng), rng.choice(SCHEDULES)


def longer_input(rng):
    kind, months = rng.choice([("quarterly", 3), ("yearly", 12)])
    source = rng.choice([{"series": kind}, {"series": f"{kind}-gaps", "missing": "last"}])
    if rng.randint(0, 1):
        return source | point(rng) | anchor(rng), rng.choice(SCHEDULES)
    end = -months * rng.randint(0, 1)
    source["mean"] = [str(end - months * rng.randint(1, 2)), str(end - 1)]
    return rng.choice([(source, kind), (source | {"anchor": "01-01"}, rng.choice(SCHEDULES))])


def step_input(rng):
    known_by = rng.choice([{}, {"known_by": str(rng.randint(-3, 0))}])
    return {"series": "step"} | point(rng) | known_by | anchor(rng), rng.choice(SCHEDULES)


def daily_input(rng):
    sources = [{"series": "spot"}, *({"series": "futures", "delivery": span} for span in DELIVERIES)]
    spec = rng.choice(sources) | window(rng, 4) | rng.choice([{}, {"days": rng.choice(DAY_PICKS)}])
    spec |= sometimes(rng, via="months") | weights(rng) | sometimes(rng, anchor="01-01")
    return spec, rng.choice(SCHEDULES)


def project_with(rng, make_input, series, first):
    """One price for each generated input, which shows the input's value to nine places."""
    inputs, prices = {}, {}
    for index in range(25):
        spec, adjusts = make_input(rng)
        price = prices[f"P{index}"] = generate.price(f"X{index}", adjusts, "9")
        if "anchor" not in spec and rng.randint(1, 6) == 1:
            spec["given"] = {str(adjusted_on(price, first)): decimal(rng, 80, 160, 0)}
        else:
            spec |= sometimes(rng, round=rng.choice(["0", "1", "2", {"step": "0.25"}]))
        inputs[f"X{index}"] = spec
    return generate.files(rng, generate.tariff(first, prices=prices, inputs=inputs), series)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("make_input", [monthly_input, longer_input, step_input])
def test_periodic_and_step_series(fwpub, make_project, make_input, seed):
    rng = Random(seed)
    series = {"step": generate.step_series(rng)}
    for kind in ("monthly", "quarterly", "yearly"):
        series[kind] = generate.periodic_series(rng, kind)
        series[f"{kind}-gaps"] = generate.periodic_series(rng, kind, unpublished=30)
    first = day_between(rng, date(2021, 1, 1), date(2023, 12, 31))
    root = make_project(project_with(rng, make_input, series, first))
    assert_agrees(fwpub, root, [first + days * DAY for days in (0, 45, 200, 500)])


@pytest.mark.parametrize("seed", range(6))
def test_daily_series(fwpub, make_project, seed):
    rng, year = Random(seed), 2020 + seed
    span = date(year - 1, 1, 1), date(year + 1, 2, 15)
    deliveries = sorted({period_of(date(year, month, 1), length) for month in range(1, 13) for length in DELIVERIES})
    series = {
        "spot": generate.daily_series(rng, *span, calendar=CALENDARS[seed % 5]),
        "futures": generate.daily_series(rng, *span, deliveries, CALENDARS[(seed + 2) % 5]),
    }
    root = make_project(project_with(rng, daily_input, series, date(year, 4, 1)))
    assert_agrees(fwpub, root, [date(year, 4, 1), date(year, 7, 20), date(year, 12, 31)])
