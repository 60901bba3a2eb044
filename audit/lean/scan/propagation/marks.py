"""What is tainted or in doubt so far, by the words that a use of it must show."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from audit.lean.names import is_word, parent_name, short_name
from audit.lean.scan.propagation.chains import DOUBT, Chains
from audit.lean.scan.resolution.macros import Macros
from audit.lean.scan.resolution.namespace import indices_of
from audit.lean.scan.resolution.references import Resolver
from audit.lean.scan.syntax.declaration import TAINTS, TYPE_KINDS, Declaration, Module
from audit.lean.scan.syntax.lexer import may_have_any


def is_marked(declaration: Declaration) -> bool:
    return bool(declaration.taints or declaration.doubted)


class Marks:
    def __init__(self, resolver: Resolver) -> None:
        self._resolver = resolver
        self._table = resolver.table
        self._chains: dict[Declaration, Chains] = {}
        self._words: dict[int, set[str]] = defaultdict(set)
        self._modules = 0
        self._by_field: dict[str, dict[str, list[Declaration]]] = defaultdict(dict)
        self.macros = Macros(self._table)
        self.words: set[str] = set()
        """Those of the module at hand and of its imports."""
        self._seen = 0
        """The modules that `words` comes from."""
        self._holders: Counter[str] = Counter()
        """For each word, how many of them have it."""

    def enter(self, imported: int) -> None:
        """Begin a module that imports these."""
        wanted = imported & self._modules
        # Neighbours in import order see much the same, so only the difference is taken in.
        if (self._seen & ~wanted).bit_count() > wanted.bit_count():
            self._seen, self._holders, self.words = 0, Counter(), set()
        for index in indices_of(wanted & ~self._seen):
            self._holders.update(self._words[index])
            self.words |= self._words[index]
        for index in indices_of(self._seen & ~wanted):
            self._holders.subtract(self._words[index])
            self.words -= {word for word in self._words[index] if not self._holders[word]}
        self._seen = wanted

    def may_show_in(self, module: Module, code: str) -> bool:
        if may_have_any(code, self.words):
            return True
        return bool(self._seen and self.macros.symbols_in(module, code))

    def chains_of(self, declaration: Declaration) -> Chains:
        return self._chains.get(declaration) or self._chains.get(declaration.origin, {})

    def mark(self, name: Declaration, chains: Chains) -> None:
        is_new = not is_marked(name)
        self._chains[name] = chains
        name.taints = tuple(taint for taint in TAINTS if taint in chains)
        name.doubted = DOUBT in chains and not name.taints
        if is_new:
            self._watch(name)

    def _watch(self, marked: Declaration) -> None:
        signs: set[str] = set()
        for use in self._resolver.uses.get(marked, ()):
            self.macros.add(use)
            signs.update(filter(is_word, [use.key]))
        if not marked.anonymous or marked.kind == "instance" or marked.owner:
            name = short_name(marked.name)
            signs |= {"«" if "«" in name else name, *self._table.renamings.get(name, ())}
            if "." in marked.name and marked.origin.kind not in TYPE_KINDS:
                self._by_field[name].setdefault(parent_name(marked.name), []).append(marked)
        if signs or marked.kind != "example":
            index = marked.module.index
            self._holders.update(signs - self._words[index])
            self._words[index] |= signs
            self._modules |= 1 << index
            self._seen |= 1 << index
            self.words |= signs

    def as_field(self, user: Declaration, field: str) -> Iterator[Declaration]:
        """The marked `T.field`s that the user can see, the latest first."""
        for namesakes in reversed(self._by_field.get(field, {}).values()):
            yield from (m for m in namesakes if m.origin is not user and self._table.sees(user, m))
