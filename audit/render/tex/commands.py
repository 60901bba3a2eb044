"""The commands that mean the same in text and in formulas."""

from audit.paper.tokens import Reader

CITATIONS = frozenset(
    f"\\{name}" for name in ("cite", "citep", "citet", "parencite", "textcite", "autocite")
)
REFERENCES = CITATIONS | {"\\ref", "\\eqref", "\\cref", "\\Cref", "\\autoref"}

TEXT_STYLES = {
    **dict.fromkeys(("\\emph", "\\textit", "\\textsl"), "em"),
    **dict.fromkeys(("\\text", "\\textrm", "\\textup", "\\textnormal", "\\textsf"), "span"),
    **dict.fromkeys(("\\textsc", "\\textmd", "\\mbox", "\\hbox", "\\fbox"), "span"),
    "\\textbf": "b",
    "\\texttt": "code",
    "\\textsubscript": "sub",
    "\\textsuperscript": "sup",
}
"""The HTML element for each command that sets its argument as text."""

_IGNORED_ALONE = """
    allowbreak bigskip centering clearpage displaybreak hfill hline ignorespaces indent leanok
    leavevmode linebreak mathlibok medskip newpage nobreak noindent nolimits nonumber normalfont
    notag notready pagebreak protect qedhere relax smallskip unskip toprule midrule bottomrule
    bfseries bf em it itshape rm scshape sffamily ttfamily upshape small footnotesize large
    xspace
"""
_IGNORED_WITH_ARGUMENT = "color discussion index label lean proves uses vspace textcolor"
IGNORED = {
    **{f"\\{name}": False for name in _IGNORED_ALONE.split()},
    **{f"\\{name}": True for name in _IGNORED_WITH_ARGUMENT.split()},
}
"""Commands that print nothing, and whether each takes an argument."""


def skip_ignored(command: str, reader: Reader) -> None:
    if IGNORED[command]:
        reader.take("*")
        reader.optional()
        reader.argument()
