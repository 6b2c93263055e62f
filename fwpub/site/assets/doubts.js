// Entries that can be billed but are probably a slip. Each is asked about before any figure is shown.
// A doubt is {key, field, statement, question, fix}. A fix is {label, values}, with new texts for some fields.
import { clocks, heatingClock, length } from "./billing.js";
import { KWH_PER_MWH } from "./entries.js";
import { Exact, HUNDRED, NBSP, ONE, brief, euros, german, germanDay, germanDays, moved, withUnit } from "./exact.js";

// A house takes its full load for about 1,800 hours a year. A mistaken unit lands far outside these limits.
const [FEWEST_HOURS, MOST_HOURS] = [new Exact(300), new Exact(4500)];
// For a customer who gives no load, in kWh a year.
const [LEAST_KWH, MOST_KWH] = [new Exact(500), new Exact(2_000_000)];
const LONGEST_MONTHS = new Exact(14);
// How far a reading's share of the consumption may lie outside what the season and the days would give it.
const READING_SLACK = new Exact(10, 100);
const TWO = new Exact(2);

const ordered = (one, other) => (one.exceeds(other) ? [other, one] : [one, other]);

export function periodDoubts({ span }) {
  if (!span) return [];
  const months = length(clocks.months, span.since, span.until);
  const doubt = { key: "zeitraum", field: "bis" };
  if (span.until === moved(span.since, 0, 1)) {
    const last = germanDay(moved(span.until, -1));
    const fix = { label: `Bis ${last} rechnen`, values: { bis: last } };
    const statement = `${germanDays(span)} ist ein Jahr und ein Tag.`;
    return [{ ...doubt, statement, question: "Gehört der letzte Tag noch dazu?", fix }];
  }
  const statement = `${germanDays(span)} sind etwa ${german(months, 0)} Monate.`;
  return months.exceeds(LONGEST_MONTHS) ? [{ ...doubt, statement, question: "Stimmen die Jahreszahlen?" }] : [];
}

/** `kwh` is the consumption in kWh. */
export function usageDoubts(tariff, { kw, unit, consumption, typed, meter, span }, kwh) {
  const doubts = [];
  const needsLoad =
    tariff.minimums.some(({ minHours }) => minHours) ||
    tariff.rules.some(({ by, factor, rows }) =>
      [by, factor?.by, ...rows.map(({ per }) => per?.toLowerCase())].includes("kw"),
    );
  if (needsLoad && kw && !kw.top) {
    const question = "Haben Sie wirklich keine? Sie steht im Vertrag und meist beim Grundpreis auf der Rechnung.";
    doubts.push({ key: "leistung", field: "kw", statement: `Die Anschlussleistung ist 0${NBSP}kW.`, question });
  }
  const doubt = { key: "verbrauch", field: "kwh" };
  const stated = withUnit(consumption, unit);
  if (!kwh.top) {
    const question = "Haben Sie wirklich keine Wärme bezogen?";
    return [...doubts, { ...doubt, statement: `Der Verbrauch ist ${stated}.`, question }];
  }
  const shares = [heatingClock(tariff.degreeDays), clocks.years].map((clock) =>
    span ? length(clock, span.since, span.until) : ONE,
  );
  const [least, most] = ordered(...shares);
  const misfit = (load, heat) => {
    const [low, high] = load?.top ? [FEWEST_HOURS.times(load), MOST_HOURS.times(load)] : [LEAST_KWH, MOST_KWH];
    return low.times(least).exceeds(heat) ? "wenig" : heat.exceeds(high.times(most)) ? "viel" : null;
  };
  // Bills print MWh with three places, and meters with a point: 27,000 kWh and 27.000 MWh are suspect at any size.
  const looksMistaken = !kw?.top && { kWh: /^\d+,\d{3}$/, MWh: /^[1-9]\d*\.\d{3}$/ }[unit]?.test(typed);
  const size = misfit(kw, kwh) ?? (looksMistaken ? (unit === "kWh" ? "wenig" : "viel") : null);
  if (!size) return doubts;

  const setting = [kw?.top && ` bei ${withUnit(kw, "kW")}`, span ? " in diesem Zeitraum" : " im Jahr"].filter(Boolean);
  const statement = `Ein Verbrauch von ${stated} ist${setting.join("")} ungewöhnlich ${size === "viel" ? "hoch" : "niedrig"}.`;
  const ask = (question, fix) => [...doubts, { ...doubt, statement, question, fix }];
  const fits = (heat) => !misfit(kw, heat) || (!kw?.top && !misfit(null, kwh));
  if (unit === "kWh" && size === "wenig" && fits(kwh.times(KWH_PER_MWH))) {
    const meant = withUnit(consumption, "MWh");
    const question = `Steht auf Ihrer Rechnung MWh? ${meant} sind ${withUnit(kwh.times(KWH_PER_MWH), "kWh")}.`;
    return ask(question, { label: `Mit ${meant} rechnen`, values: { einheit: "MWh" } });
  }
  if (unit === "MWh" && size === "viel" && fits(consumption)) {
    const meant = withUnit(consumption, "kWh");
    const question = `Meinen Sie ${meant}? Das sind ${withUnit(consumption.over(KWH_PER_MWH), "MWh")}.`;
    return ask(question, { label: `Mit ${meant} rechnen`, values: { einheit: "kWh" } });
  }
  if (!meter && kw?.top && size === "wenig" && !misfit(consumption, kw.times(kwh).over(consumption))) {
    const label = `Mit ${withUnit(consumption, "kW")} und ${withUnit(kw, unit)} rechnen`;
    return ask("Sind Leistung und Verbrauch vertauscht?", {
      label,
      values: { kw: brief(consumption, 20), kwh: brief(kw, 20) },
    });
  }
  if (!meter && size === "viel")
    return ask("Ist das ein Zählerstand? Dann wählen Sie „Zählerstände“, und tragen Sie den alten und den neuen ein.");
  return ask("Stehen die Zahlen und ihre Einheit so auf Ihrer Rechnung?");
}

export function readingDoubts(tariff, { span, unit, consumption, meter }) {
  if (!span || !consumption.top) return [];
  return span.readings.flatMap(({ field, day, used }) => {
    const shares = [heatingClock(tariff.degreeDays), clocks.days].map((clock) =>
      length(clock, span.since, day).over(length(clock, span.since, span.until)),
    );
    const [least, most] = ordered(...shares);
    const fits = (share) =>
      !share.exceeds(ONE) &&
      !share.exceeds(most.plus(READING_SLACK)) &&
      !least.exceeds(share.plus(READING_SLACK)) &&
      !least.exceeds(share.times(HUNDRED));
    const share = used.over(consumption);
    if (fits(share)) return [];
    const percent = (part) => `${german(part.times(HUNDRED), 0)}${NBSP}%`;
    const statement =
      `Bis zum ${germanDay(day)} wären ${withUnit(used, unit)} verbraucht, also ${percent(share)} des ganzen Verbrauchs. ` +
      `Nach der Jahreszeit wären es etwa ${percent(shares[0])}.`;
    const doubt = { key: `ablesung-${day}`, field, statement };
    if (meter) return [{ ...doubt, question: "Stimmen Tag und Zählerstand?" }];
    if (unit === "kWh" && fits(share.times(KWH_PER_MWH))) {
      const meant = used.times(KWH_PER_MWH);
      const fix = { label: `Mit ${withUnit(meant, "kWh")} rechnen`, values: { [field]: brief(meant, 20) } };
      return [{ ...doubt, question: "Steht die Ablesung in MWh?", fix }];
    }
    const question = share.exceeds(most)
      ? "Ist das ein Zählerstand? Hier zählt nur, was seit dem ersten Tag verbraucht wurde."
      : "Ist das der ganze Verbrauch seit dem ersten Tag, in derselben Einheit?";
    return [{ ...doubt, question }];
  });
}

export function totalDoubts({ billed }, { gross }) {
  if (!billed || !(billed.exceeds(gross.times(TWO)) || gross.exceeds(billed.times(TWO)))) return [];
  const statement = `Ein Rechnungsbetrag von ${euros(billed)} passt nicht zu Ihren übrigen Angaben.`;
  const question =
    "Sind das die Gesamtkosten der Wärme, und nicht die Nachzahlung, das Guthaben oder ein Abschlag? " +
    "Prüfen Sie auch den Verbrauch und seine Einheit.";
  return [{ key: "betrag", field: "betrag", statement, question }];
}
