"""The sheets of the form, with the help for each column."""

from fwpub.model.units import BILLING_UNITS
from fwpub.operations.forms.layout import YES_NO, Column, Sheet, columns_of
from fwpub.operations.forms.update.amounts import NET_OR_GROSS, VAT_KINDS
from fwpub.statement.words import german
from fwpub.statement.words.clause_text import SERIES_KINDS

UNITS = [german.unit(unit) for unit in BILLING_UNITS if unit.per or unit.time]
RHYTHMS = {"jährlich": "yearly", "vierteljährlich": "quarterly", "monatlich": "monthly", "nie": "never"}
_NOTE = "Ein Satz für Ihre Kunden."
_BILLING_KEY = "Wie Ihr Abrechnungssystem den Preis nennt."


class General:
    name = Column("Name", "Wie Kunden ihn lesen, etwa Fernwärme Mitte.", required=True)
    since = Column(
        "Gültig ab", "Ab diesem Tag zeigt die Website jeden Preis, und ab da braucht sie alle Werte.", required=True
    )
    id = Column("Kennung", "Wird Teil der Adresse und bleibt für immer, etwa mitte. Leer: aus dem Namen gebildet.")
    network = Column("Netz", "Wählen Sie ein Netz, oder schreiben Sie den Namen eines neuen.", usual=True)
    until = Column("Gültig bis", "Nur wenn das Ende feststeht.")
    audience = Column(
        "Kunden",
        "Verbraucher sehen Bruttopreise zuerst, Industriekunden Nettopreise. Leer: Verbraucher.",
        choices={"Verbraucher": "consumers", "Industrie": "business"},
    )
    listing = Column(
        "Sichtbar",
        "Ein interner Tarif wird berechnet und exportiert, steht aber nicht auf der Website. Leer: öffentlich.",
        choices={"öffentlich": "public", "nur für Bestandskunden": "closed", "intern": "internal"},
    )
    min_kw = Column("Mindestleistung in kW", "So viel wird mindestens berechnet.")
    kw_step = Column("Leistung aufrunden auf kW", "1, wenn jedes angefangene Kilowatt zählt.")
    min_kwh = Column("Mindestabnahme in kWh", "So viel wird im Jahr mindestens berechnet.")
    min_hours = Column("Mindestabnahme in Stunden", "Berechnet wird im Jahr mindestens die Leistung mal diese Stunden.")
    kwh_per_tonne = Column("kWh je Tonne Dampf", "Nur für Preise in €/t.")
    prorate = Column("Jahrespreise anteilig nach", "Leer: nach Tagen.", choices={"Tagen": "days", "Monaten": "months"})
    note = Column("Hinweis", _NOTE)
    unsaid = Column(
        "Weitere Regeln im Vertrag", "Was hier keinen Platz hat (siehe Blatt „Start“). Der Bericht erinnert daran."
    )
    replaces = Column(
        "Vorhandenen Tarif ersetzen",
        "„ja“, um einen Tarif zu verbessern, der noch nicht veröffentlicht ist. Seine Datei wird ganz neu geschrieben.",
        choices=YES_NO,
    )


class Charge:
    symbol = Column("Kürzel", "Wie in der Formel, etwa AP.", width=9, required=True)
    name = Column("Name", "Etwa Arbeitspreis.", width=20, required=True)
    unit = Column("Einheit", "Wählen Sie aus der Liste.", width=13, required=True)
    adjusts = Column("Anpassung", "Aus der Liste, oder Tage wie „1. April, 1. Oktober“.", width=18, required=True)
    base = Column("Basispreis", "AP₀ aus dem Vertrag, oder der feste Preis. Bei Stufen leer.", width=11, usual=True)
    formula = Column(
        "Formel",
        "Aus dem Vertrag kopieren, etwa AP = AP₀ × (0,4 + 0,6 G/G₀). Brüche mit /. Leer bei einem festen Preis. "
        "Der vorige Preis heißt prev(AP); Grenzen schreiben Sie als min(a; b) und max(a; b).",
        width=66,
        usual=True,
    )
    places = Column("Stellen", "Auf so viele Nachkommastellen wird der Preis gerundet.", width=10, required=True)
    mode = Column(
        "Stufen",
        "Nur mit Zeilen im Blatt „Stufen“. Stufe: Ein Satz gilt für die ganze Menge. Zone: jeder für seinen Teil. "
        "Auswahl: etwa nach Zählergröße.",
        width=16,
        choices={
            "Stufe nach kW": ("tier", None),
            "Zone nach kW": ("zone", None),
            "Stufe nach kWh": ("tier", "kwh"),
            "Zone nach kWh": ("zone", "kwh"),
            "Auswahl": ("choice", None),
        },
    )
    initial = Column("Startpreis", "Nur wenn bis zur ersten Anpassung ein fester Preis gilt.", width=11)
    basis = Column("Beträge sind", "Leer: netto.", width=12, choices=NET_OR_GROSS)
    vat = Column("Umsatzsteuer", "Leer: wie Wärme.", choices=VAT_KINDS)
    gross_places = Column("Stellen brutto", "Nur wenn der Bruttopreis andere hat als der Nettopreis.")
    billed = Column(
        "Wird berechnet", "„nein“ für eine Zwischensumme oder einen Faktor. Leer: ja.", width=15, choices=YES_NO
    )
    billing_key = Column("Schlüssel", _BILLING_KEY)
    note = Column("Hinweis", _NOTE, width=30)


class Step:
    price = Column("Preis", "Das Kürzel aus dem Blatt „Preise“.", width=10, required=True)
    up_to = Column(
        "Bis einschließlich", "In kW oder kWh. Bei der letzten Stufe und bei einer Auswahl leer.", width=18, usual=True
    )
    base = Column(
        "Basispreis", "GP₀ dieser Stufe, oder ihr fester Preis. Leer nur bei einem Preis ohne Formel.", usual=True
    )
    unit = Column("Einheit", "Nur wenn sie von der des Preises abweicht, etwa bei einer Pauschale.")
    name = Column("Name", "Nötig bei einer Auswahl, etwa Zähler bis 2,5 m³/h.", width=36)
    billing_key = Column("Schlüssel", _BILLING_KEY, width=18)


class Index:
    symbol = Column(
        "Kürzel",
        "Wie in der Formel, etwa G. Nutzen zwei Formeln ein Kürzel verschieden, ändern Sie eines.",
        width=9,
        required=True,
    )
    series = Column(
        "Reihe",
        "Aus der Liste, oder eine Kennung aus dem Blatt „Reihen“. Leer nur mit eigener Formel.",
        width=40,
        usual=True,
    )
    base = Column("Basiswert", "G₀ aus dem Vertrag.", width=10, usual=True)
    base_year = Column(
        "Basisjahr",
        "Bei einem Index: das Jahr, auf das sich der Basiswert bezieht, etwa 2021 für 2021=100.",
        width=10,
        usual=True,
    )
    example = Column("Für den", "Ein beliebiger Tag der Anpassung als Beispiel, etwa 01.01.2026.", width=12, usual=True)
    first = Column(
        "zählt von",
        "Der erste Monat für dieses Beispiel, etwa Oktober 2024; auch ein Quartal oder Jahr. Leer: der Wert, der am "
        "Tag der Anpassung gilt.",
        width=15,
        usual=True,
    )
    last = Column("bis", "Der letzte Monat, etwa September 2025. Leer, wenn nur ein Wert zählt.", width=15, usual=True)
    role = Column(
        "Steht für",
        "Das Gesetz verlangt ein Kosten- und ein Marktelement und den Anteil der Brennstoffe.",
        width=20,
        choices={
            "Brennstoff": "fuel",
            "andere Kosten": "cost",
            "Wärmemarkt": "market",
            "Brennstoff und Markt": ["fuel", "market"],
            "Kosten und Markt": ["cost", "market"],
        },
        usual=True,
    )
    places = Column("Stellen", "Nur wenn der Vertrag den Mittelwert rundet.", width=8)
    base_first = Column(
        "Basis von", "Der erste Monat, aus dem der Basiswert stammt. Hilft bei einer Umbasierung.", width=15
    )
    base_last = Column("Basis bis", "Der letzte Monat, aus dem der Basiswert stammt.", width=15)
    name = Column("Name", "Wofür die Größe steht, für Kunden. Leer: der Name der Reihe.", width=26)
    anchor = Column(
        "Neu nur zum", "Etwa 1. Januar, wenn der Wert das ganze Jahr bleibt, obwohl der Preis sich öfter ändert."
    )
    days = Column(
        "Nur diese Tage",
        "Bei Börsenpreisen, etwa „15.“ oder „1. Mittwoch, 3. Mittwoch“. Leer: jeder Handelstag.",
        width=24,
    )
    delivery = Column(
        "Lieferung im",
        "Bei Börsenpreisen: welches Produkt zählt, vom Tag der Anpassung aus gesehen.",
        choices={"Quartal": "quarter", "Jahr": "year", "Halbjahr (Saison)": "season", "Monat": "month"},
    )
    via = Column("Monatsmittel", "„ja“, wenn erst jeder Monat gemittelt wird und dann die Monate.", choices=YES_NO)
    known_by = Column("Bekannt bis", "Bei Umlagen: der Monatserste, bis zu dem der Wert im Beispiel bekannt sein muss.")
    carry = Column(
        "Fortschreiben", "„ja“, wenn für einen nicht veröffentlichten Wert der letzte davor gilt.", choices=YES_NO
    )
    formula = Column("Eigene Formel", "Statt einer Reihe, etwa EG + (BU − BU₀).", width=30)
    note = Column("Hinweis", _NOTE, width=30)


class Fixed:
    symbol = Column("Kürzel", "Wie in der Formel.", width=22, required=True)
    value = Column("Wert", required=True)
    name = Column("Name", "Wofür der Wert steht, für Kunden.", width=50, required=True)
    unit = Column("Einheit")


class Own:
    id = Column(
        "Kennung", "Kleinbuchstaben, Ziffern und Bindestriche, etwa gasspeicherumlage.", width=30, required=True
    )
    name = Column("Name", "Wie Kunden ihn lesen.", width=36, required=True)
    kind = Column("Art", width=30, choices={word: kind for kind, word in SERIES_KINDS.items()}, required=True)
    unit = Column("Einheit", "Etwa EUR/MWh, oder bei einem Index 2015=100.", width=12, required=True)
    publisher = Column("Herausgeber", "Wer die Werte veröffentlicht.", width=24, usual=True)
    url = Column("Link", "Die Seite, auf der genau diese Werte stehen.", width=30, usual=True)
    table = Column("Tabelle", "Bei Destatis ihre Nummer, etwa 61241-0004.", width=12)
    code = Column("Code", "Code oder Bezeichnung der Reihe bei der Quelle.", width=18)
    calendar = Column(
        "Handelstage",
        "Nur bei Tageswerten. Leer: Strombörse.",
        choices={
            "Strombörse": "eex",
            "Gasbörse": "eex-gas",
            "Montag bis Freitag": "weekdays",
            "jeder Tag": "everyday",
            "unregelmäßig": "irregular",
        },
    )
    republish = Column(
        "Einzelwerte zeigen", "„nein“, wenn die Lizenz es verbietet. Leer: ja.", width=18, choices=YES_NO
    )


class Fee:
    name = Column("Name", "Etwa Mahnung.", width=40, required=True)
    amount = Column("Betrag", "Etwa 3,50, oder ein Text wie „nach Aufwand“.", width=16, required=True)
    basis = Column("Betrag ist", "Ob der Betrag die Umsatzsteuer enthält.", width=11, choices=NET_OR_GROSS, usual=True)
    vat = Column("Umsatzsteuer", "Leer: der Regelsatz.", choices=VAT_KINDS)
    unit = Column("Einheit", "Etwa EUR/m. Leer bei einem einfachen Betrag.", width=11)
    group = Column("Gruppe", "Die Überschrift auf dem Preisblatt.", width=26)
    note = Column("Hinweis", _NOTE, width=30)


class Printed:
    price = Column("Preis", "Das Kürzel eines Preises oder der Name eines Entgelts.", width=30, required=True)
    band = Column("Stufe", "Ihre Nummer, ab 1. Leer bei einem Preis ohne Stufen.", width=8)
    since = Column("Gültig ab", "Der Tag, ab dem das Preisblatt galt.", required=True)
    net = Column("Netto", "Mit allen gedruckten Stellen.", usual=True)
    gross = Column("Brutto", "Mit allen gedruckten Stellen.", usual=True)
    adopt = Column(
        "Übernehmen",
        "„ja“: Der gedruckte Preis gilt statt der Formel, etwa weil alte Indexwerte fehlen. Leer: Er wird nur "
        "nachgerechnet. Ein Preis ohne Formel und Basispreis wird immer übernommen.",
        width=14,
        choices=YES_NO,
    )


class Publisher:
    name = Column("Name des Versorgers", "Wie er auf der Website steht.")
    imprint = Column("Impressum", "Die Adresse der Seite, mit https:// am Anfang.")
    privacy = Column("Datenschutzerklärung", "Die Adresse der Seite.")
    terms = Column("Versorgungsbedingungen", "Die Adresse der Seite oder der PDF-Datei.")
    disputes = Column("Verbraucherschlichtung", "Die Adresse der Seite, die sagt, ob Sie daran teilnehmen.")
    approval = Column(
        "Vier-Augen-Prinzip",
        "„ja“: Neue Preise erscheinen erst nach der Freigabe durch eine zweite Person.",
        choices=YES_NO,
    )
    live = Column(
        "Echtbetrieb",
        "„ja“ entfernt das Beispiel mit seinen erfundenen Werten. Von da an wird jeder Preis festgehalten, sobald er "
        "gilt. Wählen Sie es erst, wenn der Bericht stimmt.",
        choices=YES_NO,
    )


GENERAL = Sheet(
    "Tarif", "Name, Beginn und Abrechnungsregeln", columns_of(General), "Nur Angaben mit * sind nötig.", upright=True
)
PRICES = Sheet(
    "Preise",
    "Die Preise mit ihren Formeln",
    columns_of(Charge),
    "Eine Zeile je Preis. Kopieren Sie die Formel aus dem Vertrag, etwa AP = AP₀ × (0,4 + 0,6 G/G₀). AP₀ ist der "
    "Basispreis. Jedes weitere Kürzel der Formel braucht eine Zeile unter „Größen“ oder „Feste Werte“.",
)
BANDS = Sheet(
    "Stufen",
    "Stufen, Zonen und Zählergrößen",
    columns_of(Step),
    "Eine Zeile je Stufe, aufsteigend. Die letzte Stufe eines Preises braucht keine Obergrenze.",
    spare_rows=20,
)
INPUTS = Sheet(
    "Größen",
    "Die Indizes und anderen Größen der Formeln",
    columns_of(Index),
    "Welche Monate zählen, sagen Sie an einem Beispiel: Für den 01.01.2026 zählt von Oktober 2024 bis September 2025. "
    "fwpub verschiebt das für jede andere Anpassung. Die Spalten ab „Stellen“ bleiben meist leer.",
    spare_rows=16,
)
CONSTANTS = Sheet(
    "Feste Werte",
    "Zahlen, die in einer Formel ein Kürzel haben",
    columns_of(Fixed),
    "Etwa ein Umwandlungsfaktor. Basispreise und Basiswerte stehen schon unter „Preise“ und „Größen“.",
    spare_rows=8,
)
SERIES = Sheet(
    "Reihen",
    "Eigene Reihen, die nicht in der Liste stehen",
    columns_of(Own),
    "Etwa Umlagen, Börsenpreise, eigene Bezugskosten oder ein Index mit älterem Basisjahr. Ihre Werte tragen Sie unter "
    "„Werte“ ein, oder später im Formular für Werte: Es fragt nach jedem, der fehlt.",
)
FEES = Sheet(
    "Entgelte",
    "Mahnung, Sperrung, Anschluss und andere Entgelte",
    columns_of(Fee),
    "Eine Zeile je Entgelt.",
    spare_rows=30,
)
PRINTED = Sheet(
    "Preisblätter",
    "Die Preise, die Sie bisher gedruckt haben",
    columns_of(Printed),
    "fwpub rechnet jede Zahl nach und nennt jede Abweichung. So fällt ein Tippfehler in der Formel auf, bevor Kunden "
    "ihn sehen.",
    spare_rows=30,
)
PUBLISHER = Sheet(
    "Unternehmen",
    "Ihr Name, Ihre Rechtstexte und der Echtbetrieb",
    columns_of(Publisher),
    "Was leer bleibt, ändert nichts.",
    upright=True,
)
