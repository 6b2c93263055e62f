"""The statements of one tariff, and what is said about the tariff as a whole."""

from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple

from fwpub.model.immutable import immutable
from fwpub.model.tariffs import Tariff
from fwpub.statement import addresses
from fwpub.statement.addresses import Links
from fwpub.statement.context import Context
from fwpub.statement.estimates.forecasts import Stage
from fwpub.statement.estimates.outlook import Outlook, next_open_day
from fwpub.statement.estimates.trial import trial_data
from fwpub.statement.notices import remarks
from fwpub.statement.notices.corrections import Corrected, all_notices, corrected, day_notices
from fwpub.statement.notices.remarks import Remark
from fwpub.statement.price.credits import Credit, credits_of
from fwpub.statement.sheet import Statement, statement_on
from fwpub.statement.views.calculator import calculator_data
from fwpub.statement.views.history import History, history_of
from fwpub.statement.views.rows import price_rows
from fwpub.statement.views.series_uses import RevisedUse, Use, revised_uses, series_uses


class FormerAddress(NamedTuple):
    """A day that has an address and no sheet of its own. A letter may cite it, so it says what became of it."""

    name: str
    day: date
    links: Links
    remarks: tuple[Remark, ...]
    instead: Statement | None  # the sheet that holds on that day
    appeared_on: date
    corrected_on: date | None


@immutable(eq=False)
class TariffStatements:
    """A tariff that has not begun and is not published has no sheets, and nothing else can be asked of it."""

    _context: Context

    @property
    def tariff(self) -> Tariff:
        return self._context.timeline.tariff

    @property
    def name(self) -> str:
        return self.current.name

    @property
    def phase(self) -> Literal["future", "current", "ended"]:
        today = self._context.today
        return "future" if self.current.since > today else "current" if self.tariff.in_force(today) else "ended"

    @cached_property
    def sheets(self) -> tuple[Statement, ...]:
        """In date order."""
        return tuple(statement_on(self._context, day) for day in self._context.timeline.dates())

    @cached_property
    def current(self) -> Statement:
        """Today's; else the first one to come, or the last."""
        return self._holding_on(self._context.today) or self.sheets[0]

    @property
    def upcoming(self) -> tuple[Statement, ...]:
        """The later sheets that are published already."""
        return tuple(each for each in self.sheets if each.since > self.current.since)

    @cached_property
    def former(self) -> tuple[FormerAddress, ...]:
        timeline = self._context.timeline
        idle = timeline.idle_dates()
        return tuple(self._former(day, day in idle) for day in sorted({*timeline.former_dates(), *idle}))

    @property
    def corrected(self) -> tuple[Corrected, ...]:
        return corrected(self._context)

    @property
    def corrections(self) -> list[Remark]:
        """The newest first."""
        return all_notices(self._context)

    @property
    def history(self) -> History:
        return history_of(self.sheets, self._context.today)

    @cached_property
    def price_rows(self) -> list[dict[str, object]]:
        return price_rows(self.sheets, self.corrected)

    @cached_property
    def credits(self) -> tuple[Credit, ...]:
        return credits_of(self._context.timeline.all_outcomes())

    @property
    def series_uses(self) -> tuple[Use, ...]:
        return tuple(series_uses(self._context))

    @property
    def revised_uses(self) -> tuple[RevisedUse, ...]:
        return tuple(revised_uses(self._context))

    @property
    def calculator_data(self) -> dict[str, object]:
        return calculator_data(self._context.timeline, self._context.today)

    @cached_property
    def trial_data(self) -> dict[str, object] | None:
        return trial_data(self._context, self.current)

    @cached_property
    def outlook_day(self) -> date | None:
        return next_open_day(self._context)

    def outlook(self, since: date, stage: Stage) -> Outlook:
        return Outlook(since, stage, self._context)

    def close(self) -> None:
        """What the memo keeps refers back to it. Emptied, it is freed without a search for cycles."""
        self._context.memo.clear()

    def _holding_on(self, day: date) -> Statement | None:
        return next((each for each in reversed(self.sheets) if each.since <= day), None)

    def _former(self, day: date, is_idle: bool) -> FormerAddress:
        tariff, notices = self.tariff, list(day_notices(self._context, day))
        instead = self._holding_on(day) if tariff.in_force(day) else None
        remark = remarks.former_date(day) if notices else remarks.dropped_date(day, tariff.in_force(day))
        records = self._context.timeline.ledger.records
        return FormerAddress(
            tariff.terms_on(day).name,
            day,
            addresses.links(tariff.id, day),
            (remarks.idle_date(day) if is_idle else remark, *(each for _day, each in notices)),
            instead,
            min([day, *(record.on for record in records if any(key.since == day for key in record.keys))]),
            max((on for on, _remark in notices), default=None),
        )
