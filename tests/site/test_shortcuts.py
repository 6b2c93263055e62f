"""What makes a build quick changes none of its bytes: several processes, and how templates are compiled and kept."""

import os
import shutil
import subprocess
import sys
import tempfile
import threading

import pytest
from jinja2.compiler import CodeGenerator

from fwpub.site import context, process_pool, rendering
from fwpub.site.tariff_output import Parts


@pytest.fixture
def six_tariffs(small):
    tariff = (small.root / "data/tariffs/stadt.yaml").read_text(encoding="utf-8")
    for number in range(5):
        small.write(f"data/tariffs/kopie-{number}.yaml", tariff.replace("10 * G", f"{number + 2} * G"))
    return small


@pytest.fixture
def share(monkeypatch):
    """From its call on, builds use two processes. Returns the tariffs that this one then does itself."""

    def start():
        done_here, output = [], Parts.output
        monkeypatch.setattr(Parts, "output", lambda *given: done_here.append(given[1]) or output(*given))
        monkeypatch.setattr(context, "FEWEST_TARIFFS_TO_SHARE", 2)
        monkeypatch.setattr(os, "cpu_count", lambda: 2)
        return done_here

    return start


def test_a_build_on_several_cores_writes_the_same_bytes(six_tariffs, share):
    six_tariffs.run("build", "--out", six_tariffs.root / "alone")
    shutil.rmtree(six_tariffs.root / ".fwpub")
    done_here = share()
    six_tariffs.run("build")
    assert done_here == []
    assert "tarife/kopie-0/2025-04-01/preisblatt.pdf" in six_tariffs.files()
    assert six_tariffs.files() == six_tariffs.files(six_tariffs.root / "alone")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_a_forked_build_writes_the_same_bytes(six_tariffs, repository):
    script = """
import os
from fwpub.cli.main import main
from fwpub.site import context
context.FEWEST_TARIFFS_TO_SHARE, os.cpu_count = 2, lambda: 2
os.register_at_fork(after_in_parent=lambda: os.write(1, b"forked "))
main()
"""
    arguments = ["-C", six_tariffs.root, "build", "--documents", "current", "--on", "2025-11-15", "--out"]
    command = [sys.executable, "-c", script, *arguments, six_tariffs.root / "forked"]
    run = subprocess.run(command, cwd=repository, capture_output=True, check=True, timeout=300)
    assert run.stdout.startswith(b"forked forked ")
    shutil.rmtree(six_tariffs.root / ".fwpub")
    six_tariffs.run("build", "--documents", "current")
    assert six_tariffs.files() == six_tariffs.files(six_tariffs.root / "forked")


def test_the_tariffs_of_a_process_that_dies_are_done_all_the_same(six_tariffs, share, monkeypatch):
    six_tariffs.build("--out", six_tariffs.root / "alone")
    done_here = share()
    monkeypatch.setattr(process_pool, "_start", sys.exit)
    six_tariffs.build()
    assert len(done_here) == 6
    assert six_tariffs.files() == six_tariffs.files(six_tariffs.root / "alone")


def test_a_process_with_threads_is_not_forked():
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        assert process_pool._start_method() == "spawn"
    finally:
        done.set()


def test_a_fault_that_another_process_finds_is_told_in_the_same_words(six_tariffs, share, monkeypatch):
    six_tariffs.edit("data/tariffs/kopie-0.yaml", "2025-04-01", "2024-10-01")
    monkeypatch.setenv("FWPUB_LANG", "de")
    alone = six_tariffs.build(exit_code=1).stderr
    done_here = share()
    assert six_tariffs.build(exit_code=1).stderr == alone
    assert "kopie-0.yaml" in alone
    assert done_here == []
    assert not list(six_tariffs.root.glob("*site*/tarife"))


def forget_templates():
    rendering._environment.cache_clear()
    rendering.macros.cache_clear()


def test_damaged_compiled_templates_are_compiled_again(small, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    try:
        forget_templates()
        small.build()
        sound, kept = small.files(), list(tmp_path.rglob("fwpub-*"))
        for number, path in enumerate(kept):
            path.write_bytes(path.read_bytes()[: 10 + 5 * number])
        forget_templates()
        small.build()
    finally:
        forget_templates()
    assert len(kept) > 10
    assert small.files() == sound


def test_the_templates_give_what_they_give_with_jinjas_own_compiler(repository, fwpub, tmp_path, monkeypatch):
    root = shutil.copytree(repository / "data", tmp_path / "project/data").parent
    utility = root / "data/utility.yaml"
    utility.write_text(utility.read_text(encoding="utf-8").replace("name: ", "name: A <b> & 'B' \"C\" "), "utf-8")

    def site(compiler):
        monkeypatch.setattr(rendering, "PlainCode", compiler)
        forget_templates()
        assert fwpub("-C", root, "build", "--documents", "none").exit_code == 0
        return {path: path.read_bytes() for path in (root / "site").rglob("*.html")}

    try:
        ours, stock = site(rendering.PlainCode), site(CodeGenerator)
    finally:
        forget_templates()
    assert b"A &lt;b&gt; &amp; &#39;B&#39; &#34;C&#34;" in ours[root / "site/pflichtangaben/index.html"]
    assert ours == stock
