"""What `import` and `fetch` report: the rows that came in, and the prices that follow from them."""

from collections.abc import Sequence

import click

from fwpub.cli.output import findings_json, print_findings, print_json, print_table, remarks, shown
from fwpub.cli.price_changes import change_json, change_table, rate_table
from fwpub.model.findings import Finding, in_order
from fwpub.model.language import _
from fwpub.model.series import Observation
from fwpub.operations.diff.prices import PriceChange
from fwpub.operations.imports.effects import Effects
from fwpub.operations.imports.files import ImportPlan, Receipt
from fwpub.reading.series.steps import OPEN
from fwpub.sources.merging import SeriesChange
from fwpub.sources.passed_over import by_reason, in_words

_LISTED_ADDITIONS = 12


def print_import(
    plan: ImportPlan, effects: Effects, faults: Sequence[Finding] = (), *, dry_run: bool, as_json: bool
) -> None:
    findings = in_order([*faults, *effects.findings])
    if as_json:
        prices = None if effects.prices is None else [change_json(change) for change in effects.prices]
        series = [_series_json(change) for change in plan.changes]
        vat = [change._asdict() for change in effects.rates]
        forms = {"forms": {"done": plan.receipt.done, "clauses": plan.receipt.clauses}} if plan.receipt else {}
        account = {
            "passed_over": [each for change in plan.changes for each in _passed_over_json(change)],
            "remembered": [change.series for change in plan.changes if change.remembered],
        }
        print_json(
            {"series": series, **account, "prices": prices, "vat": vat, **forms, "findings": findings_json(findings)}
        )
    else:
        for change in plan.changes:
            _print_series(change)
        if plan.receipt:
            _print_receipt(plan.receipt)
        if plan.series or (plan.receipt and effects.prices):
            _print_prices(effects)
        if dry_run:
            click.echo(_("This was a dry run: nothing was written."))
    print_findings(findings)


def _print_receipt(receipt: Receipt) -> None:
    for sentence in receipt.done:
        click.echo(sentence)
    for heading, sentences in receipt.clauses.items():
        click.secho(f"\n{heading}", bold=True)
        click.echo("\n".join(f"  {sentence}" for sentence in sentences))


def _series_json(change: SeriesChange) -> dict[str, object]:
    def row_json(row: Observation) -> dict[str, object]:
        delivery = row.delivery and str(row.delivery)
        return {"period": str(row.period), "delivery": delivery, "value": row.figure, "status": row.status}

    changed = [row_json(new) | {"old_value": old.figure, "old_status": old.status} for old, new in change.changed]
    return {"series": change.series, "added": list(map(row_json, change.added)), "changed": changed}


def _passed_over_json(change: SeriesChange) -> list[dict[str, object]]:
    reasons = by_reason(change.passed_over).items()
    return [{"series": change.series, "reason": reason, "count": len(places)} for reason, places in reasons]


def _print_series(change: SeriesChange) -> None:
    counts = {"added": len(change.added), "changed": len(change.changed), "same": change.unchanged}
    summary = _("{series}: {added} added, {changed} changed, {same} unchanged").format(series=change.series, **counts)
    click.secho(summary, bold=True)
    for origin in dict.fromkeys(change.origins):
        click.echo("  " + _("from {origin}").format(origin=origin))
    if len(change.added) > _LISTED_ADDITIONS:
        click.echo(f"  + {change.added[0].label}  {_content(change.added[0])}\n  + …")
    for row in change.added[-1:] if len(change.added) > _LISTED_ADDITIONS else change.added:
        click.echo(f"  + {row.label}  {_content(row)}")
    for old, new in change.changed:
        click.echo(f"  ~ {new.label}  {_content(old, new)} → {_content(new, old)}")
    for reason, places in by_reason(change.passed_over).items():
        click.echo("  " + _("passed over: {rows}").format(rows=in_words(reason, places)))
    if change.remembered:
        keys = ", ".join(f"{key}: {text}" for key, text in change.remembered.items())
        click.echo("  " + _('remembered under "source": {keys}').format(keys=keys))


def _content(row: Observation, other: Observation | None = None) -> str:
    """The value, and whatever else is special or differs from the other row."""
    other = other or row._replace(status="final", until=None)
    details = [
        row.status if row.status != other.status else "",
        f"until: {'open' if row.until == OPEN else shown(row.until) or '–'}" if row.until != other.until else "",
        f"announced: {shown(row.announced) or '–'}" if row.announced != other.announced else "",
        f"source: {row.source or '–'}" if row.source != other.source else "",
    ]
    remark = remarks(*details)
    return (shown(row.figure) or "–") + (f" ({remark})" if remark else "")


def _print_prices(effects: Effects) -> None:
    click.echo()
    if effects.prices is None:
        click.echo(_('Prices were not compared, because the project had faults. Run "fwpub check".'))
    elif effects.prices:
        print_table(change_table(effects.prices, _remark))
    elif not effects.rates:
        click.echo(_("No price moves, and none is completed."))
    if effects.rates:
        print_table(rate_table(effects.rates))


def _remark(change: PriceChange) -> str:
    return _("now complete") if change.kind == "completed" else _("can no longer be computed")
