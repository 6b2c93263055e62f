"""What the guard finds to differ from the records: on which days, and from which figures to which."""

from dataclasses import replace

import pytest

from fwpub.publication.guard.descriptions import described
from fwpub.publication.guard.timelines import walk
from fwpub.publication.records.ledger import ledger_of
from tests.publication.edits import DROPPED, NEW_FEE, NEW_PRICE, conceded, dated, ended, undone, vat

UNTAXED = ("round: 3}", "round: 3, vat: none}")
FACTOR = ("unit: ct/kWh, adjusts", "unit: Faktor, billed: false, adjusts")
TEXT_FEE = ("net: 3.50", "text: frei")
CHOICE = [("mode: tier", "mode: choice"), ("up_to: 10,", "name: Klein,"), ("{GP_0: 200", "{name: Groß, GP_0: 200")]
ZU = "1.210 ct/kWh net, 1.440 gross"
GP_1, GP_2 = "100.00 EUR/a net, 119.00 gross", "200.00 EUR/a net, 238.00 gross"
FEE = "3.50 EUR net, 4.17 gross"

# What is edited before publishing, what after it, and the differences.
CASES = {
    "a rate on heat moves what bears it": (
        [UNTAXED],
        [vat("08-01", "08-31", 10)],
        [
            "08-01 08-31 VAT: 19 % → 10 %",
            "08-01 08-31 AP: 12.10 ct/kWh net, 14.40 gross → 12.10 ct/kWh net, 13.31 gross",
            "08-01 08-31 VAT: 19 % → 10 %",
            f"08-01 08-31 GP 1: {GP_1} → 100.00 EUR/a net, 110.00 gross",
            f"08-01 08-31 GP 2: {GP_2} → 200.00 EUR/a net, 220.00 gross",
        ],
    ),
    "a rate in an earlier period is found too, and moves no factor": (
        [FACTOR, ("unit: EUR/a\n", "unit: EUR/a\n    vat: none\n")],
        [vat("02-01", "02-29", 10)],
        [
            "02-01 02-29 VAT: 7 % → 10 %",
            "02-01 02-29 AP: 10.00 ct/kWh net, 10.70 gross → 10.00 ct/kWh net, 11.00 gross",
        ],
    ),
    "the standard rate moves a fee, and none that is a text": (
        [("fees:\n", "fees:\n  rat: {name: Rat, text: frei}\n")],
        [vat("05-01", "05-31", 16, "vat-standard")],
        ["05-01 05-31 VAT: 19 % → 16 %", f"05-01 05-31 mahnung: {FEE} → 3.50 EUR net, 4.06 gross"],
    ),
    "a rate counts on the tariff's last day": (
        [ended("07-31")],
        [vat("07-31", None, 16, "vat-standard")],
        ["07-31 07-31 VAT: 19 % → 16 %", f"07-31 07-31 mahnung: {FEE} → 3.50 EUR net, 4.06 gross"],
    ),
    "a price no longer bears VAT": (
        [],
        [dated("08-01", "prices: {ZU: {vat: none}}")],
        [
            "08-01 09-30 VAT: 19 % → 0 %",
            f"08-01 09-30 ZU: {ZU} → 1.210 ct/kWh net, 1.210 gross",
            "08-01 09-30 ZU: vat: not stated → none",
        ],
    ),
    "a price is no longer billed": (
        [],
        [dated("08-01", "prices: {ZU: {billed: false}}")],
        ["08-01 09-30 ZU: billed: not stated → false"],
    ),
    "a factor has no gross": ([FACTOR], [conceded("ZU", "08-01")], ["08-01 09-30 ZU: 1.210 Faktor → 0.210 Faktor"]),
    "a concession on one band": (
        [],
        [conceded("GP", "05-01", "until: 2024-05-31, band: 2, minus: 100")],
        [f"05-01 05-31 GP 2: {GP_2} → 100.00 EUR/a net, 119.00 gross"],
    ),
    "a limit moves both bands that it parts": (
        [("2024-01-01", "2024-04-01")],
        [("up_to: 10", "up_to: 12")],
        [
            f"04-01 12-31 GP 1: {GP_1}, tier 0–10 kw → {GP_1}, tier 0–12 kw",
            f"04-01 12-31 GP 2: {GP_2}, tier 10–∞ kw → {GP_2}, tier 12–∞ kw",
        ],
    ),
    "a row that is gone keeps its number": (
        [("2024-01-01", "2024-04-01"), *CHOICE],
        [("        - {name: Groß, GP_0: 200}\n", "")],
        [f"04-01 12-31 GP 2: {GP_2}, choice → absent"],
    ),
    "a price is dropped": ([], [dated("08-01", DROPPED)], [f"08-01 09-30 ZU: {ZU} → absent"]),
    "a price is added for the last day that was told": (
        [],
        [dated("12-31", NEW_PRICE)],
        ["12-31 12-31 NP: absent → no price"],
    ),
    "the end of a price holds for good": (
        [dated("08-01", DROPPED)],
        [(DROPPED, f"{DROPPED}}}\n  - {{from: 2025-02-01, {NEW_PRICE.replace('NP', 'ZU')}")],
        ["02-01 open ZU: absent → no price"],
    ),
    "the same amount in a new period": (
        [],
        [dated("08-01", "prices: {ZU: {formula: AP * 0.1}}")],
        ["08-01 09-30 ZU: a period from 2024-07-01 → a period from 2024-08-01"],
    ),
    "a rule, to the last day that was told": ([], ["min_kw: 12"], ["01-01 12-31 min_kw: not stated → 12"]),
    "an end, and a rule before it": (
        [],
        [ended("07-31"), dated("05-01", "min_kw: 12")],
        ["05-01 07-31 min_kw: not stated → 12", "08-01 12-31 the tariff: in force → not in force"],
    ),
    "an end holds for good": (
        [ended("07-31")],
        [undone(ended("07-31"))],
        ["08-01 open the tariff: not in force → in force"],
    ),
    "a fee on the last day that was told": (
        [],
        [dated("12-31", NEW_FEE)],
        [f"12-31 12-31 mahnung: {FEE} → 4.00 EUR net, 4.76 gross"],
    ),
    "a fee becomes a text": ([], [TEXT_FEE], [f"01-01 12-31 mahnung: {FEE} → frei"]),
    "a fee is gone": ([], [dated("08-01", "fees: {mahnung: null}")], [f"08-01 12-31 mahnung: {FEE} → absent"]),
    "a fee differs in each list by itself": (
        [dated("05-01", "fees: {brief: {name: Brief, net: 1}}")],
        [("net: 3.50", "net: 4")],
        [f"{days} mahnung: {FEE} → 4.00 EUR net, 4.76 gross" for days in ("01-01 04-30", "05-01 12-31")],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_differences(edited, case):
    before, after, expected = CASES[case]
    found = [
        f"{each.since:%m-%d} {f'{each.until:%m-%d}' if each.until else 'open'} "
        f"{row.what}{f' {row.band}' if row.band else ''}: {row.old} → {row.new}"
        for each in edited(before, after).timeline().differences
        for row in described(each)
    ]
    assert found == expected


@pytest.mark.parametrize(
    ("edits", "name", "day"),
    [
        ([("unit: ct/kWh\n", "unit: EUR/MWh\n")], "AP", "01-01"),
        ([("up_to: 10", "up_to: 12")], "GP", "01-01"),
        ([dated("02-01", "prices: {ZU: {billed: false}}")], "ZU", "02-01"),
        ([vat("02-01", "02-29", 10), vat("05-01", "05-31", 16, "vat-standard")], "AP", "02-01"),
    ],
    ids=["unit", "bands", "billing", "two rates"],
)
def test_the_first_period_that_differs_is_found_though_the_amounts_are_the_same(works, edits, name, day):
    works.do("publish", on="2025-01-01")
    works.apply(*edits)
    assert next(str(each.since) for each in works.timeline().differences if each.subject.name == name) == f"2024-{day}"


def without_plan(works):
    """The timeline as it is with records of format 1."""
    project = works.project()
    records = [replace(each, plan={}, format=1) for each in project.ledger("t").records]
    return walk(project.tariffs["t"], ledger_of(records, len(records)), project.conditions, project.today)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ("min_kw: 12", []),
        (("round: 3}", "round: 3, billed: false}"), ["ZU 01-01 03-31", "ZU 04-01 06-30", "ZU 07-01 09-30"]),
        (dated("05-01", NEW_PRICE), ["NP 05-01 12-31"]),
    ],
    ids=["a rule is adopted", "a way of billing", "a new price"],
)
def test_records_of_format_1_tell_which_prices_there_were_and_how_they_were_billed(works, edit, expected):
    works.apply(edit)
    found = without_plan(works).differences
    assert [f"{each.subject.name} {each.since:%m-%d} {each.until:%m-%d}" for each in found] == expected


def test_a_price_that_format_1_recorded_as_pending_is_no_new_one(unpublished):
    unpublished.apply(("AP / 10", "1"))
    unpublished.edit("series/x.csv", "2023-12,100,\n", "")
    unpublished.do("publish", "--allow-pending")
    unpublished.edit("series/x.csv", "2024-02,", "2023-12,100,\n2024-02,")
    assert without_plan(unpublished).differences == ()
