"""The holes under some constants, by the declarations that hold them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from audit.claims.model import Hole
from audit.lean.kernel.findings import forbidden_reasons
from audit.lean.kernel.library import KernelLibrary, Located
from audit.lean.kernel.model import taint_of


def holes_under(library: KernelLibrary, located: Located) -> Iterator[Hole]:
    """Native evaluation and an allowed axiom are nothing that remains to be proved."""
    constant, module = located
    for reason in forbidden_reasons(constant, library.scanned.allowed_axioms):
        if (kind := taint_of(reason.axiom)) != "native":
            step = library.chains.step(module, library.chains.owner(module, reason.hole))
            yield Hole(step.name, "sorry" if kind == "sorry" else "axiom", step.file, step.line, ())


def ranked(holes_by_claim: Mapping[str, Iterable[Hole]]) -> tuple[Hole, ...]:
    blocked: dict[Hole, list[str]] = defaultdict(list)
    for label, holes in holes_by_claim.items():
        for hole in dict.fromkeys(holes):
            blocked[hole].append(label)
    found = (hole._replace(blocks=tuple(labels)) for hole, labels in blocked.items())
    return tuple(sorted(found, key=lambda hole: (-len(hole.blocks), hole.name)))
