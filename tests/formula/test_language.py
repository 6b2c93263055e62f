from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fwpub.formula.evaluation import ZeroDivisorError, evaluate
from fwpub.formula.parsing import FormulaError, parse
from fwpub.formula.text import as_text
from fwpub.model.expressions import Formula, Name

VALUES = {"a": Fraction(3), "b": Fraction(-7, 2)}


def value(text):
    return evaluate(parse(text).tree, lambda node: VALUES[node.name] * (1 if isinstance(node, Name) else 10))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 - 2 - 3", "-4"),
        ("12 / 2 / 3", "2"),
        ("12 / 2 * 3", "18"),
        ("1 + 2 × 3 − 4 · 0,5", "5"),
        ("-a * -2", "6"),
        ("[1 + a] * (2 - b)", "22"),
        ("30% * 2.586,00", "775.8"),
        ("1 / b + 1 / b", "-4/7"),
        ("min(a; b; 0) + max(a; b)", "-0.5"),
        ("max(1 / b; -1)", "-2/7"),
        ("round(b; 0) + trunc(b; 0)", "-7"),
        ("round(2/3; 2) - trunc(2/3; 2)", "0.01"),
        ("a / prev(a)", "0.1"),
        ("a\u00a0*\u202f2", "6"),
    ],
)
def test_meaning(text, expected):
    assert value(text) == Fraction(expected)
    assert parse(as_text(parse(text).tree)).tree == parse(text).tree


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("min(a, b)", "semicolon"),
        ("min(1,2)", "two or more"),
        ("2 a", "operator"),
        ("a (b)", "write \\*"),
        ("(a + b]", "matching brackets"),
        ("(a + b", "ends too early"),
        ("a ** 2", "cannot have"),
        ("a * )", "cannot have"),
        ("+a", "nothing before"),
        ("round(a; b)", "places"),
        ("round(a; 1.5)", "places"),
        ("round(a; 13)", "places"),
        ("prev(a + 1)", "one name"),
        ("mn(a; b)", '"min"'),
        ("1.2.3", "not a number"),
        ("__import__('os')", "cannot have"),
        ("(" * 51 + "a" + ")" * 51, "deep"),
        ("a+" * 2000 + "a", "longer"),
    ],
)
def test_faults_come_with_a_remedy(text, remedy):
    with pytest.raises(FormulaError, match=remedy):
        parse(text)


def test_the_limits_themselves_are_allowed():
    assert value("(" * 50 + "a" + ")" * 50) == 3
    assert value("a + " * 1999 + "10") == 6007
    assert value("round(a; 12)") == 3


def test_brackets_side_by_side_are_not_nested():
    assert value(" + ".join(["(a)"] * 60)) == 180


def test_numbers_are_listed_as_typed():
    assert parse("2.586 * a + 0,5").numbers == ("2.586", "0,5")


def test_a_zero_divisor_is_named():
    with pytest.raises(ZeroDivisorError) as fault:
        value("b / (a - 3)")
    assert as_text(fault.value.divisor) == "(a - 3)"


def test_digits_are_bounded_only_after_reducing():
    large = "9" * 30
    assert value(" * ".join([f"{large} / {large}"] * 50)) == 1
    with pytest.raises(OverflowError):
        value(" * ".join([large] * 40))


def test_names_are_listed_in_reading_order():
    formula = Formula(parse("b * prev(c) + min(a; b)").tree)
    assert (formula.names, formula.previous_names) == (("b", "a"), ("c",))


PIECES = [*"ab019.,%;()[]+-*/ ×−\n\0é{'", "min", "max(", "round(", "trunc(", "prev(", "; 2)", "1.000"]


@settings(max_examples=600)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=8))
def test_any_text_gives_a_tree_or_a_message(text):
    try:
        tree = parse(text).tree
    except FormulaError as fault:
        assert str(fault).endswith((".", "?"))
    else:
        assert parse(as_text(tree)).tree == tree
