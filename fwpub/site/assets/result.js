// A computed cost as it appears on the page.
import { clocks, length } from "./billing.js";
import { button, element, paragraph } from "./elements.js";
import {
  Exact,
  HUNDRED,
  NBSP,
  ZERO,
  brief,
  dayOf,
  earlier,
  euros,
  german,
  germanDay,
  germanDays,
  moved,
  partsOf,
} from "./exact.js";

const small = (text) => text && element("small", {}, text);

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
    table(bill),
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

function table({ lines, taxes, net, gross }) {
  const row = (kind, amount, ...about) =>
    element(
      "tr",
      { class: kind },
      element("th", { scope: "row" }, ...about),
      element("td", { class: "n" }, euros(amount)),
    );
  const lineRow = (line) => {
    const vat = taxes.length > 1 && `Umsatzsteuer ${brief(Exact.of(line.vat))}${NBSP}%`;
    const notes = [line.since && germanDays(line), vat, line.marks.includes("mit Nachlass") && "mit Nachlass"];
    const name = [line.rule.name, line.row.label].filter(Boolean).join(", ");
    return row("line", line.sum, name, small(notes.filter(Boolean).join(", ")), small(working(line)));
  };
  return element(
    "table",
    { class: "amounts account" },
    element("caption", {}, "Im Einzelnen, mit Nettopreisen"),
    element(
      "thead",
      {},
      element(
        "tr",
        {},
        element("th", { scope: "col" }, "Posten"),
        element("th", { scope: "col", class: "n" }, "Betrag"),
      ),
    ),
    element(
      "tbody",
      {},
      ...lines.map(lineRow),
      row("sum net", net, "Summe netto"),
      ...taxes.map((tax) =>
        row("tax", tax.amount, `Umsatzsteuer ${brief(tax.rate)}${NBSP}%`, small(`auf ${euros(tax.net)}`)),
      ),
      row("sum gross", gross, "Gesamt"),
    ),
  );
}

/** 15 kW × 48,537 €/kW/Jahr × 91/366 Jahr */
function working(line) {
  const { rule, row, price } = line;
  const measure = row.per ?? rule.quantities[rule.quantity]?.unit;
  const places = price.split(".")[1]?.length ?? 0;
  const quantity = measure && `${brief(line.quantity, row.per === "kWh" ? 3 : 6)}${NBSP}${measure}`;
  return [quantity, `${german(Exact.of(price), places)}${NBSP}${row.unit}`, row.time && duration(line)]
    .filter(Boolean)
    .join(" × ");
}

/** Whole years or months as a count, and a part of one as its days over all its days. */
function duration({ basis, since, until }) {
  if (!since) return basis === "months" ? `12${NBSP}Monate` : `1${NBSP}Jahr`;
  const terms = [];
  for (let day = since; day <= until;) {
    const [year, month] = partsOf(day);
    const [first, last] =
      basis === "years" ? [dayOf(year, 1, 1), dayOf(year, 12, 31)] : [dayOf(year, month, 1), dayOf(year, month + 1, 0)];
    const [own, all] = [length(clocks.days, day, earlier(last, until)).top, length(clocks.days, first, last).top];
    if (own < all) terms.push(`${own}/${all}`);
    else terms.push(typeof terms.at(-1) === "number" ? terms.pop() + 1 : 1);
    day = moved(last, 1);
  }
  const count = terms.length > 1 ? `(${terms.join(" + ")})` : terms[0];
  if (basis === "twelfths")
    return `${typeof count === "number" || terms.length > 1 ? count : `(${count})`}/12${NBSP}Jahr`;
  const plural = terms.length > 1 || count > 1 ? "e" : "";
  return `${count}${NBSP}${basis === "years" ? "Jahr" : "Monat"}${plural}`;
}
