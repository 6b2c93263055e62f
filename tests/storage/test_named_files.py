"""The file or folder that `--out` names."""

import os
from contextlib import closing

import pytest

from fwpub.model.findings import DataError
from fwpub.storage import locks, writing
from fwpub.storage.site_folder import SiteFolder
from fwpub.storage.writing import save_file


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(locks, "_LOCK_SECONDS", 0)


def test_a_second_command_leaves_alone_what_the_first_has_staged(tmp_path, monkeypatch, impatient):
    out, move = tmp_path / "preise.csv", writing.move

    def move_after_a_second_command(source, target):
        monkeypatch.setattr(writing, "move", move)
        with pytest.raises(DataError, match="output-locked"):
            save_file(out, b"second")
        move(source, target)

    monkeypatch.setattr(writing, "move", move_after_a_second_command)
    save_file(out, b"first")
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(out, b"first")]


def test_a_second_project_leaves_alone_the_site_that_the_first_has_staged(tmp_path, tmp_path_factory, impatient):
    with closing(SiteFolder(tmp_path_factory.mktemp("first"), tmp_path / "site")) as folder:
        (folder.stage / "index.html").write_bytes(b"first")
        with pytest.raises(DataError, match="output-locked"):
            SiteFolder(tmp_path_factory.mktemp("second"), tmp_path / "site")
        folder.commit()
    assert (tmp_path / "site/index.html").read_bytes() == b"first"


@pytest.mark.skipif(os.name == "nt", reason="symbolic links need a privilege on Windows")
def test_a_link_in_place_of_the_staging_file_is_not_written_through(tmp_path):
    (tmp_path / "other").write_bytes(b"kept")
    (tmp_path / ".preise.csv.fwpub-new").symlink_to(tmp_path / "other")
    save_file(tmp_path / "preise.csv", b"new")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"other": b"kept", "preise.csv": b"new"}


def test_a_misspelt_folder_is_not_created(tmp_path):
    with pytest.raises(FileNotFoundError):
        save_file(tmp_path / "exprot/preise.csv", b"new")
    assert list(tmp_path.iterdir()) == []
