"""The standard cases as a CSV or XLSX file."""

from collections.abc import Sequence
from decimal import Decimal

from fwpub.downloads.csv_files import BYTE_ORDER_MARK, as_csv
from fwpub.model.figures import Figure
from fwpub.model.utility import Utility
from fwpub.operations.cases.rows import CaseRow, Facts
from fwpub.statement.letterhead import EXAMPLE
from fwpub.statement.words import german

# The file goes to German offices, whatever the language of messages.
_HEADINGS = (
    *("Versorger", "Netz", "Tarif", "gültig ab", "gültig bis", "Fall", "Leistung (kW)", "Verbrauch (kWh/Jahr)"),
    *("Jahreskosten netto (€)", "Jahreskosten brutto (€)", "Mischpreis brutto (ct/kWh)"),
    *("Primärenergiefaktor", "Erneuerbare (%)", "Netzverluste (%)", "Jahr der Netzverluste"),
    *("Energieträger", "Jahr der Energieträger", "KWK-Anteil (%)", "Jahr des KWK-Anteils"),
    *("Emissionsfaktor (kg CO₂/kWh)", "Jahr des Emissionsfaktors", "Hinweis"),
)


def cases_file(utility: Utility, rows: Sequence[CaseRow], ending: str) -> bytes:
    supplier = utility.name + f" ({EXAMPLE})" * utility.example
    table = [[supplier, *_cells(row)] for row in rows]
    if ending == ".csv":
        return (BYTE_ORDER_MARK + as_csv([_HEADINGS, *table], excel=True)).encode()
    from fwpub.downloads.table_file import table_xlsx

    numbers = [[Decimal(str(cell)) if isinstance(cell, Figure) else cell for cell in row] for row in table]
    return table_xlsx("Standardfälle", _HEADINGS, numbers)


def _cells(row: CaseRow) -> list[object]:
    facts = row.network._asdict() | {"energy_mix": row.network.mix_text} if row.network else {}
    # A year is no amount, and must not get a thousands mark.
    about = (str(cell) if isinstance(cell, int) else cell for cell in map(facts.get, Facts._fields[2:]))
    days = (german.day(row.since), row.until and german.day(row.until))
    amounts = (row.kw, row.kwh, row.net, row.gross, row.ct_per_kwh)
    return [facts.get("name"), row.tariff_name, *days, row.name, *amounts, *about, row.remark]
