"""The shapes of a tariff's prices and their bands."""

from collections.abc import Iterator
from itertools import pairwise

from fwpub.model import limits
from fwpub.model.clauses import Band, Bands, Price
from fwpub.model.findings import Finding, Location, error, nearest, shortened, suggestion
from fwpub.model.language import _
from fwpub.model.periods import DayOfYear
from fwpub.model.units import BILLING_UNITS, Unit, parse_unit
from fwpub.reading.tariffs.inputs import ROLES, ROUNDING, given_by_date
from fwpub.reading.yaml.shapes import Built, Either, Fields, Keys, ListOf, Named, Reading, ReportedError, Single
from fwpub.reading.yaml.values import DATE, DAY_OF_YEAR, FLAG, FORMULA, NUMBER, POSITIVE, TEXT, meaning, one_of

_RHYTHMS = {
    "monthly": tuple(DayOfYear(month, 1) for month in range(1, 13)),
    "quarterly": tuple(DayOfYear(month, 1) for month in (1, 4, 7, 10)),
    "yearly": (DayOfYear(1, 1),),
    "never": (),
}
_UNIT = Single(
    lambda text: parse_unit(TEXT.parse(text)),
    {"anyOf": [{"enum": [unit.text for unit in BILLING_UNITS]}, TEXT.schema()]},
)
_ROW = Keys({"up_to": POSITIVE, "name": TEXT, "unit": _UNIT, "billing_key": TEXT}, others=NUMBER)
_BANDS = Keys(
    {"mode": one_of("tier", "zone", "choice"), "by": TEXT, "rows": ListOf(_ROW)},
    required=("mode", "rows"),
)


def _price(symbol: str, fields: Fields, reading: Reading) -> Price:
    bands = fields.get("bands")
    if bands and not (bands.sound and all(row.sound for row in bands["rows"])):
        raise ReportedError
    price = Price(
        symbol=symbol,
        name=fields["name"],
        unit=fields["unit"],
        adjusts=tuple(sorted(set(fields["adjusts"]))),
        formula=fields["formula"],
        rounding=fields["round"],
        initial=fields.get("initial"),
        given=fields.get("given", {}),
        bands=_bands(bands, fields["unit"]) if bands else None,
        per=fields.get("per"),
        billed=fields.get("billed", True),
        roles=frozenset(fields.get("role", ())),
        billing_key=fields.get("billing_key"),
        note=fields.get("note"),
        location=fields.location,
    )
    faults = [*_unit_faults(price, fields.at("unit")), *_band_faults(price, fields.at("bands"))]
    if faults:
        reading.add(faults)
        raise ReportedError
    return price


def _bands(fields: Fields, unit: Unit) -> Bands:
    by = fields.get("by", "kw")
    rows = tuple(
        Band(
            number=number,
            unit=row.get("unit", unit),
            up_to=row.get("up_to"),
            constants={key: value for key, value in row.values.items() if key not in _ROW.keys},
            name=row.get("name"),
            billing_key=row.get("billing_key"),
            location=row.location,
        )
        for number, row in enumerate(fields["rows"], 1)
    )
    return Bands(fields["mode"], by.lower() if by.lower() in ("kw", "kwh") else by, rows)


def _unit_faults(price: Price, unit_line: Location) -> Iterator[Finding]:
    for band in price.rows if price.billed else ():
        unit = price.unit_of(band)
        location = band.location if band and unit != price.unit else unit_line
        if unit.currency is None:
            message = _('Unknown unit "{unit}". {hint} A price that is only shown can have "billed: false".')
            hint = suggestion(unit.text, [known.text for known in BILLING_UNITS], list_all=True)
            yield error("unknown-unit", message.format(unit=shortened(unit.text), hint=hint), location)
        elif price.per is None and unit.per is None and unit.time is None:
            message = _('A price in EUR is charged for each unit of a quantity. Add "per", or make it a fee.')
            yield error("unknown-unit", message, location)
        elif price.per is not None and unit.per is not None:
            message = _('"per" does not go with {unit}. Use EUR, EUR/a or EUR/month, or remove "per".')
            yield error("unknown-unit", message.format(unit=unit), location)


def _is_no_constant(key: str) -> bool:
    return nearest(key, _ROW.keys) is not None or not key.isidentifier()


def _band_faults(price: Price, location: Location) -> Iterator[Finding]:
    if price.bands is None:
        return
    rows = price.bands.rows
    if not 0 < len(rows) <= limits.BANDS:
        yield error("invalid-bands", _("Bands need 1 to {limit} rows.").format(limit=limits.BANDS), location)
    used = {*price.formula.names, *(price.initial.names if price.initial else ())}
    # Any other key of a row is a constant, so a slip in one of the fixed keys would pass for that.
    misspelt = [(row, key) for row in rows for key in row.constants if key not in used and _is_no_constant(key)]
    for row, key in misspelt:
        message = _('Unknown key "{key}". {hint}').format(key=shortened(key), hint=suggestion(key, _ROW.keys))
        yield error("unknown-key", message, row.location)
    if price.bands.mode == "choice":
        for row in rows:
            if row.name is None or row.up_to is not None:
                message = _('A row that the customer chooses needs a "name" and takes no "up_to". Correct the row.')
                yield error("invalid-bands", message, row.location)
    elif not misspelt:
        for lower, upper in pairwise(rows):
            if lower.up_to is None:
                message = _('Only the last row may go without "up_to". Add it, or move this row to the end.')
                yield error("bands-out-of-order", message, lower.location)
            elif upper.up_to is not None and upper.up_to.value <= lower.up_to.value:
                message = _('"up_to" is {upper}, which is not above the {lower} before it. Sort the rows upwards.')
                yield error("bands-out-of-order", message.format(upper=upper.up_to, lower=lower.up_to), upper.location)


PRICE = Built(
    Keys(
        {
            "name": TEXT,
            "unit": _UNIT,
            "adjusts": Either(meaning(_RHYTHMS), ListOf(DAY_OF_YEAR)),
            "formula": FORMULA,
            "round": ROUNDING,
            "initial": FORMULA,
            "given": Built(Named(DATE, ListOf(NUMBER)), given_by_date),
            "bands": _BANDS,
            "per": TEXT,
            "billed": FLAG,
            "role": ROLES,
            "billing_key": TEXT,
            "note": TEXT,
        },
        required=("name", "unit", "adjusts", "formula", "round"),
    ),
    _price,
)
