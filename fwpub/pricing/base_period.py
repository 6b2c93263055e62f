"""The rows of a series in the months that an input's base stands for, and their means."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from fwpub.model.clauses import Input, Window
from fwpub.model.derivations import Missing, Sample, Value
from fwpub.model.figures import mean
from fwpub.model.periods import add_months, periods_between
from fwpub.model.series import Series
from fwpub.pricing.arithmetic import series_value
from fwpub.pricing.windows import Sampler, WindowError


class BaseRows(NamedTuple):
    entry: Input
    series: Series
    samples: tuple[Sample, ...] = ()
    missing: tuple[Missing, ...] = ()

    @property
    def is_complete(self) -> bool:
        return bool(self.samples) and not self.missing

    def plain_mean(self) -> Fraction:
        return mean(sample.figure.value for sample in self.samples)

    def own_mean(self) -> Value:
        """Weighted and rounded as the input is. Raises DataError where no month has a weight."""
        return series_value(
            replace(self.entry, base=None), self.samples[0].wanted.start, self.series.info, self.samples
        )


def base_rows(entry: Input, series: Series, sampler: Sampler) -> BaseRows:
    """Empty without a `base_period`, or with one that cuts through a period of the series."""
    if not (entry.window and entry.base_period):
        return BaseRows(entry, series)
    months = periods_between(*entry.base_period)
    if series.info.kind == "step":
        asked = [(Window(series.info.id), month.start) for month in months]
    else:
        # The input's window is laid over the base period, so that a delivery lies as far ahead as it usually does.
        first = entry.window.mean[0] if entry.window.mean else 0
        delivery = entry.window.delivery if series.has_deliveries else None
        window = replace(entry.window, series=series.info.id, mean=(first, first + len(months) - 1), delivery=delivery)
        asked = [(window, add_months(months[0].start, -first))]
    try:
        selections = [sampler.select(window, day) for window, day in asked]
    except WindowError:
        return BaseRows(entry, series)
    samples = tuple(sample for selection in selections for sample in selection.samples)
    return BaseRows(entry, series, samples, tuple(each for selection in selections for each in selection.missing))
