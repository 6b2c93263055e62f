"""aktuell.json: one tariff's sheet in force and those published ahead, for programs and for the embedded table."""

import json
from collections.abc import Mapping
from datetime import date
from importlib.resources import files

from fwpub.downloads import json_file
from fwpub.model.sheets import Withdrawal
from fwpub.statement import addresses
from fwpub.statement.letterhead import Letterhead
from fwpub.statement.notices.remarks import withdrawal
from fwpub.statement.price.credits import licence_credit
from fwpub.statement.sheet import Statement
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views import rows
from fwpub.statement.views.glance import Glance
from fwpub.statement.views.price_box import afterwards, price_box

FORMAT = 1


def schema() -> bytes:
    """Rows are those of preise.json, so their definitions are copied from its schema."""
    own = json.loads((files(__package__) / "aktuell.schema.json").read_bytes())
    own["$defs"] = json.loads(json_file.schema())["$defs"] | own["$defs"]
    return json.dumps(own, ensure_ascii=False, indent=2).encode()


def of_tariff(statements: TariffStatements, letterhead: Letterhead, today: date, is_frozen: bool) -> bytes:
    """`is_frozen` is for an example that stays on one day."""
    sheets = [each for each in statements.sheets if each.phase != "past"]
    content = {
        "frozen": is_frozen,
        "credit": licence_credit(credit for each in sheets for credit in each.credits) or None,
        "sheets": [_sheet(each, statements) for each in sheets],
        "afterwards": afterwards(statements),
    }
    return _file(statements.tariff.id, statements.name, letterhead, today, content)


def of_withdrawn(withdrawn: Withdrawal, letterhead: Letterhead, today: date) -> bytes:
    content: dict[str, object] = {
        "frozen": False,
        "credit": None,
        "sheets": [],
        "afterwards": withdrawal(withdrawn).line,
    }
    return _file(withdrawn.tariff, withdrawn.name, letterhead, today, content)


def _sheet(statement: Statement, statements: TariffStatements) -> dict[str, object]:
    box = price_box(Glance(statement, statements.sheets))
    lists = {"totals": [each._asdict() for each in box.totals], "rows": [each._asdict() for each in box.rows]}
    return {
        "since": statement.since,
        "until": statement.until,
        "url": statement.links.page.removeprefix(statement.links.tariff),
        "totals": rows.total_rows([statement]),
        "prices": rows.price_rows([statement], statements.corrected),
        "text": box._asdict() | lists,
    }


def _file(tariff: str, name: str, letterhead: Letterhead, today: date, content: Mapping[str, object]) -> bytes:
    head = {
        "$schema": letterhead.link(addresses.CURRENT_SCHEMA) or f"../../{addresses.CURRENT_SCHEMA}",
        "format": FORMAT,
        "utility": letterhead.name,
        "example": letterhead.example,
        "notice": letterhead.example_notice and f"Beispiel: {letterhead.example_notice}",
        "tariff": tariff,
        "name": name,
        "on": today,
    }
    return (json.dumps({**head, **content}, ensure_ascii=False, default=str) + "\n").encode("utf-8", "replace")
