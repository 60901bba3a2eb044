"""`audit.yaml`: which evidence belongs to which claim. It holds no status."""

import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, get_args

from audit.claims.model import Covers
from audit.manifest.file import manifest_sections, read_project_document
from audit.support.document import Node
from audit.support.source import is_inside

LinkKind = Literal["lean", "scan", "check", "python", "pytest", "command", "cite"]
LeanSource = Literal["project", "paper", "generated"]
Proof = Literal["written", "implicit"]
ReaderName = Literal[
    "formalization", "map", "macro", "title", "href", "table", "markdown", "listing", "docstring"
]

_LINK_KINDS: tuple[LinkKind, ...] = get_args(LinkKind)
_ENTRY_KEYS = ("summary", "kind", "proof", "loose", "at", "uses", "links", "objection")
_KINDS_TAKING = {"source": ("lean",), "timeout": ("python", "pytest", "command")}


@dataclass(frozen=True)
class Link:
    """Evidence for a claim, all of whose `refs` are needed, and where the link was written."""

    kind: LinkKind
    refs: tuple[str, ...]
    file: str
    line: int
    covers: Covers = "full"
    note: str = ""
    source: LeanSource = "project"
    timeout: int | None = None
    is_tag: bool = False
    """It is a `\\lean` or `\\cite` of the statement, or LeanArchitect's attribute."""
    reader: str = "manifest"
    """What stands at `file` and `line`, in a word or two: `table`, `docstring`, a macro's name."""


@dataclass(frozen=True)
class Objection:
    """A doubt about a claim or its written proof. It is a warning, and never raises a status."""

    note: str
    check: Link | None
    """A check that shows it. It is no evidence for the claim."""
    file: str
    line: int


@dataclass(frozen=True)
class Entry:
    """What the manifest says of one claim."""

    label: str
    line: int
    summary: str | None
    kind: str | None
    proof: Proof | None
    loose: bool
    at: str | None
    """A label of the paper near which a loose claim stands."""
    uses: tuple[str, ...]
    links: tuple[Link, ...]
    objection: Objection | None = None
    decides_lean: bool = False
    """It has a `lean` link, or `links: []`, and so no reader adds one."""


@dataclass(frozen=True)
class Readers:
    """How the links that the project states elsewhere are read."""

    disabled: frozenset[str] = frozenset()
    macros: frozenset[str] = frozenset()
    """Those whose every call in a claim is a link, without the backslash."""


@dataclass(frozen=True)
class Manifest:
    title: str | None = None
    paper: Path | None = None
    lean: tuple[Path, ...] | None = None
    plugin_names: tuple[str, ...] = ()
    main: Mapping[str, int] = field(default_factory=dict)
    """The main theorems' labels, each with its line."""
    entries: tuple[Entry, ...] = ()
    numbers: Mapping[str, str] = field(default_factory=dict)
    """Numbers that nothing computes, each with the reason."""
    document: Node | None = None
    readers: Readers = Readers()


def find_manifest(root: Path) -> Manifest | None:
    document = read_project_document(root)
    return None if document is None else read_manifest(document, root)


def read_manifest(document: Node, root: Path) -> Manifest:
    sections = _Fields(document, manifest_sections(document))
    claims = sections["claims"]
    lean = tuple(_project_path(item, root) for item in sections["lean"].items())
    return Manifest(
        title=sections.text("title"),
        paper=_project_path(sections["paper"], root) if "paper" in sections else None,
        lean=lean if "lean" in sections else None,
        plugin_names=tuple(_installed_plugin(item) for item in sections["plugins"].items()),
        main={item.text(): item.line for item in sections["main"].items()},
        entries=tuple(
            _read_entry(label, claims.keys[label].line, node)
            for label, node in claims.mapping().items()
        ),
        numbers={number: why.text() for number, why in sections["numbers"].mapping().items()},
        document=document,
        readers=_read_readers(sections["readers"]),
    )


class _Fields(dict[str, Node]):
    """A mapping's entries, in which an absent key reads as an empty value."""

    def __init__(self, node: Node, entries: Mapping[str, Node]) -> None:
        super().__init__(entries)
        self.node = node

    def __missing__(self, key: str) -> Node:
        return Node(self.node.file, self.node.line, self.node.column)

    def text(self, key: str) -> str | None:
        return " ".join(self[key].text().split()) if key in self else None


def _project_path(node: Node, root: Path) -> Path:
    path = root / node.text()
    if not is_inside(path, root):
        raise node.error(
            f"`{node.text()}` is outside the project",
            "move it inside; a paper elsewhere can be given with --paper",
        )
    if not path.exists():
        raise node.error(f"`{node.text()}` does not exist", "give a path from this file's folder")
    return path


def _installed_plugin(node: Node) -> str:
    from audit.plugin import plugin_names

    if node.text() not in (installed := plugin_names()):
        raise node.error(
            f"no plug-in named `{node.text()}` is installed",
            f"install it, or use one of: {', '.join(installed)}",
        )
    return node.text()


def _read_readers(node: Node) -> Readers:
    fields = _Fields(node, node.mapping(("disable", "macros")))
    everyone: tuple[str, ...] = get_args(ReaderName)
    disabled = {item.choice((*everyone, "all")) for item in fields["disable"].items()}
    for item in fields["macros"].items():
        if not re.fullmatch(r"\\?[A-Za-z@]+", item.text()):
            raise item.error(f"`{item.text()}` is no macro's name", "write it without arguments")
    macros = frozenset(name.removeprefix("\\") for name in fields["macros"].texts())
    return Readers(frozenset(everyone if "all" in disabled else disabled), macros)


def _read_entry(label: str, line: int, node: Node) -> Entry:
    if "status" in node.mapping():
        raise node.keys["status"].error(
            "a status is computed in each run, never declared", "list the evidence under `links`"
        )
    fields = _Fields(node, node.mapping(_ENTRY_KEYS))
    loose = "loose" in fields and fields["loose"].choice(("true", "false")) == "true"
    if loose and "summary" not in fields:
        raise node.error("a loose claim has no statement but its summary", "add `summary`")
    if "at" in fields and not loose:
        raise fields["at"].error("`at` places a loose claim", "add `loose: true`, or remove `at`")
    links = tuple(_read_link(item) for item in fields["links"].items())
    return Entry(
        label=label,
        line=line,
        summary=fields.text("summary"),
        kind=fields.text("kind"),
        proof=fields["proof"].choice(get_args(Proof)) if "proof" in fields else None,
        loose=loose,
        at=fields.text("at"),
        uses=tuple(fields["uses"].texts()),
        links=links,
        objection=_read_objection(fields["objection"]) if "objection" in fields else None,
        decides_lean=fields["links"].value == [] or any(link.kind == "lean" for link in links),
    )


def _read_objection(node: Node) -> Objection:
    is_mapping = isinstance(node.value, dict)
    fields = _Fields(node, node.mapping(("note", "check")) if is_mapping else {"note": node})
    if (note := fields.text("note")) is None:
        raise node.error("an objection must say what it is", "add `note: ...`")
    check = None
    if name := fields.text("check"):
        check = Link("python" if ":" in name else "check", (name,), node.file, fields["check"].line)
    return Objection(note, check, node.file, node.line)


def _read_link(node: Node) -> Link:
    fields = _Fields(node, node.mapping((*_LINK_KINDS, "covers", "note", *_KINDS_TAKING)))
    kinds = [kind for kind in _LINK_KINDS if kind in fields]
    if len(kinds) != 1:
        raise node.error(
            f"a link has one kind of evidence, and this has {' and '.join(kinds) or 'none'}",
            f"start each link with `- ` and one of: {', '.join(_LINK_KINDS)}",
        )
    kind = kinds[0]
    for option, takers in _KINDS_TAKING.items():
        if option in fields and kind not in takers:
            raise node.keys[option].error(f"a `{kind}` link takes no `{option}`", "remove it")
    covers: Covers = fields["covers"].choice(get_args(Covers)) if "covers" in fields else "full"
    if covers != "full" and "note" not in fields:
        raise fields["covers"].error(
            f"a {covers} link must say what it leaves", "add `note: ...` to this link"
        )
    return Link(
        kind=kind,
        refs=_read_refs(kind, fields[kind]),
        file=node.file,
        line=node.line,
        covers=covers,
        note=fields.text("note") or "",
        source=fields["source"].choice(get_args(LeanSource)) if "source" in fields else "project",
        timeout=fields["timeout"].integer() if "timeout" in fields else None,
    )


def _read_refs(kind: LinkKind, node: Node) -> tuple[str, ...]:
    if not node.items():
        raise node.error(f"this `{kind}` link names nothing", "add a name, or remove the link")
    if kind == "command":
        return (_read_command(node),)
    for item in node.items():
        if kind == "python" and ":" not in item.text():
            raise item.error(
                f"`{item.text()}` does not name a function",
                "write `FILE.py:FUNCTION` or `MODULE:FUNCTION`; for a plug-in's check use `check`",
            )
        if kind == "scan":
            item.choice(("project", "paper"))
    return tuple(dict.fromkeys(node.texts()))


def _read_command(node: Node) -> str:
    if isinstance(node.value, list):
        return shlex.join(node.texts())
    try:
        words = shlex.split(node.text())
    except ValueError as error:
        raise node.error(f"cannot split the command: {error}", "balance its quotes") from error
    # No shell runs it, so `a && b` would run `a` alone and pass.
    if operator := next((word for word in words if word in ("&&", "||", "|", ";")), None):
        raise node.error(f"`{operator}` needs a shell", "write `sh -c '...'`, or use a script")
    return node.text()
