"""`fwpub explain`: how one price came about, and why it changed."""

from datetime import date
from pathlib import Path

import click

from fwpub.cli.explanation import print_explanation
from fwpub.cli.options import json_option, on_option
from fwpub.cli.output import findings_json, print_findings, print_json
from fwpub.cli.selection import known_tariffs, unknown
from fwpub.cli.translated import subcommand
from fwpub.model.derivations import Pending
from fwpub.model.figures import Figure, unrounded
from fwpub.model.findings import stop_on_errors
from fwpub.model.language import N_, _
from fwpub.model.plans import Subject
from fwpub.pricing.contributions.account import Account
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project, load_project
from fwpub.statement.context import Context
from fwpub.statement.price.prices import stated_price


@subcommand("explain", N_("Shows how a price came about, and why it changed."))
@click.argument("tariff")
@click.argument("price")
@click.option("--band", type=int, default=1, metavar="N", help=N_("The band's number. By default the first."))
@on_option
@json_option
@click.pass_obj
def command(root: Path, tariff: str, price: str, band: int, on: date | None, as_json: bool) -> None:
    project = load_project(root, on)
    timeline = _timeline(project, tariff)
    _require_price(timeline, price, band, project.today)
    context = Context(timeline, project.series, project.today)
    terms = timeline.tariff.terms_on(project.today)
    stated = stated_price(context, timeline.quotes(price, project.today), terms)
    quote, change = stated.lines[band - 1].quote, stated.adjustment.changes[band - 1]
    before, found = change.line.before, change.account or Account()
    warnings = project.holdback.warnings(timeline, project.today)
    print_findings(warnings)
    if not as_json:
        corrections = timeline.corrections_of(Subject("price", price), quote.since, quote.until)
        print_explanation(terms.name, stated, band - 1, [each for each, _difference in corrections])
        return
    inputs = {
        name: unrounded(value.value) if value.places is None else Figure(value.value, value.places)
        for name, value in quote.derivation.values.items()
    }
    print_json(
        {
            "net": quote.net,
            "previous_net": before.net if before else None,
            **({"basis": "gross", "gross": quote.gross} if quote.is_gross else {}),
            "inputs": inputs,
            "contributions": {name: unrounded(amount) for name, amount in found.contributions.items()},
            "fuel_share": change.fuel_share,
            "findings": findings_json(warnings),
        }
    )


def _timeline(project: Project, tariff_id: str) -> Timeline:
    known_tariffs(project, [tariff_id])
    project.require_sound()
    project.require_in_force(tariff_id)
    return project.timeline(tariff_id)


def _require_price(timeline: Timeline, price: str, band: int, day: date) -> None:
    """Another price of the tariff may be pending: that does not stand in the way of this one."""
    outcome = timeline.on(price, day)
    if outcome is None:
        raise unknown(_('On that day the tariff has no price "{name}".'), price, timeline.tariff.terms_on(day).prices)
    bands = len(outcome.period.price.rows)
    if not 1 <= band <= bands:
        message = _("{price} has no band {band}. Name one from 1 to {last}.")
        raise click.UsageError(message.format(price=price, band=band, last=bands))
    stop_on_errors(
        [*timeline.findings, *((outcome.findings or timeline.obstacles()) if isinstance(outcome, Pending) else ())]
    )
