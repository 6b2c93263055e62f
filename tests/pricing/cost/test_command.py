import pytest

from tests.support.projects import bands, change, changes, concessions, price, tariff

FLOW = "quantities: {flow: {name: Durchfluss, unit: l/h}}\n"
YEAR = "--from 2025-01-01 --to 2025-12-31"
STEPS = ("{up_to: 10, N: 5}", "{up_to: 20, N: 3}")
METERS = bands("{name: klein, N: 5}", "{name: groß, N: 9}", mode="choice")


def fixed(formula, unit, rest="", **keys):
    return tariff(formula, rest, unit=unit, adjusts="never", **keys)


@pytest.fixture
def cost(fwpub, make_project):
    def run(files, words, as_json=True):
        defaults = ["--kw", "15", "--kwh", "1000", "--on", "2025-06-01"]
        return fwpub("-C", make_project(files), "cost", "t", *defaults, *words.split(), *["--json"] * as_json)

    return run


def nets(run):
    assert run.exit_code == 0, run.stderr
    return [line["net"] for line in run.json["lines"]]


def test_a_tie_prorated_by_months(cost):
    run = cost(fixed("34.47", "EUR/kW/a", "prorate: months"), "--kw 322 --from 2025-01-01 --to 2025-09-30")
    line = {"price": "P", "band": None, "from": "2025-01-01", "to": "2025-09-30", "net": "8324.51", "vat": "19"}
    assert run.json == {
        "lines": [line],
        "net": "8324.51",
        "vat": "1581.66",
        "gross": "9906.17",
        "ct_per_kwh": "990.62",
        "findings": [],
    }


@pytest.mark.parametrize(
    ("files", "words", "expected"),
    [
        (fixed("2", "EUR/kW/month"), "", ["360.00"]),
        (fixed("2", "EUR/kW/a", "min_kw: 16\nkw_step: 5"), "", ["40.00"]),
        (fixed("2", "EUR/kW/a"), "--kw 12,5", ["25.00"]),
        (fixed("71", "EUR/t", "kwh_per_tonne: 710"), "", ["100.00"]),
        (fixed("10", "ct/kWh"), "--kwh 27.000,0", ["2700.00"]),
        (fixed("N", "EUR/kW/a", bands=bands(*STEPS)), "--kw 10", ["50.00"]),
        (fixed("N", "EUR/kW/a", bands=bands(*STEPS)), "", ["45.00"]),
        (fixed("N", "EUR/kW/a", bands=bands(*STEPS, mode="zone")), "", ["50.00", "15.00"]),
        (fixed("N", "EUR/a", bands=bands(*STEPS, mode="zone")), "--kw 10", ["5.00"]),
        (fixed("N", "EUR/a", bands=bands(*STEPS, mode="zone")), "--kw 10.1", ["5.00", "3.00"]),
        (fixed("N", "EUR/a", bands=METERS), "", ["5.00"]),
        (fixed("N", "EUR/a", bands=METERS), "--band P=2", ["9.00"]),
        (fixed("2", "EUR/month", FLOW, per="flow"), "--quantity flow=500", ["12000.00"]),
        (fixed("2", "EUR", FLOW, per="flow"), "--quantity flow=5 --from 2025-01-01 --to 2025-01-31", ["10.00"]),
        (fixed("2", "EUR", FLOW, per="flow"), "--quantity flow=5", ["10.00"]),
        (fixed("119", "EUR/a", basis="gross"), "", ["100.00"]),
        (fixed("N", "EUR/a", bands=bands(STEPS[1])), "", ["3.00"]),
        (fixed("2", "EUR/a", factor="{by: kw, rows: [{percent: 50}]}"), "", ["1.00"]),
        (fixed("N", "ct/kWh", bands=bands(*STEPS, mode="zone")), "--kwh 1500", ["50.00", "15.00"]),
        # January has 31 of a year's 365 days, whatever is used in it.
        (fixed("N", "EUR/a", seasons="{01-01: {N: 365}, 02-01: {N: 730}}"), "", ["31.00", "668.00"]),
        (fixed("2", "EUR/a", price("7", "Q", billed="false")), "", ["2.00"]),
        # 31/366 + 31/365 of a year, in one line.
        (fixed("133590", "EUR/a"), "--from 2024-12-01 --to 2025-01-31", ["22661.00"]),
        # 14/28 + 31/31 of a month.
        (fixed("10", "EUR/month"), "--from 2025-02-15 --to 2025-03-31", ["15.00"]),
    ],
)
def test_lines(cost, files, words, expected):
    assert nets(cost(files, words)) == expected


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("", ["450.00", "133.33", "56.67", "360.00"]),
        ("--split days --kwh 365", ["90.00", "91.00", "92.00", "92.00"]),
        ("--reading 2025-09-30=700 --reading 31.03.2025=510", ["510.00", "133.33", "56.67", "300.00"]),
    ],
)
def test_spreading_consumption(cost, words, expected):
    assert nets(cost(tariff("1", unit="EUR/kWh"), f"{YEAR} {words}")) == expected


@pytest.mark.parametrize(("words", "band"), [("--kwh 1700", 1), ("--kwh 1701", 2), ("--kwh 850 --split days", 2)])
def test_bands_by_consumption_scale_the_span_to_a_year(cost, words, band):
    files = fixed("N", "ct/kWh", bands="{mode: tier, by: kwh, rows: [{up_to: 10000, N: 9}, {N: 8}]}")
    assert cost(files, f"--from 2025-01-01 --to 2025-01-31 {words}").json["lines"][0]["band"] == band


def test_vat_is_taken_once_per_rate(cost):
    files = fixed("0.07", "EUR/month", price("0.07", "Q", unit="EUR/month", adjusts="never"))
    found = cost(files, "--from 2024-03-01 --to 2024-04-30").json
    # 7 % and 19 % of 0.14 are 0.01 and 0.03; line by line they would be 0.00 and 0.01 each.
    assert ([line["vat"] for line in found["lines"]], found["vat"]) == (["7", "19", "7", "19"], "0.04")


def test_a_change_of_terms_cuts_only_the_lines_that_it_alters(cost):
    rest = price("10", "Q", unit="ct/kWh", adjusts="never") + changes(change("min_kw: 20", "2025-07-01"))
    assert nets(cost(fixed("1", "EUR/kW/month", rest), YEAR)) == ["90.00", "120.00", "100.00"]


def test_a_concession_has_its_own_line(cost):
    files = fixed("10", "EUR/month", concessions("price: P, from: 2025-02-01, until: 2025-03-31, cap: 4}"))
    assert nets(cost(files, YEAR)) == ["10.00", "8.00", "90.00"]


def test_without_consumption_there_is_no_price_per_kwh(cost):
    found = cost(fixed("10", "ct/kWh"), f"{YEAR} --kwh 0").json
    assert (found["gross"], found["ct_per_kwh"]) == ("0.00", None)


@pytest.mark.parametrize(
    ("files", "words", "code"),
    [
        (fixed("N", "EUR/a", bands=bands(*STEPS)), "--kw 20.1", "outside-bands"),
        (fixed("N", "EUR/a", bands=bands(*STEPS, mode="zone")), "--kw 21", "outside-bands"),
        (tariff(), "--from 2023-12-31 --to 2024-12-31", "not-in-force"),
        (tariff(rest="valid_until: 2025-05-31"), YEAR, "not-in-force"),
        (tariff(rest="valid_until: 2025-05-31"), "", "not-in-force"),
        (tariff(), "--from 2025-01-01 --to 2040-01-01", "missing-data"),
    ],
)
def test_no_price_is_made_up(cost, files, words, code):
    run = cost(files, words)
    assert (run.exit_code, run.codes) == (1, [code])


def test_a_pending_price_outside_the_span_or_not_billed_is_no_obstacle(cost):
    assert nets(cost(tariff(), "--on 2030-01-01 --from 2025-01-01 --to 2025-01-31")) == ["25.00"]
    assert nets(cost(fixed("2", "EUR/a", price("X", "Q", billed="false")), "--on 2030-01-01")) == ["2.00"]


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        ("--kwh 27.000", "Write 27000 or 27, whichever"),
        ("--kw 1,234", "Write 1234 or 1,2340"),
        ("--kw -1", "negative"),
        ("--kw 1e3", "not a number"),
        ("--from 2025-01-01", "both --from and --to"),
        ("--reading 2025-01-01=5", "needs a span"),
        ("--from 2025-02-01 --to 2025-01-31", "before it starts"),
        (f"{YEAR} --reading 2024-12-31=0", "outside the span"),
        (f"{YEAR} --reading 2025-06-30=1001", "does not fit the total"),
        (f"{YEAR} --reading 2025-12-31=999", "does not fit the total"),
        (f"{YEAR} --reading 2025-06-30=5 --reading 2025-03-31=6", "below an earlier one"),
        (f"{YEAR} --reading 2025-06-30=5 --reading 30.06.2025=6", "twice"),
        (f"{YEAR} --reading 2025-06-30", "DATE=KWH"),
        ("--band P=3", "from 1 to 2"),
        ("--band P=groß", "not the number of a row"),
        ("--band p=2", 'Did you mean "P"'),
        ("--quantity flov=1", 'Did you mean "flow"'),
        ("", "--quantity flow=NUMBER"),
    ],
)
def test_wrong_calls(cost, words, hint):
    run = cost(fixed("N", "EUR/a", FLOW, per="flow", bands=METERS), words)
    assert (run.exit_code, run.stdout) == (2, "")
    assert hint in run.stderr


def test_the_text_reads_like_a_bill(cost):
    text = cost(fixed("2", "EUR/kW/month"), "--from 2025-02-15 --to 2025-03-31", as_json=False).stdout
    lines = [" ".join(line.split()) for line in text.splitlines()]
    assert "P 2025-02-15 2025-03-31 15 kW 1.5 month 2.00 EUR/kW/month 45.00 19" in lines
    assert {"VAT, 19 % of 45.00 8.55", "Gross 53.55"} <= set(lines)


def test_the_example_of_the_manual(cost):
    energy = price("10", "A", unit="ct/kWh", given="{2024-04-01: 12}")
    run = cost(fixed("40", "EUR/kW/a", energy), "--kwh 14000 --from 2024-01-01 --to 2024-06-30")
    assert nets(run) == ["149.18", "149.18", "1080.00", "384.00"]
    assert [run.json[key] for key in ("net", "vat", "gross", "ct_per_kwh")] == ["1762.36", "187.34", "1949.70", "13.93"]
