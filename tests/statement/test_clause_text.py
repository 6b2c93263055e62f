from datetime import date

import pytest

from fwpub.model.clauses import Input, Window
from fwpub.model.periods import DayOfYear
from fwpub.model.series import SeriesInfo
from fwpub.statement.price.origins import awaited_window
from fwpub.statement.words.clause_text import input_rule

APRIL = date(2024, 4, 1)


@pytest.mark.parametrize(
    ("source", "kind", "rule", "months"),
    [
        (
            Input("X", Window("s", mean=(-6, -4))),
            "monthly",
            "Mittelwert über 3 Monate. Der Zeitraum endet 3 Monate vor dem Monat der Anpassung.",
            "Oktober bis Dezember 2023",
        ),
        (
            Input("X", Window("s", mean=(-12, -1))),
            "monthly",
            "endet mit dem Monat vor der Anpassung",
            "April 2023 bis März 2024",
        ),
        (
            Input("X", Window("s", mean=(-15, -4)), anchor=DayOfYear(1, 1)),
            "monthly",
            "der letzte 1. Januar",
            "Oktober 2022 bis September 2023",
        ),
        (Input("X", Window("s", at=-12)), "yearly", "Der Wert des Vorjahres.", "Jahr 2023"),
        (Input("X", Window("s", at=-6)), "quarterly", "6 Monate vor der Anpassung", "4. Quartal 2023"),
        (Input("X", Window("s", known_by=-1)), "step", "1 Monat vor der Anpassung bekannt", "Stand 01.04.2024"),
        (
            Input("X", Window("s", mean=(-3, -3), days=("wed1", "31"), delivery="year")),
            "daily",
            "nur der 1. Mittwoch und der letzte Tag",
            "Januar 2024",
        ),
    ],
)
def test_a_window_in_words(source, kind, rule, months):
    assert rule in " ".join(input_rule(source, SeriesInfo("s", "S", kind, "")).split())
    assert " ".join(awaited_window(source, APRIL, kind).split()) == months
