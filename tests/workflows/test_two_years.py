"""Two years in the life of a utility whose clerk has only a browser. The price is a tenth of one index value."""

import re

from tests.workflows.conftest import SERIES, UTILITY

CURRENT = "tarife/stadt"


def excel(*rows):
    return "\r\n".join(["Monat;Wert;Status", *rows, ""]).encode("cp1252")


class Watch:
    """Holds every deployment to the one before: records only grow, and dated pages keep their figures."""

    def __init__(self, hub):
        self.hub, self.records, self.pages = hub, {}, {}

    def deploy(self, day, remind=False, changing=()):
        hub = self.hub
        hub.today = day
        hub.deploy(remind)
        records = {name: hub.read(name) for name in hub.files("data/published")}
        assert self.records.items() <= records.items()
        self.records = records
        dates = (path.name for path in (hub.site / CURRENT).glob("20*"))
        pages = {date: hub.page(f"{CURRENT}/{date}") for date in dates}
        for date, before in self.pages.items():
            assert date in changing or amounts(pages[date]) == amounts(before), date
        self.pages = pages

    def update(self, day, *rows, series="x"):
        self.hub.today = day
        self.hub.commit({f"inbox/{series}.csv": excel(*rows)})

    def shows(self, net, gross):
        return {net, gross} <= amounts(self.hub.page(CURRENT))


def amounts(text):
    return set(re.findall(r"\b[0-9]+,[0-9]{2}\b", text))


def form(hub, name, **inputs):
    run = hub.run(name, **inputs)
    assert run.ok, run.log
    return (hub.pull_request["comments"] or [hub.pull_request["body"]])[-1]


def test_two_years(hub):
    watch = Watch(hub)
    watch.deploy("2027-01-01")
    assert watch.shows("10,00", "11,90")

    # An ordinary update: reminded, uploaded, reviewed, merged, and on the site on its day.
    watch.deploy("2027-03-15", remind=True)
    assert "| stadt | AP | 01.04.2027 | wartet | x: 2027-02 |" in hub.reminder
    assert "(https://hub.example/werke/preise/actions/workflows/form.yml)" in hub.reminder
    hub.open_pull_request({"inbox/x.csv": excel("12/2026;100,5;", "01/2027;101,0;", "02/2027;102,0;")})
    assert hub.check().ok
    assert "| 01.04.2027 | 10,20 | ct/kWh | 12,14 | neu; +2,0 % gegenüber 10,00" in hub.pull_request["comments"][0]
    hub.merge()
    watch.deploy("2027-03-20", remind=True)
    assert hub.files("inbox") == ["inbox/README.md"]
    assert hub.reminder == ""
    assert "10,20" not in hub.page(CURRENT)
    watch.deploy("2027-04-01")
    assert watch.shows("10,20", "12,14")

    # A late value.
    watch.deploy("2027-07-01", remind=True)
    assert "wird ermittelt" in hub.page(CURRENT).lower()
    assert "| stadt | AP | 01.07.2027 | überfällig | x: 2027-05 |" in hub.reminder
    watch.update("2027-07-05", "03/2027;102,5;", "04/2027;103,0;", "05/2027;104,0;")
    watch.deploy("2027-07-05", changing=["2027-07-01"])
    assert watch.shows("10,40", "12,38")

    # A provisional value turns final and is higher. The utility keeps its price.
    watch.update("2027-10-01", "06/2027;104,5;", "07/2027;105,0;", "08/2027;106,0;vorläufig")
    watch.deploy("2027-10-01")
    assert watch.shows("10,60", "12,61")
    assert "vorläufig" in hub.page(CURRENT).lower()
    watch.update("2027-10-20", "08/2027;106,5;")
    watch.deploy("2027-10-20", remind=True)
    assert watch.shows("10,60", "12,61")
    assert "revised-after-publication" in hub.reminder
    assert "„Preise berichtigen oder beibehalten“" in hub.reminder
    report = form(hub, "correct", action="Preise beibehalten", tariff="stadt", reason="Es gilt der erste Wert")
    assert "revised-after-publication" not in report
    hub.merge()

    # A typing error goes out, 108 for 107, and is corrected in one pull request.
    watch.update("2028-01-01", "09/2027;106,6;", "10/2027;106,8;", "11/2027;108,0;")
    watch.deploy("2028-01-01")
    assert "Es gilt der erste Wert" in hub.page(f"{CURRENT}/2027-10-01")
    assert watch.shows("10,80", "12,85")
    hub.today = "2028-01-10"
    branch = hub.open_pull_request({"data/series/x.csv": hub.read("data/series/x.csv").replace("108.0", "107.0")})
    report = form(hub, "correct", branch=branch, tariff="stadt", since="01.01.2028", reason="Tippfehler")
    assert "| 01.01.2028 | 10,80 | 10,70 | ct/kWh | -0,9 | 12,85 | 12,73 |" in report
    hub.merge()
    watch.deploy("2028-01-10", changing=["2028-01-01"])
    assert watch.shows("10,70", "12,73")
    assert all(part in hub.page(f"{CURRENT}/2028-01-01") for part in ("10,80", "Tippfehler"))

    # A price is published ahead.
    watch.update("2028-03-20", "12/2027;108,0;", "01/2028;109,0;", "02/2028;110,0;")
    form(hub, "publish", through="01.04.2028")
    hub.merge()
    watch.deploy("2028-03-20")
    assert watch.shows("10,70", "12,73")
    assert {"11,00", "13,09"} <= amounts(watch.pages["2028-04-01"])

    # The index moves to a new base year, on which the old 100 is 80.
    hub.today = "2028-06-20"
    months = [f"{2026 + (10 + index) // 12}-{(10 + index) % 12 + 1:02}" for index in range(19)]
    values = [*(80 + index / 2 for index in range(15)), 88, 88.5, 89, 89.6]
    table = "period,value\n" + "".join(f"{month},{value:.1f}\n" for month, value in zip(months, values, strict=True))
    hub.commit({"data/series/neu.yaml": SERIES.format(year=2025), "data/series/neu.csv": table})
    report = form(hub, "rebase", old="x", new="neu", since="01.07.2028")
    assert re.search(r"stadt +AP +01.04.2028 +11,00 +11,00 +ct/kWh +0,00", report)
    hub.merge()
    assert hub.read("data/tariffs/stadt.yaml").startswith("# Der Tarif der Stadt\n")
    watch.deploy("2028-07-01")
    assert watch.shows("11,20", "13,33")

    # VAT falls in the middle of a quarter.
    hub.commit({"data/series/vat.csv": "from,until,value\n2028-08-15,open,7\n"})
    watch.deploy("2028-08-15")
    assert watch.shows("11,20", "11,98")

    watch.update("2028-10-01", "06/2028;90,0;", "07/2028;90,6;", "08/2028;91,2;", series="neu")
    watch.deploy("2028-10-01")
    assert watch.shows("11,40", "12,20")

    # A slipped decimal comma does not go out unattended.
    watch.update("2029-01-01", "09/2028;91,5;", "10/2028;91,7;", "11/2028;920;", series="neu")
    watch.deploy("2029-01-01", remind=True)
    assert "wird ermittelt" in hub.page(CURRENT).lower()
    assert "115,00" not in hub.page(CURRENT)
    assert "implausible-value" in hub.reminder
    assert "network-losses-stale" in hub.reminder
    hub.commit({"data/utility.yaml": UTILITY.replace("losses: {", "losses: {2027: {feed_in: 100, delivered: 91}, ")})
    watch.update("2029-01-02", "11/2028;92,0;", series="neu")
    watch.deploy("2029-01-02", remind=True, changing=["2029-01-01"])
    assert watch.shows("11,50", "12,31")
    assert hub.reminder == ""
    assert len(watch.pages) == 10
