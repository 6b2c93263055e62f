"""Reference reading of a tariff's life: its terms on a day, and the days on which a price starts a period."""

from datetime import date
from itertools import pairwise

from tests.oracle.arithmetic import names_in
from tests.oracle.windows import latest

SCHEDULES = {
    "monthly": [f"{month:02}-01" for month in range(1, 13)],
    "quarterly": ["01-01", "04-01", "07-01", "10-01"],
    "yearly": ["01-01"],
    "never": [],
}
PRICING_KEYS = ("formula", "unit", "adjusts", "round", "bands", "initial", "basis", "seasons", "advance")
SECTIONS = ("prices", "inputs", "constants", "fees")


def month_days(price):
    return price["adjusts"] if isinstance(price["adjusts"], list) else SCHEDULES[price["adjusts"]]


def adjusted_on(price, start):
    return latest(start, month_days(price)) if month_days(price) else start


def merged(old, new):
    return {key: value for key, value in (old | new).items() if value != "null"}


def entry(value):
    return value if isinstance(value, dict) else {"value": value}


def changed(terms, change, sections=SECTIONS):
    terms = dict(terms)
    for section in sections:
        entries = terms[section] = dict(terms[section])
        for name, value in change.get(section, {}).items():
            if value == "null":
                del entries[name]
            else:
                entries[name] = merged(entries.get(name, {}), entry(value))
    return terms


def changes_of(tariff):
    return sorted(tariff.get("changes", []), key=lambda change: change["from"])


def waits(change):
    return change["kind"] in ("rebasing", "replacement")


def terms_on(tariff, day, last_adjustment=None):
    """The terms on `day`, without those inputs and constants that still wait for the price's next adjustment."""
    terms = {section: {name: entry(value) for name, value in tariff.get(section, {}).items()} for section in SECTIONS}
    for change in changes_of(tariff):
        if change["from"] <= str(day):
            waiting = waits(change) and last_adjustment is not None and str(last_adjustment) < change["from"]
            terms = changed(terms, change, ("prices", "fees") if waiting else SECTIONS)
    return terms


def written_out(clause, own):
    """The clause, its changes up to the first day, the tariff's keys, and then all later changes."""
    whole = clause | own
    later = [change for change in clause.get("changes", []) if change["from"] > whole["valid_from"]]
    lists = {
        "changes": later + own.get("changes", []),
        "concessions": clause.get("concessions", []) + own.get("concessions", []),
    }
    return whole | changed(terms_on(clause, whole["valid_from"]), own) | lists


def used_by(terms, formula):
    """The names that a formula depends on, also through formula inputs. `X_0` counts as its input."""
    names = set()
    for name in names_in(formula):
        name = name.removesuffix("_0") if name.removesuffix("_0") in terms["inputs"] else name
        names |= {name} | used_by(terms, terms["inputs"].get(name, {}).get("formula", ""))
    return names


def substance(terms, name):
    found = terms["inputs"].get(name) or terms["constants"].get(name, {})
    return {key: value for key, value in found.items() if key not in ("name", "note")}


def change_starts_period(tariff, change, name):
    day = date.fromisoformat(change["from"])
    before = terms_on(tariff, date.fromordinal(day.toordinal() - 1))
    after = changed(before, change)
    old, new = before["prices"].get(name), after["prices"][name]
    if old is None or any(old.get(key) != new.get(key) for key in PRICING_KEYS):
        return True
    used = used_by(after, new.get("formula", "") + " " + new.get("advance", "")) - {name}
    if not waits(change) and any(substance(before, other) != substance(after, other) for other in used):
        return True
    return any(change_starts_period(tariff, change, other) for other in used & after["prices"].keys())


def starts(tariff, name, last_year):
    """Each day up to the end of `last_year` on which the price starts a period or is removed."""
    first = date.fromisoformat(tariff["valid_from"])
    changes = {date.fromisoformat(change["from"]): change for change in changes_of(tariff)}
    stages = [first, *changes, date(last_year + 1, 1, 1)]
    days = set()
    for begin, end in pairwise(stages):
        price = terms_on(tariff, begin)["prices"].get(name)
        if price is None or begin == first or change_starts_period(tariff, changes[begin], name):
            days.add(begin)
        for year in range(begin.year, end.year + 1):
            adjustments = [date.fromisoformat(f"{year}-{text}") for text in (month_days(price) if price else [])]
            days.update(day for day in adjustments if begin <= day < end)
    return sorted(days)
