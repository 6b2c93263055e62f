"""A period's terms in a record, under the keys that tariff files use."""

import json
from collections.abc import Set
from datetime import date
from functools import lru_cache

from fwpub.formula.parsing import parse
from fwpub.formula.text import as_text
from fwpub.model.clauses import Band, Bands, Clause, Constant, Given, Input, NamedPrice, Price, Window
from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure, Rounding
from fwpub.model.periods import DayOfYear
from fwpub.model.tariffs import Concession, Fee
from fwpub.model.units import parse_unit
from fwpub.publication.records.scalars import Json, day, figure, maybe, stated, text


def clause_json(clause: Clause, given_days: Set[tuple[str, date]]) -> Json:
    """Of the `given` figures, only those in `given_days` are kept."""
    price = clause.price
    return stated(
        {
            "name": price.name,
            "unit": price.unit.text,
            "adjusts": [str(each) for each in price.adjusts],
            "formula": _formula_text(price.formula),
            "initial": _formula_text(price.initial),
            "round": _rounding_json(price.rounding),
            "given": _given_json(price, given_days),
            "bands": maybe(_bands_json, price.bands),
            "per": price.per,
            "billed": None if price.billed else False,
            "constants": {symbol: _constant_json(entry) for symbol, entry in clause.constants.items()},
            "inputs": {symbol: _input_json(entry, given_days) for symbol, entry in clause.inputs.items()},
            "prices": {
                symbol: stated({"name": other.name, "unit": other.unit.text, "role": sorted(other.roles)})
                for symbol, other in clause.named.items()
            },
        }
    )


def read_clause(symbol: str, terms: Json) -> Clause:
    return _read_clause(symbol, json.dumps(terms))


@lru_cache(maxsize=256)  # most periods repeat the terms of the one before
def _read_clause(symbol: str, spelling: str) -> Clause:
    terms = json.loads(spelling)
    price = Price(
        symbol=symbol,
        name=terms["name"],
        unit=parse_unit(terms["unit"]),
        adjusts=tuple(map(_day_of_year, terms.get("adjusts", ()))),
        formula=_formula(terms["formula"]),
        rounding=_rounding(terms["round"]),
        initial=maybe(_formula, terms.get("initial")),
        given=_given(terms),
        bands=maybe(_bands, terms.get("bands")),
        per=terms.get("per"),
        billed=terms.get("billed", True),
    )
    return Clause(
        price,
        {name: _input(name, entry) for name, entry in terms.get("inputs", {}).items()},
        {name: _constant(entry) for name, entry in terms.get("constants", {}).items()},
        {
            name: NamedPrice(other["name"], parse_unit(other["unit"]), frozenset(other.get("role", ())))
            for name, other in terms.get("prices", {}).items()
        },
    )


def _input_json(entry: Input, given_days: Set[tuple[str, date]]) -> Json:
    return stated(
        {
            "name": entry.name,
            **(_window_json(entry.window) if entry.window else {}),
            "formula": _formula_text(entry.formula),
            "given": _given_json(entry, given_days),
            "anchor": text(entry.anchor),
            "via": "months" if entry.via_months else None,
            "weights": [str(weight) for weight in entry.weights or ()],
            "round": maybe(_rounding_json, entry.rounding),
            "base": text(entry.base),
            "role": sorted(entry.roles),
        }
    )


def _input(symbol: str, entry: Json) -> Input:
    return Input(
        symbol=symbol,
        window=_window(entry) if "series" in entry else None,
        formula=maybe(_formula, entry.get("formula")),
        given=_given(entry),
        anchor=maybe(_day_of_year, entry.get("anchor")),
        via_months="via" in entry,
        weights=tuple(map(figure, entry.get("weights", ()))) or None,
        rounding=maybe(_rounding, entry.get("round")),
        base=maybe(figure, entry.get("base")),
        roles=frozenset(entry.get("role", ())),
        name=entry.get("name"),
    )


def _window_json(window: Window) -> Json:
    return {
        "series": window.series,
        "mean": maybe(list, window.mean),
        "at": None if window.mean else window.at,
        "days": list(window.days),
        "delivery": window.delivery,
        "known_by": window.known_by,
        "missing": "last" if window.carry_last else None,
    }


def _window(entry: Json) -> Window:
    return Window(
        series=entry["series"],
        mean=(entry["mean"][0], entry["mean"][1]) if "mean" in entry else None,
        at=entry.get("at", 0),
        days=tuple(entry.get("days", ())),
        delivery=entry.get("delivery"),
        known_by=entry.get("known_by"),
        carry_last="missing" in entry,
    )


def _constant_json(entry: Constant) -> Json:
    status = None if entry.status == "final" else entry.status
    return stated({"value": str(entry.figure), "name": entry.name, "unit": entry.unit, "status": status})


def _constant(entry: Json) -> Constant:
    return Constant(figure(entry["value"]), entry.get("name"), entry.get("unit"), status=entry.get("status", "final"))


def _bands_json(bands: Bands) -> Json:
    rows = [
        stated({"up_to": text(row.up_to), "name": row.name, "unit": row.unit.text})
        | {symbol: str(value) for symbol, value in row.constants.items()}
        for row in bands.rows
    ]
    return {"mode": bands.mode, "by": bands.by, "rows": rows}


def _bands(bands: Json) -> Bands:
    rows = (
        Band(
            number=number,
            unit=parse_unit(row["unit"]),
            up_to=maybe(figure, row.get("up_to")),
            constants={key: figure(value) for key, value in row.items() if key not in ("up_to", "name", "unit")},
            name=row.get("name"),
        )
        for number, row in enumerate(bands["rows"], 1)
    )
    return Bands(bands["mode"], bands["by"], tuple(rows))


def fee_json(fee: Fee) -> Json:
    amounts = {"net": text(fee.net), "gross": text(fee.gross), "text": fee.text}
    return stated({"id": fee.id, "name": fee.name, **amounts, "vat": fee.vat, "unit": fee.unit, "group": fee.group})


def read_fee(fee: Json) -> Fee:
    net, gross = maybe(figure, fee.get("net")), maybe(figure, fee.get("gross"))
    return Fee(fee["id"], fee["name"], net, gross, fee.get("text"), fee["vat"], fee.get("unit"), fee.get("group"))


def concession_json(concession: Concession) -> Json:
    dates = {"from": str(concession.since), "until": text(concession.until)}
    return stated(
        {**dates, concession.kind: str(concession.amount), "band": concession.band, "reason": concession.reason}
    )


def read_concession(price: str, entry: Json) -> Concession:
    dates = day(entry["from"]), maybe(day, entry.get("until"))
    return Concession(
        price,
        *dates,
        maybe(figure, entry.get("cap")),
        maybe(figure, entry.get("minus")),
        maybe(figure, entry.get("percent")),
        entry.get("band"),
        entry.get("reason"),
    )


def _given_json(entry: Input | Price, days: Set[tuple[str, date]]) -> Json:
    kept = ((on, given) for on, given in entry.given.items() if (entry.symbol, on) in days)
    return {str(on): [str(each) for each in given.figures] for on, given in kept}


def _given(entry: Json) -> dict[date, Given]:
    return {day(on): Given(tuple(map(figure, figures))) for on, figures in entry.get("given", {}).items()}


def _rounding_json(rounding: Rounding) -> int | Json:
    return rounding.places if rounding.is_decimal else {"step": str(Figure(rounding.step, rounding.places))}


def _rounding(rounding: int | Json) -> Rounding:
    if isinstance(rounding, int):
        return Rounding.to_places(rounding)
    return Rounding(figure(rounding["step"]).value, figure(rounding["step"]).places)


def _formula_text(formula: Formula | None) -> str | None:
    return as_text(formula.tree) if formula else None


def _formula(spelling: str) -> Formula:
    return Formula(parse(spelling).tree)


def _day_of_year(spelling: str) -> DayOfYear:
    return DayOfYear(int(spelling[:2]), int(spelling[3:]))
