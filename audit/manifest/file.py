"""Finding `audit.yaml` and checking its top level, for the claims and the gate alike."""

from pathlib import Path

from audit.manifest.names import refuse_misnamed
from audit.support.document import Node, read_document
from audit.support.findings import AuditError
from audit.support.source import is_inside, read_source

MANIFEST_NAME = "audit.yaml"
FORMAT = 1
_KEYS = (
    "format",
    "title",
    "paper",
    "lean",
    "plugins",
    "main",
    "claims",
    "numbers",
    "gate",
    "readers",
)


def read_project_document(root: Path, name: str = MANIFEST_NAME) -> Node | None:
    """A YAML file of the project, or `None` if there is none."""
    if name == MANIFEST_NAME:
        refuse_misnamed(root)
    path = root / name
    if not path.exists() and not path.is_symlink():
        return None
    if not is_inside(path, root):
        raise AuditError("this link leads outside the project", "replace it with the file", name)
    return read_document(read_source(path, root).text, name)


def manifest_sections(document: Node) -> dict[str, Node]:
    """The top-level entries of a manifest whose format this release reads."""
    require_format(document)
    return document.mapping(_KEYS)


def require_format(document: Node) -> None:
    """A file without `format` is format 1."""
    version = document.mapping().get("format")
    if version is not None and version.integer() != FORMAT:
        raise version.error(
            f"format {version.text()} is unknown: this release reads format {FORMAT}",
            "upgrade audit, or correct the number",
        )


def allowed_axioms(document: Node | None) -> tuple[str, ...]:
    """The axioms that the gate's policy allows beyond Lean's three. Reports allow the same."""
    policy = manifest_sections(document).get("gate") if document else None
    listed = policy.mapping().get("allowed_axioms") if policy else None
    for node in listed.items() if listed else ():
        if node.text() == "sorryAx":
            raise node.error(
                "allowing `sorryAx` would let every unfinished proof count as finished",
                "to let `sorry` through the gate, set `sorry: warning` under `levels`",
            )
    return tuple(listed.texts()) if listed else ()
