"""The worksheet "Werte": each observation once as a cell, and the formulas that average them."""

from collections.abc import Hashable
from itertools import groupby

from fwpub.downloads.workbook.grid import Cell, Grid, computed, typed
from fwpub.model.derivations import Sample, Value
from fwpub.model.periods import Period
from fwpub.statement.letterhead import web_link
from fwpub.statement.price.credits import Credit
from fwpub.statement.price.origins import Observations, Row
from fwpub.statement.words import german

NAME = "Werte"


class ValuesSheet:
    def __init__(self) -> None:
        self.grid = Grid(NAME, (28, 14, 10, 62))
        self.grid.line("Indexwerte, Börsenpreise und Umlagen", "title")
        self.grid.line("Ändern Sie einen gelb hinterlegten Wert, und die Preise rechnen sich neu.")
        self._rows: dict[Hashable, int] = {}
        self._blocks: dict[Hashable, Cell] = {}

    def cell_for(self, symbol: str, value: Value, observed: Observations, series: Credit) -> Cell:
        """The value before its rounding, for another worksheet. Inputs with the same window share their rows."""
        key = (series.info.id, tuple(_identity(sample) for sample in value.samples), value.months)
        if key not in self._blocks:
            places = value.samples[0].figure.places if len(value.samples) == 1 else None
            self._blocks[key] = computed(self._block(symbol, value, observed, series), value.exact, places)
        return self._blocks[key]

    def _block(self, symbol: str, value: Value, observed: Observations, series: Credit) -> str:
        grid = self.grid
        grid.heading(f"{symbol}: {series.name}")
        about = [series.unit, observed.product, series.reference]
        grid.line("; ".join(filter(None, about)))
        weighted = any(month.weight for month in value.months) and not observed.withheld
        grid.columns("Zeitraum", "Wert", "Gewicht" if weighted else "", "Hinweis", numbers=range(1, 3))
        if observed.withheld:
            return self._withheld(value, observed)
        first = grid.next_row
        by_month = 0 < len(value.months) < len(value.samples)
        for at, (sample, line) in enumerate(zip(value.samples, observed.rows, strict=True)):
            weight = _weight(value, at) if weighted and not by_month else ""
            self._observation(series.info.id, sample, line, weight)
        if by_month:
            first = self._months(value, first)
        last = len(grid.rows)
        values, weights = (f"{NAME}!{column}{first}:{column}{last}" for column in "BC")
        if weighted:
            return f"SUMPRODUCT({values},{weights})/SUM({weights})"
        return f"AVERAGE({values})" if last > first else f"{NAME}!B{first}"

    def _observation(self, series_id: str, sample: Sample, line: Row, weight: Cell | str) -> None:
        figure, row = sample.figure, self.grid.next_row
        home = self._rows.setdefault((series_id, _identity(sample)), row)
        notes = [line.remark, line.mark]
        if home == row:
            cell = typed(figure.value, figure.places)
        else:
            cell = computed(f"B{home}", figure.value, figure.places)
            notes.append(f"aus Zeile {home}")
        link = web_link(line.link)
        note = "; ".join(filter(None, [*notes, link and "Beleg"]))
        self.grid.add(line.period, cell, weight, Cell(note, link=link) if link else note)

    def _months(self, value: Value, start: int) -> int:
        """Adds the mean of each month's days, which begin in row `start`. Returns the first of the new rows."""
        first = self.grid.next_row
        runs = groupby(value.samples, lambda sample: Period.holding(sample.wanted.start, "month"))
        for at, (month, (_, days)) in enumerate(zip(value.months, runs, strict=True)):
            end = start + len(list(days))
            mean = computed(f"AVERAGE(B{start}:B{end - 1})", month.value, None)
            self.grid.add(german.period(month.month), mean, _weight(value, at), "Mittel des Monats")
            start = end
        return first

    def _withheld(self, value: Value, observed: Observations) -> str:
        for line in observed.rows:
            self.grid.add(line.period, "", "", "; ".join(filter(None, [line.remark, line.mark])))
        return f"{NAME}!B{self.grid.add('Mittelwert', typed(value.exact, None), '', observed.withheld)}"


def _identity(sample: Sample) -> Hashable:
    # A record may hold another figure for a period than a later price used, so the figure is part of it.
    return sample.row.period, sample.row.delivery, sample.figure.value.as_integer_ratio()


def _weight(value: Value, at: int) -> Cell:
    weight = value.months[at].weight
    return typed(weight.value, weight.places) if weight else Cell()
