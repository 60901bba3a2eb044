"""One row for each claim, from the paper, the manifest and LeanArchitect's attributes."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from audit.claims.graph import cycles, reachable, shortcuts
from audit.claims.model import Claim
from audit.claims.status import Status
from audit.links.stated import Suggestion
from audit.manifest.entries import Entry, Link, Manifest, Objection
from audit.manifest.file import MANIFEST_NAME
from audit.paper import Paper, Statement
from audit.support.findings import Finding

_DEFINITION_KINDS = ("definition", "notation", "remark")
_UNPROVED_KINDS = ("conjecture", "question", "problem", "hypothesis", "assumption")
_OPENING_CITATION = re.compile(r"\W*\\\w*cite\w*(?:\[[^\]]*\])*\{[^{}]*\}")
# A search for a similar label reads them all, so only the first few faults get one.
_MOST_HINTS = 50


@dataclass
class Row:
    """A claim before grading. Its status is the one that it has without a full link."""

    claim: Claim
    links: list[Link] = field(default_factory=list)
    statement: Statement | None = None
    objection: Objection | None = None
    suggestions: list[Suggestion] = field(default_factory=list)


@dataclass
class Rows:
    by_label: dict[str, Row]
    main: tuple[str, ...]
    findings: list[Finding]
    main_results: tuple[str, ...] = ()
    """Labels of the rows that `formalization.yaml` lists as main results."""

    def labels_of(self, names: Collection[str]) -> tuple[str, ...]:
        """Those of the rows that are linked to one of these Lean names."""
        return tuple(
            label
            for label, row in self.by_label.items()
            if any(ref in names for link in row.links if link.kind == "lean" for ref in link.refs)
        )


class Linker:
    def __init__(self, paper: Paper | None, manifest: Manifest, annotated: Iterable[Row]) -> None:
        """`annotated` are the rows that Lean source declares, in the project or in a listing."""
        self.paper = paper
        self.manifest = manifest
        self.findings: list[Finding] = []
        self.known = {s.label: paper_row(s) for s in (paper.statements if paper else ())}
        self.main_labels = {
            alias: label for label, row in self.known.items() for alias in row.claim.aliases
        }
        for row in annotated:
            self._add_annotated(row)
        self.wanted = {
            label for label, row in self.known.items() if row.links or not row.claim.is_definition
        }

    def unlinked(self) -> dict[str, Claim]:
        """The claims whose link to Lean neither a tag nor the manifest decides."""
        decided = {
            self.main_labels.get(entry.label, entry.label)
            for entry in self.manifest.entries
            if entry.decides_lean
        }
        rows = ((label, row) for label, row in self.known.items() if label not in decided)
        return {label: row.claim for label, row in rows if not row.links}

    def rows(self, stated: Mapping[str, Link]) -> Rows:
        """`stated` has the links that the readers found for the `unlinked` claims."""
        for label, link in stated.items():
            self.known[label].links.append(link)
            self.wanted.add(label)
        listed = [(entry, self._add_entry(entry)) for entry in self.manifest.entries]
        for entry, row in listed:
            uses = [self._resolve(label, entry.line) for label in entry.uses]
            row.claim = replace(row.claim, uses=(*row.claim.uses, *uses))
        main = [self._resolve(label, line) for label, line in self.manifest.main.items()]
        rows = self._select()
        for row in rows.values():
            row.links.extend(_citations(row))
        return Rows(rows, tuple(dict.fromkeys(main)), [*self.findings, *_cycle_findings(rows)])

    def _add_annotated(self, row: Row) -> None:
        label = self.main_labels.get(row.claim.label, row.claim.label)
        stated = self.known.setdefault(label, row)
        if _is_verso(stated.statement) and (links := [*stated.links, *row.links]):
            # Verso takes the union of what a node and the attributes name.
            names = tuple(dict.fromkeys(name for link in links for name in link.refs))
            stated.links = [replace(links[0], refs=names, is_tag=False)]
        elif stated is row or stated.links:
            return
        else:
            stated.links = row.links
        stated.claim = replace(stated.claim, uses=(*stated.claim.uses, *row.claim.uses))

    def _add_entry(self, entry: Entry) -> Row:
        label = self.main_labels.get(entry.label, entry.label)
        row = self.known.get(label)
        if row is None:
            row = self.known[label] = Row(self._listed_claim(entry))
        else:
            row.claim = replace(
                row.claim,
                summary=entry.summary or row.claim.summary,
                status=self._argued_status(row.claim, entry),
            )
        row.links.extend(entry.links)
        row.objection = entry.objection or row.objection
        self.wanted.add(label)
        return row

    def _argued_status(self, claim: Claim, entry: Entry) -> Status:
        """The paper is at hand, so the manifest's word counts only for a proof left implicit."""
        if claim.status is Status.OPEN and entry.proof == "written":
            self._report(
                Finding("missing-proof", "warning", f"the paper has no proof of `{entry.label}`"),
                entry.line,
                "write `proof: implicit` if the text around it argues it",
            )
        implied = claim.status is Status.OPEN and entry.proof == "implicit"
        return Status.PROSE if implied else claim.status

    def _listed_claim(self, entry: Entry) -> Claim:
        kind = entry.kind or "claim"
        is_definition = kind in _DEFINITION_KINDS
        status = Status.PROSE if entry.proof or is_definition else Status.OPEN
        file, line = MANIFEST_NAME, entry.line
        anchor = entry.at if entry.loose else entry.label
        if self.paper and anchor:
            place = self.paper.labels.get(anchor)
            if place and entry.loose:
                file, line = place.file, place.line
            else:
                self._report_missing(anchor, entry.line, place and place.kind)
                status = status if entry.loose else Status.FAILED
        return Claim(
            label=entry.label,
            kind=kind,
            status=status,
            overall=status,
            loose=entry.loose,
            summary=entry.summary,
            file=file,
            line=line,
            is_definition=is_definition,
        )

    def _resolve(self, label: str, line: int) -> str:
        """The row that a label in the manifest means. One that is unknown must still weigh."""
        label = self.main_labels.get(label, label)
        place = self.paper.labels.get(label) if self.paper else None
        if label not in self.known and place and place.statement:
            label = place.statement
        if label not in self.known:
            if self.paper:
                self._report_missing(label, line, place and place.kind)
            else:
                finding = Finding("unknown-label", "warning", f"`{label}` has no entry")
                self._report(finding, line, self._hint(label) or "add one, or give --paper")
            unknown = Status.UNRESOLVED
            summary = "Named in the manifest, and stated nowhere that was read."
            self.known[label] = Row(Claim(label, "claim", unknown, unknown, summary=summary))
        self.wanted.add(label)
        return label

    def _report_missing(self, label: str, line: int, kind: str | None) -> None:
        if kind:
            message = f"`{label}` labels no claim of the paper, but this: {kind}"
            remedy = "list a claim outside any environment with `loose: true`"
        else:
            message = f"the paper has no label `{label}`"
            remedy = self._hint(label) or "correct it, or mark the claim with `loose: true`"
        self._report(Finding("unknown-label", "error", message), line, remedy)

    def _hint(self, label: str) -> str | None:
        from difflib import get_close_matches

        if len(self.findings) >= _MOST_HINTS:
            return None
        labels = [*self.known, *(self.paper.labels if self.paper else ())]
        close = get_close_matches(label, labels, 1, 0.75)
        return f"did you mean `{close[0]}`?" if close else None

    def _report(self, finding: Finding, line: int, remedy: str) -> None:
        self.findings.append(finding._replace(file=MANIFEST_NAME, line=line, remedy=remedy))

    def _select(self) -> dict[str, Row]:
        """The rows to show. What a left-out definition or remark uses passes to its users."""
        graph = {
            label: [main for used in row.claim.uses if (main := self._row_label(used))]
            for label, row in self.known.items()
        }
        wanted = self.wanted
        if self.paper and self.paper.is_blueprint:
            wanted = set(reachable(graph, wanted))
        hidden = shortcuts(graph, wanted)
        rows = {label: row for label, row in self.known.items() if label in wanted}
        for label, row in rows.items():
            direct = set(graph[label])
            reached = reachable(hidden, graph[label])
            uses = [u for u in reached if u in wanted and (u != label or u in direct)]
            row.claim = replace(row.claim, uses=tuple(uses))
        return dict(sorted(rows.items(), key=lambda item: item[1].claim.loose))

    def _row_label(self, label: str) -> str | None:
        return self.main_labels.get(label, label if label in self.known else None)


def paper_row(statement: Statement) -> Row:
    status = Status.PROSE if statement.proof or not statement.is_claim else Status.OPEN
    claim = Claim(
        label=statement.label,
        kind=statement.kind,
        status=status,
        overall=status,
        uses=statement.uses,
        aliases=tuple(label for label in statement.labels if label != statement.label),
        number=statement.number,
        title=statement.title,
        text=statement.text,
        file=statement.file,
        line=statement.line,
        statement_leanok=statement.statement_leanok,
        proof_leanok=statement.proof_leanok,
        not_ready=statement.not_ready,
        is_definition=not statement.is_claim,
    )
    tag = Link("lean", statement.lean, statement.file, statement.line, is_tag=True, reader="\\lean")
    if _is_verso(statement):
        tag = replace(tag, is_tag=False, reader="Verso")
    return Row(claim, [tag] if statement.lean else [], statement)


def _is_verso(statement: Statement | None) -> bool:
    return statement is not None and statement.file.endswith(".lean")


def _citations(row: Row) -> Iterator[Link]:
    """What the paper cites for a claim, beyond what the manifest has weighed."""
    if (statement := row.statement) is None:
        return
    citation = Link("cite", (), statement.file, statement.line, is_tag=True, reader="\\cite")
    weighed = {key for link in row.links if link.kind == "cite" for key in link.refs}
    keys = [key for key in statement.cites if key not in weighed]
    is_quoted = row.claim.status is Status.OPEN and not statement.kind.startswith(_UNPROVED_KINDS)
    # A formal link is judged on its own: a credit in the title must not hide its `sorry`.
    if is_quoted and not any(link.covers == "full" for link in row.links):
        opening = _OPENING_CITATION.match(statement.text)
        heading = (statement.title or "") + (opening[0] if opening else "")
        if credited := tuple(key for key in keys if key in re.split(r"[\s{},]", heading)):
            yield replace(citation, refs=credited)
            keys = [key for key in keys if key not in credited]
    if keys:
        note = "Cited in the statement or its proof."
        yield replace(citation, refs=tuple(keys), covers="partial", note=note)


def _cycle_findings(rows: dict[str, Row]) -> Iterator[Finding]:
    for cycle in cycles({label: row.claim.uses for label, row in rows.items()}):
        claim = rows[cycle[0]].claim
        yield Finding(
            "cycle",
            "warning",
            f"`{claim.label}` uses itself: {_arrows(cycle)}",
            claim.file,
            claim.line,
            remedy="remove the use that is only a mention, or prove these together",
        )


def _arrows(labels: Sequence[str]) -> str:
    return " -> ".join(labels if len(labels) <= 12 else [*labels[:6], "...", *labels[-5:]])
