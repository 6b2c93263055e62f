from datetime import date

import pytest

import fwpub as library


def test_the_public_names():
    assert library.__all__ == ["DataError", "FeeRow", "Figure", "Finding", "PriceRow", "check", "fees", "prices"]


def test_prices_and_fees(repository):
    working_price = library.prices(repository, on=date(2024, 4, 1), tariffs=["nord"])[1]
    assert (working_price.price, str(working_price.net), str(working_price.gross)) == ("AP", "72.491", "86.264")
    fees = library.fees(str(repository), on=date(2025, 1, 1), tariffs=["ost"])
    assert ("3.50", "4.17") in [(str(fee.net), str(fee.gross)) for fee in fees]


def test_faults_are_findings(repository, tmp_path):
    with pytest.raises(library.DataError) as fault:
        library.prices(repository, on=date(2040, 1, 1))
    assert {finding.code for finding in fault.value.findings} == {"missing-data"}
    with pytest.raises(library.DataError, match='Did you mean "nord"'):
        library.prices(repository, tariffs=["nrd"])
    assert [(finding.level, finding.code) for finding in library.check(tmp_path)] == [("error", "no-project")]
