"""Each text file beside this one lists what a release promised. They are never edited."""

from pathlib import Path

from tests.releases.surface import surface


def test_all_that_a_release_promised_still_holds(tmp_path, program):
    program("git")
    promised = {line for pin in Path(__file__).parent.glob("*.txt") for line in pin.read_text("utf-8").splitlines()}
    assert len(promised) > 400
    assert sorted(promised.difference(surface(tmp_path))) == []
