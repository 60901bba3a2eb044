"""The sources in `.lake/packages` that matter to a project.

Mathlib is too large to keep in memory. So a file is kept whole only if it may declare a wanted name
or rest on a hole; of any other, only the imports are kept.
"""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from audit.lean.imports import ImportGraph, is_core, module_path, read_imports
from audit.lean.names import find_words, is_word, short_name
from audit.lean.scan.commands import any_of, read_commands
from audit.lean.scan.declaration import TAINTS, Module
from audit.lean.scan.hits import find_hits
from audit.lean.scan.macros import macro_uses
from audit.support.source import Source, is_inside, read_source

PACKAGES = ".lake/packages"
_SUSPECT = ("sorry", "admit", "stop", "axiom", "native", "bv_", "educe", "plausible", "Sorry")
_FEW_SIGNS = 30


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
    graph = ImportGraph(headers)
    signs: dict[int, frozenset[str]] = {}
    for index in graph.order:
        source = read_source(paths[headers[index].file], root)
        inherited = frozenset[str]().union(*(signs.get(i, ()) for i in graph.edges[index]))
        own = _signs_of_taint(source, inherited)
        signs[index] = inherited | own
        if own or (wanted and declares.search(source.text)):
            headers[index] = source
    return headers


def _signs_of_taint(source: Source, inherited: frozenset[str]) -> set[str]:
    """The words and symbols by which this file's holes can spread. Too many only cost time."""
    present = _among(inherited, source.text)
    if not present and not any(word in source.text for word in _SUSPECT):
        return set()
    module = Module(source)
    holders = {hit.holder for hit in find_hits(module) if hit.rule in TAINTS}
    if holders or present:
        read_commands(module)
    own: set[str] = set()
    for command in module.commands:
        if command in holders or _among(present, module.code[command.name_end : command.limit]):
            atoms = [use.atoms[0] for use in macro_uses(command, {})] if command.is_macro else []
            own.update(atoms or [short_name(command.name)])
            present |= own
    return own


def _among(signs: Collection[str], text: str) -> set[str]:
    """A word counts only where it stands whole."""
    if len(signs) < _FEW_SIGNS:
        signs = [sign for sign in signs if sign in text]
    words = set(find_words(text)) if signs else set()
    return {sign for sign in signs if sign in words or (not is_word(sign) and sign in text)}
