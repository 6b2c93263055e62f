"""CSV files that German Excel opens by double click: semicolons, decimal commas, German dates and headings."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from fwpub.downloads.csv_files import BYTE_ORDER_MARK, as_csv, series_note
from fwpub.model.derivations import Value
from fwpub.model.figures import Figure, exact_places, rounded
from fwpub.model.series import Series
from fwpub.model.sheets import Withdrawal
from fwpub.statement.letterhead import EXAMPLE, web_link
from fwpub.statement.notices.remarks import withdrawal
from fwpub.statement.price.credits import licence_credit
from fwpub.statement.price.lines import PriceLine
from fwpub.statement.tariff import TariffStatements
from fwpub.statement.views.history import History, PastPeriod
from fwpub.statement.words import german
from fwpub.statement.words.clause_text import STATUS_MARKS

_MOST_PLACES = 10
_ROUNDED = f"Werte mit mehr als {_MOST_PLACES} Nachkommastellen stehen hier gerundet."
_PRICE_HEADS = ("Preis", "Stufe", "gültig ab", "gültig bis", "netto", "brutto", "Einheit", "Umsatzsteuer in %")


def history_table(history: History, statements: TariffStatements, example: bool) -> bytes:
    """A row for each price, band and period, with the values that gave it and their base values."""
    # The newest name of each symbol heads its column.
    inputs = [each for course in history.courses for era in course.eras for each in era.inputs]
    names = {each.symbol: "" for each in inputs} | {each.symbol: each.name for each in reversed(inputs)}
    based = {each.symbol for each in inputs if each.base}
    heads = [*_PRICE_HEADS]
    for symbol, name in names.items():
        heads += [f"{symbol}: {name}", *([f"{symbol}: Basiswert"] if symbol in based else [])]

    def row(period: PastPeriod, line: PriceLine) -> Iterator[object]:
        quote = line.quote
        yield from (line.name, line.band, period.since, period.until, quote.net, quote.gross, line.amount.unit)
        yield quote.gross and quote.vat
        for symbol in names:
            value = quote.derivation.values[symbol] if symbol in period.values else None
            yield value and _figure(value)
            if symbol in based:
                source = quote.derivation.period.clause.inputs.get(symbol)
                yield source.base if value and source else None
        marked = (f"{symbol} {', '.join(each.marks)}" for symbol, each in period.values.items() if each.marks)
        yield german.joined([*line.notes, line.discount and line.discount.note, *marked], "; ")

    rows = [
        list(row(period, line))
        for course in history.courses
        for era in reversed(course.eras)
        for period in reversed(era.periods)
        for line in period.lines
    ]
    awaited = {
        (each.name, each.pending.period.since): each.state for sheet in statements.sheets for each in sheet.awaited
    }
    rows += [[name, None, since, *[None] * (len(heads) - 3), state] for (name, since), state in awaited.items()]
    notes = [statements.name, licence_credit(statements.credits), _ROUNDED if names else ""]
    return _table([*heads, "Hinweis"], rows, notes, example)


def series_table(series: Series, example: bool) -> bytes:
    """Where the licence forbids single values, their column is empty."""
    info, rows = series.info, series.observations
    columns: dict[str, Sequence[object]] = {}
    if info.kind == "step":
        columns |= {"gültig ab": [row.period.start for row in rows], "gültig bis": [row.until for row in rows]}
    else:
        columns["Zeitraum"] = [german.period(row.period) for row in rows]
    columns["Wert"] = [row.figure if info.republish else None for row in rows]
    optional: dict[str, Sequence[object]] = {
        "Lieferung": [row.delivery and german.period(row.delivery) for row in rows],
        "bekannt gegeben am": [row.announced for row in rows],
        "Beleg": [web_link(row.source) for row in rows],
    }
    columns |= {head: cells for head, cells in optional.items() if any(cells)}
    columns["Hinweis"] = [STATUS_MARKS[row.status] for row in rows]
    return _table(list(columns), zip(*columns.values(), strict=True), [series_note(series)], example)


def withdrawn_table(withdrawn: Withdrawal, example: bool) -> bytes:
    row = [*[None] * len(_PRICE_HEADS), withdrawal(withdrawn).line]
    return _table([*_PRICE_HEADS, "Hinweis"], [row], [withdrawn.name], example)


def _figure(value: Value) -> Figure:
    places = exact_places(value.value)
    return rounded(value.value, _MOST_PLACES if places is None else min(max(places, value.places or 0), _MOST_PLACES))


def _table(heads: Sequence[str], rows: Iterable[Sequence[object]], notes: Sequence[str], example: bool) -> bytes:
    def cell(value: object) -> object:
        if isinstance(value, date):
            return german.day(value)
        return value if isinstance(value, Figure) or value is None else str(value).replace(german.NBSP, " ")

    # What holds for the whole file stands in a last column of the first row, where it disturbs no filter or sum.
    note = german.joined([EXAMPLE if example else "", *notes], " | ")
    lines: list[list[object]] = [
        [*heads, "Zu dieser Datei"],
        *([*row, None if at else note] for at, row in enumerate(rows)),
    ]
    return (BYTE_ORDER_MARK + as_csv((map(cell, line) for line in lines), excel=True)).encode()
