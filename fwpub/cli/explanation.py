"""A derivation as text for the terminal."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

import click

from fwpub.cli.output import Rows, print_table, shown, status_mark
from fwpub.formula.text import as_text
from fwpub.model.derivations import Derivation, Value
from fwpub.model.differences import Correction
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.model.figures import Figure, Rounding, rounded, truncated, unrounded
from fwpub.model.language import N_, _
from fwpub.model.sheets import Quote
from fwpub.pricing.contributions.account import Account, Gap
from fwpub.pricing.contributions.fuel import how_to_reveal
from fwpub.pricing.rebased_given import how_to_restate
from fwpub.pricing.vat import vat_factor
from fwpub.statement.price.change import Change
from fwpub.statement.price.legend import Symbol
from fwpub.statement.price.prices import StatedPrice
from fwpub.statement.words.digits import MOST_PLACES, USUAL_PLACES

_GAPS: dict[Gap, str] = {
    "given": N_("The price is taken over, so there are no contributions."),
    "initial": N_("The initial price holds, so there are no contributions."),
    "advance": N_("This is an advance, so there are no contributions until the final price is known."),
    "no-old-values": N_("There are no earlier values to compare with, so there are no contributions."),
    "zero-divisor": N_("With some values old and some new the formula divides by zero, so there are no contributions."),
    "too-complex": N_("Too many names interact to split the change exactly, so there are no contributions."),
}


def print_explanation(tariff_name: str, price: StatedPrice, row: int, corrections: Sequence[Correction]) -> None:
    """`row` counts the price's bands from 0."""
    quote = price.lines[row].quote
    derivation = quote.derivation
    _print_heading(tariff_name, quote)
    for day, reason in dict.fromkeys((each.on, each.reason) for each in corrections):
        click.echo(_("Corrected on {day}: {reason}").format(day=shown(day), reason=reason))
    symbols = {(each.meaning.symbol, each.meaning.is_previous): each for each in price.working.symbols}
    for is_previous, values in ((False, derivation.values), (True, derivation.previous)):
        for name in values:
            _print_value(symbols[name, is_previous], values, derivation)
    _print_price(quote)
    _print_change(quote, price.adjustment.changes[row])


def _print_heading(tariff_name: str, quote: Quote) -> None:
    period, publication = quote.derivation.period, quote.derivation.publication
    band = ", " + _("band {number}").format(number=quote.band_number) if quote.band else ""
    click.secho(f"{tariff_name}: {quote.price.name} ({quote.price.symbol}{band})", bold=True)
    span = _("Holds from {since} to {until}.") if period.until else _("Holds from {since}.")
    sentences = [
        span.format(since=shown(period.since), until=shown(period.until)),
        _("Windows count from {day}.").format(day=shown(period.adjusted_on)),
        _("Published on {day}.").format(day=shown(publication.amounts_on)) if publication else _("Not published yet."),
    ]
    if advance := quote.derivation.settles:
        amounts = "; ".join(shown(each.amount) for each in advance.results)
        sentences.append(_("It settles the advance of {amounts}.").format(amounts=amounts))
    if mark := status_mark(quote.status):
        sentences.append(_("Status: {status}.").format(status=mark))
    click.echo(" ".join(sentences))


def _print_value(symbol: Symbol, values: Mapping[str, Value], derivation: Derivation) -> None:
    name, label, clause = symbol.meaning.symbol, symbol.meaning.name, derivation.period.clause
    value, entry = values[name], clause.inputs.get(name)
    title = f"prev({name})" if symbol.meaning.is_previous else name
    click.secho(f"\n{title} = {_text(value)}" + (f"  {label}" if label != name else ""), bold=True)
    if value.series:
        click.echo(
            "  " + _("From the series {series} ({unit}):").format(series=value.series.id, unit=value.series.unit)
        )
        _print_observations(value)
    elif symbol.origin and (equation := symbol.origin.equation):
        _print_formula(equation.formula, lambda leaf: clause.fixed(leaf.name) or values[leaf.name], value.exact)
    else:
        origins = {
            "given": _("Taken over for {day}."),
            "price": _("That price's rounded gross on {day}, without any concession.")
            if clause.price.is_gross
            else _("That price's rounded net on {day}, without any concession."),
            "period before": _("As the period before used it."),
        }
        click.echo("  " + origins[value.origin].format(day=shown(value.counted_from)))
    if entry and entry.rounding and value.origin != "period before":
        click.echo(f"  {_rounding(entry.rounding)}: {_text(value)}")


def _print_observations(value: Value) -> None:
    heading = [_("Needed for"), _("Row"), _("Until"), _("Delivery"), _("Value"), ""]
    rows: Rows = []
    for wanted, row in value.samples:
        needed_for = wanted if wanted != row.period else None
        rows.append([needed_for, row.period, row.until, row.delivery, row.figure, status_mark(row.status)])
    print_table([heading, *rows], "    ")
    if value.months:
        months = [[month, unrounded(mean), weight] for month, mean, weight in value.months]
        print_table([[_("Month"), _("Mean"), _("Weight")], *months], "    ")
    if len(value.samples) > 1:
        mean = (
            _("Weighted mean of {count} values")
            if value.months and value.months[0].weight
            else _("Mean of {count} values")
        )
        click.echo(f"  {mean.format(count=len(value.months or value.samples))}: {_exact(value.exact)}")


def _print_formula(formula: Formula, lookup: Callable[[Name | Prev], Figure | Value], exact: Fraction) -> None:
    def put_in(leaf: Number | Name | Prev) -> str:
        text = shown(leaf.figure) + "%" * leaf.percent if isinstance(leaf, Number) else _text(lookup(leaf))
        return f"({text})" if text.startswith("-") else text

    def spelt(leaf: Number | Name | Prev) -> str:
        return put_in(leaf) if isinstance(leaf, Number) else as_text(leaf)

    click.echo(f"    {as_text(formula.tree, spelt)}\n  = {as_text(formula.tree, put_in)}\n  = {_exact(exact)}")


def _print_price(quote: Quote) -> None:
    derivation, result, unit = quote.derivation, quote.result, quote.unit
    period = derivation.period
    click.secho(
        f"\n{quote.price.symbol} = {shown(quote.amount)} {unit}" + (" " + _("gross")) * quote.is_gross, bold=True
    )
    if period.formula is None:
        click.echo("  " + _("Taken over for {day}.").format(day=shown(period.since)))
    else:
        if period.is_advance:
            click.echo("  " + _("The advance, until the values for the final price exist:"))
        elif period.is_initial:
            click.echo("  " + _("The initial price, until the first adjustment:"))
        _print_formula(period.formula, lambda leaf: derivation.lookup(leaf, result), result.exact)
        click.echo(f"  {_rounding(period.price.rounding)}: {shown(result.amount)} {unit}")
    if concession := quote.concession:
        rules = {"cap": _("at most {amount}"), "minus": _("{amount} less"), "percent": _("{amount} % less")}
        rule = rules[concession.kind].format(amount=shown(concession.amount))
        line = _("Concession from {day}, {rule}").format(day=shown(concession.since), rule=rule)
        click.echo(f"  {line}: {shown(quote.amount)} {unit}" + (f" ({concession.reason})" if concession.reason else ""))
    if quote.gross is None:
        return
    factor = vat_factor(quote.vat)
    if quote.is_gross:
        line, exact = (
            _("Without {rate} % VAT: {gross} / {factor} = {exact}, rounded {net} {unit}"),
            quote.gross.value / factor,
        )
    else:
        line, exact = (
            _("With {rate} % VAT: {net} * {factor} = {exact}, rounded {gross} {unit}"),
            quote.net.value * factor,
        )
    figures = {"rate": shown(quote.vat), "net": shown(quote.net), "gross": shown(quote.gross)}
    click.echo("  " + line.format(**figures, factor=_exact(factor), exact=_exact(exact), unit=unit))


def _print_change(quote: Quote, change: Change) -> None:
    before, found, derivation = change.line.earlier, change.account or Account(), quote.derivation
    click.secho("\n" + _("Why it changed"), bold=True)
    if before:
        line = _("The gross on {day} was {net} {unit}.") if quote.is_gross else _("The net on {day} was {net} {unit}.")
        click.echo("  " + line.format(day=shown(before.until), net=shown(change.old), unit=before.unit))
    if found.gap:
        click.echo("  " + _(_GAPS[found.gap]))
        for each in derivation.period.rebased_given:
            if each.is_outdated and each.name in found.lacking:
                click.echo("  " + how_to_restate(each.name, each.day))
        return
    places = max(USUAL_PLACES, quote.net.places)
    rows: Rows = [[_("Name"), _("Old"), _("New"), _("Contribution"), ""]]
    for name, amount in found.contributions.items():
        value = derivation.values[name]
        old, new = (_exact(each, value.places or 0) for each in ((derivation.old or {})[name], value.value))
        rows.append(
            [
                name,
                old,
                new,
                rounded(amount, places),
                _("fuel") if name in found.fuel else _("partly fuel") if name in found.fuel_within else None,
            ]
        )
    rows.append([_("Sum"), None, None, rounded(found.total, places), None])
    if change.old:
        step = quote.amount.value - change.old.value
        rows.append([_("Rounding, terms, concessions"), None, None, rounded(step - found.total, places), None])
        rows.append(
            [
                _("Change of the gross") if quote.is_gross else _("Change of the net"),
                None,
                None,
                rounded(step, places),
                None,
            ]
        )
    print_table(rows, "  ")
    if change.fuel_share:
        click.echo("  " + _("Fuel share: {share} %").format(share=shown(change.fuel_share)))
    elif not found.hidden_fuel:
        click.echo("  " + _("There is no fuel share, because the sum is zero."))
    for name in found.hidden_fuel:
        line = _("There is no fuel share, because a value of {name} is taken over, and fuel is a part of it.")
        click.echo(f"  {line.format(name=name)} {how_to_reveal(name, derivation.period.clause)}")


def _rounding(rule: Rounding) -> str:
    return _("Rounded to {step}").format(step=shown(Figure(rule.step, rule.places)))


def _text(found: Figure | Value) -> str:
    return shown(found) if isinstance(found, Figure) else _exact(found.value, found.places or 0)


def _exact(value: Fraction, at_least: int = 0) -> str:
    """Cut off and not rounded, so that a value just short of a tie never looks like one."""
    cut = truncated(value, max(MOST_PLACES, at_least))
    return shown(unrounded(value, at_least)) if cut.value == value else shown(cut) + "…"
