"""The standard cases as tables for the terminal."""

from collections.abc import Sequence

from fwpub.cli.output import Rows
from fwpub.model.language import _
from fwpub.operations.cases.rows import CaseRow


def cost_table(rows: Sequence[CaseRow]) -> Rows:
    table: Rows = [[_("Tariff"), _("From"), _("Until"), "kW", "kWh", _("Net"), _("Gross"), "ct/kWh", ""]]
    for row in rows:
        amounts = (row.kw, row.kwh, row.net, row.gross, row.ct_per_kwh)
        table.append([row.tariff, row.since, row.until, *amounts, row.remark])
    return table


def network_table(rows: Sequence[CaseRow]) -> Rows:
    """Each network once, with the facts of its last row."""
    shares = (_("Renewable %"), _("Losses %"), _("CHP %"))
    table: Rows = [[_("Network"), _("Primary energy factor"), *shares, "kg CO₂/kWh", _("Energy mix")]]
    for each in {row.network.id: row.network for row in rows if row.network}.values():
        figures = (each.primary_energy_factor, each.renewable_share, each.losses, each.chp_share, each.emission_factor)
        table.append([each.id, *figures, each.mix_text])
    return table
