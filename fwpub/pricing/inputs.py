"""Finds the values of a clause's inputs for one adjustment date."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from fwpub.model.clauses import Clause, Input, Window
from fwpub.model.derivations import Derivation, Missing, Outcome, Pending, Value
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding, error
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.pricing.absence import absent_given, absent_values
from fwpub.pricing.arithmetic import formula_value, given_value, series_value
from fwpub.pricing.given import counted_from, given_day
from fwpub.pricing.vat import Vat, net_and_gross
from fwpub.pricing.windows import Sampler, WindowError

PriceOn = Callable[[str, date], Outcome | None]


def final_of(outcome: Outcome) -> Outcome:
    """No formula builds on an advance: it waits for the final price."""
    if isinstance(outcome, Derivation) and outcome.period.is_advance:
        return outcome.awaited or Pending(outcome.period)
    return outcome


def named_amount(other: Derivation, clause: Clause, day: date, sampler: Sampler) -> Figure:
    """Another price as `clause` reads it: net in a net price, and gross in a gross one, at the VAT of `day`."""
    amount, price = other.results[0].amount, other.period.price
    if price.is_gross == clause.price.is_gross or not price.unit.is_money:
        return amount
    named = clause.named[price.symbol]
    percent = Vat.of(sampler.series).rate(named.vat, day, clause.price.location).percent
    return net_and_gross(amount, percent, price.is_gross, named.gross_places)[clause.price.is_gross]


@dataclass
class InputValues:
    """Collects values as they are asked for, and what stands in the way of the others."""

    clause: Clause
    adjusted_on: date
    sampler: Sampler
    known: Mapping[str, Value] = field(default_factory=dict)  # taken as they are
    values: dict[str, Value] = field(default_factory=dict)
    missing: list[Missing] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    failed: set[str] = field(default_factory=set)

    def find(self, symbol: str) -> Value | None:
        if symbol not in self.values and symbol not in self.failed:
            try:
                value = self.known.get(symbol) or self._computed(self.clause.inputs[symbol])
            except DataError as fault:
                self.findings += fault.findings
                value = None
            if value is None:
                self.failed.add(symbol)
            else:
                self.values[symbol] = value
        return self.values.get(symbol)

    def gather(self, names: Iterable[str], price_on: PriceOn, day: date) -> list[Pending]:
        """Finds the values of inputs, and of named prices as of `day`. Returns the named prices that have none yet."""
        blocked = []
        for name in names:
            if name in self.clause.inputs or name in self.known:
                self.find(name)
            elif named := self.clause.named.get(name):
                other = final_of(found) if (found := price_on(name, day)) else None
                if isinstance(other, Pending):
                    blocked.append(other)
                elif other and other.period.price.bands is None and other.period.price.unit == named.unit:
                    figure = named_amount(other, self.clause, day, self.sampler)
                    self.values[name] = Value("price", figure.value, figure.value, figure.places, other.status, day)
                else:
                    self._refuse_price(name, day)
        return blocked

    def _refuse_price(self, symbol: str, day: date) -> None:
        price = self.clause.price
        message = _('{price} needs {other} as of {day}, when it had no such value. State "initial" in the change.')
        message = message.format(price=price.symbol, other=symbol, day=day)
        self.findings.append(error("initial-missing", message, price.formula_location))
        self.failed.add(symbol)

    def _computed(self, entry: Input) -> Value | None:
        if entry.given and (day := given_day(entry, self.adjusted_on)):
            return given_value(entry, day, entry.given[day].figures[0])
        day = counted_from(entry, self.adjusted_on)
        if entry.window:
            return self._measured(entry, entry.window, day)
        if entry.formula:
            parts = [self.find(name) for name in entry.formula.names if name in self.clause.inputs]
            return formula_value(entry, entry.formula, day, self.clause, self.values) if all(parts) else None
        self.missing.append(Missing(entry.symbol, Period(day, "day")))
        raise DataError(absent_given(self.clause.price.symbol, day, entry))

    def _measured(self, entry: Input, window: Window, day: date) -> Value | None:
        series = self.sampler.series[window.series]
        try:
            samples, missing = self.sampler.select(window, day)
        except WindowError as fault:
            raise DataError(error(fault.code, f"{entry.symbol}: {fault}", fault.location or entry.location)) from None
        if not missing:
            return series_value(entry, day, series.info, samples)
        self.missing += missing
        if unreported := [each for each in missing if each.period not in series.unreadable]:
            raise DataError(absent_values(self.clause.price.symbol, self.adjusted_on, entry, series, unreported))
        return None
