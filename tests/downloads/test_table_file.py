import io

import openpyxl

from fwpub.downloads.table_file import table_xlsx


def test_text_stays_text_and_shows_where_it_is_cut():
    texts = ["=1+1", "<r><t>a</t> & b</r>", "x" * 40_000]
    book = openpyxl.load_workbook(io.BytesIO(table_xlsx("T", ["Name"], [[text] for text in texts])))
    cells = book["T"]["A"][1:]
    assert [cell.value.strip() for cell in cells] == [*texts[:2], "x" * 32_766 + "…"]
    assert {cell.data_type for cell in cells} == {"s"}
