"""`fwpub audit`: the wrong figures of an existing price sheet."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import json_option, on_option
from fwpub.cli.output import findings_json, print_findings, print_json, shown, signed
from fwpub.cli.translated import subcommand
from fwpub.model.findings import errors_in
from fwpub.model.language import N_, _
from fwpub.operations.audit.comparison import Audit, Difference, audit
from fwpub.project import load_project


@subcommand(
    "audit",
    N_(
        "Compares the figures of a printed price sheet with the computed ones.\n\n"
        "FILE is a CSV or XLSX table with the columns tariff, price, band, date, net and gross. A price may be a fee, "
        "and empty cells are skipped. A difference ends the command with status 1."
    ),
)
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@on_option
@json_option
@click.pass_obj
def command(root: Path, file: Path, on: date | None, as_json: bool) -> None:
    result = audit(load_project(root, on), file)
    print_findings(result.findings)
    if as_json:
        differences = [_as_json(difference) for difference in result.differences]
        print_json(
            {"differences": differences, "compared": result.compared, "findings": findings_json(result.findings)}
        )
    else:
        _print(result)
    if not result.passed:
        raise click.exceptions.Exit(1)


def _as_json(difference: Difference) -> dict[str, object]:
    names = ("tariff", "price", "band", "date", "field", "printed", "computed", "amount")
    causes = [{"code": cause.code, "message": cause.text} for cause in difference.causes]
    return {name: getattr(difference, name) for name in names} | {"line": difference.location.line, "causes": causes}


def _print(result: Audit) -> None:
    for each in result.differences:
        band = [_("band {number}").format(number=each.band)] if each.band else []
        what = [f"{each.tariff} {each.price}", *band, shown(each.date), _("net") if each.field == "net" else _("gross")]
        click.secho(f"{each.location}: {', '.join(what)}", bold=True)
        figures = _("printed {printed}, computed {computed}, difference {amount} {unit}").format(
            printed=shown(each.printed),
            computed=shown(each.computed),
            amount=signed(each.amount),
            unit=each.unit,
        )
        click.echo(f"  {figures}")
        for cause in each.causes:
            click.echo("  " + _("Possible cause: {cause}").format(cause=cause.text))
        click.echo()
    summary = _("Figures compared: {compared}, differences: {differences}")
    click.echo(summary.format(compared=result.compared, differences=len(result.differences)))
    if errors_in(result.findings):
        click.echo(_("The audit is incomplete: see the errors."))
