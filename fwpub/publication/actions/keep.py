"""Decides what `keep` records."""

from collections.abc import Iterable

from fwpub.model.findings import stop_on_errors
from fwpub.model.records import Record
from fwpub.project import Project
from fwpub.publication.actions.recording import Recording
from fwpub.publication.guard.findings import unsettleable


def plan_keeping(project: Project, tariff_ids: Iterable[str], reason: str) -> Recording:
    """An edit that contradicts the records does not stand in the way: keeping moves nothing."""
    project.require_sound()
    recording = Recording()
    for tariff_id in tariff_ids:
        name = project.require_tariff(tariff_id).terms_on(project.today).name
        timeline = project.timeline(tariff_id)
        stop_on_errors(unsettleable(timeline))
        if timeline.revisions:
            record = Record(tariff_id, name, "keep", project.today, reason, kept=timeline.revisions)
            recording.add(timeline.ledger, [record])
    return recording
