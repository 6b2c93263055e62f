"""Each state of the calculator on a phone: in light and dark, and with text at twice its size."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.support.calculator import visit

BILL = "tarif=nord&kw=160&von=01.01.2025&bis=31.03.2025"
STATES = {
    "result": f"{BILL}&angabe=zaehler&einheit=MWh&alt=1.100,5&neu=1.227,5&betrag=24.900&ablesung=31.01.2025_1.150",
    "question": f"{BILL}&kwh=127,000",
    "refusal": f"{BILL}&kwh=viel",
}
ILLEGIBLE = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  const isBroken = (element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    const boxes = [...range.getClientRects()];
    return boxes.some((box) => box.top >= boxes[0].bottom - 2);
  };
  return [
    ...all("#inhalt *").filter((element) => element.getBoundingClientRect().right > innerWidth),
    ...all("#rechner input, .total").filter((element) => element.scrollWidth > element.clientWidth),
    ...all("#ergebnis :is(.total, dd, td)").filter(isBroken),
    ...all("#ergebnis .line th").filter((element) => element.clientWidth < innerWidth / 3),
  ].map((element) => element.outerHTML.slice(0, 100));
}"""


@pytest.mark.parametrize(("scheme", "rules"), [("light", {}), ("dark", {"runOnly": ["color-contrast"]})])
def test_each_state_is_accessible(example_url, tab, scheme, rules):
    tab.emulate_media(color_scheme=scheme)
    tab.goto(example_url + "rechner/")
    for link in STATES.values():
        visit(tab, link)
        results = Axe().run(tab, context="#inhalt", options=rules | {"resultTypes": ["violations"]})
        assert results.violations_count == 0, results.generate_report()


@pytest.mark.parametrize("size", ["100%", "200%"])
def test_each_state_is_legible(example_url, tab, size):
    tab.goto(example_url + "rechner/")
    tab.add_style_tag(content=f"html {{ font-size: {size} !important; }}")
    for link, key in zip(STATES.values(), ("gross", "question", "faults"), strict=True):
        assert key in visit(tab, link)[0]
        assert tab.evaluate(ILLEGIBLE) == [], link
