"""Published fees stay as they were printed."""

from datetime import date

import pytest

from fwpub.project import load_project


def fee(works, on="2024-08-15"):
    (row,) = works.do("prices", "--json", on=on).json["fees"]
    return row["net"], row["gross"]


@pytest.mark.parametrize(("key", "amounts"), [("net", ("3.50", "4.17")), ("gross", ("2.94", "3.50"))])
def test_a_further_zero_does_not_round_a_published_fee_anew(unpublished, key, amounts):
    unpublished.edit_tariff("net: 3.50", f"{key}: 3.50")
    unpublished.do("publish")
    unpublished.edit_tariff("3.50", "3.500")
    assert (fee(unpublished), unpublished.timeline().differences) == (amounts, ())


@pytest.mark.parametrize(
    ("net", "gross", "since"), [("3.500", "4.165", date(2024, 8, 1)), ("3.5", "4.17", date(2024, 7, 1))]
)
def test_a_change_of_places_alone_is_dated_if_it_moves_the_gross(unpublished, net, gross, since):
    unpublished.append(f"changes: [{{from: 2024-08-01, fees: {{mahnung: {{net: {net}}}}}}}]")
    (sheet,), _warnings = load_project(unpublished.root, date(2024, 8, 15)).sheets()
    assert (str(sheet.fees[0].gross), sheet.since) == (gross, since)


def test_a_record_of_fees_alone_is_named_for_their_first_day(works):
    works.append("changes: [{from: 2024-09-01, fees: {mahnung: {net: 4}}}]")
    works.do("publish", "--through", "2024-09-01")
    assert works.records()[-1].name == "0004_2024-09-01_publish.json"


def test_a_further_zero_does_not_hide_another_rate_of_vat(works):
    works.edit_tariff("net: 3.50}", "net: 3.500, vat: none}")
    assert works.codes() == ["published-price-changed"]


def test_a_further_zero_and_a_later_rate_of_vat_leave_the_places_as_published(works):
    works.edit_tariff("3.50", "3.500")
    works.apply({"series/vat-standard.csv": "from,until,value\n2024-09-01,open,21\n"})
    works.do("publish")
    (fee,) = works.timeline("2024-09-01").sheet(date(2024, 9, 1)).fees
    assert (str(fee.gross), works.codes("2024-09-01")) == ("4.24", [])  # 3.50 × 1.21 = 4.235


def test_a_notice_keeps_a_rate_of_vat_that_nothing_bears_any_more(works):
    change = "changes: [{from: 2024-08-01, fees: {mahnung: {vat: reduced}}}]"
    works.append(change)
    works.do("correct", "t", "--from", "2024-08-01", "--fees", "--reason", "Nachtrag")
    works.edit_tariff(change, "")
    works.do("correct", "t", "--from", "2024-08-01", "--fees", "--reason", "Irrtum")
    told = [each for correction in works.timeline().corrections for each in correction.differences]
    assert [[str(fee.gross) for fee in each.fees] for each in told] == [["4.17", "3.75"], ["3.75", "4.17"]]
