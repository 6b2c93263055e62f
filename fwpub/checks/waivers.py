"""Warnings that the utility has accepted, with its reasons."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from fwpub.model.findings import Finding, clause_id, errors_in, shortened
from fwpub.model.language import _
from fwpub.model.utility import Waiver


def waived(findings: Iterable[Finding], waivers: Sequence[Waiver]) -> Iterator[Finding]:
    """The findings, with each accepted warning turned into a note. An error cannot be waived."""
    for finding in findings:
        if waiver := next((waiver for waiver in waivers if _accepts(waiver, finding)), None):
            message = _("Accepted: {reason}. {message}").format(
                reason=" ".join(waiver.reason.split()).rstrip("."), message=finding.message
            )
            yield replace(finding, level="note", message=message)
        else:
            yield finding


def unused_waivers(findings: Sequence[Finding], waivers: Iterable[Waiver]) -> Iterator[Finding]:
    for waiver in waivers:
        if not any(_accepts(waiver, finding) for finding in findings):
            message = _('No warning {code} matches this waiver. Remove it, or check its "code", "for" and "period".')
            message = message.format(code=waiver.code) + _hint(waiver, findings)
            yield Finding("warning", "waiver-unused", message, waiver.location)


def _hint(waiver: Waiver, findings: Sequence[Finding]) -> str:
    """What a waiver would have to name, to match the warnings of its code."""
    namesakes = [finding for finding in findings if finding.code == waiver.code]
    if errors_in(namesakes):
        return " " + _("An error cannot be waived.")
    keys = ((("for", finding.subject), ("period", finding.period)) for finding in namesakes)
    entries = ("".join(f", {key}: {value}" for key, value in pairs if value) for pairs in keys)
    fitting = " ".join(f"{{code: {waiver.code}{entry}}}" for entry in dict.fromkeys(entries))
    return " " + _("These would match: {waivers}").format(waivers=shortened(fitting, 300)) if fitting else ""


def _accepts(waiver: Waiver, finding: Finding) -> bool:
    return (
        finding.level != "error"
        and waiver.code == finding.code
        and waiver.subject in (None, finding.subject, clause_id(finding.location))
        and waiver.period in (None, finding.period)
    )
