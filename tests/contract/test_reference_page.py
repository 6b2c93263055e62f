"""The examples on the reference page of the file format work as the page says."""

import re

from tests.oracle.compare import run_json
from tests.support.projects import TARIFF, series


def test_the_whole_tariff_with_its_change_and_concession(fwpub, make_project, repository):
    blocks = re.findall(
        r"```yaml\n(.*?)```", (repository / "docs/reference/format.md").read_text(encoding="utf-8"), re.DOTALL
    )
    text = "".join(
        block
        for block in blocks
        if block.startswith(("format:", "changes:", "concessions:")) and "extends" not in block
    )
    # Twice the base value in every month.
    table = " ".join(f"{year}-{month:02},347.6" for year in (2024, 2025, 2026) for month in range(1, 13))
    root = make_project({TARIFF: text} | series("waermepreisindex", "monthly", f"period,value {table}"))
    days = ["2025-01-01", "2026-01-01", "2026-07-01"]
    nets = [run_json(fwpub, root, "prices", "--on", day)["prices"][0]["net"] for day in days]
    assert nets == ["18.64", "17.71", "19.81"]  # 11.65 * 1.6, less 5 %, and 11.65 * 1.7
