"""A small project whose figures can be checked in the head, and the pieces to vary it."""

from datetime import date, timedelta

TARIFF, UTILITY = "data/tariffs/t.yaml", "data/utility.yaml"


def series(id_, kind, table, keys=""):
    """A series. Spaces in `table` separate its lines."""
    return {
        f"data/series/{id_}.yaml": f"name: Reihe\nkind: {kind}\nunit: EUR/MWh\n{keys}",
        f"data/series/{id_}.csv": "".join(f"{line}\n" for line in table.split()),
    }


def months(first_value=1, without=""):
    """2023 to 2025, rising by one each month. From the default start, January 2024 is 13."""
    rows = {f"{2023 + index // 12}-{index % 12 + 1:02}": first_value + index for index in range(36)}
    return "period,value " + " ".join(f"{key},{value}" for key, value in rows.items() if key not in without.split())


def weekdays(first, last, without=""):
    """A row for each Monday to Friday, whose value is the day of the month."""
    start = date.fromisoformat(first)
    days = [start + timedelta(offset) for offset in range((date.fromisoformat(last) - start).days + 1)]
    rows = [f"{day},{day.day}" for day in days if day.weekday() < 5 and f"{day:%m-%d}" not in without.split()]
    return "period,value " + " ".join(rows)


def price(formula, id_="P", **keys):
    """A price's lines. A key set to None is left out."""
    keys = {"name": "Preis", "unit": "EUR/MWh", "adjusts": "quarterly", "formula": formula, "round": 2} | keys
    return f"  {id_}:\n" + "".join(f"    {key}: {value}\n" for key, value in keys.items() if value is not None)


def tariff(formula="X", rest="", x="{series: m, base: 10}", valid_from="2024-01-01", **keys):
    """A tariff with the price P and the input X. `rest` follows P, so it may go on with further prices."""
    head = f"format: 1\nname: Tarif\nvalid_from: {valid_from}\ninputs:\n  X: {x}\nprices:\n"
    return series("m", "monthly", months()) | {TARIFF: head + price(formula, **keys) + rest + "\n"}


def edited(files, old, new, path=TARIFF):
    assert files[path].count(old) == 1, old
    return files | {path: files[path].replace(old, new)}


def with_y(files, spec):
    return edited(files, "inputs:\n", f"inputs:\n  Y: {spec}\n")


def change(edit, day="2024-05-10", kind="agreement"):
    """One item of `changes`."""
    return f"  - from: {day}\n    kind: {kind}\n    reason: Grund\n    {edit}\n"


def changes(*items):
    return "changes:\n" + "".join(items)


def concessions(*items):
    return "concessions:\n" + "".join(f"  - {{reason: Grund, {item}\n" for item in items)


def reading(kind, table, keys="", series_keys="", **price_keys):
    """A tariff whose price is the value that an input with `keys` takes from this series."""
    spec = f"{{series: s, {keys}}}" if keys else "{series: s}"
    return tariff(x=spec, **price_keys) | series("s", kind, table, series_keys)


def bands(*rows, mode="tier"):
    return f"{{mode: {mode}, rows: [{', '.join(rows)}]}}"


TWO_BANDS = bands("{up_to: 10, N: 5}", "{N: 7}")
