"""Finds the series that a file feeds when nobody names one."""

from collections.abc import Iterable
from dataclasses import replace

from fwpub.model.findings import DataError, Finding, Location, error
from fwpub.model.language import _
from fwpub.model.series import SeriesInfo
from fwpub.sources.candidates import Candidate, Download
from fwpub.sources.choosing import Choice, choose, listing, named_like, narrowed, no_table_message, usable


def match_series(download: Download, infos: Iterable[SeriesInfo], asked: Choice) -> list[tuple[SeriesInfo, Candidate]]:
    """Raises DataError if none matches, or if one that does cannot take the values."""
    offered = replace(download, candidates=narrowed(download.candidates, asked))
    matches: list[tuple[SeriesInfo, Candidate]] = []
    refusals: list[tuple[SeriesInfo, list[Candidate], Finding]] = []
    for info in infos:
        if own := _of_source(offered, info):
            try:
                matches.append((info, choose(replace(offered, candidates=own), info, Choice())))
            except DataError as fault:
                refusals += [(info, own, finding) for finding in fault.findings]
    taken = {candidate for _info, candidate in matches}
    # After a rebasing both series have this source. The old one's base year is no error if the new one takes the file.
    faults = [
        finding
        for info, own, finding in refusals
        if not (matches and finding.code == "base-year-mismatch" and (info.ended or taken.intersection(own)))
    ]
    if faults or not matches:
        raise DataError(*faults or download.faults or [_no_match(download)])
    return matches


def _of_source(download: Download, info: SeriesInfo) -> list[Candidate]:
    source = info.source
    candidates = [] if info.kind == "step" else usable(download, info)
    by_source = narrowed(candidates, Choice(source.code, source.column))
    if not download.official:
        return named_like(candidates, info) or (by_source if source.code else [])
    if source.table and download.table:
        return by_source if source.table == download.table else []
    if source.table:
        by_source = [found for found in by_source if found.statistic in (None, source.table[:5])]
    # Without a code and the table's number, only a file without any breakdown is surely the right one.
    return by_source if source.code else [found for found in by_source if source.table and found.is_total]


def _no_match(download: Download) -> Finding:
    offered = [found for found in download.candidates if not found.is_rate]
    message = _(
        "No series of the project has this file as its source. Name the series with --series, or name the file "
        'like the series, or add the series first; "fwpub add" lists the common ones. The file holds:'
    )
    text = message + listing(offered, offered) if offered else no_table_message()
    return error("no-matching-series", text, Location(download.file))
