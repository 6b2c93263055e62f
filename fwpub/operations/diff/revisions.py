"""What published prices would become if they followed revised values. The choice of `keep` or `correct` hangs on it."""

from collections.abc import Iterator
from typing import NamedTuple

from fwpub.model.findings import DataError
from fwpub.operations.diff.prices import PriceChange, price_changes
from fwpub.project import Project
from fwpub.publication.actions.correct import Scope, plan_correction


class Prospect(NamedTuple):
    tariff: str
    prices: list[PriceChange] | None  # None where they cannot be computed anew


def prospects(project: Project) -> Iterator[Prospect]:
    """For each tariff that has a revision which is neither kept nor corrected."""
    for tariff in project.tariffs:
        keys = [key for key, revisions in project.timeline(tariff).revisions.items() if revisions]
        if not keys:
            continue
        scope = Scope(prices={key.price for key in keys if key.price})
        try:
            recording = plan_correction(project, [tariff], min(key.since for key in keys), "Indexrevision", scope)
        except DataError:
            yield Prospect(tariff, None)
        else:
            yield Prospect(tariff, price_changes(tariff, (each for _tariff, each in recording.corrected)))
