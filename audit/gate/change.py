"""`audit gate --base`: only what a change adds counts, and the base's policy judges it."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from audit.gate import git
from audit.gate.base import LEAN_FILES, Base
from audit.gate.comparison import Side, Spot, added, regressions
from audit.gate.deliberate import DeliberateHoles, Pair, find_pairs, named_in
from audit.gate.outside import moved_dependencies, moved_pins, new_users
from audit.gate.policy import Policy, is_deliberate, load_policy
from audit.gate.rules import gate_finding
from audit.gate.scope import Scope, find_root, is_lakefile
from audit.gate.unused import require_paths
from audit.gate.verdict import Verdict
from audit.inputs import read_lean
from audit.lean.files import find_files, names_from, repository_top, require_inside
from audit.lean.kernel.options import KernelOptions
from audit.lean.scan.project import scan_project
from audit.lean.workspace import Workspace, find_workspace
from audit.manifest.file import MANIFEST_NAME
from audit.manifest.lock import LOCK_NAME
from audit.support.findings import AuditError, Finding, in_order
from audit.support.source import Source, read_source

if TYPE_CHECKING:
    from audit.gate.kernel import Answer
    from audit.lean.kernel.library import KernelLibrary


def gate_change(
    named: Sequence[Path], ref: str, kernel: KernelOptions | None, skip_ungated: bool
) -> Verdict | None:
    """None before the first commit, when there is no base and everything is new."""
    top = repository_top(named[0])
    if top is None or not all(path.is_relative_to(top) for path in named):
        raise AuditError("--base needs the paths in one git repository", "run it in the clone")
    if ref == "HEAD" and git.is_unborn(top):
        return None
    commit = git.merge_base(top, ref)
    tree = git.tree(top, commit)
    manifests = {top / entry.path for entry in tree if entry.path.endswith(MANIFEST_NAME)}
    # A manifest that the change adds must not become the policy.
    root = find_root(named, lambda folder: folder / MANIFEST_NAME in manifests)
    with TemporaryDirectory(prefix="audit-base-") as scratch:
        base = Base(top, root, commit, tree, Path(scratch))
        change = _Change(Scope(root, named, skip_ungated), top, base)
        return change.verdict(kernel)._replace(base=commit)


class _Change:
    def __init__(self, scope: Scope, top: Path, base: Base) -> None:
        self.scope = scope
        self.commit = base.commit
        self.old_root = old_root = base.root
        self.proposed = load_policy(scope.root)
        self.policy = base.policy()
        head_files = self._head_files(top, base.submodules)
        require_paths(scope, self.proposed, head_files)
        old_files = {
            name: old_root / name
            for name in (*base.names, *head_files)
            if (name.endswith(LEAN_FILES) or name in head_files) and (old_root / name).exists()
        }
        self.lasting = old_files.keys() & head_files.keys()
        self.workspace = find_workspace(scope.root)
        self.moved = moved_pins(self.workspace, base)
        self.pairs = find_pairs(self.workspace)
        self.head = self._side(self.workspace, head_files, _read, self.pairs, whole=False)
        base.borrow(self.head.scan.imported)
        old_workspace = find_workspace(old_root)
        self.old_pairs = find_pairs(old_workspace)
        self.base = self._side(old_workspace, old_files, _read_if_sound, self.old_pairs, whole=True)

    def _head_files(self, top: Path, submodules: Collection[Path]) -> dict[str, Path]:
        """What git tracks counts even if it is ignored or hidden."""
        root = self.scope.root
        tracked = (top / name for name in git.tracked_files(top) if name.endswith(LEAN_FILES))
        listed = [file for file in tracked if file.is_relative_to(root)]
        for link in filter(Path.is_symlink, listed):
            require_inside(link, top)
        files = [*find_files([root], lakefiles=True), *filter(Path.is_file, listed)]
        named = names_from(root, files) | self.scope.files(self.policy)
        # The base does not hold a submodule's files, so all of them would look new.
        return {n: f for n, f in named.items() if not any(map(f.is_relative_to, submodules))}

    def _side(
        self,
        workspace: Workspace,
        files: Mapping[str, Path],
        read: Callable[[Path, Path], list[Source]],
        pairs: Sequence[Pair],
        whole: bool,
    ) -> Side:
        """A change may widen what is gated, and never narrow it."""
        scope, policies = self.scope, (self.policy, self.proposed)
        gated = {
            name
            for name in files
            if any(scope.gates(name, p) or (whole and p.gates(name)) for p in policies)
        }
        sources: list[Source] = []
        lakefiles: list[Source] = []
        for name, file in sorted(files.items()):
            if is_lakefile(name):
                if name in gated or any(scope.answers_for(name, gated, p) for p in policies):
                    lakefiles += read(file, workspace.root)
            elif name in gated:
                sources += read(file, workspace.root)
            else:  # It matters only for what rests on it.
                with suppress(AuditError):
                    sources += read(file, workspace.root)
        gated = {
            source.file for source in sources if source.file in gated or source.file not in files
        }
        scan = scan_project(workspace, sources, self.policy.allowed_axioms, named_in(pairs))
        return Side(scan, lakefiles, gated)

    def verdict(self, kernel: KernelOptions | None) -> Verdict:
        policy, root = self.policy, self.scope.root
        before, after = list(self.base.spots()), list(self.head.spots())
        verdict = Verdict([], len(self.head.gated), root=root)
        if kernel:
            old, answer = self._ask_kernel(kernel)
            before += (Spot(finding, finding.declaration, None) for finding in old)
            after += (Spot(finding, finding.declaration, None) for finding in answer.findings)
            after += (Spot(finding, None, None) for finding in answer.notices)
            verdict = answer.recorded_in(verdict)
        old_holes = DeliberateHoles(self.old_root, self.old_pairs, lambda: self.base.scan)
        holes = DeliberateHoles(root, self.pairs, lambda: self.head.scan, self.old_pairs)
        before = [spot._replace(finding=old_holes.judge(spot.finding)) for spot in before]
        after = [spot._replace(finding=holes.judge(spot.finding)) for spot in after]
        fresh = added(before, after, self.lasting)
        found = policy.graded(fresh)
        settled = {
            (f.rule, f.declaration) for f in found if f.level == "error" or policy.excuses(f)
        }
        settled |= {(f.rule, f.declaration) for f in fresh if is_deliberate(f)}
        ignored = [rule for rule, level in policy.levels.items() if level == "off"]
        users = () if kernel else new_users(self.base, self.head, ignored)  # Lean reports them.
        tainted = (*regressions(self.base, self.head, ignored, settled), *users)
        others = [finding for finding in tainted if self._holds(finding)]
        others += (*self._fallen_claims(), *self._policy_edit(), *self._deletions())
        others += (*moved_dependencies(self.head, self.moved), *self.head.scan.notices)
        found += policy.graded(others)
        kept = [finding for finding in found if not policy.excuses(finding)]
        return verdict._replace(
            findings=in_order(kept),
            excused=len(found) - len(kept),
            inherited=len(after) - len(fresh),
        )

    def _ask_kernel(self, options: KernelOptions) -> "tuple[Sequence[Finding], Answer]":
        """The base's findings, and the answer for the head."""
        from audit.gate.base_build import export_for_lake
        from audit.gate.kernel import ask_kernel
        from audit.gate.meaning import changed_statements, linked_statements
        from audit.lean.kernel.running.session import open_session

        def gated(side: Side) -> list[Source]:
            return [m.source for m in side.scan.modules if m.source.file in side.gated]

        with open_session(options) as session:
            answer = ask_kernel(session, gated(self.head), self.scope.root, self.policy)
            linked = linked_statements(answer.library)
            old: KernelLibrary | None = None
            inherited: Sequence[Finding] = ()
            # A base that cannot be built has no findings to inherit.
            with suppress(AuditError):
                if answer.findings or linked:
                    old_root = export_for_lake(self.commit, self.scope.root, session.new_folder())
                    old, inherited, *_ = ask_kernel(
                        session, gated(self.base), old_root, self.policy
                    )
            answer.notices.extend(changed_statements(old, linked))
        return inherited, answer

    def _holds(self, finding: Finding) -> bool:
        return self.scope.holds(finding.file or "")

    def _policy_edit(self) -> Iterator[Finding]:
        if _without_lines(self.policy) != _without_lines(self.proposed):
            message = "the policy differs from the base's, which is the one applied"
            yield gate_finding("policy-changed", message, MANIFEST_NAME, 1)

    def _deletions(self) -> Iterator[Finding]:
        """Without its lock, a claim may say anything. Without its manifest, there is no claim."""
        from audit.manifest.entries import find_manifest

        def is_deleted(name: str) -> bool:
            return (self.old_root / name).exists() and not (self.scope.root / name).exists()

        if is_deleted(LOCK_NAME):
            message = f"the change deletes {LOCK_NAME}, so no statement is held to its review"
            yield gate_finding("config-deleted", message, LOCK_NAME, 1)
        with suppress(AuditError):
            if is_deleted(MANIFEST_NAME) and (old := find_manifest(self.old_root)) and old.entries:
                message = f"the change deletes {MANIFEST_NAME}, and so the links of its claims"
                yield gate_finding("config-deleted", message, MANIFEST_NAME, 1)

    def _fallen_claims(self) -> Iterator[Finding]:
        """A claim that the base lacks can only fall to `failed`."""
        from audit.claims.status import Status
        from audit.pipeline.report import build_report, has_claims

        if not self.scope.is_whole or not has_claims(self.scope.root):
            return
        claims = build_report(self.scope.root).claims
        before: dict[str, Status] = {}
        try:
            if has_claims(self.old_root):
                before = {claim.label: claim.status for claim in build_report(self.old_root).claims}
        except AuditError as fault:
            message = f"the base's claims cannot be read, so none was compared: {fault.message}"
            yield gate_finding("base-unread", message, MANIFEST_NAME, 1)
        for claim in claims:
            then = before.get(claim.label)
            if claim.status.weakness > (then or Status.TAINTED).weakness:
                message = f"`{claim.label}` was {then or 'absent'}, and is now {claim.status}"
                yield gate_finding("status-fell", message, claim.file, claim.line)


def _read(file: Path, root: Path) -> list[Source]:
    return [read_source(file, root)] if is_lakefile(file.name) else read_lean(file, root)


def _read_if_sound(file: Path, root: Path) -> list[Source]:
    """A file of the base that cannot be read has no findings to inherit."""
    try:
        require_inside(file, repository_top(root) or root)
        return _read(file, root)
    except AuditError:
        return []


def _without_lines(policy: Policy) -> Policy:
    return policy._replace(exceptions=tuple(e._replace(line=0) for e in policy.exceptions))
