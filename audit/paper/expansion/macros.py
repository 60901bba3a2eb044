"""The paper's own commands: reading their definitions, and expanding a call."""

import re
from collections.abc import Sequence

from audit.limits import MAX_FILE_BYTES
from audit.paper.expansion.transcript import Origin
from audit.paper.model import Macro
from audit.paper.syntax import CONTROL, Cursor
from audit.support.findings import AuditError

_NEW_COMMANDS = (
    "newcommand",
    "renewcommand",
    "providecommand",
    "DeclareRobustCommand",
    "newrobustcmd",
)
_PRIMITIVES = ("def", "gdef", "edef", "xdef")
_XPARSE = tuple(f"{verb}DocumentCommand" for verb in ("New", "Renew", "Provide", "Declare"))
_ENVIRONMENTS = ("newenvironment", "renewenvironment", "NewDocumentEnvironment")
DEFINERS = frozenset((*_NEW_COMMANDS, *_PRIMITIVES, *_XPARSE, *_ENVIRONMENTS)) | {
    "let",
    "DeclareMathOperator",
    "DeclarePairedDelimiter",
}

_NAME = re.compile(r"\\csname[^\\]{0,200}(?:\\[A-Za-z@]+[^\\]{0,200}){0,4}?\\endcsname|" + CONTROL)
_PARAMETER_TEXT = re.compile(r"[^{}%]{0,200}+(?=[{%])")
_PARAMETER = re.compile(r"\\.|##|#([1-9])", re.DOTALL)
_SIMPLE_SIGNATURE = re.compile(r"(?:O\{([^{}]*)\}|(o))?(m*)")
_END_COMMAND = re.compile(r"\s*\\end([A-Za-z]+)\s*")


def read_definition(definer: str, cursor: Cursor) -> dict[str, Macro]:
    """What one of the `DEFINERS` defines. An environment gives `begin{name}` and `end{name}`."""
    starred = cursor.take("*")
    name = (cursor.match(_NAME) or cursor.argument()).strip().removeprefix("\\")
    if definer in _ENVIRONMENTS:
        return _environment(name, _signed(definer, cursor), cursor.argument())
    if definer == "let":
        cursor.take("=")
        macro = Macro(0, cursor.match(_NAME) or cursor.argument())
    elif definer == "DeclareMathOperator":
        macro = Macro(0, f"\\operatorname{'*' * starred}{{{cursor.argument()}}}")
    elif definer == "DeclarePairedDelimiter":
        macro = Macro(1, f"\\left{cursor.argument()} #1 \\right{cursor.argument()} ")
    elif definer in _PRIMITIVES:
        parameters = cursor.match(_PARAMETER_TEXT) or ""
        macro = Macro(min(parameters.count("#"), 9), cursor.group() or "")
    else:
        macro = _signed(definer, cursor)
    return {name: macro}


def _signed(definer: str, cursor: Cursor) -> Macro:
    """A signature, LaTeX's or xparse's, and the body after it."""
    if "Document" not in definer:
        count = (cursor.optional() or "").strip()
        default = cursor.optional()
        parameters = int(count) if count in tuple("123456789") else 0
        return Macro(parameters, cursor.argument(), default if parameters else None)
    signature = re.sub(r"[\s+!]", "", cursor.argument())
    simple = _SIMPLE_SIGNATURE.fullmatch(signature)
    if simple is None:
        return Macro(min(signature.count("m"), 9), cursor.argument())
    default = "" if simple[2] else simple[1]
    return Macro(min(len(simple[3]) + (default is not None), 9), cursor.argument(), default)


def _environment(name: str, opening: Macro, closing: str) -> dict[str, Macro]:
    # `\inner ... \endinner` is the low-level spelling of a wrapped environment.
    if inner := _END_COMMAND.fullmatch(closing):
        begin = f"\\begin{{{inner[1]}}}"
        body = re.sub(CONTROL, lambda m: begin if m[0][1:] == inner[1] else m[0], opening.body)
        opening, closing = opening._replace(body=body), f"\\end{{{inner[1]}}}"
    return {f"begin{{{name}}}": opening, f"end{{{name}}}": Macro(0, closing)}


def read_arguments(macro: Macro, cursor: Cursor) -> tuple[str, ...]:
    arguments = []
    if macro.default is not None:
        given = cursor.optional()
        arguments.append(macro.default if given is None else given)
    arguments += [cursor.argument() for _ in range(macro.parameters - len(arguments))]
    return tuple(arguments)


def expand(macro: Macro, arguments: Sequence[str], call: Origin) -> str:
    """The body with the arguments put in."""
    if macro.body.count("#") * max(map(len, arguments), default=0) > MAX_FILE_BYTES:
        raise AuditError(
            f"this macro expands to more than the limit of {MAX_FILE_BYTES:,} characters",
            "check that LaTeX can compile it",
            *call.place,
        )
    return substitute(macro.body, arguments)


def substitute(text: str, arguments: Sequence[str]) -> str:
    def argument(match: re.Match[str]) -> str:
        if match[1] and int(match[1]) <= len(arguments):
            return arguments[int(match[1]) - 1]
        return "#" if match[0] == "##" else match[0]

    return _PARAMETER.sub(argument, text)
