"""What a customer should learn without reading on: how the price moved, chiefly why, and when it moves next."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from fwpub.model.figures import Figure, added, percent_change
from fwpub.model.immutable import immutable, lazy
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.pricing.totals import per_kwh
from fwpub.pricing.vat import vat_factor
from fwpub.statement.notices.expiry import Expiry, expiries
from fwpub.statement.notices.remarks import Link
from fwpub.statement.price.change import Change, vat_sentence
from fwpub.statement.price.change_lines import Part
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.sections.headline import StatedTotal
from fwpub.statement.sheet import Statement
from fwpub.statement.words import german

CLOSED = "Nur für Bestandskunden"
ZONE_LEAD = "für den Anteil"
ZONE_RULE = "Jeder Preis gilt nur für seinen Anteil, nicht für die ganze Menge."


class Trend(NamedTuple):
    """Of the price of a kilowatt hour."""

    per_cent: Figure
    since: date


class NextDate(NamedTuple):
    label: str
    day: date | None
    link: Link | None = None  # to the prices from that day, where they are published


@immutable(eq=False)
class Glance:
    statement: Statement
    _sheets: Sequence[Statement]  # all of the tariff
    is_dated: bool = False  # a dated page tells of its own first day, and of no earlier change

    @property
    def audience(self) -> str:
        return CLOSED if self.statement.sheet.terms.listing == "closed" else ""

    @property
    def eve(self) -> date:
        return self.statement.since - DAY

    @lazy
    def trend(self) -> Trend | None:
        """None with several totals, which need not move alike."""
        if len(self.statement.totals) != 1 or (moved := self._moved) is None:
            return None
        total, before = moved
        change = percent_change(before, total.amount.first, 1) if before.value > 0 else None
        return Trend(change, total.total.since) if change and change.value else None

    @lazy
    def cause(self) -> str:
        """The largest push in the direction in which the price of a kilowatt hour moved, as a sentence."""
        if len(self.statement.totals) != 1 or (moved := self._moved) is None:
            return ""
        total, before = moved
        if len(total.total.parts) == 1 and not total.total.is_recomposed:
            return ""  # the sentences about its one part say it all
        rise = total.amount.first.value - before.value
        by_words: dict[str, list[Fraction]] = defaultdict(list)
        for words, push in _pushes(self.statement, total):
            by_words[words].append(push)
        # What nothing above accounts for, such as a price that fell away, is no cause that could be named.
        by_words[""].append(rise - added(chain.from_iterable(by_words.values())))
        words = (max if rise > 0 else min)(by_words, key=lambda each: added(by_words[each]))
        return f"Wichtigster Grund{words}." if words else ""

    @lazy
    def next_date(self) -> NextDate | None:
        statement = self.statement
        if statement.phase == "past" or statement.awaited:
            return None
        if statement.until is None:
            return NextDate("Eine Anpassung ist nicht vorgesehen.", None)
        if statement.is_last:
            return NextDate("Der Tarif endet am", statement.until)
        day = statement.until + DAY
        if self._later:
            return NextDate(
                "Nächste Änderung am", day, Link(f"Neue Preise ab {german.day(day)}", self._later[0].links.page)
            )
        is_adjusted = any(clause.next_adjustment == day for clause in statement.clauses)
        return NextDate("Nächste Anpassung am" if is_adjusted else "Nächste Änderung am", day)

    @property
    def ending(self) -> str:
        """A sentence, where the tariff has an end that is still to come."""
        end = self.statement.sheet.tariff.valid_until
        return f"Dieser Tarif endet am {german.long_day(end)}." if end and self.statement.phase != "past" else ""

    @lazy
    def last_known(self) -> Statement | None:
        """While the price of a kilowatt hour is being determined, the last sheet that had one."""
        statement = self.statement
        earlier = (each for each in reversed(self._sheets) if each.since < statement.since and each.totals)
        return next(earlier, None) if statement.awaited and statement.headline.instead else None

    @property
    def expiries(self) -> tuple[Expiry, ...]:
        return tuple(expiries(self.statement, self._later))

    @lazy
    def zoned(self) -> frozenset[str]:
        """The prices whose bands add up, where a reader would take each for the price of the whole amount."""
        lines = self.statement.lines
        return frozenset(line.symbol for line in lines if line.quote.bands and line.quote.bands.mode == "zone")

    @property
    def has_zoned_totals(self) -> bool:
        totals = self.statement.totals or (self.last_known.totals if self.last_known else ())
        return any(each.bands.mode == "zone" for total in totals for each in total.total.ranges)

    @lazy
    def _later(self) -> list[Statement]:
        return [each for each in self._sheets if each.since > self.statement.since]

    @lazy
    def _moved(self) -> tuple[StatedTotal, Figure] | None:
        """The first total and its earlier figure, if the two differ."""
        total = self.statement.totals[0]
        if self.is_dated and total.total.since != self.statement.since:
            return None
        before = total.before(total.total.since)
        return (total, before.first) if before and before.first != total.amount.first else None


def _pushes(statement: Statement, total: StatedTotal) -> Iterator[tuple[str, Fraction]]:
    """Words that complete "Wichtigster Grund", each with what it adds to the total's first figure in ct/kWh."""

    def cents(quote: Quote, vat: Figure) -> Fraction:
        return per_kwh(quote, statement.sheet.terms) * (vat_factor(vat) if total.is_final_price else 1)

    rows = {(part.quote.price.symbol, part.quote.band_number) for part in total.total.parts}
    for change in (change for price in statement.prices for change in price.latest.changes):
        line, quote, earlier = change.line, change.line.quote, change.line.earlier
        if line.since != total.total.since or (line.symbol, quote.band_number) not in rows:
            continue
        if earlier is None or change.old is None or not earlier.price.billed:
            yield f": „{line.name}“ kommt hinzu" if _joins(statement, line) else "", cents(quote, quote.vat)
            continue
        push = cents(quote, quote.vat) - cents(earlier, earlier.vat)
        if earlier.vat != quote.vat and not quote.is_gross:
            tax = cents(earlier, quote.vat) - cents(earlier, earlier.vat)
            yield f": {vat_sentence(earlier.vat, quote.vat)}", tax
            push -= tax
        if not (step := quote.amount.value - change.old.value):
            continue
        if change.parts and not (change.account and change.account.gap):
            scale = push / step
            yield from ((_words(change, part), part.amount.value * scale) for part in change.parts)
        elif quote.result.amount == earlier.result.amount and quote.concession != earlier.concession:
            yield _concession(change), push
        else:
            yield f" ist die Änderung bei „{line.name}“", push


def _joins(statement: Statement, line: PriceLine) -> bool:
    """Whether the price was not billed at all on the day before."""
    earlier = statement.sheet.tariff.terms_on(line.since - DAY).prices.get(line.symbol)
    return earlier is None or not earlier.billed


def _words(change: Change, part: Part) -> str:
    if part.kind == "input":
        derivation = change.line.quote.derivation
        is_higher = derivation.values[part.symbol].value > (derivation.old or {})[part.symbol]
        return f" ist der {'höhere' if is_higher else 'niedrigere'} Wert für „{part.name}“"
    if part.kind == "concession":
        return _concession(change)
    return "" if part.kind == "rounding" else f": {part.name} bei „{change.line.name}“"


def _concession(change: Change) -> str:
    line = change.line
    had_one = line.earlier is not None and line.earlier.concession is not None
    if not line.discount:
        return f" ist das Ende des Nachlasses auf „{line.name}“"
    return f" ist der {'geänderte ' if had_one else ''}Nachlass auf „{line.name}“"
