// Runs the calculator: loads the chosen tariff, keeps the address in step with the form, and shows the answer.
import { assess, usualDay } from "./assessment.js";
import { Refusal } from "./billing.js";
import { button, byId, element, paragraph } from "./elements.js";
import { readForm } from "./entries.js";
import { dayOf, germanDay, later, parseDay } from "./exact.js";
import { addReading, controlOf, focusOn, form, showFieldsOf, showRefusals, showWayOfEntry, textOf } from "./fields.js";
import { fillForm, fillTariffFields, linkOfForm } from "./link.js";
import { resultOf } from "./result.js";

const PATIENCE_MS = 20_000;
const NOT_LOADED =
  "Die Preise ließen sich nicht laden. Bitte prüfen Sie Ihre Verbindung und versuchen Sie es noch einmal.";
const OUTDATED = "Diese Seite wurde inzwischen erneuert. Bitte laden Sie sie neu.";

const [result, question, waiting] = ["ergebnis", "frage", "warten"].map(byId);
const loads = new Map();
let shownTariff = null;
let unplaced = null; // a link whose tariff has not loaded yet
let pinnedDay = null; // of a whole year's prices, where a link or an answer has set it
let confirmed = new Set();
let edition = 0; // counts what outdates an answer that is still waiting for its tariff

function today() {
  const now = new Date();
  const clock = dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
  // On a site that nobody rebuilt, "today's prices" must not be those of the day it was built.
  return "pinned" in form.dataset ? form.dataset.today : later(form.dataset.today, clock);
}

/** Gives the tariff, or the Refusal that says why there is none. */
async function load(id) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  try {
    const response = await fetch(`../tarife/${id}/rechner.json`, { cache: "no-cache", signal: patience.signal });
    const tariff = response.ok && (await response.json());
    if (!tariff.rules) return new Refusal("tarif", NOT_LOADED);
    // Scripts of another release would pass over a billing rule that they do not know.
    return tariff.scripts === form.dataset.scripts ? tariff : new Refusal("tarif", OUTDATED);
  } catch {
    return new Refusal("tarif", NOT_LOADED);
  } finally {
    clearTimeout(timer);
  }
}

/** The chosen tariff, with its fields in the form, or a Refusal. */
async function chosenTariff() {
  const id = textOf("tarif");
  if (id && !loads.has(id)) loads.set(id, load(id));
  const loading = loads.get(id);
  waiting.textContent = id ? "Die Preise werden geladen …" : "";
  const tariff = (await loading) ?? new Refusal("tarif", "Bitte wählen Sie Ihren Tarif.");
  if (tariff instanceof Refusal && loads.get(id) === loading) loads.delete(id);
  if (id !== textOf("tarif")) return chosenTariff();
  waiting.textContent = "";
  if (tariff instanceof Refusal) return tariff;
  if (tariff !== shownTariff) showFieldsOf((shownTariff = tariff));
  if (unplaced) fillTariffFields(unplaced, tariff, parseDay(textOf("von")) ?? pinnedDay ?? usualDay(tariff, today()));
  unplaced = null;
  return tariff;
}

/** An answer never stands beside figures that it was not computed from. */
function withdrawAnswer() {
  result.hidden = question.hidden = true;
  return ++edition;
}

function writeAddress(day = pinnedDay) {
  const link = linkOfForm(unplaced);
  if (day) link.set("stichtag", day);
  if (confirmed.size) link.set("bestaetigt", [...confirmed].join(" "));
  history.replaceState(null, "", `#${link}`);
}

function show(section, children) {
  section.replaceChildren(...children.filter(Boolean));
  section.hidden = false;
  section.firstChild.focus({ preventScroll: true });
  section.scrollIntoView();
}

function ask(title, sentences, answers) {
  const buttons = answers
    .filter(Boolean)
    .map(([label, action], index) => button(label, action, index ? undefined : "button"));
  show(question, [
    element("h2", { tabindex: -1 }, title),
    ...sentences.map((sentence) => paragraph(sentence)),
    element("div", { class: "answers" }, ...buttons),
  ]);
}

function askAbout({ key, field, statement, question: text, fix }) {
  const mend = () => {
    for (const [name, value] of Object.entries(fix.values)) form.elements[name].value = value;
    form.dispatchEvent(new Event("input"));
    calculate();
  };
  const confirm = () => {
    confirmed.add(key);
    calculate();
  };
  ask(
    "Bitte prüfen Sie eine Angabe",
    [statement, text],
    [fix && [fix.label, mend], ["Angabe ändern", () => focusOn(controlOf(field))], ["Meine Angabe stimmt", confirm]],
  );
}

function calculateOn(day) {
  pinnedDay = day;
  calculate();
}

async function calculate() {
  const own = withdrawAnswer();
  showRefusals([]);
  const tariff = await chosenTariff();
  if (own !== edition) return;
  const { entries, refusals } = readForm();
  if (tariff instanceof Refusal) refusals.unshift(tariff);
  const usual = !refusals.length && !entries.span && usualDay(tariff, today());
  const day = usual && usualDay(tariff, pinnedDay ?? usual);
  const answer = refusals.length ? { refusals } : assess(tariff, entries, day, confirmed);
  writeAddress(answer.outcome ? day : pinnedDay);
  if (answer.refusals) showRefusals(answer.refusals);
  else if (answer.doubt) askAbout(answer.doubt);
  else if (answer.lastDay) {
    const last = germanDay(answer.lastDay);
    ask(
      `Für den ${germanDay(day)} fehlen hier noch Preise`,
      [`Vollständig veröffentlicht sind sie bis ${last}. Danach können sie höher oder niedriger sein.`],
      [[`Mit den Preisen vom ${last} rechnen`, () => calculateOn(answer.lastDay)]],
    );
  } else {
    const isDated = tariff.charges.some(([, first]) => day < first !== usual < first) || usual > tariff.knownUntil;
    const renewal = day && isDated && { day, renew: usual <= tariff.knownUntil && (() => calculateOn(null)) };
    show(result, resultOf({ ...answer.outcome, renewal, sheetAddress: `../tarife/${textOf("tarif")}/` }));
  }
}

/** Gets the tariff's fields ready, and says at once if that fails. */
async function prepare() {
  const tariff = await chosenTariff();
  if (tariff instanceof Refusal && textOf("tarif")) showRefusals([tariff]);
}

function openAddress(address, isFirst) {
  const link = new URLSearchParams(new URL(address).hash.slice(1));
  if (!link.has("tarif")) return void (isFirst && prepare());
  withdrawAnswer();
  showRefusals([]);
  fillForm(link, isFirst);
  showFieldsOf((shownTariff = null));
  unplaced = link;
  pinnedDay = parseDay(link.get("stichtag") ?? "");
  confirmed = new Set(link.get("bestaetigt")?.split(" "));
  if (!textOf("tarif")) {
    const message = "Der Tarif aus Ihrem Link wird hier nicht geführt. Bitte wählen Sie Ihren Tarif.";
    showRefusals([new Refusal("tarif", message)]);
  } else if (link.has("kwh") || link.has("neu")) calculate();
  else prepare();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  calculate();
});
form.addEventListener("input", ({ target }) => {
  withdrawAnswer();
  showWayOfEntry();
  if (target.id === "betrag") confirmed.delete("betrag");
  else confirmed.clear();
});
byId("tarif").addEventListener("change", () => {
  if (textOf("tarif") !== unplaced?.get("tarif")) unplaced = pinnedDay = null;
  if (shownTariff?.id === textOf("tarif")) return; // another name of the same tariff
  showRefusals([]);
  showFieldsOf((shownTariff = null));
  prepare();
});
byId("neue-ablesung").addEventListener("click", () => addReading().querySelector("input").focus());
// A jump within the page, such as "Zum Inhalt", would replace the entries in the address.
document.addEventListener("click", (event) => {
  const target = byId(event.target.closest?.('a[href^="#"]')?.hash.slice(1));
  if (!target) return;
  event.preventDefault();
  target.tabIndex = -1;
  target.focus();
});
addEventListener("hashchange", ({ newURL }) => openAddress(newURL, false));

byId("berechnen").disabled = false;
byId("berechnen").textContent = "Berechnen";
byId("dauert").remove();
showWayOfEntry();
openAddress(location.href, true);
