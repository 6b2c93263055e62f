"""<fwpub-preise> on a page of another origin, its data, and the page for an iframe."""

import json
from datetime import datetime
from textwrap import dedent

import pytest
from jsonschema import Draft202012Validator

from tests.site.conftest import SMALL, QuietHandler
from tests.support.commands import run_fwpub

HOSTILE = """
* { box-sizing: content-box !important; text-transform: uppercase !important; letter-spacing: 9px !important;
    line-height: 0 !important; white-space: nowrap !important; text-indent: 99px !important }
table, section, p, small, b { display: none !important }
fwpub-preise { display: inline !important }
body { font: 4px "Liberation Serif" !important; color: rgb(90, 20, 20); direction: rtl }
"""
EVE, TURN, PAST_THE_END = "2025-12-31T22:59:58Z", "2025-12-31T23:00:00Z", "2026-03-31T22:00:00Z"  # midnight in Berlin


class SharingHandler(QuietHandler):
    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()


@pytest.fixture(scope="module")
def prices(make_project):
    """A site of 15 November 2025 with the first quarter of 2026 published ahead: 15.47, then 16.66 ct/kWh."""
    ending = dedent(SMALL["data/tariffs/stadt.yaml"]).replace("Stadtwärme", "<img src=x>") + "valid_until: 2025-12-31\n"
    root = make_project(SMALL | {"data/tariffs/alt.yaml": ending})
    for command in (["publish", "--through", "2026-01-01"], ["build", "--documents", "none"]):
        run = run_fwpub("-C", root, *command, "--on", "2025-11-15")
        assert run.exit_code == 0, run.stderr
    return root / "site"


@pytest.fixture(scope="module")
def prices_url(prices, host):
    return host(prices, SharingHandler)


@pytest.fixture
def embed(tab, host, tmp_path, prices_url):
    """Opens a page on a second port with the one line, and gives the element."""

    def open_page(time=None, head="", tariff="stadt", source=prices_url, fallback="Unsere Preise", page=tab):
        link = fallback and f'<a href="{source}tarife/{tariff}/">{fallback}</a>'
        line = f'<script src="{source}einbetten.js" async></script><fwpub-preise tarif="{tariff}">{link}</fwpub-preise>'
        (tmp_path / "index.html").write_text(f"<!doctype html>{head}<body>{line}", encoding="utf-8")
        if time:
            page.clock.install(time=datetime.fromisoformat(EVE).timestamp() - 3600)
            page.clock.pause_at(datetime.fromisoformat(time))
        page.goto(host(tmp_path))
        return page.locator("fwpub-preise")

    return open_page


def words(element):
    return " ".join(element.locator("section").inner_text().split())


def test_it_changes_over_at_midnight_in_an_open_page(embed, tab, prices_url):
    element = embed(EVE)
    assert "Preise vom 1. Oktober bis 31. Dezember 2025 15,47 ct/kWh brutto" in words(element)
    assert "Arbeitspreis 15,47 ct/kWh 13,00 ct/kWh Grundpreis ab 01.04.2025 238,00 €/Jahr 200,00" in words(element)
    assert element.get_by_role("link", name="Zum Preisblatt").get_attribute("href") == f"{prices_url}tarife/stadt/"
    tab.route("**/aktuell.json", lambda route: route.abort())
    tab.clock.run_for(3000)
    assert "Preise vom 1. Januar bis 31. März 2026 16,66 ct/kWh brutto" in words(element)
    assert "15,47" not in words(element)


def test_on_the_day_of_a_turn_it_links_the_sheet_of_that_day(embed, prices_url):
    element = embed(TURN)
    assert "16,66" in words(element)
    assert element.get_by_role("link").get_attribute("href") == f"{prices_url}tarife/stadt/2026-01-01/"


@pytest.mark.parametrize(
    ("tariff", "text"),
    [
        ("stadt", "Stadtwärme Die Preise für die Zeit nach dem 31. März 2026 liegen hier noch nicht vor."),
        ("alt", "<img src=x> Dieser Tarif endete am 31. Dezember 2025."),
    ],
)
def test_past_the_end_it_shows_no_price(embed, tariff, text):
    assert words(embed(PAST_THE_END, tariff=tariff)) == f"{text} Zum Preisblatt"


def test_it_takes_the_hosts_font_and_colour_and_nothing_else(embed, tab):
    element = embed(EVE, f"<style>{HOSTILE}</style>")
    cell = element.locator("td").first
    names = ["fontFamily", "color", "fontSize", "textTransform", "letterSpacing", "direction", "textIndent"]
    assert cell.evaluate("(cell, names) => names.map((name) => getComputedStyle(cell)[name])", names) == [
        *('"Liberation Serif"', "rgb(90, 20, 20)", "14px"),
        *("none", "normal", "ltr", "0px"),
    ]
    assert cell.bounding_box()["height"] > 30
    assert tab.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_content_security_policy_need_only_allow_the_host(embed, prices_url):
    policy = f"default-src 'none'; script-src {prices_url}; connect-src {prices_url}"
    cell = embed(EVE, f'<meta http-equiv="Content-Security-Policy" content="{policy}">').locator("td").first
    assert cell.evaluate("(cell) => getComputedStyle(cell).textAlign") == "right"


@pytest.mark.parametrize("answer", [{"status": 404}, {"body": "<html>"}, {"body": "{}"}, None])
def test_data_that_fails_leaves_the_link(embed, tab, answer):
    tab.route("**/aktuell.json", lambda route: route.fulfill(**answer) if answer else route.abort())
    with tab.expect_console_message(lambda message: "fwpub-preise" in message.text):
        element = embed(EVE)
    assert element.locator("a:visible").all_inner_texts() == ["Unsere Preise"]


def test_a_host_that_sends_no_header_leaves_a_link_even_in_an_empty_element(embed, tab, host, prices):
    with tab.expect_console_message(lambda message: "fwpub-preise" in message.text):
        element = embed(EVE, source=host(prices), fallback="")
    assert element.locator("a:visible").all_inner_texts() == ["Zum Preisblatt"]


def test_slow_data_leaves_the_link_until_it_comes(embed, tab):
    held = []
    tab.route("**/aktuell.json", lambda route: held.append(route))
    with tab.expect_request("**/aktuell.json"):
        element = embed(EVE)
    tab.clock.run_for(60_000)
    assert element.locator("a:visible").all_inner_texts() == ["Unsere Preise"]
    for route in held:
        route.continue_()
    assert "16,66" in words(element)


def test_without_scripts_there_is_a_link_and_the_iframe_dates_its_table(embed, browser, prices_url):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        assert embed(page=page).inner_text() == "Unsere Preise"
        page.goto(f"{prices_url}tarife/stadt/einbetten/")
        text = " ".join(page.locator("body").inner_text().split())
        assert "Zum Preisblatt Stadtwärme Preise vom 1. Oktober bis 31. Dezember 2025." in text
        assert "Arbeitspreis 15,47" in text


def test_the_iframe_changes_over_too_and_its_link_leaves_the_frame(tab, host, tmp_path, prices_url):
    (tmp_path / "index.html").write_text(f'<iframe src="{prices_url}tarife/stadt/einbetten/"></iframe>')
    tab.clock.set_fixed_time(datetime.fromisoformat(TURN))
    tab.goto(host(tmp_path))
    frame = tab.frame_locator("iframe")
    assert "16,66" in words(frame)
    frame.locator("section a").click()
    tab.wait_for_url(f"{prices_url}tarife/stadt/2026-01-01/")


def test_the_element_is_small(prices):
    assert (prices / "einbetten.js").stat().st_size <= 5000


def test_the_data_has_the_sheet_in_force_and_those_ahead(prices):
    sheets = json.loads((prices / "tarife/stadt/aktuell.json").read_bytes())["sheets"]
    assert [(each["since"], each["until"], each["totals"][0]["gross"]) for each in sheets] == [
        ("2025-10-01", "2025-12-31", "15.47"),
        ("2026-01-01", "2026-03-31", "16.66"),
    ]


@pytest.mark.parametrize("site", ["prices", "example_site", "unusual_site"])
def test_the_schema_describes_the_data(request, site):
    site = request.getfixturevalue(site)
    schema = json.loads((site / "aktuell.schema.json").read_bytes())
    Draft202012Validator.check_schema(schema)
    files = [json.loads(path.read_bytes()) for path in site.glob("tarife/*/aktuell.json")]
    assert len(files) > 1
    for data in files:
        Draft202012Validator(schema).validate(data)
        assert set(data) - {"$schema"} == set(schema["required"])
