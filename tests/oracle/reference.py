"""The reference engine: what `fwpub prices --json` should say about a valid project. Plain and slow on purpose."""

import csv
from datetime import date
from fractions import Fraction

import yaml

from tests.oracle.arithmetic import evaluate, number, places_of, printed, rounded, rule_places, to_places
from tests.oracle.terms import adjusted_on, changes_of, month_days, starts, terms_on, written_out
from tests.oracle.windows import DAY, latest, observe

LAST_YEAR = 2029


def read_yaml(path):
    return yaml.load(path.read_text(encoding="utf-8"), Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def read_tariff(path):
    own = read_yaml(path)
    return (
        written_out(read_yaml(path.parent.parent / f"clauses/{own['extends']}.yaml"), own) if "extends" in own else own
    )


def read_project(root):
    """A reference engine for each tariff of the project."""
    series = {}
    for path in (root / "data/series").glob("*.yaml"):
        rows = csv.DictReader(path.with_suffix(".csv").read_text(encoding="utf-8").splitlines())
        series[path.stem] = read_yaml(path) | {"rows": list(rows)}
    return {path.stem: Reference(read_tariff(path), series) for path in (root / "data/tariffs").glob("*.yaml")}


def vat_rate(day, kind):
    if kind == "none":
        return 0
    if date(2020, 7, 1) <= day <= date(2020, 12, 31):
        return 5 if kind == "reduced" else 16
    if kind == "reduced":
        return 7
    return 7 if kind == "heat" and date(2022, 10, 1) <= day <= date(2024, 3, 31) else 19


def scaled(amount, factor, places=None):
    places = max(2, places_of(amount)) if places is None else int(places)
    return printed(to_places(number(amount) * factor, places), places)


def both_sides(amount, price, day):
    """Net and gross as text, from the one that the price states."""
    factor = Fraction(100 + vat_rate(day, price.get("vat", "heat")), 100)
    if price.get("basis") == "gross":
        return scaled(amount, 1 / factor), amount
    return amount, scaled(amount, factor, price.get("round_gross"))


class Period:
    """One band of one price in one season, from the day that a period would start without seasons."""

    def __init__(self, reference, name, start, band, season):
        self.reference, self.name, self.start, self.band = reference, name, start, band
        self.price = terms_on(reference.tariff, start)["prices"][name]
        self.adjusted_on = adjusted_on(self.price, start)
        self.terms = terms_on(reference.tariff, start, reference.last_adjustment(name, start))
        self.row = self.price["bands"]["rows"][band - 1] if band else {}
        self.row = self.row | (self.price["seasons"][season] if season else {})
        self.inputs, self.statuses = {}, set()
        if given := self.price.get("given", {}).get(str(start)):
            exact = number(given[band - 1] if band else given)
        else:
            try:
                exact = evaluate(self.price["initial" if self.is_initial() else "formula"], self.value, self.previous)
            except LookupError:
                self.statuses = {"advance"}
                exact = evaluate(self.price["advance"], self.value, self.previous)
        self.net = rounded(exact, self.price["round"])

    def is_initial(self):
        tariff = self.reference.tariff
        stated = [c["from"] for c in changes_of(tariff) if "initial" in c.get("prices", {}).get(self.name, {})]
        return "initial" in self.price and str(self.start) in [tariff["valid_from"], *stated]

    def value(self, name):
        if name in self.row:
            return number(self.row[name])
        if name in self.terms["constants"]:
            self.statuses.add(self.terms["constants"][name].get("status"))
            return number(self.terms["constants"][name]["value"])
        if name in self.terms["prices"]:
            other = self.reference.period(name, self.start)
            self.statuses |= other.statuses
            sides = both_sides(
                printed(other.net, rule_places(other.price["round"])), self.terms["prices"][name], self.start
            )
            return number(sides[self.price.get("basis") == "gross"])
        if name in self.terms["inputs"]:
            self.inputs[name] = self.input(name, self.adjusted_on)
            return self.inputs[name]
        return number(self.terms["inputs"][name.removesuffix("_0")]["base"])

    def input(self, name, day):
        spec = self.terms["inputs"][name]
        if str(day) in spec.get("given", {}):
            value = number(spec["given"][str(day)])
        elif "formula" in spec:
            inputs = self.terms["inputs"]
            value = evaluate(spec["formula"], lambda n: self.input(n, day) if n in inputs else self.value(n))
        else:
            value, rows = observe(spec, self.reference.series[spec["series"]], day)
            self.statuses |= {row.get("status") for row in rows}
        return rounded(value, spec["round"]) if "round" in spec else value

    def previous(self, name):
        # Without records, what the period before used is what unchanged terms give for its adjustment date.
        before = self.reference.period(self.name, self.start - DAY, self.band)
        self.statuses |= before.statuses & {"example"} if name == self.name else set()
        return before.net if name == self.name else self.input(name, before.adjusted_on)


class Reference:
    def __init__(self, tariff, series):
        self.tariff, self.series = tariff, series
        self.known_starts, self.known_periods = {}, {}

    def starts(self, name):
        if name not in self.known_starts:
            self.known_starts[name] = starts(self.tariff, name, LAST_YEAR)
        return self.known_starts[name]

    def last_adjustment(self, name, day):
        """The last day on which the price really adjusted, under the schedule that it had then."""
        first, *later = [start for start in self.starts(name) if start <= day and name in self.names_on(start)]
        adjusted = [s for s in later if f"{s:%m-%d}" in month_days(terms_on(self.tariff, s)["prices"][name])]
        return max([first, *adjusted])

    def names_on(self, day):
        return terms_on(self.tariff, day)["prices"].keys()

    def period(self, name, day, band=None):
        key = (name, max(start for start in self.starts(name) if start <= day), band)
        seasons = terms_on(self.tariff, day)["prices"][name].get("seasons")
        key += (f"{latest(day, list(seasons)):%m-%d}" if seasons else None,)
        if key not in self.known_periods:
            self.known_periods[key] = Period(self, *key)
        return self.known_periods[key]

    def in_force(self, day):
        return self.tariff["valid_from"] <= str(day) <= self.tariff.get("valid_until", "9999")

    def prices(self, day):
        prices = terms_on(self.tariff, day)["prices"] if self.in_force(day) else {}
        return {
            (name, band): self.price(self.period(name, day, band), day)
            for name, price in prices.items()
            for band in (range(1, len(price["bands"]["rows"]) + 1) if "bands" in price else [None])
        }

    def price(self, period, day):
        places = rule_places(period.price["round"])
        billed = terms_on(self.tariff, day)["prices"][period.name]
        net, gross = both_sides(
            printed(rounded(self.conceded(period, day), period.price["round"]), places), billed, day
        )
        years = (day.year - 1, day.year, day.year + 1)
        seasons = [date.fromisoformat(f"{year}-{text}") for year in years for text in billed.get("seasons", ())]
        ends = [str(start - DAY) for start in [*self.starts(period.name), *seasons] if start > day]
        ends += [self.tariff["valid_until"]] if "valid_until" in self.tariff else []
        rate = vat_rate(day, billed.get("vat", "heat"))
        return {
            "unit": period.row.get("unit", period.price["unit"]),
            "adjusted_on": str(period.adjusted_on),
            "since": str(max([period.start, *(start for start in seasons if start <= day)])),
            "until": min(ends, default=None),
            "net": net,
            "formula_net": both_sides(printed(period.net, places), billed, day)[0],
            "vat": str(rate),
            "gross": gross,
            "status": next(
                (status for status in ("example", "advance", "provisional") if status in period.statuses), "final"
            ),
        }

    def conceded(self, period, day):
        for concession in self.tariff.get("concessions", []):
            applies = concession["price"] == period.name and concession.get("band") in (None, str(period.band))
            if applies and concession["from"] <= str(day) <= concession["until"]:
                if "cap" in concession:
                    return min(period.net, number(concession["cap"]))
                if "minus" in concession:
                    return period.net - number(concession["minus"])
                return period.net * (1 - number(concession["percent"]) / 100)
        return period.net

    def fees(self, day):
        fees = terms_on(self.tariff, day)["fees"] if self.in_force(day) else {}
        return {name: fee_amounts(fee, vat_rate(day, fee.get("vat", "standard"))) for name, fee in fees.items()}


def fee_amounts(fee, rate):
    """Net and gross by value: how many places a stated amount is shown with is not laid down."""
    factor = Fraction(100 + rate, 100)
    if "net" in fee:
        return number(fee["net"]), number(scaled(fee["net"], factor))
    if "gross" in fee:
        return number(scaled(fee["gross"], 1 / factor)), number(fee["gross"])
    return None, None
