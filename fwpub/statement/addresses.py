"""The site's paths, from its root. Bills and letters cite them, so they never move."""

from datetime import date
from typing import NamedTuple

HOME = ""
TARIFFS = "tarife/"
INDICES = "indizes/"
CALCULATOR = "rechner/"
DISCLOSURES = "pflichtangaben/"
PRIMER = "preisformel/"
PRICES_JSON = "preise.json"
PRICES_SCHEMA = "preise.schema.json"
FEED = "feed.xml"
EMBED_SCRIPT = "einbetten.js"
CURRENT_SCHEMA = "aktuell.schema.json"


class Links(NamedTuple):
    """The addresses that belong to one day of a tariff."""

    page: str
    pdf: str
    workbook: str
    tariff: str
    history: str
    history_csv: str
    calculator: str


def links(tariff_id: str, day: date) -> Links:
    of_the_day = dated(tariff_id, day), pdf(tariff_id, day), workbook(tariff_id, day)
    return Links(*of_the_day, tariff(tariff_id), history(tariff_id), history_csv(tariff_id), calculator(tariff_id))


def tariff(tariff_id: str) -> str:
    return f"{TARIFFS}{tariff_id}/"


def dated(tariff_id: str, day: date) -> str:
    return f"{TARIFFS}{tariff_id}/{day.isoformat()}/"


def pdf(tariff_id: str, day: date) -> str:
    return dated(tariff_id, day) + "preisblatt.pdf"


def workbook(tariff_id: str, day: date) -> str:
    return dated(tariff_id, day) + "berechnung.xlsx"


def history(tariff_id: str) -> str:
    return tariff(tariff_id) + "verlauf/"


def history_csv(tariff_id: str) -> str:
    return history(tariff_id) + "preise.csv"


def history_excel(tariff_id: str) -> str:
    return history(tariff_id) + "preise-excel.csv"


def current_prices(tariff_id: str) -> str:
    return tariff(tariff_id) + "aktuell.json"


def embedded(tariff_id: str) -> str:
    return tariff(tariff_id) + "einbetten/"


def calculator(tariff_id: str) -> str:
    """The calculator with this tariff chosen."""
    return f"{CALCULATOR}#tarif={tariff_id}"


def calculator_data(tariff_id: str) -> str:
    return tariff(tariff_id) + "rechner.json"


def outlook(tariff_id: str) -> str:
    return tariff(tariff_id) + "ausblick/"


def trial_data(tariff_id: str) -> str:
    return tariff(tariff_id) + "ausprobieren.json"


def series(series_id: str) -> str:
    return f"{INDICES}{series_id}/"


def series_csv(series_id: str) -> str:
    return series(series_id) + "werte.csv"


def series_excel(series_id: str) -> str:
    return series(series_id) + "werte-excel.csv"


def absolute(site_url: str | None, path: str) -> str:
    """The address to print. Without a `site_url` in mkdocs.yml only the path is known."""
    return f"{(site_url or '').rstrip('/')}/{path}"
