"""What every part of the site is given, and what it hands back."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import field
from datetime import date
from functools import cached_property
from typing import Generic, Literal, NamedTuple, TypeVar

from fwpub.model.findings import Finding
from fwpub.model.immutable import immutable
from fwpub.model.utility import is_url
from fwpub.project import Project
from fwpub.site.look import Look
from fwpub.statement.context import Context
from fwpub.statement.letterhead import Letterhead
from fwpub.statement.memo import Memo
from fwpub.statement.sheet import Statement
from fwpub.statement.tariff import TariffStatements

Warn = Callable[[Finding], None]
Documents = Literal["all", "current", "none"]
Summary = TypeVar("Summary")
FEWEST_TARIFFS_TO_SHARE = 20  # for fewer, a process that is not forked takes longer to start than it saves
_MOST_PROCESSES = 4  # each holds the whole project in memory


@immutable()
class Options:
    on: date | None = None
    allow_pending: bool = False
    published_only: bool = False
    documents: Documents = "all"


@immutable(eq=False)
class Site:
    project: Project
    options: Options = field(default_factory=Options)
    look: Look = field(default_factory=Look)
    url: str | None = None  # `site_url` of mkdocs.yml
    own_files: Mapping[str, str] = field(default_factory=dict)  # from a path in site_src/ to its address
    introduction: str = ""  # site_src/index.md as HTML

    def __post_init__(self) -> None:
        # No part of the site can then give away an internal tariff, whatever it prints.
        object.__setattr__(self, "project", self.project.without_internal())

    def statements(self, tariff_id: str, warn: Warn) -> TariffStatements:
        """What the site may say of a tariff. Raises DataError with all that stands in the way."""
        project = self.project
        timeline = project.visible_timeline(tariff_id, self.options.allow_pending, self.options.published_only)
        if not self.options.published_only:
            for finding in project.holdback.warnings(timeline):
                warn(finding)
        context = Context(timeline, project.series, project.today, self._windows, cases=project.utility.cases)
        return TariffStatements(context)

    @cached_property
    def _windows(self) -> Memo:
        return Memo()

    @property
    def processes(self) -> int:
        """How many share the tariffs among them."""
        return min(os.cpu_count() or 1, _MOST_PROCESSES) if len(self.project.tariffs) >= FEWEST_TARIFFS_TO_SHARE else 1

    def address_of(self, target: str | None) -> str | None:
        """Where a link in the data leads: to the web, or to a file in site_src/. Anything else leads nowhere."""
        return target if target is None or is_url(target) else self.own_files.get(target.removeprefix("./"))

    @cached_property
    def letterhead(self) -> Letterhead:
        utility = self.project.utility
        return Letterhead(utility.name, utility.example, self.url, self.look.accent, self.look.tint)

    def has_documents(self, statement: Statement) -> bool:
        """Whether it has a PDF and a workbook. Current are today's sheet, those to come, and an ended tariff's last."""
        if self.options.documents == "current":
            return statement.phase != "past" or statement.is_last
        return self.options.documents == "all"

    def has_page(self, series_id: str) -> bool:
        """The built-in VAT rates have none, nor has a series that only old records remember."""
        return series_id in self.project.series and bool(self.project.series[series_id].file)


class Page(NamedTuple):
    """HTML that goes into the frame. `path` is an address that ends in a slash, or empty for the home page."""

    path: str
    title: str
    description: str
    body: str


class File(NamedTuple):
    path: str
    content: bytes | Iterable[bytes]  # a long file comes in pieces


class Written(NamedTuple):
    pages: Sequence[str] = ()  # their addresses
    clashes: Sequence[Finding] = ()  # what was not written, since a file of the utility has its address


Output = Iterable[Page | File]
Write = Callable[[Output], Written]  # other processes get a pickled copy


class Part:
    """Writes some of a tariff's pages and files. Any process may run it for any tariff."""

    def __init__(self, site: Site) -> None:
        self.site = site

    def tariff(self, statements: TariffStatements) -> Output:
        """Called for each tariff that has at least one dated page."""
        return ()

    def finish(self) -> Output:
        """What belongs to no one tariff. Called once, in the main process."""
        return ()


class Overview(Part, ABC, Generic[Summary]):
    """A part that also speaks of all tariffs together. It keeps only text of each, so that memory stays small."""

    @abstractmethod
    def summary(self, statements: TariffStatements) -> Summary:
        """What `finish` needs of a tariff. It may be pickled on its way to `collect`."""

    @abstractmethod
    def collect(self, summary: Summary) -> None:
        """Called in the main process, in the order of the tariffs."""
