"""Decides how `rebase` changes each tariff. Nothing here writes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.clauses import Input
from fwpub.model.figures import Figure, rounded
from fwpub.model.findings import DataError, Finding, error, errors_in, new_findings, stop_on_errors
from fwpub.model.language import _
from fwpub.model.periods import DAY
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff, Terms
from fwpub.operations.rebase.base_means import REFUSED, new_mean
from fwpub.operations.rebase.files import Edits, edits_by_file, is_inherited
from fwpub.operations.rebase.price_shifts import Shift, shifts
from fwpub.operations.yaml_editing import Item, number, quoted, with_item
from fwpub.pricing.given import counted_from
from fwpub.project import Project
from fwpub.reading.folder import read_data
from fwpub.reading.text import read_text


class Switch(NamedTuple):
    old: str
    new: Series
    day: date
    factor: Figure | None
    reason: str


def switch_between(old: Series, new: Series, day: date, factor: Figure | None) -> Switch:
    reason = f"Umstellung der Reihe „{old.info.name}“ von {old.info.unit} auf {new.info.unit}"  # for customers
    return Switch(old.info.id, new, day, factor, reason)


class NewBase(NamedTuple):
    tariff: str
    input: str
    old: Figure | None
    new: Figure | None


@dataclass
class Rebasing:
    files: dict[str, bytes] = field(default_factory=dict)
    bases: list[NewBase] = field(default_factory=list)
    shifts: list[Shift] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def plan_rebasing(project: Project, switch: Switch) -> Rebasing:
    """The changes to write; none if the switch has been made already. Raises DataError with every refusal."""
    project.require_sound()
    plan, switched = Rebasing(), {}
    tariffs = [each for each in project.tariffs.values() if switch.day <= (each.valid_until or date.max)]
    for tariff in tariffs:
        switched[tariff.id] = _switched_inputs(plan, project, tariff, switch)
    stop_on_errors(plan.findings)
    if not any(switched.values()):
        if not any(_has_switched(tariff, switch) for tariff in project.tariffs.values()):
            message = _(
                "No tariff uses the series {series} on {day}. Check the day, and that the old series comes first."
            )
            raise DataError(error(REFUSED, message.format(series=switch.old, day=switch.day)))
        return plan
    edits = edits_by_file(
        project,
        tariffs,
        switched,
        switch.day,
        switch.old,
        switch.new.info.id,
        partial(_switched, project=project, switch=switch),
    )
    texts, after = _rewritten(project, switch, edits, switched)
    plan.files = {file: text.encode() for file, text in texts.items()}
    for tariff in (each for each in tariffs if switched[each.id]):
        inputs, new = tariff.terms_on(switch.day).inputs, switched[tariff.id]
        findings = replace(project, tariffs=after).timeline(tariff.id).findings
        added = new_findings(project.timeline(tariff.id).findings, findings)
        plan.findings += (_as_refusal(replace(finding, moved=None), switch) for finding in added)
        plan.bases += (NewBase(tariff.id, name, inputs[name].base, entry.base) for name, entry in new.items())
        plan.shifts += shifts(project, tariff, max(switch.day, tariff.valid_from), new)
    stop_on_errors(plan.findings)
    return plan


def _users(terms: Terms, series_id: str) -> dict[str, Input]:
    return {name: entry for name, entry in terms.inputs.items() if entry.window and entry.window.series == series_id}


def _has_switched(tariff: Tariff, switch: Switch) -> bool:
    before, after = tariff.terms_on(switch.day - DAY), tariff.terms_on(switch.day)
    return bool(_users(before, switch.old).keys() & _users(after, switch.new.info.id).keys())


def _switched_inputs(plan: Rebasing, project: Project, tariff: Tariff, switch: Switch) -> dict[str, Input]:
    users = _users(tariff.terms_on(switch.day), switch.old)
    plan.findings += _later_uses(tariff, users, switch)
    switched = {}
    for name, entry in users.items():
        try:
            _refuse_unfit(entry, tariff, switch)
            switched[name] = _switched(entry, project, switch)
        except DataError as fault:
            plan.findings += fault.findings
    return switched


def _as_refusal(finding: Finding, switch: Switch) -> Finding:
    if finding.level != "error":
        return finding
    message = _("A switch on {day} would cause this error, so choose a day after the last published period: {cause}")
    return replace(finding, message=message.format(day=switch.day, cause=finding.message))


def _later_uses(tariff: Tariff, users: Mapping[str, Input], switch: Switch) -> Iterator[Finding]:
    """Errors for later changes that state figures on the old scale, or that bring the old series back."""
    for terms in tariff.history:
        for name, entry in _users(terms, switch.old).items() if terms.since > switch.day else ():
            if name not in users or (entry.base, entry.given) != (users[name].base, users[name].given):
                message = _(
                    "From {later} on, {input} has figures of its own for {series}. Switch on that day or after it, "
                    "or write them for the new series by hand."
                )
                yield error(REFUSED, message.format(later=terms.since, input=name, series=switch.old), entry.location)
                return


def _refuse_unfit(entry: Input, tariff: Tariff, switch: Switch) -> None:
    terms = tariff.terms_on(switch.day)
    formulas = [each.formula for each in terms.inputs.values()]
    formulas += [formula for price in terms.prices.values() for formula in price.formulas]
    if switch.day <= tariff.valid_from and not is_inherited(entry, terms):
        message = _("The tariff starts on {start}, and a change must lie after that. Edit {input} itself instead.")
    elif entry.base is None:
        message = _('{input} has no "base" that could be converted. Write the change by hand.')
    elif not any(entry.base_symbol in formula.names for formula in formulas if formula):
        message = _("No formula uses {input}_0, so a new base would not keep the price. Write the change by hand.")
    elif any(day >= counted_from(entry, switch.day) for day in entry.given):
        message = _('{input} has "given" values on the old scale that hold after the switch. Choose a later day.')
    else:
        return
    raise DataError(error(REFUSED, message.format(input=entry.symbol, start=tariff.valid_from), entry.location))


def _switched(entry: Input, project: Project, switch: Switch) -> Input:
    assert entry.window and entry.base
    exact = (
        entry.base.value * switch.factor.value
        if switch.factor
        else new_mean(entry, switch.new, project.conditions.sampler)
    )
    places = max([entry.base.places, *(row.figure.places for row in switch.new.observations if row.figure)])
    base = rounded(exact, places)
    if not base.value:
        message = _("The new base of {input} would be zero. Check the factor and the new series.")
        raise DataError(error(REFUSED, message.format(input=entry.symbol), entry.location))
    return replace(entry, window=replace(entry.window, series=switch.new.info.id), base=base, given={})


def _rewritten(
    project: Project, switch: Switch, edits: Mapping[str, Edits], switched: Mapping[str, Mapping[str, Input]]
) -> tuple[dict[str, str], dict[str, Tariff]]:
    """The new text of each file, and the tariffs that they read as."""
    before = {file: read_text(project.root, file, limits.YAML_BYTES) for file in edits}
    comma_files = read_data(project.root).comma_files
    texts = {
        file: with_item(text, "changes", _change(switch, edits[file], file in comma_files))
        for file, text in before.items()
    }
    data = read_data(project.root, texts)
    faults = errors_in(data.findings)
    for tariff in project.tariffs.values():
        after = data.tariffs.get(tariff.id)
        is_faulty = any(each.location.file in tariff.files for each in faults)
        if is_faulty or not (after and _differs_only_by(switched.get(tariff.id, {}), tariff, after, switch.day)):
            message = _("The change could not be added to this file. Write it by hand. {cause}")
            message = message.format(cause=faults[0].message if faults else "").strip()
            raise DataError(error(REFUSED, message, tariff.location))
    return texts, data.tariffs


def _change(switch: Switch, edits: Edits, commas: bool) -> Item:
    inputs = {}
    for name, edit in edits.items():
        base = number(edit.base, commas) if edit.base else "null"
        inputs[name] = {
            "series": edit.series,
            **({"base": base} if edit.states_base else {}),
            **({"given": "null"} if edit.drops_given else {}),  # given values are on the old base
        }
    return {"from": str(switch.day), "kind": "rebasing", "reason": quoted(switch.reason), "inputs": inputs}


def _differs_only_by(switched: Mapping[str, Input], before: Tariff, after: Tariff, day: date) -> bool:
    def rest(terms: Terms, since: date) -> object:
        inputs = {name: entry for name, entry in terms.inputs.items() if since < day or name not in switched}
        return terms.prices, terms.constants, terms.fees, inputs

    days = {terms.since for side in (before, after) for terms in side.history}
    is_switched = after.terms_on(day).inputs == {**before.terms_on(day).inputs, **switched}
    return is_switched and all(rest(before.terms_on(each), each) == rest(after.terms_on(each), each) for each in days)
