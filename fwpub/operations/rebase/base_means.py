"""An input's base on the scale of another series, from the months that the base stands for."""

from fractions import Fraction

from fwpub.model.clauses import Input
from fwpub.model.figures import rounded
from fwpub.model.findings import DataError, error
from fwpub.model.language import _
from fwpub.model.series import Series
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.base_period import BaseRows, base_rows
from fwpub.pricing.windows import Sampler

REFUSED = "cannot-rebase"


def new_mean(entry: Input, new: Series, sampler: Sampler) -> Fraction:
    """The plain mean, unless the old series shows that the old base was averaged as the input is."""
    rows = _rows(entry, new, sampler)
    if rows.is_complete:
        return rows.own_mean().exact if _is_own_mean(entry, sampler) else rows.plain_mean()
    if missing := rows.missing:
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


def _rows(entry: Input, series: Series, sampler: Sampler) -> BaseRows:
    """The rows of the base period. Empty for a step series or futures, where the choice of rows would be a guess."""
    is_guess = series.info.kind == "step" or series.has_deliveries
    return BaseRows(entry, series) if is_guess else base_rows(entry, series, sampler)


def _is_own_mean(entry: Input, sampler: Sampler) -> bool:
    assert entry.window and entry.base
    rows = _rows(entry, sampler.series[entry.window.series], sampler)
    if not rows.is_complete or rounded(rows.plain_mean(), entry.base.places) == entry.base:
        return False
    return rounded(rows.own_mean().exact, entry.base.places) == entry.base
