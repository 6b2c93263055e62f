"""`fwpub status`: what is due next, and what it still needs."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.needs import needs, state
from fwpub.cli.options import json_option, on_option
from fwpub.cli.output import Rows, findings_json, print_findings, print_json, print_table
from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.operations.status import Due, outlook
from fwpub.project import load_project


@subcommand("status", N_("Shows each price's next adjustment, and the values that it still needs."))
@on_option
@json_option
@click.pass_obj
def command(root: Path, on: date | None, as_json: bool) -> None:
    project = load_project(root, on)
    project.require_sound()  # a list without the unreadable tariffs would say that nothing is needed
    due, findings, last_change = outlook(project)
    if as_json:
        print_json({"next": list(map(_as_json, due)), "last_change": last_change, "findings": findings_json(findings)})
    elif due:
        rows: Rows = [[_("Tariff"), _("Price"), _("From"), _("State"), _("Still needs")]]
        for each in due:
            first, *more = needs(each, project) or [""]
            rows.append([each.tariff, each.price, each.day, state(each, project), first])
            rows += ([None, None, None, None, line] for line in more)
        print_table(rows)
    else:
        click.echo(_("No price has an adjustment ahead."))
    print_findings(findings)


def _as_json(due: Due) -> dict[str, object]:
    missing = [
        {"series": series, "period": str(period), **({"delivery": str(delivery)} if delivery else {})}
        for series, period, delivery in due.missing
    ]
    return {"tariff": due.tariff, "price": due.price, "date": due.day, "missing": missing}
