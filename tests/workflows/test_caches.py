"""What one run keeps for the next: the documents, and the installed libraries."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import yaml
from pypdf import PdfReader

from fwpub.downloads.pdf import typesetting


def test_a_run_sets_only_the_documents_that_are_new_and_saves_only_a_new_state(hub, monkeypatch):
    real, calls = typesetting.as_pdf, []
    monkeypatch.setattr(typesetting, "as_pdf", lambda *arguments: calls.append(1) or real(*arguments))
    hub.variables["HUB_DOCUMENTS"] = "1"
    hub.deploy()
    assert (len(calls), len(hub.caches)) == (1, 1)
    hub.today = "2027-01-02"
    hub.deploy()
    assert (len(calls), len(hub.caches)) == (1, 1)
    assert list(hub.site.rglob("*.pdf"))

    hub.open_pull_request({"site_src/impressum.md": "# Impressum\n"})
    assert hub.check().ok
    assert (len(calls), len(hub.caches)) == (1, 1)

    hub.today = "2027-04-01"
    hub.commit({"inbox/x.csv": "period,value\n2026-12,101\n2027-01,101\n2027-02,102\n"})
    hub.deploy()
    assert any("12,14" in PdfReader(path).pages[0].extract_text() for path in hub.site.rglob("*.pdf"))
    calls.clear()
    hub.deploy()
    assert (calls, len(hub.caches)) == ([], 2)


def wheel(folder, name, code):
    info = f"{name}-1.dist-info"
    with zipfile.ZipFile(path := folder / f"{name}-1-py3-none-any.whl", "w") as archive:
        archive.writestr(f"{name}.py", code)
        archive.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
        archive.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        archive.writestr(f"{info}/RECORD", "")
    return path


@pytest.mark.skipif(os.name == "nt", reason="the workflows run on Linux")
def test_kept_libraries_stay_and_fwpub_is_renewed_even_with_the_same_version(repository, tmp_path):
    steps = yaml.safe_load((repository / ".github/actions/setup/action.yml").read_bytes())["runs"]["steps"]
    (script,) = (step["run"] for step in steps if "run" in step)
    (tmp_path / ".github").mkdir()
    requirements = f"--no-index\n--find-links {tmp_path.as_uri()}\n./fwpub-1-py3-none-any.whl\nlibrary==1\n"
    (tmp_path / ".github/requirements.txt").write_text(requirements, encoding="utf-8")
    env = {"PATH": f"{Path(sys.executable).parent}:{os.defpath}", "RUNNER_TEMP": str(tmp_path), "GITHUB_PATH": "path"}

    def installed():
        subprocess.run(["bash", "-eo", "pipefail", "-c", script], cwd=tmp_path, env=env, check=True)
        python = Path((tmp_path / "path").read_text(encoding="utf-8").splitlines()[-1]) / "python"
        return subprocess.check_output([python, "-I", "-c", "import library, fwpub"], encoding="utf-8").split()

    library = wheel(tmp_path, "library", "print('library')")
    wheel(tmp_path, "fwpub", "print('old')")
    assert installed() == ["library", "old"]
    library.unlink()
    wheel(tmp_path, "fwpub", "print('new')")
    assert installed() == ["library", "new"]
