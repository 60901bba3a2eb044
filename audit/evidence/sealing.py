"""The fingerprints of a link, as they are now."""

from collections.abc import Sequence
from hashlib import sha256

from audit.evidence.lean import LeanEvidence
from audit.links.rows import Row
from audit.manifest.entries import Link
from audit.manifest.lock import Seal
from audit.paper import Paper, statement_fingerprint


def is_sealed(link: Link) -> bool:
    """A citation that the paper itself makes changes with the paper, and needs no review."""
    return not (link.kind == "cite" and link.is_tag)


def seal(
    row: Row, link: Link, paper: Paper | None, lean: LeanEvidence, locked: Sequence[Seal]
) -> Seal:
    names = link.refs if link.kind == "lean" else ()
    stored = {name: [each.lean[name] for each in locked if name in each.lean] for name in names}
    prints = {n: found for n in names if (found := lean.fingerprint(n, link.source, stored[n]))}
    said = {n: lean.meanings.elaborated(n, link.source) for n in names} if lean.meanings else {}
    elaborated = {name: found for name, found in said.items() if found}
    claim = _claim_fingerprint(row, paper, [each.claim for each in locked if each.claim])
    return Seal(link.kind, link.refs, link.covers, claim, prints, elaborated)


def _claim_fingerprint(row: Row, paper: Paper | None, stored: Sequence[str]) -> str | None:
    if row.statement and paper:
        return statement_fingerprint(row.statement, paper, stored)
    stated = row.claim.summary if row.claim.loose else row.claim.text
    return sha256(" ".join(stated.split()).encode()).hexdigest()[:16] if stated else None
