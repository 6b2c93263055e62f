// The arithmetic of `fwpub cost` (fwpub/pricing/cost), for the browser. A test holds the two equal to the cent.
import {
  Exact,
  HUNDRED,
  ONE,
  ZERO,
  brief,
  dayNumber,
  dayOf,
  earlier,
  germanDay,
  later,
  moved,
  partsOf,
  sum,
} from "./exact.js";

const TWELVE = new Exact(12);

/** Why there is no result, and which field of the form could change that. */
export class Refusal extends Error {
  constructor(field, message) {
    super(message);
    this.field = field;
  }
}

// A clock reads the start of a day.
const intoMonth = (year, month, date) => new Exact(date - 1, partsOf(dayOf(year, month + 1, 0))[2]);
export const clocks = {
  days: (day) => new Exact(dayNumber(day)),
  months(day) {
    const [year, month, date] = partsOf(day);
    return new Exact(12 * year + month - 1).plus(intoMonth(year, month, date));
  },
  years(day) {
    const [year] = partsOf(day);
    const [first, next] = [year, year + 1].map((each) => dayNumber(dayOf(each, 1, 1)));
    return new Exact(year).plus(new Exact(dayNumber(day) - first, next - first));
  },
};
export const length = (clock, since, until) => clock(moved(until, 1)).minus(clock(since));

function heatingClock(degreeDays) {
  const shares = degreeDays.map((share) => new Exact(share));
  return (day) => {
    const [year, month, date] = partsOf(day);
    const passed = sum(shares.slice(0, month - 1)).plus(shares[month - 1].times(intoMonth(year, month, date)));
    return new Exact(year).plus(passed.over(sum(shares)));
  };
}

/** `usage` is {kw, kwh, quantities, choices}, the last two as maps. */
export function costOfYear(tariff, usage, day) {
  const shares = knownCharges(tariff, day, day, "von", "von").flatMap((charge) => sharesOf(charge, usage, usage.kwh));
  const lines = shares.map((share) => ({
    ...share,
    since: null,
    until: null,
    quantity: share.basis === "energy" ? share.amount.times(usage.kwh) : share.amount,
    time: share.basis === "months" ? TWELVE : ONE,
  }));
  return billOf(lines, usage, TWELVE);
}

/** `span` is {since, until, byDays, readings: [{day, kwh}]}, with the readings in order. */
export function costOfSpan(tariff, usage, span) {
  const heating = heatingClock(tariff.degreeDays);
  const yearlyKwh = usage.kwh.over(length(span.byDays ? clocks.years : heating, span.since, span.until));
  const charges = knownCharges(tariff, span.since, span.until, "von", "bis");
  const lines = joined(charges.flatMap((charge) => sharesOf(charge, usage, yearlyKwh))).map((share) => {
    const { basis, amount, since, until } = share;
    const own = (clock) => length(clock, since, until);
    const [part, time] = {
      energy: () => [used(usage.kwh, span, span.byDays ? clocks.days : heating, since, until), ONE],
      use: () => [own(clocks.days).over(length(clocks.days, span.since, span.until)), ONE],
      years: () => [ONE, own(clocks.years)],
      twelfths: () => [ONE, own(clocks.months).over(TWELVE)],
      months: () => [ONE, own(clocks.months)],
    }[basis]();
    return { ...share, quantity: amount.times(part), time };
  });
  return billOf(lines, usage, length(clocks.months, span.since, span.until));
}

function knownCharges(tariff, since, until, firstField, lastField) {
  if (since < tariff.since) throw new Refusal(firstField, `Dieser Tarif gilt erst ab ${germanDay(tariff.since)}.`);
  const advice = (last) => `Wählen Sie einen Zeitraum, der spätestens am ${germanDay(last)} endet.`;
  const charges = tariff.charges
    .filter(([, first, last]) => first <= until && since <= last)
    .map(([rule, first, last, vat, rows]) => ({
      rule: tariff.rules[rule],
      first,
      since: later(first, since),
      until: earlier(last, until),
      vat,
      rows,
    }));
  const [gap] = charges
    .filter(({ rows }) => !rows.length)
    .sort((one, other) => dayNumber(one.first) - dayNumber(other.first));
  if (gap) {
    const remedy = gap.first > tariff.since ? ` ${advice(moved(gap.first, -1))}` : "";
    throw new Refusal(
      lastField,
      `${gap.rule.name}: Der Preis ab ${germanDay(gap.first)} wird noch ermittelt.${remedy}`,
    );
  }
  if (until > tariff.knownUntil) {
    const cause = tariff.until === tariff.knownUntil ? "Dieser Tarif gilt" : "Preise sind bisher veröffentlicht";
    throw new Refusal(lastField, `${cause} bis ${germanDay(tariff.knownUntil)}. ${advice(tariff.knownUntil)}`);
  }
  return charges;
}

function measure(name, rule, usage) {
  const value = name === "kw" ? usage.kw : usage.quantities.get(name);
  if (!value)
    throw new Refusal(name === "kw" ? name : `menge-${name}`, `Bitte ausfüllen: „${rule.name}“ hängt davon ab.`);
  return name === "kw" ? billedLoad(value, rule) : value;
}

export function billedLoad(kw, rule) {
  const load = rule.minKw && Exact.of(rule.minKw).exceeds(kw) ? Exact.of(rule.minKw) : kw;
  return rule.kwStep ? load.over(Exact.of(rule.kwStep)).ceiling().times(Exact.of(rule.kwStep)) : load;
}

/** The index of each row that applies, with the part of the whole that it prices. */
function rowsOf(rule, usage, yearlyKwh) {
  if (!rule.mode) return [[0, ONE]];
  if (rule.mode === "choice") {
    const index = (usage.choices.get(rule.price) ?? 1) - 1;
    if (!rule.rows[index])
      throw new Refusal(`variante-${rule.price}`, "Diese Variante gibt es nicht im ganzen Zeitraum.");
    return [[index, ONE]];
  }
  const whole = rule.by === "kwh" ? yearlyKwh : measure(rule.by, rule, usage);
  const reached = rule.rows.findIndex(({ upTo }) => !upTo || !whole.exceeds(Exact.of(upTo)));
  if (reached < 0) {
    const unit = rule.quantities[rule.by]?.unit ?? (rule.by === "kw" ? "kW" : "kWh im Jahr");
    const limit = `${brief(Exact.of(rule.rows.at(-1).upTo))} ${unit}`;
    const field = rule.quantities[rule.by] ? `menge-${rule.by}` : rule.by;
    throw new Refusal(
      field,
      `Die Stufen für „${rule.name}“ enden bei ${limit}. Darüber fragen Sie uns bitte nach dem Preis.`,
    );
  }
  if (rule.mode === "tier" || reached === 0) return [[reached, ONE]];
  const edges = [ZERO, ...rule.rows.slice(0, reached).map(({ upTo }) => Exact.of(upTo)), whole];
  return edges.slice(1).map((edge, index) => [index, edge.minus(edges[index]).over(whole)]);
}

function sharesOf({ rule, since, until, vat, rows }, usage, yearlyKwh) {
  return rowsOf(rule, usage, yearlyKwh).map(([index, part]) => {
    const row = rule.rows[index];
    const [price, priceSince, ...marks] = rows[index];
    const share = { rule, row, index, price, priceSince, marks, vat, since, until };
    const size = { kWh: "1", MWh: "1000", t: rule.kwhPerTonne }[row.per];
    if (size) return { ...share, amount: part.over(Exact.of(size)), basis: "energy" };
    const name = row.per === "kW" ? "kw" : rule.quantity;
    const basis = { a: rule.prorate === "months" ? "twelfths" : "years", month: "months" }[row.time] ?? "use";
    return { ...share, amount: name ? measure(name, rule, usage).times(part) : ONE, basis };
  });
}

/** A change of terms, or another row's concession, starts a new line only where it makes a difference. */
function joined(shares) {
  const latest = new Map();
  return shares.filter((share) => {
    const key = [share.rule.price, share.index, share.priceSince, share.amount, share.basis].join();
    const before = latest.get(key);
    const continues = before && moved(before.until, 1) === share.since;
    if (continues) before.until = share.until;
    else latest.set(key, share);
    return !continues;
  });
}

function used(kwh, span, clock, since, until) {
  const readings = span.readings.filter(({ day }) => day < span.until);
  const known = [{ day: moved(span.since, -1), kwh: ZERO }, ...readings, { day: span.until, kwh }];
  const parts = known.slice(1).map((after, index) => {
    const first = moved(known[index].day, 1);
    const [start, end] = [later(since, first), earlier(until, after.day)];
    if (start > end) return ZERO;
    return after.kwh
      .minus(known[index].kwh)
      .times(length(clock, start, end))
      .over(length(clock, first, after.day));
  });
  return sum(parts);
}

function billOf(unpriced, usage, months) {
  const lines = unpriced.map((line) => {
    const euros = Exact.of(line.price).over(line.row.inCents ? HUNDRED : ONE);
    return { ...line, net: euros.times(line.quantity).times(line.time).rounded(2) };
  });
  const taxes = [...new Set(lines.map(({ vat }) => vat))].map((rate) => {
    const net = sum(lines.filter(({ vat }) => vat === rate).map((line) => line.net));
    return { rate: Exact.of(rate), net, amount: net.times(Exact.of(rate)).over(HUNDRED).rounded(2) };
  });
  const net = sum(taxes.map((tax) => tax.net));
  const gross = net.plus(sum(taxes.map((tax) => tax.amount)));
  const perKwh = usage.kwh.top ? gross.times(HUNDRED).over(usage.kwh) : null;
  return { lines, taxes, net, gross, perKwh, monthly: ONE.exceeds(months) ? null : gross.over(months) };
}
