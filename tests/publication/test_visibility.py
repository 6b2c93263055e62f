"""What the site may show of published and unpublished prices, fees and concessions."""

import shutil
from datetime import date

import pytest

from fwpub.model.derivations import Derivation, Pending
from fwpub.project import load_project
from tests.publication.conftest import TARIFF

NEW_FEE = "changes: [{from: 2024-09-01, fees: {mahnung: {net: 4}}}]"


def visible(works, on, **options):
    return load_project(works.root, date.fromisoformat(on)).visible_timeline("t", **options)


@pytest.mark.parametrize(
    ("on", "published_only", "nets"),
    [("2024-08-31", False, []), ("2024-09-01", False, ["4.00"]), ("2024-09-01", True, [])],
)
def test_unpublished_fees_show_from_their_first_day_unless_only_records_may(works, on, published_only, nets):
    works.append(NEW_FEE)
    timeline = visible(works, on, published_only=published_only)
    old, new = timeline.sheet(date(2024, 8, 31)), timeline.sheet(date(2024, 9, 1))
    assert ([str(fee.net) for fee in new.fees], new.fee_list.pending) == (nets, not nets)
    assert ([str(fee.net) for fee in old.fees], old.fee_list.until) == (["3.50"], date(2024, 8, 31))


def test_fees_that_are_published_ahead_have_their_page(works):
    works.append(NEW_FEE)
    works.do("publish", "--through", "2024-09-01")
    timeline = visible(works, "2024-08-15", published_only=True)
    assert timeline.dates()[-1] == date(2024, 9, 1)
    assert [str(fee.net) for fee in timeline.sheet(date(2024, 9, 1)).fees] == ["4.00"]


@pytest.mark.parametrize(("published_only", "net"), [(False, "12.00"), (True, "12.10")])
def test_an_unpublished_concession_stays_off_a_site_of_records(works, published_only, net):
    works.append("concessions: [{price: AP, from: 2024-08-15, cap: 12}]")
    (quote,) = visible(works, "2024-08-15", published_only=published_only).quotes("AP", date(2024, 8, 15))
    assert str(quote.net) == net


def test_a_price_that_has_not_begun_is_hidden_beside_one_that_is_published_ahead(works):
    works.edit("series/y.csv", "2024,84\n", "")
    works.do("publish", "--through", "2025-01-01", "--allow-pending", on="2024-12-20")
    day = date(2025, 1, 1)
    assert isinstance(visible(works, "2024-12-20").on("GP", day), Pending)  # and what it lacks stops nothing yet
    works.edit("series/y.csv", "2023,80\n", "2023,80\n2024,84\n")
    assert [type(visible(works, "2024-12-31").on(price, day)) for price in ("AP", "GP")] == [Derivation, Pending]
    assert isinstance(visible(works, "2025-01-01").on("GP", day), Derivation)


def test_a_withdrawn_tariff_keeps_every_day_that_had_a_page(unpublished):
    (unpublished.root / "data/series/vat.csv").write_text(
        "from,until,value\n2024-06-01,2024-08-31,10\n", encoding="utf-8"
    )
    unpublished.append(
        "concessions:\n  - {price: AP, from: 2024-02-01, until: 2024-02-29, minus: 1}\n"
        "changes: [{from: 2024-05-10, fees: {mahnung: {net: 4}}}]"
    )
    unpublished.do("publish")
    unpublished.edit_tariff("changes:", "  - {price: AP, from: 2024-08-20, until: 2024-09-09, minus: 1}\nchanges:")
    unpublished.do("publish")
    unpublished.do("withdraw", "t", "--reason", "Irrtum", on="2024-09-01")
    days = load_project(unpublished.root, date(2025, 1, 1)).former_dates("t")
    expected = "01-01 02-01 03-01 04-01 05-10 06-01 07-01 08-20 09-01"
    assert [str(day) for day in days] == [f"2024-{day}" for day in expected.split()]


def test_strict_holds_back_only_the_prices_that_use_the_implausible_value(unpublished):
    unpublished.edit("series/x.csv", "2024-12,142", "2024-12,1420")
    pending = unpublished.do("publish", "--strict", "--allow-pending", "--json", on="2025-01-01").json["pending"]
    assert [(each["price"], each["since"]) for each in pending] == [("AP", "2025-01-01"), ("ZU", "2025-01-01")]


@pytest.mark.parametrize("approval", ["false", "true"])
def test_a_new_internal_tariff_is_hidden_with_the_series_and_files_that_only_it_uses(works, approval):
    works.edit("utility.yaml", "name:", f"approval: {approval}\nname:")
    own = "listing: internal\ndocuments: [{name: Vertrag, link: ./vertrag.pdf}]\n"
    works.apply({"tariffs/u.yaml": TARIFF.replace("series: y", "series: z") + own})
    for suffix in ("yaml", "csv"):
        shutil.copy(works.root / f"data/series/y.{suffix}", works.root / f"data/series/z.{suffix}")
    hidden = works.project().hidden
    assert (hidden.tariffs, hidden.series, hidden.own_files) == ({"u"}, {"z"}, {"vertrag.pdf"})
