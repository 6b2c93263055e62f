"""What a customer meets on a phone, with a clock of their own, and on paper."""

from datetime import datetime
from io import BytesIO

import pytest
from pypdf import PdfReader

SCREEN = 740


def bottom(locator):
    box = locator.bounding_box()
    return box["y"] + box["height"]


def test_a_sheet_answers_on_two_screens_and_ends_within_six(tab, example_url):
    tab.goto(example_url + "tarife/nord/")
    tab.evaluate("document.fonts.ready")
    assert bottom(tab.locator(".total strong")) < bottom(tab.locator(".fixed dd").last) < SCREEN - 100
    assert bottom(tab.get_by_text("Nächste Anpassung am 1. Januar 2027")) < 2 * SCREEN
    gist = tab.locator(".gist")
    assert "um 2,4 % von 11,48 auf 11,20" in " ".join(gist.inner_text().split())
    assert "Wichtigster Grund ist der niedrigere Wert für „Gaspreis mit Umlage" in gist.inner_text()
    assert bottom(gist) < 2 * SCREEN
    assert tab.evaluate("document.documentElement.scrollHeight") <= 6 * SCREEN
    assert len({round(bottom(entry)) for entry in tab.locator(".masthead li").all()}) == 1


def test_formulas_fuel_shares_and_sources_need_no_tap_and_legends_do(tab, example_url):
    tab.goto(example_url + "tarife/nord/")
    in_view = "(all) => all.filter((each) => each.checkVisibility()).length"
    counts = {"#formeln .boxed": 4, ".share": 3, "#formeln a[href^=https]": 8, ".legend > li": 0, ".invented": 3}
    assert {each: tab.locator(each).evaluate_all(in_view) for each in counts} == counts
    tab.locator("#formel-GP summary").click()
    assert tab.locator(".legend > li").evaluate_all(in_view) == 3


def test_a_long_name_breaks_at_a_joint(example_site, read_page):
    assert "Gas\u00adspeicher\u00adumlage" in read_page(example_site, "tarife/nord").select_one("#preise").text


def shown(tab):
    return " ".join(" ".join(tab.locator(".notice:visible").all_inner_texts()).split())


@pytest.mark.parametrize(("day", "warned"), [("2025-12-31T23:30", False), ("2026-01-01T00:30", True)])
def test_a_reader_whose_clock_is_past_the_prices_is_warned(small, tab, host, day, warned):
    small.build()
    url = host(small.site)
    tab.clock.set_fixed_time(datetime.fromisoformat(day))
    for address in ("", "tarife/stadt/", "tarife/stadt/2025-10-01/"):
        tab.goto(url + address)
        assert ("möglicherweise überholt" in shown(tab)) == warned


def test_that_reader_is_led_to_prices_that_were_published_ahead(small, tab, host):
    small.run("publish", "--through", "2026-01-01")
    small.build()
    url = host(small.site)
    tab.clock.set_fixed_time(datetime(2026, 1, 1, 0, 30))
    for address in ("", "tarife/stadt/", "tarife/stadt/2025-10-01/"):
        tab.goto(url + address)
        assert "fragen" not in shown(tab)
        tab.get_by_role("link", name="Zu den neuen Preisen").click()
        tab.wait_for_url(url + "tarife/stadt/2026-01-01/")  # and until its script has run
        assert shown(tab) == ""
    tab.clock.set_fixed_time(datetime(2026, 4, 1, 0, 30))
    tab.goto(url + "tarife/stadt/")
    assert "galten bis zum 31. März 2026. Bitte fragen Sie uns" in shown(tab)
    assert "Zu den neuen Preisen" not in shown(tab)


@pytest.mark.parametrize("address", ["tarife/nord/", "tarife/sued/2026-01-01/"])
def test_print_unfolds_the_legends_and_writes_out_the_sources(tab, example_url, address):
    tab.goto(example_url + address)
    pages = [page.extract_text() for page in PdfReader(BytesIO(tab.pdf(format="A4"))).pages]
    text = "".join("".join(pages).split())
    for words in ("Basiswert", "61111-0006", "https://", f"https://example.org/fernwaerme/{address}", "Summenetto"):
        assert words in text
    assert "Pflichtangaben" not in text
    assert "Stand:" in pages[0].replace(" ", "")
    assert "Impressum" not in text


def test_an_advance_says_that_the_price_before_may_be_an_advance_too(example_site, read_text):
    """The advance of 2026 is that of 2025, 10.00, although 2025 was later settled at 9.65."""
    assert "zählt sein Abschlagspreis" in read_text(example_site, "tarife/dorf/2026-01-01/", "#preis-AP")
