"""A statement of the paper as HTML, with its formulas in MathML."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

from markupsafe import Markup, escape

from audit.paper.tokens import (
    PARAGRAPH,
    Reader,
    TypesetError,
    source,
    split,
    verbatim_text,
)
from audit.render.tex.commands import CITATIONS, IGNORED, REFERENCES, TEXT_STYLES, skip_ignored
from audit.render.tex.expansion import expand
from audit.render.tex.formula import DISPLAY_ENVIRONMENTS, Formula
from audit.render.tex.mathml import as_source
from audit.render.tex.references import references
from audit.render.tex.symbols import ACCENTS, accented, symbol, with_ligatures
from audit.render.tex.titles import title_tokens, without_addresses

if TYPE_CHECKING:
    from audit.paper import Macro, Paper

MAX_CHARACTERS = 100_000
_LISTS = {"enumerate": "ol", "itemize": "ul", "description": "ul"}
_BLOCKS = ("center", "flushleft", "flushright", "quotation", "quote")
_CLOSERS = {"$": "$", "\\(": "\\)", "\\[": "\\]"}
_FONT_SWITCHES = {"\\em": "em", "\\it": "em", "\\itshape": "em", "\\bf": "b", "\\bfseries": "b"}
_BREAK = Markup('<span class="break"></span>')
_COUNTER = re.compile(r"\\(alph|Alph|roman|Roman|arabic)\b|^\(?([aAiI1])[.)]*$")
_LIST_TYPES = {"alph": "a", "Alph": "A", "roman": "i", "Roman": "I", "arabic": "1"}


@dataclass(frozen=True)
class Typesetter:
    """`anchors` holds the id on the page of each statement that a reference can lead to."""

    paper: Paper | None
    anchors: Mapping[str, str]

    def html(self, latex: str) -> Markup:
        """What cannot be typeset is shown as source, so that no part of a statement is lost."""
        return self._whole(latex, expand)

    def title(self, latex: str) -> Markup:
        return self._whole(without_addresses(latex), title_tokens)

    def _whole(self, latex: str, tokens: Callable[[str, Mapping[str, Macro]], list[str]]) -> Markup:
        if len(latex) > MAX_CHARACTERS:
            return as_source(latex)
        try:
            return self._text(Reader(tokens(latex, self.paper.macros if self.paper else {})))
        except TypesetError:
            return as_source(latex)

    def _text(self, reader: Reader) -> Markup:
        runs = groupby(self._pieces(reader), key=lambda piece: isinstance(piece, Markup))
        return Markup().join(
            Markup().join(run) if is_html else with_ligatures("".join(run)) for is_html, run in runs
        )

    def _inner(self, reader: Reader, tokens: Sequence[str]) -> Markup:
        return self._text(reader.inner(tokens))

    def _pieces(self, reader: Reader) -> Iterator[str]:
        """Finished `Markup`, and characters that are yet to be joined and escaped."""
        for token in reader:
            if token in _CLOSERS:
                yield self._formula(token, reader)
            elif token == "{":
                yield self._inner(reader, reader.until("}"))
            elif token in _FONT_SWITCHES:
                yield _element(_FONT_SWITCHES[token], self._inner(reader, list(reader)))
            elif token in IGNORED:
                skip_ignored(token, reader)
            elif (literal := verbatim_text(token)) is not None:
                yield _element("pre" if token.startswith("\\begin") else "code", escape(literal))
            else:
                yield self._command(token, reader) if token[0] == "\\" else token

    def _command(self, command: str, reader: Reader) -> str:
        if command in TEXT_STYLES:
            return _element(TEXT_STYLES[command], self._inner(reader, reader.argument()))
        if command in REFERENCES:
            return self._reference(command, reader)
        if command in ACCENTS:
            return accented(command, reader)
        if command == "\\begin":
            return self._environment(reader)
        if command == "\\ensuremath":
            return self._math(reader.inner(reader.argument()), display=False)
        if command == "\\texorpdfstring":
            shown, _ = reader.argument(), reader.argument()
            return self._inner(reader, shown)
        if command == "\\footnote":
            return Markup(" <small>[{}]</small>").format(self._inner(reader, reader.argument()))
        if command in (PARAGRAPH, "\\\\", "\\newline"):
            reader.skip_row_spacing()
            return _BREAK
        return self._symbol(command, reader)

    def _symbol(self, command: str, reader: Reader) -> str:
        if (text := symbol(command)) is not None:
            return text
        shown = [command]
        while reader.take("{"):
            shown += ["{", *reader.until("}"), "}"]
        return as_source(source(shown))

    def _reference(self, command: str, reader: Reader) -> Markup:
        if command in CITATIONS:
            notes = [self._inner(reader, note) for note in iter(reader.optional, None) if note]
            return Markup("[{}]").format(Markup(", ").join([reader.name(), *notes]))
        return Markup(", ").join(
            Markup('<a href="#{}">{}</a>').format(self.anchors[statement], text)
            if statement is not None and statement in self.anchors
            else text
            for text, statement in references(command, reader, self.paper)
        )

    def _formula(self, opener: str, reader: Reader) -> Markup:
        doubled = opener == "$" and reader.take("$")
        tokens = reader.until(_CLOSERS[opener])
        if doubled:
            reader.take("$")
        if doubled or opener == "\\[":
            return self._math(reader.inner(tokens), display=True)
        # A browser would otherwise let a line start with the comma after a formula.
        marks = "".join(mark for mark in ").,;:" if reader.take(mark))
        html = self._math(reader.inner(tokens), display=False)
        return Markup('<span class="unbroken">{}{}</span>').format(html, marks) if marks else html

    def _math(self, reader: Reader, display: bool) -> Markup:
        html = Formula(self._text).html(reader, display)
        return Markup('<span class="display">{}</span>').format(html) if display else html

    def _environment(self, reader: Reader) -> Markup:
        name = reader.name()
        body = reader.environment_body()
        whole = ["\\begin", "{", *name, "}", *body, "\\end", "{", *name, "}"]
        if name.removesuffix("*") in DISPLAY_ENVIRONMENTS:
            return self._math(reader.inner(whole), display=True)
        if name in _LISTS:
            return self._list(_LISTS[name], reader.inner(body))
        if name == "tabular":
            return self._table(reader.inner(body))
        shown = self._inner(reader, body) if name in _BLOCKS else as_source(source(whole))
        return Markup('<span class="display">{}</span>').format(shown)

    def _list(self, tag: str, reader: Reader) -> Markup:
        counter = _COUNTER.search(source(reader.optional() or []))
        numbering = counter[2] or _LIST_TYPES[counter[1]] if counter else "1"
        before, *entries = split(reader, "\\item")
        items = Markup().join(self._item(reader.inner(entry)) for entry in entries)
        opening = Markup('<ol type="{}">').format(numbering) if tag == "ol" else Markup("<ul>")
        return self._inner(reader, before) + opening + items + Markup(f"</{tag}>")

    def _item(self, reader: Reader) -> Markup:
        mark = reader.optional()
        if mark is None:
            return _element("li", self._text(reader))
        shown = self._inner(reader, mark)
        return Markup('<li class="marked"><b>{}</b> {}</li>').format(shown, self._text(reader))

    def _table(self, reader: Reader) -> Markup:
        reader.optional()
        reader.argument()
        rows = []
        for tokens in split(reader, "\\\\"):
            row = reader.inner(tokens)
            row.skip_row_spacing()
            cells = [self._inner(row, cell) for cell in split(row, "&")]
            if any(cell.strip() for cell in cells):
                rows.append(_element("tr", Markup().join(_element("td", cell) for cell in cells)))
        return Markup('<div class="display"><table>{}</table></div>').format(Markup().join(rows))


def _element(tag: str, content: Markup) -> Markup:
    return Markup("<{0}>{1}</{0}>").format(tag, content)
