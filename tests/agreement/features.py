"""What a generated tariff can hold. To cover a further key, add a function with `@feature`.

A feature edits `case.tariff`, takes its days from `case.new_day` or `case.change`, and plants the facts that it knows.
Any features may meet in one case, so each keeps to a price or key of its own, or says whom it `avoids`.
"""

from datetime import date
from decimal import Decimal

from tests.agreement.cases import APRIL, FIRST, JULY, Case
from tests.agreement.facts import DAY, GIVEN, Fact

FEATURES = {}
AVOIDED = set()
FEATURES_A_CASE = 6


def feature(function=None, *, avoids=()):
    def register(function):
        FEATURES[function.__name__] = function
        AVOIDED.update(frozenset({function.__name__, other}) for other in avoids)
        return function

    return register(function) if function else register


def groups():
    """All features, dealt out to as few cases as leave each a place for chance."""
    dealt = [[] for _ in range(-(-len(FEATURES) // (FEATURES_A_CASE - 1)))]
    for name in FEATURES:
        min((group for group in dealt if _fits(name, group)), key=len).append(name)
    return dealt


def generate(seed):
    """Each two seeds take the next group of features, one for either audience."""
    case, names, dealt = Case(seed), list(FEATURES), groups()
    chosen = dealt[seed // 2 % len(dealt)]
    for name in case.rng.sample(names, len(names)):
        if len(chosen) < FEATURES_A_CASE and _fits(name, chosen):
            chosen.append(name)
    if seed % 2:
        case.tariff["audience"] = "business"
    for name in sorted(chosen, key=names.index):
        case.use(FEATURES[name])
    return case


def _fits(name, chosen):
    return name not in chosen and not any(frozenset({name, other}) in AVOIDED for other in chosen)


def _insert_row(case, symbol, at, row):
    bands = case.tariff["prices"][symbol]["bands"]
    case.change(prices={symbol: {"bands": bands | {"rows": [*bands["rows"][:at], row, *bands["rows"][at:]]}}})


@feature
def tiers(case):
    del case.tariff["constants"]["GP_0"]
    rows = [{"up_to": 100, "GP_0": case.amount(50, 60)}, {"GP_0": case.amount(30, 40)}]
    case.tariff["prices"]["GP"]["bands"] = {"mode": "tier", "rows": rows}


@feature
def zones(case):
    del case.tariff["constants"]["AP_0"]
    rows = [{"up_to": 20000, "AP_0": case.amount(12, 14)}, {"AP_0": case.amount(8, 10)}]
    case.tariff["prices"]["AP"]["bands"] = {"mode": "zone", "by": "kwh", "rows": rows}


@feature
def choices(case):
    rows = [{"name": "Zähler klein", "M": case.amount(60, 90)}, {"name": "Zähler groß", "M": case.amount(200, 300)}]
    price = case.price("Messpreis", "EUR/a", "never", "M")
    case.tariff["prices"]["MP"] = price | {"bands": {"mode": "choice", "rows": rows}}


@feature
def tier_inserted(case):
    case.use(tiers)
    _insert_row(case, "GP", 0, {"up_to": 20, "GP_0": case.amount(70, 80)})


@feature
def zone_inserted(case):
    case.use(zones)
    _insert_row(case, "AP", 1, {"up_to": 50000, "AP_0": case.amount(10, 12)})


@feature
def choice_inserted(case):
    case.use(choices)
    _insert_row(case, "MP", 1, {"name": "Zähler mittel", "M": case.amount(100, 150)})


@feature
def band_overrides_constant(case):
    case.tariff["constants"]["S_0"] = case.amount(10, 12)
    bands = {"mode": "tier", "rows": [{"up_to": 50}, {"S_0": case.amount(6, 8)}]}
    case.tariff["prices"]["SP"] = case.price("Servicepreis", "EUR/kW/a", "never", "S_0") | {"bands": bands}


@feature
def factor(case):
    case.tariff["prices"]["F"] = case.price("Marktfaktor", "Faktor", "quarterly", "W/W_0") | {"billed": False}


@feature
def no_longer_billed(case):
    case.change(prices={"UP": {"billed": False}})


@feature
def billed_later(case):
    case.tariff["prices"]["NP"] = case.price("Netzpreis", "ct/kWh", "never", case.amount(1, 3)) | {"billed": False}
    case.change(prices={"NP": {"billed": True}})


@feature
def price_removed(case):
    case.tariff["prices"]["BP"] = case.price("Bilanzpreis", "ct/kWh", "never", case.amount(1, 2))
    case.change(prices={"BP": None})


@feature
def price_added(case):
    case.change(prices={"CP": case.price("Speicherpreis", "ct/kWh", "never", case.amount(1, 2))})


@feature(avoids=["new_unit"])
def new_amount(case):
    case.change("prices", prices={"UP": {"formula": case.amount(3, 4)}})


@feature
def new_unit(case):
    case.change("prices", prices={"UP": {"unit": "EUR/MWh", "formula": case.amount(10, 20)}})


@feature
def new_formula(case):
    case.change(prices={"AP": {"formula": "AP_0 * (0.1 + 0.4 * K/K_0 + 0.5 * W/W_0)"}})


@feature
def new_billing_rule(case):
    case.change(**case.rng.choice([{"min_kw": 10}, {"kw_step": 5}, {"prorate": "months"}, {"kwh_per_tonne": 700}]))


@feature
def concession(case):
    rule = case.rng.choice([{"percent": 10}, {"minus": "0.75"}, {"cap": "5.00"}])
    first, after = sorted([case.new_day(), case.new_day()])
    case.tariff["concessions"].append(
        {"price": "AP", "from": first, "until": after - DAY, "reason": "Beispiel", **rule}
    )
    case.reliefs.append(("AP", None, first, after - DAY))


@feature(avoids=["tier_inserted"])
def concession_on_a_band(case):
    """It has no end, so the home page and the price page show it too."""
    case.use(tiers)
    first, percent = case.new_day(), case.rng.randint(5, 30)
    case.tariff["concessions"].append(
        {"price": "GP", "band": 2, "from": first, "percent": percent, "reason": "Beispiel"}
    )
    case.reliefs.append(("GP", 2, first, date.max))


@feature
def idle_concession(case):
    """Its cap lies far above the price."""
    first = case.new_day(starts_sheet=False, before=JULY)
    case.tariff["concessions"].append({"price": "EP", "from": first, "cap": 99, "reason": "Beispiel"})


@feature
def given_price(case):
    day, net = case.rng.choice([APRIL, JULY]), case.amount(5, 9)
    case.tariff["prices"]["EP"]["given"] = {day: net}
    row = "Emissionspreis"
    case.planted += [Fact("net", day, row, Decimal(net)), Fact("given", day, row, True)]
    case.planted.append(Fact("fuel share", day, row, None))


@feature
def given_input(case):
    value = case.amount(141, 150)
    case.tariff["inputs"]["W"]["given"] = {APRIL: value}
    subject = "Arbeitspreis: W"
    case.planted += [Fact("origin", APRIL, subject, GIVEN), Fact("value", APRIL, subject, Decimal(value))]
    case.planted.append(Fact("origin", FIRST, subject, "Juli bis September 2023"))


@feature
def given_input_hides_fuel(case):
    case.tariff["inputs"]["K"]["given"] = {JULY: case.amount(150, 160)}
    case.planted.append(Fact("origin", JULY, "Arbeitspreis: K", GIVEN))
    case.planted += [Fact("fuel share", JULY, row.label, None) for row in case.rows(JULY) if row.symbol == "AP"]


@feature
def rebasing(case):
    """It waits for the next adjustment."""
    case.add_series("gas-neu", "2025=100")
    day = case.new_day(starts_sheet=False, before=JULY)
    case.change("rebasing", day, inputs={"G": {"series": "gas-neu", "base": case.amount(90, 99)}})


@feature
def rebasing_of_given_values(case):
    """No old value exists on the new base, so nothing can be said about causes."""
    case.tariff["inputs"]["I"] = {"name": "Geräte", "given": {FIRST: "120.4"}, "base": "112.6", "role": "cost"}
    case.change("rebasing", JULY, inputs={"I": {"given": {JULY: "115.0"}, "base": "104.3"}})
    case.planted.append(Fact("origin", JULY, "Grundpreis: I", GIVEN))
    case.planted += [Fact("fuel share", JULY, row.label, None) for row in case.rows(JULY) if row.symbol == "GP"]


@feature
def new_vat_rate(case):
    """Besides the step from 7 to 19 % on 1 April, which every case has."""
    day = case.new_day()
    case.files["data/series/vat.yaml"] = "name: Umsatzsteuer\nkind: step\nunit: '%'\n"
    until = APRIL - DAY if day < APRIL else "open"
    case.files["data/series/vat.csv"] = f"from,until,value\n{day},{until},16\n"
    case.planted.append(Fact("vat", day, "Emissionspreis", Decimal(16)))


@feature
def published(case):
    """Every figure is then read from a record."""
    case.is_published = True


@feature
def closed_tariff_on_a_clause(case):
    case.tariff |= {"listing": "closed", "order": 1}
    case.own_keys = ("name", "listing", "constants", *case.rng.sample(["valid_from", "changes", "concessions"], 1))


@feature(avoids=["new_unit"])
def gross_price(case):
    case.tariff["prices"]["UP"]["basis"] = "gross"


@feature
def own_vat(case):
    price = case.price("Wasserpreis", "ct/kWh", "never", case.amount(1, 2))
    case.tariff["prices"]["WP"] = price | {"vat": case.rng.choice(["reduced", "none"])}


@feature
def own_places_of_the_gross(case):
    case.tariff["prices"]["GP"] |= {"round": 3, "round_gross": 2}


@feature
def no_formula(case):
    amounts = {FIRST: case.amount(20, 30), JULY: case.amount(31, 40)}
    price = {"name": "Ablesepreis", "unit": "EUR/a", "adjusts": ["01-01", "07-01"], "round": 2, "given": amounts}
    case.tariff["prices"]["RP"] = price
    case.planted += [Fact("net", day, "Ablesepreis", Decimal(net)) for day, net in amounts.items()]


@feature
def seasons(case):
    day, amounts = case.new_day(), [case.amount(3, 4), case.amount(5, 6)]
    by_day = {"01-01": {"J": amounts[0]}, f"{day:%m-%d}": {"J": amounts[1]}}
    case.tariff["prices"]["JP"] = case.price("Saisonpreis", "ct/kWh", "never", "J") | {"seasons": by_day}
    case.planted += [
        Fact("net", start, "Saisonpreis", Decimal(net)) for start, net in zip((FIRST, day), amounts, strict=True)
    ]


@feature
def advance(case):
    """Its window ends with the year, and the series in June."""
    amount = case.amount(2, 3)
    case.tariff["inputs"]["Z"] = {"name": "Jahresmittel", "series": "gas", "mean": [0, 11]}
    case.tariff["prices"]["VP"] = case.price("Verlustpreis", "ct/kWh", "yearly", "Z / 50") | {"advance": amount}
    case.planted.append(Fact("net", FIRST, "Verlustpreis", Decimal(amount)))


@feature
def factor_and_minimum_take(case):
    rows = [{"up_to": 45, "percent": 70}, {"percent": 100}]
    case.tariff["quantities"] = {"rl": {"name": "Rücklauf", "unit": "°C", "default": 50}}
    case.tariff["min_hours"] = 600
    case.change(prices={"GP": {"factor": {"by": "rl", "rows": rows}}}, min_kwh=9000)
