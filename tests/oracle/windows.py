"""Reference reading of a series: the rows that an input takes for an adjustment date, and their value."""

import calendar
from datetime import date, timedelta
from fractions import Fraction

from tests.oracle.arithmetic import number

DAY = timedelta(days=1)
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
EASTER = [date(2018, 4, 1), date(2019, 4, 21), date(2020, 4, 12), date(2021, 4, 4), date(2022, 4, 17)]
EASTER += [date(2023, 4, 9), date(2024, 3, 31), date(2025, 4, 20), date(2026, 4, 5), date(2027, 3, 28)]
EASTER_HOLIDAYS = {sunday + offset * DAY for sunday in EASTER for offset in (-2, 1)}
FIXED_HOLIDAYS = {"01-01", "05-01", "12-25", "12-26"}
HALF_DAYS = {"12-24", "12-31"}


def moved(day, months):
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def latest(day, month_days):
    """The last of these days of the year that is not after `day`."""
    days = [date.fromisoformat(f"{year}-{text}") for year in (day.year - 1, day.year) for text in month_days]
    return max(candidate for candidate in days if candidate <= day)


def period_of(day, kind):
    if kind in ("monthly", "month"):
        return f"{day:%Y-%m}"
    if kind == "season":
        return f"{day.year}-SUM" if 4 <= day.month <= 9 else f"{day.year - (day.month < 4)}-WIN"
    return f"{day.year}-Q{(day.month + 2) // 3}" if kind.startswith("quarter") else str(day.year)


def days_of(month):
    return [month.replace(day=day + 1) for day in range(calendar.monthrange(month.year, month.month)[1])]


def is_open(series, day):
    is_weekday = day.weekday() <= 4
    trades_gas = is_weekday and day not in EASTER_HOLIDAYS and f"{day:%m-%d}" not in FIXED_HOLIDAYS
    by_calendar = {
        "everyday": True,
        "weekdays": is_weekday,
        "eex-gas": trades_gas,
        "eex": trades_gas and f"{day:%m-%d}" not in HALF_DAYS,
        "irregular": False,
    }
    return by_calendar[series.get("calendar", "eex")] and str(day) not in series.get("closed", [])


def mean(rows):
    return sum(number(row["value"]) for row in rows) / len(rows)


def observe(spec, series, adjusted_on):
    """The input's value before rounding, and the rows behind it."""
    origin = latest(adjusted_on, [spec["anchor"]]) if "anchor" in spec else adjusted_on
    if series["kind"] == "step":
        row = step_row(series["rows"], moved(origin, int(spec.get("at", 0))))
        if "known_by" in spec:
            deadline = str(moved(origin, int(spec["known_by"])))
            known = [r for r in series["rows"] if r["from"] <= row["from"] and "" < r["announced"] <= deadline]
            row = max(known, key=lambda r: r["from"])
        return number(row["value"]), [row]
    first, last = map(int, spec.get("mean", [spec.get("at", 0)] * 2))
    months = [moved(origin.replace(day=1), offset) for offset in range(first, last + 1)]
    if series["kind"] == "daily":
        groups = [daily_rows(spec, series, origin, month) for month in months]
    else:
        groups = [[period_row(spec, series, period_of(month, series["kind"]))] for month in months]
    rows = [row for group in groups for row in group]
    if "weights" in spec or "via" in spec:
        weights = [number(spec["weights"][month.month - 1]) if "weights" in spec else Fraction(1) for month in months]
        return sum(weight * mean(group) for weight, group in zip(weights, groups, strict=True)) / sum(weights), rows
    return mean(rows), rows


def by_period(series, delivery=None):
    known = series.setdefault("by period", {})
    if delivery not in known:
        known[delivery] = {row["period"]: row for row in series["rows"] if row.get("delivery") == delivery}
    return known[delivery]


def period_row(spec, series, period):
    rows = by_period(series)
    if rows[period]["value"] == "" and spec.get("missing") == "last":
        return rows[max(key for key, row in rows.items() if key < period and row["value"])]
    return rows[period]


def step_row(rows, day):
    row = max((row for row in rows if row["from"] <= str(day)), key=lambda row: row["from"])
    assert row["until"] in ("", "open") or str(day) <= row["until"]
    return row


def daily_rows(spec, series, origin, month):
    delivery = period_of(origin, spec["delivery"]) if "delivery" in spec else None
    rows = by_period(series, delivery)
    days = days_of(month)
    if "days" not in spec:
        assert series.get("calendar") != "irregular" or any(row["period"] > str(days[-1]) for row in series["rows"])
        return [rows[str(day)] for day in days if is_open(series, day) or str(day) in rows]
    picked = []
    for text in spec["days"]:
        if text.isdigit():
            day = days[min(int(text), len(days)) - 1]
        else:
            day = [day for day in days if day.weekday() == WEEKDAYS.index(text[:3])][int(text[3]) - 1]
        while str(day) not in rows and not is_open(series, day):
            day += DAY
        picked.append(rows[str(day)])
    return picked
