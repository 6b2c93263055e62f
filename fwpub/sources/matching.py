"""Finds the series that a file feeds, and what each takes from it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

from fwpub.model.findings import DataError, Finding, Location, error, shortened
from fwpub.model.language import _
from fwpub.model.series import Observation, SeriesInfo
from fwpub.reading.series.columns import column_name
from fwpub.sources.candidates import Candidate, Download, folded
from fwpub.sources.choosing import choose, no_table_message, usable
from fwpub.sources.formats.own_format import ValueColumn, as_series_file, own_batch
from fwpub.sources.hints import listing
from fwpub.sources.narrowing import Choice, joined, named_like, narrowed
from fwpub.sources.values import Batch, batch_of

_COPY_NUMBER = re.compile(r" ?\([0-9]+\)$")  # that a browser adds to a file's name


class Feed(NamedTuple):
    info: SeriesInfo
    download: Download
    chosen: Candidate
    notes: tuple[Finding, ...] = ()  # about the file

    def batch(self, stored: Sequence[Observation], *, example: bool) -> Batch:
        """Raises DataError with every cell that cannot be read."""
        if isinstance(self.chosen, ValueColumn):
            batch = own_batch(self.chosen, self.download, self.info, example=example, stored=stored)
        else:
            batch = batch_of(self.chosen, self.download, self.info, example=example, stored=stored)
        if not batch.rows and not self.download.official:
            raise DataError(error("no-matching-series", no_table_message(), Location(self.download.file)))
        batch.findings += [*self.notes, *self._other_heading()]
        return batch

    def _other_heading(self) -> Iterator[Finding]:
        """A code without a link is there to pick values, and not to tell customers where they come from."""
        source, chosen = self.info.source, [self.chosen]
        names = [label for label in self.chosen.labels if column_name(label) != "value"]
        if self.download.official or source.table or source.url or not (source.code and names):
            return
        if not (narrowed(chosen, Choice(source.code)) or named_like(chosen, self.info)):
            message = _(
                'These values are headed "{found}", and series {series} names "{code}". Check that both mean the same.'
            )
            text = message.format(found=shortened(", ".join(names)), series=self.info.id, code=shortened(source.code))
            yield Finding("warning", "other-heading", text, Location(self.download.file))


class RefusedError(DataError):
    """A file is refused that was meant for these series."""

    def __init__(self, series: Sequence[str], *findings: Finding) -> None:
        super().__init__(*findings)
        self.series = series


def series_named(file: str, infos: Mapping[str, SeriesInfo]) -> str | None:
    stem = folded(_COPY_NUMBER.sub("", PurePath(file).stem))
    return stem if stem in infos else None


def feed_of(download: Download, info: SeriesInfo, asked: Choice) -> Feed:
    """For a series that the file is surely meant for. Raises DataError."""
    own = as_series_file(download, info) if info.kind == "step" or not asked.texts else None
    if own is None and info.kind == "step":
        message = _("{series} is a step series. It takes one table with the columns from, until and value.")
        raise DataError(error("no-matching-series", message.format(series=info.id), Location(download.file)))
    return Feed(info, own or download, choose(own or download, info, asked))


def match_series(download: Download, infos: Mapping[str, SeriesInfo], asked: Choice) -> list[Feed]:
    """Raises RefusedError if none matches, or if one that does cannot take the values."""
    feeds: list[Feed] = []
    refusals: list[tuple[SeriesInfo, list[Candidate], Finding]] = []
    for info in infos.values():
        whole = as_series_file(download, info) if info.kind == "step" else download
        if whole and (own := _of_source(replace(whole, candidates=narrowed(whole.candidates, asked)), info)):
            try:
                feeds.append(Feed(info, whole, choose(replace(whole, candidates=own), info, Choice())))
            except DataError as fault:
                refusals += [(info, own, finding) for finding in fault.findings]
    taken = {feed.chosen.labels for feed in feeds}

    def is_for_another(info: SeriesInfo, own: list[Candidate], finding: Finding) -> bool:
        """After a rebasing two series have one source, and all futures have a settlement price."""
        is_taken = any(found.labels in taken for found in own)
        if finding.code == "unit-mismatch":
            return is_taken and info.kind == "daily" and not named_like(own, info)
        return finding.code == "base-year-mismatch" and bool(feeds) and bool(info.ended or is_taken)

    faults = [refusal[2] for refusal in refusals if not is_for_another(*refusal)]
    feeds = _most_certain(feeds)
    faults += _contested(feeds)
    if faults or not feeds:
        meant = [info.id for info in (*(feed.info for feed in feeds), *(refusal[0] for refusal in refusals))]
        raise RefusedError(meant, *faults or download.faults or [_no_match(download, infos)])
    fed = {feed.info.id for feed in feeds}
    notes = tuple(note for info in infos.values() if info.id not in fed for note in _nearly_fed(download, info))
    return [feeds[0]._replace(notes=notes), *feeds[1:]]


def _nearly_fed(download: Download, info: SeriesInfo) -> Iterator[Finding]:
    """The file has the series' code, so whoever uploads it may expect values."""
    by_code = replace(info, source=replace(info.source, column=()))
    if info.source.code and info.source.column and is_source_of(download, by_code) and not is_source_of(download, info):
        message = _('{series} gets nothing from this file: it has "{code}", but not with "{column}".')
        text = message.format(
            series=info.id, code=shortened(info.source.code), column=shortened(", ".join(info.source.column))
        )
        yield Finding("note", "series-not-fed", text, Location(download.file))


def is_source_of(download: Download, info: SeriesInfo) -> bool:
    return bool(_of_source(download, info))


def _of_source(download: Download, info: SeriesInfo) -> list[Candidate]:
    source = info.source
    candidates = usable(download, info)
    by_source = narrowed(candidates, Choice(source.code, source.column))
    if not download.official:
        by_column = narrowed(candidates, Choice(None, source.column)) if source.column and not source.table else []
        return named_like(candidates, info) or (by_source if source.code else []) or by_column
    if source.table and download.table:
        return by_source if source.table == download.table else []
    if source.table:
        by_source = [found for found in by_source if found.statistic in (None, source.table[:5])]
    # Without a code and the table's number, only a file without any breakdown is surely the right one.
    return by_source if source.code else [found for found in by_source if source.table and found.is_total]


def _most_certain(feeds: list[Feed]) -> list[Feed]:
    """Prices that bear the name or the code of one series are not for another, which only knows their heading."""

    def is_named(feed: Feed) -> bool:
        code = feed.info.source.code
        return bool(named_like([feed.chosen], feed.info) or (code and narrowed([feed.chosen], Choice(code))))

    claimed = {feed.chosen.labels for feed in feeds if is_named(feed)}
    return [feed for feed in feeds if feed.download.official or is_named(feed) or feed.chosen.labels not in claimed]


def _contested(feeds: list[Feed]) -> Iterator[Finding]:
    """A heading such as "Settlement Price" does not tell gas from power."""
    takers: dict[object, list[Feed]] = {}
    for feed in feeds:
        if not feed.download.official and (feed.info.kind == "daily" or not feed.info.source.table):
            takers.setdefault((feed.chosen.labels, feed.chosen.part, feed.info.kind), []).append(feed)
    for rivals in (each for each in takers.values() if len(each) > 1):
        message = _("These values could be for {series}. Name the file like the right one, such as {name}.")
        file = rivals[0].download.file
        text = message.format(series=", ".join(feed.info.id for feed in rivals), name=_renamed(file, rivals[0].info.id))
        yield error("ambiguous-series", text, Location(file))


def _no_match(download: Download, infos: Mapping[str, SeriesInfo]) -> Finding:
    offered = [found for found in download.candidates if not found.is_rate]
    if not offered:
        return error("no-matching-series", no_table_message(), Location(download.file))
    fitting = [
        info.id
        for info in infos.values()
        if info.location.file and (usable(download, info) or as_series_file(download, info))
    ]
    if fitting:
        remedy = _(
            "Name the file like the series that it is for, such as {name}, and upload it again. Possible are: {series}."
        )
        remedy = remedy.format(name=_renamed(download.file, fitting[0]), series=shortened(", ".join(fitting), 400))
    else:
        remedy = _('Remove the file, or set up its series in data/series first; "fwpub add" lists the common ones.')
    message = _("No series of the project has this file as its source. {remedy} The file holds:").format(remedy=remedy)
    return error(
        "no-matching-series", message + listing(joined(offered, Choice()) or offered, offered), Location(download.file)
    )


def _renamed(file: str, series_id: str) -> str:
    return series_id + shortened(PurePath(file).suffix, 10)
