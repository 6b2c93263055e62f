"""What the letter about a sheet says: the new prices, what they mean in a year, and why."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.statement.context import Context
from fwpub.statement.letterhead import Letterhead
from fwpub.statement.sections.fees import FeeLine
from fwpub.statement.sections.standard_cases import Case, caveats, extra, standard_cases
from fwpub.statement.sheet import Statement
from fwpub.statement.words import german
from fwpub.statement.words.amounts import GROSS_FIRST, Amount

_DRAFT = "Entwurf: Diese Preise sind noch nicht veröffentlicht."


class LetterRow(NamedTuple):
    name: str
    unit: str
    old: tuple[str, str]  # the figure that counts for the reader, and the other one of net and gross
    new: tuple[str, str]
    is_total: bool = False


class Passage(NamedTuple):
    lead: str  # printed bold
    text: str


class Letter(NamedTuple):
    """Texts are ready to print, and empty where there is nothing to say."""

    sender: str
    cautions: tuple[str, ...]  # that it is an example or a draft
    subject: str
    opening: str
    headings: tuple[str, str, str, str]
    rows: tuple[LetterRow, ...]
    small_print: str
    passages: tuple[Passage, ...]
    pointer: str
    address: str


def letter(context: Context, statement: Statement, letterhead: Letterhead) -> Letter:
    day, sides = german.long_day(statement.since), statement.sides
    address = "" if statement.sheet.tariff.is_internal else letterhead.address(statement.links.page)
    example = f"Beispiel: {letterhead.example_notice}" if letterhead.example else ""
    rows = tuple(_rows(statement))
    order = f"Zuerst steht der Preis {sides.first}, in Klammern {sides.second}." if rows else ""
    passages = [Passage("Was das im Jahr bedeutet.", _in_a_year(context, statement)), *_reasons(statement)]
    passages += (Passage(f"{each.title}.", german.joined([*each.items, each.text])) for each in statement.remarks)
    return Letter(
        sender=letterhead.name,
        cautions=tuple(filter(None, [example, "" if statement.is_published else _DRAFT])),
        subject=f"Ihre Wärmepreise ab {day} im Tarif „{statement.name}“",
        opening=_opening(statement, day, rows),
        headings=("Preis", "Einheit", "" if statement.is_first else "bisher", f"ab {german.day(statement.since)}"),
        rows=rows,
        small_print=german.joined(
            [
                order,
                f"Brutto heißt: mit {statement.vat_words}." if rows and statement.vat else "",
                _unchanged(statement),
            ]
        ),
        passages=tuple(each for each in passages if each.text),
        pointer="Alle Preise, den Rechenweg und einen Rechner für Ihren eigenen Verbrauch finden Sie hier:"
        * bool(address),
        address=address,
    )


def _opening(statement: Statement, day: str, rows: Sequence[LetterRow]) -> str:
    if statement.is_first:
        news = f"ab {day} gelten für Ihre Wärme die folgenden Preise."
    elif any(row.old[0] != row.new[0] for row in rows):
        news = f"zum {day} ändern sich die folgenden Preise."
    elif statement.has_news:
        return german.joined([f"zum {day} ändert sich etwas an Ihrem Tarif.", statement.removed])
    else:
        news = f"Ihre Preise bleiben zum {day} unverändert."
    new = [line for line in statement.lines if statement.is_new(line)]
    outlast = not new or statement.fee_changes or any(line.until != statement.until for line in new)
    # A yearly price or a fee outlasts the sheet, and a quarterly one does not.
    until = f"Sie gelten bis zum {german.long_day(statement.until)}." if statement.until and not outlast else ""
    return german.joined([news, until, statement.removed])


def _rows(statement: Statement) -> Iterator[LetterRow]:
    for total, old in zip(statement.totals, statement.totals_before, strict=True):
        is_own_figure = len(total.total.parts) > 1 or total.total.parts[0].quote.unit.text != "ct/kWh"
        if is_own_figure and old != total.amount:
            name = german.joined(["Preis je Kilowattstunde, alles zusammen", total.label], ", ")
            yield LetterRow(_marked(name, total.marks), total.amount.unit, _pair(old), _pair(total.amount), True)
    for line in sorted(filter(statement.is_new, statement.lines), key=lambda line: not line.quote.unit.is_energy):
        yield LetterRow(_marked(line.label, line.notes), line.amount.unit, _pair(line.before), _pair(line.amount))
    for name, old_fee, new_fee in () if statement.is_first else statement.fee_changes:
        units = [each.amount.unit for each in (new_fee, old_fee) if each and each.amount]
        was = _fee(old_fee, "–")
        was = (f"{was[0]} {units[1]}", was[1]) if len(set(units)) > 1 else was
        yield LetterRow(name, units[0] if units else "", was, _fee(new_fee, "entfällt"))


def _marked(name: str, marks: tuple[str, ...]) -> str:
    return f"{name} ({', '.join(marks)})" if marks else name


def _pair(amount: Amount | None) -> tuple[str, str]:
    if amount is None:
        return "–", ""
    return german.figure(amount.first), f"({german.figure(amount.second)})" if amount.second else ""


def _fee(line: FeeLine | None, absent: str) -> tuple[str, str]:
    return _pair(line.amount) if line and line.amount else (line.text if line else absent, "")


def _unchanged(statement: Statement) -> str:
    moved = {line.name for line in statement.lines if statement.is_new(line)}
    names = dict.fromkeys(
        line.label if line.name in moved else line.name for line in statement.lines if not statement.is_new(line)
    )
    return f"Unverändert {'bleiben' if len(names) > 1 else 'bleibt'}: {german.listing(names)}." if names else ""


def _in_a_year(context: Context, statement: Statement) -> str:
    if not statement.cases:
        return ""
    case, is_gross = statement.cases[0], statement.sides is GROSS_FIRST
    new, old = _cost(case, is_gross), _case_before(context, statement, case)
    text = (
        f"Im Beispiel „{case.name}“ mit {case.kw}{german.NBSP}kW und {case.kwh}{german.NBSP}kWh kostet ein ganzes Jahr "
        f"zu diesen Preisen {german.euros(new)} {statement.sides.first}"
    )
    if old is None:
        text += "."
    elif (step := extra(_cost(old, is_gross), new)) is None:
        text += ", genauso viel wie zu den bisherigen."
    else:
        text += f" statt {german.euros(_cost(old, is_gross))} zu den bisherigen."
        text += f" Das sind {step.yearly} {step.way} im Jahr oder etwa {step.monthly} im Monat."
    return german.joined([text, caveats(case, old), "Ihre Kosten hängen von Ihrem Verbrauch ab."])


def _case_before(context: Context, statement: Statement, case: Case) -> Case | None:
    if statement.is_first:
        return None
    eve = statement.since - DAY
    earlier = standard_cases(context.timeline, context.timeline.sheet(eve), eve, context.cases)
    return next((each for each in earlier if each[:3] == case[:3]), None)


def _cost(case: Case, is_gross: bool) -> Figure:
    return case.bill.gross if is_gross else case.bill.net


def _reasons(statement: Statement) -> Iterator[Passage]:
    """The fuel share of every change, as § 24 Abs. 4 AVBFernwärmeV asks. Prices with the same words share them."""
    names: dict[str, list[str]] = {}
    without_fuel = []
    steps = sorted(statement.news, key=lambda step: not step.changes[0].line.quote.unit.is_energy)
    for step in () if statement.is_first else steps:
        for change in step.distinct:
            name = change.line.label if len(step.distinct) > 1 else change.line.name
            is_zero = change.fuel_share is not None and not change.fuel_share.value
            without_fuel += [name] * is_zero
            names.setdefault(german.joined([*change.causes, "" if is_zero else change.fuel_sentence]), []).append(name)
    yield from (Passage(f"{german.listing(dict.fromkeys(own))}.", text) for text, own in names.items())
    if without_fuel:
        listed = german.listing(f"„{name}“" for name in dict.fromkeys(without_fuel))
        text = f"Bei {listed} beträgt ihr Anteil an der Änderung laut Formel 0,0{german.NBSP}%."
        yield Passage("Brennstoffkosten.", text)
