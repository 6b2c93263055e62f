"""What a page says to a reader who comes after its prices have ended, and before the site was built again."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from fwpub.model.periods import DAY
from fwpub.statement.notices.remarks import Link, Remark
from fwpub.statement.sheet import Statement
from fwpub.statement.words import german

_ASK = "Bitte fragen Sie uns nach den aktuellen Preisen."


class Expiry(NamedTuple):
    """A remark for the days after one day, up to and including another."""

    after: date
    through: date | None
    remark: Remark


def expiries(statement: Statement, later: Sequence[Statement]) -> Iterator[Expiry]:
    """`later` are the sheets that are published ahead. No two remarks hold on the same day."""
    if statement.phase == "past":
        return
    for each in later:
        text = f"Seit dem {german.long_day(each.since)} gilt ein neues Preisblatt."
        link = Link("Zu den neuen Preisen", each.links.page)
        yield Expiry(each.since - DAY, each.until, Remark("pending", "Diese Preise gelten nicht mehr.", text, (link,)))
    last = later[-1] if later else statement
    if last.until is None:
        return
    if last.is_last:
        yield Expiry(last.until, None, Remark("pending", ended(last.until), ""))
    elif later:
        text = f"Die neuesten Preise, die hier stehen, galten bis zum {german.long_day(last.until)}. {_ASK}"
        link = Link(f"Preise ab {german.day(last.since)}", last.links.page)
        yield Expiry(last.until, None, Remark("pending", "Diese Preise gelten nicht mehr.", text, (link,)))
    else:
        yield overdue(last.until)


def overdue(until: date) -> Expiry:
    text = f"Sie galten bis zum {german.long_day(until)}. Nach der Uhr Ihres Geräts ist dieser Tag vorbei. {_ASK}"
    return Expiry(until, None, Remark("pending", "Diese Preise sind möglicherweise überholt.", text))


def ended(until: date) -> str:
    return f"Dieser Tarif endete am {german.long_day(until)}."
