"""The declarations that a declaration's text refers to."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from itertools import chain
from typing import NamedTuple

from audit.lean.names import components, enclosing, find_words, qualify
from audit.lean.scan.resolution.macros import Macros, all_uses, expansion_start
from audit.lean.scan.resolution.namespace import NameTable
from audit.lean.scan.syntax.commands import read_opens
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, TYPE_KINDS, Declaration, Module
from audit.lean.scan.syntax.lexer import Token, outermost
from audit.lean.scan.syntax.mentions import Hint, Mention, find_mentions, type_hint
from audit.lean.scan.syntax.signature import Binder, head_of
from audit.lean.scan.syntax.tactics import TACTICS, tactic_starts

Span = tuple[int, int]

_INNER_OPEN = re.compile(r"open(?<![\w.']open)\s")
_MOST_ANCESTORS = 20


class Variable(NamedTuple):
    """One group of a `variable` command."""

    command: Declaration
    binder: Binder
    hint: Hint | None
    mentions: Sequence[Mention]
    heads: frozenset[str]
    """The first component of each name in its type."""


class References(NamedTuple):
    targets: list[Declaration]
    """Members and twins stand for themselves; their `owner` holds the text."""
    variables: list[Variable]
    """The section variables that it takes."""
    untyped_fields: set[str]
    """Each `.name` on a value whose type the source does not show."""
    overloads: list[list[Declaration]]
    """The meanings of each name that has several. Lean picks one by its type."""


class Resolver:
    def __init__(self, modules: Sequence[Module], table: NameTable) -> None:
        self.table = table
        self.uses = all_uses(modules)
        self.macros = Macros(table)
        for use in chain.from_iterable(self.uses.values()):
            self.macros.add(use)
        self._variables: dict[Declaration, list[Variable]] = {}
        self._names: dict[Declaration, set[str]] = {}
        self._of_binders: dict[tuple[Declaration, int], list[Declaration]] = {}
        self._results: dict[Declaration, list[str]] = {}

    def references(self, user: Declaration, spans: Sequence[Span] | None = None) -> References:
        """Those of the whole declaration, or of some stretches of its text."""
        module, spans = user.module, spans or [whole(user)]
        variables = [
            each for command in user.scope.variables for each in self._declared_by(command)
        ]
        hints = {name: v.hint for v in variables if v.binder.type for name in v.binder.names}
        parameters = {b.end: _hints(b) for b in (() if user.is_macro else user.signature.binders)}
        tokens = _without_names(user, spans)
        found = find_mentions(module.source.text, tokens, parameters)
        result = References([], _taken(user, variables, found.mentions), set(), [])
        reader = with_inner_opens(user, spans[0][0], spans[-1][1])
        inherited = (mention for variable in result.variables for mention in variable.mentions)
        mentions = found.mentions
        if any(self.table.meanings(reader, name) for name in TACTICS & {m.name for m in mentions}):
            tactics = tactic_starts(module.source.text, tokens)
            mentions = [m for m in mentions if m.offset not in tactics or m.name not in TACTICS]
        self._collect(reader, [*mentions, *inherited], hints, result)
        spans = [*spans, *((v.binder.start, v.binder.end) for v in result.variables)]
        code = " ".join(module.code[a:b] for a, b in spans)
        used = self.macros.used_by(reader, set(find_words(code)), code)
        result.targets.extend(use.macro for use in used)
        targets = dict.fromkeys(t for t in result.targets if t.origin is not user)
        return result._replace(targets=list(targets))

    def _declared_by(self, command: Declaration) -> list[Variable]:
        if command not in self._variables:
            self._variables[command] = [_variable(command, b) for b in command.signature.binders]
        return self._variables[command]

    def references_of_variables(self, command: Declaration, names: set[str]) -> list[Declaration]:
        """What the types of these variables of a `variable` command name."""
        binders = (b for b in command.signature.binders if not names.isdisjoint(b.names))
        for binder in (found := list(binders)):
            if (key := (command, binder.start)) not in self._of_binders:
                self._of_binders[key] = self.references(
                    command, [(binder.start, binder.end)]
                ).targets
        return [target for binder in found for target in self._of_binders[command, binder.start]]

    def variable_names(self, command: Declaration) -> set[str]:
        if command not in self._names:
            self._names[command] = {n for binder in command.signature.binders for n in binder.names}
        return self._names[command]

    def _collect(
        self,
        user: Declaration,
        mentions: Iterable[Mention],
        hints: Mapping[str, Hint | None],
        result: References,
    ) -> None:
        for name, fields, hint in dict.fromkeys(mention[1:] for mention in mentions):
            if name is None:
                self._follow(user, self._types(user, hint), fields, result)
            elif (parts := components(name))[0] in hints:
                self._follow(user, self._types(user, hints[parts[0]]), parts[1:], result)
            else:
                targets, rest = self.table.resolve(user, name)
                result.targets.extend(targets)
                if len(targets) > 1:
                    result.overloads.append(targets)
                if rest:
                    types = [kind for target in targets for kind in self._result_types(target)]
                    self._follow(user, types, rest, result)
                elif not targets:
                    result.untyped_fields.update(fields_of_unknown(parts))

    def _follow(
        self, user: Declaration, types: list[str], fields: Sequence[str], result: References
    ) -> None:
        """Dot notation: each field is looked for in the type of the value before it."""
        for index, field in enumerate(fields):
            if not types:
                result.untyped_fields.update(fields[index:])
                return
            candidates = (self.table.visible(user, qualify(kind, field)) for kind in types)
            found = next(filter(None, candidates), [])
            result.targets.extend(found)
            # A definition may unfold to a type that we did not work out.
            if not found and self.table.named(types[0]):
                result.untyped_fields.add(field)
            types = [kind for target in found for kind in self._result_types(target)]

    def _types(self, user: Declaration, hint: Hint | None) -> list[str]:
        if hint is None:
            return []
        if hint.is_type:
            return self._ancestry(user, hint.name)
        targets, rest = self.table.resolve(user, hint.name)
        return [] if rest else [kind for t in targets for kind in self._result_types(t)]

    def _result_types(self, target: Declaration) -> list[str]:
        if target.kind == "constructor" and target.owner:
            return [target.owner.name]
        if target not in self._results:
            head = head_of(target.signature.conclusion)
            self._results[target] = self._ancestry(target.origin, head) if head else []
        return self._results[target]

    def _ancestry(self, user: Declaration, head: str) -> list[str]:
        """A type's full name, then those of its parents and of what it unfolds to."""
        names: list[str] = []
        waiting = [(user, head)]
        while waiting and len(names) < _MOST_ANCESTORS:
            reader, name = waiting.pop(0)
            found = self.table.meanings(reader, name) or self._by_receiver(reader, name)
            names += [kind.name for kind in found] or _upstream_spellings(reader, name)
            waiting += ((kind, above) for kind in found for above in _heads_above(kind))
        return list(dict.fromkeys(names))

    def _by_receiver(self, user: Declaration, name: str) -> list[Declaration]:
        """The `T.Sorted` in the type `t.Sorted`, where `t : T` is a parameter or a variable."""
        receiver, _, field = name.partition(".")
        commands = (user, *reversed(user.scope.variables)) if field else ()
        binders = (binder for command in commands for binder in command.signature.binders)
        head = next((head_of(b.type) for b in binders if receiver in b.names and b.type), None)
        if head is None:
            return []
        kinds = [kind.name for kind in self.table.meanings(user, head)] or [head]
        return [found for kind in kinds for found in self.table.visible(user, qualify(kind, field))]


def fields_of_unknown(parts: Sequence[str]) -> Sequence[str]:
    """In a name that is not at hand, what follows the first part that looks like a value."""
    return next((parts[i + 1 :] for i, part in enumerate(parts) if _is_value(part)), ())


def _is_value(word: str) -> bool:
    """Namespaces and types are written with a capital, and are longer than `H1`."""
    return not word[:1].isupper() or (len(word) < 3 and not word[1:].islower())


def whole(user: Declaration) -> Span:
    """The part of a command that can name something."""
    return expansion_start(user) if user.is_macro else user.name_end, user.end


def _without_names(user: Declaration, spans: Sequence[Span]) -> list[Token]:
    """Its tokens. Where a parameter is introduced, its name is no mention of a constant."""
    tokens = [token for span in spans for token in user.module.tokens(*span)]
    binders = () if user.is_macro or spans[0][0] > user.name_end else user.signature.binders
    for binder in binders:
        first = bisect_left(tokens, binder.start + len(binder.bracket), key=lambda t: t.start)
        for index in range(first, min(first + len(binder.names), len(tokens))):
            tokens[index] = tokens[index]._replace(kind="name")
    return tokens


def _hints(binder: Binder) -> dict[str, Hint | None]:
    return dict.fromkeys(binder.names, type_hint(binder.type))


def with_inner_opens(user: Declaration, start: int, end: int) -> Declaration:
    """An `open ... in` inside a proof is taken to hold for all of it."""
    module, namespace = user.module, user.scope.namespace
    found = _INNER_OPEN.finditer(module.code, start, end)
    opens = [o for match in found for o in read_opens(module, match.end() - 1, end, namespace)[0]]
    if not opens:
        return user
    reader = copy(user)
    reader.scope = user.scope._replace(opens=(*user.scope.opens, *opens))
    return reader


def _taken(
    user: Declaration, variables: Sequence[Variable], mentions: Iterable[Mention]
) -> list[Variable]:
    """The variables that it names or includes, those that they name, and instances on these."""
    if not variables:
        return []
    end = user.signature.body if user.kind in THEOREM_KINDS else user.end
    wanted = {components(m.name)[0] for m in mentions if m.name and m.offset < end}
    wanted |= user.scope.included if user.kind in THEOREM_KINDS else set()
    taken: list[Variable] = []
    for variable in reversed(variables):
        # `variable {x}` only changes the brackets of an earlier `x`.
        if variable.binder.type and not wanted.isdisjoint(variable.binder.names):
            wanted = wanted.difference(variable.binder.names) | variable.heads
            taken.append(variable)
    known = {name for variable in variables for name in variable.binder.names}
    bound = {name for variable in taken for name in variable.binder.names}
    instances = [v for v in variables if v.binder.bracket == "[" and v.heads & known <= bound]
    starts = {variable.binder.start for variable in (*taken, *instances)}
    return [variable for variable in variables if variable.binder.start in starts]


def _variable(command: Declaration, binder: Binder) -> Variable:
    mentions = find_mentions(command.module.source.text, binder.type, {}).mentions
    heads = frozenset(components(mention.name)[0] for mention in mentions if mention.name)
    return Variable(command, binder, type_hint(binder.type), mentions, heads)


def _heads_above(kind: Declaration) -> Iterator[str]:
    if kind.kind in TYPE_KINDS:
        parents = kind.signature.parents
        starts = [0, *(i + 1 for i, token in outermost(parents) if token.text == ",")]
        yield from (parents[i].text for i in starts if i < len(parents))
    elif kind.kind in ("def", "abbrev"):
        body = kind.module.tokens(kind.signature.body, min(kind.end, kind.signature.body + 400))
        if head := head_of(body[1:]):
            yield head


def _upstream_spellings(user: Declaration, name: str) -> list[str]:
    """A type that is not at hand may still have lemmas here, in its namespace."""
    first = components(name)[0]
    if _is_value(first) or any(first in binder.names for binder in user.signature.binders):
        return []
    spaces = (*enclosing(user.scope.namespace), *(entry.namespace for entry in user.scope.opens))
    return [name, *(qualify(namespace, name) for namespace in spaces)]
