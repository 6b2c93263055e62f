"""Charging less than the clause gives. `full` is the clause's amount: net, or gross with `basis: gross`."""

from collections.abc import Iterable
from datetime import date

from fwpub.model.derivations import PricePeriod
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.model.tariffs import Concession


def touching(period: PricePeriod, concessions: Iterable[Concession]) -> tuple[Concession, ...]:
    return tuple(
        concession
        for concession in concessions
        if concession.price == period.price.symbol and concession.overlaps(period.since, period.until)
    )


def of_band(concessions: Iterable[Concession], band: int | None) -> list[Concession]:
    """Also those that lower nothing."""
    return [each for each in concessions if each.band in (None, band)]


def biting(
    full: Figure, period: PricePeriod, band: int | None, concessions: Iterable[Concession]
) -> tuple[Concession, ...]:
    """Those that change this band's amount. A cap above it is no discount, and customers are not told of it."""
    return tuple(each for each in of_band(concessions, band) if _reduced(full, period, each) != full)


def charged(
    full: Figure, period: PricePeriod, band: int | None, concessions: Iterable[Concession], day: date
) -> tuple[Figure, Concession | None]:
    """The amount that customers pay on `day`, and the concession that makes it so."""
    concession = next((each for each in biting(full, period, band, concessions) if each.overlaps(day, day)), None)
    return (_reduced(full, period, concession) if concession else full), concession


def _reduced(full: Figure, period: PricePeriod, concession: Concession) -> Figure:
    amount = concession.amount.value
    if concession.kind == "cap" and full.value <= amount:
        return full
    reduced = {"cap": amount, "minus": full.value - amount, "percent": full.value * (100 - amount) / 100}
    return period.price.rounding.apply(reduced[concession.kind])


def boundaries(period: PricePeriod, concessions: Iterable[Concession]) -> list[date]:
    """The period's first day, and each day in it on which a concession starts or has ended."""
    days = {day for each in concessions for day in (each.since, each.until and each.until + DAY) if day}
    return sorted({period.since, *filter(period.holds_on, days)})
