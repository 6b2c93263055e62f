"""The folders beside this file hold projects as each format version stored them. They are never edited."""

import shutil
from datetime import date
from pathlib import Path

import pytest

from fwpub import check, prices
from fwpub.project import load_project

FORMAT_1 = Path(__file__).with_name("1")


@pytest.mark.parametrize(
    ("day", "nets"),
    [
        ("2024-04-01", ["11.10", "1.110", "100.00", "200.00"]),  # kept, although the index was revised
        ("2024-07-01", ["12.30", "1.230", "100.00", "200.00"]),  # corrected from 12.10
        ("2024-09-01", ["12.00", "1.230", "100.00", "200.00"]),  # capped
        ("2025-01-01", ["14.10", "1.410", "105.00", "210.00"]),
    ],
)
def test_format_1_gives_its_prices(day, nets):
    assert [str(row.net) for row in prices(FORMAT_1, on=date.fromisoformat(day), tariffs=["stadt"])] == nets


def test_format_1_opens_whole(fwpub, tmp_path):
    root = shutil.copytree(FORMAT_1, tmp_path / "project")
    assert [each for each in check(root) if each.level == "error" or "publi" in each.code] == []
    project = load_project(root)
    timeline = project.timeline("stadt")
    april = timeline.on("AP", date(2024, 4, 1)).publication
    reasons = [april.kept[0].reason, timeline.corrections[0].reason, project.withdrawn["irrtum"].reason]
    assert reasons == ["Bereits abgerechnet", "Tippfehler", "Doppelt angelegt"]
    assert fwpub("-C", root, "build", "--published-only", "--documents", "current").exit_code == 0


def test_format_1_terms_still_mean_what_was_recorded(tmp_path):
    shutil.copytree(FORMAT_1, tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("published"))
    for day in load_project(FORMAT_1).timeline("alles").dates():
        assert prices(tmp_path, on=day, tariffs=["alles"]) == prices(FORMAT_1, on=day, tariffs=["alles"])
