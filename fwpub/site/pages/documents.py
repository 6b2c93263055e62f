"""The PDF and the workbook beside each dated page."""

import logging
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import starmap
from typing import NamedTuple

from fwpub.downloads.documents import Document, DocumentMaker
from fwpub.downloads.pdf.content import retired_content, sheet_content
from fwpub.downloads.workbook.overview import retired_book, sheet_book
from fwpub.model.findings import Finding
from fwpub.site.context import File, Output, Overview, Site
from fwpub.statement import addresses
from fwpub.statement.memo import Memo
from fwpub.statement.notices.remarks import Remark, withdrawal
from fwpub.statement.tariff import TariffStatements

log = logging.getLogger("mkdocs.plugins.fwpub")


class _Made(NamedTuple):
    tariff: str
    days: list[date]  # also those that this build leaves out, whose cache must stay
    warnings: list[Finding]


class DocumentFiles(Overview[_Made]):
    def __init__(self, site: Site) -> None:
        super().__init__(site)
        is_wanted = site.options.documents != "none"
        self._maker = DocumentMaker(site.project.root, site.look.logo, site.processes) if is_wanted else None
        self._days: dict[str, list[date]] = {}
        self._warnings: list[Finding] = []

    def tariff(self, statements: TariffStatements) -> Output:
        return starmap(File, self._maker.run(self._documents(statements))) if self._maker else ()

    def summary(self, statements: TariffStatements) -> _Made:
        days = [*(each.since for each in statements.sheets), *(each.day for each in statements.former)]
        return _Made(statements.tariff.id, days, self._maker.warnings if self._maker else [])

    def collect(self, made: _Made) -> None:
        self._days[made.tariff] = made.days
        self._warnings += made.warnings

    def finish(self) -> Output:
        if self._maker is None:
            return
        project = self.site.project
        for tariff_id, each in project.withdrawn.items():
            self._days[tariff_id] = project.former_dates(tariff_id)
            for day in self._days[tariff_id]:
                yield from starmap(File, self._maker.run(self._retired(tariff_id, each.name, day, [withdrawal(each)])))
        kinds = (addresses.pdf, addresses.workbook)
        known = (address(tariff_id, day) for tariff_id, days in self._days.items() for day in days for address in kinds)
        self._maker.finish(known)
        for warning in dict.fromkeys([*self._warnings, *self._maker.warnings]):
            log.warning(warning)

    def _documents(self, statements: TariffStatements) -> Iterator[Document]:
        letterhead, memo = self.site.letterhead, Memo()
        for statement in filter(self.site.has_documents, statements.sheets):
            yield Document(statement.links.pdf, sheet_content(statement, letterhead, memo))
            yield Document(statement.links.workbook, sheet_book(statement, letterhead))
        for former in statements.former:
            yield from self._retired(statements.tariff.id, former.name, former.day, former.remarks)

    def _retired(self, tariff_id: str, name: str, day: date, remarks: Sequence[Remark]) -> Iterator[Document]:
        """A letter may cite the file, so it stays and says what became of its prices."""
        if self.site.options.documents == "all":
            about = (name, day, addresses.dated(tariff_id, day), remarks, self.site.letterhead)
            yield Document(addresses.pdf(tariff_id, day), retired_content(*about))
            yield Document(addresses.workbook(tariff_id, day), retired_book(*about))
