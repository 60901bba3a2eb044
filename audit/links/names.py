"""From a name as a paper writes it to the project's declarations."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from audit.lean.names import IDENTIFIER, canonical, parent_name, short_name
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration, Module
from audit.links.stated import Naming

_MOST_EXPANSIONS = 64
_LONGEST_LIST = 4000
_NAME = re.compile(IDENTIFIER)
_CODE_LIKE = re.compile(r"\w[_.]\w|^_|[a-z][A-Z]")
_ALTERNATIVES = re.compile(r"\{([^{}]*)\}")
_LIST_ITEM = re.compile(r"(?:[^,;{}]|\{[^{}]*\})+")
_KEYWORD = re.compile(r"^(?:theorem|lemma|def|and) ")
_FILE = re.compile(
    r"(\S*\.lean\b|\S*/\S*?(?=[:#]|$))(?:(?:#L|:L?)\d+(?:-L?\d+)?)?(?:\s*(?::+|#)\s*|$)"
)
_OTHER_FILE = re.compile(r"\.(?:py|tex|md|json|ya?ml|toml|pdf|txt|sh|csv)$")


def is_code_like(spelling: str) -> bool:
    """Whether it could not be a word of prose."""
    return _CODE_LIKE.search(spelling) is not None


class Names:
    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory
        self.modules: list[Module] = [m for m in inventory.modules if _is_own(m.source.file)]
        self.declarations = [d for m in self.modules for d in m.declarations if not d.anonymous]

    def read(self, code: str) -> Naming | None:
        """A name, a list of names or a place, or `None` if this code is something else."""
        hints = []
        code = " ".join(code[:_LONGEST_LIST].split())
        if file := _FILE.match(code):
            hints, code = [file[1]], code[file.end() :]
        items = (_KEYWORD.sub("", item.strip()) for item in _LIST_ITEM.findall(code))
        spellings: list[str] = []
        for word in (word for item in items for word in self._words(item)):
            if not _NAME.fullmatch(word.replace("*", "_")) or _OTHER_FILE.search(word):
                return None
            is_place = word in self._places and not self.meanings(word)
            (hints if is_place else spellings).append(word)
        return Naming(tuple(spellings), tuple(hints)) if spellings or hints else None

    def _words(self, item: str) -> list[str]:
        """Spaces part names only if each is one: `f x` is a term."""
        words = item.split()
        if len(words) > 1 and all(is_code_like(word) and self.meanings(word) for word in words):
            return words
        return _expanded(item) if item else []

    def meanings(self, spelling: str, hints: Sequence[str] = ()) -> list[Declaration]:
        """One declaration for each full name that it may mean. A full name means itself."""
        spelling = canonical(spelling).removeprefix("_root_.")
        found = self._ending_in(spelling) or self._inside_owner(spelling)
        for hint in hints:
            found = [d for d in found if _is_in(d, hint)] or found
        exact = [d for d in found if d.name == spelling]
        return list({d.name: d for d in exact or found}.values())

    def each_of(self, naming: Naming) -> Iterator[tuple[str, list[Declaration]]]:
        """The meanings of each spelling. A list may shorten a name by the one before it."""
        previous = ""
        for spelling in naming.spellings:
            found = self.meanings(spelling, naming.hints)
            if len(found) != 1:
                wholes = (self.meanings(name, naming.hints) for name in _after(previous, spelling))
                found = next(filter(None, wholes), found)
            else:
                previous = spelling
            yield spelling, found

    def of(self, naming: Naming) -> list[Declaration]:
        return [declaration for _, found in self.each_of(naming) for declaration in found]

    def has_theorem(self, naming: Naming) -> bool:
        return any(declaration.kind in THEOREM_KINDS for declaration in self.of(naming))

    def _ending_in(self, spelling: str) -> list[Declaration]:
        namesakes = self._by_short_name.get(short_name(spelling), ())
        return [d for d in namesakes if f".{d.name}".endswith(f".{spelling}")]

    def _inside_owner(self, spelling: str) -> list[Declaration]:
        """A field or another generated name, or a name that is qualified by its module."""
        if not (owner := parent_name(spelling)):
            return []
        short = short_name(spelling)
        names = [spelling, *(f"{d.name}.{short}" for d in self._ending_in(owner))]
        made = [d for name in names for d in self.inventory.lookup(name) if _is_own(d.file)]
        return made or [d for d in self._ending_in(short) if _is_in_module(d, owner)]

    @cached_property
    def _by_short_name(self) -> dict[str, list[Declaration]]:
        names = defaultdict(list)
        for declaration in self.declarations:
            names[short_name(declaration.name)].append(declaration)
        return names

    @cached_property
    def _places(self) -> set[str]:
        """Each module and namespace, with and without what stands before it."""
        whole = {_dotted(module.source.file) for module in self.modules}
        whole.update(declaration.scope.namespace for declaration in self.declarations)
        return {tail for name in whole for tail in _tails(name)}


def _is_own(file: str) -> bool:
    """A dependency lies in a hidden folder, or above the project's."""
    return not any(part.startswith(".") for part in file.split("/"))


def _expanded(pattern: str) -> list[str]:
    """`a{B,C}` is `aB` and `aC`."""
    words = [pattern]
    while _ALTERNATIVES.search(words[0]) and len(words) <= _MOST_EXPANSIONS:
        words = [
            word[: braces.start()] + choice.strip() + word[braces.end() :]
            for word in words
            if (braces := _ALTERNATIVES.search(word))
            for choice in re.split("[,|/]", braces[1])
        ]
    return words


def _after(previous: str, short: str) -> list[str]:
    """After `A.f_add`, `_sub` is `A.f_sub`, and `g` is `A.g`."""
    if short.startswith("_"):
        cuts = [len(previous), *(mark.start() for mark in re.finditer("_", previous))]
        return [previous[:cut] + short for cut in sorted(cuts, reverse=True) if cut]
    return [f"{parent_name(previous)}.{short}"] if parent_name(previous) else []


def _dotted(path: str) -> str:
    return path.removesuffix(".lean").strip("./").replace("/", ".")


def _tails(name: str) -> Iterable[str]:
    parts = name.split(".")
    return (".".join(parts[start:]) for start in range(len(parts)))


def _is_in_module(declaration: Declaration, place: str) -> bool:
    """The place may be the end of the module's path, or an address that ends in it."""
    module, place = f".{_dotted(declaration.file)}", f".{_dotted(place)}"
    return module.endswith(place) or place.endswith(module)


def _is_in(declaration: Declaration, hint: str) -> bool:
    return _is_in_module(declaration, hint) or f".{hint}." in f".{parent_name(declaration.name)}."
