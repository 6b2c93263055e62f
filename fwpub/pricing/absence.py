"""The findings for a price that is not there: a series lacks values, or the tariff is not in force."""

from collections.abc import Sequence
from datetime import date

from fwpub.model.clauses import Input, Price
from fwpub.model.derivations import Missing
from fwpub.model.findings import Finding, Location, error
from fwpub.model.language import _
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff
from fwpub.pricing.calendars import awaits_later_row

MISSING_DATA = "missing-data"


def absent_values(price: str, day: date, entry: Input, series: Series, missing: Sequence[Missing]) -> Finding:
    file = series.file or f"data/series/{series.info.id}.csv"
    last = missing[-1].period
    if len(missing) == 1 and not series.info.ended and awaits_later_row(series, last.start):
        message = _(
            "{price} as of {day} needs {input} from the series {series}, which has no fixed days. Its values up to "
            "{last} count as complete once it has a later row. Import that row, or add it to {file}."
        ).format(price=price, day=day, input=entry.symbol, series=series.info.id, last=last, file=file)
        return Finding("error", MISSING_DATA, message, entry.location)
    periods = ", ".join(str(each.period) for each in missing)
    if missing[0].delivery:
        periods += " " + _("(delivery {delivery})").format(delivery=missing[0].delivery)
    cause = _("{price} as of {day} needs {input} from the series {series}, which has no usable value for {periods}.")
    cause = cause.format(price=price, day=day, input=entry.symbol, series=series.info.id, periods=periods)
    remedy = _remedy(series, missing[-1]).format(file=file, series=series.info.id, day=day)
    return Finding("error", MISSING_DATA, f"{cause} {remedy}", entry.location)


def _remedy(series: Series, last: Missing) -> str:
    row = series.get(last.period, last.delivery)
    if series.info.ended and last.period.start > series.info.ended.end:
        return _(
            "The series has ended. Add its successor as a series NEW, and switch to it with "
            '"fwpub rebase {series} NEW --from {day}" or a change.'
        )
    if series.info.kind == "step":
        return _("No row of {file} gives a figure for that day. Add the one that applies, or extend the last one.")
    if row and row.figure:
        return _("A value in {file} is doubtful. Correct it, or confirm it with a waiver.")
    if series.info.kind == "daily" and series.info.calendar != "irregular":
        return _('Add the rows to {file}, or list days without trading under "closed".')
    if row:
        return _('It is marked unpublished in {file}. Enter it, or write "missing: last" if the contract says so.')
    return _("Import the values, or add them to {file}.")


def absent_given(price: str, day: date, entry: Input) -> Finding:
    message = _('{price} as of {day} needs {input}, which has no value for that day. Add it under "given".')
    return Finding("error", MISSING_DATA, message.format(price=price, day=day, input=entry.symbol), entry.location)


def absent_amount(price: Price, day: date) -> Finding:
    message = _('{price} has no formula, and no amount for the period from {day}. Add it under "given".')
    return Finding("error", MISSING_DATA, message.format(price=price.symbol, day=day), price.location)


def absent_vat(series: Series, day: date, location: Location) -> Finding:
    message = _("The series {series} has no VAT rate for {day}. Add a row for it to data/series/{series}.csv.")
    return Finding("error", MISSING_DATA, message.format(series=series.info.id, day=day), location)


def not_in_force(tariff: Tariff, day: date, location: Location) -> Finding:
    if day < tariff.valid_from:
        message = _("{tariff} is not in force on {day}: it starts on {first}. Name that day or a later one.")
    else:
        message = _("{tariff} is not in force on {day}: it ended on {last}. Name that day or an earlier one.")
    message = message.format(tariff=tariff.id, day=day, first=tariff.valid_from, last=tariff.valid_until)
    return error("not-in-force", message, location)
