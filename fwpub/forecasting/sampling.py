"""Samplers that put an assumed row wherever a window lacks one."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from datetime import date

from fwpub.forecasting.assumptions import Assumption
from fwpub.model.clauses import Window
from fwpub.model.derivations import Missing, Sample
from fwpub.model.figures import Figure
from fwpub.model.immutable import immutable
from fwpub.model.periods import Period
from fwpub.model.series import Observation, Series
from fwpub.pricing.windows import Sampler, Selection, months_of

A_TENTH_MORE = Assumption(Figure.of("10"), is_percent=True)
_Products = dict[Period | None, list[Observation]]


@immutable()
class AssumingSampler(Sampler):
    """An absent value takes the last one before it. It stays absent where there is none and no assumption gives one."""

    assumptions: Mapping[str, Assumption] = field(default_factory=dict)
    _filled: dict[tuple[Window, date], Selection] = field(default_factory=dict)
    _trusted: dict[str, _Products] = field(default_factory=dict)

    def select(self, window: Window, day: date) -> Selection:
        if (window, day) not in self._filled:
            known = super().select(window, day)
            self._filled[window, day] = self._completed(window, day, known) if known.missing else known
        return self._filled[window, day]

    def assumed(self, series_id: str, last: Figure | None) -> Figure | None:
        assumption = self.assumptions.get(series_id)
        return assumption.applied(last) if assumption else last

    def _completed(self, window: Window, day: date, known: Selection) -> Selection:
        series = self.series[window.series]
        rows = {}
        for absent in _gaps(window, day, series, known):
            figure = self.assumed(window.series, self._last_before(series, absent))
            if figure is None:
                return known
            rows[absent.period, absent.delivery] = Observation(absent.period, figure, "assumed", absent.delivery)
        if series.info.kind == "step":
            return Selection(tuple(Sample(row.period, row) for row in rows.values()), ())
        # The window's own rules then choose among the rows, as if they had been typed into the file.
        product = known.missing[0].delivery
        typed = {(row.period, row.delivery): row for row in series.observations if row.delivery == product} | rows
        copy = replace(series, observations=tuple(sorted(typed.values(), key=lambda row: row.period)))
        return Selection(Sampler({window.series: copy}).select(window, day).samples, ())

    def _last_before(self, series: Series, absent: Missing) -> Figure | None:
        """Of the same product, or else of the latest product before it."""
        products, wanted = self._products(series), absent.delivery
        earlier = (each for each in products if each and wanted and each.length == wanted.length and each < wanted)
        for product in (wanted, *sorted(earlier, reverse=True)):
            rows = products.get(product, [])
            if index := bisect_left(rows, absent.period, key=lambda row: row.period):
                return rows[index - 1].figure
        return None

    def _products(self, series: Series) -> _Products:
        if series.info.id not in self._trusted:
            products = self._trusted[series.info.id] = {}
            for row in series.observations:
                if row.figure and (series.file, row.line) not in self.doubtful:
                    products.setdefault(row.delivery, []).append(row)
        return self._trusted[series.info.id]


def _gaps(window: Window, day: date, series: Series, known: Selection) -> Sequence[Missing]:
    """A window over a series without fixed days awaits a later row. One assumed row on its last day stands for that."""
    if series.info.calendar != "irregular" or window.days:
        return known.missing
    end = Period(months_of(window, day)[1].end, "day")
    gaps = (each._replace(period=min(each.period, end)) for each in known.missing)
    return [each for each in gaps if all(sample.row.period != each.period for sample in known.samples)]


@immutable(kw_only=True)
class RaisingSampler(AssumingSampler):
    """What another sampler assumes, with a tenth more for one series."""

    base: AssumingSampler
    raised: str

    def select(self, window: Window, day: date) -> Selection:
        selection = self.base.select(window, day)
        if window.series != self.raised:
            return selection
        return selection._replace(samples=tuple(map(_raised, selection.samples)))

    def assumed(self, series_id: str, last: Figure | None) -> Figure | None:
        figure = self.base.assumed(series_id, last)
        return A_TENTH_MORE.applied(figure) if series_id == self.raised else figure


def _raised(sample: Sample) -> Sample:
    if sample.row.status != "assumed":
        return sample
    return sample._replace(row=sample.row._replace(figure=A_TENTH_MORE.applied(sample.figure)))
