"""`audit.lock`: both statements of each link, as they were when someone reviewed it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import yaml

from audit.manifest.file import FORMAT, read_project_document, require_format
from audit.support.document import Node

LOCK_NAME = "audit.lock"
_HEADER = "# Written by `audit lock`: the statements of each link as they were reviewed.\n"


class Seal(NamedTuple):
    """A link's fingerprints. A statement that was not at hand has none."""

    kind: str
    refs: tuple[str, ...]
    covers: str
    claim: str | None
    lean: Mapping[str, str]

    def is_for(self, other: "Seal") -> bool:
        return self.kind == other.kind and set(self.refs) == set(other.refs)


Lock = Mapping[str, Sequence[Seal]]
"""The seals of each claim, by label."""


def drift(now: Seal, locked: Sequence[Seal]) -> str | None:
    """Why a link is stale, if it is. What this run could not read is not compared."""
    reasons = [_difference(now, seal) for seal in locked if seal.is_for(now)]
    if not reasons:
        return "the link is not in the lock file"
    return reasons[0] if all(reasons) else None


def _difference(now: Seal, then: Seal) -> str | None:
    if now.covers != then.covers:
        return f"it was locked as {then.covers}, and is now {now.covers}"
    if now.claim is not None and then.claim is None:
        return "it was locked without the paper"
    if now.claim not in (None, then.claim):
        return "the claim's statement has changed"
    for name, fingerprint in now.lean.items():
        if name not in then.lean:
            return f"`{name}` was not at hand when it was locked"
        if fingerprint != then.lean[name]:
            return f"the statement of `{name}`, or a definition under it, has changed"
    return None


def renewed(now: Seal, locked: Sequence[Seal]) -> Seal:
    """The seal to store: old fingerprints stay for statements that this run could not read."""
    for then in locked:
        if then.is_for(now):
            return now._replace(claim=now.claim or then.claim, lean={**then.lean, **now.lean})
    return now


def find_lock(root: Path) -> Lock | None:
    document = read_project_document(root, LOCK_NAME)
    if document is None:
        return None
    require_format(document)
    claims = document.mapping(("format", "claims")).get("claims")
    entries = claims.mapping() if claims else {}
    return {label: [_read_seal(item) for item in node.items()] for label, node in entries.items()}


def _read_seal(node: Node) -> Seal:
    fields = node.mapping(Seal._fields)
    for key in ("kind", "refs", "covers"):
        if key not in fields:
            raise node.error(f"this entry has no `{key}`", "restore the file from version control")
    lean = fields["lean"].mapping() if "lean" in fields else {}
    return Seal(
        kind=fields["kind"].text(),
        refs=tuple(fields["refs"].texts()),
        covers=fields["covers"].text(),
        claim=fields["claim"].text() if "claim" in fields else None,
        lean={name: fingerprint.text() for name, fingerprint in lean.items()},
    )


def lock_text(lock: Lock) -> str:
    claims = {label: [_plain(seal) for seal in lock[label]] for label in sorted(lock)}
    document = {"format": FORMAT, "claims": claims}
    return _HEADER + yaml.safe_dump(document, sort_keys=False, allow_unicode=True)


def _plain(seal: Seal) -> dict[str, object]:
    fields = {**seal._asdict(), "refs": list(seal.refs), "lean": dict(sorted(seal.lean.items()))}
    return {key: value for key, value in fields.items() if value}
