"""What each column of a block is for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from fwpub.model.periods import Period
from fwpub.reading.series.cells import is_status
from fwpub.reading.series.columns import column_name
from fwpub.reading.series.spellings import serial_day
from fwpub.reading.series.units import base_years, stated_units
from fwpub.sources.layout.blocks import Block
from fwpub.sources.layout.products import is_numbered, is_other_product, product_in
from fwpub.sources.layout.rules import Rules
from fwpub.sources.layout.tokens import is_bare_number, is_day, is_number, is_sign, looks_like_time, time_of

Role = Literal[
    "time",
    "day number",
    "month number",
    "quarter number",
    "product",
    "delivery start",
    "delivery end",
    "auction",
    "label",
    "value",
    "flag",  # of the value to its left
    "status",  # of the whole row
    "remark",
    "aside",  # says nothing about the period or the series, although it may hold numbers or dates
]
TIME_ROLES = ("time", "day number", "month number", "quarter number")
RULES: Rules["Column", Role] = Rules()

_ASIDE = re.compile(
    r"(?:lfd\.? ?)?(?:nr\.?|nummer)|no\.|#|kw|wochentag|weekday|stand|(?:veröffentlicht|abgerufen|erfasst)(?: am)?"
    r"|uhrzeit|bearbeite(?:r|rin|t von)|quelle|source|link"
)
_OTHER_DATE = re.compile(r"expir|verfall|fällig|matur|last trad|letzter handel|updat|aktualis|änder|publi|öffentlich")
_CLOCK = re.compile(r"[0-2]?[0-9]:[0-5][0-9](?::[0-9.]+)?(?: ?(?:uhr|[ap]m|[cm]es?[tz]))?", re.IGNORECASE)
_DELIVERY_START = re.compile(r"delivery ?(?:start|from|begin)|liefer(?:beginn|start|ung (?:ab|von))")
_DELIVERY_END = re.compile(r"delivery ?(?:end|to|until)|liefer(?:ende|ung bis)")
_AUCTION = re.compile(r"(?:auction|auktions?)[- ]?(?:name|bezeichnung)?")
_CODE = re.compile(r"|code|schlüssel|systematik")
_NAME = re.compile(r"reihe|serie|series|name|code|index|produkt|product|kontrakt|contract|markt(?:gebiet)?|market|hub")
_FORMULA_ERROR = re.compile(r"#[A-Z/0]+[!?]|#{3,}")
_FLAG = re.compile(r"[a-z]|\(\)", re.IGNORECASE)


@dataclass
class Column:
    block: Block
    all_cells: Sequence[list[str]]  # of every column
    before: Sequence[Role]  # the roles of the columns to its left

    @cached_property
    def cells(self) -> list[str]:
        return [cell for cell in self.all_cells[len(self.before)] if cell]

    @cached_property
    def heading(self) -> str:
        return self.block.heading(len(self.before)).lower()

    @property
    def meaning(self) -> str | None:
        return column_name(self.heading)

    @cached_property
    def times(self) -> list[str]:
        """Empty unless they are at least half of its cells."""
        times = [cell for cell in self.cells if looks_like_time(cell)]
        return times if 2 * len(times) >= len(self.cells) else []

    @property
    def is_beside_days(self) -> bool:
        """Whether another column, or the header, gives trading days."""
        if "day number" in self.before:
            return True
        others = (cells for index, cells in enumerate(self.all_cells) if index != len(self.before))
        in_header = (cell for row in self.block.header[-1:] for cell in row.cells[1:])
        return any(map(is_day, in_header)) or any(any(map(is_day, cells[:3])) for cells in others)

    @property
    def follows_named_time(self) -> bool:
        timed = (index for index, role in enumerate(self.before) if role in TIME_ROLES)
        return any(column_name(self.block.heading(index)) == "period" for index in timed)

    @property
    def follows_value(self) -> bool:
        return bool(self.before) and self.before[-1] == "value"


def column_roles(block: Block) -> list[Role]:
    roles: list[Role] = []
    columns = block.columns
    for index in range(len(columns)):
        role = RULES.deciding(Column(block, columns, roles)).verdict
        follows_first_value = role == "remark" and roles[-1:] == ["value"] and "value" not in roles[:-1]
        if follows_first_value and _holds_codes(block, columns[index - 1], block.heading(index - 1)):
            roles[-1], role = "label", "label"
        roles.append(role)
    return roles


def is_beside_the_point(heading: str) -> bool:
    return _ASIDE.fullmatch(heading.lower()) is not None


def _holds_codes(block: Block, cells: list[str], heading: str) -> bool:
    """Whether a column of whole numbers holds codes and not values, such as 08 in front of a state's name."""
    is_whole = all(cell.isdecimal() or not is_number(cell) for cell in cells)
    return is_whole and bool(block.header) and _CODE.fullmatch(heading.lower()) is not None


@RULES.add("aside", "»Nr.;Monat;Gas / 1;2024-01;1,5")
def empty_or_beside_the_point(column: Column) -> object:
    return not column.cells or is_beside_the_point(column.heading)


@RULES.add("aside", "Date;»Time;Price / 15.01.2024;11:00;1,5")
def time_of_day(column: Column) -> object:
    return all(map(_CLOCK.fullmatch, column.cells))


@RULES.add("remark", "»Bemerkung;Monat;Gas / neu;2024-01;1,5")
def headed_as_remarks(column: Column) -> object:
    return column.meaning == "note"


@RULES.add("label", "»Code;Monat;Gas / 08;2024-01;1,5")
def headed_as_codes(column: Column) -> object:
    return column.heading and _CODE.fullmatch(column.heading)


@RULES.add("auction", "Date;»Auction Name;Price / 15.01.2024;Auction EU;1,5")
def names_of_auctions(column: Column) -> object:
    return _AUCTION.fullmatch(column.heading) and not any(map(is_number, column.cells))


@RULES.add("month number", "Jahr;»Monat;Gas / 2024;1;1,5")
def numbered_months(column: Column) -> object:
    return column.heading in ("monat", "month") and all(cell.isdecimal() and len(cell) < 3 for cell in column.cells)


@RULES.add("quarter number", "Jahr;»Quartal;Gas / 2024;1;1,5")
def numbered_quarters(column: Column) -> object:
    return column.heading in ("quartal", "quarter") and all(cell.isdecimal() and len(cell) < 3 for cell in column.cells)


@RULES.add("day number", "»Monat;Gas / 45231;1,5")
def dates_that_lost_their_format(column: Column) -> object:
    return column.meaning == "period" and column.heading not in ("jahr", "year") and all(map(serial_day, column.cells))


@RULES.add("delivery start", "Tag;»Lieferbeginn;Lieferende;Preis / 15.01.2024;01.04.2024;30.06.2024;1,5")
def first_day_of_delivery(column: Column) -> object:
    return _DELIVERY_START.match(column.heading)


@RULES.add("delivery end", "Tag;Lieferbeginn;»Lieferende;Preis / 15.01.2024;01.04.2024;30.06.2024;1,5")
def last_day_of_delivery(column: Column) -> object:
    return _DELIVERY_END.match(column.heading)


@RULES.add("aside", "Trading Day;»Expiry;Price / 2024-01-15;2024-03-26;1,5")
def another_date_of_the_row(column: Column) -> object:
    if not (column.times and column.follows_named_time) or column.meaning or all(map(is_bare_number, column.times)):
        return False
    is_last = not any(is_number(cell) for cells in column.all_cells[len(column.before) + 1 :] for cell in cells)
    return _OTHER_DATE.search(column.heading) or (is_last and column.heading and all(map(is_day, column.times)))


@RULES.add("product", "Tag;»Name;Preis / 15.01.2024;Q+1;1,5 / 15.01.2024;Win-24;1,6")
def products_beside_trading_days(column: Column) -> object:
    if column.meaning in ("period", "value") or not column.is_beside_days:
        return False
    texts = set(column.cells)
    is_headed = column.meaning == "delivery"
    products = [text for text in texts if (is_headed or not is_number(text)) and not is_day(text)]
    products = [text for text in products if is_numbered(text) or product_in(text)]
    if is_headed:
        return products or column.times
    if not products or 2 * (len(products) + sum(map(is_other_product, texts))) < len(texts):
        return False
    return _NAME.fullmatch(column.heading) or ("value" not in column.before and not all(map(looks_like_time, products)))


@RULES.add("time", "Gas;»Monat / 1,5;2024-01")
def mostly_times(column: Column) -> object:
    """Bare years could be wages. They count under a heading that says so, or where the row lacks a year."""
    if not column.times:
        return (
            column.meaning == "period"
            and not any(role in TIME_ROLES for role in column.before)
            and _is_mistyped(column)
        )
    if not all(map(is_bare_number, column.times)):
        return True
    is_named = column.meaning in ("period", "delivery")
    return not looks_like_time(column.heading) and (is_named or _still_needs_a_year(column))


def _is_mistyped(column: Column) -> bool:
    """Whether a column that is headed as the periods is the only place where they could be."""
    others = (cell for cells in column.all_cells for cell in cells[:20])
    return not column.block.has_times_across and not any(
        looks_like_time(cell) and not is_bare_number(cell) for cell in others
    )


def _still_needs_a_year(column: Column) -> bool:
    if "value" in column.before:
        return False
    timed = (column.all_cells[index] for index, role in enumerate(column.before) if role == "time")
    return not any(isinstance(time_of(cell, "day-first"), Period) for cells in timed for cell in cells if cell)


@RULES.add("flag", "Monat;Gas;»Status / 2024-01;1,5;vorläufig")
def status_of_a_value(column: Column) -> object:
    return column.meaning == "status" and column.follows_value and "value" not in column.before[:-1]


@RULES.add("status", "Date;»Status;Price / 15.01.2024;successful;1,5")
def status_of_the_row(column: Column) -> object:
    headings = (column.block.heading(index) for index in range(len(column.all_cells)))
    return column.meaning == "status" and sum(column_name(heading) == "status" for heading in headings) == 1


@RULES.add("value", "Monat;»Gas / 2024-01;1,5 / 2024-02;fehlt")
def mostly_numbers(column: Column) -> object:
    numbers = sum(is_number(cell) or _FORMULA_ERROR.fullmatch(cell) is not None for cell in column.cells)
    signs = sum(map(is_sign, column.cells))
    return 2 * numbers + signs >= len(column.cells) and column.meaning != "status"


@RULES.add("flag", "Monat;Gas;» / 2024-01;1,5;p")
def quality_flags(column: Column) -> object:
    if not column.follows_value:
        return False
    is_unnamed = column.heading in ("", column.block.heading(len(column.before) - 1).lower())
    is_short = all(len(cell) < 3 if is_unnamed else _FLAG.fullmatch(cell) for cell in column.cells)
    return column.meaning == "status" or is_short or all(map(is_status, column.cells))


@RULES.add("value", "Monat;»Wert / 2024-01;1,5 / 2024-02;fehlt / 2024-03;fehlt")
def headed_as_values(column: Column) -> object:
    return column.meaning == "value" and any(map(is_number, column.cells)) and set(column.before) & set(TIME_ROLES)


@RULES.add("label", "Monat;Wert;»Einheit / 2024-01;1,5;ct/kWh")
def names_or_units_after_the_values(column: Column) -> object:
    if column.heading in ("einheit", "unit", "währung", "currency"):
        return True
    is_unit = (base_years([cell]) or stated_units([cell]) for cell in set(column.cells))
    return len(column.cells) == len(column.block.data) and (_NAME.fullmatch(column.heading) or all(is_unit))


@RULES.add("remark", "Monat;Gas;»Geprüft / 2024-01;1,5;am Montag")
def text_after_the_values(column: Column) -> object:
    return "value" in column.before and column.meaning != "value"


@RULES.add("label", "»Art;Monat;Wert / Gas;2024-01;1,5")
def any_other_text(column: Column) -> object:
    return True
