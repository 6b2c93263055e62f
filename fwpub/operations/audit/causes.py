"""Possible causes of a misprint. One is offered only if it gives exactly the printed figure."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from fwpub.model.derivations import Derivation
from fwpub.model.figures import Figure, rounded, truncated
from fwpub.model.findings import DataError
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.sheets import FeeQuote, Quote
from fwpub.operations.audit.miscalculations import Miscalculations
from fwpub.operations.audit.printed_figures import Field
from fwpub.pricing.concessions import charged
from fwpub.pricing.fees import by_id, fee_quote
from fwpub.pricing.vat import gross_of, net_of, vat_factor

_VAT_RATES = tuple(map(Figure.of, ("19", "16", "7", "5")))


class Cause(NamedTuple):
    code: str
    text: str


class Misprint(NamedTuple):
    """A printed figure that differs from the computed one."""

    field: Field
    printed: Figure
    computed: Figure
    printed_net: Figure | None
    day: date

    def is_explained_by(self, figure: Figure) -> bool:
        return rounded(figure.value, self.printed.places) == self.printed


class _Guess(NamedTuple):
    code: str
    text: str
    figure: Figure  # what would have been printed


def possible_causes(misprint: Misprint, quote: Quote | FeeQuote, miscalculations: Miscalculations) -> tuple[Cause, ...]:
    """One cause of each kind, starting with the one that is least likely to fit by chance."""
    guesses = list(_from_vat(misprint, quote))
    if isinstance(quote, Quote):
        guesses += _from_price(misprint, quote, miscalculations)
    else:
        guesses += _from_fee(misprint, quote, miscalculations)
    guesses += [*_from_rounding(misprint, quote), *_from_typing(misprint)]
    causes: dict[str, Cause] = {}
    # Other roundings come last: so many are tried that one may fit by chance.
    for guess in sorted(guesses, key=lambda guess: guess.code == "other-rounding"):
        if misprint.is_explained_by(guess.figure):
            causes.setdefault(guess.code, Cause(guess.code, guess.text))
    # A mistyped digit is offered only if nothing else fits, as any slip in the last place looks like one.
    return tuple(causes.values()) or _mistyped_digit(misprint)


def _from_vat(misprint: Misprint, quote: Quote | FeeQuote) -> Iterator[_Guess]:
    if not (quote.net and quote.gross and quote.vat):
        return  # a factor bears no VAT
    is_stated_gross = isinstance(quote, FeeQuote) and quote.fee.gross is not None
    if misprint.field == "net":
        yield _Guess("net-for-gross", _("This is the gross amount."), quote.gross)
    else:
        if misprint.printed_net and misprint.printed_net != quote.net:
            text = _("It follows from the printed net.")
            yield _Guess("printed-net", text, _with_vat(misprint.printed_net.value, quote.vat, misprint))
        yield _Guess("net-for-gross", _("This is the net amount, without VAT."), quote.net)
    for rate in _VAT_RATES:
        text = _("VAT of {wrong} % instead of {right} %.").format(wrong=rate, right=quote.vat)
        if rate != quote.vat and (misprint.field == "net") == is_stated_gross:
            yield _Guess("other-vat", text, net_of(quote.gross, rate) if is_stated_gross else gross_of(quote.net, rate))


def _from_price(misprint: Misprint, quote: Quote, miscalculations: Miscalculations) -> Iterator[_Guess]:
    derivation, index = quote.derivation, (quote.band_number or 1) - 1

    def guess(code: str, text: str, net: Figure) -> _Guess:
        return _Guess(code, text, net if misprint.field == "net" else gross_of(net, quote.vat))

    def as_charged(net: Figure) -> Figure:
        return charged(net, derivation.period, quote.band_number, derivation.concessions, misprint.day)[0]

    if quote.concession:
        yield guess("no-concession", _("The price of the clause, without the concession."), quote.result.amount)
    for code, text, other in _neighbours(quote, miscalculations):
        yield guess(code, text, other.net)
        yield _Guess(code, text, getattr(other, misprint.field) or other.net)
    for number, result in enumerate(derivation.results, 1):
        if result is not quote.result:
            yield guess("other-band", _("The amount of band {band}.").format(band=number), result.amount)
    if misprint.field == "gross" and not quote.concession:
        text = _("VAT was added to the unrounded net.")
        yield _Guess("unrounded-net", text, _with_vat(quote.result.exact, quote.vat, misprint))
    for code, text, results in miscalculations.of(derivation):
        yield guess(code, text, as_charged(results[index].amount))
    cut = truncated(quote.result.exact, misprint.printed.places if misprint.field == "net" else quote.net.places)
    yield guess("truncation", _("The net was cut off instead of rounded."), as_charged(cut))


def _neighbours(quote: Quote, miscalculations: Miscalculations) -> Iterator[tuple[str, str, Quote]]:
    timeline, period = miscalculations.timeline, quote.derivation.period
    before = _("The price of the period before, up to {day}.")
    days = [("previous-period", before, period.since - DAY)]
    if period.until:
        days.append(("next-period", _("The price of the next period, from {day}."), period.until + DAY))
    for code, text, day in days:
        if isinstance(timeline.on(period.price.symbol, day), Derivation):
            try:
                quotes = timeline.quotes(period.price.symbol, day)
            except DataError:
                continue  # no VAT rate is known for that day
            yield from ((code, text.format(day=day), each) for each in quotes if each.band_number == quote.band_number)


def _from_fee(misprint: Misprint, quote: FeeQuote, miscalculations: Miscalculations) -> Iterator[_Guess]:
    timeline = miscalculations.timeline
    earlier = [fees for fees in timeline.fee_lists if fees.since <= misprint.day]
    for fees in reversed(earlier):
        old = by_id(fees).get(quote.fee.id)
        if old and old != quote.fee:
            if figure := getattr(fee_quote(old, timeline.vat, misprint.day), misprint.field):
                yield _Guess("previous-period", _("The fee that held up to {day}.").format(day=fees.until), figure)
            return


def _from_rounding(misprint: Misprint, quote: Quote | FeeQuote) -> Iterator[_Guess]:
    exact, places = _unrounded(misprint, quote), misprint.printed.places
    yield _Guess("truncation", _("It was cut off instead of rounded."), truncated(exact, places))
    if places > misprint.computed.places:
        yield _Guess(
            "other-rounding", _("It is printed with more places than it is rounded to."), rounded(exact, places)
        )
    else:
        text = _("It was rounded in one step to the printed places.")
        yield _Guess("other-rounding", text, rounded(exact, places))
    if places > 2:
        text = _("It was rounded to two places, and filled up with zeros.")
        yield _Guess("other-rounding", text, rounded(exact, 2))
    scale = 10**places
    away = Fraction(ceil(abs(exact) * scale), scale) * (1 if exact > 0 else -1)
    yield _Guess("other-rounding", _("It was rounded up."), Figure(away, places))


def _unrounded(misprint: Misprint, quote: Quote | FeeQuote) -> Fraction:
    assert quote.net and quote.vat
    if isinstance(quote, FeeQuote) and quote.fee.gross:
        return quote.fee.gross.value / (vat_factor(quote.vat) if misprint.field == "net" else 1)
    if misprint.field == "gross":
        return quote.net.value * vat_factor(quote.vat)
    return quote.result.exact if isinstance(quote, Quote) and not quote.concession else quote.net.value


def _from_typing(misprint: Misprint) -> Iterator[_Guess]:
    computed = misprint.computed
    yield _Guess("flipped-sign", _("The amount has the opposite sign."), Figure(-computed.value, computed.places))
    for power in (1, -1, 2, -2, 3, -3):
        moved = Figure(computed.value * Fraction(10) ** power, computed.places + 3)
        # With fewer digits than this, almost any figure would fit.
        if len(_digits(misprint.printed).lstrip("0")) >= 3 or moved == misprint.printed:
            yield _Guess("shifted-point", _("The decimal point has moved, or the unit is another."), moved)
    wrong = _wrong_digits(misprint)
    if len(wrong) == 2 and wrong[1][0] - wrong[0][0] == 1 and wrong[0][1:] == wrong[1][:0:-1]:
        text = _("The digits {first} and {second} are swapped.").format(first=wrong[0][2], second=wrong[0][1])
        yield _Guess("swapped-digits", text, misprint.printed)


def _mistyped_digit(misprint: Misprint) -> tuple[Cause, ...]:
    wrong = _wrong_digits(misprint)
    if len(wrong) != 1:
        return ()
    text = _("One digit is mistyped: {wrong} instead of {right}.").format(wrong=wrong[0][1], right=wrong[0][2])
    return (Cause("mistyped-digit", text),)


def _wrong_digits(misprint: Misprint) -> list[tuple[int, str, str]]:
    """Position, printed digit and right digit, where both figures have the same length and sign."""
    typed, right = _digits(misprint.printed), _digits(rounded(misprint.computed.value, misprint.printed.places))
    if len(typed) != len(right) or misprint.printed.value * misprint.computed.value < 0:
        return []
    return [(at, *pair) for at, pair in enumerate(zip(typed, right, strict=True)) if pair[0] != pair[1]]


def _digits(figure: Figure) -> str:
    return str(figure).lstrip("-").replace(".", "")


def _with_vat(net: Fraction, percent: Figure, misprint: Misprint) -> Figure:
    return rounded(net * vat_factor(percent), misprint.printed.places)
