"""Links to files in site_src/ that are not there. Web addresses are never called."""

from collections.abc import Iterator

from fwpub.checks.scope import Scope, TariffScope
from fwpub.model.findings import Finding, Location, shortened, suggestion
from fwpub.model.language import _
from fwpub.model.series import Series
from fwpub.model.utility import is_url


def utility_links(scope: Scope) -> Iterator[Finding]:
    for link in scope.utility.legal.values():
        yield from _broken(scope, link.target, link.location, None)
    for network in scope.utility.networks.values():
        if network.roadmap:
            yield from _broken(scope, network.roadmap.target, network.roadmap.location, network.id)


def series_links(scope: Scope, series: Series) -> Iterator[Finding]:
    info = series.info
    places = {row.source: Location(series.file, row.line) for row in reversed(series.observations) if row.source}
    places |= {target: info.location for target in (info.source.url, info.source.licence_url) if target}
    for target, place in places.items():
        yield from _broken(scope, target, place, info.id)


def document_links(scope: TariffScope) -> Iterator[Finding]:
    for terms in scope.clauses:
        for document in terms.documents:
            yield from _broken(scope.project, document.link, document.location, scope.tariff.id)


def is_empty_file(scope: Scope, target: str) -> bool:
    return scope.own_files.get(target.removeprefix("./")) == 0


def _broken(scope: Scope, target: str, location: Location, subject: str | None) -> Iterator[Finding]:
    # Letter case counts, as it will on the web server, even where the staff's file system ignores it.
    if not is_url(target) and target.removeprefix("./") not in scope.own_files:
        message = _("There is no file site_src/{path}. Put it there, or correct the link.")
        message = message.format(path=shortened(target, 200))
        hint = f" {suggestion(target, scope.own_files)}" if scope.own_files else ""
        yield Finding("warning", "broken-link", message + hint, location, subject)
