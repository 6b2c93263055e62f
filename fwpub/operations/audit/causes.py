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
from fwpub.pricing.vat import net_and_gross, vat_factor

_VAT_RATES = tuple(map(Figure.of, ("19", "16", "7", "5")))


class Cause(NamedTuple):
    code: str
    text: str


class Misprint(NamedTuple):
    """A printed figure that differs from the computed one."""

    field: Field
    printed: Figure
    computed: Figure
    beside: Figure | None  # the other of net and gross, as it is printed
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
    guesses += [*_from_rounding(misprint, quote), *_from_unknown_places(misprint, quote), *_from_typing(misprint)]
    causes: dict[str, Cause] = {}
    # Other roundings come last: so many are tried that one may fit by chance.
    for guess in sorted(guesses, key=lambda guess: guess.code == "other-rounding"):
        if misprint.is_explained_by(guess.figure):
            causes.setdefault(guess.code, Cause(guess.code, guess.text))
    # A mistyped digit is offered only if nothing else fits, as any slip in the last place looks like one.
    # Another net comes later still: most figures are the gross of some net.
    return tuple(causes.values()) or _mistyped_digit(misprint) or _other_amount(misprint, quote)


def _stated_side(quote: Quote | FeeQuote) -> Field:
    """The one of net and gross that the tariff states. The other follows from it."""
    return "gross" if (quote.is_gross if isinstance(quote, Quote) else quote.fee.gross is not None) else "net"


def _printed_from(amount: Figure, percent: Figure, misprint: Misprint, quote: Quote | FeeQuote) -> Figure:
    """What stands in the misprint's column, if the tariff states `amount`."""
    places = quote.price.gross_places if isinstance(quote, Quote) else None
    net, gross = net_and_gross(amount, percent, _stated_side(quote) == "gross", places)
    return net if misprint.field == "net" else gross


def _factor(misprint: Misprint, quote: Quote | FeeQuote) -> Fraction | None:
    """From the stated amount to the misprinted one. None where that is the stated amount itself, or bears no VAT."""
    if misprint.field == _stated_side(quote) or not (quote.gross and quote.vat and quote.vat.value):
        return None
    return vat_factor(quote.vat) if misprint.field == "gross" else 1 / vat_factor(quote.vat)


def _from_vat(misprint: Misprint, quote: Quote | FeeQuote) -> Iterator[_Guess]:
    if not (quote.net and quote.gross and quote.vat):
        return  # a factor bears no VAT
    stated, factor = getattr(quote, _stated_side(quote)), _factor(misprint, quote)
    if factor and misprint.beside and misprint.beside != stated:
        figure = rounded(misprint.beside.value * factor, misprint.printed.places)
        if misprint.field == "gross":
            yield _Guess("printed-net", _("It follows from the printed net."), figure)
        else:
            yield _Guess("printed-gross", _("It follows from the printed gross."), figure)
    if misprint.field == "net":
        yield _Guess("net-for-gross", _("This is the gross amount."), quote.gross)
    else:
        yield _Guess("net-for-gross", _("This is the net amount, without VAT."), quote.net)
    for rate in _VAT_RATES:
        text = _("VAT of {wrong} % instead of {right} %.").format(wrong=rate, right=quote.vat)
        if rate != quote.vat and misprint.field != _stated_side(quote):
            yield _Guess("other-vat", text, _printed_from(stated, rate, misprint, quote))


def _from_unknown_places(misprint: Misprint, quote: Quote | FeeQuote) -> Iterator[_Guess]:
    """An amount that was typed in may itself be rounded, from a figure that only the sheet's author knows."""
    is_computed = isinstance(quote, Quote) and (quote.derivation.values or quote.result.exact != quote.amount.value)
    if is_computed or not (factor := _factor(misprint, quote)):
        return
    stated: Figure = getattr(quote, _stated_side(quote))
    step = quote.derivation.period.price.rounding.step if isinstance(quote, Quote) else _step(max(stated.places, 2))
    printed, printed_step = misprint.printed.value, _step(misprint.printed.places)
    low = max(stated.value - step / 2, (printed - printed_step / 2) / factor)
    high = min(stated.value + step / 2, (printed + printed_step / 2) / factor)
    fitting = (rounded((low + high) / 2, places) for places in range(stated.places, stated.places + 8))
    if example := next((each for each in fitting if low < each.value < high), None):
        if misprint.field == "gross":
            code, text = "unrounded-net", _("VAT was added to a net with more places, such as {amount}.")
        else:
            code, text = "unrounded-gross", _("VAT was taken out of a gross with more places, such as {amount}.")
        yield _Guess(code, text.format(amount=example), misprint.printed)


def _other_amount(misprint: Misprint, quote: Quote | FeeQuote) -> tuple[Cause, ...]:
    """Net and gross are printed side by side, and do not belong together."""
    factor, beside, printed = _factor(misprint, quote), misprint.beside, misprint.printed
    if not (factor and beside):
        return ()
    for places in range(beside.places, max(beside.places, printed.places) + 1):
        other = rounded(printed.value / factor, places)
        if rounded(other.value * factor, printed.places) == printed:
            if misprint.field == "gross":
                code, text = "other-net", _("It is the gross of {other}, and not of {beside}.")
            else:
                code, text = "other-gross", _("It is the net of {other}, and not of {beside}.")
            return (Cause(code, text.format(other=other, beside=beside)),)
    return ()


def _step(places: int) -> Fraction:
    return Fraction(1, 10**places)


def _from_price(misprint: Misprint, quote: Quote, miscalculations: Miscalculations) -> Iterator[_Guess]:
    derivation, index = quote.derivation, (quote.band_number or 1) - 1

    def guess(code: str, text: str, amount: Figure) -> _Guess:
        return _Guess(code, text, _printed_from(amount, quote.vat, misprint, quote))

    def as_charged(net: Figure) -> Figure:
        return charged(net, derivation.period, quote.band_number, derivation.concessions, misprint.day)[0]

    if quote.concession:
        yield guess("no-concession", _("The price of the clause, without the concession."), quote.result.amount)
    for code, text, results in miscalculations.alternatives(derivation):
        yield guess(code, text, as_charged(results[index].amount))
    for code, text, other in _neighbours(quote, miscalculations):
        if other.is_gross == quote.is_gross:
            yield guess(code, text, other.amount)
        yield _Guess(code, text, getattr(other, misprint.field) or other.net)
    for number, result in enumerate(derivation.results, 1):
        if result is not quote.result:
            yield guess("other-band", _("The amount of band {band}.").format(band=number), result.amount)
    if (factor := _factor(misprint, quote)) and not quote.concession:
        figure = rounded(quote.result.exact * factor, misprint.printed.places)
        if quote.is_gross:
            yield _Guess("unrounded-gross", _("VAT was taken out of the unrounded gross."), figure)
        else:
            yield _Guess("unrounded-net", _("VAT was added to the unrounded net."), figure)
    for code, text, results in miscalculations.of(derivation):
        yield guess(code, text, as_charged(results[index].amount))
    cut = truncated(
        quote.result.exact, (misprint.printed if misprint.field == _stated_side(quote) else quote.amount).places
    )
    text = (
        _("The gross was cut off instead of rounded.")
        if quote.is_gross
        else _("The net was cut off instead of rounded.")
    )
    yield guess("truncation", text, as_charged(cut))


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
    stated: Figure = getattr(quote, _stated_side(quote))
    if misprint.field != _stated_side(quote):
        return stated.value * (_factor(misprint, quote) or 1)
    return quote.result.exact if isinstance(quote, Quote) and not quote.concession else stated.value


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
