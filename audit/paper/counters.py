"""LaTeX's counters, so that a statement gets the number that the PDF shows."""

import re

from audit.paper.expansion.vocabulary import HEADINGS
from audit.paper.syntax import Cursor

_CLASSES_WITH_CHAPTERS = ("report", "book", "amsbook", "memoir", "scrbook", "scrreprt", "svmono")
_FORMAT = re.compile(
    r"\\(?:the([A-Za-z]+)|the\{([^{}]*)\}|(arabic|[aA]lph|[rR]oman)\s*\{([^{}]*)\})\s*"
    r"|\\[A-Za-z@]+\s*|[{}$]"
)
_GROUP_MARK = re.compile(r"\\(?:begin|end)(?:group)?\b|\\[\\{}]|[{}]")
_OPENERS = ("{", "\\begin", "\\begingroup")
_CLOSERS = ("}", "\\end", "\\endgroup")
_INTEGER = re.compile(r"[-+]?[0-9]{1,9}")
_VALUE = re.compile(r"\\value\s*\{([^{}]*)\}")
_NUMERALS = dict(
    zip(
        (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1),
        ("M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"),
        strict=True,
    )
)
# Bounds the work on formats and resets that refer to each other.
_MOST_PARTS = 16
_LONGEST_FORMAT = 200


class Counters:
    def __init__(self) -> None:
        self.formats: dict[str, str] = {}
        self._values: dict[str, int] = {"secnumdepth": 3}
        self._changed: dict[str, int] = {}
        self._stepped: dict[str, int] = {}
        self._parents: dict[str, list[str]] = {}
        self._aliases: dict[str, str] = {}
        self._clock = 0
        self._depth = self._measured = 0
        self._shadowed: list[tuple[int, str, str]] = []
        self._outer_equations: list[tuple[int, str]] = []
        self._has_chapters = False
        self._in_main_matter = True
        self.nest("subsection", "section")
        self.nest("subsubsection", "subsection")

    def use_class(self, name: str) -> None:
        self._has_chapters = name in _CLASSES_WITH_CHAPTERS
        if self._has_chapters or name == "llncs":
            self._values["secnumdepth"] = 2
        if self._has_chapters:
            for counter in ("section", "equation", "figure", "table"):
                self.nest(counter, "chapter", printed=name != "amsbook")

    def nest(self, counter: str, parent: str, printed: bool = True) -> None:
        """Restarts `counter` at each step of `parent`, and prints it after that number."""
        counter = self._real(counter)
        self._set(counter, self._value(counter))
        self._parents[counter] = [*self._parents.get(counter, [])[-3:], self._real(parent)]
        if printed:
            self.formats[counter] = f"\\the{{{parent}}}.\\arabic{{{counter}}}"

    def alias(self, name: str, counter: str) -> None:
        self._aliases[name] = self._real(counter)

    def step(self, counter: str) -> str:
        real = self._real(counter)
        self._set(real, self._value(real) + 1)
        self._stepped[real] = self._clock
        return self.printed(counter)

    def heading(self, name: str) -> str | None:
        too_deep = HEADINGS.index(name) > self._values["secnumdepth"]
        if too_deep or (name == "chapter" and not self._in_main_matter):
            return None
        return self.step(name)

    def begin_subequations(self) -> str:
        number = self.step("equation")
        self._outer_equations.append((self._value("equation"), self.formats.get("equation", "")))
        self._set("equation", 0)
        self.formats["equation"] = f"{number}\\alph{{equation}}"
        return number

    def end_subequations(self) -> None:
        value, self.formats["equation"] = self._outer_equations.pop()
        self._set("equation", value)

    def leave_groups(self, text: str, offset: int) -> None:
        """Undoes the formats that were set in groups which have ended before `offset`."""
        if self._shadowed:
            for mark in _GROUP_MARK.findall(text, self._measured, offset):
                self._depth += (mark in _OPENERS) - (mark in _CLOSERS)
                while self._shadowed and self._shadowed[-1][0] > self._depth:
                    _, counter, self.formats[counter] = self._shadowed.pop()
        self._measured = offset

    def printed(self, counter: str) -> str:
        parts = iter(range(_MOST_PARTS))

        def show(name: str) -> str:
            if next(parts, None) is None:
                return ""
            form = self.formats.get(name) or self.formats.get(self._real(name))
            return _FORMAT.sub(part, (form or f"\\arabic{{{name}}}")[:_LONGEST_FORMAT])

        def part(match: re.Match[str]) -> str:
            if name := match[1] or match[2]:
                return show(name)
            return _styled(self._value(self._real(match[4])), match[3]) if match[3] else ""

        return show(counter).strip()

    def obey(self, command: str, cursor: Cursor) -> None:
        """Carries out one of the `COUNTER_COMMANDS`."""
        if command == "appendix":
            top, second = HEADINGS[:2] if self._has_chapters else HEADINGS[1:3]
            self._set(top, 0)
            self._set(second, 0)
            self.formats[top] = f"\\Alph{{{top}}}"
        elif command.endswith("matter"):
            self._in_main_matter = command == "mainmatter"
        else:
            starred = cursor.take("*")
            cursor.optional()
            self._change(command, cursor.argument().strip(), starred, cursor)

    def _change(self, command: str, counter: str, starred: bool, cursor: Cursor) -> None:
        if command.endswith("stepcounter"):
            self.step(counter)
        elif command == "newcounter":
            if parent := cursor.optional():
                self.nest(counter, parent, printed=False)
        elif command == "counterformat":
            self._shadowed.append((self._depth, counter, self.formats.get(counter, "")))
            self.formats[counter] = cursor.argument()
        elif command == "newaliascnt":
            self.alias(counter, cursor.argument())
        elif command == "counterwithout":
            self._set(counter, self._value(counter))
            self._parents.pop(counter, None)
            if not starred:
                self.formats.pop(counter, None)
        elif command in ("setcounter", "addtocounter"):
            amount, counter = self._amount(cursor.argument().strip()), self._real(counter)
            if amount is not None:
                self._set(counter, amount + self._value(counter) * (command == "addtocounter"))
        else:
            self.nest(counter, cursor.argument(), printed=not starred and command[0] != "@")

    def _amount(self, text: str) -> int | None:
        if other := _VALUE.fullmatch(text):
            return self._value(self._real(other[1]))
        return int(text) if _INTEGER.fullmatch(text) else None

    def _real(self, counter: str) -> str:
        return self._aliases.get(counter, counter)

    def _set(self, counter: str, value: int) -> None:
        self._clock += 1
        self._values[counter] = value % 2**31 if abs(value) >= 2**31 else value
        self._changed[counter] = self._clock

    def _value(self, counter: str) -> int:
        """Zero if an ancestor has stepped since. Resetting on demand keeps a step's cost fixed."""
        ancestors = list(self._parents.get(counter, ()))
        for ancestor in ancestors:
            if self._stepped.get(ancestor, 0) > self._changed.get(counter, 0):
                return 0
            if len(ancestors) < _MOST_PARTS:
                ancestors += self._parents.get(ancestor, ())
        return self._values.get(counter, 0)


def _styled(value: int, style: str) -> str:
    if style == "arabic":
        return str(value)
    if style.lower() == "alph":
        text = chr(ord("A") + value - 1) if 1 <= value <= 26 else ""
    else:
        text, rest = "", min(max(value, 0), 10_000)
        for worth, numeral in _NUMERALS.items():
            count, rest = divmod(rest, worth)
            text += numeral * count
    return text if style[0].isupper() else text.lower()
