// The variants that a customer chooses from, such as meter sizes. A variant is its name: its row moves when one is added.
import { Refusal } from "./billing.js";
import { germanDay } from "./exact.js";

const namesIn = (rule) => rule.rows.map(({ label }) => label);
const isChoice = (rule) => rule.mode === "choice";
/** Each list of variants that a price has had, the latest first. */
const listsOf = (tariff, price) =>
  tariff.charges
    .map(([rule]) => tariff.rules[rule])
    .filter((rule) => rule.price === price && isChoice(rule))
    .map(namesIn)
    .reverse();

export const variantsOf = (tariff, price) => [...new Set(listsOf(tariff, price).flat())];

export function firstVariant(tariff, price, day) {
  const charge = tariff.charges.find(([rule, , last]) => {
    return tariff.rules[rule].price === price && isChoice(tariff.rules[rule]) && last >= day;
  });
  return charge && namesIn(tariff.rules[charge[0]])[0];
}

/** Older links give a row's number. That is no answer where rows have moved to or from that place. */
export function variantNumbered(tariff, price, number) {
  const lists = listsOf(tariff, price);
  const names = lists.map((list) => list[number - 1]).filter(Boolean);
  const hasMoved = (name) => lists.some((list) => ![-1, number - 1].includes(list.indexOf(name)));
  return names.some(hasMoved) ? undefined : names[0];
}

/** From a map of names, the row from 1 that each price has on its first day within these days. */
export function chosenRows(tariff, names, since, until) {
  const rows = new Map();
  for (const [index, first, last] of tariff.charges) {
    const rule = tariff.rules[index];
    if (!isChoice(rule) || rows.has(rule.price) || first > until || last < since) continue;
    const [field, name] = [`variante-${rule.price}`, names.get(rule.price)];
    if (!name) throw new Refusal(field, "Bitte wählen Sie die Variante, die auf Ihrer Rechnung steht.");
    const row = rowNamed(name, namesIn(rule), listsOf(tariff, rule.price));
    if (row < 0)
      throw new Refusal(field, `Diese Variante gibt es am ${germanDay(first > since ? first : since)} nicht.`);
    rows.set(rule.price, row + 1);
  }
  return rows;
}

/** A name that is missing from a list of the same length was renamed, unless its place is held by another known row. */
function rowNamed(name, list, lists) {
  if (list.includes(name)) return list.indexOf(name);
  const other = lists.find((each) => each.includes(name) && each.length === list.length);
  return other && !other.includes(list[other.indexOf(name)]) ? other.indexOf(name) : -1;
}
