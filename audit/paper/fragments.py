"""LaTeX that stands by itself, with no preamble and no other file, as in a Lean comment."""

import re
from collections.abc import Iterator

from audit.paper.expansion.flatten import Flattener
from audit.paper.model import Statement
from audit.paper.outline import Outline
from audit.paper.statements import Linker
from audit.paper.syntax import split_list
from audit.support.source import Source

_USES = re.compile(r"\\uses\s*+\{([^{}]*+)\}")


def read_fragment(source: Source) -> Iterator[Statement]:
    """Read as a blueprint. `uses` has every label that is listed, even one from elsewhere."""
    flat = Flattener(source, None)
    text = flat.transcript.text()
    outline = Outline(flat.transcript, True, flat.macros)
    for statement in Linker(outline, is_blueprint=True).statements(tags_apply=True):
        spans = (statement.span, *statement.proof_spans)
        lists = (listed for span in spans for listed in _USES.findall(text, *span))
        uses = dict.fromkeys(label for listed in lists for label in split_list(listed))
        yield statement._replace(uses=tuple(uses), number=None)
