"""Reads a tariff's prices, and checks their units and bands."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from fwpub.model import limits
from fwpub.model.clauses import Band, Bands, Factor, FactorRow, Price
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, Location, error, nearest, shortened, suggestion
from fwpub.model.keys import keys_of
from fwpub.model.language import _
from fwpub.model.units import BILLING_UNITS, Unit, names_currency, parse_unit
from fwpub.reading.keys import build, keys_shape
from fwpub.reading.yaml.shapes import Built, Fields, Reading, ReportedError
from fwpub.reading.yaml.values import NUMBER

_HEAT_OR_TIME = re.compile(r"[kmg]w|w ?h|[gm]j|(t|to|tonne|a)\b|jah?r|mon|mtl|tag|quartal|p\. ?a", re.IGNORECASE)
_ROW = keys_shape(keys_of(Band), first=("up_to", "name"), others=NUMBER)
# Bands are built together with their price, because a row without a unit takes the price's.
_BANDS = keys_shape(keys_of(Bands), rows=_ROW)


def _price(symbol: str, fields: Fields, reading: Reading) -> Price:
    bands = fields.get("bands")
    if bands and not (bands.sound and all(row.sound for row in bands["rows"])):
        raise ReportedError
    if seasons := fields.get("seasons"):
        if not (seasons.sound and all(each.sound for each in seasons.values.values())):
            raise ReportedError
        fields.values["seasons"] = {start: each.values for start, each in sorted(seasons.values.items())}
    if factor := fields.get("factor"):
        fields.values["factor"] = replace(factor, by=_measure(factor.by))
    if bands:
        fields.values["bands"] = _bands(bands, fields["unit"])
    places = {start: seasons.at(start) for start in seasons.values} if seasons else {}
    price = build(Price, fields, symbol=symbol, season_locations=places)
    faults = [*_unit_faults(price, fields.at("unit")), *_band_faults(price, fields.at("bands"))]
    faults += _key_faults(price, fields)
    faults += _factor_faults(price.factor, fields.at("factor")) if price.factor else ()
    faults += _season_faults(price, seasons) if seasons else ()
    if faults:
        reading.add(faults)
        raise ReportedError
    return price


def _key_faults(price: Price, fields: Fields) -> Iterator[Finding]:
    """Keys that need another one, or do not go with it."""
    if price.formula is None and not (price.given or price.advance):
        message = _('{price} has no "formula". Add it, or state each period\'s amount under "given".')
        yield error("missing-key", message.format(price=price.symbol), price.location)
    if price.is_gross and price.gross_places is not None:
        message = _('With "basis: gross", "round" gives the places of the gross. Remove "round_gross".')
        yield error("invalid-value", message, fields.at("round_gross"))
    for key in ("basis", "vat", "round_gross"):
        if key in fields and not all(price.unit_of(row).is_money for row in price.rows):
            message = _('{price} is no amount of money, so it bears no VAT. Remove "{key}".')
            yield error("invalid-value", message.format(price=price.symbol, key=key), fields.at(key))


def _bands(fields: Fields, unit: Unit) -> Bands:
    rows = tuple(
        build(Band, row, number=number, unit=unit, constants=_constants_of(row))
        for number, row in enumerate(fields["rows"], 1)
    )
    bands = build(Bands, fields)
    return replace(bands, rows=rows, by=_measure(bands.by))


def _measure(by: str) -> str:
    return by.lower() if by.lower() in ("kw", "kwh") else by


def _constants_of(row: Fields) -> dict[str, Figure]:
    return {key: value for key, value in row.values.items() if key not in _ROW.keys}


def _unit_faults(price: Price, unit_line: Location) -> Iterator[Finding]:
    for band in price.rows if price.billed else ():
        unit = price.unit_of(band)
        location = band.location if band and unit != price.unit else unit_line
        if unit.currency is None:
            message = _('Unknown unit "{unit}". {hint} A price that is only shown can have "billed: false".')
            hint = _quantity_hint(unit) or suggestion(unit.text, [each.text for each in BILLING_UNITS], list_all=True)
            yield error("unknown-unit", message.format(unit=shortened(unit.text), hint=hint), location)
        elif price.per is None and unit.per is None and unit.time is None:
            message = _('A price in EUR is charged for each unit of a quantity. Add "per", or make it a fee.')
            yield error("unknown-unit", message, location)
        elif price.per is not None and unit.per is not None:
            message = _('"per" does not go with {unit}. Use EUR, EUR/a or EUR/month, or remove "per".')
            yield error("unknown-unit", message.format(unit=unit), location)


def _quantity_hint(unit: Unit) -> str | None:
    """For a price by water, floor area or the like, which no unit of heat would mend."""
    currency, *parts = (part.strip() for part in unit.text.split("/"))
    by_time = parse_unit(f"EUR/{parts[-1]}") if parts else None
    is_recurring = by_time is not None and by_time.time is not None
    quantity = "/".join(parts[:-1] if is_recurring else parts).strip("()")
    if not (names_currency(currency) and quantity) or _HEAT_OR_TIME.match(quantity):
        return None
    message = _('For a price per {quantity}, write "unit: {unit}" and "per: menge", and under "quantities": {example}.')
    quantity = shortened(quantity, 20)
    return message.format(
        quantity=quantity, unit=by_time if is_recurring else "EUR", example=f"menge: {{name: …, unit: {quantity}}}"
    )


def _looks_misspelt(key: str) -> bool:
    return nearest(key, _ROW.keys) is not None or not key.isidentifier()


def _band_faults(price: Price, location: Location) -> Iterator[Finding]:
    if price.bands is None:
        return
    rows = price.bands.rows
    if not 0 < len(rows) <= limits.BANDS:
        yield error("invalid-bands", _("Bands need 1 to {limit} rows.").format(limit=limits.BANDS), location)
    used = {name for formula in price.formulas for name in formula.names}
    # Any other key of a row is a constant, so a misspelt `up_to` would be read as one.
    misspelt = [(row, key) for row in rows for key in row.constants if key not in used and _looks_misspelt(key)]
    for row, key in misspelt:
        message = _('Unknown key "{key}". {hint}').format(key=shortened(key), hint=suggestion(key, _ROW.keys))
        yield error("unknown-key", message, row.location)
    if price.bands.mode == "choice":
        for row in rows:
            if row.name is None or row.up_to is not None:
                message = _('A row that the customer chooses needs a "name" and takes no "up_to". Correct the row.')
                yield error("invalid-bands", message, row.location)
    elif not misspelt:
        yield from _order_faults(rows)


def _order_faults(rows: Sequence[Band | FactorRow]) -> Iterator[Finding]:
    for lower, upper in pairwise(rows):
        if lower.up_to is None:
            message = _('Only the last row may go without "up_to". Add it, or move this row to the end.')
            yield error("bands-out-of-order", message, lower.location)
        elif upper.up_to is not None and upper.up_to.value <= lower.up_to.value:
            message = _('"up_to" is {upper}, which is not above the {lower} before it. Sort the rows upwards.')
            yield error("bands-out-of-order", message.format(upper=upper.up_to, lower=lower.up_to), upper.location)


def _factor_faults(factor: Factor, location: Location) -> Iterator[Finding]:
    if not 0 < len(factor.rows) <= limits.BANDS:
        yield error("invalid-bands", _("A factor needs 1 to {limit} rows.").format(limit=limits.BANDS), location)
    yield from _order_faults(factor.rows)


def _season_faults(price: Price, seasons: Fields) -> Iterator[Finding]:
    if not 2 <= len(price.seasons) <= limits.SEASONS:
        message = _("A year needs 2 to {limit} seasons. Add the day on which each one starts.")
        yield error("invalid-seasons", message.format(limit=limits.SEASONS), seasons.location)
    if price.given or any(formula.previous_names for formula in price.formulas):
        message = _(
            'Seasons do not go with "given" or prev, since it would be unclear which season such an amount belongs '
            'to. State the amounts as constants of the seasons, and date new ones under "changes".'
        )
        yield error("invalid-seasons", message, seasons.location)
    used = [name for formula in price.formulas for name in formula.names]
    for start, constants in price.seasons.items():
        for name in constants:
            if name not in used:
                message = _('The formula does not use "{name}". {hint}').format(name=name, hint=suggestion(name, used))
                yield error("unknown-name", message, seasons.at(start))
            elif any(row and name in row.constants for row in price.rows):
                message = _(
                    'Both a band and a season state "{name}". Give each its own constant, and use both in the formula.'
                )
                yield error("invalid-seasons", message.format(name=name), seasons.at(start))


# With a shape of their own the seasons stay Fields, so that `_price` sees whether each was read whole.
PRICE = Built(keys_shape(keys_of(Price), bands=_BANDS, seasons=NUMBER), _price)
