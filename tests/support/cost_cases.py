"""Generated tariffs and customers, with every feature that a cost depends on."""

from datetime import date, timedelta
from decimal import Decimal

import yaml

from tests.support.projects import months, series

FIRST, LAST = date(2023, 7, 1), date(2025, 12, 31)  # with a leap year, and VAT of 7 % until March 2024
FLAT, LOAD = ["EUR/a", "EUR/month"], ["EUR/kW/a", "EUR/kW/month"]
ENERGY = ["ct/kWh", "EUR/kWh", "EUR/MWh", "EUR/t"]
EDGES = {"kw": [10, 12.5, 40], "kwh": [5000, 20000, 27000], "flow": [100, 250, 500]}


def random_day(chance, first=FIRST, last=LAST):
    day = first + timedelta(chance.randint(0, (last - first).days))
    return max(first, day.replace(day=1)) if chance.random() < 0.4 else day


def random_price(chance, units, per=None):
    def base():
        return Decimal(chance.randint(1, 2000) * 5) / 100

    price = {
        "name": "Preis",
        "unit": chance.choice(units),
        "adjusts": chance.choice(["quarterly", "yearly", "never", ["04-01", "10-01"]]),
        "formula": f"{base()} + X/20",
        "round": chance.choice([2, 2, 3]),
        "per": per,
        "basis": chance.choice([None, None, None, "gross"]),
        "vat": chance.choice([None, None, None, "standard", "reduced", "none"]),
    }
    if chance.random() < 0.25:
        by = chance.choice(list(EDGES))
        price["factor"] = {"by": by, "rows": [{"up_to": chance.choice(EDGES[by]), "percent": 72.5}, {"percent": 110}]}
    mode, by = chance.choice([None, "tier", "zone", "choice"]), chance.choice(list(EDGES))
    if mode:
        limits = [{"up_to": edge} for edge in sorted(chance.sample(EDGES[by], 2))] + [{}]
        rows = [{"name": f"Größe {number}"} for number in (1, 2, 3)] if mode == "choice" else limits
        rows = [row | {"B": str(base()), "unit": chance.choice(units)} for row in rows]
        price |= {
            "formula": "B + X/20",
            "bands": {"mode": mode, "rows": rows} | ({} if mode == "choice" else {"by": by}),
        }
    if chance.random() < 0.25:
        seasons = {day: {"J": str(base())} for day in chance.sample(["03-01", "05-15", "10-01"], chance.choice([2, 3]))}
        price |= {"formula": f"J + {price['formula']}", "seasons": seasons}
    return {key: value for key, value in price.items() if value}


def random_rules(chance):
    return {
        "min_kw": chance.choice([5, 10, 14]),
        "kw_step": chance.choice([0.1, 0.5, 1, 5]),
        "kwh_per_tonne": chance.choice([710, 625]),
        "min_kwh": chance.choice([0, 0, 9000, 25000]),
        "min_hours": chance.choice([0, 0, 600]),
        "prorate": chance.choice(["days", "months"]),
    }


def _in_place_of(old, new):
    """A change keeps what it does not name, so all that the new price lacks is removed."""
    gone = dict.fromkeys(old.keys() - new.keys())
    seasons = {"seasons": dict.fromkeys(old.get("seasons", ())) | new["seasons"]} if "seasons" in new else {}
    return gone | new | seasons


def random_tariff(chance):
    prices = {
        "GP": random_price(chance, LOAD + FLAT),
        "AP": random_price(chance, ENERGY),
        "MP": random_price(chance, FLAT),
        "WP": random_price(chance, [*FLAT, "EUR"], per="flow"),
        "S": random_price(chance, ENERGY) | {"billed": False},
    }
    edits = [
        random_rules(chance),
        dict([chance.choice(list(random_rules(chance).items()))]),
        {"prices": {"MP": None}},
        {"prices": {"EP": random_price(chance, ENERGY)}},
        {"prices": {"GP": _in_place_of(prices["GP"], random_price(chance, LOAD + FLAT))}},
        {"prices": {"S": {"billed": True}}},
    ]
    days = sorted({random_day(chance, FIRST + timedelta(40)) for _ in range(4)})
    changes = [
        {"from": day, "kind": "agreement", "reason": "Grund"} | edit
        for day, edit in zip(days, chance.sample(edits, 4), strict=False)
    ]
    start = random_day(chance)
    concession = {"price": "AP", "from": start, "until": random_day(chance, start), "percent": 10, "reason": "Grund"}
    return random_rules(chance) | {
        "format": 1,
        "name": "Tarif",
        "valid_from": FIRST,
        "quantities": {"flow": {"name": "Durchfluss", "unit": "l/h", "default": 250}},
        "inputs": {"X": {"series": "m"}},
        "prices": prices,
        "concessions": [concession | ({"band": chance.randint(1, 3)} if "bands" in prices["AP"] else {})],
        "changes": changes,
    }


def project_files(tariffs):
    files = {f"data/tariffs/{name}.yaml": yaml.safe_dump(tariff, sort_keys=False) for name, tariff in tariffs.items()}
    return (
        series("m", "monthly", months())
        | files
        | {"data/utility.yaml": f"format: 1\nname: Werke\nexample: true\nas_of: {LAST}\n"}
    )


def random_customer(chance, tariff):
    """Round figures are frequent, because they meet the edges of bands and give ties."""
    kwh = chance.choice([0, 5000, 20000, 27000, 50 * chance.randint(1, 900), Decimal(chance.randint(1, 900000)) / 10])
    customer = {
        "kw": chance.choice([0, 10, Decimal("12.5"), 15, 40, Decimal(chance.randint(1, 900)) / 10]),
        "kwh": kwh,
        "flow": chance.choice([0, 100, 250, chance.randint(1, 900)]),
        "choices": {
            symbol: chance.randint(1, 3)
            for symbol, price in tariff["prices"].items()
            if price.get("bands", {}).get("mode") == "choice" and symbol in ("AP", "WP")
        },
    }
    if chance.random() < 0.2:
        return customer
    since = random_day(chance)
    until = max(since, random_day(chance, since) - timedelta(1))
    days = sorted({random_day(chance, since, until) for _ in range(chance.choice([0, 0, 1, 3]))} - {until})
    readings = dict(zip(days, sorted(chance.randint(0, int(kwh)) for _ in days), strict=True))
    return customer | {
        "from": since,
        "to": until,
        "split": chance.choice(["days", "degree-days"]),
        "readings": readings,
    }


def arguments(customer):
    """The customer on the command line."""
    words = [f"--{key}={customer[key]}" for key in ("kw", "kwh", "from", "to", "split") if key in customer]
    words += [f"--reading={day}={kwh}" for day, kwh in reversed(customer.get("readings", {}).items())]
    words += [f"--band={symbol}={row}" for symbol, row in customer["choices"].items()]
    return [*words, f"--quantity=flow={customer['flow']}"]
