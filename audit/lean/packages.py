"""The sources in `.lake/packages` that matter to a project.

Mathlib is too large to keep in memory. So a file is kept whole only if it may declare a wanted name
or rest on a hole; of any other, only the imports are kept.
"""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from audit.lean.commands import any_of, read_commands
from audit.lean.declaration import TAINTS, Module
from audit.lean.hits import find_hits
from audit.lean.imports import ImportGraph, is_core, module_path, read_imports
from audit.lean.macros import macro_uses
from audit.lean.names import short_name
from audit.source import Source, is_inside, read_source

PACKAGES = ".lake/packages"
_SUSPECT = ("sorry", "admit", "stop", "axiom", "native", "bv_", "educe", "plausible", "Sorry")


def package_sources(root: Path, sources: Sequence[Source], wanted: Collection[str]) -> list[Source]:
    """What the sources import from the packages, directly or not."""
    folders = sorted(p for p in (root / PACKAGES).glob("*") if p.is_dir() and is_inside(p, root))
    paths: dict[str, Path] = {}
    headers: list[Source] = []
    waiting = [module for source in sources for module in read_imports(source)] if folders else []
    seen: set[str] = set()
    for module in waiting:
        if module in seen or is_core(module):
            continue
        seen.add(module)
        found = (folder / module_path(module) for folder in folders)
        if path := next((p for p in found if p.is_file() and is_inside(p, root)), None):
            source = read_source(path, root)
            imports = read_imports(source)
            paths[source.file] = path
            headers.append(Source(source.file, "".join(f"import {name}\n" for name in imports)))
            waiting += imports
    declares = re.compile(rf"[ .]{any_of(sorted({short_name(name) for name in wanted}))}[ \n]")
    tainted: set[str] = set()
    for index in ImportGraph(headers).order:
        source = read_source(paths[headers[index].file], root)
        if _extend_tainted(source, tainted) or (wanted and declares.search(source.text)):
            headers[index] = source
    return headers


def _extend_tainted(source: Source, tainted: set[str]) -> bool:
    """Add the words by which this file's holes can spread. Too many only cost time."""
    present = [word for word in tainted if word in source.text]
    if not present and not any(word in source.text for word in _SUSPECT):
        return False
    module = Module(source)
    holders = {hit.holder for hit in find_hits(module) if hit.rule in TAINTS}
    if not holders and not present:
        return False
    read_commands(module)
    spreads = False
    for command in module.commands:
        code = module.code[command.name_end : command.limit]
        mentions = (
            re.search(rf"(?<![\w']){re.escape(w)}(?![\w'])", code) for w in present if w in code
        )
        if command in holders or any(mentions):
            spreads = True
            atoms = [use.atoms[0] for use in macro_uses(command, {})] if command.is_macro else []
            fresh = atoms if command.anonymous else [short_name(command.name)]
            present += fresh
            tainted.update(fresh)
    return spreads
