from tests.agreement.cases import TARIFF
from tests.agreement.readers import german, markup

KINDS = {"since", "until", "totals", "total net", "total gross"}


def read(run):
    card, sheet = markup.page(run.site / "index.html").select_one(f"#tarif-{TARIFF}"), run.case.days[-1]
    yield from german.validity(markup.text(card.select_one(".summary .aside")), sheet)
    yield from markup.headline(card, sheet)
