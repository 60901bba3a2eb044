"""What a claim's title prints, less what makes no sense away from the page."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from audit.paper.tokens import Reader
from audit.render.tex.expansion import expand

if TYPE_CHECKING:
    from audit.paper import Macro

_ADDRESS = re.compile(r"(?:[,;:]\s*)?(?:\\url\{[^{}]*\}|\b(?:https?://|www\.)[^\s{}()]*)")
_EMPTIED = re.compile(r"\s\(\s*\)|^[\s,;:]+")
_ASIDES = ("\\footnote", "\\marginpar", "\\marginnote", "\\thanks", "\\includegraphics", "\\url")


def without_addresses(latex: str) -> str:
    """Done on the source, since an address may hold a `%` that is no comment."""
    shorter = _ADDRESS.sub("", latex)
    return latex if shorter == latex else _EMPTIED.sub("", shorter)


def title_tokens(latex: str, macros: Mapping[str, Macro]) -> list[str]:
    return list(_without_asides(Reader(expand(latex, macros, guess=True))))


def _without_asides(reader: Reader) -> Iterator[str]:
    for token in reader:
        if token in _ASIDES:
            reader.optional()
            reader.argument()
        elif not token.startswith("\\url{") and token != "\\footnotemark":
            yield token
