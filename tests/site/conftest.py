import os
import shutil
from contextlib import ExitStack
from datetime import date
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from bs4 import BeautifulSoup

from fwpub.site.context import Options
from fwpub.site.mkdocs.plugin import build
from tests.support.servers import running
from tests.support.workplace import Workplace, contents


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def example_site(repository, tmp_path_factory):
    """The example's site, with the documents of its current prices. Tests only read it."""
    with pytest.MonkeyPatch.context() as environment:
        environment.delenv("FWPUB_TODAY", raising=False)
        return build(repository, tmp_path_factory.mktemp("web") / "waerme", Options(documents="current"), print)


@pytest.fixture(scope="session")
def read_page():
    def read(site, address=""):
        return BeautifulSoup((site / address / "index.html").read_text(encoding="utf-8"), "html.parser")

    return read


@pytest.fixture(scope="session")
def read_text(read_page):
    """The text of a page, or of the first element that a selector finds, with single spaces and no soft hyphens."""

    def read(site, address="", selector="#inhalt"):
        return " ".join(read_page(site, address).select_one(selector).get_text(" ").replace("\u00ad", "").split())

    return read


@pytest.fixture(scope="session")
def host():
    """Serves a built site on loopback, under a sub-path, and gives its address."""
    with ExitStack() as servers:

        def start(site, handler=QuietHandler):
            server = ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=site.parent))
            servers.enter_context(running(server))
            return f"http://127.0.0.1:{server.server_port}/{site.name}/"

        yield start


@pytest.fixture(scope="session")
def example_url(example_site, host):
    return host(example_site)


# Of two such switches only the last counts, so this repeats those of Playwright's that keep Chromium quiet and steady.
_QUIET = "AimEnabled,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,NetworkTimeServiceQuerying"
_QUIET += ",OptimizationHints,PaintHolding,PreconnectToSearch"
# Each window would start processes for an address bar that nobody sees, and for a page that never comes.
_UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,SpareRendererForSitePerProcess"


@pytest.fixture(scope="session")
def browser(program):
    from playwright.sync_api import sync_playwright

    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        switches = ["--disable-gpu", f"--disable-features={_QUIET},{_UNUSED}"]
        browser = playwright.chromium.launch(executable_path=os.fspath(path), args=switches)
        yield browser
        browser.close()


@pytest.fixture
def tab(browser):
    """A phone's browser tab with nothing stored."""
    with browser.new_context(viewport={"width": 360, "height": 740}, locale="de-DE") as context:
        yield context.new_page()


@pytest.fixture
def open_calculator(fwpub, make_project, host, tab):
    """Builds a project from its files, and opens its calculator in the tab."""

    def build(files, *options):
        root = make_project(files)
        run = fwpub("-C", root, "build", "--documents", "none", *options)
        assert run.exit_code == 0, run.stderr
        tab.goto(host(root / "site") + "rechner/")
        return root

    return build


def monthly(first_year, values):
    return "period,value\n" + "".join(f"{first_year + n // 12}-{n % 12 + 1:02},{v}\n" for n, v in enumerate(values))


# The mean of the first quarter is 110, of the second 120, of the third 130 and so on.
SMALL = {
    "data/series/gas.yaml": "name: Gasindex\nkind: monthly\nunit: 2020=100\n",
    "data/series/gas.csv": monthly(2025, [109 + 10 * (n // 3) + n % 3 for n in range(12)]),
    "data/tariffs/stadt.yaml": """\
        format: 1
        name: Stadtwärme
        valid_from: 2025-04-01
        prices:
          AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: quarterly, formula: 10 * G/G_0, round: 2}
          GP: {name: Grundpreis, unit: EUR/a, adjusts: never, formula: 200, round: 2}
        inputs:
          G: {series: gas, mean: [-3, -1], base: 100, role: fuel}
        fees:
          sperre: {name: Sperrung, net: 50.00}
        """,
}


class Workshop(Workplace):
    """A small project that a test edits, publishes and builds."""

    def __init__(self, root, fwpub, read_text):
        super().__init__(root, fwpub, "2025-11-15")
        self._read_text = read_text

    def build(self, *arguments, **expectations):
        return self.run("build", "--documents", "none", *arguments, **expectations)

    def extend(self, text):
        self.edit("data/tariffs/stadt.yaml", "fees:\n", f"{text}\nfees:\n")

    def text(self, address="", selector="#inhalt"):
        return self._read_text(self.site, address, selector)

    def files(self, folder=None):
        return contents(folder or self.site)


@pytest.fixture
def small(make_project, fwpub, read_text):
    return Workshop(make_project(SMALL), fwpub, read_text)


@pytest.fixture(scope="session")
def unusual_site(repository, tmp_path_factory):
    """Every feature that the example lacks, with a pale colour and names that look like markup."""
    options = Options(on=date(2026, 4, 15), allow_pending=True, documents="none")
    root = shutil.copytree(repository / "tests/site/unusual", tmp_path_factory.mktemp("unusual") / "project")
    return build(root, root / "waerme", options, print)
