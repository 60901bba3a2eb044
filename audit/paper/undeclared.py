"""Statements in environments whose `\\newtheorem` is out of sight, or was never written."""

import re
from collections import defaultdict
from collections.abc import Container

from audit.paper.equations import DISPLAYS
from audit.paper.kinds import ABBREVIATIONS, CLAIMS
from audit.paper.model import Macro
from audit.paper.proofs import is_proof

_LAYOUT = re.compile(
    r"enumerate|itemize|description|.*list(?:ing)?|.*figure|.*table|tabular.*|.*center.*|flush.*"
    r"|quot(?:e|ation)|minipage|subequations|.*math|tikz.*|algo.*|.*code|abstract|frame|multicols"
    r"|.*eqnarray|dgroup|empheq|compact.*|inpara.*|(?:foot|script)?(?:note)?size|small"
)
_BEFORE_PROOF = re.compile(
    r"\\end\s*+\{([^{}]{1,100})\}\s*+(?:\\begin\s*+\{([^{}]{1,100})\}|\\proof(?![A-Za-z@]))"
)
_MARK = re.compile(r"\\(begin|end)\s*+\{([^{}]*)\}|\\label(?![A-Za-z])")
_CLOSED_JUST_BEFORE = re.compile(r"\\end\{([^{}]*)\}\s*\Z")
_COUNTER = re.compile(r"\\refstepcounter\s*\{([^{}#]*)\}")
_HEAD = re.compile(rf"\b(?:{'|'.join(map(str.title, (*CLAIMS, 'definition', 'remark')))})\b")
_BEYOND_A_HEAD = re.compile(r"\\(?:label|begin\s*\{(?!trivlist|list|quot))")
_REACH = 20_000
_MOST_TRIED = 20


class Undeclared:
    """An environment holds claims if one of its kind has a label and is followed by a proof."""

    def __init__(self, text: str, macros: Container[str]) -> None:
        self._text = text
        self._macros = macros
        self._proved: dict[str, list[int]] = defaultdict(list)
        for match in _BEFORE_PROOF.finditer(text):
            if match[2] is None or is_proof(match[2]):
                self._proved[match[1].strip()].append(match.start())

    def kind_of(self, environment: str, declared: Container[str]) -> str | None:
        """Asked again about a name that it refused, it does no work."""
        name = environment.rstrip("*").lower()
        ends = self._proved.pop(environment, [])[:_MOST_TRIED]
        is_own = f"begin{{{environment}}}" in self._macros
        if not is_own and (name in ABBREVIATIONS or name in CLAIMS):
            return ABBREVIATIONS.get(name, name)
        if not ends or name in DISPLAYS or _LAYOUT.fullmatch(name):
            return None
        if any(self._is_statement(environment, end, declared, is_own) for end in ends):
            return ABBREVIATIONS.get(name, name)
        return None

    def _is_statement(self, name: str, end: int, declared: Container[str], is_own: bool) -> bool:
        start = self._text.rfind(f"\\begin{{{name}}}", max(end - _REACH, 0), end)
        if start < 0:
            return False
        before = _CLOSED_JUST_BEFORE.search(self._text, max(start - 200, 0), start)
        if is_own and before and before[1] in declared:  # A box between a claim and its proof.
            return False
        depth, is_labelled = 0, False
        for edge, inner in _MARK.findall(self._text, start + 1, end):
            if inner in declared:  # A frame around a statement.
                return False
            depth += (edge == "begin") - (edge == "end")
            is_labelled |= not edge and depth == 0
        return is_labelled


def as_newtheorem(name: str, macro: Macro) -> str | None:
    """The declaration that a home-made environment amounts to, if it numbers and heads a claim."""
    counter, head = _COUNTER.search(macro.body), _HEAD.search(macro.body)
    if not (name.startswith("begin{") and counter and head) or _BEYOND_A_HEAD.search(macro.body):
        return None
    return f"\\newtheorem{name.removeprefix('begin')}[{counter[1]}]{{{head[0]}}}"
