from datetime import date
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fwpub.model.figures import Figure, Rounding, added, mean, percent_change, percent_of, rounded, truncated, unrounded
from fwpub.model.numerals import is_ambiguous, parse_number
from fwpub.model.periods import Period, add_months, parse_date


@given(st.integers(-(10**9), 10**9), st.integers(0, 6), st.integers(0, 6), st.booleans())
def test_rounding_agrees_with_decimal_on_ties_too(units, scale, places, tie):
    number = Decimal(units * 10 + 5).scaleb(-places - 1) if tie else Decimal(units).scaleb(-scale)
    with localcontext(prec=50):
        for ours, mode in ((rounded, ROUND_HALF_UP), (truncated, ROUND_DOWN)):
            expected = number.quantize(Decimal(1).scaleb(-places), mode) + 0
            assert str(ours(Fraction(number), places)) == f"{expected:f}"


@pytest.mark.parametrize(("value", "expected"), [("1.025", "1.05"), ("-1.025", "-1.05"), ("1.0249", "1.00")])
def test_rounding_to_a_step(value, expected):
    assert str(Rounding(Fraction(1, 20), 2).apply(Fraction(value))) == expected


def test_the_mean_that_floats_and_decimals_lose():
    prices = ["41.69", "44.48", "40.14", "36.63", "40.43", "40.74"]
    assert str(rounded(mean(Figure.of(price).value for price in prices), 2)) == "40.69"


def test_unrounded_values_have_six_places_or_more():
    texts = [str(unrounded(Fraction(value))) for value in ("2", "0.12345678", "2/3")]
    assert texts == ["2.000000", "0.12345678", "0.666666666667"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("42,29", "42.29"), ("2.586,00", "2586.00"), ("1.080.000", "1080000"), ("−0,50", "-0.50"), ("1 234,5", "1234.5")],
)
def test_numbers_as_typed(typed, meant):
    assert str(parse_number(typed)) == meant


@pytest.mark.parametrize("typed", ["", "1e9", "1,234.5", "1.2.3", "12.34,5", "٣", "nan", "1_000", "9" * 31, "3 €"])
def test_what_is_no_number_is_refused(typed):
    with pytest.raises(ValueError, match="Write"):
        parse_number(typed)


def test_only_a_possible_thousands_mark_is_ambiguous():
    texts = ["2.586", "-122.900", "0.945", "2.58", "2.5860", "1234.567", "2,586"]
    assert list(filter(is_ambiguous, texts)) == ["2.586", "-122.900"]


def test_dates_and_periods():
    assert parse_date("1.4.2024") == parse_date("2024-04-01") == date(2024, 4, 1)
    assert add_months(date(2024, 3, 31), -1) == date(2024, 2, 29)
    assert (str(Period.of("2024-Q4").shifted(1)), Period.of("2024-02").end) == ("2025-Q1", date(2024, 2, 29))
    for text in ("2024-02-30", "2024-04", "01.04.24", "9999-01-01"):
        with pytest.raises(ValueError, match="not a date"):
            parse_date(text)


@given(st.lists(st.fractions(-1000, 1000, max_denominator=400), min_size=1, max_size=6))
def test_the_integer_shortcuts_agree_with_fractions(values):
    first, last = values[0], values[-1]
    assert (added(values), mean(values), added([])) == (sum(values), sum(values) / len(values), 0)
    assert (Figure(first, 1) == Figure(last, 2)) == (first == last)
    assert hash(Figure(first, 1)) == hash(Figure(first, 2))
    if last:
        assert percent_of(first, last, 2) == rounded(100 * first / last, 2)
        assert percent_change(Figure(last, 0), Figure(first, 0), 2) == rounded(100 * (first - last) / abs(last), 2)
