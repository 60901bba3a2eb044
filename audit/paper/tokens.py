"""LaTeX as tokens, and the reading of arguments and environments from them."""

import re
from collections.abc import Iterable, Iterator, Sequence

PARAGRAPH = "\\par"
MAX_DEPTH = 50

_TOKEN = re.compile(
    r"""
      \\begin\{(?P<verbatim>verbatim|lstlisting|minted)\}.*?(?:\\end\{(?P=verbatim)\}|\Z)
    | \\verb\*?(?P<fence>[^a-zA-Z\s*]).*?(?:(?P=fence)|\Z)
    | \\url\{[^{}\\]*\}
    | \\[a-zA-Z]+ | \\. | \#[1-9] | %[^\n]* | \s+ | .
    """,
    re.VERBOSE | re.DOTALL,
)
_VERBATIM = re.compile(
    r"\\begin\{\w+\}(.*)\\end\{\w+\} | \\verb\*?[^a-zA-Z](.*). | \\url\{(.*)\}",
    re.VERBOSE | re.DOTALL,
)
_ROW_SPACING = re.compile(r"\[-?[\d.]+ ?(pt|mm|cm|em|ex)\]")


class TypesetError(Exception):
    """The LaTeX is malformed, too large, or beyond what we typeset: its source is shown."""


def tokenize(latex: str) -> list[str]:
    """As in TeX, comments and the space after a command's name are dropped."""
    tokens: list[str] = []
    previous = ""
    for match in _TOKEN.finditer(latex):
        token = match[0]
        if token.isspace():
            if token.count("\n") > 1:
                tokens.append(PARAGRAPH)
            elif not is_word(previous) and not previous.startswith("%"):
                tokens.append(" ")
        elif not token.startswith("%"):
            tokens.append("\\ " if token[1:].isspace() else token)
        previous = token
    return tokens


def verbatim_text(token: str) -> str | None:
    """What a `\\verb`, a `\\url` or a verbatim environment holds; each is a single token."""
    match = _VERBATIM.fullmatch(token)
    return match and match[match.lastindex or 0]


def is_word(token: str) -> bool:
    """Whether it is a command named by letters."""
    return token.startswith("\\") and token[1:].isalpha() and token.isascii()


def source(tokens: Sequence[str]) -> str:
    """LaTeX that reads back as these tokens."""
    following = [*tokens[1:], ""]
    return "".join(
        f"{token} " if after[:1].isalpha() and is_word(token) else token
        for token, after in zip(tokens, following, strict=False)
    )


class Reader:
    """Yields tokens, while the loop's body takes arguments off the front or puts tokens back."""

    def __init__(self, tokens: Sequence[str], depth: int = 0) -> None:
        if depth > MAX_DEPTH:
            raise TypesetError("the nesting is too deep")
        self.depth = depth
        self._stack = list(reversed(tokens))

    def __iter__(self) -> Iterator[str]:
        while self._stack:
            yield self._stack.pop()

    def inner(self, tokens: Sequence[str]) -> "Reader":
        """A reader for an argument or an environment's body."""
        return Reader(tokens, self.depth + 1)

    def push(self, tokens: Sequence[str]) -> None:
        self._stack.extend(reversed(tokens))

    def peek(self) -> str:
        """The next token that is not a space, or the empty string at the end."""
        return next((token for token in reversed(self._stack) if token != " "), "")

    def take(self, token: str) -> bool:
        """Drop the very next token if it is this one."""
        found = self._stack[-1:] == [token]
        if found:
            self._stack.pop()
        return found

    def argument(self) -> list[str]:
        token = next((token for token in self if token != " "), "}")
        if token == "}":
            raise TypesetError("an argument is missing")
        return self.until("}") if token == "{" else [token]

    def name(self) -> str:
        """An argument that is a label, a key or an environment's name."""
        return source(self.argument()).strip()

    def optional(self) -> list[str] | None:
        if self.peek() != "[":
            return None
        self.argument()
        return self.until("]")

    def skip_row_spacing(self) -> None:
        """Drop the `[2pt]` after a line break, and keep an interval that starts the next line."""
        ahead = "".join(token[:1] for token in reversed(self._stack[-16:]))
        if spacing := _ROW_SPACING.match(ahead):
            del self._stack[-spacing.end() :]

    def until(self, closer: str) -> list[str]:
        """The tokens before the next `closer` that is outside braces."""
        taken: list[str] = []
        depth = 0
        for token in self:
            if token == closer and depth == 0:
                return taken
            depth += (token == "{") - (token == "}")
            taken.append(token)
        raise TypesetError(f"{closer} is missing")

    def environment_body(self) -> list[str]:
        """The tokens before the `\\end` of the environment that has just begun."""
        taken: list[str] = []
        depth = 0
        for token in self:
            if token == "\\end" and depth == 0:
                self.argument()
                return taken
            depth += (token == "\\begin") - (token == "\\end")
            taken.append(token)
        raise TypesetError("\\end is missing")


def split(tokens: Iterable[str], separator: str) -> list[list[str]]:
    """Cut at each `separator` that is outside braces and environments."""
    parts: list[list[str]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token in ("{", "\\begin")) - (token in ("}", "\\end"))
        if token == separator and depth == 0:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts
