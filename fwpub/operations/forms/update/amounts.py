"""The sheets for new amounts: fees, prices that no index moves, and concessions."""

from collections.abc import Iterable, Iterator
from datetime import date

from fwpub.model.clauses import Band, Price
from fwpub.model.derivations import Pending
from fwpub.model.expressions import Name, Number
from fwpub.model.figures import Figure
from fwpub.model.tariffs import Fee, Tariff, Terms
from fwpub.operations.forms.cells import (
    quantity,
    typed,
)
from fwpub.operations.forms.layout import Column, Line, Sheet, columns_of
from fwpub.project import Project
from fwpub.statement.words import clause_text, german

NET_OR_GROSS = {"netto": "net", "brutto": "gross"}
VAT_KINDS = {"Regelsatz": "standard", "wie Wärme": "heat", "ermäßigt": "reduced", "keine": "none"}
GONE = "entfällt"
_TARIFF = Column("Tarif", "Die Kennung des Tarifs.", "subject", 14, required=True)
_BAND = Column("Stufe", "Die Nummer der Stufe, ab 1. Leer bei einem Preis ohne Stufen.", "subject", 7)
_SINCE = Column("Gültig ab", "Etwa 01.07.2027.", width=12, required=True)
_ANNOUNCED = Column("Bekannt seit", "Der Tag der öffentlichen Bekanntgabe.", "detail", 13)
_REASON = Column("Begründung", "Steht für Ihre Kunden auf der Website.", "detail", 34)


class NewFee:
    tariff = _TARIFF
    fee = Column("Entgelt", "Für ein neues Entgelt: sein Name.", "subject", 38, required=True)
    before = Column("Bisher", "Was das Entgelt bis zu dem Tag kostet. Leer bei einem neuen.", "subject", 14)
    amount = Column(
        "Neu", f"Ein Betrag wie 38,00, ein Text wie „nach Aufwand“, oder „{GONE}“.", width=13, required=True
    )
    basis = Column("Betrag ist", "Ob der neue Betrag die Umsatzsteuer enthält.", "detail", 10, NET_OR_GROSS)
    since = _SINCE
    announced = _ANNOUNCED
    reason = _REASON
    vat = Column("Umsatzsteuer", "Leer: wie bisher, bei einem neuen Entgelt der Regelsatz.", "answer", 14, VAT_KINDS)
    unit = Column("Einheit", "Etwa EUR/m. Leer: wie bisher.", "detail", 10)
    group = Column("Gruppe", "Die Überschrift auf dem Preisblatt. Leer: wie bisher.", "detail", 24)
    id = Column("Kennung", "Leer bei einem neuen Entgelt.", "subject", 24)


class NewPrice:
    tariff = _TARIFF
    price = Column("Preis", "Das Kürzel, etwa VP.", "subject", 9, required=True)
    band = _BAND
    name = Column("Bezeichnung", use="context", width=44)
    before = Column("Bisher", "Der Preis bis zu dem Tag.", "subject", 11)
    amount = Column("Neu", "In der Einheit, die unter „Bezeichnung“ steht.", width=11, required=True)
    since = Column("Gültig ab", "Etwa 01.07.2027.", "detail", 12, required=True)
    announced = _ANNOUNCED
    reason = _REASON


class Rebate:
    tariff = Column("Tarif", "Die Kennung des Tarifs.", required=True)
    price = Column("Preis", "Das Kürzel, etwa AP.", width=9, required=True)
    band = Column("Stufe", "Die Nummer der Stufe, ab 1. Leer: alle.", width=7)
    kind = Column(
        "Art", width=18, choices={"Höchstpreis": "cap", "Abzug": "minus", "Abzug in Prozent": "percent"}, required=True
    )
    amount = Column(
        "Betrag", "In der Einheit des Preises und wie er netto oder brutto; sonst Prozent.", width=11, required=True
    )
    since = _SINCE
    until = Column(
        "Gültig bis",
        "Leer: ohne Ende. Um einen solchen Nachlass zu beenden, wiederholen Sie ihn mit dem letzten Tag.",
        width=12,
    )
    reason = Column("Begründung", _REASON.help, width=44)


FEES = Sheet(
    "Entgelte",
    "Ein Entgelt ändern, streichen oder einführen",
    columns_of(NewFee),
    "Füllen Sie nur die Zeilen aus, in denen sich etwas ändert. Für ein neues Entgelt nehmen Sie eine leere Zeile.",
    spare_rows=6,
)
PRICES = Sheet(
    "Festpreise",
    "Einen Preis ändern, der keinem Index folgt",
    columns_of(NewPrice),
    "Hier stehen feste Preise und Werte, die Sie zu jeder Anpassung selbst nennen. Füllen Sie nur aus, was sich ändert "
    "oder fehlt.",
    spare_rows=4,
)
CONCESSIONS = Sheet(
    "Nachlässe",
    "Weniger berechnen, als die Klausel ergibt",
    columns_of(Rebate),
    "Die Klausel bleibt, wie sie ist. Die Website zeigt beide Beträge.",
    spare_rows=6,
)


def running(project: Project) -> list[Tariff]:
    return [each for each in project.tariffs.values() if (each.valid_until or date.max) >= project.today]


def fee_lines(project: Project) -> list[Line]:
    return [
        {
            NewFee.tariff: tariff.id,
            NewFee.fee: fee.name,
            NewFee.before: typed(cost_of(fee)),
            NewFee.basis: basis_of(fee),
            NewFee.unit: fee.unit or "",
            NewFee.group: fee.group or "",
            NewFee.id: fee.id,
        }
        for tariff in running(project)
        for fee in tariff.history[-1].fees.values()
    ]


def price_lines(project: Project, pending: Iterable[tuple[str, Pending]]) -> Iterator[Line]:
    asked = set()
    for tariff, outcome in pending:
        period, terms = outcome.period, project.tariffs[tariff].terms_on(outcome.period.since)
        if period.price.formula is None and period.since not in period.price.given:
            for band in period.price.rows:
                yield _price_line(tariff, period.price, band, terms) | {NewPrice.since: typed(period.since)}
        for absent in outcome.missing:
            entry = period.clause.inputs.get(absent.series)
            if entry and not (entry.window or entry.formula) and (tariff, absent) not in asked:
                asked.add((tariff, absent))
                line = {NewPrice.tariff: tariff, NewPrice.price: entry.symbol, NewPrice.name: entry.name or ""}
                yield line | {NewPrice.since: typed(absent.period.start)}
    for each in running(project):
        terms = each.history[-1]
        for price in terms.prices.values():
            for band in price.rows:
                if amount := fixed_amount(price, band, terms):
                    yield _price_line(each.id, price, band, terms) | {NewPrice.before: typed(amount)}


def _price_line(tariff: str, price: Price, band: Band | None, terms: Terms) -> dict[Column, str]:
    per = f" je {terms.quantities[price.per].unit}" if price.per and price.per in terms.quantities else ""
    unit = f"{german.unit(price.unit_of(band))}{per} {'brutto' if price.is_gross else 'netto'}"
    return {
        NewPrice.tariff: tariff,
        NewPrice.price: price.symbol,
        NewPrice.band: typed(band and band.number),
        NewPrice.name: f"{clause_text.label(price, band, terms)}, {unit}",
    }


def cost_of(fee: Fee) -> Figure | str | None:
    return fee.net or fee.gross or fee.text


def basis_of(fee: Fee) -> str:
    return "" if fee.text else "brutto" if fee.gross else "netto"


def fixed_amount(price: Price, band: Band | None, terms: Terms) -> Figure | None:
    """None unless the formula is a single number or constant, which holds all year."""
    match None if price.seasons or not price.formula else price.formula.tree:
        case Number(percent=False) as amount if band is None:
            return amount.figure
        case Name(name) if band:
            return band.constants.get(name)
        case Name(name) if name in terms.constants:
            return terms.constants[name].figure
    return None


def amount_or_words(text: str) -> Figure | str:
    """Words with a digit in them are taken for an amount, so that a slip in one is never published as text."""
    return text if not any(map(str.isdigit, text)) and any(map(str.isalpha, text)) else quantity(text)
