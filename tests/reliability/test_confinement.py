"""No link or name makes fwpub read or write outside the project."""

import pytest

TARIFF = """\
format: 1
name: T
valid_from: 2024-01-01
prices:
  P: {name: P, unit: EUR/a, adjusts: never, formula: 1, round: 2}
"""


def link(path, target):
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        path.symlink_to(target, target_is_directory=target.is_dir())
    except OSError:
        pytest.skip("this account may not create symbolic links")


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        *((name, ["path-outside-project"]) for name in ("data/published", "data/published/t", ".fwpub")),
        (".fwpub/lock", ["file-access"]),
        (".fwpub/stage", []),
    ],
)
def test_publish_writes_through_no_link(fwpub, make_project, tmp_path, name, codes):
    root = make_project({"data/tariffs/t.yaml": TARIFF})
    (tmp_path / "precious").write_text("kept", encoding="utf-8")
    link(root / name, tmp_path / "precious" if name.endswith("lock") else tmp_path)
    assert fwpub("-C", root, "publish", "--on", "2024-06-01", "--json").codes == codes
    assert [(path.name, path.read_text(encoding="utf-8")) for path in tmp_path.iterdir()] == [("precious", "kept")]


@pytest.mark.parametrize("name", ["data/tariffs/u.yaml", "data/series/vat.csv", "data/published/t/0001.json"])
def test_nothing_is_read_through_a_link(fwpub, make_project, tmp_path, name):
    root = make_project({"data/tariffs/t.yaml": TARIFF})
    (tmp_path / "elsewhere").write_text("private: text", encoding="utf-8")
    link(root / name, tmp_path / "elsewhere")
    run = fwpub("-C", root, "prices", "--json")
    assert (run.exit_code, run.codes, "private" in run.stderr) == (1, ["path-outside-project"], False)


@pytest.mark.parametrize("command", ["withdraw", "keep"])
def test_an_id_is_no_path(fwpub, make_project, command):
    root = make_project({"data/tariffs/t.yaml": TARIFF})
    assert fwpub("-C", root, command, "../../t", "--reason", "x").exit_code == 2


@pytest.mark.parametrize(
    "target", ["javascript:alert(1)", " JaVaScRiPt:x", "data:text/html,x", "../x.pdf", "/x", "//x.y"]
)
def test_a_link_is_a_web_address_or_an_own_file(fwpub, make_project, target):
    root = make_project({"data/tariffs/t.yaml": f"{TARIFF}documents: [{{name: D, link: '{target}'}}]\n"})
    assert fwpub("-C", root, "prices", "--json").codes == ["invalid-link"]
