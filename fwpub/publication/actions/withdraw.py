"""Decides what `withdraw` records."""

from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.model.records import Record
from fwpub.project import Project
from fwpub.publication.actions.recording import Recording
from fwpub.publication.records.folder import FOLDER


def plan_withdrawal(project: Project, tariff_id: str, reason: str) -> Recording:
    """Works on an unsound project too: a tariff whose file is gone is the usual case."""
    ledger, recording = project.ledger(tariff_id), Recording()
    if not ledger.records:
        message = _("{tariff} was never published, so there is nothing to withdraw. Delete its file instead.")
        raise DataError(error("not-published", message.format(tariff=tariff_id), Location(f"{FOLDER}/{tariff_id}")))
    if not ledger.withdrawal:
        name, tariff = ledger.records[-1].name, project.tariffs.get(tariff_id)
        names = [*(tariff.names_until(project.today) if tariff else ()), *(each.name for each in ledger.records)]
        aliases = tuple(each for each in dict.fromkeys(names) if each != name)
        recording.add(ledger, [Record(tariff_id, name, "withdraw", project.today, reason, aliases=aliases)])
    return recording
