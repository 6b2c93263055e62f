// The calculator's entries as they stand after the # of the address, which a browser sends to no server.
import { firstVariant, variantNumbered, variantsOf } from "./choices.js";
import { byId } from "./elements.js";
import { addReading, form, showWayOfEntry, tariffControls, textOf, typedReadings } from "./fields.js";

const TARIFF_KEYS = /^(menge|wahl|variante)-/;
const FIXED_CONTROLS = [...form.querySelectorAll("[name]")];
const plain = (name) => name.normalize().replace(/\s+/g, " ").trim().toLowerCase();

/** What the form holds. `unplaced` is a link whose tariff has not loaded, so that some of its entries have no field. */
export function linkOfForm(unplaced) {
  const link = new URLSearchParams();
  for (const control of form.querySelectorAll("[name]")) {
    const isIdle =
      control.closest("[data-angabe][hidden]") ||
      (control.type === "radio" && (!control.checked || control.defaultChecked));
    // A choice that was left open is written too: a link without it stands for the first variant.
    if (!isIdle && (control.value.trim() || control.name.startsWith("wahl-")))
      link.set(control.name, control.value.trim());
  }
  for (const [key, value] of unplaced ?? []) if (TARIFF_KEYS.test(key)) link.set(key, value);
  for (const ids of typedReadings()) link.append("ablesung", ids.map(textOf).join("_"));
  return link;
}

/** Fills the fields that every tariff has. With `keepsTyped`, those that the link does not name stay as they are. */
export function fillForm(link, keepsTyped) {
  for (const control of FIXED_CONTROLS.filter(({ name }) => link.has(name) || !keepsTyped)) {
    const value = link.get(control.name);
    if (control.type === "radio") control.checked = value ? value === control.value : control.defaultChecked;
    else control.value = value ?? "";
  }
  const wanted = plain(link.get("tarif"));
  const named = [...byId("tarif").options].filter(({ dataset, text }) => plain(dataset.name ?? text) === wanted);
  if (!textOf("tarif")) byId("tarif").value = new Set(named.map(({ value }) => value)).size === 1 ? named[0].value : "";
  byId("ablesungen").replaceChildren();
  for (const reading of link.getAll("ablesung")) addReading(...reading.split("_"));
  byId("aufteilung").open = link.has("ablesung") || link.has("verteilung");
  showWayOfEntry();
}

/** Fills the tariff's own fields. A link with figures but no variant, as a standard case has it, means `day`'s first. */
export function fillTariffFields(link, tariff, day) {
  for (const control of tariffControls("menge-")) control.value = link.get(control.name) ?? "";
  for (const control of tariffControls("variante-")) {
    const price = control.id.slice("variante-".length);
    const numbered = link.has(control.id) ? (variantNumbered(tariff, price, Number(link.get(control.id))) ?? "") : null;
    const name = link.get(control.name) ?? numbered ?? (link.has("kwh") ? firstVariant(tariff, price, day) : "");
    control.value = variantsOf(tariff, price).includes(name) ? name : "";
  }
}
