"""Reads `lakefile.lean` as far as its values are written out. What it computes is left out."""

import re
from collections.abc import Iterator
from typing import Any

from audit.lean.masking import mask
from audit.lean.names import IDENTIFIER, canonical

_COMMAND = re.compile(
    r"(?:^[ \t]*+|(?<=\])[ \t]*+|\b(?:then|else|do)[ \t]++)"
    r"(package|lean_lib|lean_exe|require|def|abbrev|script|target|extern_lib|input_file|input_dir"
    r"|post_update|(?:module|library|package)_facet|meta|open|section|namespace|end)\b(?![.'])"
    r"|(@\[)",
    re.MULTILINE,
)
_STRING = r'"[^"]*+"'
_NAME = rf"{IDENTIFIER}|{_STRING}"
_OWN_NAME = re.compile(rf"[ \t]*+\n?[ \t]*+(?!where\b)({_NAME})")
_FIELD = re.compile(r"(?<![\w.])(\w++)\s*+:=")
_GLOB = re.compile(rf"(?:\b(submodules|andSubmodules)\s*+)?`({IDENTIFIER})(\.[*+])?")
_OPTION = re.compile(
    rf"`({IDENTIFIER})\s*+,\s*+(?:value\s*+:=\s*+)?(?:[\w.]*\.of\w++\s++)?"
    rf"(true|false|\d{{1,20}}|{_STRING})"
)
_REQUIRE = re.compile(rf"\s*+(?:{_STRING}\s*+/\s*+)?({_NAME})")
_FROM = re.compile(r"\bfrom\s++(git\b)?")
_PATH = re.compile(rf"(?:[\s/(⟨]|__dir__|[\w.]*FilePath\.mk|{_STRING})++")
_PATH_FIELDS = ("srcDir", "buildDir", "packagesDir")
_GLOB_MARKS = {"submodules": ".+", "andSubmodules": ".*", None: ""}

_Span = tuple[int, int]


def read_dsl(text: str) -> dict[str, Any]:
    """The configuration in the shape of `lakefile.toml`."""
    return _Lakefile(text).read()


class _Lakefile:
    """Patterns are matched in the masked code, and their words are taken from the text."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.code = mask(text).code
        self.constants: dict[str, _Span] = {}

    def read(self) -> dict[str, Any]:
        package: dict[str, Any] = {
            key: [] for key in ("lean_lib", "lean_exe", "require", "defaultTargets")
        }
        is_default = False
        for keyword, start, end in self.commands():
            name = _OWN_NAME.match(self.code, start, end)
            if keyword == "require":
                package["require"] += self.requirement(start, end)
            elif keyword == "package":
                package |= self.fields(start, end) | ({"name": self.word(name, 1)} if name else {})
            elif name and keyword in ("lean_lib", "lean_exe"):
                package[keyword].append({"name": self.word(name, 1), **self.fields(start, end)})
            elif name and keyword in ("def", "abbrev"):
                self.constants[name[1]] = (self.code.find(":=", start, end) + 2 or end, end)
            if name and is_default and keyword != "@[":
                package["defaultTargets"].append(self.word(name, 1))
            is_default = keyword == "@[" and "default_target" in self.code[start:end]
        return package

    def commands(self) -> Iterator[tuple[str, int, int]]:
        found = list(_COMMAND.finditer(self.code))
        ends = [*(match.start() for match in found[1:]), len(self.code)]
        return ((m[1] or m[2], m.end(), end) for m, end in zip(found, ends, strict=False))

    def word(self, match: re.Match[str], group: int = 0) -> str:
        text = self.text[match.start(group) : match.end(group)]
        return text[1:-1] if text.startswith('"') else canonical(text)

    def fields(self, start: int, end: int) -> dict[str, Any]:
        found = [m for m in _FIELD.finditer(self.code, start, end) if m[1] not in ("name", "value")]
        ends = [*(match.start() for match in found[1:]), end]
        values = {m[1]: self.value(m[1], m.end(), e) for m, e in zip(found, ends, strict=False)}
        return {key: value for key, value in values.items() if value is not None}

    def value(self, key: str, start: int, end: int) -> object:
        if key in _PATH_FIELDS:
            return self.path(start, end)
        if key == "leanOptions":
            return {self.word(m, 1): self.literal(m) for m in self.matches(_OPTION, start, end)}
        if key in ("moreLeanArgs", "weakLeanArgs"):
            return [
                word
                for m in self.matches(re.compile(_STRING), start, end)
                if (word := self.word(m))
            ]
        if key not in ("root", "roots", "globs"):
            return None
        names = [
            self.word(m, 2) + (m[3] or _GLOB_MARKS[m[1]]) for m in self.matches(_GLOB, start, end)
        ]
        if not names:
            return [] if key != "root" and self.code[start:end].split()[:1] == ["#[]"] else None
        return names[0] if key == "root" else names

    def literal(self, option: re.Match[str]) -> bool | int | str:
        if option[2].startswith('"'):
            return self.word(option, 2)
        return int(option[2]) if option[2].isdigit() else option[2] == "true"

    def matches(self, pattern: re.Pattern[str], start: int, end: int) -> Iterator[re.Match[str]]:
        """In this stretch, and in the constants that it uses."""
        spans, seen = [(start, end)], set()
        for span in spans:
            yield from pattern.finditer(self.code, *span)
            for name in re.findall(rf"(?<![`\w.]){IDENTIFIER}", self.code[slice(*span)]):
                head = name.partition(".")[0]
                if head in self.constants and head not in seen:
                    seen.add(head)
                    spans.append(self.constants[head])

    def path(self, start: int, end: int) -> str | None:
        """Strings joined by `/`, written here or in a constant."""
        first = "".join(self.code[start:end].replace(",", " ").split()[:1])
        start, end = self.constants.get(first, (start, end))
        if not (written := _PATH.match(self.code, start, end)):
            return None
        parts = re.compile(_STRING).finditer(self.code, *written.span())
        return "/".join(self.word(part) for part in parts) or None

    def requirement(self, start: int, end: int) -> list[dict[str, Any]]:
        if not (name := _REQUIRE.match(self.code, start, end)):
            return []
        entry: dict[str, Any] = {"name": self.word(name, 1)}
        if origin := _FROM.search(self.code, name.end(), end):
            if not origin[1]:
                entry["path"] = self.path(origin.end(), end)
            elif (slash := self.code.find("/", origin.end(), end)) >= 0:
                entry["subDir"] = self.path(slash, end)
        return [entry]
