"""The gate from paths to a verdict."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from audit.gate.policy import Policy, load_policy
from audit.gate.scanning import judge_holes, scan_files
from audit.gate.scope import Scope, find_root, is_lakefile
from audit.gate.unused import inner_policies, require_paths, stale_exceptions, stale_excludes
from audit.gate.verdict import Verdict
from audit.inputs import lean_sources, nothing_to_audit
from audit.lean.files import absolute, require_exists
from audit.lean.kernel.options import KernelOptions
from audit.lean.scan.holes.lakefile import scan_lakefile
from audit.manifest.names import holds_manifest
from audit.support.findings import Finding, in_order
from audit.support.source import read_source, relative_name


def run_gate(
    paths: Sequence[Path] = (),
    base: str | None = None,
    kernel: KernelOptions | None = None,
    skip_ungated: bool = False,
    jobs: int | None = None,
) -> Verdict:
    """Gate the paths, or the working directory. Files are named relative to `Verdict.root`."""
    named = [absolute(require_exists(path)) for path in paths] or [Path.cwd()]
    verdict = None
    if base is not None:
        from audit.gate.change import gate_change

        verdict = gate_change(named, base, kernel, skip_ungated)
    if verdict is None:
        root = find_root(named, holds_manifest)
        verdict = _gate_all(Scope(root, named, skip_ungated), kernel, jobs)
    if not verdict.files and not verdict.failed and not skip_ungated:
        raise nothing_to_audit(" ".join(relative_name(path) for path in named))
    return verdict


def _gate_all(scope: Scope, kernel: KernelOptions | None, jobs: int | None) -> Verdict:
    policy = load_policy(scope.root)
    files = scope.files(policy)
    require_paths(scope, policy, files)
    gated = {n: f for n, f in files.items() if not is_lakefile(n) and scope.gates(n, policy)}
    found, count = scan_files(gated, scope.root, policy.allowed_axioms, jobs)
    found += _lakefile_findings(scope, policy, files, gated)
    verdict = Verdict([], count, root=scope.root)
    if kernel and count:
        from audit.gate.kernel import ask_kernel
        from audit.lean.kernel.running.session import open_session

        with open_session(kernel) as session:
            answer = ask_kernel(
                session, lean_sources(gated.values(), scope.root), scope.root, policy
            )
        found += (*answer.findings, *answer.notices)
        verdict = answer.recorded_in(verdict)
    found = [*judge_holes(found, scope.root, policy), *inner_policies(scope.root, gated)]
    if scope.is_whole:
        found += stale_excludes(scope.root, policy, files)
        found += list(stale_exceptions(policy, found, kernel is not None))
    graded = policy.graded(found)
    kept = [finding for finding in graded if not policy.excuses(finding)]
    return verdict._replace(findings=in_order(kept), excused=len(graded) - len(kept))


def _lakefile_findings(
    scope: Scope, policy: Policy, files: Mapping[str, Path], gated: Mapping[str, Path]
) -> Iterator[Finding]:
    for name in filter(is_lakefile, files):
        if scope.answers_for(name, gated, policy):
            yield from scan_lakefile(read_source(files[name], scope.root))
