"""Two tariffs on one clause file. The series m is 13 in January 2024, and rises by one each month."""

from tests.support.projects import months, series

CLAUSE, NORD, SUED = "data/clauses/k.yaml", "data/tariffs/nord.yaml", "data/tariffs/sued.yaml"
TODAY = "2024-08-15"

# P is 10 × X/10 in the north, and 20 × X/10 in the south.
FILES = series("m", "monthly", months()) | {
    CLAUSE: """\
format: 1
valid_from: 2024-01-01
min_kw: 10
constants:
  P_0: {value: 10, name: Basispreis}
prices:
  P:
    name: Preis
    unit: EUR/MWh
    adjusts: quarterly
    formula: P_0 * X/X_0
    round: 2
  G: {name: Grundpreis, unit: EUR/kW/a, adjusts: never, formula: 50, round: 2}
inputs:
  X:
    series: m
    base: 10
fees:
  mahnung: {name: Mahnung, net: 3}
""",
    NORD: "format: 1\nextends: k\nname: Nord\n",
    SUED: "format: 1\nextends: k\nname: Süd\nconstants: {P_0: 20}\nprices: {P: {billing_key: S}}\n",
}


def added(files=FILES, **texts):
    """Appends lines to the files `clause`, `nord` and `sued`."""
    paths = {"clause": CLAUSE, "nord": NORD, "sued": SUED}
    return files | {paths[name]: f"{files[paths[name]]}{text}\n" for name, text in texts.items()}
