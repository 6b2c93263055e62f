"""The example's inputs have the values that the price sheets print."""

from fractions import Fraction

import pytest

from tests.oracle.compare import run_json

INPUTS = [
    ("nord", "GP", "2024-04-01", {"I": "122.9", "L": "3020"}),
    ("nord", "AP", "2024-04-01", {"EG": "30.632", "BU": "0", "NNE": "6.22", "EGges": "31.072", "WP": "166.0"}),
    ("ost", "LP", "2025-01-01", {"I": "115.2", "L": "110.8"}),
    ("ost", "AP", "2025-01-01", {"G": "40.4", "B": "100", "A": "100", "W": "173.8"}),
    ("ost", "AP_GUE", "2025-01-01", {"NN": "0.142", "BU": "0", "GSU": "0.299"}),
    ("ost", "AP_CO2", "2025-01-01", {"EUA": "66.38", "nEP": "55"}),
    ("sued", "AP", "2024-01-01", {"EG": "53.10", "BM": "100", "ST": "138.78", "IG": "120.88", "ME": "161.57"}),
    ("sued", "AP", "2024-10-01", {"IG": "120.88"}),
    ("sued", "MP", "2024-01-01", {"L": "105.17"}),
    ("west", "GP", "2009-10-01", {"Lohn": "111.1", "INV": "101.6", "MF_GP": "0.5809"}),
    ("west", "GP", "2010-04-01", {"MF_GP": "0.6856"}),
    ("west", "GP", "2010-10-01", {"MF_GP": "0.7904"}),
    ("west", "GP", "2011-04-01", {"MF_GP": "0.8952"}),
    ("west", "GP", "2011-10-01", {"MF_GP": "1"}),
    ("west", "AP", "2010-04-01", {"MF_AP": "0.9625"}),
    ("west", "AP", "2010-10-01", {"MF_AP": "0.975"}),
    ("west", "AP", "2011-04-01", {"MF_AP": "0.9875"}),
    ("west", "AP", "2011-10-01", {"MF_AP": "1"}),
    ("industrie", "EP", "2019-07-01", {"z": "0.3326", "CO2": "20"}),
    ("industrie", "EP", "2020-01-01", {"z": "0.2635"}),
]


@pytest.mark.parametrize(("tariff", "price", "day", "values"), INPUTS)
def test_inputs(fwpub, example, tariff, price, day, values):
    inputs = run_json(fwpub, example, "explain", tariff, price, "--on", day)["inputs"]
    assert {name: Fraction(inputs[name]) for name in values} == {name: Fraction(v) for name, v in values.items()}


def test_sueds_inputs_give_the_factor_behind_its_table_for_2026(fwpub, example):
    inputs = run_json(fwpub, example, "explain", "sued", "GP", "--on", "2026-01-01")["inputs"]
    wages, goods = Fraction(inputs["L"]) / Fraction("105.17"), Fraction(inputs["IG"]) / Fraction("120.88")
    assert round((1 + 2 * wages + 7 * goods) / 10, 5) == Fraction("1.05482")
