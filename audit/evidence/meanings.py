"""What Lean says of each linked name. Only a run with the kernel loads this."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from audit.claims.model import Claim, Hole, Meaning
from audit.claims.status import Status
from audit.evidence.libraries import Libraries
from audit.evidence.project_lean import ProjectLean
from audit.lean.comparator import find_challenges
from audit.lean.kernel.inquiry import ask_about_names
from audit.lean.kernel.library import KernelLibrary
from audit.links.rows import Rows
from audit.manifest.entries import LeanSource, Link
from audit.manifest.formalization import find_formalization
from audit.manifest.lock import Elaborated
from audit.meaning.challenges import challenge_findings
from audit.meaning.graph import lean_uses, use_notes
from audit.meaning.holes import holes_under, ranked
from audit.meaning.study import Study, study
from audit.meaning.tallies import count
from audit.meaning.tool import Linked, Subject
from audit.support.findings import Finding

_Key = tuple[str, LeanSource]


@dataclass(frozen=True)
class Meanings:
    libraries: Libraries
    linked: Mapping[_Key, Linked]
    """The names on which Lean gave a verdict."""
    study: Study

    @classmethod
    def of(cls, libraries: Libraries, links: Iterable[Link], examine: bool = True) -> "Meanings":
        linked = {}
        for name, source in _keys(libraries, links):
            library = libraries.bodies.get(libraries.home(name, source))
            if isinstance(library, KernelLibrary) and (located := library.locate(name)):
                linked[name, source] = Linked(library, located)
        return cls(libraries, linked, study(linked.values(), examine))

    def meaning(self, name: str, source: LeanSource) -> Meaning | None:
        subject = self._subject((name, source))
        return self.study.meanings.get(subject) if subject else None

    def elaborated(self, name: str, source: LeanSource) -> Elaborated | None:
        subject = self._subject((name, source))
        return self.study.elaborated.get(subject) if subject else None

    def is_examined(self, name: str, source: LeanSource) -> bool:
        return self._subject((name, source)) in self.study.examined

    def findings(self, links: Iterable[Link]) -> Iterator[Finding]:
        """A link that says it is conditional is not told so."""
        yield from self.study.gaps
        for link in links:
            meanings = (self.meaning(*key) for key in _keys(self.libraries, [link]))
            for warning in (w for meaning in meanings if meaning for w in meaning.warnings):
                if not (warning.rule == "conditional" and link.covers == "conditional"):
                    yield warning

    def with_uses(
        self, rows: Rows, claims: Sequence[Claim]
    ) -> tuple[tuple[Claim, ...], list[Finding]]:
        """The claims with their `lean_uses`, and the notes on where the paper differs."""
        linked, followed = {}, set()
        for label, row in rows.by_label.items():
            found = [self._subject(key) for key in _keys(self.libraries, row.links)]
            linked[label] = [subject for subject in found if subject]
            whole = _keys(self.libraries, (link for link in row.links if link.covers == "full"))
            if whole and all(map(self._is_own, whole)):
                followed.add(label)
        uses = lean_uses(linked, self.study.uses)
        claims = tuple(replace(claim, lean_uses=uses.get(claim.label)) for claim in claims)
        return claims, list(use_notes(claims, linked, followed))

    def holes(self, rows: Rows, claims: Sequence[Claim]) -> tuple[Hole, ...]:
        """A claim that the kernel accepts through another link waits for nothing."""
        waiting = (claim.label for claim in claims if claim.status is not Status.KERNEL)
        keys = {label: _keys(self.libraries, rows.by_label[label].links) for label in waiting}
        return ranked({label: self._holes(each) for label, each in keys.items()})

    def promises(self, lean: ProjectLean) -> Iterator[Finding]:
        """On comparator's configurations and `formalization.yaml`."""
        if (session := self.libraries.session) is None:
            return
        challenges = find_challenges(lean.workspace)
        yield from challenge_findings(session, lean.workspace, challenges)
        if formalization := find_formalization(lean.project.root):
            library = self.libraries.bodies.get("project")
            if not isinstance(library, KernelLibrary):
                names = [result.declaration for result in formalization.main_results]
                library = ask_about_names(session, lean.library(names), names)
            yield from count(library, formalization, challenges, is_whole=False).findings

    def _holes(self, keys: Iterable[_Key]) -> list[Hole]:
        linked = (self.linked[key] for key in keys if key in self.linked)
        return [hole for link in linked for hole in holes_under(*link)]

    def _subject(self, key: _Key) -> Subject | None:
        return self.linked[key].subject if key in self.linked else None

    def _is_own(self, key: _Key) -> bool:
        module = self.linked[key].located.module if key in self.linked else None
        return bool(module and module.source)


def _keys(libraries: Libraries, links: Iterable[Link]) -> list[_Key]:
    named = (link for link in links if link.kind == "lean")
    return [(name, link.source) for link in named for name in libraries.names(link)]
