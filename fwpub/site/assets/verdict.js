// Whether a bill's total agrees with the computed one, which difference is normal and why, and what to do otherwise.
import { Exact, HUNDRED, NBSP, ONE, ZERO, euros, germanDay, moved, sum } from "./exact.js";

// The Soforthilfe and the Wärmepreisbremse went by a customer's earlier consumption, so no tariff holds them.
const RELIEFS = [
  { since: "2022-12-01", until: "2022-12-31", name: "die Soforthilfe für Dezember 2022" },
  { since: "2023-01-01", until: "2023-12-31", name: "die Wärmepreisbremse für 2023" },
];
const WEATHER_PERCENT = 20; // by which each month may be colder or milder than the table of degree days says
const CENT = new Exact(1, 100);
// Marks of prices that may have been different when the bill was written.
const UNSETTLED = {
  vorläufig: "Ein Preis in diesem Zeitraum ist noch vorläufig.",
  berichtigt: "Ein Preis in diesem Zeitraum wurde berichtigt. Ihre Rechnung kann noch den früheren enthalten.",
};

/** A sentence on the state relief within these days, or none. */
export function reliefNote({ since, until }) {
  const names = RELIEFS.filter((each) => each.since <= until && since <= each.until).map(({ name }) => name);
  if (!names.length) return null;
  return (
    `Nicht abgezogen ist die staatliche Entlastung: ${names.join(" und ")}. ` +
    "Sie hängt von Ihrem früheren Verbrauch ab und steht gesondert auf Ihrer Rechnung."
  );
}

/** A cent for each rounded amount, and for each line of heat what one kWh costs, since bills split in whole kWh. */
function roundingMargin({ lines, taxes }) {
  const kwh = lines
    .filter(({ basis }) => basis === "energy")
    .map(({ amount, price, row }) => amount.times(Exact.of(price).abs()).over(row.inCents ? HUNDRED : ONE));
  return sum([CENT.times(new Exact(lines.length + taxes.length)), ...kwh]).rounded(2);
}

/** The last day before each change of a price per kWh, unless a reading fixes the consumption up to it. */
function unreadDays({ lines }, { since, readings }) {
  const eves = lines
    .filter((line) => line.basis === "energy" && line.since > since)
    .map((line) => moved(line.since, -1));
  return [...new Set(eves)].filter((eve) => !readings.some(({ day }) => day === eve)).sort();
}

/** How far the total moves if every month's weather pulls it the same way. A jump to another band is no such move. */
function weatherMargin(bill, degreeDays, recompute) {
  const rowsOf = ({ lines }) => lines.map(({ index, percent }) => [index, percent]).join();
  const moves = degreeDays.map((_, month) => {
    const varied = degreeDays.map((share, index) => share * (index === month ? 100 + WEATHER_PERCENT : 100));
    const other = recompute({ degreeDays: varied }, {});
    return other && rowsOf(other) === rowsOf(bill) ? other.gross.minus(bill.gross).abs() : ZERO;
  });
  return sum(moves);
}

/**
 * Gives {agrees, title, sentences, steps}. `recompute` bills the same entries again, with some keys of the tariff and
 * some of the span replaced, or gives null. `assumed` names the quantities that the customer left to their defaults.
 */
export function verdictOn(billed, bill, span, degreeDays, recompute, assumed) {
  const difference = billed.minus(bill.gross);
  const isHigher = difference.exceeds(ZERO);
  const gap = `Ihre Rechnung nennt ${euros(billed)}, also ${euros(difference.abs())} ${isHigher ? "mehr" : "weniger"}.`;
  const rounding = roundingMargin(bill);
  const isWithin = (margin, total) => !billed.minus(total).abs().exceeds(margin);
  const agrees = (title, ...sentences) => ({ agrees: true, title, sentences, steps: [] });
  const same = "Ihre Rechnung stimmt mit unserem Ergebnis überein.";
  if (!difference.top) return agrees(same, "Beide Beträge sind auf den Cent gleich.");
  if (isWithin(rounding, bill.gross))
    return agrees(same, gap, `Bis zu ${euros(rounding)} sind normal, weil Beträge und Teilmengen gerundet werden.`);

  const unread = unreadDays(bill, span);
  const days = unread.length > 3 ? "zu den Preisänderungen" : `zum ${listed(unread.map(germanDay))}`;
  const readingAdvice = `Nennt Ihre Rechnung den Verbrauch oder Zählerstand bis ${days}? Tragen Sie ihn als Zwischenablesung ein, dann wird das Ergebnis genau.`;
  const fitting = "Ihre Rechnung passt zu unserem Ergebnis.";
  const otherSplit = (recompute({}, { byDays: !span.byDays }) ?? bill).gross;
  if (isWithin(rounding, otherSplit)) {
    const way = span.byDays ? "nach der Jahreszeit" : "gleichmäßig nach Tagen";
    const cause = `Teilt man den Verbrauch ${way} auf die Preise auf, ergeben sich ${euros(otherSplit)}.`;
    return agrees(
      "Ihre Rechnung passt, wenn sie den Verbrauch anders aufteilt.",
      gap,
      cause,
      "Ob sie das tut, steht in ihren Erläuterungen.",
    );
  }
  const weather = unread.length ? weatherMargin(bill, degreeDays, recompute) : ZERO;
  const normal = weather.top
    ? `Bis zu ${euros(rounding.plus(weather))} sind hier normal: Ein Preis oder die Umsatzsteuer hat sich im Zeitraum geändert, und wir teilen Ihren Verbrauch nach Erfahrungswerten auf. Der Spielraum lässt in jedem Monat ${WEATHER_PERCENT}${NBSP}% mehr oder weniger Verbrauch zu, und das Runden.`
    : `Normal sind hier bis zu ${euros(rounding)}, weil Beträge und Teilmengen gerundet werden.`;
  if (isWithin(rounding.plus(weather), bill.gross)) return agrees(fitting, gap, normal, readingAdvice);

  const differs = (title, sentences, steps) => ({ agrees: false, title, sentences: [gap, ...sentences], steps });
  if (isWithin(rounding.plus(weather), bill.net)) {
    const sentence = `Ohne Umsatzsteuer kommen wir auf ${euros(bill.net)}. Tragen Sie bitte den Betrag mit Umsatzsteuer ein.`;
    return differs("Haben Sie den Nettobetrag eingetragen?", [sentence], []);
  }
  const marks = new Set(bill.lines.flatMap((line) => line.marks));
  const steps = [
    !isHigher &&
      reliefNote(span) &&
      "Tragen Sie den Betrag vor Abzug der staatlichen Entlastung ein. Sie kann den Unterschied erklären.",
    "Prüfen Sie Tarif, Zeitraum, Leistung und Verbrauch. Der Betrag muss der vor Abzug Ihrer Abschläge sein.",
    ...assumed.map((name) => `Für „${name}“ haben wir einen Wert angenommen. Tragen Sie den Ihrer Rechnung ein.`),
    unread.length && readingAdvice,
    "Vergleichen Sie die Posten unten mit Ihrer Rechnung. Entgelte für besondere Anlässe, ein Saldo aus dem Vorjahr, Trinkwasser oder Strom gehören nicht dazu.",
    "Bleibt ein Unterschied, schicken Sie uns Ihre Rechnungsnummer und die Adresse dieser Seite oder einen Ausdruck. Wie Sie uns erreichen, steht auf der Rechnung.",
  ];
  const unsettled = Object.keys(UNSETTLED).filter((mark) => marks.has(mark));
  const settled = new Set(bill.lines.filter(({ rule }) => rule.replacesAdvance).map(({ rule }) => rule.name));
  const advances = [...settled].map(
    (name) =>
      `Für „${name}“ galt zunächst ein Abschlagspreis. Wir rechnen mit dem endgültigen Preis; Ihre Rechnung kann noch den Abschlagspreis enthalten.`,
  );
  return differs(
    `Ihre Rechnung ist ${isHigher ? "höher" : "niedriger"} als unser Ergebnis.`,
    [normal, ...unsettled.map((mark) => UNSETTLED[mark]), ...advances],
    steps.filter(Boolean),
  );
}

const listed = (words) => [words.slice(0, -1).join(", "), words.at(-1)].filter(Boolean).join(" oder ");
