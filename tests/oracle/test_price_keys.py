"""Gross prices, other VAT, seasons, advances and prices without a formula give what the reference engine gives."""

from datetime import date
from random import Random

import pytest

from tests.oracle import generate
from tests.oracle.changing_tariff import FIRST, LAST, plain_tariff, random_changes, two_series
from tests.oracle.compare import assert_agrees
from tests.oracle.generate import SCHEDULES, day_between, decimal
from tests.oracle.windows import DAY


def taxing(rng):
    keys = rng.choice([{}, {"basis": "gross"}, {"round_gross": str(rng.randint(0, 3))}])
    return keys | rng.choice([{}, {"vat": rng.choice(["standard", "reduced", "none"])}])


def seasons(rng, name):
    return {day: {name: decimal(rng, 5, 30, 1)} for day in rng.sample(["01-01", "03-01", "05-15", "10-01"], 2)}


@pytest.mark.parametrize("seed", range(12))
def test_with_changes_and_concessions(fwpub, make_project, seed):
    rng = Random(seed)
    tariff, changes, series = plain_tariff(rng), random_changes(rng), two_series(rng)
    prices = tariff["prices"]
    prices["S"] = generate.price("J * A/A_0 + P", rng.choice(SCHEDULES), "2") | {"seasons": seasons(rng, "J")}
    prices["G"] |= {"formula": "N * B/B_0 + J", "seasons": seasons(rng, "J")}
    amounts = {str(day): decimal(rng, 1, 9, 2) for day in (FIRST, date(2023, 1, 1), date(2024, 1, 1))}
    prices["ONLY"] = {"name": "Preis", "unit": "EUR/a", "adjusts": "yearly", "round": "2", "given": amounts}
    advance = rng.choice(["M + 1", "prev(LATE)"])
    prices["LATE"] = generate.price("L / 10", "yearly", "2") | {"advance": advance}
    tariff["inputs"]["L"] = {"series": "short", "mean": ["0", "11"]}
    series["short"] = series["old"] | {"rows": [row for row in series["old"]["rows"] if row["period"] < "2023-07"]}
    for price in prices.values():
        price |= taxing(rng)
    first = day_between(rng, FIRST, LAST)
    concessions = [
        {"price": name, "from": str(first), "until": str(first + 200 * DAY), "cap": "12", "reason": "Grund"}
        for name in ("S", "LATE")
    ]
    root = make_project(generate.files(rng, tariff | {"changes": changes, "concessions": concessions}, series))
    assert_agrees(fwpub, root, [FIRST, first, LAST, *(day_between(rng, FIRST, LAST) for _ in range(8))])
