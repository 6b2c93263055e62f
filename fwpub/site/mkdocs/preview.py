"""Shows the faults of a failed rebuild in the browser, where the earlier pages would pass for the new ones."""

import os
import socket
from collections.abc import Callable
from pathlib import Path

from fwpub.model.findings import DataError, Finding, error
from fwpub.model.language import _, current_language
from fwpub.site.rendering import macros
from fwpub.storage.site_folder import MANIFEST, files_in

HOST = "127.0.0.1"  # whatever mkdocs.yml says: a preview may hold prices that are not public yet


def check_port(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except OSError as fault:
        message = _("Port {port} cannot be used: {cause}. End the other preview, or choose another with --port.")
        raise DataError(
            error("port-unavailable", message.format(port=port, cause=os.strerror(fault.errno or 0)))
        ) from None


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
