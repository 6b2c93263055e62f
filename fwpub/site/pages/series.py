"""A page for each series, and their list."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import groupby

from fwpub.model.clauses import Input
from fwpub.model.derivations import Derivation
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY, Period, add_months
from fwpub.model.series import Observation, Series
from fwpub.pricing.timeline import Timeline
from fwpub.site.charts import Chart, Stretch, chart
from fwpub.site.context import Output, Page, Part, Site
from fwpub.site.rendering import render
from fwpub.statement import addresses, german, steps, wording

_MOST_ROWS = 1500  # keeps a page light; the download has them all
_MOST_LEVELS = 5  # more base values than that would hide the series; the table of uses has them all


@dataclass(frozen=True)
class Use:
    """The latest period in which a tariff's input took its value from a series."""

    tariff: str
    tariff_name: str
    since: date
    is_current: bool
    base: Figure | None
    window: str
    value: str
    mark: str
    span: tuple[date, date] | None  # of the observations taken


class SeriesPages(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._uses: dict[str, list[Use]] = {}

    def tariff(self, timeline: Timeline) -> Output:
        today = self.site.project.today
        latest: dict[tuple[str, str], tuple[Input, Derivation]] = {}
        derivations = (each for run in timeline.outcomes.values() for each in run if isinstance(each, Derivation))
        for derivation in sorted(derivations, key=lambda each: each.period.since):
            for source in derivation.period.clause.inputs.values():
                key = (source.window.series if source.window else "", source.symbol)
                if source.window and (derivation.period.since <= today or key not in latest):
                    latest[key] = (source, derivation)
        for (series_id, _), (source, derivation) in latest.items():
            self._uses.setdefault(series_id, []).append(self._use(timeline, source, derivation))
        return ()

    def _use(self, timeline: Timeline, source: Input, derivation: Derivation) -> Use:
        period, today = derivation.period, self.site.project.today
        value = derivation.values.get(source.symbol)
        info = value.series if value else None
        samples = [sample.wanted for sample in value.samples] if value else []
        return Use(
            timeline.tariff.id,
            timeline.tariff.terms_on(today).name,
            period.since,
            period.holds_on(today),
            source.base,
            wording.window_on(source, period.adjusted_on, info.kind) if info else "",
            steps.steps(derivation).value(value) if value else "",
            wording.STATUS_MARKS[value.status] if value else "",
            (min(samples).start, max(samples).end + DAY) if samples else None,
        )

    def finish(self) -> Output:
        listed = [each for each in self.site.project.series.values() if self.site.has_page(each.info.id)]
        listed.sort(key=lambda series: series.info.name.casefold())
        for series in listed:
            yield self._page(series, self._uses.get(series.info.id, []))
        in_use = {series_id for series_id, uses in self._uses.items() if any(use.is_current for use in uses)}
        yield Page(
            addresses.INDICES,
            "Indizes und Quellen",
            "Alle Indizes, Börsenpreise und Umlagen, aus denen sich die Fernwärmepreise ergeben.",
            render("indices.html", self.site, listed=listed, in_use=in_use),
        )

    def _page(self, series: Series, uses: list[Use]) -> Page:
        info = series.info
        rows = series.observations if info.republish else ()
        newest = rows[: -_MOST_ROWS - 1 : -1]
        is_long = len(newest) > 40
        years = groupby(newest, key=lambda row: row.period.start.year if is_long else None)
        values = {"years": [(year, list(group)) for year, group in years], "left_out": len(rows) - len(newest)}
        drawn = _chart(series, uses, self.site.project.today) if rows else None
        return Page(
            addresses.series(info.id),
            info.name,
            f"{info.name}: Quelle, Werte und Verwendung in den Preisformeln.",
            render("series.html", self.site, series=series, info=info, uses=uses, chart=drawn, **values),
        )


def _chart(series: Series, uses: list[Use], today: date) -> Chart | None:
    current = [use for use in uses if use.is_current] or uses
    bases = {use.base: use.tariff_name for use in reversed(current) if use.base is not None}
    highest = sorted(bases, key=lambda base: base.value, reverse=True) if len(bases) <= _MOST_LEVELS else []
    lines: dict[Period | None, list[Stretch]] = {}
    for row in series.observations[-10 * _MOST_ROWS :]:
        if row.figure is not None:
            _extend(lines.setdefault(row.delivery, []), row, row.figure.value, series, today)
    return chart(
        list(lines.values()),
        as_steps=series.info.kind in ("step", "yearly"),
        levels=[(base.value, f"{german.figure(base)} ({bases[base]})") for base in highest],
        windows=[use.span for use in current if use.span],
    )


def _extend(line: list[Stretch], row: Observation, value: Fraction, series: Series, today: date) -> None:
    since, before = row.period.start, row.period.end + DAY
    if series.info.kind == "step":
        before = row.until + DAY if row.until else max(today, add_months(since, 1))
    elif series.info.kind == "daily" and line and (since - line[-1].before).days < 35:
        since = line[-1].before  # days without a row do not break the line
    line.append(Stretch(since, before, value))
