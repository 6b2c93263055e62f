"""The calculator in a real browser."""

import random
from datetime import date, datetime
from fractions import Fraction
from functools import cache
from urllib.parse import urlencode

import pytest

from fwpub.cli.commands import cost
from tests.support.cost_cases import arguments, project_files, random_customer, random_tariff
from tests.support.projects import bands, concessions, price, tariff

# Goes from one address to the next as a reader would, and reads each result off the page.
VISIT = """async (addresses) => {
  const shown = [];
  document.body.style.display = "none"; // laying out and painting would take most of the time
  const result = document.getElementById("ergebnis");
  const texts = (selector) => [...result.querySelectorAll(selector)].map((each) => each.textContent);
  for (const address of addresses) {
    await new Promise((resolve) => {
      const isDone = () => !result.hidden || document.querySelector(".fault");
      const observer = new MutationObserver(() => isDone() && resolve(observer.disconnect()));
      observer.observe(document.body, { attributes: true, subtree: true });
      history.replaceState(null, "", `#${address}`); // as location.hash does, without waiting for the browser
      dispatchEvent(new Event("hashchange"));
    });
    const faults = [...document.querySelectorAll(".fault")].map((each) => [each.id, each.textContent]);
    shown.push(result.hidden ? { faults: Object.fromEntries(faults) } : {
      lines: texts(".line td"), net: texts(".net td")[0], taxes: texts(".tax td"), gross: texts(".total strong")[0],
      facts: texts(".sums dd"), text: result.textContent.replaceAll("\\u00a0", " "),
    });
  }
  return shown;
}"""
FLOW = "quantities: {flow: {name: Durchfluss, unit: l/h}}\n"


def number(text):
    return Fraction(text.split()[0].replace(".", "").replace(",", ".").replace("−", "-"))


def typed(value):
    return f"{value:%d.%m.%Y}" if isinstance(value, date) else f"{value:,}".translate(str.maketrans(",.", ".,"))


def address(name, customer):
    fields = {"kw": "kw", "kwh": "kwh", "flow": "menge-flow", "from": "von", "to": "bis"}
    pairs = [("tarif", name), *((field, typed(customer[key])) for key, field in fields.items() if key in customer)]
    pairs += [("verteilung", "tage")] * (customer.get("split") == "days")
    pairs += [(f"variante-{symbol}", row) for symbol, row in customer["choices"].items()]
    pairs += [("ablesung", f"{typed(day)}_{typed(kwh)}") for day, kwh in customer.get("readings", {}).items()]
    return urlencode(pairs)


@pytest.fixture
def open_calculator(fwpub, make_project, host, tab):
    def build(files, *options):
        root = make_project(files)
        run = fwpub("-C", root, "build", "--documents", "none", *options)
        assert run.exit_code == 0, run.stderr
        tab.goto(host(root / "site") + "rechner/")
        return root

    return build


def with_ties(chance):
    """Three quarters at 34.47 EUR/kW/a end in half a cent for 2, 6, 10 … kW, as do 50, 150 … kWh at ±9.99 ct."""
    plain = {"name": "Preis", "adjusts": "never", "round": 2}
    prices = {
        "GP": plain | {"unit": "EUR/kW/a", "formula": "34.47"},
        "AP": plain | {"unit": "ct/kWh", "formula": "9.99"},
        "B": plain | {"unit": "ct/kWh", "formula": "-1.01"},
    }
    terms = {
        key: value
        for key, value in random_tariff(chance).items()
        if key in ("format", "name", "valid_from", "quantities")
    }
    span = {"from": date(2025, 1, 1), "to": date(2025, 9, 30), "flow": 0, "choices": {}}
    customers = [
        span | {"kw": 4 * chance.randrange(99) + 2, "kwh": 100 * chance.randrange(999) + 50} for _ in range(50)
    ]
    return terms | {"prorate": "months", "prices": prices}, customers


def test_it_equals_the_command_on_500_generated_cases(open_calculator, fwpub, tab, monkeypatch):
    chance = random.Random(500)
    cases = {"ties": with_ties(chance)}
    for index in range(15):
        terms = random_tariff(chance)
        cases[f"t{index}"] = terms, [random_customer(chance, terms) for _ in range(30)]
    root = open_calculator(project_files({name: terms for name, (terms, _) in cases.items()}))
    monkeypatch.setattr(cost, "load_project", cache(cost.load_project))
    compared = 0
    for name, (_, customers) in cases.items():
        results = tab.evaluate(VISIT, [address(name, customer) for customer in customers])
        for customer, shown in zip(customers, results, strict=True):
            expected = fwpub("-C", root, "cost", name, *arguments(customer), "--json").json
            assert "faults" not in shown, (customer, shown)
            assert list(map(number, shown["lines"])) == [
                Fraction(line.get("gross", line["net"])) for line in expected["lines"]
            ], customer
            totals = [number(shown["net"]), sum(map(number, shown["taxes"])), number(shown["gross"])]
            assert totals == [Fraction(expected[key]) for key in ("net", "vat", "gross")]
            per_kwh = [number(fact) for fact in shown["facts"] if fact.endswith("ct")]
            assert per_kwh == [Fraction(each) for each in [expected["ct_per_kwh"]] if each]
            compared += 1
    assert compared == 500


def test_by_keyboard_alone_and_sent_on(example_url, tab):
    requests = []
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(example_url + "rechner/")
    keys = tab.keyboard
    for key in ["Tab", "Enter", "Tab"]:  # by the skip link to the tariff
        keys.press(key)
    for _ in range(tab.locator("#tarif option").all_inner_texts().index("Fernwärme Nord")):
        keys.press("ArrowDown")
    for step in ["Tab", "12,5", "Tab", "27.000", "Tab", "Enter", "Tab", "1.1.2026", "Tab", "30.9.26", "Tab", "Tab"]:
        (keys.press if step in ("Tab", "Enter") else keys.type)(step)
    keys.press("Enter")
    keys.type("31.03.2026")
    keys.press("Tab")
    keys.type("28.000\n")
    tab.wait_for_selector("input[aria-invalid]:focus")
    keys.press("ControlOrMeta+A")
    keys.type("20.000\n")
    tab.wait_for_selector("#ergebnis h2:focus")
    text = tab.inner_text("#ergebnis")
    for phrase in ("12,5 kW, 27.000 kWh, 01.01.2026 bis 30.09.2026", "20 MWh ×", "× 90/365 Jahr", "keine Rechnung"):
        assert phrase in text.replace("\u00a0", " ")
    assert tab.evaluate("document.documentElement.scrollWidth") == 360
    assert [url.removeprefix(example_url) for url in requests if ".json" in url] == ["tarife/nord/rechner.json"]
    other = tab.context.new_page()
    other.goto(tab.url)
    other.wait_for_selector("#ergebnis h2")
    assert other.inner_text("#ergebnis") == text
    other.fill("#kwh", "5")
    assert other.is_hidden("#ergebnis")


def test_month_year_before_and_numbers_as_germans_type_them(open_calculator, tab):
    tab.clock.set_fixed_time(datetime(2025, 5, 1, 12))
    open_calculator(tariff("10 * X"), "--on", "2025-05-01")
    spellings = ["12.000", "12000", "12 000", "12.000,00", "12000.0"]
    for shown in tab.evaluate(VISIT, [urlencode({"tarif": "t", "kwh": kwh}) for kwh in spellings]):
        # 12 MWh at 280 EUR, and at 160 EUR a year earlier, each with 19 %.
        assert [shown["gross"], *map(number, shown["facts"])] == [
            "3.998,40",
            *map(Fraction, ("333.2", "33.32", "2284.8")),
        ]
        assert "1.713,60 € oder 75,0 % mehr als zu den Preisen vom 01.05.2024" in shown["text"]


def test_it_points_out_a_raised_load_and_a_likely_slip(open_calculator, tab):
    tab.clock.set_fixed_time(datetime(2025, 5, 1, 12))
    open_calculator(tariff(rest="min_kw: 10", unit="EUR/kW/a"), "--on", "2025-05-01")
    span = "&von=1.1.2025&bis=31.1.2025"
    raised, in_mwh, plain = tab.evaluate(
        VISIT, [f"tarif=t&kw=8&kwh=900{span}", "tarif=t&kw=15&kwh=27", f"tarif=t&kw=15&kwh=27{span}"]
    )
    assert "auf 10 kW auf" in raised["text"]
    assert "Steht auf Ihrer Rechnung MWh?" in in_mwh["text"]
    assert "MWh?" not in plain["text"]
    assert "kW auf" not in plain["text"]


def test_it_says_what_is_wrong(open_calculator, tab):
    load = price("N", "G", unit="EUR/kW/a", bands=bands("{up_to: 100, N: 36}"))
    open_calculator(tariff(rest=load + price("2", "F", unit="EUR/a", per="flow") + FLOW), "--on", "2025-05-01")
    sound = {"tarif": "t", "kw": "15", "kwh": "900", "menge-flow": "5", "von": "1.1.2025", "bis": "30.6.2025"}
    cases = [
        ({"tarif": "x"}, "tarif", "wählen Sie Ihren Tarif"),
        ({"kwh": ""}, "kwh", "eine Zahl ein"),
        ({"kwh": "-5"}, "kwh", "negativ"),
        *(({"kwh": text}, "kwh", "nur eine Zahl") for text in ("9 MWh", "1,234.5", "1234.567", "1.23.456", "<b>1</b>")),
        ({"kw": ""}, "kw", "Bitte ausfüllen"),
        ({"kw": "100,1"}, "kw", "enden bei 100 kW"),
        ({"menge-flow": ""}, "menge-flow", "Bitte ausfüllen"),
        ({"von": "29.2.2025"}, "von", "gibt es nicht"),
        ({"bis": ""}, "bis", "einen Tag ein"),
        ({"bis": "31.12.2024"}, "bis", "vor dem ersten"),
        ({"von": "31.12.2023"}, "von", "erst ab 01.01.2024"),
        ({"bis": "1.7.2025"}, "bis", "veröffentlicht bis 30.06.2025"),
        ({"ablesung": "1.7.2025_5"}, "tag", "nicht im Zeitraum"),
        ({"ablesung": "1.3.2025_901"}, "stand", "mehr als der ganze"),
        ({"ablesung": "30.6.2025_899"}, "stand", "Am letzten Tag"),
        ({"ablesung": ["1.4.2025_5", "1.3.2025_6"]}, "stand", "weniger als"),
        ({"ablesung": ["1.4.2025_5", "01.04.25_6"]}, "tag", "schon eine Ablesung"),
    ]
    results = tab.evaluate(VISIT, [urlencode(sound | edit, doseq=True) for edit, _, _ in cases])
    for (edit, field, phrase), shown in zip(cases, results, strict=True):
        [(where, message)] = shown["faults"].items()
        assert where.startswith(f"{field}-"), edit
        assert phrase in message, edit


def test_a_price_is_never_used_past_its_dates(open_calculator, tab):
    tab.clock.set_fixed_time(datetime(2025, 7, 2, 12))
    secret = concessions("price: P, from: 2025-08-01, cap: 1.23}")
    root = open_calculator(tariff(adjusts="yearly", rest=price("X", "Q") + secret), "--on", "2025-05-01")
    [shown] = tab.evaluate(VISIT, ["tarif=t&kwh=1000"])
    assert "veröffentlicht bis 30.06.2025" in shown["faults"]["von-fehler"]
    assert "1.23" not in (root / "site/tarife/t/rechner.json").read_text(encoding="utf-8")


@pytest.mark.parametrize(("option", "day"), [("--allow-pending", "01.01.2026"), ("--published-only", "01.01.2024")])
def test_pending_and_unpublished_periods_have_no_cost(open_calculator, read_page, tab, option, day):
    root = open_calculator(tariff(), "--on", "2026-02-01", option)
    [shown] = tab.evaluate(VISIT, ["tarif=t&kwh=1000&von=1.1.2024&bis=1.1.2026"])
    assert f"ab {day} wird noch ermittelt" in shown["faults"]["bis-fehler"]
    assert read_page(root / "site", "tarife/t/").select("#beispiele") == []


def test_without_scripts_there_is_a_worked_example(browser, example_url, fwpub, repository):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(example_url + "rechner/")
        assert page.is_hidden("#rechner")
        assert "Fernwärme Nord" in page.inner_text("#beispiel")
        total = page.inner_text("#beispiel tr:last-child td")
    expected = fwpub("-C", repository, "cost", "nord", "--kw", 15, "--kwh", 27000, "--json").json
    assert number(total) == Fraction(expected["gross"])
