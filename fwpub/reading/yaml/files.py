"""What every YAML file of a project goes through."""

from collections.abc import Callable
from typing import TypeVar

from fwpub.model import limits
from fwpub.model.findings import DataError, Finding
from fwpub.model.keys import FORMAT
from fwpub.model.language import _
from fwpub.reading.yaml.shapes import Reading, ReportedError
from fwpub.reading.yaml.tree import Entries, Scalar, parse_yaml

T = TypeVar("T")


def read_yaml(text: str, file: str, read: Callable[[Entries, Reading], T]) -> tuple[T | None, list[Finding]]:
    """What `read` could make of the file, and every fault in it."""
    reading = Reading(file)
    try:
        tree, repeated_keys = parse_yaml(text, file)
        reading.add(repeated_keys)
        if not isinstance(tree, Entries):
            message = _('The file must consist of lines of the form "key: value", with a space after the colon.')
            raise reading.report("yaml-syntax", message, tree.line)
        _refuse_later_format(tree, reading)
        value = read(tree, reading)
    except DataError as fault:
        return None, list(fault.findings)
    except ReportedError:
        value = None
    return value, reading.findings + [*reading.ambiguous_numbers(), *dict.fromkeys(reading.doubts)][
        : limits.YAML_FAULTS
    ]


def _refuse_later_format(tree: Entries, reading: Reading) -> None:
    # Checked before all else: a later format's keys would only give a flood of misleading errors.
    number = tree.entries["format"].value if "format" in tree.entries else None
    if isinstance(number, Scalar) and number.text.isdecimal() and int(number.text[:9]) > FORMAT:
        message = _("This file has format {found}, but this fwpub reads only up to format {known}. Update fwpub.")
        raise reading.report("later-format", message.format(found=number.text[:9], known=FORMAT), number.line)
