import re

from tests.agreement.cases import TARIFF
from tests.agreement.facts import Fact
from tests.agreement.readers import german

KINDS = {"since", "until", "rows", "net", "gross", "earlier net", "earlier gross", "fuel share", "given", "concession"}
KINDS |= {"totals", "total net", "total gross", "earlier total net", "earlier total gross", "formula gross"}
_TOTAL = "Preis je Kilowattstunde, alle Bestandteile zusammen"
_AMOUNTS = re.compile(r"(?:(bisher|neu|unverändert): )?(\d.*)")


def read(run):
    for sheet in run.case.days:
        text = run.fwpub("notice", TARIFF, "--on", sheet)
        yield Fact("since", sheet, "", german.day(re.search(rf"Bekanntgabe .* ab ({german.LONG_DAY})", text)[1]))
        until = re.search(rf"Sie gelten bis zum ({german.LONG_DAY})", text)
        yield Fact("until", sheet, "", until and german.day(until[1]))
        yield german.announced_concessions(text, sheet)
        facts = [fact for paragraph in text.split("\n\n") for fact in _paragraph(*paragraph.splitlines(), sheet=sheet)]
        yield from facts
        for kind, labels in (("net", "rows"), ("total net", "totals")):
            yield Fact(labels, sheet, "", frozenset(fact.subject for fact in facts if fact.kind == kind))


def _paragraph(heading, *lines, sheet):
    if heading == "Unverändert bleiben:":
        for line in lines:
            name, amounts = line.removeprefix("- ").split(": ")
            yield from _row(name, [f"unverändert: {amounts}"], sheet)
    elif heading.startswith(_TOTAL):
        yield from _amounts(lines, "total ", heading.removeprefix(_TOTAL).removeprefix(", "), sheet)
    elif lines and _AMOUNTS.fullmatch(lines[0]):
        yield from _row(heading, lines, sheet)


def _row(heading, lines, sheet):
    label = heading.partition(" [")[0]
    yield from german.marks(heading, sheet, label)
    yield from _amounts(lines, "", label, sheet)
    if lines[0].startswith("neu"):
        yield Fact("earlier net", sheet, label, None)
    if not _AMOUNTS.fullmatch(lines[-1]):
        yield from german.changes(lines[-1], label)


def _amounts(lines, kind, label, sheet):
    for line in filter(None, map(_AMOUNTS.fullmatch, lines)):
        amounts = german.both_sides(line[2])
        if amounts["gross"] is not None:
            yield Fact("first side", sheet, "", next(iter(amounts)))
        for when in {"bisher": ["earlier "], "unverändert": ["earlier ", ""]}.get(line[1], [""]):
            yield from (Fact(f"{when}{kind}{side}", sheet, label, figure) for side, figure in amounts.items())
