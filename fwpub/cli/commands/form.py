"""`fwpub form`: the workbooks that staff fill in and upload."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.options import on_option, out_option
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.operations.forms.tariff.form import tariff_form
from fwpub.operations.forms.update.form import update_form
from fwpub.operations.forms.writing import as_xlsx
from fwpub.project import load_project
from fwpub.storage.writing import save_file


@subcommand(
    "form",
    N_(
        "Writes a German workbook that asks for what the project lacks.\n\n"
        "It also takes confirmations, network figures, new fees and rebasings. Fill it in, and give it to import."
    ),
)
@click.option("--tariff", is_flag=True, help=N_("Write the form for a new tariff instead."))
@out_option(N_("The file to write."), ".xlsx")
@on_option
@click.pass_obj
def command(root: Path, tariff: bool, out: Path | None, on: date | None) -> None:
    if out is None:
        raise click.UsageError(_("Name the file to write, like --out formular.xlsx."))
    project = load_project(root, on)
    project.require_sound()
    form = tariff_form(project) if tariff else update_form(project)
    save_file(out, as_xlsx(form, project.utility.name, project.today))
    click.echo(_('Wrote {file}. Fill it in, and upload it to inbox or run "fwpub import" on it.').format(file=out))
