// The arithmetic of `fwpub cost` (fwpub/pricing/cost), for the browser. A test holds the two equal to the cent.
//
// A bill is {lines, taxes, net, gross, perKwh, monthly, minimumKwh}. `minimumKwh` is what is billed in place of a
// consumption that falls short of the minimum take, and else null. A line's `price` and `sum` are gross where
// `rule.isGross`, and else net. `percent` is the factor on it, and `season` the name of its part of a whole year; both
// may be null. A tax is {rate, net, amount, added}: `added` is the part that comes on top of net lines, or null.
// A quantity in `rule.quantities` that has a `default` may be left out, and `rule.factor.by` may name one.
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

export function heatingClock(degreeDays) {
  const shares = degreeDays.map((share) => new Exact(share));
  return (day) => {
    const [year, month, date] = partsOf(day);
    const passed = sum(shares.slice(0, month - 1)).plus(shares[month - 1].times(intoMonth(year, month, date)));
    return new Exact(year).plus(passed.over(sum(shares)));
  };
}

/** `usage` is {kw, kwh, quantities, choices}, the last two as maps. */
export function costOfYear(tariff, usage, day) {
  const charges = withChoices(knownCharges(tariff, day, day, "von", "von"), usage);
  const kwh = greater(usage.kwh, minimumsIn(tariff, usage, day, day)[0]?.kwh ?? ZERO);
  const heating = heatingClock(tariff.degreeDays);
  const lines = charges.flatMap((charge) =>
    (charge.seasons ?? [[null, null, null, charge.rows]]).flatMap(([first, last, season, rows]) =>
      sharesOf({ ...charge, rows }, usage, kwh).map((share) => {
        const { basis, amount } = share;
        const part = season ? length(basis === "energy" ? heating : clocks.years, first, last) : ONE;
        const [quantity, time] = {
          energy: [amount.times(kwh).times(part), ONE],
          use: [amount.times(part), ONE],
          months: [amount, TWELVE.times(part)],
        }[basis] ?? [amount, part];
        return { ...share, since: null, until: null, season, quantity, time };
      }),
    ),
  );
  return billOf(lines, usage, kwh, TWELVE);
}

/** `span` is {since, until, byDays, readings: [{day, kwh}]}, with the readings in order. */
export function costOfSpan(tariff, usage, span) {
  const heating = heatingClock(tariff.degreeDays);
  const [yearClock, clock] = span.byDays ? [clocks.years, clocks.days] : [heating, heating];
  const charges = withChoices(knownCharges(tariff, span.since, span.until, "von", "bis"), usage);
  const minimums = minimumsIn(tariff, usage, span.since, span.until);
  const kwh = greater(usage.kwh, sum(minimums.map((each) => each.kwh.times(length(yearClock, each.since, each.until)))));
  const yearlyKwh = kwh.over(length(yearClock, span.since, span.until));
  // No meter has read the shortfall, so the readings do not place it.
  const billed = (since, until) =>
    used(usage.kwh, span, clock, since, until).plus(
      used(kwh.minus(usage.kwh), { ...span, readings: [] }, clock, since, until),
    );
  const lines = joined(charges.flatMap((charge) => sharesOf(charge, usage, yearlyKwh))).map((share) => {
    const { basis, amount, since, until } = share;
    const own = (clock) => length(clock, since, until);
    const [part, time] = {
      energy: () => [billed(since, until), ONE],
      use: () => [own(clocks.days).over(length(clocks.days, span.since, span.until)), ONE],
      years: () => [ONE, own(clocks.years)],
      twelfths: () => [ONE, own(clocks.months).over(TWELVE)],
      months: () => [ONE, own(clocks.months)],
    }[basis]();
    return { ...share, quantity: amount.times(part), time };
  });
  return billOf(lines, usage, kwh, length(clocks.months, span.since, span.until));
}

const greater = (one, other) => (other.exceeds(one) ? other : one);

/** A year's minimum take in kWh, for each part of these days that has one. */
function minimumsIn(tariff, usage, since, until) {
  return tariff.minimums
    .filter((each) => each.since <= until && since <= each.until)
    .map((each) => {
      const load = each.minHours ? measure("kw", { ...each, name: "Mindestabnahme" }, usage) : ZERO;
      const kwh = greater(Exact.of(each.minKwh ?? "0"), load.times(Exact.of(each.minHours ?? "0")));
      return { kwh, since: later(each.since, since), until: earlier(each.until, until) };
    });
}

/** The customer counts the rows of the first day. From then on the choice is that row's name. */
function withChoices(charges, usage) {
  const latest = new Map();
  return charges.map((charge) => {
    const { mode, price, rows } = charge.rule;
    if (mode !== "choice") return charge;
    const names = rows.map(({ label }) => label);
    const [before, index] = latest.get(price) ?? [names, (usage.choices.get(price) ?? 1) - 1];
    const byName = `${names}` === `${before}` ? index : names.indexOf(before[index]);
    const chosen = byName < 0 && names.length === before.length ? index : byName;
    if (!rows[chosen]) throw new Refusal(`variante-${price}`, "Diese Variante gibt es nicht im ganzen Zeitraum.");
    latest.set(price, [names, chosen]);
    return { ...charge, chosen };
  });
}

function knownCharges(tariff, since, until, firstField, lastField) {
  if (since < tariff.since) throw new Refusal(firstField, `Dieser Tarif gilt erst ab ${germanDay(tariff.since)}.`);
  const advice = (last) => `Wählen Sie einen Zeitraum, der spätestens am ${germanDay(last)} endet.`;
  const charges = tariff.charges
    .filter(([, first, last]) => first <= until && since <= last)
    .map(([rule, first, last, vat, rows, seasons]) => ({
      rule: tariff.rules[rule],
      first,
      since: later(first, since),
      until: earlier(last, until),
      vat,
      rows,
      seasons,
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
  const preset = rule.quantities?.[name]?.default;
  const value = name === "kw" ? usage.kw : (usage.quantities.get(name) ?? (preset && Exact.of(preset)));
  if (!value)
    throw new Refusal(name === "kw" ? name : `menge-${name}`, `Bitte ausfüllen: „${rule.name}“ hängt davon ab.`);
  return name === "kw" ? billedLoad(value, rule) : value;
}

export function billedLoad(kw, rule) {
  const load = rule.minKw && Exact.of(rule.minKw).exceeds(kw) ? Exact.of(rule.minKw) : kw;
  return rule.kwStep ? load.over(Exact.of(rule.kwStep)).ceiling().times(Exact.of(rule.kwStep)) : load;
}

/** The index of the row of bands, or of a factor, that the customer reaches, and the customer's own figure. */
function reachedIn({ by, rows }, rule, usage, yearlyKwh) {
  const whole = by === "kwh" ? yearlyKwh : measure(by, rule, usage);
  const reached = rows.findIndex(({ upTo }) => !upTo || !whole.exceeds(Exact.of(upTo)));
  if (reached >= 0) return [reached, whole];
  const unit = rule.quantities[by]?.unit ?? (by === "kw" ? "kW" : "kWh im Jahr");
  const limit = `${brief(Exact.of(rows.at(-1).upTo))} ${unit}`;
  throw new Refusal(
    rule.quantities[by] ? `menge-${by}` : by,
    `Die Stufen für „${rule.name}“ enden bei ${limit}. Darüber fragen Sie uns bitte nach dem Preis.`,
  );
}

/** The index of each row that applies, with the part of the whole that it prices. */
function rowsOf(rule, chosen, usage, yearlyKwh) {
  if (!rule.mode) return [[0, ONE]];
  if (rule.mode === "choice") return [[chosen, ONE]];
  const [reached, whole] = reachedIn(rule, rule, usage, yearlyKwh);
  if (rule.mode === "tier" || reached === 0) return [[reached, ONE]];
  const edges = [ZERO, ...rule.rows.slice(0, reached).map(({ upTo }) => Exact.of(upTo)), whole];
  return edges.slice(1).map((edge, index) => [index, edge.minus(edges[index]).over(whole)]);
}

function sharesOf({ rule, since, until, vat, rows, chosen }, usage, yearlyKwh) {
  const percent = rule.factor ? rule.factor.rows[reachedIn(rule.factor, rule, usage, yearlyKwh)[0]].percent : null;
  return rowsOf(rule, chosen, usage, yearlyKwh).map(([index, part]) => {
    const row = rule.rows[index];
    const [price, priceSince, ...marks] = rows[index];
    const share = { rule, row, index, price, priceSince, marks, vat, since, until, percent, season: null };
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
    const key = [share.rule.price, share.index, share.priceSince, share.amount, share.basis, share.percent].join();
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

/** The sum of the net lines is taxed, and the VAT is taken out of the sum of the gross lines. */
function taxOf(rate, lines) {
  const [nets, grosses] = [false, true].map((isGross) => lines.filter(({ rule }) => rule.isGross === isGross));
  const [net, gross] = [nets, grosses].map((own) => sum(own.map((line) => line.sum)));
  const added = net.times(rate).over(HUNDRED).rounded(2);
  const within = gross.times(HUNDRED).over(HUNDRED.plus(rate)).rounded(2);
  return { rate, net: net.plus(within), amount: added.plus(gross).minus(within), added: nets.length ? added : null };
}

function billOf(unpriced, usage, billedKwh, months) {
  const lines = unpriced.map((line) => {
    const euros = Exact.of(line.price).over(line.row.inCents ? HUNDRED : ONE);
    const factor = line.percent ? Exact.of(line.percent).over(HUNDRED) : ONE;
    return { ...line, sum: euros.times(line.quantity).times(line.time).times(factor).rounded(2) };
  });
  const taxes = [...new Set(lines.map(({ vat }) => vat))].map((rate) =>
    taxOf(
      Exact.of(rate),
      lines.filter(({ vat }) => vat === rate),
    ),
  );
  const net = sum(taxes.map((tax) => tax.net));
  const gross = net.plus(sum(taxes.map((tax) => tax.amount)));
  const perKwh = usage.kwh.top ? gross.times(HUNDRED).over(usage.kwh) : null;
  const minimumKwh = billedKwh.exceeds(usage.kwh) ? billedKwh : null;
  return { lines, taxes, net, gross, perKwh, minimumKwh, monthly: ONE.exceeds(months) ? null : gross.over(months) };
}
