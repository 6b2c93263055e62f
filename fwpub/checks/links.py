"""Links to files that the site does not have. `check` and the build share this rule. No web address is called."""

from collections.abc import Iterator

from fwpub.checks.scope import Scope
from fwpub.checks.waivers import waived
from fwpub.model.findings import Finding, Location, shortened, suggestion
from fwpub.model.language import _
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff
from fwpub.model.utility import is_url


def unwaived_broken_links(scope: Scope) -> list[Finding]:
    """The warnings of this module alone, for the build."""
    findings = [
        *utility_links(scope),
        *(finding for series in scope.series.values() for finding in series_links(scope, series)),
        *(finding for tariff in scope.tariffs.values() for finding in document_links(scope, tariff)),
    ]
    return [each for each in waived(dict.fromkeys(findings), scope.utility.waivers) if each.level == "warning"]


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


def document_links(scope: Scope, tariff: Tariff) -> Iterator[Finding]:
    for terms in tariff.lasting_terms:
        for document in terms.documents:
            yield from _broken(scope, document.link, document.location, tariff.id)


def is_empty_file(scope: Scope, target: str) -> bool:
    return scope.own_files.sizes.get(target.removeprefix("./")) == 0


def _broken(scope: Scope, target: str, location: Location, subject: str | None) -> Iterator[Finding]:
    folder, files = scope.own_files.folder, scope.own_files.sizes
    # Letter case counts, as it will on the web server, even where the staff's file system ignores it.
    if not is_url(target) and target.removeprefix("./") not in files:
        message = _("The site has no file {folder}/{path}. Put it there, or correct the link.")
        message = message.format(folder=folder, path=shortened(target, 200))
        hint = f" {suggestion(target, files)}" if files else ""
        yield Finding("warning", "broken-link", message + hint, location, subject)
