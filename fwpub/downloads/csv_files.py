"""The CSV files: a tariff's prices, a series' values, and the export for a billing system."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from fwpub.model.figures import Figure
from fwpub.model.series import Observation, Series
from fwpub.statement.letterhead import EXAMPLE, web_link
from fwpub.statement.plain_text import one_line
from fwpub.statement.price.credits import Credit, credit, licence_credit
from fwpub.statement.views.rows import PRICE_FIELDS
from fwpub.statement.words.clause_text import WITHHELD

BYTE_ORDER_MARK = "\ufeff"  # without it, Excel reads UTF-8 as the system's code page

# Excel splits at the separator of the reader's own country, and then no longer sees our quotes. So a cell may also
# begin after the separator that the file does not use.
_FORMULA_START = re.compile(r'(?:^|(?<=[;,]))(?="*[=+@-])')
_INVENTED = "Werte mit dem Status example sind erfunden und stammen nicht von dieser Quelle."


def as_csv(rows: Iterable[Iterable[object]], excel: bool = False) -> str:
    """Only a `str` is taken for users' text, so a negative Figure stays a number."""
    text = io.StringIO()
    csv.writer(text, delimiter=";" if excel else ",", lineterminator="\n").writerows(
        [_inert(each) if isinstance(each, str) else cell_text(each, excel) for each in row] for row in rows
    )
    return text.getvalue()


def cell_text(value: object, excel: bool) -> str:
    if excel and isinstance(value, Figure):
        return str(value).replace(".", ",")
    return "" if value is None else str(value)


def prices_csv(prices: Iterable[Mapping[str, object]], credits: Iterable[Credit], example: bool) -> bytes:
    rows = ([row[field] for field in PRICE_FIELDS] for row in prices)
    return _download(PRICE_FIELDS, rows, licence_credit(credits), example)


def values_csv(series: Series, example: bool) -> bytes:
    """The columns of the series' own file. Where the licence forbids single values, their column is empty."""
    info = series.info
    is_step = info.kind == "step"
    optional = {"delivery": series.has_deliveries, "announced": is_step}
    fields = [*(("from", "until") if is_step else ("period",)), "value", *filter(optional.get, optional), "status"]
    fields += ["source"] if any(web_link(row.source) for row in series.observations) else []

    def cells(row: Observation) -> list[object]:
        found = {
            "from": row.period,
            "period": row.period,
            "until": row.until or "open",
            "value": row.figure if info.republish else None,
            "source": web_link(row.source),
        }
        return [found[field] if field in found else getattr(row, field) for field in fields]

    return _download(fields, map(cells, series.observations), series_note(series), example)


def series_note(series: Series) -> str:
    info, source = series.info, credit(series.info).line
    notes = [f"{info.name} ({info.unit})", source and f"Datenquelle: {source}", "" if info.republish else WITHHELD]
    notes.append(_INVENTED if any(row.status == "example" for row in series.observations) else "")
    return " | ".join(filter(None, notes))


@lru_cache(maxsize=1024)
def _inert(text: str) -> str:
    return _FORMULA_START.sub("'", one_line(text).strip())


def _download(fields: Sequence[str], rows: Iterable[Sequence[object]], note: str, example: bool) -> bytes:
    # CSV has no comments, so what holds for the whole file stands in a last column of the first row.
    note = " | ".join(filter(None, [EXAMPLE if example else "", note]))
    filled = ([*row, None if number else note] for number, row in enumerate(rows))
    return (as_csv([[*fields, "credit"]]) + as_csv(filled)).encode()
