"""Gets series from GENESIS-Online. Each series succeeds or fails as a whole, and on its own."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from fwpub.model.findings import DataError, Finding, error
from fwpub.model.language import _
from fwpub.model.series import SeriesInfo
from fwpub.operations.imports.files import ImportPlan, series_infos
from fwpub.project import Project
from fwpub.sources.candidates import TABLE_NUMBER, Download
from fwpub.sources.choosing import choose
from fwpub.sources.formats.detection import read_download
from fwpub.sources.genesis.client import Genesis, Query, ServiceError
from fwpub.sources.narrowing import Choice
from fwpub.sources.values import batch_of

_FIRST_YEAR = 1991  # for a series without rows; the tables for united Germany start here


def is_fetchable(info: SeriesInfo) -> bool:
    return info.kind not in ("daily", "step") and TABLE_NUMBER.fullmatch(info.source.table or "") is not None


def download_series(
    project: Project, infos: Iterable[SeriesInfo], service: Genesis, since: int | None = None
) -> tuple[dict[str, list[Download]], list[Finding]]:
    """The files for each series, and the errors of those that got none."""
    replies: dict[Query, list[Download] | DataError] = {}
    downloads, faults = {}, []
    for info in infos:
        if not is_fetchable(info):
            message = _(
                "{series} does not come from GENESIS-Online: it has no source.table like 61111-0006. Use import."
            )
            faults.append(error("not-fetchable", message.format(series=info.id), info.location))
            continue
        query = _query(project, info, since)
        if query not in replies:
            replies[query] = _reply(service, query, project.today.year)
        reply = replies[query]
        if isinstance(reply, DataError):
            faults += _about(info, reply)
            if isinstance(reply, ServiceError):
                break
        else:
            downloads[info.id] = reply
    return downloads, faults


def plan_fetch(project: Project, downloads: Mapping[str, list[Download]]) -> tuple[ImportPlan, list[Finding]]:
    """The plan for the series that can take their files, and the errors of the others."""
    plan, faults = ImportPlan(), []
    infos, example = series_infos(project), project.utility.example
    for info in (infos[series_id] for series_id in downloads if series_id in infos):
        try:
            files = downloads[info.id]
            plan.add(
                project, info, [batch_of(choose(file, info, Choice()), file, info, example=example) for file in files]
            )
        except DataError as fault:
            faults += _about(info, fault)
    return plan, faults


def _query(project: Project, info: SeriesInfo, since: int | None) -> Query:
    """The request for a series. It starts at the first stored year, so that every revision is seen."""
    stored = project.series[info.id].observations if info.id in project.series else ()
    first_year = since or (stored[0].period.start.year if stored else _FIRST_YEAR)
    source = info.source
    return Query(source.table or "", first_year, source.variable, source.code if source.variable else None)


def _reply(service: Genesis, query: Query, this_year: int) -> list[Download] | DataError:
    name = f"GENESIS-Online {query.table}"
    try:
        downloads = [read_download(content, name) for content in service.files(query, this_year)]
    except DataError as fault:
        return fault
    if not downloads or not all(download.official and download.candidates for download in downloads):
        message = _("The reply for table {table} holds no values. Check the table, the variable and the code.")
        return DataError(error("genesis-error", message.format(table=query.table)))
    return downloads


def _about(info: SeriesInfo, fault: DataError) -> list[Finding]:
    """A reply is no file that anyone could open, so its faults point to the series' own description."""
    return [
        finding
        if finding.location.file.startswith("data/")
        else replace(finding, location=info.location, message=f"{info.id}: {finding.message}")
        for finding in fault.findings
    ]
