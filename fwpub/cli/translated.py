"""Makes click's help and complaints speak the chosen language."""

import copy
import sys
from collections.abc import Callable
from typing import Any

import click

from fwpub.model.language import N_, _

# What click itself says. Listed here so that the catalogue holds it.
CLICK_TEXTS = (
    N_("Usage:"),
    N_("Options"),
    N_("Positional arguments"),
    N_("Commands"),
    N_("Show this message and exit."),
    N_("required"),
    N_("default: {default}"),
    N_("Error: {message}"),
    N_("Aborted!"),
    N_("Try '{command} {option}' for help."),
    N_("Missing command."),
    N_("Missing argument"),
    N_("Missing option"),
    N_("No such command {name!r}."),
    N_("No such option {name!r}."),
    N_("Did you mean {possibility}?"),
    N_("(Did you mean one of: {possibilities}?)"),
    N_("Invalid value: {message}"),
    N_("Invalid value for {param_hint}: {message}"),
    N_("Option {name!r} requires an argument."),
    N_("Option {name!r} does not take a value."),
    N_("Got unexpected extra argument ({args})"),
    N_("Got unexpected extra arguments ({args})"),
    N_("{value!r} is not one of {choices}."),
    N_("{value!r} is not a valid {number_type}."),
    N_("{value} is not in the range {range}."),
    N_("{name} {filename!r} does not exist."),
    N_("{name} {filename!r} is a file."),
    N_("{name} {filename!r} is a directory."),
    N_("{name} {filename!r} is not readable."),
    N_("file"),
    N_("directory"),
    N_("path"),
)


class Command(click.Command):
    """A command whose help texts, marked with N_, are translated when they are shown."""

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        shown = copy.copy(self)
        shown.help = _(self.help) if self.help else None
        shown.params = [copy.copy(parameter) for parameter in self.params]
        shown._help_option = None  # click caches it, with its text
        for parameter in shown.params:
            if isinstance(parameter, click.Option) and parameter.help:
                parameter.help = _(parameter.help)
        click.Command.format_help(shown, ctx, formatter)

    def get_short_help_str(self, limit: int = 45) -> str:
        return _(self.help).partition("\n")[0] if self.help else ""


def subcommand(name: str, help_text: str) -> Callable[[Callable[..., Any]], Command]:
    """The first line of `help_text` stands in the list of commands."""
    return click.command(name, cls=Command, help=help_text)


def translate_click() -> None:
    # click binds gettext's process-wide functions, which know neither our catalogue nor --lang.
    for name, module in list(sys.modules.items()):
        if name.startswith("click."):
            for attribute, replacement in (("_", _), ("ngettext", _plural)):
                if attribute in vars(module):
                    setattr(module, attribute, replacement)


def _plural(one: str, several: str, count: int) -> str:
    return _(one if count == 1 else several)
