"""Lists all that a script can rely on, one fact a line. Printed at a release, the list becomes its pin.

python -m tests.releases.surface > tests/releases/N.txt
"""

import csv
import dataclasses
import inspect
import io
import json
import re
import shutil
import subprocess
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import fwpub
from fwpub.cli.main import fwpub as command_line
from tests.support.commands import run_fwpub

FROZEN = Path(__file__).parent.parent / "formats/1"
_NEW_TARIFF = """
format: 1
name: Neu
valid_from: 2025-01-01
prices: {AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: never, formula: 10, round: 2}}
fees: {mahnung: {name: Mahnung, net: 3}}
"""
_KEYED_BY_NAME = ("inputs", "contributions")


def surface(folder):
    return sorted({*_python_names(), *_commands(), *_outputs(shutil.copytree(FROZEN, folder / "project"))})


def _python_names():
    for name in fwpub.__all__:
        member = getattr(fwpub, name)
        yield f"python {name}"
        if inspect.isfunction(member):
            for place, each in enumerate(inspect.signature(member).parameters.values()):
                position = "keyword" if each.kind == each.KEYWORD_ONLY else place
                yield f"python {name}({each.name}={each.default!r}) {position}"
        elif hasattr(member, "_fields"):
            yield f"python {name}({', '.join(member._fields)})"  # a script may unpack the tuple
        elif dataclasses.is_dataclass(member):
            yield from (f"python {name}.{each.name} {place}" for place, each in enumerate(dataclasses.fields(member)))


def _commands():
    context = click.Context(command_line)
    named = {name: command_line.get_command(context, name) for name in command_line.list_commands(context)}
    for name, command in {"fwpub": command_line, **named}.items():
        arguments = [each for each in command.params if isinstance(each, click.Argument)]
        yield f"command {name} takes {[each.nargs for each in arguments]}"
        for option in (each for each in command.params if isinstance(each, click.Option)):
            for flag in option.opts:
                once = f"command {name} {flag}{'' if option.is_flag else ' VALUE'}"
                yield from [once, f"{once} …"] if option.multiple else [once]
                yield from (f"command {name} {flag} {choice}" for choice in getattr(option.type, "choices", ()))


def _outputs(root):
    def run(*arguments):
        with chdir(root):
            return run_fwpub("--lang", "en", *arguments).stdout

    def as_json(*arguments):
        return _fields(f"json {arguments[0]} ", json.loads(run(*arguments, "--json")))

    def git(*arguments):
        subprocess.run(["git", "-c", "user.name=t", "-c", "user.email=t@example.org", *arguments], cwd=root, check=True)

    run("build", "--published-only")
    yield from _site(root / "site")
    for flags, separator in (((), ","), (("--excel",), ";")):
        yield from _columns(f"csv export{''.join(flags)}", run("export", *flags), separator)

    for arguments in (["prices"], ["check"], ["status"], ["forecast"], ["cases"], ["explain", "stadt", "AP"]):
        yield from as_json(*arguments)
    yield from as_json("prices", "--on", "2040-01-01")
    usage = ("cost", "stadt", "--kw", "15", "--kwh", "27000")
    yield from as_json(*usage)
    yield from as_json(*usage, "--from", "2024-01-01", "--to", "2024-12-31")
    (root / "printed.csv").write_text("tariff,price,band,date,net,gross\nstadt,AP,,2024-04-01,11.01,13.21\n", "utf-8")
    yield from as_json("audit", "printed.csv")

    for arguments in (["init", "-q"], ["add", "data"], ["commit", "-qm", "Start"]):
        git(*arguments)
    (root / "new.csv").write_text("period,value\n2024-12,150\n2025-02,150\n2025-03,150\n", "utf-8")
    yield from as_json("import", "new.csv", "--series", "x")
    (root / "data/tariffs/neu.yaml").write_text(_NEW_TARIFF, "utf-8")
    yield from as_json("diff", "HEAD")
    yield from as_json("correct", "stadt", "--from", "2025-01-01", "--reason", "Neuer Wert")
    yield from as_json("publish", "--through", "2025-07-01", "--allow-pending")


def _site(folder):
    for path in (each for each in folder.rglob("*") if each.is_file()):
        address = path.relative_to(folder).as_posix()
        if address.startswith(("assets/", ".")):
            continue
        yield f"address {address}"
        if path.suffix == ".csv":
            yield from _columns(f"csv {address}", path.read_text("utf-8"), ",")
        elif path.name in ("preise.json", "aktuell.json"):
            yield from _fields(f"json {path.name} ", json.loads(path.read_text("utf-8")))
        elif path.suffix == ".xml":
            yield from (f"feed {each}" for each in re.findall("<id>(.*?)</id>", path.read_text("utf-8")))
        elif address == "rechner/index.html":
            fields = re.findall(r'<(?:input|select) id="[^"]*" name="([^"]*)"', path.read_text("utf-8"))
            yield from (f"calculator #{name}=" for name in fields)


def _columns(label, text, separator):
    heading = next(csv.reader(io.StringIO(text), delimiter=separator))
    return (f"{label} column {place} {name!a}" for place, name in enumerate(heading))


def _fields(path, value):
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _fields(f"{path}.{'*' if path.endswith(_KEYED_BY_NAME) else key}", item)
    elif isinstance(value, list):
        for item in value:
            yield from _fields(f"{path}[]", item)
    yield path.rstrip()
    if value is not None:
        yield f"{path} {type(value).__name__}"


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        print(*surface(Path(temporary)), sep="\n")
