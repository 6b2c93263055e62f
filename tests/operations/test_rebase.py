"""Series m rises by one a month from 1 in January 2023. Series n is half of it."""

import pytest

from tests.support.projects import TARIFF, change, changes, edited, price, series, tariff

X = "{series: m, at: -1, base: 11, base_period: [2023-10, 2023-12]}"
HALF = "period,value " + " ".join(f"{2023 + index // 12}-{index % 12 + 1:02},{(index + 1) / 2}" for index in range(36))
OTHER = "{from: 2024-02-10, reason: Größe, name: Anders}"


def files(rest="", x=X, formula="110 * X/X_0", table=HALF, **keys):
    return tariff(formula, rest, x, **keys) | series("n", "monthly", table)


@pytest.fixture
def rebase(fwpub):
    return lambda root, *more, day="2024-07-01": fwpub(
        "-C", root, "rebase", "m", "n", "--from", day, "--on", "2024-06-15", *more
    )


def explained(fwpub, root, day):
    found = fwpub("-C", root, "explain", "t", "P", "--json", "--on", day).json
    return found["net"], float(found["inputs"]["X"])


def words(text):
    return [line.split() for line in text.splitlines()]


def test_the_base_comes_from_the_base_period_and_earlier_prices_stay(fwpub, make_project, rebase):
    root = make_project(files())
    done = rebase(root)
    assert ["t", "X", "11", "5.5"] in words(done.stdout)
    assert ["t", "P", "2024-07-01", "180.00", "180.00", "EUR/MWh", "0.00"] in words(done.stdout)
    assert explained(fwpub, root, "2024-06-30") == ("150.00", 15)
    assert explained(fwpub, root, "2024-07-01") == ("180.00", 9)
    written = (root / TARIFF).read_bytes()
    assert "already" in rebase(root).stdout
    assert (root / TARIFF).read_bytes() == written


def test_a_factor_is_rounded_half_up_and_its_effect_reaches_prices_that_name_the_price(make_project, rebase):
    done = rebase(make_project(files(price("2 * P", "Q") + price("5", "R"))), "--factor", "0,55")
    assert ["t", "X", "11", "6.1"] in words(done.stdout)  # 6.05
    assert ["t", "P", "2024-07-01", "180.00", "162.30", "EUR/MWh", "-9.83"] in words(done.stdout)  # 990 / 6.1
    assert ["t", "Q", "2024-07-01", "360.00", "324.60", "EUR/MWh", "-9.83"] in words(done.stdout)
    assert " R " not in done.stdout
    assert "rebasing-moves-price" in done.stderr


@pytest.mark.parametrize(
    ("table", "expected"), [("period,value 2024-03,7.5", "2024-04-01"), ("period,value 2030-01,1.0", "unknown")]
)
def test_the_effect_is_shown_for_a_period_that_both_series_cover(make_project, rebase, table, expected):
    assert expected in rebase(make_project(files(table=table)), "--factor", "0.5").stdout


@pytest.mark.parametrize(
    "rest",
    [
        "",
        "# Schluss",
        "...",
        "changes: []  # noch keine",
        "changes: [\n  # noch keine\n]\nnote: Ende",
        f"changes: [{OTHER}]  # eine",
        f"changes: [\n  {OTHER},  # eine\n]",
        f"changes:\n- {OTHER}  # eine\n\n# Gebühren\nfees:\n  a: {{name: Ä, net: 1}}",
        f"'changes':\n    # Kopf\n    -   {OTHER}\nnote: Ende",
        "changes:\n  -\n    from: 2024-02-10\n    reason: >-\n      Zwei\n      Zeilen\n\n# Text\nnote: Ende",
        "changes:\n\u00a0\u00a0- from: 2025-02-10\n    aliases:\n      - Später",
        "note: |\n  changes:\n  - kein Schlüssel",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_any_style_of_file_keeps_its_text(fwpub, make_project, rebase, rest, encoding):
    project = files(rest)
    text = "# Wärme für 5 €\n" + project[TARIFF].rstrip("\n")
    root = make_project(project | {TARIFF: text.replace("\n", "\r\n").encode(encoding)})
    done = rebase(root)
    assert done.exit_code == 0, done.stderr
    assert explained(fwpub, root, "2024-07-01") == ("180.00", 9)
    after = iter((root / TARIFF).read_bytes().decode("utf-8"))
    assert all(character in after for character in text if character not in "[] \n")


def test_a_file_that_is_one_pair_of_braces(fwpub, make_project, rebase):
    prices = "{P: {name: P, unit: EUR/MWh, adjusts: quarterly, formula: 110 * X/X_0, round: 2}}"
    text = f"{{format: 1, name: T, valid_from: 2024-01-01, inputs: {{X: {X}}}, prices: {prices}}}"
    root = make_project(files() | {TARIFF: text})
    rebase(root)
    assert explained(fwpub, root, "2024-07-01") == ("180.00", 9)


@pytest.mark.parametrize(("old", "new"), [("11.50", "5.75"), ("11.00", "5.50")])
def test_the_new_base_is_weighted_only_if_the_old_one_was(make_project, rebase, old, new):
    weights = "weights: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 4]"  # (10 + 11 + 4 * 12) / 6 = 11.5
    x = f"{{series: m, mean: [-3, -1], {weights}, base: {old}, base_period: [2023-10, 2023-12]}}"
    assert ["t", "X", old, new] in words(rebase(make_project(files(x=x))).stdout)


def test_a_base_with_three_places_is_not_ambiguous_among_decimal_commas(make_project, rebase):
    root = make_project(files(x=X.replace("11", '"11,000"')))
    assert ["t", "X", "11.000", "5.500"] in words(rebase(root).stdout)
    assert '"5,500"' in (root / TARIFF).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("project", "cause"),
    [
        (files(x="{series: m}", formula="X"), 'no "base"'),
        (files(formula="X/11"), "No formula uses X_0"),
        (files(x="{series: m, base: 11}"), "--factor"),
        (files(table="period,value 2023-11,5"), "2023-10, 2023-12"),
        (files() | series("n", "yearly", "period,value 2023,5"), "no mean"),
        (files(valid_from="2024-07-01"), "must lie after"),
        (files(x=X.replace("at:", "given: {2024-10-01: 21}, at:")), '"given"'),
        (files(changes(change("inputs: {X: {base: 12}}", "2025-01-01"))), "2025-01-01"),
        (edited(files(), "series: m", "series: n"), "No tariff uses"),
    ],
)
def test_a_refusal_changes_no_tariff(make_project, rebase, project, cause):
    sound = {} if cause == "No tariff uses" else {"data/tariffs/a.yaml": files()[TARIFF]}
    root = make_project(project | sound)
    before = {path: path.read_bytes() for path in root.glob("data/tariffs/*")}
    refused = rebase(root)
    assert (refused.exit_code, cause in refused.stderr) == (1, True), refused.stderr
    assert {path: path.read_bytes() for path in before} == before


def test_it_refuses_to_move_a_published_price(fwpub, make_project, rebase):
    root = make_project(files())
    fwpub("-C", root, "publish", "--on", "2024-06-15")
    assert "published-price-changed" in rebase(root, "--factor", "0.6", day="2024-04-01").stderr
    assert "changes" not in (root / TARIFF).read_text(encoding="utf-8")


@pytest.mark.parametrize("arguments", [["m", "m"], ["m", "fehlt"], ["m", "n", "--factor", "0"]])
def test_a_wrong_call(fwpub, make_project, arguments):
    assert fwpub("-C", make_project(files()), "rebase", *arguments, "--from", "2024-07-01").exit_code == 2
