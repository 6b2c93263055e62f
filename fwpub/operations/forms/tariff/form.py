"""Puts the empty form together."""

from fwpub.operations.forms.layout import Form
from fwpub.operations.forms.tariff import sheets
from fwpub.operations.forms.tariff.series import offered_series
from fwpub.operations.forms.update.form import UPLOADING
from fwpub.operations.forms.update.networks import NETWORKS, Fact, network_lines
from fwpub.operations.forms.update.values import VALUES, Value
from fwpub.project import Project

KIND = "Neuer Tarif"
SHEETS = (
    *(sheets.GENERAL, sheets.PRICES, sheets.BANDS, sheets.INPUTS, sheets.CONSTANTS, sheets.SERIES, VALUES),
    *(sheets.FEES, sheets.PRINTED, sheets.PUBLISHER, NETWORKS),
)
# What only the tariff's file can say, by its keys.
UNSAID = {
    "Preise je Wohnung, m³ oder Durchfluss": "quantities",
    "Monatsgewichte": "weights",
    "Rundung auf Schritte wie 5 Cent": "round",
    "Zu- und Abschläge nach Rücklauftemperatur": "factor",
    "Sommer- und Winterpreise": "seasons",
    "Abschlagspreise": "advance",
    "frühere Fassungen einer Formel": "changes",
    "eine Klausel für mehrere Tarife": "extends",
}
_NOTES = [
    "Übertragen Sie den Tarif so, wie Ihr Vertrag ihn druckt. Nötig sind die Blätter „Tarif“ und „Preise“, mit einer "
    "Formel auch „Größen“. Ein Klick in eine gelbe Zelle zeigt ihre Hilfe. Zahlen schreiben Sie mit Komma und ohne "
    "Tausenderpunkt.",
    f"{UPLOADING} Er gibt außerdem jede Klausel in Worten wieder: Vergleichen Sie das mit dem Vertrag.",
    "Das Formular hat keinen Platz für: "
    + ", ".join(f"{what} ({key})" for what, key in UNSAID.items())
    + ". Das ergänzen Sie danach in der Datei des Tarifs; SCHLUESSEL.md erklärt die Wörter in Klammern.",
]


def tariff_form(project: Project) -> Form:
    lines = {NETWORKS: list(network_lines(None, project.today.year - 1))}
    series = offered_series(project)
    offers = {
        sheets.General.network: [each.name or each.id for each in project.utility.networks.values()],
        sheets.Charge.unit: sheets.UNITS,
        sheets.Step.unit: sheets.UNITS,
        sheets.Charge.adjusts: [*sheets.RHYTHMS, "1. April, 1. Oktober", "1. Januar, 1. Juli"],
        sheets.Index.series: list(series.values()),
        Value.series: list(series),
        Fact.network: list(project.utility.networks),
    }
    return Form(
        KIND, "Fernwärmepreise: ein neuer Tarif", _NOTES, {each: lines.get(each, []) for each in SHEETS}, offers
    )
