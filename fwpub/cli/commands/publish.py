"""`fwpub publish`: records the periods that are due."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.difference_table import difference_table, differences_json
from fwpub.cli.options import approved_by_option, json_option, on_option, strict_option, through_option
from fwpub.cli.output import findings_json, print_json, print_table, shown
from fwpub.cli.selection import known_tariffs
from fwpub.cli.translated import subcommand
from fwpub.cli.writing import write_records
from fwpub.model.language import N_, _
from fwpub.model.records import Key, Record, RecordedPeriod
from fwpub.project import Project
from fwpub.publication.actions.approval import fitting_code, proposals
from fwpub.publication.actions.publish import plan_publication
from fwpub.publication.actions.recording import Recording


@subcommand("publish", N_("Records every period that has begun and has no record, so that it can no longer move."))
@click.argument("tariffs", nargs=-1, metavar="[TARIFF]...")
@through_option
@click.option("--allow-pending", is_flag=True, help=N_("Record what is complete, even if other prices lack data."))
@strict_option
@approved_by_option
@click.option("--code", metavar="CODE", help=N_("The code on the approval sheet."))
@on_option
@json_option
@click.pass_obj
def command(
    root: Path,
    tariffs: tuple[str, ...],
    through: date | None,
    allow_pending: bool,
    strict: bool,
    approved_by: str | None,
    code: str | None,
    on: date | None,
    as_json: bool,
) -> None:
    if code is not None and not approved_by:
        raise click.UsageError(_("Say who approves: add --approved-by NAME."))

    def plan_for(project: Project) -> Recording:
        chosen, last = known_tariffs(project, tariffs) or project.tariffs, through or project.today
        approved = code is not None or not project.utility.approval
        recording = plan_publication(project, chosen, last, allow_pending, strict, approved)
        if approved and approved_by:
            recording.sign(
                approved_by, None if code is None else fitting_code(code, proposals(project, recording, last))
            )
        return recording

    plan = write_records(root, on, plan_for)
    published = [(record.tariff, key, what) for record in plan.records for key, what in _entries(record)]
    published[:0] = ((tariff, key, _("end or concessions")) for tariff, key in plan.amended)
    if as_json:
        print_json(
            {
                "published": [{"tariff": tariff, **key._asdict()} for tariff, key, _what in published],
                "pending": [{"tariff": tariff, **key._asdict()} for tariff, key in plan.pending],
                "differences": list(differences_json(plan.corrected)),
                "findings": findings_json(plan.findings),
            }
        )
        return
    rows = [*published, *((tariff, key, _("pending")) for tariff, key in plan.pending)]
    if rows:
        lines = [(tariff, key.price or _("the fees"), key.since, what) for tariff, key, what in rows]
        print_table([[_("Tariff"), _("Price"), _("From"), _("Net")], *lines])
    if plan.corrected:
        click.echo("\n" + _("Recorded as a correction, which customers will see:"))
        print_table(difference_table(plan.corrected))
    click.echo(_("New records: {count}").format(count=len(plan.records)))


def _entries(record: Record) -> list[tuple[Key, str]]:
    return [
        *((recorded.key, _amounts(recorded)) for recorded in record.periods),
        *([(Key(None, record.fees.since), "")] if record.fees else []),
    ]


def _amounts(recorded: RecordedPeriod) -> str:
    amounts = "; ".join(map(shown, recorded.amounts))
    return f"{amounts} {_('gross')}" if recorded.period.price.is_gross else amounts
