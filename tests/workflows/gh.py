"""A stand-in for GitHub's command line, with its state in one JSON file. It refuses what it does not implement.

shell.py runs this file for each call, and gives it ARGUMENTS and STDIN.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

ARGUMENTS, STDIN = globals()["ARGUMENTS"], globals()["STDIN"]
path = Path(os.environ["HUB_STATE"])
state = json.loads(path.read_text(encoding="utf-8"))
BOT = {"login": "app/github-actions", "is_bot": True}
SWITCHES = ("--edit-last", "--create-if-none")
FLAGS = {
    ("pr", "list"): "--head --state --json --jq",
    ("pr", "create"): "--base --head --title --body-file",
    ("pr", "edit"): "--body-file",
    ("pr", "comment"): "--body-file --edit-last --create-if-none",
    ("issue", "list"): "--state --limit --json --jq",
    ("issue", "view"): "--json --jq",
    ("issue", "create"): "--title --body-file",
    ("issue", "edit"): "--body-file",
    ("issue", "comment"): "--body-file",
    ("issue", "close"): "--comment",
    ("workflow", "run"): "--repo --ref",
    ("api",): "--method --jq --field --raw-field",
}

words, options, fields = [], {}, {}
rest = iter(ARGUMENTS)
for word in rest:
    if not word.startswith("--"):
        words.append(word)
        continue
    options[word] = word in SWITCHES or next(rest)
    if word.endswith("-field"):
        name, _, value = options[word].partition("=")
        fields[name] = int(value) if word == "--field" and value.isdigit() else value
known = FLAGS.get(tuple(words[:2])) or FLAGS.get(tuple(words[:1]), "")
if options.keys() - set(known.split()):
    sys.exit(f"the stand-in does not know: {ARGUMENTS}")


def need(permission):
    if not os.environ.get("GH_TOKEN") or permission not in os.environ["HUB_WRITES"].split():
        sys.exit(f"HTTP 403: the token may not write {permission}")


def body():
    text = STDIN.read_bytes().decode("utf-8")
    STDIN.unlink()
    assert options["--body-file"] == "-" and 0 < len(text) <= 65536
    return text


def answer(result):
    command = ["jq", "--raw-output", options["--jq"]]
    print(subprocess.check_output(command, input=json.dumps(result), encoding="utf-8"), end="")


def git(*arguments):
    command = ["git", "-C", path.with_name("remote.git"), *arguments]
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout.strip()


def asked_fields(thread, number):
    whole = {"number": number, "isCrossRepository": False, "author": BOT} | thread
    return {name: whole[name] for name in options["--json"].split(",")}


def thread_command(threads, permission, action):
    head = options.get("--head")
    if action == "list":
        assert options["--state"] == "open"
        found = [(each, number) for number, each in enumerate(threads, 1) if each["open"] and each["head"] == head]
        answer([asked_fields(*each) for each in reversed(found)])
        return
    if action == "view":
        answer(asked_fields(threads[int(words[2]) - 1], int(words[2])))
        return
    need(permission)
    if action == "create":
        if head and not state["may_open_pull_requests"]:
            sys.exit("GitHub Actions is not permitted to create or approve pull requests")
        threads.append({"open": True, "head": head, "title": options["--title"], "body": body(), "comments": []})
        print(f"https://hub.example/{len(threads)}")
        return
    thread = threads[int(words[2]) - 1]
    if action == "comment":
        thread["comments"][-1 if "--edit-last" in options else len(thread["comments"]) :] = [body()]
    else:
        thread.update({"edit": lambda: {"body": body()}, "close": lambda: {"open": False}}[action]())


def api(method, address):
    match [method, *address.removeprefix(f"repos/{os.environ['GITHUB_REPOSITORY']}/").split("/")]:
        case ["PUT", "actions", "workflows", name, "enable"]:
            need("actions")
            state["schedules"][name] = "active"
        case ["GET", "actions", "workflows", name]:
            answer({"state": state["schedules"][name]})
        case ["GET", "commits", commit]:
            user, _, host = git("log", "-1", "--format=%ae", commit).partition("@")
            has_account = host in ("werke.example", "users.noreply.github.com")
            answer({"author": {"login": user.rpartition("+")[2]} if has_account else None})
        case ["POST", "pages", "deployments"]:
            need("pages")
            assert fields["oidc_token"] == "oidc" and isinstance(fields["artifact_id"], int)
            version = fields["pages_build_version"]
            assert git("branch", "--contains", version)
            state["deployments"].append([version, fields["artifact_id"]])
            answer({"id": version})
        case ["GET", "pages", "deployments", version]:
            answer({"status": "succeed" if version in dict(state["deployments"]) else "deployment_lost"})
        case _:
            sys.exit(f"the stand-in does not know: {ARGUMENTS}")


match words:
    case ["pr", action, *_]:
        thread_command(state["pulls"], "pull-requests", action)
    case ["issue", action, *_]:
        thread_command(state["issues"], "issues", action)
    case ["workflow", "run", name]:
        need("actions")
        state["started"].append(name)
    case ["api", address]:
        api(options.get("--method", "GET"), address)
    case _:
        sys.exit(f"the stand-in does not know: {ARGUMENTS}")
path.write_text(json.dumps(state), encoding="utf-8")
