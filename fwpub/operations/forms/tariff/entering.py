"""Writes the tariff of an uploaded form, and holds it against the prices that were printed."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from fwpub.model import limits
from fwpub.model.findings import Finding
from fwpub.model.keys import KeyPath, all_keys
from fwpub.model.language import _
from fwpub.model.periods import DayOfYear
from fwpub.model.tariffs import TARIFF_KEYS, Tariff
from fwpub.operations import yaml_editing
from fwpub.operations.audit.comparison import audit_rows
from fwpub.operations.audit.printed_figures import Amount, Field, PrintedRow
from fwpub.operations.forms.cells import Cited, Row, day, id_for, number, typed
from fwpub.operations.forms.draft import Draft, rendered, stated
from fwpub.operations.forms.new_series import first_line
from fwpub.operations.forms.reading import Upload
from fwpub.operations.forms.tariff import sheets
from fwpub.operations.forms.tariff.series import add_own_series, chosen_series
from fwpub.operations.forms.tariff.sheets import General, Index, Printed
from fwpub.operations.forms.tariff.terms import TermsReader
from fwpub.operations.forms.update.networks import add_network
from fwpub.operations.forms.update.values import VALUES, Value
from fwpub.pricing.absence import MISSING_DATA
from fwpub.pricing.clauses import present_clause
from fwpub.project import Project
from fwpub.publication.records.folder import recorded_tariffs
from fwpub.reading.yaml.values import parse_new_id
from fwpub.statement.words import german

_LATER_KEYS = ("changes", "concessions")  # what other forms add to a tariff
_SELF_EVIDENT = ("format", "name", "unit", "value", "note")
_COMMENT_WIDTH = 100


class NewTariff:
    def __init__(self, draft: Draft, upload: Upload) -> None:
        self.draft, self.upload, self.general = draft, upload, upload.record(sheets.GENERAL)
        self.id = ""  # stays empty unless the form describes a tariff that the project now has
        self.network: str | None = None
        self.printed: dict[Any, tuple[PrintedRow, Row]] = {}
        add_own_series(draft, upload.rows(sheets.SERIES))
        tables = (sheets.PRICES, sheets.BANDS, sheets.INPUTS, sheets.CONSTANTS, sheets.FEES, sheets.PRINTED)
        if any(self.general.texts.values()) or any(map(upload.rows, tables)):
            self._write()
        found = {""}
        for row in upload.rows(VALUES):  # a series of the catalogue may come with its values before a tariff uses it
            if len(upload.findings) > limits.TABLE_FAULTS:
                break
            name = row.text(Value.series)
            if name not in found and chosen_series(draft, row, Value.series, upload.rows(sheets.SERIES)):
                found.add(name)

    def _write(self) -> None:
        draft, general = self.draft, self.general
        if general.text(General.network):
            self.network = add_network(draft, general.cited(General.network))
        self.reader = TermsReader(draft, self.upload)
        terms = self.reader.terms(self.network)
        self.printed = {
            each.location: (each, row) for row in self.upload.rows(sheets.PRINTED) if (each := self._printed(row))
        }
        tariff_id = general.get(General.id, lambda text: parse_new_id(text.lower())) or id_for(
            general.text(General.name)
        )
        file, may_replace = f"data/tariffs/{tariff_id}.yaml", general.choice(General.replaces)
        head = (
            first_line(draft, "tariff") + "# Aus dem Formular „Neuer Tarif“. Jeden Schlüssel erklärt SCHLUESSEL.md.\n"
        )
        if unsaid := general.text(General.unsaid):
            head += "".join(f"# {line}\n" for line in textwrap.wrap(f"Noch nicht erfasst: {unsaid}", _COMMENT_WIDTH))
            message = _("These rules are not in the tariff, and no price heeds them: {rules}. Add them to {file}.")
            general.findings.append(
                general.cell(General.unsaid).finding(
                    "rule-not-entered", message.format(rules=unsaid.rstrip("."), file=file), "warning"
                )
            )
        if draft.has(file) and _says_the_same(draft.text(file), terms, file):
            draft.done.append(_("The tariff {tariff} is there already, as the form has it.").format(tariff=tariff_id))
        elif tariff_id in recorded_tariffs(draft.root):
            message = _(
                "The tariff {tariff} is published, so this form cannot replace it. For a new tariff, enter another id. "
                "For new amounts, take the form for values and changes."
            )
            general.fail(General.id, message.format(tariff=tariff_id), "tariff-exists")
            return
        elif draft.has(file) and not may_replace:
            message = _("The project has another tariff {tariff}. Enter a new id, or „ja“ for „{heading}“.")
            general.fail(
                General.id, message.format(tariff=tariff_id, heading=General.replaces.heading), "tariff-exists"
            )
            return
        else:
            draft.create(file, terms, head, _Comments())
            draft.done.append(_("New tariff: {file}").format(file=file))
        self.id = tariff_id

    def _printed(self, row: Row) -> PrintedRow | None:
        name, since = row.get(Printed.price, str), row.get(Printed.since, day)
        row.choice(Printed.adopt)
        figures: dict[Field, Any] = {
            "net": row.get(Printed.net, number, not row.text(Printed.gross)),
            "gross": row.get(Printed.gross, number),
        }
        if name is None or since is None or row.faulty:
            return None
        try:
            name = self.reader.price_named(name)
        except ValueError:
            if row.choice(Printed.adopt):
                row.get(Printed.price, self.reader.price_named)
        amounts = {field: Amount(figure, figure) for field, figure in figures.items() if figure}
        return PrintedRow("", name, row.text(Printed.band), since, amounts, row.cell(Printed.price).location)

    def check_examples(self, tariff: Tariff) -> None:
        """An example for a day on which nothing adjusts shifts every window."""
        terms = tariff.history[0]
        for name, row in self.reader.inputs.items():
            days = {
                each
                for price in terms.prices.values()
                if name in present_clause(price, terms).inputs
                for each in price.adjusts
            }
            example = None if row.faulty else row.get(Index.example, day)
            if example and days and DayOfYear(example.month, example.day) not in days:
                message = _("No price that uses {name} adjusts on this day. Give the example for one of: {days}.")
                row.fail(
                    Index.example, message.format(name=name, days=", ".join(map(german.day_of_year, sorted(days))))
                )

    def audit(self, project: Project, tariff: Tariff) -> Iterator[Finding]:
        """A difference is no error, because printed sheets have misprints too."""
        result = audit_rows(project, [each._replace(tariff=tariff.id) for each, _row in self.printed.values()])
        for each in result.differences:
            message = _("The sheet prints {printed}, but the clause gives {computed} {unit}. Check both.")
            message = message.format(printed=typed(each.printed), computed=typed(each.computed), unit=each.unit)
            causes = (_("Possible cause: {cause}").format(cause=cause.text) for cause in each.causes)
            cell = self.printed[each.location][1].cell(Printed.net if each.field == "net" else Printed.gross)
            yield cell.finding("printed-differs", " ".join([message, *causes]), "warning")
        for finding in result.findings:
            if finding.location in self.printed:
                cell = self.printed[finding.location][1].cell(Printed.price)
                if finding.code == MISSING_DATA:
                    message = _(
                        "This row was not compared, as index values are absent. Upload the form again with them."
                    )
                    yield cell.finding("not-compared", message, "warning")
                else:
                    yield cell.finding(finding.code, finding.message, finding.level)
        if self.printed:
            summary = _("Figures compared: {compared}, differences: {differences}")
            self.draft.done.append(summary.format(compared=result.compared, differences=len(result.differences)))
        else:
            message = _(
                "No printed price was entered, so nothing shows that the clause is right. Add some on „Preisblätter“."
            )
            yield self.general.cell(General.name).finding("not-compared", message, "note")


def _says_the_same(text: str, terms: Cited, file: str) -> bool:
    old, new = stated(text, file), stated(yaml_editing.document(rendered(terms)), file)
    first_changes = new.get("changes", [])
    is_kept = (old.get("changes") or [])[: len(first_changes)] == first_changes
    return is_kept and all(old.get(key) == new.get(key) for key in {*old, *new} - {*_LATER_KEYS})


class _Comments:
    """Explains each key where it first stands, in the words of its declaration."""

    def __init__(self) -> None:
        self.waiting = {path: key.description for path, key in all_keys(TARIFF_KEYS) if path[-1] not in _SELF_EVIDENT}

    def __call__(self, path: KeyPath) -> Sequence[str]:
        description = self.waiting.pop((path[0], *path[2:]), "") if len(path) != 2 else ""
        lines = [f"# {line}" for line in textwrap.wrap(description, _COMMENT_WIDTH)]
        return ["", *lines] if path in (("constants",), ("prices",), ("inputs",), ("fees",), ("changes",)) else lines
