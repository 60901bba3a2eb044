"""One pass that blanks comments, the text of strings and Verso's prose, and keeps every offset.

What is left is live code, so a plain search of it cannot be fooled by any of them.
"""

import re
from typing import NamedTuple

from audit.lean.names import is_name_character
from audit.lean.verso import document_at

# `<-`, `//` and `\/` are tokens, so their last character opens no comment.
_COMMENT = r"-(?:(?<=/-)(?<![/\\]/-)|(?<!<-)-)"
_NEXT_COMMENT = re.compile(_COMMENT).search
_NEXT_IN_CODE = re.compile(f'{_COMMENT}|"|«').search
_NEXT_IN_VERSO = re.compile(f'{_COMMENT}|"|«|#doc').search
_NEXT_IN_BRACES = re.compile(f'{_COMMENT}|"|«|{{|}}').search
_PLAIN_TEXT = re.compile(r'(?:[^"\\]++|\\.)*+"', re.DOTALL).match
_INTERPOLATED_TEXT = re.compile(r'(?:[^"\\{]++|\\.)*+["{]', re.DOTALL).match
_INTERPOLATES = re.compile(
    r"(?<![\w.'])(?:[smf]!|println!|throwError|dbg_trace|reportIssue!|\w*trace\[[\w.]*\]"
    r"|(?:throwErrorAt|throwNamedError)\s+(?:[^\s\"(]+|\([^\"\n]*\)))\s*\Z"
).search
_ODD_STRING = re.compile(r'" *+(?:\S{0,8}?(?:--|/-|\\")\S{0,8}|#docs?) *+"').fullmatch
_LOOK_BACK = 120


class Masked(NamedTuple):
    code: str
    """The text with comments, and all between a string's quotes, replaced by spaces."""
    docs: list[tuple[int, int]]
    """Where each `/-- -/` comment starts and ends."""
    unclosed: int | None
    """Where a comment, string or `«` opens and never closes. All after it is blank."""
    odd_strings: list[int]
    """Where each one-word string that holds `--`, `/-`, a quote or `#doc` starts."""


def mask(text: str) -> Masked:
    return _Masker(text).run()


def comment_end(text: str, start: int) -> int:
    """The offset after the block comment that opens at `start`, or -1 if it never closes."""
    depth, position, close = 1, start + 3, 0  # The opener takes one more character.
    while depth:
        if close < position and (close := text.find("-/", position)) < 0:
            return -1
        nested = text.find("/-", position, close + 1)
        depth, position = (depth + 1, nested + 2) if nested >= 0 else (depth - 1, close + 2)
    return position


class _Masker:
    """Each step takes the offset of an opener and returns where code resumes, or -1."""

    def __init__(self, text: str, is_block: bool = False) -> None:
        self.text = text
        self.may_hold_prose = not is_block and "#doc" in text
        self.pieces: list[str] = []
        self.copied = 0
        self.docs: list[tuple[int, int]] = []
        self.odd_strings: list[int] = []
        # For each brace that is open inside an interpolation: its string's start, if it has one.
        self.braces: list[int | None] = []

    def run(self) -> Masked:
        text, braces = self.text, self.braces
        search = _NEXT_IN_CODE if '"' in text or "«" in text else _NEXT_COMMENT
        search = _NEXT_IN_VERSO if self.may_hold_prose else search
        position = 0
        while match := (_NEXT_IN_BRACES if braces else search)(text, position):
            start = match.start() - (match[0] == "-")
            step = self.comment if text[start] in "-/" else self.delimiter
            position = step(start)
            if position < 0:
                self.blank(max(start, self.copied), len(text))
                return self.result(braces[0] if braces else start)
        return self.result(braces[0] if braces else None)

    def result(self, unclosed: int | None) -> Masked:
        code = "".join([*self.pieces, self.text[self.copied :]])
        return Masked(code, self.docs, unclosed, self.odd_strings)

    def blank(self, start: int, end: int) -> None:
        self.pieces += (self.text[self.copied : start], " " * (end - start))
        self.copied = end

    def comment(self, start: int) -> int:
        text = self.text
        if start < self.copied:  # The `/` closed the comment before.
            if not text.startswith("--", start + 1):
                return start + 2
            start += 1
        if text[start] == "-":
            end = text.find("\n", start)
            end = len(text) if end < 0 else end
        elif (end := comment_end(text, start)) < 0:
            return -1
        elif text[start + 2] == "-":
            self.docs.append((start, end))
        self.blank(start, end)
        return end

    def delimiter(self, start: int) -> int:
        character = self.text[start]
        if character == "#":
            return self.prose(start)
        if self.is_character_literal(start):
            self.blank(start, start + 1)
            return start + 2
        if character == '"':
            return self.string(start)
        if character == "«":
            return self.escaped_name(start)
        if character == "{":
            self.braces.append(None)
        elif (opened := self.braces[-1]) is not None:
            return self.interpolated(opened, start)
        else:
            self.braces.pop()
        return start + 1

    def prose(self, start: int) -> int:
        """Blank a Verso document, but for its Lean. Verso parses each block by itself."""
        line = self.text[max(start - _LOOK_BACK, 0) : start].rpartition("\n")[2]
        if line.strip() or not (document := document_at(self.text, start)):
            return start + 1
        for first, last in document.blocks:
            block = _Masker(self.text[first:last], is_block=True).run()
            self.blank(max(start, self.copied), first)
            if block.unclosed is not None:
                return -1
            self.pieces.append(block.code)
            self.copied = last
            self.docs += ((first + a, first + b) for a, b in block.docs)
            self.odd_strings += (first + offset for offset in block.odd_strings)
        self.blank(max(start, self.copied), document.end)
        return document.end

    def is_character_literal(self, position: int) -> bool:
        text = self.text
        if not text.startswith("'", position + 1):
            return False
        quote = position - 2 if text.endswith("'\\", 0, position) else position - 1
        if text[quote - 2 : quote - 1] == "'" and text[quote - 1] not in " ,":
            return False  # In `':'}'`, that quote closes a character.
        return quote >= self.copied and text[quote] == "'" and self.starts_token(quote)

    def starts_token(self, position: int) -> bool:
        before = position - 1
        while before >= self.copied and self.text[before] in "0123456789!?":
            before -= 1
        return before < self.copied or not is_name_character(self.text, before)

    def string(self, start: int) -> int:
        text = self.text
        prefix = start
        while prefix > self.copied and text[prefix - 1] == "#":
            prefix -= 1
        if text.endswith("r", 0, prefix) and self.starts_token(prefix - 1):
            closer = '"' + "#" * (start - prefix)
            if (close := text.find(closer, start + 1)) < 0:
                return -1
            self.blank(prefix - 1, start)
            self.blank(start + 1, close + len(closer) - 1)
            self.pieces.append('"')
            self.copied += 1
            return self.copied
        if not (plain := _PLAIN_TEXT(text, start + 1)):
            return self.open_interpolation(start) if self.interpolates(start) else -1
        if "{" in plain[0] and self.interpolates(start):
            return self.open_interpolation(start)
        if _ODD_STRING(text, start, plain.end()):
            self.odd_strings.append(start)
        self.blank(start + 1, plain.end() - 1)
        return plain.end()

    def interpolates(self, start: int) -> bool:
        """Judged on the code before the string, so a comment that ends in `s!` does not count."""
        recent = self.text[max(self.copied, start - _LOOK_BACK) : start]
        if not recent.strip():
            recent = "".join(piece[-_LOOK_BACK:].rstrip() for piece in self.pieces[-8:])
        return bool(_INTERPOLATES(recent))

    def open_interpolation(self, start: int) -> int:
        self.braces.append(start)
        return self.interpolated(start, start)

    def interpolated(self, opened: int, start: int) -> int:
        """Blank one stretch of text: from a `"` or `}` to the next `{` or the closing `"`."""
        if not (stretch := _INTERPOLATED_TEXT(self.text, start + 1)):
            return -1
        end = stretch.end()
        # Each stretch reads as a string of its own, and the code between them as an argument.
        closer = '"(' if self.text[end - 1] == "{" else '"'
        opener = '"' if start == opened else ')"'
        room = end - start - len(opener) - len(closer)
        if room < 0:
            opener, closer = opener[:-1], closer[1:]
            room = end - start - len(opener) - len(closer)
        self.pieces += (self.text[self.copied : start], opener, " " * room, closer)
        self.copied = end
        if self.text[end - 1] == '"':
            self.braces.pop()
        return end

    def escaped_name(self, start: int) -> int:
        """Keep `«a b»` as the one word `«a_b»`."""
        if (close := self.text.find("»", start)) < 0:
            return -1
        inner = re.sub(r"[^\w'!?]", "_", self.text[start + 1 : close])
        self.pieces += (self.text[self.copied : start + 1], inner)
        self.copied = close
        return close + 1
