"""The PDF and the workbook beside each dated page."""

import logging
from collections.abc import Iterator
from datetime import date
from itertools import starmap

from fwpub.downloads.documents import Document, Press
from fwpub.downloads.pdf.content import retired_content, sheet_content
from fwpub.downloads.pdf.derivations import Derivations
from fwpub.downloads.workbook.overview import retired_book, sheet_book
from fwpub.pricing.timeline import Timeline
from fwpub.site.context import File, Output, Part, Site
from fwpub.statement import addresses
from fwpub.statement.remarks import Remark, former_date, withdrawal

log = logging.getLogger("mkdocs.plugins.fwpub")


class DocumentFiles(Part):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self._press = Press(site.project.root, site.look.logo) if site.options.documents != "none" else None
        self._days: dict[str, list[date]] = {}  # also those that this build leaves out, whose cache must stay

    def tariff(self, timeline: Timeline) -> Output:
        if self._press:
            self._days[timeline.tariff.id] = timeline.dates() + timeline.former_dates()
            yield from starmap(File, self._press.run(self._documents(timeline)))

    def finish(self) -> Output:
        if self._press is None:
            return
        project = self.site.project
        for tariff_id, each in project.withdrawn.items():
            self._days[tariff_id] = project.former_dates(tariff_id)
            for day in self._days[tariff_id]:
                yield from starmap(File, self._press.run(self._retired(tariff_id, each.name, day, withdrawal(each))))
        kinds = (addresses.pdf, addresses.workbook)
        known = (address(tariff_id, day) for tariff_id, days in self._days.items() for day in days for address in kinds)
        yield from starmap(File, self._press.finish(known))
        for warning in self._press.warnings:
            log.warning(warning)

    def _documents(self, timeline: Timeline) -> Iterator[Document]:
        site, tariff = self.site, timeline.tariff
        derivations = Derivations(timeline, site.project.series)
        for sheet in filter(site.has_documents, timeline.sheets()):
            yield Document(addresses.pdf(tariff.id, sheet.since), sheet_content(sheet, derivations, site.letterhead))
            yield Document(addresses.workbook(tariff.id, sheet.since), sheet_book(sheet, site.letterhead))
        for day in timeline.former_dates():
            yield from self._retired(tariff.id, tariff.terms_on(day).name, day, former_date(day))

    def _retired(self, tariff_id: str, name: str, day: date, remark: Remark) -> Iterator[Document]:
        """A letter may cite the file, so it stays and says what became of its prices."""
        if self.site.options.documents == "all":
            about = (name, day, addresses.dated(tariff_id, day), remark, self.site.letterhead)
            yield Document(addresses.pdf(tariff_id, day), retired_content(*about))
            yield Document(addresses.workbook(tariff_id, day), retired_book(*about))
