"""Picks the one candidate of a file that belongs to a series, or says why there is none."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.language import N_, _
from fwpub.model.periods import Length
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo
from fwpub.sources.candidates import Candidate, Download, base_years, folded, price_unit

_LISTED = 25
_PER_CENT = re.compile(r"%|prozent|per ?cent", re.IGNORECASE)
_LENGTHS: dict[Length, str] = {"day": N_("days"), "month": N_("months"), "quarter": N_("quarters"), "year": N_("years")}


class Choice(NamedTuple):
    """Which series of a file is meant: `code` is one whole code or label, and each `column` a part of another."""

    code: str | None = None
    column: tuple[str, ...] = ()


def choose(download: Download, info: SeriesInfo, asked: Choice) -> Candidate:
    """Raises DataError where none fits, or several, or the only one has another unit."""
    place = Location(download.file)
    offered = usable(download, info)
    if not offered:
        raise DataError(*download.faults or [error("no-matching-series", _nothing_usable(download, info), place)])
    choice = Choice(asked.code or info.source.code, asked.column or info.source.column)
    fitting = _likeliest(narrowed(offered, choice), info, by_code=bool(choice.code))
    if not download.official and not asked.code and len(fitting) != 1:
        # A clerk's sheet need not repeat the codes of the source.
        own = narrowed(offered, asked)
        fitting = _likeliest(named_like(own, info) or fitting or own, info, by_code=False)
    if not fitting:
        message = _("Nothing in this file fits {flags}, as series {series} needs. It holds:")
        text = message.format(flags=_flags(choice), series=info.id)
        near = narrowed(offered, Choice(choice.code)) or narrowed(offered, Choice(None, asked.column)) or offered
        raise DataError(error("no-matching-series", text + listing(near, offered), place))
    if len(fitting) > 1:
        message = _("Several series in this file could be {series}. Pick one, here or under source in its YAML file:")
        raise DataError(error("ambiguous-series", message.format(series=info.id) + listing(fitting, offered), place))
    chosen = fitting[0]
    unit = price_unit((*chosen.labels, *chosen.titles))
    if fault := unit_fault(info, chosen.base_years, unit, place, is_stated=download.official):
        raise DataError(fault)
    return chosen


def usable(download: Download, info: SeriesInfo) -> list[Candidate]:
    """The candidates of the series' kind. A rate of change never stands in for an index or a price."""
    takes_rates = bool(_PER_CENT.search(info.unit))
    length = PERIOD_LENGTH[info.kind]
    return [found for found in download.candidates if found.fits(length) and (takes_rates or not found.is_rate)]


def narrowed(candidates: Sequence[Candidate], choice: Choice) -> list[Candidate]:
    code = folded(choice.code or "")
    found = list(candidates)
    if code:
        found = _first_to_keep_any(found, lambda one: code in one.keys, lambda one: code in map(folded, one.titles))
    for column in choice.column:
        found = _with_column(found, folded(column), code)
    return found


def _with_column(candidates: list[Candidate], column: str, code: str) -> list[Candidate]:
    return _first_to_keep_any(
        candidates,
        lambda one: column in one.keys,
        lambda one: any(column in key for key in one.keys - {code}),
        lambda one: any(column in folded(text) for text in (*one.labels, *one.titles)),
    )


def named_like(candidates: Iterable[Candidate], info: SeriesInfo) -> list[Candidate]:
    return [found for found in candidates if found.keys & {folded(info.id), folded(info.name)}]


def unit_fault(
    info: SeriesInfo, bases: set[int], unit: str | None, place: Location, *, is_stated: bool = False
) -> Finding | None:
    """An error if the file's base year or unit is not the series'. With `is_stated`, a missing base year counts."""
    own_bases, own_unit = base_years([info.unit]), price_unit([info.unit])
    found = ", ".join(f"{year}=100" for year in sorted(bases))
    if bases and own_bases and not bases & own_bases:
        message = _(
            "This file has the base {found}, and series {series} has {unit}. Values on different bases must not be "
            "mixed. Import them into a new series NEW, then move the tariffs to it with "
            '"fwpub rebase {series} NEW --from DATE", where DATE is the day of the next adjustment.'
        )
        return error("base-year-mismatch", message.format(found=found, series=info.id, unit=info.unit), place)
    if (bases and not own_bases) or (own_bases and not bases and (unit or is_stated)):
        found = found or unit or _("no base year")
    elif unit and own_unit and unit != own_unit:
        found = unit
    else:
        return None
    message = _(
        "This file has {found}, and series {series} has the unit {unit}. Pick other values, or correct the unit."
    )
    return error("unit-mismatch", message.format(found=found, series=info.id, unit=info.unit), place)


def listing(candidates: Sequence[Candidate], among: Sequence[Candidate]) -> str:
    """A line for each candidate, with the flags that pick it."""
    lines = [f"\n  {_flags(_picking(found, among))}  ({found})" for found in candidates[:_LISTED]]
    if len(candidates) > _LISTED:
        lines.append(
            "\n  " + _("… and {count} more; --column TEXT narrows the list.").format(count=len(candidates) - _LISTED)
        )
    return "".join(lines)


def _likeliest(candidates: list[Candidate], info: SeriesInfo, *, by_code: bool) -> list[Candidate]:
    bases, statistic = base_years([info.unit]), (info.source.table or "")[:5]
    tests: list[Callable[[Candidate], bool]] = [
        lambda one: (
            bool(one.base_years) == bool(bases) or not (one.base_years or price_unit(one.labels) or one.statistic)
        ),
        lambda one: one.statistic == statistic,
    ]
    if by_code:
        tests.append(lambda one: bool(one.base_years & bases))
    for test in tests:
        candidates = list(filter(test, candidates)) or candidates
    return candidates


def _first_to_keep_any(candidates: list[Candidate], *tests: Callable[[Candidate], bool]) -> list[Candidate]:
    return next((kept for test in tests if (kept := list(filter(test, candidates)))), [])


def _picking(candidate: Candidate, among: Sequence[Candidate]) -> Choice:
    labels = candidate.labels[:10]
    sharing = {code: narrowed(among, Choice(code)) for code in labels}
    choices = [Choice(code) for code in labels] + [Choice(code, (column,)) for code in labels for column in labels]
    picks = (choice for choice in choices if len(narrowed(sharing[choice.code or ""], choice)) == 1)
    return next(picks, Choice(next(iter(labels), None), labels[1:]))


def _flags(choice: Choice) -> str:
    named = [("code", choice.code), *(("column", text) for text in choice.column)]
    given = [(name, shortened(text, 200)) for name, text in named if text]
    return " ".join(
        f"--{name} {text}" if re.fullmatch(r"\w[\w.-]*", text) else f'--{name} "{text}"' for name, text in given
    )


def _nothing_usable(download: Download, info: SeriesInfo) -> str:
    lengths = sorted({found.length for found in download.candidates if not found.is_rate})
    if lengths:
        message = _("This file holds values for {found}, and series {series} needs {wanted}. Take another table.")
        found = ", ".join(_(_LENGTHS[length]) for length in lengths)
        return message.format(found=found, series=info.id, wanted=_(_LENGTHS[PERIOD_LENGTH[info.kind]]))
    if download.candidates:
        return _("This file holds only rates of change. Take a table with the values themselves.")
    return no_table_message()


def no_table_message() -> str:
    return _("No periods with values were found in this file. It needs a row or column of periods, such as 2024-04.")
