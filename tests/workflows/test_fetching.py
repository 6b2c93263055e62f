"""The scheduled fetch, against the stand-in for GENESIS-Online on the loopback interface."""

import pytest

from tests.support.genesis import SOURCE, TABLE, TOKEN, StandIn
from tests.support.layouts import EXPECTED
from tests.support.servers import running


@pytest.fixture
def genesis(hub):
    with running(StandIn([TABLE])) as server:
        hub.variables["FWPUB_GENESIS_URL"] = server.url
        info = f"name: Wärme\nkind: monthly\nunit: 2020=100\n{SOURCE}\n"
        hub.commit({"data/series/w.yaml": info, "data/series/w.csv": "period,value\n2023-11,101.0\n"})
        yield server


def test_without_a_token_nothing_is_fetched(hub, genesis):
    run = hub.run("fetch")
    assert run.ok
    assert "FWPUB_GENESIS_TOKEN" in run.summary
    assert (genesis.requests, hub.state["pulls"]) == ([], [])


def test_new_values_come_as_one_pull_request_that_spares_the_staffs_edits(hub, genesis):
    hub.secrets["FWPUB_GENESIS_TOKEN"] = TOKEN
    run = hub.run("fetch")
    assert run.ok, run.log
    period, value = list(EXPECTED.items())[-1]
    assert f"| w | {period} | – | {value.replace('.', ',')} |" in hub.pull_request["body"]
    assert TOKEN not in run.log + hub.pull_request["body"]
    assert period not in hub.read("data/series/w.csv")
    assert hub.run("fetch").ok
    hub.commit({"notiz.txt": "geprüft"}, "fwpub/indexwerte")
    assert hub.run("fetch").ok
    assert len(hub.state["pulls"]) == 1
    assert hub.read("notiz.txt", "fwpub/indexwerte") == "geprüft"
