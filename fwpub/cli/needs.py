"""What an adjustment still needs, in words: for `status` and the report."""

from itertools import groupby

from fwpub.cli.output import shown
from fwpub.model.derivations import Derivation
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.operations.status import Due, MissingRange, missing_ranges
from fwpub.pricing.calendars import awaits_later_row
from fwpub.project import Project


def state(due: Due, project: Project) -> str:
    if isinstance(due.outcome, Derivation):
        return _("published") if due.outcome.publication else _("complete")
    if not due.missing:
        return _("has a fault")
    return _("overdue") if due.day <= project.today else _("waiting")


def needs(due: Due, project: Project) -> list[str]:
    """One line for each series."""
    lines = []
    absent = missing_ranges(due.missing, project.series)
    for (series, delivery), parts in groupby(absent, lambda each: (each.series, each.delivery)):
        product = " " + _("(delivery {delivery})").format(delivery=delivery) if delivery else ""
        lines.append(f"{series}{product}: {', '.join(_span(part, project) for part in parts)}")
    return lines


def period_text(period: Period) -> str:
    return shown(period.start if period.length == "day" else period)


def _span(absent: MissingRange, project: Project) -> str:
    first, last = period_text(absent.first), period_text(absent.last)
    series = project.series.get(absent.series)
    if series and awaits_later_row(series, absent.last.start):
        return _("all values up to {last}, and one after it").format(last=last)
    return first if first == last else _("{first} to {last}").format(first=first, last=last)
