"""What the readers read."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from audit.links.keys import Keys, words_of
from audit.links.names import Names
from audit.links.stated import Place
from audit.manifest.discovery import own_files
from audit.manifest.entries import Readers
from audit.paper import Paper, Statement
from audit.paper.expansion.transcript import Origin, Transcript
from audit.support.findings import AuditError, Finding
from audit.support.source import Source, read_source, relative_name

_ENDINGS = (".md", ".markdown", ".json", ".yaml", ".yml", ".tex")
# A larger file is data, not something that a person wrote about the paper.
_LARGEST_FILE = 2**21
_LABEL = re.compile(r"\\label\{([^{}]*)\}")
_TITLE = re.compile(r"\\title\b.{0,400}", re.DOTALL)
_SHORTEST_TITLE = 3


class Material:
    def __init__(self, root: Path, paper: Paper, names: Names, settings: Readers) -> None:
        self.root = root
        self.paper = paper
        self.names = names
        self.settings = settings
        self.keys = Keys(paper, names)
        self._transcript = paper.transcript or Transcript()
        self.latex = self._transcript.text()
        self.statement_starts = {statement.span[0] for statement in paper.statements}
        self.findings: list[Finding] = []

    def origin(self, offset: int) -> Origin:
        """Of an offset into `latex`."""
        return self._transcript.origin(min(offset, len(self.latex) - 1))

    def place(self, reader: str, offset: int) -> Place:
        return Place(reader, *self.origin(offset).place[:2])

    def files(self, *endings: str) -> Iterator[Source]:
        """The project's files of some kind. One that cannot be read states no link."""
        for path in self._paths:
            with suppress(AuditError, OSError):
                if path.name.endswith(endings) and path.stat().st_size <= _LARGEST_FILE:
                    yield read_source(path, self.root)

    def is_named_in(self, text: str) -> bool:
        """Whether the text gives the paper's title, or the name of its source or its PDF."""
        stem = re.escape(Path(self.paper.file).stem)
        return self._has_title(text) or bool(re.search(rf"(?<![\w-]){stem}\.(?:tex|pdf)\b", text))

    def _has_title(self, text: str) -> bool:
        title = words_of(re.split(r"[:?]", self.paper.title or "")[0])
        return len(title.split()) >= _SHORTEST_TITLE and title in words_of(text)

    def rival(self, statement: Statement, file: str) -> str | None:
        """Another LaTeX file with this claim's label, if `file` is nearer to it than to ours."""
        ours = _nearness(statement.file, file)
        others = (other for label in statement.labels for other in self._homes.get(label, ()))
        return next((other for other in others if _nearness(other, file) > ours), None)

    @cached_property
    def _paths(self) -> list[Path]:
        return own_files(self.root, _ENDINGS)

    @cached_property
    def _homes(self) -> dict[str, list[str]]:
        """A blueprint, or a copy of the paper, shares its labels on purpose, and is no rival."""
        homes = defaultdict(list)
        is_inside = not relative_name(self.root / self.paper.file, self.root).startswith("../")
        for source in self.files(".tex") if is_inside else ():
            titles = " ".join(_TITLE.findall(source.text))
            is_ours = "blueprint/" in source.file or self._has_title(titles)
            for label in () if is_ours else _LABEL.findall(source.text):
                homes[label].append(source.file)
        return homes


def _nearness(first: str, second: str) -> int:
    return len(posixpath.commonpath([posixpath.dirname(first), posixpath.dirname(second)]))
