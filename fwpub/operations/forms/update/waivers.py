"""The sheet on which a warning is accepted with a reason."""

from collections.abc import Iterable, Sequence

from fwpub.checks.waivers import waived
from fwpub.model.findings import Finding
from fwpub.model.language import _
from fwpub.operations.forms.cells import Cited, Row
from fwpub.operations.forms.draft import Draft
from fwpub.operations.forms.layout import Column, Line, Sheet, columns_of
from fwpub.reading.folder import UTILITY_FILE

# These ask for a decision that has a sheet or a command of its own.
_DECIDED_ELSEWHERE = (
    *("implausible-value", "value-from-future", "series-ended"),
    *("revised-after-publication", "backdated-change", "waiver-unused"),
)


class Accepted:
    code = Column("Warnung", use="subject", width=26, required=True)
    subject = Column("Betrifft", use="subject", width=20)
    period = Column("Zeitraum", use="subject", width=12)
    reason = Column("Begründung", "Warum die Warnung bei Ihnen nicht zutrifft.", width=36, required=True)
    message = Column("Meldung", use="context", width=80)


WARNINGS = Sheet(
    "Warnungen",
    "Eine Warnung mit Begründung hinnehmen",
    columns_of(Accepted),
    "Am besten beheben Sie die Ursache. Trifft eine Warnung nicht zu, begründen Sie das hier; danach ist sie nur noch "
    "ein Hinweis. Steht hier keine Zeile, ist nichts zu tun.",
    spare_rows=0,
)


def open_warnings(findings: Iterable[Finding]) -> list[Line]:
    return [
        {
            Accepted.code: each.code,
            Accepted.subject: each.subject or "",
            Accepted.period: each.period or "",
            Accepted.message: each.message,
        }
        for each in findings
        if each.level == "warning" and each.code not in _DECIDED_ELSEWHERE
    ]


def accept_warnings(draft: Draft, rows: Sequence[Row], findings: Sequence[Finding]) -> None:
    """`findings` are the project's present ones, with or without a waiver."""
    known = {(each.code, each.subject or "", each.period or ""): each for each in findings if each.level != "error"}
    for row in rows:
        finding = known.get((row.text(Accepted.code), row.text(Accepted.subject), row.text(Accepted.period)))
        if finding is None or finding.code in _DECIDED_ELSEWHERE:
            message = _("The project has no such warning now, so nothing was entered for it.")
            row.findings.append(row.cell(Accepted.reason).finding("warning-gone", message, "note"))
        else:
            add_waiver(draft, finding, row.cited(Accepted.reason))


def add_waiver(draft: Draft, finding: Finding, reason: Cited) -> None:
    if next(waived([finding], draft.utility.waivers)).level == "warning":
        waiver = {"code": finding.code, "for": finding.subject, "period": finding.period, "reason": reason}
        draft.append(UTILITY_FILE, "waivers", Cited(waiver, reason.cell))
        what = " ".join(filter(None, (finding.subject, finding.period, f"[{finding.code}]")))
        draft.done.append(_("Confirmed: {what}").format(what=what))
