"""The pages on checks and audits say what the program does."""

import re

from fwpub.checks.duties import PROVISIONS


def test_each_duty_is_listed_with_its_provision(repository):
    page = (repository / "docs/reference/checks.md").read_text(encoding="utf-8")
    assert dict(re.findall(r"(?m)^\| `([a-z-]+)` \| ((?:§|Art\.) [^|]+) \|", page)) == PROVISIONS


def test_the_walk_through_gives_its_report(fwpub, make_project, repository, monkeypatch):
    page = (repository / "docs/setup/audit.md").read_text(encoding="utf-8")
    utility, tariff, table, report = re.findall(r"(?s)```[a-z]+\n(.*?)```", page)[:4]
    monkeypatch.chdir(
        make_project({"data/utility.yaml": utility, "data/tariffs/nord.yaml": tariff, "blatt.csv": table})
    )
    run = fwpub("audit", "blatt.csv")
    assert (run.stdout, run.stderr) == (report, "")
