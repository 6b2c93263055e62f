"""Rules that must look at all the tariffs on a clause file."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from fwpub.checks.scope import Scope
from fwpub.model.findings import CLAUSE_FOLDER, Finding, Location, clause_id
from fwpub.model.language import _
from fwpub.model.tariffs import Tariff

_UNUSED = ("unused-input", "unused-constant")


def unused_files(scope: Scope) -> Iterator[Finding]:
    extended = {file for tariff in scope.tariffs.values() for file in tariff.clause_files}
    for name in scope.clauses if scope.tariffs_are_whole else ():
        if (file := f"{CLAUSE_FOLDER}/{name}.yaml") not in extended:
            message = _('No tariff uses this clause file. Write "extends: {name}" in a tariff, or remove the file.')
            yield Finding("warning", "unused-clause", message.format(name=name), Location(file, 1), name)


def without_false_alarms(findings: list[Finding], scope: Scope) -> list[Finding]:
    """A name in a clause file is unused only if none of its tariffs needs it."""
    heirs = Counter(file for tariff in scope.tariffs.values() for file in tariff.clause_files)
    unused = Counter((each.location, each.message) for each in findings if each.code in _UNUSED)
    return [
        each
        for each in findings
        if each.code not in _UNUSED or unused[each.location, each.message] >= heirs[each.location.file]
    ]


def with_tariff(finding: Finding, tariff: Tariff) -> Finding:
    """A line of a clause file does not tell in which tariff it causes a fault."""
    return replace(finding, subject=tariff.id) if clause_id(finding.location) and not finding.subject else finding
