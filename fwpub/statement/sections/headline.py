"""What a customer looks at first: the price of a kilowatt hour, and the fixed charges beside it."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from fractions import Fraction
from typing import Literal, NamedTuple

from fwpub.model.figures import added, exact_places
from fwpub.model.immutable import immutable, lazy
from fwpub.model.periods import DAY
from fwpub.model.sheets import Sheet
from fwpub.pricing.totals import UNIT, Total, is_per_kwh, is_total_pending, total_before, totals
from fwpub.statement.context import Context
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import GROSS_FIRST, Amount, Sides, sides_of, vat_note
from fwpub.statement.words.marks import Marks, marks_of, united

TOTAL_NAME = "Preis je Kilowattstunde"


class SumLine(NamedTuple):
    """A line of a total as a sum in ct/kWh, with equal places so that figures line up. What is cut off ends in "…"."""

    name: str
    figure: str
    kind: Literal["part", "sum", "result"] = "part"


@immutable(eq=False)
class StatedTotal:
    total: Total
    label: str  # the bands that it holds for; empty where no part has bands
    amount: Amount
    marks: Marks
    _context: Context

    def before(self, day: date) -> Amount | None:
        """What the same customers paid for a kilowatt hour on the eve of `day`."""

        def find() -> Amount | None:
            earlier = _totals(self._context, self._context.timeline.sheet(day - DAY))
            found = total_before(self._context.timeline, self.total, day, earlier)
            return _amount(found, self.amount.sides) if found else None

        return self._context.memo.get(self, day, find)

    @property
    def is_final_price(self) -> bool:
        """Whether its first figure includes VAT, and so needs no second beside it."""
        return self.amount.sides is GROSS_FIRST

    @property
    def per_tonne(self) -> str:
        if (steam := self.total.per_tonne) is None:
            return ""
        return f"je Tonne Dampf {Amount(*steam, '€', self.amount.sides).both}"

    @lazy
    def breakdown(self) -> tuple[SumLine, ...]:
        """The net parts and their VAT, then the parts that are stated gross, and last the total."""
        parts = self.total.parts
        places = min(6, max(3, *(_places(part.cents) for part in parts)))
        nets = [part for part in parts if not part.quote.is_gross]
        rates = dict.fromkeys(part.quote.vat for part in nets)

        def line(name: str, values: Iterable[Fraction], kind: Literal["part", "sum"] = "part") -> SumLine:
            return SumLine(name, german.cut(added(values), places, places), kind)

        lines = [line(part.quote.price.name + " netto" * (len(nets) == 1), [part.cents]) for part in nets]
        lines += [line("Summe netto", (part.cents for part in nets), "sum")] if nets[1:] else []
        for rate in rates:
            taxed = [part for part in nets if part.quote.vat == rate]
            names = f" auf {german.listing(part.quote.price.name for part in taxed)}" if len(rates) > 1 else ""
            tax = added(part.gross for part in taxed) - added(part.net for part in taxed)
            lines.append(line(f"Umsatzsteuer {german.percent(rate)}{names}", [tax]))
        lines += (line(f"{part.quote.price.name} brutto", [part.cents]) for part in parts if part.quote.is_gross)
        return (*lines, SumLine("Brutto je kWh, gerundet", german.figure(self.total.gross), "result"))


@immutable(slots=True)
class Headline:
    totals: tuple[StatedTotal, ...]
    instead: str  # stands for the totals where a sheet sells heat and can give none
    total_note: str  # mit 19 % Umsatzsteuer
    total_marks: Marks
    fixed: tuple[PriceLine, ...]  # what is billed besides the kilowatt hours
    fixed_awaited: tuple[str, ...]  # the names of such charges that are still being determined
    fixed_note: str
    fixed_marks: Marks

    @property
    def sells_heat(self) -> bool:
        return bool(self.totals or self.instead)

    @property
    def beside(self) -> str:
        """The names of the fixed charges, where they come on top of a price for heat."""
        names = dict.fromkeys([*(line.name for line in self.fixed), *self.fixed_awaited])
        return f"zuzüglich {german.listing(names)}" if names and self.sells_heat else ""


def stated_totals(context: Context, sheet: Sheet) -> tuple[StatedTotal, ...]:
    return tuple(
        StatedTotal(
            total,
            clause_text.total_label(total, sheet.terms),
            _amount(total, sides_of(sheet.terms)),
            united(marks_of(part.quote) for part in total.parts),
            context,
        )
        for total in _totals(context, sheet)
    )


def headline(sheet: Sheet, found: tuple[StatedTotal, ...], lines: Sequence[PriceLine]) -> Headline:
    fixed = tuple(line for line in lines if line.quote.price.billed and not line.quote.unit.is_energy)
    is_pending = is_total_pending(sheet)
    by_band = "je nach Stufe" if not found and any(map(is_per_kwh, sheet.quotes)) else ""
    sides = sides_of(sheet.terms)
    note = vat_note([line.quote for line in fixed], sides)
    total_note = vat_note([part.quote for each in found for part in each.total.parts], sides)
    together = ", alle Preise je kWh zusammen" if found and len(found[0].total.parts) > 1 else ""
    awaited = (each.price for each in sheet.awaited if each.price.billed)
    return Headline(
        totals=found,
        instead=clause_text.PENDING if is_pending else by_band,
        total_note=total_note + together if found else "",
        total_marks=united(each.marks for each in found),
        fixed=fixed,
        fixed_awaited=tuple(each.name for each in awaited if not all(each.unit_of(row).is_energy for row in each.rows)),
        fixed_note=german.joined(
            [f"{note[0].upper()}{note[1:]}." if fixed else "", *_factors(sheet), clause_text.load_rule(sheet.terms)]
        ),
        fixed_marks=united(line.marks for line in fixed),
    )


def _factors(sheet: Sheet) -> Iterator[str]:
    for price in (quotes[0].price for quotes in sheet.by_price()):
        if price.factor and price.billed:
            yield f"„{price.name}“ wird anteilig nach {clause_text.measure(price.factor.by, sheet.terms)[0]} berechnet."


def _totals(context: Context, sheet: Sheet) -> list[Total]:
    return context.memo.get(sheet, "totals", lambda: totals(sheet))


def _amount(total: Total, sides: Sides) -> Amount:
    return Amount(total.net, total.gross, UNIT, sides)


def _places(value: Fraction) -> int:
    places = exact_places(value)
    return 4 if places is None else places
