"""Why one amount changed on one day, in plain German and as figures that add up."""

from datetime import date
from fractions import Fraction

from fwpub.model.figures import Figure, percent_change
from fwpub.model.immutable import immutable
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.pricing.contributions.account import Account, Gap
from fwpub.pricing.contributions.named_fuel import account_with_named_fuel
from fwpub.statement.context import Context
from fwpub.statement.price.change_lines import SEASON_STEP, Part, comparable, input_parts, other_parts
from fwpub.statement.price.legend import value_name
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import Amount, side, side_name
from fwpub.statement.words.digits import Digits

METHOD = (
    "Wir rechnen die Preisformel einmal mit den bisherigen und einmal mit den neuen Werten. Der Beitrag einer Größe "
    "ist der Teil des Unterschieds, der auf sie zurückgeht. Wirken Größen zusammen, etwa in einem Produkt, mitteln wir "
    "über alle Reihenfolgen, in denen man sie austauschen kann (Shapley-Wert). Der Brennstoffanteil nach § 24 Abs. 4 "
    "AVBFernwärmeV ist die Summe der Beiträge der Brennstoffe, geteilt durch die Summe aller Beiträge."
)
_GAPS: dict[Gap, str] = {
    "given": "Der Preis ist übernommen und nicht aus einer Formel berechnet.",
    "initial": "Es gilt ein vereinbarter Anfangspreis.",
    "advance": "Das ist ein Abschlagspreis. Beiträge und Brennstoffanteil nennen wir mit dem endgültigen Preis.",
    "no-old-values": "Beiträge einzelner Größen gibt es nicht, weil bisherige Werte zum Vergleich fehlen.",
    "zero-divisor": "Beiträge einzelner Größen gibt es nicht: Mit teils alten, teils neuen Werten teilt die Formel "
    "durch null.",
    "too-complex": "Beiträge einzelner Größen gibt es nicht: In dieser Formel wirken zu viele Größen zusammen, um sie "
    "genau zu trennen.",
}
_FIRST = "Das ist der erste Preis; einen früheren gibt es nicht."
_INCOMPARABLE = "Einen vergleichbaren Preis für den Tag davor gibt es nicht."
_NEW_SEASON = "An diesem Tag wechselt die Jahreszeit."
_VERBS = {1: "steigt", -1: "sinkt"}


@immutable(slots=True, eq=False)
class Change:
    """What happened to one amount on its first day. Texts are empty where there is nothing to say."""

    line: PriceLine
    sentence: str  # from what to what
    causes: tuple[str, ...]  # further sentences
    account: Account | None = None  # None where the clause had no part in it
    fuel_sentence: str = ""
    fuel_share: Figure | None = None
    parts: tuple[Part, ...] = ()  # where there is an earlier amount, they lead from `old` to the quote's

    @property
    def text(self) -> str:
        return german.joined([self.sentence, *self.causes, self.fuel_sentence])

    @property
    def net_unit(self) -> str:
        """That of the parts."""
        return self.line.amount.unit + (f", {side(self.line.quote.is_gross)}" if self.line.amount.gross else "")

    @property
    def old(self) -> Figure | None:
        """The earlier amount, in the unit of the parts."""
        return comparable(self.line.earlier, self.line.quote)[0] if self.line.earlier else None


def change_of(context: Context, line: PriceLine, digits: Digits, terms: Terms) -> Change:
    """A new period, or within one another VAT rate, a concession or another way of billing."""
    quote, before, derivation = line.quote, line.earlier, line.quote.derivation
    sentence = _sentence(line)
    if line.since > derivation.period.since:
        return Change(line, sentence, tuple(_outside_the_clause(context, line, terms)))
    found = account_with_named_fuel(context.timeline, derivation, quote.result)
    if context.timeline.before(derivation) is None:
        is_back = context.timeline.outcomes[line.symbol][0].period.since < derivation.period.since
        return Change(line, sentence, (_INCOMPARABLE if is_back else _FIRST,), found)
    inputs = input_parts(context, quote, found, digits)
    others = other_parts(quote, before, found, inputs) if before and not found.gap else []
    causes = [] if before else [_INCOMPARABLE]
    if found.gap:
        causes.append(_gap_sentence(context, quote, found, found.gap))
        is_new_season = before and before.derivation.period.clause.season != derivation.period.clause.season
        causes += [_NEW_SEASON] if is_new_season and derivation.period.clause.season else []
    elif others and others[0].name == SEASON_STEP and not any(found.contributions.values()):
        is_cause = before is not None and before.vat == quote.vat and all(each.kind != "concession" for each in others)
        causes.append(f"Grund ist der {SEASON_STEP}." if is_cause else _NEW_SEASON)
    else:
        only_inputs = all(part.kind == "rounding" for part in others)
        is_cause = before is not None and only_inputs and before.vat == quote.vat and before.amount != quote.amount
        causes += _drivers(quote, inputs, found, is_cause)
        causes += _about_terms(quote, before, found, others) if before else []
    causes += _outside_the_clause(context, line, terms)
    share = found.fuel_share
    return Change(
        line, sentence, tuple(causes), found, _fuel_sentence(context, quote, found, share), share, (*inputs, *others)
    )


def movement(old: Amount, new: Amount, day: date) -> str:
    """steigt zum 1. Juli 2024 um 10,7 % von 33,32 auf 36,89 €/MWh brutto."""
    direction, when = _sign(new.first.value - old.first.value), german.long_day(day)
    if not direction:
        return f"bleibt zum {when} bei {new.text}"
    percent = percent_change(old.first, new.first, 1) if _sign(old.first.value) > 0 else None
    by = f" um {german.percent(Figure(abs(percent.value), 1))}" if percent and percent.value else ""
    return f"{_VERBS[direction]} zum {when}{by} von {german.figure(old.first)} auf {new.text}"


def vat_sentence(old: Figure, new: Figure, on: str = "") -> str:
    """Without its full stop."""
    verb = _VERBS[_sign(new.value - old.value)]
    return f"Die Umsatzsteuer{on} {verb} von {german.percent(old)} auf {german.percent(new)}"


def _sentence(line: PriceLine) -> str:
    subject = "Preis" if line.amount.gross else "Wert"
    if line.before is None:
        return f"Ab {german.long_day(line.since)} beträgt der {subject} {line.amount.text}."
    return f"Der {subject} {movement(line.before, line.amount, line.since)}."


def _gap_sentence(context: Context, quote: Quote, found: Account, gap: Gap) -> str:
    if not found.lacking:
        return _GAPS[gap]
    return (
        f"Beiträge einzelner Größen gibt es nicht: Für {_names(context, quote, found.lacking)} fehlt der bisherige "
        "Wert auf der neuen Basis. Erst mit ihm ließen sich alter und neuer Wert vergleichen."
    )


def _names(context: Context, quote: Quote, symbols: tuple[str, ...]) -> str:
    return german.listing(
        f"„{value_name(symbol, quote.derivation.period.clause, context.series)}“" for symbol in symbols
    )


def _drivers(quote: Quote, parts: list[Part], found: Account, is_cause: bool) -> list[str]:
    """`is_cause` says that the price has moved, and for no other reason than the formula's values."""

    def named(part: Part) -> str:
        is_higher = quote.derivation.values[part.symbol].value > (quote.derivation.old or {})[part.symbol]
        return f"der {'höhere' if is_higher else 'niedrigere'} Wert für „{part.name}“"

    moving = [(part, sign) for part in parts if (sign := _sign(found.contributions[part.symbol]))]
    if not moving:
        derivation = quote.derivation
        if any(derivation.values[part.symbol].value != (derivation.old or {})[part.symbol] for part in parts):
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
        unit = f"{german.unit(quote.unit)} {side(quote.is_gross)}"
        sentences.append(f"{shift.name}: {german.signed(shift.amount)}{german.NBSP}{unit}.")
    elif found.total and quote.result.amount == before.result.amount:
        sentences.append("Der Unterschied ist so klein, dass er beim Runden wegfällt.")
    return sentences


def _outside_the_clause(context: Context, line: PriceLine, terms: Terms) -> list[str]:
    quote, before = line.quote, line.earlier
    sentences = []
    if before and before.derivation.period.is_advance and before.derivation is not quote.derivation:
        sentences.append("Verglichen wird mit dem Abschlagspreis davor.")
    elif before and before.derivation.settles and before.derivation is not quote.derivation:
        sentences.append("Verglichen wird mit dem endgültigen Preis davor, nicht mit dessen Abschlagspreis.")
    if before and before.corrected_on:
        day = german.day(before.corrected_on)
        sentences.append(f"Verglichen wird mit dem Preis davor, wie er am {day} berichtigt wurde.")
    if line.discount:
        sentences.append(f"Es gilt ein Nachlass: Ohne ihn wären es {line.discount.full.text}.")
    elif before and before.concession:
        sentences.append("Der bisherige Nachlass entfällt.")
    if before and quote.vat != before.vat and quote.gross:
        same = (
            f"; der {side_name(quote.is_gross)} bleibt gleich" if quote.amount == comparable(before, quote)[0] else ""
        )
        sentences.append(f"{vat_sentence(before.vat, quote.vat)}{same}.")
    if earlier := context.timeline.tariff.terms_on(line.since - DAY).prices.get(line.symbol):
        sentences += filter(None, [clause_text.price_billing(earlier, quote.price, terms)])
    return sentences


def _fuel_sentence(context: Context, quote: Quote, found: Account, share: Figure | None) -> str:
    if quote.derivation.period.clause.named.keys() & found.hidden_fuel:
        return (
            "Einen Brennstoffanteil können wir nicht nennen: Wie viel der Änderung bei "
            f"{_names(context, quote, found.hidden_fuel)} auf Brennstoff entfällt, ist nicht bekannt."
        )
    if found.hidden_fuel:
        return (
            f"Einen Brennstoffanteil können wir nicht nennen: Ein Wert für {_names(context, quote, found.hidden_fuel)} "
            f"ist {clause_text.GIVEN}, und wie viel davon auf Brennstoff entfällt, ist nicht bekannt."
        )
    if share is None:
        has_moves = any(found.contributions.values())
        return "Einen Brennstoffanteil gibt es nicht, weil die Beiträge zusammen null ergeben." if has_moves else ""
    sentence = f"Der Anteil der Brennstoffkosten an der Änderung laut Formel beträgt {german.percent(share)}."
    also = (
        f" Mitgezählt ist der Brennstoff in {_names(context, quote, tuple(found.fuel_within))}."
        if found.fuel_within
        else ""
    )
    if _sign(share.value) < 0:
        return f"{sentence} Er ist negativ, weil die Brennstoffe gegen die Richtung der Änderung wirken.{also}"
    if share.value > 100:
        return f"{sentence} Er liegt über 100{german.NBSP}%, weil die übrigen Werte in die Gegenrichtung wirken.{also}"
    return sentence + also


def _sign(value: Fraction) -> int:
    top = value.numerator
    return (top > 0) - (top < 0)
