"""Decides what `correct` records."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from fwpub.formula.reach import with_users
from fwpub.model.derivations import Derivation, Pending
from fwpub.model.differences import Difference
from fwpub.model.findings import DataError, Finding, Location, error, stop_on_errors
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.plans import FEES, LIFE, Subject
from fwpub.model.records import Amendment, Key, Ledger, Record, RecordedPeriod
from fwpub.pricing.concessions import touching
from fwpub.pricing.fees import by_id
from fwpub.pricing.timeline import Timeline
from fwpub.project import Project
from fwpub.publication.actions.recording import Recording, amendments, by_day, plan_changes, subject_of, with_records
from fwpub.publication.guard.breaches import first_days, first_open_day, is_concession, needs_new_amounts
from fwpub.publication.guard.charges import plan_of
from fwpub.publication.guard.findings import unsettleable
from fwpub.publication.guard.restoring import as_recorded
from fwpub.publication.guard.timelines import walk
from fwpub.publication.guard.told import told
from fwpub.publication.records.folder import FOLDER
from fwpub.publication.records.periods import period_json


@immutable()
class Scope:
    """What a correction may touch. With none of these it is everything."""

    prices: Collection[str] = ()  # and those that are computed from them
    fees: bool = False
    billing: bool = False  # VAT, billing rules, ends and concessions

    @property
    def is_everything(self) -> bool:
        return not (self.prices or self.fees or self.billing)


def plan_correction(project: Project, tariff_ids: Sequence[str], start: date, reason: str, scope: Scope) -> Recording:
    project.require_sound()
    recording = Recording()
    for tariff_id in tariff_ids:
        tariff, ledger = project.require_tariff(tariff_id), project.ledger(tariff_id)
        if not ledger.records:
            message = _('{tariff} was never published, so there is nothing to correct. Run "fwpub publish {tariff}".')
            raise DataError(error("not-published", message.format(tariff=tariff_id), Location(f"{FOLDER}/{tariff_id}")))
        before = walk(tariff, ledger, project.conditions, project.today)
        records = correcting_records(project, before, start, reason, scope)
        after = walk(tariff, recording.add(ledger, records), project.conditions, project.today)
        recording.corrected += ((tariff_id, each) for each in news(before, after))
        # What is left is not this correction's failure, so it does not stop it.
        recording.findings += [*_overturned(before, after), *after.findings]
        recording.findings += project.holdback.doubts_behind(each for record in records for each in record.periods)
    return recording


def concerned(project: Project, tariff_ids: Sequence[str], start: date, scope: Scope) -> list[str]:
    """Those tariffs in which a correction would change something that was told, or settle a revision."""
    found = []
    for tariff_id in tariff_ids:
        timeline = project.timeline(tariff_id)
        keys = [*timeline.revisions, *timeline.unmatched, *timeline.ledger.clashes]
        starts = _starts(timeline, start, scope)
        is_open = any(key.price in starts and (timeline.ledger.until(key) or date.max) >= start for key in keys)
        touched = first_days(replace(each, since=start) for each in timeline.differences if each.overlaps(start, None))
        reach = _Reach(timeline, starts, start, scope)
        if is_open or any(map(reach, touched)):
            found.append(tariff_id)
    return found


def news(before: Timeline, after: Timeline) -> list[Difference]:
    """What the records that lie between the two have corrected."""
    known = [each for correction in before.corrections[-1:] for each in correction.differences]
    found = [each for correction in after.corrections[len(before.corrections) :] for each in correction.differences]
    # A second run that finishes an interrupted one belongs to the same correction.
    resumed = after.corrections[len(before.corrections) - 1].differences if before.corrections else ()
    return [*(each for each in resumed if each not in known), *found]


def correcting_records(
    project: Project, before: Timeline, start: date, reason: str, scope: Scope, recompute: bool = True
) -> list[Record]:
    """Without `recompute`, recorded periods keep their amounts, and only what lies between them is recorded."""
    tariff, ledger = before.tariff, before.ledger
    stop_on_errors(unsettleable(before))
    starts = _starts(before, start, scope)
    lifted = _records_from(starts, before) if recompute else []
    last_start = max([first_open_day(ledger, project.today), *(key.since for key in lifted)])
    anew = walk(tariff, _without(lifted, ledger), project.conditions, last_start)
    was_told = told(ledger, plan_of(tariff, before.vat))

    def replaces_what_was_told(key: Key, until: date | None) -> bool:
        if key.price not in starts or not starts[key.price] <= key.since <= last_start:
            return False
        subject = subject_of(key)
        days = {key.since, *(day for day in was_told.turning_days(subject) if key.since < day <= (until or date.max))}
        is_told = any(was_told.tells(subject if was_told.in_force(day) else LIFE, day) for day in days)
        is_due = key.since <= first_open_day(ledger, project.today)
        return is_told and (is_due or any(old.price == key.price and old.since >= key.since for old in lifted))

    outcomes = [each for each in anew.all_outcomes() if replaces_what_was_told(Key.of(each.period), each.period.until)]
    stop_on_errors(finding for each in outcomes if isinstance(each, Pending) for finding in each.findings)
    periods = [as_recorded(each) for each in outcomes if isinstance(each, Derivation) and not each.as_told]
    fee_lists = [
        each
        for each in anew.fee_lists
        if not each.publication and replaces_what_was_told(Key(None, each.since), each.until)
    ]
    replaced = {recorded.key for recorded in periods} | {Key(None, fees.since) for fees in fee_lists}
    # What is recorded just so already is skipped, which lets a second run finish an interrupted one.
    periods = [each for each in periods if _is_news(each, ledger)]
    fee_lists = [
        each
        for each in fee_lists
        if each.since not in ledger.fees
        or Key(None, each.since) in ledger.clashes
        or by_id(each) != by_id(ledger.fees[each.since].fees)
    ]
    template = Record(tariff.id, tariff.terms_on(project.today).name, "correct", project.today, reason)
    template = replace(template, supersedes=tuple(key for key in lifted if key not in replaced))
    interim = with_records(ledger, by_day(template, periods, fee_lists))
    after, reach = walk(tariff, interim, project.conditions, project.today), _Reach(before, starts, start, scope)
    amended = dict(_conceded(after, reach)) | dict(amendments(after, interim, reach))
    plan = plan_changes(after, interim, reach)
    if not (periods or fee_lists or template.supersedes or any(map(reach, first_days(before.differences)))):
        return []  # a plan that nothing contradicts is for `publish` to record
    return by_day(replace(template, plan=plan, amendments=amended), periods, fee_lists)


def _conceded(timeline: Timeline, reach: "_Reach") -> Iterator[tuple[Key, Amendment]]:
    """Concessions are confirmed even in a period whose new end has to wait for the amounts that follow it."""
    for difference in filter(is_concession, timeline.differences):
        old, days = difference.prices[0], reach(difference.subject)
        if old and old.period_start and days:
            recorded = timeline.ledger.periods[Key(difference.subject.name, old.period_start)].recorded
            if days[0] <= (recorded.period.until or date.max):
                concessions = touching(recorded.period, timeline.tariff.concessions)
                yield recorded.key, Amendment(recorded.period.until, concessions)


class _Reach:
    """The days of each subject's plan that a correction confirms."""

    def __init__(self, before: Timeline, starts: Mapping[str | None, date], start: date, scope: Scope) -> None:
        self._starts, self._start, self._billing = starts, start, scope.billing or scope.is_everything
        self._plan = before.ledger.plan
        # A record that fits no period goes as a whole, and so do its days before `start`.
        self._dropped = [key for key in _records_from(starts, before) if key in before.unmatched]
        later = (each for each in before.differences if needs_new_amounts(each) and each.overlaps(start, None))
        # A new period would be left without its amounts, so the way to it stays as it was told.
        self._unrecorded = first_days(each for each in later if each.since != _recorded_start(each))

    def __call__(self, subject: Subject) -> tuple[date, date | None] | None:
        name = subject.name if subject.kind == "price" else None
        if (subject.kind == "price" or subject == FEES) and name in self._starts:
            own = (key.since for key in self._dropped if key.price == name)
            return min(self._starts[name], self._start, *own), None
        if subject.kind == "vat" and self._plan and subject not in self._plan:
            return date.min, None  # a rate that is borne for the first time; the notice needs it for good
        if not self._billing:
            return None
        start = min([self._start, *(key.since for key in self._dropped if subject == LIFE)])
        return start, self._unrecorded.get(subject) if subject.kind != "vat" else None


def _recorded_start(difference: Difference) -> date | None:
    old, new = difference.prices
    if difference.fees:
        return difference.since if difference.fees[0].list_start == difference.fees[1].list_start else None
    return difference.since if old and new and old.period_start == new.period_start else None


def _starts(timeline: Timeline, day: date, scope: Scope) -> dict[str | None, date]:
    """For each price to compute anew, and with None the fees, the start of what holds on `day`."""
    prices = [each for terms in timeline.tariff.history for each in terms.prices.values()]
    uses = [(each.symbol, (*each.names, *each.previous_names)) for each in prices]
    everything = {key.price for key in timeline.ledger.periods} | set(timeline.outcomes)
    starts: dict[str | None, date] = {}
    for symbol in filter(None, everything if scope.is_everything else with_users(scope.prices, uses)):
        outcome = timeline.on(symbol, day)
        starts[symbol] = outcome.period.since if outcome else day
    # A quarterly price that names a yearly one has used it since January.
    for named, since in list(starts.items()):
        for user in with_users(filter(None, [named]), uses) & starts.keys():
            later = (each.period.since for each in timeline.outcomes.get(user, ()) if each.period.since >= since)
            starts[user] = min(starts[user], next(later, date.max))
    if scope.fees or scope.is_everything:
        holding = (fees.since for fees in timeline.fee_lists if fees.since <= day <= (fees.until or day))
        starts[None] = next(holding, day)
    return starts


def _records_from(starts: Mapping[str | None, date], timeline: Timeline) -> list[Key]:
    ledger = timeline.ledger
    return [
        key
        for key in ledger.locations()
        if key.price in starts
        and (
            key.since >= starts[key.price]
            or (key in timeline.unmatched and (ledger.until(key) or date.max) >= starts[key.price])
        )
    ]


def _without(keys: list[Key], ledger: Ledger) -> Ledger:
    lifted = set(keys)
    periods = {key: published for key, published in ledger.periods.items() if key not in lifted}
    fees = {since: published for since, published in ledger.fees.items() if Key(None, since) not in lifted}
    return replace(ledger, periods=periods, fees=fees)


def _is_news(recorded: RecordedPeriod, ledger: Ledger) -> bool:
    """An end and concessions are amended, and are no reason to record a period again."""
    if recorded.key not in ledger.periods or recorded.key in ledger.clashes:
        return True
    earlier = ledger.periods[recorded.key].recorded
    alike = replace(
        recorded, period=replace(recorded.period, until=earlier.period.until), concessions=earlier.concessions
    )
    return period_json(earlier) != period_json(alike)


def _overturned(before: Timeline, after: Timeline) -> Iterator[Finding]:
    for key, published in before.ledger.periods.items():
        now = after.ledger.periods.get(key)
        if published.publication.kept and not (now and now.publication.kept):
            kept = published.publication.kept[-1]
            message = _(
                "On {day} it was decided that {price} from {since} stands despite revised values. This correction "
                "overturns that, and computes it from the present values. To avoid it, name what to correct with "
                "--price, --fees or --billing, or a later --from."
            ).format(day=kept.on, price=key.price, since=key.since)
            yield Finding("warning", "keep-overturned", message, published.location, before.tariff.id, str(key.since))
