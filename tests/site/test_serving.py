import os
import socket
import subprocess
import sys
import time

import httpx
import pytest


def wait_for(url, words):
    deadline, text = time.monotonic() + 60, ""
    while words not in text:
        assert time.monotonic() < deadline, text
        time.sleep(0.1)
        try:
            text = httpx.get(url, timeout=30, trust_env=False).text
        except httpx.ConnectError:
            continue


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@pytest.mark.parametrize("call", ["fwpub serve --port {}", "mkdocs serve --dev-addr 127.0.0.1:{}"])
def test_the_preview_follows_an_edit_and_shows_a_fault_until_it_is_mended(small, repository, call):
    small.write("mkdocs.yml", "site_name: T\nsite_url: https://example.org/w/\ndocs_dir: site_src\nplugins: [fwpub]\n")
    small.write("site_src/impressum.md", "# Impressum\n")
    port = free_port()
    url = f"http://127.0.0.1:{port}/w/tarife/stadt/"
    environment = {**os.environ, "FWPUB_TODAY": "2025-11-15", "PYTHONPATH": str(repository)}
    with subprocess.Popen(
        [sys.executable, "-m", *call.format(port).split()], cwd=small.root, env=environment
    ) as server:
        try:
            wait_for(url, "15,47")
            small.edit("data/series/gas.csv", "2025-09,131", "2025-09,13x")
            wait_for(url, "data/series/gas.csv:10")
            small.edit("data/series/gas.csv", "2025-09,13x", "2025-09,134")
            wait_for(url, "15,59")
        finally:
            server.terminate()
    assert not small.site.exists()


def test_a_port_in_use_is_a_finding(small):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        assert "--port" in small.run("serve", "--port", listener.getsockname()[1], exit_code=1).stderr
