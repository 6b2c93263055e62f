"""`explain` shows the values that the reference engine uses."""

from datetime import date
from fractions import Fraction
from random import Random

from tests.oracle import generate
from tests.oracle.compare import run_json
from tests.oracle.reference import read_project
from tests.oracle.windows import DAY


def test_explain_gives_the_same_inputs_and_the_net_before(fwpub, make_project):
    rng, day = Random(0), date(2024, 8, 8)
    inputs = {"A": {"series": "m", "mean": ["-7", "-1"]}, "B": {"series": "m", "mean": ["-3", "-1"], "round": "1"}}
    tariff = generate.tariff("2024-01-01", prices={"P": generate.price("A * B/100", "quarterly", "2")}, inputs=inputs)
    root = make_project(generate.files(rng, tariff, {"m": generate.periodic_series(rng, "monthly")}))
    reference = read_project(root)["t"]
    period = reference.period("P", day)
    output = run_json(fwpub, root, "explain", "t", "P", "--on", str(day))
    assert Fraction(output["net"]) == period.net
    assert Fraction(output["previous_net"]) == reference.period("P", period.start - DAY).net
    assert Fraction(output["inputs"]["B"]) == period.inputs["B"]
    assert abs(Fraction(output["inputs"]["A"]) - period.inputs["A"]) <= Fraction(1, 2_000_000)
