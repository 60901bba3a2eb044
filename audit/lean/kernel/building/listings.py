"""Makes modules of a paper's listings."""

from collections.abc import Iterable

from audit.lean.imports import read_imports
from audit.support.source import Source


def as_modules(sources: Iterable[Source]) -> dict[Source, Source]:
    """What is compiled for each source. A listing continues the one before, unless it imports."""
    groups: list[list[Source]] = []
    for source in sources:
        if groups and groups[-1][-1].file == source.file and not read_imports(source):
            groups[-1].append(source)
        else:
            groups.append([source])
    return {source: whole for group in groups for whole in [_joined(group)] for source in group}


def _joined(group: list[Source]) -> Source:
    if len(group) == 1 and group[0].first_line == 1:
        return group[0]
    text = ""
    for source in group:  # Blank lines keep Lean's line numbers those of the file.
        text += "\n" * max(source.first_line - 1 - text.count("\n"), bool(text)) + source.text
    return Source(group[0].file, text)
