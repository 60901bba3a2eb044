"""From the outline to statements: which proof is whose, and what each one uses."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import TypeVar

from audit.limits import MAX_JOINT_CLAIMS, MAX_RANGE
from audit.paper.blocks import Block, Mention, Target
from audit.paper.equations import DISPLAYS
from audit.paper.expansion.vocabulary import CITATIONS, REFERENCES
from audit.paper.model import Label, Statement
from audit.paper.outline import Outline
from audit.support.findings import AuditError, Finding

Part = TypeVar("Part", Block, Target)

_LABEL = r"\\label\s*+(?:\[[^\[\]]*\]\s*+)?\{[^{}]*\}"
_TAG = r"\\(?:lean|uses|proves|discussion)\s*+\{[^{}]*\}|\\(?:leanok|mathlibok|notready)\b"
_DONE = frozenset(("leanok", "mathlibok"))
_LABELS = re.compile(rf"(\\\\)|(?:{_LABEL})[ \t]*\n?")
_LABELS_AND_TAGS = re.compile(rf"(\\\\)|(?:{_LABEL}|{_TAG})[ \t]*\n?")


class Linker:
    """Resolves labels once the whole paper is known, since a proof may precede its statement."""

    def __init__(self, outline: Outline, is_blueprint: bool) -> None:
        self._outline = outline
        self._is_blueprint = is_blueprint
        # Of two equal labels LaTeX keeps the last.
        self._targets = {target.key: target for target in outline.targets}
        self.findings: list[Finding] = []
        self._subjects: dict[Block, list[Block]] = {}
        self._proofs: dict[Block, list[Block]] = {block: [] for block in outline.statements}
        self._inner: dict[Block, list[Block]] = {}
        for proof in outline.proofs:
            self._subjects[proof] = self._find_subjects(proof)
            for subject in self._subjects[proof]:
                self._proofs[subject].append(proof)
        for block in outline.statements:
            if block.holder:
                self._inner.setdefault(block.holder, []).append(block)
        self._names = self._name_statements()

    def _labels_of(self, block: Block) -> list[str]:
        """The main one first. leanblueprint names a node by its last, even one in its proof."""
        targets = block.targets
        if self._is_blueprint:
            targets = [t for part in (block, *self._proofs[block]) for t in part.targets][::-1]
        return [target.key for target in targets if self._targets[target.key] is target]

    def _name_statements(self) -> dict[Block, str]:
        names = {}
        unlabelled: Counter[str] = Counter()
        for block in self._outline.statements:
            name = next(iter(self._labels_of(block)), None)
            stem = "-".join(block.theorem.kind.split()) if block.theorem else ""
            while name is None:
                unlabelled[stem] += 1
                made_up = f"{stem}-{unlabelled[stem]}"
                name = None if made_up in self._targets else made_up
            names[block] = name
        return names

    def _find_subjects(self, proof: Block) -> list[Block]:
        tagged = [mention.key for mention in proof.mentions if mention.command == "proves"]
        targets = [self._targets[key] for key in tagged or proof.named if key in self._targets]
        subjects = dict.fromkeys(owner for target in targets if (owner := self._owner(target)))
        if len(subjects) > MAX_JOINT_CLAIMS:
            raise AuditError(
                f"one proof names more than the limit of {MAX_JOINT_CLAIMS} claims",
                "name only those that it proves",
                *self._outline.transcript.origin(proof.offset).place,
            )
        if subjects:
            return list(subjects)
        previous = proof.previous
        is_nested = proof.holder or (previous and previous.holder)
        is_parted = proof.subject and previous is not proof.subject and not is_nested
        if self._is_blueprint and previous and is_parted:
            message = "leanblueprint gives this proof to the remark or definition just before it"
            origin = self._outline.transcript.origin(proof.offset)
            self.findings.append(origin.warning("stray-proof", message, "add \\proves{LABEL}"))
            return [previous]
        if proof.subject:
            return [block for block in (proof.subject, proof.subject.restates) if block]
        # A proof of a step inside another proof is a part of that proof.
        return self._subjects.get(proof.holder, []) if proof.holder else []

    def _owner(self, target: Target) -> Block | None:
        """The statement whose text or proof holds a label."""
        holder = target.holder
        if holder is None or holder.theorem:
            return holder
        return next(iter(self._subjects.get(holder, ())), None)

    def labels(self) -> dict[str, Label]:
        labels = {}
        for key, target in self._targets.items():
            kind, owner = _kind(target.named), self._owner(target)
            file, line, _ = self._outline.transcript.origin(target.offset).place
            holder = self._names[owner] if owner else None
            labels[key] = Label(kind, target.number, file, line, holder)
        return labels

    def statements(self, tags_apply: bool) -> list[Statement]:
        markup = _LABELS_AND_TAGS if tags_apply else _LABELS
        blocks = (*self._outline.statements, *self._outline.proofs)
        text = self._outline.text
        texts = {b: markup.sub(r"\1", text[b.start : b.end]).strip() for b in blocks}
        return [self._statement(block, texts) for block in self._outline.statements]

    def _statement(self, block: Block, texts: dict[Block, str]) -> Statement:
        proofs = self._proofs[block]
        in_proofs = [mention for proof in proofs for mention in proof.mentions]
        mentions = block.mentions + in_proofs
        file, line, _ = self._outline.transcript.origin(block.offset).place
        stated = {mention.command for mention in block.mentions}
        steps = [inner for proof in proofs for inner in self._inner.get(proof, ())]
        title = self._outline.labellers.as_printed(block.title or "")
        return Statement(
            label=self._names[block],
            labels=tuple(self._labels_of(block)),
            kind=block.theorem.kind if block.theorem else "",
            is_claim=bool(block.theorem and block.theorem.is_claim),
            title=" ".join(_LABELS.sub(r"\1", title).split()) or None,
            number=block.number,
            file=file,
            line=line,
            text=texts[block],
            proof="\n\n".join(texts[proof] for proof in proofs) if proofs else None,
            uses=self._uses(block, mentions, steps),
            cites=_keys(mentions, CITATIONS - {"nocite"}),
            lean=_keys(block.mentions, ("lean",)),
            statement_leanok=bool(stated & _DONE),
            proof_leanok=any(mention.command in _DONE for mention in in_proofs),
            mathlibok="mathlibok" in stated,
            not_ready="notready" in stated,
            refs=_keys(mentions, REFERENCES | {"uses"}),
            statement_uses=self._uses(block, block.mentions, []),
            span=(block.offset, block.end),
            proof_spans=tuple((proof.offset, proof.end) for proof in proofs),
        )

    def _uses(self, block: Block, mentions: list[Mention], steps: list[Block]) -> tuple[str, ...]:
        """A blueprint declares its dependencies, and its prose refers forwards as often as back."""
        # Its own equation is no use of itself, but its own label is a cycle.
        own = {key for key in _keys(mentions, ("uses",)) if self._is_part(key, block)}
        used = self._owners(key for key in _keys(mentions, ("uses",)) if key not in own)
        if not self._is_blueprint:
            proofs = self._proofs[block]
            inferred = self._owners(_keys(mentions, REFERENCES)) + steps
            inferred += (other for m in mentions if m.since for other in self._in_range(m))
            # A step may cite the statement that it helps to prove, and a joint proof names all.
            related = {block, *self._around(block)}
            related.update(subject for proof in proofs for subject in self._subjects[proof])
            used += [other for other in inferred if other not in related]
        return tuple(dict.fromkeys(self._names[other] for other in used))

    def _is_part(self, key: str, block: Block) -> bool:
        target = self._targets.get(key)
        return bool(target and _kind(target.named) != _kind(block) and self._owner(target) is block)

    def _in_range(self, end: Mention) -> Iterator[Block]:
        """The statements that `Lemmas 2 to 5` names, or that hold `(2) to (5)`."""
        first, last = self._targets.get(end.since or ""), self._targets.get(end.key)
        if first is None or last is None or (kind := _kind(first.named)) != _kind(last.named):
            return
        if first.named.theorem:
            blocks = self._between(self._outline.statements, first.named, last.named, end)
            yield from (block for block in blocks if _kind(block) == kind)
        else:
            targets = self._between(self._outline.targets, first, last, end)
            yield from self._owners(t.key for t in targets if _kind(t.named) == kind)

    def _between(self, parts: list[Part], first: Part, last: Part, mention: Mention) -> list[Part]:
        start, end = (bisect_left(parts, p.offset, key=attrgetter("offset")) for p in (first, last))
        if end - start > MAX_RANGE:
            message = f"this range spans more than the limit of {MAX_RANGE:,} statements or labels"
            place = self._outline.transcript.origin(mention.offset).place
            raise AuditError(message, "refer to their section instead", *place)
        return parts[start:end]

    def _around(self, block: Block) -> list[Block]:
        holder = block.holder
        if holder is None:
            return []
        return [*self._subjects.get(holder, [holder]), *self._around(holder)]

    def _owners(self, keys: Iterable[str]) -> list[Block]:
        targets = (self._targets[key] for key in keys if key in self._targets)
        return [owner for target in targets if (owner := self._owner(target))]


def _kind(block: Block) -> str:
    kind = block.theorem.kind if block.theorem else block.environment.rstrip("*")
    return "equation" if kind in DISPLAYS else kind.replace("longtable", "table")


def _keys(mentions: Iterable[Mention], commands: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(m.key for m in mentions if m.key and m.command in commands))
