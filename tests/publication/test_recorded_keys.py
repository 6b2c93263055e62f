"""A key that is added to the format is guarded without anyone remembering to."""

import json
from datetime import date

import pytest

from fwpub.model.keys import all_keys
from fwpub.model.tariffs import TARIFF_KEYS
from tests.diary.edits import EDITS, laid_over, piece
from tests.diary.office import TARIFF, Office, as_yaml, first_files, parsed

KEYS = {".".join(path): key for path, key in all_keys(TARIFF_KEYS)}
# These have no entry of their own in a record. They decide the days and the terms of its periods and plan.
AS_DAYS = ("extends", "valid_from", "valid_until", "changes", "changes.from", "changes.kind")
AS_PLACE = ("concessions.price",)  # a concession stands within a period of its price
LABELS = {
    "constants.name": ["constants: {AP_0: {name: Basis}}"],
    "constants.unit": ["constants: {AP_0: {unit: ct/kWh}}"],
    "constants.status": ["constants: {AP_0: {status: example}}"],
    "prices.bands.rows.name": ["prices: {GP: {bands: {mode: choice, rows: [{name: A, GP_0: 5}, {name: B, GP_0: 6}]}}}"],
    "prices.role": ["prices: {EP: {role: cost}}"],
    "inputs.role": ["inputs: {X: {role: fuel}}"],
    "inputs.name": ["inputs: {X: {name: Gas}}"],
    "fees.group": ["fees: {mahnung: {group: Verzug}}"],
    "concessions.reason": ["concessions: [{price: AP, from: $day, minus: 1, reason: Kulanz}]"],
}


def test_every_key_is_recorded_or_declared_a_label():
    unguarded = [path for path, key in KEYS.items() if not key.recorded and key.affects != "label"]
    assert [path for path in unguarded if path not in AS_DAYS] == []


def records_with(root, row):
    office, files = Office(root, date(2021, 4, 1)), first_files()
    patch = piece(row.replace("$n", "7"), day="2021-02-10", later="2021-04-10", quarter="2021-04-01")
    files[TARIFF] = as_yaml(laid_over(parsed(files[TARIFF]), patch))
    files["data/utility.yaml"] += "example: true\n"
    for name, text in files.items():
        office.write(name, text)
    office.run("publish", "--allow-pending")
    return [json.loads(text) for text in office.files("data/published").values()]


@pytest.fixture(scope="module")
def unedited(tmp_path_factory):
    return records_with(tmp_path_factory.mktemp("unedited"), "{}")


def holds(value, steps):
    """Whether the steps lead into `value`, with any others between them."""
    if not steps:
        return True
    if isinstance(value, dict):
        return any(holds(each, steps[1:] if name == steps[0] else steps) for name, each in value.items())
    return isinstance(value, list) and any(holds(each, steps) for each in value)


@pytest.mark.parametrize("path", [path for path, key in KEYS.items() if key.recorded or path in AS_DAYS])
def test_a_recorded_key_reaches_a_record(tmp_path, unedited, path):
    edited = (records_with(tmp_path / str(number), row) for number, row in enumerate((EDITS | LABELS)[path]))
    steps = [] if path in (*AS_DAYS, *AS_PLACE) else path.split(".")
    assert any(records and records != unedited and holds(records, steps) for records in edited)


def test_the_kind_of_a_change_reaches_a_record(tmp_path):
    waiting, at_once = (records_with(tmp_path / str(n), row) for n, row in enumerate(EDITS["changes.kind"]))
    starts = [[each["since"] for record in side for each in record["prices"]] for side in (waiting, at_once)]
    assert ["2021-02-10" in each for each in starts] == [False, True]
