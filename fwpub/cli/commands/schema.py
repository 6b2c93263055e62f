"""`fwpub schema`: lets an editor complete and check the YAML files."""

from pathlib import Path

import click

from fwpub.cli.translated import subcommand
from fwpub.model.language import N_, _
from fwpub.operations.schema import modeline, schema_file, schema_files
from fwpub.reading.folder import require_project
from fwpub.reading.schemas import FileKind
from fwpub.storage.locks import locked
from fwpub.storage.writing import write_files

_FILES: dict[FileKind, str] = {
    "utility": "data/utility.yaml",
    "tariff": "data/tariffs/*.yaml",
    "clause": "data/clauses/*.yaml",
    "series": "data/series/*.yaml",
}


@subcommand(
    "schema",
    N_(
        "Writes the JSON Schemas with which an editor completes and checks the YAML files.\n\n"
        "Run it again after updating fwpub."
    ),
)
@click.pass_obj
def command(root: Path) -> None:
    require_project(root)
    with locked(root):
        write_files(root, schema_files())
    for kind, pattern in _FILES.items():
        message = _("Wrote {schema}. An editor uses it for {files} if this line stands at the top:")
        click.echo(f"{message.format(schema=schema_file(kind), files=pattern)}\n  {modeline(kind)}")
