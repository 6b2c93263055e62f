"""Every page and file of the site, a tariff at a time."""

from collections.abc import Iterator
from contextlib import closing
from importlib import import_module

from fwpub.checks.repeats import once_for_each_clause
from fwpub.model.findings import DataError, Finding, stop_on_errors
from fwpub.site.context import File, Page, Part, Site, Warn
from fwpub.site.preview_cache import KeptPages
from fwpub.site.process_pool import ProcessPool

# The modules in pages/. Each defines one or more subclasses of Part.
OUTPUTS = (
    "home",
    "sheets",
    "history",
    "calculator",
    "embedding",
    "trial",
    "outlook",
    "retired",
    "series",
    "information",
    "data_files",
    "documents",
    "assets",
)


def generate(site: Site, kept: KeptPages | None = None, warn: Warn | None = None) -> Iterator[Page | File]:
    """Raises DataError with the faults of all tariffs. After the first fault it only looks for more."""
    faults: list[Finding] = [finding for finding in site.project.findings if finding.level == "error"]
    kinds = list(_part_kinds())
    parts = [kind(site) for kind in kinds if not kind.self_contained]
    with closing(ProcessPool(site, [kind for kind in kinds if kind.self_contained], kept)) as pool:
        for tariff_id in site.project.tariffs:
            try:
                statements = site.statements(tariff_id, warn)
            except DataError as fault:
                faults += fault.findings
                continue
            if not faults and statements.sheets:
                yield from pool.tariff(statements)
                for part in parts:
                    yield from part.tariff(statements)
        stop_on_errors(once_for_each_clause(faults))
        for part in parts:
            yield from part.finish()
        yield from pool.finish()


def _part_kinds() -> Iterator[type[Part]]:
    for name in OUTPUTS:
        module = import_module(f"fwpub.site.pages.{name}")
        members = (member for member in vars(module).values() if isinstance(member, type) and issubclass(member, Part))
        yield from (member for member in members if member.__module__ == module.__name__)
