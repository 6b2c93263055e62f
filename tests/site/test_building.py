"""The commands around the pages: settings, faults, and what happens to the previous site."""

import os
import shutil
import subprocess
import sys

import pytest

SETTINGS = "site_name: Test\ndocs_dir: site_src\ntheme: {name: material}\nplugins: [fwpub]\n"
needs_links = pytest.mark.skipif(os.name == "nt", reason="symbolic links need a privilege on Windows")


def mkdocs(small, repository, *arguments):
    environment = {**os.environ, "FWPUB_TODAY": "2025-11-15", "PYTHONPATH": str(repository), "PYTHONHASHSEED": "7"}
    command = [sys.executable, "-m", "mkdocs", *arguments]
    return subprocess.run(command, cwd=small.root, env=environment, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture
def configured(small):
    small.write("mkdocs.yml", SETTINGS)
    small.write("site_src/impressum.md", "# Impressum\n")
    return small


def test_plain_mkdocs_writes_the_same_bytes(configured, repository):
    configured.run("build", "--out", configured.root / "other")
    assert mkdocs(configured, repository, "build", "--strict").returncode == 0
    assert "impressum/index.html" in configured.files()
    assert configured.files() == configured.files(configured.root / "other")


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("data/series/gas.csv", "period,value\n2025-01,100\n", "missing-data"),
        ("site_src/neu.md", "[Verweis](fehlt.md)\n", "strict mode"),
    ],
)
def test_a_failed_mkdocs_build_leaves_the_previous_site(configured, repository, name, text, cause):
    configured.build()
    before = configured.files()
    configured.write(name, text)
    run = mkdocs(configured, repository, "build", "--strict")
    assert run.returncode == 1
    assert cause in run.stdout + run.stderr
    assert "Traceback" not in run.stderr
    assert configured.files() == before
    assert not list(configured.root.glob(".site*"))


def test_the_faults_of_all_tariffs_come_in_one_run(small):
    small.build()
    before = small.files()
    tariff = (small.root / "data/tariffs/stadt.yaml").read_text(encoding="utf-8")
    small.write("data/tariffs/tippfehler.yaml", tariff.replace("fees:", "feez:"))
    small.write("data/tariffs/zu-frueh.yaml", tariff.replace("2025-04-01", "2025-01-01"))
    small.write("data/tariffs/zu-frueh-2.yaml", tariff.replace("2025-04-01", "2024-10-01"))
    errors = small.build(exit_code=1).stderr
    for words in ("tippfehler.yaml:9", "zu-frueh.yaml", "zu-frueh-2.yaml"):
        assert words in errors
    assert small.files() == before


def test_a_link_to_an_absent_file_is_a_warning_and_no_link(small):
    small.write("data/utility.yaml", "format: 1\nname: Testwerke\nlegal: {imprint: impressum.md}\n")
    assert "data/utility.yaml:3: warning" in small.build().stderr
    assert b"impressum" not in small.files()["index.html"]


def test_pages_of_an_earlier_build_go(small):
    small.build()
    small.build(on="2025-08-01")
    assert not (small.site / "tarife/stadt/2025-10-01").exists()


def test_a_folder_with_other_files_is_refused(small):
    small.write("akten/vertrag.txt", "wichtig")
    assert "vertrag.txt" in small.build("--out", small.root / "akten", exit_code=1).stderr
    assert small.files(small.root / "akten") == {"vertrag.txt": b"wichtig"}


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("{name: material}", "{name: material", "mkdocs.yml:4: error"),
        ("[fwpub]", "[fwpup]", "mkdocs.yml:4: error"),
        ("material}", "material, palette: {primary: grün}}", "is not a colour"),
        ("material}", "material, logo: ../data/utility.yaml}", "is not a file in site_src/"),
        (SETTINGS, "- eine Liste", "mkdocs.yml"),
        ("docs_dir: site_src", "docs_dir: data", "mkdocs.yml"),
    ],
)
def test_faulty_settings_are_findings(configured, old, new, place):
    configured.edit("mkdocs.yml", old, new)
    assert place in configured.build(exit_code=1).stderr


def test_a_colour_of_the_theme_can_be_named(configured):
    configured.edit("mkdocs.yml", "material}", "material, palette: [{primary: deep orange}]}")
    configured.build()
    assert b"--brand: #ff6e42" in configured.files()["assets/fwpub.css"]


def test_nav_adds_own_pages_and_web_addresses_to_the_menu(configured):
    configured.write("site_src/fragen.md", "# Fragen & Antworten\n")
    configured.write("mkdocs.yml", SETTINGS + "nav: [fragen.md, Startseite: https://example.org/]\n")
    configured.build()
    assert configured.text("tarife/stadt", ".masthead nav").endswith("Fragen & Antworten Startseite")


def test_a_page_saved_by_windows_as_ansi_is_named(configured):
    (configured.root / "site_src/impressum.md").write_bytes("# Impressum\r\n\r\nMüller".encode("cp1252"))
    assert "site_src/impressum.md:3: error" in configured.build(exit_code=1).stderr


def test_an_own_page_cannot_take_a_generated_address(configured):
    configured.write("site_src/pflichtangaben.md", "# Meine\n")
    assert "site_src/pflichtangaben.md: error" in configured.build(exit_code=1).stderr


@needs_links
@pytest.mark.parametrize(("link", "target"), [("site_src/a.txt", "a.txt"), ("site_src/b", ""), ("site_src", "")])
def test_no_link_brings_a_file_from_outside_into_the_site(configured, tmp_path, link, target):
    (tmp_path / "a.txt").write_bytes(b"privat")
    shutil.rmtree(configured.root / link, ignore_errors=True)
    (configured.root / link).symlink_to(tmp_path / target)
    assert "[path-outside-project]" in configured.build(exit_code=1).stderr
    assert not configured.site.exists()


def test_the_pages_folder_cannot_lie_outside_the_project(configured, tmp_path):
    (tmp_path / "a.txt").write_bytes(b"privat")
    configured.edit("mkdocs.yml", "docs_dir: site_src", f"docs_dir: {tmp_path.as_posix()}")
    assert "[path-outside-project]" in configured.build(exit_code=1).stderr
