"""Ids that Windows cannot have as the name of a file."""

from collections.abc import Iterator

from fwpub.checks.scope import Scope
from fwpub.model.findings import Finding, Location
from fwpub.reading.yaml.values import parse_new_id


def reserved_ids(scope: Scope) -> Iterator[Finding]:
    """Only a warning: such a project works elsewhere, and a published tariff cannot change its id."""
    files = [each.info.location.file for each in scope.series.values() if each.file]
    files += (file for tariff in scope.tariffs.values() for file in tariff.files)
    for file in dict.fromkeys(filter(None, files)):
        name = file.rpartition("/")[2].partition(".")[0]
        try:
            parse_new_id(name)
        except ValueError as fault:
            yield Finding("warning", "reserved-id", str(fault), Location(file, 1), name)
