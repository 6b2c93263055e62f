// A bill's lines with their working, and its sums, as a table.
import { clocks, length } from "./billing.js";
import { element } from "./elements.js";
import {
  Exact,
  NBSP,
  brief,
  dayOf,
  earlier,
  euros,
  german,
  germanDays,
  moved,
  partsOf,
  sum,
  withUnit,
} from "./exact.js";

const OF_THE_WHOLE = ["Beispielwert", "je nach Jahreszeit"]; // marks that stand once, at the total
const YEAR = new Exact(365);
const small = (text) => text && element("small", {}, text);
const vatAt = (rate) => `Umsatzsteuer ${withUnit(rate, "%")}`;
const row = (kind, amount, ...about) =>
  element(
    "tr",
    { class: kind },
    element("th", { scope: "row" }, ...about),
    element("td", { class: "n" }, euros(amount)),
  );

export function accountOf(bill) {
  const sides = new Set(bill.lines.map(({ rule }) => rule.isGross));
  const prices = sides.size > 1 ? "Netto- und Bruttopreisen" : sides.has(true) ? "Bruttopreisen" : "Nettopreisen";
  const headings = [element("th", { scope: "col" }, "Posten"), element("th", { scope: "col", class: "n" }, "Betrag")];
  return element(
    "table",
    { class: "amounts account" },
    element("caption", {}, `Im Einzelnen, mit ${prices}`),
    element("thead", {}, element("tr", {}, ...headings)),
    element(
      "tbody",
      {},
      ...bill.lines.map((line) => lineRow(line, sides.size > 1, bill.taxes.length > 1)),
      ...(sides.has(true) ? grossSums(bill) : netSums(bill)),
    ),
  );
}

function lineRow(line, namesSide, namesVat) {
  const { rule } = line;
  const by = rule.factor?.by;
  const notes = [
    line.since ? germanDays(line) : line.season,
    namesSide && (rule.isGross ? "brutto" : "netto"),
    namesVat && vatAt(Exact.of(line.vat)),
    line.percent &&
      `Faktor nach ${rule.quantities[by]?.name ?? (by === "kw" ? "Anschlussleistung" : "Jahresverbrauch")}`,
    ...line.marks.filter((mark) => !OF_THE_WHOLE.includes(mark)),
  ];
  const name = [rule.name, line.row.label].filter(Boolean).join(", ");
  return row("line", line.sum, name, small(notes.filter(Boolean).join(", ")), small(working(line)));
}

const netSums = ({ taxes, net, gross }) => [
  row("sum net", net, "Summe netto"),
  ...taxes.map((tax) => row("tax", tax.amount, vatAt(tax.rate), small(`auf ${euros(tax.net)}`))),
  row("sum gross", gross, "Gesamt"),
];

/** The column adds up to the total, so the VAT that gross lines hold comes after it. */
function grossSums({ lines, taxes, net, gross }) {
  const added = taxes
    .filter((tax) => tax.added)
    .map(({ rate, added: amount }) => {
      const own = lines.filter(({ rule, vat }) => !rule.isGross && !Exact.of(vat).minus(rate).top);
      return row(
        "added",
        amount,
        vatAt(rate),
        small(`auf ${euros(sum(own.map((line) => line.sum)))} aus Nettopreisen`),
      );
    });
  return [
    ...added,
    row("sum gross", gross, "Gesamt"),
    ...taxes.map((tax) => row("tax", tax.amount, `darin ${vatAt(tax.rate)}`)),
    row("net", net, "ohne Umsatzsteuer"),
  ];
}

/** 15 kW × 48,537 €/kW/Jahr × 91/366 Jahr */
function working(line) {
  const { rule, row, price } = line;
  const measure = row.per ?? rule.quantities[rule.quantity]?.unit;
  const places = price.split(".")[1]?.length ?? 0;
  const quantity = measure && `${brief(line.quantity, row.per === "kWh" ? 3 : 6)}${NBSP}${measure}`;
  const factor = line.percent && withUnit(Exact.of(line.percent), "%");
  return [quantity, `${german(Exact.of(price), places)}${NBSP}${row.unit}`, row.time && duration(line), factor]
    .filter(Boolean)
    .join(" × ");
}

/** Whole years or months as a count, and a part of one as its days over all its days. */
function duration({ basis, since, until, season, time }) {
  if (season && basis === "months") return `12${NBSP}Monate × ${brief(time.times(YEAR).over(new Exact(12)))}/365`;
  if (season) return `${brief(time.times(YEAR))}/365${NBSP}Jahr`;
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
