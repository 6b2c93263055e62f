import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from fwpub.model.keys import all_keys
from fwpub.model.series import SERIES_KEYS
from fwpub.model.tariffs import TARIFF_KEYS
from fwpub.model.utility import UTILITY_KEYS
from fwpub.operations.init.install_source import recorded_source
from tests.support.workplace import contents

COMMIT = "0123456789abcdef0123456789abcdef01234567"


def run(*command, cwd):
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=env, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def requirements(root):
    return (root / ".github/requirements.txt").read_text(encoding="utf-8")


def test_the_new_project_passes_every_check_and_builds_with_plain_mkdocs(fwpub, tmp_path):
    root = tmp_path / "neu" / "Preise für Wärme"
    assert fwpub("init", root).exit_code == 0
    assert fwpub("-C", root, "check", "--strict", "--json").json["findings"] == []
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict", "-f", root / "mkdocs.yml"], check=True)
    # 11.20 * (0.2 + 0.5 * 173.0 / 170 + 0.3 * 167.1 / 166) = 11.321…
    assert "11,32" in (root / "site/tarife/basis/index.html").read_text(encoding="utf-8")


def test_the_commented_lines_work_and_going_live_refuses_invented_figures(fwpub, tmp_path):
    fwpub("init", tmp_path)
    tariff, utility = tmp_path / "data/tariffs/basis.yaml", tmp_path / "data/utility.yaml"
    head, tail = tariff.read_text(encoding="utf-8").split("# changes:")
    tariff.write_text(head + "changes:" + tail.replace("\n# ", "\n"), encoding="utf-8")
    assert fwpub("-C", tmp_path, "check", "--strict").exit_code == 0
    lines = utility.read_text(encoding="utf-8").splitlines(keepends=True)
    utility.write_text("".join(line for line in lines if not line.startswith(("example:", "as_of:"))), encoding="utf-8")
    assert "example-in-live-project" in fwpub("-C", tmp_path, "check", "--json").codes


def test_a_live_project_is_warned_of_each_placeholder(fwpub, tmp_path, monkeypatch):
    def warned():
        findings = fwpub("-C", tmp_path, "check", "--json").json["findings"]
        return [f"{each['file']}:{each['line']}" for each in findings if each["code"] == "placeholder-text"]

    fwpub("init", tmp_path)
    (tmp_path / "data/utility.yaml").write_text("format: 1\nname: Stadtwerke Beispiel\n", encoding="utf-8")
    for name in ("bedingungen", "datenschutz", "fahrplan", "schlichtung"):
        (tmp_path / f"site_src/{name}.md").write_text("Hier steht kein Platzhalter mehr.", encoding="utf-8")
    assert warned() == ["data/utility.yaml:1", "mkdocs.yml:5", "site_src/impressum.md:3"]
    for name, value in {"FWPUB_SITE_URL": "https://werke.example/", "GITHUB_ACTIONS": "true"}.items():
        with monkeypatch.context() as patch:
            patch.setenv(name, value)
            assert warned() == ["data/utility.yaml:1", "site_src/impressum.md:3"]


def test_an_id_that_windows_reserves_is_not_created_and_gets_a_warning(fwpub, tmp_path):
    fwpub("init", tmp_path)
    assert "Windows" in fwpub("-C", tmp_path, "add", "Verbraucherpreisindex", "--id", "aux").stderr
    if os.name != "nt":
        (tmp_path / "data/tariffs/basis.yaml").rename(tmp_path / "data/tariffs/con.yaml")
        assert fwpub("-C", tmp_path, "check", "--json").codes == ["reserved-id"]


def test_a_library_that_is_asked_for_under_a_condition_is_pinned_too(fwpub, tmp_path):
    fwpub("init", tmp_path)
    assert ("\nnumpy==" in requirements(tmp_path), "\npytest==" in requirements(tmp_path)) == (True, False)


def test_a_fresh_clone_keeps_its_own_files(fwpub, tmp_path):
    (tmp_path / ".git").mkdir()
    for name in ("README.md", "LICENSE", ".gitignore"):
        (tmp_path / name).write_text("eigen", encoding="utf-8")
    before = contents(tmp_path)
    assert "LIESMICH.md" in fwpub("init", tmp_path).stdout
    assert before.items() < contents(tmp_path).items()


@pytest.mark.parametrize("name", ["mkdocs.yml", "data/tariffs/eigen.yaml", ".github/workflows/deploy.yml"])
def test_a_folder_with_a_project_is_refused_untouched(fwpub, tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("eigen", encoding="utf-8")
    refused = fwpub("init", tmp_path)
    assert (refused.exit_code, name in refused.stderr) == (1, True)
    assert contents(tmp_path) == {name: b"eigen"}


def test_running_it_again_finishes_a_run_that_was_cut_short(fwpub, tmp_path):
    fwpub("init", tmp_path)
    whole = contents(tmp_path)
    assert fwpub("init", tmp_path).exit_code == 1
    shutil.rmtree(tmp_path / "site_src")
    assert fwpub("init", tmp_path).exit_code == 0
    assert contents(tmp_path) == whole


@pytest.mark.parametrize(
    "source",
    ["fwpub", "fwpub==1.0", "git+https://ich:geheim@git.example/f", "https://x.example/f.whl?token=geheim", "../f"],
)
def test_a_source_that_a_runner_should_not_use_is_refused(fwpub, tmp_path, source):
    refused = fwpub("init", tmp_path, "--source", source)
    assert (refused.exit_code, contents(tmp_path)) == (2, {})
    assert "geheim" not in refused.stderr


@pytest.mark.parametrize(
    ("address", "line"),
    [
        ("https://git.example/werke/fwpub.git", f"fwpub @ git+https://git.example/werke/fwpub.git@{COMMIT}"),
        ("https://ich:geheim@git.example/fwpub.git", "./.github/fwpub-"),
        ("ssh://git@git.example/fwpub.git", "./.github/fwpub-"),
    ],
)
def test_only_a_public_address_is_installed_from(fwpub, tmp_path, monkeypatch, address, line):
    note = json.dumps({"url": address, "vcs_info": {"vcs": "git", "commit_id": COMMIT, "requested_revision": "main"}})
    monkeypatch.setattr("fwpub.operations.init.install_source.recorded_source", lambda _text: recorded_source(note))
    fwpub("init", tmp_path)
    assert f"\n{line}" in requirements(tmp_path)
    assert COMMIT in requirements(tmp_path)
    assert "geheim" not in requirements(tmp_path)


def test_a_download_is_fixed_to_its_hash():
    note = {"url": "https://x.example/fwpub.whl", "archive_info": {"hashes": {"sha256": "ab12"}}}
    assert recorded_source(json.dumps(note)) == "https://x.example/fwpub.whl#sha256=ab12"
    assert recorded_source(None) is None


def installed(folder, *requirement, cwd):
    """The fwpub of a new environment, which borrows this one's libraries."""
    venv.create(folder)
    paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
    Path(paths["purelib"], "libraries.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    python = shutil.which("python", path=paths["scripts"])
    flags = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed", "--no-compile"]
    run(python, "-m", "pip", "install", *flags, *requirement, cwd=cwd)
    assert run(python, "-c", "import fwpub; print(fwpub.__file__)", cwd=cwd).startswith(paths["purelib"])
    return shutil.which("fwpub", path=paths["scripts"])


@pytest.mark.parametrize("kind", ["wheel", "git"])
def test_installed_elsewhere_it_starts_a_project_that_installs_and_builds(repository, tmp_path, program, kind):
    source = tmp_path / "source"
    shutil.copytree(repository / "fwpub", source / "fwpub", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(repository / name, source)
    if kind == "git":
        git = [program("git"), "-c", "user.name=Test", "-c", "user.email=test@werke.example"]
        for arguments in (["init"], ["add", "--all"], ["commit", "--message", "All"]):
            run(*git, *arguments, cwd=source)
        requirement = f"git+{source.as_uri()}"
        origin = f"{requirement}@{run(*git, 'rev-parse', 'HEAD', cwd=source).strip()}"
    else:
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-index", "--no-build-isolation", ".", cwd=source)
        requirement = next(source.glob("*.whl"))
        origin = requirement.as_uri()
    first = installed(tmp_path / "first", requirement, cwd=tmp_path)
    run(first, "init", "preise", cwd=tmp_path)
    root = tmp_path / "preise"
    assert origin in requirements(root)
    assert "\nmkdocs==" in requirements(root)
    run(first, "build", cwd=root)
    assert "11,32" in (root / "site/tarife/basis/index.html").read_text(encoding="utf-8")

    # What a runner does with the copy in the project.
    copy = next(line for line in requirements(root).splitlines() if line.startswith("./"))
    assert "fwpub/template/dot-github/workflows/deploy.yml" in zipfile.ZipFile(root / copy).namelist()
    assert "11,32" in run(installed(tmp_path / "runner", copy, cwd=root), "--lang", "de", "prices", cwd=root)


def test_the_guide_has_its_pictures_and_the_reference_every_key(tmp_path, fwpub):
    assert fwpub("init", tmp_path).exit_code == 0
    guide, reference = ((tmp_path / name).read_text(encoding="utf-8") for name in ("ANLEITUNG.md", "SCHLUESSEL.md"))
    pictures = re.findall(r"\((bilder/.*?)\)", guide)
    assert sorted(tmp_path / name for name in pictures) == sorted((tmp_path / "bilder").iterdir())
    assert all((tmp_path / name).read_bytes().startswith(b"\x89PNG\r\n") for name in pictures)
    for _path, key in all_keys((*TARIFF_KEYS, *SERIES_KEYS, *UTILITY_KEYS)):
        assert re.search(rf"(?m)^\| \**`{key.name}`", reference), key.name
