"""The form for a new tariff."""

import re

import pytest
import yaml

from fwpub.model.keys import all_keys
from fwpub.model.tariffs import TARIFF_KEYS
from fwpub.operations.forms.tariff.form import UNSAID
from fwpub.project import load_project

HOSTILE = '=1+1 # "x": [a, {b}] & *c !d \\'
PRICE = {"Kürzel": "AP", "Name": "Arbeitspreis", "Einheit": "Cent/kWh", "Anpassung": "vierteljährlich", "Stellen": "2"}
INDEX = {"Kürzel": "G", "Reihe": "Gasindex, 2020=100 [gas]", "Basiswert": "80", "Basisjahr": "2020"}
WINDOW = {"Für den": "01.01.2026", "zählt von": "Oktober 2025", "bis": "November 2025"}


def mitte(desk, price=None, index=None, **general):
    clerk = desk.form("--tariff").state("Tarif", {"Name": "Wärme Mitte", "Gültig ab": "01.01.2026"} | general)
    clerk.add("Preise", PRICE | {"Basispreis": "8,00", "Formel": "AP = AP₀ (0,5 + 0,5 G/G₀)"} | (price or {}))
    return clerk.add("Größen", INDEX | WINDOW | (index or {}))


def test_the_upload_writes_reads_back_and_audits(desk):
    clerk = mitte(desk, Netz="Stadtnetz", **{"Weitere Regeln im Vertrag": "Sommerpreis"})
    run = desk.upload(clerk.table("Preisblätter", "Preis | Gültig ab | Netto | Brutto\nAP | 01.01.2026 | 9,00 | 10,17"))
    assert desk.nets("2026-01-01", "waerme-mitte") == {"AP": "9.00"}  # 8 × (0.5 + 0.5 × 100/80)
    formula, index = run.json["forms"]["clauses"]["waerme-mitte: Arbeitspreis (AP)"]
    assert formula.startswith("AP = 8,00 × (0,5 + 0,5 × G / 80), in ct/kWh netto, gerundet auf 2")
    assert "Für den 01.04.2026 zählt: Januar bis Februar 2026." in index
    places = desk.places(run)
    assert (places["Preisblätter!E4"], places["Tarif!B18"]) == ("printed-differs", "rule-not-entered")
    assert "the clause gives 10,71" in run.stderr
    text = desk.text("tariffs/waerme-mitte.yaml")
    assert "# Noch nicht erfasst: Sommerpreis\n" in text
    assert "# Erster Tag des Tarifs.\nvalid_from: 2026-01-01\n" in text
    assert "network: stadt\n" in text


def test_windows_by_example(desk):
    examples = [
        ("Monatswerte", "01.01.2026 | Oktober 2024 | September 2025", {"mean": [-15, -4]}),
        ("Monatswerte", "01.04.2026 | 02/2026", {"at": -2}),
        ("Monatswerte", "01.07.2026 | 2025 | | 1. Januar", {"mean": [-12, -1], "anchor": "01-01"}),
        ("Quartalswerte", "01.10.2026 | Januar 2026 | Juni 2026", {"mean": [-9, -4]}),
        ("Quartalswerte", "01.10.2026 | Q2 2026", {"at": -6}),
        ("Jahreswerte", "01.10.2026 | 2025", {"at": -12}),
        ("Tageswerte", "01.04.2026 | Januar 2026 | | | 15., letzter Tag", {"mean": [-3, -3], "days": [15, 31]}),
        ("Werte mit Gültigkeitszeitraum", "01.04.2026 | | | | | 01.03.2026", {"known_by": -1}),
    ]
    headings = "Kürzel | Reihe | Für den | zählt von | bis | Neu nur zum | Nur diese Tage | Bekannt bis"
    clerk = mitte(desk)
    for name, (kind, cells, _keys) in zip("abcdefgh", examples, strict=True):
        clerk.add("Reihen", {"Kennung": name, "Name": name, "Art": kind, "Einheit": "EUR/t"})
        clerk.table("Größen", f"{headings}\n{name} | {name} | {cells}")
    desk.upload(clerk)
    inputs = yaml.safe_load(desk.text("tariffs/waerme-mitte.yaml"))["inputs"]
    assert [inputs[name] for name in "abcdefgh"] == [
        {"series": name, **keys} for name, (_kind, _cells, keys) in zip("abcdefgh", examples, strict=True)
    ]


def test_each_fault_of_a_price_is_reported_once_at_its_cell(desk):
    faults = [
        ({"Formel": "8 (0,5 + 0,5 W/W0)", "Basispreis": ""}, "F"),
        ({"Formel": "9 G/G0"}, "F"),
        ({"Einheit": "Taler"}, "C"),
        ({"Anpassung": "halbjährlich"}, "D"),
        ({"Anpassung": "04-01, 10-01"}, "D"),
        ({"Stellen": "20"}, "G"),
        ({"Basispreis": "8,005"}, "E"),
        ({"Basispreis": ""}, "F"),
        ({"Stufen": "Zone nach kW"}, "H"),
        ({"Name": "#NV"}, "B"),
    ]
    prices = (PRICE | {"Kürzel": f"P{row}", "Basispreis": "8"} | cells for row, (cells, _at) in enumerate(faults, 1))
    found = desk.refused(mitte(desk).add("Preise", *prices))
    assert list(found) == [f"Preise!{column}{row}" for row, (_cells, column) in enumerate(faults, 5)]


def test_each_fault_of_an_input_is_reported_once_at_its_cell(desk):
    faults = [
        ({"Basisjahr": "2015"}, "D"),
        ({"Basisjahr": ""}, "D"),
        ({"Reihe": "Gasindx"}, "B"),
        ({"zählt von": "", "bis": ""}, "F"),
        ({"bis": "November 2024"}, "G"),
        ({"Reihe": "tarifverdienste-quartal"}, "F"),
        ({"zählt von": "1990"}, "F"),
        ({"Monatsmittel": "ja"}, "P"),
        ({"Lieferung im": "Quartal"}, "O"),
        ({"Kürzel": "G"}, "A"),
    ]
    inputs = (INDEX | WINDOW | {"Kürzel": f"X{row}"} | cells for row, (cells, _at) in enumerate(faults, 1))
    found = desk.refused(mitte(desk).add("Größen", *inputs))
    assert list(found) == [f"Größen!{column}{row}" for row, (_cells, column) in enumerate(faults, 5)]


def test_an_example_for_a_day_without_adjustment_is_refused(desk):
    assert list(desk.refused(mitte(desk, index={"Für den": "01.02.2026"}))) == ["Größen!E4"]


def test_faults_of_cells_and_of_the_whole_come_in_one_run(desk):
    clerk = mitte(desk, index={"Basiswert": "achtzig"})
    clerk.add("Preise", PRICE | {"Kürzel": "GP", "Einheit": "€/kW/Jahr", "Stufen": "Stufe nach kW"})
    clerk.table("Stufen", "Preis | Bis einschließlich | Basispreis\nGP | 50 | 1\nGP | 20 | 2\nGP | | 3")
    clerk.table("Entgelte", "Name | Betrag\nMahnung | 3,50")
    assert desk.refused(clerk) == {
        "Größen!C4": "invalid-cell",
        "Stufen!B5": "bands-out-of-order",
        "Entgelte!C4": "missing-value",
    }


def test_a_fault_names_headings_and_never_keys(desk):
    clerk = mitte(desk, **{"Gültig bis": "01.01.2020", "Mindestleistung in kW": "-1"})
    clerk.add(
        "Preise",
        PRICE | {"Kürzel": "GP", "Einheit": "€/kW/Jahr", "Stufen": "Stufe nach kW"},
        PRICE | {"Kürzel": "KP", "Formel": "prev(KP) * G/prev(G)"},
        PRICE | {"Kürzel": "DP", "Einheit": "€/t", "Basispreis": "1"},
        PRICE | {"Kürzel": "FP", "Einheit": "Faktor", "Basispreis": "1"},
    )
    desk.refused(clerk.table("Stufen", "Preis | Bis einschließlich | Basispreis\nGP | 50 | 1\nGP | 20 | 2\nGP | | 3"))
    for words in (
        "„Bis einschließlich“ is 20",
        "„Gültig bis“ lies before",
        "„Mindestleistung in kW“: -1 is negative",
        "Add „Startpreis“",
        "Add „kWh je Tonne Dampf“ (sheet „Tarif“)",
        "„Wird berechnet“: „nein“",
    ):
        assert words in desk.messages


def test_the_read_back_says_how_a_price_is_taxed(desk):
    run = desk.upload(mitte(desk, {"Umsatzsteuer": "keine"}))
    assert "ohne Umsatzsteuer" in run.json["forms"]["clauses"]["waerme-mitte: Arbeitspreis (AP)"][1]


def test_a_changed_label_is_one_fault(desk):
    clerk = mitte(desk)
    clerk.book["Tarif"]["A4"] = "Titel"
    assert desk.refused(clerk) == {"Tarif!B4": "unknown-layout"}


def test_a_slip_in_the_weights_is_a_warning_at_the_formula(desk):
    run = desk.upload(mitte(desk, {"Formel": "AP0 (0,5 + 0,6 G/G0)"}))
    assert "Cell F4" in next(each["message"] for each in run.json["findings"] if each["code"] == "weights-not-one")


def test_printed_prices_without_a_clause(desk):
    clerk = desk.form("--tariff").state("Tarif", {"Name": "Dorf", "Gültig ab": "01.01.2025"})
    clerk.table(
        "Preise",
        """
        Kürzel | Name | Einheit | Anpassung | Stellen | Beträge sind | Stufen
        AP | Arbeitspreis | ct/kWh | jährlich | 2 | brutto
        MP | Messpreis | €/Jahr | nie | 2
        GP | Grundpreis | €/Jahr | nie | 2 | | Stufe nach kW
        """,
    )
    clerk.table("Stufen", "Preis | Bis einschließlich\nGP | 20\nGP")
    clerk.table(
        "Preisblätter",
        """
        Preis | Stufe | Gültig ab | Netto | Brutto
        AP | | 01.01.2025 | | 11,90
        AP | | 01.01.2026 | | 13,09
        MP | | 01.01.2025 | 60,00
        MP | | 15.08.2025 | 66,00
        GP | 1 | 01.01.2025 | 300
        GP | 2 | 01.01.2025 | 500
        GP | 1 | 15.08.2025 | 310
        GP | 2 | 15.08.2025 | 520
        """,
    )
    run = desk.upload(clerk)
    assert "printed-differs" not in run.codes
    assert run.json["forms"]["clauses"]["dorf: Grundpreis (GP)"][-1] == "Ab 15.08.2025: 310; 520"
    assert desk.nets("2025-08-14", "dorf") == {"AP": "10.00", "MP": "60.00", "GP1": "300.00", "GP2": "500.00"}
    assert desk.nets("2026-01-01", "dorf") == {"AP": "11.00", "MP": "66.00", "GP1": "310.00", "GP2": "520.00"}


def test_a_tariff_is_replaced_only_on_request_and_never_once_published(desk):
    first = mitte(desk)
    desk.upload(first)
    once = desk.contents()
    desk.upload(first)
    assert desk.contents() == once
    assert desk.refused(mitte(desk, {"Basispreis": "9,60"})) == {"Tarif!B6": "tariff-exists"}
    replacing = {"Vorhandenen Tarif ersetzen": "ja"}
    desk.upload(mitte(desk, {"Basispreis": "9,60"}, **replacing))
    assert desk.nets("2026-01-01", "waerme-mitte") == {"AP": "10.80"}
    assert desk.run("publish").exit_code == 0
    assert desk.refused(mitte(desk, **replacing)) == {"Tarif!B6": "tariff-exists"}


def test_users_text_stays_text(desk):
    clerk = mitte(desk, {"Name": HOSTILE}, Name=HOSTILE, Kennung="t", Netz=HOSTILE, Hinweis="null")
    desk.upload(clerk.state("Tarif", {"Weitere Regeln im Vertrag": "a\nvalid_until: 2026-01-02"}))
    project = load_project(desk.root)
    terms = project.tariffs["t"].history[0]
    assert (terms.name, terms.prices["AP"].name, project.utility.networks[terms.network].name) == (HOSTILE,) * 3
    assert (terms.note, terms.valid_until) == ("null", None)


def test_a_live_projects_details_are_added_to_and_never_replaced(desk):
    details = {"Impressum": "https://werke.example/impressum", "Vier-Augen-Prinzip": "ja"}
    desk.upload(desk.form("--tariff").state("Unternehmen", details))
    assert "approval: true" in desk.text("utility.yaml")
    other = {"Name des Versorgers": "Andere", "Impressum": "https://andere.example", "Vier-Augen-Prinzip": "nein"}
    found = desk.refused(desk.form("--tariff").state("Unternehmen", other))
    assert found == dict.fromkeys(["Unternehmen!B4", "Unternehmen!B5", "Unternehmen!B9"], "stale-form")


def test_what_the_form_cannot_say_is_named_by_keys_that_exist():
    assert set(UNSAID.values()) <= {key.name for _path, key in all_keys(TARIFF_KEYS)}


@pytest.fixture
def new_desk(desk, fwpub, tmp_path):
    assert fwpub("init", tmp_path / "new").exit_code == 0
    desk.root = tmp_path / "new"
    return desk


def test_the_templates_invented_values_never_pass_for_real_ones(new_desk):
    clerk = mitte(new_desk, index={"Reihe": "waermepreisindex"}, Netz="Stadtnetz")
    clerk.table("Preisblätter", "Preis | Gültig ab | Netto\nAP | 01.01.2026 | 9,00")
    assert "not-compared" in new_desk.upload(clerk).codes
    values = new_desk.form()
    assert [each["Zeitraum"] for each in values.lines("Werte")] == ["2025-10", "2025-11", "2026-01", "2026-02"]
    new_desk.upload(values.answer_each("Werte", lambda line: {"Wert": "100,0"}))
    assert new_desk.refused(clerk.state("Unternehmen", {"Echtbetrieb": "ja"})) == {"Unternehmen!B4": "missing-value"}
    run = new_desk.upload(clerk.state("Unternehmen", {"Name des Versorgers": "Werke: Mitte"}))
    assert "Figures compared: 1, differences: 0" in run.json["forms"]["done"]
    shown = {each["file"] for each in run.json["findings"] if each["code"] == "placeholder-text"}
    checked = {
        each["file"] for each in new_desk.run("check", "--json").json["findings"] if each["code"] == "placeholder-text"
    }
    assert shown == checked - {"mkdocs.yml"} != set()
    assert not re.search("erfunden|Löschen Sie", new_desk.text("utility.yaml"))
    project = load_project(new_desk.root)
    assert (project.findings, project.utility.example, list(project.tariffs)) == ((), False, ["waerme-mitte"])
    network = project.utility.networks["stadt"]
    assert (network.losses, network.primary_energy_factor, network.renewable_share) == ({}, None, None)
    assert len(project.series["waermepreisindex"].observations) == 4
    assert (new_desk.root / "mkdocs.yml").read_text(encoding="utf-8").startswith('site_name: "Werke: Mitte"\n')
    once = new_desk.contents()
    new_desk.upload(clerk)
    assert new_desk.contents() == once
    other = clerk.state("Unternehmen", {"Name des Versorgers": "Andere Werke"})
    assert list(new_desk.refused(other).values()) == ["other-project"]
