"""Whatever a tariff file can say comes back from its records unchanged, with the series gone."""

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date

import jsonschema
import pytest

from fwpub.model.derivations import Pending
from fwpub.model.figures import Figure
from fwpub.model.plans import between
from fwpub.model.series import Observation
from fwpub.project import load_project
from fwpub.publication.guard.charges import plan_of
from fwpub.publication.guard.restoring import as_recorded
from fwpub.publication.records.plans import plan_json, read_plan
from tests.support.projects import TARIFF, UTILITY, months, series

DAY = date(2024, 4, 1)
TERMS = """\
format: 1
name: Alles
valid_from: 2024-01-01
valid_until: 2030-12-31
quantities: {flow: {name: Durchfluss, unit: l/h}}
constants:
  U: {value: 0.50, name: Faktor, unit: kg, status: example}
inputs:
  M: {series: m, mean: [-3, -1], weights: [1, 1, 4, 1, 1, 1, 1, 1, 1, 1, 1, 2], base: 10.0, role: [fuel, market]}
  D: {series: d, mean: [-1, -1], days: [1, wed1], delivery: year, via: months, round: {step: 0.25}, name: Gas}
  S: {series: s, at: 1, known_by: -1}
  L: {series: l, missing: last, anchor: 12-15, round: 0}
  G: {given: {2024-01-01: 2.5, 2024-04-01: 3.5}}
  F: {formula: M / 7 * U}
prices:
  A: {name: Arbeit, unit: ct/kWh, adjusts: quarterly, formula: M + D + S + L + G, round: {step: 0.05}, role: fuel}
  B: {name: Faktor, unit: EUR, billed: false, adjusts: quarterly, formula: A * 10% + prev(F) + F, initial: U, round: 3}
  C:
    name: Leistung
    unit: EUR/a
    per: flow
    adjusts: [01-01, 04-01]
    formula: prev(C) + N
    initial: N
    given: {2024-01-01: [5, 7]}
    round: 0
    bands: {mode: zone, by: flow, rows: [{up_to: 10, name: Klein, N: 1}, {unit: EUR/month, N: 2}]}
  E: {name: Fest, unit: EUR/a, adjusts: never, formula: 100, round: 2}
fees:
  netto: {name: Netto, net: 3.50, vat: heat, unit: je Brief, group: Verzug}
  brutto: {name: Brutto, gross: 10}
  aufwand: {name: Aufwand, text: nach Aufwand}
concessions:
  - {price: A, from: 2024-02-01, until: 2024-02-29, cap: 30, reason: Bremse}
  - {price: C, from: 2024-04-01, band: 2, minus: 1}
  - {price: E, from: 2024-03-01, percent: 10}
"""
FILES = {
    UTILITY: "format: 1\nname: Werke\nexample: true\n",
    TARIFF: TERMS,
    **series("m", "monthly", months(), "republish: false\nsource: {publisher: Amt, table: T-1}"),
    **series(
        "d",
        "daily",
        "period,value,delivery 2023-12-01,20,2024 2023-12-06,20.3,2024 2024-03-01,22,2024 2024-03-06,23,2024",
    ),
    **series(
        "s",
        "step",
        "from,until,value,announced,source 2023-01-01,,1,2022-11-01,https://example.org 2024-05-01,open,9,2024-03-15,",
    ),
    **series("l", "monthly", "period,value,status 2023-11,3.6,provisional 2023-12,,unpublished"),
}
# M is (10 + 11 + 2·12)/4 = 11.25, then (13 + 14 + 4·15)/6 = 14.5. D is 20.25, then 22.5. S stays 1, and L 4.
NETS = {"A": ["45.50"], "B": ["6.389"], "C": ["6", "9"], "E": ["100.00"]}  # B: 4.55 + (11.25 + 14.5)/14


def spelt_out(value):
    """With the labels and places that `==` leaves out, but not where in a file it stands."""
    if isinstance(value, Figure):
        return str(value)
    if isinstance(value, Observation):
        return spelt_out(tuple(value._replace(line=None)))
    if is_dataclass(value):
        unrecorded = ("location", "base_location", "publication", "given", "note")
        return {
            each.name: spelt_out(getattr(value, each.name)) for each in fields(value) if each.name not in unrecorded
        }
    if isinstance(value, Mapping):
        return {key: spelt_out(item) for key, item in value.items()}
    return [spelt_out(item) for item in value] if isinstance(value, tuple | list) else value


@pytest.fixture
def published(make_project, fwpub):
    """The project's folder, and its timeline as computed before publishing."""
    root = make_project(FILES)
    computed = load_project(root, DAY).timeline("t")
    run = fwpub("-C", root, "publish", "--on", DAY)
    assert run.exit_code == 0, run.stderr
    return root, computed


def test_a_record_holds_every_term_and_observation(published):
    root, computed = published
    ledger = load_project(root, DAY).ledger("t")
    for derivation in computed.all_outcomes():
        wanted = as_recorded(derivation)
        expected, found = spelt_out(wanted), spelt_out(ledger.periods[wanted.key].recorded)
        for each in (expected, found):
            each["period"]["clause"]["price"].pop("roles")  # matter only to a price that names it
            for value in (*each["values"].values(), *each["previous"].values()):
                del value["exact"], value["months"]  # computed again from the observations
        assert found == expected
    assert spelt_out(ledger.fees[date(2024, 1, 1)].fees) == spelt_out(computed.fee_lists[0])


def test_the_derivations_need_no_series(published):
    root, computed = published
    for path in root.glob("data/series/*.csv"):
        path.write_text(path.read_text(encoding="utf-8").splitlines()[0], encoding="utf-8")
    restored = load_project(root, DAY).timeline("t")
    assert {finding.code for finding in restored.findings} == {"revised-after-publication"}
    assert not any(isinstance(outcome, Pending) for outcome in restored.all_outcomes())
    assert {symbol: [str(each.result.amount) for each in restored.quotes(symbol, DAY)] for symbol in NETS} == NETS
    for before, after in zip(computed.all_outcomes(), restored.all_outcomes(), strict=True):
        for part in ("results", "status", "old", "concessions"):
            assert spelt_out(getattr(after, part)) == spelt_out(getattr(before, part))
        for name, value in before.values.items():
            assert (after.values[name].exact, after.values[name].months) == (value.exact, value.months)


def test_untouched_records_give_no_finding_and_follow_the_schema(published, repository):
    root, _ = published
    assert load_project(root, DAY).timeline("t").findings == ()
    schema = json.loads((repository / "fwpub/publication/records/schema.json").read_text(encoding="utf-8"))
    validator = jsonschema.validators.validator_for(schema)(schema)
    for path in root.glob("data/published/t/*"):
        validator.validate(json.loads(path.read_bytes()))


def test_values_are_written_as_printed_or_as_an_exact_fraction(published):
    root, _ = published
    record = json.loads(max(root.glob("data/published/t/*")).read_bytes())
    values = {value["name"]: value["value"] for period in record["prices"] for value in period.get("values", ())}
    assert values == {"M": "14.5", "D": "22.50", "S": "1", "L": "4", "G": "3.5", "A": "45.50", "F": "29/28"}


def test_a_plan_comes_back_with_its_last_days(make_project):
    keys = "    factor: {by: flow, rows: [{up_to: 45, percent: 70}, {percent: 100}]}\n    per: flow\n"
    terms = TERMS.replace("    per: flow\n", keys).replace("l/h}", "l/h, default: 5}")
    timeline = load_project(make_project(FILES | {TARIFF: terms}), DAY).timeline("t")
    whole = plan_of(timeline.tariff, timeline.vat)
    plan = {subject: between(steps, date(2024, 1, 1), date(2024, 8, 1)) for subject, steps in whole.items()}
    assert read_plan(json.loads(json.dumps(plan_json(plan)))) == plan
