"""Finds observations that have changed since a price was published with them."""

from collections.abc import Iterator, Mapping
from itertools import zip_longest

from fwpub.model.derivations import Derivation, Revision, Sample
from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, Location, shortened
from fwpub.model.language import _
from fwpub.model.periods import Period
from fwpub.model.records import Key
from fwpub.model.series import Series
from fwpub.pricing.windows import Sampler, WindowError
from fwpub.publication.guard.remedies import correct_command, keep_command, own_words


def open_revisions(derivation: Derivation, sampler: Sampler) -> tuple[Revision, ...]:
    """Those that no `keep` has settled."""
    kept = {each for keep in derivation.publication.kept for each in keep.revisions} if derivation.publication else ()
    return tuple(dict.fromkeys(each for each in _revisions(derivation, sampler) if each not in kept))


def _revisions(derivation: Derivation, sampler: Sampler) -> Iterator[Revision]:
    for name, value in (*derivation.values.items(), *derivation.previous.items()):
        window = derivation.period.clause.inputs[name].window if value.series else None
        series = sampler.series.get(window.series) if window else None
        if not (window and series and value.series):
            continue
        try:
            present = (
                sampler.select(window, value.counted_from).samples if series.info.kind == value.series.kind else ()
            )
        except WindowError:
            present = ()
        if not any(_facts(old) != _facts(new) for old, new in zip_longest(value.samples, present)):
            continue
        then, now = ({sample.wanted: sample for sample in samples} for samples in (value.samples, present))
        for wanted in sorted(then.keys() | now.keys()):
            old, new = then.get(wanted), now.get(wanted)
            if _facts(old) != _facts(new):
                yield Revision(window.series, wanted, value.samples[0].row.delivery, *_facts(old)[1:], *_facts(new)[1:])


def _facts(sample: Sample | None) -> tuple[Period | None, Figure | None, str | None]:
    return (sample.wanted, sample.row.figure, sample.row.status) if sample else (None, None, None)


def revision_findings(
    tariff: str, revisions: Mapping[Key, tuple[Revision, ...]], series: Mapping[str, Series]
) -> Iterator[Finding]:
    """One for each revised observation, however many periods used it."""
    users: dict[Revision, list[Key]] = {}
    for key, found in revisions.items():
        for revision in found:
            users.setdefault(revision, []).append(key)
    for revision, keys in users.items():
        source = series[revision.series]
        is_step = source.info.kind == "step"
        row = source.in_force(revision.wanted.start) if is_step else source.get(revision.wanted, revision.delivery)
        first = min(key.since for key in keys)
        command = correct_command(tariff, first, "Indexrevision", (key.price for key in keys if key.price))
        cause = _(
            "{series} for {period} is now {present}, but {tariff} was published with {published} ({prices}). "
            'The published prices stand. Confirm that with "{keep}"'
        ).format(
            series=revision.series,
            period=revision.wanted,
            present=_described(revision.present, revision.present_status),
            published=_described(revision.published, revision.published_status),
            tariff=tariff,
            prices=shortened(", ".join(f"{key.price} {key.since}" for key in keys), 120),
            keep=keep_command(tariff),
        )
        # Without the value nothing could be computed.
        recompute = _(', or recompute them with "{command}"').format(command=command) if revision.present else ""
        message = f"{cause}{recompute}. {own_words()}"
        location = (
            Location(source.file, row.line if row else 1) if source.file else Location(f"data/published/{tariff}")
        )
        yield Finding("warning", "revised-after-publication", message, location, tariff, str(revision.wanted))


def _described(figure: Figure | None, status: str | None) -> str:
    statuses = {"final": _("final"), "provisional": _("provisional"), "example": _("example")}
    return f"{figure} ({statuses[str(status)]})" if figure else _("no value")
