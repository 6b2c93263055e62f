"""Gathers the series that the blocks of one file hold, each with the faults that concern it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from fwpub.model import limits
from fwpub.model.findings import Finding, Location
from fwpub.model.periods import Length
from fwpub.reading.tables import Table
from fwpub.sources.candidates import Candidate, Download, distinct
from fwpub.sources.formats.workbooks import too_many_cells
from fwpub.sources.passed_over import Reason


@dataclass
class Collected:
    """An origin is a column, or the rows of one name in it. A fault concerns only the series that its origins feed."""

    file: str
    unused: dict[Location, Reason] = field(default_factory=dict)
    _found: dict[Hashable, Candidate] = field(default_factory=dict)
    _fed: dict[Hashable, dict[Candidate, None]] = field(default_factory=lambda: defaultdict(dict))
    _faults: list[tuple[Finding, list[Hashable]]] = field(default_factory=list)
    _fault_counts: Counter[Hashable] = field(default_factory=Counter)

    def candidate(
        self,
        labels: tuple[str, ...],
        length: Length,
        part: tuple[str, ...],
        new: Callable[..., Candidate],
        origins: Iterable[Hashable],
    ) -> Candidate:
        if (found := self._found.get((labels, length, part))) is None:
            if len(self._found) >= limits.TABLE_SERIES:
                raise too_many_cells(self.file)
            found = self._found[labels, length, part] = new(distinct(labels), length, part=part)
        for origin in origins:
            self._fed[origin][found] = None
        return found

    def report(self, fault: Finding, origins: Iterable[Hashable]) -> None:
        if counted := [origin for origin in origins if self._fault_counts[origin] < limits.TABLE_FAULTS]:
            self._fault_counts.update(counted)
            self._faults.append((fault, counted))

    def download(self, sheets: Sequence[Table], official: bool) -> Download:
        """In a file of the statistical office any fault is damage, and concerns all of it."""
        general = []
        for fault, origins in self._faults:
            concerned = {} if official else {found: None for origin in origins for found in self._fed.get(origin, ())}
            for found in concerned:
                found.faults.append(fault)
            general += [] if concerned else [fault]
        candidates, kept = _with_days_joined(list(self._found.values())), [] if official else list(sheets)
        return Download(self.file, candidates, official, None, kept, general[: limits.TABLE_FAULTS], self.unused)


def _with_days_joined(candidates: list[Candidate]) -> list[Candidate]:
    """Joins first days to the months of the same label, as Excel may turn only some of a column into dates."""
    longer = {found.labels: found for found in candidates if found.length != "day"}
    kept = []
    for found in candidates:
        if found.length == "day" and (whole := longer.get(found.labels)) and found.fits(whole.length):
            whole.cells += found.cells
            whole.faults += found.faults
        else:
            kept.append(found)
    return kept
