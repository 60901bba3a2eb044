"""Finding the paper of a project that does not name one."""

import posixpath
import re
import shlex
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from audit.lean.files import LAKEFILES, absolute, require_exists, walk
from audit.lean.workspace import read_project
from audit.manifest.verso import Chapters
from audit.paper import Paper, read_paper
from audit.paper.sources.documents import MOST_COMPARED, SUFFIXES, likeliest, main_files
from audit.paper.sources.files import Folder
from audit.support.findings import AuditError, Finding
from audit.support.source import read_source, relative_name
from audit.support.wording import listed

_BUILT = ("build", "_build", "_out", "_site", "dist", "target")
_BORROWED = ("vendor", "third_party", "third-party", "site-packages", "venv", "texmf")
_PUT_AWAY = re.compile(
    r"(?<![a-z])(?:old|archived?|attic|backups?|deprecated|obsolete|superseded)(?![a-z]).*/", re.I
)
_SLIDES = re.compile(r"\\begin\s*\{frame\}")
_MOST_LISTED = 10
_DECLARED = re.compile(r"\b(?:theorem|lemma|def)\s+([\w.']+)")
_WORD = re.compile(r"\w[\w.']*\w'*")
_LABEL_LIKE = re.compile(r"\w+:[\w:.-]*\w")
_CODE_LIKE = re.compile(r"[_.]|[a-z][A-Z]")


class _Skipped(set[Path]):
    """Dependencies and build folders: those that Lake names, and those with a telling name."""

    def __contains__(self, folder: object) -> bool:
        is_named = isinstance(folder, Path) and folder.name in (*_BUILT, *_BORROWED)
        return is_named or super().__contains__(folder)


def find_documents(root: Path) -> list[str]:
    """The main file of each LaTeX document. A blueprint's web and print versions count as one."""
    store = Folder(root, root, (root,))
    paths = {path.name for path in root.glob("*.tex")}  # These count even if git ignores them.
    paths.update(relative_name(file, root) for file in own_files(root, SUFFIXES))
    readable = (path for path in sorted(paths) if store.holds(path) and store.allows(path))
    documents = main_files(store, readable)
    blueprints = {posixpath.dirname(path) for path in documents if _is_blueprint(path)}
    return [d for d in documents if _is_blueprint(d) or posixpath.dirname(d) not in blueprints]


def discover_paper(root: Path) -> Paper | None:
    """The only document with claims, or the one that links to the Lean. A tie is an error."""
    documents = find_documents(root)
    chapters = Chapters(root, own_files(root, (".lean",)))
    if books := chapters.books():
        return naming_unread(chapters.paper(books[0]), [*books, *documents])
    if not documents:
        return read_paper(root, root) if any(root.glob("*.tex")) else None
    contenders = documents
    if len(contenders) > MOST_COMPARED:
        contenders = [path for path in documents if _is_blueprint(path)] or likeliest(documents)
    if len(contenders) > MOST_COMPARED:
        raise _undecided(root, documents)
    return naming_unread(_choose(root, contenders), documents)


def read_verso(path: Path, root: Path) -> Paper:
    """A Verso blueprint, with the chapters that it includes."""
    files = {absolute(file): file for file in (*own_files(root, (".lean",)), require_exists(path))}
    return Chapters(root, files.values()).paper(relative_name(path, root))


def naming_unread(paper: Paper, documents: Iterable[str]) -> Paper:
    """The paper, with a note on the documents that it was preferred to."""
    unread = tuple(path for path in documents if path != paper.file)
    if not unread:
        return paper
    verb = "was" if len(unread) == 1 else "were"
    note = Finding(
        "unread-document",
        "note",
        f"{paper.file} was taken as the paper; {listed(unread, _MOST_LISTED)} {verb} not read",
        paper.file,
        remedy="name the paper with --paper, or as `paper` in audit.yaml",
    )
    return paper._replace(unread=unread, findings=[*paper.findings, note])


def _choose(root: Path, documents: list[str]) -> Paper:
    papers: dict[str, Paper] = {}
    faults: dict[str, AuditError] = {}
    for path in documents:
        try:
            papers[path] = read_paper(root / path, root)
        except AuditError as error:
            faults[path] = error
    best = [path for path, paper in papers.items() if _has_claims(paper)]
    best = [path for path in best if _is_blueprint(path)] or best
    best = [path for path in best if not _is_side_document(papers[path])] or best
    if len(best) > 1:
        best = _most_linked(root, {path: papers[path] for path in best})
    best = likeliest(best or list(faults) or documents)
    if len(best) > 1:
        best = _named_in_readme(root, best) or best
    if len(best) > 1:
        raise _undecided(root, best + [path for path in documents if path not in best])
    if best[0] in faults:
        raise faults[best[0]]
    return papers[best[0]]


def _has_claims(paper: Paper) -> bool:
    return bool(paper.listings) or any(statement.is_claim for statement in paper.statements)


def _is_side_document(paper: Paper) -> bool:
    """Slides repeat the paper's theorems, and so does a version that was put away."""
    is_talk = paper.transcript and _SLIDES.search(paper.transcript.text())
    return bool(is_talk or _PUT_AWAY.search(paper.file))


def _is_blueprint(path: str) -> bool:
    return f"/{path}".endswith(("/blueprint/src/web.tex", "/blueprint/web.tex"))


def _most_linked(root: Path, papers: dict[str, Paper]) -> list[str]:
    """Those with more than half the ties of the best. The readers of links are not run on each."""
    names: set[str] = set()
    labels: set[str] = set()
    for file in own_files(root, (".lean", ".md", ".yaml", ".yml")):
        text = _text(file, root)
        labels.update(_LABEL_LIKE.findall(text))
        if file.suffix == ".lean":
            names.update(name.rpartition(".")[2] for name in _DECLARED.findall(text))
    ties = {path: _ties(paper, names, labels) for path, paper in papers.items()}
    most = max(ties.values())
    return [path for path, count in ties.items() if 2 * count > most or not most]


def _ties(paper: Paper, names: set[str], labels: set[str]) -> int:
    """How many Lean names the paper gives, and how many of its labels the project cites."""
    texts = [
        paper.transcript.text() if paper.transcript else "",
        *(listing.text for listing in paper.listings),
        *(argument for call in paper.calls for argument in call.arguments),
    ]
    words = set(_WORD.findall(" ".join(texts).replace("\\_", "_"))) - set(paper.labels)
    given = {word.rpartition(".")[2] for word in words if _CODE_LIKE.search(word)} & names
    given.update(name.rpartition(".")[2] for s in paper.statements for name in s.lean)
    return len(given) + len(labels.intersection(s.label for s in paper.statements))


def _named_in_readme(root: Path, documents: list[str]) -> list[str]:
    """Those whose source or PDF the README names."""
    texts = (_text(file, root) for file in own_files(root, ("README.md",)) if file.parent == root)
    named = set(re.findall(r"(?<![\w-])([\w-]++)\.(?:tex|pdf)\b", next(texts, "")))
    return [path for path in documents if Path(path).stem in named]


def own_files(root: Path, endings: tuple[str, ...]) -> list[Path]:
    skipped, files = _Skipped(), []
    for file in walk(root, (*endings, *LAKEFILES), skipped, lenient=True):
        if file.name not in LAKEFILES:
            files.append(file)
            continue
        project = read_project(file)
        skipped.update((project.packages_folder, project.build_folder))
        if project.folder == absolute(root):
            skipped.update(dependency.place for dependency in project.dependencies)
    return files


def _text(file: Path, root: Path) -> str:
    with suppress(AuditError):  # Whoever needs the file reports its fault.
        return read_source(file, root).text
    return ""


def _undecided(root: Path, documents: Sequence[str]) -> AuditError:
    example = shlex.quote(relative_name(root / documents[0]))
    return AuditError(
        f"any of these could be the paper: {listed(documents, _MOST_LISTED)}",
        f"name one, as in `--paper {example}`, or as `paper` in audit.yaml",
    )
