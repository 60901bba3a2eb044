"""YAML with positions, and without YAML's guesses.

Every scalar stays the text that was typed until a reader asks for a type, so `no`, `1e5`, `0.10`
and `1:30` never turn into something else.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeVar

import yaml

from audit.limits import MAX_NESTING, MAX_YAML_ALIASES, MAX_YAML_NODES
from audit.support.findings import AuditError
from audit.support.source import find_conflict

Choice = TypeVar("Choice", bound=str)

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MAX_INTEGER_DIGITS = 18
# What double quotes make of `\alpha` or `\theta`. A tab or a line break alone may well be meant.
_ESCAPES = str.maketrans("\a\b\x1b\f\v\x85\u2028\u2029\n\t\r", "abefvNLPntr")
_MANGLED_COMMAND = re.compile(
    r"[\a\b\x1b\f\v][a-z]+|[\x85\u2028\u2029][a-z]*|[\t\r][a-z]+(?=[{^$])"
    r"|(?:\n(?:u|e|eq|eg|abla|ot|otin|mid)|\r(?:ho|ight[a-z]*|angle|floor|ceil|vert)"
    r"|\t(?:au|heta|imes|o|op|ilde|an|riangle))(?![a-z])"
)
_SINGLE_QUOTES = "put the text in single quotes, or double each backslash"


class Node:
    """A scalar, list or mapping and where it stands. An empty value is `None`."""

    __slots__ = ("column", "file", "keys", "line", "size", "value")

    def __init__(self, file: str, line: int, column: int) -> None:
        self.file = file
        self.line = line
        self.column = column
        self.value: str | list[Node] | dict[str, Node] | None = None
        self.keys: dict[str, Node] = {}
        """Where each key of a mapping stands."""
        self.size = 1
        """The nodes in and under this one, with aliases expanded."""

    def error(self, message: str, remedy: str) -> AuditError:
        return AuditError(message, remedy, self.file, self.line, self.column)

    def text(self) -> str:
        if not isinstance(self.value, str) or not self.value.strip():
            raise self.error(
                f"expected text, found {self._describe()}",
                "write the text here, in quotes if it holds `: ` or starts with a bracket",
            )
        return self.value.strip()

    def integer(self) -> int:
        text = self.text()
        if not (text.isascii() and text.isdigit() and len(text) <= _MAX_INTEGER_DIGITS):
            raise self.error(f"`{text}` is not a whole number", "write it in plain digits")
        return int(text)

    def choice(self, options: Sequence[Choice]) -> Choice:
        text = self.text()
        for option in options:
            if option == text:
                return option
        raise self.error(f"`{text}` is not allowed here", suggest(text, options))

    def items(self) -> list["Node"]:
        """The entries of a list. A lone value is a list of one."""
        if self.value is None:
            return []
        return self.value if isinstance(self.value, list) else [self]

    def texts(self) -> list[str]:
        return [item.text() for item in self.items()]

    def mapping(self, allowed: Collection[str] | None = None) -> dict[str, "Node"]:
        """The entries of a mapping. A key outside `allowed` is refused, with a suggestion."""
        if self.value is None:
            return {}
        if not isinstance(self.value, dict):
            raise self.error(
                f"expected `key: value` lines, found {self._describe()}",
                "check the indentation, and that a space follows each key's colon",
            )
        for key, place in self.keys.items():
            if allowed is not None and key not in allowed:
                raise place.error(f"unknown key `{key}`", suggest(key, allowed))
        return self.value

    def _describe(self) -> str:
        if isinstance(self.value, str) and self.value.strip():
            return f"the text `{self.value[:40]}`"
        if isinstance(self.value, list):
            return "a list"
        return "a mapping" if isinstance(self.value, dict) else "nothing"


def suggest(word: str, options: Collection[str]) -> str:
    """A remedy for a word that is not among the options."""
    from difflib import get_close_matches

    if close := get_close_matches(word.lower(), options, n=1):
        return f"did you mean `{close[0]}`?"
    return "use one of: " + ", ".join(options)


def read_document(text: str, file: str) -> Node:
    if (conflict := find_conflict(text)) is not None:
        remedy = "resolve it"
        if file.endswith(".lock"):
            remedy += ", or delete the file, review the links and run `audit lock` again"
        line = text.count("\n", 0, conflict) + 1
        raise AuditError("a merge conflict starts here", remedy, file, line)
    try:
        return _Builder(file, yaml.parse(text, Loader=_LOADER)).document()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        if mark and "nesting depth" in str(error.problem):  # libyaml looks ahead of our own count.
            raise _too_deep(Node(file, mark.line + 1, mark.column + 1)) from error
        if mark and re.search("escape|hexdecimal", str(error.problem)):
            message = "in double quotes a backslash starts an escape, and YAML has no such escape"
            raise Node(file, mark.line + 1, mark.column + 1).error(
                message, _SINGLE_QUOTES
            ) from error
        start = error.context_mark
        context = f" ({error.context}, from line {start.line + 1})" if start else ""
        raise AuditError(
            f"this is not valid YAML: {error.problem}{context}",
            "indent with spaces, close each bracket, and put text that holds `: ` or a backslash"
            " in single quotes",
            file,
            mark.line + 1 if mark else None,
            mark.column + 1 if mark else None,
        ) from error
    except yaml.YAMLError as error:
        offset = getattr(error, "position", 0)
        raise AuditError(
            "YAML does not allow a control character",
            "delete it",
            file,
            text.encode().count(b"\n", 0, offset) + 1,
        ) from error


def _too_deep(node: Node) -> AuditError:
    return node.error(f"nested deeper than the limit of {MAX_NESTING}", "flatten it")


class _Builder:
    """Builds nodes from the parser's events, so that limits apply before the work is done."""

    def __init__(self, file: str, events: Iterator[Any]) -> None:
        self.file = file
        self.events = events
        self.anchors: dict[str, Node] = {}
        self.aliases = 0
        self.nodes = 0

    def document(self) -> Node:
        roots = [
            self._node(next(self.events), 0)
            for event in self.events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
        if len(roots) > 1:
            raise roots[1].error("a second YAML document starts here", "remove the `---` above")
        return roots[0] if roots else Node(self.file, 1, 1)

    def _node(self, event: Any, depth: int) -> Node:
        node = Node(self.file, event.start_mark.line + 1, event.start_mark.column + 1)
        if depth > MAX_NESTING:
            raise _too_deep(node)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(str(event.anchor), node)
        if event.tag is not None:
            raise node.error("YAML tags are not supported", "remove the tag, or quote the text")
        nodes_before = self.nodes
        self._count(1, node)
        if isinstance(event, yaml.ScalarEvent):
            node.value = event.value if event.value or event.style else None
            if event.style == '"' and (mangled := _MANGLED_COMMAND.search(event.value)):
                command = mangled[0].translate(_ESCAPES)
                message = f"in double quotes YAML reads `\\{command}` as a control character"
                raise node.error(message, _SINGLE_QUOTES)
        elif isinstance(event, yaml.SequenceStartEvent):
            node.value = list(self._children(depth))
        else:
            self._fill_mapping(node, self._children(depth))
        node.size = self.nodes - nodes_before
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def _children(self, depth: int) -> Iterator[Node]:
        for event in self.events:
            if isinstance(event, yaml.CollectionEndEvent):
                return
            yield self._node(event, depth + 1)

    def _fill_mapping(self, node: Node, children: Iterator[Node]) -> None:
        entries: dict[str, Node] = {}
        for key in children:
            name = key.text()
            if name in entries:
                raise key.error(
                    f"the key `{name}` is repeated: it is also on line {node.keys[name].line}",
                    "merge the two entries",
                )
            node.keys[name] = key
            entries[name] = next(children)
        node.value = entries

    def _alias(self, anchor: str, place: Node) -> Node:
        if anchor not in self.anchors:
            raise place.error(
                f"the alias `*{anchor}` has no finished anchor above it",
                "define the anchor, or quote text that starts with `*`",
            )
        self.aliases += 1
        if self.aliases > MAX_YAML_ALIASES:
            raise place.error(
                f"more aliases than the limit of {MAX_YAML_ALIASES:,}", "write the values out"
            )
        self._count(self.anchors[anchor].size, place)
        return self.anchors[anchor]

    def _count(self, nodes: int, place: Node) -> None:
        self.nodes += nodes
        if self.nodes > MAX_YAML_NODES:
            raise place.error(
                f"the document expands past the limit of {MAX_YAML_NODES:,} values",
                "use fewer nested aliases",
            )
