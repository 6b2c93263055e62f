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
from fwpub.model.numerals import is_ambiguous
from fwpub.model.periods import DAY
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff, Terms
from fwpub.operations.rebase.base_means import REFUSED, new_mean
from fwpub.operations.rebase.price_shifts import Shift, shifts
from fwpub.operations.yaml_editing import Item, quoted, with_item
from fwpub.pricing.given import counted_from
from fwpub.project import Project
from fwpub.reading.tariffs.tariff import Surroundings, read_tariff
from fwpub.reading.text import read_text
from fwpub.reading.yaml.files import read_yaml


class Switch(NamedTuple):
    old: str
    new: Series
    day: date
    factor: Figure | None
    reason: str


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
    plan = Rebasing()
    for tariff in project.tariffs.values():
        if switch.day <= (tariff.valid_until or date.max):
            try:
                _add_tariff(plan, project, tariff, switch)
            except DataError as fault:
                plan.findings += fault.findings
    stop_on_errors(plan.findings)
    if not plan.files and not any(_has_switched(tariff, switch) for tariff in project.tariffs.values()):
        message = _("No tariff uses the series {series} on {day}. Check the day, and that the old series comes first.")
        raise DataError(error(REFUSED, message.format(series=switch.old, day=switch.day)))
    return plan


def _users(terms: Terms, series_id: str) -> dict[str, Input]:
    return {name: entry for name, entry in terms.inputs.items() if entry.window and entry.window.series == series_id}


def _has_switched(tariff: Tariff, switch: Switch) -> bool:
    before, after = tariff.terms_on(switch.day - DAY), tariff.terms_on(switch.day)
    return bool(_users(before, switch.old).keys() & _users(after, switch.new.info.id).keys())


def _add_tariff(plan: Rebasing, project: Project, tariff: Tariff, switch: Switch) -> None:
    terms = tariff.terms_on(switch.day)
    users = _users(terms, switch.old)
    faults, switched = list(_later_uses(tariff, users, switch)), {}
    for name, entry in users.items():
        try:
            _refuse_unfit(entry, tariff, switch)
            switched[name] = _switched(entry, project, switch)
        except DataError as fault:
            faults += fault.findings
    stop_on_errors(faults)
    if not switched:
        return
    text, after = _rewritten(project, tariff, switch, switched)
    known = project.timeline(tariff.id).findings
    findings = replace(project, tariffs={tariff.id: after}).timeline(tariff.id).findings
    plan.findings += (_as_refusal(finding, switch) for finding in new_findings(known, findings))
    plan.files[tariff.location.file] = text.encode()
    plan.bases += (NewBase(tariff.id, name, users[name].base, entry.base) for name, entry in switched.items())
    plan.shifts += shifts(project, tariff, switch.day, switched)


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
    formulas += [formula for price in terms.prices.values() for formula in (price.formula, price.initial)]
    if switch.day <= tariff.valid_from:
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


def _rewritten(project: Project, tariff: Tariff, switch: Switch, switched: Mapping[str, Input]) -> tuple[str, Tariff]:
    """The file's new text, and the tariff that it reads as."""
    file, terms = tariff.location.file, tariff.terms_on(switch.day)
    before = read_text(project.root, file, limits.YAML_BYTES)
    surroundings = Surroundings(project.series, project.utility.networks, project.utility.example)
    for commas in (False, True):  # 105.123 is ambiguous in a file with decimal commas
        text = with_item(before, "changes", _change(switch, terms, switched, commas))
        after, findings = read_yaml(text, file, partial(read_tariff, tariff.id, surroundings))
        faults = errors_in(findings)
        if after and not faults and _differs_only_by(switched, tariff, after, switch.day):
            return text, after
    message = _("The change could not be added to this file. Write it by hand. {cause}")
    raise DataError(error(REFUSED, message.format(cause=faults[0].message if faults else "").strip(), tariff.location))


def _change(switch: Switch, terms: Terms, switched: Mapping[str, Input], commas: bool) -> Item:
    inputs = {}
    for name, entry in switched.items():
        base = str(entry.base)
        inputs[name] = {
            "series": switch.new.info.id,
            "base": quoted(base.replace(".", ",")) if commas and is_ambiguous(base) else base,
            **({"given": "null"} if terms.inputs[name].given else {}),  # given values are on the old base
        }
    return {"from": str(switch.day), "kind": "rebasing", "reason": quoted(switch.reason), "inputs": inputs}


def _differs_only_by(switched: Mapping[str, Input], before: Tariff, after: Tariff, day: date) -> bool:
    def rest(terms: Terms) -> object:
        inputs = {name: entry for name, entry in terms.inputs.items() if terms.since < day or name not in switched}
        return terms.since, terms.prices, terms.constants, terms.fees, inputs

    added = after.terms_on(day)
    others = [terms for terms in after.history if terms is not added]
    is_switched = added.since == day and added.inputs == {**before.terms_on(day).inputs, **switched}
    return is_switched and list(map(rest, others)) == list(map(rest, before.history))
