"""A new tariff in plain German, from the file that was written, to be held against the contract."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from fwpub.formula.text import as_text, spelt
from fwpub.model.clauses import BASE_SUFFIX, Clause, Input, Price
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.model.periods import DAY, Period
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo
from fwpub.model.tariffs import Tariff, Terms
from fwpub.operations.forms.update.amounts import fixed_amount
from fwpub.pricing.clauses import present_clause
from fwpub.pricing.given import counted_from
from fwpub.pricing.windows import months_of
from fwpub.project import Project
from fwpub.statement.words import clause_text, german

_EXAMPLES = 4


def read_back(project: Project, tariff: Tariff) -> dict[str, list[str]]:
    """Sentences under their headings."""
    terms = tariff.history[0]
    rules = [
        f"Gültig {german.span(tariff.valid_from, tariff.valid_until)}.",
        clause_text.load_rule(terms),
        clause_text.steam_rule(terms),
    ]
    parts = {terms.name: list(filter(None, rules))}
    for price in terms.prices.values():
        lines = [*_clause(project, present_clause(price, terms), terms), *_later_amounts(tariff, price)]
        parts[f"{price.name} ({price.symbol})"] = lines
    if terms.fees:
        costs = ((fee, fee.net or fee.gross) for fee in terms.fees.values())
        parts["Entgelte"] = [
            f"{fee.name}: {fee.text or ''}"
            if amount is None
            else f"{fee.name}: {german.amount(amount, fee.unit or 'EUR')} {'netto' if fee.net else 'brutto'}"
            for fee, amount in costs
        ]
    return parts


def _clause(project: Project, clause: Clause, terms: Terms) -> Iterator[str]:
    price = clause.price
    basis = "brutto" if price.is_gross else "netto"
    measure = f"in {german.unit(price.unit)} {basis}, gerundet {clause_text.rounding(price.rounding)}"
    rule = f"{price.symbol} = {_formula(price.formula, clause)}" if price.formula else "Ohne Formel"
    yield f"{rule}, {measure}. {clause_text.adjustments(price)}"
    if not price.billed or price.vat != "heat" or price.gross_places is not None:
        yield f"Der Preis wird {clause_text.billed_as(price, terms)}."
    if price.initial:
        yield f"Bis zur ersten Anpassung gilt {_formula(price.initial, clause)}."
    if price.bands:
        yield clause_text.band_rule(price.bands, terms)
        for band in price.bands.rows:
            amounts = (f"{name} = {german.amount(each, band.unit)}" for name, each in band.constants.items())
            yield german.joined([clause_text.band(price, band, terms), *amounts], ": ")
    for since, given in price.given.items():
        yield f"Übernommen ab {german.day(since)}: {'; '.join(map(german.figure, given.figures))}"
    for entry in clause.inputs.values():
        info = project.series[entry.window.series].info if entry.window else None
        origin = (
            f"{info.name} ({german.unit(info.unit)})"
            if info
            else _formula(entry.formula, clause)
            if entry.formula
            else ""
        )
        examples = _examples(entry, info, price, max(terms.since - DAY, project.today)) if info else ""
        roles = german.listing(clause_text.roles(entry.roles))
        yield german.joined(
            [
                f"{entry.symbol}: {origin}.",
                clause_text.input_rule(entry, info),
                examples,
                roles and f"{roles}.",
            ]
        )


def _later_amounts(tariff: Tariff, price: Price) -> Iterator[str]:
    """Of a fixed price whose printed history the form has made into changes."""
    for earlier, terms in pairwise(tariff.history):
        if (later := terms.prices.get(price.symbol)) and later != earlier.prices.get(price.symbol):
            amounts = [german.figure(each) for band in later.rows if (each := fixed_amount(later, band, terms))]
            if amounts:
                yield f"Ab {german.day(terms.since)}: {'; '.join(amounts)}"


def _formula(formula: Formula, clause: Clause) -> str:
    """With the figure of each constant and base."""

    def leaf(node: Number | Name | Prev) -> str:
        if isinstance(node, Number):
            return german.percent(node.figure) if node.percent else german.figure(node.figure)
        figure = clause.fixed(node.name) if isinstance(node, Name) else None
        is_base = isinstance(node, Name) and node.name.endswith(BASE_SUFFIX)
        return spelt(node) if figure is None else german.figure(figure) + ("" if is_base else f" ({spelt(node)})")

    return as_text(formula.tree, leaf).replace("*", "×")


def _examples(entry: Input, info: SeriesInfo, price: Price, after: date) -> str:
    """The window of each coming adjustment, which shows an example that was carried over wrongly."""
    if entry.window is None or (info.kind == "step" and not entry.window.at):
        return ""
    length = "month" if info.kind in ("daily", "step") else PERIOD_LENGTH[info.kind]
    days: dict[str, list[str]] = defaultdict(list)
    for day in sorted(each.next(after) for each in price.adjusts)[:_EXAMPLES]:
        first, last = (Period.holding(each.start, length) for each in months_of(entry.window, counted_from(entry, day)))
        days[german.periods(first, last)].append(german.day(day))
    return " ".join(f"Für den {german.listing(each)} zählt: {window}." for window, each in days.items())
