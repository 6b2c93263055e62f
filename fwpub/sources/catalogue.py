"""The series of the Federal Statistical Office that heat price clauses commonly use. It holds no values."""

from typing import NamedTuple

from fwpub.model.series import DESTATIS_LICENCE, Kind
from fwpub.sources.candidates import folded


class CatalogueEntry(NamedTuple):
    id: str
    name: str
    unit: str
    table: str
    variable: str | None = None
    code: str | None = None
    column: str | None = None
    kind: Kind = "monthly"
    confirmed: bool = False  # table and code were seen in a real download
    short_name: str = ""

    @property
    def source(self) -> dict[str, str]:
        """The `source` of the series' YAML file."""
        source = {
            "publisher": "Statistisches Bundesamt (Destatis)",
            "url": f"https://www-genesis.destatis.de/datenbank/online/statistic/{self.table[:5]}/table/{self.table}",
            "table": self.table,
            "variable": self.variable,
            "code": self.code,
            "column": self.column,
            **DESTATIS_LICENCE,
        }
        return {key: text for key, text in source.items() if text}


_GAS = ("2021=100", "61241-0004", "GP19M6")
_WAGES = "Tarifverdienste in der Energieversorgung"
CATALOGUE = (
    CatalogueEntry("waermepreisindex", "Wärmepreisindex", "2020=100", "61111-0006", "CC13B1", "CC13-77"),
    CatalogueEntry(
        "verbraucherpreisindex", "Verbraucherpreisindex", "2020=100", "61111-0002", confirmed=True, short_name="VPI"
    ),
    CatalogueEntry(
        "fernwaerme", "Verbraucherpreise für Fernwärme", "2020=100", "61111-0004", code="CC13-0455", confirmed=True
    ),
    CatalogueEntry(
        "investitionsgueter", "Erzeugerpreise für Investitionsgüter", "2021=100", "61241-0004", "GP19N2", "GP-X008"
    ),
    CatalogueEntry("erdgas-handel", "Erzeugerpreise für Erdgas an Handel und Gewerbe", *_GAS, "GP19-352222"),
    CatalogueEntry("erdgas-industrie", "Erzeugerpreise für Erdgas an die Industrie", *_GAS, "GP19-352223"),
    CatalogueEntry("tarifverdienste", _WAGES, "2020=100", "62231-0001", code="WZ08-D", short_name="Lohn"),
    CatalogueEntry("tarifverdienste-west-ost", f"{_WAGES}, West oder Ost", "2020=100", "62231-0002", code="WZ08-D"),
    CatalogueEntry(
        "tarifverdienste-quartal", f"{_WAGES}, Quartale", "2020=100", "62221-0002", code="WZ08-D", kind="quarterly"
    ),
    CatalogueEntry(
        "heizoel-rheinschiene",
        "Leichtes Heizöl, Rheinschiene",
        "EUR/hl",
        "61241-0101",
        "BEORT1",
        "RHEINSCHIENE",
        "LIEFERUNGOEL02",
    ),
)


def look_up(name: str) -> list[CatalogueEntry]:
    """The entry with this id, name or code, or else those that have it as a part."""
    wanted = folded(name)
    names = {
        entry: [folded(text) for text in (entry.id, entry.name, entry.code, entry.short_name) if text]
        for entry in CATALOGUE
    }
    whole = [entry for entry, texts in names.items() if wanted in texts]
    return whole or [entry for entry, texts in names.items() if wanted and any(wanted in text for text in texts)]
