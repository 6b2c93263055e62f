"""Reference arithmetic: numbers, rounding and formulas. Like all of the oracle it shares no code with fwpub."""

import math
import re
from fractions import Fraction

TOKEN = re.compile(r"[A-Za-z]\w*|\d[\d.,]*|\S")
FUNCTIONS = {"min", "max", "round", "trunc", "prev"}


def number(text):
    return Fraction(text.replace(".", "").replace(",", ".") if "," in text else text)


def places_of(text):
    return len(text.rpartition("," if "," in text else ".")[2]) if re.search("[.,]", text) else 0


def to_step(value, step):
    size = math.floor(abs(value) / step + Fraction(1, 2)) * step
    return -size if value < 0 else size


def to_places(value, places):
    return to_step(value, Fraction(1, 10**places))


def rule_places(rule):
    return places_of(rule["step"]) if isinstance(rule, dict) else int(rule)


def rounded(value, rule):
    return to_step(value, number(rule["step"])) if isinstance(rule, dict) else to_places(value, int(rule))


def printed(value, places):
    scaled = abs(value) * 10**places
    assert scaled.denominator == 1
    whole, decimals = divmod(int(scaled), 10**places)
    return f"{'-' if value < 0 else ''}{whole}" + (f".{decimals:0{places}}" if places else "")


def names_in(formula):
    return {token for token in TOKEN.findall(formula) if token[0].isalpha()} - FUNCTIONS


def evaluate(formula, value_of, previous_of=None):
    tokens = TOKEN.findall(formula.translate(str.maketrans("×·−[]", "**-()")))

    def take(*wanted):
        return tokens.pop(0) if tokens and tokens[0] in wanted else None

    def total():
        value = product()
        while sign := take("+", "-"):
            value += product() if sign == "+" else -product()
        return value

    def product():
        value = factor()
        while sign := take("*", "/"):
            value *= factor() if sign == "*" else 1 / factor()
        return value

    def arguments():
        values = [total()]
        while take(";"):
            values.append(total())
        assert take(")")
        return values

    def factor():
        token = tokens.pop(0)
        if token == "-":
            return -factor()
        if token == "(":
            return arguments()[0]
        if token[0].isdigit():
            return number(token) / (100 if take("%") else 1)
        if not take("("):
            return value_of(token)
        if token == "prev":
            name, _ = tokens.pop(0), tokens.pop(0)
            return previous_of(name)
        return call(token, arguments())

    result = total()
    assert not tokens, tokens
    return result


def call(function, values):
    if function in ("min", "max"):
        return min(values) if function == "min" else max(values)
    value, places = values[0], int(values[1])
    return to_places(value, places) if function == "round" else Fraction(math.trunc(value * 10**places), 10**places)
