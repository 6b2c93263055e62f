import re
from datetime import date

from tests.agreement.facts import Fact
from tests.agreement.readers import fields

KINDS = fields.KINDS | fields.TOTAL_KINDS | {"concession", "period"}


def read(run):
    for sheet in run.case.days:
        content = run.json("prices", "--on", sheet)
        yield from fields.prices(run.case, content["prices"], sheet, dates="period")
        if "totals" in content:  # if they are missing, the test of KINDS says so
            yield from fields.totals(run.case, content["totals"], sheet)
        yield from _table(run.case, run.fwpub("prices", "--on", sheet), sheet)


def _table(case, text, sheet):
    """An amount ends in the column in which its heading ends."""
    heading, *lines = text[text.index("  Price ") :].split("\n\n")[0].splitlines()
    ends = {name: heading.index(name) + len(name) for name in ("Net", "VAT %", "Gross")}
    for line in lines:
        if total := re.fullmatch(r"Total: (\S+) ct/kWh net, (\S+) gross(?:, (.*))?", " ".join(line.split())):
            yield Fact("total net", sheet, total[3] or "", fields.decimal(total[1]))
            yield Fact("total gross", sheet, total[3] or "", fields.decimal(total[2]))
            continue
        cells = {name: re.search(r"[\d.]*$", line[:end])[0] for name, end in ends.items()}
        symbol, *band = line[: heading.index("Band") + len("Band")].split()
        label = case.label(sheet, symbol, int(band[0]) if band else None)
        for kind, name in (("net", "Net"), ("vat", "VAT %"), ("gross", "Gross")):
            yield Fact(kind, sheet, label, fields.decimal(cells[name]))
        since, until, *_ = *map(date.fromisoformat, re.findall(r"\d{4}-\d\d-\d\d", line)), None
        yield from (Fact("span", sheet, label, (since, until)), Fact("concession", sheet, label, "concession" in line))
