"""`fetch` against a stand-in for GENESIS-Online on the loopback interface."""

import logging
from contextlib import ExitStack
from functools import partial

import pytest

from fwpub.cli.commands import fetch
from fwpub.model import limits
from fwpub.model.findings import DataError
from fwpub.sources.genesis.client import Genesis, Timeouts, tablefile_address
from tests.support.genesis import CUT_OFF, SILENCE, SOURCE, TABLE, TOKEN, TRICKLE, StandIn, message
from tests.support.layouts import EXPECTED, new_flat, zipped
from tests.support.servers import running


@pytest.fixture
def pauses():
    return []


@pytest.fixture
def serve(desk, monkeypatch, pauses):
    """Starts a stand-in. `fetch` talks to the one that was started last."""
    servers = ExitStack()

    def start(*replies, timeouts=10):
        server = servers.enter_context(running(StandIn(replies)))
        monkeypatch.setenv("FWPUB_GENESIS_URL", server.url)
        monkeypatch.setattr(fetch, "Genesis", partial(Genesis, timeouts=Timeouts(10, timeouts), sleep=pauses.append))
        return server

    desk.series(more=SOURCE, rows="period,value\n2023-11,101.0\n")
    monkeypatch.setenv("FWPUB_GENESIS_TOKEN", f"{TOKEN}\n")
    with servers:
        yield start


def test_the_request_and_its_result(desk, serve, caplog):
    caplog.set_level(logging.DEBUG)
    server = serve(TABLE)
    desk.series("ended", more=f"{SOURCE}\nended: 2019-12")
    desk.series("own", more="source: {code: Testat}")
    run = desk.run("fetch")
    ((path, headers, form),) = server.requests
    assert (path, headers["username"], headers["password"]) == ("/rest/2020/data/tablefile", TOKEN, "")
    assert headers["Content-Type"] == "application/x-www-form-urlencoded; charset=UTF-8"
    wanted = {"name": "61111-0006", "startyear": "2023", "format": "ffcsv", "quality": "on"}
    assert form.items() >= (wanted | {"classifyingvariable1": "CC13B1", "classifyingkey1": "CC13-77"}).items()
    assert (run.exit_code, desk.values()) == (0, EXPECTED)
    assert TOKEN not in run.stdout + run.stderr + caplog.text + str(form)


def test_a_dry_run_from_an_earlier_year(desk, serve):
    server = serve(TABLE)
    assert "2 added" in desk.run("fetch", "s", "--dry-run", "--since", "2010").stdout
    assert (server.requests[0][2]["startyear"], len(desk.values())) == ("2010", 1)


@pytest.mark.parametrize(
    "failure", [(503, b""), (429, b""), (200, b"<html>Wartung</html>"), (200, b""), message(6), CUT_OFF], ids=str
)
def test_a_passing_failure_is_tried_again_twice(desk, serve, pauses, failure):
    server = serve(failure)
    assert desk.run("fetch", "--json").codes == ["genesis-unavailable"]
    assert (len(server.requests), pauses) == (3, [1, 4])
    serve(failure, failure, TABLE)
    assert (desk.run("fetch").exit_code, desk.values()) == (0, EXPECTED)


def test_it_waits_as_long_as_it_is_asked_to_within_reason(desk, serve, pauses):
    serve((429, b"", ("Retry-After", "7")), (429, b"", ("Retry-After", "9000")), TABLE)
    assert (desk.run("fetch").exit_code, pauses) == (0, [7, 60])


@pytest.mark.parametrize("reply", [SILENCE, TRICKLE])
def test_a_slow_service_is_given_up(desk, serve, reply):
    serve(reply, timeouts=0.2)
    assert "no reply in time" in desk.run("fetch").stderr


@pytest.mark.parametrize("code", [104, -1, 90, 99, 0])
def test_an_error_with_status_200_is_final(desk, serve, code):
    server = serve(message(code, f"Nutzer {TOKEN}"))
    run = desk.run("fetch")
    assert (run.exit_code, len(server.requests)) == (1, 1)
    assert f'message {code}: "Nutzer ***"' in run.stderr


@pytest.mark.parametrize("reply", [(404, b'{"Code": 2, "Content": "Falsch"}'), (401, b"")])
def test_a_wrong_token_is_not_tried_for_every_series(desk, serve, reply):
    server = serve(reply)
    desk.series("t", more="source: {table: 61111-0002}")
    assert "FWPUB_GENESIS_TOKEN" in desk.run("fetch").stderr
    assert len(server.requests) == 1


def test_a_table_that_is_too_large_comes_in_parts(desk, serve):
    header, *rows = new_flat().splitlines()
    parts = [(200, zipped("\n".join([header, *(row for row in rows if f";{year};" in row)]))) for year in (2023, 2024)]
    server = serve(message(98), message(104), message(98), *parts)
    desk.run("fetch", "--since", "2021")
    years = [(form["startyear"], form.get("endyear")) for _path, _headers, form in server.requests]
    assert years == [("2021", None), ("2021", "2022"), ("2023", None), ("2023", "2023"), ("2024", None)]
    assert desk.values() == EXPECTED
    serve(message(98), parts[0], message(98))
    desk.series(more=SOURCE, rows="period,value\n2023-11,101.0\n")
    assert desk.run("fetch", "--json").codes == ["genesis-error"]


def test_the_token_follows_a_redirect_only_on_the_same_host(desk, serve):
    elsewhere = serve(TABLE)
    serve((307, b"", ("Location", f"{elsewhere.url}data/tablefile")))
    assert f"redirects to {elsewhere.url}," in desk.run("fetch").stderr
    assert elsewhere.requests == []
    circle = serve((307, b"", ("Location", "/again")))
    assert (desk.run("fetch").exit_code, len(circle.requests)) == (1, 4)
    server = serve((307, b"", ("Location", "/moved")), TABLE)
    assert desk.run("fetch").exit_code == 0
    assert (server.requests[1][0], server.requests[1][1]["username"]) == ("/moved", TOKEN)


def test_each_series_succeeds_or_fails_as_a_whole(desk, serve, fwpub):
    serve((200, zipped(new_flat(["101,0", "102,5", "?", "..."]))), TABLE)
    desk.series("t", more=SOURCE)
    run = fwpub("-C", desk.root, "fetch", "--json")
    assert (run.exit_code, run.codes) == (1, ["invalid-number"])
    assert (desk.values(), desk.values("t")) == ({"2023-11": "101.0"}, EXPECTED)


@pytest.mark.parametrize(
    ("body", "code"),
    [(zipped(new_flat(base=2025)), "base-year-mismatch"), (TABLE[1][:-9], "unreadable-file"), (b"OK", "genesis-error")],
    ids=["rebased", "damaged", "no table"],
)
def test_a_reply_that_cannot_be_used(desk, serve, body, code):
    serve((200, body))
    assert desk.run("fetch", "--json").codes == [code]


def test_a_reply_beyond_the_limit(desk, serve, monkeypatch):
    monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 100)
    serve(TABLE)
    assert desk.run("fetch", "--json").codes == ["limit-exceeded"]


def test_nothing_is_sent_without_a_token_or_a_table(desk, serve, monkeypatch):
    server = serve(TABLE)
    desk.series("own")
    assert desk.run("fetch", "own", "--json").codes == ["not-fetchable"]
    monkeypatch.delenv("FWPUB_GENESIS_TOKEN")
    assert (desk.run("fetch", "--json").codes, server.requests) == (["genesis-settings"], [])


@pytest.mark.parametrize("url", ["http://service.invalid/", "ftp://127.0.0.1/", "https://", "https://[", "rest/2020"])
def test_an_address_is_judged_before_any_request(url):
    with pytest.raises(DataError, match="https"):
        tablefile_address(url)


def test_the_recorded_replies(shared, desk, serve):
    desk.series(more="source: {table: 61111-0021, code: Saarland}")
    for name in ("error_104", "error_minus1", "error_98", "job_99"):
        serve((200, (shared / f"samples/api/{name}.json").read_bytes()))
        assert desk.run("fetch", "--json").codes == ["genesis-error"]
    serve((200, (shared / "samples/api/61111-0021_de_tablefile.zip").read_bytes()))
    desk.run("fetch")
    assert desk.values()["2021-11"] == "101.6"
