"""Known values in generated layouts, notations and units come in exactly, or are refused. SHEETS sets how many."""

import csv
import io
import os
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest

from fwpub.model.figures import Figure
from fwpub.model.findings import DataError
from fwpub.model.periods import Period
from fwpub.model.series import Observation, SeriesInfo
from fwpub.sources.formats.detection import read_download
from fwpub.sources.matching import feed_of
from fwpub.sources.merging import merge
from fwpub.sources.narrowing import Choice
from tests.support.layouts import workbook

SHEETS = int(os.environ.get("SHEETS", "1500"))
MONTHS = ["Januar", "Februar", "März", "April", "Mai", "Juni", "Juli", "August", "September", "Oktober", "Nov.", "Dez"]
# For each unit: the size and places of its values, how headings spell it, and units that it could be taken for.
UNITS = {
    "2020=100": (110, [1], ["(2020=100)", "2020 = 100"], ["(2015=100)", "in EUR"]),
    "EUR/MWh": (35, [2, 3], ["€/MWh", "[Euro je MWh]"], ["[Eurocent/kWh]", "USD/MWh", "p/th"]),
    "ct/kWh": (4, [2, 3], ["(Cent/kWh)", "in ct je kWh"], ["EUR/MWh", "€/kWh"]),
    "EUR/Monat": (3000, [0, 0, 2], ["in €", "(EUR/Monat)"], ["€/h", "in TEUR"]),
    "EUR": (1990, [0], ["in Euro"], ["CHF"]),
}
PERIODS = {
    "monthly": ["{d:%Y-%m}", "{d:%m/%Y}", "{name} {d:%Y}", "{name} {d:%y}", "{d:%d.%m.%Y}", "{d:%d/%m/%Y}"],
    "quarterly": ["{d:%Y}-Q{q}", "Q{q}/{d:%y}", "{q}. Quartal {d:%Y}", "{d:%d.%m.%Y}"],
    "yearly": ["{d:%Y}", "{d:%d.%m.%Y}"],
    "daily": ["{d:%Y-%m-%d}", "{d:%d.%m.%Y}", "{d:%d.%m.%y}", "{d.day}. {name} {d:%Y}"],
}
PRODUCTS = {"Q1-26": "2026-Q1", "Cal-27": "2027", "Win-26": "2026-WIN", "Summer 2026": "2026-SUM", "Mar 26": "2026-03"}


@dataclass
class Sheet:
    rng: Random
    known: dict = field(default_factory=dict)  # by period and delivery
    mistyped: int = 0

    def __post_init__(self):
        rng = self.rng
        self.kind, self.unit = rng.choice(list(PERIODS)), rng.choice(list(UNITS))
        self.level, places, own, others = UNITS[self.unit]
        self.places, self.is_english, self.is_grouped = rng.choice(places), rng.random() < 0.4, rng.random() < 0.6
        self.is_other_unit = rng.random() < 0.1
        self.stated = rng.choice(others if self.is_other_unit else [*own, "", ""])
        self.spelling, self.is_workbook = rng.choice(PERIODS[self.kind]), rng.random() < 0.05
        self.name, self.time = ("Price", "Date") if self.is_english else ("Preis", "Datum")

    def days(self):
        count, first = self.rng.randint(1, 8), self.rng.randint(0, 11)
        if self.kind == "daily":
            days = (date(2024, 6, 3) + timedelta(first + offset) for offset in range(count + 2))
            return [day for day in days if day.weekday() < 5]
        step = {"monthly": 1, "quarterly": 3, "yearly": 12}[self.kind]
        return [date(2000 + index * step // 12, index * step % 12 + 1, 1) for index in range(first, first + count)]

    def period(self, day):
        return self.spelling.format(d=day, name=MONTHS[day.month - 1], q=(day.month + 2) // 3)

    def number(self, level=None):
        scale = 10**self.places
        value = Decimal(int((level or self.level) * scale * self.rng.uniform(0.95, 1.1))).scaleb(-self.places)
        text = f"{value:,}" if self.is_grouped else str(value)
        text = text if self.is_english else text.translate(str.maketrans(",.", ".,"))
        return value, float(value) if self.is_workbook and self.rng.random() < 0.8 else text

    def value(self, day, product=None):
        if self.rng.random() < 0.08:
            return self.rng.choice(["", "n/a", "#NV", "..."])
        value, cell = self.number()
        self.known[day, PRODUCTS.get(product)] = value
        return cell

    def noise(self):
        """A further column: its heading, and what fills a cell."""
        return self.rng.choice(
            [
                ("Volume", lambda: self.rng.choice(["54,000", "1,234,567", "2160"])),
                ("Volumen", lambda: self.rng.choice(["54.000", "7", "1.234,5"])),
                ("Vorjahr", lambda: self.number(self.level * 2)[1]),
                ("Bemerkung", lambda: self.rng.choice(["", "geprüft", "siehe Nr. 4"])),
                ("Anderes", lambda: self.rng.choice(["#DIV/0!", "1,5", "-"])),
            ]
        )

    def down(self, heading):
        products = self.rng.sample(list(PRODUCTS), 2) if self.kind == "daily" and self.rng.random() < 0.6 else [None]
        is_long = bool(products[0]) and self.rng.random() < 0.5
        columns = [(heading, lambda day, product: self.value(day, product))]
        if products[0] and not is_long:
            columns = [(f"{name} {heading}", lambda day, _, name=name: self.value(day, name)) for name in products]
        for name, fill in dict(self.noise() for _ in range(self.rng.randint(0, 2))).items():
            columns.insert(self.rng.randint(0, len(columns)), (name, lambda day, product, fill=fill: fill()))
        columns[:0] = [("Produkt", lambda day, product: product)] if is_long else []
        keys = [(day, product) for day in self.days() for product in (products if is_long else [None])]
        rows = [[self.period(key[0]), *(fill(*key) for _name, fill in columns)] for key in keys]
        if self.rng.random() < 0.1 and "%Y" in self.spelling:
            row = self.rng.choice(rows)
            row[0], self.mistyped = row[0].replace("20", "200", 1) + "1", 1
        rows = rows[:: self.rng.choice([1, -1])]
        for extra in (["___"], [], ["Mittelwert", *[""] * is_long, self.number()[1]]) if not is_long else ():
            rows.insert(self.rng.randint(1, len(rows)), extra) if self.rng.random() < 0.15 else None
        return [[self.time, *(name for name, _fill in columns)], *rows]

    def across(self, heading):
        days = self.days()
        rows = [
            [heading, *(self.value(day) or "..." for day in days)],
            ["Anderes", *(self.number(7)[1] for _day in days)],
        ]
        return [["Reihe", *map(self.period, days)], *rows[:: self.rng.choice([1, -1])]]

    def content(self):
        rng, in_title = self.rng, self.rng.random() < 0.3
        layout = self.across if rng.random() < 0.25 else self.down
        rows = layout(self.name if in_title else f"{self.name} {self.stated}".strip())
        above = [[f"Übersicht {self.stated}"]] if in_title else rng.choice([[], [["Einkauf"], []]])
        rows = [*above, *rows, *rng.choice([[], [[], ["Quelle: Makler"]], [["Stand: 15.02.2025"]]])]
        if self.is_workbook:
            return workbook({"Tabelle1": rows})
        text = io.StringIO()
        csv.writer(text, delimiter=rng.choice(",\t" if self.is_english else ";;\t")).writerows(rows)
        return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"]))


def outcome(seed):
    sheet = Sheet(Random(seed))
    content, info = sheet.content(), SeriesInfo("s", "S", sheet.kind, sheet.unit)
    stored = [Observation(Period.of("1999"), Figure.of(str(sheet.level)))] * (seed % 2)
    try:
        feed = feed_of(read_download(content, "f"), info, Choice(None, (sheet.name,)))
        change = merge(info, "", "s.csv", [feed.batch(stored, example=False)], example=False)
    except DataError as refusal:
        is_sound = sheet.known and not (sheet.is_other_unit or sheet.mistyped)
        return f"refused though sound: {refusal.findings[0].code}" if is_sound else "refused"
    rows = (row for row in change.added if row.figure)
    got = {(row.period.start, row.delivery and str(row.delivery)): Decimal(str(row.figure)) for row in rows}
    assert not (got and sheet.is_other_unit), (seed, content)
    assert got.items() <= sheet.known.items(), (seed, content)
    if len(got) < len(sheet.known):
        assert sheet.mistyped, (seed, content)
        assert any(each.reason in ("unreadable", "other-series") for each in change.passed_over), (seed, content)
    return "exact"


@pytest.mark.parametrize("first", range(0, SHEETS, 500))
def test_exactly_the_known_values_or_a_refusal(first):
    outcomes = Counter(map(outcome, range(first, first + 500)))
    assert outcomes["exact"] > 350, outcomes
