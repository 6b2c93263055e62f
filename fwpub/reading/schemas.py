"""JSON Schemas for editors, made from the shapes that read the files."""

import re
from collections.abc import Mapping
from typing import Literal

from fwpub.reading.series.info import SERIES
from fwpub.reading.tariffs.tariff import TARIFF, TERMS
from fwpub.reading.utility import UTILITY
from fwpub.reading.yaml.shapes import Keys, Schema

FileKind = Literal["utility", "tariff", "clause", "series"]
SHAPES: Mapping[FileKind, Keys] = {"utility": UTILITY, "tariff": TARIFF, "clause": TARIFF, "series": SERIES}
_TITLES = {
    "utility": "fwpub: Versorger",
    "tariff": "fwpub: Tarif",
    "clause": "fwpub: Klausel",
    "series": "fwpub: Reihe",
}
_NULL: Schema = {"type": "null"}


def json_schema(kind: FileKind) -> Schema:
    whole = SHAPES[kind].schema()
    schema = _for_editors(_in_part(whole) if kind in ("tariff", "clause") else whole)
    if kind == "tariff":
        schema |= {"if": {"required": ["extends"]}, "else": _required(whole)}
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": _TITLES[kind], **schema}


def _in_part(tariff: Schema) -> Schema:
    """For a clause file, and for a tariff that extends one."""
    edits = {key: _as_edit(shape.schema()) for key, shape in TERMS.keys.items()}
    tariff["properties"]["changes"]["items"]["properties"] |= edits
    return tariff | {"required": ["format"], "properties": tariff["properties"] | edits}


def _required(schema: Schema) -> Schema:
    """Only which keys a mapping, and those within it, must have."""
    mapping: Schema = next((each for each in schema.get("anyOf", [schema]) if each.get("type") == "object"), {})
    properties = {key: found for key, part in mapping.get("properties", {}).items() if (found := _required(part))}
    others = mapping.get("additionalProperties")
    parts = {"required": mapping.get("required"), "properties": properties}
    parts["additionalProperties"] = others and "properties" not in mapping and _required(others)
    return {keyword: value for keyword, value in parts.items() if value}


def _as_edit(schema: Schema) -> Schema:
    """A change names only what it alters, and null removes. Lists and bands are replaced whole."""
    if "anyOf" in schema:
        return {"anyOf": [_as_edit(option) for option in schema["anyOf"]]}
    if schema.get("type") != "object":
        return schema
    edit: Schema = schema | {"required": []}
    if "properties" in schema:
        edit["properties"] = {
            key: part if key == "bands" else _as_edit(part) for key, part in schema["properties"].items()
        }
    if schema["additionalProperties"]:
        edit["additionalProperties"] = {"anyOf": [_as_edit(schema["additionalProperties"]), _NULL]}
    return edit


def _for_editors(schema: Schema) -> Schema:
    """Adds the descriptions, and allows the other spellings that reading takes."""
    if "anyOf" in schema:
        return _or(*(_for_editors(option) for option in schema["anyOf"]))
    if "enum" in schema:
        return _or(schema, _in_any_case(schema["enum"]))
    match schema.get("type"):
        case "boolean":
            return _or(schema, _in_any_case(["true", "false", "yes", "no", "ja", "nein"]))
        case "integer":
            return schema | {"type": ["integer", "string"], "pattern": "^[-+−]?[0-9]+$"}
        case "array":
            return _list(schema)
        case "object":
            return _mapping(schema)
    return schema


def _list(schema: Schema) -> Schema:
    item = _for_editors(schema["items"])
    many = schema | {"items": item}
    # A list of one mapping may be written without its dash. Under anyOf, editors would no longer name the faulty key.
    return item | many | {"type": ["array", "object"]} if item.get("type") == "object" else many


def _mapping(schema: Schema) -> Schema:
    result = {keyword: value for keyword, value in schema.items() if value != [] and keyword != "descriptions"}
    if schema["additionalProperties"]:
        result["additionalProperties"] = _for_editors(schema["additionalProperties"])
    if "properties" in schema:
        result["properties"] = {
            key: {"description": schema["descriptions"][key]}
            | _or(_for_editors(part), *([] if key in schema["required"] else [_NULL]))
            for key, part in schema["properties"].items()
        }
        result["patternProperties"] = {"^[0-9]": _NULL}  # YAML reads the 50 of {net: 3,50} as a key
    return result


def _in_any_case(words: list[str]) -> Schema:
    spelt = (re.sub("[a-zA-Z]", lambda letter: f"[{letter[0].lower()}{letter[0].upper()}]", word) for word in words)
    return {"type": "string", "pattern": f"^({'|'.join(spelt)})$"}


def _or(*schemas: Schema) -> Schema:
    options: list[Schema] = [option for schema in schemas for option in schema.get("anyOf", [schema])]
    if len(options) == 2 and options[1] == _NULL and "type" in options[0]:
        types = options[0]["type"]
        return options[0] | {"type": [*([types] if isinstance(types, str) else types), "null"]}
    return {"anyOf": options} if len(options) > 1 else options[0]
