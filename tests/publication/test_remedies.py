"""Each edit gives its own findings and no others, each with the narrowest command that settles it."""

import re
import shlex

import pytest

from tests.publication.edits import DROPPED, NEW_CONSTANT, NEW_FEE, NEW_PRICE, conceded, dated, ended, undone, vat

CHANGED, BACKDATED, ORPHANED = "error published-price-changed", "warning backdated-change", "error record-orphaned"
UNBILLED = ("    adjusts: yearly\n", "    adjusts: yearly\n    billed: false\n")
OTHER_GP = ("GP_0: 100", "GP_0: 101")
OCTOBER = "2024-10-01"


def findings(works, on="2024-08-15"):
    """Level and code, and the command from its `--from` on."""
    found = []
    for each in works.timeline(on).findings:
        command = re.search(r'"fwpub correct t --from 2024-([^"]+)"', each.message)
        found.append((f"{each.level} {each.code}", command and command[1]))
    return found


# What is edited before publishing, what after it, and the findings.
CASES = {
    "an amount": ([], [OTHER_GP], [(CHANGED, "01-01 --price GP --reason Berichtigung")]),
    "a way of billing": ([], [UNBILLED], [(CHANGED, "01-01 --billing --reason Berichtigung")]),
    "a concession": ([], [conceded("GP", "05-01")], [(CHANGED, "05-01 --billing --reason Nachtrag")]),
    "an amount does not hide a fee": (
        [],
        [OTHER_GP, ("3.50", "4")],
        [(CHANGED, "01-01 --price GP --reason Berichtigung"), (CHANGED, "01-01 --fees --reason Berichtigung")],
    ),
    "an amount does not hide a later rule": (
        [],
        [OTHER_GP, dated("08-01", "min_kw: 12")],
        [(CHANGED, "01-01 --price GP --reason Berichtigung"), (BACKDATED, "08-01 --billing --reason Nachtrag")],
    ),
    "an amount does not hide a later change of that price": (
        [],
        [OTHER_GP, dated("08-01", "prices: {GP: {initial: 2 * GP_0}}")],
        [(CHANGED, "01-01 --price GP --reason Berichtigung"), (BACKDATED, "08-01 --price GP --reason Nachtrag")],
    ),
    "an amount does not hide the end of that price": (
        [],
        [OTHER_GP, dated("08-01", "prices: {GP: null}")],
        [(CHANGED, "01-01 --price GP --reason Berichtigung"), (BACKDATED, "08-01 --billing --reason Nachtrag")],
    ),
    "a way of billing does not hide a rate on that price": (
        [("unit: EUR/a\n", "unit: EUR/a\n    vat: reduced\n")],
        [UNBILLED, vat("05-01", None, 5, "vat-reduced")],
        [(CHANGED, "01-01 --billing --reason Berichtigung"), (BACKDATED, "05-01 --billing --reason Nachtrag")],
    ),
    "an orphan does not hide a later rule or end": (
        [dated("05-01", NEW_FEE)],
        [(NEW_FEE, "min_kw: 12"), ended("07-31")],
        [
            (BACKDATED, "05-01 --billing --reason Nachtrag"),
            (BACKDATED, "08-01 --billing --reason Nachtrag"),
            (ORPHANED, "05-01 --reason Berichtigung"),
        ],
    ),
    "an orphaned list of fees": (
        [dated("05-01", NEW_FEE)],
        [undone(dated("05-01", NEW_FEE))],
        [(ORPHANED, "05-01 --fees --reason Berichtigung")],
    ),
    "the orphans of a price are one finding": (
        [],
        [dated("04-01", DROPPED)],
        [(ORPHANED, "04-01 --price ZU --reason Berichtigung")],
    ),
    "an end that orphans records is no second finding": (
        [],
        [ended("06-30")],
        [(ORPHANED, "07-01 --reason Berichtigung")] * 2,
    ),
    "a rate on heat, over two quarters": (
        [],
        [vat("06-01", "07-31", 10)],
        [(BACKDATED, "06-01 --billing --reason Umsatzsteuer")],
    ),
    "a rate on fees": (
        [],
        [vat("06-01", None, 16, "vat-standard")],
        [(BACKDATED, "06-01 --billing --reason Umsatzsteuer")],
    ),
    "a rate goes on over a day that has a change": (
        [dated("07-01", "name: Anders")],
        [vat("06-01", "07-31", 10)],
        [(BACKDATED, "06-01 --billing --reason Umsatzsteuer")],
    ),
    "a change, over two quarters": (
        [],
        [dated("05-01", "prices: {ZU: {round_gross: 2}}")],
        [(CHANGED, "07-01 --billing --reason Berichtigung"), (BACKDATED, "05-01 --billing --reason Nachtrag")],
    ),
    "a change of prices and fees": (
        [],
        [dated("08-01", f"{NEW_CONSTANT}, {NEW_FEE}")],
        [(BACKDATED, "08-01 --price AP --price ZU --fees --reason Nachtrag")],
    ),
    "a new price": ([], [dated("02-01", NEW_PRICE)], [(BACKDATED, "02-01 --price NP --reason Nachtrag")]),
}


@pytest.mark.parametrize("case", CASES)
def test_the_findings_of_an_edit_and_their_commands(edited, case):
    before, after, expected = CASES[case]
    works = edited(before, after)
    assert findings(works) == expected
    for _code, command in dict.fromkeys(expected):
        works.do("correct", "t", "--from", *shlex.split(f"2024-{command}"))
    assert findings(works) == []


@pytest.mark.parametrize(
    ("edit", "code"),
    [
        (dated("08-01", "inputs: {X: {mean: [-3, -1]}}"), BACKDATED),
        (("AP / 10", "1 / (AP - 10) * 0 + AP / 10"), CHANGED),
    ],
)
def test_an_edit_that_gives_no_price_has_no_command(works, edit, code):
    works.apply(edit)
    assert findings(works) == [(code, None)]


@pytest.mark.parametrize(
    ("edit", "words", "file", "text"),
    [
        (vat("05-01", "05-31", 10), "from 2024-05-01: VAT: 19 % → 10 %. ", "series/vat.csv", "2024-05-01"),
        (dated("05-01", "min_kw: 12"), "from 2024-05-01: min_kw: not stated → 12. ", "tariffs/t.yaml", "min_kw"),
    ],
)
def test_a_backdated_edit_is_named_at_its_line(works, edit, words, file, text):
    works.apply(edit)
    (finding,) = works.timeline().findings
    assert (words in finding.message, finding.location.file) == (True, f"data/{file}")
    assert text in (works.root / "data" / file).read_text(encoding="utf-8").splitlines()[finding.location.line - 1]


@pytest.mark.parametrize(
    ("edit", "on", "orphans"),
    [
        (ended("09-30"), "2024-10-01", 0),
        (ended("09-30"), "2024-10-02", 2),
        (dated("10-01", DROPPED), "2024-10-01", 0),
        (dated("10-01", DROPPED), "2024-10-02", 1),
        (dated("10-01", "prices: {ZU: {adjusts: yearly}}"), "2024-09-01", 1),
    ],
)
def test_only_an_end_calls_off_what_was_published_ahead_and_only_up_to_its_first_day(works, edit, on, orphans):
    works.do("publish", "--through", "2024-10-01")
    works.apply(edit)
    assert [code for code, _command in findings(works, on)] == [ORPHANED] * orphans


def test_a_price_that_was_published_ahead_and_never_existed_is_an_orphan(works):
    works.apply(dated("10-01", NEW_PRICE))
    works.do("publish", "--through", "2024-10-01")
    works.apply(undone(dated("10-01", NEW_PRICE)))
    assert findings(works) == [(ORPHANED, "10-01 --price NP --reason Berichtigung")]


@pytest.mark.parametrize(
    ("theirs", "ours", "flags"),
    [
        (NEW_CONSTANT, "constants: {AP_0: 12}", "--price AP --price ZU"),
        (NEW_FEE, "fees: {mahnung: {net: 5}}", "--fees"),
    ],
)
def test_two_branches_that_published_other_amounts_are_settled_by_one_command(works, new_works, theirs, ours, flags):
    branch = new_works()
    branch.do("publish")
    branch.apply("listing: closed")
    branch.do("publish")  # a further record, so that the two get different numbers
    for each, edit in ((branch, theirs), (works, ours)):
        each.apply(dated("09-01", edit))
        each.do("publish", "--through", "2024-09-01")
    works.merge(branch)
    assert ("error record-damaged", f"09-01 {flags} --reason Berichtigung") in findings(works)
    works.do("correct", "t", "--from", "2024-09-01", *flags.split(), "--reason", "Berichtigung")
    assert findings(works) == []


@pytest.mark.parametrize(
    ("row", "command"),
    [("2024-05,124,\n", "07-01 --price AP --reason Indexrevision"), ("", None)],
    ids=["revised", "gone"],
)
def test_a_revision_can_be_recomputed_only_while_there_is_a_value(works, row, command):
    works.edit("series/x.csv", "2024-05,120,\n", row)
    assert findings(works) == [("warning revised-after-publication", command)]


@pytest.mark.parametrize(
    ("formula", "was", "now"),
    [
        ("prev(K) + X", "364.00", "366.00"),
        ("X - prev(X)", "10.00", "8.00"),
        ("prev(AP)", "12.10", "12.30"),
        ("prev(K) + prev(AP)", "34.20", "34.40"),
    ],
)
def test_a_merged_correction_of_the_period_before_is_carried_on(new_works, formula, was, now):
    """X is 111, 121 and 131 from April on. The branch corrects the 121 to 123, and does not know October."""
    works, branch = new_works(), new_works()
    for each in (works, branch):
        each.edit_tariff(
            "  GP:",
            f"  K: {{name: K, unit: EUR/a, adjusts: quarterly, formula: {formula}, initial: 1, round: 2}}\n  GP:",
        )
        each.do("publish")
    works.do("publish", on=OCTOBER)
    for each in (works, branch):
        each.edit("series/x.csv", "2024-05,120", "2024-05,124")
    branch.do("correct", "t", "--from", "2024-07-01", "--reason", "Revision")
    works.merge(branch)
    (finding,) = works.timeline(OCTOBER).findings
    assert findings(works, OCTOBER) == [(CHANGED, "10-01 --price K --reason Berichtigung")]
    assert re.findall(r"[\d.]+(?= EUR/a)", finding.message) == [was, now]


@pytest.mark.parametrize(("on", "count"), [("2024-12-31", 1), ("2025-01-01", 0)])
def test_other_figures_for_a_season_to_come_are_one_finding_up_to_the_last_day_of_the_record(edited, on, count):
    seasonal = (
        "adjusts: quarterly, formula: AP / 10",
        "adjusts: never, formula: N, seasons: {02-01: {N: 1}, 01-01: {N: 2}}",
    )
    works = edited([("2024-01-01", "2024-04-01"), seasonal], [("N: 2", "N: 3")])
    assert findings(works, on) == [(CHANGED, "04-01 --price ZU --reason Berichtigung")] * count
