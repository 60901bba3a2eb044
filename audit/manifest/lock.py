"""`audit.lock`: both statements of each link, as they were when someone reviewed it."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

import yaml

from audit.manifest.file import read_project_document
from audit.support.document import Node
from audit.support.wording import listed

LOCK_NAME = "audit.lock"
_HEADER = "# Written by `audit lock`: the statements of each link as they were reviewed.\n"
_FORMATS = (1, 2)
"""Format 2 adds `kernel`. It is written only where it is needed."""
_MOST_NAMES = 3


class Elaborated(NamedTuple):
    """A statement as Lean elaborated it. Proofs and the names of bound variables do not count."""

    statement: str
    """For people to read. Only the fingerprints are compared."""
    fingerprint: str
    reading: Mapping[str, str]
    """Its reading list, with the fingerprint of each definition."""
    borrowed: str
    """The fingerprint of the definitions of dependencies that these name."""

    def change_since(self, then: "Elaborated") -> str | None:
        """What follows "the statement of `name`", if it no longer says the same."""
        if new := [f"`{name}`" for name in self.reading if name not in then.reading]:
            return f"now reaches {listed(new, _MOST_NAMES)}"
        if self.fingerprint != then.fingerprint:
            return "has changed, as Lean elaborates it"
        if changed := [
            f"`{name}`" for name, now in self.reading.items() if now != then.reading[name]
        ]:
            return f"rests on {listed(changed, _MOST_NAMES)}, whose definition has changed"
        if self.borrowed != then.borrowed:
            return "rests on a definition of a dependency that has changed"
        return None


class Seal(NamedTuple):
    """A link's fingerprints. A statement that was not at hand has none."""

    kind: str
    refs: tuple[str, ...]
    covers: str
    claim: str | None
    lean: Mapping[str, str]
    kernel: Mapping[str, Elaborated] = MappingProxyType({})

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
    compared = [name for name in now.kernel if name in then.kernel]
    for name in compared:
        if change := now.kernel[name].change_since(then.kernel[name]):
            return f"the statement of `{name}` {change}"
    for name, fingerprint in now.lean.items():
        if name in compared:
            continue  # Lean's answer is exact, and the text may differ harmlessly.
        if name not in then.lean:
            return f"`{name}` was not at hand when it was locked"
        if fingerprint != then.lean[name]:
            return f"the statement of `{name}`, or a definition under it, has changed"
    return None


def renewed(now: Seal, locked: Sequence[Seal]) -> Seal:
    """The seal to store: old fingerprints stay for statements that this run could not read."""
    for then in locked:
        if then.is_for(now):
            return now._replace(
                claim=now.claim or then.claim,
                lean={**then.lean, **now.lean},
                kernel={**then.kernel, **now.kernel},
            )
    return now


def find_lock(root: Path) -> Lock | None:
    document = read_project_document(root, LOCK_NAME)
    if document is None:
        return None
    version = document.mapping().get("format")
    if version is not None and version.integer() not in _FORMATS:
        raise version.error(
            f"format {version.text()} is unknown: this release reads formats 1 and 2",
            "upgrade audit, or correct the number",
        )
    claims = document.mapping(("format", "claims")).get("claims")
    entries = claims.mapping() if claims else {}
    return {label: [_read_seal(item) for item in node.items()] for label, node in entries.items()}


def _fields(node: Node, allowed: Sequence[str], required: Sequence[str]) -> dict[str, Node]:
    fields = node.mapping(allowed)
    for key in required:
        if key not in fields:
            raise node.error(f"this entry has no `{key}`", "restore the file from version control")
    return fields


def _entries(fields: Mapping[str, Node], key: str) -> Iterable[tuple[str, Node]]:
    return fields[key].mapping().items() if key in fields else ()


def _read_seal(node: Node) -> Seal:
    fields = _fields(node, Seal._fields, ("kind", "refs", "covers"))
    return Seal(
        kind=fields["kind"].text(),
        refs=tuple(fields["refs"].texts()),
        covers=fields["covers"].text(),
        claim=fields["claim"].text() if "claim" in fields else None,
        lean={name: fingerprint.text() for name, fingerprint in _entries(fields, "lean")},
        kernel={name: _read_elaborated(entry) for name, entry in _entries(fields, "kernel")},
    )


def _read_elaborated(node: Node) -> Elaborated:
    fields = _fields(node, Elaborated._fields, ("statement", "fingerprint", "borrowed"))
    reading = {name: fingerprint.text() for name, fingerprint in _entries(fields, "reading")}
    return Elaborated(
        fields["statement"].text(), fields["fingerprint"].text(), reading, fields["borrowed"].text()
    )


def lock_text(lock: Lock) -> str:
    claims = {label: [_plain(seal) for seal in lock[label]] for label in sorted(lock)}
    needs_kernel = any(seal.kernel for seals in lock.values() for seal in seals)
    document = {"format": 2 if needs_kernel else 1, "claims": claims}
    return _HEADER + yaml.safe_dump(document, sort_keys=False, allow_unicode=True)


def _plain(seal: Seal) -> dict[str, object]:
    kernel = {
        name: _filled({**entry._asdict(), "reading": dict(entry.reading)})
        for name, entry in sorted(seal.kernel.items())
    }
    lean = dict(sorted(seal.lean.items()))
    return _filled({**seal._asdict(), "refs": list(seal.refs), "lean": lean, "kernel": kernel})


def _filled(fields: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in fields.items() if value}
