"""From what the readers found to at most one link a claim, and the faults of what is stated."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from audit.claims.model import Claim, Covers
from audit.lean.scan.syntax.declaration import TYPE_KINDS
from audit.links.names import Names
from audit.links.stated import Found, Guess, Place, Stated, Suggestion
from audit.manifest.entries import Link
from audit.support.findings import Finding
from audit.support.wording import listed

_MOST_LISTED = 4
# A search for near matches reads every name, so only the first faults get one.
_MOST_HINTS = 200
_ITEM = re.compile(r"\\item\b")
_INLINE_ITEM = re.compile(r"\((?:[a-h]|[ivx]{1,4})\)(?<![\w}]\(.\))")


class Settler:
    """Takes the readers' results in their order of precedence."""

    def __init__(self, names: Names, claims: Mapping[str, Claim]) -> None:
        """`claims` are those that are still to be linked, by label."""
        self.names = names
        self.claims = claims
        self.links: dict[str, Link] = {}
        self.suggestions: dict[str, list[Suggestion]] = defaultdict(list)
        self.findings: list[Finding] = []

    def take(self, found: Iterable[Found]) -> None:
        stated: dict[str, list[Stated]] = defaultdict(list)
        for item in found:
            if item.label not in self.claims:
                continue
            if isinstance(item, Guess):
                names = (declaration.name for declaration in self.names.of(item.naming))
                self.suggestions[item.label] += (
                    Suggestion(n, item.reason, item.place) for n in names
                )
            else:
                stated[item.label].append(item)
        for label, items in stated.items():
            if (link := self._link(label, items)) is not None:
                self.links.setdefault(label, link)

    def _link(self, label: str, items: Sequence[Stated]) -> Link | None:
        """All the names are needed, so one that is not found leaves the link partial."""
        resolved: dict[str, Place] = {}
        lacking = []
        for item in items:
            for spelling, found in self.names.each_of(item.naming):
                meanings = [declaration.name for declaration in found]
                if len(meanings) == 1:
                    resolved.setdefault(meanings[0], item.place)
                    continue
                lacking.append(spelling)
                if not meanings:
                    self._report_unknown(item, spelling)
                elif label not in self.links:
                    self._report_ambiguous(item, spelling, meanings)
        if not resolved:
            return None
        reader, file, line = next(iter(resolved.values()))
        claim = self.claims[label]
        note = _shortfall(items, lacking, claim.text or "")
        kinds = {d.kind for item in items for d in self.names.of(item.naming)}
        if kinds <= TYPE_KINDS and not claim.is_definition:
            note = note or "This defines a type, and proves nothing."
        covers: Covers = "partial" if note else "full"
        return Link("lean", tuple(resolved), file, line, covers, note, reader=reader)

    def _report_unknown(self, item: Stated, spelling: str) -> None:
        has_hint = len(self.findings) < _MOST_HINTS
        near = self.names.inventory.near_matches(spelling) if has_hint else []
        message = f"`{spelling}` is given for `{item.label}`, but the project has no such name"
        message += f". Near matches: {', '.join(near)}" if near else ""
        remedy = "correct it; link a name from a dependency in audit.yaml"
        if "*" in spelling:
            message = f"`{spelling}` is given for `{item.label}`, but a wildcard is not read"
            remedy = "list the names, as in `a{B,C}`"
        self._report("unknown-name", message, item, remedy)
        reason = f"it is near `{spelling}`, which does not exist"
        self.suggestions[item.label] += (Suggestion(name, reason) for name in near)

    def _report_ambiguous(self, item: Stated, spelling: str, meanings: Sequence[str]) -> None:
        choices = listed(meanings, _MOST_LISTED)
        message = f"`{spelling}` is given for `{item.label}`, but it may be any of {choices}"
        self._report("ambiguous-name", message, item, "write the full name, here or in audit.yaml")
        reason = f"`{spelling}` may mean it"
        self.suggestions[item.label] += (Suggestion(name, reason) for name in meanings)

    def _report(self, rule: str, message: str, item: Stated, remedy: str) -> None:
        place = (item.place.file, item.place.line)
        finding = Finding(rule, "warning", message, *place, remedy=remedy, cause=item.label)
        self.findings.append(finding)


def _shortfall(items: Sequence[Stated], lacking: Sequence[str], text: str) -> str:
    """Why these names are not the whole claim, or nothing."""
    if lacking:
        return (
            f"Also given, but not resolved: {listed(list(dict.fromkeys(lacking)), _MOST_LISTED)}."
        )
    whole = [item for item in items if not item.reservation]
    if not whole:
        return items[0].reservation
    parts = list(dict.fromkeys(item.part for item in whole))
    count = len(_ITEM.findall(text)) or len(set(_INLINE_ITEM.findall(text)))
    if all(parts) and not 0 < count <= len(parts):
        return f"Given only for these parts: {', '.join(parts)}."
    return ""
