"""Whether a customer can find the source of each value."""

import re
from collections.abc import Iterator
from urllib.parse import urlsplit

from fwpub.checks.dependencies import moving_names
from fwpub.checks.duties import duty
from fwpub.checks.scope import TariffScope
from fwpub.model.clauses import Input
from fwpub.model.findings import Finding
from fwpub.model.language import _
from fwpub.model.series import Series, Source
from fwpub.model.utility import is_url

# All that the path of a start page is made of, as in /de/, /DE/Home/_inhalt.html or /genesis/online.
_START_PAGE = re.compile(
    r"(?:/(?:(?:de|en)(?:-[a-z]{2})?|home|start|startseite|index|default|_inhalt|genesis|datenbank|online|)"
    r"(?:\.[a-z]{3,4})?)*",
    re.IGNORECASE,
)


def stated_sources(scope: TariffScope) -> Iterator[Finding]:
    for entry in _inputs(scope):
        if entry.window is None and entry.formula is None:
            message = _(
                'The values of {input} are given without a source. Name a "series" that has a "source"; '
                "the given values still take precedence."
            )
            yield duty("source-missing", message.format(input=entry.symbol), entry.location, scope.tariff.id)
    for series in _series(scope):
        if series.info.source == Source() and not _has_link_in_each_row(series):
            message = _('The series {series} has no source. Add "source" with publisher, url and code.')
            yield duty("source-missing", message.format(series=series.info.id), series.info.location, series.info.id)


def unambiguous_sources(scope: TariffScope) -> Iterator[Finding]:
    for series in _series(scope):
        info = series.info
        if info.source != Source() and not _has_link_in_each_row(series):
            for message in _doubts(info.source):
                yield duty("source-ambiguous", message.format(series=info.id), info.location, info.id)


def _doubts(source: Source) -> Iterator[str]:
    if source.url is None:
        yield _('The source of {series} has no link. Add "url" with the page that shows the values.')
    elif _is_start_page(source.url):
        yield _('The source of {series} links only to a home page. Set "url" to the page that shows the values.')
    is_own_document = source.url is not None and not is_url(source.url)
    if not (source.table or source.code or source.column or is_own_document):
        yield _('The source of {series} does not say which series is meant. Add its "code" or "table".')


def _is_start_page(link: str) -> bool:
    parts = urlsplit(link)
    return is_url(link) and not (parts.query or parts.fragment) and _START_PAGE.fullmatch(parts.path) is not None


def _has_link_in_each_row(series: Series) -> bool:
    links = {row.source for row in series.observations if row.figure}
    return bool(links) and all(link and not _is_start_page(link) for link in links)


def _inputs(scope: TariffScope) -> Iterator[Input]:
    for terms in scope.consumer_terms:
        for clause in scope.clauses[terms].values():
            yield from (clause.inputs[name] for name in moving_names(clause) if name in clause.inputs)


def _series(scope: TariffScope) -> Iterator[Series]:
    project = scope.project
    for series_id in dict.fromkeys(entry.window.series for entry in _inputs(scope) if entry.window):
        series = project.series[series_id]
        if series.info.location.file and series.info.location.file not in project.faulty_files:
            yield series
