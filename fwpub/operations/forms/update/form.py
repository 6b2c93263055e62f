"""Puts the form together from what the project lacks."""

from collections.abc import Sequence

from fwpub.model.language import in_language
from fwpub.operations.forms.example import own_part
from fwpub.operations.forms.layout import Form, Line, Sheet
from fwpub.operations.forms.update import amounts, networks, rebasing, values, waivers
from fwpub.project import Project

KIND = "Werte und Änderungen"
SHEETS = (
    values.VALUES,
    values.DOUBTS,
    networks.NETWORKS,
    amounts.FEES,
    amounts.PRICES,
    amounts.CONCESSIONS,
    values.RATES,
    rebasing.REBASINGS,
    waivers.WARNINGS,
)
UPLOADING = (
    "Speichern Sie die Datei als Excel-Arbeitsmappe (.xlsx) und laden Sie sie in den Ordner inbox hoch. Der Bericht "
    "zeigt dann, was sich ändert. Ist eine Zelle falsch, nennt er Blatt und Zelle, und nichts wird übernommen."
)
_NOTES = [
    "Füllen Sie die gelben Zellen aus, soweit Sie etwas einzutragen haben. Was leer bleibt, ändert nichts. "
    "Ein Klick in eine Zelle zeigt ihre Hilfe. Zahlen schreiben Sie mit Komma und ohne Tausenderpunkt.",
    "Unter „Werte“ steht jeder Wert, der für die nächste Anpassung eines Preises noch fehlt, und jeder vorläufige.",
    UPLOADING,
]


def update_form(project: Project) -> Form:
    project = own_part(project)
    pending, tariffs = list(values.awaited(project)), amounts.running(project)
    last_year = project.today.year - 1
    facts = [line for each in project.utility.networks.values() for line in networks.network_lines(each, last_year)]
    absent = values.absent_values(project, (outcome for _tariff, outcome in pending))
    with in_language("de"):  # the form quotes them
        findings = project.check()
    lines: dict[Sheet, Sequence[Line]] = {
        values.VALUES: absent,
        values.DOUBTS: values.doubted_values(project),
        networks.NETWORKS: facts,
        amounts.FEES: amounts.fee_lines(project),
        amounts.PRICES: list(amounts.price_lines(project, pending)),
        rebasing.REBASINGS: rebasing.indices_in_use(project),
        waivers.WARNINGS: waivers.open_warnings(findings),
    }
    series = [series_id for series_id, each in project.series.items() if each.file]
    ids, prices = [each.id for each in tariffs], sorted({name for each in tariffs for name in each.history[-1].prices})
    offers = {
        values.Value.series: series,
        rebasing.Successor.series: series,
        networks.Fact.network: list(project.utility.networks),
        amounts.NewFee.tariff: ids,
        amounts.Rebate.tariff: ids,
        amounts.Rebate.price: prices,
    }
    return Form(
        KIND, "Fernwärmepreise: Werte und Änderungen", _NOTES, {each: lines.get(each, []) for each in SHEETS}, offers
    )
