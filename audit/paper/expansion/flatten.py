"""One pass over a paper's files, which leaves the text that LaTeX would typeset.

Comments, skipped branches, code and definitions are taken out, `\\input` is followed, and macros
that hide structure are expanded. All later steps read the result and know nothing of these.
"""

import posixpath
import re
from collections.abc import Callable, Sequence

from audit.limits import (
    MAX_EXPANSIONS,
    MAX_FILE_BYTES,
    MAX_INPUT_DEPTH,
    MAX_INPUT_FILES,
    MAX_UNCLOSED,
)
from audit.paper.expansion import inputs, verbatim
from audit.paper.expansion.conditionals import Conditionals
from audit.paper.expansion.macros import DEFINERS, expand, read_arguments, read_definition
from audit.paper.expansion.transcript import Origin, Transcript
from audit.paper.expansion.vocabulary import hides_structure
from audit.paper.model import Call, Listing, Macro
from audit.paper.sources.files import Files
from audit.paper.syntax import Cursor, UnclosedError, split_list
from audit.paper.undeclared import as_newtheorem
from audit.support.findings import AuditError, Finding
from audit.support.source import Source, find_conflict

_EVENT = re.compile(r"\\([A-Za-z@]+)|\\[\\%]|%[^\n]*\n?[ \t]*")
_ENVIRONMENT = re.compile(r"\{[^{}\\%\n]*\}")
_URL = re.compile(r"\{[^{}\n]*\}")
_BEGIN_DOCUMENT = re.compile(
    r"(?:[^%\\]++|%.*+|\\(?!begin\s*\{document\})[\s\S])*+\\begin\s*\{document\}"
)


class _Frame:
    """A file being read, or the expansion of a macro that was called at `call`."""

    def __init__(
        self, key: str, text: str, source: Source, folder: str, call: int | None = None
    ) -> None:
        self.key = key
        self.cursor = Cursor(text)
        self.source = source
        self.folder = folder
        self.imported: tuple[str, ...] = ()
        """The folders of the `\\import`s and `\\subfile`s around it, innermost first."""
        self.call = call
        self.copied = 0
        self.command = 0
        """Where the command at hand starts."""
        self.is_subfile = False
        self.is_package = source.file.endswith((".sty", ".cls"))

    def origin(self, offset: int) -> Origin:
        return Origin(self.source, offset if self.call is None else self.call)

    @property
    def here(self) -> Origin:
        return self.origin(self.command)

    def finish(self) -> None:
        self.cursor.position = len(self.cursor.text)


class Flattener:
    """Reads a main file. Without `files` it reads nothing else."""

    def __init__(self, main: Source, files: Files | None) -> None:
        self.transcript = Transcript()
        self.macros: dict[str, Macro] = {}
        self.listings: list[Listing] = []
        self.calls: list[Call] = []
        self.packages: set[str] = set()
        self.findings: list[Finding] = []
        self.verbatim = verbatim.Verbatim()
        self.folders: dict[str, list[str]] = {}
        """For each file, the folders in which a name that it gives is sought."""
        self._input_path: list[str] = []
        self._listed: set[Source] = set()
        self._files = files
        self._conditionals = Conditionals()
        self._expanded: set[str] = set()
        self._frames: list[_Frame] = []
        self._spent: dict[str, int] = {}
        self._has_class = False
        self._handlers: dict[str, Callable[[str, _Frame], None]] = {
            **dict.fromkeys(DEFINERS, self._define),
            **dict.fromkeys(verbatim.DECLARATIONS, self._declare_code),
            **dict.fromkeys(self.verbatim.inline, self._inline_code),
            **dict.fromkeys(inputs.INPUTS, self._input),
            **dict.fromkeys(("usepackage", "RequirePackage", "documentclass"), self._load),
            **dict.fromkeys(("lstinputlisting", "inputminted"), self._input_code),
            **dict.fromkeys(("else", "fi", "newif"), self._branch),
            **dict.fromkeys(("url", "href", "nolinkurl"), self._url),
            "begin": self._environment,
            "end": self._environment,
            "endinput": self._end_input,
            "input@path": self._extend_path,
        }
        self._read(_Frame(main.file, main.text, main, ""))

    def _read(self, frame: _Frame, imported: str | None = None) -> None:
        if self._frames:
            frame.imported = self._frames[-1].imported
            if imported is not None:
                frame.imported = (imported, *frame.imported)
            if len(self._frames) > MAX_INPUT_DEPTH:
                raise self._refusal(MAX_INPUT_DEPTH, "levels of \\input and macros")
            self._spend(len(frame.cursor.text), MAX_FILE_BYTES, "characters of input")
        self._frames.append(frame)
        cursor = frame.cursor
        if frame.call is None and (conflict := find_conflict(cursor.text)) is not None:
            message = "a merge conflict starts here, and both of its sides were read"
            self.findings.append(
                frame.origin(conflict).warning("merge-conflict", message, "resolve it")
            )
        while event := _EVENT.search(cursor.text, cursor.position):
            frame.command, cursor.position = event.span()
            name = event[1]
            if name is None:
                if event[0][0] == "%":
                    self._comment(frame)
            elif name in self._handlers or name in self._expanded:
                self._run(name, frame)
            elif name.startswith("if") and self._conditionals.is_test(name):
                self._branch(name, frame)
            elif name.endswith(("true", "false")):
                self._conditionals.switch(name)
        frame.command = cursor.position = len(cursor.text)
        self._replace(frame)
        if frame.call is None:
            self.folders[frame.key] = self._search_path(frame)
        self._frames.pop()

    def _search_path(self, frame: _Frame) -> list[str]:
        """TeX's own order, and last the file's folder, where its author may have compiled it."""
        return list(dict.fromkeys((*frame.imported, "", *self._input_path, frame.folder)))

    def _extend_path(self, _: str, frame: _Frame) -> None:
        """`\\input@path` as the first argument of a command that appends to it."""
        frame.cursor.take("}")
        self._add_to_path(frame.cursor.group() or "")

    def _add_to_path(self, groups: str) -> None:
        folders = dict.fromkeys((*self._input_path, *inputs.folders_in(groups, self.macros)))
        self._input_path = list(folders)[: inputs.MOST_FOLDERS]

    def _run(self, name: str, frame: _Frame) -> None:
        start = frame.cursor.position
        try:
            self._handlers.get(name, self._call)(name, frame)
        except UnclosedError:
            frame.cursor.position = start
            if frame.is_package:  # Packages change what braces and `%` mean.
                frame.finish()
                self._replace(frame)
            elif frame.call is None:  # A macro's last argument may follow the call.
                self._spend(1, MAX_UNCLOSED, "unclosed arguments")
                self._warn(frame, "latex-syntax", f"an argument of `\\{name}` is never closed")

    def _replace(self, frame: _Frame, text: str = "") -> None:
        """Keeps what precedes the command at hand, and puts `text` for what has been read of it."""
        kept = frame.cursor.text[frame.copied : frame.command]
        self.transcript.add(kept, frame.origin(frame.copied), copied=frame.call is None)
        self.transcript.add(text, frame.here, copied=False)
        frame.copied = frame.cursor.position

    def _warn(self, frame: _Frame, rule: str, message: str, remedy: str = "close it") -> None:
        self.findings.append(frame.here.warning(rule, message, remedy))

    def _spend(self, amount: int, limit: int, what: str) -> None:
        self._spent[what] = self._spent.get(what, 0) + amount
        if self._spent[what] > limit:
            raise self._refusal(limit, what)

    def _refusal(self, limit: int, what: str) -> AuditError:
        return AuditError(
            f"the paper has more than the limit of {limit:,} {what}",
            "check that LaTeX can compile it",
            *self._frames[-1].here.place,
        )

    def _comment(self, frame: _Frame) -> None:
        """A comment takes its line end with it, but still ends a command's name or a paragraph."""
        text, cursor = frame.cursor.text, frame.cursor
        following = text[cursor.position : cursor.position + 1]
        ends_word = following.isalpha() and inputs.ends_in_command(text, frame.command)
        self._replace(frame, "\n" if following == "\n" else " " * ends_word)

    def _url(self, _: str, frame: _Frame) -> None:
        if "%" in (address := frame.cursor.match(_URL) or ""):
            command = frame.cursor.text[frame.command : frame.cursor.position - len(address)]
            self._replace(frame, command + re.sub(r"\\?%", r"\\%", address))

    def _branch(self, name: str, frame: _Frame) -> None:
        closed = True
        if name == "newif":
            # A package's options throw its switches out of sight.
            switch = frame.cursor.argument().removeprefix("\\")
            self._conditionals.set(switch, None if frame.is_package else False)
        elif name == "fi":
            self._conditionals.leave()
        elif name == "else":
            closed = self._conditionals.otherwise(frame.cursor)
        else:
            closed = self._conditionals.enter(name, frame.cursor)
        self._replace(frame, " ")
        if not closed and frame.call is None and not frame.is_package:
            message = f"`\\{name}` has no `\\fi`, so the rest of the file was skipped"
            self._warn(frame, "latex-syntax", message)

    def _define(self, definer: str, frame: _Frame) -> None:
        definitions = read_definition(definer, frame.cursor)
        declared = "".join(as_newtheorem(*item) or "" for item in definitions.items())
        self._replace(frame, declared)
        may_expand = self._conditionals.certain and not frame.is_package
        expands = not declared and any(
            hides_structure(name, macro, self._expanded, may_expand)
            for name, macro in definitions.items()
        )
        for name, macro in definitions.items():
            if definer.lower().startswith("provide") and name in self.macros:
                continue
            self._conditionals.untrack_switches(macro.body)
            if definer == "let" and self._conditionals.is_test(macro.body[1:]):
                self._conditionals.set(name, self._conditionals.values.get(macro.body[1:]))
            if name.startswith("the") and not macro.parameters:
                self.transcript.add(
                    f"\\counterformat{{{name[3:]}}}{{{macro.body}}}", frame.here, False
                )
            if name == "input@path":
                self._add_to_path(macro.body)
            self.macros[name] = macro
            (self._expanded.add if expands else self._expanded.discard)(name)

    def _call(self, name: str, frame: _Frame) -> None:
        if any(outer.key == name for outer in self._frames):
            return
        self._spend(1, MAX_EXPANSIONS, "macro calls that hide structure")
        arguments = read_arguments(self.macros[name], frame.cursor)
        text = expand(self.macros[name], arguments, frame.here)
        self._replace(frame, "{" * name.startswith("begin{"))
        self.calls.append(Call(name, arguments, self.transcript.length))
        self._read(_Frame(name, text, frame.source, frame.folder, frame.here.offset))
        self.transcript.add("}" * name.startswith("end{"), frame.here, copied=False)

    def _environment(self, command: str, frame: _Frame) -> None:
        braced = frame.cursor.match(_ENVIRONMENT) or ""
        name = braced[1:-1]
        if command == "begin" and name in self.verbatim.environments:
            self._code(name, frame)
        elif command + braced in self._expanded:
            self._call(command + braced, frame)
        elif command == "end" and name == "document":
            frame.finish()
            self._replace(frame)
            for outer in [] if frame.is_subfile else self._frames:
                outer.finish()
                outer.copied = outer.cursor.position

    def _end_input(self, _: str, frame: _Frame) -> None:
        if self._conditionals.certain and frame.call is None:
            frame.finish()
        self._replace(frame)

    def _declare_code(self, command: str, frame: _Frame) -> None:
        if inline := self.verbatim.declare(command, frame.cursor):
            self._handlers[inline] = self._inline_code
        self._replace(frame)

    def _inline_code(self, command: str, frame: _Frame) -> None:
        self._replace(frame, verbatim.read_inline(command, frame.cursor))

    def _code(self, environment: str, frame: _Frame) -> None:
        cursor = frame.cursor
        language, label, options = self.verbatim.open(environment, cursor)
        ending = f"\\end{{{environment}}}"
        start, code, closed = verbatim.read_until(ending, cursor)
        if not closed:
            self._warn(frame, "latex-syntax", f"`\\begin{{{environment}}}` is never closed")
        self._replace(frame, verbatim.placeholder(label))
        if environment not in self.verbatim.hidden:
            source = Source(frame.source.file, code, *frame.origin(start).place[1:])
            is_lean, offset = verbatim.is_lean(language), self.transcript.length
            self.listings.append(Listing(source, is_lean, offset, language, options))

    def _input_code(self, command: str, frame: _Frame) -> None:
        options = frame.cursor.optional()
        named = frame.cursor.argument() if command == "inputminted" else None
        language = named or self.verbatim.language(options)
        name = inputs.file_name(frame.cursor, self.macros)
        self._replace(frame, verbatim.placeholder(verbatim.label_among(options)))
        paths = [posixpath.join(folder, name) for folder in self._search_path(frame)]
        source = self._open("listing", paths, frame)
        if source and source not in self._listed:
            self._listed.add(source)
            is_lean, offset = verbatim.is_lean_file(name, language), self.transcript.length
            self.listings.append(Listing(source, is_lean, offset, language, options or ""))

    def _open(self, what: str | None, paths: Sequence[str], frame: _Frame) -> Source | None:
        """The first of the paths that is there. Its absence is a finding if `what` names it."""
        if self._files is None:
            return None
        if path := self._files.find(paths):
            self._spend(1, MAX_INPUT_FILES, "input files")
            return self._files.source(path)
        if what:
            self._warn(frame, *self._files.absence(what, paths[0]))
        return None

    def _input(self, command: str, frame: _Frame) -> None:
        imports = inputs.candidates(command, frame.cursor, self._search_path(frame), self.macros)
        paths = list(imports)
        self._replace(frame, " ")
        required = inputs.is_required(command, paths[0]) and not frame.is_package
        source = self._open("input file" if required else None, paths, frame)
        if source and any(outer.key == source.file for outer in self._frames):
            message = f"`{source.file}` inputs itself, and was not read again"
            self._warn(frame, "input-cycle", message, "remove this command")
        elif source and self._files:
            path = self._files.find(paths) or ""
            imported = imports.get(path)
            if path not in imports and imports[paths[0]] is not None:  # It is in a folder above.
                imported = posixpath.dirname(path)
            self._read(_Frame(source.file, source.text, source, posixpath.dirname(path)), imported)

    def _load(self, command: str, frame: _Frame) -> None:
        cursor = frame.cursor
        cursor.optional()
        names = split_list(cursor.argument())
        is_class = command == "documentclass"
        if is_class and self._has_class and len(self._frames) > 1:
            body = _BEGIN_DOCUMENT.match(cursor.text, cursor.position)
            cursor.position = body.end() if body else len(cursor.text)
            frame.is_subfile = True
            self._replace(frame)
            return
        self._has_class |= is_class
        self._replace(frame, cursor.text[frame.command : cursor.position] if is_class else "")
        for name in names:
            is_new = name not in self.packages
            self.packages.add(name)
            files = inputs.package_paths(name, is_class) if is_new else []
            paths = [posixpath.join(f, file) for f in self._search_path(frame) for file in files]
            if source := self._open(None, paths, frame):
                self._read(_Frame(source.file, source.text, source, frame.folder))
