"""What the rules look at."""

from collections.abc import Mapping
from datetime import date
from fractions import Fraction
from functools import cached_property

from fwpub.checks.dependencies import clauses_of
from fwpub.checks.plausibility import implausible_values
from fwpub.model.clauses import Clause
from fwpub.model.derivations import Derivation
from fwpub.model.findings import CLAUSE_FOLDER, DataError, Finding, Location, errors_in
from fwpub.model.immutable import immutable
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff, Terms
from fwpub.model.utility import Utility
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.totals import per_kwh
from fwpub.pricing.windows import Sampler
from fwpub.reading.own_files import OwnFiles

_SURCHARGE_SHARE = Fraction(1, 3)


@immutable(eq=False)
class Scope:
    """A project as it was read."""

    today: date
    utility: Utility
    tariffs: Mapping[str, Tariff]
    sampler: Sampler
    own_files: OwnFiles
    findings: tuple[Finding, ...]
    known_by: date = date.max  # values for later days are from the future
    clauses: tuple[str, ...] = ()  # the ids of the clause files

    @property
    def series(self) -> Mapping[str, Series]:
        return self.sampler.series

    @cached_property
    def faulty_files(self) -> set[str]:
        return {finding.location.file for finding in errors_in(self.findings)}

    @cached_property
    def tariffs_are_whole(self) -> bool:
        """Whether every tariff and price was read. Reading drops those that have errors."""
        return self.series_are_whole and not any(
            file.startswith(("data/tariffs/", CLAUSE_FOLDER)) for file in self.faulty_files
        )

    @cached_property
    def series_are_whole(self) -> bool:
        files = (file.removeprefix("data/series/") for file in self.faulty_files if file.startswith("data/series/"))
        return all(file.rpartition(".")[0] in self.series for file in files)

    @cached_property
    def implausible_rows(self) -> set[tuple[str | None, str | None]]:
        """The series id and the period of each value that draws the warning implausible-value."""
        found = (finding for series in self.series.values() if series.file for finding in implausible_values(series))
        return {(finding.subject, finding.period) for finding in found}

    def open_terms(self, tariff: Tariff) -> list[Terms]:
        """The terms that hold today or will hold. An ended tariff has none."""
        if tariff.valid_until is not None and tariff.valid_until < self.today:
            return []
        return [terms for terms in tariff.lasting_terms if terms.since >= tariff.terms_on(self.today).since]

    def consumer_terms(self, tariff: Tariff) -> list[Terms]:
        """Those open terms that the AVBFernwärmeV covers."""
        return [terms for terms in self.open_terms(tariff) if terms.audience == "consumers"]

    def serves_consumers(self, network: str | None = None) -> bool:
        """Whether consumers are supplied, which is assumed without tariffs. A tariff with no network counts for all."""
        for audiences in self._audiences:
            if found := {audience for name, audience in audiences if network is None or name in (None, network)}:
                return "consumers" in found
        return True

    @cached_property
    def _audiences(self) -> list[set[tuple[str | None, str]]]:
        """Pairs of network and audience: first those of the open terms, then those of each tariff's last terms."""
        present = [terms for tariff in self.tariffs.values() for terms in self.open_terms(tariff)]
        last = [tariff.history[-1] for tariff in self.tariffs.values()]
        return [{(terms.network, terms.audience) for terms in versions} for versions in (present, last)]


@immutable(eq=False)
class TariffScope:
    """One tariff with all its periods."""

    project: Scope
    timeline: Timeline

    @property
    def tariff(self) -> Tariff:
        return self.timeline.tariff

    @cached_property
    def clauses(self) -> dict[Terms, dict[str, Clause]]:
        return {terms: clauses_of(terms) for terms in self.tariff.lasting_terms}

    @cached_property
    def consumer_terms(self) -> list[Terms]:
        return self.project.consumer_terms(self.tariff)

    @cached_property
    def surcharges(self) -> set[str]:
        """Prices per kWh that are small beside the working price, such as an emission price or a levy."""
        found: set[str] = set()
        for terms in self.clauses:
            sizes = {symbol: self._sizes.get(symbol) for symbol, price in terms.prices.items() if price.bills_energy}
            largest = max(filter(None, sizes.values()), default=Fraction(0))
            found |= {name for name, size in sizes.items() if size is not None and size < largest * _SURCHARGE_SHARE}
        return found

    def warning(self, code: str, message: str, location: Location, day: date | None = None) -> Finding:
        return Finding("warning", code, message, location, self.tariff.id, str(day) if day else None)

    @cached_property
    def _sizes(self) -> dict[str, Fraction]:
        """The usual amount of each price for energy in ct/kWh: the median, which no single slip moves."""
        sizes = {}
        for symbol, outcomes in self.timeline.outcomes.items():
            known = [each for each in outcomes if isinstance(each, Derivation) and each.period.price.bills_energy]
            if not known:
                continue
            day = sorted(known, key=lambda each: each.results[0].amount.value)[len(known) // 2].period.since
            try:
                quotes = [quote for quote in self.timeline.quotes(symbol, day) if quote.unit.is_energy]
            except DataError:
                continue  # no VAT rate for that day, which is reported
            sizes[symbol] = max(abs(per_kwh(quote, self.tariff.terms_on(day))) for quote in quotes)
        return sizes
