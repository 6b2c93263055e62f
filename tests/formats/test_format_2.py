"""The frozen project in the folder 2. Its figures follow from its tariff by hand: AP is a tenth of the mean of x."""

import json
import shutil
from datetime import date
from pathlib import Path

import jsonschema
import pytest

from fwpub import prices
from fwpub.project import load_project
from tests.support.workplace import Workplace

FORMAT_2 = Path(__file__).with_name("2")
STADT = "data/tariffs/stadt.yaml"


@pytest.fixture
def frozen(tmp_path, fwpub):
    return Workplace(shutil.copytree(FORMAT_2, tmp_path / "project"), fwpub, "2025-01-15")


@pytest.mark.parametrize(
    ("day", "nets"),
    [
        ("2024-04-01", ["11.10", "1.110", "50.00", "40.00", "60.00"]),  # kept, although the index was revised
        ("2024-07-01", ["12.50", "1.250", "50.00", "40.00", "60.00"]),  # corrected from 12.30
        ("2024-09-01", ["12.00", "1.250", "50.00", "40.00", "60.00"]),  # capped
        ("2024-11-01", ["13.10", "50.00", "40.00", "60.00"]),  # ZU has ended
        ("2025-01-01", ["14.10", "52.50", "42.00", "60.00"]),
    ],
)
def test_it_gives_its_prices(day, nets):
    assert [str(row.net) for row in prices(FORMAT_2, on=date.fromisoformat(day))] == nets


def test_it_gives_its_bill(frozen):
    """111.00 for the heat, and a twelfth of 12 kW at 50.00 and of two meters at 60.00, are 171.00. VAT is 16 %."""
    usage = ("--kw", 7, "--kwh", 1000, "--quantity", "meters=2", "--from", "2024-05-01", "--to", "2024-05-31")
    assert frozen.run("cost", "stadt", *usage, "--json").json["gross"] == "198.36"


def test_it_opens_whole(frozen):
    project = load_project(frozen.root)
    timeline = project.timeline("stadt")
    assert (project.findings, timeline.findings, timeline.differences) == ((), (), ())
    assert timeline.on("AP", date(2024, 4, 1)).publication.kept[0].reason == "Bereits abgerechnet"
    assert project.withdrawn["irrtum"].reason == "Doppelt angelegt"
    assert [(each.reason, {one.subject.name for one in each.differences}) for each in timeline.corrections] == [
        ("Tippfehler", {"AP", "ZU"}),
        ("Umsatzsteuer", {"AP", "ZU", "GP", "MP"}),
        ("Entgelt", {"mahnung"}),
        ("Mindestleistung", {""}),
    ]
    frozen.run("build", "--published-only", "--documents", "current")
    records = sorted(frozen.root.glob("data/published/*/*"))
    frozen.run("publish", "--strict")
    assert sorted(frozen.root.glob("data/published/*/*")) == records


def test_its_records_follow_the_schema(repository):
    schema = json.loads((repository / "fwpub/publication/records/schema.json").read_text(encoding="utf-8"))
    validator = jsonschema.validators.validator_for(schema)(schema)
    records = [json.loads(path.read_bytes()) for path in FORMAT_2.glob("data/published/*/*")]
    assert {record["format"] for record in records} == {2}
    assert [fault.message for record in records for fault in validator.iter_errors(record)] == []


@pytest.mark.parametrize(
    ("file", "was", "now", "code"),
    [
        ("data/series/vat.csv", ",16", ",17", "backdated-change"),
        (STADT, "min_kw: 12", "min_kw: 10", "backdated-change"),
        (STADT, "kw_step: 2", "kw_step: 5", "backdated-change"),
        (STADT, "kwh_per_tonne: 700", "kwh_per_tonne: 710", "backdated-change"),
        (STADT, "prorate: months", "prorate: days", "backdated-change"),
        (STADT, ", prices: {ZU: null}", "", "backdated-change"),
        (STADT, "billed: false", "billed: true", "published-price-changed"),
        (STADT, "per: meters, ", "", "published-price-changed"),
        (STADT, "cap: 12", "cap: 11", "published-price-changed"),
        (STADT, "net: 4.00", "net: 3.50", "published-price-changed"),
    ],
)
def test_its_records_still_guard_it(frozen, file, was, now, code):
    frozen.edit(file, was, now)
    assert {each.code for each in load_project(frozen.root).timeline("stadt").findings} == {code}
