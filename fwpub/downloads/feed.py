"""feed.xml: an Atom entry for each dated page, the newest first."""

import uuid
from collections.abc import Iterable, Iterator
from datetime import date
from html import escape
from typing import NamedTuple

from fwpub.model.sheets import Withdrawal
from fwpub.statement import addresses
from fwpub.statement.letterhead import EXAMPLE, Letterhead
from fwpub.statement.notices.remarks import withdrawal
from fwpub.statement.plain_text import one_line
from fwpub.statement.price.credits import Credit, licence_credit
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.sheet import Statement
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.words import german

_IDS = uuid.UUID("6f1d0c3e-5b0a-4c55-9d52-1f7a8e2b6c41")  # never change it: readers would show every entry again


class Entry(NamedTuple):
    day: date
    updated: date
    xml: bytes


class Feed:
    def __init__(self, letterhead: Letterhead) -> None:
        self._letterhead = letterhead
        self._entries: list[Entry] = []

    def entries(self, statements: TariffStatements) -> Iterator[Entry]:
        for each in statements.sheets:
            yield self._entry(
                each.links.page, each.title, _summary(each), each.since, each.appeared_on, each.revised_on
            )
        for former in statements.former:
            if former.corrected_on:
                title, lines = (
                    f"{former.name}: {german.day(former.day)} (berichtigt)",
                    [each.line for each in former.remarks],
                )
                yield self._entry(former.links.page, title, lines, former.day, former.appeared_on, former.corrected_on)

    def add(self, entries: Iterable[Entry]) -> None:
        self._entries += entries

    def finish(self, today: date, withdrawn: Iterable[Withdrawal], credits: Iterable[Credit]) -> Iterator[bytes]:
        for each in withdrawn:
            lines = [withdrawal(each).line]
            path, title = addresses.tariff(each.tariff), f"{each.name}: zurückgezogen"
            self.add([self._entry(path, title, lines, each.on, each.on, each.on)])
        letterhead = self._letterhead
        head = [
            '<?xml version="1.0" encoding="utf-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="de">',
            _element("id", self._id(addresses.FEED)),
            _element("title", self._marked(f"{letterhead.name}: Fernwärmepreise")),
            _element("subtitle", letterhead.example_notice),
            f"<author>{_element('name', letterhead.name)}</author>",
            self._link("self", addresses.FEED),
            self._link("alternate", addresses.HOME),
            _element("updated", _moment(max((entry.updated for entry in self._entries), default=today))),
            _element("rights", licence_credit(credits)),
        ]
        yield "".join(f"{line}\n" for line in head if line).encode()
        yield from (entry.xml for entry in sorted(self._entries, key=lambda entry: entry.day, reverse=True))
        yield b"</feed>\n"

    def _entry(self, path: str, title: str, lines: list[str], day: date, published: date, updated: date) -> Entry:
        elements = [
            _element("id", self._id(path)),
            _element("title", self._marked(title)),
            self._link("alternate", path),
            _element("published", _moment(published)),
            _element("updated", _moment(updated)),
            _element("summary", *lines),
        ]
        return Entry(day, updated, "\n".join(["<entry>", *elements, "</entry>\n"]).encode("utf-8", "replace"))

    def _id(self, path: str) -> str:
        # Made without the site's address, which may be unknown and may move.
        return uuid.uuid5(_IDS, one_line(f"{self._letterhead.name}/{path}")).urn

    def _link(self, relation: str, path: str) -> str:
        return f'<link rel="{relation}" href="{escape(self._letterhead.link(path) or "./" + path)}"/>'

    def _marked(self, title: str) -> str:
        return f"{title} ({EXAMPLE})" if self._letterhead.example else title


def _summary(statement: Statement) -> list[str]:
    lines = [f"Gültig {statement.validity}.", *(_price(statement, line) for line in statement.lines), statement.removed]
    if not statement.is_first and statement.fee_changes:
        lines.append("Die weiteren Entgelte ändern sich.")
    return [*filter(None, lines), *(remark.line for remark in statement.remarks)]


def _price(statement: Statement, line: PriceLine) -> str:
    old = statement.amount_before(line)
    notes = german.joined([old and f"bisher {old.both}", *line.notes], "; ")
    return f"{line.label}: {line.amount.both}" + (f" ({notes})." if notes else ".")


def _moment(day: date) -> str:
    return f"{day.isoformat()}T00:00:00Z"


def _element(name: str, *lines: str) -> str:
    text = escape("\n".join(map(one_line, lines)), quote=False)
    return f"<{name}>{text}</{name}>" if text else ""
