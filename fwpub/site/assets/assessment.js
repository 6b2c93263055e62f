// From the entries to the calculator's answer: refusals, or a question, or an outcome to show.
import { Refusal, billedLoad, costOfSpan, costOfYear } from "./billing.js";
import { chosenRows } from "./choices.js";
import { periodDoubts, readingDoubts, totalDoubts, usageDoubts } from "./doubts.js";
import { kwhPerUnit, readingRefusals } from "./entries.js";
import { Exact, ONE, earlier, germanDay, germanDays, later, moved, withUnit } from "./exact.js";
import { reliefNote, verdictOn } from "./verdict.js";

/** The day whose prices a whole year is billed at: today, or the nearest day of the tariff's life. */
export const usualDay = (tariff, today) => earlier(later(today, tariff.since), tariff.until ?? "9999");

/** Gives [result, refusal], one of which is null. */
function attempt(compute) {
  try {
    return [compute(), null];
  } catch (fault) {
    if (fault instanceof Refusal) return [null, fault];
    throw fault;
  }
}

/** `period` is a span with its readings in kWh, or a day for a whole year. */
function billOf(tariff, usage, period) {
  const [since, until] = period.since ? [period.since, period.until] : [period, period];
  const choices = chosenRows(tariff, usage.variants, since, until);
  return (period.since ? costOfSpan : costOfYear)(tariff, { ...usage, choices }, period);
}

/** The last day up to `day` on which every price is known, or null. */
function lastKnownDay(tariff, day) {
  const gapOn = (each) =>
    tariff.charges.find(([, first, last, , rows]) => !rows.length && first <= each && each <= last);
  let known = earlier(day, tariff.knownUntil);
  while (gapOn(known)) known = moved(gapOn(known)[1], -1);
  return known < tariff.since ? null : known;
}

/**
 * Gives {refusals}, {doubt}, {lastDay} where a whole year can only be billed at earlier prices, or {outcome}.
 * `day` is that of a whole year's prices, and `confirmed` the set of the keys of doubts that were answered with yes.
 */
export function assess(tariff, entries, day, confirmed) {
  const { span, unit, consumption } = entries;
  const lastDay = !span && lastKnownDay(tariff, day);
  if (lastDay && lastDay < day) return { lastDay };

  const [size, unitRefusal] = attempt(() => kwhPerUnit(unit, tariff, span?.since ?? day, span?.until ?? day));
  const inKwh = (figure) => figure.times(size ?? ONE);
  const usage = { ...entries, kwh: inKwh(consumption) };
  const faultyReadings = readingRefusals(entries);
  const readings = faultyReadings.length
    ? []
    : span?.readings.map((each) => ({ day: each.day, kwh: inKwh(each.used) }));
  const period = span ? { ...span, readings } : day;
  const [bill, refusal] = attempt(() => billOf(tariff, usage, period));
  // A load or a consumption beyond the last band is more often a slip than not, so the question goes first.
  const mayBeSlip = refusal?.field === "kwh" || (refusal?.field === "kw" && entries.kw);
  if (refusal && !mayBeSlip) return { refusals: [refusal] };
  if (unitRefusal) return { refusals: [unitRefusal] };

  const doubts = [...periodDoubts(entries), ...usageDoubts(tariff, entries, usage.kwh)];
  const refusals = [refusal, ...faultyReadings].filter(Boolean);
  if (!refusals.length) doubts.push(...readingDoubts(tariff, entries), ...totalDoubts(entries, bill));
  const doubt = doubts.find(({ key }) => !confirmed.has(key));
  if (doubt) return { doubt };
  if (refusals.length) return { refusals };

  const recompute = (ofTariff, ofSpan) =>
    attempt(() => billOf({ ...tariff, ...ofTariff }, usage, { ...period, ...ofSpan }))[0];
  const assumed = quantitiesIn(bill).flatMap(([key, { name }]) => (usage.quantities.get(key) ? [] : name));
  const outcome = {
    bill,
    basis: basisOf(tariff, usage, bill, day),
    verdict: entries.billed && verdictOn(entries.billed, bill, period, tariff.degreeDays, recompute, assumed),
    remarks: [
      ...doubts.map(({ statement }) => `${statement} Diese Angabe wurde bestätigt.`),
      ...raisedLoads(bill, usage),
      ...billingRemarks(bill, span),
      span && reliefNote(span),
      !span &&
        day === tariff.until &&
        `Dieser Tarif endet mit dem ${germanDay(day)}. Gerechnet ist mit seinen letzten Preisen.`,
    ].filter(Boolean),
    before: yearEarlier(tariff, usage, period),
    isSpan: Boolean(span),
  };
  return { outcome };
}

const quantitiesIn = ({ lines }) => Object.entries(Object.assign({}, ...lines.map(({ rule }) => rule.quantities)));

/** All that the total rests on, so that a printed result stands without the form. */
function basisOf(tariff, { kw, kwh, unit, consumption, meter, quantities, span }, { lines }, day) {
  const heat = withUnit(consumption, unit) + (unit === "kWh" ? "" : ` (${withUnit(kwh, "kWh")})`);
  const when = span ? germanDays(span) : `ein ganzes Jahr zu den Preisen vom ${germanDay(day)}`;
  const sentences = [
    [tariff.name, kw && withUnit(kw, "kW"), heat, when].filter(Boolean).join(", "),
    meter && `Zählerstand von ${withUnit(meter.old, unit)} auf ${withUnit(meter.new, unit)}`,
    ...(span?.readings ?? []).map((each) => `Ablesung am ${germanDay(each.day)}: ${withUnit(each.figure, unit)}`),
    span?.byDays && "Verbrauch gleichmäßig nach Tagen aufgeteilt",
    ...quantitiesIn({ lines }).map(([key, { name, unit: own, default: preset }]) =>
      quantities.get(key)
        ? `${name}: ${withUnit(quantities.get(key), own)}`
        : preset && `${name}: ${withUnit(Exact.of(preset), own)} angenommen`,
    ),
    ...lines.filter(({ rule }) => rule.mode === "choice").map(({ rule, row }) => `${rule.name}: ${row.label}`),
  ];
  return [...new Set(sentences.filter(Boolean))].map((sentence) => `${sentence}.`).join(" ");
}

function billingRemarks({ lines, minimumKwh }, span) {
  const minimum = minimumKwh && `${minimumKwh.bottom > 1n ? "rund " : ""}${withUnit(minimumKwh.rounded(0), "kWh")}`;
  const advances = new Set(lines.filter(({ marks }) => marks.includes("Abschlagspreis")).map(({ rule }) => rule.name));
  return [
    minimum &&
      `Dieser Tarif hat eine Mindestabnahme. ${span ? "Für diesen Zeitraum" : "Für ein Jahr"} werden ${minimum} berechnet, auch wenn Sie weniger verbraucht haben.`,
    lines.some(({ season }) => season) &&
      "Die Preise hängen von der Jahreszeit ab. Ihren Verbrauch haben wir nach Erfahrungswerten darauf verteilt, feste Preise nach Tagen.",
    advances.size &&
      `${[...advances].join(", ")}: Gerechnet ist mit einem Abschlagspreis. Der endgültige Preis steht erst später fest; Ihre Kosten können dann höher oder niedriger sein.`,
  ];
}

function raisedLoads({ lines }, { kw }) {
  const rules = lines
    .filter(({ rule, row }) => row.per === "kW" || [rule.by, rule.factor?.by].includes("kw"))
    .map(({ rule }) => rule);
  const loads = rules.map((rule) => billedLoad(kw, rule)).filter((load) => load.exceeds(kw));
  return [...new Set(loads.map((load) => `Dieser Tarif rundet Ihre Leistung auf ${withUnit(load, "kW")} auf.`))];
}

/** Gives {bill, when} for the same consumption a year earlier, or null where that has no price. */
function yearEarlier(tariff, usage, period) {
  const back = (each) => moved(each, 0, -1);
  const backEnd = (each) => moved(back(moved(each, 1)), -1); // the end of February stays the end of February
  const billed = (then, when) => attempt(() => ({ bill: billOf(tariff, usage, then), when }))[0];
  if (!period.since) return billed(back(period), `zu den Preisen vom ${germanDay(back(period))}`);
  const [since, until] = [back(period.since), backEnd(period.until)];
  if (until < since) return null;
  const byDay = new Map(period.readings.map(({ day, kwh }) => [backEnd(day), kwh]));
  const readings = [...byDay].map(([day, kwh]) => ({ day, kwh })).filter(({ day }) => day >= since);
  const then = { ...period, since, until, readings };
  return billed(then, `vom ${germanDays(then)}${reliefNote(then) ? " ohne staatliche Entlastung" : ""}`);
}
