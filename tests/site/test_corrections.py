"""What customers read after a correction. The working price is 11.00, 12.00 and 13.00 from April 2025 on."""

import csv
import json

import feedparser
import pytest
from pypdf import PdfReader

TARIFF, GAS = "data/tariffs/stadt.yaml", "data/series/gas.csv"
SHEET, HISTORY = "tarife/stadt", "tarife/stadt/verlauf"
APRIL, JULY, OCTOBER = (f"tarife/stadt/2025-{month}-01" for month in ("04", "07", "10"))


@pytest.fixture
def published(small):
    for day in ("2025-04-01", "2025-07-01", "2025-10-01"):
        small.run("publish", on=day)
    small.today = "2025-11-20"
    return small


def correct(works, start, *scope, documents="none"):
    run = works.run("correct", "stadt", "--from", start, *scope, "--reason", "Tippfehler")
    works.run("build", "--published-only", "--documents", documents)
    return run.stdout


def entries(works):
    return {each.link.removeprefix("./"): each for each in feedparser.parse(works.site / "feed.xml").entries}


def test_a_notice_gives_days_old_and_new_gross_first_in_every_output(published):
    published.edit(GAS, "2025-09,131", "2025-09,134")
    correct(published, "2025-10-01", "--price", "AP", documents="current")
    notice = (
        "Arbeitspreis vom 1. Oktober bis 31. Dezember 2025: bisher 15,47 ct/kWh brutto (13,00 netto), "
        "richtig ist 15,59 ct/kWh brutto (13,10 netto). Grund: Tippfehler."
    )
    pdf = PdfReader(next((published.site / OCTOBER).glob("*.pdf"))).pages[0].extract_text()
    texts = [*map(published.text, (SHEET, OCTOBER, HISTORY)), pdf, entries(published)[f"{OCTOBER}/"].summary]
    assert all(notice.replace(" ", "") in "".join(text.split()) for text in texts)
    assert "berichtigt" not in published.text(JULY)
    (corrected,) = json.loads((published.site / "preise.json").read_bytes())["corrections"]
    (moved,) = corrected["differences"]
    fields = ("since", "until", "old_gross", "new_gross")
    assert [moved[field] for field in fields] == ["2025-10-01", "2025-12-31", "15.47", "15.59"]


def test_a_business_reads_the_net_first(small):
    small.edit(TARIFF, "valid_from", "audience: business\nvalid_from")
    small.run("publish")
    small.edit(GAS, "2025-09,131", "2025-09,134")
    correct(small, "2025-10-01")
    assert "bisher 13,00 ct/kWh netto (15,47 brutto), richtig ist 13,10 ct/kWh netto" in small.text(SHEET)


def test_periods_that_vanish_keep_their_addresses_entries_and_old_prices(published):
    published.build("--published-only")
    before = entries(published)
    published.edit(TARIFF, "adjusts: quarterly", "adjusts: [04-01]")
    correct(published, "2025-04-01", "--price", "AP")
    for address, old in ((JULY, "14,28 ct/kWh brutto (12,00 netto)"), (OCTOBER, "15,47 ct/kWh brutto (13,00 netto)")):
        sentence = f"bisher {old}, richtig ist 13,09 ct/kWh brutto (11,00 netto)"
        entry = entries(published)[f"{address}/"]
        assert sentence in published.text(address)
        assert (sentence in " ".join(entry.summary.split()), entry.id) == (True, before[f"{address}/"].id)
    assert "bleiben gleich" not in published.text(SHEET)
    rows = list(csv.DictReader((published.site / HISTORY / "preise.csv").read_text(encoding="utf-8-sig").splitlines()))
    (row,) = (row for row in rows if row["price"] == "AP")
    assert (row["net"], row["corrected_on"], "bisher 15,47" in row["note"]) == ("11.00", "2025-11-20", True)


def test_todays_sheet_names_and_links_an_earlier_period(published, read_page):
    published.edit(GAS, "2025-06,121", "2025-06,124")
    correct(published, "2025-07-01", "--price", "AP")
    text = published.text(SHEET)
    assert "Arbeitspreis vom 1. Juli bis 30. September 2025: bisher 14,28 ct/kWh brutto (12,00 netto)" in text
    assert "bleiben gleich" not in text
    assert read_page(published.site, SHEET).select(f'.correction a[href$="{JULY}/"]')
    assert "Verglichen wird mit dem Preis davor, wie er am 20.11.2025 berichtigt wurde." in text


def test_a_concession_from_november_leaves_october_alone(published):
    published.extend("concessions: [{price: AP, from: 2025-11-01, percent: 10}]")
    correct(published, "2025-10-01")
    assert "berichtigt" not in published.text(OCTOBER)
    november = published.text("tarife/stadt/2025-11-01")
    assert (
        "vom 1. November bis 31. Dezember 2025: bisher 15,47 ct/kWh brutto (13,00 netto), richtig ist 13,92" in november
    )
    assert "Veröffentlicht am 20. November 2025" in november


@pytest.mark.parametrize(
    ("old", "new", "sentence"),
    [
        ("EUR/a", "EUR/month", "bisher 238,00 €/Jahr brutto (200,00 netto), richtig ist 238,00 €/Monat brutto"),
        ("net: 50.00", "net: 50.00, vat: none", "bisher 59,50 € brutto (50,00 netto) bei 19 % Umsatzsteuer, richtig"),
        ("net: 50.00", "gross: 47.60", "bisher 59,50 € brutto (50,00 netto), richtig ist 47,60 € brutto (40,00 netto)"),
        ("sperre: {name: Sperrung", "brief: {name: Brief", "Sperrung ab 1. April 2025: bisher 59,50 €"),
        ("valid_from", "min_kw: 10\nvalid_from", "Abrechnungsregeln"),
    ],
    ids=["unit", "VAT of a fee", "fee stated gross", "fee deleted", "minimum load"],
)
def test_whatever_moved_is_named(published, old, new, sentence):
    published.edit(TARIFF, old, new)
    assert "No figure moves" not in correct(published, "2025-04-01")
    assert sentence in published.text(SHEET)


def test_a_moved_band_limit_is_named(small):
    small.edit(TARIFF, "formula: 200,", "formula: P, bands: {mode: tier, rows: [{up_to: 10, P: 200}, {P: 300}]},")
    small.run("publish")
    small.edit(TARIFF, "up_to: 10", "up_to: 15")
    correct(small, "2025-04-01", "--price", "GP")
    assert "für bis 10 kW, richtig ist 238,00 €/Jahr brutto (200,00 netto) für bis 15 kW" in small.text(SHEET)


def test_a_retroactive_vat_law_shows_as_such_once_it_is_confirmed(published):
    published.edit(TARIFF, "  GP:", "  U: {name: Umlage, unit: ct/kWh, adjusts: never, formula: 0, round: 2}\n  GP:")
    correct(published, "2025-04-01", "--price", "U")
    published.write("data/series/vat.csv", "from,until,value\n2025-11-01,open,7\n")
    published.build("--published-only")
    assert "15,47" in published.text(SHEET, ".panel")
    published.today = "2025-11-21"
    correct(published, "2025-11-01", "--billing")
    assert "13,91" in published.text(SHEET, ".panel")  # 13.00 × 1.07
    notice = (
        published.text(SHEET).partition("Umsatzsteuer am 21.11.2025 rückwirkend geändert")[2].partition("Grund:")[0]
    )
    assert "bei 19 % Umsatzsteuer, richtig ist 13,91 ct/kWh brutto (13,00 netto) bei 7 % Umsatzsteuer" in notice
    assert "Umlage" not in notice


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("data/series/vat.csv", "from,until,value\n2025-12-01,open,7\n"),
        (None, "concessions: [{price: AP, from: 2025-12-01, percent: 10}]"),
    ],
)
def test_a_sheet_within_a_period_has_its_own_day_of_publication(published, file, text):
    published.write(file, text) if file else published.extend(text)
    published.run("publish")
    published.build("--published-only", on="2025-12-02")
    assert "Veröffentlicht am 20. November 2025" in published.text("tarife/stadt/2025-12-01", ".lead")
    assert "Veröffentlicht am 1. Oktober 2025" in published.text(OCTOBER, ".lead")
