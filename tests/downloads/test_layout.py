import re
import subprocess


def test_a_long_compound_stays_within_the_margins_of_the_pdf(works, program):
    word = "Fernwärmeversorgungsanschlussleistungsbereitstellungsentgelt"
    works.edit("data/tariffs/t.yaml", "name: Stadt", f"name: {word}")
    works.run("build", "--documents", "current")
    command = [program("pdftotext"), "-bbox", "-enc", "UTF-8", works.site / "tarife/t/2024-04-01/preisblatt.pdf", "-"]
    boxes = subprocess.check_output(command).decode()
    right_edges = [float(edge) for edge in re.findall(r'xMax="([\d.]+)"', boxes)]
    assert 500 < max(right_edges) < 550  # A4 is 595 points wide
