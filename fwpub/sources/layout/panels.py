"""What each column of a block is for, and which headings stand over it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from fwpub.model.periods import Period
from fwpub.reading.series.columns import column_name
from fwpub.reading.series.spellings import serial_day
from fwpub.sources.candidates import base_years, price_unit
from fwpub.sources.layout.blocks import Block
from fwpub.sources.layout.tokens import is_bare_number, is_number, is_sign, looks_like_time, time_of

Role = Literal["time", "day number", "month number", "quarter number", "label", "value", "flag", "remark", "empty"]

_NUMBERED: dict[str, Role] = {
    "monat": "month number",
    "month": "month number",
    "quartal": "quarter number",
    "quarter": "quarter number",
}
_TIME_ROLES = ("time", "day number", "month number", "quarter number")
# Columns that say nothing about the period or the series, although they may hold numbers or dates.
_ASIDE_HEADING = re.compile(
    r"(?:lfd\.? ?)?(?:nr\.?|nummer)|no\.|#|kw|wochentag|weekday|stand|(?:veröffentlicht|abgerufen|erfasst)(?: am)?",
    re.IGNORECASE,
)
_REMARK_HEADING = re.compile(
    r"(?:bemerkung|anmerkung|kommentar|notiz|hinweis|note|comment|remark)\w{0,2}", re.IGNORECASE
)
_CODE_HEADING = re.compile(r"|code|schlüssel|systematik", re.IGNORECASE)
_NAME_HEADING = re.compile(r"reihe|serie|series|name|code|index|produkt|product|kontrakt|contract", re.IGNORECASE)


@dataclass
class Panel:
    """Columns of values with the columns that name their rows. Side by side, each series may bring its own dates."""

    times: list[int] = field(default_factory=list)
    labels: list[int] = field(default_factory=list)
    values: list[int] = field(default_factory=list)


def column_roles(block: Block) -> list[Role]:
    roles: list[Role] = []
    columns = [[data.row.at(index) for data in block.data] for index in range(_width(block))]
    for index, column in enumerate(columns):
        heading = own_heading(block, index)
        role = _role([cell for cell in column if cell], heading, roles, columns)
        if role == "remark" and all(column) and (_NAME_HEADING.fullmatch(heading) or _holds_units(column)):
            role = "label"
        follows_first_value = role == "remark" and roles[-1:] == ["value"] and "value" not in roles[:-1]
        if follows_first_value and _holds_codes(block, columns[index - 1], own_heading(block, index - 1)):
            roles[-1], role = "label", "label"
        roles.append(role)
    return roles


def split_panels(roles: Sequence[Role]) -> list[Panel]:
    panels = [Panel()]
    last_value = max((index for index, role in enumerate(roles) if role == "value"), default=0)
    for index, role in enumerate(roles):
        if role in _TIME_ROLES and panels[-1].times and panels[-1].values and index < last_value:
            panels.append(Panel())
        if role in _TIME_ROLES:
            panels[-1].times.append(index)
        elif role in ("label", "value"):
            (panels[-1].labels if role == "label" else panels[-1].values).append(index)
    return panels


def headings(block: Block, panel: Panel) -> tuple[dict[int, list[tuple[str, bool]]], list[str]]:
    """The headings of each value column from the bottom up, and those that hold for all columns.

    Each of the former comes with whether it stands in that column itself, or spans over from the left.
    """
    over: dict[int, list[tuple[str, bool]]] = {index: [] for index in panel.values}
    common: list[str] = []
    span = range(panel.values[0], panel.values[-1] + 1)
    is_spanning = False  # a heading spans several columns only above one that divides them
    for row in reversed(block.header):
        filled = [row.at(index) for index in span if row.at(index)]
        if len(filled) == 1 and len(over) > 1 and block.has_times_across and not looks_like_time(filled[0]):
            common += filled
            continue
        # A table that has its own dates often has its name above those.
        beside = row.at(span[0] - 1) if span[0] and is_spanning and not filled else ""
        current = "" if beside and (looks_like_time(beside) or panel.times[:1] == [0]) else beside
        for index in span:
            current = row.at(index) or (current if is_spanning else "")
            if index in over and current:
                over[index].append((current, bool(row.at(index))))
        is_spanning |= len(filled) > 1 or (len(filled) == 1 and len(over) == 1)
    return over, common


def _role(cells: list[str], heading: str, before: Sequence[Role], columns: Sequence[list[str]]) -> Role:
    if not cells or _ASIDE_HEADING.fullmatch(heading):
        return "empty"
    if _REMARK_HEADING.fullmatch(heading):
        return "remark"
    if heading and _CODE_HEADING.fullmatch(heading):
        return "label"
    if heading.lower() in _NUMBERED and all(cell.isdecimal() and len(cell) < 3 for cell in cells):
        return _NUMBERED[heading.lower()]
    if column_name(heading) == "period" and all(map(serial_day, cells)):
        return "day number"
    times = [cell for cell in cells if looks_like_time(cell)]
    if 2 * len(times) >= len(cells) and not (looks_like_time(heading) and all(map(is_bare_number, times))):
        is_named = column_name(heading) in ("period", "delivery")
        if is_named or not all(map(is_bare_number, times)) or _still_needs_a_year(before, columns):
            return "time"
    numbers, signs = sum(map(is_number, cells)), sum(map(is_sign, cells))
    if 2 * numbers + signs >= len(cells) and column_name(heading) != "status":
        return "value"
    if before and before[-1] == "value" and (column_name(heading) == "status" or all(len(cell) < 3 for cell in cells)):
        return "flag"
    if column_name(heading) == "value" and any(role in _TIME_ROLES for role in before):
        return "value" if numbers else "label"
    return "remark" if "value" in before else "label"


def _still_needs_a_year(before: Sequence[Role], columns: Sequence[list[str]]) -> bool:
    if "value" in before:
        return False
    cells = (cell for index, role in enumerate(before) if role == "time" for cell in columns[index] if cell)
    return not any(isinstance(time_of(cell, "day-first"), Period) for cell in cells)


def _holds_codes(block: Block, cells: list[str], heading: str) -> bool:
    """Whether a column of whole numbers holds codes and not values, such as 08 in front of a state's name."""
    is_whole = all(cell.isdecimal() or not is_number(cell) for cell in cells)
    return is_whole and bool(block.header) and _CODE_HEADING.fullmatch(heading) is not None


def _holds_units(cells: list[str]) -> bool:
    return all(base_years([cell]) or price_unit([cell]) for cell in set(cells))


def own_heading(block: Block, index: int) -> str:
    return next((row.at(index) for row in reversed(block.header) if row.at(index)), "")


def _width(block: Block) -> int:
    return max(len(data.row.cells) for data in block.data)
