"""Picks cells by id, glob, range, family, `tightest:N` or `all`."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from audit import AuditError
from audit.plugins.moser.cells import margin
from audit.plugins.moser.certificate import Cell
from audit.plugins.moser.definitions import PAPER, Family


class Member(NamedTuple):
    family: Family
    cell: Cell


def select(members: Sequence[Member], selector: str) -> list[Member]:
    """In the certificates' own order. Each part between commas must match something."""
    chosen: set[int] = set()
    for part in map(str.strip, selector.split(",")):
        if not (matched := _matching(members, part)):
            example = members[0].cell.id if members else "one-000"
            raise AuditError(
                f"the selector `{part}` matches no cell",
                f"give an id such as {example}, a glob, FIRST..LAST, a family, tightest:N or all",
            )
        chosen.update(matched)
    return [members[index] for index in sorted(chosen)]


def _matching(members: Sequence[Member], part: str) -> Sequence[int]:
    everyone = range(len(members))
    ids = [member.cell.id for member in members]
    if part == "all":
        return everyone
    if count := re.fullmatch(r"tightest:([0-9]{1,9})", part):
        margins = [margin(cell, family, PAPER) for family, cell in members]
        return sorted(everyone, key=margins.__getitem__)[: int(count[1])]
    first, _, last = part.partition("..")
    if first in ids and last in ids:
        return range(ids.index(first), ids.index(last) + 1)
    return [i for i in everyone if part == members[i].family.name or fnmatchcase(ids[i], part)]
