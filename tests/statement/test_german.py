from datetime import date
from fractions import Fraction

import pytest
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

from fwpub.model.figures import Figure
from fwpub.model.periods import Period
from fwpub.statement.words import german


@given(st.decimals(-(10**12), 10**12, places=3).filter(bool))
def test_figures_read_as_babel_writes_them(number):
    expected = format_decimal(number, "#,##0.000", locale="de").replace("-", "−")
    assert german.figure(Figure.of(f"{number:.3f}")) == expected


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(40685, 1000), "40,685"),
        (Fraction(2, 3), "0,6666…"),
        (Fraction(-2, 3), "−0,6666…"),
        (Fraction(52884999999, 10**9), "52,8849…"),
        (Fraction(3020), "3.020"),
    ],
)
def test_unrounded_values_are_cut_off_and_never_look_like_a_tie(value, text):
    assert german.cut(value, 4) == text


def test_signs():
    assert [german.signed(Figure.of(text)) for text in ("1.50", "-0.01", "0.00")] == ["+1,50", "−0,01", "±0,00"]


def test_periods_and_spans_name_a_shared_year_once():
    assert german.periods(Period.of("2023-10"), Period.of("2023-12")) == "Oktober bis Dezember 2023"
    assert german.periods(Period.of("2023-10"), Period.of("2024-03")) == "Oktober 2023 bis März 2024"
    assert german.long_span(date(2024, 4, 1), date(2024, 6, 30)).split() == [
        "vom",
        "1.",
        "April",
        "bis",
        "30.",
        "Juni",
        "2024",
    ]
    assert german.span(date(2024, 4, 1), None) == "ab 01.04.2024"


def test_units():
    assert [german.unit(text) for text in ("EUR/kW/a", "EUR/month", "Faktor")] == ["€/kW/Jahr", "€/Monat", "Faktor"]
