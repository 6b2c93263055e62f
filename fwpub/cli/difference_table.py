"""Differences, as a table and as JSON."""

from collections.abc import Iterable, Iterator

from fwpub.cli.output import Rows, shown
from fwpub.model.differences import Difference
from fwpub.model.language import _
from fwpub.publication.guard.descriptions import described


def difference_table(differences: Iterable[tuple[str, Difference]]) -> Rows:
    """Each comes with its tariff's id."""
    rows: Rows = [[_("Tariff"), _("What"), _("Band"), _("From"), _("Until"), _("Old"), _("New")]]
    lines = (
        (tariff, row.what, row.band, each.since, each.until, row.old, row.new)
        for tariff, each in differences
        for row in described(each, shown)
    )
    return rows + [list(line) for line in dict.fromkeys(lines)]  # each price brings the same line about VAT


def differences_json(differences: Iterable[tuple[str, Difference]]) -> Iterator[dict[str, object]]:
    for tariff, each in differences:
        for row in described(each):
            yield {
                "tariff": tariff,
                "kind": each.subject.kind,
                "since": each.since,
                "until": each.until,
                **row._asdict(),
            }
