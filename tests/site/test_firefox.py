"""A short run in a second browser, for what engines are likeliest to differ in: scripts and typeset formulas."""

import pytest
from selenium.webdriver import Firefox, FirefoxOptions, FirefoxService
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

# Whether each fraction's top stands above its bottom, and each index lower than its symbol and smaller.
TYPESET = """
document.querySelectorAll("details").forEach((folded) => { folded.open = true; });
const pairs = (tag) => [...document.querySelectorAll(tag)].filter((each) => each.checkVisibility()).map((each) =>
  [...each.children].map((child) => child.getBoundingClientRect()));
const middle = (box) => box.y + box.height / 2;
const size = (element) => parseFloat(getComputedStyle(element).fontSize);
return {
  fractions: pairs("mfrac").map(([top, bottom]) => middle(top) < bottom.top && top.right > bottom.left),
  indices: pairs("msub").map(([symbol, index]) => middle(index) > middle(symbol) && index.left > symbol.left),
  smaller: [...document.querySelectorAll("msub")].map(({ children: [symbol, index] }) => size(index) < size(symbol)),
  fits: [document.documentElement.scrollWidth <= innerWidth],
};
"""


@pytest.fixture(scope="module")
def firefox(program):
    options = FirefoxOptions()
    options.binary_location = program("firefox-esr", "firefox")
    options.add_argument("-headless")
    for name in ("dom.ipc.processPrelaunch.enabled", "fission.autostart"):  # processes that one tab never uses
        options.set_preference(name, False)
    with Firefox(options, FirefoxService(program("geckodriver"))) as driver:
        driver.set_window_size(500, 900)
        yield driver


def shown(firefox, selector):
    def find(driver):
        return next((each for each in driver.find_elements(By.CSS_SELECTOR, selector) if each.is_displayed()), None)

    return WebDriverWait(firefox, 30, poll_frequency=0.05).until(find)


def test_a_bill_is_checked(firefox, example_url):
    firefox.get(example_url + "rechner/")
    shown(firefox, "#berechnen:enabled")
    Select(shown(firefox, "#tarif")).select_by_visible_text("FW Nord (Fernwärme Nord)")
    shown(firefox, "[value=zaehler]").click()
    entries = {"von": "01012025", "bis": "31.12.2025", "alt": "100,5", "neu": "127,5", "kw": "15", "betrag": "4.353,22"}
    for field, text in entries.items():
        shown(firefox, f"#{field}").send_keys(text)
    shown(firefox, "#berechnen").click()
    assert "Steht auf Ihrer Rechnung MWh?" in shown(firefox, "#frage").text
    shown(firefox, "#frage button").click()
    assert shown(firefox, ".total strong").text == "4.353,22"
    firefox.refresh()
    assert "auf den Cent" in shown(firefox, "#urteil").text


@pytest.mark.parametrize("address", ["tarife/nord/", "tarife/sued/2025-01-01/"])
def test_formulas_are_typeset(firefox, example_url, address):
    firefox.get(example_url + address)
    found = firefox.execute_script(TYPESET)
    assert {name: set(checks) for name, checks in found.items()} == {name: {True} for name in found}
