"""`rebase` edits a clause file once, and a tariff only for what it overrides."""

import pytest

from tests.support.projects import edited, series
from tests.support.shared_clause import CLAUSE, FILES, NORD, SUED, TODAY, added
from tests.support.workplace import Workplace

# Twice the old series, so no price may move.
DOUBLED = series("n", "monthly", "period,value " + " ".join(f"2024-{n:02},{2 * (12 + n)}" for n in range(1, 13)))
DAY = "2024-10-01"
CITY = "data/clauses/stadt.yaml"


@pytest.mark.parametrize(
    ("files", "written"),
    [
        (FILES, {CLAUSE}),
        (added(nord="inputs: {X: {base: 5}}"), {CLAUSE, NORD}),
        (added(nord="inputs: {X: {base: 10}}"), {CLAUSE, NORD}),
        (added(nord="inputs: {X: {given: {2024-01-01: 1}}}"), {CLAUSE, NORD}),
        (
            added(FILES | series("o", "monthly", "period,value 2024-10,7"), nord="inputs: {X: {series: o}}"),
            {CLAUSE, NORD},
        ),
        (added(nord="valid_until: 2024-06-30\ninputs: {X: {base: 5}}"), {CLAUSE}),
        (added(nord=f"valid_from: {DAY}"), {CLAUSE}),
        (added(nord="inputs: {X: null}\nprices: {P: {formula: P_0}}"), {CLAUSE}),
        (
            added(
                edited(FILES, "    base: 10\n", "", CLAUSE),
                nord="inputs: {X: {base: 5}}",
                sued="inputs: {X: {base: 4}}",
            ),
            {CLAUSE, NORD, SUED},
        ),
        (
            edited(FILES, "extends: k", "extends: stadt", NORD)
            | {CITY: "format: 1\nextends: k\ninputs: {X: {base: 5}}\n"},
            {CLAUSE, CITY},
        ),
    ],
)
def test_prices_stay_and_only_these_files_change(fwpub, make_project, files, written):
    works = Workplace(make_project(files | DOUBLED), fwpub, TODAY)
    before = works.run("prices", "--json", on=DAY).json["prices"]
    works.run("rebase", "m", "n", "--from", DAY, "--factor", "2")
    texts = {name: (works.root / name).read_text(encoding="utf-8") for name in files}
    assert {name for name in files if texts[name] != files[name]} == written
    assert texts[CLAUSE].count("kind: rebasing") == 1
    assert [row["net"] for row in works.run("prices", "--json", on=DAY).json["prices"]] == [
        row["net"] for row in before
    ]
    assert "switched already" in works.run("rebase", "m", "n", "--from", DAY, "--factor", "2").stdout


def test_a_tariff_that_starts_later_with_a_base_of_its_own_is_refused(fwpub, make_project):
    files = added(nord="valid_from: 2024-11-01\ninputs: {X: {base: 5}}")
    works = Workplace(make_project(files | DOUBLED), fwpub, TODAY)
    assert f"{NORD}:5" in works.run("rebase", "m", "n", "--from", DAY, "--factor", "2", exit_code=1).stderr
    assert (works.root / CLAUSE).read_text(encoding="utf-8") == FILES[CLAUSE]


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("basis: gross", "22.00 22.00 EUR/MWh gross"),
        ("seasons: {05-01: {P_0: 10}, 11-01: {P_0: 5}}", "22.00 22.00 EUR/MWh 0.00"),
        ("advance: 7", "22.00 22.00 EUR/MWh 0.00"),
    ],
)
def test_a_published_price_of_each_kind_is_switched_without_moving(fwpub, make_project, keys, shown):
    files = edited(FILES, "    round: 2\n", f"    round: 2\n    {keys}\n", CLAUSE)
    works = Workplace(make_project(files | DOUBLED), fwpub, TODAY)
    works.run("publish")
    before = works.run("export", on="2024-12-31").stdout
    assert shown in " ".join(works.run("rebase", "m", "n", "--from", DAY, "--factor", "2").stdout.split())
    assert works.run("export", on="2024-12-31").stdout == before
