import os
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import pytest

from fwpub.model.findings import DataError
from fwpub.storage.site_folder import SiteFolder

KILLED = """
import os, pathlib, sys
from fwpub.storage.site_folder import SiteFolder
root, left = pathlib.Path(sys.argv[1]), int(sys.argv[2])
folder = SiteFolder(root, root / "site")
(folder.stage / "index.html").write_bytes(b"new")
rename = pathlib.Path.replace
def dying(path, target):
    global left
    if left:
        left -= 1
        rename(path, target)
    if not left:
        os._exit(9)
pathlib.Path.replace = dying
folder.commit()
"""


def write(root, content, target="site"):
    with closing(SiteFolder(root, root / target)) as folder:
        (folder.stage / "index.html").write_bytes(content)
        folder.commit()


@pytest.mark.parametrize(("renames", "survivor"), [(0, b"old"), (1, b"old"), (2, b"new")])
def test_the_next_build_recovers_from_a_kill_even_if_it_fails_itself(tmp_path, repository, renames, survivor):
    write(tmp_path, b"old")
    killed = subprocess.run([sys.executable, "-c", KILLED, tmp_path, str(renames)], cwd=repository, check=False)
    assert killed.returncode == 9
    SiteFolder(tmp_path, tmp_path / "site").close()
    assert (tmp_path / "site/index.html").read_bytes() == survivor
    assert sorted(path.name for path in tmp_path.iterdir()) == ["site"]


def test_a_file_that_somebody_added_to_the_site_is_never_deleted(tmp_path):
    write(tmp_path, b"old")
    (tmp_path / "site/Thumbs.db").write_bytes(b"")
    write(tmp_path, b"new")
    (tmp_path / "site/CNAME").write_bytes(b"example.org")
    with pytest.raises(DataError, match="CNAME"):
        write(tmp_path, b"newer")
    assert (tmp_path / "site/index.html").read_bytes() == b"new"


@pytest.mark.parametrize("target", [".", "..", "data/series", "file.txt"])
def test_the_project_its_data_and_files_are_no_place_for_a_site(tmp_path, target):
    (tmp_path / "file.txt").write_bytes(b"")
    with pytest.raises(DataError, match="output-refused"):
        write(tmp_path, b"", target)


@pytest.mark.skipif(os.name == "nt", reason="symbolic links need a privilege on Windows")
def test_links_are_neither_written_through_nor_emptied(tmp_path, tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside")
    (outside / "keep").write_bytes(b"")
    for name in ("linked", ".site.fwpub-new", ".site.fwpub-old"):
        (tmp_path / name).symlink_to(outside)
    with pytest.raises(DataError, match="output-refused"):
        write(tmp_path, b"", "linked")
    write(tmp_path, b"new")
    assert [path.name for path in outside.iterdir()] == ["keep"]


@pytest.mark.parametrize(("refusals", "survivor"), [(3, b"new"), (100, b"old")])
def test_a_folder_that_windows_has_in_use_is_tried_again(tmp_path, monkeypatch, refusals, survivor):
    write(tmp_path, b"old")
    replace, left = Path.replace, iter(range(refusals))

    def in_use(path, target):
        if path.name.endswith("fwpub-new") and next(left, None) is not None:
            fault = PermissionError(13, "Access is denied")
            fault.winerror = 5
            raise fault
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", in_use)
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    with suppress(PermissionError):
        write(tmp_path, b"new")
    assert (tmp_path / "site/index.html").read_bytes() == survivor
