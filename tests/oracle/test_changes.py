"""Generated changes and concessions give what the reference engine gives, and leave earlier periods alone."""

from datetime import date
from random import Random

import pytest

from tests.oracle import generate
from tests.oracle.changing_tariff import FIRST, LAST, plain_tariff, random_changes, two_series
from tests.oracle.compare import assert_agrees, run_json
from tests.oracle.generate import day_between, decimal
from tests.oracle.windows import DAY


@pytest.mark.parametrize("seed", range(14))
def test_changes_of_each_kind(fwpub, make_project, seed):
    rng = Random(seed)
    changes = random_changes(rng)
    tariff = plain_tariff(rng) | {"valid_until": str(LAST - 40 * DAY), "changes": rng.sample(changes, len(changes))}
    root = make_project(generate.files(rng, tariff, two_series(rng)))
    days = [date.fromisoformat(change["from"]) + offset * DAY for change in changes for offset in (0, 100)]
    assert_agrees(fwpub, root, [FIRST, *days, LAST - 40 * DAY])


@pytest.mark.parametrize("seed", range(100, 108))
def test_a_change_never_alters_an_earlier_period(fwpub, make_project, seed):
    rng = Random(seed)
    tariff, series, changes = plain_tariff(rng), two_series(rng), random_changes(rng)
    kept = rng.randint(1, len(changes) - 1)
    eve = date.fromisoformat(changes[kept]["from"]) - DAY
    days = [eve, day_between(rng, FIRST, eve), day_between(rng, FIRST, eve)]

    def figures(applied):
        root = make_project(generate.files(rng, tariff | {"changes": applied}, series))
        outputs = [run_json(fwpub, root, "prices", "--on", str(day)) for day in days]
        # A later change may end a period sooner, and nothing else.
        return [([row | {"until": None} for row in output["prices"]], output["fees"]) for output in outputs]

    assert figures(changes[:kept]) == figures(changes)


@pytest.mark.parametrize("seed", range(6))
def test_concessions(fwpub, make_project, seed):
    rng = Random(seed)
    concessions, days = [], []
    for target in [{"price": "P"}, {"price": "CHAIN"}, {"price": "G"} | rng.choice([{}, {"band": "2"}])]:
        first = day_between(rng, FIRST, date(2023, 6, 1))
        last = first + rng.randint(0, 400) * DAY
        amounts = {"cap": decimal(rng, 40, 70, 2), "minus": decimal(rng, 1, 5, 2), "percent": decimal(rng, 1, 30, 1)}
        kind = rng.choice(list(amounts))
        concessions.append(target | {"from": str(first), "until": str(last), kind: amounts[kind], "reason": "Grund"})
        days += [first - DAY, first, last, last + DAY]
    root = make_project(generate.files(rng, plain_tariff(rng) | {"concessions": concessions}, two_series(rng)))
    assert_agrees(fwpub, root, days)
