"""Where a series comes from, and what its licence asks to be said."""

from collections.abc import Iterable
from functools import lru_cache

from fwpub.model.derivations import Derivation, Outcome
from fwpub.model.immutable import immutable
from fwpub.model.series import SeriesInfo
from fwpub.statement.letterhead import web_link
from fwpub.statement.words import german

OWN_CALCULATION = "Mittelwerte und Preise: eigene Berechnung."


@immutable(eq=False)
class Credit:
    """A series as outputs name it. Texts are empty where there is nothing to say."""

    info: SeriesInfo
    name: str
    unit: str
    publisher: str
    identifier: str  # what finds the series at its publisher
    reference: str  # both of these together
    url: str | None  # a web address, or a file of the site
    licence: str
    licence_url: str | None

    @property
    def line(self) -> str:
        """With the addresses written out, for formats that have no links."""
        return german.joined([self._with_address(self.reference), self.licence_line], "; ")

    @property
    def licence_line(self) -> str:
        address = f" ({self.licence_url})" if self.licence_url else ""
        return self.licence and f"Lizenz: {self.licence}{address}"

    @property
    def data_set(self) -> str:
        source = self.info.source
        return self._with_address(f"Tabelle {source.table}" if source.table else source.code or "")

    def _with_address(self, name: str) -> str:
        return f"{name} ({self.url})".lstrip() if web_link(self.url) else name


@lru_cache(maxsize=4096)
def credit(info: SeriesInfo) -> Credit:
    source = info.source
    identifier = german.joined([source.table and f"Tabelle {source.table}", source.code, *source.column], ", ")
    return Credit(
        info=info,
        name=info.name,
        unit=german.unit(info.unit),
        publisher=source.publisher or "",
        identifier=identifier,
        reference=german.joined([source.publisher, identifier], ", "),
        url=source.url,
        licence=source.licence or "",
        licence_url=source.licence_url,
    )


def credits_of(outcomes: Iterable[Outcome]) -> tuple[Credit, ...]:
    """Each series that went into these prices, once."""
    used = {
        value.series.id: value.series
        for outcome in outcomes
        if isinstance(outcome, Derivation)
        for values in (outcome.values, outcome.previous)
        for value in values.values()
        if value.series
    }
    return tuple(map(credit, used.values()))


def licence_credit(credits: Iterable[Credit]) -> str:
    """What a download of prices owes to the licences of the data behind them. Each provider stands once."""
    data_sets: dict[tuple[str, str], set[str]] = {}
    for each in credits:
        if each.licence:
            data_sets.setdefault((each.publisher, each.licence_line), set()).add(each.data_set)
    sentences = [
        f"Datenquelle: {german.joined([publisher, *sorted(names)], ', ')}; {licence}."
        for (publisher, licence), names in sorted(data_sets.items())
    ]
    return " ".join([*sentences, OWN_CALCULATION]) if sentences else ""
