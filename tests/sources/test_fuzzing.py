"""Damaged files give a result or a finding. Set FUZZ_ROUNDS for a longer run."""

import io
import os
import random
import re
import zipfile
from contextlib import suppress
from types import SimpleNamespace

import pytest

from fwpub.model.findings import DataError
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo
from fwpub.reading.series.observations import read_series
from fwpub.reading.text import decode
from fwpub.sources.formats.detection import read_download
from fwpub.sources.matching import feed_of
from fwpub.sources.merging import merge
from fwpub.sources.narrowing import Choice
from tests.support import layouts
from tests.support.clerks_sheets import SHEETS

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "600"))
PIECES = [
    *';;;,,\n\n\t"|.-/ 0x²٣\0\xa0',
    *(
        "",
        "...",
        "2024",
        "1899",
        "2199-12",
        "2199-12-31",
        "Jan",
        "Q1",
        "13/01/2024",
        "01/02/03",
        "30.02.2024",
        "9" * 40,
    ),
    *(
        "1e999",
        "open",
        "value",
        "period",
        "status",
        "MONAT13",
        "HALBJ",
        "2015=100",
        "....",
        "___",
        "sep=,",
        "#",
        "1;2;3",
    ),
]
OWN_FILES = [
    "period,value,status,source\n2024-01,1.5,final,a.pdf\n2024-02,,unpublished,\n2024-03,2,provisional,\n",
    "Titel\nTag;Wert;Produkt\n15.01.2024;30,1;Q2-24\n16.01.2024;1.030,25;2025\n",
    "from,until,value,announced\n2023-01-01,,1,2022-11-15\n2024-01-01,open,2,\n",
    "period,value,status\n2023-Q4,1.5,final\n2024-Q1,,unpublished\n2024-Q2,2,provisional\n",
    "Jahr;Wert\n2022;30,1\n2023;1.030,25\n2024;31\n",
]
TEXTS = [
    *OWN_FILES,
    *SHEETS.values(),
    *(layouts.new_flat(), layouts.old_flat(), layouts.TABLE_DOWN, layouts.TABLE_ACROSS, layouts.TABLE_IN_SECTIONS),
]


def mutated(text, chance, boundary=r"([;,\n])"):
    parts = re.split(boundary, text)
    for _edit in range(chance.randint(1, 4)):
        start = chance.randrange(len(parts) + 1)
        parts[start : start + chance.choice([0, 1, 1, 1, 3, 30])] = [chance.choice([*PIECES, *parts[:20]])]
    return "".join(parts)


def mutated_workbook(content, chance):
    damaged = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(damaged, "w") as target:
        victim = chance.choice([name for name in source.namelist() if re.search("sheet|Strings|workbook.xml$", name)])
        for name in source.namelist():
            text = source.read(name).decode()
            contents = re.split(r"(?<=>)([^<>]+)(?=<)", text)
            if name == victim and len(contents) > 1:
                contents[chance.randrange(1, len(contents), 2)] = chance.choice(PIECES)
            elif name == victim:
                contents = [mutated(text, chance, '(")')]
            target.writestr(name, "".join(contents))
    return damaged.getvalue()


def imported(content):
    """The text that each kind of series would be left with. A refusal leaves that kind out."""
    texts = []
    with suppress(DataError):
        download = read_download(content, "f")
        for kind in PERIOD_LENGTH:
            info = SeriesInfo("s", "S", kind, "2020=100")
            for choice in (Choice(), Choice("CC13-77"), Choice(None, ("gas",))):
                with suppress(DataError):
                    batch = feed_of(download, info, choice).batch((), example=False)
                    if text := merge(info, "", "s.csv", [batch], example=False).text:
                        texts.append((info, text))
    return texts


def import_into_every_kind(content):
    """How many kinds take it. What would be written must read back without a fault."""
    texts = imported(content)
    for info, text in texts:
        assert read_series(info, text, "s.csv", example=False)[1] == [], content
    return len(texts)


def test_a_file_that_cannot_be_read_back_fails_the_fuzzing(monkeypatch):
    monkeypatch.setitem(globals(), "merge", lambda *arguments, **keys: SimpleNamespace(text="no,table\n1,2\n"))
    with pytest.raises(DataError):
        import_into_every_kind(OWN_FILES[0].encode())


@pytest.mark.parametrize("kind", PERIOD_LENGTH)
def test_series_files(kind):
    chance, info = random.Random(kind), SeriesInfo("s", "S", kind, "EUR")
    read = 0
    for _round in range(ROUNDS):
        try:
            text = decode(mutated(chance.choice(OWN_FILES), chance).encode(), "s.csv")
            series, findings = read_series(info, text, "s.csv", example=False)
        except DataError as refusal:
            findings = refusal.findings
        else:
            assert all(row.figure or row.status == "unpublished" for row in series.observations)
            read += len(series.observations)
        assert all(finding.location.line and finding.message for finding in findings)
    assert read, "every file was refused, so no row was checked"


def test_text_downloads():
    chance = random.Random(1)
    assert sum(import_into_every_kind(mutated(chance.choice(TEXTS), chance).encode()) for _round in range(ROUNDS))


def test_workbooks_and_archives():
    chance, taken = random.Random(2), 0
    books = [layouts.table_workbook(), layouts.report_workbook(), layouts.long_series()]
    for _round in range(ROUNDS // 10):
        taken += import_into_every_kind(mutated_workbook(chance.choice(books), chance))
        archive = bytearray(layouts.zipped(layouts.TABLE_DOWN))
        archive[chance.randrange(len(archive))] = chance.randrange(256)
        taken += import_into_every_kind(bytes(archive))
    assert taken
