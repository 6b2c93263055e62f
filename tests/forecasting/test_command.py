"""`fwpub forecast` on projects whose figures can be checked in the head."""

from datetime import date

import pytest

from fwpub.forecasting.forecaster import Forecaster
from fwpub.pricing.rows import price_row
from fwpub.project import load_project
from fwpub.publication.guard.restoring import as_recorded
from fwpub.statement.context import Context
from fwpub.statement.price.lines import price_line
from tests.support.projects import bands, change, changes, concessions, price, reading, series, tariff, weekdays, with_y

TODAY = "2024-05-25"
GAS = tariff(
    "10 * (0.2 + 0.8 * X/100)", x="{series: gas, mean: [-6, -4]}", valid_from="2024-04-01", round=3, unit="ct/kWh"
) | series(
    "gas",
    "monthly",
    "period,value 2023-10,99 2023-11,100 2023-12,101 2024-01,101 2024-02,101 2024-03,101 2024-04,102.0",
)


@pytest.fixture
def forecast(fwpub, make_project):
    def run(files, *arguments, on=TODAY):
        done = fwpub("-C", make_project(files), "forecast", "--on", on, "--json", *arguments)
        assert done.exit_code == 0, done.stderr
        return {(row["price"], row["since"], row["band"]): row for row in done.json["prices"]}, done.json

    return run


def nets(rows, symbol="P"):
    return [row["net"] for (name, _since, _band), row in rows.items() if name == symbol]


def assumed(row):
    return [(each["period"], each["value"]) for each in row["assumed"]]


def test_an_absent_month_takes_the_last_value(forecast):
    rows, _all = forecast(GAS, "--through", "2024-10-01")
    assert [(row["net"], row["status"]) for row in rows.values()] == [
        ("10.000", "final"),
        ("10.080", "final"),
        ("10.160", "assumed"),
    ]
    october = rows["P", "2024-10-01", None]
    assert (october["gross"], october["due"]) == ("12.090", "2024-07-20")
    assert assumed(october) == [("2024-05", "102.0"), ("2024-06", "102.0")]
    assert october["known"] == [{"series": "gas", "period": "2024-04", "value": "102.0"}]
    # (102 + 2 · 112.2) / 3 = 108.8
    assert october["tenth_more"] == [{"series": "gas", "net": "10.704", "gross": "12.738"}]


@pytest.mark.parametrize(
    ("assumption", "net"),
    [("gas=+20%", "11.248"), ("gas = −10 %", "9.616"), ("gas=140", "12.187"), ("gas=102,0", "10.160")],
)
def test_an_assumption_moves_only_the_assumed_values(forecast, assumption, net):
    rows, _all = forecast(GAS, "--through", "2024-10-01", "--assume", assumption)
    assert nets(rows) == ["10.000", "10.080", net]


def test_standard_cases_follow_each_period(forecast):
    _rows, found = forecast(GAS, "--through", "2024-10-01")
    house = [each for each in found["cases"] if each["kwh"] == "27000"]
    assert [(each["since"], each["net"], each["status"]) for each in house] == [
        ("2024-04-01", "2700.00", "final"),
        ("2024-07-01", "2721.60", "final"),
        ("2024-10-01", "2743.20", "assumed"),
    ]
    assert house[-1]["tenth_more"] == [{"series": "gas", "net": "2890.08", "gross": "3439.20"}]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--assume", "gass=1"], 'There is no series "gass"'),
        (["--assume", "gas"], "is no assumption"),
        (["--assume", "=5"], "is no assumption"),
        (["--assume", "gas=viel"], "is not a number"),
        (["--assume", "gas=20%"], "a value or a change"),
        (["--assume", "gas=+20"], "a value or a change"),
        (["--assume", "gas=-101%"], "more than 100"),
        (["--assume", "gas=1", "--assume", "gas=2"], "two assumptions"),
        (["--assume", "gas=+20%", "--through", "2024-09-30"], "all of its values"),
        (["--assume", "m=+20%"], "none of these prices"),
        (["--through", "2024-05-24"], "before today"),
        (["--through", "2034-05-26"], "ten years"),
        (["u"], "no tariff"),
    ],
)
def test_a_wrong_call_is_refused(fwpub, make_project, arguments, complaint):
    done = fwpub("-C", make_project(GAS), "forecast", "--on", TODAY, *arguments)
    assert (done.exit_code, done.stdout) == (2, "")
    assert complaint in " ".join(done.stderr.split())


def test_a_chain_passes_its_assumed_values_on_for_ten_years(forecast):
    files = tariff(
        "prev(P) * X/prev(X)", x="{series: s, at: -1}", valid_from="2024-04-01", adjusts="monthly", initial=50
    )
    files |= series("s", "monthly", "period,value 2024-03,100 2024-04,110")
    rows, _all = forecast(files, "--through", "2034-05-25", "--assume", "s=121")
    assert nets(rows) == ["55.00", *["60.50"] * 120]
    assert [period for period, _value in assumed(rows["P", "2024-08-01", None])] == ["2024-05", "2024-06", "2024-07"]
    assert rows["P", "2024-08-01", None]["tenth_more"][0]["net"] == "66.55"


def test_a_price_that_names_an_estimate_is_one(forecast):
    files = tariff(x="{series: s, at: -1}", rest=price("2 * P", "Q")) | series(
        "s", "monthly", "period,value 2023-12,7 2024-03,8"
    )
    row = forecast(files, "--through", "2024-07-01")[0]["Q", "2024-07-01", None]
    assert (row["net"], row["status"], assumed(row)) == ("16.00", "assumed", [("2024-06", "8")])


def test_a_step_that_has_run_out_goes_on(forecast):
    files = reading("step", "from,until,value 2024-01-01,2024-06-30,5 2024-10-01,2024-12-31,6")
    rows, _all = forecast(files, "--through", "2025-01-01")
    assert [(row["net"], assumed(row)) for row in rows.values()] == [
        ("5.00", []),
        ("5.00", [("2024-07-01", "5")]),
        ("6.00", []),
        ("6.00", [("2025-01-01", "6")]),
    ]


def test_an_input_that_is_only_given_goes_on(forecast):
    files = with_y(tariff("Y"), "{given: {2024-01-01: 3, 2024-04-01: 4}}")
    assert nets(forecast(files, "--through", "2024-07-01")[0]) == ["4.00", "4.00"]
    row = forecast(files, "--through", "2024-07-01", "--assume", "Y=+50%")[0]["P", "2024-07-01", None]
    assert (row["net"], assumed(row), row["tenth_more"][0]["net"]) == ("6.00", [("2024-07-01", "6")], "6.60")


def test_a_price_without_a_formula_goes_on_band_by_band(forecast):
    given = "{2024-01-01: [1, 2], 2024-04-01: [3.05, 4]}"
    files = tariff(None, given=given, unit="EUR/a", bands=bands("{up_to: 10}", "{name: Rest}"), basis="gross")
    rows, _all = forecast(files, "--through", "2024-10-01", "--assume", "P=+10%")
    assert [row["gross"] for row in rows.values()] == ["3.05", "4.00", "3.36", "4.40", "3.36", "4.40"]
    last = rows["P", "2024-10-01", 2]
    assert (assumed(last), last["tenth_more"][0]["gross"]) == ([("2024-10-01", "4.40")], "4.84")


@pytest.mark.parametrize("is_published", [False, True])
def test_an_advance_gives_way_to_an_estimate_of_the_final_price(fwpub, make_project, is_published):
    files = reading("monthly", "period,value 2024-01,9 2024-02,12", "mean: [0, 2]", advance=8)
    root = make_project(files)
    if is_published:
        assert fwpub("-C", root, "publish", "--on", "2024-04-05").exit_code == 0
    done = fwpub(
        "-C", root, "forecast", "--on", "2024-04-05", "--through", "2024-04-05", "--json", "--out", root / "p.xlsx"
    )
    assert [(row["since"], row["net"], row["advance"]["net"], row["due"]) for row in done.json["prices"]] == [
        ("2024-01-01", "11.00", "8.00", "2024-04-20"),
        ("2024-04-01", "12.00", "8.00", "2024-07-20"),
    ]


def test_a_given_value_on_an_old_base_does_not_go_on(fwpub, make_project):
    rebased = changes(change("inputs: {Y: {base: 50}}", kind="rebasing"))
    files = with_y(tariff("Y/Y_0", rebased), "{base: 100, given: {2024-01-01: 110, 2024-04-01: 120}}")
    done = fwpub("-C", make_project(files), "forecast", "--on", TODAY, "--json")
    assert (done.exit_code, set(done.codes)) == (1, {"missing-data"})


def test_a_future_takes_its_own_product_or_else_the_latest_before_it(forecast):
    table = (
        "period,delivery,value 2023-12-15,2024-Q1,20 2024-03-15,2024-Q2,30 2024-03-15,2024-Q3,40 2024-05-15,2024-Q2,31"
    )
    files = reading("daily", table + " 2024-05-15,2025-Q1,60", "mean: [-1, -1], days: [15], delivery: quarter")
    rows, _all = forecast(files, "--through", "2025-04-01")
    assert nets(rows) == ["30.00", "40.00", "40.00", "60.00", "60.00"]
    # 15 June is a Saturday.
    assert rows["P", "2024-07-01", None]["assumed"] == [
        {"series": "s", "period": "2024-06-17", "delivery": "2024-Q3", "value": "40"}
    ]


def test_each_trading_day_that_is_absent_is_assumed(forecast):
    files = reading(
        "daily", weekdays("2024-05-01", "2024-05-24"), "mean: [-2, -2]", "calendar: weekdays", valid_from="2024-07-01"
    )
    row = forecast(files, "--through", "2024-07-01")[0]["P", "2024-07-01", None]
    # The days of the month up to the 24th add up to 231, and five more at 24 make 351 in 23 days.
    assert (row["net"], len(row["known"]), len(row["assumed"]), row["due"]) == ("15.26", 18, 5, "2024-06-01")


def test_an_open_window_of_auctions_gets_one_row_on_its_last_day(forecast):
    table = "period,value 2024-04-03,10 2024-05-08,13"
    files = reading("daily", table, "mean: [-3, -1]", "calendar: irregular", valid_from="2024-07-01")
    rows, _all = forecast(files, "--through", "2024-10-01")
    assert [(row["net"], assumed(row)) for row in rows.values()] == [
        ("12.00", [("2024-06-30", "13")]),
        ("13.00", [("2024-09-30", "13")]),
    ]


def test_a_value_that_is_held_back_counts_as_absent(forecast):
    files = GAS | {"data/series/gas.csv": GAS["data/series/gas.csv"] + "2024-05,1030\n"}
    rows, found = forecast(files, "--through", "2024-10-01", on="2024-06-25")
    assert assumed(rows["P", "2024-10-01", None]) == [("2024-05", "102.0"), ("2024-06", "102.0")]
    assert [each["code"] for each in found["findings"]] == ["implausible-value"]


def test_changes_concessions_and_vat_that_are_dated_ahead(forecast):
    ahead = changes(change("prices: {P: {formula: 2 * X}}", "2024-08-01")) + concessions(
        "price: P, from: 2024-09-01, until: 2024-09-30, percent: 50}"
    )
    files = tariff(rest=ahead, x="{series: s, at: -1}") | series("s", "monthly", "period,value 2023-12,10 2024-03,10")
    files |= {
        "data/series/vat.csv": "from,until,value\n2024-07-15,open,7\n",
        "data/series/vat.yaml": 'name: USt\nkind: step\nunit: "%"\n',
    }
    rows, _all = forecast(files, "--through", "2024-09-30")
    assert [(row["since"], row["gross"]) for row in rows.values()] == [
        ("2024-04-01", "11.90"),
        ("2024-07-01", "11.90"),
        ("2024-07-15", "10.70"),
        ("2024-08-01", "21.40"),
        ("2024-09-01", "10.70"),
    ]


def test_without_an_earlier_value_only_an_assumption_helps(fwpub, make_project, forecast):
    files = reading("monthly", "period,value 2025-01,5", "at: -1")
    done = fwpub("-C", make_project(files), "forecast", "--on", TODAY, "--json")
    assert (done.exit_code, set(done.codes)) == (1, {"missing-data"})
    assert nets(forecast(files, "--through", TODAY, "--assume", "s=4")[0]) == ["4.00"]


def test_the_terminal_says_what_is_known_and_what_is_assumed(fwpub, make_project):
    done = fwpub("-C", make_project(GAS), "forecast", "--on", TODAY, "--through", "2024-10-01")
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert "P 2024-07-01 2024-09-30 10.080 19 11.995 ct/kWh +0.8 % known" in lines
    assert "P 2024-10-01 2024-12-31 10.160 19 12.090 ct/kWh +1.6 % estimate" in lines
    assert "P 2024-10-01 gas 2024-04 2024-05 to 2024-06 (2) 102.0 2024-07-20 +0.544" in lines


def test_report_and_reminder_show_the_next_adjustment(fwpub, make_project):
    root = make_project(GAS)
    row = "| t | P | 2024-10-01 | 2024-12-31 | 10.160 | 19 | 12.090 | ct/kWh | +0.8 % | estimate | 2024-07-20 |"
    assert row in fwpub("-C", root, "report", "--on", "2024-07-05").stdout
    assert row in fwpub("-C", root, "report", "--reminder", "--on", "2024-09-15").stdout
    assert "Forecast" not in fwpub("-C", root, "report", "--reminder", "--on", "2024-07-05").stdout


def test_the_report_shows_the_final_price_behind_the_next_advance(fwpub, make_project):
    root = make_project(reading("monthly", "period,value 2024-01,9", "mean: [0, 2]", advance=8))
    assert "| t | P | 2024-04-01 | 2024-06-30 | 9.00 |" in fwpub("-C", root, "report", "--on", "2024-03-20").stdout


def test_an_estimate_cannot_become_a_record_a_row_or_a_statement(make_project):
    project = load_project(make_project(GAS), date(2024, 5, 25))
    (forecast,), _warnings = Forecaster(project).forecasts(["t"], date(2024, 10, 1))
    quote, context = forecast.estimates[-1].quote, Context(project.timeline("t"), project.series, project.today)
    for use in (
        lambda: as_recorded(quote.derivation),
        lambda: price_row("t", quote),
        lambda: price_line(context, quote, forecast.stages[-1].sheet.terms),
    ):
        with pytest.raises(ValueError, match="no price"):
            use()
    assert project.timeline("t", date(2024, 10, 1)).sheet(date(2024, 10, 1)).quotes == ()


def test_no_file_can_state_an_assumed_value(fwpub, make_project):
    files = reading("monthly", "period,value,status 2024-04,5,assumed")
    assert fwpub("-C", make_project(files), "forecast", "--on", TODAY, "--json").codes == ["invalid-status"]
