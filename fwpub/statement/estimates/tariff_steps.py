"""The steps from a tariff's inputs to its amounts, its price per kWh and a year's cost."""

from datetime import date

from fwpub.model.derivations import Derivation, Result, Value
from fwpub.model.expressions import Extreme, Formula, Name, Node, Prev, Rounded, with_replaced
from fwpub.model.figures import Figure
from fwpub.model.periods import DAY
from fwpub.model.sheets import Quote
from fwpub.pricing.concessions import of_band
from fwpub.pricing.cost.bills import Bill
from fwpub.pricing.timeline import Timeline
from fwpub.pricing.totals import UNIT, Total, cents_per_unit
from fwpub.pricing.vat import CENT_PLACES, vat_factor
from fwpub.statement.estimates.steps import NetAndGross, Steps, added, number, ratio, rounded_by
from fwpub.statement.price.legend import fixed_name, value_name
from fwpub.statement.words import clause_text, german


class TariffSteps:
    """Every result is held against the engine's."""

    def __init__(self, steps: Steps, timeline: Timeline, prefix: str = "") -> None:
        self._steps, self._timeline, self._tariff, self._prefix = steps, timeline, timeline.tariff, prefix
        self._amounts: dict[int, tuple[Result, Name]] = {}  # the result is kept, so that its id stays its own

    def quote(self, quote: Quote, day: date) -> NetAndGross:
        """With the concession of `day`, even one that lowers nothing at the present values."""
        amount, subject = self._charged(quote, day), self._subject(quote.derivation, quote.result)
        if quote.gross is None:
            return NetAndGross(self._checked(amount, quote.net), None)
        unit = german.unit(quote.unit)
        if quote.is_gross:
            net, gross = self._in_other_basis(subject, unit, amount, quote.vat, False, quote.net.places), amount
        else:
            net, gross = amount, self._in_other_basis(subject, unit, amount, quote.vat, True, quote.gross.places)
        return NetAndGross(self._checked(net, quote.net), self._checked(gross, quote.gross))

    def total(self, total: Total, day: date) -> NetAndGross:
        terms = self._tariff.terms_on(day)
        nets, grosses = [], []
        for quote in (part.quote for part in total.parts):
            cents = ratio([self._charged(quote, day), number(cents_per_unit(quote.unit, terms))])
            nets.append(ratio([cents], [_with_vat(quote.vat)]) if quote.is_gross else cents)
            grosses.append(cents if quote.is_gross else ratio([cents, _with_vat(quote.vat)]))
        subject = f"{self._prefix}Preis je kWh am {german.day(day)}"
        net, gross = (
            self._cents(subject, "netto", UNIT, added(nets)),
            self._cents(subject, "brutto", UNIT, added(grosses)),
        )
        return NetAndGross(self._checked(net, total.net), self._checked(gross, total.gross))

    def bill(self, name: str, bill: Bill, day: date) -> NetAndGross:
        subject, terms = f"{self._prefix}{name} am {german.day(day)}", self._tariff.terms_on(day)
        sums: dict[tuple[Figure, bool], list[Node]] = {}
        for line in bill.lines:
            quote = line.quote
            factors = [self._charged(quote, day), number(line.quantity), number(line.time)]
            factors += [number(line.percent.value / 100)] if line.percent else []
            euros = ratio(factors, [number(100 if quote.unit.currency == "ct" else 1)])
            season = clause_text.season(line.season) if line.season else ""
            step = self._cents(
                subject, german.joined([clause_text.label(quote.price, quote.band, terms), season], ", "), "€", euros
            )
            sums.setdefault((quote.vat, quote.is_gross), []).append(step)
        nets, grosses = [], []
        for (rate, is_gross), lines in sums.items():
            amount = self._steps.computed(subject, f"Posten mit {german.percent(rate)}", "€", added(lines), CENT_PLACES)
            other = self._in_other_basis(subject, "€", amount, rate, not is_gross, CENT_PLACES)
            nets.append(other if is_gross else amount)
            grosses.append(amount if is_gross else other)
        net = self._steps.computed(subject, "Im Jahr, netto", "€", added(nets), CENT_PLACES)
        gross = self._steps.computed(subject, "Im Jahr, brutto", "€", added(grosses), CENT_PLACES)
        return NetAndGross(self._checked(net, bill.net), self._checked(gross, bill.gross))

    def amount(self, derivation: Derivation, result: Result) -> Name:
        """What the clause gives."""
        if id(result) not in self._amounts:
            self._amounts[id(result)] = result, self._checked(self._amount(derivation, result), result.amount)
        return self._amounts[id(result)][1]

    def _amount(self, derivation: Derivation, result: Result) -> Name:
        period, steps = derivation.period, self._steps
        price, subject = period.price, self._subject(derivation, result)
        unit, places = german.unit(price.unit_of(result.band)), result.amount.places
        if period.formula and steps.follows(derivation):
            exact: Node | None = steps.computed(
                subject, "Ergebnis der Formel", unit, self._tree(period.formula, derivation, result)
            )
        else:
            exact = steps.given(derivation, result)
        if exact is None:
            return steps.figure(
                subject, "bekannter Betrag", unit, result.amount.value, places, (subject, result.amount)
            )
        return steps.computed(subject, "gerundet", unit, rounded_by(exact, price.rounding), places)

    def _charged(self, quote: Quote, day: date) -> Name:
        derivation, rule = quote.derivation, quote.derivation.period.price.rounding
        amount = self.amount(derivation, quote.result)
        held = of_band(derivation.concessions, quote.band_number)
        concession = quote.concession or next((each for each in held if each.overlaps(day, day)), None)
        if concession is None:
            return amount
        by = number(concession.amount.value)
        reduced = {
            "cap": Extreme("min", (amount, rounded_by(by, rule))),
            "minus": rounded_by(added([amount], [by]), rule),
            "percent": rounded_by(ratio([amount, added([number(100)], [by])], [number(100)]), rule),
        }[concession.kind]
        subject = self._subject(derivation, quote.result)
        return self._steps.computed(subject, "mit Nachlass", german.unit(quote.unit), reduced, rule.places)

    def _tree(self, formula: Formula, derivation: Derivation, result: Result | None, is_previous: bool = False) -> Node:
        clause, subject = derivation.period.clause, self._subject(derivation, None)

        def step(node: Node) -> Name | None:
            if isinstance(node, Prev):
                if result and result.chained_from and node.name == clause.price.symbol:
                    return self._chained(derivation, result, result.chained_from)
                return self._value(derivation, node.name, is_previous=True)
            if not isinstance(node, Name):
                return None
            if figure := clause.fixed(node.name, result.band if result else None):
                name = fixed_name(node.name, clause, self._tariff.terms_on(derivation.period.since))
                return self._steps.figure(subject, f"{name} ({node.name})", "", figure.value, figure.places)
            return self._value(derivation, node.name, is_previous)

        return with_replaced(formula.tree, step)

    def _chained(self, derivation: Derivation, result: Result, figure: Figure) -> Name:
        period = derivation.period
        before = self._followed(period.price.symbol, period.since - DAY)
        if before and (earlier := before.results[(result.band_number or 1) - 1]).amount == figure:
            return self.amount(before, earlier)
        return self._steps.figure(
            self._subject(derivation, result), "Bisheriger Preis", "", figure.value, figure.places
        )

    def _value(self, derivation: Derivation, symbol: str, is_previous: bool) -> Name:
        period, steps, subject = derivation.period, self._steps, self._subject(derivation, None)
        value, entry = (
            (derivation.previous if is_previous else derivation.values)[symbol],
            period.clause.inputs.get(symbol),
        )
        name = (
            value.series.name if value.series and not (entry and entry.name) else value_name(symbol, period.clause, {})
        )
        label, unit = (
            f"{name} ({symbol}){', bisher' if is_previous else ''}",
            clause_text.value_unit(symbol, value, period.clause),
        )
        exact: Node | None = None
        if value.origin == "period before":
            before = self._followed(period.price.symbol, period.since - DAY)
            if before and symbol in before.values and before.values[symbol].value == value.value:
                return self._value(before, symbol, is_previous=False)
        elif value.origin == "price":
            if named := self._named(derivation, symbol, value):
                return named
        elif entry and entry.formula and value.origin == "formula":
            exact = self._tree(entry.formula, derivation, None, is_previous)
        else:
            exact = steps.observed(subject, derivation, symbol, value, is_previous)
        if exact is None:
            return steps.figure(subject, label, unit, value.value, value.places)
        if entry and entry.rounding:
            exact = rounded_by(steps.computed(subject, f"{label}, ungerundet", unit, exact), entry.rounding)
        return steps.computed(subject, label, unit, exact, entry.rounding.places if entry and entry.rounding else None)

    def _named(self, derivation: Derivation, symbol: str, value: Value) -> Name | None:
        """None where that price does not follow, or is no longer what a published period has read."""
        other = self._followed(symbol, value.counted_from)
        if other is None or other.period.price.bands:
            return None
        amount, price, clause = self.amount(other, other.results[0]), other.period.price, derivation.period.clause
        if price.unit.is_money and price.is_gross != clause.price.is_gross:
            rate = self._timeline.vat.rate(clause.named[symbol].vat, value.counted_from, clause.price.location).percent
            subject, unit = self._subject(other, None), german.unit(price.unit)
            amount = self._in_other_basis(subject, unit, amount, rate, clause.price.is_gross, value.places or 0)
        return amount if self._steps.value_of(amount) == value.value else None

    def _followed(self, symbol: str, day: date) -> Derivation | None:
        other = self._timeline.on(symbol, day)
        return other if isinstance(other, Derivation) and self._steps.follows(other) else None

    def _in_other_basis(self, subject: str, unit: str, amount: Name, rate: Figure, to_gross: bool, places: int) -> Name:
        exact = ratio([amount, _with_vat(rate)]) if to_gross else ratio([amount], [_with_vat(rate)])
        label = f"brutto, mit {german.percent(rate)}" if to_gross else f"netto, ohne {german.percent(rate)}"
        return self._steps.computed(subject, f"{label} Umsatzsteuer", unit, Rounded("round", exact, places), places)

    def _cents(self, subject: str, label: str, unit: str, exact: Node) -> Name:
        return self._steps.computed(subject, label, unit, Rounded("round", exact, CENT_PLACES), CENT_PLACES)

    def _subject(self, derivation: Derivation, result: Result | None) -> str:
        period = derivation.period
        label = clause_text.label(period.price, result.band if result else None, self._tariff.terms_on(period.since))
        season = f" (Saison ab {german.day_of_year(period.clause.season)})" if period.clause.season else ""
        return f"{self._prefix}{label} ab {german.day(period.since)}{season}"

    def _checked(self, name: Name, engines: Figure) -> Name:
        if self._steps.value_of(name) != engines.value:
            raise AssertionError(f"{self._steps.steps[int(name.name)]} is not the engine's {engines}")
        return name


def _with_vat(percent: Figure) -> Node:
    return number(vat_factor(percent))
