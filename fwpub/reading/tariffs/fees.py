"""Reads a tariff's fees and concessions, and checks that each concession fits its price."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from fwpub.model.findings import Finding, error, suggestion
from fwpub.model.keys import keys_of
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.tariffs import Concession, Fee, Tariff
from fwpub.reading.keys import build, keys_shape
from fwpub.reading.yaml.shapes import Built, Fields, Reading


def _the_one(keys: tuple[str, ...], fields: Fields, reading: Reading) -> str:
    present = [key for key in keys if key in fields]
    if len(present) != 1:
        message = _("This entry needs exactly one of {keys}, but has {count}. In a change, null removes a key.")
        message = message.format(keys=", ".join(keys), count=len(present))
        raise reading.report("invalid-value", message, fields.location.line)
    return present[0]


def _fee(fee_id: str, fields: Fields, reading: Reading) -> Fee:
    _the_one(("net", "gross", "text"), fields, reading)
    return build(Fee, fields, id=fee_id)


def _concession(key: str, fields: Fields, reading: Reading) -> Concession:
    kind = _the_one(("cap", "minus", "percent"), fields, reading)
    if fields.get("until", fields["from"]) < fields["from"]:
        raise reading.report("invalid-concession", _('"until" lies before "from". Swap them.'), fields.lines["until"])
    if kind == "percent" and fields[kind].value > 100:
        raise reading.report("invalid-concession", _('"percent" is above 100. Lower it.'), fields.lines[kind])
    return build(Concession, fields)


FEE = Built(keys_shape(keys_of(Fee)), _fee)
CONCESSION = Built(keys_shape(keys_of(Concession)), _concession)


def concession_faults(tariff: Tariff, unreadable: set[str]) -> Iterator[Finding]:
    for concession in tariff.concessions:
        if concession.price not in unreadable and (message := _misfit(concession, tariff)):
            yield error("invalid-concession", message, concession.location)
    for first, second in combinations(tariff.concessions, 2):
        same_rows = first.band is None or second.band is None or first.band == second.band
        if first.price == second.price and same_rows and first.overlaps(second.since, second.until):
            message = _("This concession overlaps the one in line {line}. End one before the other starts.")
            yield error(
                "invalid-concession", message.format(line=first.location.seen_from(second.location)), second.location
            )


def _misfit(concession: Concession, tariff: Tariff) -> str | None:
    ends = [later.since - DAY for _earlier, later in pairwise(tariff.history)] + [tariff.valid_until]
    prices = [
        terms.prices[concession.price]
        for terms, end in zip(tariff.history, ends, strict=True)
        if concession.price in terms.prices and concession.overlaps(terms.since, end)
    ]
    known = {symbol: None for terms in tariff.history for symbol in terms.prices}
    if concession.price not in known:
        hint = suggestion(concession.price, known)
        return _('The tariff has no price "{name}". {hint}').format(name=concession.price, hint=hint)
    if not prices:
        return _("{price} is not in force on any day of this concession. Correct its dates.").format(
            price=concession.price
        )
    if concession.band is not None:
        if any(price.bands is None or concession.band > len(price.rows) for price in prices):
            message = _('{price} has no band {band}. Count its rows from 1, or remove "band".')
            return message.format(price=concession.price, band=concession.band)
    elif any(len({price.unit_of(band) for band in price.rows}) > 1 for price in prices):
        return _('The rows of {price} differ in unit. Add "band" to pick one.').format(price=concession.price)
    units = {price.unit_of(price.rows[(concession.band or 1) - 1]) for price in prices}
    if len(units) > 1 and concession.kind != "percent":
        return _("The unit of {price} changes during this concession. Split it in two.").format(price=concession.price)
    return None
