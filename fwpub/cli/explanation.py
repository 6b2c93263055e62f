"""A derivation as text for the terminal."""

from collections.abc import Callable, Mapping
from fractions import Fraction

import click

from fwpub.cli.output import Rows, print_table, shown, status_mark
from fwpub.formula.text import as_text
from fwpub.model.derivations import Derivation, Value
from fwpub.model.expressions import Formula, Name, Number, Prev
from fwpub.model.figures import Figure, Rounding, rounded, truncated, unrounded
from fwpub.model.language import N_, _
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Terms
from fwpub.pricing.contributions.account import Account, Gap
from fwpub.pricing.vat import vat_factor

_PLACES = 8
_GAPS: dict[Gap, str] = {
    "given": N_("The price is taken over, so there are no contributions."),
    "initial": N_("The initial price holds, so there are no contributions."),
    "no-old-values": N_("There are no earlier values to compare with, so there are no contributions."),
    "zero-divisor": N_("With some values old and some new the formula divides by zero, so there are no contributions."),
    "too-complex": N_("Too many names interact to split the change exactly, so there are no contributions."),
}


def print_explanation(terms: Terms, quote: Quote, before: Quote | None, found: Account) -> None:
    derivation = quote.derivation
    _print_heading(terms, quote)
    for name in derivation.values:
        _print_value(name, derivation.values, derivation, name)
    for name in derivation.previous:
        _print_value(name, derivation.previous, derivation, f"prev({name})")
    _print_price(quote)
    _print_change(quote, before, found)


def _print_heading(terms: Terms, quote: Quote) -> None:
    period, publication = quote.derivation.period, quote.derivation.publication
    band = ", " + _("band {number}").format(number=quote.band_number) if quote.band else ""
    click.secho(f"{terms.name}: {quote.price.name} ({quote.price.symbol}{band})", bold=True)
    span = _("Holds from {since} to {until}.") if period.until else _("Holds from {since}.")
    sentences = [
        span.format(since=shown(period.since), until=shown(period.until)),
        _("Windows count from {day}.").format(day=shown(period.adjusted_on)),
        _("Published on {day}.").format(day=shown(publication.on)) if publication else _("Not published yet."),
    ]
    if mark := status_mark(quote.status):
        sentences.append(_("Status: {status}.").format(status=mark))
    click.echo(" ".join(sentences))
    for correction in publication.corrections if publication else ():
        click.echo(_("Corrected on {day}: {reason}").format(day=shown(correction.on), reason=correction.reason))


def _print_value(name: str, values: Mapping[str, Value], derivation: Derivation, title: str) -> None:
    value, clause = values[name], derivation.period.clause
    entry = clause.inputs.get(name)
    label = (entry.name or (value.series and value.series.name)) if entry else clause.named[name].name
    click.secho(f"\n{title} = {_text(value)}" + (f"  {label}" if label else ""), bold=True)
    if value.series:
        click.echo(
            "  " + _("From the series {series} ({unit}):").format(series=value.series.id, unit=value.series.unit)
        )
        _print_observations(value)
    elif entry and entry.formula and value.origin == "formula":
        _print_formula(entry.formula, lambda leaf: clause.fixed(leaf.name) or values[leaf.name], value.exact)
    else:
        origins = {
            "given": _("Taken over for {day}."),
            "price": _("That price's rounded net on {day}, without any concession."),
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
    click.secho(f"\n{quote.price.symbol} = {shown(quote.net)} {unit}", bold=True)
    if period.formula is None:
        click.echo("  " + _("Taken over for {day}.").format(day=shown(period.since)))
    else:
        if period.is_initial:
            click.echo("  " + _("The initial price, until the first adjustment:"))
        _print_formula(period.formula, lambda leaf: derivation.lookup(leaf, result), result.exact)
        click.echo(f"  {_rounding(period.price.rounding)}: {shown(result.net)} {unit}")
    if concession := quote.concession:
        rules = {"cap": _("at most {amount}"), "minus": _("{amount} less"), "percent": _("{amount} % less")}
        rule = rules[concession.kind].format(amount=shown(concession.amount))
        line = _("Concession from {day}, {rule}").format(day=shown(concession.since), rule=rule)
        click.echo(f"  {line}: {shown(quote.net)} {unit}" + (f" ({concession.reason})" if concession.reason else ""))
    factor = vat_factor(quote.vat)
    line = _("With {rate} % VAT: {net} * {factor} = {exact}, rounded {gross} {unit}")
    exact, gross = _exact(quote.net.value * factor), shown(quote.gross)
    click.echo(
        "  "
        + line.format(
            rate=shown(quote.vat), net=shown(quote.net), factor=_exact(factor), exact=exact, gross=gross, unit=unit
        )
    )


def _print_change(quote: Quote, before: Quote | None, found: Account) -> None:
    click.secho("\n" + _("Why it changed"), bold=True)
    if before:
        line = _("The net on {day} was {net} {unit}.")
        click.echo("  " + line.format(day=shown(before.until), net=shown(before.net), unit=before.unit))
    if found.gap:
        click.echo("  " + _(_GAPS[found.gap]))
        return
    derivation, places = quote.derivation, max(6, quote.net.places)
    rows: Rows = [[_("Name"), _("Old"), _("New"), _("Contribution"), ""]]
    for name, amount in found.contributions.items():
        value = derivation.values[name]
        old, new = (_exact(each, value.places or 0) for each in ((derivation.old or {})[name], value.value))
        rows.append([name, old, new, rounded(amount, places), _("fuel") if name in found.fuel else None])
    rows.append([_("Sum"), None, None, rounded(found.total, places), None])
    if before and before.unit == quote.unit:
        change = quote.net.value - before.net.value
        rows.append([_("Rounding, terms, concessions"), None, None, rounded(change - found.total, places), None])
        rows.append([_("Change of the net"), None, None, rounded(change, places), None])
    print_table(rows, "  ")
    share = found.fuel_share
    line = _("Fuel share: {share} %") if share else _("There is no fuel share, because the sum is zero.")
    click.echo("  " + line.format(share=shown(share)))


def _rounding(rule: Rounding) -> str:
    return _("Rounded to {step}").format(step=shown(Figure(rule.step, rule.places)))


def _text(found: Figure | Value) -> str:
    return shown(found) if isinstance(found, Figure) else _exact(found.value, found.places or 0)


def _exact(value: Fraction, at_least: int = 0) -> str:
    """Cut off and not rounded, so that a value just short of a tie never looks like one."""
    cut = truncated(value, max(_PLACES, at_least))
    return shown(unrounded(value, at_least)) if cut.value == value else shown(cut) + "…"
