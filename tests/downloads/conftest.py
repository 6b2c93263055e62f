import pytest

from tests.support.projects import TARIFF, months, price, series
from tests.support.workplace import Workplace


class Works(Workplace):
    """One price that is the index of the month before: 12.00 from January 2024 and 15.00 from April."""

    def documents(self):
        paths = [*self.site.rglob("*.pdf"), *self.site.rglob("*.xlsx")]
        return {path.relative_to(self.site).as_posix(): path.read_bytes() for path in paths}


@pytest.fixture
def works(make_project, fwpub):
    head = "format: 1\nname: Stadt\nvalid_from: 2024-01-01\ninputs:\n  X: {series: m, at: -1, role: fuel}\nprices:\n"
    tariff = head + price("X", name="Arbeitspreis", billing_key="AP-1") + "fees:\n  m: {name: Mahnung, net: 3.50}\n"
    return Works(
        make_project({TARIFF: tariff, **series("m", "monthly", months(without="2024-09"))}), fwpub, "2024-05-15"
    )
