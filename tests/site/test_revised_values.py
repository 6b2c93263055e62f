"""The working price from October 2025 was published with 131 for September, which then becomes 134."""

import pytest

PAGE, SECTION = "indizes/gas", "#geaendert"
GAS = "data/series/gas.csv"


@pytest.fixture
def revised(small):
    small.run("publish", on="2025-10-02")
    small.edit(GAS, "2025-09,131", "2025-09,134")
    return small


def test_a_kept_revision_shows_both_values_and_which_one_counts(revised):
    revised.run("keep", "stadt", "--reason", "Laut Vertrag", on="2025-10-09")
    revised.build()
    text = revised.text(PAGE, SECTION)
    assert "Für die Preise ab 01.10.2025 (Arbeitspreis) zählen die damaligen Werte. Am 09.10.2025 wurde" in text
    assert text.endswith("damals heute September 2025 131 134")
    assert "berechnet vor einer Änderung der Werte" in revised.text(PAGE)


def test_an_open_revision_claims_no_decision(revised):
    revised.build()
    text = revised.text(PAGE, SECTION)
    assert "solange diese Preise nicht berichtigt werden" in text
    assert text.endswith("September 2025 131 134")


def test_a_second_revision_is_open_again(revised):
    revised.run("keep", "stadt", "--reason", "Laut Vertrag", on="2025-10-09")
    revised.edit(GAS, "2025-09,134", "2025-09,135")
    revised.build()
    text = revised.text(PAGE, SECTION)
    assert (text.endswith("September 2025 131 135"), "134" in text, "entschieden" in text) == (True, False, False)


def test_a_revision_that_was_taken_back_is_not_shown(revised):
    revised.run("keep", "stadt", "--reason", "Laut Vertrag", on="2025-10-09")
    revised.edit(GAS, "2025-09,134", "2025-09,131")
    revised.build()
    assert "geändert" not in revised.text(PAGE)


def test_withheld_values_stay_withheld(revised):
    revised.edit("data/series/gas.yaml", "kind:", "republish: false\nkind:")
    revised.build()
    assert revised.text(PAGE, SECTION).endswith("Geändert: September 2025")
    assert not any(figure in revised.text(PAGE) for figure in ("131", "134"))
