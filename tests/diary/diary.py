"""What the site has said for each day, and the notices that alone may change it."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from tests.diary.pages import BILL, ENDED, FEE_LIST, PENDING, TARIFF, UNTOLD, fee_entry, price_entry, row_entry, said


class Notice(NamedTuple):
    """One line of a correction, in the words of the diary."""

    on: date
    reason: str
    subject: tuple
    since: date
    until: date
    old: object
    new: object


def notices_of(timeline):
    return [
        Notice(
            correction.on,
            correction.reason,
            tuple(each.subject),
            each.since,
            each.until or date.max,
            *(_entry(each.subject.kind, side) for side in (each.old, each.new)),
        )
        for correction in timeline.corrections
        for each in correction.differences
    ]


def _entry(kind, side):
    if kind == "price" and side:
        rows = [row_entry(row.band, row.scope, row.unit, row.net, row.gross) for row in side.rows]
        return price_entry(rows, side.vat, _billing(side.billing)) if rows else PENDING
    if kind == "fee":
        return PENDING if side.list_start is None else side.fee and fee_entry(side.fee, side.net, side.vat, side.gross)
    return _billing(side) if kind == "rules" else side


def _billing(billing):
    return {".".join(path): value for path, value in billing}


@dataclass
class Diary:
    pages: dict = field(default_factory=dict)
    notices: list = field(default_factory=list)
    earlier: "Diary | None" = None  # as it stood before its last notices
    has_merged_notices: bool = False  # whether its last notices came with a merge
    checked: Counter = field(default_factory=Counter)

    def followed_by(self, pages, notices, by_merge):
        if notices == self.notices:
            return Diary(pages, notices, self.earlier, self.has_merged_notices)
        return Diary(pages, notices, self, by_merge)

    def stands_in(self, notices):
        return notices[: len(self.notices)] == self.notices

    def continued_by(self, notices):
        """The diary that `notices` go on from. Corrections in a row with one day and one reason share a notice."""
        if self.stands_in(notices):
            return self
        last = self.notices[-1]
        settled = [each for each in self.notices if (each.on, each.reason) != (last.on, last.reason)]
        assert all(each in notices for each in settled), "an earlier notice says something else now"
        return self.earlier.continued_by(notices)

    def moves(self, pages, before, notices=(), is_fresh=False):
        """How `pages` depart from the diary on the days before `before`, after the notices are applied to it.

        With `is_fresh` nothing else was recorded since, so what a notice says of days to come must be shown too.
        """
        seen, found = set(), []
        for day, page in self.pages.items():
            now = pages.get(day, ENDED)
            apt = tuple(n for n, each in enumerate(notices) if each.since <= day <= each.until) if notices else ()
            if (case := (id(page), id(now), apt, day < before)) not in seen:
                seen.add(case)
                moves = self._moves(page, now, [notices[n] for n in apt], day < before, is_fresh)
                found += (f"{day} {each}" for each in moves)
        return found

    def _moves(self, page, now, notices, is_past, is_fresh):
        subjects = {*page, *now, *(each.subject for each in notices)}
        # A settlement replaces an advance without a finding or a notice, as the advance said that it would.
        settled = {("price", name) for kind, name in page if kind == "advance" and ("settled", name) in now}
        subjects -= (
            {each for each in subjects if each[0] in ("advance", "settled")} | settled | ({BILL} if settled else set())
        )
        # Where the tariff begins or ends, that is all that a notice says.
        if ENDED in (page, now) or any(each.subject == TARIFF for each in notices):
            subjects = {TARIFF}
        # These two follow from the prices and fees, and have no notice of their own.
        for subject in sorted(subjects - ({BILL, FEE_LIST} if notices else set())):
            expected, shown = said(page, subject), said(now, subject)
            own = [each for each in notices if each.subject == subject]
            for notice in own:
                if is_past and expected not in (PENDING, notice.old):
                    yield f"{subject}: the notice calls {notice.old} old, and the site had said {expected}"
                self.checked[subject[0]] += is_past and expected != PENDING
                expected = notice.new
            if subject == TARIFF and expected is True and now is UNTOLD and own:
                continue  # in force again, and its prices are still to come
            if expected not in (PENDING, shown) and (is_past or (own and shown != PENDING and is_fresh)):
                yield f"{subject}: {expected} became {shown}"
