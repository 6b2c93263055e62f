import os
import threading
from contextlib import ExitStack
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from bs4 import BeautifulSoup

from fwpub.site.context import Options
from fwpub.site.plugin import build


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
    """The text of a page, or of the first element that a selector finds, with plain single spaces."""

    def read(site, address="", selector="#inhalt"):
        return " ".join(read_page(site, address).select_one(selector).get_text(" ").split())

    return read


@pytest.fixture(scope="session")
def host():
    """Serves a built site on loopback, under a sub-path, and gives its address."""
    with ExitStack() as servers:

        def start(site):
            server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site.parent))
            servers.enter_context(server)
            threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
            servers.callback(server.shutdown)
            return f"http://127.0.0.1:{server.server_port}/{site.name}/"

        yield start


@pytest.fixture(scope="session")
def example_url(example_site, host):
    return host(example_site)


@pytest.fixture(scope="module")
def browser(program):
    from playwright.sync_api import sync_playwright

    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=os.fspath(path))
        yield browser
        browser.close()


@pytest.fixture
def tab(browser):
    """A phone's browser tab with nothing stored."""
    with browser.new_context(viewport={"width": 360, "height": 740}, locale="de-DE") as context:
        yield context.new_page()
