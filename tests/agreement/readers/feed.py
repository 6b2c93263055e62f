import re
from datetime import date

from tests.agreement.facts import Fact
from tests.agreement.readers import german
from tests.support import documents

KINDS = {"sheets", "since", "until", "rows", "net", "gross", "earlier net", "earlier gross", "moved", "first side"}
KINDS |= {"given", "concession", "concessions"}


def read(run):
    entries = {date.fromisoformat(entry.link.split("/")[-2]): entry for entry in documents.feed(run.site).entries}
    yield Fact("sheets", None, "", frozenset(entries))
    for sheet, entry in entries.items():
        validity, *lines = map(documents.plain, entry.summary.splitlines())
        yield from german.validity(validity, sheet)
        yield german.announced_concessions("\n".join(lines), sheet)
        rows = [found.groups() for line in lines if (found := re.fullmatch(r"([^:]+): (\d[^(]*)(.*)", line))]
        yield Fact("rows", sheet, "", frozenset(label for label, *_ in rows))
        for label, amounts, notes in rows:
            yield from _row(label, german.both_sides(amounts), notes, sheet)


def _row(label, amounts, notes, sheet):
    yield from (Fact(side, sheet, label, figure) for side, figure in amounts.items())
    if amounts["gross"] is not None:
        yield Fact("first side", sheet, "", next(iter(amounts)))
    yield from german.marks(notes, sheet, label)
    earlier = re.search("bisher ([^;]*)", notes)
    yield Fact("moved", sheet, label, bool(earlier))
    if earlier:
        yield from (Fact(f"earlier {side}", sheet, label, each) for side, each in german.both_sides(earlier[1]).items())
