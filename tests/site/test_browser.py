"""Each kind of page in real Chromium, on a phone and on a desk."""

import gzip
from datetime import datetime

import pytest
from axe_playwright_python.sync_playwright import Axe

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
EXAMPLE = [
    *("", "tarife/sued/", "tarife/nord/2025-04-01/", "tarife/west/verlauf/"),
    *("indizes/", "indizes/erdgas-boerse/", "preisformel/", "pflichtangaben/", "impressum/"),
    "rechner/",
    "rechner/#tarif=west&kw=15&kwh=27.000&von=1.1.2026&bis=30.9.2026&ablesung=31.3.2026_9.000",
]
UNUSUAL = ["", "tarife/staffel/2026-04-01/", "tarife/staffel/verlauf/"]
PAGES = [("example_site", page) for page in EXAMPLE] + [("unusual_site", page) for page in UNUSUAL]
OVERFLOWING = """() => [...document.querySelectorAll("#inhalt *")].filter((element) =>
  !element.closest(".unseen, svg") && element.getBoundingClientRect().right > innerWidth
).map((element) => element.outerHTML.slice(0, 100))"""


@pytest.mark.parametrize(("site", "address"), PAGES)
def test_a_page_is_accessible_light_and_keeps_to_itself(request, tab, host, site, address):
    url = host(request.getfixturevalue(site))
    responses, requests, complaints = [], [], []
    tab.on("request", lambda sent: requests.append(sent.url))
    tab.on("response", lambda response: responses.append(response))
    tab.on("console", lambda message: complaints.append(message.text))
    tab.on("pageerror", lambda error: complaints.append(str(error)))
    tab.goto(url + address)
    if "#" in address:
        tab.wait_for_selector("#ergebnis h2")
    assert [each for each in requests if not each.startswith(url)] == []
    assert sum(len(gzip.compress(response.body())) for response in responses) <= 100_000
    assert complaints == []
    assert tab.context.cookies() == []
    assert tab.evaluate("localStorage.length + sessionStorage.length") == 0
    tab.evaluate("document.querySelectorAll('details:not(.year)').forEach((folded) => { folded.open = true; })")
    for width in (360, 1280):
        tab.set_viewport_size({"width": width, "height": 800})
        assert tab.evaluate("document.documentElement.scrollWidth") <= width
        assert tab.evaluate(OVERFLOWING) == []
        results = Axe().run(tab, options={"runOnly": RULES, "resultTypes": ["violations"]})
        assert results.violations_count == 0, results.generate_report()


def test_a_long_compound_does_not_widen_a_page(small, tab, host):
    word = "Fernwärmeversorgungsanschlussleistungsbereitstellungsentgelt"
    for name in ("Stadtwärme", "Arbeitspreis"):
        small.edit("data/tariffs/stadt.yaml", name, word)
    small.edit("data/series/gas.yaml", "Gasindex", word)
    small.write("data/tariffs/land.yaml", (small.root / "data/tariffs/stadt.yaml").read_text(encoding="utf-8"))
    small.build()
    url = host(small.site)
    for address in ("", "tarife/stadt/", "tarife/stadt/2025-10-01/", "tarife/stadt/verlauf/", "indizes/gas/"):
        tab.goto(url + address)
        tab.evaluate("document.querySelectorAll('details').forEach((folded) => { folded.open = true; })")
        assert tab.evaluate(OVERFLOWING) == [], address


def test_the_first_screen_of_a_phone_holds_the_price_and_the_fixed_charge(tab, example_url):
    tab.goto(example_url + "tarife/nord/")
    box = tab.locator(".fixed dd").last.bounding_box()
    assert box["y"] + box["height"] < 640


@pytest.mark.parametrize(("day", "warned"), [("2025-12-31T23:30", False), ("2026-01-01T00:30", True)])
def test_a_reader_whose_clock_is_past_the_prices_is_warned(small, tab, host, day, warned):
    small.build()
    url = host(small.site)
    tab.clock.set_fixed_time(datetime.fromisoformat(day))
    for address in ("", "tarife/stadt/", "tarife/stadt/2025-10-01/"):
        tab.goto(url + address)
        assert tab.get_by_text("möglicherweise überholt").is_visible() == warned


def test_print_unfolds_the_observations_and_drops_the_menu(tab, example_url):
    tab.goto(example_url + "tarife/nord/2025-04-01/")
    line = tab.locator("#rechenweg details details li").first
    assert not line.evaluate("(line) => line.checkVisibility()")
    tab.emulate_media(media="print")
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert line.evaluate("(line) => line.checkVisibility()")
    assert not tab.locator(".masthead nav").is_visible()


def test_an_unpacked_preview_can_be_browsed_without_a_server(tab, example_site):
    tab.goto((example_site / "index.html").as_uri())
    tab.get_by_role("link", name="Fernwärme Ost").click()
    assert tab.locator("h1").inner_text() == "Fernwärme Ost"
