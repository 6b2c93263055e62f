"""A script or a tariff that fails to load, or hangs, ends in a message and never in a wrong total."""

import pytest

from tests.support.calculator import METERS

LINK = "#tarif=t&kw=160&kwh=288.000&von=1.1.2025&bis=31.12.2025&wahl-MP=Qn+15"
NORD = "rechner/#tarif=nord&kw=15&kwh=27000&von=1.1.2025&bis=31.12.2025"
DATA = "**/rechner.json"


def held(tab, pattern):
    """Requests that fit the pattern hang until the test lets them go on."""
    routes = []
    tab.route(pattern, lambda route: routes.append(route))
    return routes


def test_a_link_keeps_its_variant_through_failed_loads(open_calculator, tab):
    open_calculator(METERS, "--on", "2026-08-01")
    failures = [{"status": 503}, {"body": "<html>Bitte melden Sie sich im WLAN an"}, {"body": "null"}]
    tab.route(DATA, lambda route: route.fulfill(**failures.pop()), times=len(failures))
    tab.goto(tab.url + LINK)
    for _ in range(3):
        assert "ließen sich nicht laden" in tab.inner_text("#tarif-fehler")
        assert tab.is_hidden("#ergebnis")
        assert "wahl-MP=Qn+15" in tab.url
        tab.click("#berechnen")
    assert tab.inner_text(".total strong") == "42.530,60"


def test_data_that_hangs_shows_a_wait_and_then_a_message(example_url, tab):
    tab.clock.install()
    held(tab, DATA)
    tab.goto(example_url + NORD)
    tab.get_by_text("Die Preise werden geladen").wait_for()
    tab.clock.fast_forward(20_000)
    assert "ließen sich nicht laden" in tab.inner_text("#tarif-fehler")
    assert tab.inner_text("#warten") == ""


def test_late_data_answers_nothing_that_was_edited_meanwhile(example_url, tab):
    routes = held(tab, DATA)
    tab.goto(example_url + NORD)
    tab.get_by_text("Die Preise werden geladen").wait_for()
    tab.fill("#kwh", "2")
    routes[0].continue_()
    tab.get_by_text("Die Preise werden geladen").wait_for(state="detached")
    assert tab.input_value("#kwh") == "2"
    assert tab.is_hidden("#ergebnis")
    assert tab.is_hidden("#frage")


def test_data_of_another_release_is_not_billed(example_url, tab):
    tab.route(DATA, lambda route: route.fulfill(json=route.fetch().json() | {"scripts": "other"}))
    tab.goto(example_url + NORD)
    assert "laden Sie sie neu" in tab.inner_text("#tarif-fehler")


@pytest.mark.parametrize("script", ["calculator-start", "billing"])
def test_while_a_script_hangs_nothing_is_sent_and_nothing_is_lost(example_url, tab, script):
    routes, pages = held(tab, f"**/{script}.js?*"), []
    tab.on("request", lambda request: request.is_navigation_request() and pages.append(request.url))
    tab.goto(example_url + "rechner/#tarif=nord", wait_until="commit")
    tab.fill("#kwh", "27.000")
    tab.press("#kwh", "Enter")
    assert tab.inner_text("#berechnen") == "Der Rechner wird geladen …"
    tab.evaluate("document.getAnimations().forEach((animation) => { animation.pause(); animation.currentTime = 5000 })")
    assert tab.is_hidden("#dauert")
    tab.evaluate("document.getAnimations().forEach((animation) => animation.finish())")
    assert "ungewöhnlich lange" in tab.inner_text("#dauert:visible")
    tab.evaluate("document.forms.rechner.requestSubmit()")
    for _attempt in range(1500):
        if routes:
            break
        tab.wait_for_timeout(20)
    routes[0].continue_()
    tab.wait_for_selector("#berechnen:enabled")
    assert (tab.input_value("#tarif"), tab.input_value("#kwh")) == ("nord", "27.000")
    assert len(pages) == 1


def test_a_script_that_fails_says_so(example_url, tab):
    tab.route("**/exact.js?*", lambda route: route.abort())
    tab.goto(example_url + NORD)
    tab.get_by_text("Der Rechner ließ sich nicht starten").wait_for()
    assert tab.is_hidden("#rechner")


def test_a_preview_opened_from_disk_says_why_it_does_not_compute(example_site, tab):
    tab.goto((example_site / "rechner/index.html").as_uri())
    tab.get_by_text("als Datei geöffnet").wait_for()
    assert tab.is_hidden("#rechner")
    assert tab.is_visible("#beispiel")
