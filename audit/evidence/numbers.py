"""Accounts for each figure of a paper by a computed value or a linked Lean statement."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from audit.claims.model import LeanStatement
from audit.claims.numbers import NumberAudit, NumberEntry, State
from audit.evidence.figures import (
    Known,
    Match,
    decimals_of,
    evaluate,
    is_decimal,
    significant_digits,
)
from audit.lean.masking import mask
from audit.manifest.file import MANIFEST_NAME
from audit.paper import Number, Paper
from audit.paper.numbers import code_numbers
from audit.support.exact import Value
from audit.support.findings import Finding
from audit.support.source import Source

# Lean statements hold many bounds that differ in a digit on purpose.
_TELLING_IN_LEAN = 9
_REMEDY = f"correct it; if it is another quantity, explain it under `numbers` in {MANIFEST_NAME}"


def audit_numbers(
    paper: Paper,
    values: Mapping[str, Value],
    statements: Mapping[str, LeanStatement],
    explained: Mapping[str, str],
) -> NumberAudit:
    judge = Judge(values, statements, explained, {listing.file for listing in paper.listings})
    entries = [NumberEntry(*number[:4], *judge.state_of(number)) for number in paper.numbers]
    findings = [
        Finding("wrong-number", "error", f"{e.text} is wrong: {e.by}", *e[1:4], remedy=_REMEDY)
        for e in entries
        if e.state == "wrong"
    ]
    printed = {entry.text for entry in entries}
    for text in explained:
        if text not in printed:
            message = f"{text} is explained, and is no long figure of the paper"
            remedy = "spell it as the report's list of numbers does, or remove it"
            findings.append(
                Finding("stale-number", "warning", message, MANIFEST_NAME, remedy=remedy)
            )
    return NumberAudit(entries, findings)


class Judge:
    def __init__(
        self,
        values: Mapping[str, Value],
        statements: Mapping[str, LeanStatement],
        explained: Mapping[str, str],
        paper_files: set[str],
    ) -> None:
        self.computed = Known(values)
        self.explained = explained
        self.stated = _stated(statements)
        # A figure in the paper's own listing must not account for itself.
        self.stated_elsewhere = _stated(
            {name: lean for name, lean in statements.items() if lean.file not in paper_files}
        )
        self._near = cache(Known.find_near)

    def state_of(self, number: Number) -> tuple[State, str | None]:
        stated = self.stated_elsewhere if number.in_code else self.stated
        computed = self.computed.find(number.text)
        if number.text in self.explained and not computed:
            return "explained", self.explained[number.text]
        if computed:
            # If the other side is the wrong one, it has the error.
            is_testable = number.relation and self.computed.find(number.relation[0])
            contradiction = _contradiction(number) if is_testable else None
            return ("wrong", contradiction) if contradiction else ("accounted", computed)
        # A figure from the literature is often near the paper's own, and is not meant to equal it.
        is_others = (
            number.quoted and is_decimal(number.text) and significant_digits(number.text) < 8
        )
        if not is_others and (near := self._near(self.computed, number.text)):
            return "wrong", _correction(near)
        if name := stated.find(number.text):
            return "accounted", name
        is_telling = significant_digits(number.text) >= _TELLING_IN_LEAN
        if is_telling and (near := self._near(stated, number.text)):
            return "wrong", _correction(near)
        return "unaccounted", None


def _stated(statements: Mapping[str, LeanStatement]) -> Known:
    return Known(
        {
            f"{number.text} in `{name}`": value
            for name, lean in statements.items()
            for number in code_numbers(Source(lean.file, mask(lean.text).code))
            if (value := evaluate(number.text)) is not None
        }
    )


def _correction(near: Match) -> str:
    return f"it should be {near.spelling} ({near.name})"


def _contradiction(number: Number) -> str | None:
    """A known value may still be the wrong one for its place, as in `A < B` with `B` too small."""
    if number.relation is None:
        return None
    spelling, sign = number.relation
    left, right = evaluate(spelling), evaluate(number.text)
    if left is None or right is None or ("sqrt" in spelling and "sqrt" in number.text):
        return None
    if sign != "=":
        holds = left < right if sign == "<" else right < left
    elif is_decimal(number.text) and "*" not in number.text:
        holds = number.text in decimals_of(left, len(number.text.partition(".")[2]))
    else:
        holds = left == right or is_decimal(spelling) or is_decimal(number.text)
    return None if holds else f"{spelling} {sign} {number.text} is false"
