"""Numbers such as 1.150 in a tariff, which are read as decimals, where a thousands mark is likelier."""

from collections.abc import Iterator, Mapping

from fwpub.model.clauses import Price
from fwpub.model.expressions import Name, Node, Number, Product, Sum, children
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, Location
from fwpub.model.numerals import is_ambiguous
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff, Terms
from fwpub.reading.series.marks import nearer_reading, two_readings_message
from fwpub.reading.yaml.shapes import Reading


def thousands_marks(tariff: Tariff, series: Mapping[str, Series | None], reading: Reading) -> Iterator[Finding]:
    refused = {finding.location for finding in reading.ambiguous_numbers()}
    typed: dict[str, list[Location]] = {}
    for text, line in reading.numbers:
        if is_ambiguous(text) and reading.at(line) not in refused:
            typed.setdefault(text.strip(), []).append(reading.at(line))
    suspects = {
        str(figure) for terms in (tariff.history if typed else ()) for figure in _suspects(terms, series) if figure
    }
    for text in sorted(suspects & typed.keys()):
        for place in dict.fromkeys(typed[text]):
            yield Finding("warning", "ambiguous-number", two_readings_message(text), place, tariff.id)


def _suspects(terms: Terms, series: Mapping[str, Series | None]) -> Iterator[Figure | None]:
    """What is hardly ever stated to three places, and base values that are a thousandth of their series."""
    yield from (terms.min_kw, terms.min_kwh, terms.min_hours, terms.kwh_per_tonne)
    yield from (figure for fee in terms.fees.values() if not fee.unit for figure in (fee.net, fee.gross))
    for price in terms.prices.values():
        for table in (price.bands, price.factor):
            if table and table.by in ("kw", "kwh"):
                yield from (row.up_to for row in table.rows)
        if price.unit.currency == "EUR" and price.unit.per is None and price.rounding.places < 3:
            yield from _amounts(price, terms)
    for entry in terms.inputs.values():
        source = series.get(entry.window.series) if entry.window else None
        if source and entry.base and is_ambiguous(str(entry.base)):
            stored = [row.figure for row in source.observations[-20:] if row.figure]
            yield entry.base if nearer_reading(str(entry.base), stored) == "thousands" else None


def _amounts(price: Price, terms: Terms) -> Iterator[Figure | None]:
    yield from (figure for given in price.given.values() for figure in given.figures)
    for formula in price.formulas:
        match _first_factor(formula.tree):
            case Number(figure=figure) if not formula.previous_names:
                yield figure
            case Name(name):
                yield terms.constants[name].figure if name in terms.constants else None
                yield from (row.constants.get(name) for row in price.rows if row)
                yield from (constants.get(name) for constants in price.seasons.values())


def _first_factor(node: Node) -> Node:
    """A clause starts with its base price."""
    return _first_factor(children(node)[0]) if isinstance(node, Sum | Product) else node
