"""Carries `sorry`, axioms and native evaluation up to all that rests on them.

Lean needs a name declared before it is used, so one pass in import order is enough. A use that the
source shows for certain carries the taint, and one that only Lean can confirm carries a doubt.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, islice

from audit.lean.names import parent_name, short_name
from audit.lean.scan.holes.hits import Hit
from audit.lean.scan.propagation.causes import Causes
from audit.lean.scan.propagation.chains import Chains, Tally
from audit.lean.scan.propagation.defaults import Defaults, split_defaults
from audit.lean.scan.propagation.implicit import Implicit
from audit.lean.scan.propagation.marks import Marks, is_marked
from audit.lean.scan.propagation.reach import Reach
from audit.lean.scan.resolution.glance import Glance, Text, glance
from audit.lean.scan.resolution.references import References, Resolver, Span, whole
from audit.lean.scan.syntax.declaration import TYPE_KINDS, Declaration, Module
from audit.lean.scan.syntax.signature import Binder

# Of more marked namesakes than this, any may be meant.
_MOST_NAMESAKES = 50


class Propagation:
    """Fills in `taints` and `doubted`."""

    def __init__(
        self, modules: Sequence[Module], resolver: Resolver, hits: Mapping[Module, Sequence[Hit]]
    ) -> None:
        self._resolver = resolver
        self._table = resolver.table
        self._marks = Marks(resolver)
        self._reach = Reach(modules, resolver)
        self._implicit = Implicit(resolver, self._reach)
        self._defaults = Defaults(self._table, self._reach)
        self._binders: dict[Declaration, dict[Binder, Chains]] = {}
        """The marked binders of each `variable` command."""
        causes = Causes()
        for index in self._table.graph.order:
            module, imported = modules[index], self._table.graph.imported_by(index)
            self._causes = causes.of(module, hits[module], imported)
            self._marks.enter(imported)
            self._implicit.enter(imported)
            if self._causes or self._may_use_marked(module, module.code):
                self._visit(module)

    def chains_of(self, declaration: Declaration) -> Chains:
        return self._marks.chains_of(declaration)

    def _may_use_marked(self, module: Module, code: str) -> bool:
        is_unnamed = self._implicit.may_apply(code) or self._defaults.may_apply(module, code)
        return is_unnamed or self._marks.may_show_in(module, code)

    def _visit(self, module: Module) -> None:
        for mutual, group in groupby(module.commands, key=lambda command: command.scope.mutual):
            commands = list(group)
            changed = [command for command in commands if self._judge(command)]
            if changed and mutual is not None:
                self._settle_block(commands, changed)

    def _settle_block(self, commands: Sequence[Declaration], changed: list[Declaration]) -> None:
        """Inside `mutual`, a name may be used before it is declared."""
        users = defaultdict(list)
        for command in commands:
            for word in Text(command, [whole(command)]).words:
                users[word].append(command)
        while changed:
            names = (short_name(name.name) for name in self._names_of(changed.pop()))
            changed += [user for name in names for user in users[name] if self._judge(user)]

    def _judge(self, command: Declaration) -> bool:
        """Whether this added to what is known of the command."""
        has_suspects = command in self._causes or self._has_marked_variables(command)
        code = command.module.code[command.name_end : command.limit]
        if not has_suspects and not self._may_use_marked(command.module, code):
            return False
        if command.kind == "attribute":
            self._pass_on_attributes(command)
            return False
        tally = self._tally(command, [whole(command)])
        if tally.is_clean:
            return False
        if command.kind == "variable":
            self._judge_binders(command)
            return False
        if command.kind in ("structure", "class"):
            tally = self._without_defaults(command) or tally
        if tally.chains.keys() <= self.chains_of(command).keys():
            return False
        self._mark(command, tally.chains)
        for macro in command.earlier_macros:
            self._judge(macro)
        return True

    def _mark(self, command: Declaration, chains: Chains) -> None:
        is_new = not is_marked(command)
        for name in self._names_of(command):
            is_helper = name.kind == "def" and name.keyword != command.keyword
            self._marks.mark(name, self._of_helper(name, chains) if is_helper else chains)
        if is_new and command.kind not in ("example", *TYPE_KINDS):
            self._add_implicit(command, command)

    def _names_of(self, command: Declaration) -> list[Declaration]:
        twin = self._table.twins.get(command)
        members = () if command.anonymous else self._table.members(command).values()
        return [command, *members, *([twin] if twin else [])]

    def _of_helper(self, helper: Declaration, chains: Chains) -> Chains:
        """A helper after `where` is a definition of its own."""
        tally = self._tally(helper.origin, [(helper.name_end, helper.end)])
        tally.doubt(chains, f"`{helper.name}` may share the hole of `{helper.origin.name}`")
        return tally.chains

    def _without_defaults(self, structure: Declaration) -> Tally | None:
        spans, defaults = split_defaults(structure, self._table)
        for field, span in defaults.items():
            if chains := self._tally(structure, [span]).chains:
                self._defaults.add(field, chains)
        return self._tally(structure, spans) if defaults else None

    def _judge_binders(self, command: Declaration) -> None:
        tallies = {b: self._tally(command, [(b.start, b.end)]) for b in command.signature.binders}
        self._binders[command] = {b: tally.chains for b, tally in tallies.items() if tally.chains}

    def _has_marked_variables(self, command: Declaration) -> bool:
        return bool(self._binders) and not self._binders.keys().isdisjoint(command.scope.variables)

    def _pass_on_attributes(self, command: Declaration) -> None:
        for name in command.applied_attributes()[1]:
            for target in filter(is_marked, self._table.meanings(command, name)):
                self._add_implicit(target, command)

    def _add_implicit(self, target: Declaration, giver: Declaration) -> None:
        for each in filter(None, (target, self._table.twins.get(target))):
            self._implicit.add(each, giver)

    def _tally(self, command: Declaration, spans: Sequence[Span]) -> Tally:
        """What these stretches of a command rest on."""
        own = self._causes.get(command, ())
        if spans != [whole(command)]:
            own = [hit for hit in own if _lies_in(hit, spans, command)]
        tally, text, marks = Tally(command, own), Text(command, spans), self._marks
        sought = marks.words & text.words
        is_escaped = "«" in marks.words and "«" in text.code
        seen = glance(self._resolver, text, sought, is_marked) if sought or is_escaped else None
        for target in seen.named if seen else ():
            tally.add(marks.chains_of(target))
        for use in marks.macros.used_by(command, text.words, text.code):
            if use.macro is not command:
                tally.add(marks.chains_of(use.macro))
        if (seen and self._may_gain(tally, text, seen)) or self._may_take_marked(tally, text):
            self._add_references(tally, text, self._resolver.references(command, spans))
        self._defaults.apply(tally, text)
        if tally.is_clean and (found := self._implicit.guess(text)):
            tally.doubt(marks.chains_of(found[0]), found[1])
        return tally

    def _may_gain(self, tally: Tally, text: Text, seen: Glance) -> bool:
        """Whether following the command's binders could tell more than the glance did."""
        fields = (m for field in seen.fields for m in self._namesakes(text.user, field))
        candidates = (*seen.unclear, *fields)
        return not seen.is_whole or any(tally.gains_from(self.chains_of(c)) for c in candidates)

    def _may_take_marked(self, tally: Tally, text: Text) -> bool:
        variables = text.user.scope.variables if self._has_marked_variables(text.user) else ()
        return any(
            tally.gains_from(chains)
            for command in variables
            for chains in self._binders.get(command, {}).values()
        )

    def _namesakes(self, user: Declaration, field: str) -> list[Declaration]:
        return list(islice(self._marks.as_field(user, field), _MOST_NAMESAKES))

    def _add_references(self, tally: Tally, text: Text, references: References) -> None:
        user = text.user
        guesses: list[tuple[Chains, str]] = []
        unsure = {
            target
            for meanings in references.overloads
            if len({target.taints for target in meanings}) > 1
            for target in meanings
        }
        for target in filter(is_marked, references.targets):
            if target in unsure:
                guess = f"`{short_name(target.name)}` in `{user.name}` may be `{target.name}`"
                guesses.append((self.chains_of(target), guess))
            else:
                tally.add(self.chains_of(target))
        for command, binder, *_ in references.variables:
            tally.add(self._binders.get(command, {}).get(binder, {}))
        for chains, guess in guesses:
            tally.doubt(chains, guess)
        if tally.is_clean and (meant := next(self._by_dot(text, references.untyped_fields), None)):
            guess = f"`.{short_name(meant.name)}` in `{user.name}` may be `{meant.name}`"
            tally.doubt(self.chains_of(meant), guess)

    def _by_dot(self, text: Text, fields: Iterable[str]) -> Iterator[Declaration]:
        """A `.name` on a value of unknown type may be a marked `T.name`, if `T` is in play."""
        for field in sorted(self._marks.words.intersection(fields)):
            namesakes = self._namesakes(text.user, field)
            for target in namesakes:
                kinds = self._table.named(parent_name(target.name))
                if not kinds or len(namesakes) == _MOST_NAMESAKES:
                    yield target
                # Whatever has a value of a marked type is marked already.
                elif not all(map(is_marked, kinds)):
                    key = self._reach.any_of(kinds)
                    if not key or self._reach.of(text) & key:
                        yield target


def _lies_in(hit: Hit, spans: Sequence[Span], command: Declaration) -> bool:
    """What stands before a command's text, as an option does, bears on all of it."""
    return hit.offset < command.name_end or any(start <= hit.offset < end for start, end in spans)
