import pytest

from tests.support.lawful_project import (
    FILES,
    GAS,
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
    with_levy,
)

GAS_VALUES = "data/series/gas.csv"
GAS_WINDOW = "gas, mean: [-6, -4]"
CHAINED = "\n    initial: AP_0"


def factor(message):
    return message.partition(" is ")[2].partition(" times")[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("AP_0 * (0.2 + 0.5 * G/G_0 + 0.2 * W/W_0)", "0.9"),
        ("AP_0 * (0.2001 + 0.5 * G/G_0 + 0.3 * W/W_0)", "1.0001"),
        ("AP_0 * (0.2 + 5 * G/G_0 + 0.3 * W/W_0)", "5.5"),
        ("(20% + 50% * G/G_0 + 40% * W/W_0) * AP_0", "1.1"),
        ("AP_0 * (0.8 * (0.5 + 0.4 * G/G_0) + 0.2 * W/W_0)", "0.92"),
        ("AP_0 * (0.2 + 0.5 * G/G_0 + 0.2 * W/W_0) * U", "0.9"),
        ("AP_0 * (0.2 + 0.5 * G/G_0 + 0.2 * W/W_0) + U", "0.9"),
        ("min(AP_0 * (0.2 + 0.5 * G/G_0 + 0.2 * W/W_0); 20)", "0.9"),
        ("0.6 * AP_0 * G/G_0 + 0.3 * AP_0 * W/W_0", "0.9"),
        ("42.29 * (0.2 + 0.5 * G/107 + 0.2 * W/107)", "0.9"),
        ("AP_0 * (0.5 + 0.4 * U/0.186)", "0.9"),
        ("AP_0 * L/G_0", "1.01869159"),
        ("prev(AP) * (0.6 * G/prev(G) + 0.3 * U/prev(U))" + CHAINED, "0.9"),
    ],
)
def test_weights_that_miss_the_base_price(check, text, expected):
    findings = check(with_levy(text), on="2024-02-01").json["findings"]
    found = [(each["line"], factor(each["message"])) for each in findings if each["code"] == "weights-not-one"]
    assert found == [(13, expected)]


@pytest.mark.parametrize(
    "text",
    [
        WORKING_PRICE + " * U",
        WORKING_PRICE + " * 0.95",
        WORKING_PRICE + " / 10",
        WORKING_PRICE + " + U + 0.5 * L/L_0",
        f"({WORKING_PRICE} + U) * 1.1",
        f"max({WORKING_PRICE}; 0.8 * AP_0)",
        "AP_0 + 1.2 * (G - G_0)",
        "AP_0 + AP_0 * 0.5 * (G/G_0 - 1)",
        "AP_0 * (1 + 0.5 * (G - G_0)/G_0)",
        "AP_0 / G_0 * G",
        "AP_0 * (G + W)/(G_0 + W_0)",
        "AP_0 * (1 - U) * G/G_0",
        "round(AP_0 * 0.333 * G/G_0; 1) + round(AP_0 * 0.667 * W/W_0; 1)",
        "(5.1 * G/G_0 + 3.2 * W/W_0) * 0.95",
        "0.2 * (U/0.9 + U/0.9)",
        "224.28 * (1 - U) * G/10000",
        "prev(AP) * (0.7 * G/prev(G) + 0.3 * U/prev(U))" + CHAINED,
    ],
)
def test_ordinary_formulas(check, text):
    run = check(with_levy(text), on="2024-02-01")
    assert "weights-not-one" not in run.codes
    assert run.exit_code == 0


def test_weights_behind_a_name_and_in_bands(check):
    behind = add("inputs", "F: {name: Faktor, formula: 0.6 * G/G_0 + 0.3 * W/W_0}", formula("AP_0 * F"))
    assert check(behind).codes == ["weights-not-one"]
    assert check(edit("0.6", "0.7", files=behind)).codes == []
    rows = "GP_0 * (F + 0.5 * L/L_0)\n    bands: {mode: tier, rows: [{up_to: 9, F: 0.5}, {F: 0.4}]}"
    assert check(business(edit("GP_0 * L/L_0", rows))).codes == ["weights-not-one"]


def with_sum(text):
    return add("inputs", f"S: {{name: Summe, formula: {text}, base: 107}}", formula("AP_0 * S/S_0"))


def fixed_charge(amount, text="VP_0"):
    price = f"VP: {{name: Zähler, unit: EUR/a, adjusts: never, formula: {text}, round: 2}}"
    return change(f"kind: prices, constants: {{VP_0: {amount}}}", add("constants", "VP_0: 7", add("prices", price)))


LEVY_PRICE = add(
    "prices",
    "UP: {name: Umlage, unit: ct/kWh, adjusts: quarterly, formula: U, round: 3}",
    add("inputs", "U: {series: levy}"),
)
DOCUMENT = "documents: [{name: Bedingungen, link: %s}]"
TRIPPED = [
    ("base-mismatch", edit("base: 107, base_period", "base: 107.1, base_period"), TARIFF, 22),
    ("base-mismatch", with_sum("G + (W + W_0)"), TARIFF, 22),
    ("base-mismatch", change("kind: rebasing, inputs: {G: {series: index, base: 109}}"), TARIFF, 26),
    ("unused-input", add("inputs", "U: {series: levy}"), TARIFF, 22),
    ("unused-constant", add("constants", "K: 1"), TARIFF, 6),
    ("unused-constant", change("kind: prices, constants: {AP0: 11}"), TARIFF, 26),
    ("unused-constant", edit("GP_0 * L/L_0", "GP_0 * L/L_0\n    bands: {mode: tier, rows: [{X: 1}]}"), TARIFF, 20),
    ("window-too-late", edit(GAS_WINDOW, "gas, mean: [-2, 0]"), TARIFF, 22),
    ("window-too-late", edit(GAS_WINDOW, "gas, mean: [-3, -1]"), TARIFF, 22),
    ("window-too-late", edit("at: -3, "), TARIFF, 24),
    ("price-negative", formula("AP_0 - (G - G_0) - (W - W_0)"), TARIFF, 13),
    ("price-negative", append("concessions: [{price: AP, from: 2024-02-01, minus: 50}]"), TARIFF, 25),
    ("price-jump", fixed_charge(70), TARIFF, 10),
    ("price-jump", change("kind: prices, constants: {AP_0: 1}"), TARIFF, 13),
    ("broken-link", edit("impressum.md", "Impressum.md", UTILITY), UTILITY, 4),
    ("broken-link", edit("https://example.org/fahrplan", "fahrplan.pdf", UTILITY), UTILITY, 13),
    ("broken-link", edit("https://example.org/tabellen/gas", "testat.pdf", GAS), GAS, 1),
    ("broken-link", append(DOCUMENT % "agb.pdf"), TARIFF, 25),
]
PASSED = {
    "a base at fewer places than its mean": edit("2023-08,107", "2023-08,108", GAS_VALUES),
    "a base period that the series does not reach": edit("[2023-07, 2023-09]", "[2017-07, 2017-09]"),
    "a base converted by a chain factor": change("kind: rebasing, inputs: {G: {series: index, base: 107.3}}"),
    "a sum that gives its base": with_sum("G + (W - W_0)"),
    "an input that only earlier terms used": change("kind: agreement, prices: {GP: {formula: GP_0}}"),
    "the month before last": edit(GAS_WINDOW, "gas, mean: [-7, -2]"),
    "last month of a series that is not official": edit("at: -3", "at: -1"),
    "a levy that triples and falls to zero": LEVY_PRICE,
    "a rebate": add("prices", "R: {name: Rabatt, unit: EUR/a, adjusts: yearly, formula: -5, round: 2}"),
    "a fixed charge that doubles": fixed_charge(14),
    "a working price that rises as in 2022": change("kind: prices, constants: {AP_0: 26}"),
    "a change of unit": change("kind: agreement, constants: {AP_0: 100}, prices: {AP: {unit: EUR/MWh}}"),
    "a document in a folder": append(DOCUMENT % "./pdf/agb.pdf") | {"site_src/pdf/agb.pdf": "%PDF"},
}


@pytest.mark.parametrize(("code", "files", "file", "line"), TRIPPED, ids=[case[0] for case in TRIPPED])
def test_a_slip_is_one_warning_at_its_place(check, code, files, file, line):
    found = [(each["code"], each["level"], each["file"], each["line"]) for each in check(files).json["findings"]]
    assert found == [(code, "warning", file, line)]


@pytest.mark.parametrize("files", PASSED.values(), ids=PASSED)
def test_no_alarm(check, files):
    assert check(files).json["findings"] == []


def test_the_history_of_an_ended_business_tariff_is_still_checked(check):
    ended = business(append("valid_until: 2024-12-31", files=edit("0.2 +", "0.3 +")))
    assert check(FILES | {"data/tariffs/u.yaml": ended[TARIFF]}).codes == ["weights-not-one"]


def test_a_jump_that_comes_from_a_doubted_value_is_reported_once(check):
    files = edit("2024-08,119", "2024-08,11900", GAS_VALUES)
    assert check(files).codes == ["implausible-value"]
    assert check(waive("code: implausible-value, for: gas, period: 2024-08", files), "--strict").exit_code == 0


def test_a_jump_is_waived_by_its_day(check):
    assert check(waive("code: price-jump, for: t, period: 2025-01-01", fixed_charge(70)), "--strict").exit_code == 0
    assert check(waive("code: price-jump, for: t, period: 2024-01-01", fixed_charge(70)), "--strict").exit_code == 1


@pytest.mark.parametrize("name", ["gas_ppi_power_plants_2021", "gas_ppi_resellers_2021", "gas_ppi_industry_2021"])
@pytest.mark.parametrize("adjusts", ["quarterly", "yearly"])
def test_the_real_peak_of_2022_is_no_jump(check, shared, name, adjusts):
    files = edit("valid_from: 2024", "valid_from: 2019", files=formula("AP_0 * (0.1 + 0.9 * G/G_0)"))
    files = edit("quarterly", adjusts, files=files) | {GAS_VALUES: (shared / f"series/{name}.csv").read_bytes()}
    findings = check(files, on="2025-01-01").json["findings"]
    assert [each for each in findings if each["code"] == "price-jump" or each["message"].startswith("AP as of")] == []
