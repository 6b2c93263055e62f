"""Terms in a record, under the keys that tariff files use.

Which keys there are is declared in the model. This module holds only where format 1 departs from the declarations.
"""

import json
from collections.abc import Set
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import TypeVar

from fwpub.model.clauses import Band, Bands, Clause, Constant, Input, NamedPrice, Price
from fwpub.model.tariffs import Concession, Fee
from fwpub.publication.records.codecs import AMOUNT, TEXT, Codec, RecordedKeys, mapping
from fwpub.publication.records.scalars import Json, stated

_WithGiven = TypeVar("_WithGiven", Input, Price)


def _rows_json(rows: tuple[Band, ...]) -> list[Json]:
    return [_BAND.write(row) | {symbol: str(value) for symbol, value in row.constants.items()} for row in rows]


def _rows(rows: list[Json]) -> tuple[Band, ...]:
    return tuple(_BAND.read(row, number=number, constants=_constants_of(row)) for number, row in enumerate(rows, 1))


def _constants_of(row: Json) -> Json:
    return {symbol: AMOUNT.read(value) for symbol, value in row.items() if symbol not in _BAND.codecs}


_BAND = RecordedKeys(Band, first=("up_to", "name"))
_ROWS = Codec(_rows_json, _rows, {"type": "array", "items": _BAND.schema() | {"additionalProperties": AMOUNT.schema}})
_PRICE = RecordedKeys(
    Price,
    first=("name", "unit", "adjusts", "formula", "initial"),
    without=("role",),  # a price's role matters only to the prices that name it, and is recorded with those
    bands=RecordedKeys(Bands, always=("by",), rows=_ROWS).as_codec(),
)
_INPUT = RecordedKeys(Input, first=("name",), always=("at",))
_CONSTANTS = mapping(TEXT, RecordedKeys(Constant).as_codec())
_NAMED = mapping(TEXT, RecordedKeys(NamedPrice).as_codec())
_FEE = RecordedKeys(Fee, always=("vat",))
_CONCESSION = RecordedKeys(Concession, without=("price",))  # it stands within a period of its price


def clause_json(clause: Clause, given_days: Set[tuple[str, date]]) -> Json:
    """Of the `given` figures, only those in `given_days` are kept."""
    price = _PRICE.write(_with_given(clause.price, given_days))
    if not clause.price.adjusts:
        del price["adjusts"]
    inputs = {symbol: _input_json(_with_given(entry, given_days)) for symbol, entry in clause.inputs.items()}
    used = {"constants": _CONSTANTS.write(clause.constants), "inputs": inputs, "prices": _NAMED.write(clause.named)}
    return price | stated(used)


def _with_given(entry: _WithGiven, days: Set[tuple[str, date]]) -> _WithGiven:
    return replace(entry, given={day: given for day, given in entry.given.items() if (entry.symbol, day) in days})


def _input_json(entry: Input) -> Json:
    written = _INPUT.write(entry)
    if "mean" in written:
        del written["at"]
    return written


def read_clause(symbol: str, terms: Json) -> Clause:
    return _read_clause(symbol, json.dumps(terms))


@lru_cache(maxsize=256)  # most periods repeat the terms of the one before
def _read_clause(symbol: str, spelling: str) -> Clause:
    terms = json.loads(spelling)
    return Clause(
        _PRICE.read(terms, symbol=symbol, adjusts=()),
        {name: _INPUT.read(entry, symbol=name) for name, entry in terms.get("inputs", {}).items()},
        _CONSTANTS.read(terms.get("constants", {})),
        _NAMED.read(terms.get("prices", {})),
    )


def fee_json(fee: Fee) -> Json:
    return {"id": fee.id} | _FEE.write(fee)


def read_fee(entry: Json) -> Fee:
    return _FEE.read(entry, id=entry["id"])


def concession_json(concession: Concession) -> Json:
    return _CONCESSION.write(concession)


def read_concession(price: str, entry: Json) -> Concession:
    return _CONCESSION.read(entry, price=price)


def schema_definitions() -> Json:
    """The entries of `$defs` in schema.json that follow from the declarations. tools/record_schema.py writes them."""
    inputs = {"type": "object", "additionalProperties": _INPUT.schema()}
    terms = _PRICE.schema(constants=_CONSTANTS.schema, inputs=inputs, prices=_NAMED.schema)
    terms["required"].remove("adjusts")
    fee = _FEE.schema(id=TEXT.schema)
    fee["required"] += ["id", "vat"]
    return {"terms": terms, "fee": fee, "concession": _CONCESSION.schema()}
