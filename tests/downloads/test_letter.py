"""The letter to customers. The house takes 27,000 kWh a year."""

import re

import docx
import pytest
from pypdf import PdfReader

from tests.support import odd_project
from tests.support.libreoffice import convert
from tests.support.projects import TARIFF, concessions, edited, price, reading, tariff

RISE = reading("monthly", "period,value 2024-04,100 2024-07,110", "at: 0, role: fuel", valid_from="2024-04-01")


@pytest.fixture
def letter(fwpub, make_project):
    def write(files, on, published=(), name="t"):
        root = make_project({"mkdocs.yml": "site_name: W\nsite_url: https://werke.example/\n"} | files)
        for day in published:
            assert fwpub("-C", root, "publish", "--on", day).exit_code == 0
        run = fwpub("-C", root, "notice", name, "--out", root / "brief.docx", "--on", on)
        assert (run.exit_code, run.stdout) == (0, ""), run.stderr
        document = docx.Document(root / "brief.docx")
        rows = [" | ".join(cell.text for cell in row.cells) for table in document.tables for row in table.rows]
        return "\n".join([*(each.text for each in document.paragraphs), *rows]).replace("\xa0", " ")

    return write


def says(text, *parts):
    assert [part for part in parts if part not in text] == [], text


def test_prices_euros_fuel_share_and_address_but_no_method(letter):
    text = letter(RISE, "2024-07-01", ["2024-07-01"])
    says(
        text,
        "Preis | €/MWh | 119,00 (100,00) | 130,90 (110,00)",
        "3.534,30 € brutto statt 3.213,00 € zu den bisherigen. Das sind 321,30 € mehr im Jahr oder etwa 26,78 €",
        "beträgt 100,0 %",
        "https://werke.example/tarife/t/2024-07-01/",
    )
    assert not any(word in text for word in ("Shapley", "Entwurf"))


def test_a_first_sheet_that_is_not_published_compares_nothing_and_is_a_draft(letter):
    text = letter(RISE, "2024-04-01")
    says(text, "Entwurf", "zu diesen Preisen 3.213,00 € brutto.")
    assert "bisher" not in text


def test_a_business_reads_net_and_an_internal_tariff_has_no_address(letter):
    files = edited(RISE, "inputs:", "audience: business\nlisting: internal\ninputs:")
    text = letter(files, "2024-07-01")
    says(text, "110,00 (130,90)", "118.800,00 € netto statt 108.000,00 €")
    assert "werke.example" not in text


def test_a_concession_is_not_passed_off_as_a_years_saving(letter):
    files = RISE | {TARIFF: RISE[TARIFF] + concessions("price: P, from: 2024-05-01, until: 2024-05-31, percent: 10}")}
    says(letter(files, "2024-05-01"), "321,30 € weniger", "als gälte er das ganze Jahr", "bis zum 31. Mai 2024")


def test_a_gross_price_stays_when_vat_changes(letter):
    text = letter(tariff("7.5", unit="ct/kWh", adjusts="never", basis="gross"), "2024-04-01")
    says(text, "7,50 (7,01) | 7,50 (6,30)", "2.025,00 € brutto, genauso viel", "von 7 % auf 19 %")
    assert "ändern sich die folgenden Preise" not in text


def test_a_price_with_a_rate_of_its_own_is_named_with_it(letter):
    water = price("X / 10", "W", name="Wasser", unit="EUR/a", vat="reduced")
    text = letter(RISE | {TARIFF: RISE[TARIFF] + water}, "2024-07-01")
    says(text, "10,70 (10,00) | 11,77 (11,00)", "3.546,07 € brutto")
    assert re.search(r"19 % Umsatzsteuer.*(Wasser.*7 %|7 %.*Wasser)", text)


def test_a_season_moves_the_price_and_not_the_year(letter):
    seasons = "{05-01: {N: 12}, 10-01: {N: 6.8}}"
    files = tariff("N", unit="ct/kWh", adjusts="never", seasons=seasons, valid_from="2024-05-01")
    says(
        letter(files, "2024-10-01"),
        "14,28 (12,00) | 8,09 (6,80)",
        "2.368,62 € brutto, genauso viel",
        "aller Jahreszeiten",
    )


def test_users_text_stays_text(letter):
    assert odd_project.NAME in letter(odd_project.FILES, "2024-05-01", name="odd")


def test_each_letter_of_the_example_is_one_page(fwpub, repository, program, tmp_path):
    assert fwpub("-C", repository, "notice", "--all", "--on", "2026-01-01", "--out", tmp_path / "b.docx").exit_code == 0
    convert(program("soffice", "libreoffice"), [tmp_path / "b.docx"], "pdf", tmp_path)
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "b.pdf").pages]
    assert len(pages) > 3
    assert all("Sehr geehrte" in page and "freundlichen Grüßen" in page for page in pages)
    (village,) = (page for page in pages if "Musterdorf" in page)
    says(village, "Abschlagspreis", "endgültig 11,48")
