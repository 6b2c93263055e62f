"""A tariff's history: what changed on each date, and each price as a chart and a table."""

from datetime import date
from typing import NamedTuple

from fwpub.downloads import excel_csv
from fwpub.model.periods import DAY, add_months
from fwpub.site.charts import Chart, Segment, chart
from fwpub.site.context import File, Output, Page, Part
from fwpub.site.rendering import render
from fwpub.statement import addresses
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views.history import Plot
from fwpub.statement.words import german


class Drawing(NamedTuple):
    """A chart with its key."""

    caption: str
    chart: Chart | None
    labels: list[str]
    events: list[tuple[date, str]]  # numbered from 1, as in the chart


class HistoryPages(Part):
    def tariff(self, statements: TariffStatements) -> Output:
        history, name, table = statements.history, statements.name, addresses.history_excel(statements.tariff.id)
        drawn = {
            "totals": history.plot and self._drawing(history.plot),
            "courses": [(course, list(map(self._drawing, course.plots))) for course in history.courses],
        }
        yield Page(
            statements.current.links.history,
            f"Preisverlauf {name}",
            f"Alle Preise des Tarifs {name} seit dem {german.long_day(statements.sheets[0].since)}.",
            render("history.html", self.site, tariff=statements, history=history, excel=table, **drawn),
        )
        yield File(table, excel_csv.history_table(history, statements, self.site.letterhead.example))

    def _drawing(self, plot: Plot) -> Drawing:
        """A price without an end is drawn up to today."""
        today = self.site.project.today
        lines = [
            [
                Segment(since, until + DAY if until else max(today, add_months(since, 1)), figure.value)
                for since, until, figure in stairs
            ]
            for _label, stairs in plot.lines
        ]
        first, last = min(line[0].since for line in lines), max(line[-1].before for line in lines)
        events = [(day, text) for day, text in plot.events if first < day < last]
        drawn = chart(lines, as_steps=True, events=[(day, str(at)) for at, (day, _text) in enumerate(events, 1)])
        return Drawing(plot.caption, drawn, [label for label, _stairs in plot.lines], events)
