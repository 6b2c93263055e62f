"""What a year costs each standard case on each sheet, with the facts of the tariff's network."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple, TypeVar

from fwpub.model.figures import Figure
from fwpub.model.findings import Finding, stop_on_errors
from fwpub.model.language import _
from fwpub.model.sheets import Sheet
from fwpub.model.utility import Network, StandardCase
from fwpub.pricing.absence import MISSING_DATA
from fwpub.project import Project
from fwpub.statement.sections.standard_cases import standard_cases
from fwpub.statement.words import german

T = TypeVar("T")


class Facts(NamedTuple):
    """Each yearly one is the newest that is not later than the sheet, and comes with its year."""

    id: str
    name: str
    primary_energy_factor: Figure | None
    renewable_share: Figure | None
    losses: Figure | None  # per cent of what was fed in
    losses_year: int | None
    energy_mix: Mapping[str, Figure] | None
    energy_mix_year: int | None
    chp_share: Figure | None
    chp_share_year: int | None
    emission_factor: Figure | None
    emission_factor_year: int | None

    @property
    def mix_text(self) -> str:
        return "; ".join(f"{fuel} {german.figure(share)} %" for fuel, share in (self.energy_mix or {}).items())


class CaseRow(NamedTuple):
    tariff: str
    tariff_name: str
    since: date
    until: date | None
    name: str
    kw: Figure
    kwh: Figure
    net: Figure
    gross: Figure
    ct_per_kwh: Figure | None  # gross
    remark: str  # German: what the figure rests on
    network: Facts | None


def case_rows(
    project: Project, tariff_id: str, since: date | None, customers: Sequence[StandardCase], allow_pending: bool
) -> tuple[list[CaseRow], list[Finding]]:
    """On today's sheet, or on each from `since` on, with those published ahead. Raises DataError."""
    timeline = project.timeline(project.require_tariff(tariff_id).id)
    stop_on_errors(timeline.findings)
    timeline = timeline.as_published(only_recorded=False)
    first, last = since or project.today, date.max if since else project.today
    sheets = [each for each in timeline.sheets() if each.since <= last and first <= (each.until or date.max)]
    obstacles = [finding for sheet in sheets for each in sheet.awaited for finding in each.pending.findings]
    stop_on_errors(each for each in obstacles if not (allow_pending and each.code == MISSING_DATA))
    findings = [Finding("warning", each.code, each.message, each.location) for each in obstacles]
    findings += project.holdback.warnings(timeline, first, project.today)
    rows = []
    for sheet in sheets:
        for customer in customers:
            found = standard_cases(timeline, sheet, project.today, [customer])
            if not found:
                findings += _no_figure(sheet, customer)
            for case in found:
                remark = ", ".join(case.marks) + ". " * bool(case.marks and case.assumed) + case.assumed
                head = (tariff_id, sheet.terms.name, sheet.since, sheet.until, customer.name)
                amounts = (customer.kw, Figure.of(str(customer.kwh)), case.bill.net, case.bill.gross)
                rows.append(CaseRow(*head, *amounts, case.bill.ct_per_kwh, remark, _facts(project, sheet)))
    return rows, findings


def _no_figure(sheet: Sheet, customer: StandardCase) -> Iterator[Finding]:
    if not (sheet.awaited or (customer.is_home and sheet.terms.audience == "business")):
        message = _('{tariff} has no figure for {kw} kW and {kwh} kWh. "fwpub cost" says why, unless it sells no heat.')
        text = message.format(tariff=sheet.tariff.id, kw=customer.kw, kwh=customer.kwh)
        yield Finding("note", "case-unpriced", text, sheet.tariff.location)


def _facts(project: Project, sheet: Sheet) -> Facts | None:
    networks, year = project.utility.networks, sheet.since.year
    only: Network | None = next(iter(networks.values())) if len(networks) == 1 else None
    if (network := networks.get(sheet.terms.network or "", only)) is None:
        return None
    losses, losses_year = _newest(network.losses, year)
    return Facts(
        network.id,
        network.name,
        network.primary_energy_factor,
        network.renewable_share,
        losses.share if losses else None,
        losses_year,
        *_newest(network.energy_mix, year),
        *_newest(network.chp_share, year),
        *_newest(network.emission_factor, year),
    )


def _newest(by_year: Mapping[int, T], last: int) -> tuple[T | None, int | None]:
    year = max((each for each in by_year if each <= last), default=None)
    return (by_year[year] if year else None), year
