"""Says how far a run of Lean went: what was reused, and what was not replayed."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from audit.lean.kernel.build import Build
from audit.lean.kernel.compiled import closure
from audit.lean.kernel.findings import kernel_finding
from audit.lean.kernel.running.toolchain import Lean
from audit.lean.kernel.soundness import soundness_note
from audit.support.findings import Finding
from audit.support.source import relative_name
from audit.support.wording import counted, listed

_MOST_PACKAGES = 4


def build_notes(build: Build) -> tuple[str, ...]:
    modules = set(build.modules.values())
    if not modules:
        return build.notes
    reused = len({build.modules[source] for source in build.reused if source in build.modules})
    built = "All were built in this run."
    if reused:
        share = "The build" if reused == len(modules) else f"The build of {reused:,} of them"
        built = f"{share} was reused; --fresh builds anew."
    now = sum(module.key in build.replayed for module in modules)
    when = "" if now == len(modules) else f" ({now:,} now; the cache had the rest)"
    packages = sorted({module.package for module in closure(modules) if module.package})
    trusted = f"Dependencies ({listed(packages, _MOST_PACKAGES)}) and " if packages else ""
    return (
        f"The kernel replayed {counted(len(modules), 'module')} of the project{when}. {built}",
        f"{trusted}Lean's own library {'were' if packages else 'was'} searched for axioms,"
        " and not replayed.",
        *build.notes,
        *filter(None, map(soundness_note, sorted({module.lean.release for module in modules}))),
    )


def toolchain_findings(leans: Iterable[tuple[Path | None, Lean]], root: Path) -> Iterator[Finding]:
    """`leans` are those that ran, each with the `lean-toolchain` that it was chosen for."""
    for file, lean in leans:
        if file and lean.instead_of:
            message = (
                f"the project asks for {lean.instead_of}, and Lean {lean.release} ran instead:"
                " what it accepts counts, and its errors are no verdict"
            )
            yield kernel_finding("kernel-toolchain", message, relative_name(file, root), 1)
