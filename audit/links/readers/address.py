"""An `\\href` or `\\url` to a line of the project's Lean, or to a name in its documentation."""

import posixpath
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple
from urllib.parse import unquote

from audit.lean.files import absolute, repository_top
from audit.lean.scan.syntax.commands import read_commands
from audit.lean.scan.syntax.declaration import Declaration, Module
from audit.links.beside import names_beside
from audit.links.latex import calls_in
from audit.links.material import Material
from audit.links.stated import Found, Stated, stated_unless
from audit.paper.expansion.macros import expand, read_arguments
from audit.paper.model import Call
from audit.paper.syntax import Cursor, UnclosedError
from audit.support.findings import AuditError
from audit.support.git import stored_file
from audit.support.source import Source, decode

_LINKERS = ("href", "url")
_COMMAND = re.compile(r"\\([A-Za-z]+) ?")
_ADDRESS = re.compile(r"\\(?:href|url)\s*\{((?:[^{}]|\{\})*)\}")
_LINE = re.compile(
    r"(?:.*?/(?:blob|tree|src/\w+)/(?P<ref>[^/]+)/)?(?P<path>.+\.lean)(?:\?.*)?#L(?P<line>\d{1,7})"
)
_DOCUMENTED = re.compile(r"(?:\.html#|/find/?#doc/|/find/?\?pattern=)([^#&/]+)")
_COMMIT = re.compile(r"[0-9a-f]{7,64}")
_LEAN_FOLDERS = ("lean", "lean4", "src", "code", "formal", "formalization", "formalisation")
_MOST_EXPANSIONS = 20
_FEWEST_AGREEING = 3


class _Target(NamedTuple):
    name: str
    is_exact: bool
    """Whether the line is in the declaration's statement or docstring, and not in its proof."""
    absent_commit: str | None = None


def read(material: Material) -> Iterator[Found]:
    addresses = _Addresses(material)
    if not addresses.targets:
        return
    for found in names_beside(material, addresses.mark):
        doubts = filter(None, map(addresses.doubts.get, found.naming.spellings))
        found = found._replace(place=found.place._replace(reader="address"))
        yield stated_unless(next(doubts, None), found) if isinstance(found, Stated) else found


class _Addresses:
    def __init__(self, material: Material) -> None:
        self.material = material
        self._modules = {module.source.file: module for module in material.names.modules}
        self._module_at = cache(self._read_module)
        self._links = cache(self._may_link)
        calls = calls_in(material, 0, len(material.latex))
        urls = {url for call in calls if (url := self._address(call))}
        found = {url: self._target(url) for url in sorted(urls)}
        self.targets = {url: target for url, target in found.items() if target}
        self.doubts = self._doubts()

    def mark(self, call: Call) -> str | None:
        target = self.targets.get(self._address(call) or "")
        return f"`{target.name}`" if target else None

    def _doubts(self) -> dict[str, str]:
        """Lines move. Without the commit, they count only if all of them still meet a statement."""
        by_commit = defaultdict(list)
        for target in self.targets.values():
            by_commit[target.absent_commit].append(target)
        doubts = {}
        for commit, targets in by_commit.items():
            agree = len(targets) >= _FEWEST_AGREEING and all(t.is_exact for t in targets)
            for target in targets:
                if commit and not agree:
                    doubts[target.name] = f"it is at that line now, but git lacks commit {commit}"
                elif not target.is_exact:
                    doubts[target.name] = "the address points into its proof"
        return doubts

    def _may_link(self, name: str, depth: int = 0) -> bool:
        macro = self.material.paper.macros.get(name)
        inner = _COMMAND.findall(macro.body) if macro and depth < 3 else ()
        return name in _LINKERS or any(self._links(each, depth + 1) for each in set(inner))

    def _address(self, call: Call) -> str | None:
        if not call.arguments or not self._links(call.name):
            return None
        macro = None if call.name in _LINKERS else self.material.paper.macros[call.name]
        origin = self.material.origin(call.offset)
        text = expand(macro, call.arguments, origin) if macro else f"\\url{{{call.arguments[0]}}}"
        for _ in range(_MOST_EXPANSIONS):
            macros = self.material.paper.macros
            inner = (m for m in _COMMAND.finditer(text) if m[1] in macros and m[1] not in _LINKERS)
            if (command := next(inner, None)) is None:
                break
            cursor = Cursor(text, command.end())
            try:
                body = expand(
                    macros[command[1]], read_arguments(macros[command[1]], cursor), origin
                )
            except UnclosedError:
                return None
            text = (text[: command.start()] + body + text[cursor.position :])[:4000]
        address = _ADDRESS.search(text)
        return unquote(re.sub(r"\\(?![A-Za-z])|[{}\s]", "", address[1])) if address else None

    def _target(self, url: str) -> _Target | None:
        if documented := _DOCUMENTED.search(url):
            is_own = any(
                d.name == documented[1] for d in self.material.names.meanings(documented[1])
            )
            return _Target(documented[1], True) if is_own else None
        if not (address := _LINE.match(url)):
            return None
        ref, path, line = address["ref"] or "", address["path"], int(address["line"])
        # A branch has moved on with the files at hand, and a tag or a commit has not.
        is_pinned = _COMMIT.fullmatch(ref) or re.fullmatch(r"v?\d[\w.-]*", ref)
        stored = self._module_at(ref, path) if is_pinned else None
        module = stored or self._module_now(path)
        found = module and declaration_at(module, line)
        if not found:
            return None
        is_exact = line <= found.module.source.position(found.signature.body)[0]
        return _Target(found.name, is_exact, ref if is_pinned and not stored else None)

    def _module_now(self, path: str) -> Module | None:
        """The project's folder may lie below the top of its repository, as `lean/` often does."""
        parts = posixpath.normpath(path).lstrip("./").split("/")
        own = absolute(self.material.root).parts
        for depth in range(len(parts)):
            above, module = parts[:depth], self._modules.get("/".join(parts[depth:]))
            # `Mathlib/Order.lean` is not our `Order.lean`.
            if module and all(name in own or name.lower() in _LEAN_FOLDERS for name in above):
                return module
        return None

    def _read_module(self, ref: str, path: str) -> Module | None:
        top = repository_top(self.material.root)
        try:
            content = stored_file(top, ref, path) if top else None
            module = Module(Source(path, decode(content, path))) if content else None
        except AuditError:
            return None
        if module:
            read_commands(module)
        return module


def declaration_at(module: Module, line: int) -> Declaration | None:
    index = bisect_left(module.declarations, line, key=lambda declaration: declaration.end_line)
    for declaration in module.declarations[index : index + 1]:
        start = (declaration.docstring_span or (declaration.start,))[0]
        if module.source.position(start)[0] <= line and not declaration.anonymous:
            return declaration
    return None
