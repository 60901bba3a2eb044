"""Configuration that has no effect, though its author thinks that it has."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from audit.gate.policy import Policy, matches
from audit.gate.rules import CHANGE_RULES, gate_finding
from audit.gate.scope import PAPERS, Scope, listed_papers
from audit.lean.files import LAKEFILES, names_from, walk
from audit.lean.kernel.rules import KERNEL_RULES
from audit.manifest.file import MANIFEST_NAME
from audit.support.document import Node, read_document
from audit.support.findings import AuditError, Finding
from audit.support.source import read_source


def require_paths(scope: Scope, policy: Policy, files: Collection[str]) -> None:
    """A slip in `paths` would leave a whole library ungated."""
    if not _unmatched(policy.paths, files):
        return
    found = walk(scope.root, (".lean", *LAKEFILES), lenient=True)
    names = [*files, *names_from(scope.root, [*found, *listed_papers(scope.root, policy)])]
    for index in _unmatched(policy.paths, names):
        pattern = policy.paths[index]
        if pattern.endswith(PAPERS):
            remedy = "give the paper's own path, without `*`"
        elif os.path.lexists(scope.root / pattern):
            remedy = "remove the entry; hidden folders and what .gitignore names are not searched"
        else:
            from difflib import get_close_matches

            places = {name[:cut] for name in names for cut in _ends_of_parts(name)}
            close = get_close_matches(pattern, sorted(places), 1)
            remedy = f"did you mean `{close[0]}`?" if close else "correct the entry, or remove it"
        entry = _entry(scope.root, "paths", index)
        raise entry.error(f"`{entry.text()}` under `paths` matches no Lean file", remedy)


def stale_excludes(root: Path, policy: Policy, files: Collection[str]) -> Iterator[Finding]:
    for index in _unmatched(policy.exclude, files):
        if not os.path.lexists(root / policy.exclude[index]):
            entry = _entry(root, "exclude", index)
            message = f"`{entry.text()}` under `exclude` matches no file"
            yield gate_finding("stale-exclude", message, MANIFEST_NAME, entry.line)


def stale_exceptions(policy: Policy, found: Sequence[Finding], ran_lean: bool) -> Iterator[Finding]:
    for excuse in policy.exceptions:
        needs_lean = excuse.rule in KERNEL_RULES or excuse.rule == "kernel-differs"
        was_tried = excuse.rule not in CHANGE_RULES and (ran_lean or not needs_lean)
        if was_tried and not any(map(excuse.covers, found)):
            message = f"this exception for `{excuse.rule}` matches no finding"
            yield gate_finding("stale-exception", message, MANIFEST_NAME, excuse.line)


def inner_policies(root: Path, gated: Collection[str]) -> Iterator[Finding]:
    """One policy judges a run, so that of a manifest further in does not."""
    folders = {file.rpartition("/")[0] for file in gated}
    for folder in sorted({name[:cut] for name in folders for cut in _ends_of_parts(name)} - {""}):
        if os.path.isfile(path := f"{root}/{folder}/{MANIFEST_NAME}"):  # noqa: PTH113 (speed)
            with suppress(AuditError):
                source = read_source(Path(path), root)
                if key := re.search(r"^gate *:", source.text, re.MULTILINE):
                    message = f"this policy is not applied, since the gate ran above {folder}"
                    line, _ = source.position(key.start())
                    yield gate_finding("unused-policy", message, source.file, line)


def _ends_of_parts(name: str) -> list[int]:
    return [*(match.start() for match in re.finditer("/", name)), len(name)]


def _unmatched(patterns: Sequence[str], files: Collection[str]) -> list[int]:
    return [i for i, each in enumerate(patterns) if not any(matches(each, f) for f in files)]


def _entry(root: Path, key: str, index: int) -> Node:
    document = read_document(read_source(root / MANIFEST_NAME).text, MANIFEST_NAME)
    return document.mapping()["gate"].mapping()[key].items()[index]
