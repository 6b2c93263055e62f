"""Writes a selection that worked into the series' `source`, so that the next file needs no flag."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from fwpub.model import limits
from fwpub.model.findings import DataError
from fwpub.model.series import SeriesInfo
from fwpub.operations.yaml_editing import with_value
from fwpub.reading.series.info import read_series_info
from fwpub.reading.series.products import recognise_product
from fwpub.reading.text import read_text
from fwpub.reading.yaml.files import read_yaml
from fwpub.sources.hints import source_keys
from fwpub.sources.matching import Feed, feed_of, is_source_of
from fwpub.sources.narrowing import Choice


class Remembered(NamedTuple):
    file: str
    text: str
    keys: dict[str, str]


def remembered(root: Path, feed: Feed, asked: Choice) -> Remembered | None:
    """None where the series finds these values anyway, or where the selection would not serve for the next file."""
    info, source = feed.info, feed.info.source
    if not asked.texts or not info.location.file or any(map(recognise_product, asked.texts)):
        return None
    if source.table and not feed.download.official:
        return None  # the source names a download, and must go on finding it
    if _finds_the_same(feed, info):
        return None
    if source.code and not feed.download.official:
        wanted = Choice(None, asked.texts)  # customers find the series by its code, so that stays
    elif source.variable and asked.code not in (None, source.code):
        return None  # `fetch` sends the code
    else:
        wanted = asked
    changed = replace(source, code=wanted.code or source.code, column=wanted.column or source.column)
    if not _finds_the_same(feed, replace(info, source=changed)):
        return None
    file, keys = info.location.file, source_keys(wanted)
    text = read_text(root, file, limits.YAML_BYTES)
    for key, value in keys.items():
        text = with_value(text, ("source", key), value)
    edited, findings = read_yaml(text, file, partial(read_series_info, info.id))
    return Remembered(file, text, keys) if edited == replace(info, source=changed) and not findings else None


def _finds_the_same(feed: Feed, info: SeriesInfo) -> bool:
    try:
        return (
            is_source_of(feed.download, info)
            and feed_of(feed.download, info, Choice()).chosen.cells == feed.chosen.cells
        )
    except DataError:
        return False
