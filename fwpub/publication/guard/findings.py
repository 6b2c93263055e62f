"""The findings for what the present files state differently than the records."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from fwpub.model.clauses import Clause
from fwpub.model.derivations import PricePeriod
from fwpub.model.differences import Difference
from fwpub.model.findings import Finding, Location, error, shortened
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.plans import LIFE, Subject
from fwpub.model.records import Key
from fwpub.pricing.timeline import Timeline
from fwpub.publication.guard.breaches import breach_of, first_days, is_concession, needs_new_amounts
from fwpub.publication.guard.descriptions import by_clause, described, stated
from fwpub.publication.guard.remedies import correct_command, own_words, withdraw_command
from fwpub.publication.guard.restoring import same_terms
from fwpub.publication.guard.tracing import traced
from fwpub.publication.records.files import DAMAGED

PRICE_CHANGED = "published-price-changed"
ORPHANED = "record-orphaned"
BACKDATED = "backdated-change"


def judged(timeline: Timeline, periods: Mapping[Key, PricePeriod], open_from: date) -> Iterator[Finding]:
    """`periods` are the present ones that have a record. Each of those gets one finding at most."""
    orphans = [key for key in timeline.unmatched if not is_called_off(key, timeline, open_from)]
    reported: set[object] = set()
    backdated = []
    for difference in timeline.differences:
        breach, key = breach_of(difference, open_from), _recorded_key(difference)
        if key in orphans or (difference.subject == LIFE and difference.old and _has_orphan(difference, orphans)):
            continue
        if (key, difference.subject) in reported and not (breach == "backdated" and _is_another_edit(difference)):
            continue
        if breach == "backdated":
            backdated.append(difference)
        elif key and (breach or is_concession(difference)):
            reported.add((key, difference.subject))
            if difference.fees:
                finding = _changed_fee(timeline, difference, key)
            elif is_concession(difference):
                finding = _changed_concession(timeline, difference, periods[key], is_past=breach is not None)
            else:
                finding = _changed_price(timeline, difference, periods[key])
            yield traced(finding, timeline, [difference])
    yield from _backdated(timeline, backdated)
    yield from _changed_seasons(timeline, periods, open_from)
    # Correcting a price from its first orphan on settles the later ones too.
    firsts = {key.price: key for key in sorted(orphans, key=lambda key: key.since, reverse=True)}
    yield from (traced(_orphaned(timeline, key), timeline, (), key) for key in orphans if firsts[key.price] == key)
    if timeline.ledger.clashes:
        yield _clash(timeline)


def unsettleable(timeline: Timeline) -> Iterator[Finding]:
    """All findings but those that `correct` settles, which therefore stop neither it nor `keep`."""
    clashes = timeline.ledger.clashes.values()
    return (
        each
        for each in timeline.findings
        if each.code not in (PRICE_CHANGED, ORPHANED) and each.location not in clashes
    )


def is_called_off(key: Key, timeline: Timeline, open_from: date) -> bool:
    """Whether a record was published ahead for a price that now ends before it begins. An end may still be set."""
    tariff = timeline.tariff
    has_ended = not tariff.in_force(key.since) or (key.price and key.price not in tariff.terms_on(key.since).prices)
    existed = any(key.price in (None, *terms.prices) for terms in tariff.history if terms.since < key.since)
    return key.since >= open_from and existed and bool(has_ended)


def published_as_example(tariff: str) -> Finding:
    message = _("These records rest on invented figures, and the project is live. Delete the example's records.")
    return error("example-in-live-project", message, Location(f"data/published/{tariff}"))


def _recorded_key(difference: Difference) -> Key | None:
    old = difference.prices[0]
    if difference.fees and (start := difference.fees[0].list_start):
        return Key(None, start)
    return Key(difference.subject.name, old.period_start) if old and old.period_start else None


def _is_another_edit(difference: Difference) -> bool:
    """Another way of billing goes on differing after each change of VAT or concession, and is still one edit."""
    old, new = difference.prices
    return not (old and new) or needs_new_amounts(difference) or difference.vat_rates is not None


def _has_orphan(difference: Difference, orphans: Sequence[Key]) -> bool:
    return any(key.since == difference.since for key in orphans)


def _changed_price(timeline: Timeline, difference: Difference, period: PricePeriod) -> Finding:
    tariff, key, (old, new) = timeline.tariff.id, Key.of(period), difference.prices
    published = timeline.ledger.periods[key]
    was, now = by_clause(old), by_clause(new)
    is_rebilled = not needs_new_amounts(difference)
    command = correct_command(
        tariff,
        key.since,
        "Berichtigung",
        () if is_rebilled else _with_named(timeline, [period.price.symbol], key.since),
        billing=is_rebilled,
    )
    location = _edited_place(published.recorded.period.clause, period.clause)
    if not (new and new.rows):
        message = _(
            "{price} from {day} was published as {was}, but the present terms give no price for it. "
            'Undo the edit, or date it under "changes".'
        )
        return error(PRICE_CHANGED, message.format(price=key.price, day=key.since, was=was), location)
    if same_terms(published.recorded.period, period) and not is_rebilled:
        message = _(
            "{price} from {day} was published as {was}, but a price that it builds on has been corrected since, "
            'and now gives {now}. Run "{command}".'
        ).format(price=key.price, day=key.since, was=was, now=now, command=command)
        # A correction could leave this behind in format 1, and such a project must go on working.
        finding = Finding("warning", BACKDATED, f"{message} {own_words()}", published.location, tariff, str(key.since))
        return finding if published.format == 1 else replace(finding, level="error", code=PRICE_CHANGED)
    if was == now and old and old.settled_by != new.settled_by:
        cause = _("{price} from {day} was published as an advance, with another clause for its final price.")
    elif was == now:
        cause = _("{price} from {day} was published with other bands or another way of billing.")
    else:
        cause = _("{price} from {day} was published as {was}, but the present terms give {now}.")
    return _changed(cause.format(price=key.price, day=key.since, was=was, now=now), command, location)


def _changed_seasons(timeline: Timeline, periods: Mapping[Key, PricePeriod], open_from: date) -> Iterator[Finding]:
    """The sheet in force shows the other seasons too, and a year's cost uses them, before they have a record."""
    cause = _("{price} from {day} was published with other figures for its seasons.")
    # Correcting a price from an earlier day on records this period anew too.
    reported = first_days(filter(needs_new_amounts, timeline.differences))
    for key, period in periods.items():
        price, recorded = period.price, timeline.ledger.periods[key].recorded.period
        subject, is_open = Subject("price", price.symbol), (period.until or date.max) >= open_from
        if is_open and key.since < reported.get(subject, date.max) and recorded.price.seasons != price.seasons:
            reported[subject] = key.since
            command = correct_command(timeline.tariff.id, key.since, "Berichtigung", [price.symbol])
            yield _changed(cause.format(price=price.symbol, day=key.since), command, price.location)


def _with_named(timeline: Timeline, prices: Sequence[str], day: date) -> list[str]:
    """With the prices that they name and cannot read from `day` on, until those are corrected to their new unit."""
    history = timeline.tariff.history
    named = {name for terms in history for each in prices if each in terms.prices for name in terms.prices[each].names}
    pairs = ((*each.prices, each.subject.name) for each in timeline.differences if each.overlaps(day, None))
    stale = (
        name
        for old, new, name in pairs
        if name in named and old and new and old.price and new.price and old.price.unit != new.price.unit
    )
    return [*prices, *stale]


def _changed_fee(timeline: Timeline, difference: Difference, key: Key) -> Finding:
    assert difference.fees is not None
    old, new = difference.fees
    cause = _("The fee {fee} from {day} was published as {was}, but is now {now}.")
    cause = cause.format(fee=difference.subject.name, day=key.since, was=stated(old), now=stated(new))
    command = correct_command(timeline.tariff.id, key.since, "Berichtigung", fees=True)
    return _changed(cause, command, new.fee.location if new.fee else timeline.tariff.location)


def _changed(cause: str, command: str, location: Location) -> Finding:
    remedy = _('Undo the edit, date it under "changes", or run "{command}".').format(command=command)
    return error(PRICE_CHANGED, f"{cause} {remedy} {own_words()}", location)


def _changed_concession(timeline: Timeline, difference: Difference, period: PricePeriod, is_past: bool) -> Finding:
    tariff, price, day = timeline.tariff, period.price, difference.since
    own = (each.location for each in tariff.concessions if each.price == price.symbol and each.overlaps(day, None))
    location = next(own, price.location)
    if is_past:
        message = _(
            "The concessions now give {price} another amount from {day} than was published. Undo the edit, "
            'limit it to days that are still to come, or run "{command}".'
        ).format(price=price.symbol, day=day, command=correct_command(tariff.id, day, "Nachtrag", billing=True))
        return error(PRICE_CHANGED, f"{message} {own_words()}", location)
    message = _(
        'The concessions change the published price {price} from {day}. "fwpub publish {tariff}" will record that.'
    )
    message = message.format(price=price.symbol, day=day, tariff=tariff.id)
    return Finding("note", "concession-unpublished", message, location, tariff.id)


def _backdated(timeline: Timeline, differences: Sequence[Difference]) -> Iterator[Finding]:
    """One for each day on which something begins to differ. What merely goes on differing belongs to that day."""
    changes = {terms.since for terms in timeline.tariff.history}
    groups: dict[date, list[Difference]] = {}
    latest: dict[object, tuple[date, date | None]] = {}
    for each in differences:
        start, until = latest.get(each.subject, (each.since, None))
        start = start if until == each.since - DAY and (each.is_only_vat or each.since not in changes) else each.since
        latest[each.subject] = start, each.until
        groups.setdefault(start, []).append(each)
    return (traced(_backdated_from(day, group, timeline), timeline, group) for day, group in groups.items())


def _backdated_from(day: date, differences: Sequence[Difference], timeline: Timeline) -> Finding:
    tariff, terms = timeline.tariff, timeline.tariff.terms_on(day)
    firsts = [each for each in differences if each.since == day]
    rows = [row for each in firsts for row in described(each)]
    rows = [row for row in rows if row.what == _("VAT")] if all(each.is_only_vat for each in firsts) else rows
    what = "; ".join(dict.fromkeys(f"{row.what}: {row.old} → {row.new}" for row in rows))
    message = _("The files change what was published for days that are past, from {day}: {what}.")
    message = message.format(day=day, what=shortened(what, 300))
    amounts = [each for each in differences if needs_new_amounts(each)]
    if any(new and not new.rows and new.period_start for _old, new in (each.prices for each in amounts)):
        remedy = _("Undo the edit or move it to a later day. It can be confirmed only once it gives a price.")
    else:
        command = correct_command(
            tariff.id,
            day,
            "Umsatzsteuer" if all(each.is_only_vat for each in differences) else "Nachtrag",
            prices=_with_named(timeline, [each.subject.name for each in amounts if not each.fees], day),
            fees=any(each.fees for each in amounts),
            billing=any(each.vat_rates or each not in amounts for each in differences),
        )
        remedy = _('Undo the edit, move it to a later day, or confirm it with "{command}".').format(command=command)
        remedy += " " + own_words()
    rates = [timeline.vat._asdict()[subject.name] for subject in first_days(firsts) if subject.kind == "vat"]
    added = [terms.prices[each.subject.name].location for each in firsts if each.old is None]
    places = [terms.change.location if terms.change and terms.since == day else None, *added]
    location = next(filter(None, [*(each.place_of(day) for each in rates), *places]), tariff.location)
    return Finding("warning", BACKDATED, f"{message} {remedy}", location, tariff.id, str(day))


def _orphaned(timeline: Timeline, key: Key) -> Finding:
    tariff = timeline.tariff
    # Where the tariff's own dates moved, every price and the fees are concerned.
    is_narrow = tariff.in_force(key.since) and all(each.subject != LIFE for each in timeline.differences)
    prices = [key.price] if key.price and is_narrow else []
    message = _(
        "The record of {what} from {day} fits no period of {tariff} any more. Undo the edit of its dates, "
        'its name or "adjusts", or run "{command}". If the whole tariff was published in error, run "{withdraw}".'
    ).format(
        what=key.price or _("the fees"),
        day=key.since,
        tariff=tariff.id,
        command=correct_command(tariff.id, key.since, "Berichtigung", prices, fees=is_narrow and not key.price),
        withdraw=withdraw_command(tariff.id),
    )
    return error(ORPHANED, f"{message} {own_words()}", timeline.ledger.locations()[key])


def _clash(timeline: Timeline) -> Finding:
    keys = sorted(timeline.ledger.clashes, key=lambda key: key.since)
    prices = [key.price for key in keys if key.price]
    message = _(
        "This record and another one publish the prices from {day} with different amounts, as after a merge. "
        'Settle it with "{command}".'
    )
    command = correct_command(timeline.tariff.id, keys[0].since, "Berichtigung", prices, fees=len(prices) < len(keys))
    message = message.format(day=keys[0].since, command=command)
    return error(DAMAGED, f"{message} {own_words()}", timeline.ledger.clashes[keys[0]])


def _edited_place(was: Clause, now: Clause) -> Location:
    edited = [entry.location for name, entry in now.constants.items() if was.constants.get(name, entry) != entry]
    for name, entry in now.inputs.items():
        old = was.inputs.get(name, entry)
        if replace(old, given={**entry.given, **old.given}) != entry:
            edited.append(entry.location)
    if was.price.formula != now.price.formula:
        edited.append(now.price.formula_location)
    return edited[0] if edited else now.price.location
