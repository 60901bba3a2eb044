"""Small papers and projects that several test files use."""

from textwrap import dedent

PREAMBLE = r"""\documentclass{article}
\newtheorem{theorem}{Theorem}[section]
\newtheorem{lemma}[theorem]{Lemma}
\newtheorem{definition}[theorem]{Definition}
"""


def paper(body, preamble=""):
    return f"{PREAMBLE}{preamble}\\begin{{document}}\n{dedent(body)}\n\\end{{document}}\n"


def node(label, lean=None, done=True, uses=None, kind="lemma", text="It holds."):
    """A blueprint's statement with its proof."""
    tags = (rf"\lean{{{lean}}}\leanok" if lean is not None else "") + (
        rf"\uses{{{uses}}}" if uses else ""
    )
    proof = r"\begin{proof}" + (r"\leanok" if done else "") + r" Clear.\end{proof}"
    return rf"\begin{{{kind}}}\label{{{label}}}{tags} {text}\end{{{kind}}}{proof}" + "\n"


def blueprint(*nodes):
    return {"blueprint/src/web.tex": paper("".join(nodes), "\\usepackage{blueprint}\n")}


def claim(label, text="It holds.", proof="Clear."):
    proof = rf"\begin{{proof}}{proof}\end{{proof}}" if proof else ""
    return rf"\begin{{theorem}}\label{{{label}}}{text}\end{{theorem}}{proof}" + "\n"
