"""The price P is ten times the index m of the month before: 120, 150 and 180 in the first three quarters of 2024."""

import json
import re
import shutil
import subprocess

import pytest
from markdown_it import MarkdownIt

from fwpub.cli import markdown
from tests.support.projects import TARIFF, TWO_BANDS, months, series, tariff, weekdays
from tests.support.workplace import edit

FILES = tariff("10 * X", "fees:\n  a: {name: A, net: 3}", "{series: m, at: -1}")
VALUES = "data/series/m.csv"


class Clone:
    """The project lies in a subfolder of its repository."""

    def __init__(self, root, fwpub, git):
        self.root, self.fwpub, self.program = root / "Wärme preise", fwpub, git
        self.git("init")
        self.git("commit", "--allow-empty", "--message", "Empty")

    def git(self, *arguments):
        command = [self.program, "-c", "user.name=Test", "-c", "user.email=test@werke.example", *arguments]
        subprocess.run(command, cwd=self.root.parent, check=True, capture_output=True)

    def commit(self):
        self.git("add", "--all")
        self.git("commit", "--message", "More")

    def edit(self, name, old, new):
        edit(self.root / name, old, new)

    def run(self, command, *arguments, on="2024-05-01"):
        return self.fwpub("-C", self.root, command, "--on", on, *arguments)


@pytest.fixture
def clone(make_project, fwpub, program):
    files = FILES | series("m", "monthly", months(without="2024-09")) | {"data/utility.yaml": "format: 1\nname: Werk\n"}
    made = Clone(make_project({f"Wärme preise/{name}": text for name, text in files.items()}), fwpub, program("git"))
    made.commit()
    return made


def test_diff_gives_old_new_per_cent_and_the_inputs_that_moved(clone):
    assert clone.run("diff", "HEAD").stdout == "No price or fee differs.\n"
    clone.edit(VALUES, "2024-03,15", "2024-03,18")
    clone.edit(TARIFF, "net: 3", "net: 4")
    lines = [" ".join(line.split()) for line in clone.run("diff", "HEAD").stdout.splitlines()]
    assert lines[1] == "t P 2024-04-01 150.00 180.00 EUR/MWh 20.0 178.50 214.20 X 15 → 18"
    assert lines[4] == "t a 2024-01-01 net: 3 net: 4 3.57 4.76"
    (change,) = clone.run("diff", "HEAD", "--json").json["prices"]
    assert (change["old"], change["new"], change["percent"]) == ("150.00", "180.00", "20.0")


def test_a_revision_without_the_project_or_with_faults_makes_every_price_new(clone):
    assert [each["new"] for each in clone.run("diff", "HEAD~1", "--json").json["prices"]] == [
        "120.00",
        "150.00",
        "180.00",
    ]
    clone.edit(TARIFF, "10 * X", "10 * Z")
    clone.commit()
    clone.edit(TARIFF, "10 * Z", "10 * X")
    assert clone.run("diff", "HEAD", "--json").codes == ["earlier-state-faulty"]


def test_diff_says_when_a_record_holds_a_price_still(clone):
    clone.run("publish")
    clone.commit()
    clone.edit(VALUES, "2024-03,15", "2024-03,18")
    found = clone.run("diff", "HEAD", "--json")
    assert (found.json["prices"], found.codes) == ([], ["revised-after-publication"])


@pytest.mark.parametrize(
    "revision", ["fehlt", "--output=geschrieben", "-h", "", "HEAD\nHEAD", "HEAD:data", "a commit 1"]
)
def test_a_revision_is_never_an_option(clone, revision):
    refused = clone.run("diff", "--", revision)
    assert (refused.exit_code, "git knows no revision" in refused.stderr) == (2, True)


def test_diff_outside_a_repository(fwpub, make_project, monkeypatch, program):
    program("git")
    root = make_project(FILES)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(root.parent))
    assert fwpub("-C", root, "diff", "HEAD", "--json").codes == ["git-failed"]


def test_the_report_fails_for_a_value_that_was_removed_but_not_for_one_that_is_still_to_come(clone):
    waiting = clone.run("report", "--base", "HEAD", on="2024-10-02")
    assert waiting.exit_code == 0
    assert "| t | P | 2024-10-01 | overdue | m: 2024-09 |" in waiting.stdout
    clone.edit(VALUES, "2024-03,15\n", "")
    removed = clone.run("report", "--base", "HEAD", on="2024-10-02")
    assert removed.exit_code == 1
    assert "| m | 2024-03 | 15 | – |" in removed.stdout


def test_the_report_counts_the_inbox_and_writes_nothing(clone):
    (clone.root / "inbox").mkdir()
    (clone.root / "inbox/m.csv").write_text("period,value\n2024-09,21\n", encoding="utf-8")
    report = clone.run("report", "--base", "HEAD", on="2024-09-20").stdout
    assert (
        "| t | P | 2024-10-01 | 210.00 | EUR/MWh | 249.90 | new; +16.7 % on the 180.00 of the period before |" in report
    )
    assert "2024-09" not in (clone.root / VALUES).read_text(encoding="utf-8")


def test_the_reminder_starts_three_weeks_ahead(clone):
    assert "| waiting |" not in clone.run("report", "--reminder", on="2024-09-09").stdout
    assert "| waiting |" in clone.run("report", "--reminder", on="2024-09-10").stdout


def test_the_report_of_an_unreadable_project_names_the_fault(clone):
    clone.edit(TARIFF, "round:", "rund:")
    report = clone.run("report", "--base", "HEAD")
    assert (report.exit_code, "unknown-key" in report.stdout) == (1, True)


def test_users_text_stays_text_in_markdown():
    text = (
        "a|b <b>c</b> [d](https://x.example) ![e](f) *g* _h_ `i` ~~j~~ &amp; $k$ \\| @l #1 :smile: www.m.example\n# n"
    )
    tokens = MarkdownIt("commonmark").enable(["table", "strikethrough"]).parse(markdown.table([["T"], [text]], 9))
    _heading, cell = (token.children for token in tokens if token.type == "inline")
    assert {part.type for part in cell} == {"text"}
    shown = "".join(part.content for part in cell)
    assert shown.replace("\u2060", "") == " ".join(text.split())
    assert not any(magic in shown for magic in ("@l", "#1", "://", ":smile", "www."))


@pytest.fixture
def records(clone):
    """Of 1 January and 1 April, both committed."""
    clone.run("publish")
    clone.commit()
    return sorted((clone.root / "data/published/t").iterdir())


@pytest.mark.parametrize("harm", ["newest", "all", "all and the tariff", "all and a typo", "edited"])
def test_the_report_fails_on_records_that_were_deleted_or_edited_and_its_remedy_runs(clone, records, harm):
    contents = [record.read_bytes() for record in records]
    harmed = records if harm.startswith("all") else records[-1:]
    for record in harmed:
        edit(record, "150.00", "140.00") if harm == "edited" else record.unlink()
    if harm == "all and the tariff":
        (clone.root / TARIFF).unlink()
    if harm == "all and a typo":
        clone.edit(TARIFF, "round:", "rund:")
    report = clone.run("report", "--base", "HEAD")
    text = report.stdout.replace("\\", "")
    assert report.exit_code == 1
    assert all(f"{record.name} was {'edited' if harm == 'edited' else 'deleted'}" in text for record in harmed)
    assert "record-altered" in clone.run("diff", "HEAD", "--json").codes
    subprocess.run([clone.program, *re.search('"git (.*?)"', text)[1].split()], cwd=clone.root, check=True)
    assert [record.read_bytes() for record in records] == contents


def test_line_ends_and_indentation_are_no_edit_of_a_record(clone, records):
    records[0].write_bytes(json.dumps(json.loads(records[0].read_bytes()), indent=7).replace("\n", "\r\n").encode())
    assert clone.run("report", "--base", "HEAD").exit_code == 0


def test_a_damaged_record_may_be_mended(clone, records):
    edit(records[-1], "150.00", "140.00")
    clone.commit()
    clone.git("revert", "--no-edit", "HEAD")
    assert "record-altered" not in clone.run("report", "--base", "HEAD~1").stdout


def test_records_that_the_base_got_after_the_branch_left_it_were_not_deleted(clone, records):
    clone.git("tag", "later")
    clone.git("checkout", "HEAD~1")
    assert clone.run("report", "--base", "later").exit_code == 0


def test_the_records_of_an_example_may_go_only_when_the_project_goes_live(clone):
    clone.edit("data/utility.yaml", "name:", "example: true\nname:")
    clone.run("publish")
    clone.commit()
    shutil.rmtree(clone.root / "data/published")
    assert clone.run("report", "--base", "HEAD").exit_code == 1
    clone.edit("data/utility.yaml", "example: true\n", "")
    assert clone.run("report", "--base", "HEAD").exit_code == 0


def test_the_report_lists_the_prices_that_are_published_ahead(clone, records):
    clone.run("publish", "--through", "2024-07-01")
    report = clone.run("report", "--base", "HEAD").stdout
    assert report.startswith("## ✅ Prices are published")
    assert "| t | P | 2024-07-01 | 150.00 | 180.00 | EUR/MWh | 20.0 | 178.50 | 214.20 |" in report
    assert [each["new"] for each in clone.run("diff", "HEAD", "--json").json["recorded"]["prices"]] == ["180.00"]


def test_the_report_says_what_a_revised_value_would_make_of_the_price(clone, records):
    clone.edit(VALUES, "2024-03,15", "2024-03,16")
    for arguments in (["--base", "HEAD"], ["--reminder"]):
        report = clone.run("report", *arguments).stdout
        assert "| t | P | 2024-04-01 | 150.00 | 160.00 | EUR/MWh | 6.7 | 178.50 | 190.40 |" in report
        assert "No price changes" not in report
    assert sorted(records[0].parent.iterdir()) == records


def test_the_report_lists_a_correction_of_an_edit_that_the_base_has_already(clone, records):
    clone.edit(TARIFF, "fees:", "concessions: [{price: P, from: 2024-04-10, until: 2024-04-20, cap: 100}]\nfees:")
    clone.commit()
    assert clone.run("correct", "t", "--from", "2024-04-10", "--billing", "--reason", "Nachlass").exit_code == 0
    report = clone.run("report", "--base", "HEAD").stdout
    assert report.startswith("## ⚠️ Prices or fees change")
    assert "| t | P | 2024-04-10 | 150.00 | 100.00 | EUR/MWh | -33.3 | 178.50 | 119.00 |" in report


def test_the_report_lists_a_plan_that_the_branch_records(clone, records):
    clone.edit(TARIFF, "fees:", "valid_until: 2025-06-30\nfees:")
    clone.commit()
    clone.run("publish")
    assert "| t | the tariff | 2025-07-01 | in force | not in force |" in clone.run("report", "--base", "HEAD").stdout


LATER = "changes: [{from: 2028-02-01, kind: agreement, reason: R, %s}]\nfees:"


@pytest.mark.parametrize(
    ("new", "row"),
    [
        ("valid_until: 2030-12-31\nfees:", "| t | the tariff | 2031-01-01 | in force | not in force |"),
        ("min_kw: 10\nfees:", "| 2024-01-01 | not stated | 10 |"),
        (LATER % "prices: {P: {formula: 11 * X}}", "| t | P | 2028-02-01 | another clause or concession"),
        (LATER % "prices: {P: {formula: 99}}", "| t | P | 2028-02-01 | another clause or concession"),
        (LATER % "prices: {P: {round: 0}}", "| t | P | 2028-02-01 | another clause or concession"),
        (LATER % "prices: {P: {unit: ct/kWh}}", "| t | P"),
        (LATER % "prices: {P: {adjusts: yearly}}", "| t | P | 2028-02-01 | another clause or concession"),
        (LATER % "inputs: {X: {at: -2}}", "| t | P | 2028-02-01 | another clause or concession"),
        (LATER % "fees: {a: {net: 5}}", "| t | a | 2028-02-01 | net: 3 | net: 5 | 3.57 | 5.95 |"),
        ("concessions: [{price: P, from: 2027-01-01, cap: 9}]\nfees:", "| t | P | 2027-01-01 | another clause or"),
        ("concessions: [{price: P, from: 2025-04-01, cap: 9}]\nfees:", "| t | P | 2025-04-01 | 270.00 | 9.00 |"),
    ],
)
def test_no_edit_that_changes_a_bill_passes_as_no_change(clone, new, row):
    clone.edit(TARIFF, "fees:", new)
    report = clone.run("report", "--base", "HEAD").stdout
    assert report.startswith("## ⚠️")
    assert row in report


@pytest.mark.parametrize("day", ["2024-05-15", "2030-01-01"])
def test_a_new_vat_rate_is_a_change_however_far_ahead(clone, day):
    (clone.root / "data/series/vat.csv").write_text(f"from,until,value\n{day},open,10\n", encoding="utf-8")
    found = clone.run("diff", "HEAD", "--json").json
    assert found["vat"] == [{"tariff": "t", "rate": "heat", "since": day, "old": "19", "new": "10"}]
    gross = [{"since": day, "old": "178.50", "new": "165.00"}] if day < "2025" else []
    assert [each for change in found["prices"][:1] for each in change["gross"]] == gross


def test_another_band_limit_is_a_change(clone):
    clone.edit(TARIFF, "formula: 10 * X", f"formula: N * X\n    bands: {TWO_BANDS}")
    clone.commit()
    clone.edit(TARIFF, "up_to: 10", "up_to: 12")
    found = clone.run("diff", "HEAD", "--json").json
    assert (found["prices"], "0–10" in found["terms"][0]["old"], "0–12" in found["terms"][0]["new"]) == ([], True, True)


def test_another_name_is_no_change(clone):
    clone.edit(TARIFF, "name: Preis", "name: Arbeitspreis")
    clone.edit(TARIFF, "prices:", "# A comment moves every line.\nprices:")
    assert clone.run("report", "--base", "HEAD").stdout.startswith("## ✅ No price changes")


def test_a_waiver_that_lets_a_held_price_out_lists_it(clone):
    clone.edit(VALUES, "2024-03,15", "2024-03,1500")
    clone.commit()
    waiver = "waivers: [{code: implausible-value, for: m, period: 2024-03, reason: Geprüft}]\nname:"
    clone.edit("data/utility.yaml", "name:", waiver)
    report = clone.run("report", "--base", "HEAD").stdout
    assert report.startswith("## ✅ There are new prices")
    assert "| t | P | 2024-04-01 | 15000.00 | EUR/MWh | 17850.00 |" in report


@pytest.mark.parametrize(
    ("new", "row"),
    [
        ("2029-01-01,open,8\n", "| t | P | 2029-01-01 | 70.00 | 80.00 |"),
        ("", "| t | P | 2029-01-01 | 70.00 | EUR/MWh |"),
    ],
)
def test_a_value_for_a_distant_year_moves_its_price_or_takes_it_away(clone, new, row):
    for name, text in series("s", "step", "from,until,value 2024-01-01,2028-12-31,6\n2029-01-01,open,7\n").items():
        (clone.root / name).write_text(text, encoding="utf-8")
    clone.edit(TARIFF, "series: m, at: -1", "series: s, at: 0")
    clone.commit()
    clone.edit("data/series/s.csv", "2029-01-01,open,7\n", new)
    report = clone.run("report", "--base", "HEAD").stdout
    assert report.startswith("## ⚠️")
    assert row in report


def test_a_value_that_no_price_uses_is_not_called_no_change(clone):
    clone.edit(VALUES, "2024-02,14", "2024-02,14.5")
    assert clone.run("report", "--base", "HEAD").stdout.startswith("## ✅ Values change, but no price")


@pytest.mark.parametrize("day", ["2024-04-01", "2030-01-01"])
def test_a_given_price_is_a_change_however_far_ahead(clone, day):
    clone.edit(TARIFF, "formula: 10 * X", f"formula: 10 * X\n    given: {{{day}: 99}}")
    assert clone.run("report", "--base", "HEAD").stdout.startswith("## ⚠️")


@pytest.mark.parametrize(
    "new",
    [
        "concessions: [{price: P, from: 2024-04-10, until: 2024-04-20, cap: 100}]",
        "changes: [{from: 2024-04-10, kind: agreement, reason: R, prices: {P: {formula: 11 * X}}}]",
        "valid_until: 2024-04-20",
        "min_kw: 10",
    ],
)
def test_an_edit_of_the_published_past_is_never_green(clone, records, new):
    clone.edit(TARIFF, "fees:", f"{new}\nfees:")
    assert clone.run("report", "--base", "HEAD").stdout.startswith(("## ⚠️", "## ❌"))


def test_a_withdrawal_is_a_change(clone, records):
    clone.run("withdraw", "t", "--reason", "Irrtum")
    report = clone.run("report", "--base", "HEAD").stdout
    assert report.startswith("## ⚠️")
    assert "| t | P | 2024-04-01 | 150.00 | EUR/MWh | 178.50 | no price any more |" in report


def test_the_remedy_of_an_early_notice_publishes_just_its_tariff(clone, records):
    command = re.search('"fwpub (publish .*?)"', clone.run("notice", "t", on="2024-07-01").stderr)[1]
    assert command == "publish t --through 2024-07-01"
    assert clone.run(*command.split()).exit_code == 0
    assert "not-published" not in clone.run("notice", "t", on="2024-07-01").stderr


def test_a_long_download_does_not_hide_a_typed_value(clone):
    days = weekdays("2023-01-02", "2023-06-30")  # 26 weeks
    for name, text in (series("boerse", "daily", days) | series("lohn", "yearly", "period,value 2024,3235")).items():
        (clone.root / name).write_text(text, encoding="utf-8")
    report = clone.run("report", "--base", "HEAD").stdout
    assert "| boerse | 130 | 2023-01-02 | 2023-06-30 | 1 | 31 |" in report
    assert ("| lohn | 2024 | – | 3235 |" in report, "2023-03-15" in report) == (True, False)


def test_the_report_says_that_an_internal_tariff_becomes_public(clone):
    clone.edit(TARIFF, "fees:", "listing: internal\nfees:")
    clone.commit()
    clone.edit(TARIFF, "listing: internal\n", "")
    report = clone.run("report", "--base", "HEAD").stdout
    assert ("becomes public" in report.splitlines()[0], "`goes-public`" in report) == (True, True)
