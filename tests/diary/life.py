"""Some years of one tariff, a random step at a time. After each step the site and the bills are held to the diary."""

import json
import re
import shlex
import shutil
from collections import Counter
from datetime import date, timedelta
from functools import cache

from fwpub.checks.repeats import once_for_each_clause
from fwpub.model.keys import all_keys
from fwpub.model.tariffs import TARIFF_KEYS
from fwpub.project import load_project
from tests.diary.diary import Diary, notices_of
from tests.diary.edits import EDITS, laid_over, piece
from tests.diary.office import CLAUSE, FIRST_DAY, LAST_DAY, TARIFF, Office, as_yaml, first_files, parsed
from tests.diary.pages import BILL, ENDED, PENDING, ahead, days, pages_of, said

ERRORS = ("published-price-changed", "record-orphaned", "record-damaged")
BACKDATED, REVISED = "backdated-change", "revised-after-publication"
CODES = (*ERRORS, BACKDATED, REVISED, "concession-unpublished")
LABELS = {".".join(path) for path, key in all_keys(TARIFF_KEYS) if key.affects == "label"}
RECORDS = "data/published"

# Each step, and how often it is taken.
STEPS = {
    "wait": 18,
    "edit": 32,
    "revert": 5,
    "revise": 4,
    "lose_a_value": 1,
    "add_vat_row": 3,
    "nightly": 16,
    "publish": 4,
    "publish_ahead": 3,
    "keep": 1,
    "correct": 3,
    "follow_remedy": 8,
    "merge": 2,
    "invoice": 3,
    "build": 0.3,
}
_ON_A_BRANCH = ("edit", "revise", "add_vat_row", "nightly", "publish", "publish_ahead", "correct", "follow_remedy")


class Life:
    def __init__(self, root, random, counts):
        """`counts` tallies what has happened, in this life and those before it."""
        self.office, self.random, self.counts = Office(root, FIRST_DAY + timedelta(40)), random, counts
        self.diary, self.story, self.versions, self.invoices = Diary(), [], [], []
        self.unread_since = None  # the day of the first record that the site has not shown yet
        self.unread_runs = 0  # how many commands and merges have added records since
        self.merged = None  # after a merge and until the site shows it: whether there has been a finding
        self.may_correct, self.is_stuck, self.published_through = False, False, date.min
        for name, text in first_files().items():
            self.office.write(name, text)
        self.terms_file = random.choice([TARIFF, TARIFF, CLAUSE])  # the one that is edited
        if self.terms_file == CLAUSE:
            self.office.write(CLAUSE, self.office.read(TARIFF))
            self.office.write(TARIFF, "format: 1\nextends: k\n")
        self.look()
        self.nightly()
        self._bill(FIRST_DAY, self.today - timedelta(1))

    @property
    def today(self):
        return self.office.today

    @property
    def is_over(self):
        end = self.timeline.tariff.valid_until
        return self.is_stuck or self.today > min(LAST_DAY, end + timedelta(200) if end else LAST_DAY)

    def step(self, among=tuple(STEPS)):
        weights = {each: STEPS[each] if self.counts["step", each] else max(STEPS[each], 5) for each in among}
        # An error stops all publishing, so nobody lives with one for long.
        weights["follow_remedy"] *= 12 if self.errors else 1
        (name,) = self.random.choices(among, list(weights.values()))
        if getattr(self, name)() is not False:
            self.counts["step", name] += 1

    # What is required after every step.

    def look(self, recorded=False):
        """Returns False, and judges nothing, if the files are faulty in themselves."""
        project = load_project(self.office.root, self.today)
        if any(each.level == "error" for each in project.findings):
            return False
        vars(project)["timeline"] = cache(project.timeline)  # the site asks for the same one
        timeline = project.timeline("t")
        faults = [*timeline.findings, *(each for each in timeline.obstacles() if each.code != "missing-data")]
        if any(each.level == "error" and each.code not in CODES for each in faults):
            return False
        self.timeline, self.findings = (
            timeline,
            once_for_each_clause(each for each in timeline.findings if each.code in CODES),
        )
        self.errors = [each for each in self.findings if each.level == "error"]
        self.counts.update(("finding", code) for code in {each.code for each in self.findings})
        self.is_reported = any(each.code in (*ERRORS, BACKDATED) for each in self.findings)
        if self.merged is not None:
            self.merged |= self.is_reported
        if recorded:
            self.unread_since, self.unread_runs = self.unread_since or self.today, self.unread_runs + 1
        if not self.errors:
            self._read_site(project.visible_timeline("t", published_only=True))
        if not self.is_reported:
            moves = self.diary.moves(pages_of(timeline, self.today), self.today)
            assert not moves, f"`prices` and `cost` moved without a finding: {moves[:3]}"
        return True

    def _read_site(self, site):
        diary, pages, notices = self.diary, pages_of(site, ahead(self.today)), notices_of(site)
        before = self.unread_since or self.today
        is_fresh = self.unread_runs == 1 and diary.stands_in(notices)
        by_merge = self.merged is not None or (diary.has_merged_notices and not diary.stands_in(notices))
        if not by_merge:
            assert self.may_correct or notices == diary.notices, "the notices changed, and nobody corrected"
            diary = diary.continued_by(notices)
            news = notices[len(diary.notices) :]
            moves = diary.moves(pages, min([before, *(each.on for each in news)]), news, is_fresh)
            assert not moves, f"the site and its notices depart from the diary: {moves[:3]}"
        else:
            # A branch's notice starts from what that branch had published, so only its days can be compared.
            news = [each._replace(new=PENDING) for each in notices if each not in diary.notices]
            moves = [each for each in diary.moves(pages, before, news) if " became " in each]
            assert self.merged or not moves, f"a merge moved the site without a finding or a notice: {moves[:3]}"
        if self.unread_since:
            self.diary = diary.followed_by(pages, notices, by_merge)
            first_corrected = date.min if by_merge else min((each.since for each in news), default=date.max)
            self.invoices = [(span, bill) for span, bill in self.invoices if span[1] < first_corrected]
            starts = [each.period.since for each in site.all_outcomes() if getattr(each, "publication", None)]
            self.published_through = max([date.min, *starts, *(e.since for e in site.fee_lists if not e.pending)])
        self.unread_since, self.merged, self.may_correct, self.pages = None, None, False, pages
        self.unread_runs = 0
        self.counts.update({("notice", kind): count for kind, count in diary.checked.items()})
        diary.checked.clear()

    def save(self, name, text, what, first_day=date.min):
        """Edits a file. `first_day` is the first day that the edit concerns."""
        old, was_quiet = self.office.read(name), all(each.level == "note" for each in self.findings)
        if text == old:
            return False
        self.story.append(f"{self.today} {name}: {what}")
        self.office.write(name, text)
        if not self.look():
            self.office.write(name, old)
            self.story.pop()
            return False
        self.versions.append((name, old))
        if was_quiet and first_day >= self.today:
            excused = ERRORS[:2] if first_day <= self.published_through else ()
            loud = [each.message for each in self.findings if each.level != "note" and each.code not in excused]
            assert not loud, f"an edit of the future got a finding: {loud[:3]}"
            self.counts["check", "edit of the future"] += 1
        return True

    def command(self, *arguments, may_correct=False):
        self.story.append(f"{self.today} fwpub {shlex.join(map(str, arguments))}")
        records = self.office.files(RECORDS)
        run, after = self.office.run(*arguments), self.office.files(RECORDS)
        assert run.exit_code in (0, 1), run.stderr
        assert records.items() <= after.items(), "a record was rewritten"
        assert run.exit_code == 0 or after == records, "a command failed, and recorded something"
        self.story[-1] += f"  # exit {run.exit_code}, {len(after) - len(records)} records"
        if after != records:
            self.may_correct |= may_correct
            assert self.look(recorded=True), "a command left the project faulty"
        return run

    # The steps. One that returns False did not take place.

    def wait(self):
        self.office.today += timedelta(self.random.choice([1, 10, 30, 60, 100, 200]))
        if self.random.random() < 0.3:
            self.office.today = _quarter(self.today + timedelta(92))
        self.story.append(f"{self.today} comes")
        # Once a period begins that the terms cannot price, every command refuses.
        self.is_stuck = not self.look()

    def any_day(self):
        near = self.today + timedelta(self.random.choice([-1, 0, 1]))
        far = self.today + timedelta(self.random.randint(-300, 250))
        return max(self.random.choice([near, far, far, _quarter(far)]), FIRST_DAY + timedelta(1))

    def edit(self):
        """Of some keys, the one that was edited least."""
        key = min(self.random.sample(list(EDITS), len(EDITS) // 3), key=lambda each: self.counts["key", each])
        return any(self._edit(key) for _attempt in range(4))

    def _edit(self, key):
        random, day, tariff = self.random, self.any_day(), parsed(self.office.read(self.terms_file))
        row = random.choice(EDITS[key]).replace("$n", str(random.randint(1, 9)))
        patch = piece(row, day=day, later=day + timedelta(random.randint(0, 200)), quarter=_quarter(day))
        (top, value), first_day, how = next(iter(patch.items())), date.min, "in the terms"
        if top in ("concessions", "changes"):
            entries, first_day, how = list(tariff.get(top, [])), date.fromisoformat(value[0]["from"]), "added"
            if entries and random.random() < 0.3:
                gone = entries.pop(random.randrange(len(entries)))
                first_day, how = min(first_day, date.fromisoformat(gone["from"])), f"in place of {gone}"
            tariff[top] = [*entries, *value]
        elif top not in ("valid_from", "extends") and random.random() < 0.65:
            tariff["changes"], first_day, how = [*tariff.get("changes", []), {"from": str(day), **patch}], day, "dated"
        else:
            tariff = laid_over(tariff, patch)
        if top == "valid_until":
            ends = [self.timeline.tariff.valid_until, None if value == "null" else date.fromisoformat(value)]
            first_day = min((end + timedelta(1) for end in ends if end), default=date.max)
        what = f"{patch} {how}" + (f" {day}" if how == "dated" else "")
        if not self.save(self.terms_file, as_yaml(tariff), what, date.max if key in LABELS else first_day):
            return False
        self.counts["key", key] += 1
        tense = "past" if day < self.today else "present" if day == self.today else "future"
        self.counts["edit", f"dated, {tense}" if how == "dated" else how.partition(" {")[0]] += 1
        return True

    def revert(self):
        if not self.versions:
            return False
        number = self.random.choice([len(self.versions) - 1, self.random.randrange(len(self.versions))])
        return self.save(*self.versions[number], f"back to version {number}")

    def revise(self):
        month = f"{self.today - timedelta(self.random.randint(30, 300)):%Y-%m}"
        name, period = self.random.choice([("x", month), ("x", month), ("y", self.today.year - 1)])
        file, value = f"data/series/{name}.csv", self.random.randint(90, 130)
        return self.save(file, re.sub(f"(?m)^{period},.*", f"{period},{value}", self.office.read(file)), period)

    def lose_a_value(self):
        file, month = "data/series/x.csv", f"{self.today - timedelta(self.random.randint(0, 90)):%Y-%m}"
        return self.save(file, re.sub(f"(?m)^{month},.*\n", "", self.office.read(file)), f"without {month}")

    def add_vat_row(self):
        file, day = f"data/series/{self.random.choice(['vat', 'vat', 'vat-standard'])}.csv", self.any_day()
        row = f"{day},{day + timedelta(self.random.randint(20, 200))},{self.random.choice([5, 16, 21])}"
        return self.save(file, f"{self.office.read(file)}{row}\n", row, day)

    def nightly(self):
        self._publish("--strict", "--allow-pending")
        for span, bill in self.invoices[-1:] if not self.is_reported else ():
            assert self._cost(*span) == bill, f"the bill for {span} moved without a finding"
            self.counts["check", "bill made again"] += 1

    def publish(self):
        self._publish("--allow-pending")

    def publish_ahead(self):
        through = self.today + timedelta(self.random.randint(20, 200))
        self._publish("--allow-pending", "--through", through, *self.random.choice([[], ["--strict"]]))

    def _publish(self, *flags):
        errors, backdated = self.errors, [each for each in self.findings if each.code == BACKDATED]
        run = self.command("publish", *flags, may_correct="--strict" not in flags)
        assert not errors or run.exit_code, "`publish` went on despite an error"
        if "--strict" in flags:
            assert errors or "--through" in flags or run.exit_code == 0, f"the nightly run failed: {run.stderr}"
            assert not backdated or any(each.code == BACKDATED for each in self.findings), "--strict ended a finding"

    def keep(self):
        if self.command("keep", "t", "--reason", "Bleibt").exit_code == 0:
            assert all(each.code != REVISED for each in self.findings), "`keep` left a revision open"

    def correct(self):
        scopes = [[], [], ["--fees"], ["--billing"], ["--price", "AP"], ["--price", "EP", "--billing"]]
        start, scope = min(self.any_day(), self.today), self.random.choice(scopes)
        self.command("correct", "t", "--from", start, *scope, "--reason", self._reason(), may_correct=True)

    def _reason(self):
        return f"Grund {self.random.randrange(10**6)}"

    def follow_remedy(self):
        """Follows one, or one after the other until none is left."""
        rounds = self.random.choice([1, 40, 40])
        for done in range(rounds):
            # A note only announces what `publish` will do, and that refuses while there are errors.
            due = (each for each in self.findings if each.level != "note" or not self.errors)
            offers = [(each, command) for each in due for command in _commands(each)]
            if not offers:
                return done > 0 or (bool(self.errors) and self.revert())
            finding, command = self.random.choice(offers)
            self.story.append(f"  {finding.code}: {finding.message}")
            run = self.command(*shlex.split(command)[1:], may_correct=True)
            if run.exit_code and "[missing-data]" in run.stderr:
                return self._import_lost_values()
            assert run.exit_code == 0, f"a remedy does not run: {run.stderr}"
            assert finding.message not in [each.message for each in self.findings], "a remedy left its finding"
            self.counts["remedy", finding.code] += 1
        assert rounds == 1, "the remedies lead to each other"
        return True

    def _import_lost_values(self):
        """Nothing can be recomputed without its index values. The refusal names them, and they must really be gone."""
        file = "data/series/x.csv"
        first, present = (dict(re.findall("(.*),(.*)", text)) for text in (first_files()[file], self.office.read(file)))
        rows = "".join(f"{period},{value}\n" for period, value in (first | present).items())
        assert self.save(file, rows, "the lost values"), "a remedy asks for values that are there"
        self.counts["check", "remedy that needed a lost value first"] += 1
        return True

    def merge(self):
        """Two branches work on the same day. Only this one's site is seen by customers."""
        if self.errors:
            return False
        base, branch = self.office.files(), self._branch()
        self.story.append("branch:")
        for side in (branch, self):
            for _step in range(3):
                side.step(_ON_A_BRANCH)
            side.random.choice([side.nightly, side.publish_ahead, side.follow_remedy])()
            self.story.append("main:" if side is branch else "merge")
        ours, theirs = self.office.files(), branch.office.files()
        shutil.rmtree(branch.office.root)
        changed = {name: text for name, text in theirs.items() if text not in (base.get(name), ours.get(name))}
        conflicts = [name for name in changed if ours.get(name) != base.get(name)]
        if self.unread_since or any(name.startswith(RECORDS) for name in conflicts):
            self.story[-1] = "no merge"  # git would stop at two records with one name
            return False
        for name, text in changed.items():
            if name not in conflicts or self.random.random() < 0.5:
                self.story[-1] += f" {name}"
                self.office.write(name, text)
        self.merged = False
        assert self.look(recorded=True), "a merge left the project faulty"
        return True

    def _branch(self):
        branch = object.__new__(Life)
        vars(branch).update(vars(self), versions=list(self.versions), invoices=[], counts=Counter())
        branch.office = Office(shutil.copytree(self.office.root, self.office.root.with_suffix(".branch")), self.today)
        return branch

    def invoice(self):
        """Bills some past days with the real command. The nightly run is followed by the newest bill again."""
        if self.is_reported:
            return False
        self._bill(self.today - timedelta(self.random.randint(20, 300)), self.today - timedelta(1))
        return True

    def _bill(self, since, until):
        if all(said(self.diary.pages.get(day), BILL) != PENDING for day in days(since, until)):
            self.invoices.append(((since, until), self._cost(since, until)))

    def _cost(self, since, until):
        usage = ("--kw", 7, "--kwh", 9000, "--quantity", "flow=30", "--quantity", "meters=2")
        run = self.office.run("cost", "t", *usage, "--from", since, "--to", until, "--json")
        assert run.exit_code == 0, run.stderr
        return run.json["gross"]

    def build(self):
        """The real site says what the diary takes it to say."""
        run = self.office.run("build", "--published-only", "--documents", "none")
        assert bool(run.exit_code) == bool(self.errors), run.stderr
        if self.errors:
            return False
        rows = json.loads(self.office.read("site/preise.json"))["prices"]
        shutil.rmtree(self.office.root / "site")
        for day in days(self.timeline.tariff.valid_from, self.today):
            apt = (row for row in rows if row["since"] <= str(day) <= (row["until"] or "9") and row["net"])
            page = {} if self.pages[day] is ENDED else self.pages[day]
            prices = ((name, each[0]) for (kind, name), each in page.items() if kind == "price" and each != PENDING)
            expected = {(name, row[0], *row[3:]) for name, each in prices for row in each}
            assert {(row["price"], row["band"], row["net"], row["gross"]) for row in apt} == expected, day
        return True


def _commands(finding):
    """Withdrawing is offered only for a tariff that should never have appeared."""
    return [each for each in re.findall(r'"(fwpub [^"]*)"', finding.message) if " withdraw " not in each]


def _quarter(day):
    return date(day.year, day.month - (day.month - 1) % 3, 1)
