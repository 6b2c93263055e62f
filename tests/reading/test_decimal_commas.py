"""The reader says which files have decimal commas, and a form writes 11.720 accordingly."""

import pytest

from fwpub.reading.folder import read_data
from tests.reliability.oversized_calls import PROJECT, TARIFF, concessions, form, in_inbox
from tests.support.shared_clause import CLAUSE, FILES, SUED, added


def test_each_file_counts_by_itself(make_project):
    assert read_data(make_project(FILES)).comma_files == set()
    assert read_data(make_project(added(clause="kw_step: 0,5"))).comma_files == {CLAUSE}
    assert read_data(make_project(added(sued="changes: [{from: 2024-07-01, min_kw: '7,5'}]"))).comma_files == {SUED}


@pytest.mark.parametrize(
    ("rest", "written"),
    [("min_kw: 7,5", '"1,720"'), ("min_kw: 7.5", "1.720"), ("note: 7,5\nconstants: {K: 1.125}", "1.720")],
    ids=["a comma", "a point", "a comma in a text"],
)
def test_a_form_keeps_to_the_notation_of_the_file(fwpub, make_project, rest, written):
    heading, row = concessions(1)
    row[heading.index("Betrag")] = "1,720"
    root = make_project(
        PROJECT | {"data/tariffs/t.yaml": f"{TARIFF}{rest}\n"} | in_inbox(form(Nachlässe=[heading, row]))
    )
    assert fwpub("-C", root, "import", "--inbox").exit_code == 0
    assert f"minus: {written}\n" in (root / "data/tariffs/t.yaml").read_text(encoding="utf-8")
