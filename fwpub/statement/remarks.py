"""What a reader must be told about a sheet: pending, provisional, reduced, corrected and kept prices."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple

from fwpub.model.derivations import Correction, Derivation, Publication
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.model.sheets import Awaited, Quote, Sheet, Withdrawal
from fwpub.model.tariffs import Concession, Terms
from fwpub.pricing.schedule import next_adjustment
from fwpub.statement import german, wording

Kind = Literal["pending", "correction", "provisional", "concession", "kept", "change"]
_MISSING = "–"


class Remark(NamedTuple):
    kind: Kind
    title: str
    text: str

    @property
    def line(self) -> str:
        return f"{self.title}. {self.text}".rstrip()


def remarks(sheet: Sheet) -> list[Remark]:
    """The most pressing first."""
    prices = by_price(sheet)
    found = [_pending(awaited, sheet.terms) for awaited in sheet.awaited]
    if sheet.fee_list.pending:
        found.append(Remark("pending", f"Entgelte: {wording.PENDING}", "Sie sind noch nicht veröffentlicht."))
    for quotes in prices:
        found += _price_corrections(quotes, sheet.terms)
    found += _fee_corrections(sheet)
    if provisional := [quotes[0].price.name for quotes in prices if is_provisional(quotes[0].derivation)]:
        text = "Die Rechnung enthält Werte, die ihre Quelle als vorläufig kennzeichnet."
        found.append(Remark("provisional", f"Vorläufig: {german.listing(provisional)}", text))
    found += (_concession(quote, quote.concession, sheet.terms) for quote in sheet.quotes if quote.concession)
    found += _kept(prices)
    return found + changes(sheet)


def by_price(sheet: Sheet) -> list[list[Quote]]:
    """The sheet's quotes, with the bands of each price together."""
    grouped: dict[str, list[Quote]] = {}
    for quote in sheet.quotes:
        grouped.setdefault(quote.price.symbol, []).append(quote)
    return list(grouped.values())


def marks(quote: Quote) -> list[str]:
    """The short words that stand beside an amount."""
    publication = quote.derivation.publication
    words = {
        wording.STATUS_MARKS["example"]: quote.status == "example",
        wording.STATUS_MARKS["provisional"]: quote.status != "final" and is_provisional(quote.derivation),
        "übernommen": quote.derivation.period.basis == "given",
        "mit Nachlass": quote.net != quote.result.net,
        "berichtigt": publication is not None and any(map(_moved, publication.corrections)),
    }
    return [word for word, applies in words.items() if applies]


def shared_marks(quotes: Iterable[Quote]) -> list[str]:
    """The marks of a figure that several amounts go into."""
    return list(dict.fromkeys(word for quote in quotes for word in marks(quote)))


def is_provisional(derivation: Derivation) -> bool:
    # The status "example" hides "provisional", but an example should show both.
    return derivation.status == "provisional" or (
        derivation.status == "example" and any(value.status == "provisional" for value in derivation.values.values())
    )


def published_on(sheet: Sheet) -> date | None:
    """The day by which all of the sheet was published, or None while a price on it is not."""
    publications = [quote.derivation.publication for quote in sheet.quotes]
    if sheet.awaited or not all(publications):
        return None
    return max((entry.on for entry in (*publications, sheet.fee_list.publication) if entry), default=None)


def corrected_on(publication: Publication | None, part: int | str | None) -> date | None:
    """The latest correction that moved the amount of a band or a fee."""
    return (
        max((each.on for each in publication.corrections if part in _moved(each)), default=None)
        if publication
        else None
    )


def withdrawal(withdrawn: Withdrawal) -> Remark:
    title = f"Dieser Tarif wurde am {german.day(withdrawn.on)} zurückgezogen"
    return Remark("correction", title, f"Er war irrtümlich veröffentlicht. Grund: {german.sentence(withdrawn.reason)}")


def former_date(day: date) -> Remark:
    text = f"Seit der Berichtigung beginnt am {german.day(day)} kein eigener Preiszeitraum mehr."
    return Remark("correction", "Die Preise unter dieser Adresse wurden berichtigt", text)


def changes(sheet: Sheet) -> list[Remark]:
    return [change(terms) for terms in changed_terms(sheet)]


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


def change(terms: Terms) -> Remark:
    assert terms.change is not None, "only the terms that a tariff starts with have no change"
    sentences = [german.sentence(terms.change.reason)] if terms.change.reason else []
    if terms.change.waits:
        sentences.append("Das gilt für jeden Preis ab seiner ersten Anpassung von diesem Tag an.")
    if terms.change.announced:
        sentences.append(f"Bekannt gegeben am {german.day(terms.change.announced)}.")
    return Remark("change", f"{wording.change_kind(terms.change)} zum {german.day(terms.since)}", " ".join(sentences))


def concession_rule(concession: Concession, quote: Quote) -> str:
    if concession.kind == "percent":
        return f"{german.percent(concession.amount)} weniger"
    amount = german.amount(concession.amount, quote.unit)
    return f"höchstens {amount}" if concession.kind == "cap" else f"{amount} weniger"


def _pending(awaited: Awaited, terms: Terms) -> Remark:
    cause = "fehlen noch Werte" if awaited.pending.missing else "ist dieser Preis noch nicht veröffentlicht"
    text = f"Für die Zeit ab {german.day(awaited.pending.period.since)} {cause}."
    if awaited.last_known and wording.is_money(awaited.last_known[0]) and (until := awaited.last_known[0].until):
        amounts = "; ".join(
            f"{wording.band(quote.price, quote.band, terms)} {german.amount(quote.gross, quote.unit)} brutto, "
            f"{german.figure(quote.net)} netto".lstrip()
            for quote in awaited.last_known
        )
        text += f" Der letzte bekannte Preis galt bis {german.day(until)}: {amounts}."
    return Remark("pending", f"{awaited.price.name}: {wording.PENDING}", text)


def _concession(quote: Quote, concession: Concession, terms: Terms) -> Remark:
    text = (
        f"{german.sentence(concession.reason) + ' ' if concession.reason else ''}"
        f"Wir berechnen {german.long_span(concession.since, concession.until)} netto "
        f"{concession_rule(concession, quote)}. Die Preisformel ergibt {german.amount(quote.result.net, quote.unit)}, "
        f"Sie zahlen {german.amount(quote.net, quote.unit)} (beides netto)."
    )
    return Remark("concession", f"Nachlass: {wording.label(quote, terms)}", text)


def _moved(correction: Correction) -> list[int | str | None]:
    keys = dict.fromkeys([*correction.old, *correction.new])
    return [key for key in keys if correction.old.get(key) != correction.new.get(key)]


def _corrections(
    subject: str, publication: Publication | None, labels: Mapping[int | str | None, tuple[str, str]]
) -> Iterator[Remark]:
    """`labels` gives the name and the unit of each amount."""

    def shown(figure: Figure | None, unit: str) -> str:
        return _MISSING if figure is None else german.amount(figure, unit)

    for correction in publication.corrections if publication else ():
        sentences = []
        for key in _moved(correction):
            name, unit = labels.get(key, (str(key or ""), ""))
            old, new = shown(correction.old.get(key), unit), shown(correction.new.get(key), unit)
            sentences.append(f"{name}: bisher {old}, richtig ist {new}.")
        text = (
            f"{' '.join(sentences) or 'Die Nettobeträge bleiben gleich.'} Grund: {german.sentence(correction.reason)}"
        )
        verb = "berichtigt" if sentences else "neu berechnet"
        yield Remark("correction", f"{subject} am {german.day(correction.on)} {verb}", text)


def _price_corrections(quotes: list[Quote], terms: Terms) -> Iterator[Remark]:
    publication = quotes[0].derivation.publication
    if publication and publication.corrections:
        labels: dict[int | str | None, tuple[str, str]] = {
            quote.band_number: (f"{wording.label(quote, terms)} (netto)", wording.unit(quote, terms))
            for quote in quotes
        }
        yield from _corrections(quotes[0].price.name, publication, labels)


def _fee_corrections(sheet: Sheet) -> Iterator[Remark]:
    labels: dict[int | str | None, tuple[str, str]] = {
        fee.id: (f"{fee.name} (netto)", wording.fee_unit(fee)) for fee in sheet.fee_list.fees
    }
    return _corrections("Entgelte", sheet.fee_list.publication, labels)


def _kept(prices: list[list[Quote]]) -> Iterator[Remark]:
    decisions: dict[tuple[date, str], list[str]] = {}
    for first, *_ in prices:
        for kept in first.derivation.publication.kept if first.derivation.publication else ():
            decisions.setdefault((kept.on, kept.reason), []).append(first.price.name)
    for (day, reason), names in decisions.items():
        text = (
            "Eine Quelle hat Werte nach unserer Veröffentlichung überarbeitet. Es bleibt beim veröffentlichten Preis "
            f"(entschieden am {german.day(day)}). Grund: {german.sentence(reason)}"
        )
        yield Remark("kept", f"Unverändert trotz neuer Werte: {german.listing(names)}", text)
