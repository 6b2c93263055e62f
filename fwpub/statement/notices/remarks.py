"""What a reader must be told about a sheet: pending, provisional, reduced, corrected and kept prices."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple

from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote, Sheet, Withdrawal
from fwpub.model.tariffs import Tariff, Terms
from fwpub.pricing.schedule import next_adjustment
from fwpub.statement.price.lines import Discount, PriceLine
from fwpub.statement.price.prices import AwaitedPrice, StatedPrice
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import side
from fwpub.statement.words.marks import is_provisional

Kind = Literal["pending", "correction", "provisional", "settlement", "concession", "kept", "change"]
MONTHS_SHOWN = 12  # of news about earlier days; by then every customer has had the yearly bill that it concerns


class Link(NamedTuple):
    text: str
    path: str


class Remark(NamedTuple):
    kind: Kind
    title: str
    text: str
    links: tuple[Link, ...] = ()
    items: tuple[str, ...] = ()  # sentences that stand as a list before the text

    @property
    def line(self) -> str:
        return german.joined([f"{self.title}.", *self.items, self.text])

    @property
    def is_pressing(self) -> bool:
        return self.kind in ("pending", "correction", "provisional")


def remarks_of(
    sheet: Sheet, prices: Sequence[StatedPrice], awaited: Sequence[AwaitedPrice], corrections: Iterable[Remark]
) -> list[Remark]:
    """The most pressing first."""
    found = [_pending(each) for each in awaited]
    if sheet.fee_list.pending:
        found.append(Remark("pending", f"Entgelte: {clause_text.PENDING}", "Sie sind noch nicht veröffentlicht."))
    found += corrections
    if provisional := [price.name for price in prices if is_provisional(price.lines[0].quote.derivation)]:
        text = "Die Rechnung enthält Werte, die ihre Quelle als vorläufig kennzeichnet."
        found.append(Remark("provisional", f"Vorläufig: {german.listing(provisional)}", text))
    lines = (line for price in prices for line in price.lines)
    found += (
        Remark("concession", f"Nachlass: {line.label}", discount_text(line, line.discount))
        for line in lines
        if line.discount
    )
    found += _kept(prices)
    return found + [change_remark(sheet.tariff, terms) for terms in changed_terms(sheet)]


def withdrawal(withdrawn: Withdrawal) -> Remark:
    title = f"Dieser Tarif wurde am {german.day(withdrawn.on)} zurückgezogen"
    return Remark("correction", title, f"Er war irrtümlich veröffentlicht. Grund: {german.sentence(withdrawn.reason)}")


def former_date(day: date) -> Remark:
    text = f"Seit der Berichtigung beginnt am {german.day(day)} kein eigener Preiszeitraum mehr."
    return Remark("correction", "Die Preise unter dieser Adresse wurden berichtigt", text)


def dropped_date(day: date, is_in_force: bool) -> Remark:
    """For a day whose change was called off."""
    text = "" if is_in_force else "Der Tarif gilt an diesem Tag nicht."
    return Remark("change", f"Am {german.day(day)} beginnt kein eigener Preiszeitraum mehr", text)


def idle_date(day: date) -> Remark:
    return Remark(
        "change", f"Am {german.day(day)} ändert sich kein Preis", "Es gelten dieselben Preise wie am Tag davor."
    )


def changed_terms(sheet: Sheet) -> list[Terms]:
    """The changes that take effect on the sheet's first day, also those that waited for this adjustment."""
    return [
        terms
        for earlier, terms in pairwise(sheet.tariff.history)
        if terms.since == sheet.since or any(_waited(earlier, terms, quote, sheet.since) for quote in sheet.quotes)
    ]


def _waited(earlier: Terms, terms: Terms, quote: Quote, day: date) -> bool:
    if not (terms.change and terms.change.waits and next_adjustment(quote.price, terms.since - DAY) == day):
        return False
    clause = quote.derivation.period.clause
    return any(earlier.inputs.get(name) != terms.inputs.get(name) for name in clause.inputs) or any(
        earlier.constants.get(name) != terms.constants.get(name) for name in clause.constants
    )


def change_remark(tariff: Tariff, terms: Terms) -> Remark:
    assert terms.change is not None, "only the terms that a tariff starts with have no change"
    sentences = [german.sentence(terms.change.reason)] if terms.change.reason else []
    sentences += clause_text.billing_changes(tariff.history[tariff.history.index(terms) - 1], terms)
    if terms.change.waits:
        sentences.append("Das gilt für jeden Preis ab seiner ersten Anpassung von diesem Tag an.")
    if terms.change.announced:
        sentences.append(f"Bekannt gegeben am {german.day(terms.change.announced)}.")
    return Remark(
        "change", f"{clause_text.change_kind(terms.change)} zum {german.day(terms.since)}", " ".join(sentences)
    )


def discount_text(line: PriceLine, discount: Discount) -> str:
    concession, amount = discount.concession, line.amount
    full, paid = (german.amount(each.first, amount.unit) for each in (discount.full, amount))
    return german.joined(
        [
            concession.reason and german.sentence(concession.reason),
            f"Wir berechnen {german.long_span(concession.since, concession.until)} {side(line.quote.is_gross)} "
            f"{discount.rule}.",
            f"{'Die Preisformel ergibt' if discount.is_by_formula else 'Ohne Nachlass wären es'} {full},",
            f"Sie zahlen {paid}{f' (beides {amount.sides.first})' if amount.gross else ''}.",
        ]
    )


def _pending(awaited: AwaitedPrice) -> Remark:
    cause = "fehlen noch Werte" if awaited.pending.missing else "ist dieser Preis noch nicht veröffentlicht"
    text = f"Für die Zeit ab {german.day(awaited.pending.period.since)} {cause}."
    if awaited.last_known and awaited.last_known[0].amount.gross and (until := awaited.last_known[0].until):
        amounts = "; ".join(german.joined([line.band, line.amount.both]) for line in awaited.last_known)
        text += f" Der letzte bekannte Preis galt bis {german.day(until)}: {amounts}."
    return Remark("pending", f"{awaited.name}: {awaited.state}", text)


def _kept(prices: Sequence[StatedPrice]) -> Iterator[Remark]:
    decisions: dict[tuple[date, str], list[str]] = {}
    for price in prices:
        publication = price.lines[0].quote.derivation.publication
        for kept in publication.kept if publication else ():
            decisions.setdefault((kept.on, kept.reason), []).append(price.name)
    for (day, reason), names in decisions.items():
        text = (
            "Eine Quelle hat Werte nach unserer Veröffentlichung überarbeitet. Es bleibt beim veröffentlichten Preis "
            f"(entschieden am {german.day(day)}). Grund: {german.sentence(reason)}"
        )
        yield Remark("kept", f"Unverändert trotz neuer Werte: {german.listing(names)}", text)
