"""The pieces of HTML that many pages of a tariff share. Each is rendered once."""

from collections.abc import Sequence

from markupsafe import Markup

from fwpub.formula import mathml
from fwpub.site import formulas
from fwpub.site.context import Site
from fwpub.site.rendering import macros
from fwpub.statement.memo import Memo
from fwpub.statement.price.legend import Meaning, Symbol
from fwpub.statement.price.origins import Observations
from fwpub.statement.price.prices import StatedPrice
from fwpub.statement.sections.fees import Fees
from fwpub.statement.words.digits import Equation


class Fragments:
    """The templates call back into this. `across_tariffs` keeps what other tariffs can use too."""

    def __init__(self, site: Site, across_tariffs: Memo) -> None:
        self._site, self._across_tariffs, self._memo = site, across_tariffs, Memo()
        self._symbols = macros("partials/symbols.html")
        self._derivation = macros("partials/derivation.html")

    def derivation(self, price: StatedPrice) -> Markup:
        return self._memo.get(price, "", lambda: self._derivation.derivation(self, price))

    def sources(self, symbols: Sequence[Symbol]) -> Markup:
        meanings = tuple(symbol.meaning for symbol in symbols)
        return self._memo.get(self._site, meanings, lambda: self._derivation.headed_sources(self._site, symbols))

    def fees(self, fees: Fees) -> Markup:
        return self._memo.get(fees, "", lambda: macros("partials/prices.html").fees(fees))

    def meaning(self, meaning: Meaning) -> Markup:
        return self._memo.get(meaning, "", lambda: self._symbols.about(self._site, self, meaning))

    def observations(self, observed: Observations) -> Markup:
        return self._across_tariffs.get(observed, "", lambda: self._symbols.observations(self._site, observed))

    def equation(self, equation: Equation) -> Markup:
        name, formula, is_previous, figures = equation
        if figures is None:
            return self._memo.get(formula, name, lambda: formulas.with_symbols(name, formula))
        layout, leaves = self._memo.get(
            formula, (name, is_previous), lambda: formulas.with_gaps(name, formula, is_previous)
        )
        return Markup(layout.format(*[mathml.numeral(figures[leaf]) for leaf in leaves]))
