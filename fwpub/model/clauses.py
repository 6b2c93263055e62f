"""Prices, inputs and constants. Labels are left out of comparisons, so `==` means "prices the same"."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from fwpub.model.expressions import Formula
from fwpub.model.figures import Figure, Rounding
from fwpub.model.findings import NOWHERE, Location
from fwpub.model.periods import DayOfYear, Period
from fwpub.model.series import Status
from fwpub.model.units import Unit

Role = Literal["fuel", "cost", "market"]
BASE_SUFFIX = "_0"


@dataclass(frozen=True)
class Constant:
    figure: Figure
    status: Status = field(default="final", compare=False)
    name: str | None = field(default=None, compare=False)
    unit: str | None = field(default=None, compare=False)
    note: str | None = field(default=None, compare=False)
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Given:
    """What is taken over for one date: one figure, or one for each band."""

    figures: tuple[Figure, ...]
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Window:
    """Which observations of a series an input takes. Months count from the adjustment date."""

    series: str
    mean: tuple[int, int] | None = None
    at: int = 0
    days: tuple[str, ...] = ()  # "15" or "wed1"
    delivery: Literal["quarter", "year"] | None = None
    known_by: int | None = None
    carry_last: bool = False


@dataclass(frozen=True)
class Input:
    symbol: str
    window: Window | None = None
    formula: Formula | None = None
    given: Mapping[date, Given] = field(default_factory=dict)
    anchor: DayOfYear | None = None
    via_months: bool = False
    weights: tuple[Figure, ...] | None = None
    rounding: Rounding | None = None
    base: Figure | None = None
    base_period: tuple[Period, Period] | None = field(default=None, compare=False)  # first and last month
    roles: frozenset[Role] = field(default=frozenset(), compare=False)
    name: str | None = field(default=None, compare=False)
    note: str | None = field(default=None, compare=False)
    location: Location = field(default=NOWHERE, compare=False)
    base_location: Location = field(default=NOWHERE, compare=False)

    @property
    def base_symbol(self) -> str:
        return self.symbol + BASE_SUFFIX


@dataclass(frozen=True)
class Band:
    number: int  # from 1
    unit: Unit
    up_to: Figure | None = None
    constants: Mapping[str, Figure] = field(default_factory=dict)
    name: str | None = field(default=None, compare=False)
    billing_key: str | None = field(default=None, compare=False)
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Bands:
    mode: Literal["tier", "zone", "choice"]
    by: str  # kw, kwh or a quantity
    rows: tuple[Band, ...]


@dataclass(frozen=True)
class Price:
    symbol: str
    name: str = field(compare=False)
    unit: Unit
    adjusts: tuple[DayOfYear, ...]  # in order; empty for never
    formula: Formula
    rounding: Rounding
    initial: Formula | None = None
    given: Mapping[date, Given] = field(default_factory=dict, compare=False)
    bands: Bands | None = None
    per: str | None = field(default=None, compare=False)
    billed: bool = field(default=True, compare=False)
    roles: frozenset[Role] = field(default=frozenset(), compare=False)
    billing_key: str | None = field(default=None, compare=False)
    note: str | None = field(default=None, compare=False)
    location: Location = field(default=NOWHERE, compare=False)

    @property
    def rows(self) -> tuple[Band | None, ...]:
        """One entry for each amount that the price has: its bands, or a single None."""
        return self.bands.rows if self.bands else (None,)

    def unit_of(self, band: Band | None) -> Unit:
        return band.unit if band else self.unit


@dataclass(frozen=True)
class NamedPrice:
    """Another price, as far as a formula that names it needs to know it."""

    name: str = field(compare=False)
    unit: Unit
    roles: frozenset[Role] = field(default=frozenset(), compare=False)


@dataclass(frozen=True)
class Clause:
    """A price with just the inputs, constants and prices that it uses, directly or through others."""

    price: Price
    inputs: Mapping[str, Input]
    constants: Mapping[str, Constant]
    named: Mapping[str, NamedPrice]

    def fixed(self, symbol: str, band: Band | None = None) -> Figure | None:
        """The figure behind a band's constant, a constant or a base value; None for any other name."""
        if band is not None and symbol in band.constants:
            return band.constants[symbol]
        if symbol in self.constants:
            return self.constants[symbol].figure
        owner = self.inputs.get(symbol.removesuffix(BASE_SUFFIX)) if symbol.endswith(BASE_SUFFIX) else None
        return owner.base if owner else None
