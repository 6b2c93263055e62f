"""Generated projects of every kind of series and price, whose values end at about today."""

from datetime import date

from tests.oracle import generate
from tests.oracle.generate import ROUNDINGS, decimal

TODAY = date(2024, 2, 20)  # VAT on heat rises on 1 April
_RHYTHMS = ["monthly", "quarterly", "yearly", ["04-01", "10-01"], ["02-15", "07-01", "11-30"]]
_LAST = {"m": "2024-01", "q": "2023-Q3", "y": "2023", "d": "2024-02-16", "f": "2024-02-16", "s": "2024-03-01"}
INPUTS = {
    "M": {"series": "m", "mean": ["-6", "-2"], "base": "101.5", "round": "1"},
    "W": {"series": "m", "mean": ["-12", "-1"], "weights": [str(each) for each in range(1, 13)]},
    "Q": {"series": "q", "at": "-6"},
    "Y": {"series": "y", "at": "-12", "anchor": "01-01"},
    "D": {"series": "d", "mean": ["-2", "-1"]},
    "V": {"series": "d", "mean": ["-3", "-1"], "days": ["15", "31"], "via": "months"},
    "F": {"series": "f", "mean": ["-2", "-2"], "delivery": "year"},
    "S": {"series": "s"},
    "C": {"formula": "(M + S)/2 + 3", "round": {"step": "0.25"}},
}


def open_series(rng):
    series = {
        "m": generate.periodic_series(rng, "monthly"),
        "q": generate.periodic_series(rng, "quarterly"),
        "y": generate.periodic_series(rng, "yearly"),
        "d": generate.daily_series(rng, date(2023, 6, 1), TODAY),
        "f": generate.daily_series(rng, date(2023, 6, 1), TODAY, ["2023", "2024"]),
    }
    for name, one in series.items():
        kept = (row for row in one["rows"] if "2022" <= row["period"] <= _LAST[name])
        # Close together, so that none is held back as implausible.
        one["rows"] = [row | {"value": decimal(rng, 100, 104, 2), "status": ""} for row in kept]
    steps = [("2022-01-01", "2023-12-31"), ("2024-01-01", _LAST["s"])]
    rows = [{"from": first, "until": last, "value": decimal(rng, 100, 104, 2)} for first, last in steps]
    return series | {"s": {"kind": "step", "rows": rows}}


def open_tariff(rng, adjusts=None):
    def price(formula, **keys):
        return generate.price(formula, adjusts or rng.choice(_RHYTHMS), rng.choice(ROUNDINGS[2:8])) | keys

    rows = [{"up_to": "20", "N": decimal(rng, 50, 99, 2)}, {"N": decimal(rng, 20, 50, 2)}]
    prices = {
        "AP": price("60 * (0.2 + 0.4 * M/M_0 + 0.2 * D/100 + 0.2 * F/100)"),
        "GP": price("N * (W + Q + Y)/300", unit="EUR/kW/a", bands={"mode": rng.choice(["tier", "zone"]), "rows": rows}),
        "CHAIN": price("prev(CHAIN) * (C + V)/(prev(C) + prev(V))", initial="1.5", unit="ct/kWh", round="3"),
        "SUM": price("AP/10 + CHAIN + GROSS", unit="ct/kWh", billed="false", round_gross="1"),
        "GROSS": price("Q/50 + CHAIN/4", unit="ct/kWh", basis="gross", vat=rng.choice(["heat", "standard", "none"])),
        "SEASON": price("Z * D/100", seasons={"05-01": {"Z": "3"}, "01-15": {"Z": "7.5"}}, vat="reduced"),
        "METER": price(
            "Y/10",
            unit="EUR/month",
            factor={"by": "kw", "rows": [{"up_to": "50", "percent": "70"}, {"percent": "100"}]},
        ),
        **{f"P{index}": price(generate.formula(rng, [*INPUTS, "K", "AP"], 2), billed="false") for index in range(3)},
    }
    prices = {symbol: price | {"name": symbol} for symbol, price in prices.items()}
    kind, amount = rng.choice([("cap", "61"), ("minus", "2.5"), ("percent", "7.5")])
    concession = {"price": "AP", "from": "2024-02-01", "until": "2024-08-14", kind: amount, "reason": "Grund"}
    constants = {"K": decimal(rng, 1, 50, 2)}
    return generate.tariff(
        date(2024, 1, 1),
        constants=constants,
        prices=prices,
        inputs=INPUTS,
        concessions=[concession, concession | {"price": "GROSS", kind: "2.3"}],
    )
