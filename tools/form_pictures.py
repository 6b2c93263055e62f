"""Draws the pictures of the forms for the staff guide: `python tools/form_pictures.py`. Needs LibreOffice and pdftoppm.

Run `python tools/workflows.py` afterwards.
"""

import subprocess
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl

from fwpub.operations.forms.tariff.form import tariff_form
from fwpub.operations.forms.update.form import update_form
from fwpub.operations.forms.writing import as_xlsx
from fwpub.operations.init.new_project import start_project
from fwpub.project import load_project

FOLDER = Path(__file__).resolve().parent.parent / "fwpub/template/bilder"
_DOTS_PER_INCH = "110"
# Each picture's form, sheet and cells, and the invented entries that it shows, by their first cell.
PICTURES = {
    "werte": (update_form, "Werte", "A1:G5", {"C3": ["171,6"], "C4": ["172,0"]}),
    "entgelte": (
        update_form,
        "Entgelte",
        "A1:H6",
        {"D5": ["38,00", "netto", "01.07.2027", "10.05.2027", "Höhere Kosten"]},
    ),
    "umbasierung": (update_form, "Umbasierung", "A1:H6", {"C6": ["2025", "01.04.2027"]}),
    "preise": (
        tariff_form,
        "Preise",
        "A1:G6",
        {
            "A4": [
                "AP",
                "Arbeitspreis",
                "ct/kWh",
                "vierteljährlich",
                "11,20",
                "AP = AP₀ × (0,2 + 0,5 G/G₀ + 0,3 W/W₀)",
                "2",
            ],
            "A5": ["MP", "Messpreis", "€/Jahr", "nie", "96,00", "", "2"],
        },
    ),
    "groessen": (
        tariff_form,
        "Größen",
        "A1:J6",
        {
            "A4": ["G", "erdgas-handel", "170,0", "2021", "01.01.2026", "Juli 2025", "September 2025", "Brennstoff"],
            "A5": [
                "W",
                "waermepreisindex",
                "166,0",
                "2020",
                "01.01.2026",
                "Oktober 2024",
                "September 2025",
                "Wärmemarkt",
            ],
        },
    ),
}


def _workbook(path: Path, content: bytes, name: str, area: str, entries: dict[str, list[str]]) -> Path:
    path.write_bytes(content)
    book = openpyxl.load_workbook(path)
    for other in set(book.sheetnames) - {name}:
        del book[other]
    sheet = book[name]
    for start, texts in entries.items():
        for offset, text in enumerate(texts):
            sheet[start].offset(column=offset).value = text
    sheet.print_area = area
    book.active = 0
    book.save(path)
    return path


def _crop(pdf: Path) -> list[str]:
    """The arguments of pdftoppm that leave out the white of the page."""
    page = subprocess.run(
        ["pdftoppm", "-r", _DOTS_PER_INCH, "-gray", "-singlefile", pdf], check=True, capture_output=True
    )
    _kind, size, _depth, dots = page.stdout.split(b"\n", 3)
    width = int(size.split()[0])
    lines = {
        top: line for top in range(len(dots) // width) if (line := dots[top * width : (top + 1) * width]).strip(b"\xff")
    }
    left = min(width - len(line.lstrip(b"\xff")) for line in lines.values())
    right = max(len(line.rstrip(b"\xff")) for line in lines.values())
    box = {"-x": left - 6, "-y": min(lines) - 6, "-W": right - left + 12, "-H": max(lines) - min(lines) + 12}
    return [str(part) for pair in box.items() for part in pair]


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        start_project(folder / "project", {})
        project = load_project(folder / "project", date(2027, 1, 5))
        books = [
            _workbook(folder / f"{name}.xlsx", as_xlsx(form(project), project.utility.name, project.today), *shown)
            for name, (form, *shown) in PICTURES.items()
        ]
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        subprocess.run(
            ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, *books], check=True
        )
        for pdf in (book.with_suffix(".pdf") for book in books):
            command = ["pdftoppm", "-r", _DOTS_PER_INCH, *_crop(pdf), "-png", "-singlefile", pdf, FOLDER / pdf.stem]
            subprocess.run(command, check=True)
