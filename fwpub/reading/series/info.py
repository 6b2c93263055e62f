"""Reads data/series/<id>.yaml."""

import re

from fwpub.model.language import _
from fwpub.model.series import DESTATIS_LICENCE, PERIOD_LENGTH, SeriesInfo, Source
from fwpub.reading.yaml.shapes import Built, Fields, Keys, ListOf, Reading, ReportedError
from fwpub.reading.yaml.tree import Entries
from fwpub.reading.yaml.values import DATE, FLAG, FORMAT_NUMBER, LINK, PERIOD, TEXT, one_of

_LINKS = ("url", "licence_url")


def _source(key: str, fields: Fields, reading: Reading) -> Source:
    stated = {name: value.target if name in _LINKS else value for name, value in fields.values.items()}
    # The statistical office demands its credit wherever its figures show, whether or not the file thinks of it.
    needs_credit = "licence" not in stated and re.search(
        "(?i)destatis|statistisches bundesamt", stated.get("publisher", "")
    )
    return Source(**(DESTATIS_LICENCE | stated if needs_credit else stated))


_SOURCE = Keys(
    dict.fromkeys(("publisher", "table", "code", "column", "variable", "licence"), TEXT) | dict.fromkeys(_LINKS, LINK)
)
SERIES = Keys(
    {
        "format": FORMAT_NUMBER,
        "name": TEXT,
        "kind": one_of(*PERIOD_LENGTH),
        "unit": TEXT,
        "source": Built(_SOURCE, _source),
        "calendar": one_of("eex", "weekdays"),
        "closed": ListOf(DATE),
        "republish": FLAG,
        "ended": PERIOD,
        "note": TEXT,
    },
    required=("name", "kind", "unit"),
)


def read_series_info(series_id: str, tree: Entries, reading: Reading) -> SeriesInfo:
    fields = SERIES.read(tree, f"{series_id}.yaml", reading)
    if "kind" not in fields:
        raise ReportedError
    for key in ("calendar", "closed"):
        if key in fields and fields["kind"] != "daily":
            message = _('"{key}" is only for daily series. Remove it, or correct "kind".').format(key=key)
            reading.report("key-does-not-apply", message, fields.lines[key])
    return SeriesInfo(
        id=series_id,
        name=fields.get("name", series_id),
        kind=fields["kind"],
        unit=fields.get("unit", ""),
        source=fields.get("source", Source()),
        calendar=fields.get("calendar", "eex"),
        closed=frozenset(fields.get("closed", ())),
        republish=fields.get("republish", True),
        ended=fields.get("ended"),
        note=fields.get("note"),
        location=fields.location,
    )
