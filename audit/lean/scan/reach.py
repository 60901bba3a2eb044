"""Which names may turn up in a command's goals, though its text does not spell them.

A goal holds what the command's words name, what their statements name, and whatever the
definitions among those unfold to. This follows words and not names, so it errs towards more.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from audit.lean.names import find_words, short_name
from audit.lean.scan.declaration import THEOREM_KINDS, Declaration, Module
from audit.lean.scan.namespace import indices_of
from audit.lean.scan.references import Resolver

# Each key costs one pass over what leads to it. Past this many, a key is taken to be everywhere.
_MOST_KEYS = 500
_SEALED = THEOREM_KINDS | {"axiom", "opaque"}


class Reach:
    """A key is a word that is asked about. A set of keys is an integer, with a bit for each."""

    def __init__(self, modules: Sequence[Module], resolver: Resolver) -> None:
        self._modules = modules
        self._resolver = resolver
        self._graph = resolver.table.graph
        self._rank = {index: rank for rank, index in enumerate(self._graph.order)}
        self._read = 0
        self._bits: dict[str, int] = {}
        self._users: dict[str, list[Declaration]] = defaultdict(list)
        # By word and then by module: the keys that a name leads to, and those that it unfolds to.
        self._leads: dict[str, dict[int, int]] = defaultdict(dict)
        self._unfolds: dict[str, dict[int, int]] = defaultdict(dict)
        self._variable_words: tuple[Sequence[Declaration], set[str]] = ((), set())

    def key(self, word: str) -> int:
        """Its bit, or none if there are too many keys."""
        if word not in self._bits and len(self._bits) < _MOST_KEYS:
            self._bits[word] = 1 << len(self._bits)
            self._spread(self._users.get(word, ()), self._bits[word])
        return self._bits.get(word, 0)

    def of(self, user: Declaration, words: set[str], code: str) -> int:
        """The keys that may be in play in a command with this code."""
        in_sight = self._graph.imported_by(user.module.index) | 1 << user.module.index
        if unread := in_sight & ~self._read:
            self._read |= unread
            for index in sorted(indices_of(unread), key=self._rank.__getitem__):
                self._add(self._modules[index])
        return self._keys(self._with_context(user, words, code), self._leads, in_sight)

    def _keys(self, words: set[str], table: dict[str, dict[int, int]], in_sight: int) -> int:
        keys = sum(self._bits[word] for word in self._bits.keys() & words)
        for word in table.keys() & words:
            for index, found in table[word].items():
                if in_sight >> index & 1:
                    keys |= found
        return keys

    def _with_context(self, user: Declaration, words: set[str], code: str) -> set[str]:
        """With the words of its section variables, and the symbols of its notation."""
        macros = self._resolver.macros
        if (variables := user.scope.variables) is not self._variable_words[0]:
            text = " ".join(user.module.code[each.name_end : each.limit] for each in variables)
            found = set(find_words(text))
            self._variable_words = variables, found.union(macros.symbols_in(user.module, text))
        return words.union(self._variable_words[1], macros.symbols_in(user.module, code))

    def _add(self, module: Module) -> None:
        in_sight = self._graph.imported_by(module.index) | 1 << module.index
        for command in module.commands:
            if command.kind in ("example", "variable", "attribute", "syntax"):
                continue
            end = command.statement_end if command.kind in _SEALED else command.limit
            code = module.code[command.name_end : end]
            words = self._with_context(command, set(find_words(code)), code)
            for word in words:
                self._users[word].append(command)
            if keys := self._keys(words, self._unfolds, in_sight):
                self._record(command, keys)

    def _record(self, command: Declaration, keys: int) -> list[str]:
        """Returns its names, if they now unfold to more."""
        uses = self._resolver.uses.get(command)
        names = [use.key for use in uses] if uses else [short_name(command.name)]
        if twin := self._resolver.table.twins.get(command):
            names.append(short_name(twin.name))
        index, grown = command.module.index, []
        for name in names:
            self._leads[name][index] = self._leads[name].get(index, 0) | keys
            if command.kind not in _SEALED and keys & ~(known := self._unfolds[name].get(index, 0)):
                self._unfolds[name][index] = known | keys
                grown.append(name)
        return grown

    def _spread(self, commands: Iterable[Declaration], keys: int) -> None:
        waiting, table = list(commands), self._resolver.table
        seen = set(waiting)
        while waiting:
            home = (command := waiting.pop()).module
            for name in self._record(command, keys):
                for user in self._users.get(name, ()):
                    if user not in seen and (user.module is home or table.sees_module(user, home)):
                        seen.add(user)
                        waiting.append(user)
