"""A tariff with each kind of price, and seeded random changes to it."""

from datetime import date

from tests.oracle import generate
from tests.oracle.generate import SCHEDULES, day_between, decimal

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
