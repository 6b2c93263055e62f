"""Letters to customers as a Word file, one page each, laid out for a window envelope (DIN 5008, form B)."""

import io
from collections.abc import Sequence
from datetime import date, datetime

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph
from docx.text.run import Run

from fwpub.statement.plain_text import one_line
from fwpub.statement.views.letter import Letter, LetterRow

_COLUMNS = (Mm(78), Mm(25), Mm(31), Mm(31))
_SOFT = RGBColor(0x55, 0x55, 0x55)
_ROOMY_LINES = 31  # with more, the text is set a point smaller to stay on its page
_LINE_LENGTH = 100


def as_docx(letters: Sequence[Letter], day: date) -> bytes:
    document = docx.Document()
    _set_up(document, 10 if max(map(_lines, letters)) <= _ROOMY_LINES else 9)
    properties = document.core_properties
    properties.title = one_line(letters[0].subject)[:255]
    properties.author = properties.last_modified_by = one_line(letters[0].sender)[:255]
    properties.comments, properties.language = "", "de-DE"
    properties.created = properties.modified = datetime(day.year, day.month, day.day)
    for number, letter in enumerate(letters):
        _write(document, letter, on_new_page=number > 0)
    output = io.BytesIO()
    document.save(output)
    return output.getvalue()


def _lines(letter: Letter) -> int:
    texts = [letter.opening, letter.small_print, *(each.lead + each.text for each in letter.passages)]
    return len(letter.rows) + sum(len(text) // _LINE_LENGTH + 1 for text in texts)


def _set_up(document: Document, size: int) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(25), Mm(20), Mm(18), Mm(15)
    style = document.styles["Normal"]
    style.font.name, style.font.size = "Arial", Pt(size)
    style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(size - 4), 1
    language = OxmlElement("w:lang")
    language.set(qn("w:val"), "de-DE")
    style.element.get_or_add_rPr().append(language)


def _write(document: Document, letter: Letter, on_new_page: bool) -> None:
    _head(document, letter, on_new_page)
    _run(document.add_paragraph(), letter.subject, bold=True).font.size = Pt(11)
    _run(document.add_paragraph(), "Sehr geehrte Kundin, sehr geehrter Kunde,")
    _run(document.add_paragraph(), letter.opening)
    if letter.rows:
        _table(document, letter)
    small_print = document.add_paragraph()
    small_print.paragraph_format.space_before = Pt(3)
    _soften(_run(small_print, letter.small_print))
    for lead, text in letter.passages:
        paragraph = document.add_paragraph()
        _run(paragraph, lead, bold=True)
        _run(paragraph, f" {text}")
    if letter.address:
        paragraph = document.add_paragraph()
        _run(paragraph, letter.pointer).add_break()
        _run(paragraph, letter.address, bold=True)
    closing = document.add_paragraph()
    closing.paragraph_format.keep_together = True
    _run(closing, "Mit freundlichen Grüßen").add_break()
    _run(closing, letter.sender)


def _head(document: Document, letter: Letter, on_new_page: bool) -> None:
    """What the utility has to fill in is highlighted. Fixed line heights keep the address in the envelope's window."""
    sender = document.add_paragraph()
    sender.paragraph_format.page_break_before = on_new_page
    sender.paragraph_format.line_spacing, sender.paragraph_format.space_after = Mm(8), Mm(0)
    _run(sender, letter.sender, bold=True).font.size = Pt(15)
    cautions = document.add_paragraph()
    cautions.paragraph_format.line_spacing, cautions.paragraph_format.space_after = Mm(5), Mm(31)
    caution = _run(cautions, " ".join(letter.cautions), bold=True)
    caution.font.size, caution.font.color.rgb = Pt(8), RGBColor(0xA0, 0x20, 0x20)
    recipient = document.add_paragraph()
    recipient.paragraph_format.line_spacing, recipient.paragraph_format.space_after = Mm(4.5), Mm(12)
    for number, line in enumerate(("[Name]", "[Straße und Hausnummer]", "[Postleitzahl und Ort]")):
        run = _run(recipient, line)
        run.font.highlight_color = WD_COLOR_INDEX.YELLOW
        if number < 2:
            run.add_break()
    day = document.add_paragraph()
    day.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    _run(day, "[Datum]").font.highlight_color = WD_COLOR_INDEX.YELLOW


def _table(document: Document, letter: Letter) -> None:
    table = document.add_table(rows=0, cols=len(_COLUMNS))
    table.autofit = False
    for column, width in zip(table.columns, _COLUMNS, strict=True):
        column.width = width
    name, unit, old, new = letter.headings
    for number, row in enumerate([LetterRow(name, unit, (old, ""), (new, ""), True), *letter.rows]):
        texts = ((row.name, ""), (row.unit, ""), row.old if old else ("", ""), row.new)
        for place, (cell, (first, second)) in enumerate(zip(table.add_row().cells, texts, strict=True)):
            paragraph = cell.paragraphs[0]
            paragraph.paragraph_format.space_before = paragraph.paragraph_format.space_after = Pt(1)
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if place > 1 else None
            _run(paragraph, first, bold=not number or place == 3 or (row.is_total and not place))
            _soften(_run(paragraph, f" {second}" if second else ""))
            _underline(cell, "BBBBBB" if number else "000000")
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))


def _underline(cell: _Cell, colour: str) -> None:
    borders, bottom = OxmlElement("w:tcBorders"), OxmlElement("w:bottom")
    for name, value in {"w:val": "single", "w:sz": "4", "w:color": colour}.items():
        bottom.set(qn(name), value)
    borders.append(bottom)
    cell._tc.get_or_add_tcPr().append(borders)


def _run(paragraph: Paragraph, text: str, bold: bool = False) -> Run:
    run = paragraph.add_run(one_line(text))
    run.bold = bold or None
    return run


def _soften(run: Run) -> None:
    run.font.size, run.font.color.rgb = Pt(8), _SOFT
