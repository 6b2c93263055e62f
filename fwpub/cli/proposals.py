"""What waits for approval, as rows and as tables: for `approval` and the report."""

from collections.abc import Iterable, Iterator

from fwpub.cli.output import Cell, Rows
from fwpub.model.language import _
from fwpub.pricing.rows import quote_row
from fwpub.publication.actions.approval import Proposal


def price_rows(waiting: Iterable[Proposal]) -> Iterator[dict[str, Cell]]:
    for proposal in waiting:
        for quote in proposal.quotes:
            old = proposal.before(quote)
            row = quote_row(proposal.timeline.tariff.id, quote)._asdict()
            yield row | {"old_net": old.net if old else None, "old_gross": old.gross if old else None}


def fee_rows(waiting: Iterable[Proposal]) -> Iterator[dict[str, Cell]]:
    """Each new list in full."""
    for proposal in waiting:
        for listed in proposal.fee_lists:
            for each in proposal.timeline.sheet(listed.since).fees:
                place: dict[str, Cell] = {"tariff": proposal.timeline.tariff.id, "fee": each.fee.id}
                yield place | {"since": listed.since, "net": each.net, "gross": each.gross, "text": each.fee.text}


def price_table(waiting: Iterable[Proposal]) -> Rows:
    columns = {"tariff": _("Tariff"), "price": _("Price"), "band": _("Band"), "since": _("From")}
    columns |= {"old_net": _("Old net"), "net": _("New net"), "unit": _("Unit")}
    return _table(columns | {"old_gross": _("Old gross"), "gross": _("New gross")}, price_rows(waiting))


def fee_table(waiting: Iterable[Proposal]) -> Rows:
    columns = {"tariff": _("Tariff"), "fee": _("Fee"), "since": _("From"), "net": _("Net"), "gross": _("Gross")}
    return _table(columns | {"text": ""}, fee_rows(waiting))


def _table(columns: dict[str, str], rows: Iterable[dict[str, Cell]]) -> Rows:
    return [list(columns.values()), *([row[field] for field in columns] for row in rows)]
