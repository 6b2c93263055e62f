"""What must hold by the tariff's file, so that outputs cannot agree on something false.

Stated amounts are taken from `prices`, since tests/oracle/ checks those. All else follows here by plain arithmetic.
"""

from decimal import ROUND_HALF_UP, Decimal

from tests.agreement.facts import DAY, Fact

_IN_CENTS = {"ct/kWh": 1, "EUR/MWh": Decimal("0.1")}


def expected(case, priced):
    """`priced` are the facts of `prices`."""
    known = {fact[:3]: fact.value for fact in priced}
    yield Fact("sheets", None, "", frozenset(case.days))
    yield from case.planted
    for before, sheet, following in zip([None, *case.days], case.days, [*case.days[1:], None], strict=False):
        yield from _sheet(case, sheet, following)
        for row in case.rows(sheet):
            yield from _row(case, known, sheet, row)
            yield from _earlier(case, known, before, sheet, row)
        yield from _totals(case, known, before, sheet)


def _rounded(value, places):
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


def _is_relieved(case, row, day):
    return any(
        symbol == row.symbol and band in (None, row.number) and first <= day <= last
        for symbol, band, first, last in case.reliefs
    )


def _sheet(case, sheet, following):
    facts = {
        "since": sheet,
        "next sheet": following,
        "published": case.today if case.is_published else None,
        "first side": case.side,
        "formula side": case.side,
        "rows": frozenset(row.label for row in case.rows(sheet)),
        "concessions": frozenset(row.label for row in case.rows(sheet) if _is_relieved(case, row, sheet)),
    }
    if following:
        facts["until"] = following - DAY
    return [Fact(kind, sheet, "", value) for kind, value in facts.items()]


def _row(case, known, sheet, row):
    yield Fact("name", sheet, row.label, row.label)
    yield Fact("concession", sheet, row.label, _is_relieved(case, row, sheet))
    if not row.is_money:
        yield from (Fact(kind, sheet, row.label, None) for kind in ("gross", "vat"))
        return
    for kind in ("", "formula "):
        net, factor = known[f"{kind}net", sheet, row.label], 1 + known["vat", sheet, row.label] / 100
        places = row.gross_places or max(2, -net.as_tuple().exponent)
        if row.is_gross:  # no generated one has a concession
            gross = known["gross", sheet, row.label]
            yield Fact(f"{kind}net", sheet, row.label, _rounded(gross / factor, places))
        else:
            gross = _rounded(net * factor, places)
        yield Fact(f"{kind}gross", sheet, row.label, gross)


def _earlier(case, known, before, sheet, row):
    """The earlier price is that of the row which covered the same customers."""
    covering = next((each for each in case.rows(before) if each.covers(row)), None) if before else None
    sides = ("net", "gross") if row.is_money else ("net",)
    earlier = {side: covering and known[side, before, covering.label] for side in sides}
    yield from (Fact(f"earlier {side}", sheet, row.label, figure) for side, figure in earlier.items())
    moved = bool(covering) and any(earlier[side] != known[side, sheet, row.label] for side in sides)
    yield Fact("moved", sheet, row.label, moved)


def _parts(case, day):
    """{the row that tells a total from the others: its rows}. At most one price per kWh has bands."""
    rows = [row for row in case.rows(day) if row.billed and row.unit in _IN_CENTS]
    bands = [row for row in rows if row.band] or rows[:1]
    return {band: [row for row in rows if row is band or not row.band] for band in bands}


def _total(known, day, rows):
    net = gross = 0
    for row in rows:
        amount = known["gross" if row.is_gross else "net", day, row.label] * _IN_CENTS[row.unit]
        factor = 1 + known["vat", day, row.label] / 100
        net += amount / factor if row.is_gross else amount
        gross += amount if row.is_gross else amount * factor
    return {"net": _rounded(net, 2), "gross": _rounded(gross, 2)}


def _totals(case, known, before, sheet):
    parts = _parts(case, sheet)
    yield Fact("totals", sheet, "", frozenset(band.band for band in parts))
    for band, rows in parts.items():
        now = _total(known, sheet, rows)
        yield Fact("total parts", sheet, band.band, frozenset(row.label for row in rows))
        yield from (Fact(f"total {side}", sheet, band.band, figure) for side, figure in now.items())
        for earlier_band, earlier_rows in _parts(case, before).items() if before else ():
            if earlier_band.covers(band):
                then = _total(known, before, earlier_rows)
                yield from (Fact(f"earlier total {side}", sheet, band.band, figure) for side, figure in then.items())
                yield Fact("total change", sheet, band.band, _rounded(100 * (now[case.side] / then[case.side] - 1), 1))
