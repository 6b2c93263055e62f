"""The German text of a public notice or a letter about a change of prices."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from fwpub.statement.letterhead import Letterhead
from fwpub.statement.plain_text import one_line
from fwpub.statement.price.credits import licence_credit
from fwpub.statement.sections.why import fuel_method
from fwpub.statement.sheet import Statement
from fwpub.statement.words import german


def notice(statement: Statement, letterhead: Letterhead) -> str:
    """One paragraph a line and no columns, so that it can be pasted into any letter."""
    environment = Environment(
        loader=PackageLoader("fwpub.downloads", "."),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: one_line(str(value)),
    )
    text = environment.get_template("notice.txt").render(
        statement=statement,
        utility=letterhead.name,
        example=letterhead.example_notice,
        day=german.long_day(statement.since),
        until=statement.until and german.long_day(statement.until),
        totals=zip(statement.totals, statement.totals_before, strict=True),
        method=fuel_method(statement.news),
        address=None if statement.sheet.tariff.is_internal else letterhead.address(statement.links.page),
        credit=licence_credit(statement.credits),
    )
    return text.replace(german.NBSP, " ")
