"""The commands that give a paper its structure."""

import re
from collections.abc import Container

from audit.paper.model import Macro

HEADINGS = ("chapter", "section", "subsection", "subsubsection")
REFERENCES = frozenset(
    [
        "ref",
        "eqref",
        "cref",
        "Cref",
        "autoref",
        "Autoref",
        "pageref",
        "cpageref",
        "Cpageref",
        "nameref",
        "namecref",
        "nameCref",
        "vref",
        "Vref",
        "labelcref",
        "crefrange",
        "Crefrange",
        "vrefrange",
        "cpagerefrange",
        "zcref",
        "thref",
        "subref",
        "hyperref",
    ]
)
CITATIONS = frozenset(
    [
        "cite",
        "Cite",
        "citep",
        "citet",
        "Citep",
        "Citet",
        "citealp",
        "citealt",
        "citeauthor",
        "citeyear",
        "citeyearpar",
        "citenum",
        "parencite",
        "Parencite",
        "textcite",
        "Textcite",
        "autocite",
        "Autocite",
        "footcite",
        "fullcite",
        "smartcite",
        "supercite",
        "nocite",
        "cites",
    ]
)
FLAGS = ("leanok", "mathlibok", "notready")
TAGS = ("lean", "uses", "proves", "discussion", *FLAGS)
COUNTER_COMMANDS = frozenset(
    [
        "newcounter",
        "setcounter",
        "addtocounter",
        "stepcounter",
        "refstepcounter",
        "numberwithin",
        "counterwithin",
        "counterwithout",
        "@addtoreset",
        "newaliascnt",
        "counterformat",
        "appendix",
        "frontmatter",
        "mainmatter",
        "backmatter",
    ]
)
THEOREM_DECLARATIONS = frozenset(
    [
        "newtheorem",
        "spnewtheorem",
        "declaretheorem",
        "newkeytheorem",
        "renewkeytheorem",
        "providekeytheorem",
        "declarekeytheorem",
        "newmdtheoremenv",
        "newtcbtheorem",
        "newsiamthm",
        "newsiamremark",
    ]
)

_STRUCTURE = frozenset(
    (*HEADINGS, *REFERENCES, *CITATIONS, *TAGS, *COUNTER_COMMANDS, *THEOREM_DECLARATIONS)
) | {"label", "input", "include", "subfile", "lstinputlisting", "inputminted", "includegraphics"}
# The reader gives these their usual meaning, however the paper dresses them.
_KEPT = (
    _STRUCTURE
    | {"title", "abstract", "caption", "bibitem", "bibliography"}
    | {f"{edge}{{{name}}}" for edge in ("begin", "end") for name in ("proof", "abstract")}
)
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_ENVIRONMENT = re.compile(r"\\(?:begin|end)\s*\{(?![A-Za-z]*(?:matrix|array|cases|tikz))")


def is_kept(name: str) -> bool:
    return name in _KEPT


def hides_structure(name: str, macro: Macro, expanded: Container[str], is_certain: bool) -> bool:
    """Whether a macro must be expanded for the paper's structure to show.

    One that discards its argument comments that text out, if it is certainly in force. One that
    uses LaTeX's internals is beyond this reader.
    """
    if is_kept(name) or (name.startswith("the") and not macro.parameters) or "@" in macro.body:
        return False
    if macro.parameters and not macro.body.strip():
        return is_certain and not name.startswith("begin{")
    commands = _COMMAND.findall(macro.body)
    if len(commands) == 1 and macro.body == f"\\{commands[0]}" and commands[0] in expanded:
        return False  # An alias does not see the arguments that follow it.
    return bool(_ENVIRONMENT.search(macro.body)) or any(
        command in _STRUCTURE or command in expanded for command in commands
    )


def tags_apply(lean: Macro | None) -> bool:
    """Whether `\\lean` is a blueprint's tag: undefined, printing nothing, or only a link."""
    if lean is None:
        return True
    links = re.search(r"\\(?:href|url)\s*\{[^{}]*(?:#|\\)", lean.body) is not None
    silent = not re.sub(r"\\(?:ignorespaces|relax|unskip|@[be]sphack)|[\s{}]", "", lean.body)
    return lean.parameters > 0 and (silent or links)
