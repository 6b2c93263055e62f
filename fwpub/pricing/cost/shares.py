"""Which rows of a price a customer pays, and for how much."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import Literal, NamedTuple

from fwpub.model.clauses import Band, Bands, Factor, FactorRow
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.pricing.cost.charges import Charge
from fwpub.pricing.cost.usage import Usage, UsageError

Basis = Literal["energy", "use", "months", "years", "twelfths"]
_ALL = Fraction(1)


class Share(NamedTuple):
    """How much of a row's price is due: `amount` times the kWh, the part of the span or the time, as `basis` says."""

    amount: Fraction
    basis: Basis
    percent: Figure | None  # by the price's factor


def billed_load(kw: Fraction, terms: Terms) -> Fraction:
    load = max(kw, terms.min_kw.value) if terms.min_kw else kw
    return ceil(load / terms.kw_step.value) * terms.kw_step.value if terms.kw_step else load


def with_choices(charges: Iterable[Charge], usage: Usage) -> Iterator[Charge]:
    """The customer counts the rows of the first day. From then on the choice is that row's name."""
    latest: dict[str, tuple[list[str | None], int]] = {}
    for charge in charges:
        symbol = charge.price.symbol
        if charge.bands and charge.bands.mode == "choice":
            names = [quote.band.name if quote.band else None for quote in charge.quotes]
            earlier, number = latest.get(symbol, (names, usage.choices.get(symbol, 1)))
            if not 1 <= number <= len(earlier):
                message = _("On {day}, {price} has no row {band}. Choose one from 1 to {last}.")
                raise UsageError(message.format(day=charge.since, price=symbol, band=number, last=len(names)))
            if names != earlier and earlier[number - 1] in names:
                number = names.index(earlier[number - 1]) + 1
            elif len(names) != len(earlier):
                message = _('From {day}, {price} has no row "{name}" any more. Split the span on that day.')
                raise UsageError(message.format(day=charge.since, price=symbol, name=earlier[number - 1]))
            latest[symbol] = names, number
            charge = charge._replace(chosen=number)
        yield charge


def shares(charge: Charge, usage: Usage, yearly_kwh: Fraction) -> Iterator[tuple[Quote, Share]]:
    percent = _percent(charge, usage, yearly_kwh)
    for quote, part in _rows(charge, usage, yearly_kwh):
        unit, terms = quote.unit, charge.terms
        if unit.is_energy:
            size = terms.kwh_per_tonne.value if unit.per == "t" and terms.kwh_per_tonne else None
            yield quote, Share(part / (size or {"kWh": 1, "MWh": 1000}[str(unit.per)]), "energy", percent)
            continue
        if unit.per == "kW":
            amount = billed_load(usage.kw, terms) * part
        else:
            amount = _quantity(charge.price.per, charge, usage) * part if charge.price.per else _ALL
        yearly: Basis = "twelfths" if terms.prorate == "months" else "years"
        yield quote, Share(amount, "use" if unit.time is None else yearly if unit.time == "a" else "months", percent)


def _rows(charge: Charge, usage: Usage, yearly_kwh: Fraction) -> list[tuple[Quote, Fraction]]:
    """Each row that applies, with the part of the whole that it prices."""
    bands = charge.bands
    if bands is None:
        return [(charge.quotes[0], _ALL)]
    if bands.mode == "choice":
        return [(charge.quotes[charge.chosen - 1], _ALL)]
    whole = _measured(bands.by, charge, usage, yearly_kwh)
    reached = _reached(charge, bands, (charge.price.bands or bands).rows[-1].location, whole)
    if bands.mode == "tier" or reached == 0:
        return [(charge.quotes[reached], _ALL)]
    edges = [Fraction(0), *(row.up_to.value for row in bands.rows[:reached] if row.up_to), whole]
    return [(charge.quotes[index], (edges[index + 1] - edges[index]) / whole) for index in range(reached + 1)]


def _percent(charge: Charge, usage: Usage, yearly_kwh: Fraction) -> Figure | None:
    if (factor := charge.price.factor) is None:
        return None
    whole = _measured(factor.by, charge, usage, yearly_kwh)
    return factor.rows[_reached(charge, factor, factor.rows[-1].location, whole)].percent


def _reached(charge: Charge, table: Bands | Factor, last_row: Location, whole: Fraction) -> int:
    rows: Sequence[Band | FactorRow] = table.rows
    for index, row in enumerate(rows):
        if row.up_to is None or whole <= row.up_to.value:
            return index
    message = _(
        "The bands of {price} end at {limit} ({by}), so the tariff has no price for this customer. "
        'Check the figure, or add a last row without "up_to".'
    ).format(price=charge.price.symbol, limit=table.rows[-1].up_to, by=table.by)
    raise DataError(error("outside-bands", message, last_row))


def _measured(by: str, charge: Charge, usage: Usage, yearly_kwh: Fraction) -> Fraction:
    if by == "kw":
        return billed_load(usage.kw, charge.terms)
    return yearly_kwh if by == "kwh" else _quantity(by, charge, usage)


def _quantity(name: str, charge: Charge, usage: Usage) -> Fraction:
    if name in usage.quantities:
        return usage.quantities[name]
    quantity = charge.terms.quantities.get(name)
    if quantity and quantity.default:
        return quantity.default.value
    message = _("{price} depends on {quantity}. State it as --quantity {name}=NUMBER.")
    label = f"{quantity.name} ({quantity.unit})" if quantity else name
    raise UsageError(message.format(price=charge.price.symbol, quantity=label, name=name))
