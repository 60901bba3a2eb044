"""Reading the arguments of a LaTeX command."""

import re

CONTROL = r"\\(?:[A-Za-z@]+|.)"

# An empty line ends a paragraph, and with it the search for an argument.
_BLANK = re.compile(r"[ \t]*+\n?+(?:[ \t]*+%[^\n]*+\n?)*+[ \t]*+")
_BRACKETS = re.compile(r"\\.|%[^\n]*|[{}\]]", re.DOTALL)
_TOKEN = re.compile(CONTROL + r"|[^\s{}%]", re.DOTALL)
_COMMENT = re.compile(r"(\\.)|%[^\n]*\n?[ \t]*", re.DOTALL)
_LIST_MARKS = re.compile(r"\\.|[{},]", re.DOTALL)


class UnclosedError(Exception):
    """An argument runs to the end of the text."""


class Cursor:
    """A position in LaTeX text. Each method takes what it reads, and nothing if that is absent."""

    __slots__ = ("position", "reach", "text")

    def __init__(self, text: str, position: int = 0, reach: int | None = None) -> None:
        """`reach` bounds the length of one argument."""
        self.text = text
        self.reach = reach or len(text)
        self.position = position

    def _next(self) -> int:
        blank = _BLANK.match(self.text, self.position)
        return blank.end() if blank else self.position

    def sees(self, mark: str) -> bool:
        return self.text.startswith(mark, self._next())

    def take(self, mark: str) -> bool:
        found = self.sees(mark)
        if found:
            self.position = self._next() + len(mark)
        return found

    def match(self, pattern: re.Pattern[str]) -> str | None:
        found = pattern.match(self.text, self._next())
        if found is None:
            return None
        self.position = found.end()
        return found[0]

    def optional(self) -> str | None:
        return self._enclosed("]") if self.take("[") else None

    def group(self) -> str | None:
        return self._enclosed("}") if self.take("{") else None

    def argument(self) -> str:
        """A group, or else one token, as TeX would take it."""
        group = self.group()
        return (self.match(_TOKEN) or "") if group is None else group

    def _enclosed(self, closer: str) -> str:
        depth = 0
        for mark in _BRACKETS.finditer(self.text, self.position, self.position + self.reach):
            if depth == 0 and mark[0] == closer:
                content = self.text[self.position : mark.start()]
                self.position = mark.end()
                return _COMMENT.sub(r"\1", content) if "%" in content else content
            depth += (mark[0] == "{") - (mark[0] == "}")
            if depth < 0:
                break
        raise UnclosedError


def split_list(text: str) -> list[str]:
    """The items of a comma list, with their white space evened out."""
    return [" ".join(words) for item in text.split(",") if (words := item.split())]


def key_values(text: str | None) -> dict[str, str]:
    """Options such as `name={A, B}, numbered=no`. A key without a value maps to ``."""
    options = {}
    text = f"{text or ''},"
    depth = start = 0
    for mark in _LIST_MARKS.finditer(text):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if mark[0] == "," and depth == 0:
            key, _, value = text[start : mark.start()].partition("=")
            value = value.strip()
            braced = value.startswith("{") and value.endswith("}")
            options[key.strip()] = value[1:-1].strip() if braced else value
            start = mark.end()
    return options
