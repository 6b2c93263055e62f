"""The example project: building it, starting a command, and seeing an edit in the preview."""

import shutil
import socket
import subprocess
import sys
import sysconfig
import time
import venv
from contextlib import suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from bench import measure

_PATIENCE_SECONDS = 60


def main() -> None:
    with measure.example() as root:
        start, prices = _starts(root)
        measure.report("prices", prices.seconds, " s")
        measure.report("prices, against a bare Python start", prices.seconds / start.seconds, "×", 23)
        published = measure.fwpub(root, "build", "--documents", "none", repeat=3)
        measure.report("build without documents, every record verified", published.seconds, " s", 5)
        measure.report("its peak memory", published.megabytes, " MB", 300)
        measure.report("serve, from saving a data file to the new page", _reload_seconds(root), " s", 2)
        shutil.rmtree(root / "data/published")
        unpublished = measure.fwpub(root, "build", "--documents", "none", repeat=3)
        measure.report("build with records, against without", published.seconds / unpublished.seconds, "×", 1.5)


def _starts(root: Path) -> tuple[measure.Usage, measure.Usage]:
    """Of Python alone and of `prices`, in turns. The hook of an editable install would double Python's start."""
    with measure.scratch() as folder:
        venv.create(folder, symlinks=True)
        paths = f"{measure.REPOSITORY}\n{sysconfig.get_path('purelib')}\n"
        (next(folder.glob("lib/*/site-packages")) / "bench.pth").write_text(paths, encoding="utf-8")
        commands = (("-c", "pass"), ("-m", "fwpub", "-C", root, "prices"))
        turns = [[measure.python(*each, program=folder / "bin/python") for each in commands] for _ in range(20)]
    start, prices = map(min, zip(*turns, strict=True))
    return start, prices


def _reload_seconds(root: Path) -> float:
    """The median of five edits."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-m", "fwpub", "-C", str(root), "serve", "--port", str(port)]
    server = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    tariff = root / "data/tariffs/nord.yaml"
    original = tariff.read_text(encoding="utf-8")
    try:
        _wait_for("Fernwärme Nord", port)
        times = []
        for number in range(5):
            time.sleep(1)
            started, name = time.perf_counter(), f"Fernwärme Nord {number}{number}{number}"
            tariff.write_text(original.replace("name: Fernwärme Nord", f"name: {name}", 1), encoding="utf-8")
            _wait_for(name, port)
            times.append(time.perf_counter() - started)
        return sorted(times)[2]
    finally:
        server.terminate()
        server.wait()
        tariff.write_text(original, encoding="utf-8")


def _wait_for(text: str, port: int) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError), build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/", timeout=30) as page:
            if text in page.read().decode():
                return
        time.sleep(0.03)
    sys.exit(f"The preview never showed {text}.")
