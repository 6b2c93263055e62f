import re
import subprocess

from pypdf import PdfReader


def test_a_long_compound_stays_within_the_margins_of_the_pdf(works, program):
    word = "Fernwärmeversorgungsanschlussleistungsbereitstellungsentgelt"
    works.edit("data/tariffs/t.yaml", "name: Stadt", f"name: {word}")
    works.run("build", "--documents", "current")
    command = [program("pdftotext"), "-bbox", "-enc", "UTF-8", works.site / "tarife/t/2024-04-01/preisblatt.pdf", "-"]
    boxes = subprocess.check_output(command).decode()
    right_edges = [float(edge) for edge in re.findall(r'xMax="([\d.]+)"', boxes)]
    assert 500 < max(right_edges) < 550  # A4 is 595 points wide


def test_a_group_of_fees_has_its_heading_on_each_page_that_it_runs_over(works):
    fees = "".join(f"  f{n}: {{name: Gang {n}, group: Sperrungen, net: 5}}\n" for n in range(50))
    works.edit("data/tariffs/t.yaml", "fees:\n", f"fees:\n{fees}  z: {{name: Prüfung, group: Zähler, net: 9}}\n")
    pages = pages_of(works)
    assert ["Sperrungen" in page for page in pages] == ["Gang" in page for page in pages]
    assert sum("Gang" in page for page in pages) > 1


def pages_of(works):
    works.run("build", "--documents", "current")
    return [page.extract_text() for page in PdfReader(works.site / "tarife/t/2024-04-01/preisblatt.pdf").pages]


def test_bands_have_their_price_s_name_on_each_page_that_they_run_over_and_on_no_other(works):
    rows = ", ".join(f"{{name: Größe {n}, M_0: {n + 1}}}" for n in range(40))
    fixed = "unit: EUR/a, adjusts: never, round: 2"
    prices = f"  M: {{name: Messpreis, {fixed}, formula: M_0, bands: {{mode: choice, rows: [{rows}]}}}}\n"
    prices += "".join(f"  P{n}: {{name: Posten {n}, {fixed}, formula: 1}}\n" for n in range(45))
    works.edit("data/tariffs/t.yaml", "fees:\n", f"{prices}fees:\n")
    tables = [page.partition("Gültig brutto netto Einheit")[2] for page in pages_of(works)[:3]]
    assert [("Messpreis" in each, "Größe" in each, "Posten" in each) for each in tables] == [
        (True, True, False),
        (True, True, True),
        (False, False, True),
    ]


def test_the_pdf_says_whom_a_closed_tariff_is_for_and_that_zones_add_up(works):
    assert not re.search("Bestandskunden|Anteil", pages_of(works)[0])
    bands = "{mode: zone, by: kwh, rows: [{up_to: 20000, Z_0: 2}, {Z_0: 1}]}"
    zoned = f"  Z: {{name: Zonenpreis, unit: ct/kWh, adjusts: never, round: 2, formula: Z_0, bands: {bands}}}\n"
    works.edit("data/tariffs/t.yaml", "fees:\n", f"{zoned}listing: closed\nfees:\n")
    front = " ".join(pages_of(works)[0].split())
    for words in ("Nur für Bestandskunden", "für den Anteil bis 20.000", "nicht für die ganze Menge"):
        assert words in front
