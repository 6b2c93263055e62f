"""The outlook page, and that nothing else on the site knows of it."""

import pytest

PAGE = "tarife/stadt/ausblick/"
GAS, TARIFF = "data/series/gas.csv", "data/tariffs/stadt.yaml"


@pytest.fixture
def open_quarter(small):
    """On 15 November, October's 139 is the last value. January's price is then estimated at 13.90."""
    small.edit(GAS, "2025-11,140\n2025-12,141\n", "")
    small.write("data/utility.yaml", "format: 1\nname: Testwerke\noutlook: true\n")
    return small


def test_it_gives_the_estimate_its_grounds_and_its_day(open_quarter):
    open_quarter.build()
    text = open_quarter.text(PAGE)
    for sentence in (
        "Was ab dem 1. Januar 2026 zu erwarten ist",
        "Das ist eine Schätzung und kein Preis.",
        "etwa 16,54 ct/kWh brutto Heute: 15,47 ct/kWh brutto (Änderung: +6,9 %)",
        # (27,000 · 0.139 + 200) · 1.19, against 0.13; and a tenth more in two of three months makes 14.83.
        "4.704,07 € kosten",
        "289,17 € mehr als zu den Preisen vom 15.11.2025, also 24,10 € mehr im Monat",
        "„Einfamilienhaus“ 298,81 € mehr",
        "Liegt vor: Oktober 2025. Fehlt noch: November bis Dezember 2025. Angenommen ist der letzte Wert davor, 139.",
        "erwarten wir zum 20. Januar 2026",
        "238,00 €/Jahr brutto , 200,00 netto wird nicht angepasst",
    ):
        assert sentence in text
    assert "Ausblick: Was ist ab 01.01.2026 zu erwarten?" in open_quarter.text("tarife/stadt/")


def test_the_switch_changes_only_that_page_and_the_link_to_it(open_quarter):
    open_quarter.build()
    with_outlook = open_quarter.files()
    open_quarter.edit("data/utility.yaml", "outlook: true\n", "")
    open_quarter.build()
    without = open_quarter.files()
    differing = {name for name in with_outlook if with_outlook[name] != without.get(name)}
    differing -= {".fwpub-site", "sitemap.xml", "sitemap.xml.gz"}  # these list the pages
    assert differing == {PAGE + "index.html", "tarife/stadt/index.html"}
    assert [name for name, content in with_outlook.items() if b"16,54" in content or b"16.54" in content] == [
        PAGE + "index.html"
    ]


def test_a_value_that_may_not_be_republished_is_not_shown(open_quarter):
    open_quarter.edit("data/series/gas.yaml", "kind:", "republish: false\nkind:")
    open_quarter.build()
    assert "139" not in open_quarter.text(PAGE)
    assert "Die Lizenz der Quelle erlaubt uns nicht" in open_quarter.text(PAGE)


def test_a_late_price_is_compared_with_the_last_known_one(open_quarter):
    open_quarter.build("--allow-pending", on="2026-02-01")
    text = open_quarter.text(PAGE)
    assert "ab dem 1. Januar 2026" in text
    assert "Am 31.12.2025: 15,47 ct/kWh brutto" in text
    assert "hatten wir zum 20. Januar 2026 erwartet" in text


def test_an_adjustment_that_is_published_gives_way_to_the_one_after(small):
    small.write("data/utility.yaml", "format: 1\nname: Testwerke\noutlook: true\n")
    small.build(on="2025-12-20")
    assert "Die Werte liegen schon vor, aber der Preis ist noch nicht veröffentlicht und kann sich" in small.text(PAGE)
    small.run("publish", "--through", "2026-01-01", on="2025-12-20")
    small.build(on="2025-12-20")
    assert "ab dem 1. April 2026" in small.text(PAGE)


def test_a_change_that_is_not_announced_yet_is_not_given_away(open_quarter):
    change = "{from: 2026-01-01, announced: 2025-12-01, kind: prices, reason: Neu, prices: {GP: {formula: 300}}}"
    open_quarter.extend(f"changes: [{change}]")
    open_quarter.build()
    assert "lässt sich zurzeit nicht schätzen" in open_quarter.text(PAGE)


def test_a_price_with_an_advance_is_estimated_as_it_will_be_settled(open_quarter):
    open_quarter.edit(TARIFF, "mean: [-3, -1]", "mean: [0, 2]")
    open_quarter.edit(TARIFF, "10 * G/G_0", "10 * G/G_0, advance: 12")
    open_quarter.build()
    text = open_quarter.text(PAGE)
    assert "etwa 16,54 ct/kWh brutto Heute: 14,28 ct/kWh brutto" in text
    assert "zum 20. April 2026" in text
    assert "Verglichen wird mit einem Abschlagspreis." in text and "ist mit ihm gerechnet" not in text
    assert "Bis dahin gilt für „Arbeitspreis“ ein Abschlagspreis." in text


def test_a_tariff_that_ends_first_has_nothing_ahead(open_quarter):
    open_quarter.extend("valid_until: 2025-12-31")
    open_quarter.build()
    assert "keine Anpassung an" in open_quarter.text(PAGE)
    assert "Ausblick" not in open_quarter.text("tarife/stadt/")


def test_an_internal_tariff_has_none(open_quarter):
    open_quarter.write(
        "data/tariffs/werk.yaml", (open_quarter.root / TARIFF).read_text(encoding="utf-8") + "listing: internal\n"
    )
    open_quarter.build()
    assert [name for name in open_quarter.files() if "werk" in name] == []


def approved_so_far(project):
    project.run("publish")
    project.write("data/utility.yaml", "format: 1\nname: Testwerke\noutlook: true\napproval: true\n")


@pytest.mark.parametrize("day", ["2025-12-31", "2026-01-10"])
def test_a_complete_price_that_awaits_approval_is_nowhere_on_the_site(small, day):
    approved_so_far(small)
    small.build("--published-only", on=day)
    assert "Die Preise ab dem 1. Januar 2026 sind noch nicht freigegeben." in small.text(PAGE)
    assert [name for name, content in small.files().items() if b"16,66" in content] == []  # 14.00 · 1.19


@pytest.mark.parametrize(
    ("terms", "amount"),
    [
        ("changes: [{from: 2026-01-01, kind: prices, reason: Neu, prices: {GP: {formula: 300}}}]", "357,00"),
        ("concessions: [{price: GP, from: 2026-01-01, minus: 100, reason: Hilfe}]", "119,00"),
    ],
)
def test_nor_are_terms_that_nobody_approved_or_announced(open_quarter, terms, amount):
    approved_so_far(open_quarter)
    open_quarter.extend(terms)
    open_quarter.build("--published-only")
    assert "noch nicht freigegeben" in open_quarter.text(PAGE)
    assert amount not in open_quarter.text(PAGE)


def test_a_concession_that_was_published_holds_no_estimate_back(open_quarter):
    open_quarter.extend("concessions: [{price: AP, from: 2025-10-01, minus: 1, reason: Hilfe}]")
    approved_so_far(open_quarter)
    open_quarter.build("--published-only")
    assert "etwa 15,35 ct/kWh brutto" in open_quarter.text(PAGE)
    assert "Ein Nachlass ist gerechnet, als gälte er das ganze Jahr." in open_quarter.text(PAGE)


@pytest.mark.parametrize(("adjusts", "today"), [("01-01", "2025-11-15"), ("12-01", "2026-01-10")])
def test_an_unpublished_amount_beside_an_estimate_does_not_look_certain(open_quarter, adjusts, today):
    open_quarter.edit(TARIFF, "never, formula: 200", f"[{adjusts}], initial: 200, formula: 300")
    approved_so_far(open_quarter)
    open_quarter.build("--published-only", on=today)
    assert "etwa 357,00 €/Jahr brutto , 300,00 netto noch nicht veröffentlicht" in open_quarter.text(PAGE)


def test_an_end_that_is_not_published_yet_does_not_stop_the_build(open_quarter):
    open_quarter.run("publish")
    open_quarter.extend("valid_until: 2025-12-31")
    open_quarter.build("--published-only")
    assert "lässt sich zurzeit nicht schätzen" in open_quarter.text(PAGE)


def test_an_advance_that_it_is_compared_with_is_called_one(example_site, read_text):
    assert "Heute: 11,90 ct/kWh brutto, Abschlagspreis" in read_text(example_site, "tarife/dorf/ausblick")
