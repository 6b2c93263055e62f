"""Why a price changed, in plain German and as figures that add up. Page, PDF and notice all show these."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from fwpub.model.figures import Figure, rounded
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.pricing.contributions.account import Account, Gap, account
from fwpub.pricing.timeline import Timeline
from fwpub.statement import german, totals, wording
from fwpub.statement.change_lines import Part, input_parts, other_parts, relief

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
        before, quote = self.before, self.quote
        return before is None or before.net != quote.net or (before.gross != quote.gross and wording.is_money(quote))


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
    sentence = _sentence(quote, before, timeline.tariff.terms_on(day))
    if day > derivation.period.since:
        return Reason(day, quote, before, sentence, tuple(_outside_the_clause(quote, before)))
    if timeline.before(derivation) is None:
        return Reason(day, quote, None, sentence, ("Das ist der erste Preis; einen früheren gibt es nicht.",))
    found = account(derivation, quote.result)
    inputs = input_parts(quote, found)
    others = other_parts(quote, before, found, inputs) if before and not found.gap else []
    causes = [] if before else ["Einen vergleichbaren Preis für den Tag davor gibt es nicht."]
    if found.gap:
        causes.append(_GAPS[found.gap])
    else:
        only_inputs = all(part.kind == "rounding" for part in others)
        is_cause = before is not None and only_inputs and before.vat == quote.vat and before.net != quote.net
        causes += _drivers(quote, inputs, found, is_cause)
        causes += _about_terms(quote, before, found, others) if before else []
    causes += _outside_the_clause(quote, before)
    share = found.fuel_share
    return Reason(day, quote, before, sentence, tuple(causes), _fuel_sentence(found, share), share, (*inputs, *others))


def total_sentence(now: list[totals.Total], then: list[totals.Total], is_gross: bool) -> str:
    """What became of the price of a kilowatt hour. Empty unless there is just one, made of several prices."""
    if len(now) != 1 or len(then) != 1 or len(now[0].parts) < 2:
        return ""
    old, new = (total.gross if is_gross else total.rounded_net for total in (then[0], now[0]))
    unit = f"{totals.UNIT} {'brutto' if is_gross else 'netto'}"
    return f"Der Gesamtpreis je Kilowattstunde {_movement(old, new, now[0].since, unit)}."


def _comparable(one: Quote, other: Quote) -> bool:
    def limits(quote: Quote) -> object:
        bands, row = quote.derivation.period.price.bands, quote.band_number
        return bands and row and (bands.mode, bands.by, [each.up_to for each in bands.rows[max(row - 2, 0) : row]])

    same = (one.band_number, one.unit, one.price.per) == (other.band_number, other.unit, other.price.per)
    return same and limits(one) == limits(other)


def leading(quote: Quote, terms: Terms) -> tuple[Figure, str]:
    """The amount that this tariff's customers look at first, and its unit with "brutto" or "netto"."""
    unit = wording.unit(quote, terms)
    if not wording.is_money(quote):
        return quote.net, unit
    return (quote.gross, f"{unit} brutto") if terms.audience == "consumers" else (quote.net, f"{unit} netto")


def _sentence(quote: Quote, before: Quote | None, terms: Terms) -> str:
    new, unit = leading(quote, terms)
    subject = "Preis" if wording.is_money(quote) else "Wert"
    if before is None:
        return f"Ab {german.long_day(quote.since)} beträgt der {subject} {german.figure(new)}{german.NBSP}{unit}."
    return f"Der {subject} {_movement(leading(before, terms)[0], new, quote.since, unit)}."


def _movement(old: Figure, new: Figure, day: date, unit: str) -> str:
    change, when, amount = new.value - old.value, german.long_day(day), f"{german.figure(new)}{german.NBSP}{unit}"
    if not change:
        return f"bleibt zum {when} bei {amount}"
    percent = rounded(abs(change) * 100 / old.value, 1) if _sign(old.value) > 0 else None
    by = f" um {german.percent(percent)}" if percent and percent.value else ""
    return f"{_VERBS[_sign(change)]} zum {when}{by} von {german.figure(old)} auf {amount}"


def _drivers(quote: Quote, parts: list[Part], found: Account, is_cause: bool) -> list[str]:
    """`is_cause` says that the price has moved, and for no other reason than the formula's values."""

    def named(part: Part) -> str:
        is_higher = quote.derivation.values[part.symbol].value > (quote.derivation.old or {})[part.symbol]
        return f"der {'höhere' if is_higher else 'niedrigere'} Wert für „{part.name}“"

    moving = [(part, sign) for part in parts if (sign := _sign(found.contributions[part.symbol]))]
    if not moving:
        if any(part.old != part.new for part in parts):
            return ["Die neuen Werte ändern das Ergebnis der Preisformel nicht."]
        return ["Die Werte in der Preisformel sind gleich geblieben."] if parts else []
    direction = _sign(found.total)
    if not direction:
        return ["Die Änderungen der einzelnen Werte heben sich gegenseitig auf."]
    along = [part for part, sign in moving if sign == direction]
    against = [part for part, sign in moving if sign != direction]
    if is_cause:
        sentences = [f"{'Wichtigster Grund' if along[1:] else 'Grund'} ist {named(along[0])}."]
    else:
        way = "oben" if direction > 0 else "unten"
        sentences = [f"In der Preisformel wirkt {'vor allem ' if along[1:] else ''}{named(along[0])} nach {way}."]
    if against:
        sentences.append(f"Dagegen wirkt {'vor allem ' if against[1:] else ''}{named(against[0])}.")
    return sentences


def _about_terms(quote: Quote, before: Quote, found: Account, others: list[Part]) -> list[str]:
    was, clause = before.derivation.period.clause, quote.derivation.period.clause
    sentences = []
    if was is not clause and any(
        entry.window and (old := was.inputs.get(name)) and old.window and old.window.series != entry.window.series
        for name, entry in clause.inputs.items()
        if name in quote.derivation.values
    ):
        sentences.append("Ein Index wurde umgestellt. Für den Vergleich stammen beide Werte aus der neuen Reihe.")
    if others and (shift := others[0]).kind == "terms":
        sentences.append(f"{shift.name}: {german.signed(shift.amount)}{german.NBSP}{german.unit(quote.unit)} netto.")
    elif found.total and quote.result.net == before.result.net:
        sentences.append("Der Unterschied ist so klein, dass er beim Runden wegfällt.")
    return sentences


def _outside_the_clause(quote: Quote, before: Quote | None) -> list[str]:
    if before is None:
        return []
    sentences = []
    if relief(quote):
        clause_net = german.amount(quote.result.net, quote.unit)
        sentences.append(f"Es gilt ein Nachlass: Ohne ihn wären es {clause_net} netto.")
    elif relief(before):
        sentences.append("Der bisherige Nachlass entfällt.")
    if quote.vat != before.vat and wording.is_money(quote):
        verb = _VERBS[_sign(quote.vat.value - before.vat.value)]
        same_net = "; der Nettopreis bleibt gleich" if quote.net == before.net else ""
        sentences.append(
            f"Die Umsatzsteuer {verb} von {german.percent(before.vat)} auf {german.percent(quote.vat)}{same_net}."
        )
    return sentences


def _fuel_sentence(found: Account, share: Figure | None) -> str:
    if share is None:
        has_moves = any(found.contributions.values())
        return "Einen Brennstoffanteil gibt es nicht, weil die Beiträge zusammen null ergeben." if has_moves else ""
    sentence = f"Der Anteil der Brennstoffkosten an der Änderung laut Formel beträgt {german.percent(share)}."
    if _sign(share.value) < 0:
        return f"{sentence} Er ist negativ, weil die Brennstoffe gegen die Richtung der Änderung wirken."
    if share.value > 100:
        return f"{sentence} Er liegt über 100{german.NBSP}%, weil die übrigen Werte in die Gegenrichtung wirken."
    return sentence


def _sign(value: Fraction) -> int:
    return (value.numerator > 0) - (value.numerator < 0)
