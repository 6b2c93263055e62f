"""The short words that stand beside an amount."""

from collections.abc import Iterable
from datetime import date

from fwpub.model.derivations import Correction, Derivation, Publication
from fwpub.model.sheets import Quote
from fwpub.statement.clause_text import GIVEN, STATUS_MARKS

Marks = tuple[str, ...]
EXAMPLE_NOTE = f"„{STATUS_MARKS['example']}“ heißt: In diesen Preis gehen erfundene Zahlen ein."


def marks_of(quote: Quote) -> Marks:
    publication = quote.derivation.publication
    words = {
        STATUS_MARKS["example"]: quote.status == "example",
        STATUS_MARKS["provisional"]: quote.status != "final" and is_provisional(quote.derivation),
        GIVEN: quote.derivation.period.basis == "given",
        "mit Nachlass": quote.concession is not None,
        "berichtigt": publication is not None and any(map(moved_parts, publication.corrections)),
    }
    return tuple(word for word, applies in words.items() if applies)


def united(groups: Iterable[Marks]) -> Marks:
    """The marks of a figure that several amounts go into."""
    return tuple(dict.fromkeys(word for marks in groups for word in marks))


def is_provisional(derivation: Derivation) -> bool:
    # The status "example" hides "provisional", but an example should show both.
    return derivation.status == "provisional" or (
        derivation.status == "example" and any(value.status == "provisional" for value in derivation.values.values())
    )


def corrected_on(publication: Publication | None, part: int | str | None) -> date | None:
    """The latest correction that moved the amount of a band or a fee."""
    corrections = publication.corrections if publication else ()
    return max((each.on for each in corrections if part in moved_parts(each)), default=None)


def moved_parts(correction: Correction) -> list[int | str | None]:
    keys = dict.fromkeys([*correction.old, *correction.new])
    return [key for key in keys if correction.old.get(key) != correction.new.get(key)]
