"""What `listing: internal` keeps off the site."""

from collections.abc import Iterable, Iterator, Mapping

from fwpub.model.clauses import Input
from fwpub.model.findings import Finding, error
from fwpub.model.immutable import immutable
from fwpub.model.language import _
from fwpub.model.records import Ledger
from fwpub.model.series import Series
from fwpub.model.tariffs import Tariff
from fwpub.model.utility import Utility
from fwpub.pricing.clauses import present_clause
from fwpub.reading.series.vat import BUILT_IN

GOES_PUBLIC = "goes-public"


@immutable()
class Hidden:
    """The internal tariffs, withdrawn or not, and the series and files of site_src/ that only they use."""

    tariffs: frozenset[str] = frozenset()
    series: frozenset[str] = frozenset()
    own_files: frozenset[str] = frozenset()


def hidden_parts(
    utility: Utility, series: Mapping[str, Series], tariffs: Mapping[str, Tariff], ledgers: Mapping[str, Ledger]
) -> Hidden:
    """`ledgers` are those of the withdrawn tariffs, which may have no file any more, and of all that may be hidden."""
    retired = {name for name, ledger in ledgers.items() if ledger.withdrawal}
    ids = {name for name, tariff in tariffs.items() if tariff.is_internal and name not in retired}
    ids |= {name for name in retired if not ledgers[name].was_public}
    if utility.approval:  # lifting `internal` counts once it is approved
        ids |= {name for name, ledger in ledgers.items() if not ledger.was_public}
    if not ids:
        return Hidden()
    internal = [tariff for name, tariff in tariffs.items() if name in ids]
    public = [tariff for name, tariff in tariffs.items() if name not in ids]
    theirs = _series_of(entry for tariff in internal for terms in tariff.history for entry in terms.inputs.values())
    theirs |= _series_of(entry for name in ids & ledgers.keys() for entry in _recorded_inputs(ledgers[name]))
    shown = _series_of(entry for tariff in public for entry in _used_inputs(tariff))
    shown |= _series_of(entry for name in retired - ids for entry in _recorded_inputs(ledgers[name]))
    hidden = {name for name in theirs - shown if name in series and name not in BUILT_IN}
    links = _links(internal, (series[name] for name in hidden))
    links -= _links(public, (each for name, each in series.items() if name not in hidden))
    own = [*utility.legal.values(), *(network.roadmap for network in utility.networks.values())]
    links -= {link.target.removeprefix("./") for link in own if link}
    return Hidden(frozenset(ids), frozenset(hidden), frozenset(links))


def no_longer_listed(tariff: Tariff) -> Finding:
    message = _(
        "{tariff} has been public, and its pages must stay, so it cannot become internal. "
        'If it takes no new customers, write "listing: closed".'
    )
    place = tariff.history[0].place_of(("listing",)) or tariff.location
    return error("published-tariff-hidden", message.format(tariff=tariff.id), place)


def going_public(tariff: Tariff) -> Finding:
    message = _(
        "{tariff} is no longer internal. It will be on the site with all its earlier prices and the series that it "
        "uses, and that cannot be undone."
    )
    return Finding("warning", GOES_PUBLIC, message.format(tariff=tariff.id), tariff.location)


def _used_inputs(tariff: Tariff) -> Iterator[Input]:
    """A clause file may bring inputs along that none of this tariff's prices uses."""
    for terms in tariff.history:
        for price in terms.prices.values():
            yield from present_clause(price, terms).inputs.values()


def _recorded_inputs(ledger: Ledger) -> Iterator[Input]:
    periods = (each.period for record in ledger.records for each in record.periods)
    return (entry for period in periods for entry in period.clause.inputs.values())


def _series_of(inputs: Iterable[Input]) -> set[str]:
    return {entry.window.series for entry in inputs if entry.window}


def _links(tariffs: Iterable[Tariff], series: Iterable[Series]) -> set[str]:
    links: list[str | None] = [each.link for tariff in tariffs for terms in tariff.history for each in terms.documents]
    for each in series:
        links += [each.info.source.url, each.info.source.licence_url, *(row.source for row in each.observations)]
    return {link.removeprefix("./") for link in links if link}
