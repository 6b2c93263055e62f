"""Picks the one candidate of a file that belongs to a series, or says why there is none."""

import re
from collections.abc import Callable, Sequence

from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.language import N_, _
from fwpub.model.periods import Length
from fwpub.model.series import PERIOD_LENGTH, SeriesInfo, Source
from fwpub.reading.series.columns import column_name
from fwpub.reading.series.units import base_years, other_units, stated_units, unit_fault, without_unit
from fwpub.sources.candidates import Candidate, Download, folded
from fwpub.sources.hints import listing, picking, source_keys
from fwpub.sources.narrowing import Choice, joined, named_like, narrowed

_PER_CENT = re.compile(r"%|prozent|per ?cent", re.IGNORECASE)
_NO_PRICE = re.compile(r"volum|umsatz|open interest|\b(?:trades|anzahl|lots)\b", re.IGNORECASE)
_NO_SETTLEMENT = re.compile(
    r"\b(?:last|letzter|bid|ask|offer|geld|brief|high|low|hoch|tief|open|close|mean|median)\b", re.IGNORECASE
)
_LENGTHS: dict[Length, str] = {"day": N_("days"), "month": N_("months"), "quarter": N_("quarters"), "year": N_("years")}


def choose(download: Download, info: SeriesInfo, asked: Choice) -> Candidate:
    """Raises DataError where none fits, or several, or the only one has another unit."""
    place = Location(download.file)
    offered = usable(download, info)
    if not offered:
        faults = [*download.faults, *(fault for found in download.candidates for fault in found.faults)]
        raise DataError(*faults or [error("no-matching-series", _nothing_usable(download, info), place)])
    choice = Choice(asked.code or info.source.code, asked.column or info.source.column)
    fitting = _fitting(offered, info, choice, by_code=bool(choice.code))
    if not download.official and len(fitting) != 1:
        fitting = _without_the_source(offered, info, asked, fitting)
    if not fitting:
        near = narrowed(offered, Choice(choice.code)) or narrowed(offered, Choice(None, asked.column)) or offered
        cause = _("Nothing in this file fits {wanted}, as series {series} needs.")
        wanted = ", ".join(f'"{shortened(text, 200)}"' for text in choice.texts) or info.name
        text = cause.format(wanted=wanted, series=info.id)
        raise DataError(
            *download.faults, _asking("no-matching-series", text, download, info, joined(near, asked) or near)
        )
    if len(fitting) > 1:
        text = _("Several series in this file could be {series}.").format(series=info.id)
        raise DataError(_asking("ambiguous-series", text, download, info, fitting))
    chosen = fitting[0]
    if fault := unit_fault(info, chosen.base_years, chosen.units, chosen.heading or place, is_stated=download.official):
        raise DataError(fault)
    return chosen


def usable(download: Download, info: SeriesInfo) -> list[Candidate]:
    """The candidates of the series' kind. A rate of change never stands in for an index or a price."""
    takes_rates = bool(_PER_CENT.search(info.unit))
    length = PERIOD_LENGTH[info.kind]
    return [found for found in download.candidates if found.fits(length) and (takes_rates or not found.is_rate)]


def _fitting(offered: Sequence[Candidate], info: SeriesInfo, choice: Choice, *, by_code: bool) -> list[Candidate]:
    return _likeliest(joined(narrowed(offered, choice), choice), info, by_code=by_code)


def _without_the_source(
    offered: list[Candidate], info: SeriesInfo, asked: Choice, by_source: list[Candidate]
) -> list[Candidate]:
    """A clerk's sheet need not repeat the codes of the source."""
    own = narrowed(offered, asked)
    if not asked.code and (named := named_like(own, info)):
        return _fitting(named, info, Choice(None, asked.column), by_code=False)
    by_column = Choice(asked.code, asked.column or info.source.column)
    if found := by_source or (by_column.column and _fitting(offered, info, by_column, by_code=False)):
        return found
    if not asked.texts and info.kind == "daily":
        others = (_NO_PRICE, _NO_SETTLEMENT) if info.source.code or info.source.column else (_NO_PRICE,)
        own = [found for found in own if not any(other.search(label) for other in others for label in found.labels)]
    elif not asked.texts and not info.source.table:
        own = [found for found in own if not _is_another_column(found, info.source)]
    return _likeliest(joined(own, asked), info, by_code=False)


def _is_another_column(candidate: Candidate, source: Source) -> bool:
    """Where the source asks for "EG 6", a file that has only "EG 5" must not stand in. One that says "Wert" may."""
    names = [label for label in candidate.labels if column_name(label) != "value"]
    if source.column:
        return bool(names)
    return bool(source.code) and _without_digits(source.code or "") in map(_without_digits, names)


def _without_digits(label: str) -> str:
    return re.sub("[0-9]+[a-z]?", "0", folded(label))


def _likeliest(candidates: list[Candidate], info: SeriesInfo, *, by_code: bool) -> list[Candidate]:
    bases, statistic = base_years([info.unit]), (info.source.table or "")[:5]
    tests: list[Callable[[Candidate], bool]] = [
        lambda one: (
            bool(one.base_years) == bool(bases) or not (one.base_years or stated_units(one.labels) or one.statistic)
        ),
        lambda one: one.statistic == statistic,
        lambda one: info.kind == "daily" and not any(map(_NO_PRICE.search, one.labels)),
    ]
    if by_code:
        tests.append(lambda one: bool(one.base_years & bases))
    for test in tests:
        candidates = list(filter(test, candidates)) or candidates
    # Only the same values in two units leave a choice that the unit can make.
    if len({tuple(map(without_unit, one.labels)) for one in candidates}) == 1:
        return [one for one in candidates if not other_units(info, one.units)] or candidates
    return candidates


def _asking(code: str, cause: str, download: Download, info: SeriesInfo, listed: Sequence[Candidate]) -> Finding:
    """With a remedy that needs no command line."""
    offered = usable(download, info)
    fitting = [
        found for found in listed if not unit_fault(info, found.base_years, found.units, Location(download.file))
    ]
    example = min(fitting or listed, key=lambda found: any(map(_NO_SETTLEMENT.search, found.labels)))
    keys = ", ".join(f"{key}: {text}" for key, text in source_keys(picking(example, offered)).items())
    if download.official:
        remedy = _('Download only the right series, or name it under "source" in {file}, as in {keys}.')
    else:
        remedy = _(
            'Write {series} as the heading of the right values and upload the file again, or name them under "source" '
            "in {file}, as in {keys}."
        )
    remedy = remedy.format(series=info.id, file=f"data/series/{info.id}.yaml", keys=shortened(keys, 300) or "code: …")
    held = _("The file holds these, each with its flags for the command line:")
    return error(code, f"{cause} {remedy} {held}{listing(listed, offered)}", Location(download.file))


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
