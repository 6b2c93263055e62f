"""A page for each series, and their list."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from itertools import groupby

from fwpub.model.periods import DAY, Period, add_months
from fwpub.model.series import Observation, Series
from fwpub.site.charts import Chart, Segment, chart
from fwpub.site.context import Output, Overview, Page, Site
from fwpub.site.rendering import render
from fwpub.statement import addresses
from fwpub.statement.price.credits import credit
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views.series_uses import REVISED, RevisedUse, Use
from fwpub.statement.words import clause_text, german

_MOST_ROWS = 1500  # keeps a page light; the download has them all
_MOST_LABELS = 18  # as many lines as colours and dashes tell apart
_MOST_LEVELS = 5  # more base values than that would hide the series; the table of uses has them all


_Uses = tuple[Sequence[Use], Sequence[RevisedUse]]


class SeriesPages(Overview[_Uses]):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._uses: dict[str, list[Use]] = {}
        self._revised: dict[str, list[RevisedUse]] = {}

    def summary(self, statements: TariffStatements) -> _Uses:
        return statements.series_uses, statements.revised_uses

    def collect(self, summary: _Uses) -> None:
        uses, revised_uses = summary
        for use in uses:
            self._uses.setdefault(use.series, []).append(use)
        for revised in revised_uses:
            self._revised.setdefault(revised.series, []).append(revised)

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
        about = {
            "credit": credit(info),
            "kind": clause_text.SERIES_KINDS[info.kind],
            "csv": addresses.series_csv(info.id),
            "excel": addresses.series_excel(info.id),
            "revised": sorted(self._revised.get(info.id, []), key=lambda each: each.since, reverse=True),
            "revised_lead": REVISED,
        }
        lines = _lines(series, self.site.project.today) if rows else {}
        labels = [german.period(each) for each in lines if each]
        drawn = {
            "chart": _chart(series, uses, lines),
            "labels": labels if len(labels) == len(lines) <= _MOST_LABELS else [],
        }
        return Page(
            addresses.series(info.id),
            info.name,
            f"{info.name}: Quelle, Werte und Verwendung in den Preisformeln.",
            render("series.html", self.site, series=series, info=info, uses=uses, **drawn, **values, **about),
        )


def _lines(series: Series, today: date) -> dict[Period | None, list[Segment]]:
    """One for each delivery period."""
    lines: dict[Period | None, list[Segment]] = {}
    for row in series.observations[-10 * _MOST_ROWS :]:
        if row.figure is not None:
            _extend(lines.setdefault(row.delivery, []), row, row.figure.value, series, today)
    return lines


def _chart(series: Series, uses: list[Use], lines: dict[Period | None, list[Segment]]) -> Chart | None:
    current = [use for use in uses if use.is_current] or uses
    bases = {use.base: use.tariff_name for use in reversed(current) if use.base is not None}
    highest = sorted(bases, key=lambda base: base.value, reverse=True) if len(bases) <= _MOST_LEVELS else []
    return chart(
        list(lines.values()),
        as_steps=series.info.kind in ("step", "yearly"),
        levels=[(base.value, f"{german.figure(base)} ({bases[base]})") for base in highest],
        windows=[use.span for use in current if use.span],
    )


def _extend(line: list[Segment], row: Observation, value: Fraction, series: Series, today: date) -> None:
    since, before = row.period.start, row.period.end + DAY
    if series.info.kind == "step":
        before = row.until + DAY if row.until else max(today, add_months(since, 1))
    elif series.info.kind == "daily" and line and (since - line[-1].before).days < 35:
        since = line[-1].before  # days without a row do not break the line
    line.append(Segment(since, before, value))
