"""What the gate asks Lean about statements: whether they changed, and whether promises hold."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from audit.evidence.project_lean import ProjectLean
from audit.gate.rules import gate_finding
from audit.lean.comparator import find_challenges
from audit.lean.kernel.library import KernelLibrary
from audit.manifest.formalization import find_formalization
from audit.manifest.project import open_project
from audit.meaning.challenges import challenge_findings
from audit.meaning.study import study
from audit.meaning.tallies import count
from audit.meaning.tool import Linked
from audit.pipeline.report import has_claims, read_rows
from audit.support.findings import AuditError, Finding
from audit.support.source import relative_name


def promise_findings(library: KernelLibrary) -> Iterator[Finding]:
    """Of the promises that concern the gated files or their imports."""
    workspace = library.scanned.workspace
    files = {source.file for source in library.build.checked}
    challenges = find_challenges(workspace)
    concerned = (
        challenge
        for challenge in challenges
        for sides in [filter(None, (challenge.challenge_file, challenge.solution_file))]
        if any(relative_name(side, workspace.root) in files for side in sides)
    )
    yield from challenge_findings(library.session, workspace, concerned)
    if formalization := find_formalization(workspace.root):
        results = [each for each in formalization.main_results if library.locate(each.declaration)]
        at_hand = formalization._replace(main_results=tuple(results))
        yield from count(library, at_hand, challenges, is_whole=False).findings


def linked_statements(library: KernelLibrary) -> dict[str, Linked]:
    """The linked names that are in the gated files or their imports."""
    root = library.scanned.workspace.root
    names: list[str] = []
    with suppress(AuditError):  # Claims that cannot be read are the report's to complain of.
        rows = read_rows(ProjectLean(open_project(root, None))) if has_claims(root) else None
        links = (link for row in rows.by_label.values() for link in row.links) if rows else ()
        names = [name for link in links if link.kind == "lean" for name in link.refs]
    return {name: Linked(library, found) for name in names if (found := library.locate(name))}


def changed_statements(base: KernelLibrary | None, head: Mapping[str, Linked]) -> Iterator[Finding]:
    """`base` is `None` if it could not be built. A name that the base lacks is new."""
    old = {n: Linked(base, found) for n in head if (found := base.locate(n))} if base else {}
    before = study(old.values(), examine=False).elaborated
    after = study(head.values(), examine=False).elaborated if old else {}
    for name, (library, located) in head.items():
        _, file, line = library.chains.step(located.module, located.constant.place)
        then = before.get(old[name].subject) if name in old else None
        now = after.get(head[name].subject)
        if then and now:
            if change := now.change_since(then):
                message = f"the statement of `{name}` {change}"
                yield gate_finding("statement-changed", message, file, line, None, name)
        elif base is None or name in old or base.scanned.declaration(name):
            message = f"the statement of `{name}` was not compared: Lean did not give the base's"
            finding = gate_finding("unexamined", message, file, line, None, name)
            yield finding._replace(cause="the base")
