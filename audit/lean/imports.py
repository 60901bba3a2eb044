"""The header of a Lean file, and which of the files at hand each one can see."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from operator import or_

from audit.lean.masking import comment_end
from audit.lean.names import canonical, components, identifier_at
from audit.support.circles import groups_below
from audit.support.source import Source

Links = Mapping[str, Mapping[str, Sequence[str]]]
"""For a file and a module that it imports, the files at hand that this brings into sight."""

CORE_LIBRARIES = frozenset(("Init", "Std", "Lean", "Lake"))
_GAP = re.compile(r"(?:\s++|--[^\n]*+)*+")
_HEADER_WORDS = frozenset(("module", "prelude", "public", "private", "meta"))


def read_imports(source: Source) -> list[str]:
    """The modules that the header names, in order. `Init`, which is implied, is not added."""
    modules = []
    words = _leading_words(source.text)
    for word in words:
        if word == "import":
            module = next(words, None)
            if module in ("all", "runtime"):
                module = next(words, None)
            if module:
                modules.append(canonical(module))
        elif word not in _HEADER_WORDS:
            break
    return modules


def is_module(source: Source) -> bool:
    """Whether the file takes part in Lean's module system."""
    return next(_leading_words(source.text), None) == "module"


def _leading_words(text: str) -> Iterator[str]:
    position = 0
    while position >= 0 and (gap := _GAP.match(text, position)):
        position = gap.end()
        if text.startswith("/-", position):
            position = comment_end(text, position)
        elif word := identifier_at(text, position):
            yield word[0]
            position = word.end()
        else:
            return


def is_core(module: str) -> bool:
    return components(module)[0] in CORE_LIBRARIES


def module_path(module: str) -> str:
    return "/".join(part.strip("«»") for part in components(module)) + ".lean"


class ImportGraph:
    """Imports among the sources, which it knows by their index.

    Where `links` does not place an import, its source folder is inferred from the paths that
    imports match. So no lakefile is needed.
    """

    def __init__(self, sources: Sequence[Source], links: Links | None = None) -> None:
        self.edges: list[list[int]] = []
        self.missing: set[str] = set()
        """Imported modules that are neither at hand nor Lean's own."""
        self._files = [source.file for source in sources]
        self._indices = {file: index for index, file in enumerate(self._files)}
        self._reached: dict[str, int] = {}
        self.names: dict[int, str] = {}
        """The module name of each source that another imports."""
        placed = [(links or {}).get(file, {}) for file in self._files]
        # No project may stand in for a module of Lean's own, which the kernel's probe trusts.
        imports = [[m for m in read_imports(source) if not is_core(m)] for source in sources]
        # The placed imports show which folders are libraries, as the others do.
        homes = _find_modules(self._files, set().union(*imports))
        for index, source in enumerate(sources):
            modules = [module for module in imports[index] if module not in placed[index]]
            named = {_nearest(homes[m], source.file): m for m in modules if m in homes}
            self.names |= named
            linked = (file for files in placed[index].values() for file in files)
            found = [*named, *(self._indices[file] for file in linked if file in self._indices)]
            # The listings of one paper read as if each imported the one before.
            if index and not any(s.file.endswith(".lean") for s in (sources[index - 1], source)):
                found.append(index - 1)
            self.edges.append([target for target in dict.fromkeys(found) if target != index])
            self.missing.update(m for m in modules if m not in homes)
        self.order: list[int] = []
        self._closures: dict[int, int] = {}
        for index in range(len(sources)):
            for group in groups_below(index, self.edges.__getitem__, self._closures):
                self._settle(sorted(group))

    def _settle(self, group: list[int]) -> None:
        """Lean refuses a cycle. One may come of a wrong guess, and must hide no import."""
        seen = 0
        for index in group:
            for target in self.edges[index]:
                seen |= self._closures.get(target, 0) | 1 << target
        self._closures |= {index: seen & ~(1 << index) for index in group}
        self.order += group

    def imported_by(self, index: int) -> int:
        """A bit for each source that this one imports, directly or not."""
        return self._closures[index]

    def unreached_root(self, index: int) -> str | None:
        """The root file of this source's library, if neither it nor a file beside it imports it."""
        file = self._files[index]
        roots = (f"{file[: cut - 1]}.lean" for cut in _folder_ends(file) if cut)
        if (root := next((root for root in roots if root in self._indices), None)) is None:
            return None
        folder = root.rpartition("/")[0]
        if folder not in self._reached:
            beside = (i for name, i in self._indices.items() if name.rpartition("/")[0] == folder)
            self._reached[folder] = reduce(or_, map(self.imported_by, beside))
        return None if self._reached[folder] >> index & 1 else root


def _find_modules(files: Sequence[str], modules: set[str]) -> dict[str, dict[str, int]]:
    """For each module, the source folders that hold it and the index of the file in each."""
    wanted = {module_path(module): module for module in modules}
    matches = [
        (file[:cut], file[cut:], index)
        for index, file in enumerate(files)
        for cut in _folder_ends(file)
        if file[cut:] in wanted
    ]
    # Once `A/` is known to be a library, `A/Mathlib/X.lean` is not the module `Mathlib.X`.
    libraries = {folder + path.partition("/")[0] + "/" for folder, path, _ in matches}
    homes: dict[str, dict[str, int]] = {}
    for folder, path, index in matches:
        if not any(folder[:cut] in libraries for cut in _folder_ends(folder)):
            homes.setdefault(wanted[path], {})[folder] = index
    return homes


def _folder_ends(path: str) -> Iterator[int]:
    cut = 0
    yield cut
    while cut := path.find("/", cut) + 1:
        yield cut


def _nearest(homes: dict[str, int], importer: str) -> int:
    if len(homes) > 1:
        for cut in reversed(list(_folder_ends(importer))):
            if importer[:cut] in homes:
                return homes[importer[:cut]]
    return next(iter(homes.values()))
