"""Evidence that is computed: a plug-in's exact checks, and with `--trust` the project's own."""

from collections.abc import Mapping, Sequence

from audit.claims.model import Evidence, EvidenceType
from audit.claims.status import Status
from audit.manifest.entries import Link
from audit.plugin import Check, Context, Plugin
from audit.support.document import suggest
from audit.support.findings import AuditError

DEFAULT_TIME_LIMIT = 300
EVIDENCE_TYPES: Mapping[str, EvidenceType] = {
    "check": "python",
    "python": "python",
    "pytest": "pytest",
    "command": "command",
}


def run_checks(
    links: Sequence[Link],
    plugins: Mapping[str, Plugin],
    context: Context,
    trust: bool,
    sandbox: bool = False,
) -> dict[tuple[str, str], Evidence]:
    """The evidence by link kind and reference. A check that several claims link runs once."""
    wanted = [(link, ref) for link in links if link.kind in EVIDENCE_TYPES for ref in link.refs]
    # Every name is resolved first, so that a typo does not cost a long run.
    exact = {ref: _find_check(ref, link, plugins) for link, ref in wanted if link.kind == "check"}
    limits: dict[tuple[str, str], int] = {}
    for link, ref in wanted:
        limit = link.timeout or DEFAULT_TIME_LIMIT
        limits[link.kind, ref] = max(limit, limits.get((link.kind, ref), 0))
    evidence = {}
    for done, ((kind, ref), limit) in enumerate(limits.items(), 1):
        if kind == "check":
            evidence[kind, ref] = _run_exact(ref, exact[ref], context)
        elif trust:
            from audit.evidence.own_checks import run_own_check

            status, detail, values = run_own_check(kind, ref, context.root, limit, sandbox)
            evidence[kind, ref] = Evidence(EVIDENCE_TYPES[kind], ref, status, detail, values=values)
        else:
            detail = "Not run: it is the project's own code, which needs --trust."
            evidence[kind, ref] = Evidence(EVIDENCE_TYPES[kind], ref, Status.UNRESOLVED, detail)
        context.progress("checks", done, len(limits))
    return evidence


def _find_check(ref: str, link: Link, plugins: Mapping[str, Plugin]) -> Check:
    checks = {
        f"{plugin_name}.{name}": check
        for plugin_name, plugin in plugins.items()
        for name, check in plugin.checks.items()
    }
    if ref not in checks:
        remedy = suggest(ref, checks) if checks else "name its plug-in under `plugins`"
        raise AuditError(f"there is no check `{ref}`", remedy, link.file, link.line)
    return checks[ref]


def _run_exact(ref: str, check: Check, context: Context) -> Evidence:
    try:
        outcome = check(context)
    except AuditError as error:
        return Evidence("python", ref, Status.FAILED, " ".join(str(error).split()))
    except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError) as error:
        # A wrong constant can end in a division by zero; the other claims still get their rows.
        return Evidence("python", ref, Status.FAILED, f"The check raised {error!r}.")
    status = Status.EXACT if outcome.passed is True else Status.FAILED
    return Evidence("python", ref, status, outcome.summary, values=outcome.values)
