"""A table or a list in one of the project's Markdown files."""

import re
from collections.abc import Iterator

from audit.links.correspondence import Line, Pair, item_pair, settle, table_pairs
from audit.links.material import Material
from audit.links.stated import Found, Place
from audit.support.source import Source

_LINK = re.compile(r"\[((?:[^\[\]`]|`[^`]*`){0,300}+)\]\(([^()\s]*+)\)")
_HTML = {"<code>": "`", "</code>": "`", "<br>": ", ", "<br/>": ", ", "<br />": ", ", "\\_": "_"}
_OWN_REPORT = ["Claim", "Status", "Overall", "Evidence"]


def read(material: Material) -> Iterator[Found]:
    for source in material.files(".md", ".markdown"):
        if material.keys.any_in(source.text):
            is_about_paper = material.is_named_in(source.text)
            for pairs in _groups(source, material):
                yield from settle(pairs, material, is_about_paper)


def _groups(source: Source, material: Material) -> Iterator[list[Pair]]:
    """The pairs of each table, and then those of all list items."""
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark").enable("table").disable("inline")
    lines: list[Line] = []
    items: list[Pair | None] = []
    cells: list[str] = []
    previous, lead = ("", ""), ""
    for token in parser.parse(source.text):
        line = token.map[0] + 1 if token.map else 1
        if token.type == "tr_open":
            lines.append(Line(cells := [], Place("table", source.file, line)))
        elif token.type == "table_close":
            # A report that `audit` wrote earlier states nothing.
            if lines[0].cells != _OWN_REPORT:
                yield list(table_pairs(lines, material, _plain(lead, material)))
            lines = []
        elif token.type == "inline" and lines:
            cells.append(_plain(token.content, material))
        elif token.type == "inline" and previous == ("list_item_open", "paragraph_open"):
            place = Place("list", source.file, line)
            items.append(item_pair(_plain(token.content, material), place, material))
        elif token.type == "inline":
            lead = token.content
        previous = (previous[1], token.type)
    yield list(filter(None, items))


def _plain(text: str, material: Material) -> str:
    """A link becomes its text, and then the Lean file that it points to."""

    def link(match: re.Match[str]) -> str:
        if ".lean" not in match[2]:
            return match[1]
        is_name = "`" not in match[1] and material.names.meanings(match[1])
        return f"`{match[1]}` `{match[2]}`" if is_name else f"{match[1]} `{match[2]}`"

    for markup, plain in _HTML.items():
        text = text.replace(markup, plain)
    return _LINK.sub(link, " ".join(text.split()))
