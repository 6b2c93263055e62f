"""What a customer was told never changes in silence. DIARY_STEPS=10000 runs longer, and DIARY_SEED other lives."""

import os
import shutil
from collections import Counter
from random import Random

import pytest

from fwpub.model.keys import all_keys
from fwpub.model.tariffs import TARIFF_KEYS
from tests.diary.edits import EDITS
from tests.diary.life import STEPS, Life

_STEPS_OF_A_LIFE, _FURTHER_STEPS = 40, 800
_MUST_HAPPEN = {
    "step": STEPS,
    "key": EDITS,
    "edit": ("in the terms", "dated, past", "dated, present", "dated, future", "added"),
    "remedy": ("published-price-changed", "record-orphaned", "backdated-change", "revised-after-publication"),
    "notice": ("price", "fee", "rules"),
    "check": ("edit of the future", "bill made again"),
}
_KEYS = {".".join(path): key for path, key in all_keys(TARIFF_KEYS)}


def live(root, seed, counts):
    """Returns the fault that ended the life, with its story."""
    life = None
    try:
        life = Life(root, Random(seed), counts)
        for _step in range(_STEPS_OF_A_LIFE):
            if life.is_over:
                break
            life.step()
    except Exception as fault:
        fault.add_note("\n".join([f"The life with the seed {seed}, in {root}:", *(life.story if life else ())]))
        return fault
    shutil.rmtree(root)
    return None


def test_nothing_in_the_diary_moves_in_silence(tmp_path):
    wanted, seed = int(os.environ.get("DIARY_STEPS", 200)), int(os.environ.get("DIARY_SEED", 0))
    counts, faults = Counter(), []
    # A new row of edits changes every life, so they go on until all that must happen has happened.
    while steps(counts) < wanted or (untried(counts) and steps(counts) < wanted + _FURTHER_STEPS):
        counts["life", ""] += 1
        if fault := live(tmp_path / str(seed), seed, counts):
            print(f"seed {seed}: {fault}", *fault.__notes__, sep="\n", flush=True)
            faults.append(fault)
        if len(faults) > wanted // 1000:  # a long run goes on, to show more than its first fault
            break
        seed += 1
    print(f"{steps(counts):6} steps", *(f"{n:6} {kind} {name}" for (kind, name), n in sorted(counts.items())), sep="\n")
    if faults:
        raise ExceptionGroup("Lives that broke the promise", faults)
    assert untried(counts) == []


def steps(counts):
    return sum(counts["step", name] for name in STEPS)


def untried(counts):
    return [(kind, name) for kind, names in _MUST_HAPPEN.items() for name in names if not counts[kind, name]]


def test_every_key_that_is_no_label_has_an_edit():
    assert [path for path, key in _KEYS.items() if key.affects != "label" and path not in EDITS] == []


@pytest.mark.parametrize("path", EDITS)
def test_an_edit_states_its_key(path):
    assert path in _KEYS
    assert all(f"{step}:" in row for row in EDITS[path] for step in path.split("."))
