"""Prices and VAT rates that differ between two states of a project, for `diff`, `report`, `import` and `fetch`."""

from collections.abc import Callable, Iterable

from fwpub.cli.output import Rows, shown
from fwpub.model.language import _
from fwpub.operations.diff.prices import PriceChange
from fwpub.operations.diff.tariffs import RateChange


def change_json(change: PriceChange) -> dict[str, object]:
    nested = {"gross": [each._asdict() for each in change.gross], "inputs": [each._asdict() for each in change.inputs]}
    return change._asdict() | {"percent": change.percent} | nested


def change_table(changes: Iterable[PriceChange], remark: Callable[[PriceChange], str]) -> Rows:
    """`remark` is for a price that only one state has. One that moved shows the inputs that moved it."""
    nets = [_("Old net"), _("New net"), _("Unit"), "%"]
    rows: Rows = [[_("Tariff"), _("Price"), _("Band"), _("From"), *nets, _("Old gross"), _("New gross"), ""]]
    for each in changes:
        why = _moved_inputs(each) if each.kind == "moved" else remark(each)
        for since, *gross in each.gross:
            rows.append(
                [each.tariff, each.price, each.band, since, each.old, each.new, each.unit, each.percent, *gross, why]
            )
    return rows


def _moved_inputs(change: PriceChange) -> str:
    return ", ".join(f"{move.name} {shown(move.old) or '–'} → {shown(move.new) or '–'}" for move in change.inputs)


def rate_table(changes: Iterable[RateChange]) -> Rows:
    rows: Rows = [[_("Tariff"), _("VAT"), _("From"), _("Before"), _("After")]]
    for tariff, rate, since, *percents in changes:
        name = _("on heat") if rate == "heat" else _("standard rate")
        rows.append([tariff, name, since, *(f"{shown(each)} %" if each else "–" for each in percents)])
    return rows
