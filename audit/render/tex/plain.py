"""A short piece of LaTeX, such as a title, as one line of Unicode text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from audit.paper.tokens import Reader, TypesetError, is_word, verbatim_text
from audit.render.tex.commands import CITATIONS, IGNORED, REFERENCES, TEXT_STYLES, skip_ignored
from audit.render.tex.references import references
from audit.render.tex.symbols import ACCENTS, accented, styled, symbol, with_ligatures
from audit.render.tex.titles import title_tokens, without_addresses

if TYPE_CHECKING:
    from audit.paper import Paper

_MARKUP = re.compile(r"[\\${}%]")
_SILENT = {
    *("$", "\\(", "\\)", "\\[", "\\]", "\\left", "\\right", "\\big", "\\Big", "\\displaystyle"),
    *("\\ensuremath", "\\operatorname", "\\mathop", "\\boldsymbol", "\\underline"),
    *("\\mathrm", "\\mathit", "\\mathbf", "\\mathsf", "\\mathtt"),
    *TEXT_STYLES,
}
_ALPHABETS = {
    **dict.fromkeys(("\\mathbb", "\\mathbbm", "\\mathds"), "double-struck"),
    **dict.fromkeys(("\\mathcal", "\\mathscr"), "script"),
    "\\mathfrak": "fraktur",
}
_FRACTIONS = ("\\frac", "\\tfrac", "\\dfrac")


def plain_text(latex: str, paper: Paper | None) -> str:
    """What cannot be converted stays as written. The caller escapes the result for its format."""
    latex = without_addresses(latex)
    try:
        if _MARKUP.search(latex):
            text = _text(Reader(title_tokens(latex, paper.macros if paper else {})), paper)
        else:
            text = latex
        return " ".join(with_ligatures(text).split())
    except TypesetError:
        return " ".join(latex.split())


def _text(reader: Reader, paper: Paper | None) -> str:
    return "".join(_pieces(reader, paper))


def _pieces(reader: Reader, paper: Paper | None) -> Iterator[str]:
    for token in reader:
        if token in IGNORED:
            skip_ignored(token, reader)
        elif token in ("^", "_") and reader.peek() == "{":
            yield token + _operand(reader, paper)
        elif token in _SILENT or token in ("{", "}"):
            continue
        elif (literal := verbatim_text(token)) is not None:
            yield literal
        else:
            yield _command(token, reader, paper) if token[0] == "\\" else token


def _command(command: str, reader: Reader, paper: Paper | None) -> str:
    if command in CITATIONS:
        notes = [_text(reader.inner(note), paper) for note in iter(reader.optional, None) if note]
        return f"[{', '.join([reader.name(), *notes])}]"
    if command in REFERENCES:
        return ", ".join(reference.text for reference in references(command, reader, paper))
    if command in ACCENTS:
        return accented(command, reader)
    if command in _ALPHABETS:
        return styled(_text(reader.inner(reader.argument()), paper), _ALPHABETS[command])
    if command in _FRACTIONS:
        return f"{_operand(reader, paper)}/{_operand(reader, paper)}"
    if command == "\\sqrt" and reader.peek() != "[":
        return f"√{_operand(reader, paper)}"
    if command == "\\texorpdfstring":
        shown, _ = reader.argument(), reader.argument()
        return _text(reader.inner(shown), paper)
    if (text := symbol(command)) is not None:
        return _spaced(text)
    if reader.peek() == "{":
        return f"{command}{{{_text(reader.inner(reader.argument()), paper)}}}"
    return f"{command} " if is_word(command) and reader.peek().isalnum() else command


def _spaced(text: str) -> str:
    """TeX sets relations off by itself, and has dropped the space after their names."""
    return f" {text} " if text in set("≤≥≠→⟹⟺∈⊂⊆≃≅≡⊨×") else text


def _operand(reader: Reader, paper: Paper | None) -> str:
    text = _text(reader.inner(reader.argument()), paper).strip()
    return text if len(text) == 1 or text.isdigit() else f"({text})"
