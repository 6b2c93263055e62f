"""Users' text as XlsxWriter's `write_string` must be given it."""

from fwpub.statement.plain_text import one_line

_LONGEST = 32_767  # what a cell holds; more would be dropped without a sign


def literal(text: str) -> str:
    text = one_line(text)
    if len(text) >= _LONGEST:
        return text[: _LONGEST - 1] + "…"
    return text + " " if text.endswith("</r>") else text  # XlsxWriter takes <r>…</r> for XML of its own
