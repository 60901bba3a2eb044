"""What the head of a change has that its base has not. Lines and file names may move freely."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from typing import NamedTuple

from audit.gate.policy import is_deliberate
from audit.gate.rules import gate_finding
from audit.lean.scan.fingerprint import Fingerprints
from audit.lean.scan.holes.findings import finding_of
from audit.lean.scan.holes.lakefile import scan_lakefile
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.project import ProjectScan
from audit.lean.scan.syntax.declaration import Declaration
from audit.support.findings import Finding
from audit.support.source import Source


class Spot(NamedTuple):
    """A finding, and what identifies it when its place changes."""

    finding: Finding
    name: str | None
    """That of its declaration, if that has one of its own."""
    statement: tuple[str, ...] | None
    line: str = ""


class Side(NamedTuple):
    """The base or the head."""

    scan: ProjectScan
    lakefiles: Sequence[Source]
    gated: Collection[str]

    @property
    def inventory(self) -> Inventory:
        return self.scan.inventory

    def spots(self) -> Iterator[Spot]:
        for source in self.lakefiles:
            yield from (Spot(finding, None, None) for finding in scan_lakefile(source))
        for module, hits in self.inventory.hits.items():
            lines = module.source.text.split("\n") if hits else []
            for hit in hits if module.source.file in self.gated else ():
                finding, holder = finding_of(hit, module.source), hit.holder
                name = holder.name if holder and not holder.anonymous else None
                line = lines[(finding.line or 1) - module.source.first_line]
                statement = _statement(holder) if holder else None
                yield Spot(finding, name, statement, "".join(line.split()))


def _statement(holder: Declaration) -> tuple[str, ...]:
    end = holder.end if holder.is_macro else holder.signature.body
    return (holder.kind, *(token.text for token in holder.module.tokens(holder.name_end, end)))


def added(before: Sequence[Spot], after: Sequence[Spot], lasting: Collection[str]) -> list[Finding]:
    """Each old finding pays for one new one. `lasting` are the files that both sides have."""

    def home(spot: Spot) -> str | None:
        return spot.finding.file if spot.finding.file in lasting else None

    keys: list[Callable[[Spot], Hashable | None]] = [
        lambda spot: (spot.name, spot.statement, spot.line, spot.finding.message, home(spot)),
        lambda spot: spot.name,
        lambda spot: spot.statement,
        lambda spot: None if spot.statement else (spot.finding.message, home(spot)),
    ]
    for key in keys:
        before, after = _unpaid(before, after, key), _unpaid(after, before, key)
    return [spot.finding for spot in after]


def _unpaid(
    spots: Sequence[Spot], others: Sequence[Spot], key: Callable[[Spot], Hashable | None]
) -> list[Spot]:
    credit = Counter((_kind(other), key(other)) for other in others)
    left = []
    for spot in spots:
        credit[identity := (_kind(spot), key(spot))] -= 1
        if identity[1] is None or credit[identity] < 0:
            left.append(spot)
    return left


def _kind(spot: Spot) -> tuple[str, bool]:
    """A challenge's hole that loses its excuse is a new one."""
    return spot.finding.rule, is_deliberate(spot.finding)


def _survivors(base: Side, head: Side) -> Iterator[tuple[Declaration, Declaration]]:
    """Each gated declaration of the base, with what it became."""
    earlier = defaultdict(list)
    for declaration in base.scan.declarations:
        earlier[declaration.name].append(declaration)
    files = {(declaration.name, declaration.file) for declaration in head.scan.declarations}
    for now in head.scan.declarations:
        namesakes = earlier.get(now.name, [])
        moved = [then for then in namesakes if (then.name, then.file) not in files]
        if candidates := [then for then in namesakes if then.file == now.file] or moved:
            then = max(candidates, key=lambda candidate: len(candidate.taints))
            if then.file in base.gated or now.file in head.gated:
                yield then, now


def regressions(
    base: Side, head: Side, ignored: Collection[str], reported: Collection[tuple[str, str | None]]
) -> Iterator[Finding]:
    """`ignored` are taints that do not count. `reported` pairs a taint with its own holder."""
    old, new = (Fingerprints(side.inventory, side.scan.packages) for side in (base, head))
    for then, now in _survivors(base, head):
        place = (now.file, now.line, now.column, now.name)
        if then.kind == now.kind == "axiom" and old.of(then) != new.of(now):
            message = f"the axiom `{now.name}`, or a definition under it, has changed"
            yield gate_finding("axiom-restated", message, *place)
        for taint in now.taints:
            is_news = taint not in (*then.taints, *ignored) and (taint, now.name) not in reported
            if is_news and (chain := head.inventory.chain(now, taint)):
                steps = " -> ".join(step.name for step in chain.steps)
                message = f"`{now.name}` now rests on {taint}, and did not before: {steps}"
                yield gate_finding("newly-tainted", message, *place)
