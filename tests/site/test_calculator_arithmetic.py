"""The calculator in a real browser gives what `cost` gives."""

import random
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import cycle
from urllib.parse import urlencode

from fwpub.cli.commands import cost
from tests.support.calculator import number, visit
from tests.support.cost_cases import arguments, project_files, random_customer, random_tariff

# A unit, and the old meter figure in kWh where meter figures are entered.
WAYS = [("kWh", None), ("MWh", None), ("kWh", 48_213), ("MWh", 1_250_500), ("MWh", None)]


def typed(value):
    return f"{value:%d.%m.%Y}" if isinstance(value, date) else f"{value:,}".translate(str.maketrans(",.", ".,"))


def address(name, customer, variants, way):
    unit, old = way

    def heat(kwh):
        return typed(Decimal(kwh + (old or 0)).scaleb(-3) if unit == "MWh" else kwh + (old or 0))

    pairs = [("tarif", name), ("einheit", unit)]
    pairs += [("angabe", "zaehler"), ("alt", heat(0))] * bool(old) + [("neu" if old else "kwh", heat(customer["kwh"]))]
    fields = {"kw": "kw", "flow": "menge-flow", "from": "von", "to": "bis"}
    pairs += [(field, typed(customer[key])) for key, field in fields.items() if key in customer]
    pairs += [("verteilung", "tage")] * (customer.get("split") == "days")
    pairs += [(f"wahl-{symbol}", variant) for symbol, variant in variants.items()]
    pairs += [("ablesung", f"{typed(day)}_{heat(kwh)}") for day, kwh in customer.get("readings", {}).items()]
    return urlencode(pairs)


def chosen(bill):
    """For each price, the name that a generated choice gives the row that its first line is billed at."""
    return {line["price"]: f"Größe {line['band']}" for line in reversed(bill["lines"]) if line["band"]}


def with_ties(chance):
    """Three quarters at 34.47 EUR/kW/a end in half a cent for 2, 6, 10 … kW, as do 50, 150 … kWh at ±9.99 ct."""
    plain = {"name": "Preis", "adjusts": "never", "round": 2}
    prices = {
        "GP": plain | {"unit": "EUR/kW/a", "formula": "34.47"},
        "AP": plain | {"unit": "ct/kWh", "formula": "9.99"},
        "B": plain | {"unit": "ct/kWh", "formula": "-1.01"},
    }
    terms = {
        key: value
        for key, value in random_tariff(chance).items()
        if key in ("format", "name", "valid_from", "quantities")
    }
    span = {"from": date(2025, 1, 1), "to": date(2025, 9, 30), "flow": 0, "choices": {}}
    customers = [
        span | {"kw": 4 * chance.randrange(99) + 2, "kwh": 100 * chance.randrange(999) + 50} for _ in range(50)
    ]
    return terms | {"prorate": "months", "prices": prices}, customers


def test_it_equals_the_command_on_500_generated_cases(open_calculator, fwpub, tab, monkeypatch):
    chance = random.Random(500)
    cases = {"ties": with_ties(chance)}
    for index in range(15):
        terms = random_tariff(chance)
        cases[f"t{index}"] = terms, [random_customer(chance, terms) for _ in range(30)]
    root = open_calculator(project_files({name: terms for name, (terms, _) in cases.items()}))
    monkeypatch.setattr(cost, "load_project", cache(cost.load_project))
    tab.evaluate("() => { history.replaceState = () => {}; }")  # writing the address would take half the time
    compared, ways = 0, cycle(WAYS)
    for name, (_, customers) in cases.items():
        bills = [fwpub("-C", root, "cost", name, *arguments(customer), "--json").json for customer in customers]
        links = [
            address(name, customer, chosen(bill), next(ways)) for customer, bill in zip(customers, bills, strict=True)
        ]
        for customer, expected, shown in zip(customers, bills, visit(tab, *links, confirm=True), strict=True):
            assert "gross" in shown, (customer, shown)
            assert list(map(number, shown["lines"])) == [
                Fraction(line.get("gross", line["net"])) for line in expected["lines"]
            ], customer
            totals = [number(shown["net"]), sum(map(number, shown["taxes"])), number(shown["gross"])]
            assert totals == [Fraction(expected[key]) for key in ("net", "vat", "gross")]
            per_kwh = [number(fact) for fact in shown["facts"] if fact.endswith("ct")]
            assert per_kwh == [Fraction(each) for each in [expected["ct_per_kwh"]] if each]
            compared += 1
    assert compared == 500
