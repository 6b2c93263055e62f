"""Checks what a tariff refers to besides the names in its formulas: series and quantities."""

from collections.abc import Iterator, Mapping

from fwpub.model.clauses import Input, Price, Window
from fwpub.model.findings import Finding, error, shortened, suggestion
from fwpub.model.keys import key_values, keys_of
from fwpub.model.language import _
from fwpub.model.series import Kind, Series
from fwpub.model.tariffs import Terms

_KINDS_FOR_KEY: dict[str, tuple[Kind, ...]] = {
    "mean": ("monthly", "quarterly", "yearly", "daily"),
    "days": ("daily",),
    "delivery": ("daily",),
    "via": ("daily",),
    "weights": ("monthly", "daily"),
    "known_by": ("step",),
    "missing": ("monthly", "quarterly", "yearly"),
}


def series_faults(entry: Input, window: Window, known: Mapping[str, Series | None]) -> Iterator[Finding]:
    """`known` has None for a series whose files are unreadable."""
    if window.series not in known:
        message = _('{input}: there is no series "{series}" in data/series. {hint}')
        hint = suggestion(window.series, known)
        yield error(
            "unknown-series", message.format(input=entry.symbol, series=window.series, hint=hint), entry.location
        )
    elif series := known[window.series]:
        for message in _misfits(entry, window, series):
            yield error("key-does-not-apply", f"{entry.symbol}: {message}", entry.location)


def _misfits(entry: Input, window: Window, series: Series) -> Iterator[str]:
    kind = series.info.kind
    values = key_values(entry)
    used = {key.name for key in keys_of(Input) if values[key.name] != key.default}
    for key, kinds in _KINDS_FOR_KEY.items():
        if key in used and kind not in kinds:
            message = _('"{key}" is for series of the kind {kinds}, and {series} is {kind}. Remove the key.')
            yield message.format(key=key, kinds=", ".join(kinds), series=window.series, kind=kind)
    if kind != "daily":
        return
    if window.mean is None:
        yield _('The daily series {series} needs a window. Write "mean" instead of "at".').format(series=window.series)
    if series.has_deliveries and window.delivery is None:
        message = _('{series} has prices for several deliveries. Add "delivery" with month, quarter, season or year.')
        yield message.format(series=window.series)
    if series.observations and not series.has_deliveries and window.delivery:
        message = _('{series} has no deliveries. Remove "delivery", or add that column to the series.')
        yield message.format(series=window.series)


def quantity_faults(price: Price, terms: Terms) -> Iterator[Finding]:
    wanted = [(price.per, list(terms.quantities))]
    wanted += ((each.by, ["kw", "kwh", *terms.quantities]) for each in (price.bands, price.factor) if each)
    for name, known in wanted:
        if name is not None and name not in known:
            message = _('{price}: "{name}" is not among the tariff\'s "quantities". {hint}')
            message = message.format(price=price.symbol, name=shortened(name), hint=suggestion(name, known))
            yield error("unknown-quantity", message, price.location)
    if price.billed and terms.kwh_per_tonne is None and any(price.unit_of(band).per == "t" for band in price.rows):
        message = _('{price} is in EUR/t. Add "kwh_per_tonne" to the tariff.').format(price=price.symbol)
        yield error("missing-key", message, price.location)


def network_faults(terms: Terms, networks: Mapping[str, object]) -> Iterator[str]:
    if terms.network is not None and terms.network not in networks:
        message = _('There is no network "{network}" in data/utility.yaml. {hint}')
        yield message.format(network=terms.network, hint=suggestion(terms.network, networks))
