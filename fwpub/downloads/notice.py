"""The German text of a public notice or a letter about a change of prices."""

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from fwpub.model.periods import DAY
from fwpub.model.sheets import FeeQuote, Sheet
from fwpub.pricing.timeline import Timeline
from fwpub.statement import addresses, german, reasons, remarks, totals, wording
from fwpub.statement.letterhead import EXAMPLE_NOTICE, Letterhead, licence_credit, series_used
from fwpub.statement.plain_text import one_line


def notice(timeline: Timeline, sheet: Sheet, letterhead: Letterhead) -> str:
    """One paragraph a line and no columns, so that it can be pasted into any letter."""
    before = timeline.sheet(sheet.since - DAY) if sheet.since > sheet.tariff.valid_from else None
    changes = [reasons.reason(timeline, quote) for quote in sheet.quotes if quote.since == sheet.since]
    moved = [change for change in changes if change.moved]
    series = series_used(quote.derivation for quote in sheet.quotes).values()
    text = _template().render(
        letterhead=letterhead,
        example=EXAMPLE_NOTICE,
        sheet=sheet,
        before=before,
        moved=moved,
        unmoved=[quote for quote in sheet.quotes if not any(change.quote is quote for change in moved)],
        dropped=[price for symbol, price in before.terms.prices.items() if symbol not in sheet.terms.prices]
        if before
        else [],
        old_totals={total.label: total for total in totals.totals(before)} if before else {},
        fees=_changed_fees(sheet, before),
        address=letterhead.address(addresses.dated(sheet.tariff.id, sheet.since)),
        credit=licence_credit(series),
    )
    return text.replace(german.NBSP, " ")


def _changed_fees(sheet: Sheet, before: Sheet | None) -> list[tuple[FeeQuote | None, FeeQuote | None]]:
    """Each as old and new."""
    if sheet.fee_list.pending:
        return []
    old, new = ({quote.fee.id: quote for quote in each.fees} if each else {} for each in (before, sheet))
    return [(old.get(fee), new.get(fee)) for fee in new | old if old.get(fee) != new.get(fee)]


def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("fwpub.downloads", "."),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: one_line(str(value)),
    )
    environment.globals.update(german=german, reasons=reasons, remarks=remarks, totals=totals, wording=wording)
    return environment.get_template("notice.txt")
