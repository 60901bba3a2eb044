"""Papers as people write them."""

import pytest

from audit.paper import read_paper
from tests.samples import blueprint, claim, node, paper

PROOF = r"\begin{proof}By \ref{a}.\end{proof}"


def env(name, label=None, option=""):
    label = rf"\label{{{label}}}" if label else ""
    return rf"\begin{{{name}}}{option}{label} It holds.\end{{{name}}}" + "\n"


def claims(found):
    return {s.label: (s.proof is not None, s.uses) for s in found.statements if s.is_claim}


def test_an_undeclared_environment_with_a_label_and_a_proof_holds_claims(read):
    body = env("Satz", "a") + env("Satz", "b") + PROOF + env("prop", "c") + env("rmk", "d")
    found = read(body + env("aside", "e"))
    assert claims(found) == {"a": (False, ()), "b": (True, ("a",)), "c": (False, ())}
    assert [(s.kind, s.number) for s in found.statements[2:]] == [
        ("proposition", None),
        ("remark", None),
    ]


@pytest.mark.parametrize(
    "between",
    [env("figure", "x"), env("equation", "x"), env("lean", "x"), env("box", "x"), env("hint")],
)
def test_what_stands_between_a_claim_and_its_proof_is_no_claim(read, between):
    found = read(claim("a") + env("lemma", "b") + between + PROOF, r"\newenvironment{box}{}{}")
    assert claims(found) == {"a": (True, ()), "b": (True, ("a",))}


def test_a_frame_around_a_claim_is_no_claim(read):
    body = r"\begin{framed}\label{f}" + env("lemma", "b") + r"\end{framed}" + PROOF
    assert claims(read(body)) == {"b": (True, ())}


def test_a_home_made_environment_holds_claims(read):
    made = r"\newcounter{n}\newenvironment{main}{\refstepcounter{n}\textbf{Theorem \then.}}{\par}"
    (found,) = read(env("main", "b") + PROOF, made).statements
    assert (found.label, found.kind, found.number, found.text) == ("b", "theorem", "1", "It holds.")


@pytest.mark.parametrize(
    ("printed", "is_claim"),
    [
        *((name, False) for name in ("Def.", "Rem.", "Defn", "Rmk.", "Ex.", "Assump.", "Constr.")),
        *((name, True) for name in ("Prop.", "Thm.", "Cor.", "Conj.", "Def.-Lem.", "Result")),
    ],
)
def test_abbreviated_names(read, printed, is_claim):
    assert read(env("x"), rf"\newtheorem{{x}}{{{printed}}}").statements[0].is_claim == is_claim


def test_keytheorems(read):
    declared = r"""\newkeytheorem{p}[name=Proposition, parent=section]
        \newkeytheorem{q,r}[sibling=p]\newkeytheorem{s}[name=Remark, numbered=false]"""
    body = r"\section{A}" + env("p", option="[Big, label=a]") + env("r", "b") + env("s", "c")
    assert [(s.label, s.kind, s.number, s.title) for s in read(body, declared).statements] == [
        ("a", "proposition", "1.1", "Big"),
        ("b", "r", "1.2", None),
        ("c", "remark", None, None),
    ]


@pytest.mark.parametrize(
    ("stated", "again"),
    [
        (env("restatable", "t", "[Big]{theorem}{big}"), r"\big*"),
        (env("restatable*", "t", "{theorem}{big}"), r"\big"),
        (env("theorem", "t", "[restate=big]"), r"\big*"),
        (env("theorem", "t", "[store=big]"), r"\getkeytheorem{big}"),
        (env("theorem", "t"), env("reptheorem", option="{t}")),
        (env("theorem", "t"), env("customthm", option=r"{\ref{t}}")),
        (env("theorem", "t"), env("theorem*", option=r"[Restatement of \cref{t}]")),
        (env("theorem", "t"), env("theorem*", option=r"[Theorem~\ref{t}]")),
    ],
)
def test_a_proof_after_a_restatement(read, stated, again):
    found = claims(read(stated + env("lemma", "a") + r"\section{Proofs}" + again + PROOF))
    assert (found["t"], found["a"]) == ((True, ("a",)), (False, ()))


def test_a_corollary_of_a_theorem_does_not_restate_it(read):
    body = env("theorem", "t") + env("corollary", "c", r"[Theorem \ref{t}]") + PROOF
    assert claims(read(body)) == {"t": (False, ()), "c": (True, ("t",))}


@pytest.mark.parametrize(
    "proof",
    [
        r"\proof By \ref{a}.\endproof",
        r"Some words. \proof[Sketch] By \ref{a}. \qed\endproof",
        env("lemma", "other") + r"\proof{Proof of Theorem \ref{t}.} By \ref{a}.\Halmos\endproof",
        r"\proof By \ref{a}.\qed",
        r"\noindent\textbf{Proof.} By \ref{a}.\hfill\qed",
        r"{\it Proof sketch}: By \ref{a}. \section{Next}",
        r"\paragraph{Proof.} By \ref{a}." + env("remark"),
    ],
)
def test_proofs_without_an_environment(read, proof):
    found = read(claim("a") + claim("z") + env("theorem", "t") + proof + r" See \ref{z}.")
    assert (claims(found)["t"], found.findings) == ((True, ("a",)), [])


@pytest.mark.parametrize("text", [r"A prover sends $\proof$.", "Proof: omitted.", "Proofs follow."])
def test_words_that_are_no_proof(read, text):
    assert claims(read(env("theorem", "t") + text)) == {"t": (False, ())}


@pytest.mark.parametrize(
    ("cited", "uses"),
    [
        (r"\crefrange{a}{c}", "abc"),
        (r"Theorems~\ref{a}--\ref{c}", "abc"),
        (r"\Crefrange{ea}{ec}", "abc"),
        (r"\eqref{ea}--\eqref{ec}", "abc"),
        (r"\ref{a} -- \ref{l}", "al"),
    ],
)
def test_a_range_names_what_lies_between(read, cited, uses):
    a, b, c = (claim(x, env("equation", f"e{x}")) for x in "abc")
    found = read(a + b + env("lemma", "l") + c + claim("t", proof=cited))
    assert sorted(found.statements[-1].uses) == list(uses)


@pytest.mark.parametrize(
    "body",
    [
        r"\protected@write\@auxout{}{\string\newlabel{thm:#1}{{#2}{\thepage}}}#2",
        r"\immediate\write\@auxout{\string\newlabel{thm:#1}{{#2}{}}}\hypertarget{#1}{#2\!}",
        r"\begingroup\def\@currentlabel{#2}\phantomsection\label{thm:#1}\endgroup #2",
        r"\label{thm:#1}#2",
    ],
)
def test_a_label_set_by_the_papers_own_macro(read, body):
    text = env("theorem", option=r"[\tagas{a}{\texttt{x}}]") + claim("b", r"By \ref{thm:a}.")
    found = read(text, rf"\makeatletter\newcommand{{\tagas}}[2]{{{body}}}\makeatother")
    first, second = found.statements
    assert (first.label, first.title, second.uses) == ("thm:a", r"\texttt{x}", ("thm:a",))
    assert found.findings == []


RIGHT, WRONG = claim("right"), claim("wrong")
SUBFILE = r"\documentclass[../main]{subfiles}\begin{document}%s\end{document}"


@pytest.mark.parametrize(
    ("body", "files"),
    [
        (r"\import{c/}{a}", {"c/a": r"\input{b}", "c/b": RIGHT, "b": WRONG}),
        (r"\import{c/}{a}", {"c/a": r"\input{d/a}", "c/d/a": r"\input{b}", "c/b": RIGHT}),
        (r"\import{c/}{a}", {"c/a": r"\subimport{d/}{b}", "c/d/b": RIGHT, "d/b": WRONG}),
        (r"\import{c/}{a}", {"c/a": r"\import{d/}{b}", "c/d/b": WRONG, "d/b": RIGHT}),
        (r"\import{c/}{a}\input{b}", {"c/a": "", "c/b": WRONG, "b": RIGHT}),
        (r"\input{c/a}", {"c/a": r"\input{b}", "c/b": WRONG, "b": RIGHT}),
        (r"\subfile{c/a}", {"c/a": SUBFILE % r"\input{\subfix{b}}", "c/b": RIGHT, "b": WRONG}),
        (r"\def\input@path{{x/}{c/}}\input{b}", {"c/b": RIGHT}),
        (r"\g@addto@macro\input@path{{c/}}\input{b}", {"c/b": RIGHT}),
        (r"\def\input@path{{c/}}\input{b}", {"c/b": WRONG, "b": RIGHT}),
        (r"\import{c/}{a}", {"c/a": RIGHT + r"\includegraphics{f.tex}", "c/f": ""}),
    ],
)
def test_files_are_sought_where_latex_seeks_them(read, body, files):
    found = read(body, **files)
    assert (list(claims(found)), found.findings) == (["right"], [])


def test_a_merge_conflict_is_named(read):
    (finding,) = read("\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n").findings
    assert (finding.rule, finding.line) == ("merge-conflict", 7)


@pytest.mark.parametrize(
    "files",
    [
        {"blueprint/src/refs.bib": "@book{K, title={T}}"},
        {
            "refs.bib": "@book{K, a=b}",
            "blueprint/src/print.tex": paper(r"\bibliography{../../refs}"),
        },
    ],
)
def test_a_blueprint_borrows_the_printed_bibliography(write, files):
    root = write(blueprint(node("a", text=r"\cite{K,L}")) | files)
    (finding,) = read_paper(root / "blueprint/src/web.tex", root).findings
    assert finding.message == "the bibliography has no entry `L`"


@pytest.mark.parametrize(("used", "uses"), [("eq", ()), ("a", ("a",))])
def test_a_nodes_own_equation_is_no_cycle(write, used, uses):
    root = write(blueprint(node("a", uses=used, text=env("equation", "eq"))))
    assert read_paper(root / "blueprint/src/web.tex", root).statements[0].uses == uses
