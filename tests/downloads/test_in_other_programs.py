"""The downloads of the example and of an awkward project, as LibreOffice, veraPDF and other programs open them.

That all outputs say the same about generated tariffs is tested in tests/agreement/.
"""

import io
import json
import math
import os
import re
import shutil
import subprocess
import zipfile
from datetime import date
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from random import Random

import jsonschema
import openpyxl
import pypdf
import pytest
from bs4 import BeautifulSoup

from fwpub.downloads.workbook.overview import sheet_book
from fwpub.downloads.workbook.writing import as_xlsx
from fwpub.site.context import Options
from fwpub.site.mkdocs.plugin import build
from fwpub.statement.letterhead import Letterhead
from tests.oracle import generate
from tests.support import documents, odd_project, projects
from tests.support.documents import holding_on, number, pdf_text, table
from tests.support.projects import TARIFF, series
from tests.support.statements import statement_of

AMOUNT = r"(−?[\d.]+(?:,\d+)?)"
EVERY = 3  # of the example's dates, LibreOffice recomputes every third
FIRST = date(2024, 1, 1)
PRICE_KEYS = projects.tariff(
    "X * J",
    seasons="{01-01: {J: 7.77}, 07-01: {J: 2}}",
    round_gross=1,
    rest=projects.price("X / 3", "N", unit="ct/kWh", vat="reduced")
    + projects.price("N + 0.555", "G", unit="ct/kWh", basis="gross", round=3)
    + projects.price("G * 2", "M", unit="ct/kWh", vat="none")
    + projects.price(None, "O", unit="EUR/a", given="{2024-01-01: 80}", basis="gross")
    + projects.price(None, "A", unit="EUR/a", advance="9.99")
    + projects.concessions("price: G, from: 2024-01-01, percent: 7}"),
)


@pytest.fixture(scope="module")
def example(repository, tmp_path_factory):
    root = tmp_path_factory.mktemp("example")
    for folder in ("data", "site_src"):
        shutil.copytree(repository / folder, root / folder)
    shutil.copy(repository / "mkdocs.yml", root)
    return build(root, None, Options(date(2026, 12, 15)), print)


@pytest.fixture(scope="module")
def awkward(make_project):
    return build(make_project(odd_project.FILES), None, Options(date.fromisoformat(odd_project.TODAY)), print)


def dated(site):
    return sorted(site.glob("tarife/*/[0-9]*"))


def listed(site):
    """{dated folder: net and gross of its prices, and of its fees} by preise.json."""
    everything = documents.price_list(site)

    def amounts(kind, folder):
        rows = [row for row in everything[kind] if row["tariff"] == folder.parent.name and row["net"]]
        return pairs((row["net"], row["gross"]) for row in holding_on(rows, folder.name))

    return {folder: (amounts("prices", folder), amounts("fees", folder)) for folder in dated(site)}


def pairs(amounts):
    return sorted((Decimal(str(net)), Decimal(str(gross))) for net, gross in amounts)


def in_workbook(rows):
    """Net and gross of the prices and fees; the total per kWh is no row of the other formats."""
    rows = [row for row in rows if len(row) > 7 and row[7] in ("stimmt", "weicht ab")]
    return pairs((row[2], row[4]) for row in rows if not row[0].startswith("Preis je Kilowattstunde"))


def without_explanations(page):
    """They are most of a dated page, and parsing them would be most of the time."""
    explanations = r'<section id="(warum|rechenweg)".*?(?=<section id="(preise|entgelte)"|</body>)'
    return BeautifulSoup(re.sub(explanations, "", page.read_text(encoding="utf-8"), flags=re.S), "html.parser")


def test_prices_and_fees_of_the_example_read_back_the_same_on_every_date(example, program):
    expected = listed(example)
    assert len(expected) > 70
    assert (Decimal("52.89"), Decimal("62.94")) in expected[example / "tarife/west/2009-10-01"][0]
    for folder, (prices, fees) in expected.items():
        page = without_explanations(folder / "index.html")
        order = 1 if page.select_one("#preise th.n").text == "netto" else -1
        cells = (row.select("td.n")[::order] for row in page.select("#preise tr, #entgelte tr"))
        on_page = pairs([number(cell.text.split()[0]) for cell in row] for row in cells if len(row) == 2)
        command = [program("pdftotext"), "-layout", "-l", "4", "-enc", "UTF-8", folder / "preisblatt.pdf", "-"]
        front, _working = subprocess.check_output(command).decode().split("So entstehen die Preise")
        found = re.findall(rf"(?:\d\d\.\d{{4}}|%|keine) +{AMOUNT} +{AMOUNT} +(?:€|ct)", front)
        in_pdf = pairs(map(number, amounts[::order]) for amounts in found)
        rows = holding_on(table(folder.parent / "verlauf/preise.csv"), folder.name)
        assert pairs((row["net"], row["gross"]) for row in rows) == prices, folder
        cached = documents.cached_rows(folder / "berechnung.xlsx")
        assert on_page == in_pdf == in_workbook(cached) == sorted(prices + fees), folder
        total = next(row for row in cached if str(row[0]).startswith("Preis je Kilowattstunde"))
        headline = page.select_one(".total strong").text
        assert number(headline) == Decimal(str(total[2 if order == 1 else 4]))
        assert headline in front.partition("Alle Preise im Einzelnen")[0].split(), folder


def ties(seed):
    """Prices on and beside the point where their rounding turns: the files, and (net, net by plain floats) of each."""
    rng, prices, inputs, rows, expected = Random(seed), "", "", [], []
    for at in range(60):
        base, ratio, factor = (Decimal(rng.randint(500, 1500)).scaleb(-places) for places in (1, 3, 1))
        spread = Decimal(rng.randint(1, 99)).scaleb(-1)
        values = [base * ratio - spread, base * ratio - 2 * spread, base * ratio + 3 * spread]
        rows += [f"{2009 + at // 4}-{at % 4 * 3 + month + 1:02},{value}" for month, value in enumerate(values)]
        inputs += f"  X{at}: {{series: m, mean: [{at * 3 - 180}, {at * 3 - 178}], base: {base}}}\n"
        step, cut = Decimal(rng.choice(["0.01", "0.001", "0.05", "0.25", "1"])), at % 3 == 0
        step = Decimal("0.01") if cut else step
        target = (rng.randint(-9000, 9000) + Decimal("0" if cut else "0.5")) * step
        target += rng.choice([0, 0, 0, 0, 1, -1]) * Decimal("1e-9")
        rest = target - factor * ratio
        formula = f"{factor} * X{at}/X{at}_0 {'-' if rest < 0 else '+'} {abs(rest):f}"
        formula = f"trunc({formula}; 2)" if cut else formula
        keys = f"name: Preis, unit: EUR/a, adjusts: never, formula: '{formula}', round: {{step: {step}}}"
        prices += f"  P{at}: {{{keys}}}\n"
        steps = (float(factor) * (sum(map(float, values)) / 3) / float(base) + float(rest)) / float(step)
        naive = math.trunc(steps if cut else steps + math.copysign(0.5, steps)) * step
        expected.append(((target / step).to_integral_value(ROUND_DOWN if cut else ROUND_HALF_UP) * step, naive))
    tariff = f"format: 1\nname: Mitte\nvalid_from: {FIRST}\ninputs:\n{inputs}prices:\n{prices}"
    return {TARIFF: tariff, **series("m", "monthly", "period,value " + " ".join(rows))}, expected


def clauses(seed):
    rng = Random(seed)
    inputs = {
        "A": {"series": "m", "mean": ["-6", "-4"], "base": "101.5"},
        "B": {"series": "m", "mean": ["-12", "-1"], "weights": [str(rng.randint(1, 9)) for _ in range(12)]},
        "C": {"formula": "(A + B)/2 + 3", "round": {"step": "0.05"}},
    }
    prices = {
        f"P{at}": generate.price(generate.formula(rng, ["A", "B", "C", "A_0"]), "never", rng.choice(generate.ROUNDINGS))
        | {"unit": "EUR/a"}
        for at in range(60)
    }
    tariff = generate.tariff(FIRST, prices=prices, inputs=inputs)
    return generate.files(rng, tariff, {"m": generate.periodic_series(rng, "monthly")})


def workbook_of(root):
    return as_xlsx(sheet_book(statement_of(root, str(FIRST)), Letterhead("Werk")))


def with_january_at_16(path):
    book, saved = openpyxl.load_workbook(path), io.BytesIO()
    [cell] = [row[1] for row in book["Werte"].rows if row[0].value == "Januar 2024" and row[1].value == 13]
    cell.value = 16
    book.save(saved)
    return saved.getvalue()


@pytest.fixture(scope="module")
def libreoffice(example, awkward, make_project, program, tmp_path_factory):
    soffice = program("soffice", "libreoffice")
    folders = dated(example)[::EVERY] + dated(awkward)
    workbooks = {f"{each.parent.name}-{each.name}": (each / "berechnung.xlsx").read_bytes() for each in folders}
    workbooks |= {f"ties-{seed}": workbook_of(make_project(ties(seed)[0])) for seed in range(4)}
    workbooks |= {f"clauses-{seed}": workbook_of(make_project(clauses(seed))) for seed in range(3)}
    workbooks["price keys"] = workbook_of(make_project(PRICE_KEYS))
    workbooks["edited"] = with_january_at_16(awkward / "tarife/odd/2024-04-01/berechnung.xlsx")
    return documents.recomputed(soffice, workbooks, tmp_path_factory.mktemp("recomputed"))


def test_libreoffice_reaches_the_prices_of_the_example(example, libreoffice):
    for folder, (prices, fees) in list(listed(example).items())[::EVERY]:
        assert in_workbook(libreoffice[f"{folder.parent.name}-{folder.name}"]) == sorted(prices + fees), folder


def test_libreoffice_agrees_on_totals_chains_concessions_and_generated_clauses(libreoffice):
    for name, rows in libreoffice.items():
        compared = [row for row in rows if row[5] and row[7] != "Abgleich"]
        assert len(compared) >= 3
        if name != "edited":
            assert [(row[2], row[4], row[7]) for row in compared] == [(*row[5:7], "stimmt") for row in compared], name


@pytest.mark.parametrize("seed", range(4))
def test_ties_come_out_as_in_exact_arithmetic(libreoffice, seed):
    expected = ties(seed)[1]
    assert sum(net != naive for net, naive in expected) > 5, "these are cases that floats get wrong"
    nets = [Decimal(row[2]) for row in libreoffice[f"ties-{seed}"] if row[0] == "Preis" and row[2] != "netto"]
    assert nets == [net for net, _ in expected]


def test_one_edited_index_value_reaches_every_price_that_uses_it(libreoffice):
    rows = {row[0]: (row[2], row[7]) for row in libreoffice["edited"]}
    assert rows[odd_project.NAME] == ("30", "weicht ab")  # 2 × (16 + 14 + 15) / 3
    assert rows["Gewichtet;=2+2"] == ("23", "weicht ab")  # (16 + 14 + 2 × 15) / 4 + 8
    assert rows["Summe"] == ("53", "weicht ab")
    assert rows["Kette, bis 10\xa0kW"] == ("17", "weicht ab")  # 13 × 17 / 13
    assert rows["Alt"] == ("9.99", "stimmt")


def test_verapdf_passes_a_sample_for_both_standards(example, awkward, program):
    sample = [example / "tarife/sued/2026-10-01", example / "tarife/nord/2025-04-01", dated(awkward)[2]]
    command = [program("verapdf"), "--format", "text", *(folder / "preisblatt.pdf" for folder in sample)]
    short_run = os.environ | {"JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}  # optimising would not pay
    report = subprocess.run(command, env=short_run, capture_output=True, encoding="utf-8", timeout=600).stdout
    lines = report.splitlines()
    assert sorted((line.split()[0], line.split()[-1]) for line in lines) == [("PASS", "2a")] * 3 + [("PASS", "ua1")] * 3


def test_the_schema_accepts_the_price_list_and_refuses_a_float(example, awkward):
    schema = json.loads((example / "preise.schema.json").read_bytes())
    jsonschema.validate(documents.price_list(example), schema)
    prices = documents.price_list(awkward)
    jsonschema.validate(prices, schema)
    prices["prices"][0]["net"] = 1.5
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(prices, schema)


def test_the_feed_has_an_entry_for_each_dated_page_the_newest_first(example):
    entries = documents.feed(example).entries
    days = [entry.link.split("/")[-2] for entry in entries]
    assert days == sorted(days, reverse=True)
    assert sorted(example / entry.link.partition("/fernwaerme/")[2] for entry in entries) == dated(example)
    assert len({entry.id for entry in entries}) == len(entries)


def texts(site, tariff, day):
    folder = site / "tarife" / tariff
    return {
        "pdf": pdf_text(folder / day / "preisblatt.pdf"),
        "workbook": documents.workbook_text(folder / day / "berechnung.xlsx"),
        "csv": (folder / "verlauf/preise.csv").read_text(encoding="utf-8"),
        "json": (site / "preise.json").read_text(encoding="utf-8"),
        "feed": (site / "feed.xml").read_text(encoding="utf-8"),
    }


def test_every_download_of_the_example_says_so_and_credits_the_licence(example):
    found = texts(example, "nord", "2026-10-01")
    found["values"] = (example / "indizes/waermepreisindex/werte.csv").read_text(encoding="utf-8")
    for kind, text in found.items():
        for words in ("Beispiel", "Statistisches Bundesamt", "61111-0006", "Datenlizenz", "govdata.de/dl-de/"):
            assert words in text, (kind, words)
        assert kind == "values" or "eigene Berechnung" in text


def test_withheld_values_are_in_no_file_but_their_mean_and_days_are(awkward):
    found = texts(awkward, "odd", "2024-01-01")
    found["values"] = (awkward / "indizes/secret/werte.csv").read_text(encoding="utf-8")
    with zipfile.ZipFile(awkward / "tarife/odd/2024-01-01/berechnung.xlsx") as book:
        found["inside the workbook"] = b"".join(map(book.read, book.namelist())).decode()
    for kind, text in found.items():
        assert not [value for value in odd_project.SECRETS if value in text.replace(",", ".")], kind
    for kind in ("pdf", "workbook"):
        assert odd_project.SECRET_MEAN in found[kind].replace(",", ".")
        assert "Einzelwerte" in found[kind]
    assert [row["period"] for row in documents.csv_rows(found["values"])] == ["2023-10", "2023-11", "2023-12"]


def test_a_name_stays_text_everywhere(awkward):
    folder = awkward / "tarife/odd/2024-05-01"
    assert pdf_text(folder / "preisblatt.pdf", 1).count(odd_project.NAME) >= 5
    assert "$x$ *fett* @label \\ \ufffd\ufffd &amp; ]] {{ 1 }}" in pdf_text(folder / "preisblatt.pdf", 1)
    assert pypdf.PdfReader(folder / "preisblatt.pdf").metadata.author == odd_project.NAME
    cells = [cell for sheet in openpyxl.load_workbook(folder / "berechnung.xlsx") for row in sheet for cell in row]
    written = {cell.value.strip() for cell in cells if cell.data_type == "s"}
    assert {odd_project.NAME, "=HYPERLINK(1)", "+49 Mahnung", "<r><t>reich</t></r>"} <= written
    assert not [cell for cell in cells if cell.data_type == "f" and "pagebreak" in cell.value]
    assert documents.price_list(awkward)["tariffs"][0]["name"] == odd_project.NAME
    title = documents.feed(awkward).entries[0].title_detail
    assert (title.type, title.value) == ("text/plain", f"{odd_project.NAME}: Preise ab 01.06.2024")
    rows = {row["price"]: row for row in table(folder.parent / "verlauf/preise.csv")}
    assert (rows["AP"]["name"], rows["W"]["name"]) == (f"'{odd_project.NAME}", "Gewichtet;'=2+2")
    assert rows["BONUS"]["net"] == "-0.140"


def test_a_sheet_with_an_initial_price_still_explains_its_clause(awkward):
    text = pdf_text(awkward / "tarife/odd/2024-01-01/preisblatt.pdf")
    chain = text.partition("So entstehen die Preise")[2].partition("Kette")[2].partition("vor dem Runden")[0]
    for words in ("Anfangspreis", "Kostenelement (Brennstoff)", "Bisheriger Preis"):
        assert words in chain


def test_the_pdf_gives_clause_inputs_fuel_share_address_and_page_numbers(example):
    path = example / "tarife/west/2010-04-01/preisblatt.pdf"
    reader, text = pypdf.PdfReader(path), pdf_text(path)
    for at, page in enumerate(reader.pages, 1):
        assert f"tarife/west/2010-04-01/ Seite {at} von {len(reader.pages)}" in documents.plain(page.extract_text())
    for words in ("Gültig vom 1. April bis 30. September 2010", "Preis für leichtes Heizöl", "Brennstoffkosten"):
        assert words in text
    fonts = [font.get_object()["/BaseFont"] for font in reader.pages[1]["/Resources"]["/Font"].values()]
    assert all(re.search("SourceSans3|NewCMMath", font) for font in fonts)
    spoken = "AP gleich AP 0 mal Klammer auf 0,80 mal HEL geteilt durch HEL 0 plus"
    assert any(alt.startswith(spoken) for alt in alternatives(reader.root_object["/StructTreeRoot"]))
    assert "Logo: Stadtwerke Musterstadt" in alternatives(reader.root_object["/StructTreeRoot"])


def alternatives(node):
    node = node.get_object()
    if isinstance(node, list):
        return [alt for child in node for alt in alternatives(child)]
    if not isinstance(node, dict):
        return []
    return ([node["/Alt"]] if "/Alt" in node else []) + (alternatives(node["/K"]) if "/K" in node else [])
