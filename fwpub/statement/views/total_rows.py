"""The total per kWh as JSON has it. Not in `rows`, so that `fwpub prices` need not load a whole statement."""

from fwpub.model.sheets import Sheet
from fwpub.pricing.totals import UNIT, Total
from fwpub.statement.words.clause_text import total_label
from fwpub.statement.words.german import NBSP


def total_row(total: Total, sheet: Sheet) -> dict[str, object]:
    return {
        "tariff": sheet.tariff.id,
        "label": total_label(total, sheet.terms).replace(NBSP, " ") or None,
        "unit": UNIT,
        "since": total.since,
        "until": total.until,
        "net": total.net,
        "vat": total.vat,
        "gross": total.gross,
        "status": total.status,
        "parts": [{"price": quote.price.symbol, "band": quote.band_number} for quote, _net in total.parts],
    }
