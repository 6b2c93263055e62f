"""The cache of documents saves time, and can never change what a build writes."""

import os
import re
import shutil
import struct
import subprocess
import sys
import zlib

import pypdf
import pytest

from fwpub.downloads import documents
from fwpub.downloads.pdf import typesetting
from fwpub.downloads.workbook import writing
from tests.support.documents import pdf_text
from tests.support.projects import TARIFF

JANUARY, APRIL = (f"tarife/t/{day}/" for day in ("2024-01-01", "2024-04-01"))
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><rect width="9" height="9" fill="red"/></svg>'
SETTINGS = "site_name: W\ndocs_dir: site_src\nplugins: [fwpub]\ntheme: {name: material, logo: logo.svg}\n"


@pytest.fixture
def made(monkeypatch):
    """Counts the documents that are really made."""
    calls = []

    def counted(function):
        return lambda *arguments: calls.append(function) or function(*arguments)

    monkeypatch.setattr(typesetting, "as_pdf", counted(typesetting.as_pdf))
    monkeypatch.setattr(writing, "as_xlsx", counted(writing.as_xlsx))
    return calls


@pytest.fixture
def built(works, made):
    works.write("mkdocs.yml", SETTINGS)
    works.write("site_src/logo.svg", LOGO)
    works.run("build")
    assert len(made) == 4
    made.clear()
    return works


def entries(works):
    return sorted((works.root / ".fwpub/documents").iterdir())


def test_a_second_build_on_another_day_makes_nothing(built, made):
    before = built.documents()
    built.run("build", on="2024-06-01")
    assert (made, built.documents()) == ([], before)


def test_plain_mkdocs_without_a_cache_in_another_time_zone_gives_the_same_bytes(built):
    before = built.documents()
    shutil.rmtree(built.root / ".fwpub")
    shutil.rmtree(built.site)
    environment = os.environ | {"FWPUB_TODAY": "2024-05-15", "TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7"}
    command = [sys.executable, "-m", "mkdocs", "build", "--quiet", "-f", built.root / "mkdocs.yml"]
    subprocess.run(command, env=environment, check=True)
    assert built.documents() == before


def test_a_changed_value_remakes_its_documents_and_no_earlier_ones(built, made):
    built.edit("data/series/m.csv", "2024-03,15", "2024-03,17.25")
    built.run("build")
    assert len(made) == 2
    assert "17,25" in pdf_text(built.site / APRIL / "preisblatt.pdf")
    assert len(entries(built)) == 4


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("site_src/logo.svg", "red", "blue"),
        ("mkdocs.yml", "logo.svg}", "logo.svg, palette: {primary: red}}"),
        ("mkdocs.yml", "site_name", "site_url: https://example.org/\nsite_name"),
        ("data/utility.yaml", "Testwerke", "Neue Werke"),
        ("data/series/m.yaml", "kind", "republish: false\nkind"),
    ],
)
def test_whatever_a_document_shows_is_part_of_its_key(built, name, old, new):
    before = built.documents()
    built.edit(name, old, new)
    built.run("build")
    assert built.documents()[JANUARY + "preisblatt.pdf"] != before[JANUARY + "preisblatt.pdf"]


@pytest.mark.parametrize("name", ["pdf/main.typ", "pdf/fonts/SourceSans3-Regular.ttf", "workbook/writing.py", None])
def test_another_template_font_or_version_remakes_all(built, made, monkeypatch, tmp_path, name):
    monkeypatch.setattr(documents, "_SOURCES", shutil.copytree(documents._SOURCES, tmp_path / "documents"))
    built.run("build")
    assert not made
    if name:
        (documents._SOURCES / name).write_bytes(b"another")
    else:
        monkeypatch.setattr(documents, "version", lambda library: "99")
    built.run("build")
    assert len(made) == 4


def test_a_damaged_entry_is_never_served(built, made):
    before = built.documents()
    cut, flipped, swapped, sound = entries(built)
    cut.write_bytes(cut.read_bytes()[:-100])
    flipped.write_bytes(flipped.read_bytes()[:-1] + b"?")
    swapped.write_bytes(sound.read_bytes())
    built.run("build")
    assert (len(made), built.documents()) == (3, before)


def test_only_entries_that_no_build_can_use_are_pruned(built):
    for mode in ("current", "none"):
        built.run("build", "--documents", mode)
        assert len(entries(built)) == 4
    built.edit(TARIFF, "valid_from: 2024-01-01", "valid_from: 2024-04-01")
    built.run("build")
    assert len(entries(built)) == 2


def test_a_cache_that_cannot_be_written_only_costs_time(built):
    before = built.documents()
    shutil.rmtree(built.root / ".fwpub/documents")
    built.write(".fwpub/documents", "a file in its place stops even the administrator")
    built.run("build")
    assert built.documents() == before


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_the_cache_neither_writes_nor_deletes_through_a_link(built, tmp_path):
    outside = tmp_path / "own.txt"
    outside.write_bytes(b"mine")
    entry = entries(built)[0]
    entry.unlink()
    entry.symlink_to(outside)
    built.run("build")
    shutil.rmtree(entry.parent)
    entry.parent.symlink_to(tmp_path)
    built.run("build")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"mine"]


def test_a_png_logo_is_on_the_first_page(built):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    chunks = [b"IHDR" + struct.pack(">IIBBBBB", 40, 1, 8, 0, 0, 0, 0), b"IDAT" + zlib.compress(bytes(41)), b"IEND"]
    (built.root / "site_src/logo.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks)))
    built.edit("mkdocs.yml", "logo.svg", "logo.png")
    assert built.run("build", "--documents", "current").stderr == ""
    [image] = pypdf.PdfReader(built.site / APRIL / "preisblatt.pdf").pages[0]["/Resources"]["/XObject"].values()
    assert image.get_object()["/Width"] == 40


def test_a_logo_that_a_pdf_cannot_hold_is_left_out_with_a_warning(built):
    built.write("site_src/logo.svg", "no picture")
    assert "mkdocs.yml: warning: The PDFs cannot show the logo" in built.run("build").stderr
    assert len(built.documents()) == 4


@pytest.mark.parametrize(("mode", "folders"), [("all", [JANUARY, APRIL]), ("current", [APRIL]), ("none", [])])
def test_each_mode_links_exactly_the_files_that_it_writes(works, mode, folders):
    works.run("build", "--documents", mode)
    assert set(works.documents()) == {each + name for each in folders for name in ("preisblatt.pdf", "berechnung.xlsx")}
    linked = {
        (page.parent / target).resolve()
        for page in works.site.rglob("index.html")
        for target in re.findall(r'href="([^"]+\.(?:pdf|xlsx|csv|json|xml))"', page.read_text(encoding="utf-8"))
    }
    always = ["preise.json", "preise.schema.json", "feed.xml", "tarife/t/verlauf/preise.csv", "indizes/m/werte.csv"]
    always += ["tarife/t/verlauf/preise-excel.csv", "indizes/m/werte-excel.csv"]
    assert linked == {(works.site / name).resolve() for name in [*always, *works.documents()]}
    assert all(path.is_file() for path in linked)
