"""The utility's own details, and the step from the example that `init` wrote to the real site."""

import re

from fwpub.model.keys import KeyPath
from fwpub.model.language import _
from fwpub.operations.forms.cells import STALE, Cited, Row
from fwpub.operations.forms.draft import Draft, rendered, stated
from fwpub.operations.forms.example import template, template_name
from fwpub.operations.forms.layout import Column
from fwpub.operations.forms.tariff.sheets import Publisher
from fwpub.publication.records.folder import FOLDER as RECORDS
from fwpub.publication.records.folder import recorded_tariffs
from fwpub.reading.folder import UTILITY_FILE
from fwpub.reading.links import parse_link
from fwpub.reading.own_files import SETTINGS

_LEGAL = ("imprint", "privacy", "terms", "disputes")
_EXAMPLE_ROW = re.compile(r"(?im)^.*[,;\t]\s*(?:example|beispiel)\s*(?:[,;\t].*)?(?:\n|\Z)")


def enter_details(draft: Draft, row: Row) -> None:
    """A live project's details are only added to. An old form cannot know what they have become."""
    utility = draft.project.utility
    name = row.cited(Publisher.name)
    details: dict[KeyPath, tuple[Column, Cited, object]] = {
        ("name",): (Publisher.name, name, utility.name),
        ("approval",): (Publisher.approval, row.cited(Publisher.approval), utility.approval or None),
    }
    for key in _LEGAL:
        column, link = getattr(Publisher, key), utility.legal.get(key)
        own = link.target if link and not _is_from_template(draft, f"site_src/{link.target}") else None
        details["legal", key] = (column, row.cited(column, parse_link), own)
    for path, (column, new, old) in details.items():
        if new.value is None or new.value == (old or False):
            continue
        if old is not None and not utility.example:
            message = _("The project has another entry here. Empty the cell, or change it in {file}.")
            row.fail(column, message.format(file=UTILITY_FILE), STALE)
        else:
            draft.set(UTILITY_FILE, path, new)
            draft.done.append(f"{column.heading}: {row.text(column)}")
    if name.value and _is_from_template(draft, SETTINGS):
        draft.write(SETTINGS, draft.text(SETTINGS).replace(template_name(), rendered(name), 1).encode())


def go_live(draft: Draft, row: Row) -> None:
    """Removes what the template invented. Whatever else is marked as an example then shows as an error."""
    project, cell = draft.project, row.cell(Publisher.live)
    if not row.choice(Publisher.live) or not project.utility.example:
        return
    if project.utility.name == template_name():
        row.get(Publisher.name, str, required=True)
    if recorded_tariffs(project.root):
        message = _("The example has published prices. Delete the folder {folder}, and upload the form again.")
        row.fail(Publisher.live, message.format(folder=RECORDS))
        return
    kept = [each for each in project.tariffs.values() if not _is_from_template(draft, each.location.file)]
    terms = [terms for tariff in kept for terms in tariff.history]
    if not kept:
        row.fail(Publisher.live, _("The project has no tariff of its own yet. Fill in the other sheets first."))
    for name in template():
        if name.startswith("data/tariffs/") and _is_from_template(draft, name):
            draft.write(name, None)
    used = {entry.window.series for each in terms for entry in each.inputs.values() if entry.window}
    for series_id, series in project.series.items():
        if any(each.status == "example" for each in series.observations):
            is_unused = series_id not in used and _is_from_template(draft, series.file)
            draft.write(series.file, None if is_unused else _EXAMPLE_ROW.sub("", draft.text(series.file)).encode())
            if is_unused:
                draft.write(series.info.location.file, None)
    _remove_invented_facts(draft, row, {each.network for each in terms})
    for key in stated(draft.text(UTILITY_FILE), UTILITY_FILE).keys() & {"example", "as_of"}:
        draft.remove(UTILITY_FILE, (key,), cell)
    # The template's remarks on these lines would be wrong from now on.
    remarks = re.compile(r"(?m)^# (?:Löschen Sie diese beiden Zeilen.*\n\n?|Die Zahlen sind erfunden\.\n)")
    draft.write(UTILITY_FILE, remarks.sub("", draft.text(UTILITY_FILE)).encode())
    draft.done.append(_("The example is removed, and the site is real. From now on each price is recorded."))


def remove_placeholders(draft: Draft, row: Row) -> None:
    """Deletes the template's pages to which nothing links any more."""
    utility = draft.project.utility
    links = {
        each.target for each in (*utility.legal.values(), *(each.roadmap for each in utility.networks.values())) if each
    }
    for name in template() if row.choice(Publisher.live) and not utility.example else ():
        if (
            name.startswith("site_src/")
            and name.removeprefix("site_src/") not in links
            and _is_from_template(draft, name)
        ):
            draft.write(name, None)


def _remove_invented_facts(draft: Draft, row: Row, used: set[str | None]) -> None:
    invented, now = (
        stated(text, UTILITY_FILE) for text in (template()[UTILITY_FILE].decode(), draft.text(UTILITY_FILE))
    )
    cell, networks = row.cell(Publisher.live), now.get("networks") or {}
    for name in invented["networks"].keys() & networks.keys():
        facts = invented["networks"][name]
        if networks[name] == facts and name not in used:
            draft.remove(UTILITY_FILE, ("networks", name) if len(networks) > 1 else ("networks",), cell)
            continue
        for key in ("losses", "primary_energy_factor", "renewable_share"):
            path = ("networks", name, key)
            if networks[name].get(key) == facts[key]:
                draft.remove(UTILITY_FILE, path, cell)
            elif key == "losses":
                for year in (
                    year for year, heat in facts[key].items() if networks[name].get(key, {}).get(year) == heat
                ):
                    draft.remove(UTILITY_FILE, (*path, year), cell)


def _is_from_template(draft: Draft, file: str) -> bool:
    content = template().get(file)
    return content is not None and draft.has(file) and draft.text(file) == content.decode()
