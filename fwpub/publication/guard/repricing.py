"""What the present terms give for a published period, on the observations that its record holds."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from fwpub.model.clauses import Clause
from fwpub.model.derivations import Derivation, Outcome, PricePeriod, Sample, Value
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError
from fwpub.model.records import RecordedPeriod
from fwpub.model.series import Series
from fwpub.pricing.advances import derive_advance
from fwpub.pricing.arithmetic import series_value
from fwpub.pricing.deriving import derive
from fwpub.pricing.given import counted_from, given_day
from fwpub.pricing.inputs import PriceOn, named_amount
from fwpub.pricing.old_values import carried
from fwpub.pricing.windows import Sampler, WindowError
from fwpub.publication.guard.restoring import same_terms


def present_amounts(
    recorded: RecordedPeriod, period: PricePeriod, before: Outcome | None, price_on: PriceOn, sampler: Sampler
) -> tuple[Figure, ...]:
    """Empty where they give no price. `prev` and named prices read the newest records."""
    if period.is_advance:
        advance = derive_advance(period, before, (), recorded.chained_from)
        return tuple(result.amount for result in advance.results) if isinstance(advance, Derivation) else ()
    published = before if isinstance(before, Derivation) and before.publication else None
    values = _with_newest_prices(recorded.values, period.clause, period.names_read_on, price_on, sampler)
    previous = recorded.previous
    if published and previous:
        used = carried(published, period.clause)
        previous = _with_newest_prices(previous, period.clause, published.period.since, price_on, sampler)
        previous = {
            name: used.get(name, value) if value.origin == "period before" else value
            for name, value in previous.items()
        }
    is_stale = _differ(values, recorded.values) or _differ(previous, recorded.previous)
    if published and any(recorded.chained_from):
        is_stale |= recorded.chained_from != tuple(result.amount for result in published.results)
    if same_terms(recorded.period, period) and not is_stale:
        return recorded.amounts
    known = _on_recorded_rows(values, recorded, period.clause, period.adjusted_on, sampler)
    known_before = (
        _on_recorded_rows(previous, recorded, period.clause, before.period.adjusted_on, sampler) if before else {}
    )
    present = derive(period, before, price_on, sampler, (), known, known_before)
    return tuple(result.amount for result in present.results) if isinstance(present, Derivation) else ()


def _with_newest_prices(
    values: Mapping[str, Value], clause: Clause, day: date, price_on: PriceOn, sampler: Sampler
) -> Mapping[str, Value]:
    newest = {}
    for name in (name for name, value in values.items() if value.origin == "price" and name in clause.named):
        other = price_on(name, day)
        if isinstance(other, Derivation) and other.publication and len(other.results) == 1:
            figure = named_amount(other, clause, day, sampler)
            newest[name] = replace(values[name], exact=figure.value, value=figure.value, places=figure.places)
    return {**values, **newest} if newest else values


def _differ(one: Mapping[str, Value], other: Mapping[str, Value]) -> bool:
    return one is not other and any(value.value != other[name].value for name, value in one.items())


def _on_recorded_rows(
    values: Mapping[str, Value], recorded: RecordedPeriod, clause: Clause, adjusted_on: date, sampler: Sampler
) -> dict[str, Value]:
    """The present inputs' values, with a recorded row wherever there is one."""
    known = {name: value for name, value in values.items() if name in clause.named and value.origin == "price"}
    used = [value for value in (*recorded.values.values(), *recorded.previous.values()) if value.series]
    for name, entry in clause.inputs.items():
        if entry.window is None or given_day(entry, adjusted_on):
            continue
        day, series = counted_from(entry, adjusted_on), sampler.series[entry.window.series]
        old, was = values.get(name), recorded.period.clause.inputs.get(name)
        try:
            if old and old.series and was and (was.window, old.counted_from) == (entry.window, day):
                known[name] = series_value(entry, day, series.info, old.samples)
            elif rows := [
                each for value in used if value.series and value.series.id == series.info.id for each in value.samples
            ]:
                samples, missing = Sampler({series.info.id: _overlaid(series, rows)}).select(entry.window, day)
                if not missing and (old is None or old.origin != "period before"):
                    known[name] = series_value(entry, day, series.info, samples)
        except (DataError, WindowError):
            continue  # deriving it will meet the same fault
    return known


def _overlaid(series: Series, samples: list[Sample]) -> Series:
    rows = {(row.period, row.delivery or ()): row for row in series.observations}
    for _wanted, row in samples:
        present = rows.get(key := (row.period, row.delivery or ()))
        rows[key] = present._replace(figure=row.figure, status=row.status) if present else row
    return replace(series, observations=tuple(rows[key] for key in sorted(rows)))
