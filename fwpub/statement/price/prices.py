"""One price on a sheet, with all its bands."""

from datetime import date

from fwpub.model.derivations import Pending
from fwpub.model.immutable import immutable, lazy
from fwpub.model.periods import DAY
from fwpub.model.sheets import Awaited, Quote
from fwpub.model.tariffs import Terms
from fwpub.statement.context import Context
from fwpub.statement.price.change import Change, change_of
from fwpub.statement.price.lines import PriceLine, price_line
from fwpub.statement.price.working import StatedClause, Working, stated_clause, working
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.digits import Digits, digits_of
from fwpub.statement.words.marks import Marks, united


@immutable(eq=False)
class Step:
    """What happened to a price on one day, band by band."""

    day: date
    changes: tuple[Change, ...]

    @property
    def distinct(self) -> tuple[Change, ...]:
        """The bands mostly share their reasons. These are the first, and each whose reasons differ from the last."""
        reasons = [(change.causes, change.fuel_sentence) for change in self.changes]
        return tuple(change for at, change in enumerate(self.changes) if not at or reasons[at] != reasons[at - 1])


@immutable(eq=False)
class StatedPrice:
    """Sheets share it for as long as the price stays, so a yearly price is worked out once for four quarters."""

    symbol: str
    name: str
    note: str
    band_rule: str  # a sentence; empty without bands
    unbilled: str
    lines: tuple[PriceLine, ...]
    marks: Marks
    status_mark: str
    _context: Context
    _terms: Terms

    @lazy
    def digits(self) -> Digits:
        derivation = self.lines[0].quote.derivation
        return self._context.memo.get(derivation, "digits", lambda: digits_of(derivation))

    @lazy
    def working(self) -> Working:
        return working(self._context, self.lines, self.digits, self._terms)

    @lazy
    def clause(self) -> StatedClause:
        quote = self.lines[0].quote
        return stated_clause(self._context, quote.price, quote.derivation, self._terms, self.working.symbols)

    @lazy
    def latest(self) -> Step:
        """Its newest change: of the bands that changed on that day."""
        day = max(line.since for line in self.lines)
        lines = (line for line in self.lines if line.since == day)
        return Step(day, tuple(change_of(self._context, line, self.digits, self._terms) for line in lines))

    @lazy
    def adjustment(self) -> Step:
        """The change with which its period began, even if VAT or a concession has changed since."""
        since, timeline = self.lines[0].quote.derivation.period.since, self._context.timeline
        if self.latest.day == since:
            return self.latest
        return stated_price(self._context, timeline.quotes(self.symbol, since), timeline.tariff.terms_on(since)).latest

    @property
    def steps(self) -> tuple[Step, ...]:
        """All that explains today's amount, the newest first. A first price that has changed since explains nothing."""
        timeline, derivation = self._context.timeline, self.lines[0].quote.derivation
        steps = [self.latest, self.adjustment]
        day = derivation.period.names_read_on  # the adjustment that a season keeps
        if day < derivation.period.since and (quotes := timeline.quotes(self.symbol, day)):
            steps.append(stated_price(self._context, quotes, timeline.tariff.terms_on(day)).latest)
        earlier = (step for step in steps[1:] if timeline.on(self.symbol, step.day - DAY))
        return tuple({step.day: step for step in (self.latest, *earlier)}.values())


@immutable(eq=False)
class AwaitedPrice:
    """A price that is still being determined."""

    symbol: str
    name: str
    unit: str
    span: str
    state: str  # stands in place of its amounts
    pending: Pending
    last_known: tuple[PriceLine, ...]
    clause: StatedClause | None  # None where the clause alone would give the unpublished price away


def stated_price(context: Context, quotes: tuple[Quote, ...], terms: Terms) -> StatedPrice:
    price = quotes[0].price

    def make() -> StatedPrice:
        lines = tuple(price_line(context, quote, terms) for quote in quotes)
        return StatedPrice(
            symbol=price.symbol,
            name=price.name,
            note=price.note or "",
            band_rule=clause_text.band_rule(price.bands, terms) if price.bands else "",
            unbilled=lines[0].unbilled,
            lines=lines,
            marks=united(line.marks for line in lines),
            status_mark=clause_text.STATUS_MARKS[quotes[0].status],
            _context=context,
            _terms=terms,
        )

    return context.memo.get(quotes[0].derivation, (terms, *((each.since, each.status) for each in quotes)), make)


def awaited_price(context: Context, awaited: Awaited, terms: Terms) -> AwaitedPrice:
    price, period = awaited.price, awaited.pending.period
    is_open = not period.is_initial and bool(period.clause.inputs or period.clause.named)
    return AwaitedPrice(
        symbol=price.symbol,
        name=price.name,
        unit=german.unit(price.unit),
        span=german.span(period.since, None),
        state=clause_text.PENDING,
        pending=awaited.pending,
        last_known=tuple(price_line(context, quote, terms) for quote in awaited.last_known),
        clause=stated_clause(context, price, awaited.pending, terms, ()) if is_open else None,
    )
