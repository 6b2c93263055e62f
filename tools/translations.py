"""Brings the German catalogues in line with the source: `python tools/translations.py [PART …]`.

A part is a folder of the package, or `project`. New messages get an empty entry.
"""

import sys
from collections import defaultdict
from pathlib import Path

import polib
from babel.messages.extract import extract_from_file

PACKAGE = Path(__file__).resolve().parent.parent / "fwpub"
CATALOGUES = PACKAGE / "locale" / "de"


def messages_by_part() -> dict[str, list[str]]:
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for source in sorted(PACKAGE.rglob("*.py")):
        part = source.relative_to(PACKAGE).with_suffix("").parts[0]
        for _line, message, _comments, _context in extract_from_file("python", source, {"_": None, "N_": None}):
            found[part][str(message)] = None
    return {part: list(messages) for part, messages in found.items()}


def translations() -> dict[str, str]:
    entries = (entry for path in sorted(CATALOGUES.glob("*.po")) for entry in polib.pofile(str(path)))
    return {entry.msgid: entry.msgstr for entry in entries if entry.msgstr}


def update(parts: list[str], known: dict[str, str]) -> None:
    by_part = messages_by_part()
    for part in parts or sorted({*by_part, *(path.stem for path in CATALOGUES.glob("*.po"))}):
        path = CATALOGUES / f"{part}.po"
        if part not in by_part:
            path.unlink(missing_ok=True)
            continue
        catalogue = polib.POFile(wrapwidth=0)
        catalogue.metadata = {"Language": "de", "Content-Type": "text/plain; charset=UTF-8"}
        for message in by_part[part]:
            catalogue.append(polib.POEntry(msgid=message, msgstr=known.get(message, "")))
            if message not in known:
                print(f"{path.name}: untranslated: {message}")
        path.write_text(str(catalogue), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    update(sys.argv[1:], translations())
