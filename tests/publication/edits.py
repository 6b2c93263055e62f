"""Edits of the tariff in conftest.py, for `Works.apply`. Days are those of 2024, as MM-DD."""

NEW_CONSTANT, NEW_FEE, DROPPED = "constants: {AP_0: 11}", "fees: {mahnung: {net: 4}}", "prices: {ZU: null}"
NEW_PRICE = "prices: {NP: {name: Neu, unit: EUR/a, adjusts: never, formula: 5, round: 2}}"
ONE_BAND = "prices: {GP: {initial: GP_0, bands: {mode: tier, rows: [{GP_0: 150}]}}}"


def dated(*edits):
    """`changes`, from days and edits in turn."""
    pairs = zip(edits[::2], edits[1::2], strict=True)
    return "changes:" + "".join(f"\n  - {{from: 2024-{day}, {edit}}}" for day, edit in pairs)


def conceded(price, since, terms="minus: 1"):
    return f"concessions: [{{price: {price}, from: 2024-{since}, {terms}}}]"


def ended(day):
    return f"valid_until: 2024-{day}"


def undone(text):
    return text, ""


def vat(since, until, percent, series="vat"):
    return {
        f"series/{series}.csv": f"from,until,value\n2024-{since},{f'2024-{until}' if until else 'open'},{percent}\n"
    }
