"""The pages through a tariff's life. The working price is 11.00, 12.00, 13.00 and 14.00 from April 2025 on."""

TARIFF = "data/tariffs/stadt.yaml"
GAS = "data/series/gas.csv"
SHEET, OCTOBER = "tarife/stadt", "tarife/stadt/2025-10-01"


def test_one_index_value_changes_its_page_and_no_earlier_one(small):
    small.build()
    before = small.files()
    assert "15,47 ct/kWh" in small.text(SHEET, ".panel")
    small.edit(GAS, "2025-09,131", "2025-09,134")
    small.build()
    assert "15,59 ct/kWh" in small.text(SHEET, ".panel")  # 13.10 × 1.19
    assert "393 ÷ 3 = 131" in small.text(OCTOBER)
    assert small.files()["tarife/stadt/2025-07-01/index.html"] == before["tarife/stadt/2025-07-01/index.html"]


def test_a_price_without_data_stands_beside_the_last_known_one_and_the_last_total(small):
    assert "[missing-data]" in small.build(on="2026-04-02", exit_code=1).stderr
    small.build("--allow-pending", on="2026-04-02")
    assert small.text(SHEET, ".working") == (
        "Preis je Kilowattstunde wird ermittelt "
        "Zuletzt, vom 1. Januar bis 31. März 2026: 16,66 ct/kWh mit 19 % Umsatzsteuer"
    )
    assert "galt bis 31.03.2026: 16,66 ct/kWh brutto, 14,00 netto" in small.text(SHEET)
    assert "zuletzt 01.01.2026 bis 31.03.2026 16,66" in small.text(SHEET, "#preise")
    assert "Zuletzt, vom 1. Januar bis 31. März 2026: 16,66" in small.text("", ".card")


def test_published_only_hides_what_has_no_record(small):
    small.run("publish", on="2025-07-02")
    small.build("--published-only")
    assert "wird ermittelt" in small.text(SHEET, ".working")
    assert not any(b"13,00" in content or b"15,47" in content for content in small.files().values())
    assert "Veröffentlicht am 2. Juli 2025" in small.text("tarife/stadt/2025-07-01", ".lead")


def test_a_period_to_come_appears_only_once_it_is_published(small):
    small.build()
    assert not (small.site / "tarife/stadt/2026-01-01").exists()
    small.run("publish", "--through", "2026-01-01")
    small.build()
    assert "15,47" in small.text(SHEET, ".working")
    assert "Neue Preise ab 01.01.2026" in small.text(SHEET)
    assert "Neue Preise ab 01.01.2026" in small.text("")
    assert "gelten erst ab 01.01.2026" in small.text("tarife/stadt/2026-01-01")


def test_a_tariff_to_come_appears_only_once_it_is_published(small):
    small.build(on="2025-03-01")
    assert "Stadtwärme" not in small.text("")
    small.run("publish", "--through", "2025-04-01", on="2025-03-01")
    small.build(on="2025-03-01")
    assert "Künftige Tarife Stadtwärme Preise ab 1. April 2025" in small.text("")
    assert "gilt erst ab 01.04.2025" in small.text(SHEET)


def test_provisional_values_are_marked(unusual_site, read_text):
    assert "Vorläufig: " in read_text(unusual_site, "tarife/staffel")
    assert "März 2026 vorläufig 119,1" in read_text(unusual_site, "tarife/staffel/2026-04-01", "#preis-F")
    assert "vorläufig" not in read_text(unusual_site, "tarife/staffel/2026-01-01").lower()


def test_a_kept_revision_leaves_price_and_values_as_published(small):
    small.run("publish")
    small.edit(GAS, "2025-09,131", "2025-09,134")
    small.run("keep", "stadt", "--reason", "Der Vertrag nennt den ersten Wert", on="2025-11-20")
    small.build(on="2025-11-20")
    assert "September 2025 131 " in small.text(OCTOBER)
    assert "(entschieden am 20.11.2025). Grund: Der Vertrag nennt den ersten Wert." in small.text(OCTOBER)
    assert "Grund:" not in small.text("tarife/stadt/2025-07-01")


def test_a_withdrawn_tariff_keeps_its_addresses_and_shows_no_price(small):
    small.run("publish")
    small.run("withdraw", "stadt", "--reason", "Nur ein Entwurf")
    (small.root / TARIFF).unlink()
    small.write("data/utility.yaml", "format: 1\nname: Testwerke\noutlook: true\n")
    small.build()
    for address in (SHEET, OCTOBER, "tarife/stadt/verlauf", "tarife/stadt/ausblick"):
        assert "Grund: Nur ein Entwurf." in small.text(address)
        assert "ct/kWh" not in small.text(address)
    assert small.text("", ".tariffs") == "Beendete Tarife Stadtwärme zurückgezogen am 15.11.2025"


def test_a_concession_shows_both_figures(small):
    small.extend("concessions: [{price: AP, from: 2025-11-01, until: 2025-11-30, cap: 12.50, reason: Bremse}]")
    small.build()
    assert "Die Preisformel ergibt 15,47 ct/kWh, Sie zahlen 14,88 ct/kWh (beides brutto)" in small.text(SHEET)
    assert "14,88" in small.text(SHEET, ".working")  # 14.875, a tie
    assert "Nachlass" not in small.text(OCTOBER)
    assert "Nachlass beginnt: Arbeitspreis" in small.text("tarife/stadt/verlauf")


def test_a_change_between_two_dates_is_named_where_it_first_counts(small):
    small.extend(
        "changes:\n"
        "  - {from: 2025-08-15, kind: rebasing, reason: Neue Basis, inputs: {G: {base: 104}}}\n"
        "  - {from: 2025-11-01, kind: agreement, reason: Umbenannt, name: Citywärme}"
    )
    small.build()
    assert "Neue Basis" not in small.text("tarife/stadt/2025-07-01")
    assert "Neue Basis" in small.text(OCTOBER)
    assert "Umbenannt" in small.text("tarife/stadt/verlauf", "#aenderungen")
    assert small.text(SHEET, "h1") == "Citywärme"
    assert small.text(OCTOBER, "h1").startswith("Citywärme")  # the same sheet
    assert small.text("tarife/stadt/2025-07-01", "h1").startswith("Stadtwärme")


def test_forbidding_single_values_later_also_hides_the_published_ones(small):
    small.run("publish")
    small.edit("data/series/gas.yaml", "kind:", "republish: false\nkind:")
    small.build()
    assert "September 2025 Mittelwert: 130" in small.text(OCTOBER)
    assert "129" not in small.text(OCTOBER) + small.text("indizes/gas")


def test_a_withdrawn_tariff_is_found_by_the_name_on_the_bill(small, read_page):
    small.extend("aliases: [FW Mitte]")
    small.run("publish")
    small.run("withdraw", "stadt", "--reason", "Nur ein Entwurf")
    (small.root / TARIFF).unlink()
    small.build()
    assert [each["data-names"] for each in read_page(small.site).select("[data-names]")] == ["Stadtwärme FW Mitte"]
