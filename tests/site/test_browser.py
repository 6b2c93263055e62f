"""Each kind of page in real Chromium: on a phone and on a desk, light and dark, and with text at 200 %."""

import gzip
import re

import pytest
from axe_playwright_python.sync_playwright import Axe

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
BILL = "rechner/#tarif=west&kw=15&kwh=27.000&von=1.1.2026&bis=30.9.2026&ablesung=31.3.2026_9.000"
OPEN_ALL = "document.querySelectorAll('details:not(.year)').forEach((folded) => { folded.open = true; })"
# Whatever reaches past the screen, except inside a table that is meant to scroll.
OVERFLOWING = """() => [...document.querySelectorAll("body *")].filter((element) =>
  !element.closest(".unseen, .skip, svg, .wide > *") && element.getBoundingClientRect().right > innerWidth
).map((element) => element.outerHTML.slice(0, 100))"""
# Amounts and dates that are broken across two lines.
TORN = """() => {
  const torn = [], walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), range = new Range();
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (node.parentElement.closest(".unseen, svg, noscript")) continue;
    for (const found of node.data.matchAll(/\\d[\\d.]*[,.]\\d+(\\u00a0[€%])?/g)) {
      range.setStart(node, found.index);
      range.setEnd(node, found.index + found[0].length);
      if (new Set([...range.getClientRects()].map((box) => Math.round(box.bottom))).size > 1) torn.push(found[0]);
    }
  }
  return torn;
}"""


def kinds_of_page(site):
    """The addresses of each kind of page, the longest first. A new kind is thus checked without being listed."""
    kinds = {}
    for page in sorted(site.rglob("index.html"), key=lambda page: (-page.stat().st_size, page)):
        address = page.relative_to(site).as_posix().removesuffix("index.html")
        kind = re.sub(r"\d{4}-\d\d-\d\d", "<date>", re.sub(r"^(tarife|indizes)/[^/]+/", r"\1/<id>/", address))
        is_own = "md-typeset own" in page.read_text(encoding="utf-8")
        kinds.setdefault("own page" if is_own else kind, []).append(address)
    return kinds


def faults_of(tab, url, address):
    responses, requests, faults = [], [], []
    tab.on("request", lambda sent: requests.append(sent.url))
    tab.on("response", lambda response: responses.append(response))
    tab.on("console", lambda message: faults.append(message.text))
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.goto(url + address)
    if "#" in address or "einbetten" in address:
        tab.wait_for_selector("#ergebnis h2, fwpub-preise section")
    tab.evaluate("document.fonts.ready")
    faults += [f"foreign request: {each}" for each in requests if not each.startswith(url)]
    if (weight := sum(len(gzip.compress(response.body())) for response in responses)) > 100_000:
        faults.append(f"{weight} bytes")
    if tab.context.cookies() or tab.evaluate("localStorage.length + sessionStorage.length"):
        faults.append("stores something")
    tab.evaluate(OPEN_ALL)
    if tab.locator("#ausprobieren").count():
        tab.wait_for_selector("#ausprobieren table")
    tab.evaluate(Axe().axe_script)

    def look(view, rules=None):
        faults.extend(f"{view}: overflows: {each}" for each in tab.evaluate(OVERFLOWING)[:3])
        faults.extend(f"{view}: torn: {each}" for each in tab.evaluate(TORN)[:3])
        if tab.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append(f"{view}: scrolls sideways")
        options = {"runOnly": rules, "resultTypes": ["violations"]}
        for each in (
            tab.evaluate("(options) => axe.run(options).then((all) => all.violations)", options) if rules else ()
        ):
            faults.append(
                f"{view}: {each['id']}: {each['nodes'][0]['html'][:150]}: {each['nodes'][0]['failureSummary']}"
            )

    look("phone, light", RULES)
    # Only these rules can come out otherwise with another width or scheme.
    tab.set_viewport_size({"width": 1280, "height": 800})
    tab.emulate_media(color_scheme="dark")
    look("desk, dark", ["color-contrast", "link-in-text-block", "target-size", "scrollable-region-focusable"])
    tab.set_viewport_size({"width": 360, "height": 740})
    tab.context.new_cdp_session(tab).send("Page.setFontSizes", {"fontSizes": {"standard": 32}})
    assert tab.evaluate("parseFloat(getComputedStyle(document.documentElement).fontSize)") >= 32
    look("phone, 200 %")
    return faults


def check(tab, url, addresses):
    found = {}
    for address in addresses:
        with tab.context.new_page() as page:
            found[address] = faults_of(page, url, address)
    if faults := [f"/{address}: {each}" for address in found for each in found[address]]:
        pytest.fail("\n".join(faults), pytrace=False)


def test_each_kind_of_page_is_accessible_light_and_keeps_to_itself(tab, example_site, example_url):
    kinds = kinds_of_page(example_site)
    assert {"", "own page", "tarife/<id>/", "tarife/<id>/<date>/", "tarife/<id>/einbetten/"} < set(kinds)
    # The middle one of each kind, since axe takes many seconds for the longest.
    check(tab, example_url, [addresses[len(addresses) // 2] for addresses in kinds.values()])


def test_the_longest_page_of_each_kind_is_light(example_site):
    shared = ("fwpub.css", "page.js", "sans-regular.woff2", "sans-semibold.woff2")
    weight = sum(len(gzip.compress((example_site / "assets" / name).read_bytes())) for name in shared)
    for longest, *_others in kinds_of_page(example_site).values():
        assert weight + len(gzip.compress((example_site / longest / "index.html").read_bytes())) < 90_000, longest


def test_a_computed_bill_passes_too(tab, example_url):
    check(tab, example_url, [BILL])


def test_unusual_pages_pass_too(tab, unusual_site, host):
    check(tab, host(unusual_site), ["", "tarife/staffel/2026-04-01/", "tarife/staffel/verlauf/", "tarife/offen/"])


@pytest.mark.parametrize(("scheme", "is_dark"), [("light", False), ("dark", True)])
def test_the_colours_follow_the_device(tab, example_url, scheme, is_dark):
    tab.emulate_media(color_scheme=scheme)
    tab.goto(example_url)
    ground = "Number(getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0])"
    assert (tab.evaluate(ground) < 50) == is_dark
    tab.emulate_media(media="print")
    assert tab.evaluate(ground) == 255


def test_a_long_compound_does_not_widen_a_page(small, tab, host):
    word = "Fernwärmeverteilnetzübertragungsinfrastrukturvorhaltepauschale"
    for name in ("Stadtwärme", "Arbeitspreis"):
        small.edit("data/tariffs/stadt.yaml", name, word)
    small.edit("data/series/gas.yaml", "Gasindex", word)
    small.write("data/tariffs/land.yaml", (small.root / "data/tariffs/stadt.yaml").read_text(encoding="utf-8"))
    small.build()
    url = host(small.site)
    for address in ("", "tarife/stadt/", "tarife/stadt/2025-10-01/", "tarife/stadt/verlauf/", "indizes/gas/"):
        tab.goto(url + address)
        tab.evaluate(OPEN_ALL)
        assert word in tab.inner_text("#inhalt").replace("\u00ad", ""), address
        assert tab.evaluate(OVERFLOWING) == [], address


def test_an_unpacked_preview_can_be_browsed_without_a_server(tab, example_site):
    tab.goto((example_site / "index.html").as_uri())
    tab.get_by_role("link", name="Fernwärme Ost").click()
    assert tab.locator("h1").inner_text() == "Fernwärme Ost"
    fonts = tab.evaluate("document.fonts.ready.then((fonts) => [...fonts].map((font) => font.status))")
    assert set(fonts) == {"loaded"}
