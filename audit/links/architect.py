"""Rows for the claims that LeanArchitect's attributes and comments state."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from audit.claims.model import Claim
from audit.claims.status import Status
from audit.lean.scan.architect import Node, blueprint_nodes
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.tagged_uses import TaggedUses
from audit.links.architect_comments import Comments, read_comments
from audit.links.rows import Row
from audit.manifest.entries import Link
from audit.support.findings import Finding


def annotated_rows(
    inventory: Inventory, paper_labels: Collection[str]
) -> tuple[list[Row], list[Finding]]:
    """Several declarations may share a label, and are then all needed."""
    groups: dict[str, list[Node]] = defaultdict(list)
    for node in (nodes := list(blueprint_nodes(inventory))):
        groups[node.label].append(node)
    comments = read_comments(inventory.modules, nodes)
    edges = _Edges(inventory, groups, {*paper_labels, *comments.labels}, comments)
    rows = [_row(nodes, edges.of_group(nodes), comments, inventory) for nodes in groups.values()]
    for row in comments.rows:
        claim = row.claim
        uses = [used for listed in claim.uses for used in edges.resolve(listed, claim)]
        rows.append(replace(row, claim=replace(claim, uses=tuple(dict.fromkeys(uses)))))
    return rows, [*comments.findings, *edges.findings]


class _Edges:
    def __init__(
        self,
        inventory: Inventory,
        groups: Mapping[str, Sequence[Node]],
        other_labels: Collection[str],
        comments: Comments,
    ) -> None:
        self._inventory = inventory
        self._known = {*groups, *other_labels}
        self._comments = comments
        self._labels = {n.declaration: n.label for g in groups.values() for n in g if n.declaration}
        self._inferred = TaggedUses(inventory, self._labels)
        self.findings: list[Finding] = []

    def of_group(self, nodes: Sequence[Node]) -> list[str]:
        uses: list[str] = []
        for node in nodes:
            uses += self._kept(node, node.declaration) if node.declaration else ()
            proof = self._comments.proofs.get(node.label)
            for listed in (*node.uses, *(proof.uses if proof else ())):
                uses += self.resolve(listed, node)
        return [used for used in dict.fromkeys(uses) if used != nodes[0].label]

    def _kept(self, node: Node, declaration: Declaration) -> Iterator[str]:
        """`uses` can exclude what the statement uses, and `proofUses` what only the proof does."""
        inferred = self._inferred.of(declaration)
        is_split = bool(node.excluded) and _has_proof(node)
        stated = self._inferred.of_statement(declaration) if is_split else inferred
        excluded = {
            key: {label for entry in entries for label in self._meanings(entry, node) or ()}
            for key, entries in node.excluded.items()
        }
        for label in inferred:
            if not excluded or label not in excluded.get(
                "uses" if label in stated else "proofUses", ()
            ):
                yield label

    def resolve(self, listed: str, user: Node | Claim) -> list[str]:
        if (labels := self._meanings(listed, user)) is None:
            place = user.place if isinstance(user, Node) else user
            message = (
                f"`{user.label}` uses `{listed}`, which is no label and no declaration at hand"
            )
            finding = Finding("undefined-uses", "warning", message, place.file, place.line)
            self.findings.append(finding._replace(remedy="name a node's label"))
        return labels or []

    def _meanings(self, listed: str, user: Node | Claim) -> list[str] | None:
        """A Lean name may be declared later, or in a module that is not imported."""
        if listed in self._known:
            return [self._comments.labels.get(listed, listed)]
        found = self._inventory.table.meanings(user.place, listed) if isinstance(user, Node) else []
        found = found or self._inventory.lookup(listed)
        return [self._labels[each] for each in found if each in self._labels] if found else None


def _has_proof(node: Node) -> bool:
    is_theorem = node.declaration is None or node.declaration.kind in THEOREM_KINDS
    stated = node.options.get("hasProof")
    return stated == "true" if stated else is_theorem or "proof" in node.options


def _is_argued(node: Node, comments: Comments) -> bool:
    """A docstring among its tactics is a written proof too."""
    if node.options.get("proof") or node.label in comments.proofs:
        return True
    found = node.declaration
    return bool(found and found.module.docs_between(found.name_end, found.end))


def _row(
    nodes: Sequence[Node], uses: Sequence[str], comments: Comments, inventory: Inventory
) -> Row:
    first = nodes[0]
    options = {key: value for node in reversed(nodes) for key, value in node.options.items()}
    is_theorem = first.declaration is None or first.declaration.kind in THEOREM_KINDS
    is_open = is_theorem and not any(_is_argued(node, comments) for node in nodes)
    status = Status.OPEN if is_open else Status.PROSE
    declarations = [node.declaration for node in nodes]
    is_proved = all(d and "sorry" not in inventory.taints_of(d) for d in declarations)
    claim = Claim(
        label=first.label,
        kind=options.get("latexEnv", "theorem" if _has_proof(first) else "definition"),
        status=status,
        overall=status,
        uses=tuple(uses),
        title=options.get("title"),
        text=options.get("statement"),
        file=first.place.file,
        line=first.place.line,
        statement_leanok=options.get("notReady") != "true",
        # LeanArchitect marks a proof as done when it finds no `sorry` in it.
        proof_leanok=is_theorem and is_proved,
        not_ready=options.get("notReady") == "true",
        is_definition=not is_theorem,
    )
    names = tuple(dict.fromkeys(node.name for node in nodes))
    place = (first.place.file, first.place.line)
    return Row(claim, [Link("lean", names, *place, is_tag=True, reader="@[blueprint]")])
