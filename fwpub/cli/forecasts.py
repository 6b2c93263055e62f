"""A forecast as tables, for the terminal and the report, and as JSON."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from fwpub.cli.needs import period_text
from fwpub.cli.output import Cell, Rows, remarks, shown, signed
from fwpub.forecasting.forecaster import Forecaster
from fwpub.model.derivations import Sample
from fwpub.model.figures import Figure, percent_change, unrounded
from fwpub.model.findings import DataError, errors_in
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.model.series import weakest
from fwpub.operations.status import Due
from fwpub.project import Project
from fwpub.statement.estimates.forecasts import CaseEstimate, Estimate, Forecast, Ground, Stage


def price_table(estimates: Iterable[Estimate]) -> Rows:
    heading: list[Cell] = [_("Price"), _("Band"), _("From"), _("Until"), _("Net"), _("VAT %"), _("Gross"), _("Unit")]
    return [[*heading, _("Against today"), _("State")], *map(_price_row, estimates)]


def _price_row(estimate: Estimate) -> list[Cell]:
    quote, today = estimate.quote, estimate.today
    change = percent_change(today.gross or today.net, quote.gross or quote.net, places=1) if today else None
    amounts = (quote.net, quote.gross and quote.vat, quote.gross, quote.unit.text, change and f"{signed(change)} %")
    marks = remarks(
        _("estimate") if estimate.is_assumed else _("known"),
        _("in place of an advance of {net} net").format(net=shown(estimate.advance.net)) if estimate.advance else None,
        _("with concession") if quote.concession else None,
        _("provisional") if quote.status == "provisional" else None,
        _("example") if estimate.is_example else None,
    )
    return [quote.price.symbol, quote.band_number, quote.since, quote.until, *amounts, marks]


def adjustment_table(adjustments: Sequence[Due], project: Project) -> Rows:
    """What stands in the way of an estimate is among the project's findings."""
    heading = price_table(())[0]
    rows: Rows = [[_("Tariff"), *heading, _("Last value due")]]
    forecaster = Forecaster(project)
    for tariff_id in () if errors_in(project.findings) else dict.fromkeys(each.tariff for each in adjustments):
        dues = [each for each in adjustments if each.tariff == tariff_id]
        with suppress(DataError):
            overlay = forecaster.overlay(project.timeline(tariff_id, max(project.today, *(each.day for each in dues))))
            for due in dues:
                estimates = overlay.forecast(due.day, due.day).stages[0].estimates
                rows += (
                    [tariff_id, *_price_row(each), each.due]
                    for each in estimates
                    if each.quote.price.symbol == due.price
                )
    return rows


def case_table(forecast: Forecast) -> Rows:
    rows: Rows = [
        [_("A year of"), _("At the amounts from"), _("Net"), _("Gross"), "ct/kWh", _("Against the first"), ""]
    ]
    found = [(stage, each) for stage in forecast.stages for each in stage.cases]
    today = {each.case.name: each.case.bill.gross for each in forecast.stages[0].cases}
    for name in dict.fromkeys(each.case.name for _stage, each in found):
        for stage, each in found:
            if each.case.name == name:
                bill, is_coming = each.case.bill, stage is not forecast.stages[0] and name in today
                change = signed(_less(bill.gross, today[name])) if is_coming else None
                mark = _("estimate") if each.is_assumed else _("known")
                rows.append([name, stage.since, bill.net, bill.gross, bill.ct_per_kwh, change, mark])
    return rows


def ground_table(estimates: Sequence[Estimate]) -> Rows:
    """For each period that is estimated, a row for each series. Its bands and its rates of VAT share them."""
    heading: list[Cell] = [_("Price"), _("From"), _("Series"), _("Known"), _("Assumed"), _("At"), _("Last value due")]
    rows: Rows = [[*heading, _("Net with a tenth more")]]
    periods: dict[int, list[Estimate]] = {}
    for estimate in estimates:
        if estimate.is_assumed:
            periods.setdefault(id(estimate.quote.derivation), []).append(estimate)
    for first, *others in periods.values():
        bands = [first, *(each for each in others if each.quote.since == first.quote.since)]
        for at, ground in enumerate(first.grounds):
            lead = [None, None] if at else [first.quote.price.symbol, first.quote.since]
            spans = _span(ground.periods(ground.known)), _span(ground.periods(ground.assumed)), _values(ground.assumed)
            rows.append([*lead, ground.series, *spans, ground.due, _moves(bands, ground.series)])
    return rows


def _span(periods: Sequence[Period]) -> str:
    if not periods:
        return ""
    first, last = period_text(periods[0]), period_text(periods[-1])
    return first if first == last else _("{first} to {last}").format(first=first, last=last) + f" ({len(periods)})"


def _values(samples: Sequence[Sample]) -> str:
    figures = sorted({each.figure for each in samples}, key=lambda figure: figure.value)
    if len(figures) < 2:
        return shown(figures[0]) if figures else ""
    return _("{first} to {last}").format(first=shown(figures[0]), last=shown(figures[-1]))


def _moves(bands: Sequence[Estimate], series: str) -> str:
    return " / ".join(signed(_less(each.raised[series].net, each.quote.net)) for each in bands if series in each.raised)


def _less(one: Figure, other: Figure) -> Figure:
    return Figure(one.value - other.value, one.places)


def prices_json(forecast: Forecast) -> Iterator[dict[str, object]]:
    for estimate in forecast.estimates:
        quote, period = estimate.quote, estimate.quote.derivation.period
        yield {
            "tariff": forecast.tariff.id,
            "price": quote.price.symbol,
            "band": quote.band_number,
            "unit": quote.unit.text,
            "adjusted_on": period.adjusted_on,
            "since": period.since
            if estimate in forecast.stages[0].estimates
            else quote.since,  # today's as in `prices`
            "until": quote.until,
            "net": quote.net,
            "vat": quote.gross and quote.vat,
            "gross": quote.gross,
            "status": quote.status,
            "known": [_row_json(ground, each) for ground in estimate.grounds for each in ground.known],
            "assumed": [_row_json(ground, each) for ground in estimate.grounds for each in ground.assumed],
            "due": estimate.due,
            "advance": {"net": estimate.advance.net, "gross": estimate.advance.gross} if estimate.advance else None,
            "tenth_more": [
                {"series": series, "net": each.net, "gross": each.gross} for series, each in estimate.raised.items()
            ],
        }


def _row_json(ground: Ground, sample: Sample) -> dict[str, object]:
    row = sample.row
    product = {"delivery": str(row.delivery)} if row.delivery else {}
    return {"series": ground.series, "period": str(row.period), **product, "value": sample.figure}


def cases_json(forecast: Forecast) -> Iterator[dict[str, object]]:
    return (_case_json(forecast, stage, each) for stage in forecast.stages for each in stage.cases)


def _case_json(forecast: Forecast, stage: Stage, estimate: CaseEstimate) -> dict[str, object]:
    bill = estimate.case.bill
    return {
        "tariff": forecast.tariff.id,
        "name": estimate.case.name,
        "since": stage.since,
        "until": stage.until,
        "kw": unrounded(estimate.usage.kw, 0),
        "kwh": unrounded(estimate.usage.kwh, 0),
        "net": bill.net,
        "gross": bill.gross,
        "ct_per_kwh": bill.ct_per_kwh,
        "status": weakest(line.quote.status for line in bill.lines),
        "tenth_more": [
            {"series": name, "net": each.net, "gross": each.gross} for name, each in estimate.raised.items()
        ],
    }
