"""The sheet that moves an index to a new base year."""

import re
from collections.abc import Sequence
from typing import Any

from fwpub.model import limits
from fwpub.model.findings import DataError, errors_in
from fwpub.model.keys import key_values
from fwpub.model.language import _
from fwpub.model.series import SeriesInfo
from fwpub.operations.forms.cells import Cited, Row, day, number, one_of, typed, year
from fwpub.operations.forms.draft import Draft
from fwpub.operations.forms.layout import Column, Line, Sheet, columns_of
from fwpub.operations.forms.new_series import add_series
from fwpub.operations.forms.update.amounts import running
from fwpub.operations.rebase.plan import Rebasing, plan_rebasing, switch_between
from fwpub.operations.rebase.price_shifts import large_shifts
from fwpub.project import Project
from fwpub.reading.links import parse_link
from fwpub.reading.series.units import base_years


class Successor:
    series = Column("Reihe", use="subject", width=30, required=True)
    unit = Column("Bisherige Basis", use="context", width=11)
    base = Column("Neues Basisjahr", "Etwa 2025 für 2025=100.", width=12, required=True)
    since = Column(
        "Umstellen zum",
        "Der Tag der nächsten Anpassung. Leer: Die neue Reihe wird vorerst nur angelegt.",
        width=15,
        usual=True,
    )
    factor = Column(
        "Verkettungsfaktor",
        "Ein Wert der neuen Reihe geteilt durch den der alten für denselben Zeitraum. Leer: Der neue Basiswert ist das "
        "Mittel der neuen Reihe über den Basiszeitraum.",
        width=18,
    )
    table = Column("Tabelle", "Nur wenn die neue Reihe in einer anderen Tabelle steht.")
    code = Column("Code", "Nur wenn die neue Reihe einen anderen Code hat.")
    url = Column("Link", "Nur wenn die neue Reihe auf einer anderen Seite steht.")
    new = Column("Kennung der neuen Reihe", use="context", width=38)


REBASINGS = Sheet(
    "Umbasierung",
    "Einen Index auf ein neues Basisjahr umstellen",
    columns_of(Successor),
    "fwpub legt die neue Reihe an und rechnet die Basiswerte aller Tarife um. Die Werte der neuen Reihe laden Sie "
    "zusammen mit diesem Formular hoch oder tragen sie unter „Werte“ ein. Frühere Preise bleiben, wie sie sind.",
    spare_rows=2,
    most_rows=limits.FORM_REBASINGS,
)


def indices_in_use(project: Project) -> list[Line]:
    latest = (each.history[-1] for each in running(project))
    used = {entry.window.series for terms in latest for entry in terms.inputs.values() if entry.window}
    infos = (project.series[series_id].info for series_id in sorted(used))
    return [
        {Successor.series: info.id, Successor.unit: info.unit, Successor.new: _successor_id(info, "<Basisjahr>")}
        for info in infos
        if base_years([info.unit])
    ]


def add_successors(draft: Draft, rows: Sequence[Row]) -> None:
    for row in rows:
        old, base = row.get(Successor.series, one_of(draft.project.series)), row.get(Successor.base, year)
        source: dict[str, Any] = {name: row.get(column, parse) for name, column, parse in _SOURCE}
        if old is None or base is None or row.faulty:
            continue
        info, unit = old.info, f"{base}=100"
        new = draft.project.series.get(_successor_id(info, base))
        if info.unit.replace(" ", "") == unit or not base_years([info.unit]):
            message = _("The series {series} is in {unit}. Enter another base year, or empty the row.")
            row.fail(Successor.base, message.format(series=info.id, unit=info.unit))
        elif new and new.info.unit.replace(" ", "") != unit:
            message = _("The project has a series {series} already, but in {unit}. Check the base year.")
            row.fail(Successor.base, message.format(series=new.info.id, unit=new.info.unit))
        elif not new:
            kept = {
                name: list(each) if isinstance(each, tuple) else each for name, each in key_values(info.source).items()
            }
            if source["code"] or source["table"]:
                kept["variable"] = None  # it belongs to the old code
            source = kept | {name: each for name, each in source.items() if each}
            description: dict[str, Any] = {"name": info.name, "kind": info.kind, "unit": unit, "source": source}
            description["republish"] = None if info.republish else False
            description["calendar"] = info.calendar if info.kind == "daily" else None
            add_series(draft, _successor_id(info, base), Cited(description, row.cell(Successor.base)))


def switch_tariffs(draft: Draft, rows: Sequence[Row]) -> None:
    for row in rows:
        since = row.get(Successor.since, day, required=bool(row.text(Successor.factor)))
        factor = row.get(Successor.factor, number)
        if factor and factor.value <= 0:
            row.fail(Successor.factor, _("The chain factor must be above zero."))
        if since and errors_in(draft.original.findings):
            row.fail(
                Successor.since, _('A rebasing needs a project without errors. Mend those that "check" names first.')
            )
        if since is None or row.faulty or errors_in(draft.project.findings):
            continue
        project = draft.project
        old = one_of(project.series)(row.text(Successor.series))
        new = project.series[_successor_id(old.info, year(row.text(Successor.base)))]
        try:
            plan = plan_rebasing(project, switch_between(old, new, since, factor))
        except DataError as fault:
            for each in fault.findings:
                message = f"{each.location}: {each.message}" if each.location.file else each.message
                message = message.replace("--factor", f"„{Successor.factor.heading}“")
                row.findings.append(row.cell(Successor.since).finding(each.code, message))
            continue
        for file, content in plan.files.items():
            draft.write(file, content)
            draft.cite(file, row.cell(Successor.since))
        cell = row.cell(Successor.since)
        row.findings += (cell.finding(each.code, each.message, each.level) for each in large_shifts(plan.shifts))
        draft.done += _sentences(plan)


_SOURCE = (("table", Successor.table, str), ("code", Successor.code, str), ("url", Successor.url, parse_link))


def _successor_id(info: SeriesInfo, base: int | str) -> str:
    return f"{re.sub(r'-(?:19|20)[0-9]{2}$', '', info.id)}-{base}"


def _sentences(plan: Rebasing) -> list[str]:
    base = _("{tariff}: the base of {input} goes from {old} to {new}.")
    moved = _("{tariff}: the switch alone takes {price} from {old} to {new} {unit}.")
    unknown = _("{tariff}: how far the switch moves {price} is unknown, as the series have no window in common.")
    return [
        *(
            base.format(tariff=each.tariff, input=each.input, old=typed(each.old), new=typed(each.new))
            for each in plan.bases
        ),
        *(
            (moved if each.since else unknown).format(
                tariff=each.tariff,
                price=f"{each.price} ({each.band})" if each.band else each.price,
                old=typed(each.old),
                new=typed(each.new),
                unit=each.unit,
            )
            for each in plan.shifts
        ),
    ]
