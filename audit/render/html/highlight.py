"""Lean source as HTML, with a class on each token that the style sheet colours."""

from markupsafe import Markup, escape
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Keyword, Number, Operator, String, is_token_subtype

_LONGEST_HIGHLIGHTED = 10_000
_CLASSES = {
    Comment: "comment",
    Keyword: "keyword",
    Number: "literal",
    Operator: "operator",
    String: "literal",
}
_LEXER = get_lexer_by_name("lean4")


def highlight_lean(text: str) -> Markup:
    if len(text) > _LONGEST_HIGHLIGHTED:
        return escape(text)
    pieces = []
    for _, token, piece in _LEXER.get_tokens_unprocessed(text):
        name = next(
            (name for family, name in _CLASSES.items() if is_token_subtype(token, family)), None
        )
        pieces.append(f'<span class="{name}">{escape(piece)}</span>' if name else escape(piece))
    return Markup("".join(pieces))
