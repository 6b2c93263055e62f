"""Figures that real suppliers printed, or that follow from them by plain arithmetic."""

import pytest

HEAD = "format: 1\nname: Tarif\nvalid_from: 2024-01-01\n"


@pytest.fixture
def ask(fwpub, make_project):
    def run(text, *arguments, on="2025-06-01", exit_code=0):
        found = fwpub("-C", make_project({"data/tariffs/t.yaml": HEAD + text}), *arguments, "--on", on, "--json")
        assert found.exit_code == exit_code, found.stderr
        return found.json if exit_code < 2 else found.stderr

    return run


def prices(**keys):
    defaults = "name: Preis, adjusts: never"
    return "prices:\n" + "".join(f"  {symbol}: {{{defaults}, {own}}}\n" for symbol, own in keys.items())


def cost(kw, kwh, *more):
    return "cost", "t", "--kw", kw, "--kwh", kwh, *more


ENERGY = "unit: ct/kWh, round: 2, formula"
YEAR = ("--from", "2025-01-01", "--to", "2025-12-31")


def test_the_gross_has_places_of_its_own(ask):
    (row,) = ask(prices(AP="unit: ct/kWh, round: 3, formula: 13.477, round_gross: 2"), "prices")["prices"]
    assert (row["net"], row["gross"]) == ("13.477", "16.04")


def test_a_bill_adds_gross_lines_and_takes_the_vat_out(ask):
    text = prices(AP=f"{ENERGY}: 7.5, basis: gross", GP="unit: EUR/a, round: 2, formula: 500, basis: gross")
    bill = ask(text, *cost(15, 20000))
    assert (bill["gross"], bill["net"], [line["gross"] for line in bill["lines"]]) == (
        "2000.00",
        "1680.67",
        ["1500.00", "500.00"],
    )


@pytest.mark.parametrize(("day", "net"), [("2024-03-31", "7.01"), ("2024-04-01", "6.30")])
def test_a_gross_price_stays_when_vat_changes(ask, day, net):
    text = prices(AP=f"{ENERGY}: 8, basis: gross") + "concessions: [{price: AP, from: 2024-01-01, cap: 7.5}]\n"
    (row,) = ask(text, "prices", on=day)["prices"]
    assert (row["gross"], row["net"], row["formula_net"]) == ("7.50", net, {"7.01": "7.48", "6.30": "6.72"}[net])


def test_a_price_is_read_in_the_basis_of_the_one_that_names_it(ask):
    text = prices(N=f"{ENERGY}: 10", G=f"{ENERGY}: N + 1, basis: gross", M=f"{ENERGY}: G * 2, billed: false")
    found = ask(text, "prices")
    # At the 7 % of their first day: N is 10.70 gross, and G's 11.70 are 10.93 net.
    assert [(row["net"], row["gross"]) for row in found["prices"]] == [
        ("10.00", "11.90"),
        ("9.83", "11.70"),
        ("21.86", "26.01"),
    ]
    assert found["totals"][0]["gross"] == "23.60"


@pytest.mark.parametrize("day", ["2024-03-31", "2024-04-01"])
def test_water_keeps_its_reduced_rate(ask, day):
    text = "quantities: {wasser: {name: Wasser, unit: m³}}\n"
    text += prices(W="unit: EUR, per: wasser, round: 2, formula: 11.20, vat: reduced")
    assert ask(text, "prices", on=day)["prices"][0]["gross"] == "11.98"


def test_a_total_of_parts_with_different_rates_has_none(ask):
    (total,) = ask(prices(AP=f"{ENERGY}: 10", U=f"{ENERGY}: 2, vat: none"), "prices")["totals"]
    assert (total["net"], total["vat"], total["gross"]) == ("12.00", None, "13.90")


FACTOR = "quantities: {rl: {name: Rücklauftemperatur, unit: °C}}\n" + prices(
    GP="unit: EUR/kW/a, round: 2, formula: Z, "
    "bands: {mode: zone, rows: [{up_to: 15, Z: 96.72}, {up_to: 80, Z: 61.05}, {up_to: 250, Z: 51.22}]}, "
    "factor: {by: rl, rows: [{up_to: 45, percent: 70}, {up_to: 50, percent: 80 %}, {percent: 100}]}"
)


@pytest.mark.parametrize(("degrees", "net"), [(48, "5154.76"), (45, "4510.42"), (51, "6443.45")])
def test_a_factor_scales_the_lines(ask, degrees, net):
    assert ask(FACTOR, *cost(100, 0, "--quantity", f"rl={degrees}"))["net"] == net


def test_a_factor_needs_its_quantity_unless_that_has_a_default(ask):
    assert "--quantity rl=NUMBER" in ask(FACTOR, *cost(100, 0), exit_code=2)
    assert ask(FACTOR.replace("°C", "°C, default: 48"), *cost(100, 0))["net"] == "5154.76"


@pytest.mark.parametrize("rule", ["min_hours: 600", "min_kwh: 9000", "min_kwh: 8000\nmin_hours: 600"])
def test_the_minimum_take_is_billed(ask, rule):
    bill = ask(f"{rule}\n" + prices(AP=f"{ENERGY}: 10"), *cost(15, 6000))
    assert (bill["net"], bill["billed_kwh"], bill["ct_per_kwh"]) == ("900.00", "9000", "17.85")


def test_the_shortfall_is_spread_whatever_the_readings(ask):
    text = "min_kwh: 9000\n" + prices(AP=f"{ENERGY}: 10") + "changes: [{from: 2025-07-01, prices: {AP: {formula: 12}}}]"
    assert ask(text, *cost(15, 6000, *YEAR, "--reading", "2025-06-30=6000"))["net"] == "925.00"


SEASONS = prices(AP=f"{ENERGY}: AP_0, seasons: {{05-01: {{AP_0: 12}}, 10-01: {{AP_0: 6.8}}}}")


@pytest.mark.parametrize("day", ["2025-01-15", "2025-07-15", "2028-02-29"])
def test_a_year_with_seasons_costs_the_same_on_every_day(ask, day):
    assert ask(SEASONS, *cost(15, 27000), on=day)["net"] == "1990.44"


def test_a_span_with_seasons_costs_as_much(ask):
    assert ask(SEASONS, *cost(15, 27000, *YEAR), on="2026-01-01")["net"] == "1990.44"


METERS = "unit: EUR/a, round: 2, formula: M, bands: {mode: choice, rows: [{name: klein, M: 100}, {name: groß, M: 300}]}"


@pytest.mark.parametrize(
    ("rows", "net"),
    [
        ("{name: klein, M: 100}, {name: mittel, M: 200}, {name: groß, M: 300}", "300.00"),
        ("{name: groß, M: 300}, {name: klein, M: 100}", "300.00"),
        ("{name: klein, M: 100}, {name: riesig, M: 300}", "300.00"),
        ("{name: klein, M: 100}", None),
    ],
    ids=["inserted", "reordered", "renamed", "removed"],
)
def test_a_choice_is_its_name(ask, rows, net):
    text = (
        prices(MP=METERS)
        + f"changes: [{{from: 2025-07-01, prices: {{MP: {{bands: {{mode: choice, rows: [{rows}]}}}}}}}}]"
    )
    found = ask(text, *cost(15, 0, *YEAR, "--band", "MP=2"), exit_code=0 if net else 2)
    assert found["net"] == net if net else 'no row "groß" any more' in found


def test_a_period_without_a_formula_or_an_amount_lacks_data(ask):
    text = prices(AP="unit: ct/kWh, round: 2, given: {2024-01-01: 9.5}").replace("never", "yearly")
    assert ask(text, "prices", on="2024-12-31")["prices"][0]["net"] == "9.50"
    assert [each["code"] for each in ask(text, "prices", exit_code=1)["findings"]] == ["missing-data"]


@pytest.mark.parametrize(
    ("keys", "code", "words"),
    [
        ("unit: ct/kWh, round: 2", "missing-key", 'has no "formula"'),
        (f"{ENERGY}: 1, basis: gross, round_gross: 2", "invalid-value", 'Remove "round_gross"'),
        ("unit: Faktor, round: 2, formula: 1, billed: false, vat: none", "invalid-value", "bears no VAT"),
        (
            f"{ENERGY}: 1, factor: {{by: kw, rows: [{{up_to: 9, percent: 1}}, {{up_to: 5, percent: 2}}]}}",
            "bands-out-of-order",
            "Sort",
        ),
        (f"{ENERGY}: 1, factor: {{by: grad, rows: [{{percent: 1}}]}}", "unknown-quantity", '"grad"'),
        (
            f"{ENERGY}: A + B, seasons: {{05-01: {{A: 1, B: 1}}, 10-01: {{A: 2}}}}",
            "unknown-name",
            'from 10-01 lacks the constant "B"',
        ),
        (f"{ENERGY}: A, seasons: {{05-01: {{A: 1, Aa: 1}}, 10-01: {{A: 2}}}}", "unknown-name", 'does not use "Aa"'),
        (f"{ENERGY}: A, seasons: {{05-01: {{A: 1}}}}", "invalid-seasons", "2 to 12 seasons"),
        (f"{ENERGY}: 1 / A, seasons: {{05-01: {{A: 1}}, 10-01: {{A: 0}}}}", "division-by-zero", "divides by A"),
        (
            f"{ENERGY}: A, given: {{2024-01-01: 1}}, seasons: {{05-01: {{A: 1}}, 10-01: {{A: 2}}}}",
            "invalid-seasons",
            "given",
        ),
        (
            f"{ENERGY}: A * prev(AP), initial: 1, seasons: {{05-01: {{A: 1}}, 10-01: {{A: 2}}}}",
            "invalid-seasons",
            "prev",
        ),
    ],
)
def test_keys_that_do_not_fit_are_refused_at_their_line(ask, keys, code, words):
    (finding,) = ask(prices(AP=keys), "prices", exit_code=1)["findings"]
    assert (finding["code"], finding["line"], words in finding["message"]) == (code, 5, True)
