// Runs the calculator. Its state stands after the # of the address, which a browser sends to no server.
import { Refusal, billedLoad, costOfSpan, costOfYear } from "./billing.js";
import { Exact, brief, dayOf, germanDay, later, moved } from "./exact.js";
import { addReading, byId, readForm, showFieldsOf, showRefusals, typedReadings } from "./fields.js";
import { resultOf } from "./result.js";

const form = byId("rechner");
const result = byId("ergebnis");
const loaded = new Map();
let shownTariff = null;

function today() {
  const now = new Date();
  const clock = dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
  // On a site that nobody rebuilt, "today's prices" must not be those of the day it was built.
  return "pinned" in form.dataset ? form.dataset.today : later(form.dataset.today, clock);
}

async function load(id) {
  const response = await fetch(`../tarife/${id}/rechner.json`, { cache: "no-cache" });
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

/** The chosen tariff, with its fields in the form. Null if none is chosen or it could not be loaded. */
async function chosenTariff() {
  const id = byId("tarif").value;
  if (id && !loaded.has(id)) loaded.set(id, load(id));
  const tariff = (await loaded.get(id)?.catch(() => void loaded.delete(id))) ?? null;
  if (id !== byId("tarif").value) return chosenTariff();
  if (tariff !== shownTariff) showFieldsOf((shownTariff = tariff));
  return tariff;
}

function yearEarlier(tariff, usage, span, day) {
  const back = (each) => moved(each, 0, -1);
  const backEnd = (each) => moved(back(moved(each, 1)), -1); // the end of February stays the end of February
  try {
    if (!span)
      return { bill: costOfYear(tariff, usage, back(day)), when: `zu den Preisen vom ${germanDay(back(day))}` };
    const [since, until] = [back(span.since), backEnd(span.until)];
    const byDay = new Map(span.readings.map(({ day: read, kwh }) => [backEnd(read), kwh]));
    const readings = [...byDay].map(([read, kwh]) => ({ day: read, kwh })).filter((each) => each.day >= since);
    if (until < since) return null;
    return {
      bill: costOfSpan(tariff, usage, { ...span, since, until, readings }),
      when: `vom ${germanDay(since)} bis ${germanDay(until)}`,
    };
  } catch (fault) {
    if (fault instanceof Refusal) return null;
    throw fault;
  }
}

/** A year has 8,760 hours, and hardly anyone heats for fewer than 100: beyond these, a unit was probably mistaken. */
function doubts({ kw, kwh }, span) {
  if (span || !kw?.top || !kwh.top) return [];
  const hours = kwh.over(kw);
  if (hours.exceeds(new Exact(8760)))
    return ["So viel Wärme kann ein Anschluss dieser Leistung im Jahr nicht liefern. Bitte prüfen Sie beide Zahlen."];
  return hours.exceeds(new Exact(100))
    ? []
    : ["Der Verbrauch ist für diese Leistung sehr klein. Steht auf Ihrer Rechnung MWh? 1 MWh sind 1.000 kWh."];
}

function raisedLoads({ lines }, { kw }) {
  const rules = lines.filter(({ rule, row }) => row.per === "kW" || rule.by === "kw").map(({ rule }) => rule);
  const loads = rules.map((rule) => billedLoad(kw, rule)).filter((load) => load.exceeds(kw));
  return [...new Set(loads.map((load) => `Dieser Tarif rundet Ihre Leistung auf ${brief(load)}\u00a0kW auf.`))];
}

function outcome(tariff, usage, span) {
  const day = later(today(), tariff.since);
  const bill = span ? costOfSpan(tariff, usage, span) : costOfYear(tariff, usage, day);
  const when = span
    ? `${germanDay(span.since)} bis ${germanDay(span.until)}`
    : `ein ganzes Jahr zu den Preisen vom ${germanDay(day)}`;
  const stated = [tariff.name, usage.kw && `${brief(usage.kw)}\u00a0kW`, `${brief(usage.kwh)}\u00a0kWh`, when];
  return {
    bill,
    basis: `${stated.filter(Boolean).join(", ")}.`,
    remarks: [...doubts(usage, span), ...raisedLoads(bill, usage)],
    before: yearEarlier(tariff, usage, span, day),
    sheetAddress: `../tarife/${byId("tarif").value}/`,
  };
}

async function calculate() {
  result.hidden = true;
  const tariff = await chosenTariff();
  const { usage, span, refusals } = readForm();
  if (!tariff) {
    const failed =
      "Die Preise ließen sich nicht laden. Bitte prüfen Sie Ihre Verbindung und versuchen Sie es noch einmal.";
    refusals.push(new Refusal("tarif", byId("tarif").value ? failed : "Bitte wählen Sie Ihren Tarif."));
  }
  try {
    if (!refusals.length) result.replaceChildren(...resultOf(outcome(tariff, usage, span)));
  } catch (fault) {
    if (!(fault instanceof Refusal)) throw fault;
    refusals.push(fault);
  }
  showRefusals(refusals);
  result.hidden = refusals.length > 0;
  if (!result.hidden) {
    result.firstChild.focus({ preventScroll: true });
    result.scrollIntoView();
  }
}

const plainControls = () =>
  [...form.querySelectorAll("input, select")].filter((control) => !control.closest("fieldset"));

function writeAddress() {
  const state = new URLSearchParams(
    plainControls()
      .map(({ name, value }) => [name, value.trim()])
      .filter(([, value]) => value),
  );
  for (const inputs of typedReadings()) state.append("ablesung", inputs.map(({ value }) => value.trim()).join("_"));
  history.replaceState(null, "", `#${state}`);
}

async function readAddress() {
  const state = new URLSearchParams(location.hash.slice(1));
  if (!state.has("tarif")) return void chosenTariff();
  result.hidden = true;
  showRefusals([]);
  byId("tarif").value = state.get("tarif");
  await chosenTariff();
  for (const control of plainControls()) control.value = state.get(control.name) ?? control.options?.[0]?.value ?? "";
  byId("ablesungen").replaceChildren();
  for (const reading of state.getAll("ablesung")) addReading(...reading.split("_"));
  byId("zeitraum").open = state.has("von") || state.has("bis");
  if (state.has("kwh")) await calculate();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  writeAddress();
  calculate();
});
// A result never stands beside figures that it was not computed from.
form.addEventListener("input", () => (result.hidden = true));
byId("tarif").addEventListener("change", chosenTariff);
byId("neue-ablesung").addEventListener("click", () => addReading().querySelector("input").focus());
addEventListener("hashchange", readAddress);
readAddress();
