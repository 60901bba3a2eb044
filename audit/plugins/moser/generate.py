"""Lean for the cells. Nothing is checked here: the files hold the data, which the kernel judges."""

from collections.abc import Iterator, Sequence

from audit import AuditError, Context, Generated, Render
from audit.plugins.moser.certificate import FOLDER, Cell, project_certificate
from audit.plugins.moser.definitions import FAMILIES, Family
from audit.plugins.moser.selection import Member, select

# In calibrations times corners.
_SHARD_WORK = 275
_CORNERS = 5
# Each main theorem, and the library's form of it, which assumes the cells.
_MAIN_THEOREMS = {
    "Moser.bellman": ["Moser.Delimiters.bellman"],
    "Moser.cover": ["Moser.Delimiters.cover"],
}


def generate(context: Context, selector: str, render: Render) -> Generated:
    certificates = [project_certificate(context.root, family) for family in FAMILIES.values()]
    members = [Member(c.family, cell) for c in certificates if c for cell in c.cells()]
    if not members:
        raise AuditError(f"there is no cell in `{FOLDER}`", "run `audit moser search`")
    selected = select(members, selector)
    files: dict[str, str] = {}
    partial: dict[str, list[str]] = {}
    for family in FAMILIES.values():
        cells = [cell for owner, cell in selected if owner == family]
        is_whole = 0 < len(cells) == sum(owner == family for owner, _ in members)
        files |= _family_files(family, cells, is_whole, render)
        if not is_whole:
            parts = [f"Moser.{_stem(family).title()}.«{cell.id}».holds" for cell in cells]
            partial[f"Moser.{_stem(family)}Delimiter"] = parts
    if partial:
        partial |= _MAIN_THEOREMS
    else:
        files["Cells/Main.lean"] = render("main.lean.j2", {})
    return Generated(files, f"{len(selected)} of {len(members)} cells", partial)


def _stem(family: Family) -> str:
    return family.name.partition("-")[0]


def _family_files(
    family: Family, cells: Sequence[Cell], is_whole: bool, render: Render
) -> dict[str, str]:
    """The cells in shards, and for a whole family the theorem about its whole range."""
    stem = _stem(family)
    top = f"Cells.{stem.title()}"
    names = {"family": f"{stem}Family", "namespace": f"Moser.{stem.title()}"}
    modules = {
        f"{top}{number:03}": render("cells.lean.j2", {**names, "plans": f"{stem}Plans", "cells": s})
        for number, s in enumerate(_shards(cells, family))
    }
    if is_whole:
        theorem = {"theorem": f"{stem}Delimiter", "parameters": family.parameters}
        variables = {**names, **theorem, "cells": cells, "modules": list(modules)}
        modules[top] = render("family.lean.j2", variables)
    return {f"{module.replace('.', '/')}.lean": text for module, text in modules.items()}


def _shards(cells: Sequence[Cell], family: Family) -> Iterator[list[Cell]]:
    """Lean's memory grows with the work in a file, which goes by calibrations and corners."""
    shard: list[Cell] = []
    work = 0
    for cell in cells:
        cost = (1 + len(cell.calibrations)) * _CORNERS ** len(family.parameters)
        if shard and work + cost > _SHARD_WORK:
            yield shard
            shard, work = [], 0
        shard.append(cell)
        work += cost
    if shard:
        yield shard
