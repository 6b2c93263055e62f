"""Renders the derivations of one tariff. What its periods share is rendered once."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from markupsafe import Markup

from fwpub.formula import mathml
from fwpub.model.derivations import Result, Value
from fwpub.model.expressions import Formula
from fwpub.model.sheets import Quote, Sheet
from fwpub.site import formulas
from fwpub.site.context import Site
from fwpub.site.rendering import macros
from fwpub.statement import steps
from fwpub.statement.legend import Entry, explained

T = TypeVar("T")
_MOST_KEPT = 20_000


class Memo:
    """Remembers by an object's identity, since hashing exact numbers costs more than printing them."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[object, Any]] = {}

    def get(self, subject: object, variant: Hashable, make: Callable[[], T]) -> T:
        key = (id(subject), variant)
        if key not in self._known:
            if len(self._known) >= _MOST_KEPT:
                self._known.clear()
            self._known[key] = (subject, make())  # holding the subject keeps its id from being used again
        found: T = self._known[key][1]
        return found


class Derivations:
    """The templates call back into this for each piece that may already exist."""

    def __init__(self, site: Site, observations: Memo) -> None:
        self._site = site
        self._observations = observations  # shared by all tariffs, as the samples of a window are
        self._memo = Memo()
        self._symbols = macros("partials/symbols.html")

    def section(self, quotes: list[Quote], sheet: Sheet) -> Markup:
        derivation = quotes[0].derivation

        def render() -> Any:
            values = explained(derivation, sheet.terms, self._site.project.series)
            template = macros("partials/derivation.html")
            return template.derivation(self, quotes, sheet.terms, steps.steps(derivation), values)

        return Markup(self._memo.get(derivation, (sheet.terms, *(quote.since for quote in quotes)), render))

    def fees(self, sheet: Sheet) -> Markup:
        rates = tuple(str(quote.vat) for quote in sheet.fees)
        render = macros("partials/prices.html").fees
        return Markup(self._memo.get(sheet.fee_list, (sheet.terms, rates), lambda: render(sheet)))

    def about(self, entry: Entry) -> Markup:
        """All that the legend says of a symbol, but for its value and its window."""
        variant = (entry.symbol, entry.is_previous, entry.rule, entry.base, entry.note, entry.rows, entry.roles)
        subject = entry.formula or entry.series
        return Markup(self._memo.get(subject, variant, lambda: self._symbols.about(self._site, entry)))

    def observations(self, value: Value) -> tuple[steps.Working, Markup]:
        def render() -> tuple[steps.Working, Markup]:
            working = steps.working(value)
            return working, self._symbols.observations(self._site, working)

        return render() if value.months else self._observations.get(value.samples, id(value.series), render)

    def with_symbols(self, name: str, formula: Formula) -> Markup:
        return self._memo.get(formula, ("symbols", name), lambda: formulas.with_symbols(name, formula))

    def with_figures(self, name: str, formula: Formula, shown: steps.Steps, result: Result, earlier: bool) -> Markup:
        layout, leaves = self._memo.get(formula, (name, earlier), lambda: formulas.with_gaps(name, formula, earlier))
        return Markup(layout.format(*(mathml.numeral(shown.put_in(leaf, result, earlier)) for leaf in leaves)))
