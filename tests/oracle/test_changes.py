"""Generated changes and concessions give what the reference engine gives, and leave earlier periods alone."""

from datetime import date
from random import Random

import pytest

from tests.oracle import generate
from tests.oracle.compare import assert_agrees, run_json
from tests.oracle.generate import SCHEDULES, day_between, decimal
from tests.oracle.windows import DAY

FIRST, LAST = date(2022, 2, 10), date(2024, 12, 31)


def bands(rng):
    limits = [{"up_to": str(50 * (index + 1))} for index in range(rng.randint(1, 2))] + [{}]
    return {"mode": "tier", "rows": [limit | {"N": decimal(rng, 20, 99, 2)} for limit in limits]}


def plain_tariff(rng):
    formulas = {"P": "K * (0.3 + 0.7 * A/A_0)", "Q": "M * C/100", "R": "P + 2", "G": "N * B/B_0", "V": "M"}
    prices = {name: generate.price(text, rng.choice(SCHEDULES[:-1]), "2") for name, text in formulas.items()}
    prices["G"] |= {"unit": "EUR/kW/a", "bands": bands(rng)}
    prices["V"]["adjusts"] = "never"
    prices["CHAIN"] = generate.price("prev(CHAIN) * D/prev(D)", rng.choice(SCHEDULES[:-1]), "3") | {"initial": "50"}
    inputs = {
        "A": {"series": "old", "mean": ["-6", "-4"], "round": "0", "base": "104"},
        "B": {"series": "old", "at": "-1", "base": "99.5"},
        "C": {"formula": "B + 10"},
        "D": {"series": "old", "mean": ["-3", "-1"]},
    }
    fees = {"a": {"name": "Entgelt", "net": "3.50"}, "b": {"name": "Entgelt", "gross": "25.00"}}
    constants = {"K": {"value": "61.2", "name": "Basispreis"}, "M": "12.5"}
    return generate.tariff(FIRST, constants=constants, prices=prices, inputs=inputs, fees=fees)


def edits(rng):
    """Edits that are valid in any order, each with the kind of its change."""
    chain = {"formula": "prev(CHAIN) * (0.5 + 0.5 * D/prev(D))", "initial": decimal(rng, 40, 49, 3)}
    return [
        ("rebasing", {"inputs": {"A": {"series": "new", "base": decimal(rng, 80, 120, 1)}}}),
        ("replacement", {"inputs": {"B": {"series": "new", "base": "120"}}, "fees": {"b": {"gross": "30.00"}}}),
        ("rebasing", {"inputs": {"D": {"series": "new"}}}),
        ("prices", {"constants": {"K": {"value": decimal(rng, 70, 90, 2)}}}),
        ("prices", {"constants": {"M": decimal(rng, 13, 19, 2)}}),
        ("prices", {"fees": {"a": "null", "c": {"name": "Neu", "net": "9.99", "vat": "heat"}}}),
        ("agreement", {"inputs": {"A": {"mean": ["-12", "-1"], "round": "null"}}}),
        ("agreement", {"inputs": {"C": {"formula": "B + 20"}}}),
        ("agreement", {"prices": {"P": {"formula": "K * (0.5 + 0.5 * A/A_0)"}}}),
        ("agreement", {"prices": {"Q": {"adjusts": ["03-01", "09-01"]}}}),
        ("agreement", {"prices": {"R": {"round": "3"}}}),
        ("agreement", {"prices": {"Q": {"unit": "ct/kWh"}}}),
        ("agreement", {"prices": {"G": {"bands": bands(rng)}}}),
        ("agreement", {"prices": {"NEW": generate.price("P/4", "quarterly", "2")}}),
        ("agreement", {"prices": {"CHAIN": chain}}),
        ("agreement", {"prices": {"P": {"name": "Neu", "note": "Hinweis"}}, "inputs": {"B": {"name": "Neu"}}}),
    ]


def random_changes(rng):
    days = {day_between(rng, date(2022, 3, 1), date(2024, 6, 30)) for _ in range(6)}
    days = {rng.choice([day, day.replace(day=1)]) for day in sorted(days)}
    return [
        {"from": str(day), "kind": kind, "reason": "Grund", **edit}
        for day, (kind, edit) in zip(sorted(days), rng.sample(edits(rng), len(days)), strict=True)
    ]


def two_series(rng):
    series = {name: generate.periodic_series(rng, "monthly") for name in ("old", "new")}
    return {name: one | {"rows": [row | {"status": ""} for row in one["rows"]]} for name, one in series.items()}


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
