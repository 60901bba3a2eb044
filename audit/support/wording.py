"""Counts and lists in English."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TypeVar

from audit.support.findings import LEVELS, Finding

Item = TypeVar("Item")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Sequence[str], most: int) -> str:
    """Such as `a, b and 3 more`."""
    rest = len(names) - most
    return ", ".join(names[:most]) + (f" and {rest:,} more" if rest > 0 else "")


def abridged(items: Sequence[Item], most: int) -> list[Item | int]:
    """At most so many, with the count of those left out before the last. The rest go unread."""
    if len(items) <= most:
        return list(items)
    return [*islice(items, most - 2), len(items) - most + 1, items[-1]]


def tally(findings: Iterable[Finding]) -> str:
    """Such as `2 errors, 1 note`."""
    counts = Counter(finding.level for finding in findings)
    parts = [counted(counts[level], level) for level in LEVELS if counts[level]]
    return ", ".join(parts) or "no findings"
