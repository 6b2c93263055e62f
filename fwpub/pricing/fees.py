"""A tariff's fees over time."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.model.sheets import FeeList, FeeQuote
from fwpub.model.tariffs import Fee, Tariff
from fwpub.pricing.vat import CENT_PLACES, NO_VAT, Vat, gross_of, net_of


def fee_lists(tariff: Tariff) -> list[FeeList]:
    """One from the tariff's first day, and one from each day on which a fee changes."""
    lists: list[FeeList] = []
    for day in sorted({terms.since for terms in tariff.history}):
        fees = tariff.terms_on(day).fees
        if not lists or not charges_the_same(fees, lists[-1]):
            if lists:
                lists[-1] = replace(lists[-1], until=day - DAY)
            lists.append(FeeList(day, tariff.valid_until, tuple(fees.values())))
    return lists


def by_id(fees: FeeList) -> dict[str, Fee]:
    return {fee.id: fee for fee in fees.fees}


def charges_the_same(fees: Mapping[str, Fee], listed: FeeList) -> bool:
    """3.50 equals 3.500, but with VAT they are 4.17 and 4.165."""
    return fees == by_id(listed) and all(_places(fee) == _places(fees[fee.id]) for fee in listed.fees)


def _places(fee: Fee) -> int | None:
    amount = fee.net or fee.gross
    return max(amount.places, CENT_PLACES) if amount else None


def fee_quote(fee: Fee, vat: Vat, day: date) -> FeeQuote:
    return taxed(fee, vat.rate(fee.vat, day, fee.location).percent if fee.text is None else NO_VAT)


def taxed(fee: Fee, percent: Figure) -> FeeQuote:
    amount = fee.net or fee.gross
    if amount is None:
        return FeeQuote(fee, None, None, None)
    amount = amount.with_places(CENT_PLACES)
    if fee.net:
        return FeeQuote(fee, amount, percent, gross_of(amount, percent))
    return FeeQuote(fee, net_of(amount, percent), percent, amount)
