"""Guesses about a layout, as lists of named rules. The first that applies decides."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

Subject = TypeVar("Subject")
Verdict = TypeVar("Verdict")


class Rule(NamedTuple, Generic[Subject, Verdict]):
    applies: Callable[[Subject], object]
    verdict: Verdict
    example: str  # rows apart by " / ", with » before the row, or the heading of the column, that this rule decides


class Rules(list[Rule[Subject, Verdict]]):
    def add(self, verdict: Verdict, example: str) -> Callable[[Callable[[Subject], object]], None]:
        return lambda applies: self.append(Rule(applies, verdict, example))

    def deciding(self, subject: Subject) -> Rule[Subject, Verdict]:
        for rule in self:
            if rule.applies(subject):
                return rule
        raise LookupError("the last rule must always apply")
