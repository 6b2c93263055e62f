"""`fwpub check`: every fault and warning of a project."""

from collections import Counter
from datetime import date
from pathlib import Path

import click

from fwpub.cli.annotations import annotations
from fwpub.cli.options import json_option, on_option
from fwpub.cli.output import findings_json, print_findings, print_json
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.project import load_project


@subcommand("check", N_("Looks for faults in the files, in all prices so far and in what must be published."))
@click.option("--strict", is_flag=True, help=N_("Fail on warnings too."))
@click.option("--annotate", is_flag=True, help=N_("Also print the findings as annotations for GitHub Actions."))
@on_option
@json_option
@click.pass_obj
def command(root: Path, strict: bool, annotate: bool, on: date | None, as_json: bool) -> None:
    findings = load_project(root, on).check()
    print_findings(findings)
    if annotate:
        for line in annotations(findings, root):
            click.echo(line, err=as_json)  # GitHub reads both streams, and the JSON object stands alone
    count = Counter(finding.level for finding in findings)
    if as_json:
        print_json({"findings": findings_json(findings)})
    else:
        summary = _("Errors: {errors}, warnings: {warnings}, notes: {notes}")
        click.echo(summary.format(errors=count["error"], warnings=count["warning"], notes=count["note"]))
    if count["error"] or (strict and count["warning"]):
        raise click.exceptions.Exit(1)
