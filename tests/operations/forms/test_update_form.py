"""The form for values and changes: what it asks, what its upload writes, and what it refuses."""

import re
import zipfile
from datetime import datetime

import openpyxl
import pytest

from fwpub.model import limits
from fwpub.project import load_project
from tests.support.forms import Clerk

APRIL = {"2026-01": "110,0", "2026-02": "120,0", "01.04.2026": "0,250"}
HOSTILE = '=1+1 # "x": [a, {b}] & *c !d \\ </r>'


def april(clerk):
    return clerk.answer_each("Werte", lambda line: {"Wert": APRIL[line["Zeitraum"]]})


def comments(text):
    return re.findall(r"#.*", text)


def test_it_asks_for_exactly_what_the_next_adjustment_lacks(desk):
    clerk = desk.form()
    lines = clerk.lines("Werte")
    assert [(each["Reihe"], each["Zeitraum"]) for each in lines] == [
        ("gas", "2026-01"),
        ("gas", "2026-02"),
        ("umlage", "01.04.2026"),
    ]
    assert lines[0]["Zuletzt bekannt"] == "2025-12: 101,0; 2025-11: 100,0"
    assert lines[2]["Gültig bis"] == "30.06.2026"
    assert clerk.book["Werte"]["G2"].hyperlink.target == "https://amt.example/reihe"
    desk.upload(april(clerk))
    assert desk.nets("2026-04-01")["AP"] == "11.75"  # 10 × 115/100 + 0.25
    assert desk.text("series/umlage.csv").endswith("2026-04-01,2026-06-30,0.250\n")
    assert desk.form().lines("Werte") == []


@pytest.mark.parametrize("flags", [(), ("--tariff",)])
def test_headings_are_locked_and_cells_have_help_and_lists(desk, flags):
    book = desk.form(*flags).book
    assert all(sheet.protection.sheet for sheet in book)
    assert all(cell.protection.locked for cell in book["Werte"][1])
    rules = [rule for sheet in book for rule in sheet.data_validations.dataValidation]
    assert sum(rule.type == "list" for rule in rules) > 10
    assert all(len(rule.prompt or "") <= 255 and len(rule.promptTitle or "") <= 32 for rule in rules)
    assert {rule.promptTitle for rule in book["Werte"].data_validations.dataValidation} >= {"Reihe", "Zeitraum", "Wert"}


@pytest.mark.parametrize("flags", [(), ("--tariff",)])
def test_an_empty_form_changes_nothing(desk, flags):
    clerk, before = desk.form(*flags), desk.contents()
    assert desk.upload(clerk).json["findings"] == []
    assert desk.contents() == before


def everything(desk):
    clerk = april(desk.form())
    dated = {"Gültig ab": "01.05.2026", "Begründung": "Neue Kosten"}
    clerk.answer("Entgelte", {"Entgelt": "Mahnung"}, {"Neu": "3,57", "Betrag ist": "brutto", **dated})
    clerk.answer("Entgelte", {"Entgelt": "Sperrung"}, {"Neu": "entfällt", **dated})
    clerk.add(
        "Entgelte", {"Tarif": "stadt", "Entgelt": "Zählerprüfung", "Neu": "100,00", "Betrag ist": "netto", **dated}
    )
    clerk.answer("Festpreise", {"Preis": "VP"}, {"Neu": "66,00", **dated})
    clerk.answer("Festpreise", {"Preis": "GP", "Stufe": "2"}, {"Neu": "40,00", **dated})
    clerk.table(
        "Nachlässe", "Tarif | Preis | Art | Betrag | Gültig ab\nstadt | AP | Abzug in Prozent | 20 % | 01.06.2026"
    )
    clerk.add("Umsatzsteuer", {"Steuersatz für": "Regelsatz", "Gültig ab": "01.06.2026", "Prozent": "21"})
    for fact, value in {"Einspeisung in MWh": "52400", "Abgabe in MWh": "46300", "Primärenergiefaktor": "0,45"}.items():
        clerk.answer("Netze", {"Angabe": fact}, {"Wert": value})
    clerk.answer("Netze", {"Angabe": "Anteil eines Energieträgers in %"}, {"Energieträger": "Holz, alt", "Wert": "100"})
    return clerk.answer("Warnungen", {"Warnung": "imprint-missing"}, {"Begründung": "Steht auf der Hauptseite"})


def test_each_sheet_writes_its_part_and_comments_stay(desk):
    assert desk.run("publish").exit_code == 0
    before = [comments(desk.text(file)) for file in ("utility.yaml", "tariffs/stadt.yaml")]
    desk.upload(everything(desk))
    assert [comments(desk.text(file)) for file in ("utility.yaml", "tariffs/stadt.yaml")] == before
    assert desk.nets("2026-04-30") == {"AP": "11.75", "VP": "60.00", "GP1": "400.00", "GP2": "38.50"}
    assert desk.fees == {"mahnung": ("2.50", "2.50"), "sperrung": ("42.02", "50.00")}
    assert desk.nets("2026-06-01") == {"AP": "9.40", "VP": "66.00", "GP1": "400.00", "GP2": "40.00"}
    assert desk.fees == {"mahnung": ("3.57", "3.57"), "zaehlerpruefung": ("100.00", "121.00")}
    assert desk.text("tariffs/stadt.yaml").count("billing_key: G1") == 2
    utility = desk.text("utility.yaml")
    assert "      2025:\n        feed_in: 52400\n        delivered: 46300\n" in utility
    assert "primary_energy_factor: 0.45  # laut Gutachten" in utility
    assert '"Holz, alt": 100' in utility
    levels = {each["code"]: each["level"] for each in desk.run("check", "--json").json["findings"]}
    assert (levels["imprint-missing"], levels["privacy-missing"]) == ("note", "warning")


def test_the_same_form_twice_changes_nothing_more(desk):
    clerk = everything(desk)
    desk.upload(clerk, clerk.save(desk.folder / "copy.xlsx"))
    once = desk.contents()
    assert desk.text("tariffs/stadt.yaml").count("- from:") == 1
    assert desk.upload(clerk).json["forms"]["done"] == []
    assert desk.contents() == once


def test_a_stale_form_undoes_nothing(desk):
    old = everything(desk)
    desk.upload(old)
    newer = desk.form().add("Werte", {"Reihe": "gas", "Zeitraum": "2026-01", "Wert": "111,0", "Bisher": "110,0"})
    newer.answer("Entgelte", {"Entgelt": "Mahnung"}, {"Neu": "4,00", "Gültig ab": "01.05.2026"})
    newer.answer("Festpreise", {"Preis": "VP"}, {"Neu": "67,00", "Gültig ab": "01.05.2026"})
    desk.upload(newer.answer("Netze", {"Angabe": "Primärenergiefaktor"}, {"Wert": "0,4"}))
    assert desk.refused(old) == dict.fromkeys(["Werte!C2", "Entgelte!D4", "Festpreise!F4", "Netze!E6"], "stale-form")
    assert "The project has 111,0 here" in desk.messages


def test_an_amount_that_goes_back_later_in_the_same_form_does_go_back(desk):
    clerk = april(desk.form())
    clerk.table("Festpreise", "Tarif | Preis | Bisher | Neu | Gültig ab\nstadt | VP | 66,00 | 60,00 | 01.06.2026")
    clerk.answer("Festpreise", {"Bisher": "60,00"}, {"Neu": "66,00", "Gültig ab": "01.05.2026"})
    clerk.answer("Entgelte", {"Entgelt": "Mahnung"}, {"Neu": "3,00", "Gültig ab": "01.05.2026"})
    back = {"Tarif": "stadt", "Entgelt": "Mahnung", "Bisher": "3,00", "Neu": "2,50", "Betrag ist": "netto"}
    desk.upload(clerk.add("Entgelte", back | {"Gültig ab": "01.06.2026"}))
    assert (desk.nets("2026-05-31")["VP"], desk.fees["mahnung"][0]) == ("66.00", "3.00")
    assert (desk.nets("2026-06-01")["VP"], desk.fees["mahnung"][0]) == ("60.00", "2.50")
    assert desk.upload(clerk).json["forms"]["done"] == []


def test_a_later_change_to_another_band_does_not_undo_a_new_amount(desk):
    desk.upload(april(desk.form()).answer("Festpreise", {"Stufe": "2"}, {"Neu": "40,00", "Gültig ab": "01.06.2026"}))
    clerk = desk.form().answer("Festpreise", {"Stufe": "1"}, {"Neu": "410,00", "Gültig ab": "01.05.2026"})
    assert desk.refused(clerk) == {"Festpreise!F5": "stale-form"}
    clerk.table("Festpreise", "Tarif | Preis | Stufe | Bisher | Neu | Gültig ab\nstadt | GP | 1 | 400 | 410 | 1.6.2026")
    desk.upload(clerk)
    nets = desk.nets("2026-06-01")
    assert (nets["GP1"], nets["GP2"]) == ("410.00", "40.00")


def test_a_new_vat_kind_without_an_amount_is_not_passed_over(desk):
    clerk = desk.form().answer("Entgelte", {"Entgelt": "Mahnung"}, {"Umsatzsteuer": "Regelsatz"})
    assert desk.refused(clerk) == {"Entgelte!D4": "missing-value", "Entgelte!F4": "missing-value"}


def test_a_sheet_with_too_many_rows_is_refused_before_any_is_entered(desk):
    clerk = desk.form()
    for row in range(4, 4 + limits.FORM_ROWS + 1):
        clerk.book["Nachlässe"].cell(row, 1, "stadt")
    assert desk.refused(clerk) == {f"Nachlässe!A{4 + limits.FORM_ROWS}": "limit-exceeded"}


def test_a_form_that_could_not_be_uploaded_is_not_handed_out(desk, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 1_000)
    run = desk.run("form", "--out", desk.folder / "large.xlsx")
    assert (run.exit_code, "[limit-exceeded]" in run.stderr) == (1, True)
    assert not (desk.folder / "large.xlsx").exists()


def test_a_form_of_another_project_is_refused(desk, desk_for, files):
    other = desk_for(files | {"data/utility.yaml": files["data/utility.yaml"].replace("Testwerke", "Andere Werke")})
    assert list(desk.refused(april(other.form())).values()) == ["other-project"]
    assert list(desk.refused(other.form("--tariff")).values()) == ["other-project"]


def test_a_value_for_a_series_that_has_another_base_by_now_is_refused(desk, desk_for, files):
    moved = desk_for(files | {"data/series/gas.yaml": files["data/series/gas.yaml"].replace("2020=", "2025=")})
    assert moved.refused(april(desk.form())) == {"Werte!D2": "stale-form", "Werte!D3": "stale-form"}


def test_all_faults_point_to_their_cells_in_one_run(desk):
    clerk = desk.form().answer("Werte", {"Zeitraum": "2026-01"}, {"Wert": "1.100"})
    clerk.answer("Werte", {"Zeitraum": "2026-02"}, {"Wert": datetime(2026, 5, 1)})
    clerk.table("Werte", "Reihe | Zeitraum | Wert\ngass | 2026-03 | 1\ngas | 2026-Q2 | 1\numlage | 01.07.2026 | 1")
    clerk.answer("Entgelte", {"Entgelt": "Mahnung"}, {"Neu": "3,5O", "Gültig ab": "01.05.2026"})
    clerk.answer("Entgelte", {"Entgelt": "Sperrung"}, {"Neu": "60"})
    clerk.answer("Festpreise", {"Preis": "VP"}, {"Neu": "66,005", "Gültig ab": "01.05.2026"})
    clerk.answer("Netze", {"Angabe": "Einspeisung in MWh"}, {"Wert": "500"})
    clerk.table(
        "Nachlässe",
        """
        Tarif | Preis | Art | Betrag | Gültig ab | Gültig bis
        stadt | AP | Abzug | 1 | 01.06.2026 | 01.05.2026
        stadt | XP | Abzug | 1 | 01.06.2026
        """,
    )
    clerk.add("Umsatzsteuer", {"Steuersatz für": "Wärme", "Gültig ab": "01.06.2026", "Prozent": "0,19"})
    found = desk.refused(clerk)
    assert sorted(found) == sorted(
        [
            *("Werte!C2", "Werte!C3", "Werte!A5", "Werte!B6", "Werte!J7", "Entgelte!D4", "Entgelte!F5"),
            *("Festpreise!F4", "Netze!E4", "Nachlässe!G4", "Nachlässe!B5", "Umsatzsteuer!D4"),
        ]
    )
    assert "Write 1100 or 1,100" in desk.messages
    assert 'Did you mean "gas"?' in desk.messages


def test_a_published_price_is_not_changed_through_a_form(desk):
    desk.upload(april(desk.form()))
    desk.upload(desk.form().answer("Festpreise", {"Preis": "VP"}, {"Neu": "66,00", "Gültig ab": "01.04.2026"}))
    assert desk.run("publish", "--through", "2026-04-01").exit_code == 0
    clerk = desk.form().answer("Festpreise", {"Preis": "VP"}, {"Neu": "70,00", "Gültig ab": "01.04.2026"})
    assert desk.refused(clerk) == {"Festpreise!F4": "published-price-changed"}


@pytest.mark.parametrize(("answer", "net"), [({"Stimmt": "ja"}, "65.75"), ({"Richtig ist": "120,0"}, "11.75")])
def test_a_doubted_value_is_confirmed_or_replaced(desk, answer, net):
    slip = april(desk.form()).answer("Werte", {"Zeitraum": "2026-02"}, {"Wert": "1200,0"})
    assert "implausible-value" in desk.upload(slip).codes
    assert desk.run("publish", "--strict", "--through", "2026-04-01").exit_code == 1
    clerk = desk.form().answer("Bestätigen", {"Gespeichert": "1200,0"}, answer)
    desk.upload(clerk)
    once = desk.contents()
    desk.upload(clerk)
    assert desk.contents() == once
    assert desk.run("publish", "--strict", "--through", "2026-04-01").exit_code == 0
    assert desk.nets("2026-04-01")["AP"] == net


def test_an_old_confirmation_does_not_cover_another_value(desk):
    desk.upload(april(desk.form()).answer("Werte", {"Zeitraum": "2026-02"}, {"Wert": "1200,0"}))
    confirmed = desk.form().answer("Bestätigen", {"Reihe": "gas"}, {"Stimmt": "ja"})
    desk.upload(desk.form().answer("Bestätigen", {"Reihe": "gas"}, {"Richtig ist": "1300,0"}))
    assert desk.refused(confirmed) == {"Bestätigen!E4": "stale-form"}


def test_a_provisional_value_is_asked_for_again_and_never_comes_back(desk):
    first = april(desk.form()).answer("Werte", {"Zeitraum": "2026-02"}, {"Status": "vorläufig"})
    desk.upload(first)
    second = desk.form()
    assert [(each["Zeitraum"], each["Bisher"]) for each in second.lines("Werte")] == [("2026-02", "120,0")]
    desk.upload(april(second))
    desk.upload(first)
    assert "provisional" not in desk.text("series/gas.csv")


def test_a_concession_without_an_end_is_ended(desk):
    line = {"Tarif": "stadt", "Preis": "VP", "Art": "Höchstpreis", "Betrag": "50", "Gültig ab": "15.03.2026"}
    first = desk.form().add("Nachlässe", line | {"Gültig bis": "bis auf Weiteres"})
    desk.upload(first)
    desk.upload(desk.form().add("Nachlässe", line | {"Gültig bis": "20.03.2026"}))
    desk.upload(first)
    assert [desk.nets(day)["VP"] for day in ("2026-03-20", "2026-03-21")] == ["50.00", "60.00"]


def test_amounts_that_are_only_given_are_asked_for(desk_for, files):
    price = "  XP: {name: Ohne Formel, unit: ct/kWh, adjusts: quarterly, round: 2, given: {2026-01-01: 1.00}}\n"
    text = files["data/tariffs/stadt.yaml"].replace("inputs:", f"{price}inputs:")
    desk = desk_for(files | {"data/tariffs/stadt.yaml": text.replace("series: umlage", "given: {2026-01-01: 0.5}")})
    clerk = april(desk.form()).answer("Festpreise", {"Preis": "XP", "Gültig ab": "01.04.2026"}, {"Neu": "1,10"})
    desk.upload(clerk.answer("Festpreise", {"Preis": "U", "Gültig ab": "01.04.2026"}, {"Neu": "0,4"}))
    nets = desk.nets("2026-04-01")
    assert (nets["XP"], nets["AP"]) == ("1.10", "11.90")


def test_a_file_with_decimal_commas_gets_no_ambiguous_number(desk_for, files):
    utility = "format: 1\nname: Testwerke\nnetworks: {stadt: {primary_energy_factor: 0,50, renewable_share: 2,5}}\n"
    desk = desk_for(files | {"data/utility.yaml": utility})
    desk.upload(desk.form().answer("Netze", {"Angabe": "Primärenergiefaktor"}, {"Wert": "1,125"}))
    assert desk.text("utility.yaml") == utility.replace("0,50", '"1,125"')


def test_a_rebasing_with_the_new_values_in_a_table_beside_it(desk):
    table = desk.folder / "gas-2025.csv"
    table.write_text("Monat;Wert\n10/2025;80,0\n11/2025;80,0\n01/2026;88,0\n02/2026;96,0\n", encoding="utf-8")
    clerk = desk.form().answer("Werte", {"Reihe": "umlage"}, {"Wert": "0,25"})
    clerk.answer("Umbasierung", {"Reihe": "gas"}, {"Neues Basisjahr": "2025", "Umstellen zum": "01.04.2026"})
    assert desk.refused(clerk) == {"Umbasierung!D4": "missing-data"}
    assert "stadt: the base of G goes from 100,0 to 80,0." in desk.upload(clerk, table).json["forms"]["done"]
    assert "unit: 2025=100" in desk.text("series/gas-2025.yaml")
    assert desk.nets("2026-04-01")["AP"] == "11.75"  # 10 × 92/80 + 0.25
    once = desk.contents()
    desk.upload(clerk)
    assert desk.contents() == once


def test_users_text_stays_text(desk_for, files):
    name = f"'{HOSTILE}'"
    files["data/series/gas.yaml"] = files["data/series/gas.yaml"].replace("Gasindex", name)
    files["data/utility.yaml"] = files["data/utility.yaml"].replace("Testwerke", name)
    desk = desk_for(files)
    clerk = desk.form()
    with zipfile.ZipFile(clerk.path) as archive:
        assert not any(b"<f>" in archive.read(member) for member in archive.namelist())
    assert clerk.lines("Werte")[0]["Bezeichnung"].strip() == HOSTILE
    fee = {"Tarif": "stadt", "Entgelt": HOSTILE, "Neu": "null", "Gültig ab": "11.03.2026", "Gruppe": "a\nchanges: b"}
    desk.upload(clerk.add("Entgelte", fee | {"Begründung": "- x\x85"}))
    *_others, added = load_project(desk.root).tariffs["stadt"].history[-1].fees.values()
    assert (added.name, added.text, added.group) == (HOSTILE, "null", "a changes: b")


def test_numbers_and_dates_that_a_spreadsheet_has_converted(desk):
    clerk = desk.form().add("Werte", {"Reihe": "Gasindex", "Zeitraum": datetime(2026, 1, 1), "Wert": 110.25})
    desk.upload(clerk.add("Werte", {"Reihe": "GAS", "Zeitraum": "Feb 26", "Wert": "119.75"}))
    assert desk.text("series/gas.csv").endswith("2026-01,110.25\n2026-02,119.75\n")


@pytest.mark.parametrize("damage", ["heading", "optional heading", "sheet"])
def test_what_cannot_be_found_again_is_refused_and_never_passed_over(desk, damage):
    clerk = april(desk.form())
    if damage == "sheet":
        clerk.book["Werte"].title = "Meine Werte"
    else:
        clerk.book["Werte"]["C1" if damage == "heading" else "J1"] = "Anders"
    desk.refused(clerk)
    assert "[unknown-layout]" in desk.messages


def test_a_bare_sheet_of_values_is_a_form_too(desk):
    book = openpyxl.Workbook()
    book.active.title = "Werte"
    for row in (["Wert", "Reihe", "Zeitraum"], [110.5, "gas", "2026-01"]):
        book.active.append(row)
    book.save(desk.folder / "bare.xlsx")
    desk.upload(Clerk(desk.folder / "bare.xlsx"))
    assert desk.text("series/gas.csv").endswith("2026-01,110.5\n")


def test_the_report_shows_a_form_in_the_inbox_and_import_takes_it_away(desk):
    (desk.root / "inbox").mkdir()
    everything(desk).save(desk.root / "inbox/werte.xlsx")
    before = desk.contents()
    assert "stadt: Mahnung from 01.05.2026: 2,50 netto → 3,57 brutto" in desk.run("report").stdout
    assert desk.run("import", "--inbox", "--dry-run").exit_code == 0
    assert desk.contents() == before
    assert desk.run("import", "--inbox").exit_code == 0
    assert not list((desk.root / "inbox").iterdir())


def test_a_comma_that_could_mark_thousands_is_refused_where_three_places_are_rare(desk):
    clerk = desk.form().answer("Netze", {"Angabe": "Einspeisung in MWh"}, {"Wert": "52,400"})
    clerk.answer("Entgelte", {"Entgelt": "Mahnung"}, {"Neu": "1,200", "Gültig ab": "01.05.2026"})
    clerk.answer("Festpreise", {"Preis": "VP"}, {"Neu": "1,150", "Gültig ab": "01.05.2026"})
    assert sorted(desk.refused(clerk)) == ["Entgelte!D4", "Festpreise!F4", "Netze!E4"]
    assert "Write 52400, or 52,4000" in desk.messages


def test_a_tariff_on_a_shared_clause_gets_its_own_changes(desk_for, files):
    clause = files["data/tariffs/stadt.yaml"].replace("name: Stadt\n", "").replace("valid_from: 2026-01-01\n", "")
    own = "format: 1\nextends: basis\nname: {}\nvalid_from: 2026-01-01\n"
    tariffs = {f"data/tariffs/{name}.yaml": own.format(name) for name in ("stadt", "land")}
    desk = desk_for(files | tariffs | {"data/clauses/basis.yaml": clause})
    clerk = april(desk.form()).answer(
        "Entgelte", {"Tarif": "land", "Entgelt": "Mahnung"}, {"Neu": "3,00", "Gültig ab": "01.04.2026"}
    )
    desk.upload(
        clerk.answer("Festpreise", {"Tarif": "land", "Preis": "VP"}, {"Neu": "66,00", "Gültig ab": "01.04.2026"})
    )
    assert desk.text("clauses/basis.yaml") == clause
    assert (desk.nets("2026-04-01", "land")["VP"], desk.fees["mahnung"][0]) == ("66.00", "3.00")
    assert (desk.nets("2026-04-01", "stadt")["VP"], desk.fees["mahnung"][0]) == ("60.00", "2.50")
