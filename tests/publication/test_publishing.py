import hashlib
import json
from datetime import date

import jsonschema
import pytest

from fwpub.model.derivations import Derivation
from fwpub.model.plans import LIFE, Subject
from fwpub.project import load_project
from fwpub.publication.actions.publish import plan_publication
from fwpub.publication.records.files import read_record, record_text
from tests.publication.edits import DROPPED, NEW_CONSTANT, NEW_FEE, conceded, dated, ended


def timeline(works, on="2024-08-15", **options):
    return load_project(works.root, date.fromisoformat(on)).visible_timeline("t", **options)


def test_publish_records_each_period_once(unpublished):
    published = unpublished.do("publish", "--json").json["published"]
    assert {(each["price"], each["since"]) for each in published} == {
        *((price, day) for price in ("AP", "ZU") for day in ("2024-01-01", "2024-04-01", "2024-07-01")),
        ("GP", "2024-01-01"),
        (None, "2024-01-01"),
    }
    stored = unpublished.stored()
    assert unpublished.do("publish", "--json").json["published"] == []
    assert unpublished.stored() == stored
    assert unpublished.codes() == []


def test_a_record_gives_the_derivation_that_was_computed(unpublished):
    def derivations():
        outcomes = timeline(unpublished, "2025-01-01").all_outcomes()
        return [
            (each.results, each.old, each.status, {n: v.exact for n, v in each.values.items()}) for each in outcomes
        ]

    computed = derivations()
    unpublished.do("publish", on="2025-01-01")
    for series in ("x", "y"):
        (unpublished.root / f"data/series/{series}.csv").write_text("period,value\n", encoding="utf-8")
    assert derivations() == computed
    assert unpublished.nets("GP", "2025-01-01") == ["105.00", "210.00"]


def test_records_follow_their_schema_and_lose_nothing_in_reading(works, repository):
    works.edit("series/x.csv", "2024-02,110", "2024-02,111")
    works.do("keep", "t", "--reason", "bleibt")
    works.append("concessions: [{price: AP, from: 2024-09-01, cap: 12}]")
    works.append("listing: closed\naliases: [FW Stadt]")
    works.do("publish", on="2024-08-20")
    works.edit("series/y.csv", "2024,84\n", "")
    works.do("publish", "--allow-pending", on="2025-01-01")
    works.edit("series/y.csv", "2023,80\n", "2023,80\n2024,84\n")
    works.edit_tariff("quarterly\n", "yearly\n")
    works.edit_tariff("3.50", "4.50")
    works.do("correct", "t", "--from", "2024-01-01", "--reason", "falsch", on="2025-01-01")
    works.edit("utility.yaml", "format: 1", "format: 1\napproval: true")
    works.edit("series/x.csv", "2024-12,142,", "2024-12,142,\n2025-02,150,\n2025-03,152,")
    code = works.do("approval", "--json", on="2025-04-01").json["code"]
    works.do("publish", "--approved-by", "Kasse", "--code", code, on="2025-04-01")
    works.do("withdraw", "t", "--reason", "weg", "--approved-by", "Kasse")
    schema = json.loads((repository / "fwpub/publication/records/schema.json").read_text(encoding="utf-8"))
    records = [json.loads(path.read_bytes()) for path in [*works.records(), *repository.glob("data/published/*/0001*")]]
    for record in records:
        jsonschema.validate(record, schema)
    assert {key for record in records for key in record} == set(schema["properties"]) - {"moves"}  # only in format 1
    for path in works.records():
        assert record_text(*read_record(path.read_bytes(), path.name)).encode() == path.read_bytes()


def test_missing_data_stops_publish_unless_pending_is_allowed(unpublished):
    unpublished.edit("series/x.csv", "2024-05,120,\n", "")
    refused = unpublished.run("publish", "--json")
    assert (refused.exit_code, refused.codes, unpublished.records()) == (1, ["missing-data"], [])
    pending = unpublished.do("publish", "--allow-pending", "--json").json["pending"]
    assert [(each["price"], each["since"]) for each in pending] == [("AP", "2024-07-01"), ("ZU", "2024-07-01")]
    sheet = timeline(unpublished, published_only=True).sheet(date(2024, 8, 15))
    assert [(str(each.last_known[0].net), each.last_known[0].until) for each in sheet.awaited] == [
        ("11.10", date(2024, 6, 30)),
        ("1.110", date(2024, 6, 30)),
    ]


def test_a_period_that_has_not_begun_shows_only_once_published(works):
    assert timeline(works, "2024-09-20").dates()[-1] == date(2024, 7, 1)
    works.do("publish", "--through", "2024-10-01", on="2024-09-20")
    ahead = timeline(works, "2024-09-20")
    assert ahead.dates()[-1] == date(2024, 10, 1)
    assert ahead.on("AP", date(2024, 10, 1)).publication.on == date(2024, 9, 20)


def test_published_only_hides_what_has_no_record(works):
    assert isinstance(timeline(works, "2024-10-02").on("AP", date(2024, 10, 2)), Derivation)
    sheet = timeline(works, "2024-10-02", published_only=True).sheet(date(2024, 10, 2))
    assert [each.price.symbol for each in sheet.awaited] == ["AP", "ZU"]
    assert [str(quote.net) for quote in sheet.quotes] == ["100.00", "200.00"]


def test_strict_holds_back_an_implausible_value_until_it_is_confirmed(works):
    works.edit("series/x.csv", "2024-09,132", "2024-09,1320")
    strict = ("publish", "--strict", "--allow-pending", "--json")
    assert works.run("publish", "--strict", on="2024-10-01").exit_code == 1
    assert works.do(*strict, on="2024-10-01").json["published"] == []
    waiver = "waivers: [{code: implausible-value, for: x, period: 2024-09, reason: stimmt}]"
    works.edit("utility.yaml", "format: 1", f"format: 1\n{waiver}")
    assert len(works.do(*strict, on="2024-10-01").json["published"]) == 2
    assert works.nets("AP", "2024-10-01") == ["72.50"]


def test_a_backdated_vat_rate_shows_with_a_warning(works):
    (works.root / "data/series/vat.csv").write_text("from,until,value\n2024-08-01,open,10\n", encoding="utf-8")
    row = works.do("prices", "--json").json["prices"][0]
    assert (row["net"], row["vat"], row["gross"], works.codes()) == ("12.10", "10", "13.31", ["backdated-change"])


@pytest.mark.parametrize(
    "resave",
    [
        lambda content: content.replace(b"\n", b"\r\n"),
        lambda content: b"\xef\xbb\xbf" + content,
        lambda content: json.dumps(json.loads(content), indent=4, sort_keys=True).encode(),
    ],
    ids=["crlf", "bom", "reformatted"],
)
def test_a_record_survives_other_bytes(works, resave):
    for path in works.records():
        path.write_bytes(resave(path.read_bytes()))
    assert works.codes() == []


@pytest.mark.parametrize(
    ("damage", "code"),
    [
        (lambda path: path.write_bytes(path.read_bytes().replace(b'"11.10"', b'"11.11"')), "record-damaged"),
        (lambda path: path.write_bytes(path.read_bytes().replace(b"2024-08-15", b"2024-03-15")), "record-damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:200]), "record-damaged"),
        (lambda path: path.write_bytes(b"[]"), "record-damaged"),
        (lambda path: path.unlink(), "record-damaged"),
        (lambda path: path.rename(path.with_name("0002_copy.json")), "record-damaged"),
        (lambda path: path.write_bytes(path.read_bytes().replace(b'"format": 2', b'"format": 3')), "later-format"),
    ],
    ids=["amount", "day", "cut", "list", "deleted", "renamed", "later"],
)
def test_a_damaged_record_stops_every_command(works, damage, code):
    damage(works.records()[1])
    assert works.codes() == [code]
    for command in (["prices"], ["publish"], ["correct", "t", "--from", "2024-01-01", "--reason", "x"]):
        assert works.run(*command).exit_code == 1


def test_a_forged_checksum_does_not_help(works):
    path = works.records()[1]
    record = json.loads(path.read_bytes())
    del record["checksum"]
    record["prices"][0]["net"] = ["9.99"]
    digest = hashlib.sha256(json.dumps(record, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
    path.write_text(json.dumps(record | {"checksum": f"sha256:{digest}"}), encoding="utf-8")
    assert works.codes() == ["record-damaged"]


def test_an_interrupted_run_is_finished_by_the_next(works):
    stored = works.stored()
    works.records()[-1].unlink()
    works.do("publish")
    assert works.stored() == stored


def test_the_records_of_an_example_do_not_go_live(unpublished):
    unpublished.edit("utility.yaml", "format: 1", "format: 1\nexample: true")
    unpublished.edit("series/x.csv", "provisional", "example")
    unpublished.do("publish")
    unpublished.edit("utility.yaml", "example: true", "")
    unpublished.edit("series/x.csv", "example", "final")
    assert "example-in-live-project" in unpublished.codes()


def test_records_from_two_branches_merge_unless_they_publish_different_amounts(works, new_works):
    def merge_from(other):
        for path in other.records()[3:]:
            (works.root / "data/published/t" / path.name).write_bytes(path.read_bytes())

    keeping, publishing = new_works(), new_works()
    keeping.do("publish")
    publishing.do("publish")
    for each in (works, keeping):
        each.edit("series/x.csv", "2024-05,120", "2024-05,124")
    keeping.do("keep", "t", "--reason", "bleibt")
    publishing.do("publish", on="2024-10-01")
    merge_from(keeping)
    merge_from(publishing)
    assert [path.name[:4] for path in works.records()] == ["0001", "0002", "0003", "0004", "0004"]
    assert works.codes("2024-10-01") == []
    keeping.do("publish", on="2024-10-02")
    merge_from(keeping)
    assert works.codes("2024-10-02") == []
    differing = new_works()
    differing.do("publish")
    differing.edit("series/x.csv", "2024-08,130", "2024-08,134")
    differing.do("publish", on="2024-10-03")
    merge_from(differing)
    assert "record-damaged" in works.codes("2024-10-03")


def planned(works, tariffs=("t",), on="2024-08-15", strict=False):
    return plan_publication(works.project(on), tariffs, date.fromisoformat(on), allow_pending=True, strict=strict)


def named(keys):
    return [f"{key.price} {key.since:%m-%d}" for key in keys]


@pytest.mark.parametrize(("stated", "reason"), [("reason: Neu, ", "Neu"), ("", "Nachträgliche Änderung")])
def test_a_backdated_change_is_recorded_with_its_reason_and_settles_no_revision(works, stated, reason):
    works.apply(dated("05-01", f"{stated}min_kw: 12", "12-01", "reason: Später, min_kw: 15"))
    works.edit("series/x.csv", "2024-05,120", "2024-05,124")
    works.do("publish")
    assert [each.reason for each in works.timeline().corrections] == [reason]
    assert (works.nets("AP", "2024-08-15"), works.codes()) == (["12.10"], ["revised-after-publication"])


@pytest.mark.parametrize(
    ("edit", "amended"),
    [
        (ended("09-30"), ["GP 01-01"]),
        (ended("09-29"), ["AP 07-01", "ZU 07-01", "GP 01-01"]),
        (dated("09-30", DROPPED), ["ZU 07-01"]),
        (conceded("GP", "09-01"), ["GP 01-01"]),
        (dated("09-01", f"{NEW_CONSTANT}, {NEW_FEE}"), []),
    ],
)
def test_publish_says_which_periods_get_an_end_or_a_concession(works, edit, amended):
    works.apply(edit)
    recording = planned(works)
    assert (named(key for _tariff, key in recording.amended), recording.findings) == (amended, [])


def test_an_end_calls_off_what_was_published_ahead(works):
    works.do("publish", "--through", "2024-10-01")
    works.apply(ended("09-30"))
    (record,) = planned(works).records
    assert named(record.supersedes) == ["AP 10-01", "ZU 10-01"]


def test_a_record_names_what_lacked_data_on_its_day(unpublished):
    unpublished.apply(("AP / 10", "1"))
    unpublished.edit("series/x.csv", "2024-02,110,\n", "")
    assert [named(each.pending) for each in planned(unpublished).records] == [[], ["AP 04-01"], []]


def test_strict_does_not_end_a_period_for_a_change_that_was_backdated_to_its_last_day(works):
    works.apply(dated("09-30", NEW_CONSTANT, "10-01", NEW_FEE))
    recording = planned(works, on="2024-10-01", strict=True)
    assert [(named(each.amendments), each.pending) for each in recording.records] == [(["None 01-01"], ())]


def test_each_tariff_of_a_run_is_accounted_for(works):
    works.apply(works.twin())
    works.do("publish")
    works.apply(dated("08-01", "min_kw: 12"))
    works.apply(works.twin())
    works.edit("series/x.csv", "2024-09,132,\n", "")
    recording = planned(works, "tu", on="2024-10-01")
    for pairs in (recording.corrected, recording.pending):
        assert {tariff for tariff, _what in pairs} == {"t", "u"}
    assert {file.split("/")[2] for file in recording.files} == {each.tariff for each in recording.records} == {"t", "u"}


@pytest.mark.parametrize("approval", ["false", "true"])
def test_an_error_in_one_tariff_is_not_lost_behind_a_sound_one(works, approval):
    works.apply(works.twin())
    works.do("publish")
    works.edit("utility.yaml", "name:", f"approval: {approval}\nname:")
    works.apply(("3.50", "4"))
    run = works.run("publish", "--json")
    assert (run.exit_code, run.codes) == (1, ["published-price-changed"])


def test_an_internal_tariff_that_stays_so_does_not_go_public(edited):
    works = edited(["listing: internal"], [])
    assert (planned(works, on="2024-10-01").findings, works.project().hidden.tariffs) == ([], {"t"})


def test_fees_are_recorded_on_their_first_day_even_while_every_price_is_pending(unpublished):
    unpublished.edit("series/x.csv", "2023-12,100,\n", "")
    unpublished.apply(("prev(GP) * Y/prev(Y)\n    initial: GP_0", "GP_0 * X * Y"))
    (record,) = planned(unpublished, on="2024-01-01").records
    assert (named(record.keys), named(record.pending)) == (["None 01-01"], ["AP 01-01", "ZU 01-01", "GP 01-01"])


def test_the_plan_has_the_last_day_and_both_usual_rates_of_vat(edited):
    works = edited([ended("11-20"), ("net: 3.50", "text: frei")], [])
    plan = works.timeline().ledger.plan
    assert plan[LIFE] == ((date(2024, 1, 1), True), (date(2024, 11, 21), False))
    assert {each.name for each in plan if each.kind == "vat"} == {"heat", "standard"}


def test_a_price_that_is_corrected_away_leaves_the_plan(works):
    works.apply(("ZU:", "ZUSCHLAG:"))
    works.do("correct", "t", "--from", "2024-01-01", "--reason", "Name")
    assert works.timeline().ledger.plan[Subject("price", "ZU")] == ((date(2024, 1, 1), None),)
