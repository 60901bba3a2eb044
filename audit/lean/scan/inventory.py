"""The declarations of a set of sources, and what each rests on."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

from audit.lean.imports import ImportGraph
from audit.lean.names import canonical, components, parent_name, short_name
from audit.lean.scan.holes.findings import finding_of, findings_in
from audit.lean.scan.holes.hits import find_hits
from audit.lean.scan.propagation.chains import Chain, shortest
from audit.lean.scan.propagation.taint import Propagation
from audit.lean.scan.resolution.namespace import NameTable
from audit.lean.scan.resolution.references import References, Resolver, whole
from audit.lean.scan.syntax.commands import read_commands
from audit.lean.scan.syntax.declaration import Declaration, Module, Taint
from audit.support.findings import Finding, in_order
from audit.support.source import Source

# Namespaces in which Lean's own library declares names. Its sources are not at hand.
_CORE_NAMESPACE = re.compile(
    r"U?Int\d*|[UI]Size|Float\d*|Lean|Std|Lake|System|Nat|Rat|Dyadic|Fin|BitVec|Bool|Char|String"
    r"|Substring|List|Array|Subarray|Vector|ByteArray|FloatArray|Option\w*|Except\w*|Prod|[PM]Prod"
    r"|P?Sum|P?Sigma|Subtype|P?Unit|P?Empty|[UP]Lift|Thunk|Task|\w*IO|E?ST|E?State\w*|Reader\w*|Id"
    r"|H?Eq|Ne|And|Or|Not|Iff|Exists|True|False|Quot\w*|Squash|Setoid|Acc|WellFounded\w*|Function"
    r"|Classical|Decidable\w*|Nonempty|Inhabited|Subsingleton|Ord\w*|Relation|Equivalence|Stream"
    r"|Monad\w*|Functor|Applicative|Lawful\w*|BEq|L[ET]|Repr|ToString|Hashable|Coe\w*|NeZero"
)
_GENERATORS = re.compile(
    r":\s*command\b|command_elab|`\(command\||addDecl|elabCommand|\bsimps\b|to_additive|to_dual"
    r"|mk_iff|reassoc|elementwise|\bext\b[^\]\n]*\]|\blet rec\b|\bexport\b"
)
_MOST_MATCHES = 3
_NEAR_PERCENT = 80


class Inventory:
    """Reads the sources at once. `declarations` is in the order of the sources."""

    def __init__(
        self,
        sources: Sequence[Source],
        allowed_axioms: Collection[str] = (),
        graph: ImportGraph | None = None,
        options: Mapping[str, frozenset[str]] | None = None,
        names_only: bool = False,
    ) -> None:
        """`options` has, by file, the `debug.` options that the build turns on.

        With `names_only`, the costly part waits: ask `taints_of`, and not a declaration itself.
        """
        self.modules = [Module(s, (options or {}).get(s.file, frozenset())) for s in sources]
        for index, module in enumerate(self.modules):
            module.index = index
            read_commands(module)
        self.graph = graph or ImportGraph(sources)
        self.declarations = [d for module in self.modules for d in module.declarations]
        self.hits = {module: find_hits(module, allowed_axioms) for module in self.modules}
        self.table = NameTable(self.modules, self.graph)
        self.resolver = Resolver(self.modules, self.table)
        self._propagation: Propagation | None = None
        self._references: dict[tuple[Declaration, bool], References] = {}
        if not names_only:
            self._follow_holes()

    def _follow_holes(self) -> Propagation:
        if self._propagation is None:
            self._propagation = Propagation(self.modules, self.resolver, self.hits)
        return self._propagation

    def taints_of(self, declaration: Declaration) -> tuple[Taint, ...]:
        self._follow_holes()
        return declaration.taints

    @cached_property
    def findings(self) -> list[Finding]:
        return in_order(f for m, hits in self.hits.items() for f in findings_in(m.source, hits))

    def lookup(self, name: str) -> list[Declaration]:
        """The declarations of a full name. Modules that do not meet may each have one."""
        return [found for found in self.table.named(canonical(name)) if not found.anonymous]

    def references(self, declaration: Declaration, statement_only: bool = False) -> References:
        user = declaration.origin
        if (user, statement_only) not in self._references:
            spans = [(whole(user)[0], user.signature.body)] if statement_only else None
            self._references[user, statement_only] = self.resolver.references(user, spans)
        return self._references[user, statement_only]

    def chain(self, declaration: Declaration, taint: str | None = None) -> Chain | None:
        """The shortest way down to a taint or, if it has none, to a doubt."""
        chains = self._follow_holes().chains_of(declaration)
        return chains.get(taint) if taint else shortest(chains)

    def doubt(self, declaration: Declaration) -> str | None:
        """In words, why a declaration is in doubt."""
        if not declaration.doubted or not (chain := self.chain(declaration)):
            return None
        cause = finding_of(chain.cause, chain.steps[-1].module.source)
        hole = f"{cause.message} ({cause.file}:{cause.line})"
        return f"{chain.guess}; {hole}" if chain.guess else hole

    def near_matches(self, name: str) -> list[str]:
        """Names with the same last part, and then names that differ by a slip."""
        from rapidfuzz import fuzz, process

        names = self._by_short_name
        short = short_name(name).lower()
        close = process.extract(short, names.keys(), scorer=fuzz.ratio, score_cutoff=_NEAR_PERCENT)
        found = (full for match, _, _ in close for full in names[match] if full != name)
        return list(dict.fromkeys(found))[:_MOST_MATCHES]

    def may_generate(self, name: str) -> bool:
        """Whether Lean or a macro may make this name out of what the sources declare."""
        is_derived = bool(self.table.named(parent_name(name))) or short_name(name).startswith(
            "inst"
        )
        return is_derived or self._has_generators

    def certainly_absent(self, name: str) -> bool:
        """Only in a namespace of the project's own, with every import at hand and no generator."""
        root = components(name)[0]
        is_own = root != name and root in self._namespaces and not _CORE_NAMESPACE.fullmatch(root)
        return is_own and not self.graph.missing and not self.may_generate(name)

    @cached_property
    def _has_generators(self) -> bool:
        is_cut_short = any(hit.rule == "unclosed" for hits in self.hits.values() for hit in hits)
        return is_cut_short or any(_GENERATORS.search(module.code) for module in self.modules)

    @cached_property
    def _namespaces(self) -> set[str]:
        return {components(d.name)[0] for d in self.declarations if "." in d.name}

    @cached_property
    def _by_short_name(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for declaration in self.declarations:
            names[short_name(declaration.name).lower()].append(declaration.name)
        return names
