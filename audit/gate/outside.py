"""Holes under a change that no finding points at: in a dependency, or in a file not gated."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from audit.gate import git
from audit.gate.base import LAKE_MANIFEST, Base
from audit.gate.comparison import Side
from audit.gate.rules import gate_finding
from audit.lean.files import names_from
from audit.lean.scan.syntax.declaration import Declaration
from audit.lean.workspace import Workspace
from audit.support.findings import AuditError, Finding
from audit.support.source import read_source


def moved_pins(workspace: Workspace, base: Base) -> list[str]:
    """The manifests of Lake's, and the submodules, that pin another version than the base's do."""
    pins = names_from(workspace.root, (p.folder / LAKE_MANIFEST for p in workspace.projects))
    moved = [name for name, file in pins.items() if _content(file) != _content(base.root / name)]
    folders = (sub for sub, commit in base.submodules.items() if git.has_left(sub, commit))
    return [*moved, *names_from(workspace.root, folders)]


def moved_dependencies(head: Side, moved: Sequence[str]) -> Iterator[Finding]:
    """Both sides were read with the checkouts on disk, which are the head's."""
    users: dict[str, Declaration] = {}
    for user, _, hole in _holes_outside(head, head.scan.declarations) if moved else ():
        if package := head.scan.dependency_of(hole):
            users.setdefault(package, user)
    for package, user in users.items():
        message = f"{', '.join(moved)} changed, and `{user.name}` rests on a hole in {package}"
        yield gate_finding("dependency-changed", message, user.file, user.line, None, user.name)


def new_users(base: Side, head: Side, ignored: Sequence[str]) -> Iterator[Finding]:
    """A declaration that the base lacks was never clean, so `newly-tainted` passes it by."""
    known = {declaration.name for declaration in base.scan.declarations}
    new = [found for found in head.scan.declarations if found.name not in known]
    for user, taint, hole in _holes_outside(head, new):
        if taint not in ignored:
            place = f"{hole.file}:{hole.line}"
            message = f"`{user.name}` is new, and rests on {taint} in `{hole.name}` ({place})"
            finding = gate_finding("ungated-hole", message, user.file, user.line, None, user.name)
            yield finding._replace(cause=place)


def _holes_outside(
    side: Side, users: Sequence[Declaration]
) -> Iterator[tuple[Declaration, str, Declaration]]:
    """Each gated one of the `users`, with a taint and its holder beyond the gated files."""
    for user in users:
        for taint in user.taints if user.file in side.gated else ():
            chain = side.inventory.chain(user, taint)
            if chain and chain.steps[-1].file not in side.gated:
                yield user, taint, chain.steps[-1]


def _content(file: Path) -> str | None:
    with suppress(AuditError):
        return read_source(file).text
    return None
