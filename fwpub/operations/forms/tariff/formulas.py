"""A formula as a contract prints it, in the spelling of a tariff file.

Whatever could be read in two ways is refused. A fraction pasted from a PDF loses its bar, for instance, and its two
lines must not become a product.
"""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from fwpub.formula.parsing import NAME, parse
from fwpub.formula.text import as_text
from fwpub.model import limits
from fwpub.model.clauses import BASE_SUFFIX
from fwpub.model.findings import shortened, suggestion
from fwpub.model.language import _
from fwpub.operations.forms.cells import require_unambiguous
from fwpub.reading.yaml.values import parse_symbol

_FUNCTIONS = {"min": "min", "max": "max", "round": "round", "runden": "round", "trunc": "trunc", "prev": "prev"}
_SIGNS = {**dict.fromkeys("×·⋅∙•\u2217", "*"), **dict.fromkeys("÷:\u2215", "/"), **dict.fromkeys("−–\u2010", "-")}
_COMMANDS = {r"\times": "*", r"\cdot": "*", r"\div": "/", r"\%": "%", "{,}": ","}
_LAYOUT = re.compile(r"\$|\\(?:left|right|[bB]igg?[lr]?|q?quad)\b|\\[,;:! ]|[\u200b\u00ad\ufeff]")
_STYLED = re.compile(r"\\(?:text|textbf|mathrm|mathbf|mathit|operatorname)\s*\{([^{}]*)\}")
_SUBSCRIPT = re.compile(r"(?<! )[ ]*(?:_\{([^{}]*)\}|<sub>((?:(?!</?sub>).)*)</sub>)")
_PRESENT = re.compile(r"(?<![_ ,])[_ ,]*(?:[aA]ktuell|[nN]eu)$")
_TOKEN = re.compile(rf"{NAME.pattern}(?: 0(?![0-9.,]))?|[0-9]+(?:[.,][0-9]+)*(?: ?%)?|\\[a-z]+|\n|\S")
_MOST_FAULTS = 5
_OPENING, _CLOSING = ("(", "[", "{"), (")", "]", "}")


def symbol(text: str) -> str:
    """A name as the contract prints it, such as EG_{ges} or AP_aktuell."""
    name = _flattened(text).strip()
    return parse_symbol(re.sub(r"(?<=[^\W\d_])_?\s*0$", BASE_SUFFIX, _PRESENT.sub("", name) or name))


def read_formula(text: str, own: str, known: Collection[str]) -> str:
    """`own` is the name that it defines, and `known` are all that it may use. Raises ValueError."""
    if len(text) > 4 * limits.FORMULA_LENGTH:
        parse("x" * len(text))  # refuses it
    *left, right = _flattened(text).split("=")
    if len(left) > 1:
        message = _(
            "The cell holds several equations. Keep only the formula of {own}, and delete the other equations, results "
            "and words. Another price needs a row of its own."
        )
        raise ValueError(message.format(own=own))
    names = {_spelling(name): name for name in known} | {name: name for name in known}
    if left and left[0].strip():
        alias = symbol(left[0])
        if names.get(_spelling(alias), own) != own:
            message = _("This is the formula of {other}, in the row of {own}. Move it, or correct its left side.")
            raise ValueError(message.format(other=alias, own=own))
        if own + BASE_SUFFIX in known:
            names.setdefault(_spelling(alias + BASE_SUFFIX), own + BASE_SUFFIX)
    tokens = _TOKEN.findall(right.strip().rstrip(".,;"))
    parts = _with_products(_parts(_without_fractions(tokens), names))
    return as_text(parse(" ".join(parts)).tree)


def _flattened(text: str) -> str:
    if odd := next(
        (each for each in text if unicodedata.decomposition(each).startswith(("<super>", "<fraction>"))), None
    ):
        message = _('The formula cannot have "{found}". Remove a footnote mark, and write a fraction or a power out.')
        raise ValueError(message.format(found=odd))
    text = unicodedata.normalize("NFKC", text).translate(str.maketrans(_SIGNS))
    for command, sign in _COMMANDS.items():
        text = text.replace(command, sign)
    text = _LAYOUT.sub("", text)
    for _depth in range(limits.FORMULA_DEPTH):
        text = _SUBSCRIPT.sub(_subscript, _STYLED.sub(r"\1", text))
    return text


def _subscript(match: re.Match[str]) -> str:
    words = re.findall(r"[^\s,]+", (match[1] or match[2] or "").replace("_", ""))
    return "".join(f"_{word}" for word in words)


def _spelling(name: str) -> str:
    """What I0, I_0 and I 0 share, and MF with MF_aktuell."""
    return re.sub("[_ ]", "", _PRESENT.sub("", name) or name)


_FRACTION_END = "\\end"  # after it a product is clear, as it is not after a/b


def _without_fractions(tokens: list[str]) -> list[str]:
    """From the last to the first, so that an inner one is done before the one that holds it."""
    for start in reversed([index for index, token in enumerate(tokens) if token in ("\\frac", "\\dfrac")]):
        top, rest = _group(tokens[start + 1 :])
        bottom, rest = _group(rest)
        fraction = [*top, "/", *bottom]
        is_divisor = [token for token in tokens[:start] if token != "\n"][-1:] == ["/"]
        tokens = [*tokens[:start], *(["(", *fraction, ")"] if is_divisor else [*fraction, _FRACTION_END]), *rest]
    return tokens


def _group(tokens: list[str]) -> tuple[list[str], list[str]]:
    depth = 0
    for end, token in enumerate(tokens if tokens[:1] == ["{"] else ()):
        depth += (token == "{") - (token == "}")
        if not depth:
            return tokens[1:end] if end == 2 else ["(", *tokens[1:end], ")"], tokens[end + 1 :]
    raise ValueError(_("A fraction in the formula is incomplete. Write it like (a + b)/c."))


class _Part(NamedTuple):
    kind: str  # name, number, function, or else the sign itself
    text: str


def _parts(tokens: list[str], names: Mapping[str, str]) -> list[_Part]:
    """Names every fault at once, so that a formula needs no second upload."""
    parts: list[_Part] = []
    faults: list[str] = []
    for index, token in enumerate(tokens):
        try:
            parts.append(_part(token, names))
        except ValueError as fault:
            if index and _begins_remark(tokens[index - 1], tokens[index:]):
                message = _('From "{words}" on, the cell holds words and no formula. Delete them.')
                faults.append(message.format(words=" ".join(" ".join(tokens[index : index + 2]).split())))
                break
            faults.append(str(fault).strip())
    if faults:
        raise ValueError(" ".join(list(dict.fromkeys(faults))[:_MOST_FAULTS]))
    return parts


def _begins_remark(before: str, rest: list[str]) -> bool:
    """Such as "in ct/kWh": a word without a sign before it, and another word after it."""
    follows_factor = before[-1].isalnum() or before in (*_CLOSING, "\n", _FRACTION_END)
    is_word = rest[0].isalpha() and len(rest[0]) > 1
    return follows_factor and before != "x" and is_word and any(each.isalpha() and each != "x" for each in rest[1:2])


def _part(token: str, names: Mapping[str, str]) -> _Part:
    if token[0].isdigit():
        require_unambiguous(token.rstrip(" %"))
        return _Part("number", token)
    if not NAME.match(token):
        sign = {"{": "(", "}": ")"}.get(token, token)
        return _Part(sign, sign)
    if name := names.get(token) or names.get(_spelling(token)):
        return _Part("name", name)
    if token.lower() in _FUNCTIONS:
        return _Part("function", _FUNCTIONS[token.lower()])
    if token == "x":
        return _Part("*", "*")
    if (owner := names.get(_spelling(token).removesuffix("0"))) is not None:
        message = _("The formula uses the base of {name}. Enter it in that row, under „Basiswert“ or „Basispreis“.")
        raise ValueError(message.format(name=owner))
    message = _('The formula uses "{name}", which has no row on the sheets „Größen“ and „Feste Werte“. {hint}')
    raise ValueError(message.format(name=shortened(token), hint=suggestion(token, names.values())))


def _with_products(parts: list[_Part]) -> Iterator[str]:
    """Puts * between a factor and what follows it without a sign."""
    before, gap = _Part("", ""), ""
    divides = [False]  # for each open bracket: whether the last operator in it was /
    for part in parts:
        if part.kind in ("\n", _FRACTION_END):
            gap = part.kind
            divides[-1] &= part.kind == "\n"
            continue
        if before.kind in ("name", "number", *_CLOSING) and part.kind in ("name", "number", "function", *_OPENING):
            is_two_names = before.kind == part.kind == "name" and gap != _FRACTION_END
            if gap == "\n" or part.kind == "number" or is_two_names or divides[-1]:
                message = _(
                    'It is unclear what stands between "{left}" and "{right}". Write * or / there, with brackets '
                    "around a whole numerator or denominator, and remove any words."
                )
                raise ValueError(message.format(left=before.text, right=part.text))
            yield "*"
        if part.kind in _OPENING:
            divides.append(False)
        elif part.kind in _CLOSING:
            divides = divides[:-1] or [False]
        elif part.kind in ("+", "-", "*", "/", ";"):
            divides[-1] = part.kind == "/"
        yield part.text
        before, gap = part, ""
