"""A stand-in for GitHub: a bare repository, a clerk's clone of it, and the site that was deployed last."""

import json
import os
import subprocess

import pytest
from bs4 import BeautifulSoup

from fwpub.operations.init.new_project import template_files
from tests.workflows.runner import Run
from tests.workflows.shell import CALLER

TARIFF = """\
# Der Tarif der Stadt
format: 1
name: Stadt
network: stadt
valid_from: 2027-01-01
prices:
  AP:
    name: Arbeitspreis
    unit: ct/kWh
    adjusts: quarterly
    formula: 10 * X/X_0
    round: 2
inputs:
  X: {series: x, at: -2, base: 100, base_period: [2026-11, 2026-11], role: [fuel, market], name: Index}
"""
SERIES = """\
name: Index
kind: monthly
unit: {year}=100
source: {{publisher: Amt, url: "https://amt.example/tabellen/{year}", code: X{year}}}
"""
UTILITY = """\
format: 1
name: Testwerke
legal: {imprint: impressum.md, privacy: datenschutz.md, terms: bedingungen.md, disputes: schlichtung.md}
networks:
  stadt:
    name: Stadtnetz
    losses: {2026: {feed_in: 100, delivered: 90}}
    primary_energy_factor: 0.5
    renewable_share: 20
    roadmap: fahrplan.md
"""


# Answers only the request for a run's identity.
CURL = """\
#!/bin/sh
[ "$*" = "--fail --silent --show-error --header Authorization: bearer request identity" ] && echo '{"value": "oidc"}'
"""


class Hub:
    def __init__(self, folder):
        self.folder, self.remote, self.clone = folder, folder / "remote.git", folder / "clerk"
        self.today, self.site, self.has_pages, self.secrets, self.runs = "2027-01-01", None, True, {}, 0
        self.variables, self.caches, self.after_step = {}, {}, lambda name: None
        (folder / "bin").mkdir()
        self.user = "clerk"  # who commits, and who starts a form
        for name, script in {"fwpub": CALLER, "gh": CALLER, "curl": CURL}.items():
            (folder / "bin" / name).write_text(script, encoding="utf-8")
            (folder / "bin" / name).chmod(0o755)
        schedules = {"daily.yml": "active", "fetch.yml": "active"}
        self.set(pulls=[], issues=[], started=[], deployments=[], schedules=schedules, may_open_pull_requests=True)
        (folder / ".gitconfig").write_text(
            "[gc]\nauto = 0\n[maintenance]\nauto = false\n[transfer]\nunpackLimit = 1\n", encoding="utf-8"
        )
        self.git("init", "--bare", "--initial-branch=main", self.remote, cwd=folder)
        self.git("init", "--initial-branch=main", self.clone, cwd=folder)
        self.git("remote", "add", "origin", self.remote)

    def environment(self):
        return {
            "PATH": f"{self.folder / 'bin'}{os.pathsep}{os.environ['PATH']}",
            "HOME": str(self.folder),
            "LANG": "C.UTF-8",
            "GIT_CONFIG_NOSYSTEM": "1",
            "FWPUB_TODAY": self.today,
            "GITHUB_ACTIONS": "true",
            "GITHUB_SERVER_URL": "https://hub.example",
            "GITHUB_REPOSITORY": "werke/preise",
            "HUB_STATE": str(self.folder / "state.json"),
            **self.variables,
        }

    def git(self, *arguments, cwd=None):
        command = ["git", "-c", f"user.name={self.user}", "-c", f"user.email={self.user}@werke.example"]
        command += map(str, arguments)
        env = self.environment() | {"HUB_CLERK": "1"}
        done = subprocess.run(command, cwd=cwd or self.clone, env=env, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    @property
    def state(self):
        path = self.folder / "state.json"
        return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}

    def set(self, **values):
        (self.folder / "state.json").write_text(json.dumps(self.state | values), encoding="utf-8")

    def protect_main(self):
        hook = self.remote / "hooks" / "update"
        hook.parent.mkdir(exist_ok=True)
        hook.write_text('#!/bin/sh\n[ "$1" != refs/heads/main ] || [ -n "$HUB_CLERK" ]\n', encoding="utf-8")
        hook.chmod(0o755)

    def read(self, name, branch="main"):
        return self.git("show", f"{branch}:{name}", cwd=self.remote)

    def files(self, folder):
        return self.git("ls-tree", "-r", "--name-only", "main", folder, cwd=self.remote).splitlines()

    def commit(self, files, branch="main"):
        if self.git("ls-remote", "origin", "main"):
            self.git("fetch", "origin")
            self.git("checkout", "--detach", "origin/main")
        for name, content in files.items():
            if content is None:
                (self.clone / name).unlink()
                continue
            (self.clone / name).parent.mkdir(parents=True, exist_ok=True)
            (self.clone / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        self.git("add", "--all")
        self.git("commit", "--message", "Änderung")
        self.git("push", "--force", "origin", f"HEAD:refs/heads/{branch}")

    def run(self, name, branch="main", skip=(), **inputs):
        context = {f"inputs.{key}": value for key, value in inputs.items()}
        return self._run(name, f"refs/heads/{branch}", context, skip=skip)

    def _run(self, name, ref, context, is_fork=False, skip=()):
        self.runs += 1
        context |= {"github.actor": self.user, "github.actor_id": 7}
        context |= {"github.token": "token", **{f"secrets.{key}": value for key, value in self.secrets.items()}}
        run = Run(self, self.folder / "runs" / str(self.runs), ref, context, is_fork)
        return run.workflow(self.read(f".github/workflows/{name}.yml", ref), skip)

    def deploy(self, remind=False):
        run = self.run("deploy", skip=() if remind else ("remind", "schedules"))
        assert run.ok, run.log
        return run

    def open_pull_request(self, files):
        branch = f"patch-{len(self.state['pulls']) + 1}"
        self.commit(files, branch)
        self.set(pulls=[*self.state["pulls"], {"open": True, "head": branch, "body": "", "comments": []}])
        return branch

    @property
    def pull_request(self):
        return self.state["pulls"][-1]

    def check(self, is_fork=False):
        """Runs the check of the latest pull request, on its merge commit."""
        number = len(self.state["pulls"])
        self._merge_to(f"refs/pull/{number}/merge")
        context = {
            "github.event.pull_request.number": number,
            "github.event.pull_request.head.repo.full_name": "fremde/preise" if is_fork else "werke/preise",
        }
        return self._run("check", f"refs/pull/{number}/merge", context, is_fork)

    def merge(self):
        self._merge_to("refs/heads/main")
        self.set(pulls=[*self.state["pulls"][:-1], self.pull_request | {"open": False}])

    def _merge_to(self, ref):
        self.git("fetch", "origin")
        self.git("checkout", "--detach", "origin/main")
        self.git("merge", "--no-ff", "--message", "Merge", f"origin/{self.pull_request['head']}")
        self.git("push", "--force", "origin", f"HEAD:{ref}")

    @property
    def reminder(self):
        return next((issue["body"] for issue in self.state["issues"] if issue["open"]), "")

    def page(self, address, site=None):
        html = ((site or self.site) / address / "index.html").read_text(encoding="utf-8")
        return " ".join(BeautifulSoup(html, "html.parser").select_one("#inhalt").get_text(" ").split())


@pytest.fixture
def empty_hub(tmp_path, program):
    if os.name == "nt":
        pytest.skip("the workflows run on Linux")
    program("git")
    program("bash")
    program("jq")
    return Hub(tmp_path)


@pytest.fixture
def hub(empty_hub):
    """A live project whose working price is a tenth of the index two months before. That is 10.00 at first."""
    frame = {name: content for name, content in template_files().items() if not name.startswith(("data/", "schemas/"))}
    data = {
        "data/utility.yaml": UTILITY,
        "data/tariffs/stadt.yaml": TARIFF,
        "data/series/x.yaml": SERIES.format(year=2020),
        "data/series/x.csv": "period,value\n2026-11,100.0\n",
    }
    pages = {name: "# Unser Text\n" for name in frame if name.startswith("site_src/")}
    empty_hub.commit(frame | pages | data)
    return empty_hub
