"""Which environments and commands hold code, and whether that code is Lean."""

import re

from audit.paper.syntax import Cursor, key_values

_PLAIN = """verbatim verbatim* Verbatim Verbatim* BVerbatim LVerbatim spverbatim alltt"""
_HIDDEN = ("comment", "filecontents", "filecontents*", "CCSXML")
_LEAN_ENVIRONMENTS = ("lean", "lean4", "leancode", "leancode*", "lean4code", "lean4code*")
_LEAN = re.compile(r"(?<![a-zA-Z])(?:lean|LEAN)|(?<![A-Z])Lean")
_SETTINGS = re.compile(r"\b(language|style)\s*=\s*\{?\s*(?:\[\w*\])?([\w+-]*)")
_ON_THIS_LINE = re.compile(r"[ \t]*\[")
_REST_OF_LINE = re.compile(r"[ \t]*(?:%[^\n]*)?\n")
_SPECIALS = {ord(mark): f"\\{mark}" for mark in "{}%#$&_"} | {
    ord("\\"): r"\textbackslash{}",
    ord("^"): r"\^{}",
    ord("~"): r"\~{}",
}

DECLARATIONS = frozenset(
    [
        "lstset",
        "lstdefinestyle",
        "lstnewenvironment",
        "newminted",
        "newmintinline",
        "newtcblisting",
        "DefineVerbatimEnvironment",
        "excludecomment",
        "includecomment",
    ]
)


class Verbatim:
    """The code environments declared so far. A language is a name; `` is none in particular."""

    def __init__(self) -> None:
        self.environments: dict[str, str | None] = {
            **dict.fromkeys((*_PLAIN.split(), *_HIDDEN, "minted"), ""),
            **dict.fromkeys(_LEAN_ENVIRONMENTS, "lean"),
            "lstlisting": None,  # Follows `\lstset`.
        }
        self.hidden = set(_HIDDEN)
        self.inline = {"verb", "Verb", "lstinline", "mintinline"}
        self._styles: dict[str, str | None] = {}
        self._default = ""

    def declare(self, command: str, cursor: Cursor) -> str | None:
        """Carries out one of the `DECLARATIONS`. Gives the inline command that it makes, if any."""
        option = cursor.optional()
        name = cursor.argument().strip()
        if command == "lstset":
            self._default = self.language(name)
        elif command == "lstdefinestyle":
            self._styles[name] = self._chosen(cursor.argument())
        elif command == "newminted":
            environment = option or f"{name}code"
            self.environments |= {environment: name, f"{environment}*": name}
        elif command == "newmintinline":
            self.inline.add(inline := (option or f"{name}inline").removeprefix("\\"))
            return inline
        elif command == "includecomment":
            self.environments.pop(name, None)
        elif command == "excludecomment":
            self.environments[name] = ""
            self.hidden.add(name)
        else:
            cursor.optional()
            cursor.optional()
            chosen = self._chosen(cursor.argument())
            self.environments[name] = chosen or (name if is_lean(name) else chosen)
        return None

    def language(self, options: str | None, otherwise: str | None = None) -> str:
        chosen = self._chosen(options or "")
        return next(name for name in (chosen, otherwise, self._default) if name is not None)

    def _chosen(self, options: str) -> str | None:
        """The last language named. A style called Lean counts, as listings has no Lean built in."""
        chosen = None
        for key, name in _SETTINGS.findall(options):
            if key == "language":
                chosen = name
            elif is_lean(name):
                chosen = self._styles.get(name) or "lean"
            elif self._styles.get(name) is not None:
                chosen = self._styles[name]
        return chosen

    def open(self, environment: str, cursor: Cursor) -> tuple[str, str | None, str]:
        """Reads the options after `\\begin`. Gives the language, their label, and them."""
        plain = environment.startswith("verbatim") or environment in self.hidden
        has_options = environment == "minted" or _ON_THIS_LINE.match(cursor.text, cursor.position)
        options = cursor.optional() if has_options and not plain else None
        if environment == "minted":
            return cursor.argument(), None, options or ""
        if environment.endswith("code*"):
            cursor.group()
        label = label_among(options) if "Verbatim" not in environment else None
        return self.language(options, self.environments[environment]), label, options or ""


def is_lean(language: str) -> bool:
    return _LEAN.search(language) is not None


def read_inline(command: str, cursor: Cursor) -> str:
    """Inline code, rewritten as ordinary LaTeX so that nothing in it reads as a command."""
    text = cursor.text
    cursor.take("*")
    if command != "verb" and text.startswith("[", cursor.position):
        cursor.optional()
    if command == "mintinline":
        cursor.argument()
    start = cursor.position + 1
    opener = text[start - 1 : start]
    nests = opener == "{" and command != "verb"
    end, depth = start, 0
    while end < len(text) and text[end] != "\n":
        if depth == 0 and text[end] == ("}" if nests else opener):
            break
        depth += nests and (text[end] == "{") - (text[end] == "}")
        end += 1
    cursor.position = min(end + 1, len(text))
    return f"\\texttt{{{text[start:end].translate(_SPECIALS)}}}"


def is_lean_file(name: str, language: str) -> bool:
    return name.endswith(".lean") or (is_lean(language) and not name.endswith(".py"))


def label_among(options: str | None) -> str | None:
    return key_values(options).get("label")


def read_until(ending: str, cursor: Cursor) -> tuple[int, str, bool]:
    """Where a block of code starts, the code, and whether `ending` closes it."""
    text = cursor.text
    blank = _REST_OF_LINE.match(text, cursor.position)
    start = blank.end() if blank else cursor.position
    end = text.find(ending, start)
    cursor.position = len(text) if end < 0 else end + len(ending)
    return start, text[start:] if end < 0 else text[start:end], end >= 0


def placeholder(label: str | None) -> str:
    """What stands for a block of code in the text: only its label."""
    return f"\\begin{{listing}}\\label{{{label}}}\\end{{listing}}" if label else "\n"
