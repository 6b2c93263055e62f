"""The utility's logo and colour, and the stylesheet that carries them."""

import re
from colorsys import hls_to_rgb, rgb_to_hls
from importlib.resources import files
from pathlib import Path

from fwpub.model.immutable import immutable

Rgb = tuple[int, int, int]

DEFAULT_COLOUR: Rgb = (0x0B, 0x5C, 0x75)
_WHITE: Rgb = (255, 255, 255)
_DARK_PAPER: Rgb = (0x14, 0x18, 0x1C)  # --paper of the dark scheme
_DARK_CONTRAST = 8  # light text needs more to look as clear
_CONTRAST = 5.5  # WCAG asks 4.5 of text; the rest is for the tinted grounds that it also stands on
_HEX = re.compile(r"#([0-9a-fA-F]{3}|[0-9a-fA-F]{6})")


@immutable()
class Look:
    colour: Rgb = DEFAULT_COLOUR  # as chosen; only for what carries no meaning
    logo: Path | None = None  # a file inside the project
    logo_name: str | None = None  # its path in site_src/

    @property
    def accent(self) -> str:
        """The colour, darkened until it is legible on white and white is legible on it."""
        shades = (_mixed(self.colour, (0, 0, 0), share) for share in range(101))
        return _hex(next(shade for shade in shades if _contrast(_WHITE, shade) >= _CONTRAST))

    @property
    def tint(self) -> str:
        """A pale ground for text."""
        return _hex(_mixed(self.colour, _WHITE, 94))

    @property
    def dark_accent(self) -> str:
        """The same hue, lightened until it is legible on the dark scheme's ground."""
        hue, lightness, saturation = rgb_to_hls(*(part / 255 for part in self.colour))
        steps = (lightness + (1 - lightness) * share / 100 for share in range(101))
        shades = (_rgb(hls_to_rgb(hue, step, min(saturation, 0.6))) for step in steps)
        return _hex(next(shade for shade in shades if _contrast(shade, _DARK_PAPER) >= _DARK_CONTRAST))

    @property
    def dark_tint(self) -> str:
        return _hex(_mixed(parse_colour(self.dark_accent) or _WHITE, _DARK_PAPER, 91))

    def stylesheet(self) -> str:
        """Every file in assets/ that ends in .css, in the order of their names."""
        sources = sorted((files("fwpub.site") / "assets").iterdir(), key=lambda source: source.name)
        rules = (source.read_text(encoding="utf-8") for source in sources if source.name.endswith(".css"))
        colours = f":root {{ --brand: {_hex(self.colour)}; --accent: {self.accent}; --tint: {self.tint}; }}\n"
        dark = f":root {{ --accent: {self.dark_accent}; --tint: {self.dark_tint}; }}"
        return f"{colours}@media screen and (prefers-color-scheme: dark) {{ {dark} }}\n" + "".join(rules)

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


def _rgb(parts: tuple[float, float, float]) -> Rgb:
    red, green, blue = (round(255 * part) for part in parts)
    return red, green, blue


def _contrast(lighter: Rgb, darker: Rgb) -> float:
    return (_luminance(lighter) + 0.05) / (_luminance(darker) + 0.05)


def _luminance(colour: Rgb) -> float:
    red, green, blue = (part / 3294.6 if part <= 10 else ((part / 255 + 0.055) / 1.055) ** 2.4 for part in colour)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
