"""The workflows where things are not as they should be, and the forms that the two years do not use."""

import io
import shutil

import docx
from openpyxl import load_workbook

from fwpub.operations.init.new_project import template_files
from tests.workflows.conftest import TARIFF

FEBRUARY = {"inbox/x.csv": "period,value\n2026-12,101\n2027-01,101\n2027-02,102\n"}
AWKWARD = "--help; $(touch gone) `id` \"' <b>fett</b> @alle"


def test_a_new_project_deploys_and_its_example_is_not_frozen(empty_hub):
    hub = empty_hub
    hub.today = ""
    hub.commit(template_files())
    hub.has_pages = False
    first = hub.run("deploy")
    assert "Settings → Pages" in first.log
    assert "nicht aktualisiert" in hub.reminder
    hub.has_pages = True
    hub.deploy(remind=True)
    assert "11,32" in hub.page("tarife/basis")  # 11.20 * (0.2 + 0.5 * 173.0 / 170 + 0.3 * 167.1 / 166)
    assert "https://werke.example/preise/" in (hub.site / "sitemap.xml").read_text(encoding="utf-8")
    assert hub.files("data/published") == []
    assert hub.reminder == ""


def test_this_repository_deploys_its_example(empty_hub, repository):
    hub = empty_hub
    hub.today = ""
    for name in ("data", "site_src", "inbox", ".github"):
        shutil.copytree(repository / name, hub.clone / name)
    hub.commit({"mkdocs.yml": (repository / "mkdocs.yml").read_bytes()})
    assert hub.deploy().results["again"] == "skipped"
    assert "52,89" in hub.page("tarife/west/2009-10-01")
    assert "wird ermittelt" not in hub.page("").lower()


def test_a_protected_main_gets_a_pull_request_and_the_site_only_what_is_recorded(hub):
    hub.protect_main()
    hub.deploy(remind=True)
    assert "wird ermittelt" in hub.page("tarife/stadt").lower()
    assert "main geschützt" in hub.reminder
    hub.today = "2027-04-01"
    hub.deploy()
    assert len(hub.state["pulls"]) == 1
    versions = {version for version, _artifact in hub.state["deployments"]}
    assert len(versions - {hub.git("rev-parse", "main", cwd=hub.remote).strip()}) == 2  # so Pages takes each turn
    hub.merge()
    hub.deploy()
    assert "11,90" in hub.page("tarife/stadt/2027-01-01")


def test_each_turn_of_the_site_is_deployed_from_a_commit_of_its_own(hub):
    hub.commit({"inbox/README.md": None})  # which takes the folder with it
    hub.deploy()
    assert hub.state["started"] == ["deploy.yml"]
    hub.today = "2027-03-31"
    assert hub.deploy().results["again"] == "skipped"
    hub.today = "2027-04-01"  # nothing can be recorded, and yet the site must stop showing the old price as current
    assert hub.deploy().results["again"] == "success"
    assert hub.read(".github/letzter-wechsel.txt") == "2027-04-01\n"


def test_a_run_that_is_overtaken_leaves_the_site_to_the_next(hub):
    hub.after_step = lambda name: name == "Website bauen" and hub.commit(FEBRUARY)
    assert hub.deploy().results["deploy"] == "skipped"
    assert (hub.files("data/published"), hub.state["pulls"]) == ([], [])


def test_an_unreadable_upload_fails_the_check_but_does_not_stop_the_day(hub):
    name = "inbox/$(touch gone) *x*.csv"
    hub.open_pull_request({name: "nichts\n"} | FEBRUARY)
    run = hub.check(is_fork=True)
    assert not run.ok
    assert r"inbox/\$(touch gone) \*x\*.csv" in run.summary
    assert hub.pull_request["comments"] == []
    hub.merge()
    hub.deploy(remind=True)
    assert "11,90" in hub.page("tarife/stadt")
    assert ("inbox/" in hub.reminder, "2027-02,102" in hub.read("data/series/x.csv")) == (True, True)
    (own,) = hub.state["issues"]
    hub.set(issues=[own, own | {"author": {"login": "fremde", "is_bot": False}}])
    hub.run("deploy", skip=["build", "schedules"])
    hub.run("deploy", skip=["build", "schedules"])
    assert [len(issue["comments"]) for issue in hub.state["issues"]] == [1, 0]  # only news, and only in its own issue


def test_a_pull_request_gets_annotations_an_audit_and_a_preview(hub):
    printed = "tariff;price;band;date;net;gross\nstadt;AP;;01.01.2027;10,00;11,09\n"
    gap = "period,value\n2026-11,100.0\n2027-01,101\n"
    hub.open_pull_request({"audit/Preisblatt 2027.csv": printed, "data/series/x.csv": gap})
    run = hub.check()
    assert run.ok, run.log
    assert "::warning file=data/series/x.csv,line=3" in run.log
    assert all(part in hub.pull_request["comments"][0] for part in ("Preisblatt 2027.csv", "11,09", "11,90"))
    assert "11,90" in hub.page("tarife/stadt", run.artifact("vorschau"))
    assert hub.files("data/published") == []


def test_form_fields_stay_text(hub):
    hub.deploy()
    refused = hub.run("correct", action="Tarif zurückziehen", tariff=AWKWARD, reason="Grund")
    assert not refused.ok
    assert "gibt es nicht" in refused.summary
    assert hub.run("correct", action="Tarif zurückziehen", tariff="stadt", reason=AWKWARD).ok
    hub.merge()
    hub.deploy()
    assert AWKWARD in hub.page("tarife/stadt")
    assert not list(hub.folder.rglob("gone"))


def test_a_form_that_may_not_open_a_pull_request_says_how_to(hub):
    hub.set(may_open_pull_requests=False)
    run = hub.run("add", index="Wärmepreisindex")
    assert not run.ok
    assert "https://hub.example/werke/preise/compare/main...fwpub/reihe-1" in run.summary
    assert "CC13-77" in hub.read("data/series/waermepreisindex.yaml", "fwpub/reihe-1")


def test_each_download(hub):
    def fetched(file, document, **inputs):
        run = hub.run("download", document=document, **inputs)
        assert run.ok, run.log
        return run.artifact("dokument") / file

    hub.commit({"data/series/x.csv": "period,value\n2026-11,100\n2027-02,102\n"})
    hub.today = "2027-04-01"
    text = fetched("bekanntgabe.txt", "Text für die Bekanntgabe").read_text(encoding="utf-8")
    assert all(part in text for part in ("11,90", "12,14", "https://werke.example/preise/tarife/stadt/"))
    letter = docx.Document(fetched("brief.docx", "Brief an die Kunden (Word)", tariff="stadt", day="01.01.2027"))
    assert letter.tables[0].cell(1, 3).text == "11,90 (10,00)"

    hub.commit({"data/tariffs/land.yaml": TARIFF.replace("at: -2", "at: -1")})  # which lacks its values
    table = fetched("preise.csv", "Preise für die Abrechnung (CSV mit Semikolon)", day="01.04.2027")
    assert [line.split(";")[7] for line in table.read_text(encoding="utf-8").splitlines()] == ["net", "10,20"]
    assert "tariffs/land.yaml" in table.with_name("BITTE-LESEN.txt").read_text(encoding="utf-8")
    assert ",10.20," in fetched("preise.csv", "Preise für die Abrechnung (CSV mit Komma)").read_text(encoding="utf-8")
    assert load_workbook(fetched("preise.xlsx", "Preise für die Abrechnung (Excel)")).active["H3"].value == "10,20"
    cases = load_workbook(fetched("standardfaelle.xlsx", "Standardfälle für Meldungen und Gremien (Excel)")).active
    assert cases["K2"].value == 12.14


def test_the_forecast_takes_assumptions_and_returns_a_workbook(hub):
    run = hub.run("forecast", through="01.10.2027", assume=" x = +20% ;")
    book = load_workbook(io.BytesIO(run.artifact("prognose").read_bytes()))
    assert any("+20\u00a0%" in str(cell.value) for cell in book["Übersicht"]["A"])
    refused = hub.run("forecast", assume=f"{AWKWARD}=1")
    assert not refused.ok
    assert "ist keine Annahme" in refused.summary


def test_downloads_and_forecasts_count_what_still_lies_in_the_inbox(hub):
    hub.commit(FEBRUARY | {"inbox/unlesbar.csv": "nichts\n"})  # as it stays while a protected main waits
    hub.today = "2027-03-20"
    assert "12,14" in hub.run("forecast", through="01.04.2027").summary
    hub.today = "2027-04-01"
    run = hub.run("download", document="Preise für die Abrechnung (CSV mit Komma)")
    assert ",10.20," in (run.artifact("dokument") / "preise.csv").read_text(encoding="utf-8")


def test_the_schedule_starts_the_deployment_which_keeps_it_alive(hub):
    assert hub.run("daily").ok
    assert hub.state["started"] == ["deploy.yml"]
    hub.set(schedules={"daily.yml": "disabled_inactivity", "fetch.yml": "disabled_manually"})
    assert hub.run("deploy", skip=["build", "remind"]).ok
    assert hub.state["schedules"] == {"daily.yml": "active", "fetch.yml": "disabled_manually"}
