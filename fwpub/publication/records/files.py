"""A record as the text of a file. schema.json describes it."""

import hashlib
import json
from typing import Any

from fwpub.model.derivations import Revision
from fwpub.model.findings import DataError, Location, error
from fwpub.model.language import _
from fwpub.model.records import FORMAT, Amendment, Key, Record
from fwpub.model.sheets import FeeList
from fwpub.publication.records.periods import period_json, read_period
from fwpub.publication.records.plans import plan_json, read_plan
from fwpub.publication.records.scalars import Json, day, figure, maybe, period, stated, text
from fwpub.publication.records.terms import concession_json, fee_json, read_concession, read_fee

DAMAGED = "record-damaged"


def record_text(record: Record, number: int) -> str:
    content = stated(
        {
            "format": FORMAT,
            "tariff": record.tariff,
            "name": record.name,
            "number": number,
            "action": record.action,
            "on": str(record.on),
            "reason": record.reason,
            "approved_by": record.approved_by,
            "approval_code": record.approval_code,
            "listing": record.listing,
            "aliases": list(record.aliases),
            "plan": plan_json(record.plan),
            "supersedes": [_key_json(key) for key in record.supersedes],
            "kept": [
                {**_key_json(key), "revisions": [_revision_json(each) for each in revisions]}
                for key, revisions in record.kept.items()
            ],
            "amendments": [_key_json(key) | _amendment_json(each) for key, each in record.amendments.items()],
            "prices": [period_json(recorded) for recorded in record.periods],
            "fees": maybe(_fees_json, record.fees),
            "pending": [_key_json(key) for key in record.pending],
        }
    )
    return _laid_out(content | {"checksum": _checksum(content)}, "") + "\n"


def read_record(content: bytes, file: str) -> tuple[Record, int]:
    """The record and its number. Raises DataError."""
    location = Location(file, 1)
    try:
        entry = json.loads(content)
        if isinstance(entry["format"], int) and entry["format"] > FORMAT:
            message = _("This record has format {found}, but this fwpub reads only up to format {known}. Update fwpub.")
            raise DataError(error("later-format", message.format(found=entry["format"], known=FORMAT), location))
        if entry.pop("checksum") == _checksum(entry):
            return _record(entry, location), entry["number"]
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        pass
    if b"\n<<<<<<< " in b"\n" + content:
        message = _(
            'Two branches wrote this record, and git left both in it. Keep yours: "git checkout --ours -- {file}".'
        )
        raise DataError(error(DAMAGED, message.format(file=file), location))
    message = _("This record was edited or damaged. Restore it from git: only a correction changes a published price.")
    raise DataError(error(DAMAGED, message, location))


def _record(entry: Json, location: Location) -> Record:
    return Record(
        tariff=entry["tariff"],
        name=entry["name"],
        action=entry["action"],
        on=day(entry["on"]),
        reason=entry.get("reason"),
        periods=tuple(map(read_period, entry.get("prices", ()))),
        fees=maybe(_fees, entry.get("fees")),
        pending=tuple(map(_key, entry.get("pending", ()))),
        amendments={_key(each): _amendment(each) for each in entry.get("amendments", ())},
        plan=read_plan(entry.get("plan", ())),
        supersedes=tuple(map(_key, entry.get("supersedes", ()))),
        kept={_key(each): tuple(map(_revision, each["revisions"])) for each in entry.get("kept", ())},
        listing=entry.get("listing"),
        aliases=tuple(entry.get("aliases", ())),
        location=location,
        format=entry["format"],
        approved_by=entry.get("approved_by"),
        approval_code=entry.get("approval_code"),
    )


def _fees_json(fees: FeeList) -> Json:
    return stated({"since": str(fees.since), "until": text(fees.until), "list": [fee_json(fee) for fee in fees.fees]})


def _fees(entry: Json) -> FeeList:
    return FeeList(day(entry["since"]), maybe(day, entry.get("until")), tuple(map(read_fee, entry.get("list", ()))))


def _key_json(key: Key) -> Json:
    return {"price": key.price, "since": str(key.since)}


def _key(entry: Json) -> Key:
    return Key(entry["price"], day(entry["since"]))


def _amendment_json(amendment: Amendment) -> Json:
    return stated({"until": text(amendment.until), "concessions": list(map(concession_json, amendment.concessions))})


def _amendment(entry: Json) -> Amendment:
    concessions = tuple(read_concession(entry["price"], each) for each in entry.get("concessions", ()))
    return Amendment(maybe(day, entry.get("until")), concessions)


def _revision_json(revision: Revision) -> Json:
    return stated(
        {
            "series": revision.series,
            "period": str(revision.wanted),
            "delivery": text(revision.delivery),
            "published": text(revision.published),
            "published_status": revision.published_status,
            "present": text(revision.present),
            "present_status": revision.present_status,
        }
    )


def _revision(entry: Json) -> Revision:
    return Revision(
        series=entry["series"],
        wanted=period(entry["period"]),
        delivery=maybe(period, entry.get("delivery")),
        published=maybe(figure, entry.get("published")),
        published_status=entry.get("published_status"),
        present=maybe(figure, entry.get("present")),
        present_status=entry.get("present_status"),
    )


def _checksum(content: Json) -> str:
    """Of the values and not of the bytes, so that line ends, indentation and a BOM do not matter."""
    canonical = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return "sha256:" + hashlib.sha256(canonical.encode("ascii")).hexdigest()


def _laid_out(value: Any, indent: str) -> str:
    """JSON with one observation, input or fee on each line."""
    if not _holds_objects(value):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + " "
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + _laid_out(item, inner) for item in value) + f"\n{indent}]"
    lines = (f"{inner}{json.dumps(key, ensure_ascii=False)}: {_laid_out(item, inner)}" for key, item in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _holds_objects(value: Any) -> bool:
    if not isinstance(value, dict | list):
        return False
    items = value.values() if isinstance(value, dict) else value
    return any(isinstance(item, dict) or _holds_objects(item) for item in items) or "checksum" in value
