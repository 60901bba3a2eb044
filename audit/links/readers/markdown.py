"""A table or a list in one of the project's Markdown files."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from audit.links.correspondence import Line, Pair, inner_pair, item_pair, settle, table_pairs
from audit.links.material import Material
from audit.links.stated import Found, Place
from audit.support.source import Source

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

_LINK = re.compile(r"\[((?:[^\[\]`]|`[^`]*`){0,300}+)\]\(([^()\s]*+)\)")
_STRUCK = re.compile(r"~~[^~]{1,300}+~~|<(del|s)>.{0,300}?</\1>")
_CHECKBOX = re.compile(r"\[([ xX])\] ")
_HTML = {"<code>": "`", "</code>": "`", "<br>": ", ", "<br/>": ", ", "<br />": ", ", "\\_": "_"}
_UNTICKED = "The project has not ticked it off."
_OWN_REPORT = ["Claim", "Status", "Overall", "Evidence"]


def read(material: Material) -> Iterator[Found]:
    for source in material.files(".md", ".markdown"):
        is_about_paper = material.is_named_in(source.text)
        if is_about_paper or material.keys.any_in(source.text):
            for pairs in _groups(source, material):
                yield from settle(pairs, material, is_about_paper)


def _groups(source: Source, material: Material) -> Iterator[list[Pair]]:
    """The pairs of each table, and then those of all the items and sections."""
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

    tokens = MarkdownIt("commonmark").enable("table").disable("inline").parse(source.text)
    items: list[Pair | None] = []
    heading = lead = ""
    for node in SyntaxTreeNode(tokens).walk():
        if node.type == "table":
            lines = [_line(row, source, material) for row in node.walk() if row.type == "tr"]
            # A report that `audit` wrote earlier states nothing.
            if lines[0].cells != _OWN_REPORT:
                yield list(table_pairs(lines, material, lead))
        elif node.type in ("heading", "paragraph"):
            lead = _text(node, material)
            heading = lead if node.type == "heading" else heading
            items.append(_pair(node, lead, heading, source, material))
    yield list(filter(None, items))


def _line(row: SyntaxTreeNode, source: Source, material: Material) -> Line:
    return Line([_text(cell, material) for cell in row.children], _place("table", row, source))


def _pair(
    node: SyntaxTreeNode, text: str, heading: str, source: Source, material: Material
) -> Pair | None:
    if "`" not in text:
        return None
    if box := _CHECKBOX.match(text):
        pair = _pair(node, text[box.end() :], heading, source, material)
        return pair._replace(reservation=_UNTICKED) if pair and box[1] == " " else pair
    item = node.parent if node.parent and node.parent.type == "list_item" else None
    place = _place("list", node, source)
    if item or node.type == "heading":
        outer = item and item.parent and item.parent.parent
        is_nested = outer and outer.type == "list_item" and outer.children[0].type == "paragraph"
        above = _text(outer.children[0], material) if outer and is_nested else ""
        # Under an item with names of its own stand their ingredients.
        inner = (
            None if item_pair(above, place, material) else inner_pair(above, text, place, material)
        )
        if pair := item_pair(text, place, material) or inner:
            return pair
    return inner_pair(heading, text, _place("section", node, source), material)


def _place(reader: str, node: SyntaxTreeNode, source: Source) -> Place:
    return Place(reader, source.file, node.map[0] + 1 if node.map else 1)


def _text(node: SyntaxTreeNode, material: Material) -> str:
    return _plain(node.children[0].content, material) if node.children else ""


def _plain(text: str, material: Material) -> str:
    """A link becomes its text, and then the Lean file that it points to."""

    def link(match: re.Match[str]) -> str:
        if ".lean" not in match[2]:
            return match[1]
        is_name = "`" not in match[1] and material.names.meanings(match[1])
        return f"`{match[1]}` `{match[2]}`" if is_name else f"{match[1]} `{match[2]}`"

    for markup, plain in _HTML.items():
        text = text.replace(markup, plain)
    return _LINK.sub(link, " ".join(_STRUCK.sub("", text).split()))
