"""The short words that stand beside an amount."""

from collections.abc import Iterable
from itertools import chain, compress

from fwpub.model.derivations import Derivation
from fwpub.model.sheets import Quote
from fwpub.statement.words.clause_text import ADVANCE, GIVEN, STATUS_MARKS

Marks = tuple[str, ...]
SEASONAL = "je nach Jahreszeit"
EXAMPLE_NOTE = f"„{STATUS_MARKS['example']}“ heißt: In diesen Preis gehen erfundene Zahlen ein."


def marks_of(quote: Quote) -> Marks:
    words = {
        STATUS_MARKS["example"]: quote.status == "example",
        STATUS_MARKS["provisional"]: quote.status != "final" and is_provisional(quote.derivation),
        ADVANCE: quote.derivation.period.is_advance,
        GIVEN: quote.derivation.period.basis == "given",
        SEASONAL: quote.derivation.period.clause.season is not None,
        "mit Nachlass": quote.concession is not None,
        "berichtigt": quote.corrected_on is not None,
    }
    return tuple(compress(words, words.values()))


def united(groups: Iterable[Marks]) -> Marks:
    """The marks of a figure that several amounts go into."""
    return tuple(dict.fromkeys(chain.from_iterable(groups)))


def is_provisional(derivation: Derivation) -> bool:
    # The status "example" hides "provisional", but an example should show both.
    return derivation.status == "provisional" or (
        derivation.status == "example" and any(value.status == "provisional" for value in derivation.values.values())
    )
