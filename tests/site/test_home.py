"""The home page: the order of its tariffs, and finding one by the name on the bill."""

import gzip

import pytest

PRICE = "prices: {AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: never, formula: 10, round: 2}}\n"


def add_tariffs(small, **tariffs):
    small.write("data/utility.yaml", "format: 1\nname: Werk\nnetworks: {a: {name: Altstadt}, b: {name: Bergnetz}}\n")
    for tariff_id, keys in tariffs.items():
        small.write(f"data/tariffs/{tariff_id}.yaml", f"format: 1\nvalid_from: 2025-01-01\n{PRICE}{keys}\n")
    small.build()


def found(tab, name):
    tab.get_by_label("Wie heißt der Tarif auf Ihrer Rechnung?").fill(name)
    return tab.locator("[data-names]:visible :is(h3 > a, li > a)").all_inner_texts(), tab.inner_text("#treffer")


def test_tariffs_stand_by_network_and_order_and_closed_ones_last(small, read_page):
    add_tariffs(
        small,
        alt="name: Alt\nnetwork: a\norder: 0\nlisting: closed",
        eins="name: Zeta\nnetwork: b\norder: 9.5",
        zwei="name: Beta\nnetwork: b\norder: 10",
        drei="name: Alpha\nnetwork: b",
        vier="name: Mitte\nnetwork: a\norder: 20",
    )
    groups = read_page(small.site).select(".tariffs")
    assert [(group.h2.text, [name.text for name in group.select("h3")]) for group in groups] == [
        ("Bergnetz", ["Zeta", "Beta", "Alpha"]),
        ("Altstadt", ["Mitte"]),
        ("Weitere Tarife", ["Stadtwärme"]),
        ("Tarife für Bestandskunden", ["Alt"]),
    ]
    for address, selector in (("", "#tarif-alt"), ("tarife/alt", ".title"), ("tarife/alt/2025-01-01", ".title")):
        assert "Nur für Bestandskunden" in small.text(address, selector)
    assert "Bestandskunden" not in small.text("tarife/eins")


def test_an_end_is_announced_and_earlier_names_stay(small):
    renamed = "changes: [{from: 2025-06-01, name: Neu, aliases: [N1]}, {from: 2027-01-01, name: Geheim}]"
    add_tariffs(small, bald="name: Bald\nvalid_until: 2026-06-30", neu=f"name: Früher\naliases: [F1]\n{renamed}")
    assert "Dieser Tarif endet am 30. Juni 2026." in small.text("", "#tarif-bald")
    assert "Der Tarif endet am 30. Juni 2026" in small.text("tarife/bald", ".panel")
    assert "Auf der Rechnung auch: N1, F1, Früher" in small.text("", "#tarif-neu")
    assert b"Geheim" not in small.files()["index.html"]


@pytest.mark.parametrize(
    ("name", "tariffs", "status"),
    [
        ("FW SUED", ["Fernwärme Süd"], "1 Tarif gefunden"),
        ("iw-dampf", ["Industriewärme Dampf"], "1 Tarif gefunden"),
        ("Weststadt Tarif 2019", ["Fernwärme West"], "Kein Tarif heißt genau so. Dieser klingt ähnlich."),
    ],
)
def test_the_name_on_the_bill_finds_its_tariff(tab, example_url, name, tariffs, status):
    tab.goto(example_url)
    assert found(tab, name) == (tariffs, status)
    assert tab.locator(".tariffs:visible").count() == 1
    everything, _status = found(tab, "")
    assert found(tab, "xyz") == (everything, "Kein Tarif heißt so. Sie sehen alle Tarife.")


def test_fifty_tariffs_stay_light_and_each_is_found(small, tab, host):
    add_tariffs(small, **{f"t{n}": f"name: Quartier {n}\nnetwork: {'ab'[n % 2]}" for n in range(1, 50)})
    assert len(gzip.compress(small.files()["index.html"])) < 10_000
    tab.goto(host(small.site))
    assert tab.evaluate("document.documentElement.scrollHeight") < 50 * 200
    assert found(tab, "Quartier 4")[0] == ["Quartier 4"]
    assert len(found(tab, "Bergnetz")[0]) == 25


def test_own_pages_that_nav_omits_are_in_the_footer(small, read_page):
    small.write("mkdocs.yml", "site_name: T\ndocs_dir: site_src\nnav: [kontakt.md]\n")
    for name in ("Kontakt", "Satzung"):
        small.write(f"site_src/{name.lower()}.md", f"# {name}\n")
    small.build()
    home = read_page(small.site)
    assert home.select(".masthead li")[-1].text == "Kontakt"
    assert [(link.text, link["href"]) for link in home.select(".colophon a")] == [("Satzung", "./satzung/")]


def test_a_tariff_that_closes_between_two_adjustments_is_closed_everywhere(small, read_page):
    add_tariffs(small, alt="name: Alt\nchanges: [{from: 2025-06-01, listing: closed}]")
    assert "Nur für Bestandskunden" in small.text("", "#tarif-alt")
    assert "Nur für Bestandskunden" in small.text("tarife/alt", ".title")
    assert read_page(small.site, "rechner/").select_one("#tarif optgroup")["label"] == "Nur für Bestandskunden"
