"""Reads data/series/<id>.yaml."""

import re

from fwpub.model.keys import keys_of
from fwpub.model.language import _
from fwpub.model.series import DESTATIS_LICENCE, SERIES_KEYS, SeriesInfo, Source
from fwpub.reading.keys import build, keys_shape
from fwpub.reading.yaml.shapes import Built, Fields, Reading, ReportedError
from fwpub.reading.yaml.tree import Entries


def _source(key: str, fields: Fields, reading: Reading) -> Source:
    # The statistical office's licence demands a credit, so it is added where the file names no licence.
    is_destatis = re.search("(?i)destatis|statistisches bundesamt", fields.get("publisher", ""))
    return build(Source, fields, **(DESTATIS_LICENCE if is_destatis and "licence" not in fields else {}))


_SOURCE = keys_shape(keys_of(Source), first=("publisher", "table", "code", "column", "variable", "licence"))
SERIES = keys_shape(SERIES_KEYS, source=Built(_SOURCE, _source))


def read_series_info(series_id: str, tree: Entries, reading: Reading) -> SeriesInfo:
    fields = SERIES.read(tree, f"{series_id}.yaml", reading)
    if "kind" not in fields:
        raise ReportedError
    for key in ("calendar", "closed"):
        if key in fields and fields["kind"] != "daily":
            message = _('"{key}" is only for daily series. Remove it, or correct "kind".').format(key=key)
            reading.report("key-does-not-apply", message, fields.lines[key])
    return build(SeriesInfo, fields, id=series_id, name=series_id, unit="")
