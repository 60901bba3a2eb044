"""The LaTeX reader: a paper's statements, labels, Lean listings and numbers. TeX is never run."""

from audit.paper.fingerprint import statement_fingerprint
from audit.paper.model import Label, Macro, Number, Paper, Statement
from audit.paper.reader import read_paper
from audit.paper.sources.locate import find_blueprint

__all__ = [
    "Label",
    "Macro",
    "Number",
    "Paper",
    "Statement",
    "find_blueprint",
    "read_paper",
    "statement_fingerprint",
]
