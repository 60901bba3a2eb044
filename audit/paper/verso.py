"""The nodes of a Verso blueprint's chapter, and their prose as LaTeX."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from audit.paper.syntax import split_list

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_EVENT = re.compile(
    r"^[ \t]*+(?:(?P<fence>`{3,}+)(?P<info>[^`\n]*+)$"
    r"|(?P<colons>:{3,}+)[ \t]*+(?P<directive>[\w.]*+)"
    rf"(?P<arguments>(?:[^\n\"(]|{_STRING}|\((?:[^()\"]|\"[^\"]*+\")*+\)"
    r"|\n[ \t]*+(?=\(\w+ *:=))*+)"
    r"|\{include[ \t]++(?:\d++[ \t]++)?(?P<module>[^\s{}]++)[ \t]*+\})",
    re.MULTILINE,
)
_LABEL = re.compile(r'\s*+(?:"([^"]*+)"|([\w.]++))')
_OPTION = re.compile(r'\(\s*(\w+)\s*:=\s*"([^"]*)"\s*\)')
_ROLE = r'\{(?P<role>[\w.]++)\s*+(?:"(?P<target>[^"]*+)")?[^{}]{0,300}\}(?P<shown>\[\])?'
_MARKUP = re.compile(
    rf"(?P<dollars>\${{0,2}})(?P<ticks>`++)(?P<code>[^`]*+)(?P=ticks)\$?|{_ROLE}"
    r"|\*(?P<bold>[^*`\n{}]++)\*|\\(?P<escaped>\W)|[%&#_$\[\]{}\\]"
)
_SPECIALS = {ord(mark): f"\\{mark}" for mark in "%&#_${}"} | {ord("\\"): "\\textbackslash{}"}
KINDS = {"lemma_": "lemma"} | {
    kind: kind for kind in ("theorem", "lemma", "proposition", "corollary", "definition", "proof")
}


class Node(NamedTuple):
    """A statement or a proof; or, of kind `lean`, a block of code that belongs to a label."""

    kind: str
    label: str
    options: dict[str, str]
    offset: int
    body: tuple[int, int]


class Include(NamedTuple):
    module: str


def read_nodes(text: str, start: int, end: int) -> Iterator[Node | Include]:
    opened: list[re.Match[str]] = []
    events = _EVENT.finditer(text, start, end)
    for event in events:
        if fence := event["fence"]:
            closers = (e for e in events if len(e["fence"] or "") >= len(fence))
            closer = next((e for e in closers if not e["info"].strip()), None)
            language, _, arguments = event["info"].strip().partition(" ")
            if language == "lean" and closer and arguments.lstrip().startswith('"'):
                yield _node("lean", arguments, event, closer)
        elif event["module"]:
            yield Include(event["module"])
        elif event["directive"]:
            opened.append(event)
        elif opened:
            opener = opened.pop()
            if kind := KINDS.get(opener["directive"].rpartition(".")[2]):
                yield _node(kind, opener["arguments"], opener, event)


def _node(kind: str, arguments: str, opener: re.Match[str], closer: re.Match[str]) -> Node:
    label = _LABEL.match(arguments)
    name = (label[1] or label[2] or "").strip() if label else ""
    options = dict(_OPTION.findall(arguments))
    return Node(kind, name, options, opener.start(), (opener.end(), closer.start()))


def uses_of(node: Node, text: str) -> list[str]:
    """`bpref` only refers, and is no use."""
    marks = _MARKUP.finditer(text, *node.body)
    inline = [m["target"] for m in marks if m["target"] and m["role"].rpartition(".")[2] == "uses"]
    return [*split_list(node.options.get("uses", "")), *inline]


def as_latex(prose: str) -> str:
    """A block such as `tex` only repeats the source that the prose was made from."""
    prose = re.sub(r"(?ms)^[ \t]*(`{3,}).*?^[ \t]*\1", "", prose)
    return _MARKUP.sub(_latex, prose).strip()


def _latex(mark: re.Match[str]) -> str:
    if mark["ticks"]:
        if mark["dollars"]:
            return f"\\[{mark['code']}\\]" if mark["dollars"] == "$$" else f"${mark['code']}$"
        return f"\\texttt{{{mark['code'].translate(_SPECIALS)}}}"
    if mark["role"]:
        return f"\\ref{{{mark['target']}}}" if mark["target"] and mark["shown"] else ""
    if mark["bold"]:
        return f"\\textbf{{{mark['bold'].translate(_SPECIALS)}}}"
    return "" if mark[0] in "[]" else (mark["escaped"] or mark[0]).translate(_SPECIALS)
