"""A stand-in for GitHub's command line. It keeps pull requests, issues and workflow states in one JSON file."""

import json
import os
import sys
from pathlib import Path

path = Path(os.environ["HUB_STATE"])
state = json.loads(path.read_text(encoding="utf-8"))
arguments = sys.argv[1:]


def option(name):
    return arguments[arguments.index(name) + 1]


def need(permission):
    if not os.environ.get("GH_TOKEN") or permission not in os.environ["HUB_WRITES"].split():
        sys.exit(f"HTTP 403: the token may not write {permission}")


def body():
    text = sys.stdin.buffer.read().decode("utf-8")
    assert option("--body-file") == "-" and 0 < len(text) <= 65536
    return text


def thread_command(threads, permission, action):
    if action == "list":
        head = option("--head") if "--head" in arguments else None
        found = [number for number, each in enumerate(threads, 1) if each["open"] and each["head"] == head]
        print(*found[:1])
        return
    if action == "view":
        print(threads[int(arguments[2]) - 1]["body"])
        return
    need(permission)
    if action == "create":
        head = option("--head") if "--head" in arguments else None
        if head and not state["may_open_pull_requests"]:
            sys.exit("GitHub Actions is not permitted to create or approve pull requests")
        threads.append({"open": True, "head": head, "title": option("--title"), "body": body(), "comments": []})
        print(f"https://hub.example/{len(threads)}")
        return
    thread = threads[int(arguments[2]) - 1]
    if action == "comment":
        thread["comments"][-1 if "--edit-last" in arguments else len(thread["comments"]) :] = [body()]
    else:
        thread.update({"edit": lambda: {"body": body()}, "close": lambda: {"open": False}}[action]())


match arguments:
    case ["pr", action, *_]:
        thread_command(state["pulls"], "pull-requests", action)
    case ["issue", action, *_]:
        thread_command(state["issues"], "issues", action)
    case ["workflow", "run", name, *_]:
        need("actions")
        state["started"].append(name)
    case ["api", "--method", "PUT", address] if address.endswith("/enable"):
        need("actions")
        state["schedules"][address.split("/")[-2]] = "active"
    case ["api", address, "--jq", ".state"]:
        print(state["schedules"][address.split("/")[-1]])
    case _:
        sys.exit(f"the stand-in does not know: {arguments}")
path.write_text(json.dumps(state), encoding="utf-8")
