"""Findings on what a paper names and lacks: labels, figures and bibliography entries.

They are warnings. LaTeX itself goes on after each, and none makes a claim false.
"""

import posixpath
import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from audit.paper.blocks import Mention
from audit.paper.expansion.inputs import folders_in, resolve
from audit.paper.expansion.vocabulary import CITATIONS, REFERENCES
from audit.paper.model import Label, Macro
from audit.paper.outline import Outline
from audit.paper.sources.files import Files, Folder, PaperTooLargeError
from audit.paper.syntax import split_list
from audit.support.findings import AuditError, Finding

_PICTURE_SUFFIXES = ("", ".pdf", ".png", ".jpg", ".jpeg", ".eps", ".ps", ".svg", ".PNG", ".JPG")
_BIB_KEY = re.compile(r"@(?!(?i:comment|string|preamble))[A-Za-z]+\s*[{(]\s*([^\s,{}@]+)\s*,")
_BBL_KEY = re.compile(r"\\(?:bibitem|entry|bib)\s*+(?:\[.{0,1000}?\]\s*+)?\{([^{}]*)\}", re.DOTALL)
_NAMED_DATABASES = re.compile(r"\\(?:bibliography|addbibresource)\s*\{([^{}]*)\}")
# Packages define these.
_GIVEN_LABELS = ("LastPage", "TotPages")
# A search for a similar label reads them all, so only the first few faults get one.
_MOST_HINTS = 50


def label_findings(
    outline: Outline, labels: Mapping[str, Label], names: Mapping[str, str]
) -> Iterator[Finding]:
    """`names` maps each Lean name in a tag to its statement, since the two are often confused."""
    origin = outline.transcript.origin
    first: dict[str, int] = {}
    for target in outline.targets:
        if first.setdefault(target.key, target.offset) != target.offset:
            file, line, _ = origin(first[target.key]).place
            message = f"the label `{target.key}` is also defined at {file}:{line}"
            yield origin(target.offset).warning("duplicate-label", message, "rename one of them")
    hints: dict[str, str] = {}
    for command, key, offset, _ in outline.mentions:
        is_tag = command in ("uses", "proves")
        if command == "lean" and not key:
            remedy = "name the Lean declaration, or remove the tag"
            yield origin(offset).warning("empty-lean-tag", "`\\lean{}` names nothing", remedy)
        elif (is_tag or command in REFERENCES) and _is_undefined(key, labels):
            if key not in hints and len(hints) < _MOST_HINTS:
                hints[key] = _hint(key, labels, names)
            yield origin(offset).warning(
                "undefined-uses" if is_tag else "undefined-label",
                f"`\\{command}` names `{key}`, which is not a label",
                hints.get(key) or "define the label, or correct its name",
            )


def _is_undefined(key: str, labels: Collection[str]) -> bool:
    return key not in labels and key not in _GIVEN_LABELS and "\\" not in key


def _hint(key: str, labels: Collection[str], names: Mapping[str, str]) -> str:
    if key in names:
        return f"that is a Lean name; its statement has the label `{names[key]}`"
    if " " in key and all(word in labels for word in key.split()):
        return "put commas between the labels"
    close = _closest(key, labels)
    return f"did you mean `{close}`?" if close else ""


def _closest(key: str, known: Collection[str]) -> str | None:
    """The name that shares most of its letter pairs with `key`. difflib is ten times slower."""

    def pairs(name: str) -> set[tuple[str, str]]:
        return set(zip(f" {name.lower()}", f"{name.lower()} ", strict=True))

    def likeness(name: str) -> float:
        theirs = pairs(name)
        return 2 * len(ours & theirs) / (len(ours) + len(theirs))

    ours = pairs(key)
    best = max(
        (name for name in known if len(key) < 2 * len(name) < 4 * len(key)),
        key=likeness,
        default=None,
    )
    return best if best and likeness(best) >= 0.7 else None


def figure_findings(
    outline: Outline,
    files: Files,
    macros: Mapping[str, Macro],
    searched: Mapping[str, Sequence[str]],
) -> Iterator[Finding]:
    """`searched` are the folders in which each file's names are sought."""
    listed = [""]
    for command, argument, offset, _ in outline.facts:
        if command == "graphicspath":
            listed = ["", *folders_in(argument, macros)]
        elif command == "includegraphics":
            name = re.sub("[{}]", "", resolve(argument, macros))
            origin = outline.transcript.origin(offset)
            folders = (posixpath.join(s, f) for s in searched[origin.source.file] for f in listed)
            paths = (posixpath.join(f, name + s) for f in folders for s in _PICTURE_SUFFIXES)
            # `example-image` comes with TeX, and an unknown macro hides the name.
            if "\\" not in name and not name.startswith("example-") and not files.find(paths):
                yield origin.warning(*files.absence("figure", name))


def citation_findings(
    outline: Outline, files: Files, main: str, is_blueprint: bool
) -> Iterator[Finding]:
    origin = outline.transcript.origin
    entries = {fact.key.strip() for fact in outline.facts if fact.command in ("bibitem", "bib")}
    compiled = files.find([f"{posixpath.splitext(main)[0]}.bbl"])
    entries.update(_BBL_KEY.findall(_text(files, compiled)) if compiled else ())
    databases = {}
    for name, offset in _databases(outline):
        if path := files.find([name]):
            databases[files.store.name(path)] = path
        elif not compiled:
            yield origin(offset).warning(*files.absence("bibliography", name))
    if is_blueprint and not databases:
        databases = {path: path for path in _beside_blueprint(files)}
    for path in databases.values():
        entries.update(_BIB_KEY.findall(_text(files, path)))
    entries |= {key.lower() for key in entries}  # BibTeX ignores case.
    missing: dict[str, Mention] = {}
    for mention in outline.mentions:
        if (
            mention.command in CITATIONS
            and mention.key != "*"
            and _is_undefined(mention.key.lower(), entries)
        ):
            missing.setdefault(mention.key, mention)
    if missing and not entries:
        keys = ", ".join(list(missing)[:3]) + ", ..." * (len(missing) > 3)
        count = "1 key" if len(missing) == 1 else f"{len(missing)} keys"
        yield origin(next(iter(missing.values())).offset).warning(
            "missing-bibliography",
            f"the paper cites {count} ({keys}) and has no bibliography",
            "add the .bib or .bbl file",
        )
        return
    for key, mention in missing.items():
        message = f"the bibliography has no entry `{key}`"
        yield origin(mention.offset).warning(
            "missing-citation", message, "add it, or correct the key"
        )


def _databases(outline: Outline) -> Iterator[tuple[str, int]]:
    for command, argument, offset, _ in outline.facts:
        if command in ("bibliography", "addbibresource"):
            yield from ((_database(name), offset) for name in split_list(argument))


def _database(name: str) -> str:
    return resolve(name, {}).removesuffix(".bib") + ".bib"


def _beside_blueprint(files: Files) -> list[str]:
    """The web version often names no bibliography, and borrows the printed one's."""
    printed = files.find(["print.tex"])
    named = _NAMED_DATABASES.findall(_text(files, printed)) if printed else []
    paths = [_database(name) for names in named for name in split_list(names)]
    if isinstance(files.store, Folder):
        paths += (path.name for path in files.store.base.glob("*.bib"))
    return [found for path in dict.fromkeys(paths) if (found := files.find([path]))]


def _text(files: Files, path: str) -> str:
    """Entries pasted from many places often mix encodings, which does their keys no harm."""
    try:
        return files.source(path).text
    except PaperTooLargeError:
        raise
    except AuditError:
        return files.store.read(path).decode(errors="replace")
