"""Every command that writes is stopped at each of its steps. No file is lost or half written, and a rerun finishes."""

import errno
import os
import re
import shutil
import subprocess
import sys
import zipfile
from contextlib import contextmanager

import pytest

from fwpub.cli.main import fwpub as commands
from fwpub.cli.main import main
from tests.reliability.oversized_calls import CONCESSIONS, VALUES, form
from tests.support import genesis
from tests.support.servers import running

TARIFF = """\
format: 1
name: T
valid_from: 2024-01-01
prices:
  AP: {name: Arbeitspreis, unit: ct/kWh, adjusts: quarterly, formula: 10 * X/X_0, round: 2}
inputs:
  X: {series: x, at: -1, base: 100}
"""
SERIES = "name: X\nkind: monthly\nunit: 2020=100\n"
FILES = {
    "data/utility.yaml": "format: 1\nname: Werke\nexample: true\nas_of: 2024-05-01\n",
    "data/tariffs/a.yaml": TARIFF,
    "data/tariffs/b.yaml": TARIFF,
    "data/series/x.yaml": SERIES,
    "data/series/x.csv": "period,value\n2023-12,100\n2024-03,102\n",
    "data/series/y.yaml": SERIES,
    "data/series/y.csv": "period,value\n2024-06,51\n",
    "inbox/x.csv": "period,value\n2024-04,103\n",
    "inbox/y.csv": "period,value\n2024-07,52\n",
}
REASON = ("--reason", "Grund")
BUILD = ("build", "--documents", "none")
# Each command, after the command that prepares the ground for it. A value is revised in between.
COMMANDS = {
    "publish": (None, ("publish",)),
    "correct": (("publish",), ("correct", "a", "--from", "2024-01-01", *REASON)),
    "keep": (("publish",), ("keep", "a", *REASON)),
    "withdraw": (("publish",), ("withdraw", "a", *REASON)),
    "import": (None, ("import", "--inbox")),
    "add": (None, ("add", "waermepreisindex")),
    "build": (BUILD, BUILD),
}
# These write one file, which the user names.
OUTPUTS = {
    "approval": "blatt.pdf",
    "cases": "faelle.csv",
    "cases --from 2024-01-01": "faelle.xlsx",
    "export": "preise.csv",
    "export --excel": "preise.xlsx",
    "notice a": "brief.docx",
    "forecast --through 2024-07-01": "prognose.xlsx",
    "form": "werte.xlsx",
    "form --tariff": "tarif.xlsx",
}
# These write many files or take longer, and are stopped only where a file changes. Each has the files that it needs.
ON_NEW_BASE = {
    "data/series/z.yaml": SERIES.replace("2020", "2025"),
    "data/series/z.csv": "period,value\n2023-12,50\n2024-03,51\n2024-06,52\n",
}
FILLED_FORM = form(
    Werte=[VALUES, ["x", "04/2024", "103"], ["x-2025", "03/2024", "51"]],
    Nachlässe=[CONCESSIONS, *([each, "AP", "Abzug", "1", "01.07.2024"] for each in "ab")],
    Entgelte=[
        ["Tarif", "Entgelt", "Neu", "Betrag ist", "Gültig ab"],
        *([each, "Mahnung", "3,00", "netto", "01.07.2024"] for each in "ab"),
    ],
    Umbasierung=[
        ["Reihe", "Neues Basisjahr", "Umstellen zum", "Verkettungsfaktor"],
        ["x", "2025", "01.10.2024", "0,5"],
    ],
)
TARIFF_FORM = form(
    Start=[["fwpub-Formular", "Neuer Tarif"], ["Versorger", "Werke"]],
    Tarif=[["Angabe", "Eintrag"], ["Name", "Neu"], ["Gültig ab", "01.01.2024"], ["Netz", "Neustadt"]],
    Preise=[
        ["Kürzel", "Name", "Einheit", "Anpassung", "Formel", "Stellen"],
        ["AP", "AP", "ct/kWh", "jährlich", "U", "2"],
    ],
    Größen=[["Kürzel", "Reihe"], ["U", "umlage"]],
    Reihen=[["Kennung", "Name", "Art", "Einheit"], ["umlage", "Umlage", "Jahreswerte", "ct/kWh"]],
    Werte=[VALUES, ["umlage", "2024", "9"]],
)
LONGER_COMMANDS = {
    "import of a form": (("import", "--inbox"), {"inbox/formular.xlsx": FILLED_FORM}),
    "import of a tariff": (("import", "--inbox"), {"inbox/tarif.xlsx": TARIFF_FORM}),
    "rebase": (("rebase", "x", "z", "--from", "2024-07-01", "--factor", "0.5"), ON_NEW_BASE),
    "fetch": (("fetch",), {"data/series/w.yaml": f"{SERIES}{genesis.SOURCE}\n", "data/series/w.csv": "period,value\n"}),
    "schema": (("schema",), {}),
    "init": (("init", "neu", "--source", "https://werke.example/fwpub.whl"), {}),
}
READ_ONLY = {"audit", "check", "cost", "diff", "explain", "prices", "report", "serve", "status"}
CHANGING = {"open", "os.mkdir", "os.rename", "os.remove", "os.rmdir", "os.truncate"}


class Killed(BaseException):
    pass


class Saboteur:
    """Sees every change to the file system below a folder, through Python's audit events."""

    root = None

    def __call__(self, event, arguments):
        if self.root is None or event not in CHANGING or isinstance(arguments[0], int):
            return
        path = os.fsdecode(arguments[0])
        is_below = path.startswith(self.root) or not os.path.isabs(path)  # noqa: PTH117 - rmtree uses bare names
        if not is_below or (event == "open" and not arguments[2] & (os.O_WRONLY | os.O_RDWR)):
            return
        self.steps.append((event, path))
        if len(self.steps) > self.at:
            self.fault(event, path, first=len(self.steps) == self.at + 1)

    @contextmanager
    def armed(self, root, fault=None, at=sys.maxsize):
        self.root, self.fault, self.at, self.steps = str(root), fault, at, []
        try:
            yield self.steps
        finally:
            self.root = None


def killed(event, path, first):
    raise Killed  # from now on, so no clean-up happens either


def disk_full(event, path, first):
    if event in ("open", "os.mkdir"):
        raise OSError(errno.ENOSPC, "No space left on device", path)


def held_by_another_program(event, path, first):
    if first:
        raise PermissionError(errno.EACCES, "Permission denied", path)


def read_only(event, path, first):
    raise OSError(errno.EROFS, "Read-only file system", path)


@pytest.fixture(scope="module")
def saboteur():
    hook = Saboteur()
    sys.addaudithook(hook)
    return hook


def contents(root):
    """Every file but the hidden working files."""
    paths = (path for path in root.rglob("*") if path.is_file())
    named = {path.relative_to(root).as_posix(): path for path in paths}
    return {name: path.read_bytes() for name, path in named.items() if not re.match(r"\.(?!github/)", name)}


def run(root, arguments):
    try:
        main(["-C", str(root), *arguments])
    except SystemExit as stop:
        return stop.code or 0
    except Killed:
        return None


@pytest.fixture
def prepared(make_project, tmp_path):
    def prepare(name):
        first, command = COMMANDS[name]
        start = make_project(FILES)
        assert first is None or run(start, first) == 0
        (start / "data/series/x.csv").write_text("period,value\n2023-12,101\n2024-03,104\n", encoding="utf-8")

        def fresh():
            shutil.rmtree(tmp_path / "project", ignore_errors=True)
            return shutil.copytree(start, tmp_path / "project")

        return fresh, command

    return prepare


def sampled(steps):
    """Every step of a short command. Of a long one, every rename with its neighbours, and some of the rest."""
    renames = [at for at, (event, _path) in enumerate(steps) if event == "os.rename"]
    if len(steps) < 60:
        return range(len(steps))
    return sorted({*range(0, len(steps), len(steps) // 5), *(at + offset for at in renames for offset in (-1, 0, 1))})


@pytest.mark.parametrize("name", COMMANDS)
def test_a_fault_at_any_step(saboteur, prepared, name):
    fresh, command = prepared(name)
    root = fresh()
    before = contents(root)
    with saboteur.armed(root) as steps:
        assert run(root, command) == 0
    after = contents(root)
    assert after != before
    written_in_place = {path for event, path in steps if event == "open"} & {str(root / file) for file in after}
    assert written_in_place == set()

    faults = [(fault, at) for at in sampled(steps) for fault in (killed, disk_full, held_by_another_program)]
    for fault, at in [*faults, (read_only, 0)]:
        root = fresh()
        with saboteur.armed(root, fault, at):
            status = run(root, command)
        left, case = contents(root), (fault.__name__, steps[at])
        if status is None:
            kept = before.keys() & after.keys() if name != "build" else ()  # the old site may be one rename away
            assert all(file in left for file in kept), case
            assert all(content in (before.get(file), after.get(file)) for file, content in left.items()), case
        else:
            assert (status, left) in ((1, before), (0, after)), case
        if left != after or name == "build":
            assert (run(root, command), contents(root)) == (0, after), case


@pytest.mark.parametrize("name", LONGER_COMMANDS)
def test_a_second_run_finishes_one_that_was_killed_between_two_files(saboteur, make_project, monkeypatch, name):
    command, files = LONGER_COMMANDS[name]

    def fresh():
        monkeypatch.chdir(root := make_project({**FILES, **files}))
        return root, root / "neu" if name == "init" else root

    with running(genesis.StandIn([genesis.TABLE])) as server:
        monkeypatch.setenv("FWPUB_GENESIS_URL", server.url)
        monkeypatch.setenv("FWPUB_GENESIS_TOKEN", genesis.TOKEN)
        root, place = fresh()
        before = contents(place)
        with saboteur.armed(root) as steps:
            assert run(root, command) == 0
        after = contents(place)
        renames = [at for at, (event, _path) in enumerate(steps) if event == "os.rename"]
        some = renames if len(renames) < 10 else renames[1 :: len(renames) // 2]
        for fault, at in [(read_only, 0), (held_by_another_program, renames[-1]), *((killed, at) for at in some)]:
            root, place = fresh()
            with saboteur.armed(root, fault, at):
                status = run(root, command)
            left, case = contents(place), (fault.__name__, steps[at])
            if fault is not killed:
                assert (status, left) == (1, before), case
                continue
            assert status is None
            assert before.keys() & after.keys() <= left.keys(), case
            assert all(content in (before.get(file), after.get(file)) for file, content in left.items()), case
            assert (run(root, command), contents(place)) == (0, after), case


def test_a_form_is_refused_beside_a_table_that_it_does_not_describe(fwpub, make_project):
    root = make_project({**FILES, "data/series/z.csv": "period,value\n"})
    (root / "formular.xlsx").write_bytes(form(Werte=[VALUES, ["x", "04/2024", "103"]]))
    assert fwpub("-C", root, "import", root / "formular.xlsx", "--json").codes == ["missing-file"]


def test_every_command_that_writes_is_stopped_here():
    stopped = {name.split()[0] for name in (*COMMANDS, *LONGER_COMMANDS, *OUTPUTS, "upgrade")}
    assert set(commands.list_commands(None)) == stopped | READ_ONLY


@pytest.mark.parametrize("command", OUTPUTS)
def test_a_named_file_is_the_old_one_or_the_whole_new_one(saboteur, make_project, command):
    root = make_project(FILES | {OUTPUTS[command]: "earlier"})
    out = root / OUTPUTS[command]
    arguments, before = (*command.split(), "--out", str(out)), contents(root)
    with saboteur.armed(root) as steps:
        assert run(root, arguments) == 0
    assert ("open", str(out)) not in steps
    renamed = [event for event, _path in steps].index("os.rename")
    for fault, at in ((disk_full, 0), (held_by_another_program, renamed), (killed, renamed)):
        out.write_bytes(b"earlier")
        with saboteur.armed(root, fault, at):
            assert run(root, arguments) == (None if fault is killed else 1)
        assert contents(root) == before
    assert run(root, arguments) == 0
    assert contents(root) | {out.name: b"earlier"} == before != contents(root)
    assert not list(root.glob(".*fwpub-*"))


@pytest.mark.parametrize("workflows", ["*", "deploy.yml"], ids=["without workflows", "with one deleted"])
def test_a_second_upgrade_finishes_one_that_was_killed(saboteur, repository, tmp_path, workflows):
    command = ("upgrade", "--source", "https://werke.example/fwpub.whl")

    def of_release_1(name):
        with zipfile.ZipFile(repository / "tests/releases/project_1.zip") as archive:
            archive.extractall(tmp_path / name)
        for path in list((tmp_path / name).glob(f".github/workflows/{workflows}")):
            path.unlink()
        return tmp_path / name

    root = of_release_1("whole")
    before = contents(root)
    with saboteur.armed(root) as steps:
        assert run(root, command) == 0
    after = contents(root)
    renames = [at for at, (event, _path) in enumerate(steps) if event == "os.rename"]
    among_workflows = [at for at in renames if steps[at - 1][1].endswith("workflows")]
    for at in (among_workflows[2], among_workflows[-1], renames[-1]):
        root = of_release_1(str(at))
        with saboteur.armed(root, killed, at):
            assert run(root, command) is None
        left = contents(root)
        assert before.keys() & after.keys() <= left.keys()
        assert all(content in (before.get(file), after.get(file)) for file, content in left.items())
        assert (run(root, command), contents(root)) == (0, after)


@pytest.mark.parametrize("name", ["publish", "import", "build"])
def test_two_at_once_give_what_one_gives(prepared, name):
    fresh, command = prepared(name)
    root = fresh()
    assert run(root, command) == 0
    expected = contents(root)
    call = [sys.executable, "-m", "fwpub", "-C", fresh(), *command]
    processes = [subprocess.Popen(call, stdout=subprocess.DEVNULL) for _ in range(2)]
    assert [process.wait(timeout=120) for process in processes] == [0, 0]
    assert contents(root) == expected
