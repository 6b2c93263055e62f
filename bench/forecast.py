"""`fwpub forecast`: its time against `check`, and its error on real series, looking back."""

import shutil
from dataclasses import replace
from datetime import date
from fractions import Fraction
from pathlib import Path
from statistics import median
from typing import NamedTuple

from bench import measure
from fwpub.forecasting.forecaster import Forecaster
from fwpub.model.periods import DAY, add_months
from fwpub.project import Project, load_project

_SERIES = measure.REPOSITORY.parent / "shared/series"
_LAST_DAY = date(2025, 4, 1)
_TARIFF = """\
format: 1
name: Rückschau
valid_from: {first}
prices:
  AP: {{name: Arbeitspreis, unit: EUR/MWh, adjusts: {adjusts}, formula: {formula}, round: 2}}
inputs:
  X: {{series: x, mean: {window}}}
"""


class Clause(NamedTuple):
    name: str
    series: str
    formula: str
    window: str
    adjusts: str
    first: date


_GAS = Clause("", "gas_ppi_trade_2021", "100 * (0.2 + 0.8 * X/100)", "", "quarterly", date(2010, 10, 1))
_CLAUSES = (
    # There are no real values for west's other inputs, so they stay at their bases.
    Clause(
        "west",
        "heating_oil_rheinschiene",
        "54.34 * (0.80 * X/40.69 + 0.10 + 0.10)",
        "[-7, -2]",
        "[04-01, 10-01]",
        date(2009, 10, 1),
    ),
    _GAS._replace(name="gas [-6, -4]", window="[-6, -4]"),
    _GAS._replace(name="gas [-4, -2]", window="[-4, -2]"),
)


def main() -> None:
    with measure.example() as root:
        forecast, check = (measure.fwpub(root, command, repeat=7).cpu_seconds for command in ("forecast", "check"))
        measure.report("a year's forecast of the example, CPU time", forecast, " s")
        measure.report("the same, against check", forecast / check, "×", 2)
    if not _SERIES.is_dir():
        print("  The backtest is skipped: the real series are not part of the repository.")
        return
    for clause in _CLAUSES:
        with measure.scratch() as root:
            _backtest(clause, _project(clause, root))


def _backtest(clause: Clause, project: Project) -> None:
    truth = project.timeline("t")
    days = [each.period.since for each in truth.all_outcomes()][1:]
    real = {day: truth.quotes("AP", day)[0].net.value for day in days}
    print(f"  {clause.name}: {len(days)} adjustments from {days[0]} to {days[-1]}")
    guesses = {f"{ahead} month(s) before": {day: _estimate(project, day, ahead) for day in days} for ahead in (1, 3)}
    guesses["keeping the old price"] = {day: truth.quotes("AP", day - DAY)[0].net.value for day in days}
    for name, guessed in guesses.items():
        errors = {day: 100 * abs(guessed[day] - real[day]) / real[day] for day in days}
        worst = max(errors, key=errors.__getitem__)
        measure.report(f"  {name}: median error", float(median(errors.values())), " %")
        measure.report(
            f"  {name}: worst error" + (f", for {worst}" if errors[worst] else ""), float(errors[worst]), " %"
        )


def _estimate(project: Project, day: date, months_ahead: int) -> Fraction:
    """A month is known from the 20th of the next."""
    today, series = add_months(day, -months_ahead), project.series["x"]
    known = tuple(row for row in series.observations if (row.period.end + DAY).replace(day=20) <= today)
    then = replace(project, today=today).with_series({"x": replace(series, observations=known)})
    (forecast,), _warnings = Forecaster(then).forecasts(["t"], day)
    return forecast.estimates[-1].quote.net.value


def _project(clause: Clause, root: Path) -> Project:
    for folder in ("series", "tariffs"):
        (root / "data" / folder).mkdir(parents=True)
    shutil.copyfile(_SERIES / f"{clause.series}.csv", root / "data/series/x.csv")
    files = {
        "utility.yaml": "format: 1\nname: Rückschau\n",
        "series/x.yaml": "name: Brennstoff\nkind: monthly\nunit: Punkte\n",
        "tariffs/t.yaml": _TARIFF.format(**clause._asdict()),
    }
    for name, text in files.items():
        (root / "data" / name).write_text(text, encoding="utf-8")
    project = load_project(root, _LAST_DAY)
    project.require_sound()
    if project.holdback.doubts(["x"]):
        raise SystemExit("A real value is held back, and the backtest would count it as absent.")
    return project
