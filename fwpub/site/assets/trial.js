// "Try it yourself": evaluates a sheet's steps, which are formula trees, on the values that the reader types.
import { button, element } from "./elements.js";
import { Exact, german, parseNumber } from "./exact.js";

const OPERATORS = { "+": "plus", "-": "minus", "*": "times", "/": "over" };
const SIDE_NAMES = { net: "netto", gross: "brutto" };
const MOST_EFFECTS = 2;
const NO_NUMBER = "Bitte schreiben Sie nur eine Zahl, ohne Einheit: zum Beispiel 112,5.";

class ZeroDivisor extends Error {}

function evaluate(tree, values) {
  if (typeof tree === "number") return values[tree];
  if (typeof tree === "string") return new Exact(...tree.split("/").map(BigInt));
  const [kind, operand, ...rest] = tree;
  const first = evaluate(operand, values);
  if (kind === "round") return first.rounded(rest[0]);
  if (kind === "trunc") {
    const scale = 10n ** BigInt(rest[0]);
    return new Exact((first.top * scale) / first.bottom, scale);
  }
  return rest.reduce((result, part) => {
    const other = evaluate(kind === "chain" ? part[1] : part, values);
    if (kind !== "chain") return other.exceeds(result) === (kind === "max") ? other : result;
    if (part[0] === "/" && !other.top) throw new ZeroDivisor();
    return result[OPERATORS[part[0]]](other);
  }, first);
}

/** The value of each step. `typed` maps the number of a step to what stands in its place. */
function valuesOf(steps, typed) {
  const values = [];
  steps.forEach((tree, at) => values.push(typed.get(at) ?? evaluate(tree, values)));
  return values;
}

function parseSigned(text) {
  const size = parseNumber(text.replace(/^[-−+]\s*/, ""));
  return size && /^[-−]/.test(text) ? new Exact(-size.top, size.bottom) : size;
}

function fieldFor(about) {
  const id = `wert-${about.step}`;
  const input = element("input", { id, value: about.text, inputmode: "decimal", autocomplete: "off" });
  input.setAttribute("aria-describedby", `${id}-hinweis ${id}-wirkung`);
  const effect = element("p", { id: `${id}-wirkung`, role: "status" });
  const hint = element("small", { id: `${id}-hinweis` }, about.hint);
  const box = element("div", { class: "field" }, element("label", { for: id }, about.label), hint, input, effect);
  return { ...about, input, effect, box };
}

function build(data) {
  const sides = data.first === "gross" ? ["gross", "net"] : ["net", "gross"];
  const fields = data.fields.map(fieldFor);
  const original = valuesOf(data.steps, new Map());
  const shown = (side, values) => (side && values ? german(values[side.step], side.places) : "–");
  const body = element("tbody", {});

  function showRows(values) {
    const cell = (side) => {
      const [now, was] = [shown(side, values), shown(side, original)];
      const before = values && now !== was && element("small", {}, `statt ${was}`);
      return element("td", { class: before ? "n changed" : "n" }, element("span", {}, now), before);
    };
    const rows = data.rows.map((row) => {
      const about = element("small", {}, [row.unit, row.note].filter(Boolean).join("; "));
      return element("tr", {}, element("th", { scope: "row" }, row.label, about), ...sides.map((name) => cell(row[name])));
    });
    body.replaceChildren(...rows);
  }

  /** On a phone the table is out of sight, so the field itself says what has moved. */
  function effectOf(values) {
    const sentences = data.rows.flatMap((row) => {
      const name = row[sides[0]] ? sides[0] : "net";
      const [now, was] = [shown(row[name], values), shown(row[name], original)];
      return now === was ? [] : `${row.label}: ${now} statt ${was} ${row.unit}${row.gross ? ` ${SIDE_NAMES[name]}` : ""}.`;
    });
    return sentences.slice(0, MOST_EFFECTS).join(" ") || "Alle Beträge sind wie im Preisblatt.";
  }

  function update(edited) {
    // A field shows a mean cut short, so the exact value stands for as long as its text does.
    const changed = fields.filter(({ input, text }) => input.value.trim() !== text);
    const typed = new Map(changed.map(({ step, input }) => [step, parseSigned(input.value.trim())]));
    const faults = new Map(changed.filter(({ step }) => !typed.get(step)).map((field) => [field, NO_NUMBER]));
    let values = null;
    try {
      if (!faults.size) values = valuesOf(data.steps, typed);
    } catch (fault) {
      if (!(fault instanceof ZeroDivisor)) throw fault;
      faults.set(edited, "Mit diesen Werten müsste eine Formel durch null teilen. Bitte wählen Sie andere.");
    }
    for (const field of fields) {
      field.effect.className = faults.has(field) ? "fault" : "effect";
      field.effect.textContent = faults.get(field) ?? (values && field === edited ? effectOf(values) : "");
      if (faults.has(field)) field.input.setAttribute("aria-invalid", "true");
      else field.input.removeAttribute("aria-invalid");
    }
    showRows(values);
  }

  const reset = button("Werte zurücksetzen", () => {
    for (const { input, text } of fields) input.value = text;
    update(null);
  });
  for (const field of fields) field.input.addEventListener("input", () => update(field));
  update(null);
  const titles = sides.map((name) => element("th", { scope: "col", class: "n" }, SIDE_NAMES[name]));
  return [
    element("p", { class: "aside" }, data.basis),
    element("div", { class: "values" }, ...fields.map(({ box }) => box)),
    element(
      "table",
      { class: "amounts" },
      element("caption", {}, "Mit Ihren Werten. Das ist ein Rechenbeispiel und kein Preis."),
      element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "Betrag"), ...titles)),
      body,
    ),
    element("p", {}, reset),
  ];
}

/** Fills the `details` that was opened. Fails if its data cannot be loaded. */
export async function start(details) {
  const response = await fetch(details.dataset.source, { cache: "no-cache" });
  if (!response.ok) throw new Error(response.statusText);
  details.lastElementChild.replaceChildren(...build(await response.json()));
}
