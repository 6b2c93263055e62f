"""The files in data/published/<tariff>/. They are numbered without gaps, so a lost one is noticed."""

from collections.abc import Iterable
from pathlib import Path

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error
from fwpub.model.language import _
from fwpub.model.records import Ledger, Record
from fwpub.publication.records.files import DAMAGED, read_record, record_text
from fwpub.publication.records.ledger import ledger_of
from fwpub.storage.files import list_folder, read_file

FOLDER = "data/published"


def recorded_tariffs(root: Path) -> list[str]:
    return [path.name for path in list_folder(root, FOLDER) if path.is_dir() and _files(root, path.name)]


def has_withdrawal(root: Path, tariff: str) -> bool:
    return any(file.endswith("_withdraw.json") for file in _files(root, tariff))


def read_ledger(root: Path, tariff: str) -> Ledger:
    """Raises DataError with every record that is damaged or lost."""
    findings: list[Finding] = []
    numbered = []
    for file in _files(root, tariff):
        try:
            record, number = read_record(read_file(root, file, limits.RECORD_BYTES), file)
        except DataError as fault:
            findings += fault.findings
            continue
        if file != _file_name(record, number):
            message = _("This record was moved or renamed. Put it back at {file}.")
            findings.append(error(DAMAGED, message.format(file=_file_name(record, number)), record.location))
        numbered.append((number, record))
    numbers = {number for number, _record in numbered}
    if not findings and (lost := set(range(1, len(numbers) + 1)) - numbers):
        message = _("Record number {number} is missing from this folder. Restore it from git.")
        findings.append(error(DAMAGED, message.format(number=min(lost)), Location(f"{FOLDER}/{tariff}")))
    if findings:
        raise DataError(*findings)
    return ledger_of([record for _number, record in sorted(numbered, key=lambda each: each[0])], len(numbers))


def new_files(ledger: Ledger, records: Iterable[Record]) -> dict[str, bytes]:
    return {
        _file_name(record, number): record_text(record, number).encode("utf-8")
        for number, record in enumerate(records, ledger.last_number + 1)
    }


def _file_name(record: Record, number: int) -> str:
    about = record.periods[0].period.since if record.periods else record.fees.since if record.fees else record.on
    return f"{FOLDER}/{record.tariff}/{number:04}_{about}_{record.action}.json"


def _files(root: Path, tariff: str) -> list[str]:
    folder = f"{FOLDER}/{tariff}"
    return [f"{folder}/{path.name}" for path in list_folder(root, folder) if path.suffix.lower() == ".json"]
