"""Using the site's calculator in a browser tab."""

from fractions import Fraction

from tests.support import documents
from tests.support.projects import TARIFF

# Goes from one address to the next as a reader would, and reads each answer off the page.
_VISIT = """async ([addresses, confirm]) => {
  const shown = [];
  document.body.style.display = "none"; // laying out and painting would take most of the time
  const [result, question] = ["ergebnis", "frage"].map((id) => document.getElementById(id));
  const plain = (element) => element?.textContent.replaceAll("\\u00a0", " ");
  const texts = (selector) => [...result.querySelectorAll(selector)].map(plain);
  const answer = (act) => new Promise((resolve) => {
    const isDone = () => !result.hidden || !question.hidden || document.querySelector(".fault");
    const observer = new MutationObserver(() => isDone() && resolve(observer.disconnect()));
    observer.observe(document.body, { attributes: true, subtree: true });
    act();
  });
  for (const address of addresses) {
    const newURL = new URL(`#${address}`, location.href);
    await answer(() => dispatchEvent(new HashChangeEvent("hashchange", { newURL })));
    while (confirm && !question.hidden) await answer(() => question.querySelector("button:last-child").click());
    const faults = [...document.querySelectorAll(".fault")].map((each) => [each.id, plain(each)]);
    if (!question.hidden) shown.push({ question: plain(question) });
    else if (result.hidden) shown.push({ faults: Object.fromEntries(faults) });
    else shown.push({
      lines: texts(".line td"), net: texts(".net td")[0], taxes: texts(".tax td"), gross: texts(".total strong")[0],
      facts: texts(".sums dd"), verdict: texts("#urteil")[0], text: plain(result),
    });
  }
  document.body.style.display = "";
  return shown;
}"""


def visit(tab, *addresses, confirm=False):
    """For each text after the #: a result, {question} or {faults}. `confirm` answers that every entry is right."""
    tab.wait_for_selector("#berechnen:enabled")
    return tab.evaluate(_VISIT, [addresses, confirm])


def number(text):
    return Fraction(documents.number(text.split()[0]))


# A meter size is inserted in July 2026, so that the rows after it move.
METERS = {
    TARIFF: """\
        format: 1
        name: Tarif
        valid_from: 2024-01-01
        prices:
          GP: {name: Grundpreis, unit: EUR/kW/a, adjusts: yearly, formula: 40, round: 2}
          AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: yearly, formula: 10, round: 2}
          MP:
            name: Messpreis
            unit: EUR/month
            adjusts: yearly
            formula: M
            round: 2
            bands:
              mode: choice
              rows: [{name: "Qn 1,5", M: 8}, {name: Qn 6, M: 20}, {name: Qn 15, M: 45}, {name: Qn 40, M: 90}]
        changes:
          - from: 2026-07-01
            kind: prices
            reason: Grund
            prices:
              MP:
                bands:
                  mode: choice
                  rows:
                    - {name: "Qn 1,5", M: 8}
                    - {name: "Qn 2,5", M: 12}
                    - {name: Qn 6, M: 20}
                    - {name: Qn 15, M: 45}
                    - {name: Qn 40, M: 90}
        """
}
