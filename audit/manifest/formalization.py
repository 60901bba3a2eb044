"""`formalization.yaml`: what a project reports of itself. Nothing in it has been checked.

Projects follow its schema loosely, so a value of an unexpected shape reads as absent.
"""

from pathlib import Path
from typing import NamedTuple

from audit.manifest.file import read_project_document
from audit.support.document import Node
from audit.support.findings import AuditError

FORMALIZATION_NAME = "formalization.yaml"


class MainResult(NamedTuple):
    declaration: str
    node: Node
    """The whole entry, with its `file`, `sorry_count` and `axioms`."""


class Formalization(NamedTuple):
    document: Node
    main_results: tuple[MainResult, ...]


def find_formalization(root: Path) -> Formalization | None:
    """Raises `AuditError` for a file that is not YAML."""
    document = read_project_document(root, FORMALIZATION_NAME)
    if document is None:
        return None
    results = [
        MainResult(name, entry)
        for entry in items_at(document, "status", "main_results")
        if (name := text_at(entry, "declaration") or text_at(entry))
    ]
    return Formalization(document, tuple(results))


def main_declarations(root: Path) -> list[str]:
    """The names of the main results. The reader of its links reports a file that is not YAML."""
    try:
        found = find_formalization(root)
    except AuditError:
        return []
    return [result.declaration for result in found.main_results] if found else []


def node_at(node: Node, *keys: str) -> Node | None:
    for key in keys:
        if not isinstance(node.value, dict) or key not in node.value:
            return None
        node = node.value[key]
    return node


def items_at(node: Node, *keys: str) -> list[Node]:
    found = node_at(node, *keys)
    return found.items() if found else []


def text_at(node: Node, *keys: str) -> str | None:
    found = node_at(node, *keys)
    return (found.value.strip() or None) if found and isinstance(found.value, str) else None
