"""An input's base on the scale of another series, from the months that the base stands for."""

from dataclasses import replace
from fractions import Fraction

from fwpub.model.clauses import Input, Window
from fwpub.model.derivations import Sample
from fwpub.model.figures import mean, rounded
from fwpub.model.findings import DataError, error
from fwpub.model.language import _
from fwpub.model.periods import periods_between
from fwpub.model.series import Series
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.arithmetic import series_value
from fwpub.pricing.windows import Sampler, Selection, WindowError

REFUSED = "cannot-rebase"


def new_mean(entry: Input, new: Series, sampler: Sampler) -> Fraction:
    """The plain mean, unless the old series shows that the old base was averaged as the input is."""
    samples, missing = _over_base_period(entry, new, sampler)
    if samples and not missing:
        return _own_mean(entry, new, samples) if _is_own_mean(entry, sampler) else _plain_mean(samples)
    if missing:
        message = _(
            "The new base of {input} needs {periods} of {series}. Import them, or give the chain factor with --factor."
        )
    elif entry.base_period:
        message = _('{series} has no mean over the "base_period" of {input}. Give the chain factor with --factor.')
    else:
        message = _('{input} has no "base_period". Add it, or give the chain factor with --factor.')
    periods = ", ".join(str(each.period) for each in missing)
    message = message.format(input=entry.symbol, series=new.info.id, periods=periods)
    raise DataError(error(MISSING_DATA if missing else REFUSED, message, entry.location))


def _over_base_period(entry: Input, series: Series, sampler: Sampler) -> Selection:
    """Empty where there is no telling which rows are meant."""
    if not (entry.window and entry.base_period) or series.info.kind == "step" or series.has_deliveries:
        return Selection((), ())
    months = periods_between(*entry.base_period)
    window = Window(series.info.id, (0, len(months) - 1), days=entry.window.days, carry_last=entry.window.carry_last)
    try:
        return sampler.select(window, months[0].start)
    except WindowError:
        return Selection((), ())


def _is_own_mean(entry: Input, sampler: Sampler) -> bool:
    assert entry.window and entry.base
    old = sampler.series[entry.window.series]
    samples, missing = _over_base_period(entry, old, sampler)
    if missing or not samples or rounded(_plain_mean(samples), entry.base.places) == entry.base:
        return False
    return rounded(_own_mean(entry, old, samples), entry.base.places) == entry.base


def _own_mean(entry: Input, series: Series, samples: tuple[Sample, ...]) -> Fraction:
    return series_value(replace(entry, base=None), samples[0].wanted.start, series.info, samples).exact


def _plain_mean(samples: tuple[Sample, ...]) -> Fraction:
    return mean(sample.figure.value for sample in samples)
