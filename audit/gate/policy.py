"""The `gate:` key of audit.yaml: what is gated, what is allowed, and why."""

from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from types import MappingProxyType
from typing import Literal, NamedTuple

from audit.gate.rules import RULES
from audit.manifest.file import (
    MANIFEST_NAME,
    allowed_axioms,
    manifest_sections,
    read_project_document,
)
from audit.manifest.names import refuse_misnamed
from audit.support.document import Node
from audit.support.findings import Finding, Level

Setting = Level | Literal["off"]
_SETTINGS: tuple[Setting, ...] = ("error", "warning", "note", "off")


class Excuse(NamedTuple):
    """One entry under `exceptions`."""

    rule: str
    path: str | None
    declaration: str | None
    reason: str
    line: int

    def covers(self, finding: Finding) -> bool:
        return (
            finding.rule == self.rule
            and (self.path is None or matches(self.path, finding.file or ""))
            and (self.declaration is None or _names(self.declaration, finding.declaration))
        )


class Policy(NamedTuple):
    paths: tuple[str, ...] = ()
    """Patterns for the files to gate. None at all means every file."""
    exclude: tuple[str, ...] = ()
    allowed_axioms: tuple[str, ...] = ()
    levels: Mapping[str, Setting] = MappingProxyType({})
    exceptions: tuple[Excuse, ...] = ()

    def excludes(self, file: str) -> bool:
        return any(matches(pattern, file) for pattern in self.exclude)

    def gates(self, file: str) -> bool:
        listed = not self.paths or any(matches(pattern, file) for pattern in self.paths)
        return listed and not self.excludes(file)

    def excuses(self, finding: Finding) -> bool:
        return any(excuse.covers(finding) for excuse in self.exceptions)

    def graded(self, findings: Iterable[Finding]) -> list[Finding]:
        """The findings at this policy's levels, without those whose rule is off."""
        levels = ((finding, self.levels.get(finding.rule, finding.level)) for finding in findings)
        return [
            finding if is_deliberate(finding) else finding._replace(level=level)
            for finding, level in levels
            if level != "off"
        ]


def is_deliberate(finding: Finding) -> bool:
    """Before the policy grades it, a hole is a note only in a challenge."""
    return finding.level == "note" and finding.rule in ("sorry", "kernel-axiom")


def load_policy(root: Path) -> Policy:
    """The policy of the project in `root`, or the default one."""
    refuse_misnamed(root)
    return read_policy(read_project_document(root))


def read_policy(document: Node | None) -> Policy:
    """The policy in a whole manifest."""
    section = manifest_sections(document).get("gate") if document else None
    if section is None:
        return Policy()
    entries = section.mapping(Policy._fields)

    def items(key: str) -> list[Node]:
        return entries[key].items() if key in entries else []

    return Policy(
        paths=tuple(map(_pattern, items("paths"))),
        exclude=tuple(map(_pattern, items("exclude"))),
        allowed_axioms=allowed_axioms(document),
        levels=_levels(entries["levels"]) if "levels" in entries else {},
        exceptions=tuple(map(_excuse, items("exceptions"))),
    )


def matches(pattern: str, file: str) -> bool:
    """Whether the pattern names the file or a folder above it. `**` is any run of folders."""
    parts = file.split("/")
    depths: Sequence[int] = [0]
    for step in filter(None, pattern.split("/")):
        if step == "**":
            depths = range(depths[0], len(parts) + 1)
        else:
            depths = [d + 1 for d in depths if d < len(parts) and _fits(parts[d], step)]
        if not depths:
            return False
    return True


def _fits(text: str, pattern: str) -> bool:
    """Only `*` is special: `?` and brackets occur in Lean names and in file names."""
    return fnmatchcase(text, pattern.replace("[", "[[]").replace("?", "[?]"))


def _names(pattern: str, declaration: str | None) -> bool:
    unquoted = str.maketrans("", "", "«»")
    return bool(declaration and _fits(declaration.translate(unquoted), pattern.translate(unquoted)))


def _pattern(node: Node) -> str:
    path = PurePosixPath(node.text().replace("\\", "/"))
    if path.is_absolute() or ".." in path.parts:
        raise node.error(
            f"`{node.text()}` leaves the project",
            f"give a path below the folder of {MANIFEST_NAME}",
        )
    return "/".join(path.parts)


def _levels(node: Node) -> dict[str, Setting]:
    return {rule: level.choice(_SETTINGS) for rule, level in node.mapping(list(RULES)).items()}


def _excuse(node: Node) -> Excuse:
    entries = node.mapping(("rule", "path", "declaration", "reason"))
    if "rule" not in entries:
        raise node.error("this exception names no rule", "add a line such as `rule: sorry`")
    if "reason" not in entries:
        raise node.error("this exception gives no reason", "add `reason:` and say why it is safe")
    if "path" not in entries and "declaration" not in entries:
        raise node.error(
            "this exception does not say where it applies",
            "add `declaration:` or `path:`, or set the rule's level under `levels`",
        )
    return Excuse(
        rule=entries["rule"].choice(list(RULES)),
        path=_pattern(entries["path"]) if "path" in entries else None,
        declaration=entries["declaration"].text() if "declaration" in entries else None,
        reason=entries["reason"].text(),
        line=node.line,
    )
