"""Every output says the same about generated tariffs, and that is what their files say.

FWPUB_UNDER_TEST names another fwpub executable to test, such as that of an earlier release.
"""

from functools import cache

import pytest

from tests.agreement import features
from tests.agreement.expected import expected
from tests.agreement.facts import GIVEN, disagreements, listed
from tests.agreement.readers import (
    csv_file,
    dated_page,
    explain_command,
    feed,
    history_page,
    home_page,
    json_file,
    notice,
    pdf,
    price_page,
    prices_command,
    workbook,
)
from tests.agreement.running import BuiltCase

# Each has `read(run)`, which yields facts, and KINDS, the kinds of fact that it must find.
READERS = {
    reader.__name__.rpartition(".")[2]: reader
    for reader in (
        *(home_page, price_page, dated_page, history_page),
        *(pdf, workbook, csv_file, json_file, feed),
        *(notice, prices_command, explain_command),
    )
}
SEEDS = range(2 * len(features.groups()))


@pytest.fixture(scope="module")
def said(tmp_path_factory, program):
    """{who: facts} for a seed."""

    @cache
    def read(seed):
        run = BuiltCase(features.generate(seed), tmp_path_factory.mktemp(f"case-{seed}-"), program("pdftotext"))
        found = {name: list(reader.read(run)) for name, reader in READERS.items()}
        return found | {"the tariff's file": list(expected(run.case, found["prices_command"]))}

    return read


@pytest.mark.parametrize("seed", SEEDS)
def test_all_outputs_agree(said, seed):
    if found := disagreements(said(seed)):
        pytest.fail(f"With {', '.join(sorted(features.generate(seed).features))}:\n{listed(found)}", pytrace=False)


def test_each_reader_finds_its_kinds_of_fact_and_someone_to_compare_them_with(said):
    compared = {name: set() for name in READERS}
    for seed in SEEDS:
        keys = {who: {fact[:3] for fact in facts} for who, facts in said(seed).items()}
        for name in READERS:
            others = set().union(*(found for who, found in keys.items() if who != name))
            compared[name] |= {fact.kind for fact in said(seed)[name] if fact.value and fact[:3] in others}
    assert {name: missing for name, reader in READERS.items() if (missing := reader.KINDS - compared[name])} == {}


def test_each_reader_of_origins_finds_all_three(said):
    for name in (name for name, reader in READERS.items() if "origin" in reader.KINDS):
        origins = {fact.value for seed in SEEDS for fact in said(seed)[name] if fact.kind == "origin"}
        assert origins >= {GIVEN, "formula", "April bis Juni 2024"}, name


@pytest.mark.parametrize("side", ["gross", "net"])
def test_each_audience_meets_each_feature(side):
    cases = [case for case in map(features.generate, SEEDS) if case.side == side]
    assert set().union(*(case.features for case in cases)) == set(features.FEATURES)
