"""The holes that each command holds itself, or takes from an option or a forgery above it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from audit.lean.scan.holes.hits import ADMITTING_OPTIONS, SKIP_KERNEL, Hit
from audit.lean.scan.holes.rules import DOUBTS
from audit.lean.scan.syntax.declaration import TAINTS, THEOREM_KINDS, Declaration, Module

_BY = re.compile(r"(?<![\w.'])by\b")


class Causes:
    def __init__(self) -> None:
        self._forgeries: dict[int, Hit] = {}
        """By module, the first place that adds a declaration without the kernel's check."""

    def of(
        self, module: Module, hits: Sequence[Hit], imported: int
    ) -> dict[Declaration, list[Hit]]:
        """Modules are to come in the order of their imports."""
        causes = defaultdict(list)
        for hit in hits:
            if hit.holder and (hit.rule in TAINTS or hit.rule in DOUBTS):
                causes[hit.holder].append(hit)
        inherited = next((h for i, h in self._forgeries.items() if imported >> i & 1), None)
        if own := _forgery(module, hits):
            self._forgeries[module.index] = own
        for command in module.commands if hits or inherited or module.options else ():
            for option in sorted(command.scope.options):
                if rule := _effect_of(option, command):
                    causes[command].append(Hit(rule, option, command.keyword, command))
            if forgery := inherited or (own and own.offset < command.keyword and own):
                causes[command].append(forgery._replace(offset=command.keyword, holder=command))
        return dict(causes)


def _forgery(module: Module, hits: Iterable[Hit]) -> Hit | None:
    """With the kernel off, a metaprogram can declare anything for the rest to use."""
    loose = [hit for hit in hits if hit.rule == "skipped-kernel" and not hit.holder]
    runs_code = bool(loose) and re.search(r"run_|#eval", module.code)
    return next((hit for hit in loose if hit.word != SKIP_KERNEL or runs_code), None)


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
