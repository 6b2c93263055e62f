"""Traces what the guard has found back to the line of a clause file that caused it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from fwpub.model.differences import Difference
from fwpub.model.findings import Finding, Location, Moved, clause_id, shortened
from fwpub.model.keys import KeyPath, key_values, keys_of
from fwpub.model.language import _
from fwpub.model.plans import LIFE
from fwpub.model.records import Key
from fwpub.pricing.clauses import present_clause
from fwpub.pricing.timeline import Timeline
from fwpub.publication.guard.breaches import needs_new_amounts
from fwpub.publication.guard.descriptions import described


def traced(finding: Finding, timeline: Timeline, differences: Sequence[Difference], key: Key | None = None) -> Finding:
    """Notes on a finding of the guard what it moves, if its cause stands in a clause file.

    `key` is that of a record which fits no period any more.
    """
    tariff = timeline.tariff
    # A warning at a record is about an old correction, and one in a series about a VAT rate.
    if not tariff.clause_files or not (key or finding.location.file in tariff.files):
        return finding
    since = key.since if key else differences[0].since
    terms = tariff.terms_on(since)
    paths = _orphaning_keys(timeline, key) if key else [path for each in differences for path in _keys(each, timeline)]
    is_dated = terms.change and finding.location == terms.change.location
    places = [finding.location] if is_dated or not paths else map(terms.place_of, paths)
    place = next((each for each in places if each and clause_id(each)), None)
    deleted = () if is_dated else next((path for path in paths if path not in terms.places), ())
    if not (place or deleted):
        return finding
    is_guess, place = place is None, place or Location(tariff.clause_files[-1], 1)
    amounts = [each for each in differences if needs_new_amounts(each)]
    prices, fees = [each.subject.name for each in amounts if not each.fees], any(each.fees for each in amounts)
    billing = len(amounts) < len(differences) or any(each.vat_rates for each in differences)
    if key and paths[0][0] in ("prices", "inputs", "constants", "fees"):
        prices, fees = [key.price] if key.price else [], not key.price
    what = _summary(differences[0]) if differences else (key and key.price) or _("the fees")
    unpriced = (new for _old, new in (each.prices for each in amounts) if new and new.period_start and not new.rows)
    moved = Moved(
        tariff.id,
        since,
        place,
        shortened(what, 100),
        tuple(prices),
        fees,
        billing,
        not any(unpriced),
        deleted,
        is_guess,
    )
    return replace(finding, moved=moved)


def _summary(difference: Difference) -> str:
    """The first thing that differs. `correct --dry-run` lists them all."""
    pairs = ((old.amount, new.amount) for old, new in difference.moved_rows() if old and new)
    rows = [(difference.subject.name, str(old), str(new)) for old, new in pairs if old != new] or [
        (row.what, row.old, row.new) for row in described(difference)
    ]
    return "{}: {} → {}".format(*rows[0]) if rows else difference.subject.name


def _keys(difference: Difference, timeline: Timeline) -> list[KeyPath]:
    """Those keys of the tariff that differ from what was published. Concessions have none."""
    name, (old, new) = difference.subject.name, difference.prices
    if difference.fees:
        was, now = (each.fee for each in difference.fees)
        return _differing(("fees", name), was, now) if was and now else [("fees", name)]
    if difference.rules:
        return sorted(path for path, _value in difference.rules[0] ^ difference.rules[1])
    if difference.subject == LIFE:
        return [("valid_from",) if difference.since <= timeline.tariff.valid_from else ("valid_until",)]
    if not (old and new and old.period_start):
        return [("prices", name)]
    return _edited(timeline, Key(name, old.period_start), difference.since)


def _orphaning_keys(timeline: Timeline, key: Key) -> list[KeyPath]:
    tariff = timeline.tariff
    if not tariff.in_force(key.since) or any(each.subject == LIFE for each in timeline.differences):
        first = min(each.since for each in timeline.ledger.locations())
        return [("valid_from",) if first != tariff.valid_from else ("valid_until",)]
    return (_edited(timeline, key, key.since) or [("prices", key.price)]) if key.price else [("fees",)]


def _edited(timeline: Timeline, key: Key, day: date) -> list[KeyPath]:
    published, outcome = timeline.ledger.periods.get(key), timeline.on(key.price or "", day)
    terms = timeline.tariff.terms_on(day)
    if not (published and outcome and key.price and key.price in terms.prices):
        return []
    was, now = published.recorded.period.clause, present_clause(terms.prices[key.price], terms)
    paths = _differing(("prices", now.price.symbol), was.price, now.price)
    for name, constant in now.constants.items():
        paths += _differing(("constants", name), was.constants.get(name, constant), constant)
    for name, entry in now.inputs.items():
        paths += _differing(("inputs", name), was.inputs.get(name, entry), entry)
    return paths


def _differing(path: KeyPath, was: object, now: object) -> list[KeyPath]:
    cls: type = type(now)
    old, new = key_values(was), key_values(now)
    if "given" in new:
        old["given"] = {**new["given"], **old["given"]}  # a record keeps only the given figures that it used
    counting = (each.name for each in keys_of(cls) if each.affects != "label")
    return [(*path, name) for name in counting if old.get(name) != new.get(name)]
