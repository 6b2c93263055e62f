def test_a_key_that_is_missing_from_the_start_is_reported_once(fwpub, make_project):
    tariff = """\
        format: 1
        valid_from: 2024-01-01
        prices:
          P: {name: P, unit: EUR/a, adjusts: never, formula: 1, round: 2}
        changes:
          - {from: 2025-01-01, note: neu}
    """
    assert fwpub("-C", make_project({"data/tariffs/t.yaml": tariff}), "prices", "--json").codes == ["missing-key"]


def test_a_concession_inside_a_change_is_sent_to_the_top_level(fwpub, make_project):
    tariff = """\
        format: 1
        name: T
        valid_from: 2024-01-01
        prices:
          P: {name: P, unit: EUR/a, adjusts: never, formula: 1, round: 2}
        changes:
          - from: 2025-01-01
            concessions: [{price: P, from: 2025-01-01, minus: 1}]
    """
    run = fwpub("-C", make_project({"data/tariffs/t.yaml": tariff}), "prices")
    assert run.stderr.startswith('data/tariffs/t.yaml:8: error: "concessions" cannot stand in a change. Move it')
