"""Runs a workflow file's jobs as GitHub would: its `run` steps in bash, and stand-ins for the actions."""

import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from tests.workflows.shell import bash

PAGES_URL = "https://werke.example/preise"
# The inputs that the stand-ins know.
INPUTS = {
    "actions/checkout": {"ref", "fetch-depth", "persist-credentials", "ssh-key"},
    "actions/upload-artifact": {"name", "path", "retention-days"},
    "actions/upload-pages-artifact": {"path"},
    "actions/cache/restore": {"path", "key", "restore-keys"},
    "actions/cache/save": {"path", "key"},
}
# The keys that this runner follows, or that change nothing in what a script does.
WORKFLOW_KEYS = {"name", True, "permissions", "concurrency", "env", "jobs"}  # YAML reads `on` as true
JOB_KEYS = {"name", "runs-on", "timeout-minutes", "environment", "permissions", "needs", "if", "outputs", "steps"}
STEP_KEYS = {"name", "id", "if", "continue-on-error", "uses", "with", "run", "env"}


def evaluated(expression, context):
    """Knows just the operators that the workflows use. An absent value is empty."""
    if " || " in expression:
        return any(evaluated(part, context) for part in expression.split(" || "))
    if " && " in expression:
        return all(evaluated(part, context) for part in expression.split(" && "))
    if comparison := re.fullmatch(r"(\S+) ([!=])= (\S+)", expression):
        return (evaluated(comparison[1], context) == evaluated(comparison[3], context)) == (comparison[2] == "=")
    if text := re.fullmatch(r"'(\w*)'", expression):
        return text[1]
    if expression == "!cancelled()":
        return True
    assert re.fullmatch(r"[\w.-]+|failure\(\)", expression), expression
    return context.get(expression, "")


def filled(text, context):
    def value(match):
        result = evaluated(match[1], context)
        return str(result).lower() if isinstance(result, bool) else str(result)

    return re.sub(r"\$\{\{ (.*?) \}\}", value, str(text))


def is_due(part, context, failed):
    condition = part.get("if", "")
    assert not condition or condition.startswith("${{"), condition
    if failed and "()" not in condition:
        return False
    return not condition or filled(condition, context | {"failure()": failed}) == "true"


@dataclass
class Run:
    hub: object
    folder: Path
    ref: str
    context: dict
    is_fork: bool = False
    results: dict = field(default_factory=dict)
    log: str = ""

    @property
    def ok(self):
        return "failure" not in self.results.values()

    @property
    def summary(self):
        return (self.folder / "summary.md").read_text(encoding="utf-8")

    def artifact(self, name):
        return self.folder / "artifacts" / name

    def workflow(self, text, skip):
        workflow = yaml.safe_load(text)
        assert workflow.keys() <= WORKFLOW_KEYS
        inputs = (workflow[True].get("workflow_dispatch") or {}).get("inputs", {})
        assert {key for key in self.context if key.startswith("inputs.")} <= {f"inputs.{name}" for name in inputs}
        for name, each in inputs.items():
            chosen = self.context.get(f"inputs.{name}", each.get("default"))
            assert each["type"] != "choice" or chosen in each["options"], chosen
        self.context = {f"inputs.{name}": each.get("default", "") for name, each in inputs.items()} | self.context
        (self.folder / "artifacts").mkdir(parents=True)
        for name, job in workflow["jobs"].items():
            needs = [job["needs"]] if isinstance(job.get("needs"), str) else job.get("needs", [])
            blocked = any(self.results[each] != "success" for each in needs)
            due = name not in skip and is_due(job, self.context, blocked)
            self.results[name] = self.job(name, job, workflow.get("env", {})) if due else "skipped"
            self.context[f"needs.{name}.result"] = self.results[name]
        return self

    def job(self, name, job, env):
        assert job.keys() <= JOB_KEYS and all(step.keys() <= STEP_KEYS for step in job["steps"]), name
        work, temporary = self.folder / name, self.folder / f"{name}-temp"
        work.mkdir()
        temporary.mkdir()
        writes = [scope for scope, level in job["permissions"].items() if level == "write" and not self.is_fork]
        env = env | {
            "GITHUB_REF": self.ref,
            "GITHUB_REF_NAME": self.ref.removeprefix("refs/heads/"),
            "GITHUB_ACTOR": self.hub.user,
            "GITHUB_RUN_ID": self.folder.name,
            "GITHUB_STEP_SUMMARY": self.folder / "summary.md",
            "GITHUB_OUTPUT": temporary / "outputs",
            "RUNNER_TEMP": temporary,
            "HUB_WRITES": " ".join(writes),
        }
        if "id-token" in writes:
            env |= {"ACTIONS_ID_TOKEN_REQUEST_TOKEN": "request", "ACTIONS_ID_TOKEN_REQUEST_URL": "identity"}
        context, failed, deployed = dict(self.context), False, len(self.hub.state["deployments"])
        for step in job["steps"]:
            if is_due(step, context, failed):
                if "uses" in step:
                    outputs = self.action(step, work, writes, context)
                else:
                    outputs = self.script(step, work, env, context)
                context[f"steps.{step.get('id')}.outcome"] = "failure" if outputs is None else "success"
                failed |= outputs is None and not step.get("continue-on-error")
                context |= {f"steps.{step.get('id')}.outputs.{key}": value for key, value in (outputs or {}).items()}
        for _version, artifact in self.hub.state["deployments"][deployed:]:
            assert artifact == int(self.folder.name)
            self.hub.site = self.artifact("pages")
        for key, value in job.get("outputs", {}).items():
            self.context[f"needs.{name}.outputs.{key}"] = filled(value, context)
        return "failure" if failed else "success"

    def script(self, step, work, env, context):
        env = env | {key: filled(value, context) for key, value in step.get("env", {}).items()}
        env["GITHUB_OUTPUT"].write_text("", encoding="utf-8")
        env_texts = self.hub.environment() | {key: str(value) for key, value in env.items()}
        status, printed = bash(step["run"], work, env_texts, self.hub.folder / "calls")
        self.log += f"\n--- {step['name']}: {status}\n{printed}"
        self.hub.after_step(step["name"])
        outputs = dict(line.split("=", 1) for line in env["GITHUB_OUTPUT"].read_text(encoding="utf-8").splitlines())
        return None if status else outputs

    def action(self, step, work, writes, context):
        given = step.get("with", {})
        name = step["uses"].partition("@")[0]
        assert set(given) <= INPUTS.get(name, set()), step
        match name:
            case "actions/checkout":
                self.checkout(given, work, "contents" in writes)
            case "actions/configure-pages":
                return {"base_url": PAGES_URL} if self.hub.has_pages else None
            case "actions/upload-artifact" | "actions/upload-pages-artifact":
                (work / given["path"]).rename(self.artifact(given.get("name", "pages")))
                return {"artifact_id": self.folder.name}
            case "actions/deploy-pages":
                assert {"pages", "id-token"} <= set(writes)
                self.hub.site = self.artifact("pages")
            case "actions/cache/restore":
                return self.restore(work, *(filled(given[each], context) for each in ("path", "key", "restore-keys")))
            case "actions/cache/save":
                self.save(work, *(filled(given[each], context) for each in ("path", "key")))
            case other:
                assert other == "./.github/actions/setup" and (work / other / "action.yml").is_file()
        return {}

    def restore(self, work, path, key, prefix):
        """The key itself, or else the newest that starts with it or with `prefix`. Of this branch, or else of main."""
        for ref in (self.ref, "refs/heads/main"):
            keys = [each for scope, saved, each in reversed(self.hub.caches) if (scope, saved) == (ref, path)]
            found = (
                [key] if key in keys else [each for start in (key, prefix) for each in keys if each.startswith(start)]
            )
            if found:
                shutil.copytree(self.hub.caches[ref, path, found[0]], work / path, dirs_exist_ok=True)
                return {"cache-matched-key": found[0]}
        return {}

    def save(self, work, path, key):
        assert (self.ref, path, key) not in self.hub.caches, "a cache cannot be changed"
        self.hub.caches[self.ref, path, key] = shutil.copytree(work / path, self.folder / "caches" / key)

    def checkout(self, given, work, may_write):
        def git(*arguments):
            self.hub.git(*arguments, cwd=work)

        assert not filled(given.get("ssh-key", ""), self.context), "the stand-in has no deploy keys"
        depth = given.get("fetch-depth", 1)
        git("init", "--template=")
        git("remote", "add", "origin", self.hub.remote.as_uri())
        if not depth:
            git("fetch", "origin")
        git("fetch", *([f"--depth={depth}"] if depth else []), "origin", given.get("ref", self.ref))
        git("checkout", "--detach", "FETCH_HEAD")
        if not (may_write and given["persist-credentials"]):
            git("config", "remote.origin.pushurl", str(work / "forbidden"))
