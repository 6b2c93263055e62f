// A computed cost as it appears on the page.
import { accountOf } from "./account.js";
import { button, element, paragraph } from "./elements.js";
import { HUNDRED, NBSP, ZERO, euros, german, germanDay } from "./exact.js";

/**
 * `basis` says what was computed, and `before` is {bill, when} for a year earlier, or null. `renewal` is {day, renew}
 * where a whole year was billed at other prices than today's.
 */
export function resultOf({ bill, basis, verdict, remarks, before, isSpan, renewal, sheetAddress }) {
  const marks = [...new Set(bill.lines.flatMap((line) => line.marks))];
  const facts = [
    bill.monthly && ["Im Monat", euros(bill.monthly)],
    bill.perKwh && ["Je kWh, alles eingerechnet", `${german(bill.perKwh, 2)}${NBSP}ct`],
    before && ["Ein Jahr früher", euros(before.bill.gross)],
  ].filter(Boolean);
  return [
    element("h2", { tabindex: -1 }, "Ihre Kosten"),
    renewal && renewalNotice(renewal),
    element(
      "div",
      { class: "outcome-box" },
      element(
        "p",
        { class: "total" },
        element("strong", {}, german(bill.gross, 2)),
        " ",
        element("span", { class: "unit" }, "€"),
      ),
      element(
        "p",
        { class: "aside" },
        `Mit Umsatzsteuer. ${basis}`,
        ...marks.flatMap((mark) => [
          " ",
          element("span", { class: mark === "Beispielwert" ? "mark invented" : "mark" }, mark),
        ]),
      ),
      element(
        "dl",
        { class: "sums" },
        ...facts.map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value))),
      ),
    ),
    verdict && verdictBox(verdict),
    ...remarks.map((remark) => element("div", { class: "notice pending" }, element("p", {}, remark))),
    element("p", { id: "vergleich" }, comparison(bill, before)),
    paragraph(
      "Das ist keine Rechnung, sondern eine Schätzung aus Ihren Angaben.",
      isSpan && !verdict && " Tragen Sie oben den Rechnungsbetrag ein, dann sagen wir Ihnen, ob er dazu passt.",
    ),
    accountOf(bill),
    element(
      "p",
      { class: "aside" },
      "Um das Ergebnis weiterzugeben, kopieren Sie die Adresse dieser Seite. Sie enthält Ihre Angaben. ",
      element("a", { href: sheetAddress }, "Zum Preisblatt"),
    ),
  ];
}

function renewalNotice({ day, renew }) {
  return element(
    "div",
    { class: "notice pending" },
    paragraph(`Gerechnet ist mit den Preisen vom ${germanDay(day)}, nicht mit denen von heute.`),
    renew && paragraph(button("Mit den neuesten Preisen rechnen", renew)),
  );
}

function verdictBox({ agrees, title, sentences, steps }) {
  return element(
    "div",
    { id: "urteil", class: `notice ${agrees ? "agrees" : "pending"}` },
    element("h3", {}, title),
    ...sentences.map((sentence) => paragraph(sentence)),
    steps.length && paragraph(element("strong", {}, "Das können Sie tun:")),
    steps.length && element("ol", {}, ...steps.map((step) => element("li", {}, step))),
  );
}

function comparison(bill, before) {
  if (!before) return "Für den Vergleich mit dem Vorjahr gibt es keine Preise.";
  const change = bill.gross.minus(before.bill.gross);
  if (!change.top) return `Das ist genauso viel wie ${before.when}, bei gleichem Verbrauch.`;
  const share = before.bill.gross.exceeds(ZERO)
    ? ` oder ${german(change.abs().times(HUNDRED).over(before.bill.gross), 1)}${NBSP}%`
    : "";
  return `Das sind ${euros(change.abs())}${share} ${change.exceeds(ZERO) ? "mehr" : "weniger"} als ${before.when}, bei gleichem Verbrauch.`;
}
