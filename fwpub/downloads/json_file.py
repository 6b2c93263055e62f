"""preise.json: every price and fee on the site, collected a tariff at a time."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from datetime import date
from importlib.resources import files

from fwpub.downloads.rows import FeeStretch, fee_stretches
from fwpub.downloads.spool import Piece, Spool
from fwpub.model.series import SeriesInfo
from fwpub.model.sheets import Sheet, Withdrawal
from fwpub.statement import addresses
from fwpub.statement.letterhead import Letterhead, licence_credit, web_link

FORMAT = 1
_as_json = json.JSONEncoder(ensure_ascii=False, default=str).encode  # figures and dates become strings


def schema() -> bytes:
    return (files(__package__) / "preise.schema.json").read_bytes()


class PriceList:
    def __init__(self, letterhead: Letterhead) -> None:
        self._letterhead = letterhead
        self._spool = Spool()
        self._lists: dict[str, list[Piece]] = {"tariffs": [], "prices": [], "fees": [], "withdrawn": [], "sources": []}

    def add(self, sheets: list[Sheet], prices: Iterable[Mapping[str, object]], today: date) -> None:
        tariff = sheets[0].tariff
        entry = {
            "tariff": tariff.id,
            "name": tariff.terms_on(today).name,
            "valid_from": tariff.valid_from,
            "valid_until": tariff.valid_until,
            "url": self._letterhead.link(addresses.tariff(tariff.id)) or addresses.tariff(tariff.id),
            "dates": [sheet.since for sheet in sheets],
        }
        self._extend("tariffs", [entry])
        self._extend("prices", prices)
        self._extend("fees", (_fee(tariff.id, stretch) for stretch in fee_stretches(sheets)))

    def finish(self, today: date, withdrawn: Iterable[Withdrawal], series: Mapping[str, SeriesInfo]) -> Iterator[bytes]:
        self._extend("withdrawn", map(asdict, withdrawn))
        self._extend("sources", (_source(info) for _, info in sorted(series.items())))
        head = {
            "$schema": self._letterhead.link(addresses.PRICES_SCHEMA) or addresses.PRICES_SCHEMA,
            "format": FORMAT,
            "utility": self._letterhead.name,
            "example": self._letterhead.example,
            "on": today,
            "credit": licence_credit(series.values()) or None,
        }
        members = ",\n".join(f'  "{key}": {_as_json(value)}' for key, value in head.items())
        yield ("{\n" + members).encode("utf-8", "replace")
        for name, pieces in self._lists.items():
            yield f',\n  "{name}": ['.encode()
            yield from self._spool.read(pieces)
            yield b"\n  ]" if pieces else b"]"
        yield b"\n}\n"

    def _extend(self, name: str, rows: Iterable[Mapping[str, object]]) -> None:
        pieces = self._lists[name]
        if text := ",".join(f"\n    {_as_json(row)}" for row in rows):
            pieces.append(self._spool.add("," + text if pieces else text))


def _fee(tariff: str, stretch: FeeStretch) -> dict[str, object]:
    quote = stretch.quote
    return {
        "tariff": tariff,
        "fee": quote.fee.id,
        "unit": quote.fee.unit,
        "since": stretch.since,
        "until": stretch.until,
        "net": quote.net,
        "vat": quote.vat,
        "gross": quote.gross,
        "text": quote.fee.text,
        "name": quote.fee.name,
        "corrected_on": stretch.corrected_on,
    }


def _source(info: SeriesInfo) -> dict[str, object]:
    source = info.source
    return {
        "series": info.id,
        "name": info.name,
        "publisher": source.publisher,
        "table": source.table,
        "code": source.code,
        "url": web_link(source.url),
        "licence": source.licence,
        "licence_url": source.licence_url,
    }
