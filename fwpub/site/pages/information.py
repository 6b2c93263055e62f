"""The legally required facts, and the plain explanation of a price clause."""

from fwpub.formula.parsing import parse
from fwpub.model.expressions import Formula
from fwpub.site import formulas
from fwpub.site.context import Output, Page, Part
from fwpub.site.rendering import render
from fwpub.statement import addresses

LEGAL_NAMES = {
    "imprint": "Impressum",
    "privacy": "Datenschutz",
    "terms": "Versorgungsbedingungen",
    "disputes": "Schlichtung",
}
_EXAMPLE = "10.00 * (0.20 + 0.50 * 120/100 + 0.30 * 110/100)"


class InformationPages(Part):
    def finish(self) -> Output:
        yield Page(
            addresses.DISCLOSURES,
            "Pflichtangaben",
            "Netzverluste, Primärenergiefaktor, Anteil erneuerbarer Energien und rechtliche Hinweise.",
            render("disclosures.html", self.site, legal_names=LEGAL_NAMES),
        )
        yield Page(
            addresses.PRIMER,
            "So entsteht Ihr Fernwärmepreis",
            "Wie eine Preisformel funktioniert, einfach erklärt und mit einem Rechenbeispiel.",
            render("primer.html", self.site, example=formulas.with_symbols("Preis", Formula(parse(_EXAMPLE).tree))),
        )
