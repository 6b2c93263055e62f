import pytest

from fwpub.project import load_project


@pytest.mark.parametrize(
    ("source", "licence_url"),
    [
        ("publisher: Statistisches Bundesamt", "https://www.govdata.de/dl-de/by-2-0"),
        ("publisher: Destatis, licence: Eigene Vereinbarung", None),
        ("publisher: Energiebörse", None),
    ],
)
def test_the_statistical_office_gets_its_credit_by_default(make_project, source, licence_url):
    info = f"name: X\nkind: yearly\nunit: EUR\nsource: {{{source}}}\n"
    root = make_project({"data/series/x.yaml": info, "data/series/x.csv": "period,value\n"})
    assert load_project(root).series["x"].info.source.licence_url == licence_url
