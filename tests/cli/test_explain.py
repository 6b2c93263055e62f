from fractions import Fraction

import pytest

from tests.support.projects import TWO_BANDS, concessions, edited, price, series, tariff, with_y


@pytest.fixture
def explain(fwpub, make_project):
    return lambda files, day, *more: fwpub("-C", make_project(files), "explain", "t", *more, "--on", day)


def exact(figures):
    return {name: Fraction(text) for name, text in figures.items()}


def test_a_product_splits_the_joint_effect_evenly(explain):
    files = with_y(tariff("X * Y", x="{series: m, role: fuel}"), "{series: m, at: -12}")
    found = explain(files, "2024-04-01", "P", "--json").json
    # 13 × 1 becomes 16 × 4: X gets 3 × (1 + 4)/2 and Y gets 3 × (13 + 16)/2.
    assert found == {
        "findings": [],
        "net": "64.00",
        "previous_net": "13.00",
        "inputs": {"X": "16", "Y": "4"},
        "contributions": {"X": "7.500000", "Y": "43.500000"},
        "fuel_share": "14.7",
    }


@pytest.mark.parametrize(
    ("keys", "day", "previous"), [({}, "2024-01-01", None), ({"given": "{2024-04-01: 20}"}, "2024-04-01", "13.00")]
)
def test_first_and_given_periods_have_no_account(explain, keys, day, previous):
    found = explain(tariff(**keys), day, "P", "--json").json
    assert (found["previous_net"], found["contributions"], found["fuel_share"]) == (previous, {}, None)
    assert "no contributions" in explain(tariff(**keys), day, "P").stdout


def test_inputs_holds_nested_inputs_and_named_prices(explain):
    files = with_y(tariff("Y + Q", rest=price("2 * X", "Q", role="fuel")), "{formula: X / 3}")
    found = explain(files, "2024-04-01", "P", "--json").json
    assert found["inputs"] == {"X": "16", "Y": "5.333333333333", "Q": "32.00"}
    assert exact(found["contributions"]) == {"X": 1, "Q": 6}
    assert found["fuel_share"] == "85.7"


def test_prev_does_not_move(explain):
    found = explain(tariff("prev(P) * X/prev(X)", initial=26), "2024-04-01", "P", "--json").json
    assert (found["net"], exact(found["contributions"])) == ("32.00", {"X": 6})


def test_previous_net_is_what_was_charged_last(explain):
    files = tariff(rest=concessions("price: P, from: 2024-03-01, until: 2024-04-30, minus: 1}"))
    found = explain(files, "2024-04-01", "P", "--json").json
    assert (found["net"], found["previous_net"], exact(found["contributions"])) == ("15.00", "12.00", {"X": 3})
    assert "Concession from 2024-03-01, 1 less: 15.00 EUR/MWh" in explain(files, "2024-04-01", "P").stdout


def test_band(explain):
    files = tariff("N * X", bands=TWO_BANDS)
    assert exact(explain(files, "2024-04-01", "P", "--band", 2, "--json").json["contributions"]) == {"X": 21}
    assert explain(files, "2024-04-01", "P", "--band", 3).exit_code == 2


def test_the_text_shows_every_step(explain):
    text = explain(tariff("10 * X/X_0", x="{series: m, mean: [-2, -1], round: 0, base: 7}"), "2024-04-01", "P").stdout
    lines = [" ".join(line.split()) for line in text.splitlines()]
    for step in (
        *("2024-02 14", "2024-03 15", "Mean of 2 values: 14.5", "Rounded to 1: 15", "10 * X / X_0", "= 10 * 15 / 7"),
        *("= 21.42857142…", "With 19 % VAT: 21.43 * 1.19 = 25.5017, rounded 25.50 EUR/MWh", "X 12 15 4.285714"),
    ):
        assert step in lines


def test_only_this_price_must_be_known(explain):
    files = with_y(tariff(rest=price("Y", "Q")), "{series: s}") | series("s", "monthly", "period,value 2024-01,1")
    assert explain(files, "2024-04-01", "P", "--json").json["net"] == "16.00"
    assert explain(files, "2024-04-01", "Q", "--json").codes == ["missing-data"]
    assert explain(files, "2023-04-01", "P", "--json").codes == ["not-in-force"]
    assert explain(files, "2024-04-01", "R").exit_code == 2


def test_a_published_period_is_explained_from_its_record(fwpub, make_project):
    files = tariff()
    root = make_project(files)
    assert fwpub("-C", root, "publish", "--on", "2024-04-01").exit_code == 0
    path = "data/series/m.csv"
    revised = edited(edited(files, "2024-01,13", "2024-01,11", path), "2024-04,16", "2024-04,19", path)
    (root / path).write_text(revised[path], encoding="utf-8")
    found = fwpub("-C", root, "explain", "t", "P", "--on", "2024-04-01", "--json").json
    assert exact(found["contributions"]) == {"X": 3}


def test_a_day_outside_the_tariff_names_its_first_or_last_day(fwpub, make_project):
    prices = "prices: {P: {name: P, unit: EUR/a, adjusts: never, formula: 1, round: 2}}"
    root = make_project(
        {"data/tariffs/t.yaml": f"format: 1\nname: T\nvalid_from: 2024-01-01\nvalid_until: 2024-06-30\n{prices}"}
    )
    assert "it starts on 2024-01-01." in fwpub("-C", root, "explain", "t", "P", "--on", "2023-12-31").stderr
    assert "it ended on 2024-06-30." in fwpub("-C", root, "explain", "t", "P", "--on", "2024-07-01").stderr
