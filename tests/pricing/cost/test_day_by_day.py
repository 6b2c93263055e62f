"""`fwpub cost` against a reference that bills each day by itself and shares no code with it."""

import random
from calendar import isleap, monthrange
from collections import defaultdict
from datetime import timedelta
from fractions import Fraction
from itertools import groupby

import pytest

from fwpub.project import load_project
from tests.support.cost_cases import arguments, project_files, random_customer, random_tariff

PER_MILLE = [170, 150, 130, 80, 40, *[Fraction(40, 3)] * 3, 30, 80, 120, 160]


def cents(euros):
    return Fraction(int(euros * 100 + Fraction(1, 2)), 100)


def of_month(day):
    return Fraction(1, monthrange(day.year, day.month)[1])


def of_year(day):
    return Fraction(1, 365 + isleap(day.year))


def of_heating_year(day):
    return PER_MILLE[day.month - 1] * of_month(day) / 1000


def daily_kwh(days, customer):
    weight = of_heating_year if customer["split"] == "degree-days" else lambda day: Fraction(1)
    used, before, waiting = {}, 0, []
    for day in days:
        waiting.append(day)
        read = customer["kwh"] if day == days[-1] else customer["readings"].get(day)
        if read is not None:
            total = sum(map(weight, waiting))
            used |= {each: Fraction(read - before) * weight(each) / total for each in waiting}
            before, waiting = read, []
    return used


def parts(quotes, customer, measures):
    bands = quotes[0].price.bands
    if bands is None or bands.mode == "choice":
        return [(quotes[customer["choices"].get(quotes[0].price.symbol, 1) - 1 if bands else 0], 1)]
    whole, lower, found = measures[bands.by], 0, []
    for quote in quotes:
        upper = quote.band.up_to.value if quote.band.up_to else whole
        if whole > lower or not found:
            found.append((quote, (min(whole, upper) - lower) / whole if whole else 1))
        lower = upper
    return found if bands.mode == "zone" else [(found[-1][0], 1)]


def load_of(customer, terms):
    return -(-max(Fraction(customer["kw"]), terms.min_kw.value) // terms.kw_step.value) * terms.kw_step.value


def least_in_a_year(customer, terms):
    return max(terms.min_kwh.value, load_of(customer, terms) * terms.min_hours.value)


def share_of(factor, measures):
    if factor is None:
        return 1
    return (
        next(row for row in factor.rows if not row.up_to or measures[factor.by] <= row.up_to.value).percent.value / 100
    )


def reference(timeline, customer):
    days = [customer["from"] + timedelta(n) for n in range((customer["to"] - customer["from"]).days + 1)]
    used, flow = daily_kwh(days, customer), Fraction(customer["flow"])
    weight = of_year if customer["split"] == "days" else of_heating_year
    least = sum(least_in_a_year(customer, timeline.tariff.terms_on(day)) * weight(day) for day in days)
    shortfall = max(0, least - Fraction(customer["kwh"]))
    unused = daily_kwh(days, customer | {"kwh": shortfall, "readings": {}})
    used = {day: used[day] + unused[day] for day in days}
    yearly = (Fraction(customer["kwh"]) + shortfall) / sum(map(weight, days))
    entries = defaultdict(list)
    for index, day in enumerate(days):
        terms = timeline.tariff.terms_on(day)
        load = load_of(customer, terms)
        measures = {"kw": load, "kwh": yearly, "flow": flow}
        year = of_month(day) / 12 if terms.prorate == "months" else of_year(day)
        for price in (price for price in terms.prices.values() if price.billed):
            quotes = timeline.quotes(price.symbol, day)
            for quote, part in parts(quotes, customer, measures):
                count = flow * part if price.per else 1
                steady, today = {
                    "ct/kWh": (Fraction(part, 100), used[day]),
                    "EUR/kWh": (part, used[day]),
                    "EUR/MWh": (Fraction(part, 1000), used[day]),
                    "EUR/t": (part / terms.kwh_per_tonne.value, used[day]),
                    "EUR/kW/a": (load * part, year),
                    "EUR/kW/month": (load * part, of_month(day)),
                    "EUR/a": (count, year),
                    "EUR/month": (count, of_month(day)),
                    "EUR": (count, Fraction(1, len(days))),
                }[quote.unit.text]
                share = share_of(price.factor, measures)
                own = entries[price.symbol, quote.band_number]
                period, rule = quote.derivation.period.since, quote.unit.time == "a" and terms.prorate
                same_line = (
                    index - len(own),
                    period,
                    quote.concession,
                    quote.vat.value,
                    steady,
                    rule,
                    share,
                    price.is_gross,
                )
                amount = quote.gross if price.is_gross else quote.net
                own.append((same_line, day, amount.value * steady * today * share))
    return [
        (symbol, band, str(run[0][1]), str(run[-1][1]), cents(sum(euros for *_, euros in run)), key[3], key[-1])
        for (symbol, band), own in entries.items()
        for key, run in ((key, list(run)) for key, run in groupby(own, lambda entry: entry[0]))
    ]


@pytest.mark.parametrize("seed", range(16))
def test_generated_customers(fwpub, make_project, seed):
    chance = random.Random(seed)
    tariff = random_tariff(chance)
    root = make_project(project_files({"t": tariff}))
    timeline = load_project(root).timeline("t")
    customers = [each for each in (random_customer(chance, tariff) for _ in range(5)) if "from" in each]
    assert customers
    for customer in customers:
        run = fwpub("-C", root, "cost", "t", *arguments(customer), "--json")
        assert run.exit_code == 0, run.stderr
        lines, found = reference(timeline, customer), run.json
        assert len(found["lines"]) == len(lines)
        assert set(lines) == {
            (
                line["price"],
                line["band"],
                line["from"],
                line["to"],
                Fraction(line.get("gross", line["net"])),
                Fraction(line["vat"]),
                "gross" in line,
            )
            for line in found["lines"]
        }
        net = vat = 0
        for rate in (0, 7, 19):
            nets, grosses = (sum(line[4] for line in lines if line[5:] == (rate, side)) for side in (False, True))
            within = cents(grosses * Fraction(rate, 100 + rate))
            net, vat = net + nets + grosses - within, vat + cents(nets * Fraction(rate, 100)) + within
        assert [Fraction(found[key]) for key in ("net", "vat", "gross")] == [net, vat, net + vat]
