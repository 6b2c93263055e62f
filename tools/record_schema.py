"""Writes the parts of the records' schema.json that follow from the keys declared in the model."""

import json
from pathlib import Path
from typing import Any

from fwpub.publication.records.terms import schema_definitions

SCHEMA = Path(__file__).parent.parent / "fwpub/publication/records/schema.json"
WIDTH = 100


def laid_out(value: Any, indent: str = "") -> str:
    """JSON in which a short object takes one line."""
    line = json.dumps(value, ensure_ascii=False)
    if not isinstance(value, dict) or len(line) <= WIDTH:
        return line
    inner = indent + "  "
    lines = (f"{inner}{json.dumps(key)}: {laid_out(item, inner)}" for key, item in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


if __name__ == "__main__":
    schema = json.loads(SCHEMA.read_bytes())
    schema["$defs"] |= schema_definitions()
    SCHEMA.write_bytes((laid_out(schema) + "\n").encode())
