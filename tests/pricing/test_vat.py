"""Which VAT rate holds on a day, from when to when, and how sure it is."""

from datetime import date

import pytest

from fwpub.project import load_project
from tests.contract.projects import series, tariff


def timeline(make_project, rows, rest=""):
    files = tariff("10", rest, adjusts="never") | series("vat", "step", f"from,until,value,status {rows}")
    return load_project(make_project(files), date(2025, 12, 31)).timeline("t")


@pytest.mark.parametrize(
    ("day", "status"), [("2024-12-31", "final"), ("2025-01-01", "provisional"), ("2025-07-01", "final")]
)
def test_a_provisional_rate_marks_only_its_own_days(make_project, day, status):
    found = timeline(make_project, "2025-01-01,2025-06-30,19,provisional")
    (quote,) = found.quotes("P", date.fromisoformat(day))
    assert (quote.status, quote.since, quote.until) == (status, date(2024, 4, 1), None)
