"""`explain` tells of a whole period, so its earlier price and fuel share belong to the period's first day."""

import re
from datetime import date
from decimal import Decimal

from tests.agreement.cases import TARIFF
from tests.agreement.facts import GIVEN, Fact
from tests.agreement.readers import fields, german

KINDS = {"net", "gross", "vat", "earlier net", "fuel share", "origin", "value", "given", "concession", "published"}
KINDS |= {"period"}
_FIGURE = r"(-?\d+(?:\.\d+)?)"


def read(run):
    seen = []
    for sheet in run.case.days:
        for row in run.json("prices", "--on", sheet)["prices"]:
            if row not in seen:
                seen.append(row)
                yield from _explained(run, sheet, row["price"], row["band"])


def _explained(run, sheet, symbol, band):
    label = run.case.label(sheet, symbol, band)
    name, command = label.partition(",")[0], ("explain", TARIFF, symbol, "--band", band or 1, "--on", sheet)
    heading, *values, result, change = run.fwpub(*command).split("\n\n")
    days = re.search(r"Holds from (?P<since>[\d-]+)(?: to (?P<until>[\d-]+))?", heading)
    start, _ = period = fields.span(days)
    yield Fact("period", sheet, name, period)
    published = re.search(r"Published on ([\d-]+)", heading)
    yield Fact("published", sheet, "", published and date.fromisoformat(published[1]))
    for value in values:
        input_, figure = re.match(rf"(\w+) = {_FIGURE}", value).groups()
        yield Fact("origin", sheet, f"{name}: {input_}", _origin(value))
        yield Fact("value", sheet, f"{name}: {input_}", german.cut(Decimal(figure)))
    stated, derived = ("gross", "net") if result.partition("\n")[0].endswith("gross") else ("net", "gross")
    yield Fact(stated, sheet, label, _figure(f"{symbol} = {_FIGURE}", result))
    yield Fact("vat", sheet, label, _figure(f"With(?:out)? {_FIGURE} % VAT", result))
    yield Fact(derived, sheet, label, _figure(f"VAT: .* rounded {_FIGURE}", result))
    yield Fact("given", sheet, label, "Taken over" in result)
    yield Fact("concession", sheet, label, "Concession" in result)
    yield Fact(f"earlier {stated}", start, label, _figure(rf"The {stated} on \S+ was {_FIGURE}", change))
    yield Fact("fuel share", start, label, _figure(f"Fuel share: {_FIGURE}", change))
    if start == sheet:
        content = run.json(*command)
        for kind, field in (("net", "net"), ("earlier net", "previous_net"), ("fuel share", "fuel_share")):
            yield Fact(kind, sheet, label, fields.decimal(content[field]))
        for input_, figure in content["inputs"].items():
            yield Fact("value", sheet, f"{name}: {input_}", german.cut(Decimal(figure)))


def _figure(pattern, text):
    found = re.search(pattern, text)
    return found and Decimal(found[1])


def _origin(text):
    months = [(german.MONTHS[int(month) - 1], year) for year, month in re.findall(r"^ +(\d{4})-(\d\d) ", text, re.M)]
    if not months:
        return GIVEN if "Taken over" in text else "formula"
    (first, first_year), (last, year) = months[0], months[-1]
    start = "" if len(months) == 1 else f"{first} bis " if first_year == year else f"{first} {first_year} bis "
    return f"{start}{last} {year}"
