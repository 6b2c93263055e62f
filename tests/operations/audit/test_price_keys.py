"""Causes for figures that are known only from print, and for gross, seasonal and settled prices."""

import pytest

from tests.support.projects import tariff

DAY = "2024-07-01"  # X is 19, and VAT 19 %


@pytest.fixture
def causes(fwpub, make_project):
    def run(files, net, gross, price="P"):
        root = make_project(
            files | {"blatt.csv": f"tariff,price,band,date,net,gross\nt,{price},,{DAY},{net},{gross}\n"}
        )
        found = fwpub("-C", root, "audit", root / "blatt.csv", "--on", DAY, "--json").json
        assert found["findings"] == []
        return {
            each["field"]: {cause["code"]: cause["message"] for cause in each["causes"]}
            for each in found["differences"]
        }

    return run


def printed(net, **keys):
    return tariff(None, given=f"{{{DAY}: {net}}}", valid_from=DAY, **keys)


@pytest.mark.parametrize(
    ("net", "gross", "other", "places"), [("96.72", "110.00", "92.44", 2), ("4.416", "5.2855", "4.4416", 3)]
)
def test_a_gross_that_belongs_to_another_net(causes, net, gross, other, places):
    found = causes(printed(net, round=places), net, gross)
    assert found == {"gross": {"other-net": f"It is the gross of {other}, and not of {net}."}}


def test_a_gross_from_a_net_whose_further_places_are_not_known(causes):
    # 101.53 × 1.19 is 120.8207, and all from 101.5337 to 101.535 gives 120.83.
    for files, price in ((printed("101.53"), "P"), (tariff(rest="fees: {f: {name: F, net: 101.53}}"), "f")):
        assert causes(files, "101.53", "120.83", price)["gross"]["unrounded-net"].endswith("such as 101.534.")
        assert "unrounded-net" not in causes(files, "101.53", "120.84", price)["gross"]


GROSS = tariff("X / 3", basis="gross")  # 6.3333: 6.33 gross and 5.32 net
SEASONS = tariff("K", seasons="{05-01: {K: 12}, 10-01: {K: 6.8}}")


@pytest.mark.parametrize(
    ("files", "net", "gross", "expected"),
    [
        (GROSS, "5.32", "6.33", {}),
        (GROSS, "5.92", "", {"net": "other-vat"}),  # 6.33 / 1.07
        (GROSS, "4.48", "5.33", {"net": "printed-gross", "gross": "previous-period"}),  # X was 16
        (GROSS, "5.31", "6.33", {"net": "truncation"}),  # 5.3193
        (GROSS, "4.75", "6.33", {"net": "other-gross"}),
        (tariff("X / 9", basis="gross", round=1), "1.774", "2.1", {"net": "unrounded-gross"}),  # 2.1111 / 1.19
        (printed("13.477", round=3, round_gross=2), "13.477", "16.04", {}),
        (printed("13.477", round=3, round_gross=2), "13.477", "14.42", {"gross": "other-vat"}),
        (printed("11.20", vat="reduced"), "11.20", "11.98", {}),
        (printed("11.20", vat="reduced"), "11.20", "13.33", {"gross": "other-vat"}),
        (printed("11.20", vat="none"), "11.20", "13.33", {"gross": "other-vat"}),
        (SEASONS, "6.80", "", {"net": "other-season"}),
        (tariff("9.65", advance="10"), "10.00", "11.90", {"net": "advance", "gross": "printed-net"}),
        (tariff(x="{series: m, at: 99}", advance="10"), "10.00", "11.90", {}),
    ],
)
def test_the_first_cause(causes, files, net, gross, expected):
    assert {name: next(iter(found), None) for name, found in causes(files, net, gross).items()} == expected
