"""Every page and file of the site, a tariff at a time."""

from collections.abc import Iterator
from contextlib import closing

from fwpub.model.findings import DataError, Finding, stop_on_errors
from fwpub.site.context import File, Page, Part, Site
from fwpub.site.pages.assets import Assets
from fwpub.site.pages.calculator import CalculatorData, CalculatorPage
from fwpub.site.pages.data_files import MachineFiles
from fwpub.site.pages.documents import DocumentFiles
from fwpub.site.pages.history import HistoryPages
from fwpub.site.pages.home import HomePage
from fwpub.site.pages.information import InformationPages
from fwpub.site.pages.retired import RetiredPages
from fwpub.site.pages.series import SeriesPages
from fwpub.site.pages.sheets import SheetPages
from fwpub.site.preview_cache import KeptPages
from fwpub.site.process_pool import ProcessPool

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
    with closing(ProcessPool(site, [kind for kind in PARTS if kind.self_contained], kept)) as shared:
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
