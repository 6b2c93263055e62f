"""A generated tariff with invented figures, and what follows from its file without any pricing."""

from datetime import date
from decimal import Decimal
from random import Random
from typing import NamedTuple

import yaml

from tests.agreement.facts import DAY

TARIFF = "t"
FIRST, APRIL, JULY = date(2024, 1, 1), date(2024, 4, 1), date(2024, 7, 1)
MEASURES = {"kw": "kW", "kwh": "kWh im Jahr"}


class Row(NamedTuple):
    """A price, or one of its bands. `customers` is a choice's name, or (above, up to), or None for all."""

    symbol: str
    number: int | None
    name: str
    band: str
    unit: str
    billed: bool
    is_gross: bool
    gross_places: int | None
    measure: str | None = None
    customers: str | tuple | None = None

    @property
    def label(self):
        return f"{self.name}, {self.band}" if self.band else self.name

    @property
    def is_money(self):
        return self.unit.startswith(("ct", "EUR"))

    def covers(self, other):
        if (self.symbol, self.unit, self.measure) != (other.symbol, other.unit, other.measure):
            return False
        if isinstance(self.customers, tuple):
            return self.customers[0] <= other.customers[0] and other.customers[1] <= self.customers[1]
        return self.customers == other.customers


class Case:
    """Starts as a plain tariff of four prices. The functions in features.py add to it."""

    def __init__(self, seed):
        self.rng = Random(seed)
        self.features = set()
        self.files = {"data/utility.yaml": "format: 1\nname: Beispielwerk\n"}
        self.planted = []  # facts that a feature knows to hold
        self.reliefs = []  # (symbol, band number or None, first day, last day) of each concession that bites
        self.is_published = False
        self.own_keys = ()  # if there are any, all other keys stand in a clause file
        self._starts = {FIRST, APRIL, JULY}
        self._free = [
            date(2024, month, day) for month in range(2, 9) for day in (1, 11, 21) if (month % 3, day) != (1, 1)
        ]
        self._last = JULY
        self.rng.shuffle(self._free)
        for name in ("gas", "waerme", "geraete"):
            self.add_series(name)
        self.tariff = {
            "format": 1,
            "name": "Beispieltarif",
            "valid_from": FIRST,
            "constants": {"AP_0": self.amount(8, 14), "GP_0": self.amount(40, 60)},
            "inputs": {
                "G": {"name": "Erdgas", "series": "gas", "mean": [-3, -1], "base": 100, "role": "fuel"},
                "K": {"name": "Gas mit Transport", "formula": "G + 5", "base": 105},
                "W": {"name": "Wärmemarkt", "series": "waerme", "mean": [-6, -4], "base": 100, "role": "market"},
                "I": {"name": "Geräte", "series": "geraete", "at": -2, "base": 100, "role": "cost"},
            },
            "prices": {
                "AP": self.price("Arbeitspreis", "ct/kWh", "quarterly", "AP_0 * (0.2 + 0.5 * K/K_0 + 0.3 * W/W_0)"),
                "EP": self.price("Emissionspreis", "EUR/MWh", "quarterly", f"{self.amount(5, 9)} * G/G_0"),
                "UP": self.price("Umlagepreis", "ct/kWh", "never", self.amount(1, 2)),
                "GP": self.price("Grundpreis", "EUR/kW/a", ["01-01", "07-01"], "GP_0 * (0.4 + 0.6 * I/I_0)"),
            },
            "changes": [],
            "concessions": [],
        }

    def use(self, feature):
        if feature.__name__ not in self.features:
            self.features.add(feature.__name__)
            feature(self)

    def amount(self, low, high):
        return str(Decimal(self.rng.randint(low * 100, high * 100)).scaleb(-2))

    def price(self, name, unit, adjusts, formula):
        return {"name": name, "unit": unit, "adjusts": adjusts, "formula": formula, "round": self.rng.choice([2, 3])}

    def add_series(self, name, unit="2020=100"):
        months = [f"{year}-{month:02}" for year in (2023, 2024) for month in range(1, 13)][:18]
        rows = "".join(f"{month},{Decimal(self.rng.randint(850, 1400)).scaleb(-1)}\n" for month in months)
        self.files[f"data/series/{name}.yaml"] = f"name: Reihe {name}\nkind: monthly\nunit: {unit}\n"
        self.files[f"data/series/{name}.csv"] = f"period,value\n{rows}"

    def new_day(self, starts_sheet=True, before=date.max):
        """A day on which nothing else happens."""
        day = next(day for day in self._free if day < before)
        self._free.remove(day)
        self._last = max(self._last, day)
        if starts_sheet:
            self._starts.add(day)
        return day

    def change(self, kind="agreement", day=None, **keys):
        day = day or self.new_day()
        self.tariff["changes"].append({"from": day, "kind": kind, "reason": "Beispiel", **keys})
        return day

    @property
    def today(self):
        """Soon after the last event, so that the home page and the price page show that."""
        return self._last + 3 * DAY

    @property
    def days(self):
        """The first day of each sheet."""
        return sorted(self._starts)

    @property
    def side(self):
        return "net" if self.tariff.get("audience") == "business" else "gross"

    def days_within(self, since, until):
        return [day for day in self.days if since <= day <= (until or date.max)]

    def rows(self, day):
        prices = dict(self.tariff["prices"])
        for change in sorted(self.tariff["changes"], key=lambda change: change["from"]):
            for symbol, keys in change.get("prices", {}).items() if change["from"] <= day else ():
                prices[symbol] = keys and prices.get(symbol, {}) | keys
        return [row for symbol, price in prices.items() if price for row in _rows(symbol, price)]

    def label(self, day, symbol, number):
        labels = {(row.symbol, row.number): row.label for row in self.rows(day)}
        return labels.get((symbol, number), f"{symbol} {number}, which the tariff does not have")

    def write(self, root):
        tariff = {key: value for key, value in self.tariff.items() if value != []}
        documents = {f"data/tariffs/{TARIFF}.yaml": tariff}
        if self.own_keys:
            own = {"format": 1, "extends": "k"} | {key: tariff.pop(key) for key in self.own_keys if key in tariff}
            documents = {f"data/tariffs/{TARIFF}.yaml": own, "data/clauses/k.yaml": tariff}
        texts = {
            name: yaml.dump(each, Dumper=_Dumper, sort_keys=False, allow_unicode=True)
            for name, each in documents.items()
        }
        for name, content in (self.files | texts).items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(content, encoding="utf-8")


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


def _rows(symbol, price):
    whole = Row(
        symbol,
        None,
        price["name"],
        "",
        price["unit"],
        price.get("billed", True),
        price.get("basis") == "gross",
        price.get("round_gross"),
    )
    if "bands" not in price:
        yield whole
        return
    bands, above = price["bands"], 0
    for number, row in enumerate(bands["rows"], 1):
        if bands["mode"] == "choice":
            yield whole._replace(number=number, band=row["name"], customers=row["name"])
            continue
        by, up_to = bands.get("by", "kw"), row.get("up_to")
        limits = [f"{word} {limit:,}".replace(",", ".") for word, limit in (("über", above), ("bis", up_to)) if limit]
        band = " ".join([*limits, MEASURES[by]])
        yield whole._replace(number=number, band=band, measure=by, customers=(above, up_to or Decimal("Infinity")))
        above = up_to
