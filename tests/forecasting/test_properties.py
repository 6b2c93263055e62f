"""A forecast is `prices`, on the values that it says it has assumed."""

from datetime import date, timedelta
from random import Random

import pytest

from tests.oracle import generate
from tests.support.open_projects import TODAY, open_series, open_tariff

_AMOUNTS = ("price", "band", "unit", "adjusted_on", "net", "vat", "gross")
_THROUGH = date(2025, 4, 20)


def amounts(rows):
    return {tuple(row[key] for key in _AMOUNTS) for row in rows}


def holding(rows, day):
    return [row for row in rows if row["since"] <= str(day) <= (row["until"] or "9999")]


def with_typed(series, rows):
    assumed = {(each["series"], each["period"], each.get("delivery")): each for row in rows for each in row["assumed"]}
    for (name, period, delivery), each in assumed.items():
        if series[name]["kind"] == "step":
            series[name]["rows"].append({"from": period, "until": period, "value": each["value"]})
        else:
            product = {"delivery": delivery} if delivery else {}
            series[name]["rows"].append({"period": period, "value": each["value"], "status": "", **product})
    return series


def contents(root):
    return {path: path.is_file() and path.read_bytes() for path in root.rglob("*")}


@pytest.mark.parametrize("seed", range(4))
def test_it_equals_prices_on_a_copy_with_the_assumed_values_typed_in(fwpub, make_project, seed):
    rng = Random(seed)
    tariff, series = open_tariff(rng), open_series(rng)
    root = make_project(generate.files(rng, tariff, series))
    if seed % 2:
        assert fwpub("-C", root, "publish", "--on", TODAY).exit_code == 0
    before = contents(root)
    assumptions = [f"--assume={name}={rng.choice(['+7%', '-2,5%', '103.25'])}" for name in rng.sample("mqydfs", 3)]
    done = fwpub("-C", root, "forecast", "--on", TODAY, "--through", _THROUGH, "--json", *assumptions)
    assert done.exit_code == 0, done.stderr
    assert contents(root) == before
    rows = done.json["prices"]
    assert all((row["status"] == "assumed") == bool(row["assumed"]) for row in rows)
    copy = make_project(generate.files(rng, tariff, with_typed(series, rows)))
    for day in (TODAY, _THROUGH, *(TODAY + timedelta(rng.randint(1, 330)) for _ in range(3))):
        assert amounts(holding(rows, day)) == amounts(fwpub("-C", copy, "prices", "--on", day, "--json").json["prices"])
    case = done.json["cases"][-1]
    bill = fwpub("-C", copy, "cost", "t", "--kw", case["kw"], "--kwh", case["kwh"], "--on", _THROUGH, "--json").json
    assert (case["net"], case["gross"]) == (bill["net"], bill["gross"])


@pytest.mark.parametrize("seed", range(4))
def test_with_nothing_assumed_it_equals_prices(fwpub, make_project, seed):
    rng = Random(seed)
    root = make_project(generate.files(rng, open_tariff(rng), open_series(rng)))
    rows = fwpub("-C", root, "forecast", "--on", TODAY, "--through", TODAY, "--json").json["prices"]
    prices = fwpub("-C", root, "prices", "--on", TODAY, "--json").json["prices"]
    assert [row["assumed"] for row in rows] == [[]] * len(prices)
    assert amounts(rows) == amounts(prices)
    assert [(row["since"], row["status"]) for row in rows] == [(row["since"], row["status"]) for row in prices]


def test_a_tenth_more_is_the_forecast_with_that_assumption(fwpub, make_project):
    rng = Random(1)
    root = make_project(generate.files(rng, open_tariff(rng), open_series(rng)))
    rows = fwpub("-C", root, "forecast", "--on", TODAY, "--through", _THROUGH, "--json").json["prices"]
    for name in rng.sample("mqydfs", 3):
        raised = fwpub(
            "-C", root, "forecast", "--on", TODAY, "--through", _THROUGH, "--json", "--assume", f"{name}=+10%"
        ).json["prices"]
        for row in rows:
            said = next((each for each in row["tenth_more"] if each["series"] == name), row)
            same = (each for each in holding(raised, max(row["since"], str(TODAY))) if each["band"] == row["band"])
            assert [each["net"] for each in same if each["price"] == row["price"]] == [said["net"]]
