import re
from xml.etree import ElementTree

import pytest

from fwpub.formula import mathml
from fwpub.formula.parsing import parse
from fwpub.formula.text import spelt


def lines(formula):
    """The pieces as text, with {top|bottom} for a fraction."""
    markup = mathml.as_mathml(parse(formula).tree, lambda leaf: f"<mi>{spelt(leaf)}</mi>")
    ElementTree.fromstring(f"<all>{markup}</all>")
    marked = markup.replace("<mfrac>", "{").replace("</mrow><mrow>", "|").replace("</mfrac>", "}")
    return [re.sub("<.*?>", "", piece) for piece in marked.split("</math> <math>")]


@pytest.mark.parametrize(
    ("formula", "pieces"),
    [
        ("P * (0.2 + 0.8 * A/B)", ["P", "×(0.2", "+0.8×{A|B})"]),
        ("A / B / C", ["{A|B}", "÷C"]),
        ("A / B / C / D", ["{A|B}", "÷C", "÷D"]),
        ("A / (B * C) * D", ["{A|B×C}", "×D"]),
        ("(A + B + C + D + E) / F", ["(A", "+B", "+C", "+D", "+E)", "÷F"]),
        ("-[A - B]", ["−[A", "−B]"]),
    ],
)
def test_a_line_may_break_before_each_summand_and_the_order_of_operations_holds(formula, pieces):
    assert lines(formula) == pieces


def test_indices_go_below_the_line_and_negative_figures_into_brackets():
    assert mathml.symbol("AP_CO2_0") == "<msub><mi>AP</mi><mtext>CO2,0</mtext></msub>"
    assert re.sub("<.*?>", "", mathml.numeral("−0,08")) == "(−0,08)"
