import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from audit.paper import read_paper, statement_fingerprint
from audit.support.findings import AuditError
from tests.samples import claim, paper


def test_statements_are_numbered_as_latex_would(read):
    found = read(
        r"""
        \section{A}\begin{lemma}[Small]\label[lemma]{a}\label{alias} x \end{lemma}
        \section*{B}\begin{definition} y \end{definition}
        \appendix\section{C}\begin{conj}\label{c} z \end{conj}\begin{theorem}\label{t}\end{theorem}
        """,
        r"\newtheorem{conj}{Conjecture}",
    ).statements
    assert [(s.kind, s.number, s.is_claim) for s in found] == [
        ("lemma", "1.1", True),
        ("definition", "1.2", False),
        ("conjecture", "1", True),
        ("theorem", "A.1", True),
    ]
    assert (found[0].title, found[0].labels, found[0].text) == ("Small", ("a", "alias"), "x")


def test_uses_come_from_the_statement_and_its_proof(read):
    body = claim("a", r"\begin{equation}\label{eq}\end{equation}") + claim("b") + claim("c")
    body += claim("t", r"By \eqref{eq}.", r"\Cref{b,c} and \cite[p. 1]{K}.") + r"Later, \ref{t}."
    last = read(body).statements[-1]
    assert (last.uses, last.cites) == (("a", "b", "c"), ("K",))
    assert last.statement_uses == ("a",)


@pytest.mark.parametrize("form", [r"\begin{abstract}%s\end{abstract}", r"\abstract{%s}"])
def test_the_abstract(read, form):
    assert read(form % "We prove % not\n\\ref{a}.").abstract == r"We prove \ref{a}."


def test_a_proof_elsewhere_finds_its_statement(read):
    body = claim("a", proof=None) + claim("b", proof=None)
    found = read(body + r"\begin{proof}[Proof of \cref{a}]Done.\end{proof}").statements
    assert [s.proof for s in found] == ["Done.", None]


def test_inputs_are_followed_and_dead_text_is_skipped(read):
    dead = (
        f"% {claim('x')}\\iffalse {claim('y')}\\fi \\begin{{verbatim}}{claim('z')}\\end{{verbatim}}"
    )
    sub = "\\documentclass{subfiles}\\begin{document}" + claim("c") + "\\end{document}"
    found = read(dead + r"50\% \input{a}\include{b}\subfile{c}", a=claim("a"), b=claim("b"), c=sub)
    assert [(s.label, s.file) for s in found.statements] == [(x, f"{x}.tex") for x in "abc"]


def test_faults_are_findings_on_their_lines(read):
    body = claim("a") + claim("a") + "\\ref{none}\n\\input{gone}\n\\cite{K,l}\n"
    found = read(body + r"\begin{thebibliography}{9}\bibitem{L}\end{thebibliography}").findings
    assert [(f.rule, f.line) for f in found] == [
        ("duplicate-label", 7),
        ("undefined-label", 8),
        ("missing-file", 9),
        ("missing-citation", 10),
    ]


def test_every_lean_tag_counts_unless_the_paper_means_something_else(read):
    body = claim("a", r"\lean{A.x, A.y}\lean{z}")
    assert read(body).statements[0].lean == ("A.x", "A.y", "z")
    assert read(body, r"\newcommand{\lean}[1]{}").statements[0].lean == ("A.x", "A.y", "z")
    assert read(body, r"\newcommand{\lean}[1]{\texttt{#1}}").statements[0].lean == ()


def test_a_file_that_inputs_itself_ends(read):
    found = read(r"\input{a}", a=claim("a") + r"\input{a}")
    assert (len(found.statements), len(found.findings)) == (1, 1)


@pytest.mark.parametrize(
    ("text", "macro", "changes"),
    [("$x >  \\N$ % c\n", "1", False), ("$x < \\N$", "1", True), ("$x > \\N$", "2", True)],
)
def test_a_fingerprint_follows_the_words_and_macros(read, text, macro, changes):
    before = read(claim("a", "$x > \\N$", "One."), r"\newcommand{\N}{1}")
    after = read(claim("a", text, "Another."), rf"\newcommand{{\N}}{{{macro}}}")
    assert len({statement_fingerprint(p.statements[0], p) for p in (before, after)}) == 1 + changes


def test_a_fingerprint_over_very_many_macros_follows_them_and_an_old_one_holds(read):
    def name(n):
        return "\\m" + "".join(chr(ord("a") + int(digit)) for digit in str(n))

    def fingerprint(first, stored=()):
        chain = "".join(rf"\newcommand{{{name(n + 1)}}}{{x{name(n)}}}" for n in range(149))
        found = read(claim("a", f"Claim {name(149)}."), rf"\newcommand{{\ma}}{{{first}}}{chain}")
        return statement_fingerprint(found.statements[0], found, stored)

    released = "2fe3fbab7cdbca59"
    assert fingerprint("x") == fingerprint(" x ") != fingerprint("y")
    assert fingerprint("x", [released]) == released != fingerprint("y", [released])


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"$\frac5{12345}$ $\dfrac{12345}7$ $\frac12$", ["5/12345", "12345/7"]),
        (r"$\frac{31-4\sqrt{186}}{54}$", ["(31-4*sqrt(186))/54"]),
        (r"$\frac{12}{345}\sqrt2 + \sqrt{62556}$", ["12*sqrt(2)/345", "sqrt(62556)"]),
        (r"$x\le0.25788\ldots$, 1.5 and 1966.", ["0.25788"]),
        (r"$12\,345$, 1{,}234{,}567 and 17,622 but $(10,200)$", ["12345", "1234567", "17622"]),
        (r"$519329/10^6$ $1.2345\times10^{-7}$", ["519329/10^6", "1.2345*10^-7"]),
        (r"$\frac{x}{12345}$", ["12345"]),
        (r"\label{a12345}\cite{B20001}\hspace{0.12345cm} arXiv:2609.04591 % 99999", []),
        (r"\begin{tikzpicture}(1.23456,0)\end{tikzpicture}", []),
    ],
)
def test_long_figures(read, latex, expected):
    assert [number.text for number in read(latex + "\n").numbers] == expected


def tar_of(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    return buffer.getvalue()


def zip_of(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


FILES = {"src/paper.tex": paper(r"\input{part}"), "src/part.tex": claim("a")}


@pytest.mark.parametrize(
    "files",
    [
        {"p": tar_of(FILES)},
        {"p": zip_of(FILES)},
        {"p": gzip.compress(paper(claim("a")).encode())},
        {f"p/{name}": text for name, text in FILES.items()},
        {"p": lzma.compress(gzip.decompress(tar_of(FILES)))},
        {"p": bz2.compress(gzip.decompress(tar_of(FILES)))},
        {"p": zip_of(FILES | {"src/paper.tex": paper(r"\input{src/part}")})},
        {"p": zip_of(FILES | {"letter.tex": paper("Dear editor.")})},
    ],
    ids=["tar", "zip", "gzip", "folder", "xz", "bzip2", "named from the top", "beside a letter"],
)
def test_a_paper_may_be_an_archive_or_a_folder(write, files):
    root = write(files)
    assert [s.label for s in read_paper(root / "p", root).statements] == ["a"]


def test_a_damaged_archive_is_refused(write):
    root = write({"p.tar.gz": tar_of(FILES)[:80]})
    with pytest.raises(AuditError, match=r"p\.tar\.gz"):
        read_paper(root / "p.tar.gz", root)


PIECES = r"""\begin{theorem} \end{theorem} \begin{proof} \end{proof} \label{a} \ref{a} \uses{ \lean{
{ } [ ] % $ \ \iffalse \else \fi \input{main} \def\a \a \newcommand \newtheorem \verb| \section
\begin{lstlisting} \end{lstlisting} \frac \sqrt 12345 / ^ . #1 \cite \proves{a}""".split()


@given(st.lists(st.sampled_from([*PIECES, "\n", " "]), max_size=30))
def test_any_text_is_read_or_refused_with_its_file(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "main.tex"
    path.write_text(paper("".join(pieces)))
    try:
        found = read_paper(path, path.parent)
        files = {item.file for item in (*found.statements, *found.findings, *found.numbers)}
    except AuditError as error:
        files = {error.file}
    assert files <= {"main.tex"}
