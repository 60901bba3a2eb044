"""Which declaration a name means when it comes from outside the Lean, as a paper's link does."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import Declaration
from audit.lean.workspace import Workspace
from audit.support.findings import Finding


class _Built(NamedTuple):
    """A bit for each module."""

    by_default: int
    by_any: int


class Targets:
    """What Lake's targets build of an inventory whose files are named from the workspace's root."""

    def __init__(self, inventory: Inventory, workspace: Workspace) -> None:
        self._inventory = inventory
        self._workspace = workspace

    def choose(self, namesakes: Iterable[Declaration]) -> Declaration | None:
        """One that is built, then public, then in a default target. Of equals, the weakest."""
        found = list(namesakes)
        return found[0] if len(found) == 1 else max(found, key=self._precedence, default=None)

    def findings(self, linked: Declaration) -> Iterator[Finding]:
        """What keeps a reader who builds and imports the project from this declaration."""
        if linked.private:
            yield _private_link(linked)
        root = self._inventory.graph.unreached_root(linked.module.index)
        if root and not self._built.by_default >> linked.module.index & 1:
            message = f"this module is linked, but {root} never imports it, so a build may skip it"
            remedy = f"import it from {root}"
            yield Finding("never-imported", "warning", message, linked.file, 1, remedy=remedy)

    def _precedence(self, found: Declaration) -> tuple[bool, ...]:
        index = found.module.index
        if self._built.by_any:
            is_built = bool(self._built.by_any >> index & 1)
        else:
            is_built = self._inventory.graph.unreached_root(index) is None
        by_default = bool(self._built.by_default >> index & 1)
        return is_built, not found.private, by_default, bool(found.taints), found.doubted

    @cached_property
    def _built(self) -> _Built:
        by_default = by_any = 0
        for module in self._inventory.modules:
            path = self._workspace.root / module.source.file
            project = self._workspace.project_of(path)
            for library in project.libraries if project else ():
                if project and (name := library.module_of(path)) and library.selects(name):
                    reached = self._inventory.graph.imported_by(module.index) | 1 << module.index
                    by_any |= reached
                    by_default |= reached if library.name in project.default_targets else 0
        return _Built(by_default, by_any)


def _private_link(linked: Declaration) -> Finding:
    if "private" in (*linked.modifiers, *linked.origin.modifiers):
        reason, remedy = "is private", "remove `private`, or link a public theorem"
    else:
        reason = "is private, as is the default in a `module`"
        remedy = "mark it `public`, or put it in a `public section`"
    message = f"`{linked.name}` is linked but {reason}: no importer can name it"
    place = (linked.file, linked.line, linked.column)
    return Finding("private-link", "warning", message, *place, linked.name, remedy)
