"""A second person approves in the browser. The working price is a tenth of the index two months before."""

import re

from pypdf import PdfReader

from tests.workflows.conftest import UTILITY


def code_from_sheet(hub, **inputs):
    run = hub.run("publish", **inputs)
    assert run.ok, run.log
    text = PdfReader(run.artifact("freigabeblatt")).pages[0].extract_text()
    return re.search(r"Freigabecode (\w{4}-\w{4})", text)[1]


def test_the_night_waits_and_only_a_second_person_approves(hub):
    hub.user = "chefin"  # turning approval on supplies no value
    hub.commit({"data/utility.yaml": UTILITY + "approval: true\n"})
    code = code_from_sheet(hub)
    assert hub.run("publish", code=code).ok
    assert hub.state["started"] == ["deploy.yml"]

    # The workflow that imports an upload commits it, and the upload still counts as the clerk's.
    hub.user, hub.today = "kollege", "2027-04-01"
    hub.open_pull_request({"inbox/x.csv": "period,value\n2026-12,101\n2027-01,101\n2027-02,102\n"})
    assert "12,14" in hub.page("tarife/stadt", hub.check().artifact("vorschau"))
    hub.merge()
    hub.deploy(remind=True)
    assert "wird ermittelt" in hub.page("tarife/stadt").lower()
    assert "| stadt | AP | 01.04.2027 | 10,00 | 10,20 | ct/kWh | 11,90 | 12,14 |" in hub.reminder
    code = code_from_sheet(hub, through="01.04.2027")
    refused = hub.run("publish", through="01.04.2027", code=code)
    assert (refused.ok, "eine andere Person" in refused.summary) == (False, True)
    hub.user = "clerk"  # who supplied January's value, and none of April's
    assert hub.run("publish", through="01.04.2027", code=code).ok
    assert '"approved_by": "clerk"' in hub.read(hub.files("data/published")[-1])

    hub.today = "2027-04-10"
    branch = hub.open_pull_request({"data/series/x.csv": hub.read("data/series/x.csv").replace("102", "103")})
    form = {"branch": branch, "tariff": "stadt", "since": "01.04.2027", "reason": "Tippfehler"}
    assert not hub.run("correct", **form).ok
    hub.user = "chefin"
    assert hub.run("correct", **form).ok
    assert "| 10,20 | 10,30 |" in hub.pull_request["comments"][-1]
