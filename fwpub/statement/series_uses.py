"""Where a tariff takes values from a series."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from fwpub.model.clauses import Input
from fwpub.model.derivations import Derivation
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.statement import addresses, clause_text
from fwpub.statement.context import Context
from fwpub.statement.digits import digits_of
from fwpub.statement.origins import origin_of


class Use(NamedTuple):
    """The latest period in which one of a tariff's inputs was tied to a series."""

    series: str
    tariff_name: str
    page: str
    since: date
    is_current: bool
    base: Figure | None
    window: str  # or that the value was given instead
    value: str
    mark: str
    span: tuple[date, date] | None  # from the first observation taken up to the day after the last


def series_uses(context: Context) -> Iterator[Use]:
    latest: dict[tuple[str, str], tuple[Input, Derivation]] = {}
    derivations = (each for each in context.timeline.all_outcomes() if isinstance(each, Derivation))
    for derivation in sorted(derivations, key=lambda each: each.period.since):
        for source in derivation.period.clause.inputs.values():
            key = (source.window.series if source.window else "", source.symbol)
            if source.window and (derivation.period.since <= context.today or key not in latest):
                latest[key] = (source, derivation)
    return (_use(context, series, *found) for (series, _symbol), found in latest.items())


def _use(context: Context, series: str, source: Input, derivation: Derivation) -> Use:
    tariff, period, digits = context.timeline.tariff, derivation.period, digits_of(derivation)
    value = derivation.values.get(source.symbol)
    origin = value and origin_of(context, source.symbol, value, digits, earlier=False)
    samples = value.samples if value else ()
    return Use(
        series=series,
        tariff_name=tariff.terms_on(context.today).name,
        page=addresses.dated(tariff.id, period.since),
        since=period.since,
        is_current=period.holds_on(context.today),
        base=source.base,
        window=(origin.window or origin.summary) if origin else "",
        value=digits.value(value) if value else "",
        mark=clause_text.STATUS_MARKS[value.status] if value else "",
        span=(samples[0].wanted.start, samples[-1].wanted.end + DAY) if samples else None,
    )
