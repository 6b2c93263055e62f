"""Which columns of a block belong together, and which headings stand over them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fwpub.sources.layout.blocks import Block
from fwpub.sources.layout.products import product_in
from fwpub.sources.layout.roles import TIME_ROLES, Role
from fwpub.sources.layout.tokens import looks_like_time


@dataclass
class Panel:
    """Columns of values with the columns that name their rows. Side by side, each series may bring its own dates."""

    times: list[int] = field(default_factory=list)
    labels: list[int] = field(default_factory=list)
    values: list[int] = field(default_factory=list)
    remarks: list[int] = field(default_factory=list)
    single: dict[Role, int] = field(default_factory=dict)  # the first column of each other role


def split_panels(roles: Sequence[Role]) -> list[Panel]:
    panels = [Panel()]
    last_value = max((index for index, role in enumerate(roles) if role == "value"), default=0)
    for index, role in enumerate(roles):
        if role in TIME_ROLES and panels[-1].times and panels[-1].values and index < last_value:
            panels.append(Panel())
        panel = panels[-1]
        lists = {"label": panel.labels, "value": panel.values, "remark": panel.remarks}
        if role in TIME_ROLES:
            panel.times.append(index)
        elif role in lists:
            lists[role].append(index)
        else:
            panel.single.setdefault(role, index)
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
        if len(filled) == 1 and len(over) > 1 and block.has_times_across and not _is_time_or_product(filled[0]):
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


def _is_time_or_product(text: str) -> bool:
    return looks_like_time(text) or ((product := product_in(text)) is not None and not product.rest)
