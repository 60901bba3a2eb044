"""Which tagged declarations each one uses, directly or through untagged ones."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

from audit.lean.names import parent_name, short_name
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.resolution.glance import Glance, Text, glance
from audit.lean.scan.resolution.macros import Macros
from audit.lean.scan.resolution.references import whole
from audit.lean.scan.syntax.declaration import TYPE_KINDS, Declaration, Module

_SORTS = frozenset(("Prop", "Type", "Sort", "Set"))


class TaggedUses:
    """One pass in import order, which looks only at words that show a way to a tagged one."""

    def __init__(self, inventory: Inventory, labels: Mapping[Declaration, str]) -> None:
        self._inventory = inventory
        self._resolver = inventory.resolver
        self._labels = labels
        self._uses: dict[Declaration, list[str]] = {}
        self._words: set[str] = set()
        self._by_field: dict[str, list[Declaration]] = defaultdict(list)
        self._macros = Macros(inventory.table)
        homes, tagged = 0, {declaration.module for declaration in labels}
        for index in inventory.graph.order:
            module = inventory.modules[index]
            if module in tagged or inventory.graph.imported_by(index) & homes:
                homes |= 1 << index
                self._visit(module)

    def of(self, declaration: Declaration) -> list[str]:
        return self._uses.get(declaration, [])

    def of_statement(self, declaration: Declaration) -> list[str]:
        return self._through(self._inventory.references(declaration, statement_only=True).targets)

    def _through(self, targets: Iterable[Declaration]) -> list[str]:
        origins = (target.origin for target in targets)
        reached = ([self._labels[t]] if t in self._labels else self.of(t) for t in origins)
        return list(dict.fromkeys(chain.from_iterable(reached)))

    def _leads(self, target: Declaration) -> bool:
        return target.origin in self._labels or target.origin in self._uses

    def _visit(self, module: Module) -> None:
        for user in module.commands:
            if user.kind in ("example", "attribute", "syntax"):
                continue
            if uses := self._through(self._targets(user)):
                self._uses[user] = uses
            if self._leads(user) and user.kind != "variable":
                self._words.add(word := short_name(user.name))
                self._by_field[word].append(user)
                for use in self._resolver.uses.get(user, ()):
                    self._macros.add(use)

    def _targets(self, user: Declaration) -> list[Declaration]:
        text, resolver = Text(user, [whole(user)]), self._resolver
        seen = glance(resolver, text, self._words & text.words, self._leads)
        targets = [
            *seen.named,
            *(u.macro for u in self._macros.used_by(user, text.words, text.code)),
        ]
        for command in filter(self._leads, user.scope.variables):
            targets += resolver.references_of_variables(command, text.words)
        if not seen.is_whole or self._may_add(text, seen, targets):
            targets += resolver.references(user).targets
        return targets

    def _may_add(self, text: Text, seen: Glance, known: Sequence[Declaration]) -> bool:
        """Whether following the binders could show a use that the glance did not."""
        fields = (each for field in set(seen.fields) for each in self._by_field.get(field, ()))
        unsure = [*seen.unclear, *(f for f in fields if self._may_be_field(f, text, known))]
        return bool(unsure) and not set(self._through(known)).issuperset(self._through(unsure))

    def _may_be_field(self, field: Declaration, text: Text, known: Sequence[Declaration]) -> bool:
        """Whether the source may show a value of the type that has this field."""
        table, parent = self._inventory.table, parent_name(field.name)
        if not parent or not table.sees(text.user, field):
            return False
        owners = table.named(parent)
        if not owners or any(owner.kind in TYPE_KINDS for owner in owners):
            return True
        if not all(map(self._leads, owners)):
            return any(map(_may_be_type, owners))
        # Whatever gives such a value names its type, and so is among the known ones.
        return any(short_name(parent) in each.text for each in (text.user, *known))


def _may_be_type(definition: Declaration) -> bool:
    result = {token.text for token in definition.signature.conclusion}
    return not result or not result.isdisjoint(_SORTS)
