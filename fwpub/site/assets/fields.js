// The calculator's form: the fields that a tariff adds, reading what was typed, and saying what is wrong with it.
import { Refusal } from "./billing.js";
import { parseDay, parseNumber } from "./exact.js";
import { element } from "./result.js";

export const byId = (id) => document.getElementById(id);
const textOf = (id) => byId(id).value.trim();
let readingsMade = 0;

function field(id, label, hint, control = element("input", { inputmode: "decimal" })) {
  control.id = control.name = id;
  if (hint) control.setAttribute("aria-describedby", `${id}-hinweis`);
  const help = hint && element("small", { id: `${id}-hinweis` }, hint);
  return element("div", { class: "field" }, element("label", { for: id }, label), help, control);
}

/** A field for each quantity and each choice. Where the terms changed, the latest names stand. */
export function showFieldsOf(tariff) {
  const fields = new Map();
  for (const { price, name, mode, rows, quantities } of tariff?.rules ?? []) {
    for (const [key, quantity] of Object.entries(quantities)) {
      fields.set(`menge-${key}`, field(`menge-${key}`, `${quantity.name} (${quantity.unit})`));
    }
    if (mode === "choice") {
      const options = rows.map(({ label }, index) => element("option", { value: index + 1 }, label));
      fields.set(
        `variante-${price}`,
        field(`variante-${price}`, `${name}: Ihre Variante`, "", element("select", {}, ...options)),
      );
    }
  }
  const tonne = tariff?.rules.findLast(({ rows }) => rows.some(({ per }) => per === "t"))?.kwhPerTonne;
  const steam = tonne && element("p", { class: "aside" }, `Eine Tonne Dampf zählt als ${tonne.replace(".", ",")} kWh.`);
  byId("weitere").replaceChildren(...[steam, ...fields.values()].filter(Boolean));
}

export function addReading(day = "", kwh = "") {
  const number = ++readingsMade;
  const remove = element("button", { type: "button", class: "button quiet" }, "Ablesung entfernen");
  const dayField = field(`tag-${number}`, "Abgelesen am", "TT.MM.JJJJ", element("input", { value: day }));
  const kwhField = field(
    `stand-${number}`,
    "kWh bis dahin",
    "seit dem ersten Tag",
    element("input", { value: kwh, inputmode: "decimal" }),
  );
  const group = element(
    "fieldset",
    {},
    element("legend", {}, "Zwischenablesung"),
    element("div", { class: "pair dates" }, dayField, kwhField),
    remove,
  );
  remove.addEventListener("click", () => {
    group.remove();
    byId("neue-ablesung").focus();
    byId("rechner").dispatchEvent(new Event("input"));
  });
  byId("ablesungen").append(group);
  return group;
}

/** Gives {usage, span, refusals}, with every fault at once. `span` is null for a whole year. */
export function readForm() {
  const refusals = [];
  const refuse = (id, message) => void refusals.push(new Refusal(id, message));
  const number = (id, isNeeded) => {
    const text = textOf(id);
    if (!text) return isNeeded ? refuse(id, "Bitte tragen Sie eine Zahl ein.") : undefined;
    if (/^[-−]/.test(text)) return refuse(id, "Die Zahl darf nicht negativ sein.");
    return (
      parseNumber(text) ?? refuse(id, "Bitte schreiben Sie nur eine Zahl, ohne Einheit: zum Beispiel 27.000 oder 12,5.")
    );
  };
  const day = (id) => {
    const message = textOf(id)
      ? "Diesen Tag gibt es nicht. Schreiben Sie ihn so: 31.12.2025."
      : "Bitte tragen Sie einen Tag ein.";
    return parseDay(textOf(id)) ?? refuse(id, message);
  };
  const further = (prefix, read) => {
    const controls = [...byId("weitere").querySelectorAll(`[id^="${prefix}"]`)];
    return new Map(controls.map(({ id }) => [id.slice(prefix.length), read(id)]));
  };
  const choice = (id) => Number(textOf(id)) || refuse(id, "Bitte wählen Sie eine Variante.");
  const usage = {
    kw: number("kw"),
    kwh: number("kwh", true),
    quantities: further("menge-", number),
    choices: further("variante-", choice),
  };
  const typed = typedReadings();
  if (!textOf("von") && !textOf("bis") && !typed.length) return { usage, span: null, refusals };
  const span = { since: day("von"), until: day("bis"), byDays: textOf("verteilung") === "tage" };
  span.readings = typed.map((inputs) => ({ inputs, day: day(inputs[0].id), kwh: number(inputs[1].id, true) }));
  if (span.until < span.since) refuse("bis", "Der letzte Tag liegt vor dem ersten.");
  if (!refusals.length) checkReadings(span, usage.kwh, refuse);
  return { usage, span, refusals };
}

/** The two inputs of each reading that is not blank. */
export function typedReadings() {
  const pairs = [...byId("ablesungen").children].map((group) => [...group.querySelectorAll("input")]);
  return pairs.filter((inputs) => inputs.some(({ id }) => textOf(id)));
}

function checkReadings({ since, until, readings }, total, refuse) {
  readings.sort((one, other) => one.day.localeCompare(other.day));
  readings.forEach(({ inputs: [dayInput, kwhInput], day, kwh }, index) => {
    const before = readings[index - 1];
    if (day < since || day > until) {
      refuse(dayInput.id, "Dieser Tag liegt nicht im Zeitraum.");
    } else if (before?.day === day) {
      refuse(dayInput.id, "Für diesen Tag gibt es schon eine Ablesung.");
    } else if (kwh.exceeds(total)) {
      refuse(
        kwhInput.id,
        "Das ist mehr als der ganze Verbrauch. Ziehen Sie den Zählerstand vom Beginn des Zeitraums ab.",
      );
    } else if (day === until && total.exceeds(kwh)) {
      refuse(kwhInput.id, "Am letzten Tag muss hier der ganze Verbrauch stehen.");
    } else if (before?.kwh.exceeds(kwh)) {
      refuse(kwhInput.id, "Das ist weniger als bei einer früheren Ablesung. Zählen Sie immer ab dem ersten Tag.");
    }
  });
}

/** Puts each message at its field, in place of the earlier ones, and moves to the first. */
export function showRefusals(refusals) {
  for (const message of document.querySelectorAll(".field .fault")) message.remove();
  for (const control of document.querySelectorAll("[aria-invalid]")) describe(control, false);
  for (const { field: id, message } of refusals) {
    const control = byId(id) ?? byId("tarif");
    control.after(element("p", { class: "fault", id: `${control.id}-fehler` }, message));
    control.closest("details")?.setAttribute("open", "");
    describe(control, true);
  }
  document.querySelector("[aria-invalid]")?.focus();
}

function describe(control, isInvalid) {
  control.setAttribute("aria-describedby", [`${control.id}-fehler`, `${control.id}-hinweis`].filter(byId).join(" "));
  if (isInvalid) control.setAttribute("aria-invalid", "true");
  else control.removeAttribute("aria-invalid");
}
