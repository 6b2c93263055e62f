"""preise.json: every price and fee on the site, collected a tariff at a time."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from datetime import date
from importlib.resources import files

from fwpub.model.sheets import Withdrawal
from fwpub.statement import addresses
from fwpub.statement.letterhead import Letterhead, web_link
from fwpub.statement.price.credits import Credit, licence_credit
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views import rows

FORMAT = 1
_as_json = json.JSONEncoder(ensure_ascii=False, default=str).encode  # figures and dates become strings


def schema() -> bytes:
    return (files(__package__) / "preise.schema.json").read_bytes()


class PriceList:
    def __init__(self, letterhead: Letterhead) -> None:
        self._letterhead = letterhead
        names = ("tariffs", "prices", "totals", "fees", "corrections", "withdrawn", "sources")
        self._lists: dict[str, list[bytes]] = {name: [] for name in names}

    def entries(self, statements: TariffStatements) -> dict[str, str]:
        """What a tariff adds to each list, as JSON."""
        tariff, path = statements.tariff, statements.current.links.tariff
        entry = {
            "tariff": tariff.id,
            "name": statements.name,
            "valid_from": tariff.valid_from,
            "valid_until": tariff.valid_until,
            "url": self._letterhead.link(path) or path,
            "dates": [sheet.since for sheet in statements.sheets],
        }
        return _entries(
            tariffs=[entry],
            prices=statements.price_rows,
            totals=rows.total_rows(statements.sheets),
            fees=rows.fee_rows(statements.sheets),
            corrections=rows.correction_rows(tariff.id, statements.corrected),
        )

    def add(self, entries: Mapping[str, str]) -> None:
        for name, text in entries.items():
            pieces = self._lists[name]
            if text:
                pieces.append(("," + text if pieces else text).encode("utf-8", "replace"))

    def finish(self, today: date, withdrawn: Iterable[Withdrawal], credits: Mapping[str, Credit]) -> Iterator[bytes]:
        sources = (_source(credits[series]) for series in sorted(credits))
        self.add(_entries(withdrawn=map(asdict, withdrawn), sources=sources))
        head = {
            "$schema": self._letterhead.link(addresses.PRICES_SCHEMA) or addresses.PRICES_SCHEMA,
            "format": FORMAT,
            "utility": self._letterhead.name,
            "example": self._letterhead.example,
            "on": today,
            "credit": licence_credit(credits.values()) or None,
        }
        members = ",\n".join(f'  "{key}": {_as_json(value)}' for key, value in head.items())
        yield ("{\n" + members).encode("utf-8", "replace")
        for name, pieces in self._lists.items():
            yield f',\n  "{name}": ['.encode()
            yield from pieces
            yield b"\n  ]" if pieces else b"]"
        yield b"\n}\n"


def _entries(**lists: Iterable[Mapping[str, object]]) -> dict[str, str]:
    return {name: ",".join(f"\n    {_as_json(row)}" for row in entries) for name, entries in lists.items()}


def _source(credit: Credit) -> dict[str, object]:
    info, source = credit.info, credit.info.source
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
