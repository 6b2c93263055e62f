"""What customers are told of a tariff's next adjustment, before it has a price."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fwpub.model.derivations import Derivation, Pending, Sample
from fwpub.model.figures import percent_change
from fwpub.model.findings import DataError
from fwpub.model.immutable import immutable
from fwpub.model.periods import DAY, add_months
from fwpub.model.records import Key
from fwpub.model.tariffs import Terms
from fwpub.pricing.previous import price_before
from fwpub.pricing.schedule import schedule
from fwpub.pricing.totals import UNIT, total_before, totals
from fwpub.statement.context import Context
from fwpub.statement.estimates.forecasts import CaseEstimate, Estimate, Ground, Stage, merged
from fwpub.statement.price.credits import Credit, credit, licence_credit
from fwpub.statement.sections.standard_cases import caveats, extra, standard_cases
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import Amount, amount_of, sides_of
from fwpub.statement.words.marks import SEASONAL

NO_PRICE = "Das ist eine Schätzung und kein Preis."
METHOD = (
    "Für jeden Wert, der noch fehlt, setzen wir den letzten bekannten ein. Wie sich die Märkte entwickeln, sagen wir "
    "damit nicht voraus: Der Preis kann höher oder niedriger ausfallen. Es gilt nur, was im Preisblatt steht."
)
COMPLETE = (
    "Die Werte liegen schon vor, aber der Preis ist noch nicht veröffentlicht und kann sich bis dahin ändern. "
    "Es gilt nur, was im Preisblatt steht."
)
NOTHING_AHEAD = "Für diesen Tarif steht zurzeit keine Anpassung an, deren Preise noch nicht veröffentlicht sind."
UNAVAILABLE = "Die nächste Anpassung lässt sich zurzeit nicht schätzen."
_UNAPPROVED = (
    "Die Preise ab dem {day} sind noch nicht freigegeben. Sobald sie veröffentlicht sind, stehen sie im Preisblatt."
)
_MONTHS_AHEAD = 24  # past a yearly adjustment that is published already


class Expected(NamedTuple):
    label: str
    amount: Amount
    before: Amount | None
    marks: tuple[str, ...]
    is_certain: bool = False  # a price sheet shows it already
    follows_advance: bool = False

    @property
    def before_text(self) -> str:
        return self.before.text + f", {clause_text.ADVANCE}" * self.follows_advance if self.before else ""

    @property
    def text(self) -> str:
        return self.amount.text if self.is_certain else f"etwa {self.amount.text}"

    @property
    def change(self) -> str:
        percent = percent_change(self.before.first, self.amount.first, 1) if self.before else None
        return f"{german.signed(percent)}{german.NBSP}%" if percent else ""


class StatedGround(NamedTuple):
    """Sentences, each empty where there is nothing to say."""

    name: str
    credit: Credit | None
    known: str
    assumed: str
    effect: str


def next_open_day(context: Context) -> date | None:
    """The first day of the next prices that the site does not show: one that is late, or else the next to come.

    A season is no adjustment, and the sheet shows its amounts already.
    """
    timeline = context.timeline
    today = max(context.today, timeline.tariff.valid_from)
    if not timeline.tariff.in_force(today):
        return None
    late = [
        each.period.since
        for each in timeline.all_outcomes()
        if isinstance(each, Pending) and each.period.holds_on(today)
    ]
    horizon = add_months(today, _MONTHS_AHEAD)
    coming = (
        each for track in schedule(timeline.tariff, horizon).values() for each in track if today < each.since <= horizon
    )
    return max(late, default=None) or min(
        (
            each.since
            for each in coming
            if each.since == each.names_read_on and Key.of(each) not in timeline.ledger.periods
        ),
        default=None,
    )


@immutable(eq=False)
class Outlook:
    """The estimate beside what the site shows as the price. `_context` holds no assumed value."""

    since: date
    _stage: Stage
    _context: Context

    @property
    def caveat(self) -> str:
        return METHOD if self._stage.is_assumed else COMPLETE

    @property
    def unapproved(self) -> str:
        """What a utility with `approval: true` says instead, where the figures would be one person's word.

        That is so when nothing is left to estimate, or they rest on terms that were neither approved nor announced.
        """
        timeline = self._context.timeline
        derivations = (each for each in timeline.all_outcomes() if isinstance(each, Derivation))
        told = [None, *(concession for each in derivations for concession in each.concessions)]
        has_new_concession = any(each.quote.concession not in told for each in self._stage.estimates)
        is_withheld = not self._stage.is_assumed or has_new_concession or self._has_untold_change()
        return _UNAPPROVED.format(day=german.long_day(self.since)) if is_withheld else ""

    @property
    def then(self) -> str:
        """What the amounts are compared with."""
        return "heute" if self._compared_on == self._context.today else f"am {german.day(self._compared_on)}"

    @property
    def fresh_until(self) -> date:
        """A reader whose clock is past this day may be looking at a page that nobody has rebuilt."""
        return self.since - DAY if self.since > self._context.today else date.max

    @property
    def example_note(self) -> str:
        is_example = any(each.is_example for each in self._stage.estimates)
        return (
            f"„{clause_text.STATUS_MARKS['example']}“ heißt: In diese Schätzung gehen erfundene Zahlen ein."
            * is_example
        )

    @cached_property
    def totals(self) -> list[Expected]:
        sheet, found = self._stage.sheet, []
        sides, unit = sides_of(sheet.terms), german.unit(UNIT)
        for total in totals(sheet):
            old = total_before(self._context.timeline, total, self._compared_on + DAY)
            before = Amount(old.net, old.gross, unit, sides) if old else None
            label = clause_text.total_label(total, sheet.terms)
            is_advance = old is not None and any(part.quote.derivation.period.is_advance for part in old.parts)
            amount = Amount(total.net, total.gross, unit, sides)
            found.append(Expected(label, amount, before, (), follows_advance=is_advance))
        return found

    @cached_property
    def prices(self) -> list[Expected]:
        return list(map(self._expected, self._stage.estimates))

    @property
    def year(self) -> str:
        """What it would mean for the first standard case."""
        if self._case is None:
            return ""
        case = self._case.case
        text = (
            f"{case.name} mit {case.kw}{german.NBSP}kW und {case.kwh}{german.NBSP}kWh: Ein ganzes Jahr würde zu diesen "
            f"Beträgen {german.euros(case.bill.gross)} kosten, mit allen Bestandteilen und Umsatzsteuer."
        )
        timeline = self._context.timeline
        day = self._compared_on
        earlier = (
            standard_cases(timeline, timeline.sheet(day), day, self._context.cases)
            if timeline.tariff.in_force(day)
            else ()
        )
        before = next((each for each in earlier if each.name == case.name), None)
        if before:
            more, prices = extra(before.bill.gross, case.bill.gross), f"zu den Preisen vom {german.day(day)}"
            if more:
                text += f" Das sind {more.yearly} {more.way} als {prices}, also {more.monthly} {more.way} im Monat."
            else:
                text += f" Das ist so viel wie {prices}."
        return german.joined([text, caveats(case, before)])

    @property
    def certainty(self) -> str:
        """How much of it is known."""
        known = sum(not each.assumed for each in self._grounds)
        if not self._stage.is_assumed or not self._grounds:
            return ""
        if len(self._grounds) == 1:
            return "Die neuen Beträge hängen von einer Größe ab, deren Werte noch nicht vollständig vorliegen."
        count = {0: "Für keine", 1: "Für eine"}.get(known, f"Für {known}")
        return (
            f"Die neuen Beträge hängen von {len(self._grounds)} Größen ab. {count} davon liegen schon alle Werte vor."
        )

    @cached_property
    def grounds(self) -> list[StatedGround]:
        """Those with assumed values first."""
        return [self._stated(each) for each in sorted(self._grounds, key=lambda each: not each.assumed)]

    @property
    def known_on(self) -> str:
        due = max((each.due for each in self._grounds if each.due), default=None)
        if due is None:
            return "Es fehlt kein Wert mehr. Sobald der Preis veröffentlicht ist, steht er im Preisblatt."
        if due < self._context.today:
            return (
                f"Den letzten fehlenden Wert hatten wir zum {german.long_day(due)} erwartet. Sobald alle Werte "
                "eingetragen sind, lässt sich der Preis berechnen."
            )
        return (
            f"Den letzten fehlenden Wert erwarten wir zum {german.long_day(due)}. Dann lässt sich der Preis berechnen."
        )

    @property
    def advances(self) -> str:
        names = dict.fromkeys(f"„{each.quote.price.name}“" for each in self._stage.estimates if each.advance)
        text = f"Bis dahin gilt für {german.listing(names)} ein {clause_text.ADVANCE}."
        return f"{text} Geschätzt ist hier der endgültige Preis." if names else ""

    @property
    def licences(self) -> str:
        return licence_credit(each.credit for each in self.grounds if each.credit)

    @property
    def _day(self) -> date:
        """The day whose amounts are estimated."""
        return max(self.since, self._context.today)

    @property
    def _compared_on(self) -> date:
        return min(max(self._context.today, self._context.timeline.tariff.valid_from), self.since - DAY)

    @property
    def _case(self) -> CaseEstimate | None:
        return next(iter(self._stage.cases), None)

    @cached_property
    def _grounds(self) -> tuple[Ground, ...]:
        return merged(ground for each in self._stage.estimates if self._is_new(each) for ground in each.grounds)

    def _is_new(self, estimate: Estimate) -> bool:
        return estimate.quote.derivation.period.since >= self.since or not self._is_shown(estimate)

    def _is_shown(self, estimate: Estimate) -> bool:
        """Whether the site has this amount as a price. The estimate follows the files, which may be ahead of it."""
        quote = estimate.quote
        with suppress(DataError):  # the site may not know that day's VAT yet
            shown = self._context.timeline.quotes(quote.price.symbol, self._day)
            return not estimate.is_assumed and any(
                (each.band_number, each.unit, each.net, each.gross)
                == (quote.band_number, quote.unit, quote.net, quote.gross)
                for each in shown
                if not each.derivation.period.is_advance
            )
        return False

    def _has_untold_change(self) -> bool:
        def amounts(terms: Terms) -> object:
            return terms.prices, terms.inputs, terms.constants, terms.billing

        recorded = {key.since for key in self._context.timeline.ledger.periods}
        return any(
            amounts(earlier) != amounts(terms) and not (terms.change and terms.change.announced)
            for earlier, terms in pairwise(self._stage.sheet.tariff.history)
            if self._compared_on < terms.since <= self._day and terms.since not in recorded
        )

    def _expected(self, estimate: Estimate) -> Expected:
        quote, terms = estimate.quote, self._stage.sheet.terms
        before = price_before(self._context.timeline, quote, self._compared_on + DAY)
        period, is_shown = quote.derivation.period, self._is_shown(estimate)
        if is_shown:
            state = "veröffentlicht" if period.names_read_on >= self.since else "wird nicht angepasst"
        else:
            state = "geschätzt" if estimate.is_assumed else "noch nicht veröffentlicht"
        marks = [
            state,
            SEASONAL if period.clause.season else "",
            f"zunächst gilt ein {clause_text.ADVANCE}" if estimate.advance else "",
            "mit Nachlass" if quote.concession else "",
            "" if quote.price.billed else clause_text.UNBILLED,
        ]
        label = clause_text.label(quote.price, quote.band, terms)
        was = amount_of(before, terms) if before else None
        is_advance = before is not None and before.derivation.period.is_advance
        return Expected(label, amount_of(quote, terms), was, tuple(filter(None, marks)), is_shown, is_advance)

    def _stated(self, ground: Ground) -> StatedGround:
        known = ""
        if ground.known:
            remarks = [
                "Der Wert gilt bis auf Weiteres und kann sich noch ändern."
                if _is_open_ended(ground, self._context.today)
                else "",
                "Noch vorläufig." if any(each.row.status == "provisional" for each in ground.known) else "",
            ]
            known = german.joined([f"Liegt vor: {periods_text(ground, ground.known)}.", *remarks])
        assumed = ""
        if ground.assumed:
            is_shown = ground.info is None or ground.info.republish
            figures = {each.figure for each in ground.assumed}
            unit = ground.info.unit if ground.info and "=" not in ground.info.unit else None
            value = f", {german.amount(figures.pop(), unit)}" if is_shown and ground.info and len(figures) == 1 else ""
            assumed = (
                f"Fehlt noch: {periods_text(ground, ground.assumed)}. Angenommen ist der letzte Wert davor{value}."
            )
            assumed = german.joined([assumed, "" if is_shown else clause_text.WITHHELD])
        effect = " ".join(self._effects(ground.series))
        return StatedGround(ground.name, credit(ground.info) if ground.info else None, known, assumed, effect)

    def _effects(self, series: str) -> Iterator[str]:
        lead = "Läge das Angenommene um ein Zehntel höher, "
        if self._case and series in self._case.raised:
            more = extra(self._case.case.bill.gross, self._case.raised[series].gross)
            amount = f"{more.yearly} {more.way}" if more else "gleich viel"
            yield f"{lead}würde das Jahr im Fall „{self._case.case.name}“ {amount} kosten."
        elif moved := [each for each in self._stage.estimates if series in each.raised]:
            terms = self._stage.sheet.terms
            raised = (each.raised[series] for each in moved)
            amounts = (
                f"{clause_text.label(each.price, each.band, terms)} {amount_of(each, terms).text}" for each in raised
            )
            yield f"{lead}ergäbe sich: {'; '.join(amounts)}."


def periods_text(ground: Ground, samples: Sequence[Sample]) -> str:
    periods = ground.periods(samples)
    first, last = periods[0], periods[-1]
    if first == last and first.length == "year":
        return f"Jahr {first}"
    if first.length != "day":
        return german.periods(first, last)
    if ground.info and ground.info.kind == "daily":
        return german.period(first) if first == last else f"{len(periods)} Tage vom {german.periods(first, last)}"
    return f"Stand {german.periods(first, last)}"


def _is_open_ended(ground: Ground, today: date) -> bool:
    is_step = ground.info is not None and ground.info.kind == "step"
    return is_step and any(each.row.until is None and each.wanted.start > today for each in ground.known)
