"""Input past a limit gets a short refusal, and input within the limits works."""

from fractions import Fraction
from itertools import pairwise

import pytest

from tests.reliability.oversized_calls import (
    PROJECT,
    TARIFF,
    TOO_MUCH_TO_ASK,
    cases,
    concessions,
    form,
    in_inbox,
    values,
)

HEAD = "format: 1\nname: T\nvalid_from: 2024-01-01\n"


def tariff(formula="X", price="", rest="", inputs="X: {series: x}"):
    return (
        f"{HEAD}prices:\n  P: {{name: P, unit: EUR/a, adjusts: yearly, round: 2, formula: '{formula}', {price}}}\n"
        f"inputs: {{{inputs}}}\n{rest}"
    )


def laughs(levels):
    lines = [f"a{level}: &a{level} [{', '.join([f'*a{level - 1}'] * 9)}]" for level in range(1, levels)]
    return "a0: &a0 [x]\n" + "\n".join(lines)


def nested_inputs(depth, formula):
    return ", ".join(["X0: {series: x}", *(f"X{n + 1}: {{formula: {formula.format(f'X{n}')}}}" for n in range(depth))])


CONSTANTS = "constants: {" + ", ".join(f"C{n}: 1" for n in range(490)) + "}\n"
EVERY_DAY = ", ".join(f"{month:02}-{day:02}" for month in range(1, 13) for day in range(1, 29))
TOO_MUCH = {
    "file size": tariff(rest="#" + "x" * 1_100_000),
    "nesting": tariff(rest="note: " + "[" * 100_000 + "]" * 100_000),
    "aliases": tariff(rest=laughs(12)),
    "an alias of itself": tariff(rest="aliases: &a [*a]"),
    "formula length": tariff("X+" * 3000 + "X"),
    "formula depth": tariff("(" * 1000 + "X" + ")" * 1000),
    "signs": tariff("-" * 3000 + "X"),
    "digits": tariff("9" * 500),
    "digits of a constant": tariff(rest="constants: {C: " + "9" * 50_000 + "}"),
    "exponent": tariff(rest="constants: {C: 1e999999999}"),
    "places": tariff().replace("round: 2", "round: 999999999"),
    "places in a formula": tariff("round(X; 999999999)"),
    "window": tariff(inputs="X: {series: x, mean: [-99999999, 0]}"),
    "early date": tariff().replace("2024-01-01", "0001-01-01"),
    "late date": tariff(rest="valid_until: 9998-12-31"),
    "format": tariff().replace("format: 1", "format: " + "9" * 5000),
    "repeated squaring": tariff("X25", inputs=nested_inputs(25, "{0} * {0}")),
    "repeated squaring of a fraction": tariff("X25", inputs=nested_inputs(25, "1 / {0} / {0} + 1/7")),
    "depth of names": tariff("X400", inputs=nested_inputs(400, "{0} + 1")),
    "names": tariff(rest="constants: {" + ", ".join(f"C{n}: 1" for n in range(5000)) + "}"),
    "changes": tariff(rest="changes: [" + "{from: 2025-01-01, note: x}, " * 5000 + "]"),
    "unknown keys": tariff(rest="".join(f"key{n}: 1\n" for n in range(60_000))),
    "unknown names": tariff("+".join(f"Y{n}" for n in range(700)), rest=CONSTANTS),
    "changes of many names": tariff(rest=CONSTANTS + "changes: [" + "{from: 2025-01-01, note: x}, " * 499 + "]"),
    "workload": tariff("X+" * 1900 + "X").replace("2024", "1900").replace("yearly", f"[{EVERY_DAY}]"),
    "a runaway chain": tariff("prev(P) * prev(P)", "initial: 9").replace("yearly", "monthly"),
}
TOO_LONG_TABLES = ["2024,1\n" * 300_000, "2024," + "9" * 500_000, "x" * 21_000_000]


@pytest.fixture
def project(make_project):
    def make(text, table="period,value\n2024,3\n2025,3\n"):
        series = {"data/series/x.yaml": "name: X\nkind: yearly\nunit: EUR\n", "data/series/x.csv": table.encode()}
        return make_project({"data/tariffs/t.yaml": text.encode(), **series})

    return make


def test_the_tariff_that_the_others_overdo_is_sound(fwpub, project):
    assert fwpub("-C", project(tariff()), "prices", "--on", "2025-06-01", "--json").json["prices"][0]["net"] == "3.00"


@pytest.mark.parametrize("what", TOO_MUCH)
def test_past_a_limit_comes_a_short_refusal(fwpub, project, what):
    run = fwpub("-C", project(TOO_MUCH[what]), "prices", "--on", "2025-06-01", "--json")
    assert run.exit_code == 1
    assert {finding["file"] for finding in run.json["findings"]} == {"data/tariffs/t.yaml"}
    assert max(map(len, run.stderr.splitlines())) < 500
    assert len(run.json["findings"]) <= 201


@pytest.mark.parametrize("table", TOO_LONG_TABLES, ids=len)
def test_a_series_past_a_limit_is_refused(fwpub, project, table):
    run = fwpub("-C", project(tariff(), "period,value\n" + table), "prices", "--on", "2024-06-01", "--json")
    assert (run.exit_code, run.json["findings"][0]["file"]) == (1, "data/series/x.csv")
    assert len(run.stderr) < 1000


def files_of(root):
    return {path: path.stat().st_mtime_ns for path in root.rglob("*") if path.is_file()}


@pytest.mark.parametrize("what", TOO_MUCH_TO_ASK)
def test_a_call_that_asks_too_much_gets_a_short_refusal(fwpub, make_project, monkeypatch, what):
    call = TOO_MUCH_TO_ASK[what]
    root = make_project(PROJECT | call.files())
    monkeypatch.chdir(root)
    before, run = files_of(root), fwpub(*call.arguments)
    assert (run.exit_code, run.stdout, files_of(root)) == (call.status, "", before)
    assert call.says in run.stderr
    assert len(run.stderr) < 500


def test_the_most_cases_and_the_greatest_rise_over_ten_years(fwpub, make_project):
    root = make_project(PROJECT | cases(50) | {"data/tariffs/t.yaml": TARIFF.replace("monthly", "yearly")})
    run = fwpub("-C", root, "forecast", "--through", "2036-01-15", "--assume", "x=+10000%", "--json")
    # 1000 kWh at 10 ct this year, and at 101 times that in each of the next ten.
    assert [case["net"] for case in run.json["cases"]] == ["100.00"] * 50 + ["10100.00"] * 500


def test_an_oversized_form_does_not_keep_a_sound_one_out(fwpub, make_project):
    (too_large,) = TOO_MUCH_TO_ASK["upload: a repeated text"].files().values()
    root = make_project(PROJECT | in_inbox(too_large, form(Werte=values(1)), form(Nachlässe=concessions(501))))
    assert fwpub("-C", root, "import", "--inbox", "--keep-going").exit_code == 1
    assert sorted(path.name for path in (root / "inbox").iterdir()) == ["0000.xlsx", "0002.xlsx"]
    assert (root / "data/series/x.csv").read_text(encoding="utf-8").endswith("2026-02-01,10\n")


def test_a_monthly_chain_over_seventy_years(fwpub, make_project):
    months = [
        (f"{year}-{month:02}", 100 + (year * 7 + month * 3) % 11)
        for year in range(2010, 2080)
        for month in range(1, 13)
    ]
    text = tariff("prev(P) * X/prev(X)", "initial: 50").replace("yearly", "monthly").replace("2024", "2010")
    root = make_project(
        {
            "data/tariffs/t.yaml": text,
            "data/series/x.yaml": "name: X\nkind: monthly\nunit: EUR\n",
            "data/series/x.csv": "period,value\n" + "".join(f"{month},{value}\n" for month, value in months),
        }
    )
    cents = 5000
    for (_, old), (_, new) in pairwise(months):
        cents = int(Fraction(cents * new, old) + Fraction(1, 2))
    for command in ("prices", "publish", "prices"):
        run = fwpub("-C", root, command, "--on", "2079-12-31", "--json")
        assert run.exit_code == 0
    assert run.json["prices"][0]["net"] == f"{cents // 100}.{cents % 100:02}"
