"""Follows Lean's reasons from module to module, down to the hole."""

from collections import defaultdict
from functools import cached_property

from audit.lean.imports import module_path
from audit.lean.kernel.build import Build
from audit.lean.kernel.compiled import Compiled, closure
from audit.lean.kernel.model import Constant, Place, Reason
from audit.lean.library import Step
from audit.lean.names import enclosing


class Chains:
    """`user` is always the module from which a place is seen, since two may share a name."""

    def __init__(self, build: Build) -> None:
        self._build = build
        self._tables: dict[str, dict[str, Constant]] = {}

    def chain(self, user: Compiled | None, constant: Constant, reason: Reason) -> tuple[Step, ...]:
        """From the constant to the hole, without the helpers that Lean made on the way."""
        places, steps = [constant.place], reason.steps
        while steps:
            places += steps
            onward = self._table(self.module_of(user, steps[-1])).get(steps[-1].real_name)
            reasons = onward.reasons if onward else ()
            steps = next((r.steps for r in reasons if r[:2] == reason[:2]), ())
        names = {place.name for place in places if place.line}
        shown = (p for p in places if p.line or names.isdisjoint(enclosing(p.name)[1:]))
        return tuple(self.step(user, place) for place in shown)

    def step(self, user: Compiled | None, place: Place) -> Step:
        module = self.module_of(user, place)
        file = module.file if module else module_path(place.module)
        return Step(place.name, file, self.owner(user, place).line or 1)

    def owner(self, user: Compiled | None, place: Place) -> Place:
        """The declaration that a helper such as `f.match_1` was made for, or else the place."""
        if place.line:
            return place
        table = self._table(self.module_of(user, place))
        around = (table[name].place for name in enclosing(place.name)[1:] if name in table)
        return next((each for each in around if each.line), place)

    def module_of(self, user: Compiled | None, place: Place) -> Compiled | None:
        """None for a module of Lean's own library."""
        namesakes = self._modules.get(place.module, [])
        if len(namesakes) > 1 and user:
            namesakes = [module for module in closure([user]) if module.name == place.module]
        return next(iter(namesakes), None)

    @cached_property
    def _modules(self) -> dict[str, list[Compiled]]:
        modules = defaultdict(list)
        for module in closure(self._build.modules.values()):
            modules[module.name].append(module)
        return modules

    @cached_property
    def _constants(self) -> dict[str, tuple[Constant, ...]]:
        build = self._build
        return {m.key: build.checked[source].constants for source, m in build.modules.items()}

    def _table(self, module: Compiled | None) -> dict[str, Constant]:
        """An own module's constants, by their real names and by those that a user writes."""
        if module is None:
            return {}
        if module.key not in self._tables:
            constants = self._constants.get(module.key, ())
            by_real_name = {constant.place.real_name: constant for constant in constants}
            self._tables[module.key] = {c.name: c for c in constants} | by_real_name
        return self._tables[module.key]
