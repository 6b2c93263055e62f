"""The same three values, in each layout that staff keep them in."""

EXPECTED = {"2023-11": "101.5", "2023-12": "102.5", "2024-01": "103.5"}
SHEETS = {
    "down": "Monat;Gas\nNov 23;101,5\nDez 23;102,5\nJan 24;103,5\nFeb 24;\nMrz 24;-",
    "no header": "2023-11;101,5\n2023-12;102,5\n2024-01;103,5",
    "value first": "Gas;Monat\n101,5;11/2023\n102,5;12/2023\n103,5;01/2024",
    "year and month": "Jahr;Monat;Gas\n2023;November;101,5\n;Dezember;102,5\n;Durchschnitt;102\n2024;Januar;103,5",
    "month and year": "Monat;Jahr;Gas\n11;2023;101,5\n12;2023;102,5\n1;2024;103,5",
    "years as headings": "Monat;Gas\n2023\nNov;101,5\nDez;102,5\n2024\nJan;103,5",
    "side by side": "Stand;15.02.2024\n\nMonat;Lohn;Gas;Notiz\n"
    "2023-11;2050;101,5\n2023-12;2060;102,5;neu\n2024-01;2070;103,5",
    "numbered": "Nr.;Monat;Gas\n1;2023-11;101,5\n2;2023-12;102,5\n3;2024-01;103,5\n;Summe;307,5\nQuelle: Amt",
    "indented": ";;Indizes\n;;Monat;Gas\n;;2023-11;101,5\n;;2023-12;102,5\n;;2024-01;103,5",
    "own dates": "Monat;Lohn;;Monat;Gas\n2022-01;1,5;;2023-11;101,5\n2022-02;2,5;;2023-12;102,5\n;;;2024-01;103,5",
    "own dates and names": "Lohn;;;Gas\nMonat;Wert;;Monat;Wert\n"
    "2022-01;1,5;;2023-11;101,5\n;;;2023-12;102,5\n;;;2024-01;103,5",
    "long": "Reihe;Monat;Wert\nGas;2023-11;101,5\nLohn;2023-11;7\nGas;2023-12;102,5\nGas;2024-01;103,5",
    "long, name last": "Monat;Wert;Reihe\n2023-11;101,5;Gas\n2023-11;7;Lohn\n2023-12;102,5;Gas\n2024-01;103,5;Gas",
    "across": "Index;01.11.2023;01.12.2023;01.01.2024;Mittel\nLohn;2050;2060;2070;2060\nGas;101,5;102,5;103,5;102,5",
    "across, with a note": "Index;Nov 23;Dez 23;Jan 24\nLohn;1,5;2,5;3,5\nHinweis;alt;neu\nGas;101,5;102,5;103,5",
    "dates without their format": "Monat;Gas\n45231;101,5\n45261;102,5\n45292;103,5",
    "with the day of release": "Stand;Monat;Gas\n01.12.2023;01.11.2023;101,5\n;Dez 23;102,5\n01.02.2024;Jan 24;103,5",
    "with quarters": "Jahr;Quartal;Monat;Gas\n2023;Q4;Nov;101,5\n;;Dez;102,5\n2024;Q1;Jan;103,5",
    "remarks first": "Kommentar;Monat;Gas\nalt;2023-11;101,5\n;2023-12;102,5\nneu;2024-01;103,5",
    "with flags": "Monat;Wert;Status\n2023-11;101,5;e\n2023-12;102,5;e\n2024-01;103,5;p",
    "across, below a date": "Erstellt;15.02.2024\nIndex;Nov 23;Dez 23;Jan 24\nGas;101,5;102,5;103,5",
    "years by months, below a date": "Erstellt;15.02.2024\nJahr;Jan;Nov;Dez\n2023;;101,5;102,5\n2024;103,5",
    "partly dates": "Monat;Gas\n2023-11;101,5\n01.12.2023;102,5\nJan 24;103,5",
    "across, bare": "2023-11;2023-12;2024-01\n101,5;102,5;103,5",
    "years by months": "Gas\nJahr;Jan;Nov;Dez;Ø\n2023;;101,5;102,5;102\n2024;103,5;;;103,5",
    "numbered months": "Jahr;1;2;3;4;5;6;7;8;9;10;11;12\n2023;;;;;;;;;;;101,5;102,5\n2024;103,5",
    "months by years": ";2023;2024\nJanuar;;103,5\nNovember;101,5\nDezember;102,5\nJahresmittel;102;103,5",
    "one below the other": "Lohn\nMonat;Wert\n2023-11;7\n\n"
    "Gas\nMonat;Wert\n2023-11;101,5\n2023-12;102,5\n2024-01;103,5",
    "a block for each year": "Gas 2023\nMonat;Wert\nNov;101,5\nDez;102,5\n\nGas 2024\nMonat;Wert\nJan;103,5",
    "with the unit": "Monat;Gas (2020=100)\n2023-11;101,5\n2023-12;102,5\n2024-01;103,5",
    "slashes": "Date,Gas\n11/1/2023,101.5\n12/1/2023,102.5\n1/1/2024,103.5",
    "repeated header": "Monat;Gas\n2023-11;101,5\n2023-12;102,5\nMonat;Gas\n2024-01;103,5",
}
