"""`fwpub approval`: what `publish` would record, for a second person to approve."""

from datetime import date
from pathlib import Path

import click

from fwpub.checks.waivers import waived
from fwpub.cli.difference_table import difference_table, differences_json
from fwpub.cli.options import json_option, on_option, out_option, strict_option, through_option
from fwpub.cli.output import findings_json, print_findings, print_json, print_table
from fwpub.cli.proposals import fee_rows, fee_table, price_rows, price_table
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.model.findings import in_order
from fwpub.model.language import N_, _
from fwpub.operations.approval.suppliers import suppliers
from fwpub.project import load_project
from fwpub.publication.actions.approval import code_of, proposals
from fwpub.publication.actions.publish import plan_publication
from fwpub.storage.writing import save_file


@subcommand("approval", N_("Sets out what publish would record, with the code that a second person approves it by."))
@click.argument("tariffs", nargs=-1, metavar="[TARIFF]...")
@through_option
@strict_option
@out_option(N_("Write the approval sheet to this file."), ".pdf")
@on_option
@json_option
@click.pass_obj
def command(
    root: Path,
    tariffs: tuple[str, ...],
    through: date | None,
    strict: bool,
    out: Path | None,
    on: date | None,
    as_json: bool,
) -> None:
    project = load_project(root, on)
    chosen, last = known_tariffs(project, tariffs) or project.tariffs, through or project.today
    recording = plan_publication(project, chosen, last, allow_pending=True, strict=strict)
    waiting = proposals(project, recording, last)
    code, findings = code_of(waiting), in_order(waived(recording.findings, project.utility.waivers))
    if out and code:
        from fwpub.operations.approval.sheet import approval_sheet

        save_file(out, approval_sheet(project, waiting, code, last))
    print_findings(findings)
    changes = [(proposal.timeline.tariff.id, each) for proposal in waiting for each in proposal.changes]
    if as_json:
        supplied = dict.fromkeys(each for one in waiting for each in suppliers(project, one.ledger, one.records))
        print_json(
            {
                "code": code,
                "through": last,
                "prices": list(price_rows(waiting)),
                "fees": list(fee_rows(waiting)),
                "differences": list(differences_json(changes)),
                "supplied": [each._asdict() for each in supplied],
                "findings": findings_json(findings),
            }
        )
    elif code:
        for table in (price_table(waiting), fee_table(waiting), difference_table(changes)):
            if len(table) > 1:
                print_table(table)
                click.echo()
        click.echo(_("Approval code: {code}").format(code=code))
    else:
        click.echo(_("Nothing waits for approval. For prices that start later, name their first day (--through)."))
