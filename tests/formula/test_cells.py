"""Cell formulas. That a spreadsheet gets the engine's prices from them is tested with the workbooks."""

from fractions import Fraction

import pytest

from fwpub.formula.cells import as_cell_formula, fits_a_cell, rounding_formula
from fwpub.formula.parsing import parse
from fwpub.model.figures import Rounding


@pytest.mark.parametrize(
    ("formula", "cell"),
    [
        ("[30% × A − 1,5] / prev(A)", "(30%*A1-1.5)/A1"),
        ("min(A; -B)", "MIN(A1,-B1)"),
        ("trunc(A; 2) + round(B; 0)", "TRUNC(ROUND(A1,8),2)+ROUND(ROUND(B1,6),0)"),
    ],
)
def test_a_formula_in_the_spreadsheets_notation(formula, cell):
    assert as_cell_formula(parse(formula).tree, lambda leaf: f"{leaf.name}1", lambda leaf: Fraction(1)) == cell


@pytest.mark.parametrize(("exact", "guard"), [("40.685", 8), ("123456789.125", 4), ("40.684999999", 10)])
def test_the_guard_keeps_clear_of_binary_noise_and_of_a_near_tie(exact, guard):
    assert rounding_formula("A1", Fraction(exact), Rounding.to_places(2)) == f"ROUND(ROUND(A1,{guard}),2)"


def test_what_excel_would_refuse():
    assert fits_a_cell("+".join(["(A1)"] * 100))
    assert not fits_a_cell("+".join(["A1"] * 3000))
    assert not fits_a_cell("MIN(" * 65 + "1" + ")" * 65)


def test_rounding_to_a_step_counts_whole_steps():
    rule = Rounding(Fraction("0.05"), 2)
    assert rounding_formula("A1+B1", Fraction("1.025"), rule) == "ROUND(ROUND(ROUND((A1+B1)/0.05,6),0)*0.05,2)"
