"""Seeded random series, inputs and formulas, and the files that hold them."""

import re
from datetime import date
from fractions import Fraction

from tests.oracle.arithmetic import printed
from tests.oracle.windows import DAY, is_open, moved, period_of

PLAIN = re.compile(r"-?\w[\w./-]*")
SCHEDULES = ["monthly", "quarterly", "yearly", ["04-01", "10-01"], ["02-15", "07-01", "11-30"], "never"]
ROUNDINGS = ["0", "1", "2", "2", "3", "4", {"step": "0.05"}, {"step": "0.25"}, {"step": "0.002"}, {"step": "5"}]


def decimal(rng, low, high, places):
    return printed(Fraction(rng.randint(low * 10**places, high * 10**places), 10**places), places)


def day_between(rng, first, last):
    return first + rng.randint(0, (last - first).days) * DAY


def status(rng):
    return rng.choices(["", "final", "provisional", "example"], [60, 30, 3, 1])[0]


def periodic_series(rng, kind, unpublished=0):
    periods = sorted({period_of(moved(date(2016, 1, 1), offset), kind) for offset in range(12 * 12)})
    rows = [{"period": period, "value": decimal(rng, 80, 160, 1), "status": status(rng)} for period in periods]
    for row in rows[1:]:
        if rng.randint(1, 100) <= unpublished:
            row.update(value="", status="unpublished")
    return {"kind": kind, "rows": rows}


def step_series(rng):
    firsts = [date(2016, 1, 1)]
    while firsts[-1].year < 2028:
        firsts.append(rng.choice([moved(firsts[-1].replace(day=1), rng.randint(1, 7)), firsts[-1] + 100 * DAY]))
    untils = [rng.choice(["", str(following - DAY)]) for following in firsts[1:]] + ["open"]
    rows = [
        {
            "from": str(first),
            "until": until,
            "value": decimal(rng, 80, 160, 2),
            "announced": str(rng.choice([moved(first, -1), first + rng.randint(-90, 20) * DAY])),
            "status": status(rng),
        }
        for first, until in zip(firsts, untils, strict=True)
    ]
    return {"kind": "step", "rows": rows}


def daily_series(rng, first, last, deliveries=(None,), calendar=None):
    series = {"kind": "daily", "calendar": calendar or rng.choice(["eex", "weekdays"])}
    series["closed"] = sorted({str(day_between(rng, first, last)) for _ in range(25)})
    days = [first + offset * DAY for offset in range((last - first).days + 1)]
    series["rows"] = [
        {"period": str(day), "value": decimal(rng, 80, 160, 2)} | ({"delivery": delivery} if delivery else {})
        for delivery in deliveries
        for day in days
        if is_open(series, day) or rng.randint(1, 2 if calendar == "irregular" else 20) == 1
    ]
    return series


def formula(rng, names, depth=3, comma=False):
    """A formula over names with positive values. It only divides by what is positive too."""

    def leaf():
        literal = decimal(rng, 1, 9, rng.choice([0, 1, 2, 4])).replace(".", "," if comma else ".")
        return rng.choice([literal, f"{rng.randint(1, 120)}%", rng.choice(names), rng.choice(names)])

    def part():
        return formula(rng, names, depth - 1, comma)

    if depth == 0:
        return leaf()
    shapes = [
        lambda: f"{part()} {rng.choice('+-−')} {part()}",
        lambda: f"{part()} - {leaf()} - {leaf()}",
        lambda: f"{leaf()} {rng.choice('*×·')} {part()}",
        lambda: f"({part()}) / {leaf()} / {leaf()}",
        lambda: f"[{part()}]/({leaf()} + {leaf()})*{leaf()}",
        lambda: f"(-{leaf()} + {part()})",
        lambda: f"{rng.choice(['min', 'max'])}({'; '.join(part() for _ in range(rng.randint(2, 3)))})",
        lambda: f"{rng.choice(['round', 'trunc'])}({part()}; {rng.randint(0, 4)})",
    ]
    return rng.choice(shapes)()


def price(formula, adjusts, rounding):
    return {"name": "Preis", "unit": "EUR/MWh", "adjusts": adjusts, "formula": formula, "round": rounding}


def tariff(valid_from, **keys):
    return {"format": "1", "name": "Tarif", "valid_from": str(valid_from), **keys}


def as_yaml(value, indent=""):
    if isinstance(value, str):
        return f" {value}\n" if PLAIN.fullmatch(value) else f' "{value}"\n'
    if isinstance(value, dict):
        return "\n" + "".join(f"{indent}{key}:{as_yaml(item, indent + '  ')}" for key, item in value.items())
    return "\n" + "".join(f"{indent}-{as_yaml(item, indent + '  ')}" for item in value)


def files(rng, tariff, series):
    """The project's files. Rows and columns come in any order."""
    texts = {"data/utility.yaml": "format: 1\nname: Werk\nexample: true\n", "data/tariffs/t.yaml": as_yaml(tariff)}
    for id_, one in series.items():
        keys = {key: value for key, value in one.items() if key != "rows"}
        texts[f"data/series/{id_}.yaml"] = as_yaml({"name": "Reihe", "unit": "EUR/MWh", **keys})
        columns = rng.sample(list(one["rows"][0]), len(one["rows"][0]))
        lines = [[row[column] for column in columns] for row in rng.sample(one["rows"], len(one["rows"]))]
        texts[f"data/series/{id_}.csv"] = "".join(",".join(line) + "\n" for line in [columns, *lines])
    return texts
