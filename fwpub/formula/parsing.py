"""Formula text to tree."""

import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken

from fwpub.model import limits
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum
from fwpub.model.findings import shortened, suggestion
from fwpub.model.language import _
from fwpub.model.numerals import parse_number

NAME = re.compile(r"[A-Za-zÄÖÜäöüß][A-Za-zÄÖÜäöüß0-9_]*")
_NUMBER = r"[0-9]+(?:[.,][0-9]+)*"
_TOKENS = re.compile(f"{NAME.pattern}|({_NUMBER})")
_FUNCTIONS = ("min", "max", "round", "trunc", "prev")
_GRAMMAR = rf"""
    ?sum: product (ADD product)*
    ?product: factor (MULTIPLY factor)*
    ?factor: atom | ADD atom -> signed
    ?atom: NUMBER -> number
        | NUMBER "%" -> percent
        | NAME -> name
        | NAME "(" sum (";" sum)* ")" -> call
        | "(" sum ")" -> round_brackets
        | "[" sum "]" -> square_brackets
    ADD: /[-+−–]/
    MULTIPLY: /[*×·⋅\/]/
    NUMBER: /{_NUMBER}/
    NAME: /{NAME.pattern}/
    %ignore /[\s\u200b\u00ad]+/
"""


class FormulaError(ValueError):
    """Its text gives cause and remedy."""


class Parsed(NamedTuple):
    tree: Node
    numbers: tuple[str, ...]  # as typed, for the rule on ambiguous numbers


@lru_cache(maxsize=4096)
def parse(text: str) -> Parsed:
    _check_size(text)
    try:
        tree: Any = _parser().parse(text)
    except UnexpectedCharacters as fault:
        raise FormulaError(_unexpected(text, fault.char, fault.pos_in_stream or 0)) from None
    except UnexpectedToken as fault:
        if fault.token.type == "$END":
            message = _("The formula ends too early. Close every bracket and complete the last term.")
            raise FormulaError(message) from None
        raise FormulaError(_unexpected(text, str(fault.token), fault.token.start_pos or 0)) from None
    return Parsed(tree, tuple(number for number in _TOKENS.findall(text) if number))


def _check_size(text: str) -> None:
    # Spaces do not count, because a record spells the same formula with its own.
    if len(text) - text.count(" ") > limits.FORMULA_LENGTH:
        message = _("The formula is longer than {limit} characters. Move parts of it into inputs.")
        raise FormulaError(message.format(limit=limits.FORMULA_LENGTH))
    depth = 0
    for bracket in re.findall(r"[][()]", text):
        depth += 1 if bracket in "([" else -1
        if depth > limits.FORMULA_DEPTH:
            message = _("The formula nests brackets more than {limit} deep. Move parts of it into inputs.")
            raise FormulaError(message.format(limit=limits.FORMULA_DEPTH))


def _unexpected(text: str, found: str, position: int) -> str:
    if found == ",":
        remedy = _("Separate a function's arguments with a semicolon.")
    elif found[0].isalnum() or found in "([":
        remedy = _("Put an operator such as * before it.")
    else:
        remedy = _("A formula may hold numbers, names, + - * /, matching brackets, and min, max, round, trunc, prev.")
    return _('The formula cannot have "{found}" at position {position} ("{start}"). {remedy}').format(
        found=shortened(found),
        position=position + 1,
        start=shortened(text[: position + len(found)][-30:]),
        remedy=remedy,
    )


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="sum", parser="lalr", lexer="basic", transformer=_Builder())


class _Builder(Transformer[Token, Node]):
    def sum(self, parts: list[Any]) -> Node:
        signs = ["+", *parts[1::2]]
        return Sum(tuple(("+" if sign == "+" else "-", term) for sign, term in zip(signs, parts[::2], strict=True)))

    def product(self, parts: list[Any]) -> Node:
        marks = ["*", *parts[1::2]]
        return Product(tuple(("/" if mark == "/" else "*", part) for mark, part in zip(marks, parts[::2], strict=True)))

    def signed(self, parts: list[Any]) -> Node:
        if parts[0] == "+":
            raise FormulaError(_("The formula has a + with nothing before it. Remove it, or add the missing term."))
        return Negation(parts[1])

    def number(self, parts: list[Token]) -> Number:
        try:
            figure = parse_number(parts[0])
        except ValueError as fault:
            raise FormulaError(str(fault)) from None
        return Number(figure.value, figure)

    def percent(self, parts: list[Token]) -> Node:
        figure = self.number(parts).figure
        return Number(figure.value / 100, figure, percent=True)

    def name(self, parts: list[Token]) -> Node:
        return Name(str(parts[0]))

    def round_brackets(self, parts: list[Node]) -> Node:
        return Group(parts[0])

    def square_brackets(self, parts: list[Node]) -> Node:
        return Group(parts[0], square=True)

    def call(self, parts: list[Any]) -> Node:
        return _call(str(parts[0]), parts[1:])


def _call(function: str, arguments: list[Node]) -> Node:
    match function, arguments:
        case "min" | "max", [_first, _second, *_more]:
            return Extreme("min" if function == "min" else "max", tuple(arguments))
        case "round" | "trunc", [operand, Number(places)] if places.denominator == 1 and places <= limits.PLACES:
            return Rounded("round" if function == "round" else "trunc", operand, int(places))
        case "prev", [Name(name)]:
            return Prev(name)
        case "min" | "max", _:
            message = _("{function} needs two or more arguments. Write {function}(a; b), with a semicolon.")
        case "round" | "trunc", _:
            message = _("{function} needs a value and 0 to {limit} places. Write {function}(x; 2), with a semicolon.")
        case "prev", _:
            message = _("prev takes exactly one name. Write it like prev(AP).")
        case _:
            message = _('"{function}" is not a function. To multiply, write * before the bracket. {hint}')
    hint = suggestion(function, _FUNCTIONS)
    raise FormulaError(message.format(function=shortened(function), limit=limits.PLACES, hint=hint))
