"""Reads data/utility.yaml."""

from fwpub.model import limits
from fwpub.model.language import _
from fwpub.model.utility import Losses, Network, Utility, Waiver
from fwpub.reading.yaml.shapes import Built, Fields, Keys, ListOf, Named, Reading
from fwpub.reading.yaml.tree import Entries
from fwpub.reading.yaml.values import (
    DATE,
    FLAG,
    FORMAT_NUMBER,
    ID,
    LINK,
    NOT_NEGATIVE,
    NUMBER,
    PERIOD,
    TEXT,
    whole_number,
)


def _network(key: str, fields: Fields, reading: Reading) -> Network:
    return Network(
        id=key,
        name=fields.get("name", key),
        losses=fields["losses"].values if "losses" in fields else {},
        primary_energy_factor=fields.get("primary_energy_factor"),
        renewable_share=fields.get("renewable_share"),
        roadmap=fields.get("roadmap"),
        location=fields.location,
    )


def _waiver(key: str, fields: Fields, reading: Reading) -> Waiver:
    if fields["code"] == "implausible-value" and "period" not in fields:
        message = _('A waiver of implausible-value confirms one value. Add its "period".')
        raise reading.report("missing-key", message, fields.location.line)
    period = str(fields["period"]) if "period" in fields else None
    return Waiver(fields["code"], fields["reason"], fields.get("for"), period, fields.location)


_LOSSES = Built(
    Keys({"feed_in": NOT_NEGATIVE, "delivered": NOT_NEGATIVE}, required=("feed_in", "delivered")),
    lambda key, fields, reading: Losses(fields["feed_in"], fields["delivered"], fields.location),
)
_NETWORK = Keys(
    {
        "name": TEXT,
        "losses": Named(whole_number(limits.FIRST_YEAR, limits.LAST_YEAR), _LOSSES),
        "primary_energy_factor": NOT_NEGATIVE,
        "renewable_share": NUMBER,
        "roadmap": LINK,
    }
)
_WAIVER = Keys({"code": ID, "for": ID, "period": PERIOD, "reason": TEXT}, required=("code", "reason"))
UTILITY = Keys(
    {
        "format": FORMAT_NUMBER,
        "name": TEXT,
        "example": FLAG,
        "as_of": DATE,
        "legal": Keys({"imprint": LINK, "privacy": LINK, "terms": LINK, "disputes": LINK}),
        "networks": Named(ID, Built(_NETWORK, _network)),
        "waivers": ListOf(Built(_WAIVER, _waiver)),
    },
    required=("format", "name"),
)


def read_utility(tree: Entries, reading: Reading) -> Utility:
    fields = UTILITY.read(tree, "utility.yaml", reading)
    if "as_of" in fields and not fields.get("example"):
        message = _('"as_of" would freeze the prices of a live site. Remove it, or set "example: true".')
        reading.report("pinned-live-project", message, fields.lines["as_of"])
    return Utility(
        name=fields.get("name", ""),
        example=fields.get("example", False),
        as_of=fields.get("as_of"),
        legal=fields["legal"].values if "legal" in fields else {},
        networks=fields["networks"].values if "networks" in fields else {},
        waivers=fields.get("waivers", ()),
        location=fields.location,
    )
