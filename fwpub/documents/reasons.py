"""Why a price changed, in plain German and as figures that add up. Page, PDF and notice all show these."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.documents import german
from fwpub.documents.legend import input_name
from fwpub.model.derivations import Derivation
from fwpub.model.figures import Figure, rounded
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.pricing.contributions import Account, Gap, account
from fwpub.pricing.timeline import Timeline

METHOD = (
    "Wir rechnen die Preisformel einmal mit den bisherigen und einmal mit den neuen Werten. Der Beitrag einer Größe "
    "ist der Teil des Unterschieds, der auf sie zurückgeht. Wirken Größen zusammen, etwa in einem Produkt, mitteln wir "
    "über alle Reihenfolgen, in denen man sie austauschen kann (Shapley-Wert). Der Brennstoffanteil nach § 24 Abs. 4 "
    "AVBFernwärmeV ist die Summe der Beiträge der Brennstoffe, geteilt durch die Summe aller Beiträge."
)
_GAPS: dict[Gap, str] = {
    "given": "Der Preis ist übernommen und nicht aus der Formel berechnet.",
    "initial": "Es gilt ein vereinbarter Anfangspreis.",
    "no-old-values": "Beiträge einzelner Größen gibt es nicht, weil bisherige Werte zum Vergleich fehlen.",
    "zero-divisor": "Beiträge einzelner Größen gibt es nicht: Mit teils alten, teils neuen Werten teilt die Formel "
    "durch null.",
    "too-complex": "Beiträge einzelner Größen gibt es nicht: In dieser Formel wirken zu viele Größen zusammen, um sie "
    "genau zu trennen.",
}
_VERBS = {1: "steigt", -1: "sinkt"}


class Part(NamedTuple):
    """One line on the way from the old net to the new one."""

    kind: Literal["input", "terms", "concession", "rounding"]
    name: str
    amount: Figure  # with one place more than the price; the rounding line takes up what that loses
    symbol: str = ""
    old: str = ""
    new: str = ""
    is_fuel: bool = False


@dataclass(frozen=True)
class Reason:
    """What happened to one amount of a price on `day`. Texts are empty where there is nothing to say."""

    day: date
    quote: Quote
    before: Quote | None  # the day before; None in a first period, after a pending one, or for a new band or unit
    sentence: str  # from what to what
    causes: tuple[str, ...]  # further sentences
    fuel_sentence: str = ""
    fuel_share: Figure | None = None
    parts: tuple[Part, ...] = ()  # with `before`, they add up to net − net before

    @property
    def text(self) -> str:
        return " ".join(filter(None, [self.sentence, *self.causes, self.fuel_sentence]))

    @property
    def moved(self) -> bool:
        return self.before is None or (self.before.net, self.before.gross) != (self.quote.net, self.quote.gross)


def adjustment(timeline: Timeline, quote: Quote) -> Reason:
    """The change with which the quote's period began, even if VAT or a concession has changed since."""
    since = quote.derivation.period.since
    if quote.since > since:
        quote = timeline.quotes(quote.price.symbol, since)[(quote.band_number or 1) - 1]
    return reason(timeline, quote)


def reason(timeline: Timeline, quote: Quote) -> Reason:
    """The quote's latest change, on `quote.since`: a new period, another VAT rate, or a concession."""
    day, derivation = quote.since, quote.derivation
    earlier = timeline.quotes(quote.price.symbol, day - DAY)
    before = next((each for each in earlier if _comparable(each, quote)), None)
    is_gross = timeline.tariff.terms_on(day).audience == "consumers"
    sentence = _sentence(quote, before, is_gross)
    if day > derivation.period.since:
        return Reason(day, quote, before, sentence, tuple(_outside_the_clause(quote, before)))
    if timeline.before(derivation) is None:
        return Reason(day, quote, None, sentence, ("Das ist der erste Preis; einen früheren gibt es nicht.",))
    found = account(derivation, quote.result)
    parts = _inputs(derivation, found, quote.net.places + 1)
    causes = [_GAPS[found.gap]] if found.gap else _drivers(parts, found)
    if before is None:
        causes.insert(0, "Einen vergleichbaren Preis für den Tag davor gibt es nicht.")
    else:
        causes += _about_terms(quote, before, found)
        causes += _outside_the_clause(quote, before)
        parts += [] if found.gap else _remainder(quote, before, found, parts)
    share = found.fuel_share
    return Reason(day, quote, before, sentence, tuple(causes), _fuel_sentence(found, share), share, tuple(parts))


def _comparable(one: Quote, other: Quote) -> bool:
    def limits(quote: Quote) -> object:
        bands, row = quote.derivation.period.price.bands, quote.band_number
        return bands and row and (bands.mode, bands.by, [each.up_to for each in bands.rows[max(row - 2, 0) : row]])

    same = (one.band_number, one.unit, one.price.per) == (other.band_number, other.unit, other.price.per)
    return same and limits(one) == limits(other)


def _sentence(quote: Quote, before: Quote | None, is_gross: bool) -> str:
    new, day = quote.gross if is_gross else quote.net, german.long_day(quote.since)
    amount = f"{german.amount(new, quote.unit)} {'brutto' if is_gross else 'netto'}"
    if before is None:
        return f"Ab {day} beträgt der Preis {amount}."
    old = before.gross if is_gross else before.net
    if old == new:
        return f"Der Preis bleibt zum {day} bei {amount}."
    change = new.value - old.value
    percent = rounded(abs(change) * 100 / old.value, 1) if old.value > 0 else None
    by = f" um {german.percent(percent)}" if percent and percent.value else ""
    return f"Der Preis {_VERBS[_sign(change)]} zum {day}{by} von {german.figure(old)} auf {amount}."


def _inputs(derivation: Derivation, found: Account, places: int) -> list[Part]:
    """The largest contribution first."""
    clause, parts = derivation.period.clause, []
    for symbol in sorted(found.contributions, key=lambda symbol: abs(found.contributions[symbol]), reverse=True):
        value = derivation.values[symbol]
        name = input_name(clause.inputs[symbol], value.series) if symbol in clause.inputs else clause.named[symbol].name
        old, new = (
            german.cut(each, max(value.places or 0, 4), value.places or 0)
            for each in ((derivation.old or {})[symbol], value.value)
        )
        amount = rounded(found.contributions[symbol], places)
        parts.append(Part("input", name, amount, symbol, old, new, symbol in found.fuel))
    return parts


def _drivers(parts: list[Part], found: Account) -> list[str]:
    moving = [(part.name, _sign(amount)) for part in parts if (amount := found.contributions[part.symbol])]
    if not moving:
        if any(part.old != part.new for part in parts):
            return ["Die neuen Werte ändern das Ergebnis der Preisformel nicht."]
        return ["Die Werte in der Preisformel sind gleich geblieben."] if parts else []
    direction = _sign(found.total)
    if not direction:
        return ["Die Änderungen der einzelnen Werte heben sich gegenseitig auf."]
    along = [name for name, sign in moving if sign == direction]
    against = [name for name, sign in moving if sign != direction]
    ways = ("oben", "unten")[::direction]
    sentences = [f"Nach {ways[0]} wirkt {'vor allem ' if len(along) > 1 else ''}der Wert „{along[0]}“."]
    if against:
        sentences.append(f"Nach {ways[1]} wirkt dagegen {'vor allem ' if len(against) > 1 else ''}„{against[0]}“.")
    return sentences


def _shift(quote: Quote, before: Quote, found: Account) -> Fraction:
    """How far the present formula, at the old values, is from the old price. Mere rounding counts as nothing."""
    at_old_values = quote.result.exact - found.total
    if at_old_values == before.result.exact or quote.price.rounding.apply(at_old_values) == before.result.net:
        return Fraction(0)
    return at_old_values - before.result.net.value


def _shift_name(quote: Quote, before: Quote) -> str:
    was = before.derivation.period
    if was.basis != "formula":
        return "Übergang vom übernommenen Preis" if was.basis == "given" else "Übergang vom Anfangspreis"
    if was.clause != quote.derivation.period.clause:
        return "Geänderte Bedingungen"
    return "Feste Fortschreibung laut Formel" if was.price.formula.previous_names else "Sonstiges"


def _about_terms(quote: Quote, before: Quote, found: Account) -> list[str]:
    if found.gap:
        return []
    was, clause = before.derivation.period.clause, quote.derivation.period.clause
    sentences = []
    if was is not clause and any(
        entry.window and (old := was.inputs.get(name)) and old.window and old.window.series != entry.window.series
        for name, entry in clause.inputs.items()
    ):
        sentences.append("Ein Index wurde umgestellt. Für den Vergleich stammen beide Werte aus der neuen Reihe.")
    if shift := _shift(quote, before, found):
        amount = f"{german.signed(rounded(shift, quote.net.places + 1))}{german.NBSP}{german.unit(quote.unit)}"
        sentences.append(f"{_shift_name(quote, before)}: {amount} netto.")
    elif found.total and quote.result.net == before.result.net:
        sentences.append("Der Unterschied ist so klein, dass er beim Runden wegfällt.")
    return sentences


def _outside_the_clause(quote: Quote, before: Quote | None) -> list[str]:
    if before is None:
        return []
    sentences = []
    now, then = _relief(quote), _relief(before)
    if now:
        clause_net = german.amount(quote.result.net, quote.unit)
        sentences.append(f"Es gilt ein Nachlass: Ohne ihn wären es {clause_net} netto.")
    elif then:
        sentences.append("Der bisherige Nachlass entfällt.")
    if quote.vat != before.vat:
        verb = _VERBS[_sign(quote.vat.value - before.vat.value)]
        same_net = "; der Nettopreis bleibt gleich" if quote.net == before.net else ""
        sentences.append(
            f"Die Umsatzsteuer {verb} von {german.percent(before.vat)} auf {german.percent(quote.vat)}{same_net}."
        )
    return sentences


def _relief(quote: Quote) -> Fraction | int:
    return quote.net.value - quote.result.net.value if quote.concession else 0


def _remainder(quote: Quote, before: Quote, found: Account, inputs: list[Part]) -> list[Part]:
    places = max(quote.net.places + 1, before.net.places)
    parts = []
    if shift := _shift(quote, before, found):
        parts.append(Part("terms", _shift_name(quote, before), rounded(shift, places)))
    if relief := _relief(quote) - _relief(before):
        name = (
            "Nachlass" if not _relief(before) else "Änderung des Nachlasses" if _relief(quote) else "Nachlass entfällt"
        )
        parts.append(Part("concession", name, Figure(Fraction(relief), places)))
    if rest := quote.net.value - before.net.value - sum(part.amount.value for part in (*inputs, *parts)):
        parts.append(Part("rounding", "Rundung", Figure(rest, places)))
    return parts


def _fuel_sentence(found: Account, share: Figure | None) -> str:
    if share is None:
        has_moves = any(found.contributions.values())
        return "Einen Brennstoffanteil gibt es nicht, weil die Beiträge zusammen null ergeben." if has_moves else ""
    sentence = f"Der Anteil der Brennstoffkosten an der Änderung laut Formel beträgt {german.percent(share)}."
    if share.value < 0:
        return f"{sentence} Er ist negativ, weil die Brennstoffe gegen die Richtung der Änderung wirken."
    if share.value > 100:
        return f"{sentence} Er liegt über 100{german.NBSP}%, weil die übrigen Werte in die Gegenrichtung wirken."
    return sentence


def _sign(value: Fraction) -> int:
    return (value.numerator > 0) - (value.numerator < 0)
