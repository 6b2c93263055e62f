from tests.agreement.readers import fields
from tests.support.documents import price_list

KINDS = fields.KINDS | fields.TOTAL_KINDS


def read(run):
    content = price_list(run.site)
    for sheet in run.case.days:
        yield from fields.prices(run.case, fields.holding_on(content["prices"], sheet), sheet)
        if "totals" in content:  # if they are missing, the test of KINDS says so
            yield from fields.totals(run.case, fields.holding_on(content["totals"], sheet), sheet)
