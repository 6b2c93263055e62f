"""Where a tariff stands today."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from fwpub.model.sheets import Sheet
from fwpub.pricing.timeline import Timeline


@dataclass(frozen=True)
class Standing:
    phase: Literal["future", "current", "ended"]
    sheet: Sheet  # today's; else the first one to come, or the last
    upcoming: tuple[date, ...]  # the later dates that already have a page


def standing(timeline: Timeline, today: date) -> Standing:
    dates = timeline.dates()
    day = max((day for day in dates if day <= today), default=dates[0])
    return Standing(
        "future" if day > today else "current" if timeline.tariff.in_force(today) else "ended",
        timeline.sheet(max(day, today)),  # names may have changed since the sheet began
        tuple(later for later in dates if later > day),
    )
