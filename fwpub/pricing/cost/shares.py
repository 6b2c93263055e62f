"""Which rows of a price a customer pays, and for how much."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil
from typing import Literal, NamedTuple

from fwpub.model.clauses import Bands
from fwpub.model.findings import DataError, error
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


def billed_load(kw: Fraction, terms: Terms) -> Fraction:
    load = max(kw, terms.min_kw.value) if terms.min_kw else kw
    return ceil(load / terms.kw_step.value) * terms.kw_step.value if terms.kw_step else load


def shares(charge: Charge, usage: Usage, yearly_kwh: Fraction) -> Iterator[tuple[Quote, Share]]:
    for quote, part in _rows(charge, usage, yearly_kwh):
        unit, terms = quote.unit, charge.terms
        if unit.is_energy:
            size = terms.kwh_per_tonne.value if unit.per == "t" and terms.kwh_per_tonne else None
            yield quote, Share(part / (size or {"kWh": 1, "MWh": 1000}[str(unit.per)]), "energy")
            continue
        if unit.per == "kW":
            amount = billed_load(usage.kw, terms) * part
        else:
            amount = _quantity(charge.price.per, charge, usage) * part if charge.price.per else _ALL
        yearly: Basis = "twelfths" if terms.prorate == "months" else "years"
        yield quote, Share(amount, "use" if unit.time is None else yearly if unit.time == "a" else "months")


def _rows(charge: Charge, usage: Usage, yearly_kwh: Fraction) -> list[tuple[Quote, Fraction]]:
    """Each row that applies, with the part of the whole that it prices."""
    bands = charge.bands
    if bands is None:
        return [(charge.quotes[0], _ALL)]
    if bands.mode == "choice":
        number = usage.choices.get(charge.price.symbol, 1)
        if not 1 <= number <= len(bands.rows):
            message = _("On {day}, {price} has no row {band}. Choose one from 1 to {last}.")
            raise UsageError(
                message.format(day=charge.since, price=charge.price.symbol, band=number, last=len(bands.rows))
            )
        return [(charge.quotes[number - 1], _ALL)]
    known = {"kw": billed_load(usage.kw, charge.terms), "kwh": yearly_kwh}
    whole = known[bands.by] if bands.by in known else _quantity(bands.by, charge, usage)
    reached = _reached(charge, bands, whole)
    if bands.mode == "tier" or reached == 0:
        return [(charge.quotes[reached], _ALL)]
    edges = [Fraction(0), *(row.up_to.value for row in bands.rows[:reached] if row.up_to), whole]
    return [(charge.quotes[index], (edges[index + 1] - edges[index]) / whole) for index in range(reached + 1)]


def _reached(charge: Charge, bands: Bands, whole: Fraction) -> int:
    for index, row in enumerate(bands.rows):
        if row.up_to is None or whole <= row.up_to.value:
            return index
    message = _(
        "The bands of {price} end at {limit} ({by}), so the tariff has no price for this customer. "
        'Check the figure, or add a last row without "up_to".'
    ).format(price=charge.price.symbol, limit=bands.rows[-1].up_to, by=bands.by)
    raise DataError(error("outside-bands", message, (charge.price.bands or bands).rows[-1].location))


def _quantity(name: str, charge: Charge, usage: Usage) -> Fraction:
    if name not in usage.quantities:
        quantity = charge.terms.quantities.get(name)
        message = _("{price} depends on {quantity}. State it as --quantity {name}=NUMBER.")
        label = f"{quantity.name} ({quantity.unit})" if quantity else name
        raise UsageError(message.format(price=charge.price.symbol, quantity=label, name=name))
    return usage.quantities[name]
