"""The sources that some files need: what they import, from the project or a plug-in's library."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from audit.lean.imports import is_core, module_path, read_imports
from audit.support.source import Source, is_inside, read_source, relative_name


def with_imports(sources: Sequence[Source], root: Path, folders: Sequence[Path]) -> list[Source]:
    """A module is looked for above the file that imports it, and then in the source `folders`."""
    gathered = list(sources)
    known = {source.file for source in sources}
    for source in gathered:
        places = [*_folders_above(root / source.file, root), *folders]
        for module in read_imports(source):
            candidates = ((place, place / module_path(module)) for place in places)
            path = next((p for place, p in candidates if p.is_file() and is_inside(p, place)), None)
            if path and not is_core(module) and relative_name(path, root) not in known:
                known.add(relative_name(path, root))
                gathered.append(read_source(path, root))
    return gathered


def _folders_above(file: Path, root: Path) -> Iterator[Path]:
    for folder in file.resolve().parents:
        yield folder
        if folder == root.resolve():
            return
