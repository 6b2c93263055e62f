"""What the built pages say. The figures are those of the price sheets that the example follows."""

import csv
import re
from urllib.parse import unquote, urljoin, urlsplit

import pytest


@pytest.mark.parametrize(
    ("address", "price", "figures"),
    [
        ("nord/2024-04-01", "GP", ["48,537", "57,759", "122,9", "3.020"]),
        ("nord/2024-04-01", "AP", ["72,491", "86,264", "31,072", "30,632", "166,0"]),
        ("ost/2025-01-01", "AP", ["11,65", "13,86"]),
        ("sued/2024-01-01", "AP", ["8,034", "8,596", "7 %"]),
        ("sued/2026-01-01", "MP", ["138,98", "347,46", "926,54", "1.389,81", "1.653,87"]),
        ("west/2009-10-01", "AP", ["52,89", "52,8899…", "36,63", "40,43", "40,74", "46,40", "41,57", "45,86"]),
    ],
)
def test_a_dated_page_has_the_figures_of_its_sheet(example_site, read_text, address, price, figures):
    text = read_text(example_site, f"tarife/{address}", f"#preis-{price}")
    assert [figure for figure in figures if figure not in text] == []


def test_the_total_is_the_net_sum_with_vat_taken_once(example_site, read_text):
    # (7.2491 + 0.945 + 0.216) × 1.19 = 10.008019
    panel = read_text(example_site, "tarife/nord/2024-04-01", ".panel")
    assert panel.startswith("Preis je Kilowattstunde 10,01 ct/kWh mit 19 % Umsatzsteuer")
    assert "Grundpreis 57,759 €/kW/Jahr" in panel
    assert "Summe netto 8,4101 ct" in panel


def test_business_tariffs_put_net_first(example_site, read_text):
    assert read_text(example_site, "tarife/industrie-dampf", "#preise thead") == "Preis netto brutto"
    assert read_text(example_site, "tarife/nord", "#preise thead") == "Preis brutto netto"
    assert "je Tonne Dampf" in read_text(example_site, "tarife/industrie-dampf", ".panel")


def test_the_price_sheet_explains_each_clause(example_site, read_page, read_text):
    clause = read_text(example_site, "tarife/nord", "#formel-AP")
    for words in ("Nächste Anpassung: 01.01.2027", "Marktelement", "Kostenelement (Brennstoff)", "April bis Juni 2026"):
        assert words in clause
    assert "96,4 (Juli bis September 2017; 2020 = 100)" in clause
    assert read_page(example_site, "tarife/nord").select('#formel-AP a[href*="61111-0006"]')
    assert "FW Nord Kundenstation" in read_text(example_site, "tarife/nord", "#tarif")
    assert "4,17 € 3,50 €" in read_text(example_site, "tarife/ost", "#entgelte")


def test_home_parts_tariffs_in_force_from_ended_ones(example_site, read_page, read_text):
    home = read_page(example_site)
    in_force = ("nord", "ost", "sued", "west", "dorf")
    assert [card["id"] for card in home.select(".card")] == [f"tarif-{id}" for id in in_force]
    assert "vom 1. Oktober bis 31. Dezember 2026" in read_text(example_site, "", "#tarif-sued")
    assert "endete am 31. Dezember 2020" in read_text(example_site, "tarife/industrie")


def test_the_history_names_changes_and_each_page_keeps_its_own_terms(example_site, read_page, read_text):
    history = read_text(example_site, "tarife/west/verlauf")
    assert "Umstellung der Tarifverdienste auf das Basisjahr 2015" in history
    assert "01.10.2022: Umsatzsteuer 7 % statt 19 %" in history
    assert read_page(example_site, "tarife/west/verlauf").select(".chart path")
    assert "111,1" in read_text(example_site, "tarife/west/2018-04-01", "#preis-GP")
    assert "111,1" not in read_text(example_site, "tarife/west/2018-10-01", "#preis-GP")


def test_network_losses_come_with_both_their_sources(example_site, read_text):
    assert "2025 182.400 160.100 22.300 12,2 %" in read_text(example_site, "pflichtangaben", "#netz-nord")
    assert "erneuerbarer Energien 0 %" in read_text(example_site, "pflichtangaben", "#netz-west")


def test_a_licence_that_forbids_single_values_leaves_days_and_mean(repository, example_site, read_page):
    rows = (repository / "data/series/strom-boerse.csv").read_text(encoding="utf-8").splitlines()
    column = rows[0].split(",").index("value")
    values = {row.split(",")[column].replace(".", ",") for row in rows[1:]}
    page = read_page(example_site, "tarife/sued/2026-01-01")
    entry = next(item for item in page.select("#preis-AP .legend > li") if "Börsenpreis für Strom" in item.text)
    assert "02.07.2025" in entry.text
    assert "Mittelwert: " in entry.text
    assert not re.search(r"\d,\d", entry.select_one(".lines").text)
    series = read_page(example_site, "indizes/strom-boerse")
    assert not series.select(".chart, #werte table, a[href$='.csv']")
    assert len(values & set(series.get_text(" ").split())) <= 2  # a mean may equal a day's value


def test_an_example_says_so_on_every_page_and_stays_out_of_search_engines(example_site):
    for page in example_site.rglob("*.html"):
        text = page.read_text(encoding="utf-8")
        assert 'content="noindex"' in text, page
        assert "Dieser Versorger ist erfunden" in text, page
        assert "data-until" not in text, page


@pytest.mark.parametrize("site", ["example_site", "unusual_site"])
def test_every_link_leads_somewhere_under_a_sub_path(request, site):
    site = request.getfixturevalue(site)
    pages = {page: page.read_text(encoding="utf-8") for page in site.rglob("index.html")}
    for page, text in pages.items():
        for link in set(re.findall(r'<\w+ [^<>]*?(?:href|src)="((?!https?:)[^"]*)"', text)):
            address = urlsplit(urljoin(f"/sub/{page.relative_to(site).as_posix()}", link))
            assert address.path.startswith("/sub/"), (page, link)
            target = site / unquote(address.path.removeprefix("/sub/"))
            target = target / "index.html" if target.is_dir() else target
            assert target.is_file(), (page, link)
            if address.fragment and "=" not in address.fragment:
                assert f'id="{address.fragment}"' in pages[target], (page, link)


def test_names_stay_text(unusual_site, read_text):
    for page in unusual_site.rglob("*.html"):
        assert not re.search("<script>alert|<b>Süd|<img src=x|<ROOT|<SLOT", page.read_text(encoding="utf-8")), page
    assert read_text(unusual_site, "tarife/staffel", "h1") == "=1+1 #pagebreak() <b>Süd</b>"
    assert "{{ 7 * 7 }}" in read_text(unusual_site, "indizes/gas", "h1")
    assert "<ROOT>/ <SLOT body> {0} %s" in read_text(unusual_site, "indizes/gas")


def test_a_banded_working_price_has_a_total_for_each_band(unusual_site, read_text):
    # Given as 99.00 and 90.00 EUR/MWh.
    panel = read_text(unusual_site, "tarife/staffel/2025-04-01", ".panel")
    assert "bis 50.000 kWh im Jahr 11,78 ct/kWh" in panel
    assert "über 50.000 kWh im Jahr 10,71 ct/kWh" in panel
    assert "1,79 €/Jahr je l/h" in panel
    assert "übernommen" in read_text(unusual_site, "tarife/staffel/2025-04-01", "#preis-AP")


def test_a_factor_bears_no_vat(unusual_site, read_text):
    text = read_text(unusual_site, "tarife/staffel/2026-04-01")
    assert "1,1288" in text  # 0.3 + 0.7 × 118.4 / 100
    assert "1,3433" not in text


def test_a_carried_value_and_a_row_source_are_shown(unusual_site, read_page, read_text):
    assert "August 2025 nicht veröffentlicht, Wert von Juli 2025 111,2" in read_text(
        unusual_site, "tarife/staffel/2025-10-01", "#preis-F"
    )
    for address in ("tarife/offen/2025-10-01", "indizes/umlage"):
        assert read_page(unusual_site, address).select('a[href="https://example.org/beleg"]')


def test_the_utilitys_own_index_page_joins_the_home_page(unusual_site, read_page):
    home = read_page(unusual_site)
    assert [heading.text for heading in home.select("h1")] == ["Unsere Fernwärmepreise"]
    assert home.select_one(".own h2").text == "Fragen?"


def test_the_chart_of_futures_names_each_delivery_period(example_site, read_page, repository):
    rows = csv.DictReader((repository / "data/series/erdgas-boerse.csv").read_text(encoding="utf-8").splitlines())
    deliveries = dict.fromkeys(row["delivery"] for row in rows)
    page = read_page(example_site, "indizes/erdgas-boerse")
    key = page.select(".key .line")
    assert [" ".join(each.text.split()) for each in key] == [f"{each[-1]}. Quartal {each[:4]}" for each in deliveries]
    assert [each["class"][1:] for each in key] == [path["class"] for path in page.select(".chart path")]
