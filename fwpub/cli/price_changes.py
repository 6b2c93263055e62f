"""Prices that differ between two states of a project, as `diff`, `report`, `import` and `fetch` print them."""

from collections.abc import Callable, Iterable

from fwpub.cli.output import Rows, shown
from fwpub.model.language import _
from fwpub.operations.diff.prices import PriceChange


def change_json(change: PriceChange) -> dict[str, object]:
    return change._asdict() | {"percent": change.percent, "inputs": [move._asdict() for move in change.inputs]}


def change_table(changes: Iterable[PriceChange], remark: Callable[[PriceChange], str]) -> Rows:
    """`remark` is for a price that only one state has. One that moved shows the inputs that moved it."""
    rows: Rows = [[_("Tariff"), _("Price"), _("Band"), _("From"), _("Old net"), _("New net"), _("Unit"), "%", ""]]
    for each in changes:
        why = _moved_inputs(each) if each.kind == "moved" else remark(each)
        rows.append([each.tariff, each.price, each.band, each.since, each.old, each.new, each.unit, each.percent, why])
    return rows


def _moved_inputs(change: PriceChange) -> str:
    return ", ".join(f"{move.name} {shown(move.old) or '–'} → {shown(move.new) or '–'}" for move in change.inputs)
