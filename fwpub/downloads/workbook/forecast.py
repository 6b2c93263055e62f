"""The forecast as a workbook for the board: yellow cells for what is assumed, and live formulas from there on."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction

from fwpub.downloads.workbook.grid import CHART_ROWS, Cell, Chart, Grid, Style, computed, fixed, typed
from fwpub.downloads.workbook.overview import Book
from fwpub.formula.cells import as_cell_formula
from fwpub.model.expressions import Name, Prev
from fwpub.model.figures import Figure
from fwpub.statement.estimates.forecast_steps import ForecastSteps, Stepped
from fwpub.statement.estimates.forecasts import Estimate, Forecast
from fwpub.statement.estimates.outlook import NO_PRICE, periods_text
from fwpub.statement.letterhead import EXAMPLE, Letterhead
from fwpub.statement.price.credits import credit, licence_credit
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import GROSS_FIRST, sides_of
from fwpub.statement.words.digits import USUAL_PLACES

_ASSUMED, _WORKING = "Annahmen", "Rechenweg"
_STATE = {True: "Schätzung", False: "bekannt"}


def forecast_book(
    forecasts: Sequence[Forecast], today: date, through: date, assumptions: Sequence[str], letterhead: Letterhead
) -> Book:
    steps = ForecastSteps()
    stepped = [steps.of(each) for each in forecasts]
    cells = _Cells(steps)
    title = f"Prognose der Wärmepreise, {german.span(today, through)}"
    front = Grid("Übersicht", (13, 13, *[17] * max([5, *(2 * len(each.columns) for each in stepped)])))
    front.line(title, "title")
    front.line(letterhead.name, "text")
    front.line(letterhead.example_notice and f"{EXAMPLE}: {letterhead.example_notice}", "notice")
    but = f" Davon abweichend ist angenommen: {'; '.join(assumptions)}." if assumptions else ""
    front.line(
        f"{NO_PRICE} Ein Wert, der noch fehlt, ist mit dem letzten bekannten angesetzt.{but} Ändern Sie auf dem Blatt "
        f"„{_ASSUMED}“ eine gelbe Zelle, und Beträge und Diagramme rechnen sich neu.",
        "notice",
    )
    for each in stepped:
        _overview(front, each, cells)
    grids = [front, _prices(stepped, cells), cells.assumed, _grounds(forecasts), cells.working]
    return Book(title, letterhead.name, today.isoformat(), letterhead.accent, letterhead.tint, grids)


class _Cells:
    """The two worksheets that hold a cell for each step."""

    def __init__(self, steps: ForecastSteps) -> None:
        self._steps = steps
        self._places: dict[Name | Prev, tuple[str, str]] = {}
        self.assumed, self.working = self._assumed(), self._working()

    def taken(self, name: Name | None, style: Style = "number") -> Cell:
        """A step's value, for another worksheet."""
        if name is None:
            return Cell()
        step = self._steps.steps[int(name.name)]
        return computed(self.address(name), step.value, step.places, style)

    def change(self, name: Name, first: Name) -> Cell:
        """In per cent."""
        new, old = self._steps.value_of(name), self._steps.value_of(first)
        if not old:
            return Cell()
        now, then = self.address(name), self.address(first)
        return computed(f'IF({then}=0,"",100*({now}-{then})/ABS({then}))', 100 * (new - old) / abs(old), 1)

    def address(self, name: Name | Prev, within: str = "") -> str:
        sheet, cell = self._places[name]
        return cell if sheet == within else f"{sheet}!{cell}"

    def _assumed(self) -> Grid:
        grid = Grid(_ASSUMED, (64, 14, 36))
        grid.line("Angenommene Werte", "title")
        if not self._steps.assumed:
            grid.line("Alle Werte sind bekannt. Es ist nichts angenommen.", "notice")
            return grid
        grid.line("Ändern Sie hier oben alle angenommenen Werte einer Reihe zugleich, oder darunter einzelne.")
        grid.heading("Ganze Reihen")
        for series in self._steps.assumed.values():
            row = grid.add(series.name, typed(Fraction(0), 1), "Prozent mehr; mit Minus weniger")
            self._places[series.percent] = _ASSUMED, f"B{row}"
        for series in self._steps.assumed.values():
            grid.heading(german.joined([series.name, series.unit], ", "))
            if series.info and not series.info.republish:
                grid.line("Die Lizenz der Quelle erlaubt nicht, diese Werte zu veröffentlichen.", "notice")
            for name, (period, product) in sorted(series.values.items(), key=lambda item: item[1][0]):
                step = self._steps.steps[int(name.name)]
                row = grid.add(german.period(period), typed(step.value, step.places), product)
                self._places[name] = _ASSUMED, f"B{row}"
        return grid

    def _working(self) -> Grid:
        grid = Grid(_WORKING, (64, 70, 16, 14))
        grid.line("Der Rechenweg", "title")
        grid.line("Jede Größe steht einmal da, beim ersten Betrag, der sie braucht.")
        grid.columns("Für", "Größe", "Wert", "Einheit", numbers=range(2, 3))
        for number, step in enumerate(self._steps.steps):
            if (name := Name(str(number))) in self._places:
                continue
            if step.tree is None:
                cell = fixed(Figure(step.value, USUAL_PLACES if step.places is None else step.places))
            else:
                formula = as_cell_formula(step.tree, lambda leaf: self.address(leaf, _WORKING), self._steps.value_of)
                cell = computed(formula, step.value, step.places)
            self._places[name] = _WORKING, f"C{grid.add(step.subject, step.label, cell, step.unit)}"
        return grid


def _overview(grid: Grid, stepped: Stepped, cells: _Cells) -> None:
    forecast, columns = stepped.forecast, stepped.columns
    is_gross = sides_of(forecast.stages[0].sheet.terms) is GROSS_FIRST
    side = "brutto" if is_gross else "netto"
    grid.heading(forecast.name)
    if not columns:
        grid.line("Dieser Tarif hat keinen Preis je kWh. Seine Beträge stehen auf dem Blatt „Preise“.")
        return
    titles = [title for name in columns for title in (f"{name} {side}", "Änderung in %")]
    grid.columns("Beträge ab", "Stand", *titles, numbers=range(2, 2 + len(titles)))
    first = grid.next_row
    for at, stage in enumerate(forecast.stages):
        row: list[Cell | str] = [german.day(stage.since), _STATE[stage.is_assumed]]
        for amounts in columns.values():
            today, then = (
                each and (each.gross if is_gross else each.net) for each in (amounts.get(0), amounts.get(at))
            )
            row += [cells.taken(then, "result"), cells.change(then, today) if at and then and today else ""]
        grid.add(*row)
    chart = Chart(f"{forecast.name}: {titles[0]}", range(first, grid.next_row), 2, grid.next_row + 1)
    grid.charts.append(chart._replace(pale=tuple(stage.is_assumed for stage in forecast.stages)))
    grid.line("Helle Säulen sind Schätzungen. Die Änderung bezieht sich auf die erste Zeile.")
    for _row in range(CHART_ROWS):
        grid.add()


def _prices(stepped: Sequence[Stepped], cells: _Cells) -> Grid:
    grid = Grid("Preise", (44, 28, 15, 12, 8, 12, 16, 30))
    grid.line("Die einzelnen Beträge", "title")
    grid.line("Wo „Schätzung“ steht, ist der Betrag kein Preis.")
    for each in stepped:
        grid.heading(each.forecast.name)
        grid.columns(
            "Preis",
            "Zeit",
            "Einheit",
            "netto",
            "USt. %",
            "brutto",
            "gegenüber heute in %",
            "Stand",
            numbers=range(3, 7),
        )
        for estimate, since, until, (net, gross), before in each.stretches:
            quote, terms = estimate.quote, each.forecast.tariff.terms_on(since)
            grid.add(
                clause_text.label(quote.price, quote.band, terms),
                german.span(since, until),
                clause_text.unit(quote, terms),
                cells.taken(net, "result"),
                fixed(quote.vat) if gross else "",
                cells.taken(gross, "result"),
                cells.change(gross or net, before.gross or before.net) if before else "",
                _marks(estimate),
            )
    return grid


def _marks(estimate: Estimate) -> str:
    words = [
        _STATE[estimate.is_assumed],
        f"statt des Abschlagspreises von {german.figure(estimate.advance.net)} netto" if estimate.advance else "",
        "mit Nachlass" if estimate.quote.concession else "",
        clause_text.STATUS_MARKS["example"] if estimate.is_example else "",
    ]
    return german.joined(words, ", ")


def _grounds(forecasts: Sequence[Forecast]) -> Grid:
    grid = Grid("Grundlagen", (40, 13, 50, 42, 42, 13, 16, 14))
    grid.line("Was bekannt ist und was angenommen", "title")
    grid.line("Die Wirkung eines Zehntels mehr gilt für die ursprünglichen Annahmen. Sie rechnet sich nicht neu.")
    for forecast in forecasts:
        grid.heading(forecast.name)
        titles = (
            "Preis",
            "ab",
            "Reihe",
            "bekannt",
            "angenommen",
            "letzter Wert erwartet",
            "netto bei einem Zehntel mehr",
        )
        grid.columns(*titles, "Einheit", numbers=range(6, 7))
        for estimate in (each for each in forecast.estimates if each.is_assumed):
            quote = estimate.quote
            terms = forecast.tariff.terms_on(quote.since)
            for ground in estimate.grounds:
                raised = estimate.raised.get(ground.series)
                grid.add(
                    clause_text.label(quote.price, quote.band, terms),
                    german.day(quote.since),
                    ground.name,
                    *(periods_text(ground, each) if each else "" for each in (ground.known, ground.assumed)),
                    german.day(ground.due) if ground.due else "",
                    fixed(raised.net) if raised else "",
                    clause_text.unit(quote, terms) if raised else "",
                )
    infos = (ground.info for forecast in forecasts for each in forecast.estimates for ground in each.grounds)
    grid.add()
    grid.line(licence_credit(credit(each) for each in dict.fromkeys(infos) if each))
    return grid
