"""Copies what this repository shares with every new project from its one source: `python tools/workflows.py`."""

from pathlib import Path

from fwpub.operations.init.new_project import template_files

REPOSITORY = Path(__file__).resolve().parent.parent


def shared_files() -> dict[str, bytes]:
    template = template_files()
    shared = {name: content for name, content in template.items() if name.startswith((".github/", "inbox/", "audit/"))}
    guide = {
        f"docs/staff/{name}": content
        for name, content in template.items()
        if name.startswith(("SCHLUESSEL", "bilder/"))
    }
    return shared | guide | {"docs/staff/anleitung.md": template["ANLEITUNG.md"]}


if __name__ == "__main__":
    for name, content in shared_files().items():
        (REPOSITORY / name).parent.mkdir(parents=True, exist_ok=True)
        (REPOSITORY / name).write_bytes(content)
