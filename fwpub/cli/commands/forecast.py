"""`fwpub forecast`: what the coming prices would be, with assumed values for what is still absent."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

import click

from fwpub.cli.forecasts import case_table, cases_json, ground_table, price_table, prices_json
from fwpub.cli.options import as_date, json_option, on_option, out_option
from fwpub.cli.output import findings_json, print_findings, print_json, print_table, shown
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.forecasting.assumptions import Assumption, parse_assumptions, require_effect
from fwpub.forecasting.forecaster import Forecaster
from fwpub.model import limits
from fwpub.model.language import N_, _
from fwpub.model.periods import add_months
from fwpub.project import Project, load_project
from fwpub.statement.estimates.forecasts import Forecast
from fwpub.statement.letterhead import Letterhead
from fwpub.storage.writing import save_file


@subcommand(
    "forecast",
    N_(
        "Estimates the coming prices and what a year would cost.\n\n"
        "A value that is still absent is assumed to stay at the last one. Nothing is recorded."
    ),
)
@click.argument("tariffs", nargs=-1, metavar="[TARIFF]...")
@click.option("--through", metavar="DATE", callback=as_date, help=N_("The last day. By default a year from today."))
@click.option(
    "--assume",
    multiple=True,
    metavar="SERIES=VALUE|±N%",
    help=N_("Replace the assumed values of a series, as in gas=140, or change them, as in gas=+20%."),
)
@out_option(N_("Also write a workbook, in which the assumed values can be changed."), ".xlsx")
@on_option
@json_option
@click.pass_obj
def command(
    root: Path,
    tariffs: tuple[str, ...],
    through: date | None,
    assume: tuple[str, ...],
    out: Path | None,
    on: date | None,
    as_json: bool,
) -> None:
    project = load_project(root, on)
    project.require_sound()
    through = _last_day(through, project.today)
    try:
        assumptions = parse_assumptions(assume, project)
    except ValueError as fault:
        raise click.UsageError(str(fault)) from None
    forecasts, warnings = Forecaster(project, assumptions).forecasts(known_tariffs(project, tariffs), through)
    try:
        require_effect(assumptions, forecasts)
    except ValueError as fault:
        raise click.UsageError(str(fault)) from None
    if out:
        save_file(out, _workbook(project, forecasts, through, assumptions))
    print_findings(warnings)
    if as_json:
        prices = [row for each in forecasts for row in prices_json(each)]
        cases = [row for each in forecasts for row in cases_json(each)]
        found = findings_json(warnings)
        print_json({"on": project.today, "through": through, "prices": prices, "cases": cases, "findings": found})
    else:
        _print(forecasts, project.today, through)


def _last_day(through: date | None, today: date) -> date:
    if through is None:
        return add_months(today, 12)
    if through < today:
        message = _("--through {through} is before today, {today}. Name a later day; for past prices use prices --on.")
    elif through > add_months(today, 12 * limits.FORECAST_YEARS):
        message = _("--through {through} is more than ten years after today, {today}. Name an earlier day.")
    else:
        return through
    raise click.UsageError(message.format(through=shown(through), today=shown(today)))


def _workbook(
    project: Project, forecasts: Sequence[Forecast], through: date, assumptions: Mapping[str, Assumption]
) -> bytes:
    from fwpub.downloads.workbook.forecast import forecast_book
    from fwpub.downloads.workbook.writing import as_xlsx
    from fwpub.site.look import Look

    names = {name: project.series[name].info.name if name in project.series else name for name in assumptions}
    said = [f"{names[name]} {each.text}" for name, each in assumptions.items()]
    letterhead = Letterhead(project.utility.name, project.utility.example, None, Look().accent, Look().tint)
    return as_xlsx(forecast_book(forecasts, project.today, through, said, letterhead))


def _print(forecasts: Sequence[Forecast], today: date, through: date) -> None:
    if forecasts:
        heading = _("Forecast from {today} through {through}. An estimate rests on assumed values, and is no price.")
    else:
        heading = _("No tariff is in force from {today} through {through}.")
    click.echo(heading.format(today=shown(today), through=shown(through)))
    for forecast in forecasts:
        click.secho(f"\n{forecast.name} ({forecast.tariff.id})", bold=True)
        print_table(price_table(forecast.estimates), "  ")
        for rows in (case_table(forecast), ground_table(forecast.estimates)):
            if len(rows) > 1:
                click.echo()
                print_table(rows, "  ")
