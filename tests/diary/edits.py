"""The edits of a tariff file. A new key needs one row here, and a test fails until it has it.

A row lists pieces of a tariff file that state the key. Each is laid over the terms, or dated under `changes`; an entry
of a list is added, or put in the place of another. $day is any day, $later a day after it, $quarter the first day of
its quarter, and $n a digit.
"""

from string import Template

from tests.diary.office import parsed


def _each(template, *values):
    return [template.replace("@", str(value)) for value in values]


def _bands(text):
    return f"prices: {{GP: {{initial: GP_0, bands: {text}}}}}"


_ROWS = "rows: [{up_to: 20, GP_0: 50}, {GP_0: 40}]"
_FACTOR = "{by: flow, rows: [{up_to: 25, percent: 70}, {percent: 100}]}"
_NEW_PRICE = "{name: Zuschlag, unit: ct/kWh, adjusts: quarterly, formula: AP / 1$n, round: 3}"

EDITS = {
    "extends": _each("extends: @", "a", "b", "null"),
    "valid_from": _each("valid_from: @", "2020-01-01", "2020-11-15", "2021-01-01", "2021-02-01"),
    "valid_until": _each("valid_until: @", "$day", "$later", "null"),
    "min_kw": _each("min_kw: @", "1$n", "null"),
    "kw_step": _each("kw_step: @", "$n", "null"),
    "min_kwh": _each("min_kwh: @", "30000.$n", "null"),
    "min_hours": _each("min_hours: @", "250$n", "null"),
    "quantities.default": ["quantities: {flow: {default: $n}}"],
    "kwh_per_tonne": ["kwh_per_tonne: 7$n0"],
    "prorate": _each("prorate: @", "days", "months"),
    "constants": ["constants: {AP_0: {value: 1$n}, K: {value: 1}}"],
    "constants.value": ["constants: {AP_0: {value: 10.$n}}"],
    "prices": _each("prices: {@}", f"ZU: {_NEW_PRICE}", "ZU: null", "MP: null"),
    "prices.unit": _each("prices: {@}", "AP: {unit: EUR/MWh}", "MP: {unit: EUR/month}", "EP: {unit: EUR/MWh}"),
    "prices.adjusts": _each("prices: {@}", "AP: {adjusts: yearly}", "AP: {adjusts: [04-01, 10-01]}")
    + _each("prices: {MP: {adjusts: @}}", "never", "quarterly"),
    "prices.formula": _each("prices: {@}", "AP: {formula: AP_0 * X/X_0 + $n}", "MP: {formula: 6$n}")
    + _each("prices: {@}", "EP: {formula: F / 1$n + S}", "MP: {formula: 30 * 2}"),
    "prices.round": _each("prices: {AP: {round: @}}", 1, 2, 3),
    "prices.round.step": _each("prices: {AP: {round: {step: @}}}", "0.05", "0.25"),
    "prices.initial": _each("prices: {@}", "GP: {initial: GP_0 + $n}", "AP: {initial: 1$n}"),
    "prices.given": ["prices: {AP: {given: {$quarter: 1$n.5}}}"],
    "prices.bands": [
        _bands(f"{{mode: tier, {_ROWS}}}"),
        "prices: {GP: {initial: 5$n, bands: null}}",
        "prices: {MP: {formula: MP_0, bands: {mode: tier, rows: [{up_to: 10, MP_0: 60}, {MP_0: 7$n}]}}}",
    ],
    "prices.bands.mode": [_bands(f"{{mode: zone, {_ROWS}}}")],
    "prices.bands.by": [_bands(f"{{mode: tier, by: flow, {_ROWS}}}")],
    "prices.bands.rows": [_bands("{mode: tier, rows: [{up_to: 20, GP_0: 50}, {up_to: 40, GP_0: 4$n}, {GP_0: 30}]}")],
    "prices.bands.rows.unit": [_bands("{mode: tier, rows: [{up_to: 20, unit: EUR/a, GP_0: 50}, {GP_0: 40}]}")],
    "prices.bands.rows.up_to": [_bands("{mode: tier, rows: [{up_to: 2$n, GP_0: 50}, {GP_0: 40}]}")],
    "prices.basis": _each("prices: {@}", "AP: {basis: gross}", "AP: {basis: net}", "EP: {basis: gross}"),
    "prices.vat": _each("prices: {MP: {vat: @}}", "reduced", "standard", "none", "heat"),
    "prices.round_gross": _each("prices: {MP: {round_gross: @}}", 0, 1, "null"),
    "prices.factor": _each("prices: {MP: {factor: @}}", _FACTOR, "null"),
    "prices.factor.by": [f"prices: {{MP: {{factor: {_FACTOR.replace('flow', 'kw')}}}}}"],
    "prices.factor.rows": ["prices: {MP: {factor: {by: flow, rows: [{percent: 9$n}]}}}"],
    "prices.factor.rows.percent": [f"prices: {{MP: {{factor: {_FACTOR.replace('70', '7$n')}}}}}"],
    "prices.factor.rows.up_to": [f"prices: {{MP: {{factor: {_FACTOR.replace('25', '2$n')}}}}}"],
    "prices.seasons": _each(
        "prices: {MP: {@}}", "formula: MS, seasons: {05-01: {MS: 5$n}, 10-15: {MS: 70}}", "formula: 60, seasons: null"
    ),
    "prices.advance": [
        "prices: {AP: {advance: 1$n}}",
        "prices: {AP: {advance: prev(AP)}}",
        "{prices: {MP: {adjusts: quarterly, formula: Z, advance: 6$n}}, inputs: {Z: {series: x, mean: [0, 2]}}}",
        "prices: {AP: {advance: null}}",
    ],
    "prices.per": _each("prices: {MP: {per: @}}", "flow", "meters", "null"),
    "prices.billed": _each("prices: {@}", "EP: {billed: false}", "EP: {billed: true}", "MP: {billed: false}"),
    "inputs": ["inputs: {S: {series: s, at: -12}}"],
    "inputs.series": _each("inputs: {X: {series: @}}", "x", "q"),
    "inputs.mean": _each("inputs: {X: {mean: @}}", "[-6, -4]", "[-3, -2]"),
    "inputs.at": _each("inputs: {Y: {at: @}}", -24, -12),
    "inputs.days": _each("inputs: {D: {days: @}}", "[20]", "[10, 20]"),
    "inputs.delivery": _each("inputs: {D: {delivery: @}}", "quarter", "year"),
    "inputs.known_by": _each("inputs: {S: {known_by: @}}", -1, 0),
    "inputs.missing": ["inputs: {X: {missing: last}}"],
    "inputs.formula": ["inputs: {F: {formula: D + $n}}"],
    "inputs.given": ["inputs: {X: {given: {$quarter: 11$n}}}"],
    "inputs.anchor": _each("inputs: {X: {anchor: @}}", "01-01", "07-01"),
    "inputs.via": ["inputs: {D: {via: months}}"],
    "inputs.weights": ["inputs: {X: {weights: [$n, 1, 9, 1, 9, 1, 9, 1, 9, 1, 9, 1]}}"],
    "inputs.round": _each("inputs: {X: {round: @}}", 0, 1),
    "inputs.round.step": ["inputs: {X: {round: {step: $n}}}"],
    "inputs.base": ["inputs: {X: {base: 10$n}}"],
    "fees": _each("fees: {@}", "anfahrt: {name: Anfahrt, net: 2$n}", "anfahrt: null", "sperrung: null"),
    "fees.net": ["fees: {mahnung: {net: $n.50}}"],
    "fees.gross": ["fees: {sperrung: {name: Sperrung, gross: 6$n.00}}"],
    "fees.text": ["fees: {umbau: {name: Umbau, text: nach Aufwand $n}}"],
    "fees.vat": _each("fees: {mahnung: {vat: @}}", "none", "heat", "standard", "reduced"),
    "fees.unit": _each("fees: {mahnung: {unit: @}}", "EUR/Brief", "EUR/Fall"),
    "concessions": ["concessions: [{price: AP, from: $day, until: $later, minus: 1}]"],
    "concessions.price": _each("concessions: [{price: @, from: $day, until: $later, minus: 2}]", "EP", "MP"),
    "concessions.from": ["concessions: [{price: MP, from: $day, minus: $n}]"],
    "concessions.until": ["concessions: [{price: AP, from: $quarter, until: $later, minus: 1}]"],
    "concessions.cap": ["concessions: [{price: AP, from: $day, until: $later, cap: 1$n}]"],
    "concessions.minus": ["concessions: [{price: AP, from: $day, until: $later, minus: 0.$n}]"],
    "concessions.percent": ["concessions: [{price: AP, from: $day, until: $later, percent: $n}]"],
    "concessions.band": _each("concessions: [{price: GP, band: @, from: $day, until: $later, minus: $n}]", 1, 2),
    "changes": ["changes: [{from: $day, min_kw: 2$n, fees: {mahnung: {net: 4.$n0}}, prices: {MP: {formula: 7$n}}}]"],
    "changes.from": ["changes: [{from: $quarter, constants: {AP_0: {value: 1$n}}}]"],
    "changes.kind": _each("changes: [{from: $day, kind: @, inputs: {X: {base: 9$n}}}]", "rebasing", "agreement"),
    # Labels need no row. These show that editing one is free.
    "listing": _each("listing: @", "closed", "public"),
    "order": ["order: $n"],
    "name": ["name: Stadt $n"],
    "prices.name": ["prices: {AP: {name: Wärmepreis $n}}"],
    "fees.name": ["fees: {mahnung: {name: Mahnung $n}}"],
}


def piece(row, **values):
    return parsed(Template(row).substitute(values))


def laid_over(terms, patch):
    """As a change does it: null deletes, and lists and bands are replaced whole."""
    merged = dict(terms)
    for key, value in patch.items():
        if value == "null":
            merged.pop(key, None)
        elif isinstance(value, dict) and isinstance(merged.get(key), dict) and key != "bands":
            merged[key] = laid_over(merged[key], value)
        else:
            merged[key] = value
    return merged
