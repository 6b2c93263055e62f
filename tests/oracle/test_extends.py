"""A generated tariff on a clause file gives what the reference engine gives."""

from datetime import date
from random import Random

import pytest

from tests.oracle import generate
from tests.oracle.changing_tariff import FIRST, plain_tariff, random_changes, two_series
from tests.oracle.compare import assert_agrees
from tests.oracle.generate import as_yaml, day_between, decimal
from tests.oracle.windows import DAY


@pytest.mark.parametrize("seed", range(8))
def test_a_tariff_on_a_clause(fwpub, make_project, seed):
    rng = Random(seed)
    start, changes = day_between(rng, FIRST, date(2023, 3, 1)), random_changes(rng)
    ours = [change for change in changes if change["from"] > str(start) and rng.random() < 0.4]
    clause = plain_tariff(rng) | {
        "changes": [change for change in changes if change not in ours],
        "concessions": [{"price": "P", "from": "2023-03-01", "until": "2023-12-31", "minus": decimal(rng, 1, 5, 2)}],
    }
    own = {
        "format": "1",
        "extends": "k",
        "valid_from": str(start),
        "constants": {rng.choice("KM"): decimal(rng, 20, 50, 2)},
        "prices": {rng.choice("PQR"): {"round": "4"}},
        "fees": {"eigenes": {"name": "Entgelt", "net": decimal(rng, 1, 50, 2)}},
        "changes": ours,
        "concessions": [
            {"price": "CHAIN", "from": "2023-06-01", "until": "2024-05-31", "percent": decimal(rng, 1, 30, 1)}
        ],
    }
    files = generate.files(rng, own, two_series(rng))
    root = make_project(files | {"data/clauses/k.yaml": as_yaml(clause)})
    days = [date.fromisoformat(change["from"]) + offset * DAY for change in changes for offset in (0, 100)]
    assert_agrees(fwpub, root, [start, date(2023, 7, 1), *(day for day in days if day > start)])
