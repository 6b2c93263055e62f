"""Why a price changed, and the standard cases, as the pages show them."""

from tests.support.documents import number
from tests.support.projects import bands, change, changes, price, tariff


def amount(cell):
    return number(cell.get_text().strip("±"))


def test_every_table_leads_from_the_old_price_to_the_new(example_site, read_page):
    tables = 0
    for page in sorted(example_site.glob("tarife/[nsw]*/20[12][458]-*")):
        for table in read_page(page).select("#warum table:has(.sum)"):
            old, *parts, new = map(amount, table.select("td"))
            assert old + sum(parts) == new, page
            tables += 1
    assert tables > 30


def test_sentence_then_chart_then_table_then_method(example_site, read_page, read_text):
    address = "tarife/nord/2025-04-01/"
    first = read_page(example_site, address).select_one("#warum .why")
    assert first["id"] == "warum-AP"
    assert [child.name for child in first.select(".words > *, details > *")] == ["p", "p", "summary", "figure", "table"]
    rise, fall = (first.select("rect")[index] for index in (0, -1))  # gas, and the concession
    assert (rise["x"], fall["x"]) == (first.select_one("line")["x1"], "0.0%")
    text = read_text(example_site, address, "#warum")
    for phrase in ("Der Gesamtpreis je Kilowattstunde steigt", "unverändert: Emissionspreis", "Shapley-Wert"):
        assert phrase in text


def test_a_tariffs_first_page_has_nothing_to_explain(example_site, read_page):
    assert read_page(example_site, "tarife/nord/2024-04-01/").select("#warum") == []


def test_the_sheet_keeps_the_fuel_share_after_a_change_of_vat(fwpub, make_project, read_text):
    root = make_project(tariff(x="{series: m, role: fuel}", adjusts="yearly", valid_from="2023-01-01"))
    assert fwpub("-C", root, "build", "--documents", "none", "--on", "2024-05-01").exit_code == 0
    sheet, dated = (read_text(root / "site", f"tarife/t/{day}", "#warum") for day in ("", "2024-04-01"))
    assert sheet.index("Umsatzsteuer steigt") < sheet.index("zum 1. Januar 2024") < sheet.index("beträgt 100,0 %")
    assert "der Nettopreis bleibt gleich" in dated
    assert "Brennstoff" not in dated


def test_standard_cases_that_the_tariff_has_a_price_for(fwpub, make_project, read_text):
    load = price("N", "G", unit="EUR/kW/a", bands=bands("{up_to: 100, N: 36}", "{up_to: 500, N: 18}"))
    root = make_project(tariff("100", load))
    assert fwpub("-C", root, "build", "--documents", "none", "--on", "2024-05-01").exit_code == 0
    # At 1,800 hours a year, 36 EUR/kW add 2 ct/kWh to the 10: (10 + 2) × 1.19 and (10 + 1) × 1.19.
    assert read_text(root / "site", "tarife/t/", "#beispiele tbody") == (
        "Einfamilienhaus 15 kW, 27.000 kWh 14,28 ct/kWh 3.855,60 € "
        "Mehrfamilienhaus 160 kW, 288.000 kWh 13,09 ct/kWh 37.699,20 €"
    )


def test_a_removed_price_is_named_and_not_put_down_to_the_adjustment(fwpub, make_project, read_text):
    rest = price("5", "Q") + price("7", "R", name="Umlage") + changes(change("prices: {R: null}", "2024-08-01"))
    root = make_project(tariff(rest=rest))
    assert fwpub("-C", root, "build", "--documents", "none", "--on", "2024-08-15").exit_code == 0
    sheet, adjusted = (read_text(root / "site", f"tarife/t/{day}", "#warum") for day in ("", "2024-07-01"))
    assert "Ab 1. August 2024 entfällt: Umlage." in sheet
    assert "Gesamtpreis je Kilowattstunde sinkt zum 1. August 2024 um 22,5 % von 3,69 auf 2,86 ct/kWh" in sheet
    # (16 + 12) and (19 + 12) EUR/MWh, each with 19 %.
    assert "Gesamtpreis je Kilowattstunde steigt zum 1. Juli 2024 um 10,8 % von 3,33 auf 3,69 ct/kWh" in adjusted


def test_the_utilitys_own_cases_replace_the_standard_ones(fwpub, make_project, read_text):
    utility = "format: 1\nname: Werke\ncases: [{name: Reihenhaus, kw: 7.5, kwh: 9000}]\n"
    root = make_project(tariff("100", price("36", "G", unit="EUR/kW/a")) | {"data/utility.yaml": utility})
    assert fwpub("-C", root, "build", "--documents", "none", "--on", "2024-05-01").exit_code == 0
    # (900 + 270) × 1.19
    expected = "Reihenhaus 7,5 kW, 9.000 kWh 15,47 ct/kWh 1.392,30 €"
    assert read_text(root / "site", "tarife/t/", "#beispiele tbody") == expected
