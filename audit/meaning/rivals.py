"""Modules that declare one name cannot be imported together. The probe has listed their names."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from audit.lean.kernel.build import Build
from audit.lean.kernel.compiled import Compiled, closure


def apart_from_rivals(
    modules: Collection[Compiled], builds: Iterable[Build]
) -> list[list[Compiled]]:
    """Each clash that is foreseen here saves Lean an import that would fail."""
    rivals = _rivals(builds)
    if not rivals:
        return [list(modules)]
    groups: list[tuple[list[Compiled], set[str]]] = []
    for module in modules:
        keys = {each.key for each in closure([module])}
        against = {rival for key in keys for rival in rivals.get(key, ())} - keys
        group = next((each for each in groups if against.isdisjoint(each[1])), None)
        if group is None:
            groups.append(group := ([], set()))
        group[0].append(module)
        group[1].update(keys)
    return [members for members, _ in groups]


def _rivals(builds: Iterable[Build]) -> dict[str, set[str]]:
    """By the keys of modules. What Lean derives has no line, and may repeat."""
    homes = defaultdict(set)
    for build in builds:
        for source, module in build.modules.items():
            for constant in build.checked[source].constants:
                if constant.place.line:
                    homes[constant.place.real_name].add(module.key)
    rivals: dict[str, set[str]] = defaultdict(set)
    for keys in {frozenset(keys) for keys in homes.values() if len(keys) > 1}:
        for key in keys:
            rivals[key] |= keys
    return rivals
