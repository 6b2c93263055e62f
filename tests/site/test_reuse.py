"""A preview that keeps pages between rebuilds shows what a fresh build shows."""

import shutil
from datetime import date

from fwpub.site.context import Options
from fwpub.site.mkdocs.plugin import build
from fwpub.site.pages.sheets import SheetPages
from fwpub.site.preview_cache import KeptPages
from tests.support.shared_clause import CLAUSE, FILES
from tests.support.workplace import edit


def test_each_edit_renders_the_tariffs_that_it_concerns_and_no_other(repository, tmp_path, monkeypatch):
    frozen = repository / "tests/formats/1"
    root = shutil.copytree(frozen, tmp_path / "project", ignore=shutil.ignore_patterns("published"))
    rendered, render = [], SheetPages.tariff
    monkeypatch.setattr(SheetPages, "tariff", lambda part, line: rendered.append(line.tariff.id) or render(part, line))
    kept = KeptPages()

    def site(out, kept=None):
        folder = build(root, tmp_path / out, Options(documents="none"), print, kept=kept)
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.html")}

    kept.look_at(root)
    before = site("preview", kept)
    (root / "data/series/vat.csv").write_bytes(b"from,until,value\n2025-01-01,open,19\n")
    for file, old, new, concerned in [
        ("series/vat.csv", "open,19", "open,7.0", ["alles", "stadt"]),
        ("series/x.csv", "2024-12,142", "2024-12,144.0", ["stadt"]),
        ("tariffs/alles.yaml", "name: Alles", "name: Vieles", ["alles"]),
        ("series/x.yaml", "name: X", "name: Erdgas", ["alles", "stadt"]),
        ("utility.yaml", "name: Netz", "name: Hauptnetz", ["alles", "stadt"]),
    ]:
        edit(root / "data" / file, old, new)
        rendered.clear()
        kept.look_at(root)
        after = site("preview", kept)
        assert rendered == concerned
        assert before != after == site("fresh")
        before = after


def test_an_edit_of_a_clause_file_renders_the_tariffs_on_it(make_project, monkeypatch):
    root = make_project(FILES | {"data/tariffs/allein.yaml": FILES[CLAUSE] + "name: Allein\n"})
    rendered, render = [], SheetPages.tariff
    monkeypatch.setattr(SheetPages, "tariff", lambda part, line: rendered.append(line.tariff.id) or render(part, line))
    kept = KeptPages()
    for name in ("Wärmepreis", "Mengenpreis"):
        (root / CLAUSE).write_bytes(FILES[CLAUSE].replace("name: Preis", f"name: {name}").encode())
        rendered.clear()
        kept.look_at(root)
        site = build(root, root / "site", Options(on=date(2024, 2, 1), documents="none"), print, kept=kept)
    assert rendered == ["nord", "sued"]
    assert "Mengenpreis" in (site / "tarife/sued/index.html").read_text(encoding="utf-8")
