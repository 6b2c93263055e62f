"""Every page and file of the site, a tariff at a time."""

from collections.abc import Iterator
from contextlib import closing

from fwpub.model.findings import DataError, Finding, stop_on_errors
from fwpub.site.context import File, Page, Part, Site
from fwpub.site.parts.assets import Assets
from fwpub.site.parts.calculator import CalculatorData, CalculatorPage
from fwpub.site.parts.documents import DocumentFiles
from fwpub.site.parts.history import HistoryPages
from fwpub.site.parts.home import HomePage
from fwpub.site.parts.information import InformationPages
from fwpub.site.parts.machine import MachineFiles
from fwpub.site.parts.retired import RetiredPages
from fwpub.site.parts.series import SeriesPages
from fwpub.site.parts.sheets import SheetPages
from fwpub.site.reuse import KeptPages
from fwpub.site.sharing import Sharing

PARTS: tuple[type[Part], ...] = (
    HomePage,
    SheetPages,
    HistoryPages,
    CalculatorPage,
    CalculatorData,
    RetiredPages,
    SeriesPages,
    InformationPages,
    MachineFiles,
    DocumentFiles,
    Assets,
)


def generate(site: Site, kept: KeptPages | None = None) -> Iterator[Page | File]:
    """Raises DataError with the faults of all tariffs. After the first fault it only looks for more."""
    faults: list[Finding] = [finding for finding in site.project.findings if finding.level == "error"]
    parts = [kind(site) for kind in PARTS if not kind.self_contained]
    with closing(Sharing(site, [kind for kind in PARTS if kind.self_contained], kept)) as shared:
        for tariff_id in site.project.tariffs:
            try:
                timeline = site.timeline(tariff_id)
            except DataError as fault:
                faults += fault.findings
                continue
            if not faults and timeline.dates():
                yield from shared.tariff(timeline)
                for part in parts:
                    yield from part.tariff(timeline)
        stop_on_errors(faults)
        for part in parts:
            yield from part.finish()
        yield from shared.finish()
