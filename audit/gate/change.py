"""`audit gate --base`: only what a change adds counts, and the base's policy judges it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from audit.gate import git
from audit.gate.comparison import Side, Spot, added, regressions
from audit.gate.policy import Policy, load_policy
from audit.gate.rules import gate_finding
from audit.gate.scope import Scope, find_root
from audit.gate.verdict import Verdict
from audit.inputs import read_lean
from audit.lean.files import LAKEFILES, find_files, repository_top, require_inside
from audit.lean.kernel.options import KernelOptions
from audit.lean.scan.inventory import Inventory
from audit.manifest.file import MANIFEST_NAME
from audit.support.findings import AuditError, Finding, in_order
from audit.support.source import Source, read_source, relative_name

_LEAN = (".lean", *LAKEFILES)
# All that a report can read without --trust.
_AUDITED = (*_LEAN, *".tex .ltx .sty .cls .yaml .lock .json .gz .tgz .zip .tar".split())


def gate_change(
    named: Sequence[Path], ref: str, kernel: KernelOptions | None, skip_ungated: bool
) -> Verdict:
    top = repository_top(named[0])
    if top is None or not all(path.is_relative_to(top) for path in named):
        raise AuditError("--base needs the paths in one git repository", "run it in the clone")
    commit = git.merge_base(top, ref)
    tree = git.tree(top, commit)
    in_base = {top / entry.path for entry in tree}
    # A manifest that the change adds must not become the policy.
    root = find_root(named, lambda folder: folder / MANIFEST_NAME in in_base)
    with TemporaryDirectory(prefix="audit-base-") as scratch:
        change = _Change(Scope(root, named, skip_ungated), top, tree, Path(scratch))
        return change.verdict(kernel)._replace(base=commit)


class _Change:
    def __init__(self, scope: Scope, top: Path, tree: Sequence[git.Entry], scratch: Path) -> None:
        """The base's files are written below `scratch`."""
        self.scope = scope
        self.old_root = old_root = scratch / scope.root.relative_to(top)
        entries = [e for e in tree if (top / e.path).is_relative_to(scope.root)]
        audited = [entry for entry in entries if entry.path.endswith(_AUDITED)]
        git.export(top, audited, scratch)
        old_root.mkdir(parents=True, exist_ok=True)
        old_files = [scratch / entry.path for entry in audited]
        self.policy = load_policy(old_root)
        self.proposed = load_policy(scope.root)
        head_files = self._head_files(top, [top / e.path for e in entries if e.is_submodule])
        papers = {name for name in head_files if not name.endswith(_LEAN)}
        before = {relative_name(file, old_root): file for file in old_files}
        self.base = self._side(
            {name: file for name, file in before.items() if name.endswith(_LEAN) or name in papers},
            lambda file: _read_if_sound(file, old_root),
            whole=True,
        )
        self.head = self._side(head_files, lambda file: _read(file, scope.root), whole=False)
        self.lasting = before.keys() & head_files.keys()

    def _head_files(self, top: Path, submodules: Sequence[Path]) -> dict[str, Path]:
        """What git tracks counts even if it is ignored or hidden."""
        root = self.scope.root
        tracked = (top / name for name in git.tracked_files(top) if name.endswith(_LEAN))
        listed = [file for file in tracked if file.is_relative_to(root)]
        for link in filter(Path.is_symlink, listed):
            require_inside(link, top)
        files = [*find_files([root], lakefiles=True), *filter(Path.is_file, listed)]
        named = {relative_name(file, root): file for file in files} | self.scope.files(self.policy)
        # The base does not hold a submodule's files, so all of them would look new.
        return {n: f for n, f in named.items() if not any(map(f.is_relative_to, submodules))}

    def _side(
        self, files: Mapping[str, Path], read: Callable[[Path], list[Source]], whole: bool
    ) -> Side:
        """A change may widen what is gated, and never narrow it."""
        policies = (self.policy, self.proposed)
        gated = {
            name
            for name in files
            if any(self.scope.gates(name, p) or (whole and p.gates(name)) for p in policies)
        }
        sources: list[Source] = []
        lakefiles: list[Source] = []
        for name, file in sorted(files.items()):
            if file.name in LAKEFILES:
                lakefiles += read(file) if name in gated or name in LAKEFILES else ()
            elif name in gated:
                sources += read(file)
            else:  # It matters only for what rests on it.
                with suppress(AuditError):
                    sources += read(file)
        gated = {
            source.file for source in sources if source.file in gated or source.file not in files
        }
        return Side(Inventory(sources, self.policy.allowed_axioms), lakefiles, gated)

    def verdict(self, kernel: KernelOptions | None) -> Verdict:
        policy, root = self.policy, self.scope.root
        before, after = list(self.base.spots()), list(self.head.spots())
        verdict = Verdict([], len(self.head.gated), root=root)
        if kernel:
            from audit.gate.kernel import ask_kernel

            for side, spots in ((self.base, before), (self.head, after)):
                sources = [module.source for module in side.inventory.modules]
                gated = [source for source in sources if source.file in side.gated]
                answer = ask_kernel(sources, gated, root, policy, kernel)
                spots += (Spot(finding, finding.declaration, None) for finding in answer.findings)
            verdict = verdict._replace(kernel=answer.lean, unchecked=answer.unchecked)
        fresh = added(before, after, self.lasting)
        found = policy.graded(fresh)
        settled = {
            (f.rule, f.declaration) for f in found if f.level == "error" or policy.excuses(f)
        }
        ignored = [rule for rule, level in policy.levels.items() if level == "off"]
        others = [f for f in regressions(self.base, self.head, ignored, settled) if self._holds(f)]
        found += policy.graded([*others, *self._fallen_claims(), *self._policy_edit()])
        kept = [finding for finding in found if not policy.excuses(finding)]
        return verdict._replace(
            findings=in_order(kept),
            excused=len(found) - len(kept),
            inherited=len(after) - len(fresh),
        )

    def _holds(self, finding: Finding) -> bool:
        return self.scope.holds(finding.file or "")

    def _policy_edit(self) -> Iterator[Finding]:
        if _without_lines(self.policy) != _without_lines(self.proposed):
            message = "the policy differs from the base's, which is the one applied"
            yield gate_finding("policy-changed", message, MANIFEST_NAME, 1)

    def _fallen_claims(self) -> Iterator[Finding]:
        """A claim that the base lacks can only fall to `failed`."""
        from audit.claims.status import Status
        from audit.pipeline.report import build_report, has_claims

        if not self.scope.is_whole or not has_claims(self.scope.root):
            return
        before: dict[str, Status] = {}
        with suppress(AuditError):
            before = {claim.label: claim.status for claim in build_report(self.old_root).claims}
        for claim in build_report(self.scope.root).claims:
            then = before.get(claim.label)
            if claim.status.weakness > (then or Status.TAINTED).weakness:
                message = f"`{claim.label}` was {then or 'absent'}, and is now {claim.status}"
                yield gate_finding("status-fell", message, claim.file, claim.line)


def _read(file: Path, root: Path) -> list[Source]:
    return [read_source(file, root)] if file.name in LAKEFILES else read_lean(file, root)


def _read_if_sound(file: Path, root: Path) -> list[Source]:
    """A file of the base that cannot be read has no findings to inherit."""
    try:
        require_inside(file, root)
        return _read(file, root)
    except AuditError:
        return []


def _without_lines(policy: Policy) -> Policy:
    return policy._replace(exceptions=tuple(e._replace(line=0) for e in policy.exceptions))
