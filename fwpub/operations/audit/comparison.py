"""Compares the figures of an existing price sheet with the computed ones."""

import datetime
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from fwpub.model.derivations import Pending
from fwpub.model.figures import Figure, rounded
from fwpub.model.findings import DataError, Finding, Location, error, errors_in, in_order, shortened, suggestion
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.periods import add_months
from fwpub.model.sheets import FeeQuote, Quote
from fwpub.model.tariffs import Terms
from fwpub.operations.audit.causes import Cause, Misprint, possible_causes
from fwpub.operations.audit.miscalculations import Miscalculations
from fwpub.operations.audit.printed_figures import Field, PrintedRow, is_printed_table, read_printed
from fwpub.pricing.absence import MISSING_DATA, not_in_force
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project
from fwpub.sources.formats.detection import file_content

_BAND_NUMBER = re.compile(r"(?:band|stufe|zone|staffel)? ?([0-9]{1,3})(?:[.,]0*)?", re.IGNORECASE)


@immutable()
class Difference:
    tariff: str
    price: str  # or the id of a fee
    band: int | None
    date: datetime.date
    field: Field
    printed: Figure
    computed: Figure
    unit: str
    location: Location
    causes: tuple[Cause, ...]  # each reproduces the printed figure; none is certain

    @property
    def amount(self) -> Figure:
        """By how much the printed figure is too high."""
        return Figure(self.printed.value - self.computed.value, max(self.printed.places, self.computed.places))


@dataclass
class Audit:
    compared: int = 0
    differences: list[Difference] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)  # errors for rows that could not be compared, and notes

    @property
    def passed(self) -> bool:
        return not self.differences and not errors_in(self.findings)


def audit(project: Project, path: Path, name: str | None = None) -> Audit:
    """`name` is what messages call the file. Raises DataError where project or file cannot be read."""
    name = name or path.as_posix()
    try:
        printed = read_printed(file_content(path, name), name)
        project.require_sound()
    except DataError as fault:
        raise DataError(*fault.findings, *errors_in(project.findings)) from None
    return audit_rows(project, printed.rows, printed.findings)


def audit_rows(project: Project, printed: Sequence[PrintedRow], findings: Iterable[Finding] = ()) -> Audit:
    result = Audit(findings=list(findings))
    for tariff_id, rows in _by_tariff(project, printed, result).items():
        _audit_tariff(project, tariff_id, rows, result)
    result.differences.sort(key=lambda difference: difference.location)
    return replace(result, findings=list(in_order(result.findings)))


def holds_printed_figures(path: Path) -> bool:
    """Tells a table for `audit` from a download for `import`."""
    try:
        return is_printed_table(file_content(path, path.name), path.name)
    except DataError:
        return False


def _by_tariff(project: Project, rows: Sequence[PrintedRow], result: Audit) -> dict[str, list[PrintedRow]]:
    names = {
        tariff.id: {name for terms in tariff.history for name in (terms.name, *terms.aliases)}
        for tariff in project.tariffs.values()
    }
    grouped: dict[str, list[PrintedRow]] = {}
    for row in rows:
        if tariff_id := _meant(row.tariff, names):
            grouped.setdefault(tariff_id, []).append(row)
        else:
            message = _('There is no tariff "{name}".').format(name=shortened(row.tariff))
            result.findings.append(error("unknown-tariff", f"{message} {suggestion(row.tariff, names)}", row.location))
    return grouped


def _audit_tariff(project: Project, tariff_id: str, rows: Sequence[PrintedRow], result: Audit) -> None:
    # A year further, because a sheet may print the next period's price.
    timeline = project.timeline(tariff_id, add_months(max(row.day for row in rows), 12))
    result.findings += errors_in(timeline.findings)
    miscalculations = Miscalculations(timeline, project.conditions.sampler)
    for row in rows:
        try:
            quote = _quote(timeline, row)
        except DataError as fault:
            result.findings += fault.findings
            continue
        result.differences += _compare(row, quote, miscalculations, result)


def _compare(
    row: PrintedRow, quote: Quote | FeeQuote, miscalculations: Miscalculations, result: Audit
) -> Iterator[Difference]:
    for name, amount in row.amounts.items():
        computed: Figure | None = getattr(quote, name)
        if computed is None:
            message = _("{price} is no amount of money, so it has no gross. Empty that cell.")
            result.findings.append(error("no-amount", message.format(price=shortened(row.price)), row.location))
            continue
        printed = _as_printed(row, name, quote) or amount.held
        result.compared += 1
        if printed == computed:
            continue
        if printed.places < computed.places and rounded(computed.value, printed.places) == printed:
            result.findings.append(_fewer_places(printed, computed, row.location))
            continue
        beside = _as_printed(row, "gross" if name == "net" else "net", quote)
        causes = possible_causes(Misprint(name, printed, computed, beside, row.day), quote, miscalculations)
        if isinstance(quote, Quote):
            price, band, unit = quote.price.symbol, quote.band_number, quote.unit.text
        else:
            price, band, unit = quote.fee.id, None, quote.fee.unit or "EUR"
        tariff_id = miscalculations.timeline.tariff.id
        yield Difference(tariff_id, price, band, row.day, name, printed, computed, unit, row.location, causes)


def _as_printed(row: PrintedRow, name: Field, quote: Quote | FeeQuote) -> Figure | None:
    """A cell's formula can give more places than the price has. The printed figure is then what the cell shows."""
    amount, computed = row.amounts.get(name), getattr(quote, name)
    if amount is None or computed is None:
        return None
    return amount.shown if amount.held.places > computed.places else amount.held


def _fewer_places(printed: Figure, computed: Figure, place: Location) -> Finding:
    message = _(
        "{printed} agrees with the computed {computed} only at its own places. If the sheet prints {padded}, "
        "that is a difference: Excel drops final zeros unless the cell is formatted as text."
    ).format(printed=printed, computed=computed, padded=printed.with_places(computed.places))
    return Finding("note", "fewer-places", message, place)


def _quote(timeline: Timeline, row: PrintedRow) -> Quote | FeeQuote:
    tariff = timeline.tariff
    if not tariff.in_force(row.day):
        raise DataError(not_in_force(tariff, row.day, row.location))
    terms = tariff.terms_on(row.day)
    names: dict[str, list[str | None]] = {fee_id: [fee.name] for fee_id, fee in terms.fees.items()}
    names |= {symbol: [price.name, price.billing_key] for symbol, price in terms.prices.items()}
    symbol = _meant(row.price, names)
    if symbol is None:
        message = _('On {day}, {tariff} has no single price or fee "{name}". {hint}')
        text = message.format(
            day=row.day, tariff=tariff.id, name=shortened(row.price), hint=suggestion(row.price, names)
        )
        raise DataError(error("unknown-price", text, row.location))
    return _price_quote(timeline, terms, symbol, row) if symbol in terms.prices else _fee_quote(timeline, symbol, row)


def _price_quote(timeline: Timeline, terms: Terms, symbol: str, row: PrintedRow) -> Quote:
    outcome = timeline.on(symbol, row.day)
    if isinstance(outcome, Pending):
        message = _("{price} cannot be computed for {day}, so this row was not compared. Mend the other errors first.")
        code = outcome.findings[0].code if outcome.findings else MISSING_DATA
        raise DataError(*outcome.findings, error(code, message.format(price=symbol, day=row.day), row.location))
    quotes = timeline.quotes(symbol, row.day)
    bands = {str(number): {band.name if band else None} for number, band in enumerate(terms.prices[symbol].rows, 1)}
    numbered = _BAND_NUMBER.fullmatch(row.band)
    number = _meant(str(int(numbered[1])) if numbered else row.band, bands) if row.band else None
    if number is None and (row.band or len(quotes) > 1):
        if terms.prices[symbol].bands:
            message = _('{price} has {count} bands. Enter the number of the row under "band", counted from 1.')
        else:
            message = _('{price} has no bands. Leave "band" empty.')
        raise DataError(error("unknown-band", message.format(price=symbol, count=len(quotes)), row.location))
    return quotes[int(number or 1) - 1]


def _fee_quote(timeline: Timeline, fee_id: str, row: PrintedRow) -> FeeQuote:
    quote = next((each for each in timeline.sheet(row.day).fees if each.fee.id == fee_id), None)
    if quote is None or quote.net is None:
        message = _("The fee {fee} has no amount to compare. Give it one in the tariff, or empty these cells.")
        raise DataError(error("no-amount", message.format(fee=fee_id), row.location))
    return quote


def _meant(text: str, names: Mapping[str, Iterable[str | None]]) -> str | None:
    """The id that a cell stands for: itself, in another letter case, or by a name that only one has."""
    if text in names:
        return text
    plain = " ".join(text.casefold().split())
    found = [key for key in names if key.casefold() == plain]
    found = found or [key for key, labels in names.items() if any(each and each.casefold() == plain for each in labels)]
    return found[0] if len(found) == 1 else None
