// The calculator's form: the fields that come and go, and the messages at them.
import { variantsOf } from "./choices.js";
import { button, byId, element } from "./elements.js";
import { Exact, withUnit } from "./exact.js";

export const form = byId("rechner");
/** Of a control, or of a group of radio buttons, by its id or name. */
export const textOf = (name) => form.elements[name].value.trim();
export const isByMeter = () => textOf("angabe") === "zaehler";
export const tariffControls = (prefix) => [...byId("weitere").querySelectorAll(`[name][id^="${prefix}"]`)];
let readingsMade = 0;

const numberInput = (attributes) => element("input", { inputmode: "decimal", ...attributes });

function field(id, label, hint, control) {
  control.id = id;
  if (hint) control.setAttribute("aria-describedby", `${id}-hinweis`);
  const help = hint && element("small", { id: `${id}-hinweis` }, hint);
  return element("div", { class: "field" }, element("label", { for: id }, label), help, control);
}

/** A field for each quantity and each choice. Where the terms changed, the latest names stand. */
export function showFieldsOf(tariff) {
  const fields = new Map();
  const add = (id, ...rest) => fields.set(id, field(id, ...rest));
  for (const { price, name, mode, quantities } of tariff?.rules ?? []) {
    for (const [key, quantity] of Object.entries(quantities)) {
      const preset = quantity.default && withUnit(Exact.of(quantity.default), quantity.unit);
      const label = `${quantity.name} in ${quantity.unit}${preset ? " (freiwillig)" : ""}`;
      add(
        `menge-${key}`,
        label,
        preset && `Ohne Angabe rechnen wir mit ${preset}.`,
        numberInput({ name: `menge-${key}` }),
      );
    }
    if (mode === "choice") {
      const options = variantsOf(tariff, price).map((label) => new Option(label, label));
      const select = element("select", { name: `wahl-${price}` }, new Option("Bitte wählen", ""), ...options);
      add(`variante-${price}`, `${name}: Ihre Variante`, "", select);
    }
  }
  byId("weitere").replaceChildren(...fields.values());
  const sellsSteam = tariff?.rules.some(({ kwhPerTonne }) => kwhPerTonne);
  byId("tonnen").hidden = !sellsSteam && textOf("einheit") !== "t";
}

/** Shows either the consumption or the meter figures, and names the chosen unit at each field. */
export function showWayOfEntry() {
  for (const part of form.querySelectorAll("[data-angabe]")) part.hidden = part.dataset.angabe !== textOf("angabe");
  for (const unit of form.querySelectorAll("[data-einheit]")) unit.textContent = textOf("einheit");
}

export function addReading(day = "", figure = "") {
  const number = ++readingsMade;
  const label = element(
    "span",
    {},
    element("span", { "data-angabe": "verbrauch" }, "Verbrauch bis dahin"),
    element("span", { "data-angabe": "zaehler" }, "Zählerstand"),
  );
  const hint = element(
    "span",
    {},
    "in ",
    element("span", { "data-einheit": "" }),
    element("span", { "data-angabe": "verbrauch" }, ", seit dem ersten Tag"),
  );
  const group = element(
    "fieldset",
    { class: "reading" },
    element("legend", {}, "Zwischenablesung"),
    element(
      "div",
      { class: "pair narrow" },
      field(`tag-${number}`, "Abgelesen am", "TT.MM.JJJJ", element("input", { value: day })),
      field(`stand-${number}`, label, hint, numberInput({ value: figure })),
    ),
    button("Ablesung entfernen", () => {
      group.remove();
      byId("neue-ablesung").focus();
      form.dispatchEvent(new Event("input"));
    }),
  );
  byId("ablesungen").append(group);
  showWayOfEntry();
  return group;
}

/** The ids of the two inputs of each reading that is not blank. */
export function typedReadings() {
  const pairs = [...byId("ablesungen").children].map((group) => [...group.querySelectorAll("input")]);
  return pairs.map((inputs) => inputs.map(({ id }) => id)).filter((ids) => ids.some(textOf));
}

/** Where the meter figures are asked for, the new one stands for the consumption. */
export const controlOf = (id) => byId(id === "kwh" && isByMeter() ? "neu" : id) ?? byId("tarif");

export function focusOn(control) {
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
}

/** Puts each message at its field, in place of the earlier ones, and moves to the first. */
export function showRefusals(refusals) {
  for (const message of form.querySelectorAll(".fault")) message.remove();
  for (const control of form.querySelectorAll("[aria-invalid]")) describe(control, false);
  for (const { field: id, message } of refusals) {
    const control = controlOf(id);
    control.closest(".field").append(element("p", { class: "fault", id: `${control.id}-fehler` }, message));
    control.closest("details")?.setAttribute("open", "");
    describe(control, true);
  }
  focusOn(form.querySelector("[aria-invalid]"));
}

function describe(control, isInvalid) {
  const ids = [`${control.id}-fehler`, `${control.id}-hinweis`].filter(byId);
  control.setAttribute("aria-describedby", ids.join(" "));
  if (isInvalid) control.setAttribute("aria-invalid", "true");
  else control.removeAttribute("aria-invalid");
}
