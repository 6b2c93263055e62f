// Reads what was typed into the calculator, and finds what cannot be right.
import { Refusal } from "./billing.js";
import { Exact, ONE, ZERO, germanDay, parseDay, parseNumber } from "./exact.js";
import { isByMeter, tariffControls, textOf, typedReadings } from "./fields.js";

export const KWH_PER_MWH = new Exact(1000);
const UNITS = ["kWh", "MWh", "t"];

/**
 * Gives {entries, refusals}, with every fault at once. The entries are whole only where there is none:
 * {kw, unit, consumption, typed, meter, quantities, variants, span, billed}. `consumption`, `meter` and the
 * readings are in `unit`, and a reading's `used` counts from the first day. `span` is null for a whole year.
 */
export function readForm() {
  const refusals = [];
  const refuse = (id, message) => void refusals.push(new Refusal(id, message));
  const number = (id, units, isNeeded) => {
    if (!textOf(id)) return isNeeded ? refuse(id, "Bitte tragen Sie eine Zahl ein.") : undefined;
    const text = withoutUnit(textOf(id), units);
    return parseNumber(text) ?? refuse(id, whyNoNumber(text, units));
  };
  const day = (id) => {
    const message = textOf(id)
      ? "Diesen Tag gibt es nicht. Schreiben Sie ihn so: 31.12.2025."
      : "Bitte tragen Sie einen Tag ein.";
    return parseDay(textOf(id)) ?? refuse(id, message);
  };
  const further = (prefix, read) =>
    new Map(tariffControls(prefix).map(({ id }) => [id.slice(prefix.length), read(id)]));

  const unit = textOf("einheit") || refuse("einheit", "Bitte wählen Sie die Einheit, die auf Ihrer Rechnung steht.");
  const heat = (id) => number(id, [unit], true);
  const meter = isByMeter() ? { old: heat("alt"), new: heat("neu") } : null;
  const consumption = meter ? meter.old && meter.new?.minus(meter.old) : heat("kwh");
  if (consumption && ZERO.exceeds(consumption)) {
    const message =
      "Der neue Stand ist kleiner als der alte. Nach einem Zählerwechsel geben Sie bitte den Verbrauch an.";
    refuse("neu", message);
  }
  const entries = {
    kw: number("kw", ["kW"]),
    unit,
    consumption,
    typed: textOf(meter ? "neu" : "kwh"),
    meter,
    quantities: further("menge-", (id) => number(id, [])),
    variants: further("variante-", textOf),
    span: null,
    billed: number("betrag", ["€", "EUR", "Euro"]),
  };
  if (entries.billed?.minus(entries.billed.rounded(2)).top)
    refuse("betrag", "Ein Betrag hat höchstens zwei Stellen nach dem Komma, zum Beispiel 4.353,22.");
  const pairs = typedReadings();
  if (!textOf("von") && !textOf("bis") && !pairs.length) {
    if (entries.billed) refuse("von", "Für den Vergleich mit Ihrer Rechnung brauchen wir deren Zeitraum.");
    return { entries, refusals };
  }
  const readings = pairs.map(([dayField, field]) => {
    const figure = heat(field);
    return { dayField, field, day: day(dayField), figure, used: figure?.minus(meter?.old ?? ZERO) };
  });
  const span = { since: day("von"), until: day("bis"), byDays: textOf("verteilung") === "tage", readings };
  if (span.until < span.since) refuse("bis", "Der letzte Tag liegt vor dem ersten.");
  if (!refusals.length) readings.sort((one, other) => one.day.localeCompare(other.day));
  return { entries: { ...entries, span }, refusals };
}

/** A figure that was copied from a bill may bring its unit along. */
function withoutUnit(text, units) {
  const [, figure, unit] = /^([\d.,\s]*?\d)(?:,[-–])?\s*(\D*)$/.exec(text) ?? [];
  return ["", ...units].some((each) => each?.toLowerCase() === unit?.toLowerCase()) ? (figure ?? text) : text;
}

function whyNoNumber(text, units) {
  if (/^[-−–]/.test(text)) return "Die Zahl darf nicht negativ sein.";
  const other = UNITS.includes(units[0]) && UNITS.find((unit) => parseNumber(withoutUnit(text, [unit])));
  return other
    ? `Hier steht ${other}, als Einheit ist aber ${units[0]} gewählt.`
    : "Bitte schreiben Sie nur eine Zahl, mit Komma vor den Nachkommastellen: zum Beispiel 27.000 oder 12,5.";
}

/** How many kWh one of the unit is, on these days. */
export function kwhPerUnit(unit, tariff, since, until) {
  if (unit !== "t") return unit === "MWh" ? KWH_PER_MWH : ONE;
  const sizes = tariff.charges
    .filter(([rule, first, last]) => tariff.rules[rule].rows.length && first <= until && since <= last)
    .map(([rule, first]) => ({ first, size: tariff.rules[rule].kwhPerTonne }))
    .sort((one, other) => one.first.localeCompare(other.first));
  if (!sizes[0]?.size)
    throw new Refusal("einheit", "Für diese Zeit nennt der Tarif keine Umrechnung von Tonnen in kWh.");
  const other = sizes.find(({ size }) => !size || Exact.of(size).minus(Exact.of(sizes[0].size)).top);
  if (other) {
    const remedy = "Rechnen Sie die Zeit davor und die Zeit danach bitte einzeln.";
    throw new Refusal("einheit", `Am ${germanDay(other.first)} ändert sich, wie viele kWh eine Tonne zählt. ${remedy}`);
  }
  return Exact.of(sizes[0].size);
}

/** The readings that contradict the period, the consumption or each other. */
export function readingRefusals({ span, consumption, meter }) {
  const fault = ({ dayField, field, day, used }, before) => {
    if (day < span.since || day > span.until) return [dayField, "Dieser Tag liegt nicht im Zeitraum."];
    if (before?.day === day) return [dayField, "Für diesen Tag gibt es schon eine Ablesung."];
    if (meter && (ZERO.exceeds(used) || used.exceeds(consumption)))
      return [field, "Dieser Stand liegt nicht zwischen dem alten und dem neuen. Hat er dieselbe Einheit?"];
    if (used.exceeds(consumption)) {
      const remedy = "Dann wählen Sie oben „Zählerstände“, und tragen Sie auch den alten und den neuen Stand ein.";
      return [field, `Das ist mehr als der ganze Verbrauch. Ist es ein Zählerstand? ${remedy}`];
    }
    if (day === span.until && consumption.exceeds(used))
      return [field, `Am letzten Tag muss hier ${meter ? "der neue Stand" : "der ganze Verbrauch"} stehen.`];
    if (before?.used.exceeds(used) && !before.used.exceeds(consumption)) {
      const remedy = meter ? "" : " Zählen Sie immer ab dem ersten Tag.";
      return [field, `Das ist weniger als bei einer früheren Ablesung.${remedy}`];
    }
    return null;
  };
  const faults = span?.readings.map((reading, index) => fault(reading, span.readings[index - 1])) ?? [];
  return faults.filter(Boolean).map(([field, message]) => new Refusal(field, message));
}
