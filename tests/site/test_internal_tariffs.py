"""Nothing of an internal tariff is in any byte of the built site."""

import csv
import io
import re
import zipfile
import zlib
from contextlib import suppress

import pytest
from pypdf import PdfReader

from tests.support.projects import TARIFF, UTILITY, months, series, tariff
from tests.support.workplace import Workplace, contents

TODAY = "2024-02-15"
SECRET = "data/tariffs/geheimvertrag.yaml"
_SECRET_TERMS = """\
format: 1
name: Geheime Papierfabrik
listing: internal
valid_from: 2024-01-01
aliases: [Geheimalias]
documents: [{name: Geheimer Vertrag, link: vertrag.txt}, {name: AGB, link: agb.txt}]
constants: {P_0: 7654.32}
prices:
  P: {name: Geheimpreis, unit: EUR/MWh, adjusts: quarterly, formula: P_0 + 0 * X * Y, round: 2}
inputs: {X: {series: m}, Y: {series: geheimreihe}}
fees: {geheimentgelt: {name: Geheimentgelt, net: 7654.32}}
"""
FILES = {
    **tariff(rest="documents: [{name: AGB, link: agb.txt}]"),
    **series("geheimreihe", "monthly", months(765_400), "source: {publisher: Geheimamt, url: quelle.txt}"),
    **series("ungenutzt", "monthly", months()),
    UTILITY: "format: 1\nname: Testwerke\noutlook: true\n",
    SECRET: _SECRET_TERMS,
    "site_src/vertrag.txt": "Geheim",
    "site_src/quelle.txt": "Geheim",
    "site_src/agb.txt": "Bedingungen",
}
_TRACE = re.compile(r"geheim|7\.?654[.,]32|9\.?108[.,]64|765\.?412", re.IGNORECASE)


@pytest.fixture
def works(fwpub, make_project):
    return Workplace(make_project(FILES), fwpub, TODAY)


def texts(name, content):
    yield name
    yield from (content.decode(encoding, "ignore") for encoding in ("utf-8", "utf-16-le", "utf-16-be"))
    if zipfile.is_zipfile(io.BytesIO(content)):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for member in archive.namelist():
                yield from texts(member, archive.read(member))
    elif content.startswith(b"%PDF"):
        yield from (page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
        for stream in re.findall(rb"stream\r?\n(.*?)endstream", content, re.DOTALL):
            with suppress(zlib.error):
                yield from texts("", zlib.decompress(stream))


def leaks(works, *options):
    works.run("build", *options)
    files = contents(works.site)
    assert {"pdf", "xlsx", "json", "csv", "xml"} <= {name.rpartition(".")[2] for name in files}
    return {name for name, content in files.items() if any(map(_TRACE.search, texts(name, content)))}


def test_the_search_finds_a_public_tariff_in_every_kind_of_file(works):
    works.edit(SECRET, "listing: internal", "listing: closed")
    assert {"pdf", "xlsx", "json", "csv", "xml", "html", "txt"} <= {name.rpartition(".")[2] for name in leaks(works)}


def test_it_is_computed_recorded_and_exported_but_not_on_the_site(works):
    works.run("publish")
    assert leaks(works) == set()
    assert list((works.root / "data/published/geheimvertrag").iterdir())
    assert "7654.32" in {row["net"] for row in csv.DictReader(io.StringIO(works.run("export").stdout))}
    assert all((works.site / each).exists() for each in ("agb.txt", "indizes/m", "indizes/ungenutzt"))


def test_a_withdrawn_one_stays_off_the_site_when_its_file_is_gone(works):
    works.run("publish")
    works.run("withdraw", "geheimvertrag", "--reason", "Geheimer Irrtum")
    assert leaks(works) == set()
    for name in (SECRET, "site_src/vertrag.txt"):
        (works.root / name).unlink()
    assert leaks(works, "--published-only") == set()


def test_its_absent_values_do_not_hold_up_the_site(works):
    works.edit("data/series/geheimreihe.csv", "2024-01,765412\n", "")
    works.run("build", "--documents", "none")


def test_its_notice_names_no_address(works):
    run = works.run("notice", "geheimvertrag")
    assert "Geheimpreis" in run.stdout
    assert not re.search("tarife/|Internet|site-url-missing", run.stdout + run.stderr)


def test_a_tariff_that_was_public_cannot_become_internal(works):
    works.run("publish")
    works.edit(TARIFF, "name: Tarif\n", "name: Tarif\nlisting: internal\n")
    for command in ("check", "build", "publish"):
        assert re.search(rf'{TARIFF}:3: error: .*"listing: closed"', works.run(command, exit_code=1).stderr)
    works.edit(TARIFF, "internal", "closed")
    works.run("publish")


def test_becoming_public_is_recorded_even_if_no_price_is_due(works):
    works.run("publish")
    works.edit(SECRET, "listing: internal", "listing: public")
    works.run("publish")
    works.edit(SECRET, "listing: public", "listing: internal")
    assert works.run("check", "--json", exit_code=1).codes.count("published-tariff-hidden") == 1


@pytest.mark.parametrize(
    ("file", "listing", "exit_code"), [(TARIFF, "internal", 1), (SECRET, "public", 1), (TARIFF, "closed", 0)]
)
def test_a_change_can_only_close_a_tariff(works, file, listing, exit_code):
    works.write(file, FILES[file] + f"changes: [{{from: 2024-02-01, listing: {listing}}}]\n")
    assert works.run("check", "--json", exit_code=exit_code).codes.count("invalid-change") == exit_code
