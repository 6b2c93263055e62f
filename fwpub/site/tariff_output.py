"""Writes one tariff's share of the site, in whichever process, and says what the main one must know of it."""

import gc
from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from fwpub.model.findings import DataError, Finding
from fwpub.site.context import Overview, Part, Site, Write, Written


class TariffOutput(NamedTuple):
    warnings: Sequence[Finding]
    faults: Sequence[Finding] = ()
    written: Written = Written()
    summaries: Sequence[object] = ()  # one for each overview, or none


class Parts:
    """Every part of the site. Each process has its own."""

    def __init__(self, site: Site, kinds: Sequence[type[Part]], write: Write) -> None:
        self.site, self.kinds, self.write = site, kinds, write
        self._parts = [kind(site) for kind in kinds]
        self._overviews: list[Overview[object]] = [part for part in self._parts if isinstance(part, Overview)]

    def output(self, tariff_id: str, only_check: bool) -> TariffOutput:
        output = self._output(tariff_id, only_check)
        gc.collect(0)  # now that little is alive; left to itself, it would search through the next tariff's objects
        return output

    def _output(self, tariff_id: str, only_check: bool) -> TariffOutput:
        warnings: list[Finding] = []
        try:
            statements = self.site.statements(tariff_id, warnings.append)
        except DataError as fault:
            return TariffOutput(warnings, fault.findings)
        if only_check or not statements.sheets:
            return TariffOutput(warnings)
        with closing(statements):
            written = self.write(item for part in self._parts for item in part.tariff(statements))
            return TariffOutput(warnings, (), written, [each.summary(statements) for each in self._overviews])

    def collect(self, output: TariffOutput) -> None:
        for overview, summary in zip(self._overviews, output.summaries, strict=False):
            overview.collect(summary)

    def finish(self) -> Written:
        return self.write(item for part in self._parts for item in part.finish())
