"""Holds the output of the command line to the reference engine."""

from fractions import Fraction

from tests.oracle.reference import read_project


def run_json(fwpub, root, *args):
    result = fwpub("-C", root, *args, "--json")
    assert result.exit_code == 0, result.stderr
    return result.json


def assert_agrees(fwpub, root, days):
    references = read_project(root)
    for day in days:
        output = run_json(fwpub, root, "prices", "--on", str(day))
        expected = {(id_, *key): row for id_, ref in references.items() for key, row in ref.prices(day).items()}
        found = {(row["tariff"], row["price"], row["band"]): row for row in output["prices"]}
        assert found.keys() == expected.keys(), day
        for key, row in expected.items():
            wrong = {field: (found[key][field], value) for field, value in row.items() if found[key][field] != value}
            assert not wrong, f"{root}, {key} on {day}: (fwpub, reference) = {wrong}"
        fees = {(row["tariff"], row["fee"]): (amount(row["net"]), amount(row["gross"])) for row in output["fees"]}
        assert fees == {(id_, key): fee for id_, ref in references.items() for key, fee in ref.fees(day).items()}, day


def amount(text):
    return None if text is None else Fraction(text)
