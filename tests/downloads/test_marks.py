"""The downloads through a tariff's life: provisional, pending, published ahead, corrected and withdrawn."""

import json

import jsonschema

from tests.support.documents import feed, pdf_text, price_list, table, workbook_text
from tests.support.projects import TARIFF, months

VALUES = "data/series/m.csv"


def said(works, day, *words):
    """Checks the PDF, the workbook and the feed's entry for a day."""
    folder = works.site / "tarife/t" / day
    [entry] = [entry for entry in feed(works.site).entries if day in entry.link]
    texts = [pdf_text(folder / "preisblatt.pdf"), workbook_text(folder / "berechnung.xlsx"), entry.summary]
    for text in texts:
        assert all(word in " ".join(text.split()) for word in words), text
    return " ".join(texts)


def row(works, since):
    """The row of preise.json, which preise.csv must repeat."""
    prices = price_list(works.site)
    jsonschema.validate(prices, json.loads((works.site / "preise.schema.json").read_bytes()))
    [found] = [each for each in prices["prices"] if each["since"] == since]
    [line] = [each for each in table(works.site / "tarife/t/verlauf/preise.csv") if each["since"] == since]
    assert {key: line[key] or None for key in found} == found
    return found


def test_a_provisional_price(works):
    works.write(VALUES, "period,value,status\n2023-12,12,\n2024-03,15,provisional\n")
    works.run("build")
    said(works, "2024-04-01", "Vorläufig: Arbeitspreis", "vorläufig")
    assert row(works, "2024-04-01")["status"] == "provisional"
    assert "orläufig" not in said(works, "2024-01-01")


def test_a_pending_price_has_no_amount_and_names_the_last_known_one(works):
    works.run("build", "--allow-pending", "--documents", "current", on="2024-10-15")
    said(works, "2024-10-01", "Arbeitspreis: wird ermittelt", "galt bis 30.09.2024: 21,42")
    assert [row(works, "2024-10-01")[key] for key in ("status", "net", "gross")] == ["pending", None, None]


def test_published_only_keeps_an_unrecorded_price_out_of_every_download(works):
    works.run("publish", on="2024-01-02")
    works.run("build", "--published-only")
    assert "17,85" not in said(works, "2024-04-01", "wird ermittelt")
    assert row(works, "2024-04-01")["net"] is None


def test_a_price_to_come_is_there_only_once_it_is_published(works):
    works.run("build", "--documents", "none")
    assert [each["since"] for each in price_list(works.site)["prices"]] == ["2024-01-01", "2024-04-01"]
    works.run("publish", "--through", "2024-07-01")
    works.run("build", "--documents", "current")
    said(works, "2024-07-01", "vom 1. Juli bis 30. September 2024")
    assert row(works, "2024-07-01")["gross"] == "21.42"
    assert feed(works.site).entries[0].published == "2024-05-15T00:00:00Z"


def test_a_correction_shows_and_updates_its_entry_under_the_same_id(works):
    works.run("publish")
    works.run("build", "--documents", "none")
    before = feed(works.site).entries
    works.edit(VALUES, "2024-03,15", "2024-03,16")
    works.edit(TARIFF, "name: Stadt", "name: Neustadt")
    works.write("mkdocs.yml", "site_name: W\nsite_url: https://example.org/w/\n")
    works.run("correct", "t", "--from", "2024-04-01", "--reason", "Tippfehler", on="2024-06-03")
    works.run("build", on="2024-06-20")
    said(works, "2024-04-01", "am 03.06.2024 berichtigt", "bisher 17,85", "richtig ist 19,04", "Tippfehler")
    assert (row(works, "2024-04-01")["corrected_on"], row(works, "2024-01-01")["corrected_on"]) == ("2024-06-03", None)
    after = feed(works.site).entries
    assert [entry.id for entry in after] == [entry.id for entry in before]
    assert [entry.updated[:10] for entry in after] == ["2024-06-03", "2024-05-15"]


def test_a_date_that_a_correction_took_away_keeps_its_files(works):
    works.run("publish", on="2024-08-01")
    works.edit(TARIFF, "quarterly", "yearly")
    works.run("correct", "t", "--from", "2024-01-01", "--reason", "Falscher Takt", on="2024-08-01")
    works.run("build", on="2024-08-01")
    assert "wurden berichtigt" in pdf_text(works.site / "tarife/t/2024-07-01/preisblatt.pdf")


def test_a_withdrawn_tariffs_files_give_the_reason_and_no_price(works):
    works.run("publish")
    works.run("withdraw", "t", "--reason", "Nie angeboten")
    works.run("build")
    folder = works.site / "tarife/t"
    for text in (
        pdf_text(folder / "2024-04-01/preisblatt.pdf"),
        workbook_text(folder / "2024-04-01/berechnung.xlsx"),
        (folder / "verlauf/preise.csv").read_text(encoding="utf-8"),
        (works.site / "preise.json").read_text(encoding="utf-8"),
        feed(works.site).entries[0].summary,
    ):
        assert "Nie angeboten" in text
        assert "17.85" not in text.replace(",", ".")


def test_a_fee_has_one_row_until_its_amount_changes(works):
    works.edit(TARIFF, "fees:", "changes:\n  - {from: 2024-05-01, fees: {m: {net: 4}}}\nfees:")
    works.run("build", "--documents", "none")
    rows = [(each["since"], each["until"], each["gross"]) for each in price_list(works.site)["fees"]]
    assert rows == [("2024-01-01", "2024-04-30", "4.17"), ("2024-05-01", "2024-06-30", "4.76")]


def test_a_series_download_holds_the_rows_of_its_file(works):
    works.run("build", "--documents", "none")
    rows = [f"{each['period']},{each['value']}" for each in table(works.site / "indizes/m/werte.csv")]
    assert rows == months(without="2024-09").split()[1:]


def test_a_note_longer_than_a_page_is_printed_to_its_end(works):
    works.edit(TARIFF, "net: 3.50", f"net: 3.50, note: {'Wort ' * 1500}Schluss")
    works.run("build", "--documents", "current")
    text = pdf_text(works.site / "tarife/t/2024-04-01/preisblatt.pdf")
    assert "Wort Schluss" in text.partition("Seite 1 von")[2]


def test_what_typst_refuses_is_a_finding_and_leaves_no_site(works):
    works.edit("data/series/m.yaml", "kind", f"source: {{url: 'https://example.org/{'x' * 9000}'}}\nkind")
    assert "preisblatt.pdf ließ sich nicht setzen" in works.run("--lang", "de", "build", exit_code=1).stderr
    assert not works.site.exists()
