"""`upgrade`. project_1.zip is what `init` of release 1 wrote, with an empty file for its copy of the program."""

import json
import zipfile

import pytest

from tests.support.workplace import contents

SOURCE = ("--source", "https://werke.example/fwpub.whl")
DEPLOY, KEEP, FETCH = (f".github/workflows/{name}.yml" for name in ("deploy", "keep", "fetch"))
MANIFEST = ".github/fwpub-files.json"
THEIRS = ("data/", "site_src/", "mkdocs.yml", "README.md", ".gitattributes", ".gitignore")


@pytest.fixture
def old(repository, tmp_path):
    zipfile.ZipFile(repository / "tests/releases/project_1.zip").extractall(tmp_path / "old")
    return tmp_path / "old"


def test_a_project_of_release_1_gets_what_a_new_one_has_and_keeps_its_data(fwpub, old, tmp_path):
    (old / DEPLOY).write_bytes((old / DEPLOY).read_bytes().replace(b"\n", b"\r\n"))
    before = contents(old)
    theirs = {name: content for name, content in before.items() if name.startswith(THEIRS)}
    assert f"- {KEEP}" in fwpub("-C", old, "upgrade", *SOURCE, "--dry-run").stdout
    assert contents(old) == before
    run = fwpub("-C", old, "upgrade", *SOURCE)
    assert (run.exit_code, run.stderr) == (0, "")
    fwpub("init", tmp_path / "new", *SOURCE)
    assert contents(old) == contents(tmp_path / "new") | theirs
    assert fwpub("-C", old, "upgrade", *SOURCE).stdout == "There is nothing to renew.\n"
    assert fwpub("-C", old, "check", "--strict").exit_code == 0


def test_what_the_utility_edited_or_deleted_is_named_and_stays(fwpub, old):
    for name in (DEPLOY, KEEP):
        (old / name).write_bytes(b"# eigen\n")
    (old / FETCH).unlink()
    (old / ".github/workflows/eigen.yml").write_bytes(b"# eigen\n")
    with (old / ".github/requirements.txt").open("a", encoding="utf-8") as file:
        file.write("Jinja2==0.1\nmkdocs-redirects==1.2.1\n")
    run = fwpub("-C", old, "upgrade", *SOURCE)
    assert [line.partition(":")[0] for line in run.stderr.splitlines()] == [DEPLOY, FETCH, KEEP]
    assert DEPLOY in fwpub("-C", old, "upgrade", *SOURCE).stderr
    now = contents(old)
    assert [now.get(name) for name in (DEPLOY, KEEP, ".github/workflows/eigen.yml", FETCH)] == [b"# eigen\n"] * 3 + [
        None
    ]
    pins = now[".github/requirements.txt"]
    assert (pins.count(b"mkdocs-redirects==1.2.1"), b"==0.1\n" in pins, b"./.github" in pins) == (1, False, False)
    (old / f"{DEPLOY}.neu").replace(old / DEPLOY)
    assert DEPLOY not in fwpub("-C", old, "upgrade", *SOURCE).stderr


@pytest.mark.parametrize(
    ("manifest", "code"),
    [
        ("<<<<<<<", "manifest-damaged"),
        (json.dumps({"version": "99.0", "files": {}}), "later-format"),
        (json.dumps({"version": "1.0", "files": {"../x": "0"}}), "path-outside-project"),
    ],
)
def test_a_manifest_that_cannot_be_followed_changes_nothing(fwpub, old, manifest, code):
    (old / MANIFEST).write_text(manifest, encoding="utf-8")
    before = contents(old)
    assert f"[{code}]" in fwpub("-C", old, "upgrade", *SOURCE).stderr
    assert contents(old) == before
