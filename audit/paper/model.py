"""What the reader finds in a paper."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from audit.support.findings import Finding
from audit.support.source import Source

if TYPE_CHECKING:
    from audit.paper.expansion.transcript import Transcript


class Place(NamedTuple):
    file: str
    line: int
    column: int


class Macro(NamedTuple):
    """A command that the paper defines. `default` is that of an optional first argument."""

    parameters: int
    body: str
    default: str | None = None


class Call(NamedTuple):
    """A call of a macro that was expanded, and so is gone from the transcript at `offset`."""

    name: str
    arguments: tuple[str, ...]
    offset: int


class Listing(NamedTuple):
    """A block of code, which stood at `offset` in the transcript. A language of `` is none."""

    source: Source
    is_lean: bool
    offset: int = 0
    language: str = ""
    options: str = ""


class Statement(NamedTuple):
    """A claim, definition or remark. `text` and `proof` lack comments, labels and tags."""

    label: str
    """The first label, or a made-up one such as `lemma-3`: the third unlabelled lemma."""
    labels: tuple[str, ...]
    kind: str
    """The printed name in lower case, such as `theorem`."""
    is_claim: bool
    title: str | None
    number: str | None
    file: str
    line: int
    text: str
    proof: str | None
    uses: tuple[str, ...] = ()
    """Main labels of other statements. In a blueprint only `\\uses` counts."""
    cites: tuple[str, ...] = ()
    lean: tuple[str, ...] = ()
    statement_leanok: bool = False
    proof_leanok: bool = False
    mathlibok: bool = False
    not_ready: bool = False
    refs: tuple[str, ...] = ()
    """Every label that it or its proof refers to or `\\uses`, whether or not the paper has it."""
    statement_uses: tuple[str, ...] = ()
    """Those of `uses` that the statement itself names, and not only its proof."""
    span: tuple[int, int] = (0, 0)
    """From its `\\begin` to its `\\end` in the transcript."""
    proof_spans: tuple[tuple[int, int], ...] = ()


class Label(NamedTuple):
    """What a label names, and the main label of the statement whose text or proof holds it."""

    kind: str
    number: str | None
    file: str
    line: int
    statement: str | None


class Number(NamedTuple):
    """One figure as the paper writes it, without its sign."""

    text: str
    """A plain spelling, such as `5/12` or `(3-4*sqrt(5))/7`, with no digit grouping."""
    file: str
    line: int
    column: int
    in_code: bool = False
    quoted: bool = False
    """Whether its sentence cites other work."""
    relation: tuple[str, str] | None = None
    """For `A = B` or `A < B` with a figure alone on each side: `A` and the sign, kept by `B`."""


class Paper(NamedTuple):
    file: str
    """The main file."""
    title: str | None
    statements: Sequence[Statement]
    labels: Mapping[str, Label]
    listings: Sequence[Source]
    """The Lean ones."""
    macros: Mapping[str, Macro]
    """By name, without the backslash."""
    findings: Sequence[Finding]
    is_blueprint: bool
    find_numbers: Callable[[], Sequence[Number]]
    lean_files: Sequence[Source] = ()
    """The `.lean` files of an archive, but for those among the `listings`."""
    abstract: str | None = None
    transcript: Transcript | None = None
    code: Sequence[Listing] = ()
    """The listings in every language."""
    calls: Sequence[Call] = ()
    unread: tuple[str, ...] = ()
    """The project's other documents, if this one was chosen and not named."""

    @property
    def numbers(self) -> Sequence[Number]:
        """Found on first use, since only a report needs them."""
        return self.find_numbers()
