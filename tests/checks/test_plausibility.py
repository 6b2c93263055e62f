from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest

from fwpub.checks.plausibility import check_series, implausible_values
from fwpub.model.figures import Figure
from fwpub.model.periods import Period
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo
from fwpub.reading.series.observations import read_series

CALM = [round(100 + 0.3 * step + 0.2 * (step % 3), 1) for step in range(30)]


def series_of(text, kind="monthly", unit="2020=100"):
    series, findings = read_series(SeriesInfo("gas", "Gas", kind, unit), text, "gas.csv", example=False)
    assert findings == []
    return series


def suspects(values, kind="monthly", unit="2020=100"):
    """Positions in `values`."""
    periods = [Period(date(2000, 1, 1), PERIOD_LENGTH[kind]).shifted(step) for step in range(len(values))]
    rows = "".join(
        f"{period},{f'{period},' * (kind == 'step')}{value}\n" for period, value in zip(periods, values, strict=True)
    )
    series = series_of(("from,until,value\n" if kind == "step" else "period,value\n") + rows, kind, unit)
    return [finding.location.line - 2 for finding in implausible_values(series)]


def with_slips(values, factors):
    return [f"{value * factors.get(position, 1):.2f}" for position, value in enumerate(values)]


@pytest.mark.parametrize("kind", PERIOD_LENGTH)
@pytest.mark.parametrize("length", [3, 5, 30])
@pytest.mark.parametrize("factor", [10, 0.1])
def test_a_slip_anywhere_is_blamed_on_its_own_row(kind, length, factor):
    assert suspects(CALM[:length], kind) == []
    for position in range(length):
        assert suspects(with_slips(CALM[:length], {position: factor}), kind) == [position]


@pytest.mark.parametrize(
    "factors",
    [
        {10: 10, 11: 10},
        {10: 10, 11: 0.1},
        {10: 10, 12: 10},
        {0: 10, 2: 10},
        {0: 10, 1: 10},
        {27: 10, 28: 10, 29: 10},
        {15: 1.2},
        {15: 0.9},
        {29: 0},
        {29: -1},
    ],
    ids=str,
)
def test_several_and_smaller_slips(factors):
    assert suspects(with_slips(CALM, factors)) == sorted(factors)


def test_another_base_year_is_blamed_where_it_starts():
    assert suspects(with_slips(CALM, dict.fromkeys(range(24, 30), 0.94))) == [24]


def test_of_two_index_values_the_one_far_from_its_base():
    assert (suspects([1015, 102]), suspects([101.5, 1020])) == ([0], [1])


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ([0.059, 0.145, 0.186, 0.25, 0.289, 0], "step"),
        ([0, 3.9, 0, 0], "step"),
        ([25, 30, 30, 45, 55], "yearly"),
        ([*CALM, 120], "monthly"),
    ],
)
def test_ordinary_leaps(values, kind):
    assert suspects(values, kind, "ct/kWh") == []


def test_each_product_is_held_against_itself():
    days = [day for day in range(2, 27) if day % 7 not in (6, 0)]
    rows = "".join(f"2024-01-{day:02},{30 + day / 10},2024-Q2\n2024-01-{day:02},{60 + day / 10},2025\n" for day in days)
    text = f"period,value,delivery\n{rows}"
    assert list(check_series(series_of(text, "daily", "EUR/MWh"))) == []
    (finding,) = check_series(series_of(text + "2024-01-26,610,2026\n", "daily", "EUR/MWh"))
    assert (finding.location.line, finding.period) == (40, "2024-01-26")


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        ("monthly", "period,value\n2023-11,1\n2024-02,1", ["2023-12 – 2024-01"]),
        ("quarterly", "period,value\n2023-Q3,1\n2024-Q1,1", ["2023-Q4"]),
        ("yearly", "period,value,status\n2022,1,\n2023,,unpublished\n2024,1,", []),
        ("step", "from,until,value\n2023-01-01,2023-11-30,1\n2024-01-01,open,1", ["2023-12-01 – 2023-12-31"]),
        ("daily", "period,value\n" + "".join(f"2024-01-{day:02},1\n" for day in (4, 5, 8, 10, 11, 12)), ["2024-01-09"]),
        ("daily", "period,value\n2024-03-27,1\n2024-03-28,1\n2024-04-02,1\n2024-04-03,1", []),
        ("daily", "period,value\n2024-01-03,1\n2024-01-10,1\n2024-01-17,1\n2024-01-24,1", []),
    ],
)
def test_gaps(kind, text, expected):
    findings = list(check_series(series_of(text, kind)))
    assert [finding.message.split(" for ")[1].split(". ")[0] for finding in findings] == expected


def test_the_line_in_the_message_waives_the_warning(make_project, fwpub):
    files = {
        "data/series/gas.yaml": "name: G\nkind: monthly\nunit: 2020=100",
        "data/series/gas.csv": "period,value\n2024-01,100\n2024-02,101\n2024-03,1020",
    }

    def levels(utility):
        findings = fwpub("-C", make_project(files | {"data/utility.yaml": utility}), "check", "--json").json["findings"]
        return [(each["level"], each["message"]) for each in findings if each["code"] == "implausible-value"]

    ((level, message),) = levels("format: 1\nname: T\n")
    line = message[message.index("- {") :]
    assert (level, levels(f"format: 1\nname: T\nwaivers:\n  {line}\n")[0][0]) == ("warning", "note")


def test_real_series(shared):
    alarms = {}
    for path in sorted((shared / "series").glob("*.csv")):
        series = series_of(path.read_text(encoding="utf-8"))
        rows = series.observations
        usual = alarms[path.stem] = {finding.period for finding in check_series(series)}
        for position, row in enumerate(rows):
            factor = Fraction(10) if position % 2 else Fraction(1, 10)
            slip = row._replace(figure=Figure(row.figure.value * factor, 3))
            slipped = replace(series, observations=(*rows[:position], slip, *rows[position + 1 :]))
            assert {finding.period for finding in implausible_values(slipped)} == usual | {str(row.period)}
    # In that month the state paid households' instalments, and both indices fell by more than a third.
    assert {name: found for name, found in alarms.items() if found} == {
        "district_heating_cpi_2020": {"2022-12"},
        "gas_cpi_households_2020": {"2022-12"},
    }
