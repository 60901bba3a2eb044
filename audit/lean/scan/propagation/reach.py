"""Which names may turn up in a command's goals, though its text does not spell them.

A goal holds what the command names, what the statements of those name, and whatever the
definitions among them unfold to. Binders are not followed, and a `.name` may be of any type, so
this errs towards more.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from audit.lean.names import parent_name, short_name
from audit.lean.scan.resolution.glance import Text
from audit.lean.scan.resolution.namespace import indices_of
from audit.lean.scan.resolution.references import Resolver
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration, Module

Key = Declaration | str
"""What is asked about: a declaration, or a word for one that is not at hand."""

# Each key costs one pass over what leads to it. Past this many, a key is taken to be everywhere.
_MOST_KEYS = 500
# So is one that a text could reach through more modules than this, as with most names in Mathlib.
_MOST_MODULES = 2000
_SEALED = THEOREM_KINDS | {"axiom", "opaque"}
_SIGNS = ("==", "!=")


class _Meanings(NamedTuple):
    """Of the names in a text that have one word."""

    targets: set[Declaration]
    is_field: bool
    """Whether the word stands as a `.name` on some value."""


class Reach:
    """A set of keys is an integer, with a bit for each.

    A module is read once it is in sight of a text, and may lead to a key.
    """

    def __init__(self, modules: Sequence[Module], resolver: Resolver) -> None:
        self._modules = modules
        self._resolver = resolver
        self._table = resolver.table
        self._rank = {index: rank for rank, index in enumerate(self._table.graph.order)}
        self._in_sight = self._may_lead = self._read = 0
        self._bits: dict[Key, int] = {}
        self._leads: dict[Declaration, int] = defaultdict(int)
        """The keys that each command leads to."""
        self._fields: dict[str, dict[Module, int]] = {}
        """The same for each `.name`, by the module that declares it."""
        self._users: dict[Key, list[Text]] = defaultdict(list)
        """By each of their words, and each `variable` command that they may take from."""
        self._meant: dict[tuple[Text, str], _Meanings] = {}

    def any_of(self, keys: Iterable[Key]) -> int:
        """The set of these, or the empty set if one of them cannot be followed."""
        bits = {*map(self._bit, keys)}
        return sum(bits) if all(bits) else 0

    def _bit(self, key: Key) -> int:
        key = key if isinstance(key, str) else key.origin
        if key not in self._bits and len(self._bits) < _MOST_KEYS:
            self._follow(key)
        return self._bits.get(key, 0)

    def _follow(self, key: Key) -> None:
        everywhere = (1 << len(self._modules)) - 1
        may_lead = everywhere if isinstance(key, str) else self._importers[key.module.index]
        if min(may_lead.bit_count(), self._widest_sight) > _MOST_MODULES:
            return
        self._may_lead |= may_lead
        self._catch_up()  # These modules lead to no earlier key, so it is not too late.
        bit = self._bits[key] = 1 << len(self._bits)
        if isinstance(key, str):
            self._spread([text.user for text in self._users.get(key, ())], bit)
        else:
            self._spread([key], bit)

    @cached_property
    def _widest_sight(self) -> int:
        graph = self._table.graph
        return max(graph.imported_by(index).bit_count() for index in graph.order)

    @cached_property
    def _importers(self) -> list[int]:
        """For each module, itself and those that import it, directly or not."""
        graph = self._table.graph
        importers = [1 << index for index in range(len(self._modules))]
        for index in reversed(graph.order):
            for imported in graph.edges[index]:
                importers[imported] |= importers[index]
        return importers

    def of(self, text: Text) -> int:
        """The keys that may be in play in this text."""
        index = text.user.module.index
        self._in_sight |= self._table.graph.imported_by(index) | 1 << index
        self._catch_up()
        words = self._words(text)
        return self._spelled(words) | self._named(text, self._fields.keys() & words)

    def _catch_up(self) -> None:
        unread = self._in_sight & self._may_lead & ~self._read
        self._read |= unread
        for index in sorted(indices_of(unread), key=self._rank.__getitem__):
            self._add(self._modules[index])

    def _add(self, module: Module) -> None:
        for command in module.commands:
            if command.kind in ("example", "attribute", "syntax"):
                continue
            end = command.statement_end if command.kind in _SEALED else command.limit
            text = Text(command, [(command.name_end, end)])
            words = self._words(text)
            named: list[Key] = [*words, *self._variables(text)]
            for key in named:
                self._users[key].append(text)
            if keys := self._spelled(words) | self._named(text, self._fields.keys() & words):
                for each in (command, *command.earlier_macros):
                    self._record(each, keys)

    def _words(self, text: Text) -> set[str]:
        symbols = self._resolver.macros.symbols_in(text.user.module, text.code)
        return text.words.union(symbols, filter(text.code.__contains__, _SIGNS))

    def _spelled(self, words: set[str]) -> int:
        return sum(self._bits[word] for word in self._bits.keys() & words)

    def _variables(self, text: Text) -> Iterator[Declaration]:
        scope = text.user.scope
        for command in scope.variables:
            names = self._resolver.variable_names(command)
            has_instance = command.module.code.find("[", command.name_end, command.limit) >= 0
            if has_instance or names & scope.included or not names.isdisjoint(text.words):
                yield command

    def _named(self, text: Text, words: Iterable[str]) -> int:
        """The keys that it gets from its variables, and from the names with one of these words."""
        user, leads, keys = text.user, self._leads, 0
        if any(map(leads.get, user.scope.variables)):
            for command in self._variables(text):
                keys |= leads.get(command, 0)
        for word in words:
            targets, is_field = self._meanings(text, word)
            for target in targets:
                keys |= leads.get(target, 0)
            for home, more in self._fields.get(word, {}).items() if is_field else ():
                if more & ~keys and (home is user.module or self._table.sees_module(user, home)):
                    keys |= more
        return keys

    def _meanings(self, text: Text, word: str) -> _Meanings:
        """Kept, since each key that spreads asks again."""
        if (known := self._meant.get((text, word))) is None:
            user, macros, is_field = text.user, self._resolver.macros, False
            targets: list[Declaration] = []
            for name in text.names_with({word}):
                found, fields = self._table.resolve(user, name) if name[0] != "." else ([], [])
                targets += found
                is_field |= word in (fields if found else name.split(".")[1:])
            if word in macros.keys:
                targets += (u.macro for u in macros.with_key(word, user, text.words, text.code))
            known = self._meant[text, word] = _Meanings({t.origin for t in targets}, is_field)
        return known

    def _record(self, command: Declaration, keys: int) -> list[Key]:
        """Returns what its users are filed under."""
        self._leads[command] |= keys
        if command.kind == "variable":
            return [command]
        twin, space = self._table.twins.get(command), parent_name(command.name)
        names = [short_name(each.name) for each in (command, twin) if each]
        names = [use.key for use in self._resolver.uses.get(command, ())] or names
        # Whoever writes `x.name` has the type of `x` in play already.
        for receiver in (short_name(space), *self._table.declared.get(space, ())):
            keys &= ~self._bits.get(receiver, 0)
        for name in names:
            homes = self._fields.setdefault(name, {})
            if keys and space:
                homes[command.module] = homes.get(command.module, 0) | keys
        return [*names]

    def _spread(self, commands: Iterable[Declaration], bit: int) -> None:
        """Wave by wave, so that the users of a name that many commands have are tried once."""
        wave = list(commands)
        seen = set(wave)
        while wave:
            keys = dict.fromkeys(key for command in wave for key in self._record(command, bit))
            wave = []
            for key in keys:
                words = [key] if isinstance(key, str) else []
                for text in self._users.get(key, ()):
                    if text.user not in seen and self._named(text, words) & bit:
                        seen.add(text.user)
                        wave.append(text.user)
