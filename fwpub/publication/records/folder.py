"""The files in data/published/<tariff>/. They are numbered without gaps, so a lost one is noticed."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from itertools import islice
from pathlib import Path

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error
from fwpub.model.language import _
from fwpub.model.records import Ledger, Record
from fwpub.publication.records.files import DAMAGED, read_record, record_text
from fwpub.publication.records.ledger import ledger_of
from fwpub.storage.files import list_folder, read_file

FOLDER = "data/published"
_MOST_NAMED = 20


def recorded_tariffs(root: Path) -> list[str]:
    return [path.name for path in list_folder(root, FOLDER) if path.is_dir() and _files(root, path.name)]


def has_withdrawal(root: Path, tariff: str) -> bool:
    return any(file.endswith("_withdraw.json") for file in _files(root, tariff))


def began_internal(root: Path, tariff: str) -> bool:
    """Reads only the first record. A damaged one counts, so that `read_ledger` is asked and reports it."""
    file = min(_files(root, tariff))
    try:
        return read_record(read_file(root, file, limits.RECORD_BYTES), file)[0].listing == "internal"
    except DataError:
        return True


def newest_day(root: Path) -> date:
    """Of each tariff's last record. A damaged one is reported by `read_ledger`."""
    days = [date.min]
    for tariff in recorded_tariffs(root):
        file = max(_files(root, tariff))
        with suppress(DataError):
            days.append(read_record(read_file(root, file, limits.RECORD_BYTES), file)[0].on)
    return max(days)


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
    last = max(numbers, default=0)
    if not findings and len(numbers) < last:
        lost = islice((number for number in range(1, last) if number not in numbers), _MOST_NAMED)
        message = _("Record number {number} is missing from this folder. Restore it from git.")
        message = message.format(number=", ".join(map(str, lost)))
        findings.append(error(DAMAGED, message, Location(f"{FOLDER}/{tariff}")))
    if findings:
        raise DataError(*findings)
    # Two branches give their records the same numbers, and then the day decides.
    return ledger_of([record for _number, record in sorted(numbered, key=lambda each: (each[0], each[1].on))], last)


def new_files(ledger: Ledger, records: Iterable[Record]) -> dict[str, bytes]:
    """Raises DataError for a record that could not be read again."""
    files = {
        _file_name(record, number): record_text(record, number).encode("utf-8")
        for number, record in enumerate(records, ledger.last_number + 1)
    }
    for file, content in files.items():
        if len(content) > limits.RECORD_BYTES:
            message = _(
                "This record would have more than {limit} MB, and could not be read again. Nothing was written. "
                "Split the tariff, or let one price take the long window and the others name that price."
            )
            raise DataError(error("limit-exceeded", message.format(limit=limits.RECORD_BYTES // 10**6), Location(file)))
    return files


def _file_name(record: Record, number: int) -> str:
    about = record.periods[0].period.since if record.periods else record.fees.since if record.fees else record.on
    return f"{FOLDER}/{record.tariff}/{number:04}_{about}_{record.action}.json"


def _files(root: Path, tariff: str) -> list[str]:
    folder = f"{FOLDER}/{tariff}"
    return [f"{folder}/{path.name}" for path in list_folder(root, folder) if path.suffix.lower() == ".json"]
