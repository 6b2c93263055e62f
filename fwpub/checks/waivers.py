"""Warnings that the utility has accepted, with its reasons."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from fwpub.model.findings import Finding
from fwpub.model.language import _
from fwpub.model.utility import Waiver


def waived(findings: Iterable[Finding], waivers: Sequence[Waiver]) -> Iterator[Finding]:
    """The findings, with each accepted warning turned into a note. An error cannot be waived."""
    for finding in findings:
        if waiver := next((waiver for waiver in waivers if _accepts(waiver, finding)), None):
            message = _("Accepted: {reason}. {message}").format(
                reason=waiver.reason.rstrip("."), message=finding.message
            )
            yield replace(finding, level="note", message=message)
        else:
            yield finding


def unused_waivers(findings: Sequence[Finding], waivers: Iterable[Waiver]) -> Iterator[Finding]:
    for waiver in waivers:
        if not any(_accepts(waiver, finding) for finding in findings):
            message = _('No warning {code} matches this waiver. Remove it, or check its "code", "for" and "period".')
            yield Finding("warning", "waiver-unused", message.format(code=waiver.code), waiver.location)


def _accepts(waiver: Waiver, finding: Finding) -> bool:
    return (
        finding.level == "warning"
        and waiver.code == finding.code
        and waiver.subject in (None, finding.subject)
        and waiver.period in (None, finding.period)
    )
