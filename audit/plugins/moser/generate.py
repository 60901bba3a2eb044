"""Lean for the cells. Nothing is checked here: the files hold the data, which the kernel judges."""

from collections.abc import Iterator, Sequence

from audit import AuditError, Context, Generated, Render
from audit.plugins.moser.certificate import FOLDER, Cell, project_certificate
from audit.plugins.moser.definitions import FAMILIES, Family
from audit.plugins.moser.selection import Member, select

# In calibrations times corners.
_SHARD_WORK = 330


def generate(context: Context, selector: str, render: Render) -> Generated:
    certificates = [project_certificate(context.root, family) for family in FAMILIES.values()]
    members = [Member(c.family, cell) for c in certificates if c for cell in c.cells()]
    if not members:
        raise AuditError(f"there is no cell in `{FOLDER}`", "run `audit moser search`")
    selected = select(members, selector)
    files, partial = {}, {}
    for family in FAMILIES.values():
        stem = family.name.partition("-")[0]
        cells = [cell for owner, cell in selected if owner == family]
        names = {"family": f"{stem}Family", "namespace": f"Moser.{stem.title()}"}
        modules = []
        for number, shard in enumerate(_shards(cells, family)):
            modules.append(f"Cells.{stem.title()}{number:03}")
            variables = {**names, "plans": f"{stem}Plans", "cells": shard}
            files[f"{modules[-1].replace('.', '/')}.lean"] = render("cells.lean.j2", variables)
        theorem = f"{stem}Delimiter"
        if cells and len(cells) == sum(owner == family for owner, _ in members):
            variables = {**names, "cells": cells, "modules": modules, "theorem": theorem}
            text = render("family.lean.j2", {**variables, "parameters": family.parameters})
            files[f"Cells/{stem.title()}.lean"] = text
        else:
            partial[f"Moser.{theorem}"] = [f"{names['namespace']}.«{c.id}».holds" for c in cells]
    return Generated(files, f"{len(selected)} of {len(members)} cells", partial)


def _shards(cells: Sequence[Cell], family: Family) -> Iterator[list[Cell]]:
    """Lean's memory grows with the work in a file, which goes by calibrations and corners."""
    shard: list[Cell] = []
    work = 0
    for cell in cells:
        cost = (1 + len(cell.calibrations)) * 6 ** len(family.parameters)
        if shard and work + cost > _SHARD_WORK:
            yield shard
            shard, work = [], 0
        shard.append(cell)
        work += cost
    if shard:
        yield shard
