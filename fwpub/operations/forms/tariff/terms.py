"""The filled sheets as the contents of a tariff file."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from fwpub.formula.parsing import NAME
from fwpub.model.clauses import BASE_SUFFIX
from fwpub.model.figures import Figure, rounded
from fwpub.model.keys import FORMAT
from fwpub.model.language import _
from fwpub.model.units import parse_unit
from fwpub.operations.forms.cells import (
    Cited,
    Row,
    day,
    last_day,
    number,
    one_of,
    plain,
    quantity,
    typed,
    unused_id,
    whole,
)
from fwpub.operations.forms.draft import Draft
from fwpub.operations.forms.layout import Column
from fwpub.operations.forms.reading import Upload
from fwpub.operations.forms.tariff import sheets
from fwpub.operations.forms.tariff.formulas import read_formula, symbol
from fwpub.operations.forms.tariff.inputs import day_of_year, input_of, listed
from fwpub.operations.forms.tariff.series import chosen_series
from fwpub.operations.forms.tariff.sheets import Charge, Fee, Fixed, General, Index, Printed, Step
from fwpub.operations.forms.update.amounts import amount_or_words


class TermsReader:
    def __init__(self, draft: Draft, upload: Upload) -> None:
        self.draft, self.upload = draft, upload
        self.general = upload.record(sheets.GENERAL)
        self.since = self.general.get(General.since, day)
        self.names: dict[str, Row] = {}
        self.prices = self._named(upload.rows(sheets.PRICES), Charge.symbol)
        self.inputs = self._named(upload.rows(sheets.INPUTS), Index.symbol)
        self.fixed = self._named(upload.rows(sheets.CONSTANTS), Fixed.symbol)
        self.steps: dict[str, list[Row]] = defaultdict(list)
        for row in upload.rows(sheets.BANDS):
            self.steps[row.get(Step.price, self.price_named) or ""].append(row)
        based = [name for name, row in self.inputs.items() if row.text(Index.base)]
        based += [name for name in self.prices if self._has_base(name)]
        self.known = [*self.names, *(name + BASE_SUFFIX for name in based)]
        self.constants: dict[str, Cited] = {}
        self.changes: dict[date, dict[str, Cited]] = defaultdict(dict)

    def price_named(self, text: str) -> str:
        by_name = {row.text(Charge.name): name for name, row in self.prices.items()}
        by_cell = {row.text(Charge.symbol): name for name, row in self.prices.items()}
        return one_of(
            {text: name for text, name in by_name.items() if self._is_only(text)}
            | by_cell
            | {name: name for name in self.prices}
        )(text)

    def terms(self, network: str | None) -> Cited:
        general = self.general
        if not self.upload.rows(sheets.PRICES):
            general.fail(
                General.name, _("The tariff has no price. Enter at least one on the sheet „Preise“."), "missing-value"
            )
        numbers = ("min_kw", "kw_step", "min_kwh", "min_hours", "kwh_per_tonne")
        prices = {name: Cited(self._price(name, row), row.cell(Charge.symbol)) for name, row in self.prices.items()}
        for name, row in self.fixed.items():
            constant = {
                "value": row.cited(Fixed.value, number),
                "name": row.cited(Fixed.name),
                "unit": row.cited(Fixed.unit),
            }
            self.constants[name] = Cited(constant, row.cell(Fixed.symbol))
        changes = [
            Cited({"from": since, "kind": "prices", "prices": new}, next(iter(new.values())).cell)
            for since, new in sorted(self.changes.items())
        ]
        terms = {
            "format": FORMAT,
            "name": general.cited(General.name),
            "network": Cited(network, general.cell(General.network)),
            "valid_from": Cited(self.since, general.cell(General.since)),
            "valid_until": general.cited(General.until, last_day),
            "listing": general.cited(General.listing),
            "audience": general.cited(General.audience),
            **{key: general.cited(getattr(General, key), quantity) for key in numbers},
            "prorate": general.cited(General.prorate),
            "note": general.cited(General.note),
            "constants": self.constants,
            "prices": prices,
            "inputs": {
                name: Cited(self._input(name, row), row.cell(Index.symbol)) for name, row in self.inputs.items()
            },
            "fees": self._fees(),
            "changes": changes,
        }
        return Cited(terms, general.cell(General.name))

    def _is_only(self, name: str) -> bool:
        return sum(row.text(Charge.name) == name for row in self.prices.values()) == 1

    def _named(self, rows: Sequence[Row], column: Column) -> dict[str, Row]:
        named = {}
        for row in rows:
            name = row.get(column, symbol)
            if name in self.names:
                message = _(
                    "{name} has a row already. If it means something else here, rename it, also in its formula."
                )
                row.fail(column, message.format(name=name))
            elif name:
                named[name] = self.names[name] = row
        return named

    def _has_base(self, name: str) -> bool:
        return bool(self.prices[name].text(Charge.base) or any(row.text(Step.base) for row in self.steps.get(name, ())))

    def _input(self, name: str, row: Row) -> dict[str, Any]:
        own = self.upload.rows(sheets.SERIES)
        series = chosen_series(self.draft, row, Index.series, own) if row.text(Index.series) else None
        return input_of(row, name, series, self.known)

    def _price(self, name: str, row: Row) -> dict[str, Any]:
        steps, base_name = self.steps.get(name, []), name + BASE_SUFFIX
        unit, base = row.cited(Charge.unit, _unit), row.cited(Charge.base, number)
        adjusts = row.cited(Charge.adjusts, _rhythm)
        formula = row.cited(Charge.formula, lambda _text: read_formula(row.texts[Charge.formula], name, self.known))
        initial = row.cited(Charge.initial, lambda text: read_formula(text, name, self.known))
        is_printed_only = not row.text(Charge.formula) and not self._has_base(name)
        given = self._adopted(name, row, is_printed_only)
        if steps and base.value:
            row.fail(
                Charge.base, _("{price} has bands, each with its own base price. Empty this cell.").format(price=name)
            )
        elif (
            formula.value and self._has_base(name) and base_name not in NAME.findall(f"{formula.value} {initial.value}")
        ):
            message = _("The formula does not use the base price {name}. Put it in, or empty „Basispreis“.")
            row.fail(Charge.formula, message.format(name=base_name))
        if row.text(Charge.formula):
            if base.value:
                constant = {"value": base, "name": f"Basiswert für „{row.text(Charge.name)}“", "unit": unit.value}
                self.constants[base_name] = Cited(constant, base.cell)
        elif not is_printed_only:
            formula = Cited(base_name, base.cell) if steps else base
        bases = [step.cited(Step.base, number, required=self._has_base(name)) for step in steps]
        places = row.cited(Charge.places, whole)
        for each, column in [(row, Charge.base), *((step, Step.base) for step in steps)]:
            amount = None if row.text(Charge.formula) or row.faulty else each.get(column, number)
            if amount and (
                rounded(amount.value, max(places.value, 0)) != amount or amount.places > max(places.value, 2)
            ):
                each.fail(column, _("This fixed price has more places than „Stellen“ allows. Correct one of the two."))
        if is_printed_only and adjusts.value == "never" and self.since in given:
            # No adjustment begins a period for such a price, so each later amount is a change.
            formula, bases = self._as_changes(name, row, given)
            given = {}
        return {
            "name": row.cited(Charge.name),
            "unit": unit,
            "adjusts": adjusts,
            "formula": formula,
            "round": places,
            "round_gross": row.cited(Charge.gross_places, whole),
            "initial": initial,
            "basis": row.cited(Charge.basis),
            "vat": row.cited(Charge.vat),
            "billed": row.cited(Charge.billed),
            "billing_key": row.cited(Charge.billing_key),
            "note": row.cited(Charge.note),
            "bands": self._bands(name, row, bases),
            "given": {since: Cited(each if steps else each[0], each[0].cell) for since, each in given.items()},
        }

    def _bands(self, name: str, row: Row, bases: Sequence[Cited]) -> Cited:
        steps = self.steps.get(name, [])
        mode, by = row.choice(Charge.mode, required=bool(steps)) or (None, None)
        if mode and not steps:
            row.fail(
                Charge.mode,
                _("{price} has no rows on the sheet „Stufen“. Add them, or empty this cell.").format(price=name),
            )
        rows = [
            Cited(
                {
                    "up_to": step.cited(Step.up_to, quantity),
                    "name": step.cited(Step.name, required=mode == "choice"),
                    "unit": step.cited(Step.unit, _unit),
                    name + BASE_SUFFIX: base,
                    "billing_key": step.cited(Step.billing_key),
                },
                step.cell(Step.price),
            )
            for step, base in zip(steps, bases, strict=True)
        ]
        return Cited({"mode": mode, "by": by, "rows": rows} if steps else None, row.cell(Charge.mode))

    def _as_changes(self, name: str, row: Row, given: Mapping[date, list[Cited]]) -> tuple[Cited, list[Cited]]:
        """Returns the first formula, and the first amounts of the bands."""
        has_bands = name in self.steps
        for since, amounts in given.items():
            if since != self.since:
                new = {"bands": self._bands(name, row, amounts)} if has_bands else {"formula": amounts[0]}
                self.changes[since][name] = Cited(new, amounts[0].cell)
        first = given[self.since or date.min]
        return (Cited(name + BASE_SUFFIX, first[0].cell), first) if has_bands else (first[0], [])

    def _adopted(self, name: str, row: Row, is_printed_only: bool) -> dict[date, list[Cited]]:
        """The printed amounts that hold in place of a formula, each with one for every band."""
        count, is_gross = len(self.steps.get(name, ())) or 1, row.choice(Charge.basis) == "gross"
        found: dict[date, dict[int, Cited]] = defaultdict(dict)
        rows = [each for each in self._printed(name) if is_printed_only or each.choice(Printed.adopt)]
        for each in rows:
            since, band = each.get(Printed.since, day), each.get(Printed.band, whole, required=count > 1) or 1
            amount = each.cited(Printed.gross if is_gross else Printed.net, number, required=True)
            if since and amount.value and found[since].setdefault(band, amount).value != amount.value:
                each.fail(
                    Printed.since, _("A row above gives another value for the same thing. Keep the one that is right.")
                )
        for amounts in found.values():
            if sorted(amounts) != list(range(1, count + 1)) and not any(each.faulty for each in rows):
                message = _("{price} has {count} bands. Enter an amount for each of them.").format(
                    price=name, count=count
                )
                next(each for each in rows if next(iter(amounts.values())).cell in each.cells.values()).fail(
                    Printed.band, message
                )
        if any(each.faulty for each in rows):
            row.faulty.add(Charge.formula)
            return {}
        if is_printed_only and self.since and self.since not in found:
            message = _("{price} needs a formula, a base price, or on the sheet „Preisblätter“ its amount for {day}.")
            row.fail(Charge.formula, message.format(price=name, day=typed(self.since)), "missing-value")
        return {since: [amounts[band] for band in sorted(amounts)] for since, amounts in sorted(found.items())}

    def _printed(self, name: str) -> Iterator[Row]:
        for row in self.upload.rows(sheets.PRINTED):
            try:
                if self.price_named(row.text(Printed.price)) == name:
                    yield row
            except ValueError:
                continue  # a fee, or a fault that the audit reports

    def _fees(self) -> dict[str, Cited]:
        fees: dict[str, Cited] = {}
        seen = set()
        for row in self.upload.rows(sheets.FEES):
            name, amount = row.cited(Fee.name), row.cited(Fee.amount, amount_or_words)
            is_amount = isinstance(amount.value, Figure)
            basis = row.choice(Fee.basis, required=is_amount)
            if (identity := (plain(row.text(Fee.name)), plain(row.text(Fee.group)))) in seen:
                row.fail(Fee.name, _("A row above has the same name in the same group. Remove one, or rename it."))
            seen.add(identity)
            rest = {"vat": Fee.vat, "unit": Fee.unit, "group": Fee.group, "note": Fee.note}
            fee = {"name": name, (basis or "net") if is_amount else "text": amount}
            fees[unused_id(name.value or "", fees)] = Cited(
                fee | {key: row.cited(each) for key, each in rest.items()}, name.cell
            )
        return fees


def _unit(text: str) -> str:
    unit = parse_unit(text.replace(" je ", "/").replace(" pro ", "/").replace(" und ", "/"))
    return unit.text if unit.currency else text


def _rhythm(text: str) -> str | list[str]:
    if text[0].isalpha() and not text.startswith(("zum ", "am ")):
        if plain(text) == "halbjährlich":
            raise ValueError(_("Name the two days, like „1. April, 1. Oktober“."))
        return one_of(sheets.RHYTHMS)(text)
    return [str(day_of_year(part)) for part in listed(text)]
