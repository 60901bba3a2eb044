"""Finds the imports of files that no lakefile covers, and names the files as modules."""

from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from audit.lean.imports import ImportGraph, is_core, module_path, read_imports
from audit.lean.kernel.answers import dotted
from audit.support.source import Source, is_inside, read_source, relative_name


class Neighbours:
    """The sources at hand, with the files around them that they import."""

    def __init__(
        self, sources: Sequence[Source], root: Path | None, folders: Sequence[Path]
    ) -> None:
        """With a `root`, a module is looked for above its importer, and then in the `folders`."""
        self._sources = _with_imports(sources, root, folders) if root else list(sources)
        self._graph = ImportGraph(self._sources)
        self._indices = {source: index for index, source in enumerate(self._sources)}
        names = self._graph.names.items()
        homes = {self._sources[i].file.removesuffix(module_path(name)) for i, name in names}
        self._source_folders = sorted(homes, reverse=True)

    def imported(self, source: Source, module: str) -> Source | None:
        edges, names = self._graph.edges[self._indices[source]], self._graph.names
        return next((self._sources[i] for i in edges if names.get(i) == module), None)

    def imported_name(self, source: Source) -> str | None:
        return self._graph.names.get(self._indices[source])

    def likely_name(self, source: Source) -> str:
        """Lean names instances and private constants after the module."""
        folder = next((f for f in self._source_folders if source.file.startswith(f)), None)
        path = PurePosixPath(source.file.removeprefix(folder or "")).with_suffix("")
        is_below = folder is not None and ".." not in path.parts and not path.is_absolute()
        return dotted([p.replace("»", "") for p in (path.parts if is_below else [path.name])])


def _with_imports(sources: Sequence[Source], root: Path, folders: Sequence[Path]) -> list[Source]:
    gathered = list(sources)
    known = {source.file for source in sources}
    for source in gathered:
        places = [*_folders_above(root / source.file, root), *folders]
        for module in read_imports(source):
            candidates = ((place, place / module_path(module)) for place in places)
            path = next((p for place, p in candidates if p.is_file() and is_inside(p, place)), None)
            if path and not is_core(module) and relative_name(path, root) not in known:
                gathered.append(read_source(path, root))
                known.add(gathered[-1].file)
    return gathered


def _folders_above(file: Path, root: Path) -> Iterator[Path]:
    for folder in file.resolve().parents:
        yield folder
        if folder == root.resolve():
            return
