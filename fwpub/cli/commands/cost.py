"""`fwpub cost`: what a customer pays for a year, or for any span."""

from collections.abc import Callable, Iterable
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

import click

from fwpub.cli.bill import print_bill
from fwpub.cli.options import as_date, json_option, on_option, parse_amount, parsed_by
from fwpub.cli.output import findings_json, print_findings, print_json
from fwpub.cli.selection import known_tariffs, unknown
from fwpub.cli.translated import subcommand
from fwpub.model.figures import unrounded
from fwpub.model.findings import shortened, stop_on_errors
from fwpub.model.language import N_, _
from fwpub.model.periods import parse_date
from fwpub.model.tariffs import Tariff
from fwpub.pricing.cost.bills import Bill, cost_of_span, cost_of_year
from fwpub.pricing.cost.usage import Span, Split, Usage, UsageError
from fwpub.project import load_project

K = TypeVar("K")
V = TypeVar("V")


def _amount(text: str) -> Fraction:
    return parse_amount(text).value


def _row(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise ValueError(_('"{text}" is not the number of a row. Rows count from 1.').format(text=shortened(text)))
    return int(text)


def _pairs(
    key: Callable[[str], K], value: Callable[[str], V]
) -> Callable[[click.Context, click.Option, Iterable[str]], dict[K, V]]:
    def callback(context: click.Context, option: click.Option, texts: Iterable[str]) -> dict[K, V]:
        pairs: dict[K, V] = {}
        for text in texts:
            left, sign, right = (part.strip() for part in text.partition("="))
            try:
                if not sign:
                    raise ValueError(_('Write "{text}" as {form}.').format(text=shortened(text), form=option.metavar))
                if pairs.setdefault(key(left), value(right)) != value(right):
                    raise ValueError(_("{name} is stated twice. Keep one.").format(name=shortened(left)))
            except ValueError as fault:
                raise click.BadParameter(str(fault)) from None
        return pairs

    return callback


@subcommand("cost", N_("Shows what a customer pays: for a year at today's prices, or for a span of days."))
@click.argument("tariff")
@click.option("--kw", required=True, metavar="N", callback=parsed_by(_amount), help=N_("The contracted load."))
@click.option(
    "--kwh", required=True, metavar="N", callback=parsed_by(_amount), help=N_("The consumption in the year or span.")
)
@click.option("--from", "since", metavar="DATE", callback=as_date, help=N_("The span's first day."))
@click.option("--to", "until", metavar="DATE", callback=as_date, help=N_("The span's last day."))
@click.option(
    "--split",
    type=click.Choice(["degree-days", "days"]),
    default="degree-days",
    help=N_("How consumption is spread over the span. By default by degree days."),
)
@click.option(
    "--reading",
    "readings",
    multiple=True,
    metavar="DATE=KWH",
    callback=_pairs(parse_date, _amount),
    help=N_("The kWh used from the span's start to the end of that day. May be repeated."),
)
@click.option(
    "--band",
    "choices",
    multiple=True,
    metavar="PRICE=N",
    callback=_pairs(str, _row),
    help=N_("The customer's row, as counted on the first day. By default the first. May be repeated."),
)
@click.option(
    "--quantity",
    "quantities",
    multiple=True,
    metavar="NAME=N",
    callback=_pairs(str, _amount),
    help=N_("What the tariff bills besides kW and kWh. May be repeated."),
)
@on_option
@json_option
@click.pass_obj
def command(
    root: Path,
    tariff: str,
    kw: Fraction,
    kwh: Fraction,
    since: date | None,
    until: date | None,
    split: Split,
    readings: dict[date, Fraction],
    choices: dict[str, int],
    quantities: dict[str, Fraction],
    on: date | None,
    as_json: bool,
) -> None:
    span = Span(since, until, split, readings) if since and until else None
    if span is None and (since or until or readings):
        raise click.UsageError(_("A span needs both --from and --to, and --reading needs a span."))
    project = load_project(root, on)
    known_tariffs(project, [tariff])
    project.require_sound()
    usage = Usage(kw, kwh, quantities, choices)
    _check_names(project.require_tariff(tariff), usage)
    timeline = project.timeline(tariff, until)
    stop_on_errors(timeline.findings)
    try:
        bill = cost_of_span(timeline, usage, span) if span else cost_of_year(timeline, usage, project.today)
    except UsageError as fault:
        raise click.UsageError(str(fault)) from None
    warnings = project.holdback.warnings(timeline, since or project.today, until)
    print_findings(warnings)
    if as_json:
        print_json({**_as_json(bill), "findings": findings_json(warnings)})
    else:
        print_bill(bill, timeline.tariff, span, project.today)


def _check_names(tariff: Tariff, usage: Usage) -> None:
    """A misspelt name would otherwise be ignored, and the first row billed."""
    quantities = dict.fromkeys(name for terms in tariff.history for name in terms.quantities)
    prices = (price for terms in tariff.history for price in terms.prices.values())
    choices = dict.fromkeys(price.symbol for price in prices if price.bands and price.bands.mode == "choice")
    for names, known, message in (
        (usage.quantities, quantities, _('The tariff has no quantity "{name}".')),
        (usage.choices, choices, _('The tariff has no price "{name}" whose row the customer chooses.')),
    ):
        for name in names:
            if not known:
                raise click.UsageError(message.format(name=shortened(name)) + " " + _("Leave that option out."))
            if name not in known:
                raise unknown(message, name, known)


def _as_json(bill: Bill) -> dict[str, object]:
    lines = [
        {
            "price": line.quote.price.symbol,
            "band": line.quote.band_number,
            "from": line.since,
            "to": line.until,
            "net": line.net,
            "vat": line.quote.vat,
            **({"gross": line.amount} if line.quote.is_gross else {}),
            **({"percent": line.percent} if line.percent else {}),
            **({"season": str(line.season.start)} if line.season else {}),
        }
        for line in bill.lines
    ]
    sums = {"net": bill.net, "vat": bill.vat, "gross": bill.gross, "ct_per_kwh": bill.ct_per_kwh}
    return {"lines": lines, **sums, **({"billed_kwh": unrounded(bill.minimum_kwh, 0)} if bill.minimum_kwh else {})}
