"""Each rule of the layout guessing decides its own example."""

import pytest

from fwpub.reading.tables import Table, trimmed_row
from fwpub.sources.layout import blocks, roles


def rows_of(example):
    return [trimmed_row(line, text.replace("»", "").split(";")) for line, text in enumerate(example.split(" / "), 1)]


def name(rule):
    return rule.applies.__name__


@pytest.mark.parametrize("rule", roles.RULES, ids=name)
def test_what_a_column_is_for(rule):
    header, *rows = rows_of(rule.example)
    block = blocks.Block(header=[header], data=[blocks.DataRow(row, ()) for row in rows])
    before = roles.column_roles(block)[: rule.example.partition("»")[0].count(";")]
    assert name(roles.RULES.deciding(roles.Column(block, block.columns, before))) == name(rule)


@pytest.mark.parametrize("rule", blocks.HOLDS_VALUES, ids=name)
def test_whether_a_row_holds_values(rule):
    *above, row = rows_of(rule.example)
    (block,) = blocks.split_blocks(Table(above), official=False) or [blocks.Block(header=above)]
    assert name(blocks.HOLDS_VALUES.deciding(blocks.Line(row, block))) == name(rule)
