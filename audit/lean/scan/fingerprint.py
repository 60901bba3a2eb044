"""A fingerprint of what a declaration says, for noticing when that changes."""

from collections import defaultdict
from collections.abc import Callable, Collection, Container, Iterable, Iterator
from functools import cached_property
from hashlib import sha256
from math import inf

from audit.lean.names import short_name
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.resolution.references import References, Span, whole
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.syntax.lexer import Token
from audit.lean.scan.syntax.signature import head_of
from audit.support.circles import groups_below

_MOST_PARTS = 100
_NESTED = "n"
_SAME = {"->": "→", "<->": "↔", "λ": "fun", "↦": "=>", "<=": "≤", ">=": "≥", "lemma": "theorem"}
# Instances of these give a notation its meaning, and no statement names them.
_NOTATION_CLASSES = frozenset(
    "Add Sub Mul Div Neg Inv Pow SMul HAdd HSub HMul HDiv HPow HSMul Zero One OfNat LE LT Min Max"
    " Membership HasSubset Union Inter Coe CoeOut CoeFun CoeSort FunLike SetLike Norm Dist".split()
)


class Fingerprints:
    """Layout, comments, attributes and the proofs of theorems do not count."""

    def __init__(self, inventory: Inventory, foreign: Container[str] = ()) -> None:
        """Which `foreign` files are at hand differs from run to run, so no hash enters one."""
        self.inventory = inventory
        self._foreign = foreign
        self._parts: dict[Declaration, tuple[str, list[Declaration]]] = {}
        self._unopened: dict[Declaration, list[Declaration]] = {}
        self._nested_hashes: dict[Declaration, str] = {}

    def of(self, declaration: Declaration, stored: Collection[str] = ()) -> str:
        """A hash of its statement, and of each definition at hand under that.

        Past `_MOST_PARTS` definitions it is built of their own hashes, and so costs nothing more.
        Older locks hold plain hashes of any size, which may enter foreign files, and any
        `scoped[N]` notation. One that is `stored` still stands while it is right.
        """
        command = declaration.origin
        plain = self._plain(command, self._below, _MOST_PARTS)
        if plain not in stored and any(not each.startswith(_NESTED) for each in stored):
            ways = (self._below, self._all_below, self._with_unopened)
            older = (self._plain(command, below, inf) for below in ways)
            plain = next((each for each in older if each in stored), plain)
        return plain or _NESTED + self._nested(command)[:16]

    def _plain(
        self, command: Declaration, below: Callable[[Declaration], list[Declaration]], most: float
    ) -> str | None:
        reached = {command}
        waiting = [command]
        while waiting:
            fresh = set(below(waiting.pop())) - reached
            reached |= fresh
            waiting += fresh
            if len(reached) > most:
                return None
        return _hash(self._part(part)[0] for part in reached)[:16]

    def _nested(self, command: Declaration) -> str:
        """Definitions that use each other share one hash."""
        hashes = self._nested_hashes
        for group in groups_below(command, self._below, hashes):
            lower = {hashes[each] for part in group for each in self._below(part) if each in hashes}
            digest = _hash([*(self._part(part)[0] for part in group), *lower])
            hashes |= dict.fromkeys(group, digest)
        return hashes[command]

    def _below(self, command: Declaration) -> list[Declaration]:
        below = self._all_below(command)
        return [d for d in below if d.file == command.file or d.file not in self._foreign]

    def _all_below(self, command: Declaration) -> list[Declaration]:
        return self._part(command)[1]

    def _with_unopened(self, command: Declaration) -> list[Declaration]:
        if command not in self._unopened:
            spans = self._spans(command, whole(command)[0])
            code = " ".join(command.module.code[start:end] for start, end in spans)
            self._unopened[command] = [
                *self.inventory.resolver.macros.scoped_by_name(command, code)
            ]
        return [*self._all_below(command), *self._unopened[command]]

    def _references(self, command: Declaration) -> References:
        return self.inventory.references(command, statement_only=command.kind in THEOREM_KINDS)

    def _spans(self, command: Declaration, start: int) -> list[Span]:
        """Its section variables, and its own text from `start` up to any proof."""
        end = command.signature.body if command.kind in THEOREM_KINDS else command.end
        binders = (variable.binder for variable in self._references(command).variables)
        return [*((binder.start, binder.end) for binder in binders), (start, end)]

    def _part(self, command: Declaration) -> tuple[str, list[Declaration]]:
        if command not in self._parts:
            references, spans = self._references(command), self._spans(command, command.name_end)
            words = [_word(token) for span in spans for token in command.module.tokens(*span)]
            content = ascii((_SAME.get(command.kind, command.kind), command.name, words))
            # Any proof of a proposition is as good as another.
            below = [t.origin for t in references.targets if t.kind not in THEOREM_KINDS]
            below += self._instances_of(command)
            self._parts[command] = sha256(content.encode()).hexdigest(), below
        return self._parts[command]

    def _instances_of(self, definition: Declaration) -> Iterator[Declaration]:
        for instance in self._notation_instances.get(short_name(definition.name), ()):
            if definition in self.inventory.references(instance, statement_only=True).targets:
                yield instance

    @cached_property
    def _notation_instances(self) -> dict[str, list[Declaration]]:
        instances = defaultdict(list)
        for instance in self.inventory.declarations:
            kind = instance.signature.conclusion if instance.kind == "instance" else ()
            if head_of(kind) in _NOTATION_CLASSES:
                for word in {short_name(token.text) for token in kind}:
                    instances[word].append(instance)
        return instances


def _hash(digests: Iterable[str]) -> str:
    return sha256(" ".join(sorted(digests)).encode()).hexdigest()


def _word(token: Token) -> str:
    return _SAME.get(token.text, token.text)
