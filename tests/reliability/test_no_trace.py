"""A command that fails leaves neither a file nor a folder behind, not even a hidden one."""

import pytest

HEAD = "format: 1\nname: T\nvalid_from: 2024-01-01\n"
PRICE = "prices: {P: {name: P, unit: ct/kWh, adjusts: yearly, formula: X, round: 2}}\n"
FILES = {
    "data/tariffs/t.yaml": HEAD + PRICE + "inputs: {X: {series: x}}\n",
    "data/series/x.yaml": "name: X\nkind: yearly\nunit: 2020=100\n",
    "data/series/x.csv": "period,value\n2023,100\n",
    "data/series/y.yaml": "name: Y\nkind: yearly\nunit: 2025=100\n",
    "data/series/y.csv": "period,value\n2023,80\n",
    "letter.csv": "Guten Tag\n",
}


@pytest.mark.parametrize(
    "command",
    [
        "publish",
        "correct t --from 2024-01-01 --reason x",
        "withdraw t --reason x",
        "rebase x y --from 2025-01-01",
        "import letter.csv --series x",
        "build --documents none --out public/heat/prices",
        "build",
    ],
)
def test_a_failed_command_leaves_no_trace(fwpub, make_project, monkeypatch, command):
    root = make_project(FILES)
    monkeypatch.chdir(root)
    before = sorted(root.rglob("*"))
    assert fwpub(*command.split(), "--on", "2024-06-01").exit_code == 1
    assert sorted(root.rglob("*")) == before
