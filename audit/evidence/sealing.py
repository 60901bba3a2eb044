"""The fingerprints of a link, as they are now."""

from hashlib import sha256

from audit.evidence.lean import LeanEvidence
from audit.links.rows import Row
from audit.manifest.entries import Link
from audit.manifest.lock import Seal
from audit.paper import Paper, statement_fingerprint


def is_sealed(link: Link) -> bool:
    """A citation that the paper itself makes changes with the paper, and needs no review."""
    return not (link.kind == "cite" and link.is_tag)


def seal(row: Row, link: Link, paper: Paper | None, lean: LeanEvidence) -> Seal:
    names = link.refs if link.kind == "lean" else ()
    prints = {name: found for name in names if (found := lean.fingerprint(name, link.source))}
    return Seal(link.kind, link.refs, link.covers, _claim_fingerprint(row, paper), prints)


def _claim_fingerprint(row: Row, paper: Paper | None) -> str | None:
    if row.statement and paper:
        return statement_fingerprint(row.statement, paper)
    stated = row.claim.summary if row.claim.loose else row.claim.text
    return sha256(" ".join(stated.split()).encode()).hexdigest()[:16] if stated else None
