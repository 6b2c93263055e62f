from tests.agreement.readers import fields, german
from tests.support.documents import plain, table

KINDS = fields.KINDS | {"name", "given", "concession"}


def read(run):
    rows = table(run.folder / "verlauf/preise.csv")
    for sheet in run.case.days:
        holding = fields.holding_on(rows, sheet)
        yield from fields.prices(run.case, holding, sheet)
        for row in holding:
            yield from german.marks(row["note"], sheet, plain(row["name"]))
