"""Every way of naming the project's folder works for every command."""

import os
import subprocess
import sys

import pytest

COMMANDS = [
    ("prices",),
    ("check", "--strict", "--annotate"),
    ("status",),
    ("import", "--inbox"),
    ("publish",),
    ("schema",),
    ("export",),
    ("notice", "basis"),
    ("diff", "HEAD"),
    ("report", "--base", "HEAD"),
    ("build", "--documents", "current"),
    ("build", "--documents", "none", "--out", "../elsewhere"),
]


@pytest.mark.parametrize("name", ["../werke", "../werke/data/..", "link", "link/../werke"])
def test_a_path_with_dots_or_a_link_leads_to_the_project(fwpub, program, tmp_path, monkeypatch, name):
    root = tmp_path / "werke"
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    assert fwpub("init", "../werke").exit_code == 0
    if "link" in name:
        if os.name == "nt":
            pytest.skip("links need a privilege on Windows, and .. does not follow them there")
        (tmp_path / "here/link").symlink_to(root, target_is_directory=True)
    git = [program("git"), "-C", root, "-c", "user.name=Test", "-c", "user.email=test@werke.example"]
    for step in (["init"], ["add", "."], ["commit", "--message", "Start"]):
        subprocess.run([*git, *step], check=True, capture_output=True)
    for command in COMMANDS:
        run = fwpub("-C", name, *command)
        assert run.exit_code == 0, (command, run.stderr)
    for site in (root / "site", tmp_path / "elsewhere"):
        assert "Impressum" in (site / "impressum/index.html").read_text(encoding="utf-8")


def test_plain_mkdocs_takes_a_path_with_dots(fwpub, tmp_path):
    assert fwpub("init", tmp_path / "werke").exit_code == 0
    (tmp_path / "here").mkdir()
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--config-file", "../werke/mkdocs.yml"]
    subprocess.run(command, cwd=tmp_path / "here", check=True)
    assert (tmp_path / "werke/site/tarife/basis/index.html").is_file()
