"""A Verso blueprint as a paper. Its prose stands in Lean files, so the two readers meet here."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from audit.lean.imports import module_path
from audit.lean.masking import mask
from audit.lean.scan.syntax.commands import read_commands
from audit.lean.scan.syntax.declaration import Declaration, Module
from audit.lean.verso import document_at
from audit.paper import Label, Paper, Statement
from audit.paper.syntax import split_list
from audit.paper.verso import Include, Node, as_latex, read_nodes, uses_of
from audit.support.findings import AuditError, Finding
from audit.support.source import Source, read_source

_DOCUMENT = re.compile(r'^#docs?\b[^"]{1,200}"((?:[^"\\]|\\.)*+)"', re.MULTILINE)
_HEADING = re.compile(r"\\textbf\{((?:[^{}]|\\[{}]){1,80}?)\.\}")

_Placed = tuple[Source, Node]


class Chapters:
    """The Verso documents among some Lean files."""

    def __init__(self, root: Path, files: Iterable[Path]) -> None:
        self._titles: dict[str, str] = {}
        self._sources: dict[str, Source] = {}
        self._contents: dict[str, list[Node | Include]] = {}
        for file in files:
            with suppress(AuditError):  # The scan reports a file that cannot be read.
                self._add(read_source(file, root))

    def _add(self, source: Source) -> None:
        for opening in _DOCUMENT.finditer(source.text) if "#doc" in source.text else ():
            is_commented = mask(source.text[: opening.start() + 1]).code[-1] != "#"
            if not is_commented and (document := document_at(source.text, opening.start())):
                self._sources[source.file] = source
                self._titles.setdefault(source.file, opening[1])
                nodes = read_nodes(source.text, opening.end(), document.end)
                self._contents.setdefault(source.file, []).extend(nodes)

    def books(self) -> list[str]:
        """The files that no other includes and that lead to a node, the fullest first."""
        parts = {
            self._file_of(item, file) for file, items in self._contents.items() for item in items
        }
        sizes = {file: len(list(self._nodes(file))) for file in self._contents if file not in parts}
        return sorted(filter(sizes.get, sizes), key=lambda file: -sizes[file])

    def paper(self, file: str) -> Paper:
        if file not in self._contents:
            remedy = "name a .tex file, or the Lean file of a Verso blueprint that has `#doc`"
            raise AuditError("this Lean file holds no Verso document", remedy, file)
        by_label: dict[str, list[_Placed]] = {}
        for source, node in self._nodes(file):
            by_label.setdefault(node.label, []).append((source, node))
        statements = [s for nodes in by_label.values() if (s := _statement(nodes))]
        return Paper(
            file=file,
            title=as_latex(self._titles[file]) or None,
            statements=statements,
            labels={s.label: Label(s.kind, None, s.file, s.line, s.label) for s in statements},
            listings=(),
            macros={},
            findings=list(self._findings(by_label, statements)),
            is_blueprint=True,
            find_numbers=tuple,
        )

    def _nodes(self, file: str) -> Iterator[_Placed]:
        """In the order of the rendered book."""
        seen, waiting = {file}, [(file, item) for item in reversed(self._contents[file])]
        while waiting:
            holder, item = waiting.pop()
            if isinstance(item, Node):
                yield from [(self._sources[holder], item)] if item.label else ()
            elif (part := self._file_of(item, holder)) and part not in seen:
                seen.add(part)
                waiting += ((part, inner) for inner in reversed(self._contents[part]))

    def _file_of(self, item: Node | Include, holder: str) -> str | None:
        if isinstance(item, Node):
            return None
        ending = f"/{module_path(item.module)}"
        files = [file for file in self._contents if f"/{file}".endswith(ending)]
        return max(files, key=lambda f: holder.startswith(f[: 1 - len(ending)]), default=None)

    def _findings(
        self, by_label: dict[str, list[_Placed]], statements: Sequence[Statement]
    ) -> Iterator[Finding]:
        stated = {statement.label for statement in statements}
        for label, nodes in by_label.items():
            for source, node in nodes if label not in stated else ():
                if node.kind == "proof":
                    message = f"this proof is for `{label}`, which no statement has as its label"
                    line = source.position(node.offset)[0]
                    remedy = "give it the label of its statement"
                    yield Finding(
                        "stray-proof", "warning", message, source.file, line, remedy=remedy
                    )


def _statement(nodes: Sequence[_Placed]) -> Statement | None:
    """A label's statement, its proof and its blocks of code may stand in different chapters."""
    stated = [(source, node) for source, node in nodes if node.kind not in ("proof", "lean")]
    if not stated:
        return None
    source, node = max(stated, key=lambda placed: bool(_prose(*placed)))
    proofs = [_prose(*placed) for placed in nodes if placed[1].kind == "proof"]
    text = _prose(source, node)
    uses = _uses(placed for placed in nodes if placed[1].kind != "lean")
    heading = _HEADING.match(text)
    return Statement(
        label=node.label,
        labels=(node.label,),
        kind=node.kind,
        is_claim=node.kind != "definition",
        title=heading[1] if heading else None,
        number=None,
        file=source.file,
        line=source.position(node.offset)[0],
        text=text,
        proof="\n\n".join(proofs) if proofs else None,
        uses=uses,
        lean=tuple(dict.fromkeys(name for placed in nodes for name in _names(*placed))),
        refs=uses,
        statement_uses=_uses(stated),
    )


def _prose(source: Source, node: Node) -> str:
    return as_latex(source.text[slice(*node.body)])


def _uses(nodes: Iterable[_Placed]) -> tuple[str, ...]:
    used = (u for source, node in nodes for u in uses_of(node, source.text) if u != node.label)
    return tuple(dict.fromkeys(used))


def _names(source: Source, node: Node) -> list[str]:
    if node.kind != "lean":
        return split_list(node.options.get("lean", ""))
    declarations = _declarations(source)
    start, end = (bisect_left(declarations, at, key=lambda d: d.keyword) for at in node.body)
    return [
        declaration.name for declaration in declarations[start:end] if not declaration.anonymous
    ]


@lru_cache(maxsize=4)
def _declarations(source: Source) -> list[Declaration]:
    module = Module(source)
    read_commands(module)
    return module.declarations
