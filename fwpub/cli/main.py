"""The entry point: global options, finding a command by its name, and turning faults into findings."""

import atexit
import gc
import importlib
import io
import keyword
import locale
import os
import pkgutil
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from fwpub.cli import commands
from fwpub.cli.output import report_failure
from fwpub.cli.translated import Command, translate_click
from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import LANGUAGES, N_, _, set_language


class _Commands(Command, click.Group):
    """Imports only the command that is called, so that each starts quickly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name.rstrip("_") for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        module = cmd_name + "_" if keyword.iskeyword(cmd_name) else cmd_name
        command: click.Command = importlib.import_module(f"{commands.__name__}.{module}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except DataError as fault:
            report_failure(fault.findings)
        except BrokenPipeError:
            raise
        except OSError as fault:
            message = _("A file could not be read or written: {cause}. Check the path, its rights and the disk space.")
            place = Location(str(fault.filename2 or fault.filename or ""))
            report_failure([error("file-access", message.format(cause=fault.strerror or fault), place)])
        raise click.exceptions.Exit(1)


@click.group(cls=_Commands, help=N_("Computes district-heating prices from index data and publishes them."))
@click.option(
    "-C",
    "--project",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    metavar="DIR",
    help=N_("The project's folder. By default the working directory."),
)
@click.option("--lang", type=click.Choice(LANGUAGES), expose_value=False, help=N_("The language of messages."))
@click.version_option(package_name="fwpub", message="fwpub %(version)s", help=N_("Show the version and exit."))
@click.pass_context
def fwpub(context: click.Context, project: Path) -> None:
    context.obj = project


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe on Windows would otherwise get the ANSI code page and CRLF.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    # Nearly everything that a command allocates lives to its end, so frequent collections only cost time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # spares the collection that Python runs as it exits
    set_language(_language(arguments))
    translate_click()
    fwpub.main(arguments, prog_name="fwpub")


def _language(arguments: Sequence[str]) -> str:
    # Looked for before click parses anything, because its help and its complaints are translated too.
    words = [part for argument in arguments for part in argument.split("=", 1)]
    chosen = words[words.index("--lang") + 1] if "--lang" in words[:-1] else None
    settings = (os.environ.get(name) for name in ("FWPUB_LANG", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = chosen or next(filter(None, settings), None) or locale.setlocale(locale.LC_CTYPE)
    return "de" if name.lower().startswith(("de", "german")) else "en"
