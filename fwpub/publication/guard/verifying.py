"""Holds a tariff's present terms to what was published."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date

from fwpub.model.clauses import Clause, Price
from fwpub.model.derivations import Derivation, Outcome, PricePeriod, Sample, Value
from fwpub.model.figures import Figure
from fwpub.model.findings import DataError, Finding, Location, error
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.records import Key, Ledger, RecordedPeriod
from fwpub.model.series import Series
from fwpub.model.sheets import FeeList
from fwpub.model.tariffs import Concession, Fee, Tariff
from fwpub.pricing.arithmetic import series_value
from fwpub.pricing.concessions import boundaries, charged
from fwpub.pricing.deriving import derive
from fwpub.pricing.fees import by_id
from fwpub.pricing.given import counted_from, given_day
from fwpub.pricing.inputs import PriceOn
from fwpub.pricing.windows import Sampler, WindowError
from fwpub.publication.guard.restoring import same_terms

PRICE_CHANGED = "published-price-changed"
ORPHANED = "record-orphaned"
BACKDATED = "backdated-change"


def fits(recorded: RecordedPeriod, period: PricePeriod) -> bool:
    return recorded.period.price.adjusts == period.price.adjusts


def dropped_on(tariff: Tariff, recorded: RecordedPeriod, period: PricePeriod) -> date | None:
    """The first day without this price, if that lies within what was published."""
    day = period.until + DAY if period.until else None
    if day is None or not recorded.period.holds_on(day):
        return None
    return None if tariff.in_force(day) and period.price.symbol in tariff.terms_on(day).prices else day


def changed_price(
    tariff: str,
    recorded: RecordedPeriod,
    period: PricePeriod,
    before: Outcome | None,
    price_on: PriceOn,
    sampler: Sampler,
) -> Finding | None:
    """Whether the present terms, on the recorded observations, still give what was published."""
    if same_terms(recorded.period, period):
        return None
    known = _on_recorded_rows(recorded.values, recorded, period.clause, period.adjusted_on, sampler)
    known_before = (
        _on_recorded_rows(recorded.previous, recorded, period.clause, before.period.adjusted_on, sampler)
        if before
        else {}
    )
    present = derive(period, before, price_on, sampler, (), known, known_before)
    was = _amounts(recorded.period.price, recorded.nets)
    now = _amounts(period.price, [each.net for each in present.results]) if isinstance(present, Derivation) else None
    if now == was and _billing(recorded.period.price) == _billing(period.price):
        return None
    if now == was:
        cause = _("{price} from {day} was published with other bands or another way of billing.")
    elif now:
        cause = _("{price} from {day} was published as {was}, but the present terms give {now}.")
    else:
        cause = _("{price} from {day} was published as {was}, but the present terms give no price for it.")
    cause = cause.format(price=period.price.symbol, day=period.since, was=was, now=now)
    return _changed(cause, tariff, period.since, _edited_place(recorded.period.clause, period.clause))


def _on_recorded_rows(
    values: Mapping[str, Value], recorded: RecordedPeriod, clause: Clause, adjusted_on: date, sampler: Sampler
) -> dict[str, Value]:
    """The present inputs' values, with a recorded row wherever there is one."""
    known = {name: value for name, value in values.items() if name in clause.named and value.origin == "price"}
    used = [value for value in (*recorded.values.values(), *recorded.previous.values()) if value.series]
    for name, entry in clause.inputs.items():
        if entry.window is None or given_day(entry, adjusted_on):
            continue
        day, series = counted_from(entry, adjusted_on), sampler.series[entry.window.series]
        old, was = values.get(name), recorded.period.clause.inputs.get(name)
        try:
            if old and old.series and was and (was.window, old.counted_from) == (entry.window, day):
                known[name] = series_value(entry, day, series.info, old.samples)
            elif rows := [
                each for value in used if value.series and value.series.id == series.info.id for each in value.samples
            ]:
                samples, missing = Sampler({series.info.id: _overlaid(series, rows)}).select(entry.window, day)
                if not missing and (old is None or old.origin != "period before"):
                    known[name] = series_value(entry, day, series.info, samples)
        except (DataError, WindowError):
            continue  # deriving it will meet the same fault
    return known


def _overlaid(series: Series, samples: list[Sample]) -> Series:
    rows = {(row.period, row.delivery or ()): row for row in series.observations}
    for _wanted, row in samples:
        present = rows.get(key := (row.period, row.delivery or ()))
        rows[key] = present._replace(figure=row.figure, status=row.status) if present else row
    return replace(series, observations=tuple(rows[key] for key in sorted(rows)))


def _amounts(price: Price, nets: Iterable[Figure]) -> str:
    return "; ".join(f"{net} {price.unit_of(band)}" for band, net in zip(price.rows, nets, strict=True))


def _billing(price: Price) -> object:
    bands = price.bands and (price.bands.mode, price.bands.by, [row.up_to for row in price.bands.rows])
    return bands, price.per, price.billed


def _edited_place(was: Clause, now: Clause) -> Location:
    edited = [entry.location for name, entry in now.constants.items() if was.constants.get(name, entry) != entry]
    for name, entry in now.inputs.items():
        old = was.inputs.get(name, entry)
        if replace(old, given={**entry.given, **old.given}) != entry:
            edited.append(entry.location)
    if was.price.formula != now.price.formula:
        edited.append(now.price.formula.location)
    return edited[0] if edited else now.price.location


def first_day_apart(derivation: Derivation, concessions: tuple[Concession, ...]) -> date | None:
    """The first day on which other concessions than the derivation's would change what is charged."""
    period = derivation.period
    for day in boundaries(period, [*derivation.concessions, *concessions]):
        for result in derivation.results:
            band = result.band_number
            nets = {charged(result.net, period, band, each, day)[0] for each in (derivation.concessions, concessions)}
            if len(nets) > 1:
                return day
    return None


def changed_concessions(tariff: Tariff, derivation: Derivation, day: date, today: date) -> Finding:
    price = derivation.period.price
    own = (each.location for each in tariff.concessions if each.price == price.symbol and each.overlaps(day, None))
    location = next(own, price.location)
    if day < today:
        message = _(
            "The concessions now give {price} another amount from {day} than was published. Undo the edit, "
            'limit it to days that are still to come, or run "fwpub correct {tariff} --from {day}".'
        )
        return error(PRICE_CHANGED, message.format(price=price.symbol, day=day, tariff=tariff.id), location)
    message = _('The concessions change the published price {price} from {day}. "fwpub publish" will record that.')
    return Finding("note", "concession-unpublished", message.format(price=price.symbol, day=day), location, tariff.id)


def changed_fees(tariff: Tariff, recorded: FeeList, present: FeeList) -> Iterator[Finding]:
    was, now = by_id(recorded), by_id(present)
    for fee_id in was | now:
        if was.get(fee_id) != now.get(fee_id):
            cause = _("The fee {fee} from {day} was published as {was}, but is now {now}.")
            cause = cause.format(fee=fee_id, day=present.since, was=_fee(was.get(fee_id)), now=_fee(now.get(fee_id)))
            yield _changed(cause, tariff.id, present.since, now[fee_id].location if fee_id in now else tariff.location)


def _fee(fee: Fee | None) -> str:
    if fee is None:
        return _("absent")
    return "{" + ", ".join(f"{key}: {value}" for key, value in fee.stated.items()) + "}"


def _changed(cause: str, tariff: str, day: date, location: Location) -> Finding:
    remedy = _('Undo the edit, date it under "changes", or run "fwpub correct {tariff} --from {day}".')
    return error(PRICE_CHANGED, f"{cause} {remedy.format(tariff=tariff, day=day)}", location)


def orphaned(tariff: str, key: Key, location: Location) -> Finding:
    message = _(
        "The record of {what} from {day} fits no period of {tariff} any more. Undo the edit of its dates, "
        'its name or "adjusts", or run "fwpub correct {tariff} --from {day}" or "fwpub withdraw {tariff}".'
    ).format(what=key.price or _("the fees"), day=key.since, tariff=tariff)
    return error(ORPHANED, message, location)


def published_as_example(tariff: str) -> Finding:
    message = _("These records rest on invented figures, and the project is live. Delete the example's records.")
    return error("example-in-live-project", message, Location(f"data/published/{tariff}"))


def backdated(tariff: Tariff, day: date, correct_from: date) -> Finding:
    terms = tariff.terms_on(day)
    message = _(
        "The change of {day} cuts into prices that were already published, on a day that is past. "
        'Move it to a later day, or confirm it with "fwpub correct {tariff} --from {start}".'
    ).format(day=day, tariff=tariff.id, start=correct_from)
    location = terms.change.location if terms.change and terms.since == day else tariff.location
    return Finding("warning", BACKDATED, message, location, tariff.id, str(day))


def was_published_without(key: Key, ledger: Ledger) -> bool:
    """Whether the prices from that day were published when this one did not exist, not even as pending."""
    records = [
        record
        for record in ledger.records
        if record.action == "publish"
        and (key.since == (record.fees and record.fees.since) or any(key.since == p.key.since for p in record.periods))
    ]
    return bool(records) and not any(key in record.pending for record in records)


def added_afterwards(tariff: str, period: PricePeriod) -> Finding:
    message = _(
        "{price} would hold from {day}, but the prices from that day were published without it. "
        'Add it under "changes" from a day to come, or confirm it with "fwpub correct {tariff} --from {day}".'
    ).format(price=period.price.symbol, day=period.since, tariff=tariff)
    return Finding("warning", BACKDATED, message, period.price.location, tariff, str(period.since))
