// Exact fractions and calendar days, and how Germans write them. A day is a text such as "2025-04-01".

function gcd(one, other) {
  while (other) [one, other] = [other, one % other];
  return one < 0n ? -one : one;
}

export class Exact {
  /** From integers. The bottom is positive afterwards. */
  constructor(top, bottom = 1) {
    const common = gcd(BigInt(top), BigInt(bottom)) * (bottom < 0 ? -1n : 1n);
    this.top = BigInt(top) / common;
    this.bottom = BigInt(bottom) / common;
  }

  /** From a text such as "-12.50". */
  static of(text) {
    const [whole, decimals = ""] = text.split(".");
    return new Exact(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  }

  plus(other) {
    return new Exact(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other) {
    return this.plus(new Exact(-other.top, other.bottom));
  }

  times(other) {
    return new Exact(this.top * other.top, this.bottom * other.bottom);
  }

  over(other) {
    return new Exact(this.top * other.bottom, this.bottom * other.top);
  }

  exceeds(other) {
    return this.top * other.bottom > other.top * this.bottom;
  }

  abs() {
    return this.top < 0n ? new Exact(-this.top, this.bottom) : this;
  }

  /** Of a number that is not negative. */
  ceiling() {
    return new Exact((this.top + this.bottom - 1n) / this.bottom);
  }

  /** Halves go away from zero. */
  rounded(places) {
    const scale = 10n ** BigInt(places);
    const units = (2n * this.abs().top * scale + this.bottom) / (2n * this.bottom);
    return new Exact(this.top < 0n ? -units : units, scale);
  }

  toString() {
    return `${this.top}/${this.bottom}`;
  }
}

export const ZERO = new Exact(0);
export const ONE = new Exact(1);
export const HUNDRED = new Exact(100);
export const sum = (values) => values.reduce((total, value) => total.plus(value), ZERO);

/** 1.234,50 */
export function german(value, places) {
  const { top, bottom } = value.rounded(places);
  const digits = String(((top < 0n ? -top : top) * 10n ** BigInt(places)) / bottom).padStart(places + 1, "0");
  const whole = digits.slice(0, digits.length - places).replace(/\B(?=(\d{3})+$)/g, ".");
  return `${top < 0n ? "−" : ""}${whole}${places ? `,${digits.slice(-places)}` : ""}`;
}

/** With the places that it needs, or else cut off after `places`, as in 52,889…. */
export function brief(value, places = 3) {
  const scale = 10n ** BigInt(places);
  const text = german(new Exact((value.top * scale) / value.bottom, scale), places);
  return scale % value.bottom ? `${text}…` : text.replace(/,?0*$/, "");
}

export const NBSP = "\u00a0";
export const euros = (value) => `${german(value, 2)}${NBSP}€`;
export const withUnit = (value, unit) => `${brief(value)}${NBSP}${unit}`;

/** 27.000 is twenty-seven thousand and 12,5 is twelve and a half. So is 12.5, which can mean nothing else. */
export function parseNumber(text) {
  const grouped = /^[1-9]\d{0,2}((\.\d{3})+|(\s\d{3})+)(,\d+)?$/.test(text);
  if (text.length > 20 || !(grouped || /^\d+([.,]\d+)?$/.test(text))) return null;
  // 1234.567 looks too much like a misplaced thousands mark to guess.
  if (!grouped && /^[1-9]\d*\.\d{3}$/.test(text)) return null;
  return Exact.of((grouped ? text.replace(/[.\s]/g, "") : text).replace(",", "."));
}

export const dayOf = (year, month, day) => new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
export const partsOf = (day) => day.split("-").map(Number);
export const dayNumber = (day) => Date.parse(day) / 86400000;
export const germanDay = (day) => day.split("-").reverse().join(".");
export const germanDays = ({ since, until }) => `${germanDay(since)} bis ${germanDay(until)}`;
export const earlier = (one, other) => (one < other ? one : other);
export const later = (one, other) => (one > other ? one : other);

export function moved(day, days, years = 0) {
  const [year, month, date] = partsOf(day);
  return dayOf(year + years, month, date + days);
}

const MONTHS = ["jan", "feb", "mär", "apr", "mai", "jun", "jul", "aug", "sep", "okt", "nov", "dez"];
const withMonthAsNumber = (text) =>
  text.normalize().replace(/\p{L}{3,}/u, (name) => MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1);

/** 1.4.2025, 01.04.25., 1,4,25, 01042025, 1. April 2025 or 2025-04-01. Null for anything else, and if no such day exists. */
export function parseDay(text) {
  const parts =
    /^(\d\d?)[.,/\s]+(\d\d?)[.,/\s]+(\d\d|\d{4})\.?$/.exec(withMonthAsNumber(text))?.slice(1).reverse() ??
    /^(\d\d)(\d\d)(\d\d|\d{4})$/.exec(text)?.slice(1).reverse() ??
    /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1);
  if (!parts) return null;
  const wanted = [Number(parts[0].padStart(4, "20")), Number(parts[1]), Number(parts[2])];
  return wanted[0] >= 1900 && wanted[0] < 2200 && String(partsOf(dayOf(...wanted))) === String(wanted)
    ? dayOf(...wanted)
    : null;
}
