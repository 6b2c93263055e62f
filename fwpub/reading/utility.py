"""Reads data/utility.yaml."""

from dataclasses import replace

from fwpub.model import limits
from fwpub.model.keys import keys_of
from fwpub.model.language import _
from fwpub.model.utility import UTILITY_KEYS, Network, Utility, Waiver
from fwpub.reading.keys import build, keys_shape
from fwpub.reading.yaml.shapes import Built, Converted, Fields, Reading
from fwpub.reading.yaml.tree import Entries
from fwpub.reading.yaml.values import PERIOD, SIGNED_PERCENT


def _network(network_id: str, fields: Fields, reading: Reading) -> Network:
    return build(Network, fields, id=network_id, name=network_id)


def _waiver(key: str, fields: Fields, reading: Reading) -> Waiver:
    if fields["code"] == "implausible-value" and "period" not in fields:
        message = _('A waiver of implausible-value confirms one value. Add its "period".')
        raise reading.report("missing-key", message, fields.location.line)
    return build(Waiver, fields)


_WAIVER = keys_shape(keys_of(Waiver), first=("code", "for", "period"), period=Converted(PERIOD, str))
# A share below zero is for `check` to warn of.
_NETWORK = keys_shape(keys_of(Network), renewable_share=SIGNED_PERCENT)
UTILITY = keys_shape(UTILITY_KEYS, networks=Built(_NETWORK, _network), waivers=Built(_WAIVER, _waiver))


def read_utility(tree: Entries, reading: Reading) -> Utility:
    fields = UTILITY.read(tree, "utility.yaml", reading)
    # An unreadable "example" counts as true, so that it is one error and not one for each invented figure.
    utility = build(Utility, fields, name="", example=fields.is_unreadable("example"))
    if utility.as_of and not utility.example:
        message = _('"as_of" would freeze the prices of a live site. Remove it, or set "example: true".')
        reading.report("pinned-live-project", message, fields.lines["as_of"])
    if len(utility.cases) > limits.CASES or any(len(each.name) > limits.LABEL_LENGTH for each in utility.cases):
        message = _('"cases" takes {limit} entries, with names of up to {length} characters. Remove or shorten some.')
        text = message.format(limit=limits.CASES, length=limits.LABEL_LENGTH)
        reading.report("limit-exceeded", text, fields.lines["cases"])
        return replace(utility, cases=())  # `check` goes on past faults, and must not price them all
    return utility
