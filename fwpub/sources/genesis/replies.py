"""What GENESIS-Online sends in place of a table."""

import json
from typing import NamedTuple

from fwpub.model.findings import shortened
from fwpub.model.language import N_, _

BUSY, TOO_LARGE, NOTHING_MATCHES = 6, 98, 104
NOT_AUTHORISED = (2, 15)

_CHECK_TOKEN = N_("Check the token in FWPUB_GENESIS_TOKEN.")
_REMEDIES = {
    **dict.fromkeys(NOT_AUTHORISED, _CHECK_TOKEN),
    BUSY: N_("Too many requests run at once. Try again later."),
    90: N_("Check the table's number."),
    TOO_LARGE: N_("Ask for fewer values: one code, or fewer years."),
    99: N_("The table is still being prepared. Download it when it is ready."),
    NOTHING_MATCHES: N_("Check the table, the variable and the code."),
}


class Refusal(NamedTuple):
    code: int
    content: str

    def __str__(self) -> str:
        remedy = _REMEDIES.get(self.code, N_("Try again later, or look the table up on the website."))
        return _('GENESIS-Online sent no table, but the message {code}: "{content}" {remedy}').format(
            code=self.code, content=shortened(self.content, 400), remedy=_(remedy)
        )


def read_refusal(text: str) -> Refusal | None:
    """Only the code counts: `Type` depends on the language, and does not always admit a failure."""
    try:
        reply = json.loads(text)
        status = reply.get("Status", reply)
        return Refusal(int(str(status["Code"])[:10]), str(status.get("Content", "")))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None


def is_web_page(text: str) -> bool:
    return text.lstrip()[:20].lower().startswith(("<!doctype", "<html", "<?xml", "<head", "<body", "<!--"))
