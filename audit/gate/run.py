"""The gate from paths to a verdict."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from audit.gate.policy import Policy, load_policy
from audit.gate.rules import CHANGE_RULES, gate_finding
from audit.gate.scanning import scan_files
from audit.gate.scope import Scope, find_root
from audit.gate.verdict import Verdict
from audit.inputs import lean_sources, nothing_to_audit
from audit.lean.files import LAKEFILES, absolute, require_exists
from audit.lean.kernel.options import KernelOptions
from audit.manifest.file import MANIFEST_NAME
from audit.support.findings import Finding, in_order
from audit.support.source import relative_name


def run_gate(
    paths: Sequence[Path] = (),
    base: str | None = None,
    kernel: KernelOptions | None = None,
    skip_ungated: bool = False,
    jobs: int | None = None,
) -> Verdict:
    """Gate the paths, or the working directory. Files are named relative to `Verdict.root`."""
    named = [absolute(require_exists(path)) for path in paths] or [Path.cwd()]
    if base is None:
        root = find_root(named, lambda folder: (folder / MANIFEST_NAME).exists())
        verdict = _gate_all(Scope(root, named, skip_ungated), kernel, jobs)
    else:
        from audit.gate.change import gate_change

        verdict = gate_change(named, base, kernel, skip_ungated)
    if not verdict.files and not skip_ungated:
        raise nothing_to_audit(" ".join(relative_name(path) for path in named))
    return verdict


def _gate_all(scope: Scope, kernel: KernelOptions | None, jobs: int | None) -> Verdict:
    policy = load_policy(scope.root)
    files = [
        file
        for name, file in scope.files(policy).items()
        if scope.gates(name, policy) or (name in LAKEFILES and not policy.excludes(name))
    ]
    found, count = scan_files(files, scope.root, policy.allowed_axioms, jobs)
    verdict = Verdict([], count, root=scope.root)
    if kernel and count:
        from audit.gate.kernel import ask_kernel

        sources = lean_sources([f for f in files if f.name not in LAKEFILES], scope.root)
        answer = ask_kernel(sources, sources, scope.root, policy, kernel)
        found += answer.findings
        verdict = verdict._replace(kernel=answer.lean, unchecked=answer.unchecked)
    if scope.is_whole:
        found += list(_stale_exceptions(policy, found, kernel is not None))
    graded = policy.graded(found)
    kept = [finding for finding in graded if not policy.excuses(finding)]
    return verdict._replace(findings=in_order(kept), excused=len(graded) - len(kept))


def _stale_exceptions(
    policy: Policy, found: Sequence[Finding], ran_lean: bool
) -> Iterator[Finding]:
    for excuse in policy.exceptions:
        was_tried = excuse.rule not in CHANGE_RULES and (ran_lean or "kernel-" not in excuse.rule)
        if was_tried and not any(map(excuse.covers, found)):
            message = f"this exception for `{excuse.rule}` matches no finding"
            yield gate_finding("stale-exception", message, MANIFEST_NAME, excuse.line)
