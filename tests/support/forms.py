"""A clerk at a form: types only into cells that are unlocked, and finds them by their headings."""

import openpyxl


def heading(cell):
    return str(cell.value or "").removesuffix(" *")


class Clerk:
    def __init__(self, path):
        self.path, self.book, self.used = path, openpyxl.load_workbook(path), set()

    def _table(self, name):
        rows = list(self.book[name].iter_rows())
        top = next(index for index, row in enumerate(rows) if all(cell.value for cell in row))
        return [heading(cell) for cell in rows[top]], rows[top + 1 :]

    def lines(self, name):
        """What is written on a sheet, without its empty rows and cells."""
        headings, rows = self._table(name)
        lines = ({key: cell.value for key, cell in zip(headings, row, strict=True) if cell.value} for row in rows)
        return [line for line in lines if line]

    def answer(self, name, where, entries):
        """Fills in the one prepared row that has the texts in `where`."""
        headings, rows = self._table(name)
        (row,) = [row for row in rows if all(row[headings.index(key)].value == text for key, text in where.items())]
        return self._type(headings, row, entries)

    def answer_each(self, name, entries_for):
        headings, rows = self._table(name)
        for row in (row for row in rows if row[0].value):
            self._type(headings, row, entries_for(dict(zip(headings, (cell.value for cell in row), strict=True))))
        return self

    def add(self, name, *lines):
        """Fills in empty rows."""
        headings, rows = self._table(name)
        for row, entries in zip((row for row in rows if not any(cell.value for cell in row)), lines, strict=False):
            self._type(headings, row, entries)
        assert sum(not any(cell.value for cell in row) for row in rows), "the sheet has run out of rows"
        return self

    def table(self, name, text):
        """Fills in empty rows from lines with | between the cells. The first line has the headings."""
        headings, *lines = ([cell.strip() for cell in line.split("|")] for line in text.strip().splitlines())
        return self.add(name, *(dict(zip(headings, line, strict=False)) for line in lines))

    def state(self, name, entries):
        """Fills in a sheet that has a line for each entry."""
        _headings, rows = self._table(name)
        return self._type([heading(row[0]) for row in rows], [row[1] for row in rows], entries)

    def save(self, path=None):
        self.book.save(path or self.path)
        return path or self.path

    def _type(self, headings, cells, entries):
        for key, value in entries.items():
            if value not in ("", None):
                cell = cells[headings.index(key)]
                assert not cell.protection.locked, (key, cell.coordinate)
                cell.value = value
                if isinstance(value, str):
                    cell.data_type = "s"  # the cell's format is text, so a spreadsheet takes no = for a formula
        return self


def west(clerk):
    """The clause of the example's tariff west, as its price sheet spells it."""
    general = {"Name": "Fernwärme West", "Kennung": "west", "Gültig ab": "01.10.2009", "Netz": "Weststadt"}
    clerk.state("Tarif", general | {"Mindestleistung in kW": "10"})
    clerk.table(
        "Preise",
        """
        Kürzel | Name | Einheit | Anpassung | Basispreis | Stellen | Formel
        GP | Grundpreis | €/kW/Monat | 01.04. und 01.10. | 3,26 | 3 | GP_Aktuell = GP₀ * [(0,2 * Lohn/Lohn₀) + (0,4 * INV/INV₀) + 0,4] * MF_GP
        AP | Arbeitspreis | €/MWh | 1. April, 1. Oktober | 54,34 | 2 | AP = AP0 × [0,80 HEL/HEL0 + 0,10 INV/INV0 + 0,10] MF_AP
        VP | Verrechnungspreis | €/Monat | nie | 7,00 | 2
        """,  # noqa: E501
    )
    clerk.table(
        "Größen",
        """
        Kürzel | Reihe | Basiswert | Basisjahr | Für den | zählt von | bis | Steht für | Basis von | Basis bis
        Lohn | lohn | 111,1 | 2005 | 01.10.2009 | 1. Quartal 2009 | 2. Quartal 2009 | andere Kosten | 01/2009 | 06/2009
        INV | investitionsgueter-2005 | 101,6 | 2005 | 01.10.2009 | 2008 | | andere Kosten | 2008
        HEL | Leichtes Heizöl, Rheinschiene | 40,69 | | 01.10.2009 | März 2009 | August 2009 | Brennstoff und Markt
        MF_GP | minderung-gp
        MF_AP | minderung-ap
        """,
    )
    clerk.table(
        "Reihen",
        """
        Kennung | Name | Art | Einheit | Herausgeber | Link | Code
        lohn | Tarifverdienste | Quartalswerte | 2005=100 | Amt | https://amt.example/lohn | D
        investitionsgueter-2005 | Investitionsgüter | Jahreswerte | 2005=100 | Amt | https://amt.example/inv | 3
        minderung-gp | Minderung GP | Werte mit Gültigkeitszeitraum | Faktor | Werke | https://werke.example/mf | GP
        minderung-ap | Minderung AP | Werte mit Gültigkeitszeitraum | Faktor | Werke | https://werke.example/mf | AP
        """,
    )
    days = ("01.10.2009", "01.04.2010", "01.10.2010", "01.04.2011", "01.10.2011")
    factors = {"minderung-gp": "0,5809 0,6856 0,7904 0,8952 1,00", "minderung-ap": "0,95 0,9625 0,975 0,9875 1,00"}
    for series, values in factors.items():
        for day, value in zip(days, values.split(), strict=True):
            until = "offen" if day == days[-1] else ""
            clerk.add("Werte", {"Reihe": series, "Zeitraum": day, "Wert": value, "Gültig bis": until})
    clerk.table("Entgelte", "Name | Betrag | Betrag ist\nSperrung | 25,00 | brutto\nMahnung | nach Aufwand")
    return clerk.table(
        "Preisblätter",
        "Preis | Gültig ab | Netto\nGP | 01.10.2009 | 1,894\nAP | 1.10.2009 | 52,89\nVP | 1.10.09 | 7,00",
    )


def sued(clerk):
    """The clause of the example's tariff sued, as its price sheet spells it."""
    clerk.state("Tarif", {"Name": "Fernwärme Süd", "Kennung": "sued", "Gültig ab": "01.01.2024", "Netz": "Südstadt"})
    parts = {"EG": "0,45", "BM": "0,25", "ST": "0,10", "IG": "0,10", "ME": "0,10"}
    energy = " + ".join(rf"{share} \frac{{{name}}}{{{name}_0}}" for name, share in parts.items())
    clerk.table(
        "Preise",
        rf"""
        Kürzel | Name | Einheit | Anpassung | Basispreis | Stellen | Stufen | Formel
        AP | Arbeitspreis | ct/kWh | vierteljährlich | 8,034 | 3 | | $$AP = AP_0 \times \left( {energy} \right)$$
        GP | Grundpreis | €/kW/Jahr | jährlich | | 2 | Stufe nach kW | GP = GP₀ (0,10 + 0,20 L/L₀ + 0,70 IG/IG₀)
        MP | Messpreis | €/Jahr | jährlich | | 2 | Stufe nach kW | MP0 · (10 % + 20 % · L/L0 + 70 % · IG/IG0)
        EP | Emissionspreis | ct/kWh | jährlich | 0,565 | 3 | | EP = EP₀ x (nEP/nEP₀)
        GUP | Gasumlagenpreis | ct/kWh | vierteljährlich | | 3 | | GUP = \frac{{GSU + BU}}{{Umwandlungsfaktor}}
        """,
    )
    clerk.table(
        "Stufen",
        """
        Preis | Bis einschließlich | Basispreis | Einheit
        GP | 12,5 | 1.150,00 | €/Jahr
        GP | 250 | 92,00
        GP | 600 | 82,80
        GP | | 78,20
        MP | 100 | 131,76
        MP | 350 | 329,40
        MP | 600 | 878,39
        MP | | 1317,58
        """,
    )
    traded = "01.01.2024 | Juli 2023 | September 2023 | 2 | | 1. und 3. Mittwoch | Quartal"
    year = "01.01.2024 | Oktober 2022 | September 2023 | 2"
    clerk.table(
        "Größen",
        f"""
        Kürzel | Reihe | Steht für | Basiswert | Basisjahr | Für den | zählt von | bis | Stellen | Neu nur zum | Nur diese Tage | Lieferung im
        EG | erdgas-boerse | Brennstoff | 53,10 | | {traded}
        BM | biomethan | Brennstoff | 100,00 | 2024
        ST | strom-boerse | andere Kosten | 138,78 | | {traded}
        IG | investitionsgueter-2015 | andere Kosten | 120,88 | 2015 | {year} | 1. Januar
        L | tarifverdienste | andere Kosten | 105,17 | 2020 | {year} | 1. Januar
        ME | waermepreisindex | Wärmemarkt | 161,57 | 2020 | {year}
        nEP | co2-obergrenze | andere Kosten | 45
        GSU | gasspeicherumlage | andere Kosten
        BU_MWh | bilanzierungsumlage | andere Kosten
        """,  # noqa: E501
    )
    clerk.add("Größen", {"Kürzel": "BU", "Name": "Bilanzierungsumlage", "Eigene Formel": "BU_MWh : 10"})
    clerk.add("Feste Werte", {"Kürzel": "Umwandlungsfaktor", "Wert": "0,9866", "Name": "Von Gas zu Wärme"})
    clerk.table(
        "Reihen",
        """
        Kennung | Name | Art | Einheit | Herausgeber | Link | Code
        erdgas-boerse | Erdgas an der Börse | Tageswerte | EUR/MWh | Börse | https://boerse.example/gas | THE
        strom-boerse | Strom an der Börse | Tageswerte | EUR/MWh | Börse | https://boerse.example/strom | Base
        biomethan | Biomethan | Jahreswerte | 2024=100 | Werke | https://werke.example/testat | Testat
        investitionsgueter-2015 | Investitionsgüter | Monatswerte | 2015=100 | Amt | https://amt.example/ig | 3
        co2-obergrenze | CO₂-Preis | Werte mit Gültigkeitszeitraum | EUR/t | Bund | https://bund.example/behg | § 10
        """,
    )
    clerk.table("Entgelte", "Name | Betrag | Betrag ist\nMahnung | 15,00 | netto\nWiederanschluss | 2400,00 | netto")
    return clerk.table(
        "Preisblätter",
        """
        Preis | Stufe | Gültig ab | Netto | Brutto
        AP | | 01.01.2024 | 8,034 | 8,596
        GUP | | 01.01.2024 | 0,189
        Grundpreis | 2 | 01.01.2024 | 92,00
        Wiederanschluss | | 01.01.2024 | 2400,00 | 2865,00
        """,
    )
