from pathlib import Path

from fwpub.cli.annotations import annotations
from fwpub.model.findings import Finding, Location
from tests.support.lawful_project import TODAY, edit

FAULTY = edit("role: market", "role: cost")


def test_text_cannot_end_an_annotation_or_start_another(tmp_path):
    finding = Finding("note", "a-code", "50%\r\n::error::x", Location("data/a,b:c%.yaml", 3))
    assert list(annotations([finding], tmp_path)) == [
        "::notice file=data/a%2Cb%3Ac%25.yaml,line=3,title=a-code::50%25%0D%0A::error::x"
    ]


def test_a_finding_without_a_place():
    assert list(annotations([Finding("error", "a-code", "Text")], Path())) == ["::error title=a-code::Text"]


def test_paths_count_from_the_repository(fwpub, make_project):
    root = make_project({f"preise/{name}": text for name, text in FAULTY.items()} | {".git/HEAD": ""})
    run = fwpub("-C", root / "preise", "check", "--annotate", "--on", TODAY)
    assert run.stdout.startswith("::warning file=preise/data/tariffs/t.yaml,line=13,title=market-element-missing::No ")


def test_json_stands_alone_on_standard_output(fwpub, make_project):
    run = fwpub("-C", make_project(FAULTY), "check", "--annotate", "--json", "--on", TODAY)
    assert run.codes == ["market-element-missing"]
    assert "\n::warning file=data/tariffs/t.yaml,line=13," in run.stderr
