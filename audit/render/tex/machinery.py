"""TeX's machinery: definitions, settings and wrappers that add nothing to what is printed."""

import re
from collections.abc import Iterator

from audit.paper.tokens import Reader

_ALONE = """
    begingroup endgroup bgroup egroup global long expandafter noexpand immediate makeatletter
    makeatother phantomsection selectfont raggedright sloppy frenchspacing strut null - /
    tiny scriptsize normalsize Large LARGE huge Huge rmfamily mdseries slshape sc sf tt
"""
_SILENT = {f"\\{name}" for name in _ALONE.split()}
_DEFINERS = ("\\def", "\\gdef", "\\edef", "\\xdef")
_DECLARERS = ("\\newcommand", "\\renewcommand", "\\providecommand")
_SETTINGS = ("\\hyphenchar", "\\catcode", "\\penalty", "\\hyphenpenalty", "\\spaceskip")
_DIGITS = frozenset("=-+.0123456789")
_UNITS = ("pt", "em", "ex", "mm", "cm")
_HIDDEN_ARGUMENTS = {
    **dict.fromkeys(("\\seqsplit", "\\detokenize", "\\nolinkurl", "\\makebox", "\\hyperref"), 0),
    **dict.fromkeys(("\\href", "\\hypertarget", "\\hyperlink", "\\mintinline"), 1),
    **dict.fromkeys(("\\colorbox", "\\raisebox", "\\scalebox", "\\urlstyle"), 1),
    **dict.fromkeys(("\\stepcounter", "\\refstepcounter", "\\hypersetup"), 1),
    **dict.fromkeys(("\\write", "\\newlabel", "\\setcounter", "\\setlength", "\\fontsize"), 2),
    **dict.fromkeys(("\\protected@write", "\\discretionary", "\\addcontentsline"), 3),
}
"""How many arguments print nothing. One that follows them is an ordinary group."""
_CODE = ("\\lstinline", "\\path")
_INTERNAL = re.compile(r"\\(?:if(?!f$)\w*|\w*@[\w@]+|\w+@)", re.ASCII)


def without_machinery(reader: Reader) -> Iterator[str]:
    """Also reads `\\csname name\\endcsname` as the command that it spells."""
    for token in reader:
        if token in _DEFINERS:
            reader.until("{")
            reader.until("}")
        elif token in _DECLARERS:
            _skip_declaration(reader)
        elif token == "\\let":
            reader.argument()
            if reader.argument() == ["="]:
                reader.argument()
        elif token in _SETTINGS:
            _skip_setting(reader)
        elif token in _HIDDEN_ARGUMENTS:
            _skip_arguments(reader, _HIDDEN_ARGUMENTS[token])
        elif token in _CODE:
            reader.optional()
            reader.push(["\\texttt", "{", *_delimited(reader), "}"])
        elif token == "\\csname":
            yield "\\" + "".join(reader.until("\\endcsname"))
        elif token not in _SILENT:
            yield token


def is_opaque(body: list[str]) -> bool:
    """Whether only TeX could tell what a macro prints: it branches, or calls LaTeX's internals."""
    return any(map(_INTERNAL.fullmatch, without_machinery(Reader(body))))


def with_internal_names(tokens: list[str]) -> list[str]:
    """In a macro's body `@` is a letter, so `\\protected@write` is one token."""
    joined: list[str] = []
    is_open = False
    for token in tokens:
        if is_open and (token == "@" or ("@" in joined[-1] and token.isalpha())):
            joined[-1] += token
            continue
        if not (is_open and token == " " and joined[-1] != "\\@"):
            joined.append(token)
        is_open = token[0] == "\\" and (token == "\\@" or token[1:].isalpha())
    return joined


def _skip_declaration(reader: Reader) -> None:
    reader.take("*")
    reader.argument()
    _skip_arguments(reader, 1)


def _skip_arguments(reader: Reader, count: int) -> None:
    while reader.optional() is not None:
        pass
    for _ in range(count):
        reader.argument()


def _skip_setting(reader: Reader) -> None:
    """Such as `\\font=-1`, `` `\\_=12 `` or `0.3em`."""
    reader.take("\\font")
    while reader.peek() in _DIGITS or reader.peek() == "`":
        if reader.argument() == ["`"]:
            reader.argument()
        # A space ends a number, so that `\penalty0 #1` keeps an argument that starts with a digit.
        if reader.take(" "):
            return
    for first, second in map(tuple, _UNITS):
        if reader.take(first) and not reader.take(second):
            reader.push([first])


def _delimited(reader: Reader) -> list[str]:
    return reader.argument() if reader.peek() == "{" else reader.until(reader.argument()[0])
