"""Options and argument types that several commands share."""

from collections.abc import Callable
from typing import TypeVar

import click

from fwpub.cli.output import WANTS_JSON
from fwpub.model.language import N_, _
from fwpub.model.periods import parse_date

T = TypeVar("T")


def parsed_by(parse: Callable[[str], T]) -> Callable[[click.Context, click.Parameter, str | None], T | None]:
    """A callback for a parser that raises ValueError with its message."""

    def callback(context: click.Context, parameter: click.Parameter, text: str | None) -> T | None:
        try:
            return None if text is None else parse(text)
        except ValueError as fault:
            raise click.BadParameter(str(fault)) from None

    return callback


def _reason(text: str) -> str:
    if not text.strip():
        raise ValueError(_("The reason is empty. Say in a sentence what customers should know."))
    return " ".join(text.encode("utf-8", "replace").decode("utf-8").split())


def _remember_json(context: click.Context, parameter: click.Parameter, wanted: bool) -> bool:
    context.meta[WANTS_JSON] = wanted
    return wanted


as_date = parsed_by(parse_date)
on_option = click.option("--on", metavar="DATE", callback=as_date, help=N_("Act as if today were this day."))
json_option = click.option(
    "--json", "as_json", is_flag=True, callback=_remember_json, help=N_("Print one JSON object.")
)
dry_run_option = click.option("--dry-run", is_flag=True, help=N_("Say what would change, and write nothing."))
all_option = click.option(
    "--all", "every", is_flag=True, help=N_("In place of TARIFF: every tariff that is concerned.")
)
show_pending_option = click.option(
    "--allow-pending", is_flag=True, help=N_("Show a price that lacks data as still being determined.")
)
reason_option = click.option(
    "--reason", required=True, metavar="TEXT", callback=parsed_by(_reason), help=N_("The reason that the site shows.")
)
