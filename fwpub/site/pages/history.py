"""A tariff's history: what changed on each date, and each price as a chart and a table."""

from collections.abc import Iterable
from datetime import date

from fwpub.model.figures import Figure
from fwpub.model.periods import DAY, add_months
from fwpub.site.charts import Chart, Segment, chart
from fwpub.site.context import Output, Page, Part
from fwpub.site.rendering import render
from fwpub.statement import german
from fwpub.statement.history import Course, History
from fwpub.statement.tariff import TariffStatements


class HistoryPages(Part):
    self_contained = True

    def tariff(self, statements: TariffStatements) -> Output:
        history, name = statements.history, statements.name
        sheets = (each for each in history.sheets if each.totals)
        totals = self._chart(
            history, [(each.statement.since, each.statement.until, each.totals[0].figure) for each in sheets]
        )
        courses = [(course, self._course_chart(history, course)) for course in history.courses]
        yield Page(
            statements.current.links.history,
            f"Preisverlauf {name}",
            f"Alle Preise des Tarifs {name} seit dem {german.long_day(statements.sheets[0].since)}.",
            render("history.html", self.site, tariff=statements, history=history, chart=totals, courses=courses),
        )

    def _course_chart(self, history: History, course: Course) -> Chart | None:
        amounts = [(line.since, line.until, amount.first) for line, amount, _page in course.drawn]
        return self._chart(history, amounts) if len({figure for _since, _until, figure in amounts}) > 1 else None

    def _chart(self, history: History, amounts: Iterable[tuple[date, date | None, Figure]]) -> Chart | None:
        """A price without an end is drawn up to today."""
        today = self.site.project.today
        line = [
            Segment(since, until + DAY if until else max(today, add_months(since, 1)), figure.value)
            for since, until, figure in amounts
        ]
        return chart(
            [line], as_steps=True, events=[(day, str(at)) for at, (day, _text) in enumerate(history.events, 1)]
        )
