from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fwpub.model.findings import DataError
from fwpub.model.series import SeriesInfo
from fwpub.reading.links import parse_link
from fwpub.reading.series.observations import read_series
from fwpub.reading.series.plain_tables import plain_observations
from fwpub.reading.series.spellings import parse_period


def read(text, kind="monthly", example=False):
    return read_series(SeriesInfo("s", "S", kind, "2020=100"), text, "s.csv", example=example)


def values(text, kind="monthly"):
    series, findings = read(text, kind)
    assert findings == []
    return [(str(row.period), str(row.figure)) for row in series.observations]


def test_rows_come_sorted_with_their_lines_and_places():
    series, _findings = read("status,value,period\n\nprovisional,101.50,2024-02\n,100,2024-01\nunpublished,,2024-03\n")
    rows = [(str(row.period), row.figure and str(row.figure), row.status, row.line) for row in series.observations]
    assert rows == [
        ("2024-01", "100", "final", 4),
        ("2024-02", "101.50", "provisional", 3),
        ("2024-03", None, "unpublished", 5),
    ]


@pytest.mark.parametrize("text", ["period,value", "period,value\n", "Monat;Wert\n;\n"])
def test_a_header_alone_is_an_empty_series(text):
    assert values(text) == []


@pytest.mark.parametrize(
    ("kind", "text", "code", "line"),
    [
        ("monthly", "period,value\n2024-01,122,9", "invalid-row", 2),
        ("monthly", "period,value,status\n2024-01,122,9", "invalid-row", 2),
        ("monthly", "period,value,source\n2024-01,122,9", "invalid-row", 2),
        ("monthly", "period,value,,\n2024-01,2.586,00", "invalid-row", 2),
        ("monthly", "value,period\n122,9,2024-01", "invalid-row", 2),
        ("step", "from,until,value,announced\n2024-01-01,open,0,45566", "invalid-row", 2),
        ("monthly", "period;value\n2024-01;2.586\n2024-02;2590,5", "ambiguous-number", 2),
        ("monthly", 'period,value\n2024-01,"2,586"\n2024-02,"2,590.50"', "ambiguous-number", 2),
        ("monthly", "period;value\n2024-01;01. Mai", "invalid-number", 2),
        ("monthly", "period,value\n2024-01,...", "invalid-number", 2),
        ("monthly", "period,value\n2024-01,-", "invalid-number", 2),
        ("monthly", "period,value\n2024-01,1e3", "invalid-number", 2),
        ("monthly", "period,value\n2024-01,", "missing-value", 2),
        ("monthly", "period,value\n2024-01,1\n2024-01,2", "duplicate-period", 3),
        ("monthly", "period,value\n2024-13,1", "invalid-period", 2),
        ("monthly", "period,value\n15.01.2024,1", "invalid-period", 2),
        ("monthly", "period;value\n24. Okt;1", "invalid-period", 2),
        ("quarterly", "period,value\n2024-01,1", "invalid-period", 2),
        ("daily", "period,value\n01/02/2024,1", "invalid-period", 2),
        ("daily", "period,value,delivery\n2024-01-15,1,2024-04-01", "invalid-period", 2),
        ("daily", "period,value,delivery\n2024-01-15,1,2025\n2024-01-16,1,", "invalid-period", 3),
        ("monthly", "period,value,status\n2024-01,1,finl", "invalid-status", 2),
        ("monthly", "period,value,status\n2024-01,1,example", "example-value", 2),
        ("monthly", "period,value,status\n2024-01,1,unpublished", "invalid-row", 2),
        ("monthly", "period,value,source\n2024-01,1.0,javascript:alert(1)", "invalid-link", 2),
        ("monthly", "2023-12,1\nperiod,value\n2024-01,1", "invalid-row", 1),
        ("monthly", 'period,value\n# "note\n2024-01 1.5', "invalid-period", 3),
        ("step", "from,until,value\n2024-01-01,,1", "missing-end", 2),
        ("step", "from,until,value\n2024-01-01,2024-07-01,1\n2024-07-01,open,2", "overlapping-rows", 2),
        ("step", "from,until,value\n2024-01-01,2023-12-31,1", "invalid-period", 2),
    ],
)
def test_a_faulty_row_is_named_and_left_out(kind, text, code, line):
    series, findings = read(text, kind)
    assert (code, line) in [(finding.code, finding.location.line) for finding in findings]
    assert line not in [row.line for row in series.observations]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("", "missing-column"),
        ("2024-01,1", "missing-column"),
        ("period,status", "missing-column"),
        ("period,value,stauts", "unknown-column"),
        ("period,value,delivery", "unknown-column"),
        ("period,value,Wert", "duplicate-column"),
        ("period,value\n" + "x,1\n" * 600, "limit-exceeded"),
    ],
    ids=lambda text: text[:25],
)
def test_an_unusable_table_is_refused(text, code):
    with pytest.raises(DataError) as refusal:
        read(text)
    assert code in [finding.code for finding in refusal.value.findings]


def test_every_fault_is_reported_and_its_period_marked():
    series, findings = read("period,value\n2024-01,x\n2024-02,1\n2024-03,y\n")
    assert [finding.location.line for finding in findings] == [2, 4]
    assert sorted(map(str, series.unreadable)) == ["2024-01", "2024-03"]


def test_the_same_value_twice_keeps_the_weaker_status():
    series, findings = read("period,value,status\n2024-01,1.5,final\n2024-01,1.50,provisional\n")
    assert ([row.status for row in series.observations], findings) == (["provisional"], [])


def test_three_decimals_are_no_thousands_without_a_decimal_comma():
    assert values("# 3,5 ist Text\nperiod,value\n2024-01,2.586\n") == [("2024-01", "2.586")]
    assert values("period;value\n2024-01;0.586\n2024-02;2.586,00\n") == [("2024-01", "0.586"), ("2024-02", "2586.00")]


def test_step_rows_end_before_the_next_one_even_if_that_is_faulty():
    text = "from,until,value\n2025-01-01,open,3\n2024-01-01,,1\n2024-07-01,,x\n"
    series, findings = read(text, "step")
    assert [row.until for row in series.observations] == [date(2024, 6, 30), None]
    assert [finding.location.line for finding in findings] == [4]


def test_other_dates_settle_the_order_of_day_and_month():
    assert values("period,value\n01/02/2024,1\n13/02/2024,2", "daily")[0][0] == "2024-02-01"
    assert values("period,value\n01/02/2024,1\n01/16/2024,2", "daily")[0][0] == "2024-01-02"
    assert values("period,value\n2/1/2024,1\n3/1/2024,2")[0][0] == "2024-02"


@pytest.mark.parametrize(
    ("length", "expected", "spellings"),
    [
        (
            "month",
            "2024-10",
            "01.10.2024|31.10.2024|Okt 24|Okt. 2024|Oct-24|Oktober 2024|10/2024|10.2024|2024M10|45566",
        ),
        ("month", "2024-03", "Mrz 24|März\xa02024|2024-3|2024/03|202403|2024-03-01 00:00:00|2024 March"),
        ("quarter", "2024-Q2", "2. Quartal 2024|Q2 2024|Q2/24|2024Q2|2024-q2|II/2024|01.04.2024|2nd quarter 2024"),
        ("year", "2024", "2024|01.01.2024|31.12.2024|Cal-24"),
        ("day", "2024-04-01", "01.04.2024|1.4.24|1. April 2024|01-Apr-24|April 1, 2024|2024/04/01|Mo, 01.04.2024"),
    ],
)
def test_spellings(length, expected, spellings):
    assert {text: str(parse_period(text, length)) for text in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), expected
    )


@pytest.mark.parametrize("link", ["https://example.org/a?b=1#c", "HTTP://example.org", "testate/Testat 2024.pdf"])
def test_links(link):
    assert parse_link(f" {link} ") == link


@pytest.mark.parametrize(
    "link",
    [
        *("", "javascript:alert(1)", "java\tscript:x", "data:text/html,x", "//example.org", "https://", "https://["),
        *("/a.pdf", "../a.pdf", "a/../../b", "%2e%2e/a", "a\\b.pdf", "C:/a.pdf", "www.example.org", "#top"),
    ],
)
def test_what_is_no_link(link):
    with pytest.raises(ValueError, match="not a usable link"):
        parse_link(link)


@given(
    st.lists(st.dates(date(1990, 1, 1), date(2040, 1, 1)), min_size=1, max_size=8, unique=True).map(sorted),
    st.decimals(-999, 9999, places=3),
    st.sampled_from(["", "final", "provisional", "example"]),
)
def test_the_shortcut_gives_what_the_full_reader_gives(days, value, status):
    text = "period,value,delivery,status\n" + "".join(f"{day},{value},2025-Q1,{status}\n" for day in days)
    full, findings = read(text.replace(",", ", "), "daily", example=True)
    assert (plain_observations("daily", text, example=True), findings) == (full.observations, [])
