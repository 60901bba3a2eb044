"""Rows for the claims that LeanArchitect's `@[blueprint]` attributes state."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from audit.claims.model import Claim
from audit.claims.status import Status
from audit.lean.scan.architect import Node, blueprint_nodes, inferred_uses
from audit.lean.scan.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.inventory import Inventory
from audit.links.rows import Row
from audit.manifest.entries import Link
from audit.support.findings import Finding

_LABEL = re.compile(r"\\label\{([^{}]*)\}")
_IN_COMMENT = "Stated in LaTeX inside a Lean comment, which is not read."
_UNREAD = Status.UNRESOLVED


def annotated_rows(
    inventory: Inventory, paper_labels: Collection[str]
) -> tuple[list[Row], list[Finding]]:
    """Several declarations may share a label, and are then all needed."""
    groups: dict[str, list[Node]] = defaultdict(list)
    for node in blueprint_nodes(inventory):
        groups[node.label].append(node)
    labels = {
        n.declaration: label for label, nodes in groups.items() for n in nodes if n.declaration
    }
    inferred = inferred_uses(inventory, labels)
    in_comments = {key for m in inventory.modules for key in _LABEL.findall(m.source.text)}
    rows, findings, unread = [], [], {}
    for label, nodes in groups.items():
        uses: list[str] = []
        for node in nodes:
            uses += inferred.get(node.declaration, ()) if node.declaration else ()
            for used in node.uses:
                if used in groups or used in paper_labels:
                    uses.append(used)
                elif found := _labels_of(inventory, node, used, labels):
                    uses += found
                elif used in in_comments:
                    uses.append(used)
                    unread[used] = Row(Claim(used, "claim", _UNREAD, _UNREAD, summary=_IN_COMMENT))
                else:
                    findings.append(_unknown_use(node, used))
        rows.append(_row(nodes, [used for used in dict.fromkeys(uses) if used != label]))
    return [*rows, *unread.values()], findings


def _labels_of(
    inventory: Inventory, node: Node, name: str, labels: dict[Declaration, str]
) -> list[str]:
    """A Lean name in `uses` may be declared later, or in a module that is not imported."""
    found = inventory.table.meanings(node.place, name) or inventory.lookup(name)
    return [labels.get(declaration, node.label) for declaration in found]


def _unknown_use(node: Node, used: str) -> Finding:
    message = f"`{node.label}` uses `{used}`, which is no label and no declaration at hand"
    place = (node.place.file, node.place.line)
    return Finding("undefined-uses", "warning", message, *place, remedy="name a node's label")


def _row(nodes: Sequence[Node], uses: Sequence[str]) -> Row:
    first = nodes[0]
    options = {key: value for node in reversed(nodes) for key, value in node.options.items()}
    is_theorem = first.declaration is None or first.declaration.kind in THEOREM_KINDS
    status = Status.OPEN if is_theorem and not options.get("proof") else Status.PROSE
    declarations = [node.declaration for node in nodes]
    claim = Claim(
        label=first.label,
        kind=options.get("latexEnv", "theorem" if is_theorem else "definition"),
        status=status,
        overall=status,
        uses=tuple(uses),
        title=options.get("title"),
        text=options.get("statement"),
        file=first.place.file,
        line=first.place.line,
        statement_leanok=options.get("notReady") != "true",
        # LeanArchitect marks a proof as done when it finds no `sorry` in it.
        proof_leanok=is_theorem and all(d and "sorry" not in d.taints for d in declarations),
        not_ready=options.get("notReady") == "true",
        is_definition=not is_theorem,
    )
    names = tuple(dict.fromkeys(node.name for node in nodes))
    return Row(claim, [Link("lean", names, first.place.file, first.place.line, is_tag=True)])
