"""A clerk with only a browser can follow each remedy. The working price is 10.00 from January 2027."""

import pytest

from tests.workflows.conftest import TARIFF

FILE = "data/tariffs/stadt.yaml"
FULL = TARIFF.replace(
    "inputs:", "  GP: {name: Grundpreis, unit: EUR/a, adjusts: yearly, formula: 50, round: 2}\ninputs:"
)
FULL += "fees:\n  mahnung: {name: Mahnung, net: 3.00}\n"
REVISED = {"data/series/x.csv": "period,value\n2026-11,101.0\n"}


@pytest.fixture
def live(hub, fwpub):
    (hub.clone / FILE).write_text(FULL, encoding="utf-8")
    assert fwpub("-C", hub.clone, "publish", "--on", hub.today).exit_code == 0
    hub.commit({})
    hub.today = "2027-02-10"
    return hub


def report_after(hub, form, files, **inputs):
    run = hub.run(form, branch=hub.open_pull_request(files), reason="Grund", **inputs)
    assert run.ok, run.log
    return hub.pull_request["comments"][-1]


def test_several_prices_fees_and_billing_in_one_form(live):
    edited = FULL.replace("10 * X", "11 * X").replace("formula: 50", "formula: 60").replace("3.00", "4.00")
    files = {FILE: edited, "data/series/vat.csv": "from,until,value\n2027-02-01,open,7\n"}
    report = report_after(
        live, "correct", files, tariff="stadt", since="01.01.2027", price="AP, GP", fees=True, billing=True
    )
    assert not any(code in report for code in ("published-price-changed", "backdated-change"))
    assert all(part in report for part in ("| 10,00 | 11,00 |", "| 50,00 | 60,00 |", "net: 4,00", "| 19 % | 7 % |"))


def test_a_correction_of_the_fees_leaves_a_revised_price_alone(live):
    files = REVISED | {FILE: FULL.replace("3.00", "4.00")}
    report = report_after(live, "correct", files, tariff="stadt", since="01.01.2027", fees=True)
    assert ("revised-after-publication" in report, "published-price-changed" in report) == (True, False)


@pytest.mark.parametrize("inputs", [{"action": "Preise beibehalten"}, {"since": "01.01.2027"}])
def test_all_tariffs_in_place_of_one(live, inputs):
    report = report_after(live, "correct", REVISED, all=True, **inputs)
    assert "revised-after-publication" not in report
    assert ("| 10,00 | 10,10 |" in report) == ("since" in inputs)
