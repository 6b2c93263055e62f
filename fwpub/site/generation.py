"""Every page and file of the site, a tariff at a time."""

from collections.abc import Iterator
from contextlib import closing
from importlib import import_module

from fwpub.checks.repeats import once_for_each_clause
from fwpub.model.findings import Finding, stop_on_errors
from fwpub.site.context import Part, Site, Warn, Write, Written
from fwpub.site.process_pool import ProcessPool
from fwpub.site.tariff_output import Parts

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


def generate(site: Site, write: Write, warn: Warn) -> Iterator[Written]:
    """Raises DataError with the faults of all tariffs. After the first fault it only looks for more."""
    faults: list[Finding] = [finding for finding in site.project.findings if finding.level == "error"]
    parts = Parts(site, list(_part_kinds()), write)
    with closing(ProcessPool(parts)) as pool:
        for output in pool.outputs(only_check=lambda: bool(faults)):
            faults.extend(output.faults)
            for warning in output.warnings:
                warn(warning)
            if not faults:
                parts.collect(output)
                yield output.written
    stop_on_errors(once_for_each_clause(faults))
    yield parts.finish()


def _part_kinds() -> Iterator[type[Part]]:
    for name in OUTPUTS:
        module = import_module(f"fwpub.site.pages.{name}")
        members = (member for member in vars(module).values() if isinstance(member, type) and issubclass(member, Part))
        yield from (member for member in members if member.__module__ == module.__name__)
