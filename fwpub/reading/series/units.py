"""The base years and units that headings state, and whether they are a series' own."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from fwpub.model.findings import Finding, Location, error, shortened
from fwpub.model.language import _
from fwpub.model.series import SeriesInfo

_BASE_YEAR = re.compile(
    r"\b((?:19|20)[0-9]{2}) ?= ?100\b|\b(?:basis|base)(?: ?jahr| year)?:? ((?:19|20)[0-9]{2})\b", re.IGNORECASE
)
_EURO = r"(?:euros?|eur|€)"
_CURRENCIES = {  # the longer spellings first
    "1000 EUR": rf"t-?{_EURO}|k-?{_EURO}|(?:tsd\.?|tausend|thousand|1[. ,]?000) ?{_EURO}",
    "1000000 EUR": rf"m-?{_EURO}|(?:mio\.?|mill\.?|million(?:en|s)?) ?{_EURO}",
    "ct": rf"{_EURO}[- ]?(?:cents?|cts?|c)|c{_EURO}|ct{_EURO}|cents?|cts?|¢",
    "USD": r"us[- ]?(?:\$|dollars?)|usd|dollars?|\$",
    "GBP": r"gbp|£|pounds?|pfund",
    "pence": r"gbx|pence",
    "CHF": r"chf|s?fr\.(?=/)|franken",
    "Rappen": r"rappen",
    "DM": r"dm|d-mark",
    "Pfennig": r"pfennige?|pfg?",
    "kr": r"dkk|sek|nok|czk|kronen",
    "PLN": r"pln|z[lł]oty",
    "EUR": _EURO,
}
_MEASURES = {
    "kWh": r"kwh|kilowatt[- ]?(?:stunden?|hours?)",
    "MWh": r"mwh|megawatt[- ]?(?:stunden?|hours?)|1[. ,]?000 ?kwh",
    "GWh": r"gwh",
    "GJ": r"gj|gigajoule",
    "MJ": r"mj",
    "therm": r"therms?|th",
    "MMBtu": r"mmbtu",
    "t": r"(?:tonnen?|tonnes?|tons?|t|1[. ,]?000 ?kg)(?: ?co[2₂](?:e|eq)?)?|euas?",
    "kg": r"kg|kilogramm?",
    "hl": r"hl|hektoliter|100 ?(?:l|ltr|liter|litres?)",
    "l": r"l|ltr|liter|litres?",
    "m³": r"n?m[3³]|cbm|kubikmeter",
    "bbl": r"bbl|barrel",
    "kW": r"kw",
    "MW": r"mw",
}
_TIMES = {
    "h": r"h|std|stunde|hour",
    "Monat": r"monat|month|mon|mt",
    "a": r"a|jahr|year|yr|annum",
}
_START, _END = r"(?<![^\W\d_])", r"(?![^\W_])"
_SUFFIX = r"(?:[_ ]?(?:hs|ho|hi|hu|th|el))?"  # as in kWh_th
_CURRENCY = re.compile(
    "|".join(
        rf"(?:{_START}|(?=[€$£¢]))({form})(?:(?=[km]wh)|(?![^\W\d_]|-(?:raum|zone|lex)))"
        for form in _CURRENCIES.values()
    )
)
_QUANTITY = re.compile("|".join(rf"({form}){_SUFFIX}{_END}" for form in (_MEASURES | _TIMES).values()))
_MEASURE = "|".join(_MEASURES.values())
_PER = r"(?: ?/ ?| (?:je|pro|per) )"
_NEXT_PART = re.compile(rf"[.)\]]?(?:{_PER}|[ _]?[·*] ?| (?:und|für|for) |[ _-]|)\(?")
_SURE_PART = re.compile(rf"[.)\]]?{_PER}\(?((?:[0-9][0-9.,]* ?)?[^\W\d_]+[23]?)")
_PER_MEASURE = re.compile(rf"([^\s/(\[]*?)\.?(?:{_PER}|^(?:je|pro|per) )(?=(?:{_MEASURE}){_SUFFIX}{_END})")
_LONE_MEASURE = re.compile(rf"(?:^|[(\[]|\bin )(?=(?![lt]$|th$|kw$|eua)(?:{_MEASURE})(?:[)\]]|$))")
_NAMES_NO_CURRENCY = re.compile(r"|.*(?:preise?|prices?|kosten|costs?|wert|value|entgelt|umlage|[)\]])")


class StatedUnit(NamedTuple):
    """Either part may be absent, as in "Preis (€)" and "Preis je MWh". One that is unknown stands as it is spelt."""

    currency: str | None
    per: tuple[str, ...]

    def agrees_with(self, own: "StatedUnit") -> bool:
        return self.currency in (None, own.currency) and set(self.per) <= set(own.per)

    def __str__(self) -> str:
        return shortened("/".join(filter(None, (self.currency, *self.per))))


def base_years(texts: Iterable[str]) -> set[int]:
    return {int(match[1] or match[2]) for text in texts for match in _BASE_YEAR.finditer(text)}


def stated_units(texts: Iterable[str]) -> list[StatedUnit]:
    """Those of the nearest texts: it stops at the first that names both a currency and what it is for."""
    found: list[StatedUnit] = []
    for text in texts:
        found += _units_in(text[:500])
        if any(unit.currency and unit.per for unit in found):
            break
    return found


def own_unit(info: SeriesInfo) -> StatedUnit:
    return next(iter(_units_in(info.unit[:500])), StatedUnit(None, ()))


def without_unit(heading: str) -> str:
    """Leaves "preis" of "Preis in €/MWh"."""
    plain = re.sub(r" ?(?:\([^()]*\)|\[[^\[\]]*\])$", "", _plain(heading[:100]))
    match = _CURRENCY.search(plain)
    name = plain[: match.start()] if match and match.start() else plain
    return re.sub(r"(?: in ?|[ ,(\[]+)$", "", name)


def other_units(info: SeriesInfo, units: Iterable[StatedUnit]) -> list[StatedUnit]:
    own = own_unit(info)
    return [unit for unit in units if not unit.agrees_with(own)]


def unit_fault(
    info: SeriesInfo, bases: set[int], units: list[StatedUnit], place: Location, *, is_stated: bool = False
) -> Finding | None:
    """An error if the file's base year or unit is not the series'. With `is_stated`, a missing base year counts."""
    own_bases, others = base_years([info.unit]), other_units(info, units)
    found = ", ".join(f"{year}=100" for year in sorted(bases))
    if bases and own_bases and not bases & own_bases:
        message = _(
            "This file has the base {found}, and series {series} has {unit}. Values on different bases must not be "
            "mixed. Import them into a new series NEW, then move the tariffs to it with "
            '"fwpub rebase {series} NEW --from DATE", where DATE is the day of the next adjustment.'
        )
        return error("base-year-mismatch", message.format(found=found, series=info.id, unit=info.unit), place)
    if bases and own_bases:
        return None
    if not (bases or others or (own_bases and is_stated)):
        return None
    found = found or (str(others[0]) if others else _("no base year"))
    message = _(
        "This file has {found}, and series {series} has the unit {unit}. Pick other values, or correct the unit."
    )
    return error("unit-mismatch", message.format(found=found, series=info.id, unit=info.unit), place)


def _plain(text: str) -> str:
    return " ".join(text.lower().replace("\u2215", "/").replace("\u2044", "/").split())


@lru_cache(maxsize=10_000)
def _units_in(text: str) -> tuple[StatedUnit, ...]:
    plain = _plain(text)
    found = [
        StatedUnit(list(_CURRENCIES)[(match.lastindex or 1) - 1], _quantities(plain, match.end()))
        for match in _CURRENCY.finditer(plain)
    ]
    if any(unit.per for unit in found):
        return tuple(found)
    for match in _PER_MEASURE.finditer(plain):
        word = match[1]
        if match[0] in ("h/", "l/"):
            continue  # the two qualities of gas
        is_spelt_out = "/" not in match[0] and len(word) > 3  # "Lieferung je t" names no currency, "Rp. je kWh" does
        currency = None if is_spelt_out or _NAMES_NO_CURRENCY.fullmatch(word) else "ct" if word == "c" else word
        found.append(StatedUnit(currency, _quantities(plain, match.end())))
    found += (StatedUnit(None, _quantities(plain, match.end())) for match in _LONE_MEASURE.finditer(plain))
    return tuple(found)


def _quantities(plain: str, start: int) -> tuple[str, ...]:
    """What a price is for, from behind its currency: ("kW", "a") of "/kW und Jahr"."""
    found = []
    while gap := _NEXT_PART.match(plain, start):
        if known := _QUANTITY.match(plain, gap.end()):
            found.append(list(_MEASURES | _TIMES)[(known.lastindex or 1) - 1])
            start = known.end()
        elif unknown := _SURE_PART.match(plain, start):
            found.append(unknown[1])
            start = unknown.end()
        else:
            break
    return tuple(found)
