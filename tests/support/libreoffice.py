"""Has LibreOffice open files and save them again."""

import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory


@cache
def _profile():
    """One for each process: setting it up takes longer than a conversion, and two processes cannot share it."""
    return TemporaryDirectory(prefix="libreoffice-")


def convert(soffice, paths, kind, folder, *options):
    command = [soffice, f"-env:UserInstallation={Path(_profile().name).as_uri()}", "--headless", *options]
    subprocess.run(
        [*command, "--convert-to", kind, "--outdir", folder, *paths], check=True, capture_output=True, timeout=600
    )
