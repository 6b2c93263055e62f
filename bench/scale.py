"""Generated projects without documents, against stock MkDocs Material and against each other."""

from bench import measure
from bench.generated import write_project, write_stock_site


def _build(tariffs: int, quarters: int, varied: bool = False) -> tuple[measure.Usage, int]:
    with measure.scratch() as root:
        usage = measure.fwpub(write_project(root, tariffs, quarters, varied), "build", "--documents", "none")
        return usage, sum(1 for _ in (root / "site").rglob("*.html"))


def _stock(pages: int) -> measure.Usage:
    with measure.scratch() as root:
        return measure.python("-m", "mkdocs", "build", "--quiet", "-f", write_stock_site(root, pages) / "mkdocs.yml")


def main() -> None:
    # In turns, so that a busy moment of the machine hits both alike.
    turns = [(built := _build(50, 40), _stock(built[1])) for _ in range(3)]
    (ours, pages), stock = min(each for each, _ in turns), min(each for _, each in turns)
    measure.report(f"50 tariffs × 40 quarters, {pages} pages", ours.seconds, " s")
    measure.report("stock MkDocs Material, as many pages", stock.seconds, " s")
    measure.report("ratio", ours.seconds / stock.seconds, "×", 0.2)
    measure.report("the same with varied clauses", _build(50, 40, varied=True)[0].seconds / stock.seconds, "×", 0.3)
    measure.report("ten times the years", _build(50, 400)[0].seconds / ours.seconds, "×", 11)
    market, all_pages = _build(700, 40)
    measure.report(f"700 tariffs × 40 quarters, {all_pages} pages", market.seconds, " s", 60)
    measure.report(
        "one of its pages, against one of 50 tariffs", market.seconds / all_pages / ours.seconds * pages, "×", 1.1
    )
    measure.report("its peak memory", market.megabytes, " MB", 300)
