"""TeX's conditionals. A branch is skipped only when it is certainly not typeset."""

import re

from audit.paper.syntax import Cursor

# Commands such as `\iff` and `\ifthenelse` have no `\fi`, so a name's prefix is not enough.
_UNDECIDED = """if ifcat ifnum ifdim ifodd ifvmode ifhmode ifmmode ifinner ifvoid ifhbox ifvbox ifx
    ifeof ifcase ifdefined ifcsname iffontchar ifpdf ifpdftex ifxetex ifluatex ifPDFTeX ifXeTeX
    ifLuaTeX ifplastex"""
_COMMAND = re.compile(r"\\([A-Za-z@]+)|\\.|%[^\n]*")
_SWITCH = re.compile(r"\\([A-Za-z@]+)(?:true|false)(?![A-Za-z@])")
_ZERO = re.compile(r"0(?=\s)(?!\s*0)")


class Conditionals:
    def __init__(self) -> None:
        self.values: dict[str, bool | None] = dict.fromkeys(_UNDECIDED.split())
        self.values |= {"iftrue": True, "iffalse": False}
        self._open: list[bool | None] = []
        self._undecided = 0
        self._untracked: set[str] = set(self.values)

    @property
    def certain(self) -> bool:
        """Whether the text at hand is certainly typeset."""
        return not self._undecided

    def is_test(self, name: str) -> bool:
        return name in self.values or name.startswith("if@")

    def set(self, name: str, value: bool | None) -> None:
        self.values[name] = value if self.certain and name not in self._untracked else None

    def switch(self, command: str) -> None:
        """Follows `\\drafttrue` and `\\draftfalse`."""
        value = command.endswith("true")
        name = "if" + command.removesuffix("true" if value else "false")
        if name in self.values and name not in ("iftrue", "iffalse"):
            self.set(name, value)

    def untrack_switches(self, body: str) -> None:
        """A switch that a macro throws can change at any time."""
        for stem in _SWITCH.findall(body):
            name = f"if{stem}"
            if name in self.values and name not in self._untracked:
                self._untracked.add(name)
                self.values[name] = None

    def enter(self, name: str, cursor: Cursor) -> bool:
        """Opens a conditional. False if its skipped branch never ends."""
        value = False if name == "if" and cursor.match(_ZERO) else self.values.get(name)
        if value is False:
            ending = self._skip(cursor, ("else", "fi"))
            if ending != "else":
                return ending is not None
        self._open.append(value)
        self._undecided += value is None
        return True

    def otherwise(self, cursor: Cursor) -> bool:
        if not self._open or not self._open[-1]:
            return True
        self.leave()
        return self._skip(cursor, ("fi",)) is not None

    def leave(self) -> None:
        if self._open:
            self._undecided -= self._open.pop() is None

    def _skip(self, cursor: Cursor, endings: tuple[str, ...]) -> str | None:
        depth = 0
        for match in _COMMAND.finditer(cursor.text, cursor.position):
            name = match[1] or ""
            if depth == 0 and name in endings:
                cursor.position = match.end()
                return name
            depth += self.is_test(name) - (name == "fi")
        cursor.position = len(cursor.text)
        return None
