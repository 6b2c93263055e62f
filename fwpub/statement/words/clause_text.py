"""The terms of a clause in plain German: windows, bands, rounding, roles and billing rules."""

from fwpub.model.clauses import Band, Bands, Clause, Factor, Input, Price, Role, VatKind, Window
from fwpub.model.derivations import Value
from fwpub.model.figures import Figure, Rounding
from fwpub.model.series import Kind, RowStatus, SeriesInfo
from fwpub.model.sheets import Quote
from fwpub.model.tariffs import Change, Terms
from fwpub.pricing.seasons import Season
from fwpub.pricing.totals import Total
from fwpub.statement.words import german
from fwpub.statement.words.german import NBSP

PENDING = "wird ermittelt"
UNBILLED = "zählt nicht zum Gesamtpreis"
GIVEN = "übernommen"
ADVANCE = "Abschlagspreis"
WITHHELD = "Die Lizenz der Quelle erlaubt uns nicht, die Einzelwerte zu zeigen."
STATUS_MARKS: dict[RowStatus, str] = {
    "final": "",
    "provisional": "vorläufig",
    "advance": ADVANCE,
    "example": "Beispielwert",
    "unpublished": "nicht veröffentlicht",
}
SERIES_KINDS: dict[Kind, str] = {
    "monthly": "Monatswerte",
    "quarterly": "Quartalswerte",
    "yearly": "Jahreswerte",
    "daily": "Tageswerte",
    "step": "Werte mit Gültigkeitszeitraum",
}
_CHANGE_KINDS = {
    "rebasing": "Umstellung auf ein neues Basisjahr",
    "replacement": "Ersatz eines Index",
    "agreement": "Vereinbarte Änderung",
    "prices": "Neue Preise",
    None: "Geänderte Bedingungen",
}
# By calendar: what a mean is taken of, and what stands in for a named day that has no value.
_DAY_WORDS = {
    "eex": (" der Handelstage", ", an Tagen ohne Handel der nächste Handelstag"),
    "everyday": (" der Tageswerte", ""),
    "irregular": (" aller Tage mit einem Wert", ", an Tagen ohne Wert der nächste Tag mit einem Wert"),
}
_DELIVERIES = {
    "month": "im Monat der Anpassung",
    "quarter": "im Quartal der Anpassung",
    "season": "in der Saison der Anpassung: Sommer von April bis September, Winter von Oktober bis März",
    "year": "im Jahr der Anpassung",
}
_VAT_KINDS: dict[VatKind, str] = {
    "heat": "mit dem Umsatzsteuersatz für Wärme",
    "standard": "mit dem Regelsatz der Umsatzsteuer",
    "reduced": "mit ermäßigter Umsatzsteuer",
    "none": "ohne Umsatzsteuer",
}
_WEEKDAYS = {"mon": "Montag", "tue": "Dienstag", "wed": "Mittwoch", "thu": "Donnerstag", "fri": "Freitag"}


def roles(given: frozenset[Role]) -> list[str]:
    cost = ["Kostenelement (Brennstoff)"] if "fuel" in given else ["Kostenelement"] if "cost" in given else []
    return cost + (["Marktelement"] if "market" in given else [])


def change_kind(change: Change) -> str:
    return _CHANGE_KINDS[change.kind]


def rounding(rule: Rounding) -> str:
    """Completes "gerundet …"."""
    if not rule.is_decimal:
        return f"auf ein Vielfaches von {german.figure(Figure(rule.step, rule.places))}"
    return f"auf {german.count(rule.places, 'Nachkommastelle', 'Nachkommastellen')}" if rule.places else "auf Ganze"


def adjustments(price: Price) -> str:
    """When a price is adjusted, as a sentence."""
    if not price.adjusts:
        seasons = ", wechselt aber mit der Jahreszeit" if price.seasons else ""
        return f"Der Preis wird nicht regelmäßig angepasst{seasons}."
    if len(price.adjusts) == 12 and all(day.day == 1 for day in price.adjusts):
        return "Der Preis wird zum Ersten jedes Monats angepasst."
    return f"Der Preis wird jedes Jahr zum {german.listing(map(german.day_of_year, price.adjusts))} angepasst."


def season(days: Season) -> str:
    """1. Mai bis 30. September. A season that ends with February has no fixed last day."""
    is_february = (days.until.month, days.until.day) == (2, 28)
    return f"{german.day_of_year(days.since)} bis {'Ende Februar' if is_february else german.day_of_year(days.until)}"


def factor_rows(factor: Factor, terms: Terms) -> tuple[tuple[str, str], ...]:
    aboves = [None, *(row.up_to for row in factor.rows)]
    pairs = zip(aboves, factor.rows, strict=False)
    return tuple((band_range(factor.by, above, row.up_to, terms), german.percent(row.percent)) for above, row in pairs)


def load_rule(terms: Terms) -> str:
    """Which load and consumption are billed, in sentences. Empty where they are simply the agreed and the used."""
    return german.joined([_least_load(terms), _least_take(terms)])


def _least_take(terms: Terms) -> str:
    by_kwh = terms.min_kwh and terms.min_kwh.value and german.amount(terms.min_kwh, "kWh")
    by_hours = (
        terms.min_hours and terms.min_hours.value and f"{german.amount(terms.min_hours, 'kWh')} je berechnetem kW"
    )
    least = f"{by_kwh} oder, wenn das mehr ist, {by_hours}" if by_kwh and by_hours else by_kwh or by_hours
    return f"Mindestabnahme: Im Jahr werden mindestens {least} berechnet." if least else ""


def _least_load(terms: Terms) -> str:
    rules = {
        "Berechnet werden mindestens {}.": terms.min_kw,
        "Die Leistung wird in Schritten von {} aufgerundet.": terms.kw_step,
    }
    return " ".join(rule.format(german.amount(load, "kW")) for rule, load in rules.items() if load)


def steam_rule(terms: Terms) -> str:
    return f"Eine Tonne Dampf zählt als {german.amount(terms.kwh_per_tonne, 'kWh')}." if terms.kwh_per_tonne else ""


def billing_changes(earlier: Terms, terms: Terms) -> list[str]:
    """How a change alters a bill other than by an amount, in sentences."""
    sentences = [
        price_billing(earlier.prices[each], terms.prices[each], terms)
        for each in terms.prices
        if each in earlier.prices
    ]
    return [*filter(None, sentences), *rule_changes(earlier, terms)]


def rule_changes(earlier: Terms, terms: Terms) -> list[str]:
    """The billing rules of `terms` that are not those of `earlier`, in sentences."""
    sentences = []
    if (earlier.min_kw, earlier.kw_step) != (terms.min_kw, terms.kw_step):
        sentences.append(_least_load(terms) or "Berechnet wird die vereinbarte Leistung.")
    if (earlier.min_kwh, earlier.min_hours) != (terms.min_kwh, terms.min_hours):
        sentences.append(_least_take(terms) or "Es gibt keine Mindestabnahme.")
    for name, quantity in terms.quantities.items():
        if quantity.default != (was.default if (was := earlier.quantities.get(name)) else None):
            stated = (
                f"gilt ohne Angabe {german.amount(quantity.default, quantity.unit)}"
                if quantity.default
                else "ist eine Angabe nötig"
            )
            sentences.append(f"Für „{quantity.name}“ {stated}.")
    if earlier.kwh_per_tonne != terms.kwh_per_tonne:
        sentences.append(steam_rule(terms))
    if earlier.prorate != terms.prorate:
        sentences.append(
            f"Jahrespreise werden anteilig nach {'Tagen' if terms.prorate == 'days' else 'Monaten'} berechnet."
        )
    return list(filter(None, sentences))


def billed_as(price: Price, terms: Terms) -> str:
    """Completes "Der Preis wird …"."""
    quantity = terms.quantities.get(price.per or "")
    per = f" je {quantity.unit} ({quantity.name})" if quantity else f" je {price.per}" if price.per else ""
    if not price.billed:
        return "nicht in Rechnung gestellt"
    details = [
        "" if price.vat == "heat" else _VAT_KINDS[price.vat],
        "" if price.gross_places is None else f"brutto {rounding(Rounding.to_places(price.gross_places))} gerundet",
        _factor_words(price.factor, terms) if price.factor else "",
    ]
    return german.joined([f"in Rechnung gestellt{per}", *details], ", ")


def _factor_words(factor: Factor, terms: Terms) -> str:
    rows = "; ".join(f"{percent} {limits}" for limits, percent in factor_rows(factor, terms))
    return f"anteilig nach {measure(factor.by, terms)[0]} ({rows})"


def price_billing(earlier: Price, price: Price, terms: Terms) -> str:
    """Empty where the price is billed as before."""
    if earlier.billed != price.billed:
        return f"„{price.name}“ wird {'nun' if price.billed else 'nicht mehr'} in Rechnung gestellt."
    name, quantity, sentences = f"„{price.name}“", terms.quantities.get(price.per or ""), []
    if earlier.per != price.per:
        per = f"je {quantity.unit} ({quantity.name})" if quantity else "einmal je Anschluss"
        sentences.append(f"{name} gilt nun {per}.")
    if earlier.vat != price.vat:
        sentences.append(f"{name} wird nun {_VAT_KINDS[price.vat]} berechnet.")
    if earlier.factor != price.factor:
        sentences.append(f"{name} wird nun {_factor_words(price.factor, terms) if price.factor else 'voll'} berechnet.")
    if earlier.gross_places != price.gross_places:
        places = "wie üblich" if price.gross_places is None else rounding(Rounding.to_places(price.gross_places))
        sentences.append(f"Der Bruttobetrag für {name} wird nun {places} gerundet.")
    return " ".join(sentences)


def value_unit(symbol: str, value: Value, clause: Clause) -> str:
    """Empty for an index, whose base year is no unit, and where nothing states one."""
    if symbol in clause.named:
        return german.unit(clause.named[symbol].unit)
    return german.unit(value.series.unit) if value.series and "=" not in value.series.unit else ""


def unit(quote: Quote, terms: Terms) -> str:
    """The quote's unit, with the quantity that it is charged for."""
    quantity = terms.quantities.get(quote.price.per or "")
    return german.unit(quote.unit) + (f" je {quantity.unit}" if quantity else "")


def label(price: Price, row: Band | None, terms: Terms) -> str:
    """The price's name, with its band."""
    return f"{price.name}, {text}" if (text := band(price, row, terms)) else price.name


def band(price: Price, row: Band | None, terms: Terms) -> str:
    """bis 100 kW, über 100 bis 350 kW, or the row's own name. Empty without bands."""
    if row is None or price.bands is None:
        return ""
    if price.bands.mode == "choice":
        return row.name or f"Variante {row.number}"
    above = price.bands.rows[row.number - 2].up_to if row.number > 1 else None
    bounds = band_range(price.bands.by, above, row.up_to, terms)
    return f"{row.name} ({bounds})" if row.name else bounds


def band_range(by: str, above: Figure | None, up_to: Figure | None, terms: Terms) -> str:
    lower = [] if above is None else [f"über {german.figure(above)}"]
    upper = [] if up_to is None else [f"bis {german.figure(up_to)}"]
    return " ".join(lower + upper) + NBSP + measure(by, terms)[1] if lower or upper else "jede Menge"


def band_rule(bands: Bands, terms: Terms) -> str:
    """Which row applies, as a sentence."""
    if bands.mode == "choice":
        return "Es gilt die Variante, die auf Ihren Anschluss zutrifft."
    rule = "Ihre Stufe gilt für die ganze Menge" if bands.mode == "tier" else "Jede Zone gilt nur für ihren Teil"
    return f"Gestaffelt nach {measure(bands.by, terms)[0]}: {rule}."


def measure(by: str, terms: Terms) -> tuple[str, str]:
    """Name and unit of what bands or a factor go by."""
    if quantity := terms.quantities.get(by):
        return quantity.name, quantity.unit
    return {"kw": ("Anschlussleistung", "kW"), "kwh": ("Jahresverbrauch", "kWh im Jahr")}.get(by, (by, ""))


def input_rule(source: Input, series: SeriesInfo | None = None) -> str:
    """How an input is found for any adjustment date, in whole sentences."""
    if source.window:
        sentences = _window_sentences(source, source.window, series)
    else:
        sentences = ["Aus anderen Größen berechnet." if source.formula else "Für jede Anpassung übernommener Wert."]
    if source.anchor:
        sentences.append(f"Als Tag der Anpassung zählt dabei der letzte {german.day_of_year(source.anchor)}.")
    if source.rounding:
        sentences.append(f"Gerundet {rounding(source.rounding)}.")
    return " ".join(sentences)


def _window_sentences(source: Input, taken: Window, series: SeriesInfo | None) -> list[str]:
    kind = series.kind if series else None
    counted, otherwise = _DAY_WORDS.get(series.calendar if series else "eex", _DAY_WORDS["eex"])
    of = counted if kind == "daily" else ""
    sentences = [_mean_sentence(source, taken.mean, of) if taken.mean else _single_sentence(taken.at, kind)]
    if taken.days:
        days = german.listing(map(_day_of_month, taken.days))
        sentences.append(f"In jedem Monat zählt nur {days}{otherwise}.")
    if taken.delivery:
        sentences.append(f"Es zählt der Preis für die Lieferung {_DELIVERIES[taken.delivery]}.")
    if taken.known_by is not None:
        sentences.append(f"Es zählt nur, was {_moved(taken.known_by)} bekannt gegeben war.")
    if taken.carry_last:
        sentences.append("Wurde ein Wert nicht veröffentlicht, gilt der letzte davor.")
    return sentences


def _mean_sentence(source: Input, months: tuple[int, int], counted: str) -> str:
    first, last = months
    mean = "Gewichteter Mittelwert" if source.weights else "Mittelwert"
    of = " der Monatsmittel" if source.via_months else counted
    if last < -1:
        end = f"endet {german.count(-last - 1, 'Monat', 'Monate')} vor dem Monat der Anpassung"
    elif last > 0:
        end = f"endet {german.count(last, 'Monat', 'Monate')} nach dem Monat der Anpassung"
    else:
        end = "endet mit dem Monat vor der Anpassung" if last else "endet mit dem Monat der Anpassung"
    return f"{mean}{of} über {german.count(last - first + 1, 'Monat', 'Monate')}. Der Zeitraum {end}."


def _single_sentence(months: int, kind: Kind | None) -> str:
    if kind == "yearly" and months in (0, -12):
        return "Der Wert des Vorjahres." if months else "Der Wert des laufenden Jahres."
    return f"Der Wert, der {_moved(months)} gilt."


def _moved(months: int) -> str:
    if not months:
        return "am Tag der Anpassung"
    return f"{german.count(abs(months), 'Monat', 'Monate')} {'vor' if months < 0 else 'nach'} der Anpassung"


def _day_of_month(day: str) -> str:
    if day.isdigit():
        return "der letzte Tag" if day == "31" else f"der {int(day)}.{NBSP}Tag"
    return f"der {day[3:]}.{NBSP}{_WEEKDAYS[day[:3]]}"


def total_label(total: Total, terms: Terms) -> str:
    """The bands that a total holds for. Empty where no part has bands."""
    choices = (band(quote.price, quote.band, terms) for quote in total.choices)
    return ", ".join([*choices, *(band_range(each.bands.by, each.above, each.up_to, terms) for each in total.ranges)])
