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
