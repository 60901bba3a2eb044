"""A stretch of the paper, rewritten in the Markdown that `prose` and `keys` read."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from io import StringIO
from typing import NamedTuple

from audit.links.material import Material
from audit.links.prose import ITEM
from audit.paper.equations import DISPLAYS
from audit.paper.expansion.vocabulary import CITATIONS, HEADINGS, REFERENCES, TAGS
from audit.paper.model import Call
from audit.paper.syntax import Cursor, UnclosedError, split_list

Marker = Callable[[Call], str | None]
"""Gives the text for a call that names Lean, with the names between backticks."""

REACH = 4000
_MATH = (
    r"\$\$.{0,4000}?\$\$|\$(?:[^$\\]|\\.)*+\$|\\\(.{0,4000}?\\\)|\\\[.{0,4000}?\\\]"
    rf"|\\begin\{{(?P<display>(?:{'|'.join(DISPLAYS)})\*?)\}}.{{0,8000}}?\\end\{{(?P=display)\}}"
)
_EVENT = re.compile(rf"(?P<math>{_MATH})|\\(?P<command>[A-Za-z@]+)\*?|\\.|[{{}}~`]", re.DOTALL)
_COMMAND = re.compile(r"\\([A-Za-z@]+)\*?|\\.", re.DOTALL)
_ENDS_SENTENCE = re.compile(r"\.\s*(?:\\\]|\$\$|\\end\{\w+\*?\})$")
_UNPRINTED = frozenset(
    (*TAGS, "index", "vspace", "hspace", "color", "textcolor", "url", "href")
) | {"hypertarget", "hyperlink", "parbox", "multirow", "cellcolor", "rowcolor", "cline", "cmidrule"}
_BREAKS = ("par", "footnote", "marginpar", "marginnote", "smallskip", "medskip", "bigskip")
_WORDS = {"\\&": "&", "\\_": "_", "\\\\": ", ", "\\-": "", "{": "", "}": "", "\\/": ""}
_SYMBOLS = {
    "textunderscore": "_",
    "textquotesingle": "'",
    "prime": "'",
    "to": "→",
    "textbackslash": "\\",
}
_SUBSCRIPT = re.compile(r"(?<!\\)_\{?(\d)\}?(?=\$)")
_STYLES = {"cal": "SCRIPT", "scr": "SCRIPT", "bb": "DOUBLE-STRUCK", "frak": "FRAKTUR"}
_STYLED = re.compile(rf"\\math({'|'.join(_STYLES)})\s*\{{([A-Za-z])\}}")
_SPELLING = re.compile(r"\\char\W?(?:95|\\?_)|\\([A-Za-z@]+)\s*|\\(.)|[{}$]", re.DOTALL)
_PATTERN_BRACES = re.compile(r"(?<=[\w.])\{([\w ']*(?:,[\w ']*)+)\}")


class Marked(NamedTuple):
    text: str
    calls: list[tuple[int, Call]]
    """Each call that the marker took, after the offset at which its text ends."""

    def call_at(self, offset: int) -> Call | None:
        index = bisect_right(self.calls, offset, key=lambda pair: pair[0])
        return self.calls[index][1] if index < len(self.calls) else None


def spelling(argument: str) -> str:
    """What an argument prints, if it is code: without escapes, fonts and break hints."""

    def printed(match: re.Match[str]) -> str:
        if match[1]:
            return _SYMBOLS.get(match[1]) or _greek(match[1])
        if match[2]:
            return match[2] if match[2] in "_{}#%& " else ""
        return "_" if match[0].startswith("\\") else ""

    kept = _SUBSCRIPT.sub(lambda digit: "₀₁₂₃₄₅₆₇₈₉"[int(digit[1])], argument)
    kept = _STYLED.sub(lambda letter: _styled(_STYLES[letter[1]], letter[2]), kept)
    return _SPELLING.sub(printed, _PATTERN_BRACES.sub(r"\\{\1\\}", kept)).replace("`", "").strip()


def _styled(style: str, letter: str) -> str:
    """Unicode keeps its older letters, such as `ℝ`, outside the mathematical block."""
    name = f"{style} {'CAPITAL' if letter.isupper() else 'SMALL'} {letter.upper()}"
    for prefix in ("MATHEMATICAL ", ""):
        with suppress(KeyError):
            return unicodedata.lookup(prefix + name)
    return letter


def _greek(command: str) -> str:
    """The letter of `\\alpha` or `\\Omega`, or nothing for another command."""
    letter = command.upper().removeprefix("VAR").replace("LAMBDA", "LAMDA")
    with suppress(KeyError):
        return unicodedata.lookup(
            f"GREEK {'CAPITAL' if command.istitle() else 'SMALL'} LETTER {letter}"
        )
    return ""


def calls_in(material: Material, start: int, end: int) -> Iterator[Call]:
    """Each command with arguments, whether the paper's reader expanded it or not."""
    yield from _expanded(material, start, end)
    for match in _COMMAND.finditer(material.latex, start, end):
        if match[1] and (call := _read_call(material, match[1], *match.span())[0]).arguments:
            yield call


def mark_up(material: Material, start: int, end: int, marker: Marker) -> Marked:
    return _Rewriter(material, marker).rewrite(start, end)


def _expanded(material: Material, start: int, end: int) -> Sequence[Call]:
    calls = material.paper.calls
    first, last = (bisect_left(calls, at, key=lambda call: call.offset) for at in (start, end + 1))
    return calls[first:last]


def _read_call(material: Material, name: str, offset: int, after: int) -> tuple[Call, int]:
    """The call and its end. A command that the paper does not define takes the groups after it."""
    cursor = Cursor(material.latex, after, REACH)
    macro = material.paper.macros.get(name)
    declared = macro.parameters if macro else 0
    arguments = []
    with suppress(UnclosedError):
        given = cursor.optional() if material.latex.startswith("[", after) else None
        if macro and macro.default is not None:
            arguments.append(macro.default if given is None else given)
        # An alias, or a macro that ends in another, takes more arguments than it declares.
        while len(arguments) < (declared or 9):
            is_close = declared or material.latex.startswith("{", cursor.position)
            if not is_close or (group := cursor.group()) is None:
                break
            arguments.append(group)
        return Call(name, tuple(arguments), offset), cursor.position
    return Call(name, (), offset), after


class _Rewriter:
    def __init__(self, material: Material, marker: Marker) -> None:
        self.material = material
        self.marker = marker
        self.text = StringIO()
        self.calls: list[tuple[int, Call]] = []

    def rewrite(self, start: int, end: int) -> Marked:
        latex, position = self.material.latex, start
        waiting = list(reversed(_expanded(self.material, start, end)))
        while True:
            event = _EVENT.search(latex, position, end)
            stop = event.start() if event else end
            while waiting and waiting[-1].offset <= stop:
                self.text.write(latex[position : waiting[-1].offset])
                position = max(position, waiting[-1].offset)
                self._take(waiting.pop())
            self.text.write(latex[position:stop])
            if event is None:
                return Marked(self.text.getvalue(), self.calls)
            position = self._event(event)

    def _take(self, call: Call) -> bool:
        if (text := self.marker(call) if call.arguments else None) is not None:
            self.text.write(text)
            self.calls.append((self.text.tell(), call))
        return text is not None

    def _event(self, event: re.Match[str]) -> int:
        if event["math"]:
            self._formula(event)
        elif event["command"]:
            return self._command(event["command"], *event.span())
        else:
            self.text.write(_WORDS.get(event[0], " "))
        return event.end()

    def _formula(self, event: re.Match[str]) -> None:
        """Code in a formula is a term, unless it is all of the formula or its tag."""
        is_code = re.fullmatch(r"\$\\\w+\{[^$]*\}\$", event[0])
        tag = event[0].find("\\tag")
        if not is_code:
            self.text.write("§." if _ENDS_SENTENCE.search(event[0]) else "§")
        if is_code or tag >= 0:
            calls = calls_in(self.material, event.start() + max(tag, 0) + 1, event.end() - 1)
            if not any(map(self._take, calls)):
                self.text.write("§")

    def _command(self, name: str, offset: int, after: int) -> int:
        if name == "item":
            self.text.write(f"{ITEM} ")
            return after
        call, end = _read_call(self.material, name, offset, after)
        if name in REFERENCES and call.arguments:
            option = Cursor(self.material.latex, after).optional() if name == "hyperref" else None
            labels = split_list(option or call.arguments[0])
            self.text.write(", ".join(f"\\ref{{{label}}}" for label in labels))
        elif name in ("begin", "end", *HEADINGS):
            self.text.write("\n\n")
        elif name in CITATIONS:
            self.text.write("[cited]")
        elif not self._take(call):
            is_lean = name.lower() in ("lean", "leanfour") and not any(call.arguments)
            self.text.write("\n\n" if name in _BREAKS else "Lean" if is_lean else "")
            if not call.arguments or not (name in _UNPRINTED or "label" in name):
                return after
            cursor = Cursor(self.material.latex, after)
            cursor.optional()
            cursor.group()
            return cursor.position
        return end
