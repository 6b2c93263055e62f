"""What a user asks a forecast to assume."""

from collections.abc import Iterable
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.figures import Figure, exact_places
from fwpub.model.findings import shortened, suggestion
from fwpub.model.language import _
from fwpub.model.numerals import parse_number
from fwpub.project import Project
from fwpub.statement.estimates.forecasts import Forecast
from fwpub.statement.words import german

_SIGNS = ("+", "-", "−")


class Assumption(NamedTuple):
    """What stands for a series' absent values, instead of its last one."""

    figure: Figure
    is_percent: bool = False  # the last value is raised by `figure`, and not replaced

    @property
    def text(self) -> str:
        """In German."""
        return f"{german.signed(self.figure)}{german.NBSP}%" if self.is_percent else f"= {german.figure(self.figure)}"

    def applied(self, last: Figure | None) -> Figure | None:
        if not self.is_percent:
            return self.figure
        if last is None:
            return None
        value = last.value * (100 + self.figure.value) / 100
        return Figure(value, max(last.places, exact_places(value) or 0))


def parse_assumptions(texts: Iterable[str], project: Project) -> dict[str, Assumption]:
    """From gas=140 or gas=+20%. Raises ValueError with cause and remedy."""
    known = [*project.series, *_only_given(project)]
    assumptions = {}
    for text in texts:
        name, _sign, amount = (part.strip() for part in text.partition("="))
        if not (name and amount):
            message = _('"{text}" is no assumption. Write it like gas=140 for a value, or gas=+20% for a change.')
            raise ValueError(message.format(text=shortened(text)))
        if name not in known:
            raise ValueError(
                _('There is no series "{name}".').format(name=shortened(name)) + f" {suggestion(name, known)}"
            )
        if name in assumptions:
            raise ValueError(_("There are two assumptions for {name}. Keep one.").format(name=name))
        assumptions[name] = _assumption(name, amount)
    return assumptions


def require_effect(assumptions: Iterable[str], forecasts: Iterable[Forecast]) -> None:
    """An assumption that changes nothing would pass the plain forecast off as its outcome. Raises ValueError."""
    grounds = [ground for forecast in forecasts for each in forecast.estimates for ground in each.grounds]
    for name in assumptions:
        if any(each.series == name and each.assumed for each in grounds):
            continue
        if any(each.series == name for each in grounds):
            message = _(
                "The assumption for {name} changes nothing, because all of its values that these prices use are known. "
                "Leave it out, or look further ahead with --through. A row without an end counts as known for ever."
            )
        else:
            message = _(
                "The assumption for {name} changes nothing, because none of these prices waits for a value of it. "
                "Leave it out, or name another tariff or day."
            )
        raise ValueError(message.format(name=name))


def _assumption(name: str, amount: str) -> Assumption:
    is_percent = amount.endswith("%")
    figure = parse_number(amount.removesuffix("%"))
    if is_percent != amount.startswith(_SIGNS):
        message = _('"{text}" could be a value or a change. Write {name}=140 for a value, or {name}=+20% for a change.')
        raise ValueError(message.format(text=shortened(f"{name}={amount}"), name=name))
    if is_percent and figure.value < -100:
        raise ValueError(_("{name} cannot fall by more than 100 %. Correct the assumption.").format(name=name))
    if is_percent and figure.value > limits.ASSUMED_PERCENT:
        message = _("{name} may rise by at most {limit} %. Correct the assumption.")
        raise ValueError(message.format(name=name, limit=limits.ASSUMED_PERCENT))
    return Assumption(figure, is_percent)


def _only_given(project: Project) -> list[str]:
    history = [terms for tariff in project.tariffs.values() for terms in tariff.history]
    inputs = (entry for terms in history for entry in terms.inputs.values())
    prices = (price.symbol for terms in history for price in terms.prices.values() if price.formula is None)
    return list(dict.fromkeys([*(entry.symbol for entry in inputs if not (entry.window or entry.formula)), *prices]))
