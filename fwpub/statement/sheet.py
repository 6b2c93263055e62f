"""The statement of one sheet."""

from datetime import date
from typing import Literal, NamedTuple

from fwpub.model.derivations import Publication
from fwpub.model.immutable import immutable, lazy
from fwpub.model.periods import DAY
from fwpub.model.sheets import Sheet
from fwpub.model.tariffs import Document
from fwpub.statement import addresses
from fwpub.statement.addresses import Links
from fwpub.statement.context import Context
from fwpub.statement.notices.coming import coming_changes
from fwpub.statement.notices.corrections import Corrected, corrected, sheet_notices
from fwpub.statement.notices.remarks import Remark, remarks_of
from fwpub.statement.notices.settlements import settlement_remarks
from fwpub.statement.price.credits import Credit, credits_of
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.price.prices import AwaitedPrice, StatedPrice, Step, awaited_price, stated_price
from fwpub.statement.price.working import StatedClause
from fwpub.statement.sections import why
from fwpub.statement.sections.fees import FeeChange, Fees, fee_changes, stated_fees
from fwpub.statement.sections.headline import Headline, StatedTotal, headline, stated_totals
from fwpub.statement.sections.price_tables import PriceTable, price_tables
from fwpub.statement.sections.standard_cases import Case, standard_cases
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import Amount, Sides, sides_of, usual_vat, vat_words
from fwpub.statement.words.marks import EXAMPLE_NOTE

Phase = Literal["past", "current", "future"]
_VAT_ONCE = "Die Rechnung addiert die Nettobeträge und schlägt die Steuer einmal auf."
_VAT_INCLUDED = (
    "Brutto vereinbart: {names}. Die Rechnung addiert diese Bruttobeträge und weist die enthaltene Steuer aus."
)


class About(NamedTuple):
    """What a tariff says of itself."""

    note: str
    aliases: tuple[str, ...]
    network: str | None
    documents: tuple[Document, ...]
    life: str  # ab 1. April 2024
    load_rule: str


@immutable(eq=False)
class Statement:
    """All that is said about one sheet: its prices, where each figure comes from, what changed, and what to beware of.

    A sheet knows that the working price is 87.300 gross from 1 October. Its statement knows that this is called
    "Arbeitspreis", that consumers see gross first, that it was 96.999 the day before, that a concession is the cause,
    and how to say all this in German. Page, PDF, feed and notice only choose which of it to print and where, so they
    cannot disagree. Each part is worked out when it is first asked for: the feed never pays for a derivation.
    """

    tariff: str
    name: str
    since: date
    until: date | None
    phase: Phase
    is_first: bool
    is_last: bool  # the tariff ends with it
    sides: Sides
    links: Links
    sheet: Sheet  # the figures behind it, for outputs that repeat the arithmetic
    _context: Context

    @property
    def title(self) -> str:
        return f"{self.name}: Preise ab {german.day(self.since)}"

    @property
    def validity(self) -> str:
        """vom 1. April bis 30. Juni 2024."""
        return german.long_span(self.since, self.until)

    @lazy
    def prices(self) -> tuple[StatedPrice, ...]:
        return tuple(stated_price(self._context, quotes, self.sheet.terms) for quotes in self.sheet.by_price())

    @lazy
    def lines(self) -> tuple[PriceLine, ...]:
        return tuple(line for price in self.prices for line in price.lines)

    @lazy
    def awaited(self) -> tuple[AwaitedPrice, ...]:
        return tuple(awaited_price(self._context, each, self.sheet.terms) for each in self.sheet.awaited)

    @lazy
    def totals(self) -> tuple[StatedTotal, ...]:
        return stated_totals(self._context, self.sheet)

    @lazy
    def headline(self) -> Headline:
        return headline(self.sheet, self.totals, self.lines)

    @lazy
    def fees(self) -> Fees:
        return _fees(self._context, self.sheet)

    @lazy
    def coming(self) -> tuple[Remark, ...]:
        return tuple(coming_changes(self._context, self.sheet, self.lines))

    @lazy
    def remarks(self) -> tuple[Remark, ...]:
        settlements = settlement_remarks(self._context.timeline, self.sheet)
        return (
            *remarks_of(
                self.sheet, self.prices, self.awaited, [*(each for _day, each in self._corrections), *settlements]
            ),
            *self.coming,
        )

    @lazy
    def corrected(self) -> tuple[Corrected, ...]:
        """What was corrected on its own days."""
        return tuple(each for each in corrected(self._context) if each.difference.overlaps(self.since, self.until))

    @lazy
    def _corrections(self) -> tuple[tuple[date, Remark], ...]:
        return tuple(sheet_notices(self._context, self.sheet))

    @property
    def vat(self) -> str:
        """The rate on heat; empty while no price is known."""
        return german.percent(usual_vat(self.sheet.quotes)) if self.sheet.quotes else ""

    @property
    def vat_words(self) -> str:
        """19 % Umsatzsteuer, with the prices that bear another rate."""
        return vat_words(self.sheet.quotes) if self.sheet.quotes else ""

    @lazy
    def tables(self) -> tuple[PriceTable, ...]:
        return tuple(price_tables(self._context.timeline, self.sheet, self.prices))

    @property
    def price_notes(self) -> str:
        """The small print under the table of prices."""
        billed = [quote for quote in self.sheet.quotes if quote.price.billed]
        gross = dict.fromkeys(quote.price.name for quote in billed if quote.is_gross)
        tax = german.joined(
            [
                f"Brutto heißt: mit {self.vat_words}.",
                "" if billed and all(quote.is_gross for quote in billed) else _VAT_ONCE,
                _VAT_INCLUDED.format(names=german.listing(gross)) if gross else "",
            ]
        )
        has_examples = any(quote.status == "example" for quote in self.sheet.quotes)
        notes = [tax, clause_text.steam_rule(self.sheet.terms), EXAMPLE_NOTE if has_examples else ""]
        return german.joined(notes) if self.vat else ""

    @property
    def about(self) -> About:
        terms, tariff = self.sheet.terms, self.sheet.tariff
        life = german.long_span(tariff.valid_from, tariff.valid_until)
        return About(
            terms.note or "", terms.aliases, terms.network, terms.documents, life, clause_text.load_rule(terms)
        )

    @property
    def clauses(self) -> tuple[StatedClause, ...]:
        """In the order of the tariff file."""
        found = {each.symbol: each.clause for each in self.awaited} | {each.symbol: each.clause for each in self.prices}
        return tuple(filter(None, map(found.get, self.sheet.terms.prices)))

    @lazy
    def why_on_first_day(self) -> why.Why | None:
        return why.on_first_day(self.sheet, self.prices, self.totals)

    @lazy
    def why_up_to_now(self) -> why.Why | None:
        return why.up_to_now(self.sheet, self.prices, self.totals)

    def is_new(self, line: PriceLine) -> bool:
        """Whether customers pay something else for it than on the sheet before."""
        return line.since == self.since and line.moved

    @lazy
    def news(self) -> tuple[Step, ...]:
        """Why the new amounts are what they are, price by price."""
        steps = (price.latest for price in self.prices if any(map(self.is_new, price.lines)))
        return tuple(Step(self.since, tuple(each for each in step.changes if each.line.moved)) for step in steps)

    def amount_before(self, line: PriceLine) -> Amount | None:
        """What the sheet before charged in its place, if that was another amount."""
        return line.before if line.since == self.since and line.differs else None

    @lazy
    def totals_before(self) -> tuple[Amount | None, ...]:
        """For each total, what the same customers paid on the sheet before."""
        return tuple(total.before(self.since) for total in self.totals)

    @property
    def removed(self) -> str:
        return why.removed_prices(self.sheet)

    @lazy
    def fee_changes(self) -> tuple[FeeChange, ...]:
        """On a first sheet, every fee."""
        earlier = None if self.is_first else _fees(self._context, self._context.timeline.sheet(self.since - DAY))
        return fee_changes(earlier, self.fees)

    @property
    def has_news(self) -> bool:
        """Whether a customer's bill can differ from what the sheet before gave."""
        terms = self.sheet.terms
        is_rebilled = self.sheet.tariff.terms_on(self.since - DAY).billing != terms.billing
        return (
            is_rebilled or bool(self.fee_changes or self.removed or self.awaited) or any(map(self.is_new, self.lines))
        )

    @lazy
    def cases(self) -> tuple[Case, ...]:
        return standard_cases(self._context.timeline, self.sheet, self._context.today, self._context.cases)

    @lazy
    def credits(self) -> tuple[Credit, ...]:
        return credits_of(quote.derivation for quote in self.sheet.quotes)

    @lazy
    def is_published(self) -> bool:
        """Whether the records hold all that it says."""
        is_recorded = not self.sheet.awaited and all(quote.derivation.publication for quote in self.sheet.quotes)
        return is_recorded and not any(
            each.overlaps(self.since, self.since) for each in self._context.timeline.differences
        )

    @property
    def published_on(self) -> date | None:
        """The day by which all of the sheet was published. None if it is not, or if the records do not tell when."""
        publications = self._publications
        if not (self.is_published and publications):
            return None
        announced = self._context.timeline.ledger.announced.get(self.since)
        day = max([announced or date.min, *(entry.on for _since, entry in publications)])
        return (
            day
            if announced or day >= self.since or any(since == self.since for since, _entry in publications)
            else None
        )

    @lazy
    def appeared_on(self) -> date:
        """When its page appeared, going by the records alone, so that a rebuild does not move the day."""
        return min([self.since, *(entry.on for since, entry in self._publications if since == self.since)])

    @property
    def revised_on(self) -> date:
        """When a record last touched it."""
        days = [self.appeared_on, *(day for day, _remark in self._corrections)]
        days += filter(None, [self._context.timeline.ledger.announced.get(self.since)])
        for _since, entry in self._publications:
            days += [entry.amounts_on, *(each.on for each in entry.kept)]
        return max(days)

    @lazy
    def _publications(self) -> list[tuple[date, Publication]]:
        sheet = self.sheet
        parts = [(sheet.fee_list.since, sheet.fee_list.publication)]
        parts += ((quote.derivation.period.since, quote.derivation.publication) for quote in sheet.quotes)
        return [(since, entry) for since, entry in parts if entry]


def statement_on(context: Context, day: date) -> Statement:
    """Of the sheet that holds on `day`. Names and notes are those of its day that is nearest to today."""
    timeline, today = context.timeline, context.today
    sheet = timeline.sheet(day)
    sheet = timeline.sheet(min(max(today, sheet.since), sheet.until or date.max))
    tariff = sheet.tariff
    return Statement(
        tariff=tariff.id,
        name=sheet.terms.name,
        since=sheet.since,
        until=sheet.until,
        phase="future" if sheet.since > today else "past" if sheet.until and sheet.until < today else "current",
        is_first=sheet.since == tariff.valid_from,
        is_last=sheet.until is not None and sheet.until == tariff.valid_until,
        sides=sides_of(sheet.terms),
        links=addresses.links(tariff.id, sheet.since),
        sheet=sheet,
        _context=context,
    )


def _fees(context: Context, sheet: Sheet) -> Fees:
    rates = tuple(quote.vat and quote.vat.value.as_integer_ratio() for quote in sheet.fees)
    return context.memo.get(sheet.fee_list, (sheet.terms, rates), lambda: stated_fees(sheet))
