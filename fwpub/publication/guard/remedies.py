"""The commands that messages recommend: as narrow as will do, and whole, so that they run as printed."""

from collections.abc import Iterable
from datetime import date
from typing import Literal

from fwpub.model.language import _

# Customers read the reason, so it is German. One word needs no quotes in any shell.
Reason = Literal["Berichtigung", "Nachtrag", "Umsatzsteuer", "Indexrevision", "Irrtum"]


def correct_command(
    tariff: str, day: date, reason: Reason, prices: Iterable[str] = (), fees: bool = False, billing: bool = False
) -> str:
    flags = [*(f"--price {symbol}" for symbol in dict.fromkeys(prices)), *["--fees"] * fees, *["--billing"] * billing]
    return " ".join(["fwpub correct", tariff, "--from", str(day), *flags, "--reason", reason])


def keep_command(tariff: str) -> str:
    return f"fwpub keep {tariff} --reason Indexrevision"


def withdraw_command(tariff: str) -> str:
    return f"fwpub withdraw {tariff} --reason Irrtum"


def own_words() -> str:
    return _("Customers read the reason, so put it in your own words.")
