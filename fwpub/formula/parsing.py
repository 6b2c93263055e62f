"""Formula text to tree, by recursive descent. A parser library would add a fifth to each command's start."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from fwpub.model import limits
from fwpub.model.expressions import Extreme, Group, Name, Negation, Node, Number, Prev, Product, Rounded, Sum
from fwpub.model.findings import shortened, suggestion
from fwpub.model.language import _
from fwpub.model.numerals import parse_number

NAME = re.compile(r"[A-Za-zÄÖÜäöüß][A-Za-zÄÖÜäöüß0-9_]*")
_NO_CENTS = r"(?:,(?:--?|[–—])(?=\s*(?:[*×·⋅/+);\]]|[-−–]\s|$)))?"  # 55,- but not the 1,-X of max(1,-X)
_TOKEN = re.compile(rf"(?P<name>{NAME.pattern})|(?P<number>[0-9]+(?:[.,][0-9]+)*{_NO_CENTS})|[^\s\u200b\u00ad]")
_FUNCTIONS = ("min", "max", "round", "trunc", "prev")
_SIGNS: dict[str, Literal["+", "-"]] = {"+": "+", "-": "-", "−": "-", "–": "-"}
_OPERATORS: dict[str, Literal["*", "/"]] = {"*": "*", "×": "*", "·": "*", "⋅": "*", "/": "/"}
_CLOSING = {"(": ")", "[": "]"}


class FormulaError(ValueError):
    """Its text gives cause and remedy."""


class Parsed(NamedTuple):
    tree: Node
    numbers: tuple[str, ...]  # as typed, for the rule on ambiguous numbers


@lru_cache(maxsize=4096)
def parse(text: str) -> Parsed:
    _check_size(text)
    tokens = list(_TOKEN.finditer(text))
    parser = _Parser(tokens[::-1])
    tree = parser.sum()
    parser.expect("")
    return Parsed(tree, tuple(token[0] for token in tokens if token["number"]))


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


@dataclass
class _Parser:
    rest: list[re.Match[str]]  # the next token is the last

    def sum(self) -> Node:
        terms: list[tuple[Literal["+", "-"], Node]] = [("+", self.product())]
        while self.peek() in _SIGNS:
            terms.append((_SIGNS[self.take()], self.product()))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0][1]

    def product(self) -> Node:
        factors: list[tuple[Literal["*", "/"], Node]] = [("*", self.factor())]
        while self.peek() in _OPERATORS:
            factors.append((_OPERATORS[self.take()], self.factor()))
        return Product(tuple(factors)) if len(factors) > 1 else factors[0][1]

    def factor(self) -> Node:
        if self.peek() == "+":
            raise FormulaError(_("The formula has a + with nothing before it. Remove it, or add the missing term."))
        if self.peek() in _SIGNS:
            self.take()
            return Negation(self.atom())
        return self.atom()

    def atom(self) -> Node:
        if self.peek() in _CLOSING:
            opening, inner = self.take(), self.sum()
            self.expect(_CLOSING[opening])
            return Group(inner, square=opening == "[")
        if self.rest and self.rest[-1]["number"]:
            return self.number()
        if not (self.rest and self.rest[-1]["name"]):
            raise self.unexpected()
        name = self.take()
        return _call(name, self.arguments()) if self.peek() == "(" else Name(name)

    def number(self) -> Number:
        try:
            figure = parse_number(self.take())
        except ValueError as fault:
            raise FormulaError(str(fault)) from None
        if self.peek() != "%":
            return Number(figure.value, figure)
        self.take()
        return Number(figure.value / 100, figure, percent=True)

    def arguments(self) -> list[Node]:
        arguments: list[Node] = []
        while self.peek() == (";" if arguments else "("):
            self.take()
            arguments.append(self.sum())
        self.expect(")")
        return arguments

    def peek(self) -> str:
        return self.rest[-1][0] if self.rest else ""

    def take(self) -> str:
        return self.rest.pop()[0] if self.rest else ""

    def expect(self, text: str) -> None:
        if self.peek() != text:
            raise self.unexpected()
        self.take()

    def unexpected(self) -> FormulaError:
        if not self.rest:
            return FormulaError(_("The formula ends too early. Close every bracket and complete the last term."))
        token = self.rest[-1]
        if token[0] == ",":
            remedy = _("Separate a function's arguments with a semicolon.")
        elif token.lastgroup or token[0] in _CLOSING:
            remedy = _("Put an operator such as * before it.")
        else:
            remedy = _(
                "A formula may hold numbers, names, + - * /, matching brackets, and min, max, round, trunc, prev."
            )
        message = _('The formula cannot have "{found}" at position {position} ("{start}"). {remedy}')
        found, start = shortened(token[0]), shortened(token.string[: token.end()][-30:])
        return FormulaError(message.format(found=found, position=token.start() + 1, start=start, remedy=remedy))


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
