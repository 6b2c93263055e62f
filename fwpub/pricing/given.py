"""Figures that are taken over instead of computed."""

from collections.abc import Iterator, Mapping
from datetime import date

from fwpub.model.clauses import Given, Input, Price
from fwpub.model.derivations import PricePeriod
from fwpub.model.figures import rounded
from fwpub.model.findings import Finding, error
from fwpub.model.language import _
from fwpub.model.periods import add_months
from fwpub.model.tariffs import Tariff


def counted_from(entry: Input, adjusted_on: date) -> date:
    """The day that the input's months count from: the adjustment date, or the last anchor up to it."""
    return entry.anchor.latest(adjusted_on) if entry.anchor else adjusted_on


def given_day(entry: Input, adjusted_on: date) -> date | None:
    """The key in the input's `given` that holds: the adjustment date itself, or else its anchor."""
    return next((day for day in (adjusted_on, counted_from(entry, adjusted_on)) if day in entry.given), None)


def given_amount_fault(period: PricePeriod) -> Finding | None:
    price = period.price
    given = price.given[period.since]
    if len(given.figures) != len(price.rows):
        message = _(
            "{price} needs {needed} given amounts for {day}, one for each band, but has {found}. "
            "In a list every comma separates, so write decimals with a point."
        )
    elif any(rounded(figure.value, price.rounding.places) != figure for figure in given.figures):
        message = _('The amount given for {day} has more places than {price} is rounded to. Correct it or "round".')
    else:
        return None
    message = message.format(price=price.symbol, day=period.since, needed=len(price.rows), found=len(given.figures))
    return error("invalid-given", message, given.location)


def given_horizon(tariff: Tariff) -> date:
    """A day by which every period has started that could use one of the tariff's given figures."""
    days = [day for _entry, day, _given in _all_given(tariff)]
    return add_months(max(days), 12) if days else tariff.valid_from


def given_faults(tariff: Tariff, periods: Mapping[str, list[PricePeriod]]) -> Iterator[Finding]:
    """Given amounts that do not fit their price, and given figures that no period uses."""
    unused = {(entry.symbol, day, given.location): entry for entry, day, given in _all_given(tariff)}
    for symbol, track in periods.items() if unused else ():
        for index, period in enumerate(track):
            if period.since in period.price.given:
                unused.pop((symbol, period.since, period.price.given[period.since].location), None)
                yield from filter(None, [given_amount_fault(period)])
            # prev(…) and the reasons for a change of price also use the values of the adjustment before.
            for adjusted_on in {period.adjusted_on, track[max(index - 1, 0)].adjusted_on}:
                for entry in period.clause.inputs.values():
                    if day := given_day(entry, adjusted_on):
                        unused.pop((entry.symbol, day, entry.given[day].location), None)
    if not tariff.is_whole:
        return  # the price or change that could not be read may be the one that uses a figure
    for (symbol, day, location), owner in unused.items():
        if location.file in tariff.clause_files and not tariff.in_force(day):
            continue  # it is there for the other tariffs on that clause
        if isinstance(owner, Price):
            message = _("No period of {name} starts on {day}, so this amount is never used. Correct the date.")
        else:
            message = _("No price that uses {name} adjusts on {day}, so this value is never used. Correct the date.")
        yield error("given-unused", message.format(name=symbol, day=day), location)


def _all_given(tariff: Tariff) -> Iterator[tuple[Input | Price, date, Given]]:
    for terms in tariff.history:
        entries: list[Input | Price] = [*terms.prices.values(), *terms.inputs.values()]
        yield from ((entry, day, given) for entry in entries for day, given in entry.given.items())
