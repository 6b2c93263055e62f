"""Options and argument types that several commands share."""

from collections.abc import Callable, Sized
from pathlib import Path
from typing import Any, TypeVar

import click

from fwpub.cli.output import WANTS_JSON
from fwpub.model import limits
from fwpub.model.figures import Figure
from fwpub.model.findings import shortened
from fwpub.model.language import N_, _
from fwpub.model.numerals import is_ambiguous, parse_number
from fwpub.model.periods import parse_date

T = TypeVar("T")
Command = TypeVar("Command", bound=Callable[..., Any])


def parsed_by(parse: Callable[[str], T]) -> Callable[[click.Context, click.Parameter, str | None], T | None]:
    """A callback for a parser that raises ValueError with its message."""

    def callback(context: click.Context, parameter: click.Parameter, text: str | None) -> T | None:
        try:
            return None if text is None else parse(text)
        except ValueError as fault:
            raise click.BadParameter(str(fault)) from None

    return callback


def require_at_most(limit: int, option: str, values: Sized) -> None:
    if len(values) > limit:
        message = _("{option} is given more than {limit} times. Leave some out.")
        raise click.UsageError(message.format(option=option, limit=limit))


def out_option(help_text: str, *endings: str) -> Callable[[Command], Command]:
    """The file's ending chooses its format."""

    def parse(text: str) -> Path:
        if Path(text).suffix.lower() not in endings:
            raise ValueError(_("The file's name must end in {endings}.").format(endings=" / ".join(endings)))
        if Path(text).resolve().is_relative_to(click.get_current_context().obj.resolve() / "data"):
            raise ValueError(_("The folder data holds the project's own files. Name a file outside it."))
        return Path(text)

    return click.option("--out", metavar="FILE" + "|".join(endings), callback=parsed_by(parse), help=help_text)


def parse_amount(text: str) -> Figure:
    figure = parse_number(text)
    if figure.value < 0:
        raise ValueError(_('"{text}" is negative. Write 0 or more.').format(text=shortened(text.strip())))
    # A command line has no other numbers to tell by, so 27.000 and 27,000 could each be either.
    if is_ambiguous(text.replace(",", ".")):
        message = _('"{text}" could be thousands or a decimal. Write {thousands} or {decimal}, whichever you mean.')
        typed = text.strip()
        decimal = typed.rstrip("0").rstrip(".,") if typed.endswith("0") else typed + "0"
        raise ValueError(message.format(text=typed, thousands=figure.value * 1000, decimal=decimal))
    return figure


def _reason(text: str) -> str:
    if not text.strip():
        raise ValueError(_("The reason is empty. Say in a sentence what customers should know."))
    return " ".join(text.encode("utf-8", "replace").decode("utf-8").split())


def _name(text: str) -> str:
    if not text.strip():
        raise ValueError(_("The name is empty. Say who approves."))
    if len(text) > limits.LABEL_LENGTH:
        raise ValueError(_("The name has more than {limit} characters. Shorten it.").format(limit=limits.LABEL_LENGTH))
    return _reason(text)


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
omit_pending_option = click.option(
    "--allow-pending", is_flag=True, help=N_("Leave out a period that lacks data, with a warning.")
)
reason_option = click.option(
    "--reason", required=True, metavar="TEXT", callback=parsed_by(_reason), help=N_("The reason that the site shows.")
)
approved_by_option = click.option(
    "--approved-by",
    metavar="NAME",
    callback=parsed_by(_name),
    help=N_("Who approves this. The record keeps the name, and the site never shows it."),
)
through_option = click.option(
    "--through", metavar="DATE", callback=as_date, help=N_("Take the periods that start by this day.")
)
strict_option = click.option("--strict", is_flag=True, help=N_("Hold back implausible values and backdated changes."))
