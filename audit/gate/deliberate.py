"""Holes that are there on purpose: a challenge states a theorem, and a solution proves it."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, NamedTuple

from audit.gate.restatement import first_difference
from audit.lean.comparator import find_challenges
from audit.lean.scan.syntax.declaration import Declaration, Module
from audit.lean.workspace import Workspace
from audit.manifest.file import MANIFEST_NAME
from audit.support.findings import Finding
from audit.support.source import relative_name

if TYPE_CHECKING:
    from audit.lean.scan.project import ProjectScan

STATEMENT_FILES = ("problem.lean", "challenge.lean")
"""Without a configuration, such a file beside a `solution.lean` only gets a better remedy."""


class Pair(NamedTuple):
    """A configuration of comparator's, with its files named as the gate names them."""

    config: str
    modules: tuple[str, str]
    challenge: str | None
    solution: str | None
    theorems: tuple[str, ...]
    definitions: tuple[str, ...]
    axioms: tuple[str, ...]

    def grants(self, name: str | None) -> bool:
        return name in self.theorems or name in self.definitions


def find_pairs(workspace: Workspace) -> list[Pair]:
    def name(file: Path | None) -> str | None:
        return relative_name(file, workspace.root) if file else None

    return [
        Pair(
            relative_name(found.config, workspace.root),
            (found.challenge_module, found.solution_module),
            name(found.challenge_file),
            name(found.solution_file),
            found.theorem_names,
            found.definition_names,
            found.permitted_axioms,
        )
        for found in find_challenges(workspace)
    ]


def named_in(pairs: Sequence[Pair]) -> set[str]:
    """What a scan must find, even if the solution takes it from a dependency."""
    return {name for pair in pairs for name in (*pair.theorems, *pair.definitions)}


class DeliberateHoles:
    def __init__(
        self,
        root: Path,
        pairs: Sequence[Pair],
        scan: Callable[[], "ProjectScan"],
        in_base: Sequence[Pair] | None = None,
    ) -> None:
        """`scan` covers every file, gated or not. Under --base, `in_base` must grant a hole too."""
        self._root = root
        self._pairs = pairs
        self._in_base = in_base
        self._make_scan = scan

    def judge(self, finding: Finding) -> Finding:
        """The finding as a note, or with a remedy that fits, or as it was."""
        if finding.rule == "axiom":
            return self._judge_axiom(finding)
        is_kernels = finding.rule == "kernel-axiom" and "sorry" in finding.message
        if finding.rule != "sorry" and not is_kernels:
            return finding
        pairs = [pair for pair in self._pairs if pair.challenge == finding.file]
        if not pairs:
            return self._judge_problem(finding)
        granting = [pair for pair in pairs if pair.grants(finding.declaration)]
        remedy = f"prove it, or state it in the solution and list it in {pairs[0].config}"
        for pair in granting:
            if (remedy := self._obstacle(pair, finding.declaration or "")) == "":
                message = (
                    f"`{finding.declaration}` is left open on purpose: {pair.config} makes it a"
                    f" challenge, and {pair.solution} has the same statement"
                )
                remedy = "run comparator, or `audit report --kernel`, to check the solution"
                return finding._replace(level="note", message=message, remedy=remedy)
        return finding._replace(remedy=remedy)

    def _judge_axiom(self, finding: Finding) -> Finding:
        for pair in self._pairs:
            if finding.declaration in pair.axioms:
                remedy = (
                    f"{pair.config} permits it; to permit it here too, add"
                    f" `gate: {{allowed_axioms: [{finding.declaration}]}}` to {MANIFEST_NAME}"
                )
                return finding._replace(remedy=remedy)
        return finding

    def _judge_problem(self, finding: Finding) -> Finding:
        file = PurePosixPath(finding.file or "")
        if file.name.lower() not in STATEMENT_FILES or not finding.declaration:
            return finding
        for name in ("solution.lean", "Solution.lean"):
            solution = str(file.with_name(name))
            if not (self._root / solution).is_file():
                continue
            pair = Pair("", ("", ""), str(file), solution, (), (finding.declaration,), ())
            if not self._difference(pair, finding.declaration):
                pattern = f"**/{file.name}" if file.parent.name else file.name
                remedy = (
                    f"{solution} has the same statement; to leave this file out,"
                    f' add `gate: {{exclude: ["{pattern}"]}}` to {MANIFEST_NAME}'
                )
                return finding._replace(remedy=remedy)
        return finding

    def _obstacle(self, pair: Pair, name: str) -> str:
        """What keeps this hole from being a note, as a remedy. Empty if nothing does."""
        if self._in_base is not None and not any(
            (old.config, old.modules) == (pair.config, pair.modules) and old.grants(name)
            for old in self._in_base
        ):
            return f"a change cannot make its own hole a challenge: merge {pair.config} first"
        if difference := self._difference(pair, name):
            return difference
        if importer := next(self._importers(pair.challenge or ""), None):
            return f"{importer} imports this challenge, and so can use its hole: remove the import"
        return ""

    def _difference(self, pair: Pair, name: str) -> str:
        challenge, solution = map(self._modules.get, (pair.challenge or "", pair.solution or ""))
        if challenge is None or solution is None:
            return (
                f"the solution that {pair.config} names was not found: add it, or finish the proof"
            )
        stated = next((d for d in challenge.declarations if d.name == name), None)
        proved = self._seen_from(solution, name)
        if stated is None or proved is None or proved is stated:
            return f"state and prove `{name}` in {pair.solution}, without importing the challenge"
        if differing := first_difference(self._scan.inventory, stated, proved, pair.definitions):
            return f"give `{differing}` the same text in {pair.solution}: it differs there"
        if "sorry" in proved.taints or not proved.has_body:
            return f"finish the proof in {pair.solution}, which rests on `sorry` too"
        return ""

    @cached_property
    def _scan(self) -> "ProjectScan":
        return self._make_scan()

    @cached_property
    def _modules(self) -> dict[str, Module]:
        return {module.source.file: module for module in self._scan.inventory.modules}

    def _seen_from(self, module: Module, name: str) -> Declaration | None:
        inventory = self._scan.inventory
        in_sight = inventory.graph.imported_by(module.index) | 1 << module.index
        seen = [found for found in inventory.lookup(name) if in_sight >> found.module.index & 1]
        return min(seen, key=lambda found: found.module is not module, default=None)

    def _importers(self, file: str) -> Iterator[str]:
        inventory, index = self._scan.inventory, self._modules[file].index
        for module, imported in zip(inventory.modules, inventory.graph.edges, strict=True):
            if index in imported:
                yield module.source.file
