"""Works out what uploaded forms would write. One run finds every fault, and with any fault there is no plan."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from fwpub.checks.placeholders import PLACEHOLDER
from fwpub.model import limits
from fwpub.model.findings import DataError, Finding, Location, error, errors_in, new_findings, shortened, stop_on_errors
from fwpub.model.language import _
from fwpub.operations.forms.cells import Cell, Row
from fwpub.operations.forms.draft import Draft, drafted
from fwpub.operations.forms.example import own_part, template_name
from fwpub.operations.forms.headings import with_headings
from fwpub.operations.forms.layout import KIND_LABEL, START, UTILITY_LABEL, Sheet
from fwpub.operations.forms.reading import Upload
from fwpub.operations.forms.sizes import excess
from fwpub.operations.forms.tariff import form as tariff_form
from fwpub.operations.forms.tariff import publisher
from fwpub.operations.forms.tariff.entering import NewTariff
from fwpub.operations.forms.tariff.read_back import read_back
from fwpub.operations.forms.tariff.sheets import PUBLISHER, Publisher
from fwpub.operations.forms.update import amounts, changes, networks, rebasing, values, waivers
from fwpub.operations.forms.update import form as update_form
from fwpub.operations.imports.files import ImportPlan, Receipt, series_infos
from fwpub.operations.status import outlook
from fwpub.pricing.absence import MISSING_DATA
from fwpub.project import Project

_SHEETS = {update_form.KIND: update_form.SHEETS, tariff_form.KIND: tariff_form.SHEETS}
_FOLLOW_ON = ("missing-key", "unknown-name", "unknown-series")  # what a faulty cell that was left out brings about
# Where the form takes what a warning asks for in the words of the files.
_PLACES = {
    "„Netze“": (
        "network-losses-missing",
        "primary-energy-factor-missing",
        "renewable-share-missing",
        "roadmap-missing",
    ),
    "„Größen“, „Steht für“": ("cost-element-missing", "market-element-missing", "fuel-share-missing"),
    "„Reihen“": ("source-missing", "source-ambiguous"),
    "„Tarif“, „Netz“": ("network-unnamed",),
}


def plan_forms(project: Project, uploads: Sequence[Upload], downloads: Callable[[Project], ImportPlan]) -> ImportPlan:
    """`downloads` plans the other files of the same import, which may feed a series that a form adds."""
    # An upload that was killed may have left a table without its description. This one writes it, or is refused.
    project = replace(project, findings=tuple(each for each in project.findings if not _lacks_description(each)))
    series_infos(project)  # refuses a project whose own descriptions are faulty
    kinds = {id(upload): _kind(upload, project) for upload in uploads}
    updates, tariffs = ([each for each in uploads if kinds[id(each)] == kind] for kind in _SHEETS)
    stop_on_errors(_excess(updates, tariffs))
    new_amounts = (_rows(updates, sheet) for sheet in (amounts.FEES, amounts.PRICES, amounts.CONCESSIONS))
    stop_on_errors(changes.excess_changes(*new_amounts))
    before = _findings(project)
    with drafted(project) as draft:
        added = [NewTariff(draft, upload) for upload in tariffs]
        for upload in tariffs:
            publisher.enter_details(draft, upload.record(PUBLISHER))
        rebasing.add_successors(draft, _rows(updates, rebasing.REBASINGS))
        try:
            draft.take(downloads(draft.project))
        except DataError as fault:
            draft.findings += fault.findings
        _enter_values(draft, updates, tariffs)
        for upload in tariffs:
            publisher.go_live(draft, upload.record(PUBLISHER))
        for new in added:
            networks.enter_facts(draft, new.upload.rows(networks.NETWORKS), new.network)
            publisher.remove_placeholders(draft, new.upload.record(PUBLISHER))
        _enter_changes(draft, updates)
        return _plan(draft, uploads, added, before)


def _lacks_description(finding: Finding) -> bool:
    return finding.code == "missing-file" and PurePosixPath(finding.location.file).match("data/series/*.yaml")


def _kind(upload: Upload, project: Project) -> str | None:
    """None for a form that is refused as a whole. A bare sheet of values names no project, and is taken."""
    kind, cell = upload.fact(KIND_LABEL) or (update_form.KIND, None)
    if kind not in _SHEETS or (cell is None and upload.has_sheet(START)):
        message = _("The sheet „Start“ does not say which form this is. Take a new one, and copy your entries into it.")
        upload.findings.append(error("unknown-layout", message, Location(f"{upload.file} [{START}]")))
        return None
    name, cell = upload.fact(UTILITY_LABEL) or ("", cell)
    own = " ".join(project.utility.name.split())
    if kind == tariff_form.KIND and name == template_name():
        # Made before the project had its name. It is of another one only if it says so.
        stated = upload.record(PUBLISHER).text(Publisher.name)
        name = stated if stated and own != name else own
    if cell and name != own:
        message = _('This form is for "{other}", and the project is that of "{own}". Take a form of this project.')
        upload.findings.append(cell.finding("other-project", message.format(other=shortened(name), own=shortened(own))))
        return None
    upload.check_sheets(_SHEETS[kind])
    return kind


def _excess(updates: Sequence[Upload], tariffs: Sequence[Upload]) -> Iterator[Finding]:
    for sheet in dict.fromkeys((*update_form.SHEETS, *tariff_form.SHEETS)):
        if sheet in update_form.SHEETS:
            yield from excess([*updates, *(tariffs if sheet in tariff_form.SHEETS else ())], sheet)
        else:  # it describes one tariff
            yield from (finding for upload in tariffs for finding in excess([upload], sheet))


def _rows(uploads: Sequence[Upload], sheet: Sheet) -> list[Row]:
    return [row for upload in uploads for row in upload.rows(sheet)]


def _enter_values(draft: Draft, updates: Sequence[Upload], tariffs: Sequence[Upload]) -> None:
    new = values.NewValues(draft)
    for row in _rows([*tariffs, *updates], values.VALUES):
        new.add_value(row)
    for row in _rows(updates, values.DOUBTS):
        new.add_answer(row)
    for row in _rows(updates, values.RATES):
        new.add_rate(row)
    new.write()


def _enter_changes(draft: Draft, updates: Sequence[Upload]) -> None:
    networks.enter_facts(draft, _rows(updates, networks.NETWORKS))
    new = changes.NewAmounts(draft, draft.project)
    new.enter(_rows(updates, amounts.FEES), _rows(updates, amounts.PRICES))
    for row in _rows(updates, amounts.CONCESSIONS):
        new.add_concession(row)
    rebasing.switch_tariffs(draft, _rows(updates, rebasing.REBASINGS))
    if rows := _rows(updates, waivers.WARNINGS):
        waivers.accept_warnings(draft, rows, _findings(_at_home(draft)))


def _findings(project: Project) -> list[Finding]:
    return list(dict.fromkeys([*project.check(), *outlook(project).findings]))


def _at_home(draft: Draft) -> Project:
    """The edited project with the root of the real one, where its own pages and records are."""
    return replace(draft.project, root=draft.original.root)


def _plan(draft: Draft, uploads: Sequence[Upload], added: Sequence[NewTariff], before: Sequence[Finding]) -> ImportPlan:
    after = _at_home(draft)
    tariffs = [(new, after.tariffs[new.id]) for new in added if new.id in after.tariffs]
    for new, tariff in tariffs:
        new.check_examples(tariff)
    findings = [*draft.findings, *(each for upload in uploads for each in upload.findings)]
    findings += _caused(draft, uploads, new_findings(before, _findings(after)), has_faults=bool(errors_in(findings)))
    if len(faults := errors_in(findings)) > limits.TABLE_FAULTS:
        message = _("This file has more faults than are listed. Mend these first.")
        raise DataError(*faults[: limits.TABLE_FAULTS], error("limit-exceeded", message, faults[-1].location))
    stop_on_errors(findings)
    clauses: dict[str, list[str]] = {}
    for new, tariff in tariffs:
        findings += new.audit(own_part(after), tariff)
        clauses |= {f"{tariff.id}: {heading}": lines for heading, lines in read_back(after, tariff).items()}
    stop_on_errors(findings)
    changed = {series_id: each for series_id, each in after.series.items() if draft.files.get(each.file)}
    return ImportPlan(changed, _in_writing_order(draft), draft.changes, Receipt(after, draft.done, clauses, findings))


def _caused(draft: Draft, uploads: Sequence[Upload], found: Sequence[Finding], has_faults: bool) -> Iterator[Finding]:
    """The new findings about what the forms wrote, each at its cell. Values that are still to come are no fault."""
    for finding in found:
        behind = draft.cell_behind(finding)
        if finding.code == MISSING_DATA or (has_faults and finding.code in _FOLLOW_ON):
            continue
        if finding.code == PLACEHOLDER:
            if finding.location.file.endswith(".md") and draft.has(finding.location.file):
                remedy = _("Or enter the address of your own page in the form.")
                yield replace(finding, message=f"{finding.message} {remedy}")
        elif behind is None or not (behind[1] or finding.level == "error"):
            if finding.level == "error" and finding in draft.project.findings:
                yield finding
        elif not (has_faults and any(upload.is_faulty(behind[0]) for upload in uploads)):
            cell, is_own_line = behind
            if is_own_line:
                message = with_headings(finding.message, partial(_heading, draft, uploads, finding.location, cell))
            else:
                message = f"{finding.location}: {finding.message}"
            if place := next((place for place, codes in _PLACES.items() if finding.code in codes), None):
                message += " " + _("In the form, this goes under {place}.").format(place=place)
            yield cell.finding(finding.code, message, finding.level)


def _heading(draft: Draft, uploads: Sequence[Upload], line: Location, cited: Cell, key: str) -> str | None:
    """Where the form takes a key, as seen from the cell that a finding cites."""
    cell = draft.cell_for(key, line)
    heading = cell and next(filter(None, (upload.heading_at(cell) for upload in uploads)), None)
    if not (cell and heading):
        return None
    if cell.sheet == cited.sheet:
        return f"„{heading}“"
    return _("„{heading}“ (sheet „{sheet}“)").format(heading=heading, sheet=cell.sheet)


def _in_writing_order(draft: Draft) -> dict[str, bytes | None]:
    """A series' table before its description, and both before a tariff. After a kill the upload can be repeated."""
    order = sorted(
        draft.files, key=lambda file: (draft.files[file] is None, not file.endswith(".csv"), "tariffs/" in file)
    )
    return {file: draft.files[file] for file in order}
