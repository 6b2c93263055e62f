"""Turns the filled rows of new amounts into a tariff's changes, concessions and given amounts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import Any, NamedTuple

from fwpub.formula.text import as_text
from fwpub.model import limits
from fwpub.model.clauses import Input, Price
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding
from fwpub.model.keys import key_values
from fwpub.model.language import _
from fwpub.model.tariffs import Concession, Tariff
from fwpub.operations.forms.cells import (
    STALE,
    Cited,
    Row,
    day,
    last_day,
    number,
    one_of,
    per_cent,
    plain,
    typed,
    unused_id,
    whole,
)
from fwpub.operations.forms.draft import Draft, Null
from fwpub.operations.forms.layout import Column
from fwpub.operations.forms.update.amounts import (
    GONE,
    NewFee,
    NewPrice,
    Rebate,
    amount_or_words,
    basis_of,
    cost_of,
    fixed_amount,
)
from fwpub.project import Project
from fwpub.reading.tariffs.tariff import Surroundings, read_tariff
from fwpub.statement.words import clause_text, german


class _Occasion(NamedTuple):
    """What rows must share to make one change."""

    tariff: str
    since: date
    announced: date | None
    reason: str


class _NewBand(NamedTuple):
    row: Row
    occasion: _Occasion
    symbol: str
    band: int
    old: Figure
    new: Figure


@dataclass
class NewAmounts:
    draft: Draft
    project: Project  # before any of these amounts
    tariffs: dict[str, Tariff] = field(init=False)  # as they last could be read
    _fees: dict[_Occasion, dict[str, Cited]] = field(default_factory=lambda: defaultdict(dict))
    _prices: dict[_Occasion, dict[str, dict[int, Cited]]] = field(default_factory=lambda: defaultdict(dict))
    _given: dict[tuple[str, str, date], dict[int, tuple[Figure, Row]]] = field(
        default_factory=lambda: defaultdict(dict)
    )
    _seen: dict[tuple[object, ...], object] = field(default_factory=dict)
    _edited: set[str] = field(default_factory=set)  # the tariffs that may have changed since they were read
    _new_bands: list[_NewBand] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.tariffs = dict(self.project.tariffs)

    def enter(self, fees: Sequence[Row], prices: Sequence[Row]) -> None:
        """Day by day, so that each row is held against what the rows for earlier days have made of its amount."""
        by_day: dict[date, list[Callable[[], None]]] = defaultdict(list)
        for rows, column, add in ((fees, NewFee.since, self._add_fee), (prices, NewPrice.since, self._add_price)):
            for row in rows:
                by_day[row.get(column, day) or date.min].append(partial(add, row))
        for since in sorted(by_day):
            for step in by_day[since]:
                step()
            self._write()
        for each in self._new_bands:
            self._refuse_undone(each)

    def _add_fee(self, row: Row) -> None:
        name, amount = row.get(NewFee.fee, str), row.get(NewFee.amount, amount_or_words)
        basis, before = row.choice(NewFee.basis, isinstance(amount, Figure)), row.text(NewFee.before)
        stated = {"vat": row.choice(NewFee.vat), "unit": row.get(NewFee.unit, str), "group": row.get(NewFee.group, str)}
        if not (occasion := self._occasion(row, NewFee.since)) or not name:
            return
        fees = self.tariffs[occasion.tariff].terms_on(occasion.since).fees
        namesakes = [each.id for each in fees.values() if plain(each.name) == plain(name)]
        namesakes = [each for each in namesakes if stated["group"] in (None, fees[each].group)]
        if len(namesakes) > 1 and not row.text(NewFee.id):
            row.get(NewFee.id, str, required=True)
            return
        fee_id = row.text(NewFee.id) or next(iter(namesakes), None) or unused_id(name, fees)
        old, is_gone = fees.get(fee_id), isinstance(amount, str) and plain(amount) == GONE
        wanted = {"net": None, "gross": None, "text": None, basis if isinstance(amount, Figure) else "text": amount}
        wanted |= {key: each for key, each in stated.items() if each}
        has = key_values(old) if old else {}
        differing = {key: Null() if each is None else each for key, each in wanted.items() if has.get(key) != each}
        if (not old if is_gone else not differing) or not self._is_first(
            row, NewFee.amount, (*occasion[:2], fee_id), wanted
        ):
            return
        if old is None and before:
            message = _(
                "On that day the tariff has no such fee. For a new one, take an empty row and leave „Bisher“ empty."
            )
            row.fail(NewFee.amount, message, STALE)
        elif row.is_current(
            NewFee.amount, old and cost_of(old), row.get(NewFee.before, str if old and old.text else number)
        ):
            change = Null() if is_gone else {"name": None if old else name} | differing
            self._fees[occasion][fee_id] = Cited(change, row.cell(NewFee.amount))
            was = old and german.joined([typed(cost_of(old)), basis_of(old)])
            now = german.joined([typed(amount), row.text(NewFee.basis) if isinstance(amount, Figure) else ""])
            self._tell(occasion, name, was, now)

    def _add_price(self, row: Row) -> None:
        amount, before = row.get(NewPrice.amount, number), row.get(NewPrice.before, number)
        if not (occasion := self._occasion(row, NewPrice.since)) or amount is None:
            return
        terms = self.tariffs[occasion.tariff].terms_on(occasion.since)
        named = {name: each for name, each in terms.inputs.items() if not (each.window or each.formula)}
        entries: dict[str, Price | Input] = {**terms.prices, **named}
        entry = row.get(NewPrice.price, one_of(entries))
        rows = entry.rows if isinstance(entry, Price) else (None,)
        band = row.get(
            NewPrice.band,
            lambda text: one_of({str(each.number): each for each in rows if each})(str(whole(text))),
            bool(rows[0]),
        )
        index = band.number if band else 1
        if (
            entry is None
            or row.faulty
            or not self._is_first(row, NewPrice.amount, (*occasion[:2], entry.symbol, index), amount)
        ):
            return
        if not isinstance(entry, Price) or entry.formula is None:
            now = entry.given[occasion.since].figures[index - 1] if occasion.since in entry.given else None
            if now != amount and row.is_current(NewPrice.amount, now, before):
                self._given[occasion.tariff, entry.symbol, occasion.since][index] = (amount, row)
                self._tell(occasion, entry.symbol + (f" ({index})" if band else ""), now, amount)
        elif (now := fixed_amount(entry, band, terms)) is None:
            message = _("{price} follows the formula {formula}. To charge less, use the sheet „Nachlässe“.")
            row.fail(NewPrice.price, message.format(price=entry.symbol, formula=as_text(entry.formula.tree)))
        elif entry.rounding.apply(amount.value) != amount or amount.places > max(entry.rounding.places, 2):
            message = _("{price} is rounded, and {amount} would become {rounded}. Enter the amount that is charged.")
            rounded = typed(entry.rounding.apply(amount.value))
            row.fail(NewPrice.amount, message.format(price=entry.symbol, amount=typed(amount), rounded=rounded))
        elif now != amount and row.is_current(NewPrice.amount, now, before):
            self._prices[occasion].setdefault(entry.symbol, {})[index] = Cited(amount, row.cell(NewPrice.amount))
            self._tell(occasion, clause_text.label(entry, band, terms), now, amount)
            if band:
                self._new_bands.append(_NewBand(row, occasion, entry.symbol, index, now, amount))

    def add_concession(self, row: Row) -> None:
        tariff_id, kind = row.get(Rebate.tariff, one_of({each: each for each in self.tariffs})), row.choice(Rebate.kind)
        tariff = self._to_edit(tariff_id) if tariff_id else None
        since, until = row.get(Rebate.since, day), row.get(Rebate.until, last_day)
        amount, band = (
            row.get(Rebate.amount, per_cent if kind in (None, "percent") else number),
            row.get(Rebate.band, whole),
        )
        price = tariff and row.get(
            Rebate.price, one_of({name: name for terms in tariff.history for name in terms.prices})
        )
        if not (tariff and price and since) or row.faulty:
            return
        new = Concession(price, since, until, band=band, **{kind: amount})  # type: ignore[arg-type]
        same = [each for each in tariff.concessions if key_values(each) | _ANY_END == key_values(new) | _ANY_END]
        if same and until in (None, same[0].until):
            return
        if same and same[0].until is None and same[0].location.file == tariff.location.file:
            own = [each for each in tariff.concessions if each.location.file == tariff.location.file]
            position = sorted(own, key=lambda each: each.location).index(same[0])
            self.draft.set(
                tariff.location.file, ("concessions", str(position), "until"), Cited(until, row.cell(Rebate.until))
            )
        else:
            values = {
                Rebate.price: price,
                Rebate.band: band,
                Rebate.since: since,
                Rebate.until: until,
                Rebate.amount: amount,
            }
            keys = ("price", "band", "from", "until", kind)
            item = {
                key: Cited(each, row.cell(column)) for key, (column, each) in zip(keys, values.items(), strict=True)
            }
            item["reason"] = row.cited(Rebate.reason)
            self.draft.append(tariff.location.file, "concessions", Cited(item, row.cell(Rebate.price)))
        self.draft.done.append(
            f"{tariff.id}: {price}: {row.text(Rebate.kind)} {typed(amount)}, {german.span(since, until)}"
        )

    def _write(self) -> None:
        for occasion in sorted(
            {*self._fees, *self._prices}, key=lambda each: (*each[:2], each.reason, str(each.announced))
        ):
            fees, prices = self._fees[occasion], self._prices[occasion]
            tariff = self._to_edit(occasion.tariff)
            terms = tariff.terms_on(occasion.since)
            change = {"from": occasion.since, "announced": occasion.announced, "kind": "prices"}
            restated = {symbol: _restated(terms.prices[symbol], amounts) for symbol, amounts in prices.items()}
            item = {**change, "reason": occasion.reason or None, "prices": restated, "fees": fees}
            cell = next(iter((*fees.values(), *restated.values()))).cell
            self.draft.append(tariff.location.file, "changes", Cited(item, cell))
        for (tariff_id, symbol, since), amounts in self._given.items():
            self._write_given(tariff_id, symbol, since, amounts)
        self._read_again()
        for collected in (self._fees, self._prices, self._given):
            collected.clear()

    def _to_edit(self, tariff_id: str) -> Tariff:
        """With all that the form has done to it."""
        if tariff_id in self._edited:
            self._read_again()
        self._edited.add(tariff_id)
        return self.tariffs[tariff_id]

    def _read_again(self) -> None:
        """Only the edited files: reading the whole project for each row would take too long."""
        project = self.project
        around = Surroundings(project.series, project.utility.networks, project.utility.example, project.clauses)
        for tariff_id in self._edited:
            read = self.draft.read(self.tariffs[tariff_id].location.file, partial(read_tariff, tariff_id, around))
            self.tariffs[tariff_id] = read or self.tariffs[tariff_id]
        self._edited.clear()

    def _refuse_undone(self, entered: _NewBand) -> None:
        """A later change to any band states all of them, and so would bring the old amount of this one back."""
        tariff, since = entered.occasion[:2]
        for terms in (each for each in self.tariffs[tariff].history if each.since > since):
            price = terms.prices.get(entered.symbol)
            if price is None or len(price.rows) < entered.band:
                return
            amount = fixed_amount(price, price.rows[entered.band - 1], terms)
            if amount == entered.old and (tariff, terms.since, entered.symbol, entered.band) not in self._seen:
                message = _(
                    "A change from {day} is entered already, and it still has {old} for this band. Add a row with the "
                    "amount that holds from that day, and {old} under „Bisher“."
                )
                entered.row.fail(NewPrice.amount, message.format(day=typed(terms.since), old=typed(amount)), STALE)
            if amount != entered.new:
                return

    def _write_given(self, tariff_id: str, symbol: str, since: date, amounts: Mapping[int, tuple[Figure, Row]]) -> None:
        row = next(iter(amounts.values()))[1]
        tariff = self._to_edit(tariff_id)
        price = tariff.terms_on(since).prices.get(symbol)
        figures = dict(enumerate(price.given[since].figures, 1)) if price and since in price.given else {}
        figures |= {index: amount for index, (amount, _row) in amounts.items()}
        if price and len(figures) < len(price.rows):
            message = _("{price} has {count} bands. Enter an amount for each of them.")
            row.fail(NewPrice.amount, message.format(price=symbol, count=len(price.rows)))
            return
        value = [figures[index] for index in sorted(figures)] if len(figures) > 1 else figures[1]
        path = ("prices" if price else "inputs", symbol, "given", str(since))
        self.draft.set(tariff.location.file, path, Cited(value, row.cell(NewPrice.amount)))

    def _occasion(self, row: Row, column: Column) -> _Occasion | None:
        tariff = row.get(NewFee.tariff, one_of(self.tariffs))
        since, announced = row.get(column, day), row.get(NewFee.announced, day)
        if tariff and since and not tariff.in_force(since):
            message = _("{tariff} is not in force on {day}. Enter a day on which it is.")
            row.fail(column, message.format(tariff=tariff.id, day=typed(since)), "not-in-force")
        return (
            _Occasion(tariff.id, since, announced, row.text(NewFee.reason))
            if tariff and since and not row.faulty
            else None
        )

    def _is_first(self, row: Row, column: Column, what: tuple[object, ...], value: object) -> bool:
        if what not in self._seen:
            self._seen[what] = value
            return True
        if self._seen[what] != value:
            row.fail(column, _("A row above gives another value for the same thing. Keep the one that is right."))
        return False

    def _tell(self, occasion: _Occasion, name: str, old: object, new: object) -> None:
        sentence = _("{tariff}: {name} from {day}: {old} → {new}")
        self.draft.done.append(
            sentence.format(
                tariff=occasion.tariff, name=name, day=typed(occasion.since), old=typed(old) or "–", new=typed(new)
            )
        )


_ANY_END = {"until": None, "reason": None}


def excess_changes(fees: Sequence[Row], prices: Sequence[Row], concessions: Sequence[Row]) -> Iterator[Finding]:
    """Counted before any is entered, as a tariff is read again after each."""
    occasions = {
        tuple(map(row.text, (NewFee.tariff, since, NewFee.announced, NewFee.reason))): row
        for rows, since in ((fees, NewFee.since), (prices, NewPrice.since))
        for row in rows
    }
    counts: Counter[str] = Counter()
    for rows, column in ((list(occasions.values()), NewFee.tariff), (concessions, Rebate.tariff)):
        for row in rows:
            counts[tariff := plain(row.text(column))] += 1
            if counts[tariff] == limits.FORM_EDITS + 1:
                message = _("One import enters at most {limit} changes into a tariff. Upload the rest afterwards.")
                yield row.cell(column).finding("limit-exceeded", message.format(limit=limits.FORM_EDITS))


def _restated(price: Price, amounts: Mapping[int, Cited]) -> Cited:
    first = next(iter(amounts.values()))
    if price.bands is None:
        return Cited({"formula": first}, first.cell)
    rows = []
    for band in price.bands.rows:
        row: dict[str, Any] = key_values(band) | {"unit": None if band.unit == price.unit else band.unit.text}
        rows.append(
            row | dict(band.constants) | ({price.names[0]: amounts[band.number]} if band.number in amounts else {})
        )
    return Cited({"bands": {"mode": price.bands.mode, "by": price.bands.by, "rows": rows}}, first.cell)
