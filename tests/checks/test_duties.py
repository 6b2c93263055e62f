import pytest

from fwpub.checks.duties import PROVISIONS
from tests.support.lawful_project import (
    FILES,
    GAS,
    GAS_URL,
    TARIFF,
    UTILITY,
    WORKING_PRICE,
    add,
    append,
    business,
    change,
    edit,
    formula,
    waive,
)

LOSSES = "    losses: {2024: {feed_in: 1000, delivered: 900}}\n"
SOURCE = f"source: {{url: '{GAS_URL}', table: 61241-0004}}\n"
NO_ROADMAP = edit("    roadmap: https://example.org/fahrplan\n", path=UTILITY)
NEW_WEIGHTS = "prices: {AP: {formula: AP_0 * (0.1 + 0.6 * G/G_0 + 0.3 * W/W_0)}}"
ROUND_AP = "    round: 2\n  GP:"
SECOND_NETWORK = append("  land:\n" + FILES[UTILITY].partition("  stadt:\n")[2], UTILITY)
NAMED_FACTOR = add(
    "prices",
    "F: {name: Faktor, unit: x, billed: false, adjusts: quarterly, formula: 0.7 * G/G_0 + 0.3 * W/W_0, round: 4}",
    formula("AP_0 * F"),
)


def given(day):
    return edit(ROUND_AP, f"    given: {{{day}: 11.11}}\n{ROUND_AP}")


# The code, the project, and the file and line of the finding.
TRIPPED = [
    ("terms-missing", edit("  terms: https://example.org/bedingungen\n", path=UTILITY), UTILITY, 1),
    ("terms-missing", append("valid_until: 2024-12-31"), UTILITY, 1),
    ("imprint-missing", edit("  imprint: impressum.md\n", path=UTILITY), UTILITY, 1),
    ("imprint-missing", FILES | {"site_src/impressum.md": ""}, UTILITY, 4),
    ("privacy-missing", edit("  privacy: https://example.org/datenschutz\n", path=UTILITY), UTILITY, 1),
    ("dispute-notice-missing", edit("  disputes: https://example.org/schlichtung\n", path=UTILITY), UTILITY, 1),
    ("network-losses-missing", edit(LOSSES, path=UTILITY), UTILITY, 9),
    ("network-losses-missing", edit("900", "1001", UTILITY), UTILITY, 10),
    ("network-losses-stale", edit("2024", "2022", UTILITY), UTILITY, 10),
    ("primary-energy-factor-missing", edit("    primary_energy_factor: 0\n", path=UTILITY), UTILITY, 9),
    ("renewable-share-missing", edit("    renewable_share: 0\n", path=UTILITY), UTILITY, 9),
    ("renewable-share-missing", edit("share: 0", "share: 100.1", UTILITY), UTILITY, 9),
    ("renewable-share-missing", edit("share: 0", "share: -1", UTILITY), UTILITY, 9),
    ("network-unnamed", edit("network: stadt\n", files=SECOND_NETWORK), TARIFF, 1),
    ("source-missing", edit(SOURCE, path=GAS), GAS, 1),
    ("source-missing", edit("series: index, at: -3", "name: Lohn, given: {2024-01-01: 1, 2025-01-01: 1}"), TARIFF, 24),
    ("source-ambiguous", edit(f"url: '{GAS_URL}', ", path=GAS), GAS, 1),
    ("source-ambiguous", edit(", table: 61241-0004", path=GAS), GAS, 1),
    ("source-ambiguous", edit("/tabellen/gas", path=GAS), GAS, 1),
    ("source-ambiguous", edit("/tabellen/gas", "/DE/Home/_inhalt.html", GAS), GAS, 1),
    ("source-ambiguous", edit("/tabellen/gas", "/genesis/online/", GAS), GAS, 1),
    ("cost-element-missing", edit(", role: cost"), TARIFF, 19),
    ("market-element-missing", edit("role: market", "role: cost"), TARIFF, 13),
    ("fuel-share-missing", edit("role: fuel", "role: cost"), TARIFF, 13),
    ("fuel-share-missing", given("2025-04-01"), TARIFF, 14),
    ("fuel-share-missing", edit("role: fuel", "role: cost", files=NAMED_FACTOR), TARIFF, 14),
    ("factor-unexplained", add("constants", "K: 1", formula(WORKING_PRICE + " * K")), TARIFF, 6),
    ("factor-unexplained", add("inputs", "Z: {formula: G - G}", formula(WORKING_PRICE + " + Z")), TARIFF, 22),
    ("clause-change-unagreed", change(NEW_WEIGHTS), TARIFF, 26),
    ("clause-change-unagreed", change("kind: prices, " + NEW_WEIGHTS), TARIFF, 26),
    ("clause-change-unagreed", change("constants: {AP_0: 11}"), TARIFF, 26),
    ("notice-late", change("announced: 2025-01-02, fees: {mahnung: {name: Mahnung, net: 3}}"), TARIFF, 26),
]
PASSED = {
    "the sample": FILES,
    "losses of the year before last": edit("2024", "2023", UTILITY),
    "no losses at all": edit("900", "1000", UTILITY),
    "all heat renewable": edit("share: 0", "share: 100", UTILITY),
    "the only network, unnamed": edit("network: stadt\n"),
    "a table chosen by the query": edit("/tabellen/gas", "/genesis/online?code=61241-0004", GAS),
    "an own document as the source": edit(SOURCE, "source: {url: impressum.md}\n", GAS),
    "a link in each row": edit(SOURCE, path=GAS)
    | {
        "data/series/gas.csv": FILES["data/series/gas.csv"].replace("\n", f",{GAS_URL}\n").replace(GAS_URL, "source", 1)
    },
    "an unused series without a source": edit("source", "# source", "data/series/levy.yaml"),
    "an emission price without market or fuel": add(
        "prices",
        "EP: {name: Emissionspreis, unit: EUR/MWh, adjusts: yearly, formula: 9 * L/L_0, round: 2}",
    ),
    "one input for fuel and market": edit("role: fuel", "role: [fuel, market]", files=edit(", role: market")),
    "a factor with a role": edit("billed: false", "billed: false, role: fuel", files=NAMED_FACTOR),
    "fuel in a factor": NAMED_FACTOR,
    "printed history": given("2024-04-01"),
    "a named constant": add("constants", "K: {value: 1, name: Faktor}", formula(WORKING_PRICE + " * K")),
    "an agreed change": change("kind: agreement, announced: 2025-01-01, " + NEW_WEIGHTS),
    "new amounts": change("kind: prices, constants: {AP_0: 11}"),
    "a new label": change("prices: {AP: {name: Wärmepreis}}, inputs: {G: {name: Erdgas}}"),
    "a new fixed price": change("prices: {VP: {name: Zähler, unit: EUR/a, adjusts: never, formula: 7, round: 2}}"),
}
FOR_ALL_CUSTOMERS = {
    code for code, provision in PROVISIONS.items() if provision.split()[-1] not in ("AVBFernwärmeV", "VSBG")
}


@pytest.mark.parametrize(("code", "files", "file", "line"), TRIPPED, ids=[case[0] for case in TRIPPED])
def test_a_duty_is_a_warning_with_provision_and_place(check, code, files, file, line):
    run = check(files)
    assert run.codes == [code]
    finding = run.json["findings"][0]
    assert (finding["level"], finding["file"], finding["line"]) == ("warning", file, line)
    assert PROVISIONS[code] in finding["message"]
    assert run.exit_code == 0
    assert check(business(files)).codes == ([code] if code in FOR_ALL_CUSTOMERS else [])


def test_every_duty_is_tripped_here():
    assert {case[0] for case in TRIPPED} | {"roadmap-missing"} == PROVISIONS.keys()


@pytest.mark.parametrize("files", PASSED.values(), ids=PASSED)
def test_no_alarm(check, files):
    assert check(files).json["findings"] == []


def test_an_emission_price_does_not_lend_its_role_to_the_working_price(check):
    files = PASSED["an emission price without market or fuel"]
    assert check(edit(", role: fuel", files=files)).codes == ["cost-element-missing", "fuel-share-missing"]


@pytest.mark.parametrize(("day", "level", "exit_code"), [("2026-12-31", "note", 0), ("2027-01-01", "warning", 1)])
def test_the_roadmap_is_a_reminder_until_it_is_due(check, day, level, exit_code):
    files = edit("2024", "2025", UTILITY, NO_ROADMAP)
    run = check(files, "--strict", on=day)
    assert [(each["code"], each["level"]) for each in run.json["findings"]] == [("roadmap-missing", level)]
    assert run.exit_code == exit_code
    assert check(waive("code: roadmap-missing, for: stadt", files), "--strict", on=day).exit_code == 0


def test_a_project_without_networks_owes_their_figures(check):
    files = edit("network: stadt\n") | {UTILITY: FILES[UTILITY].partition("networks:")[0]}
    assert set(check(files).codes) == {
        "network-losses-missing",
        "primary-energy-factor-missing",
        "renewable-share-missing",
        "roadmap-missing",
    }


def test_a_tariff_without_a_network_keeps_a_business_network_from_being_spared(check):
    files = business(edit(LOSSES, path=UTILITY)) | {"data/tariffs/u.yaml": edit("network: stadt\n")[TARIFF]}
    assert check(files).codes == ["network-losses-missing"]


def test_an_ended_tariff_has_no_duties_and_a_coming_one_has(check):
    faulty = edit("role: market", "role: cost")[TARIFF]
    assert check(FILES | {"data/tariffs/u.yaml": faulty + "valid_until: 2024-12-31\n"}).codes == []
    coming = faulty.replace("valid_from: 2024", "valid_from: 2026")
    assert check(FILES | {"data/tariffs/u.yaml": coming}).codes == ["market-element-missing"]


def test_only_present_and_coming_terms_count(check):
    mended = change("inputs: {W: {role: market}}", edit("role: market", "role: cost"))
    assert check(mended).codes == []
    assert check(mended, on="2024-12-31").codes == ["market-element-missing"]


@pytest.mark.parametrize(
    ("files", "code"),
    [
        (edit("legal:", "legall:", UTILITY), "unknown-key"),
        (edit("role: market", "rolle: market"), "unknown-key"),
        (edit("source:", "sorce:", GAS), "unknown-key"),
        (edit("kind: monthly", "kind: weekly", GAS), "invalid-value"),
        (edit("valid_from: 2024-01-01", "valid_from: soon"), "invalid-date"),
    ],
)
def test_an_error_draws_no_further_warnings(check, files, code):
    assert check(files).codes == [code]


def test_a_waiver_turns_its_warning_into_a_note(check):
    files = edit("role: market", "role: cost")
    assert check(files, "--strict").exit_code == 1
    run = check(waive("code: market-element-missing, for: t", files), "--strict")
    assert run.exit_code == 0
    assert [(each["level"], "Geprüft" in each["message"]) for each in run.json["findings"]] == [("note", True)]


def test_a_waiver_for_something_else_is_reported_with_what_would_match(check):
    run = check(waive("code: source-missing, for: t", edit(SOURCE, path=GAS)))
    assert run.codes == ["source-missing", "waiver-unused"]
    assert "{code: source-missing, for: gas}" in run.json["findings"][1]["message"]


def test_the_example_passes_a_strict_check(fwpub, repository):
    run = fwpub("-C", repository, "check", "--strict")
    assert run.exit_code == 0, run.stderr
