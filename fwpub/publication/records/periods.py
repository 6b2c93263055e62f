"""One published period in a record: its terms, observations and results."""

from functools import lru_cache
from typing import Any

from fwpub.model.derivations import PricePeriod, Sample, Value
from fwpub.model.records import RecordedPeriod
from fwpub.model.series import Observation, SeriesInfo, Source
from fwpub.publication.records.codecs import Codec, RecordedKeys
from fwpub.publication.records.scalars import Json, day, exact, exact_text, figure, maybe, period, stated, text
from fwpub.publication.records.terms import clause_json, concession_json, read_clause, read_concession

_COLUMN = Codec(  # one item is a text, as it was before there could be several
    lambda items: items[0] if len(items) == 1 else list(items),
    lambda entry: (entry,) if isinstance(entry, str) else tuple(entry),
    {"type": ["string", "array"], "items": {"type": "string"}},
)
_SERIES = RecordedKeys(SeriesInfo, source=RecordedKeys(Source, column=_COLUMN).as_codec())


def period_json(recorded: RecordedPeriod) -> Json:
    span, symbol = recorded.period, recorded.period.price.symbol
    values = (*recorded.values.items(), *recorded.previous.items())
    given = {(symbol, span.since), *((name, value.counted_from) for name, value in values if value.origin == "given")}
    entry = stated(
        {
            "price": symbol,
            "since": str(span.since),
            "until": text(span.until),
            "adjusted_on": str(span.adjusted_on),
            "net": [str(each) for each in recorded.amounts],
            "status": recorded.status,
            "concessions": [concession_json(concession) for concession in recorded.concessions],
            "is_initial": span.is_initial or None,
            "is_advance": span.is_advance or None,
            "chained_from": [str(each) for each in recorded.chained_from if each],
            "terms": clause_json(span.clause, given),
            "values": [_value_json(name, value) for name, value in recorded.values.items()],
            "previous": [_value_json(name, value) for name, value in recorded.previous.items()],
        }
    )
    if recorded.old is not None:
        entry["old"] = {name: exact_text(value) for name, value in recorded.old.items()}
    return entry


def read_period(entry: Json) -> RecordedPeriod:
    symbol = entry["price"]
    amounts = tuple(map(figure, entry["net"]))
    return RecordedPeriod(
        period=PricePeriod(
            since=day(entry["since"]),
            until=maybe(day, entry.get("until")),
            adjusted_on=day(entry["adjusted_on"]),
            clause=read_clause(symbol, entry["terms"]).on(day(entry["since"])),
            is_initial=entry.get("is_initial", False),
            is_advance=entry.get("is_advance", False),
        ),
        amounts=amounts,
        chained_from=tuple(map(figure, entry.get("chained_from", ()))) or (None,) * len(amounts),
        status=entry["status"],
        values={value["name"]: _value(value) for value in entry.get("values", ())},
        previous={value["name"]: _value(value) for value in entry.get("previous", ())},
        old={name: exact(value) for name, value in entry["old"].items()} if "old" in entry else None,
        concessions=tuple(read_concession(symbol, each) for each in entry.get("concessions", ())),
    )


def _value_json(name: str, value: Value) -> Json:
    return stated(
        {
            "name": name,
            "value": exact_text(value.value, value.places),
            "places": value.places,
            "status": value.status,
            "origin": value.origin,
            "counted_from": str(value.counted_from),
            "series": maybe(_series_json, value.series),
            "delivery": text(value.samples[0].row.delivery) if value.samples else None,
            "observations": [_sample_json(sample) for sample in value.samples],
        }
    )


def _value(entry: Json) -> Value:
    value = exact(entry["value"])
    return Value(
        origin=entry["origin"],
        exact=value,
        value=value,
        places=entry.get("places"),
        status=entry["status"],
        counted_from=day(entry["counted_from"]),
        series=maybe(_series, entry.get("series")),
        samples=tuple(_sample(row, entry.get("delivery")) for row in entry.get("observations", ())),
    )


def _series_json(info: SeriesInfo) -> Json:
    """The keys of its source stand among the series' own."""
    entry = _SERIES.write(info)
    source: Json = entry.pop("source", {})
    return {"id": info.id} | entry | source


def _series(entry: Json) -> SeriesInfo:
    return _read_series(tuple((name, tuple(each) if isinstance(each, list) else each) for name, each in entry.items()))


@lru_cache(maxsize=1024)  # every period of a price names the same few series
def _read_series(items: tuple[tuple[str, Any], ...]) -> SeriesInfo:
    entry = dict(items)
    return _SERIES.read(entry | {"source": entry}, id=entry["id"])


def _sample_json(sample: Sample) -> Json:
    row = sample.row
    return stated(
        {
            "period": str(row.period),
            "value": str(row.figure),
            "status": None if row.status == "final" else row.status,
            "stands_for": None if sample.wanted == row.period else str(sample.wanted),
            "until": text(row.until),
            "announced": text(row.announced),
            "source": row.source,
        }
    )


def _sample(row: Json, delivery: str | None) -> Sample:
    observation = Observation(
        period(row["period"]),
        figure(row["value"]),
        row.get("status", "final"),
        period(delivery) if delivery else None,
        day(row["until"]) if "until" in row else None,
        day(row["announced"]) if "announced" in row else None,
        row.get("source"),
    )
    return Sample(period(row["stands_for"]) if "stands_for" in row else observation.period, observation)
