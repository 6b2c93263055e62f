"""The utility's logo and colour, and the stylesheet that carries them."""

import re
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

Rgb = tuple[int, int, int]

DEFAULT_COLOUR: Rgb = (0x0B, 0x5C, 0x75)
_CONTRAST = 5.5  # WCAG asks 4.5 of text; the rest is for the tinted grounds that it also stands on
_HEX = re.compile(r"#([0-9a-fA-F]{3}|[0-9a-fA-F]{6})")


@dataclass(frozen=True)
class Look:
    colour: Rgb = DEFAULT_COLOUR  # as chosen; only for what carries no meaning
    logo: Path | None = None  # a file inside the project
    logo_name: str | None = None  # its path in site_src/

    @property
    def accent(self) -> str:
        """The colour, darkened until it is legible on white and white is legible on it."""
        shades = (_mixed(self.colour, (0, 0, 0), share) for share in range(101))
        return _hex(next(shade for shade in shades if _contrast_with_white(shade) >= _CONTRAST))

    @property
    def tint(self) -> str:
        """A pale ground for text."""
        return _hex(_mixed(self.colour, (255, 255, 255), 94))

    def stylesheet(self) -> str:
        """Every file in assets/ that ends in .css, in the order of their names."""
        sources = sorted((files("fwpub.site") / "assets").iterdir(), key=lambda source: source.name)
        rules = (source.read_text(encoding="utf-8") for source in sources if source.name.endswith(".css"))
        colours = f":root {{ --brand: {_hex(self.colour)}; --accent: {self.accent}; --tint: {self.tint}; }}\n"
        return colours + "".join(rules)

    def icon(self) -> str:
        """For the browser's tab, where the utility has no logo."""
        circle = f'<circle cx="8" cy="8" r="7" fill="{_hex(self.colour)}"/>'
        return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">{circle}</svg>\n'


def parse_colour(text: str) -> Rgb | None:
    """From #0b5c75 or #07a."""
    match = _HEX.fullmatch(text.strip())
    if match is None:
        return None
    red, green, blue = bytes.fromhex(match[1] if len(match[1]) == 6 else "".join(2 * digit for digit in match[1]))
    return red, green, blue


def _mixed(colour: Rgb, other: Rgb, per_cent: int) -> Rgb:
    red, green, blue = (own + (to - own) * per_cent // 100 for own, to in zip(colour, other, strict=True))
    return red, green, blue


def _hex(colour: Rgb) -> str:
    return "#" + bytes(colour).hex()


def _contrast_with_white(colour: Rgb) -> float:
    red, green, blue = (part / 3294.6 if part <= 10 else ((part / 255 + 0.055) / 1.055) ** 2.4 for part in colour)
    return float(1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05))
