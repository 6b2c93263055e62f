"""The head of a sheet: the trend, its main cause and the next date. Gas goes from 120 to 130 on 1 October."""

import pytest

TARIFF, SHEET = "data/tariffs/stadt.yaml", "tarife/stadt"
LEVY = "  UP: {name: Umlage, unit: EUR/MWh, adjusts: never, formula: 20, round: 2}\n  GP:"
NEW_PRICE = "{name: Speicher, unit: ct/kWh, adjusts: never, formula: 3, round: 2}"


@pytest.mark.parametrize(
    ("edit", "trend", "cause"),
    [
        ("", "+7,1 %", "Wichtigster Grund ist der höhere Wert für „Gasindex“."),
        # 5 EUR/MWh more are half of the gas's 1 ct/kWh, and 15 are more than it.
        ("changes: [{from: 2025-10-01, prices: {UP: {formula: 25}}}]", "+10,7 %", "Wert für „Gasindex“."),
        ("changes: [{from: 2025-10-01, prices: {UP: {formula: 35}}}]", "+17,9 %", "Bedingungen bei „Umlage“."),
        ("concessions: [{price: AP, from: 2025-10-01, until: 2025-12-31, minus: 2}]", "−7,1 %", "der Nachlass auf"),
        ("concessions: [{price: AP, from: 2025-07-01, until: 2025-09-30, minus: 2}]", "+25,0 %", "Ende des Nachlasses"),
        (f"changes: [{{from: 2025-10-01, prices: {{SP: {NEW_PRICE}}}}}]", "+28,6 %", "„Speicher“ kommt hinzu."),
        ("changes: [{from: 2025-10-01, prices: {UP: null}}]", "−7,1 %", None),
    ],
)
def test_the_main_cause_is_the_largest_push_in_the_direction_of_the_change(small, edit, trend, cause):
    small.edit(TARIFF, "  GP:", LEVY)
    small.extend(edit)
    small.build()
    assert small.text(SHEET, ".trend") == f"{trend} zum 1. Oktober 2025"
    gist = small.text(SHEET, ".gist")
    assert cause in gist if cause else "Grund" not in gist


def test_vat_is_named_where_it_outweighs_the_formula(small):
    small.edit(TARIFF, "  GP:", LEVY)
    small.write("data/series/vat.csv", "from,until,value\n2025-01-01,2025-09-30,7\n2025-10-01,open,19\n")
    small.build()
    # 12 % of 14 ct are 1.68 ct, and the gas adds 1.19.
    assert small.text(SHEET, ".gist").endswith("Wichtigster Grund: Die Umsatzsteuer steigt von 7 % auf 19 %.")


def test_the_next_date_says_whether_it_is_an_adjustment(small):
    small.build()
    assert small.text(SHEET, ".next") == "Nächste Anpassung am 1. Januar 2026"
    small.extend("concessions: [{price: AP, from: 2025-11-01, until: 2025-11-30, minus: 1}]")
    small.build()
    assert small.text(SHEET, ".next") == "Nächste Änderung am 1. Dezember 2025"


def test_zones_do_not_read_as_tiers(unusual_site, read_text):
    for address, selector in (("", "#tarif-staffel"), ("tarife/staffel", ".working")):
        text = read_text(unusual_site, address, selector)
        assert "für den Anteil über 50.000 kWh im Jahr" in text
        assert "Jeder Preis gilt nur für seinen Anteil, nicht für die ganze Menge." in text


def test_a_first_price_that_only_vat_has_moved_gets_one_true_account(example_site, read_page):
    (price,) = (
        each
        for each in read_page(example_site, "tarife/west").select(".why")
        if "April 2024" in each.text.replace("\u00a0", " ")
    )
    assert "der Nettopreis bleibt gleich" in price.text
    assert "erste Preis" not in price.text


def test_a_document_is_saved_under_the_name_of_its_tariff_and_day(example_site, read_page):
    link = read_page(example_site, "tarife/nord").select_one("a[href$='preisblatt.pdf']")
    assert link["download"] == "preisblatt-nord-2026-10-01.pdf"
