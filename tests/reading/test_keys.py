"""One declaration is all that a key needs."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest
from jsonschema import Draft202012Validator

from fwpub.model.figures import Figure
from fwpub.model.forms import Plain
from fwpub.model.keys import all_keys, billing_of, key, keyed, keys_of
from fwpub.model.tariffs import TARIFF_KEYS, Terms
from fwpub.project import load_project
from fwpub.publication.records.codecs import RecordedKeys, codec_of
from fwpub.publication.records.terms import schema_definitions
from fwpub.reading.keys import build, keys_shape, shape_of
from fwpub.reading.yaml.files import read_yaml
from tests.support.projects import TARIFF

RECORD_SCHEMA = "fwpub/publication/records/schema.json"


@keyed(compared="period")
class Meter:
    size: Figure = key(Plain.POSITIVE, "Größe.", affects="period", recorded=True, name="qn")
    rented: bool = key(Plain.FLAG, "Gemietet.", affects="sheet", recorded=True, default=True)
    note: str | None = key(Plain.TEXT, "Notiz.", affects="label", recorded=False, default=None)


def read(text, shape=None):
    shape = shape or keys_shape(keys_of(Meter))
    return read_yaml(text, "m.yaml", lambda tree, reading: shape.read(tree, "m", reading))


def test_a_declared_key_is_read_compared_and_recorded():
    fields, findings = read("qn: 2,50\nrented: nein\nnote: Keller")
    meter = build(Meter, fields)
    assert (meter.size.value, meter.rented, meter.note, findings) == (Fraction(5, 2), False, "Keller", [])
    assert meter == replace(meter, rented=True, note=None) != replace(meter, size=Figure.of("6"))
    assert dict(billing_of(meter)) == {("rented",): False}
    assert RecordedKeys(Meter).write(meter) == {"qn": "2.50", "rented": False}
    restored = RecordedKeys(Meter).read({"qn": "2.50"})
    assert (str(restored.size), restored.rented) == ("2.50", True)
    assert [finding.code for finding in read("note: Keller")[1]] == ["missing-key"]


def test_a_declaration_must_say_what_the_key_affects_and_whether_it_is_recorded():
    with pytest.raises(TypeError, match="'affects' and 'recorded'"):
        key(Plain.TEXT, "Notiz.")


TYPED_AND_STORED = {
    Plain.TEXT: ("Stufe 1", "Stufe 1"),
    Plain.ID: ("nord", "nord"),
    Plain.SYMBOL: ("AP", "AP"),
    Plain.FLAG: ("nein", False),
    Plain.NUMBER: ("-1,50", "-1.50"),
    Plain.POSITIVE: ("2", "2"),
    Plain.NOT_NEGATIVE: ("0", "0"),
    Plain.PERCENT: ("12,5 %", "12.5"),
    Plain.DATE: ("01.04.2024", "2024-04-01"),
    Plain.LAST_DAY: ("31.12.2024", "2024-12-31"),
    Plain.DAY_OF_YEAR: ("1.4.", "04-01"),
    Plain.DAY_OF_MONTH: ("Wed1", "wed1"),
    Plain.RHYTHM: ("[10-01, 04-01]", ["04-01", "10-01"]),
    Plain.PERIOD: ("2024-q1", "2024-Q1"),
    Plain.MONTH_SPAN: ("[2020, 2021-Q1]", ["2020-01", "2021-03"]),
    Plain.FORMULA: ("A+B", "A + B"),
    Plain.UNIT: ("€/Jahr", "EUR/a"),
    Plain.ROUNDING: ("{step: 0.05}", {"step": "0.05"}),
    Plain.GIVEN_VALUES: ("{2024-01-01: 1.0}", {"2024-01-01": ["1.0"]}),
    Plain.GIVEN_AMOUNTS: ("{2024-01-01: [1, 2]}", {"2024-01-01": ["1", "2"]}),
    Plain.LINK: ("agb.pdf", "agb.pdf"),
    Plain.ADDRESS: ("https://example.org", "https://example.org"),
}


@pytest.mark.parametrize("form", Plain)
def test_every_form_can_be_read_and_recorded(repository, form):
    typed, stored = TYPED_AND_STORED[form]
    value, findings = read_yaml(
        f"x: {typed}", "m.yaml", lambda tree, reading: shape_of(form).read(tree.entries["x"].value, "x", reading)
    )
    codec = codec_of(form)
    assert (codec.write(value), findings) == (stored, [])
    assert codec.read(stored) == (value._replace(location=("", None)) if form is Plain.LINK else value)
    definitions = json.loads((repository / RECORD_SCHEMA).read_bytes())["$defs"]
    Draft202012Validator(codec.schema | {"$defs": definitions}).validate(stored)


def test_the_schema_of_records_follows_the_declarations(repository):
    written, declared = json.loads((repository / RECORD_SCHEMA).read_bytes())["$defs"], schema_definitions()
    assert {name: written[name] for name in declared} == declared, "run: python tools/record_schema.py"


def test_all_keys_are_listed_with_their_paths():
    listed = {".".join(path): each for path, each in all_keys(TARIFF_KEYS)}
    assert listed["prices.bands.rows.up_to"].affects == "period"
    assert listed["inputs.missing"].attribute == "carry_last"
    assert listed["changes.from"].required
    assert listed["inputs.round.step"].recorded


def history(make_project, change):
    tariff = f"""\
        format: 1
        name: T
        valid_from: 2024-01-01
        quantities: {{flow: {{name: Durchfluss, unit: l/h}}}}
        prices:
          P: {{name: P, unit: EUR/a, adjusts: never, formula: 1, round: 2}}
        changes:
          - {{from: 2025-01-01, {change}}}
    """
    return load_project(make_project({TARIFF: tariff})).tariffs["t"].history


@pytest.mark.parametrize(
    ("change", "differs"),
    [
        ("min_kw: 10", {"min_kw"}),
        ("kw_step: 5", {"kw_step"}),
        ("kwh_per_tonne: 700", {"kwh_per_tonne"}),
        ("prorate: months", {"prorate"}),
        ("prices: {P: {billed: false}}", {"prices.P.billed"}),
        ("prices: {P: {per: flow}}", {"prices.P.per"}),
        ("name: U, audience: business, prices: {P: {name: Q, given: {2025-01-01: 2}}}", set()),
    ],
)
def test_billing_holds_what_starts_a_sheet_but_no_period(make_project, change, differs):
    before, after = history(make_project, change)
    assert {".".join(path) for path, _value in before.billing ^ after.billing} == differs
    assert (before.prices["P"].billing != after.prices["P"].billing) == any("prices" in path for path in differs)
    assert before.prices["P"] == after.prices["P"]


def test_the_keys_of_the_tariff_itself_can_be_recorded(make_project):
    before, after = history(make_project, "min_kw: 7.50, prorate: months, note: intern")
    rules = RecordedKeys(Terms, without=("constants", "prices", "inputs", "fees"))
    entry = rules.write(after)
    assert entry == {"name": "T", "min_kw": "7.50", "prorate": "months"}
    assert rules.read(entry, since=after.since, change=None, prices=before.prices).billing == after.billing
