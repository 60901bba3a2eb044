"""Findings for a person to read: one message a cause, and only so many of each rule."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from audit.support.findings import LEVELS, Finding, Level
from audit.support.wording import counted, listed

_MOST_PLACES = 3


class Cause(NamedTuple):
    """The finding that is shown, and those that it stands for."""

    first: Finding
    others: Sequence[Finding] = ()

    @property
    def repeats(self) -> str:
        """Empty if there are none."""
        if not self.others:
            return ""
        places = list(dict.fromkeys(finding.place for finding in self.others if finding.file))
        where = f", at {listed(places, _MOST_PLACES)}" if places else ""
        alike = "with the same cause" if self.first.cause else "like it"
        return f"{len(self.others):,} more {alike}{where}"


class Group(NamedTuple):
    """The findings of one rule and level."""

    level: Level
    rule: str
    causes: Sequence[Cause]

    @property
    def findings(self) -> list[Finding]:
        return [finding for first, others in self.causes for finding in (first, *others)]

    @property
    def files(self) -> str:
        """Where most of them are, such as `A.lean (12), B.lean (3) and 2 more`."""
        counts = Counter(finding.file for finding in self.findings if finding.file)
        return listed([f"{file} ({count:,})" for file, count in counts.most_common()], _MOST_PLACES)


class Selection(NamedTuple):
    shown: Sequence[Cause]
    left_out: Sequence[Group]


def by_cause(findings: Iterable[Finding]) -> list[Group]:
    """The gravest first. Within a rule, a cause that reaches further comes before the rest."""
    alike: dict[tuple[Level, str], dict[str, list[Finding]]] = defaultdict(dict)
    for finding in findings:
        causes = alike[finding.level, finding.rule]
        causes.setdefault(finding.cause or finding.message, []).append(finding)
    groups = (
        Group(level, rule, [Cause(f[0], f[1:]) for f in sorted(same.values(), key=_fewest_last)])
        for (level, rule), same in alike.items()
    )
    return sorted(groups, key=lambda group: (LEVELS.index(group.level), group.rule != "objection"))


def select(
    findings: Iterable[Finding], most: int, room: int, size: Callable[[Cause], int]
) -> Selection:
    """Up to `most` causes of each rule, whose sizes add up to at most `room`.

    The rules take turns, so that a thousand findings of one cannot hide the only one of another.
    """
    groups = by_cause(findings)
    taken = [0] * len(groups)
    for turn in range(most):
        for index, group in enumerate(groups):
            is_due = taken[index] == turn < len(group.causes)
            if is_due and (needed := size(group.causes[turn])) <= room:
                room -= needed
                taken[index] += 1
    cuts = list(zip(groups, taken, strict=True))
    return Selection(
        [cause for group, count in cuts for cause in group.causes[:count]],
        [
            group._replace(causes=group.causes[count:])
            for group, count in cuts
            if count < len(group.causes)
        ],
    )


def left_out_counts(groups: Iterable[Group]) -> str:
    """Such as `30 more findings: 27 warning[cycle], 3 note[unsafe]`."""
    counts = {f"{group.level}[{group.rule}]": len(group.findings) for group in groups}
    parts = ", ".join(f"{count:,} {name}" for name, count in counts.items())
    return f"{counted(sum(counts.values()), 'more finding')}: {parts}"


def _fewest_last(findings: Sequence[Finding]) -> int:
    return -len(findings)
