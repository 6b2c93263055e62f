"""The rows that CSV, JSON and `prices --json` share."""

from datetime import date
from decimal import Decimal

from tests.agreement.facts import Fact

KINDS = {"rows", "net", "gross", "vat", "formula net", "span"}
TOTAL_KINDS = {"totals", "total net", "total gross", "total parts"}


def decimal(text):
    return Decimal(text) if text else None


def span(row):
    return date.fromisoformat(row["since"]), date.fromisoformat(row["until"]) if row["until"] else None


def holding_on(rows, sheet):
    return [row for row in rows if span(row)[0] <= sheet <= (span(row)[1] or date.max)]


def prices(case, rows, sheet, dates="span"):
    labels = [_label(case, row, sheet) for row in rows]
    yield Fact("rows", sheet, "", frozenset(labels))
    assert len(set(labels)) == len(labels), f"two rows for one price on {sheet}"
    for label, row in zip(labels, rows, strict=True):
        for field in ("net", "gross", "vat", "formula_net"):
            yield Fact(field.replace("_", " "), sheet, label, decimal(row[field]))
        yield Fact(dates, sheet, label if dates == "span" else label.partition(",")[0], span(row))
        if "name" in row:
            yield Fact("name", sheet, label, " ".join(row["name"].split()))


def totals(case, rows, sheet):
    labels = [" ".join((row["label"] or "").split()) for row in rows]
    yield Fact("totals", sheet, "", frozenset(labels))
    assert len(set(labels)) == len(labels), f"two rows for one total on {sheet}"
    for label, row in zip(labels, rows, strict=True):
        yield from (Fact(f"total {side}", sheet, label, decimal(row[side])) for side in ("net", "gross"))
        yield Fact("total parts", sheet, label, frozenset(_label(case, part, sheet) for part in row["parts"]))


def _label(case, row, sheet):
    return case.label(sheet, row["price"], int(row["band"]) if row["band"] else None)
