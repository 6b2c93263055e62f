"""Compiles our templates to plainer and quicker Python than Jinja does.

Jinja looks each attribute up in two ways, inspects whatever it calls, and wraps each printed value in an object. Our
templates need none of that. In exchange brackets and dots mean what they do in Python, and a macro takes no keywords.
A test holds every page to what Jinja's own compiler gives.
"""

import re
from types import FunctionType

from jinja2 import nodes
from jinja2.compiler import CodeGenerator, Frame, MacroRef
from jinja2.utils import missing
from markupsafe import Markup, escape

_needs_escaping = re.compile("[&<>'\"]").search


class PlainCode(CodeGenerator):
    def write_commons(self) -> None:
        super().write_commons()
        self.writeline(f"from {__name__} import as_html as escape, nothing as cond_expr_undefined, with_defaults")

    def visit_Getattr(self, node: nodes.Getattr, frame: Frame) -> None:  # noqa: N802
        self.visit(node.node, frame)
        self.write(f".{node.attr}")

    def visit_Getitem(self, node: nodes.Getitem, frame: Frame) -> None:  # noqa: N802
        self.visit(node.node, frame)
        self.write("[")
        self.visit(node.arg, frame)
        self.write("]")

    def visit_Call(self, node: nodes.Call, frame: Frame, forward_caller: bool = False) -> None:  # noqa: N802
        if node.kwargs or node.dyn_args or node.dyn_kwargs or forward_caller:
            super().visit_Call(node, frame, forward_caller=forward_caller)
            return
        self.visit(node.node, frame)
        self.write("(")
        for argument in node.args:
            self.visit(argument, frame)
            self.write(", ")
        self.write(")")

    def macro_def(self, macro_ref: MacroRef, frame: Frame) -> None:
        self.write(f"with_defaults(macro, {len(macro_ref.node.defaults)})")

    def return_buffer_contents(self, frame: Frame, force_unescaped: bool = False) -> None:
        self.writeline(f"return str.__new__(Markup, concat({frame.buffer}))")


def as_html(value: object) -> str:
    if type(value) is Markup or (type(value) is str and not _needs_escaping(value)):
        return value
    return str(value) if type(value) in (int, float) else escape(value)


def nothing(_hint: str) -> str:
    """What `a if b` gives where b is false."""
    return ""


def with_defaults(macro: FunctionType, count: int) -> FunctionType:
    """The macro's body puts each default in the place of `missing`."""
    macro.__defaults__ = (missing,) * count
    return macro
