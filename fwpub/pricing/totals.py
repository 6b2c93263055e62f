"""Prices in different units, brought to one."""

from fractions import Fraction

from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms


def per_kwh(quote: Quote, terms: Terms) -> Fraction:
    """The net of a price for energy, in ct/kWh."""
    unit = quote.unit
    cents = quote.net.value * (1 if unit.currency == "ct" else 100)
    if unit.per == "t" and terms.kwh_per_tonne:
        return cents / terms.kwh_per_tonne.value
    return cents / {"kWh": 1, "MWh": 1000}[str(unit.per)]
