"""Cuts the site's fonts from those of the PDF. Needs `pip install fonttools brotli`.

python tools/web_fonts.py
"""

import shutil
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

PACKAGE = Path(__file__).parent.parent / "fwpub"
SOURCES, TARGET = PACKAGE / "downloads/pdf/fonts", PACKAGE / "site/assets"
# The licence reserves the name "Source" for the unmodified font.
FAMILY = "fwpub Sans"
LETTERS = "".join(map(chr, [*range(0x20, 0x7F), *range(0xA0, 0x100)])) + "–—‘’‚“”„…›•€−₂‰→"


def cut(style: str) -> None:
    font = TTFont(SOURCES / f"SourceSans3-{style}.ttf", recalcTimestamp=False)
    options = subset.Options(layout_features=["kern", "tnum", "pnum"], hinting=False, name_IDs=[0, 1, 2, 4, 6, 13, 14])
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=LETTERS)
    subsetter.subset(font)
    names = {1: FAMILY, 4: f"{FAMILY} {style}", 6: f"{FAMILY.replace(' ', '')}-{style}"}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    font.flavor = "woff2"
    font.save(TARGET / f"sans-{style.lower()}.woff2")


if __name__ == "__main__":
    for each in ("Regular", "Semibold"):
        cut(each)
    shutil.copyfile(SOURCES / "LICENSE.txt", TARGET / "sans-licence.txt")
