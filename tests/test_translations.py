from string import Formatter

from tools.translations import messages_by_part, translations


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_message_has_a_german_text_with_the_same_placeholders():
    german = translations()
    messages = [message for part in messages_by_part().values() for message in part]
    assert len(messages) > 50
    assert [message for message in messages if message not in german] == []
    assert [message for message in messages if placeholders(message) != placeholders(german[message])] == []
