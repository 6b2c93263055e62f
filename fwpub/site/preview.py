"""Shows the faults of a failed rebuild in the browser, where the earlier pages would pass for the new ones."""

from collections.abc import Callable
from pathlib import Path

from fwpub.model.findings import DataError, Finding
from fwpub.model.language import _, current_language
from fwpub.site.rendering import macros
from fwpub.storage.site_folder import MANIFEST, files_in


def rebuild(build: Callable[[], object], folder: Path) -> list[Finding]:
    """Returns the faults. `folder` is the preview's own temporary one."""
    try:
        build()
    except DataError as fault:
        title = _("The site cannot be built")
        advice = _("Mend these faults and save. This page then reloads by itself.")
        page = str(macros("faults.html").page(current_language(), title, advice, fault.findings)).encode("utf-8")
        folder.mkdir(exist_ok=True)
        names = {"index.html", *files_in(folder)} - {MANIFEST}
        for name in names:
            if name.endswith(".html"):
                (folder / name).write_bytes(page)
        (folder / MANIFEST).write_bytes("".join(f"{name}\n" for name in names).encode("utf-8"))
        return list(fault.findings)
    return []
