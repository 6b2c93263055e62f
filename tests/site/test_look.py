from hypothesis import example, given
from hypothesis import strategies as st

from fwpub.site.look import Look


def luminance(colour):
    parts = [part / 255 for part in bytes.fromhex(colour[1:])]
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@given(st.tuples(*[st.integers(0, 255)] * 3))
@example((255, 255, 255))
@example((255, 255, 0))
@example((255, 0, 0))
@example((0, 0, 0))
def test_any_colour_gives_an_accent_that_is_legible_on_every_ground(colour):
    look = Look(colour)
    for ground in ("#ffffff", "#f5f6f7", "#fff9e8", look.tint):
        assert (luminance(ground) + 0.05) / (luminance(look.accent) + 0.05) >= 4.5
    for ground in ("#14181c", "#1e242a", "#2b2412", look.dark_tint):
        assert (luminance(look.dark_accent) + 0.05) / (luminance(ground) + 0.05) >= 4.5


def test_a_dark_colour_is_taken_as_it_is():
    assert Look((0x0B, 0x5C, 0x75)).accent == "#0b5c75"
