import re
from importlib.resources import files

from hypothesis import example, given
from hypothesis import strategies as st

from fwpub.site.look import Look

COLOURS = (files("fwpub.site") / "assets/0-colours.css").read_text(encoding="utf-8")
LIGHT, DARK = (re.findall(r"--(?:paper|ground|warn-ground): (#\w+)", each) for each in COLOURS.split("@media"))


def luminance(colour):
    digits = colour[1:] if len(colour) == 7 else "".join(2 * digit for digit in colour[1:])
    parts = [part / 255 for part in bytes.fromhex(digits)]
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@given(st.tuples(*[st.integers(0, 255)] * 3))
@example((255, 255, 255))
@example((255, 255, 0))
@example((255, 0, 0))
@example((0, 0, 0))
def test_any_colour_gives_an_accent_that_is_legible_on_every_ground(colour):
    look = Look(colour)
    assert len(LIGHT) == len(DARK) == 3
    for ground in (*LIGHT, look.tint):
        assert (luminance(ground) + 0.05) / (luminance(look.accent) + 0.05) >= 4.5
    for ground in (*DARK, look.dark_tint):
        assert (luminance(look.dark_accent) + 0.05) / (luminance(ground) + 0.05) >= 4.5


def test_a_dark_colour_is_taken_as_it_is():
    assert Look((0x0B, 0x5C, 0x75)).accent == "#0b5c75"
