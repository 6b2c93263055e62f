"""A difference in the words of messages and tables. What customers read of it is in `statement/notices/`."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from fwpub.model.differences import Difference, FeeCharge, PriceCharge, RowCharge
from fwpub.model.figures import Figure
from fwpub.model.keys import Billing
from fwpub.model.language import _

Show = Callable[[Figure], str]


class Described(NamedTuple):
    what: str
    band: int | None
    old: str
    new: str


def described(difference: Difference, show: Show = str) -> Iterator[Described]:
    """One for each row, rate or rule that differs. `show` prints a figure."""
    name, (old, new) = difference.subject.name, difference.prices
    if rates := difference.vat_rates:
        yield Described(_("VAT"), None, *(f"{show(rate)} %" for rate in rates))
    if rules := difference.rules:
        yield from _keys("", *rules, show)
    elif fees := difference.fees:
        yield Described(name, None, *(_fee(each, show) for each in fees))
    elif difference.subject.kind == "tariff":
        states = (_("in force") if each else _("not in force") for each in (difference.old, difference.new))
        yield Described(_("the tariff"), None, *states)
    else:
        rows = list(difference.moved_rows())
        for was, now in rows:
            limits = (was and was.scope) != (now and now.scope)
            band = now.band if now else was.band if was else None
            yield Described(name, band, _row(was, old, limits, show), _row(now, new, limits, show))
        if old and new and old.billing != new.billing:
            yield from _keys(f"{name}: ", old.billing, new.billing, show)
        elif not rows and old and new and old.period_start != new.period_start:
            since = _("a period from {day}")
            yield Described(name, None, since.format(day=old.period_start), since.format(day=new.period_start))
        elif not rows and old and new and old.settled_by != new.settled_by:
            yield Described(name, None, _("the clause for the final price"), _("another clause"))
        elif not (rows or difference.is_only_vat):
            yield Described(name, None, by_clause(old), by_clause(new))


def by_clause(charge: PriceCharge | None) -> str:
    """Its amounts before concessions."""
    if charge is None or not charge.rows:
        return _("no price") if charge else _("absent")
    return "; ".join(f"{row.by_formula} {row.unit}" + (" " + _("gross")) * row.is_gross for row in charge.rows)


def stated(charge: FeeCharge) -> str:
    """As the tariff file has it."""
    if charge.fee is None:
        return _("absent")
    return "{" + ", ".join(f"{key}: {value}" for key, value in charge.fee.stated.items()) + "}"


def _row(row: RowCharge | None, charge: PriceCharge | None, with_limits: bool, show: Show) -> str:
    if row is None:
        return _("no price") if charge and not charge.rows else _("absent")
    text = _amount(row.net, row.gross, row.unit.text, show)
    if with_limits and row.scope:
        mode, by, above, up_to = row.scope
        limits = f" {show(above) if above else 0}–{show(up_to) if up_to else '∞'} {by}" if mode != "choice" else ""
        text += f", {mode}{limits}"
    return text


def _fee(charge: FeeCharge, show: Show) -> str:
    if charge.fee is None:
        return _("absent") if charge.list_start else _("no price")
    return _amount(charge.net, charge.gross, charge.fee.unit or "EUR", show) if charge.net else charge.fee.text or ""


def _amount(net: Figure, gross: Figure | None, unit: str, show: Show) -> str:
    if gross is None:
        return f"{show(net)} {unit}"
    return _("{net} {unit} net, {gross} gross").format(net=show(net), unit=unit, gross=show(gross))


def _keys(prefix: str, old: Billing, new: Billing, show: Show) -> Iterator[Described]:
    def text(value: Any) -> str:
        if isinstance(value, Figure):
            return show(value)
        return _("not stated") if value is None else str(value).lower() if isinstance(value, bool) else str(value)

    for path in sorted({path for path, _value in old ^ new}):
        yield Described(prefix + ".".join(path), None, *(text(dict(each).get(path)) for each in (old, new)))
