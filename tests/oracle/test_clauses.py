"""Generated clauses, roundings and VAT give what the reference engine gives."""

from datetime import date
from fractions import Fraction
from random import Random

import pytest

from tests.oracle import generate
from tests.oracle.arithmetic import number, printed
from tests.oracle.compare import assert_agrees
from tests.oracle.generate import ROUNDINGS, SCHEDULES, day_between, decimal
from tests.oracle.reference import Reference
from tests.oracle.windows import DAY

VAT_CHANGES = [date(2020, 7, 1), date(2021, 1, 1), date(2022, 10, 1), date(2024, 4, 1)]
SPECK = f"1/{10**20}/{10**20}"
INPUTS = {
    "A": {"series": "m", "mean": ["-6", "-4"], "base": "101.5"},
    "B": {"series": "m", "at": "-2", "base": "97"},
    "C": {"formula": "(A + B)/2 + 3", "round": "1", "base": "110"},
}


@pytest.mark.parametrize("seed", range(12))
def test_generated_formulas(fwpub, make_project, seed):
    rng, comma = Random(seed), seed % 2 == 1
    constants = {"K": decimal(rng, 1, 50, 2), "k": "2586.50"}
    if comma:
        constants = {"K": constants["K"].replace(".", ","), "k": "2.586,50"}
    names = ["A", "B", "C", "A_0", "C_0", "K", "k"]
    prices = {"BASE": generate.price("K + A/B", rng.choice(SCHEDULES), "2")}
    for index in range(15):
        formula = generate.formula(rng, [*names, "BASE"], comma=comma)
        prices[f"P{index}"] = generate.price(formula, rng.choice(SCHEDULES), rng.choice(ROUNDINGS[:8]))
    prices["SUM"] = generate.price("P0 + P1 - 2 * P2", rng.choice(SCHEDULES), "3")
    first = day_between(rng, date(2020, 1, 1), date(2023, 1, 1))
    tariff = generate.tariff(first, constants=constants, prices=prices, inputs=INPUTS)
    root = make_project(generate.files(rng, tariff, {"m": generate.periodic_series(rng, "monthly")}))
    assert_agrees(fwpub, root, [first, *(first + rng.randint(1, 700) * DAY for _ in range(3))])


@pytest.mark.parametrize("seed", range(10))
def test_chains_with_bands_initial_and_given(fwpub, make_project, seed):
    rng = Random(seed)
    first = rng.choice([date(2021, 1, 1), day_between(rng, date(2020, 1, 1), date(2022, 1, 1))])
    rows = [{"up_to": "20", "N": decimal(rng, 50, 99, 2)}, {"N": decimal(rng, 20, 50, 2)}]
    banded = {"unit": "EUR/kW/a", "bands": {"mode": rng.choice(["tier", "zone"]), "rows": rows}}
    prices = {}
    for name, formula, keys in [
        ("P", "prev(P) * A/prev(A)", {"initial": "K * A_0/100"}),
        ("Q", "prev(Q) * (0.4 + 0.6 * C/prev(C)) + (B - prev(B))/50", {"initial": "N"} | banded),
        ("R", "N * B/B_0", {"initial": "N + 1"} | banded),
        ("S", "P + K * A/A_0", {}),
    ]:
        prices[name] = generate.price(formula, rng.choice(SCHEDULES[:-1]), rng.choice("234")) | keys
    tariff = generate.tariff(first, constants={"K": decimal(rng, 30, 90, 2)}, prices=prices, inputs=INPUTS)
    for name, price in prices.items():
        values = [decimal(rng, 30, 90, int(price["round"])) for _ in rows]
        start = rng.choice(Reference(tariff, {}).starts(name)[:4])
        price["given"] = {str(start): values if "bands" in price else values[0]}
    series = generate.periodic_series(rng, "monthly")
    series["rows"] = [row | {"status": "final"} for row in series["rows"]]
    root = make_project(generate.files(rng, tariff, {"m": series}))
    assert_agrees(fwpub, root, [first + days * DAY for days in (0, 40, 130, 400, 800, 1500)])


@pytest.mark.parametrize("seed", range(5))
def test_ties_and_their_nearest_neighbours(fwpub, make_project, seed):
    rng, prices = Random(seed), {}
    for index in range(25):
        rule = rng.choice(ROUNDINGS)
        step = number(rule["step"]) if isinstance(rule, dict) else Fraction(1, 10 ** int(rule))
        tie = printed((rng.randint(0, 5000) + Fraction(1, 2)) * step, 6)
        # A third or a seventh has no finite decimals, so only exact arithmetic finds the way back to the tie.
        divisor, sign = rng.choice("37"), rng.choice(["", "-"])
        for suffix, nudge in [("tie", ""), ("under", f" - {SPECK}"), ("over", f" + {SPECK}")]:
            prices[f"P{index}{suffix}"] = generate.price(f"{sign}{tie} / {divisor} * {divisor}{nudge}", "never", rule)
    root = make_project(generate.files(rng, generate.tariff(date(2025, 1, 1), prices=prices), {}))
    assert_agrees(fwpub, root, [date(2025, 1, 1)])


@pytest.mark.parametrize("seed", range(3))
def test_vat_on_both_sides_of_each_change_of_rate(fwpub, make_project, seed):
    rng, prices, fees = Random(seed), {}, {}
    for index in range(15):
        places = rng.randint(0, 4)
        # Half of the amounts end in 50, which makes a tie at 7 % and at 19 %.
        amount = rng.choice([decimal(rng, 0, 300, places), f"{rng.randint(0, 300)}.50"])
        prices[f"P{index}"] = generate.price(amount, "never", str(places))
        vat = rng.choice([{}, {"vat": "standard"}, {"vat": "heat"}, {"vat": "none"}])
        fees[f"f{index}"] = {"name": "Entgelt", rng.choice(["net", "gross"]): rng.choice(["", "-"]) + amount} | vat
    fees["text"] = {"name": "Entgelt", "text": "nach Aufwand"}
    root = make_project(generate.files(rng, generate.tariff(date(2020, 1, 1), prices=prices, fees=fees), {}))
    assert_agrees(fwpub, root, [day - offset * DAY for day in VAT_CHANGES for offset in (0, 1)])
