"""`check`, `build` and `serve` agree on where the utility's own pages are, and on which links are broken."""

import json
import subprocess
import sys

import pytest

from fwpub.reading.own_files import own_folder
from fwpub.site.mkdocs import plugin, settings

WAIVER = "waivers: [{code: broken-link, reason: Folgt}]\n"


@pytest.fixture
def moved(small):
    small.write("mkdocs.yml", "site_name: T\ndocs_dir: seiten\n")
    small.write("seiten/impressum.md", "# Impressum\n")
    small.write("data/utility.yaml", "format: 1\nname: Werk\nlegal: {imprint: impressum.md, terms: agb.pdf}\n")
    return small


def test_check_and_build_name_the_same_broken_link_in_the_real_folder(moved):
    findings = json.loads(moved.run("check", "--json").stdout)["findings"]
    [message] = [each["message"] for each in findings if each["code"] == "broken-link"]
    assert "seiten/agb.pdf" in message
    assert not any("site_src" in each["message"] for each in findings)
    warnings = moved.build().stderr
    assert (warnings.count("[broken-link]"), message in warnings) == (1, True)


def test_a_waiver_holds_for_the_build_too(moved):
    moved.edit("data/utility.yaml", "legal:", WAIVER + "legal:")
    assert "agb.pdf" not in moved.build().stderr


def test_the_preview_watches_the_real_folder(moved):
    assert [path.name for path in settings.watched(moved.root)] == ["data", "seiten", "mkdocs.yml"]


@pytest.mark.parametrize(
    ("text", "folder"),
    [
        (None, "site_src"),
        ("site_name: T", "docs"),
        ("docs_dir: ./seiten/\nextra: {x: !!python/name:os.sep ''}", "seiten"),
        ("docs_dir: !ENV [FWPUB_UNSET, seiten]", "seiten"),
        ("docs_dir: !ENV FWPUB_PAGES", "texte"),
        ("INHERIT: basis.yml", "geerbt"),
    ],
)
def test_the_folder_is_the_one_that_mkdocs_takes(make_project, monkeypatch, tmp_path, text, folder):
    monkeypatch.setenv("FWPUB_PAGES", "texte")
    files = {"basis.yml": "docs_dir: geerbt", f"{folder}/a.md": "a"} | ({"mkdocs.yml": text} if text else {})
    root = make_project(files)
    assert own_folder(root) == folder
    assert plugin._load_config(root, None, tmp_path).docs_dir == str(root.resolve() / folder)


@pytest.mark.parametrize("text", ["docs_dir: [", "docs_dir: {a: b}", "INHERIT: fehlt.yml", b"\xff\x00"])
def test_faulty_settings_do_not_stop_the_check(make_project, text):
    assert own_folder(make_project({"mkdocs.yml": text})) == "site_src"


def test_check_does_not_import_mkdocs(moved, repository):
    code = "import sys, fwpub.project as p; p.load_project(sys.argv[1]).check(); sys.exit('mkdocs' in sys.modules)"
    subprocess.run([sys.executable, "-c", code, moved.root], cwd=repository, check=True)
