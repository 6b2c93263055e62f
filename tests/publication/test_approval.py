"""With `approval: true`, nothing that moves a bill goes out on one person's word."""

import json
import shutil
from datetime import date

import pytest
from pypdf import PdfReader

from fwpub.publication.actions.approval import proposals
from fwpub.publication.actions.publish import plan_publication
from tests.publication.conftest import Works
from tests.publication.edits import DROPPED, conceded, dated, ended, vat
from tests.support.projects import reading

OCTOBER = "2024-10-01"
CONCESSION = "concessions: [{price: AP, from: 2024-09-01, until: 2024-09-30, percent: 10, reason: Hilfe}]"
CLAUSE = "changes: [{from: 2024-09-01, kind: agreement, reason: Neu, constants: {AP_0: 11}}]"
FEE = "changes: [{from: 2024-09-01, kind: prices, reason: Porto, fees: {mahnung: {net: 4.00}}}]"


@pytest.fixture
def strict(works):
    """Published up to the third quarter, and from then on with approval."""
    works.edit("utility.yaml", "name:", "approval: true\nname:")
    return works


def code(works, *arguments, on="2024-08-15"):
    return works.do("approval", "--json", *arguments, on=on).json["code"]


def approve(works, code, *arguments, on="2024-08-15"):
    return works.run("publish", "--approved-by", "Vera Vieraugen", "--code", code, "--json", *arguments, on=on)


def sheet(works, *arguments, on="2024-08-15"):
    works.do("approval", "--out", works.root / "blatt.pdf", *arguments, on=on)
    pages = PdfReader(works.root / "blatt.pdf").pages
    assert len(pages) <= 2
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def site_text(works, on):
    (works.root / "mkdocs.yml").write_text("site_name: Werke\ntheme: material\nplugins: [fwpub]\n")
    works.do("build", "--allow-pending", "--documents", "none", on=on)
    return " ".join(path.read_bytes().decode(errors="replace") for path in works.root.glob("site/tarife/**/*.*"))


def test_what_is_not_approved_is_pending_everywhere(strict):
    before = strict.stored()
    assert strict.run("publish", "--json", on=OCTOBER).codes == ["not-approved"]
    assert strict.run("publish", "--approved-by", "Vera", on=OCTOBER).exit_code == 1
    waiting = strict.do("publish", "--allow-pending", "--json", on=OCTOBER).json
    assert (waiting["published"], [each["price"] for each in waiting["pending"]]) == ([], ["AP", "ZU"])
    assert strict.stored() == before
    assert [strict.run(command, on=OCTOBER).exit_code for command in ("export", "build")] == [1, 1]
    exported = strict.do("export", "--allow-pending", on=OCTOBER)
    assert ("12.10" in exported.stdout, "13.10" in exported.stdout) == (True, False)
    assert "not-approved" in exported.stderr + strict.do("prices", on=OCTOBER).stderr
    shown = site_text(strict, OCTOBER)
    assert ("wird ermittelt" in shown, "13,10" in shown, "13.10" in shown) == (True, False, False)


def test_the_code_of_one_day_approves_on_another_and_only_the_record_has_the_name(strict):
    proposed = strict.do("approval", "--through", OCTOBER, "--json", on="2024-09-20").json
    amounts = [[row[key] for key in ("price", "old_net", "net", "old_gross", "gross")] for row in proposed["prices"]]
    assert amounts == [["AP", "12.10", "13.10", "14.40", "15.59"], ["ZU", "1.210", "1.310", "1.440", "1.559"]]
    assert approve(strict, proposed["code"].lower().replace("-", " "), on="2024-10-03").exit_code == 0
    record = json.loads(strict.records()[-1].read_bytes())
    assert (record["approved_by"], record["approval_code"]) == ("Vera Vieraugen", proposed["code"])
    shown = site_text(strict, "2024-10-03")
    assert ("13,10" in shown, "Vieraugen" in shown, proposed["code"] in shown) == (True, False, False)
    assert approve(strict, proposed["code"], on="2024-10-03").codes == ["code-mismatch"]


@pytest.mark.parametrize(
    "edit",
    [
        lambda works: works.edit("series/x.csv", "2024-09,132", "2024-09,133"),
        lambda works: works.edit("series/x.csv", "130,\n2024-09,132", "131,\n2024-09,131"),  # the same mean
        lambda works: works.append(CONCESSION),
        lambda works: works.append(FEE),
        lambda works: (works.root / "data/series/vat.csv").write_text("from,until,value\n2024-11-01,open,7\n"),
    ],
)
def test_a_code_no_longer_fits_once_a_figure_has_changed(strict, edit):
    before, old = strict.stored(), code(strict, "--through", OCTOBER)
    edit(strict)
    refused = approve(strict, old, "--through", OCTOBER)
    assert (refused.exit_code, refused.codes, strict.stored()) == (1, ["code-mismatch"], before)
    assert code(strict, "--through", OCTOBER) not in refused.stdout + refused.stderr


def test_a_value_that_changes_after_approval_moves_nothing_without_a_second_name(strict):
    approve(strict, code(strict, on=OCTOBER), on=OCTOBER)
    strict.edit("series/x.csv", "2024-09,132", "2024-09,134")
    strict.do("publish", "--strict", "--allow-pending", on=OCTOBER)
    assert (strict.nets("AP", OCTOBER), strict.codes(OCTOBER)) == (["13.10"], ["revised-after-publication"])
    correct = ("correct", "t", "--from", OCTOBER)
    for command in (correct, ("keep", "t"), ("withdraw", "t")):
        assert "not-approved" in strict.run(*command, "--reason", "Grund", on=OCTOBER).stderr
    strict.do(*correct, "--reason", "Grund", "--dry-run", on=OCTOBER)
    strict.do(*correct, "--reason", "Grund", "--approved-by", "Vera", on=OCTOBER)
    assert strict.nets("AP", OCTOBER) == ["13.20"]
    assert json.loads(strict.records()[-1].read_bytes())["approved_by"] == "Vera"


@pytest.mark.parametrize(
    ("edit", "shown"),
    [
        (CONCESSION, ["10,89", "Hilfe"]),
        (CONCESSION.replace("percent: 10", "cap: 15"), ["Arbeitspreis: höchstens 15 ct/kWh netto"]),
        (FEE, ["4,76", "Porto"]),
        ("changes: [{from: 2024-09-01, kind: agreement, reason: Neu, min_kw: 12}]", ["12", "Neu"]),
        (CLAUSE, ["13,31", "Neu"]),
    ],
)
def test_the_nightly_run_leaves_a_change_waiting_and_its_code_as_it_is(strict, edit, shown):
    strict.append(edit)
    through = ("--through", "2024-09-01")
    first = code(strict, *through)
    strict.do("publish", "--strict", "--allow-pending", on="2024-08-20")
    assert "Waiting for approval" in strict.do("report", "--reminder", on="2024-08-20").stdout
    text = sheet(strict, *through, on="2024-08-21")
    assert all(part in text for part in (first, *shown)), text
    assert approve(strict, first, *through, on="2024-08-21").exit_code == 0
    assert (code(strict, on="2024-09-02"), strict.codes("2024-09-02")) == (None, [])
    strict.do("export", on="2024-09-02")


def test_a_concession_that_nobody_approved_in_time_waits_for_a_correction_and_stops_nothing(strict):
    strict.append(CONCESSION)
    before, late = strict.stored(), "2024-09-05"
    assert "fwpub correct t --from 2024-09-01" in strict.do("publish", "--strict", "--allow-pending", on=late).stderr
    assert (strict.stored(), "10,89" in site_text(strict, late)) == (before, False)
    assert approve(strict, "0000-0000", "--allow-pending", on=late).codes == ["published-price-changed"]
    strict.do("correct", "t", "--from", "2024-09-01", "--billing", "--reason", "Hilfe", "--approved-by", "V", on=late)
    assert strict.nets("AP", late) == ["10.89"]


@pytest.mark.parametrize("edit", [FEE, CLAUSE])
def test_a_change_that_was_entered_in_time_and_approved_late_is_no_correction(strict, edit):
    strict.append(edit)
    for day in ("2024-08-20", "2024-09-02"):
        strict.do("publish", "--strict", "--allow-pending", on=day)
    late = "2024-09-05"
    approved = approve(strict, code(strict, "--strict", on=late), "--strict", on=late).json
    assert (approved["differences"], approved["pending"], strict.codes(late)) == ([], [], [])


def test_a_backdated_change_is_not_corrected_without_approval(strict):
    strict.append("changes: [{from: 2024-08-01, kind: agreement, reason: Neu, constants: {AP_0: 11}}]")
    before = strict.stored()
    strict.do("publish", "--allow-pending")
    assert strict.stored() == before
    assert "Berichtigung" in sheet(strict)
    assert approve(strict, code(strict)).json["differences"]


def test_an_internal_tariff_goes_public_only_with_approval(unpublished):
    works = unpublished
    works.append("listing: internal")
    works.do("publish")
    works.edit("utility.yaml", "name:", "approval: true\nname:")
    works.edit_tariff("listing: internal", "listing: closed")
    before = works.stored()
    assert {"goes-public", "not-approved"} <= set(works.do("publish", "--strict", "--allow-pending", "--json").codes)
    assert (works.stored(), "12,10" in site_text(works, "2024-08-15")) == (before, False)
    assert "no longer internal" in works.do("report", "--reminder").stdout
    assert "bisher intern" in sheet(works)
    assert approve(works, code(works), on="2024-08-16").exit_code == 0
    assert (code(works), "12,10" in site_text(works, "2024-08-16")) == (None, True)


def test_the_code_of_a_new_internal_tariff_does_not_approve_a_public_one(unpublished):
    unpublished.append("listing: internal")
    internal = code(unpublished)
    unpublished.edit_tariff("listing: internal\n", "")
    assert approve(unpublished, internal).codes == ["code-mismatch"]


def test_a_vat_rate_needs_no_approval(strict):
    (strict.root / "data/series/vat.csv").write_text("from,until,value\n2024-09-01,open,7\n")
    assert code(strict) is None
    strict.do("publish")
    assert ",12.10,7,12.95," in strict.do("export", on="2024-09-02").stdout


def test_the_sheet_tells_typed_values_from_downloaded_ones(strict):
    download = strict.root / "x.csv"
    table = "Monat;Index (2020=100)\n08/2024;130\n09/2024;132\n© Statistisches Bundesamt (Destatis), 2024\n"
    download.write_text(table, encoding="utf-8")
    assert "131 von Hand" in sheet(strict, on=OCTOBER)
    strict.do("import", download, on=OCTOBER)
    text = sheet(strict, on=OCTOBER)
    assert all(
        part in text for part in ("08/2024 130", "09/2024 132", "131 geladen", "12,10 13,10 14,40 15,59 +8,3 % brutto")
    )
    strict.edit("series/x.csv", "2024-09,132", "2024-09,1320")
    text = sheet(strict, on=OCTOBER)
    assert all(part in text for part in ("1 von Hand", "Offene Warnungen", "data/series/x.csv:9"))
    assert code(strict, "--strict", on=OCTOBER) is None


def test_adopting_format_1_needs_no_approval(fwpub, repository, tmp_path):
    shutil.copytree(repository / "tests/formats/1/data", tmp_path / "data")
    with (tmp_path / "data/utility.yaml").open("a", encoding="utf-8") as file:
        file.write("approval: true\n")
    newest = max(json.loads(path.read_bytes())["on"] for path in tmp_path.glob("data/published/*/*"))
    run = fwpub("-C", tmp_path, "publish", "--on", newest)
    assert (run.exit_code, "New records: 0" in run.stdout) == (0, False), run.stderr


def test_a_settlement_needs_approval_and_counts_for_the_export(make_project, fwpub):
    files = reading("monthly", "period,value", "at: 2", advance="10", valid_from="2024-04-01", unit="ct/kWh")
    works = Works(make_project(files), fwpub)
    works.do("publish", on="2024-04-01")
    works.do("publish", on="2024-07-01")
    works.edit("utility.yaml", "name:", "approval: true\nname:")
    works.edit("series/s.csv", "value\n", "value\n2024-06,9.65\n")
    before = works.stored()
    assert works.do("publish", "--strict", "--allow-pending", "--json").codes == ["not-approved"]
    assert works.stored() == before
    assert "9,65" not in site_text(works, "2024-08-15")
    assert "9.65" not in works.do("export", "--allow-pending").stdout
    text = sheet(works)
    assert all(part in text for part in ("ersetzt den Abschlagspreis", "10,00 9,65 11,90 11,48")), text
    assert approve(works, code(works)).exit_code == 0
    assert [",9.65," in works.do("export", "--since", day).stdout for day in ("2024-08-15", "2024-08-16")] == [
        True,
        False,
    ]


def waiting(works, through=date(2024, 8, 15)):
    project = works.project()
    return proposals(project, plan_publication(project, ["t"], through, allow_pending=True, strict=False), through)


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ([ended("09-15")], None),
        ([dated("09-01", DROPPED)], None),
        (["listing: closed"], None),
        ([dated("09-01", "prices: {ZU: {billed: false}}")], ({"ZU"}, ["09-01"])),
        ([dated("09-01", "min_kw: 12"), ended("09-15"), vat("09-10", None, 7)], ({"rules"}, ["09-01"])),
        ([conceded("AP", "09-01", "until: 2024-09-05, minus: 1"), vat("09-10", None, 7)], ({"AP"}, ["09-01"])),
        ([dated("08-15", "fees: {mahnung: null}")], (set(), ["08-15"])),
        (["changes: [{from: 2025-06-01, min_kw: 12}]"], (set(), ["06-01"])),
        ([ended("07-31")], ({"tariff"}, ["08-01"])),
        ([vat("07-01", None, 7)], ({"AP", "ZU", "GP"}, ["07-01"])),
    ],
    ids=["end", "drop", "listing", "billing", "rule", "concession", "no fees", "next year", "past end", "past rate"],
)
def test_what_waits_for_approval_and_from_when(strict, edits, expected):
    strict.apply(*edits)
    found = [
        (
            {each.subject.name or each.subject.kind for each in proposal.changes},
            [f"{day:%m-%d}" for day in proposal.starts],
        )
        for proposal in waiting(strict)
    ]
    assert found == ([expected] if expected else [])


def test_only_new_periods_are_proposed(strict):
    (proposal,) = waiting(strict, date(2024, 10, 1))
    assert ([str(each.net) for each in proposal.quotes], proposal.goes_public) == (["13.10", "1.310"], False)


def test_closing_a_tariff_is_recorded_without_approval(strict):
    strict.apply("listing: closed")
    strict.do("publish")
    assert strict.timeline().ledger.listing == "closed"


def test_one_approval_signs_the_records_of_each_tariff(strict):
    strict.apply(strict.twin())
    before = strict.stored()
    assert approve(strict, code(strict, on=OCTOBER), on=OCTOBER).exit_code == 0
    new = [json.loads(content) for path, content in strict.stored().items() if path not in before]
    assert [(each["tariff"], each["approved_by"]) for each in new] == [(name, "Vera Vieraugen") for name in "tuuuu"]


def test_a_code_outlasts_the_nightly_run_that_closes_the_tariff(strict):
    strict.apply("listing: closed")
    first = code(strict, on=OCTOBER)
    strict.do("publish", "--allow-pending", on=OCTOBER)
    assert code(strict, on=OCTOBER) == first is not None


def test_a_tariff_without_fees_needs_approval_with_its_first_price_and_not_before(make_project, fwpub):
    works = Works(make_project(reading("monthly", "period,value", rest="listing: internal")), fwpub)
    assert waiting(works) == []
    works.edit("series/s.csv", "value\n", "value\n2024-01,5\n")
    assert [[record.listing for record in each.records] for each in waiting(works)] == [["internal"]]


def test_each_tariff_that_waits_is_pending_and_is_an_error_unless_that_is_allowed(strict):
    strict.apply(strict.twin())
    for flags, level in (([], "error"), (["--allow-pending"], "warning")):
        run = strict.run("publish", "--json", *flags, on=OCTOBER).json
        assert [(each["level"], each["code"]) for each in run["findings"]] == [(level, "not-approved")] * 2
    assert {each["tariff"] for each in run["pending"]} == {"t", "u"}
