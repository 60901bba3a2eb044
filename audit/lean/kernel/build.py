"""What a build gives, whether Lake made it or files were compiled one by one."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from audit.lean.kernel.compiled import Compiled
from audit.lean.kernel.model import Checked
from audit.support.source import Source


@dataclass(frozen=True)
class Build:
    checked: Mapping[Source, Checked] = field(default_factory=dict)
    """For the project's own sources. Before the probe, `accepted` means only that it compiled."""
    modules: Mapping[Source, Compiled] = field(default_factory=dict)
    """Those of them that compiled."""
    reused: frozenset[Source] = frozenset()
    """Those of them that were compiled before this run."""
    notes: tuple[str, ...] = ()
    replayed: frozenset[str] = frozenset()
    """The keys of the modules that were replayed in this run. The cache answered for the rest."""

    def __or__(self, later: "Build") -> "Build":
        """The first word on a source stands."""
        fresh = {source for source in later.checked if source not in self.checked}
        return Build(
            {**self.checked, **{s: c for s, c in later.checked.items() if s in fresh}},
            {**self.modules, **{s: m for s, m in later.modules.items() if s in fresh}},
            self.reused | (later.reused & fresh),
            tuple(dict.fromkeys((*self.notes, *later.notes))),
            self.replayed | later.replayed,
        )
