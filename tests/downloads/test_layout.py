import re
import subprocess

from pypdf import PdfReader


def test_a_long_compound_stays_within_the_margins_of_the_pdf(works, program):
    word = "Fernwärmeversorgungsanschlussleistungsbereitstellungsentgelt"
    works.edit("data/tariffs/t.yaml", "name: Stadt", f"name: {word}")
    works.run("build", "--documents", "current")
    command = [program("pdftotext"), "-bbox", "-enc", "UTF-8", works.site / "tarife/t/2024-04-01/preisblatt.pdf", "-"]
    boxes = subprocess.check_output(command).decode()
    right_edges = [float(edge) for edge in re.findall(r'xMax="([\d.]+)"', boxes)]
    assert 500 < max(right_edges) < 550  # A4 is 595 points wide


def test_a_group_of_fees_has_its_heading_on_each_page_that_it_runs_over(works):
    fees = "".join(f"  f{n}: {{name: Gang {n}, group: Sperrungen, net: 5}}\n" for n in range(50))
    works.edit("data/tariffs/t.yaml", "fees:\n", f"fees:\n{fees}  z: {{name: Prüfung, group: Zähler, net: 9}}\n")
    works.run("build", "--documents", "current")
    pages = [page.extract_text() for page in PdfReader(works.site / "tarife/t/2024-04-01/preisblatt.pdf").pages]
    assert ["Sperrungen" in page for page in pages] == ["Gang" in page for page in pages]
    assert sum("Gang" in page for page in pages) > 1
