"""A clerk gets a workbook from a workflow, and the upload reaches main."""

from fwpub.operations.init.new_project import template_files
from tests.support.forms import Clerk


def test_a_first_tariff_goes_live_from_the_browser(empty_hub):
    hub = empty_hub
    hub.commit(template_files())
    assert [path.name for path in hub.run("form").artifact("formular").iterdir()] == ["werte.xlsx"]
    clerk = Clerk(hub.run("form", kind="Neuer Tarif").artifact("formular") / "neuer-tarif.xlsx")
    clerk.state("Tarif", {"Name": "Mitte", "Gültig ab": "01.01.2027", "Netz": "Talnetz"})
    clerk.table(
        "Preise", "Kürzel | Name | Einheit | Anpassung | Basispreis | Stellen\nAP | Wärme | ct/kWh | nie | 10 | 2"
    )
    details = {"Name des Versorgers": "Talwerke", "Impressum": "https://tal.example/impressum", "Echtbetrieb": "ja"}
    hub.open_pull_request({"inbox/mitte.xlsx": clerk.state("Unternehmen", details).save().read_bytes()})
    run = hub.check()
    assert run.ok, run.log
    report = hub.pull_request["comments"][-1]
    assert [report.count(f"/{page}.md") for page in ("impressum", "datenschutz")] == [0, 1]
    assert report.count("`primary-energy-factor-missing`") == 1
    assert "AP = 10, in ct/kWh netto" in report
    hub.merge()
    hub.deploy()
    assert hub.files("data/tariffs") == ["data/tariffs/mitte.yaml"]
    assert hub.files("inbox") == ["inbox/README.md"]
    assert hub.read("mkdocs.yml").startswith("site_name: Talwerke\n")
    assert "site_src/impressum.md" not in hub.files("site_src")
    assert hub.files("data/published")
