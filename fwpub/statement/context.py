"""What the statements of one tariff are made from."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from datetime import date

from fwpub.model.immutable import immutable
from fwpub.model.series import Series
from fwpub.model.utility import STANDARD_CASES, StandardCase
from fwpub.pricing.timeline import Timeline
from fwpub.statement.memo import Memo


@immutable(eq=False)
class Context:
    timeline: Timeline
    series: Mapping[str, Series]
    today: date
    windows: Memo = field(default_factory=Memo)  # may serve all tariffs, as the rows of a window do
    memo: Memo = field(default_factory=Memo)
    cases: Sequence[StandardCase] = STANDARD_CASES
