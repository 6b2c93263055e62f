import json
import re

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

from fwpub.operations.schema import schema_files
from fwpub.reading.schemas import SHAPES, json_schema
from tests.support.lawful_project import FILES, GAS, TARIFF, TODAY, UTILITY, add, append, change, edit

KINDS = {UTILITY: "utility", TARIFF: "tariff", GAS: "series"}
VALIDATORS = {kind: Draft7Validator(json_schema(kind)) for kind in SHAPES}


def as_an_editor_reads(text):
    """YAML 1.2, in which a date is a string, as are all keys."""

    def plain(value):
        if isinstance(value, dict):
            return {str(key): plain(part) for key, part in value.items()}
        return [plain(part) for part in value] if isinstance(value, list) else value

    return json.loads(json.dumps(plain(YAML(typ="safe", pure=True).load(text)), default=str))


def complaints(files):
    documents = ((VALIDATORS[kind], as_an_editor_reads(files[name])) for name, kind in KINDS.items())
    return [fault.message for validator, document in documents for fault in validator.iter_errors(document)]


def assert_wired_up(root):
    paths = list((root / "data").rglob("*.yaml"))
    assert len(paths) > 3
    for path in paths:
        text = path.read_text(encoding="utf-8")
        target = re.match(r"# yaml-language-server: \$schema=(\S+)\n", text)
        assert target, path
        Draft7Validator(json.loads((path.parent / target[1]).read_bytes())).validate(as_an_editor_reads(text))
    for name, content in schema_files().items():
        assert (root / name).read_bytes() == content, "run: fwpub schema"


def test_the_example_is_wired_up_and_valid(repository):
    assert_wired_up(repository)


def test_a_new_project_is_wired_up_valid_and_without_warnings(fwpub, tmp_path):
    assert fwpub("init", tmp_path / "new").exit_code == 0
    assert fwpub("-C", tmp_path / "new", "check", "--strict").exit_code == 0
    assert fwpub("-C", tmp_path / "new", "add", "waermepreisindex", "--id", "neu").exit_code == 0
    assert_wired_up(tmp_path / "new")


def test_the_command_writes_sound_schemas_whatever_state_the_data_is_in(fwpub, make_project):
    root = make_project({UTILITY: "format: [", "schemas/tariff.json": "{}"})
    assert fwpub("-C", root, "schema").exit_code == 0
    for kind in SHAPES:
        schema = json.loads((root / f"schemas/{kind}.json").read_bytes())
        Draft7Validator.check_schema(schema)
        assert {"name", "format"} & set(schema["required"])


@pytest.mark.parametrize(
    "files",
    [
        FILES,
        edit("adjusts: quarterly", "adjusts: Quarterly"),
        edit("adjusts: quarterly", "adjusts: [04-01, 1.10.]"),
        edit("adjusts: quarterly", "adjusts: Vierteljährlich"),
        edit("adjusts: quarterly", "adjusts: 1. Januar"),
        append("valid_until: bis auf Weiteres"),
        edit("AP_0: 10", "AP_0: 10,5"),
        edit("at: -3", "at: '−3'"),
        edit("role: cost", "role: [cost, Market], note: null, name: 12"),
        edit("round: 2\n  GP", "round: {step: 0.05}\n    billed: ja\n  GP"),
        edit("valid_from: 2024-01-01", "valid_from: 01.01.2024"),
        append("fees:\n  mahnung: {name: Mahnung, net: 3,50}"),
        append("fees:\naliases: Basis\ndocuments: {name: AGB, link: impressum.md}"),
        append("waivers:", UTILITY),
        append("republish: nein\nended: 2030", GAS),
        change("prices: {AP: {round: 3}, GP: null}, inputs: {G: {base_period: null}}"),
        change("constants: {AP_0: {name: Basis}, GP_0: 41}, network: null"),
        change("prices: {GP: {bands: {mode: tier, rows: [{up_to: 9, GP_0: 1}, {GP_0: 2}]}}}"),
        change("prices: {GP: {given: {2024-01-01: null}}}", edit("L/L_0", "L/L_0\n    given: {2024-01-01: [40]}")),
    ],
)
def test_no_alarm_on_a_file_that_fwpub_reads(fwpub, make_project, files):
    run = fwpub("-C", make_project(files), "check", "--on", TODAY)
    assert run.exit_code == 0, run.stderr
    assert complaints(files) == []


@pytest.mark.parametrize(
    "files",
    [
        edit("format: 1\n"),
        edit("format: 1", "format: 2", UTILITY),
        edit("role: cost", "rolle: cost"),
        edit("role: cost", "role: costs"),
        edit("adjusts: quarterly", "adjusts: [[04-01]]"),
        edit("at: -3", "mean: [-3]"),
        edit("    unit: ct/kWh\n"),
        edit("kind: monthly", "kind: weekly", GAS),
        add("constants", "K: {wert: 1}"),
        append("waivers: [{code: x}]", UTILITY),
        change("prices: {AP: {formel: 1}}"),
        change("inputs: {G: {delivery: week}}"),
        change("prices: {GP: {bands: {mode: tier}}}"),
        change("valid_from: 2024-01-01"),
    ],
)
def test_a_fault_that_fwpub_refuses_is_marked(fwpub, make_project, files):
    assert fwpub("-C", make_project(files), "check", "--on", TODAY).exit_code == 1
    assert complaints(files) != []
