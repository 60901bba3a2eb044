"""The statements and proofs in the LaTeX of LeanArchitect's `blueprint_comment`s."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from audit.lean.scan.architect import Node, blueprint_comments
from audit.lean.scan.syntax.declaration import Module
from audit.links.rows import Row, paper_row
from audit.paper import Statement
from audit.paper.fragments import read_fragment
from audit.support.findings import AuditError, Finding
from audit.support.source import Source

_ENVIRONMENT = re.compile(r"\\begin\s*+\{(?!align|equation|itemize|enumerate|cases)")


class Comments(NamedTuple):
    rows: list[Row]
    """Their `uses` are as written."""
    labels: dict[str, str]
    """Each label of these rows, with the main one."""
    proofs: dict[str, Statement]
    """By label, each tagged declaration whose proof follows it in a comment."""
    findings: list[Finding]


def read_comments(modules: Iterable[Module], nodes: Sequence[Node]) -> Comments:
    result, tagged = Comments([], {}, {}, []), {node.label for node in nodes}
    by_module = defaultdict(list)
    for node in nodes:
        by_module[node.place.module].append(node)
    for module in modules:
        spans = blueprint_comments(module)
        if not any(_ENVIRONMENT.search(module.source.text, *span) for span in spans):
            continue
        try:
            statements = list(read_fragment(_latex_of(module, spans, by_module[module])))
        except AuditError as error:
            message = f"the LaTeX of the comments in this file was not read: {error.message}"
            place = (module.source.file, error.line or 1)
            result.findings.append(Finding("unread-links", "warning", message, *place))
            continue
        for statement in statements:
            if statement.label not in tagged:
                result.rows.append(row := _row(statement))
                result.labels.update(dict.fromkeys(statement.labels, row.claim.label))
            elif statement.proof:
                result.proofs[statement.label] = statement
    return result


def _latex_of(module: Module, spans: Sequence[tuple[int, int]], nodes: Iterable[Node]) -> Source:
    """What LeanArchitect writes for the module, on the same lines, with each node left empty."""
    source = module.source
    parts = [(start, end, source.text[start:end]) for start, end in spans]
    for node in nodes:
        empty = f"\\begin{{theorem}}\\label{{{node.label}}}\\end{{theorem}}"
        parts.append((node.place.keyword, node.place.keyword, empty))
    pieces: list[str] = []
    copied = 0
    for start, end, latex in sorted(parts):
        pieces += ("\n" * source.text.count("\n", copied, start), latex)
        copied = end
    return Source(source.file, "".join(pieces), source.first_line)


def _row(statement: Statement) -> Row:
    if not statement.labels:  # Each file counts its unlabelled statements afresh.
        label = f"{PurePosixPath(statement.file).with_suffix('')}:{statement.label}"
        statement = statement._replace(label=label)
    row = paper_row(statement)
    return Row(row.claim, [replace(link, is_tag=True, reader="\\lean") for link in row.links])
