"""feed.xml: an Atom entry for each dated page, the newest first."""

import uuid
from collections.abc import Iterable, Iterator
from datetime import date
from html import escape

from fwpub.downloads.spool import Piece, Spool
from fwpub.model.derivations import Publication
from fwpub.model.series import SeriesInfo
from fwpub.model.sheets import Quote, Sheet, Withdrawal
from fwpub.statement import addresses, german, wording
from fwpub.statement.letterhead import EXAMPLE, EXAMPLE_NOTICE, Letterhead, licence_credit
from fwpub.statement.plain_text import one_line
from fwpub.statement.remarks import marks, remarks, withdrawal

_IDS = uuid.UUID("6f1d0c3e-5b0a-4c55-9d52-1f7a8e2b6c41")  # never change it: readers would show every entry again


class Feed:
    def __init__(self, letterhead: Letterhead) -> None:
        self._letterhead = letterhead
        self._spool = Spool()
        self._entries: list[tuple[date, Piece]] = []
        self._updated: date | None = None

    def add(self, sheets: list[Sheet]) -> None:
        for before, sheet in zip((None, *sheets), sheets, strict=False):
            title = f"{sheet.terms.name}: Preise ab {german.day(sheet.since)}"
            path = addresses.dated(sheet.tariff.id, sheet.since)
            self._add(path, title, _summary(sheet, before), sheet.since, *_days(sheet))

    def finish(self, today: date, withdrawn: Iterable[Withdrawal], series: Iterable[SeriesInfo]) -> Iterator[bytes]:
        for each in withdrawn:
            lines = [withdrawal(each).line]
            self._add(addresses.tariff(each.tariff), f"{each.name}: zurückgezogen", lines, each.on, each.on, each.on)
        letterhead = self._letterhead
        head = [
            '<?xml version="1.0" encoding="utf-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="de">',
            _element("id", self._id(addresses.FEED)),
            _element("title", self._marked(f"{letterhead.name}: Fernwärmepreise")),
            _element("subtitle", EXAMPLE_NOTICE if letterhead.example else ""),
            f"<author>{_element('name', letterhead.name)}</author>",
            self._link("self", addresses.FEED),
            self._link("alternate", addresses.HOME),
            _element("updated", _moment(self._updated or today)),
            _element("rights", licence_credit(series)),
        ]
        yield "".join(f"{line}\n" for line in head if line).encode()
        self._entries.sort(key=lambda entry: entry[0], reverse=True)
        yield from self._spool.read(piece for _, piece in self._entries)
        yield b"</feed>\n"

    def _add(self, path: str, title: str, lines: list[str], day: date, published: date, updated: date) -> None:
        elements = [
            _element("id", self._id(path)),
            _element("title", self._marked(title)),
            self._link("alternate", path),
            _element("published", _moment(published)),
            _element("updated", _moment(updated)),
            _element("summary", *lines),
        ]
        self._entries.append((day, self._spool.add("\n".join(["<entry>", *elements, "</entry>\n"]))))
        self._updated = max(updated, self._updated or updated)

    def _id(self, path: str) -> str:
        # Made without the site's address, which may be unknown and may move.
        return uuid.uuid5(_IDS, one_line(f"{self._letterhead.name}/{path}")).urn

    def _link(self, relation: str, path: str) -> str:
        return f'<link rel="{relation}" href="{escape(self._letterhead.link(path) or "./" + path)}"/>'

    def _marked(self, title: str) -> str:
        return f"{title} ({EXAMPLE})" if self._letterhead.example else title


def _summary(sheet: Sheet, before: Sheet | None) -> list[str]:
    old = {(quote.price.symbol, quote.band_number): quote for quote in before.quotes} if before else {}
    lines = [f"Gültig {german.long_span(sheet.since, sheet.until)}."]
    lines += (_price(quote, old.get((quote.price.symbol, quote.band_number)), sheet) for quote in sheet.quotes)
    if before and before.fees != sheet.fees and not (sheet.fee_list.pending or before.fee_list.pending):
        lines.append("Die weiteren Entgelte ändern sich.")
    return lines + [remark.line for remark in remarks(sheet)]


def _price(quote: Quote, old: Quote | None, sheet: Sheet) -> str:
    notes = marks(quote)
    if old and (old.net, old.gross, old.unit) != (quote.net, quote.gross, quote.unit):
        notes.insert(0, f"bisher {_amounts(old, sheet)}")
    text = f"{wording.label(quote, sheet.terms)}: {_amounts(quote, sheet)}"
    return f"{text} ({'; '.join(notes)})." if notes else f"{text}."


def _amounts(quote: Quote, sheet: Sheet) -> str:
    unit, net = wording.unit(quote, sheet.terms), german.figure(quote.net)
    return f"{german.figure(quote.gross)} {unit} brutto, {net} netto" if wording.is_money(quote) else f"{net} {unit}"


def _days(sheet: Sheet) -> tuple[date, date]:
    """When the page appeared and when it last changed, by the records alone, so that a rebuild moves neither."""
    parts: list[tuple[date, Publication | None]] = [(sheet.fee_list.since, sheet.fee_list.publication)]
    parts += ((quote.derivation.period.since, quote.derivation.publication) for quote in sheet.quotes)
    published = min([sheet.since, *(entry.on for since, entry in parts if entry and since == sheet.since)])
    days = [published]
    for entry in filter(None, (entry for _, entry in parts)):
        days += [entry.on, *(each.on for each in entry.corrections), *(each.on for each in entry.kept)]
    return published, max(days)


def _moment(day: date) -> str:
    return f"{day.isoformat()}T00:00:00Z"


def _element(name: str, *lines: str) -> str:
    text = escape("\n".join(map(one_line, lines)), quote=False)
    return f"<{name}>{text}</{name}>" if text else ""
