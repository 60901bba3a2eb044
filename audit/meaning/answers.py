"""The lines that `Audit.Meaning` prints, as values."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from audit.lean.kernel.answers import dotted
from audit.lean.names import components

Name = tuple[str | int, ...]
"""A constant's real name, by its components."""


@lru_cache(maxsize=2**16)
def spelled(name: Name) -> str:
    """As a user writes it, also when it is private."""
    if name[:1] == ("_private",) and 0 in name:
        name = name[name.index(0) + 1 :]
    return dotted(name)


def parsed(name: str) -> Name:
    parts = components(name)
    return tuple(int(p) if p.isascii() and p.isdigit() else p.strip("«»") for p in parts)


class Lines(NamedTuple):
    first: int
    of_name: int
    last: int


class Remark(NamedTuple):
    """Something that may mislead. `text` follows the name of what it is about."""

    rule: str
    text: str
    cause: Name = ()
    """The instance that it is about, which many statements may use."""


class Described(NamedTuple):
    """A constant. Of one in Lean's own library, only the place is known."""

    name: Name
    module: str
    lines: Lines | None
    shape: str | None = None
    """Its type and body, without proofs and without any name."""
    mentions: tuple[Name, ...] = ()
    """The constants in `shape`, in order."""
    block: tuple[Name, ...] = ()
    """Those that it is defined together with."""
    is_own: bool = False
    is_borrowed: bool = False
    """It is a dependency's."""
    is_generated: bool = False
    """Lean made it from another declaration, so that it has no source to read."""
    is_auxiliary: bool = False
    """A generated definition, such as a matcher, whose name means nothing."""
    is_proof: bool = False
    kind: str = ""
    text: str = ""
    remarks: tuple[Remark, ...] = ()
    implicit: Mapping[str, str | None] = {}
    """Its implicit arguments and its constructors', each with any constant of its name and type."""


class Examined(NamedTuple):
    remarks: tuple[Remark, ...]
    conditions: tuple[str, ...]


@dataclass
class Answers:
    """All that one process said. Its modules were imported together, so a name means one thing."""

    described: dict[Name, Described] = field(default_factory=dict)
    uses: dict[Name, list[tuple[Name, str]]] = field(default_factory=dict)
    """The nearest linked constants under each, with their modules."""
    examined: dict[Name, Examined] = field(default_factory=dict)
    standard_axioms: dict[Name, tuple[str, ...]] = field(default_factory=dict)
    """Under the empty name, those of the surveyed modules."""
    failures: dict[Name, str] = field(default_factory=dict)
    """Under the empty name, why the process ended early."""
    clashed: bool = False


def read_answers(lines: Iterable[Mapping[str, Any]]) -> Answers:
    answers = Answers()
    for line in lines:
        if "constant" in line:
            answers.described[tuple(line["constant"])] = _described(line)
        elif "walked" in line:
            answers.uses[tuple(line["walked"])] = [(tuple(n), module) for n, module in line["uses"]]
        elif "examined" in line:
            examined = Examined(_remarks(line), tuple(dict.fromkeys(line.get("conditions", ()))))
            answers.examined[tuple(line["examined"])] = examined
        elif "weighed" in line:
            axioms = tuple(map(spelled, _names(line["axioms"])))
            answers.standard_axioms[tuple(line["weighed"])] = axioms
        elif "failed" in line:
            answers.failures[tuple(line["failed"])] = line["reason"]
        elif "clash" in line:
            answers.clashed = True
            answers.failures[()] = line["clash"]
    return answers


def _described(line: Mapping[str, Any]) -> Described:
    place = (tuple(line["constant"]), line["module"], _lines(line))
    if "shape" not in line:
        return Described(*place)
    return Described(
        *place,
        shape=line["shape"],
        mentions=_names(line["mentions"]),
        block=_names(line["block"]),
        is_own=line["own"],
        is_borrowed=line["borrowed"],
        is_generated=line["generated"],
        is_auxiliary=line["auxiliary"],
        is_proof=line["isProof"],
        kind=line.get("kind", ""),
        text=line.get("text", ""),
        remarks=_remarks(line),
        implicit=dict(line.get("implicit", ())),
    )


def _names(names: Iterable[Iterable[str | int]]) -> tuple[Name, ...]:
    return tuple(map(tuple, names))


def _lines(line: Mapping[str, Any]) -> Lines | None:
    return Lines(*line["lines"]) if line["lines"] else None


def _remarks(line: Mapping[str, Any]) -> tuple[Remark, ...]:
    found = (Remark(r["rule"], r["text"], tuple(r["cause"])) for r in line.get("remarks", ()))
    return tuple(dict.fromkeys(found))
