"""The schema files of a project, and the line that ties a YAML file to one."""

import json

from fwpub.reading.schemas import SHAPES, FileKind, json_schema

FOLDER = "schemas"


def schema_file(kind: FileKind) -> str:
    return f"{FOLDER}/{kind}.json"


def schema_files() -> dict[str, bytes]:
    return {
        schema_file(kind): (json.dumps(json_schema(kind), indent=1, ensure_ascii=False) + "\n").encode()
        for kind in SHAPES
    }


def modeline(kind: FileKind) -> str:
    """Without its line end. The path counts from the YAML file."""
    return f"# yaml-language-server: $schema={'../' if kind == 'utility' else '../../'}{schema_file(kind)}"
