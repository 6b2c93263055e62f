import random
from datetime import date
from fractions import Fraction
from itertools import permutations
from math import comb, factorial, floor, prod

import pytest

from fwpub.formula.evaluation import evaluate
from fwpub.formula.parsing import parse
from fwpub.model.clauses import Clause, Input, Price
from fwpub.model.derivations import Derivation, PricePeriod, Result, Value
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure, Rounding
from fwpub.model.units import Unit
from fwpub.pricing.contributions.account import account
from fwpub.project import load_project

DAY = date(2025, 1, 1)


def tree_of(text):
    return parse(text).tree


def account_of(text, moves, fuel=()):
    """`moves` maps each name to its old and its new value."""
    formula = Formula(tree_of(text))
    inputs = {name: Input(name, roles=frozenset({"fuel"} if name in fuel else ())) for name in moves}
    price = Price("P", "Preis", Unit("EUR"), (), Rounding.to_places(2), formula)
    values = {name: Value("given", new, new, None, "final", DAY) for name, (_, new) in moves.items()}
    result = Result(None, Fraction(0), Figure.of("0"))
    period = PricePeriod(DAY, None, DAY, Clause(price, inputs, {}, {}))
    old = {name: old for name, (old, _) in moves.items()}
    return account(Derivation(period, (result,), "final", values, old=old), result)


def value_of(tree, moves, moved):
    return evaluate(tree, lambda leaf: moves[leaf.name][leaf.name in moved])


def over_all_orders(text, moves):
    tree = tree_of(text)
    names = Formula(tree).names
    shares = dict.fromkeys(names, Fraction(0))
    for order in permutations(names):
        values = [value_of(tree, moves, order[:count]) for count in range(len(names) + 1)]
        for index, name in enumerate(order):
            shares[name] += (values[index + 1] - values[index]) / factorial(len(names))
    return shares


def over_all_subsets(text, moves):
    tree = tree_of(text)
    names = Formula(tree).names
    count = len(names)
    subsets = range(2**count)
    values = [value_of(tree, moves, {name for bit, name in enumerate(names) if s >> bit & 1}) for s in subsets]
    return {
        name: sum(
            (values[s | 1 << bit] - values[s]) / (count * comb(count - 1, s.bit_count()))
            for s in subsets
            if not s >> bit & 1
        )
        for bit, name in enumerate(names)
    }


def random_formula(chance, depth):
    if depth == 0 or chance.random() < 0.15:
        return chance.choice([*"ABCDE", *"ABCDE", "2", "0.35"])
    shape = chance.choice(
        [
            *("({} + {})", "({} - {} + {})", "{} * {}", "{} * {} * {}", "({}) / ({})", "(-({}))"),
            *("min({}; {})", "max({}; {}; {})", "round({}; 1)", "trunc({}; 0)"),
        ]
    )
    return shape.format(*(random_formula(chance, depth - 1) for _ in range(3)))


def random_moves(chance, names, low=-30, high=60):
    return {name: tuple(Fraction(chance.randint(low, high), 20) for _ in "01") for name in names}


def test_generated_clauses_equal_the_average_over_all_orders():
    chance, compared = random.Random(5), 0
    for _ in range(200):
        text, moves = random_formula(chance, 3), random_moves(chance, "ABCDE")
        try:
            expected = over_all_orders(text, moves)
        except ZeroDivisionError:
            continue
        found = account_of(text, moves)
        assert found.contributions == expected, text
        assert found.total == value_of(tree_of(text), moves, moves) - value_of(tree_of(text), moves, ())
        compared += 1
    assert compared > 150


SHAPES = [
    "round({sum}; 1)",
    "trunc({sum}; 1)",
    "3 * round(trunc({sum}; 2); 1)",
    "round(-trunc({sum}; 2) + 0.013; 1)",
    "round(1.7 * round({sum}; 1); 1)",
    "max(-0.4; min({sum}; 0.75))",
    "round(min({sum}; 0.33); 1)",
    "min(round({sum}; 1); 0.33)",
    "min({sum}; 0.5 * ({sum}) + 0.2)",
    "max({sum}; X0 - X1)",
    "({sum}) * ({sum} + X1)",
]


@pytest.mark.parametrize("shape", SHAPES)
def test_long_sums_with_ties_and_changes_of_sign(shape):
    names = [f"X{index}" for index in range(8)]
    text = shape.format(sum=" + ".join(f"{weight} * {name}" for weight, name in zip("11132115", names, strict=True)))
    for seed in range(3):
        moves = random_moves(random.Random(seed), names, -9, 9)
        assert account_of(text, moves).contributions == over_all_subsets(text, moves)


@pytest.mark.parametrize(
    "shape",
    [
        "round(({sum}) * F; 1)",
        "({sum}) * ({sum} + X1) * F",
        "min(({sum}) * X0; F)",
        "round(({sum}) * F + X0 * X1 + X2 * X3; 1)",
    ],
)
def test_parts_that_do_not_separate(shape):
    names = [f"X{index}" for index in range(12)]
    text = shape.format(sum=" + ".join(names))
    moves = {name: (Fraction(index - 5, 7), Fraction(8 - index, 9)) for index, name in enumerate([*names, "F"])}
    assert account_of(text, moves).contributions == over_all_subsets(text, moves)


TWENTY = [f"X{index}" for index in range(20)]
TERMS = [f"0.05 * {name} / {100 + 1.7 * index:.1f}" for index, name in enumerate(TWENTY)]
LONG_SUM = " + ".join(TERMS)


@pytest.mark.parametrize(
    "text",
    [
        f"44.29 * ({LONG_SUM}) * F",
        " * ".join(f"({term})" for term in TERMS),
        f"44.29 * round({LONG_SUM}; 4)",
        f"round(44.29 * ({LONG_SUM}) * F; 4)",
        f"min({LONG_SUM}; 1.01)",
        f"max(1; min(round({LONG_SUM}; 4); 1.01))",
        f"min({LONG_SUM}; F / 116)",
    ],
)
def test_twenty_inputs_add_up_exactly(text):
    moves = random_moves(random.Random(1), [*TWENTY, "F"], 2000, 2700)
    found = account_of(text, moves)
    assert found.gap is None
    assert found.total == value_of(tree_of(text), moves, moves) - value_of(tree_of(text), moves, ()) != 0


@pytest.mark.parametrize(
    ("shape", "function"),
    [
        ("round({}; 0)", lambda total: floor(total + Fraction(1, 2))),
        ("min({}; 2.3)", lambda total: min(total, Fraction("2.3"))),
    ],
)
def test_twenty_inputs_of_two_kinds_against_counting(shape, function):
    # Ten names move by 0.3 and ten by 0.05, so a mix is known by two counts.
    large, small = Fraction("0.3"), Fraction("0.05")
    moves = {name: (Fraction(0), large if index % 2 else small) for index, name in enumerate(TWENTY)}
    expected = sum(
        Fraction(comb(9, i) * comb(10, j), 20 * comb(19, i + j))
        * (function((i + 1) * large + j * small) - function(i * large + j * small))
        for i in range(10)
        for j in range(11)
    )
    assert account_of(shape.format(" + ".join(TWENTY)), moves).contributions["X1"] == expected


def test_equal_factors_share_a_product_equally():
    found = account_of(" * ".join(TWENTY), dict.fromkeys(TWENTY, (Fraction(1), Fraction(2))))
    assert set(found.contributions.values()) == {Fraction(prod([2] * 20) - 1, 20)}


def test_what_would_take_too_long_has_no_account():
    found = account_of(f"1 / ({LONG_SUM})", random_moves(random.Random(1), TWENTY, 2000, 2700))
    assert (found.gap, found.contributions, found.fuel_share) == ("too-complex", {}, None)


def test_a_mix_that_divides_by_zero_has_no_account():
    found = account_of("1 / (A - B)", {"A": (Fraction(1), Fraction(2)), "B": (Fraction(2), Fraction(3))})
    assert (found.gap, found.contributions) == ("zero-divisor", {})


@pytest.mark.parametrize(
    ("gas", "wage", "share"), [(3, 1, "75.0"), (3, -1, "150.0"), (-1, 3, "-50.0"), (1, -1, "None")]
)
def test_fuel_share(gas, wage, share):
    moves = {"G": (Fraction(0), Fraction(gas)), "L": (Fraction(0), Fraction(wage))}
    assert str(account_of("G + L", moves, fuel="G").fuel_share) == share


def account_in(make_project, formula, inputs):
    tariff = f"""
        format: 1
        name: Test
        valid_from: 2024-01-01
        prices:
          AP: {{name: Arbeitspreis, unit: EUR/MWh, adjusts: quarterly, round: 3, initial: 44.29, formula: "{formula}"}}
        inputs: {inputs}
    """
    project = load_project(make_project({"data/tariffs/t.yaml": tariff}), date(2024, 4, 1))
    quote = project.sheets()[0][0].quotes[0]
    return account(quote.derivation, quote.result)


def test_a_real_clause_from_its_base_values(make_project):
    found = account_in(
        make_project,
        "44.29 * (0.1111 + 0.8435 * EG/EG_0 + 0.0454 * WP/WP_0)",
        "{EG: {given: {2024-04-01: 31.072}, base: 18.107, role: fuel}, "
        "WP: {given: {2024-04-01: 166.0}, base: 96.4, role: market}}",
    )
    assert str(found.fuel_share) == "94.9"


def test_an_input_with_a_formula_and_no_role_is_opened_up_and_keeps_its_rounding(make_project):
    found = account_in(
        make_project,
        "10 * S",
        "{S: {formula: A + B, round: 0}, A: {given: {2024-04-01: 1.3}, base: 1, role: fuel}, "
        "B: {given: {2024-04-01: 1.6}, base: 1}}",
    )
    # A alone leaves S at 2, and B alone lifts it to 3.
    assert found.contributions == {"A": 0, "B": 10}


def test_the_example_of_the_manual():
    moves = {
        "G": (Fraction(100), Fraction(120)),
        "L": (Fraction(100), Fraction(110)),
        "F": (Fraction("0.9"), Fraction(1)),
    }
    found = account_of("50 * (0.2 + 0.5 * G/100 + 0.3 * L/100) * F", moves, fuel="G")
    assert found.contributions == {"G": Fraction("4.75"), "L": Fraction("1.425"), "F": Fraction("5.325")}
    assert str(found.fuel_share) == "41.3"


STEPS = [
    *("round({}; 1)", "trunc({}; 1)", "round({}; 0)", "trunc({}; 0)", "round({}; 2)"),
    *("(-({}))", "({} + 0.26)", "({} - 0.5)", "3 * {}", "0.5 * {}", "min({}; 0.4)", "max(-0.3; {})"),
]


@pytest.mark.parametrize("seed", range(8))
def test_roundings_and_caps_laid_over_each_other(seed):
    chance, names = random.Random(seed), "ABCDEFG"
    for _ in range(8):
        text = f"(0.13 * ({' + '.join(names)}) + 0.1 * A)"
        for shape in chance.choices(STEPS, k=chance.randint(2, 5)):
            text = shape.format(text)
        moves = random_moves(chance, names)
        assert account_of(text, moves).contributions == over_all_subsets(text, moves), text


@pytest.mark.parametrize(
    "shape",
    [
        "round(round({sum}; 1); 0)",
        "round(0.37 - round({sum}; 1); 0)",
        "trunc(0.37 + trunc({sum}; 1); 0)",
        "round(round({sum}; 0) + 0.6; 0)",
        "round(round({sum}; 0) + 0.5 * ({sum}); 0)",
        "round(round({sum}; 1) + round(2 * ({sum}); 1); 0)",
        "round(({sum}) * ({sum}); 0)",
        "round(1 / ({sum} + 50); 3)",
        "round(round({sum}; 0) + A; 0)",
        "min({sum}; 0.1) * (A + B) * (C + D) * (B + C)",
    ],
)
def test_stairs_of_different_widths(shape):
    text = shape.format(sum="0.7 * (A + B + C + D + E + F + G)")
    moves = random_moves(random.Random(3), "ABCDEFG", -20, 20)
    assert account_of(text, moves).contributions == over_all_subsets(text, moves)


def test_thirteen_names_that_all_occur_twice():
    # Names with the same moves and the same places in the formula share alike: (1 + 26)² − (1 + 13)² in all.
    names = [f"X{index}" for index in range(13)]
    total = " + ".join(names)
    found = account_of(f"(1 + {total}) * ({total} + 1)", dict.fromkeys(names, (Fraction(1), Fraction(2))))
    assert set(found.contributions.values()) == {Fraction(27**2 - 14**2, 13)}


def test_long_digits_that_cancel_change_no_contribution():
    ones = " + ".join(f"0 / {'9' * 29}" for _ in range(40))
    found = account_of(
        f"A / 3 + 2 + {ones} + B * A", {"A": (Fraction(3), Fraction(6)), "B": (Fraction(1), Fraction(2))}
    )
    assert (found.contributions, found.total) == ({"A": Fraction("5.5"), "B": Fraction("4.5")}, 10)
    moves = {"A": (Fraction(3), Fraction(6)), "B": (Fraction(1), Fraction(2))}
    assert account_of(f"(A / 3 + 2 + {ones}) * B", moves).contributions == {"A": Fraction("1.5"), "B": Fraction("3.5")}


@pytest.mark.parametrize("text", ["min(1 / (A * B - A * C + 1); 0.4)", "max(1 / (A * C - A * B - 1); -0.4)"])
def test_a_divisor_that_only_seems_to_reach_zero(text):
    moves = {"A": (Fraction(0), Fraction(1)), "B": (Fraction(1), Fraction(2)), "C": (Fraction(0), Fraction(1))}
    assert account_of(text, moves).contributions == over_all_orders(text, moves)


@pytest.mark.parametrize(
    "shape",
    [
        "round(0.5 * round(0.3 * {sum}; 0) + round(0.7 * {sum}; 0); 0)",
        "round(0.5 * round(0.3 * {sum} + 0.2; 0) + round(0.3 * {sum}; 0); 0)",
        "round(0.5 * trunc(0.3 * {sum}; 0); 0)",
        "min({sum}; 9.5)",
        "max({sum}; -0.5)",
        "min({sum}; 3.5)",
        "min({sum}; 4.5)",
        "max({sum}; 6.5)",
        "min(A * B; C * D) + max(A * E; F + G)",
        "A + B * C + D * E * F * G",
        "A / 0.5 + B",
        "A / (-0.5) + B",
        "round(0.4 * round(0.3 * {sum}; 0); 0)",
        "round(0.5 * trunc(0.3 * {sum}; 0) + trunc(0.7 * {sum}; 0); 0)",
        "(A * B + C * D) * E",
        "round(0.3 * (min({sum}; 4.5) + max({sum} + G; 5.5)); 0)",
        "min(1 / (A + B - 1.5); -1)",
        "min(1 / (A + B - 1.5) + C; -1)",
        "round(0.3 * {sum} + round(0.3 * ({sum} + G); 0); 0)",
        "{sum} * max(0.5; min({sum}; 0.6))",
    ],
)
@pytest.mark.parametrize("first", [1, -1])
def test_whole_steps_from_zero_up_to_the_last_mix(shape, first):
    text = shape.format(sum="(A + B + C + D + E + F + G)")
    steps = zip("ABCDEFG", (first, 1, 1, 1, 1, 2, 3), strict=True)
    moves = {name: (Fraction(0), Fraction(step)) for name, step in steps}
    assert account_of(text, moves).contributions == over_all_subsets(text, moves)
