"""The fuel share looks into a price that the formula names. X and Y both rise by 3 each quarter."""

import pytest

from tests.support.projects import price, tariff, with_y

FUEL = "{series: m, role: fuel}"


@pytest.fixture
def explained(fwpub, make_project):
    def run(formula, others, on="2024-04-01", **keys):
        root = make_project(with_y(tariff(formula, others, x=FUEL, **keys), "{series: m, role: cost}"))
        assert "fuel-share-missing" not in fwpub("-C", root, "check", "--on", "2024-01-01").stderr
        return fwpub("-C", root, "explain", "t", "P", "--on", on, "--json").json, fwpub("-C", root, "check", "--on", on)

    return run


def part(formula, name="F", **keys):
    return price(formula, name, billed="false", **keys)


@pytest.mark.parametrize(
    ("formula", "others", "share"),
    [
        ("2 * F", part("3 * X + Y"), "75.0"),
        ("F + 4 * Y", part("3 * X + Y"), "37.5"),  # 9 of 12 + 12
        ("F + X", part("G + Y") + part("X + 2 * Y", "G"), "40.0"),  # 3 + 3 of 15
        ("F + G", part("3 * X + Y") + part("X + 7 * Y", "G"), "33.3"),  # 9 + 3 of 12 + 24
        ("F + X", part("Y", given="{2024-04-01: 19}"), "33.3"),  # 3 of 6 + 3
        ("F", part("3 * X + Y", adjusts="monthly"), "75.0"),
        ("F", part("3 * X + Y", role="fuel"), "100.0"),
        ("F + X", part("3 * X + Y", role="cost"), "20.0"),
    ],
)
def test_share(explained, formula, others, share):
    assert explained(formula, others)[0]["fuel_share"] == share


def test_there_is_none_where_the_named_price_is_given(explained):
    result, check = explained("F", part("3 * X + Y", given="{2024-04-01: 70}"))
    assert result["fuel_share"] is None
    assert "The change of F has no share of fuel of its own" in check.stderr
