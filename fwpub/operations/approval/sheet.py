"""What the approval sheet says, as plain data for its template. It is German, as all documents are."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cache, partial

from fwpub.downloads.pdf.formulas import set_equation
from fwpub.downloads.pdf.typesetting import as_pdf
from fwpub.downloads.pdf.values import Content
from fwpub.formula.layout import PREVIOUS
from fwpub.model.derivations import Pending, Sample, Value
from fwpub.model.figures import Figure, percent_change
from fwpub.model.findings import Finding
from fwpub.model.language import in_language
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Concession
from fwpub.operations.approval.suppliers import suppliers
from fwpub.operations.imports.downloaded import Downloaded
from fwpub.project import Project, load_project
from fwpub.publication.actions.approval import Proposal
from fwpub.publication.guard.descriptions import described
from fwpub.statement.context import Context
from fwpub.statement.letterhead import Letterhead
from fwpub.statement.price.legend import Symbol
from fwpub.statement.price.lines import PriceLine, concession_rule, price_line
from fwpub.statement.price.prices import StatedPrice, stated_price
from fwpub.statement.sections.fees import FeeLine
from fwpub.statement.sheet import statement_on
from fwpub.statement.words import clause_text, german
from fwpub.statement.words.amounts import side

_DETAILED_DAYS = 4  # a tariff that goes live with years of history would otherwise fill a book
_MOST_WARNINGS = 12


def approval_sheet(project: Project, waiting: Sequence[Proposal], code: str, through: date) -> bytes:
    letterhead = Letterhead(project.utility.name, project.utility.example, accent="#1f3a5f", tint="#eef2f7")
    with in_language("de"):
        warnings = [each for each in load_project(project.root, project.today).check() if each.level == "warning"]
        tariffs = [_Page(project, each).content(warnings) for each in waiting]
    content: Content = {
        "utility": letterhead.name,
        "example": letterhead.example_notice or None,
        "accent": letterhead.accent,
        "tint": letterhead.tint,
        "date": {"year": project.today.year, "month": project.today.month, "day": project.today.day},
        "today": german.day(project.today),
        "through": german.day(through),
        "code": code,
        "ids": german.listing(each.timeline.tariff.id for each in waiting),
        "tariffs": tariffs,
    }
    return as_pdf(content, "", "approval.typ")


class _Page:
    def __init__(self, project: Project, proposal: Proposal) -> None:
        self._project, self._proposal, self._timeline = project, proposal, proposal.timeline
        self._context = Context(proposal.timeline, project.series, project.today)
        self._downloaded = cache(partial(Downloaded, project.root))
        self._days = sorted({quote.derivation.period.since for quote in proposal.quotes})

    def content(self, warnings: Sequence[Finding]) -> Content:
        proposal, tariff = self._proposal, self._timeline.tariff
        quotes = sorted(proposal.quotes, key=lambda quote: quote.since)
        own = [str(each.location) + ": " + each.message for each in warnings if self._concerns(each)]
        rest = len(own) - _MOST_WARNINGS
        names = dict.fromkeys(each.name for each in suppliers(self._project, proposal.ledger, proposal.records))
        return {
            "name": tariff.terms_on(self._timeline.through).name,
            "id": tariff.id,
            "prices": [
                _price(price_line(self._context, each, tariff.terms_on(each.since)), proposal.before(each))
                for each in quotes
            ],
            "fees": list(self._fees()),
            "changes": [list(row) for row in dict.fromkeys(self._changes())],
            "reasons": list(dict.fromkeys(self._reasons())),
            "pending": german.listing(self._pending()),
            "workings": [self._working(day) for day in self._days[-_DETAILED_DAYS:]],
            "is_shortened": len(self._days) > _DETAILED_DAYS,
            "warnings": own[:_MOST_WARNINGS] + [f"Und {rest} weitere. Der Bericht nennt sie alle."] * (rest > 0),
            "suppliers": german.listing(names),
        }

    def _concerns(self, finding: Finding) -> bool:
        """All but what is about other tariffs, and about series that this one does not use."""
        tariff, file = self._timeline.tariff, finding.location.file
        if file.startswith("data/series/"):
            inputs = (each for terms in tariff.history for each in terms.inputs.values())
            return file.rpartition(".")[0] in {f"data/series/{each.window.series}" for each in inputs if each.window}
        others = self._project.tariffs.keys() - {tariff.id}
        return not any(file.startswith((f"data/tariffs/{each}.", f"data/published/{each}/")) for each in others)

    def _fees(self) -> Iterator[Content]:
        for listed in self._proposal.fee_lists:
            for name, old, new in statement_on(self._context, listed.since).fee_changes:
                yield {"name": name, "since": german.day(listed.since), "old": _fee(old, "–"), "new": _fee(new)}

    def _changes(self) -> Iterator[tuple[str, ...]]:
        for each in self._proposal.changes:
            terms = self._timeline.tariff.terms_on(each.since)
            for row in described(each, german.figure):
                price = terms.prices.get(row.what) if each.subject.kind == "price" else None
                band = next((band for band in price.rows if band and band.number == row.band), None) if price else None
                name = clause_text.label(price, band, terms) if price else row.what
                yield name, german.span(each.since, each.until), row.old, row.new

    def _reasons(self) -> Iterator[str]:
        """Whether it goes on the site, and what the utility says of the changes and concessions among it."""
        proposal = self._proposal
        if proposal.goes_public:
            yield (
                "Der Tarif war bisher intern. Mit der Freigabe erscheint er auf der Website, samt allen früheren "
                "Preisen und den Reihen, die er nutzt. Das lässt sich nicht zurücknehmen."
            )
        elif self._timeline.tariff.is_internal:
            yield "Der Tarif ist intern und erscheint nicht auf der Website."
        for terms in self._timeline.tariff.history:
            if terms.change and terms.since in proposal.starts:
                title = f"{clause_text.change_kind(terms.change)} ab {german.day(terms.since)}"
                yield german.sentence(german.joined([title, terms.change.reason], ": "))
        for record in proposal.records:
            if record.reason:
                yield f"Die Website zeigt dies als Berichtigung: {german.sentence(record.reason)}"
            yield from map(self._concession, record.concessions)

    def _concession(self, concession: Concession) -> str:
        """With its amount, which the table lacks where a cap does not bite yet."""
        history = self._timeline.tariff.history
        having = [each for each in history if concession.price in each.prices]
        title = f"Nachlass {german.long_span(concession.since, concession.until)}"
        if having:
            terms = next((each for each in reversed(having) if each.since <= concession.since), having[0])
            price = terms.prices[concession.price]
            band = next((each for each in price.rows if each and each.number == concession.band), None)
            rule = concession_rule(concession, price.unit_of(band))
            basis = side(price.is_gross) if concession.kind != "percent" else ""
            title += f" ({clause_text.label(price, band, terms)}: {german.joined([rule, basis])})"
        return german.sentence(german.joined([title, concession.reason], ": "))

    def _pending(self) -> Iterator[str]:
        """The first period of each price that stays without a record."""
        timeline = self._timeline
        for track in timeline.outcomes.values():
            due = (each for each in track if each.period.since <= timeline.through)
            if left := next((each for each in due if isinstance(each, Pending) or not each.publication), None):
                yield f"{left.period.price.name} ab {german.day(left.period.since)}"

    def _working(self, day: date) -> Content:
        symbols = dict.fromkeys(each.price.symbol for each in self._proposal.quotes if each.since == day)
        terms = self._timeline.tariff.terms_on(day)
        prices = [stated_price(self._context, self._timeline.quotes(symbol, day), terms) for symbol in symbols]
        values: list[Content] = []
        for price in prices:
            values += (each for each in self._values(price) if each not in values)
        equations = [each.working.equation for each in prices]
        equations += (symbol.meaning.equation for each in prices for symbol in each.working.symbols if symbol.origin)
        formulas: list[Content] = []
        for equation in filter(None, equations):
            formulas += [each for each in [set_equation(equation)] if each not in formulas]
        given = [each.name for each in prices if each.working.given]
        fixed = (symbol for each in prices for symbol in each.working.symbols if symbol.value and not symbol.origin)
        return {
            "day": german.day(day),
            "formulas": formulas,
            "constants": list(dict.fromkeys(f"{_name(each)} = {each.value}" for each in fixed)),
            "values": values,
            "given": german.listing(given),
        }

    def _values(self, price: StatedPrice) -> Iterator[Content]:
        derivation = price.lines[0].quote.derivation
        for symbol in (each for each in price.working.symbols if each.origin):
            values = derivation.previous if symbol.meaning.is_previous else derivation.values
            yield self._value(symbol, values[symbol.meaning.symbol])

    def _value(self, symbol: Symbol, value: Value) -> Content:
        assert symbol.origin
        known = self._downloaded(value.series.id) if value.series else ()
        rows = [_observation(each, each.row in known) for each in value.samples]
        typed = sum(bool(row["typed"]) for row in rows)
        if rows:
            origin = "von Hand" if typed == len(rows) else f"{typed} von Hand" if typed else "geladen"
        else:
            origin = "von Hand" if value.origin == "given" else "berechnet"
        return {
            "symbol": _name(symbol),
            "name": symbol.meaning.name,
            "about": symbol.origin.summary,
            "marks": symbol.marks,
            "base": symbol.meaning.base_figure,
            "value": german.joined([symbol.value, symbol.unit]),
            "origin": origin,
            "is_typed": "Hand" in origin,
            "rows": rows if len(rows) > 1 or any(each.wanted != each.row.period for each in value.samples) else [],
        }


def _name(symbol: Symbol) -> str:
    return german.joined([symbol.meaning.symbol, PREVIOUS if symbol.meaning.is_previous else ""])


def _observation(sample: Sample, is_downloaded: bool) -> Content:
    row = sample.row
    period = f"{row.period.start:%m/%Y}" if row.period.length == "month" else german.period(row.period)
    mark = " (vorläufig)" if row.status == "provisional" else ""
    return {"period": period, "value": german.figure(sample.figure) + mark, "typed": not is_downloaded}


def _price(line: PriceLine, before: Quote | None) -> Content:
    new = line.amount
    old = new._replace(net=before.net, gross=before.gross) if before else None
    settles = "ersetzt den Abschlagspreis" if line.quote.derivation.settles else ""
    step = percent_change(old.first, new.first, 1) if old else None
    vat = f"{german.percent(line.quote.vat)} USt" if new.gross else ""
    return {
        "name": line.label,
        "note": german.joined([new.unit, vat, settles, line.discount and f"Nachlass: {line.discount.rule}"], " · "),
        "marks": line.notes,
        "span": line.span,
        "amounts": [_figure(each) for each in (old and old.net, new.net, old and old.gross, new.gross)],
        "step": f"{german.signed(step)}{german.NBSP}%" if step else "",
        "step_side": new.sides.first if step and new.gross else "",  # with a new VAT rate, net and gross part ways
    }


def _figure(figure: Figure | None) -> str:
    return german.figure(figure) if figure else "–"


def _fee(line: FeeLine | None, absent: str = "entfällt") -> str:
    return absent if line is None else line.amount.both if line.amount else line.text
