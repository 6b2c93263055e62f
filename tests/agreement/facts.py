"""What an output says, in a form in which outputs can be compared."""

from collections import defaultdict
from datetime import date, timedelta
from typing import NamedTuple

DAY = timedelta(1)
GIVEN = "übernommen"


class Fact(NamedTuple):
    """One labelled statement, such as Fact("net", date(2024, 4, 1), "Grundpreis, bis 20 kW", Decimal("50.00")).

    `day` is the first day of a sheet. None as a value is a statement too: that there is no such figure.

    | kind | subject | value |
    |---|---|---|
    | sheets | | the first days of all sheets |
    | since, until, published, next sheet | | the sheet's days, that of its publication, and the next one's first |
    | rows, totals, concessions | | the labels of all prices, all totals per kWh and all announced concessions |
    | first side | | "gross" or "net": which amount leads |
    | name, net, gross, vat, span | a row | its label, its amounts, and its first and last day |
    | earlier net, earlier gross | a row | what the same customers paid the day before |
    | moved | a row | whether there is an earlier price that differs |
    | fuel share | a row | of the change on that day |
    | given, concession | a row | whether the output says so |
    | formula net, formula gross | a row | the amount without a concession |
    | formula side | | "gross" or "net": which amount without a concession stands beside the leading one |
    | total net, total gross, total change | a total's bands | per kWh; the change is that of the leading side, in % |
    | earlier total net, earlier total gross, total parts | the same | the day before; the labels of its rows |
    | period | a price's name | the first and last day for which it was computed |
    | origin, value | a price's name and a symbol | GIVEN or the window of months, and the figure |
    """

    kind: str
    day: date | None
    subject: str
    value: object


def disagreements(said):
    """{(kind, day, subject): {value: who says so}} wherever `said`, which is {who: facts}, has several values."""
    values = defaultdict(lambda: defaultdict(dict))
    for who, facts in said.items():
        for fact in facts:
            values[fact[:3]][fact.value][who] = None
    return {key: {value: list(who) for value, who in found.items()} for key, found in values.items() if len(found) > 1}


def listed(found):
    def shown(value):
        return f"[{'; '.join(sorted(map(str, value)))}]" if isinstance(value, frozenset | tuple) else str(value)

    return "\n".join(
        f"{kind} | {day} | {subject}: " + " ≠ ".join(f"{shown(v)} ({', '.join(who)})" for v, who in values.items())
        for (kind, day, subject), values in found.items()
    )
