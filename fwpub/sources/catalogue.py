"""The series that heat price clauses commonly use, and the few values that a statute or a levy has fixed."""

import re
from typing import NamedTuple

from fwpub.model.series import DESTATIS_LICENCE, Calendar, Kind
from fwpub.sources.candidates import folded

_DESTATIS = "Statistisches Bundesamt (Destatis)"


class CatalogueEntry(NamedTuple):
    id: str
    name: str
    unit: str
    table: str  # of GENESIS-Online; empty for a series from elsewhere
    variable: str | None = None
    code: str | None = None
    column: str | None = None
    kind: Kind = "monthly"
    confirmed: bool = False  # table and code were seen in a real download, or the values come with the entry
    short_name: str = ""
    further_columns: tuple[str, ...] = ()
    publisher: str = _DESTATIS
    url: str = ""
    calendar: Calendar | None = None
    republish: bool = True
    steps: tuple[str, ...] = ()  # rows of from, until and value

    @property
    def source(self) -> dict[str, str]:
        """The `source` of the series' YAML file, with each value as it is written there."""
        genesis = f"https://www-genesis.destatis.de/datenbank/online/statistic/{self.table[:5]}/table/{self.table}"
        source = {
            "publisher": self.publisher,
            "url": self.url or genesis,
            "table": self.table,
            "variable": self.variable,
            "code": self.code,
            "column": f"[{self.column}, {', '.join(self.further_columns)}]" if self.further_columns else self.column,
            **(DESTATIS_LICENCE if self.table else {}),
        }
        return {key: text for key, text in source.items() if text}


def _good(series_id: str, name: str, digits: str, table: str = "61241-0004") -> CatalogueEntry:
    variable = "GP19N1" if len(digits) == 9 else f"GP19M{len(digits)}"
    return CatalogueEntry(series_id, name, "2021=100", table, variable, f"GP19-{digits}")


def _wages(series_id: str, name: str, table: str, *region: str, code: str = "WZ08-D") -> CatalogueEntry:
    """Of the four measures in a wage table, the one that most contracts mean."""
    entry = CatalogueEntry(series_id, name, "2020=100", table, "WZ08C7", code, "Monatsverdienste")
    return entry._replace(further_columns=("ohne Sonderzahl", *region))


def _yearly(entry: CatalogueEntry, table: str) -> CatalogueEntry:
    name = f"{entry.name}, Jahreswerte"
    return entry._replace(id=f"{entry.id}-jahr", name=name, table=table, kind="yearly", short_name="")


def _traded(series_id: str, name: str, unit: str, calendar: Calendar, page: str, code: str) -> CatalogueEntry:
    column = "Auction Price" if calendar == "irregular" else "Abrechnungspreis"
    return CatalogueEntry(series_id, name, unit, "", None, code, column, "daily")._replace(
        publisher="European Energy Exchange (EEX)",
        url=f"https://www.eex.com/de/marktdaten/{page}",
        calendar=calendar,
        republish=False,
    )


def _steps(series_id: str, name: str, unit: str, source: tuple[str, str, str], *steps: str) -> CatalogueEntry:
    publisher, url, code = source
    entry = CatalogueEntry(series_id, name, unit, "", code=code, kind="step", confirmed=bool(steps))
    return entry._replace(publisher=publisher, url=url, steps=steps)


_PRODUCER_PRICES = (
    CatalogueEntry(
        "investitionsgueter", "Erzeugerpreise für Investitionsgüter", "2021=100", "61241-0004", "GP19N2", "GP-X008"
    ),
    _good("erdgas-handel", "Erzeugerpreise für Erdgas an Handel und Gewerbe", "352222"),
    _good("erdgas-industrie", "Erzeugerpreise für Erdgas an die Industrie", "352223"),
    _good("erdgas-kraftwerke", "Erzeugerpreise für Erdgas an Kraftwerke", "352224"),
    _good("erdgas-wiederverkaeufer", "Erzeugerpreise für Erdgas an Wiederverkäufer", "352227100"),
    _good("erdgas-boersennotierung", "Erzeugerpreise für Erdgas, Börsennotierung", "352228"),
    _good("strom", "Erzeugerpreise für Strom", "3511"),
    _good("strom-haushalte", "Erzeugerpreise für Strom an Haushalte", "351112"),
    _good("strom-gewerbe", "Erzeugerpreise für Strom an gewerbliche Anlagen", "351113"),
    _good("strom-niederspannung", "Erzeugerpreise für Strom an Sondervertragskunden in Niederspannung", "351114"),
    _good("strom-hochspannung", "Erzeugerpreise für Strom an Sondervertragskunden in Hochspannung", "351115"),
    _good("fernwaerme-erzeugerpreise", "Erzeugerpreise für Fernwärme", "353"),
    _good("hackschnitzel", "Erzeugerpreise für Holz in Plättchen oder Schnitzeln, ohne Waldhackschnitzel", "161025"),
    _good("pellets", "Erzeugerpreise für Pellets und Briketts aus Holz", "162915"),
    _good("heizoel-index", "Erzeugerpreise für leichtes Heizöl", "192026007"),
)
_EARNINGS = "Tarifverdienste in der Energieversorgung"
_ENERGY_WAGES = _wages("tarifverdienste", _EARNINGS, "62231-0001")._replace(short_name="Lohn")
_UTILITY_WAGES = _wages(
    "tarifverdienste-energie-wasser",
    "Tarifverdienste in der Energie- und Wasserversorgung",
    "62231-0001",
    code="WZ08-D-06",
)
_YEARLY = (
    *(_yearly(entry, "61241-0003") for entry in _PRODUCER_PRICES),
    *(_yearly(entry, "62221-0001") for entry in (_ENERGY_WAGES, _UTILITY_WAGES)),
)
_LEVIES = ("Trading Hub Europe", "https://www.tradinghub.eu/de-de/Ver%C3%B6ffentlichungen/Preise/Entgelte-und-Umlagen")
_BEHG = ("Bundesrecht (Brennstoffemissionshandelsgesetz)", "https://www.gesetze-im-internet.de/behg/__10.html")
_WAGE_TABLE = (
    "Vereinigung der kommunalen Arbeitgeberverbände",
    "https://vka.de/tarifvertraege",
    "TV-V, Entgelttabelle",
)

CATALOGUE = (
    CatalogueEntry("waermepreisindex", "Wärmepreisindex", "2020=100", "61111-0006", "CC13B1", "CC13-77"),
    CatalogueEntry(
        "verbraucherpreisindex", "Verbraucherpreisindex", "2020=100", "61111-0002", confirmed=True, short_name="VPI"
    ),
    CatalogueEntry(
        "fernwaerme", "Verbraucherpreise für Fernwärme", "2020=100", "61111-0004", code="CC13-0455", confirmed=True
    ),
    *_PRODUCER_PRICES,
    CatalogueEntry(
        "heizoel-rheinschiene",
        "Leichtes Heizöl, Rheinschiene",
        "EUR/hl",
        "61241-0101",
        "BEORT1",
        "RHEINSCHIENE",
        "LIEFERUNGOEL02",
    ),
    CatalogueEntry(
        "holzprodukte",
        "Erzeugerpreise für Holzprodukte zur Energieerzeugung",
        "2015=100",
        "61231-0002",
        code="Holzprodukte zur Energieerzeugung",
    ),
    _good("steinkohle", "Einfuhrpreise für Steinkohle", "051", "61411-0004"),
    _ENERGY_WAGES,
    _ENERGY_WAGES._replace(
        id="tarifverdienste-stunde", name=f"{_EARNINGS} je Stunde", column="Stundenverdienste", short_name=""
    ),
    _wages("tarifverdienste-west", f"{_EARNINGS}, früheres Bundesgebiet", "62231-0002", "Früheres Bundesgebiet"),
    _wages("tarifverdienste-ost", f"{_EARNINGS}, neue Länder", "62231-0002", "Neue Länder"),
    _wages("tarifverdienste-quartal", f"{_EARNINGS}, Quartale", "62221-0002")._replace(kind="quarterly"),
    _UTILITY_WAGES,
    *_YEARLY,
    _steps(
        "gasspeicherumlage",
        "Gasspeicherumlage",
        "ct/kWh",
        (*_LEVIES, "Gasspeicherumlage nach § 35e EnWG"),
        "2022-10-01,2023-06-30,0.059",
        "2023-07-01,2023-12-31,0.145",
        "2024-01-01,2024-06-30,0.186",
        "2024-07-01,2024-12-31,0.250",
        "2025-01-01,2025-06-30,0.299",
        "2025-07-01,2025-12-31,0.289",
        "2026-01-01,open,0.000",
    ),
    _steps(
        "bilanzierungsumlage",
        "Bilanzierungsumlage für Gas (RLM)",
        "EUR/MWh",
        (*_LEVIES, "RLM-Bilanzierungsumlage"),
        "2021-10-01,2022-09-30,0.00",
        "2022-10-01,2023-09-30,3.90",
        "2023-10-01,2026-09-30,0.00",
    ),
    # From 2026 on the statute names no single price, and each clause decides which one it takes.
    _steps(
        "co2-preis-national",
        "Nationaler CO₂-Preis",
        "EUR/t",
        (*_BEHG, "§ 10 Abs. 2 BEHG"),
        *(f"{year}-01-01,{year}-12-31,{price}" for year, price in enumerate((25, 30, 30, 45, 55), 2021)),
    )._replace(short_name="BEHG"),
    _traded("erdgas-futures", "Börsenpreis für Erdgas", "EUR/MWh", "eex-gas", "erdgas/futures", "THE Gas Futures"),
    _traded("strom-futures", "Börsenpreis für Strom", "EUR/MWh", "eex", "strom/futures", "German Power Futures"),
    _traded("emissionsrechte", "Börsenpreis für Emissionsrechte", "EUR/t", "eex", "umweltprodukte", "EUA Spot"),
    _traded(
        "emissionsrechte-auktion",
        "Auktionspreis für Emissionsrechte",
        "EUR/t",
        "irregular",
        "umweltprodukte",
        "EUA Primary Auction",
    ),
    _steps("tariflohn-monat", "Monatsentgelt nach Tarifvertrag", "EUR/Monat", _WAGE_TABLE),
    _steps("tariflohn-stunde", "Stundenentgelt nach Tarifvertrag", "EUR/h", _WAGE_TABLE),
)
# Scripts may still name it. Its first import asks for the region.
_UNLISTED = _wages("tarifverdienste-west-ost", f"{_EARNINGS}, West oder Ost", "62231-0002")
_RENUMBERED = {"gp-x002": "GP-X008"}  # the other goods kept their digits


def look_up(name: str) -> list[CatalogueEntry]:
    """The entry with this id, name or code, or else those that have it as a part. A former code has its successor's."""
    wanted = folded(successor_of(name) or name)
    if wanted == _UNLISTED.id:
        return [_UNLISTED]
    names = {
        entry: [folded(text) for text in (entry.id, entry.name, entry.code, entry.short_name) if text]
        for entry in CATALOGUE
    }
    whole = [entry for entry, texts in names.items() if wanted in texts]
    found = whole or [entry for entry, texts in names.items() if wanted and any(wanted in text for text in texts)]
    return [entry for entry in found if entry not in _YEARLY] or found


def successor_of(code: str) -> str | None:
    """The present code, for one that the producer prices had up to the base year 2015."""
    present = _RENUMBERED.get(folded(code)) or re.sub("^gp09-?", "GP19-", folded(code))
    return present if any(entry.code == present for entry in CATALOGUE) else None
