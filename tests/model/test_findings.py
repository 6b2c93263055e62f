from fwpub.model.findings import shortened, suggestion


def test_quoted_text_is_one_short_harmless_line():
    assert shortened("a\n b\x1b[2J") == "a b?[2J"
    assert shortened("x" * 100, 5) == "xxxx…"


def test_a_suggestion_is_the_nearest_word_or_all_of_them():
    assert suggestion("Formla", ["round", "formula"]) == 'Did you mean "formula"?'
    assert suggestion("xyz", ["round", "formula"]) == "Use one of: round, formula."
