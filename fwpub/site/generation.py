"""Every page and file of the site, a tariff at a time."""

from collections.abc import Iterator

from fwpub.model.findings import DataError, Finding, stop_on_errors
from fwpub.site.context import File, Page, Part, Site
from fwpub.site.parts.assets import Assets
from fwpub.site.parts.documents import DocumentFiles
from fwpub.site.parts.history import HistoryPages
from fwpub.site.parts.home import HomePage
from fwpub.site.parts.information import InformationPages
from fwpub.site.parts.machine import MachineFiles
from fwpub.site.parts.retired import RetiredPages
from fwpub.site.parts.series import SeriesPages
from fwpub.site.parts.sheets import SheetPages

PARTS: tuple[type[Part], ...] = (
    HomePage,
    SheetPages,
    HistoryPages,
    RetiredPages,
    SeriesPages,
    InformationPages,
    MachineFiles,
    DocumentFiles,
    Assets,
)


def generate(site: Site) -> Iterator[Page | File]:
    """Raises DataError with the faults of all tariffs. After the first fault it only looks for more."""
    project, options = site.project, site.options
    faults: list[Finding] = [finding for finding in project.findings if finding.level == "error"]
    parts = [part(site) for part in PARTS]
    for tariff_id in project.tariffs:
        try:
            timeline = project.visible_timeline(tariff_id, options.allow_pending, options.published_only)
        except DataError as fault:
            faults += fault.findings
            continue
        if not faults and timeline.dates():
            for part in parts:
                yield from part.tariff(timeline)
    stop_on_errors(faults)
    for part in parts:
        yield from part.finish()
