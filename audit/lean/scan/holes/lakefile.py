"""The options in a lakefile that admit proofs, skip the kernel or hide holes."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from audit.lean.masking import mask
from audit.lean.scan.holes.findings import finding_of, scan
from audit.lean.scan.holes.hits import ADMITTING_OPTIONS, SKIP_KERNEL, Hit
from audit.support.findings import AuditError, Finding
from audit.support.source import Source, read_source

if TYPE_CHECKING:
    from audit.lean.workspace import LakeProject

_QUIET = "warn.sorry"
_RULES = {
    **dict.fromkeys(ADMITTING_OPTIONS, "sorry"),
    SKIP_KERNEL: "skipped-kernel",
    _QUIET: "silenced-sorry",
}
_BY_LAST_PART = {option.partition(".")[2]: option for option in _RULES}
# A name can be built from its parts, so the last one is enough.
_MENTION = re.compile(rf"(?:\b(?:debug|warn)\.)?\b({'|'.join(_BY_LAST_PART)})\b")
_IS_FALSE = re.compile(
    r"""[»"']?\s*+[,=]\s*+(?:value\s*+:?=\s*+)?(?:[\w.]*\.ofBool\s++|[("'])*+false"""
    r"""(?=[ \t]*+(?:[⟩)}\],"'#]|\n(?!\s*+\|)|\Z))"""
).match
_FIELD = re.compile(r"\b(?!name\b|value\b)(\w++)\s*+:=")


def scan_lakefile(source: Source) -> list[Finding]:
    """The options that a lakefile sets for whole libraries, and any hole in its own Lean."""
    is_lean = source.file.endswith(".lean")
    settings = _set_in_lean(source) if is_lean else _set_in_toml(source)
    findings = [_finding(option, offset, source) for option, offset in settings]
    if is_lean:
        findings += (f for f in scan(source) if not _MENTION.match(f.message, len("`")))
    # Many projects quiet the warning for the whole build. That singles out no hole to hide.
    return [f._replace(level="note") if f.rule == "silenced-sorry" else f for f in findings]


class BuildOptions:
    """The options that void proofs in the files of one project."""

    def __init__(self, project: "LakeProject") -> None:
        self._project = project
        self._placed = _in_any_library(project) - {_QUIET}
        self._computed: set[str] = set()
        if project.lakefile.suffix == ".lean" and not project.faults:
            mentioned = {option for option, _ in _set_in_lean(read_source(project.lakefile))}
            self._computed = mentioned - self._placed - {_QUIET}

    def of(self, file: str | Path) -> frozenset[str]:
        """An option that the lakefile computes is taken to hold for every file."""
        if not self._placed:
            return frozenset(self._computed)
        library = self._project.library_of(file)
        options = {**self._project.lean_options, **(library.lean_options if library else {})}
        return frozenset(_dangerous(options) - {_QUIET} | self._computed)


def _finding(option: str, offset: int, source: Source) -> Finding:
    finding = finding_of(Hit(_RULES[option], option, offset, None), source)
    return finding._replace(remedy="remove the option from the lakefile")


def _dangerous(options: Mapping[str, object]) -> set[str]:
    """`weak.` only excuses an option from being unknown. Lean parses a string as the value."""
    values = ((name.removeprefix("weak."), str(value).lower()) for name, value in options.items())
    return {name for name, value in values if name in _RULES and _is_harmful(name, value)}


def _is_harmful(option: str, value: str) -> bool:
    return (value == "false") == (option == _QUIET)


def _in_any_library(project: "LakeProject") -> set[str]:
    tables = (project.lean_options, *(library.lean_options for library in project.libraries))
    return set[str]().union(*map(_dangerous, tables))


def _mentions(text: str) -> Iterator[tuple[str, int]]:
    """A value that is not plainly `false` may be true."""
    for match in _MENTION.finditer(text):
        option = _BY_LAST_PART[match[1]]
        if _is_harmful(option, "false" if _IS_FALSE(text, match.end()) else "true"):
            yield option, match.start()


def _set_in_lean(source: Source) -> Iterator[tuple[str, int]]:
    code = mask(source.text).code
    for option, offset in _mentions(source.text):
        before, after = code[:offset].rstrip(), code[offset:].lstrip()
        is_comment = code[offset] == " " and not (before.endswith('"') and after.startswith('"'))
        if not is_comment and not _is_for_editor(before):
            yield option, offset


def _is_for_editor(before: str) -> bool:
    """Whether the code ends inside the array of a field that no build reads."""
    fields = list(_FIELD.finditer(before))
    if not fields or fields[-1][1] not in ("moreServerOptions", "moreGlobalServerArgs"):
        return False
    value = before[fields[-1].end() :]
    return value.count("[") > value.count("]")


def _set_in_toml(source: Source) -> Iterator[tuple[str, int]]:
    if not any(sign in source.text for sign in (*_BY_LAST_PART, "\\")):
        return
    from audit.lean.workspace import project_from_toml

    text = source.text
    found = [
        (option, offset)
        for option, offset in _mentions(text)
        if not text[text.rfind("\n", 0, offset) + 1 : offset].lstrip().startswith("#")
    ]
    try:
        options = _in_any_library(project_from_toml(Path(), Path(source.file), text))
    except AuditError:  # Another release of Lake may still take it.
        options = {option for option, _ in found}
    for option in sorted(options):
        yield option, next((offset for name, offset in found if name == option), 0)
