"""Carries `sorry`, axioms and native evaluation up to all that rests on them.

Lean needs a name declared before it is used, so one pass in import order is enough. Names are
resolved only in a command that has a word of something already marked.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby

from audit.lean.names import find_words, is_word, parent_name, short_name
from audit.lean.scan.declaration import TAINTS, THEOREM_KINDS, Declaration, Module
from audit.lean.scan.hits import ADMITTING_OPTIONS, SKIP_KERNEL, Hit
from audit.lean.scan.references import References, Resolver
from audit.lean.scan.rules import DOUBTS

_BY = re.compile(r"(?<![\w.'])by\b")
_FEW_WORDS = 30
_LONG_NAME = 12


def is_marked(declaration: Declaration) -> bool:
    return bool(declaration.taints or declaration.doubted)


class Propagation:
    def __init__(self, resolver: Resolver, hits: Mapping[Module, Sequence[Hit]]) -> None:
        self.resolver = resolver
        self.table = resolver.table
        self.causes: dict[Declaration, list[Hit]] = defaultdict(list)
        """What each command holds itself."""
        self.below: dict[Declaration, list[Declaration]] = {}
        """The marked commands that each marked one uses."""
        self._hits = hits
        # What a use of a marked name must show, with a bit for each module that has such a name.
        self._words: dict[str, int] = defaultdict(int)
        self._symbols: dict[str, int] = defaultdict(int)
        self._in_sight = 0
        self._by_field: dict[str, dict[str, list[Declaration]]] = defaultdict(dict)
        self._marked_modules = 0
        self._forgeries: list[tuple[Module, Hit]] = []
        self._suspect_variables: set[Declaration] = set()

    def run(self, modules: Iterable[Module]) -> None:
        for module in modules:
            for hit in self._hits[module]:
                if hit.holder and (hit.rule in TAINTS or hit.rule in DOUBTS):
                    self.causes[hit.holder].append(hit)
                elif hit.rule == "skipped-kernel" and hit.word != SKIP_KERNEL:
                    self._forgeries.append((module, hit))
            self._forgeries += _loose_options(module, self._hits[module])
            self._in_sight = self.table.graph.imported_by(module.index) | 1 << module.index
            imports_marked = self._in_sight & self._marked_modules
            if self._hits[module] or self._forgeries or (imports_marked and self._may_use(module)):
                self._visit(module)

    def _may_use(self, module: Module) -> bool:
        """While few names are marked, a search for each is quicker than a look at every word."""
        is_few = len(self._words) < _FEW_WORDS
        return not is_few or any(word in module.code for word in (*self._words, *self._symbols))

    def _visit(self, module: Module) -> None:
        for mutual, group in groupby(module.commands, key=lambda command: command.scope.mutual):
            commands = list(group)
            for command in commands:
                self._add_inherited_causes(command)
            changed = [command for command in commands if self._mark(command)]
            if changed and mutual is not None:
                self._settle_block(commands, changed)

    def _settle_block(self, commands: Sequence[Declaration], changed: list[Declaration]) -> None:
        """Inside `mutual`, a name may be used before it is declared."""
        users = defaultdict(list)
        for command in commands:
            for target in self.resolver.references(command).targets:
                users[target.origin].append(command)
        while changed:
            changed += [user for user in users[changed.pop()] if self._mark(user)]

    def _add_inherited_causes(self, command: Declaration) -> None:
        """What an option in force, or a forged declaration above, does to a command."""
        for option in sorted(command.scope.options):
            if rule := _effect_of(option, command):
                self.causes[command].append(Hit(rule, option, command.keyword, command))
        for module, hit in self._forgeries:
            is_above = module is command.module and hit.offset < command.keyword
            if is_above or self.table.sees_module(command, module):
                self.causes[command].append(hit._replace(offset=command.keyword, holder=command))
                break

    def _mark(self, command: Declaration) -> bool:
        """Whether this added to what is known of the command."""
        own = self.causes.get(command, ())
        suspect = self._is_suspect(command)
        if command.kind == "variable" and (suspect or own):
            self._suspect_variables.add(command)
            suspect = False  # Each user resolves the binders that it takes.
        if not own and not suspect:
            return False
        sure, unsure = self._marked_references(command) if suspect else ([], [])
        rules = {hit.rule for hit in own}.union(*(target.taints for target in sure))
        taints = tuple(taint for taint in TAINTS if taint in rules)
        doubted = bool(rules & DOUBTS or unsure or any(target.doubted for target in sure))
        if (taints, doubted) == (command.taints, command.doubted):
            return False
        self.below[command] = [*sure, *unsure]
        is_new = not is_marked(command)
        for name in self._names_of(command):
            name.taints, name.doubted = taints, doubted
            if is_new:
                self._watch(name)
        return True

    def _is_suspect(self, command: Declaration) -> bool:
        if not self._suspect_variables.isdisjoint(command.scope.variables):
            return True
        if not self._in_sight & self._marked_modules:
            return False
        code = command.module.code[command.name_end : command.limit]
        words = (self._words[word] for word in self._words.keys() & find_words(code))
        symbols = (homes for symbol, homes in self._symbols.items() if symbol in code)
        return any(homes & self._in_sight for homes in chain(words, symbols))

    def _marked_references(self, user: Declaration) -> tuple[list[Declaration], list[Declaration]]:
        references = self.resolver.references(user)
        sure = [target.origin for target in references.targets if is_marked(target)]
        sure += (
            command
            for command, binder, *_ in references.variables
            if any(binder.start <= hit.offset < binder.end for hit in self.causes.get(command, ()))
        )
        return list(dict.fromkeys(sure)), list(self._possible_targets(user, references))

    def _possible_targets(self, user: Declaration, references: References) -> Iterator[Declaration]:
        """A `.name` on a value of unknown type may be a marked `T.name`, if `T` is in play."""
        for field in sorted(references.untyped_fields & self._by_field.keys()):
            texts = [user.text, *(target.statement for target in references.targets)]
            by_type = self._by_field[field]
            is_distinctive = "_" in field and len(field) > _LONG_NAME and len(by_type) == 1
            types = by_type if is_distinctive else set(find_words(" ".join(texts)))
            for target in (
                found for kind in sorted(types) if kind for found in by_type.get(kind, ())
            ):
                if target is not user and self.table.sees(user, target):
                    yield target.origin

    def _names_of(self, command: Declaration) -> list[Declaration]:
        twin = self.table.twins.get(command)
        members = () if command.anonymous else self.table.members(command).values()
        return [command, *members, *([twin] if twin else [])]

    def _watch(self, marked: Declaration) -> None:
        signs = [max(use.atoms, key=len) for use in self.resolver.uses.get(marked, ())]
        if not marked.anonymous or marked.kind == "instance" or marked.owner:
            name = short_name(marked.name)
            self._by_field[name].setdefault(short_name(parent_name(marked.name)), []).append(marked)
            signs += ["«" if "«" in name else name, *self.table.renamings.get(name, ())]
        for sign in signs:
            watched = self._words if is_word(sign) else self._symbols
            watched[sign] |= 1 << marked.module.index
        self._marked_modules |= 1 << marked.module.index


def _effect_of(option: str, command: Declaration) -> str | None:
    if option == SKIP_KERNEL:
        return "skipped-kernel"
    if option not in ADMITTING_OPTIONS:
        return None
    if option == "debug.proofAsSorry":
        return "sorry" if command.kind in THEOREM_KINDS else None
    if not _BY.search(command.module.code, command.name_end, command.end):
        return None
    return "sorry" if option == "debug.byAsSorry" else "maybe-sorry"


def _loose_options(module: Module, hits: Iterable[Hit]) -> list[tuple[Module, Hit]]:
    """With the kernel off, a metaprogram can declare anything for the rest to use."""
    off = [hit for hit in hits if hit.word == SKIP_KERNEL and not hit.holder]
    return [(module, off[0])] if off and re.search(r"run_|#eval", module.code) else []
