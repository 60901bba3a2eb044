"""How the cost of a paper, a manifest or Lean grows: each input at one size, and at ten times that.

usage: python -m benchmarks.growth [--size N] [INPUT...]
"""

import json
import os
from argparse import ArgumentParser
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import AUDIT, Cost, measure

Files = dict[str, str]
PROOF = r"\begin{proof}Clear.\end{proof}"
HOLE = "theorem hole : False := sorry\n"


def each(size: int, part: Callable[[int], str]) -> str:
    return "".join(f"{part(n)}\n" for n in range(size))


def word(n: int) -> str:
    """A name for a macro, which cannot hold digits."""
    return "m" + "".join(chr(ord("a") + int(digit)) for digit in str(n))


def lemma(n: int, text: str = "It holds.", name: str = "lemma", title: str = "") -> str:
    return rf"\begin{{{name}}}{title}\label{{l{n}}}{text}\end{{{name}}}"


def paper(body: str, preamble: str = "") -> Files:
    head = r"\documentclass{article}\newtheorem{lemma}{Lemma}"
    return {"p.tex": f"{head}\n{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"}


def manifest(size: int, entry: Callable[[int], str], head: str = "paper: p.tex\n") -> Files:
    return {"audit.yaml": f"{head}claims:\n" + each(size, lambda n: f"  l{n}: {{{entry(n)}}}")}


def linked(size: int, name: str = "t") -> Files:
    lean = each(size, lambda n: f"theorem t{n} : {n} = {n} := rfl")
    return {"A.lean": lean} | manifest(size, lambda n: f"links: [{{lean: {name}{n}}}]")


def labels(numbers: Iterable[int]) -> str:
    return ",".join(f"l{n}" for n in numbers)


def chain_of_macros(size: int) -> Files:
    macros = each(size, lambda n: rf"\newcommand{{\{word(n + 1)}}}{{x\{word(n)}}}")
    return paper(each(size, lambda n: lemma(n, rf"\{word(n)}")), macros) | linked(size)


def chain_of_claims(size: int) -> Files:
    return paper(each(size, lambda n: lemma(n + 1, rf"\ref{{l{n}}}") + PROOF) + lemma(0))


def chain_of_remarks(size: int) -> Files:
    remarks = each(size, lambda n: lemma(n + 1, rf"\ref{{l{n}}}", "remark"))
    return paper(lemma(0) + remarks + each(size, lambda n: lemma(-n - 1, rf"\ref{{l{size}}}")))


def cycle(size: int) -> Files:
    return paper(each(size, lambda n: lemma(n, rf"\ref{{l{(n + 1) % size}}}") + PROOF))


def joint_proof(size: int) -> Files:
    title = rf"[Proof of \cref{{{labels(range(min(size, 200)))}}}]"
    proof = rf"\begin{{proof}}{title}{'Clear. ' * size}\end{{proof}}"
    return paper(each(size, lemma) + proof)


def ranges(size: int) -> Files:
    return paper(each(size, lambda n: lemma(n, rf"\crefrange{{l{n - 20}}}{{l{n - 1}}}") + PROOF))


def many_files(size: int) -> Files:
    parts = {f"s/{n}.tex": lemma(n) + rf"\includegraphics{{f{n}}}" for n in range(size)}
    return parts | paper(each(size, lambda n: rf"\input{{s/{n}}}"))


def many_documents(size: int) -> Files:
    others = {f"old/{n}/p.tex": paper(lemma(n))["p.tex"] for n in range(size)}
    return others | paper(lemma(0))


def undeclared(size: int) -> Files:
    return paper(each(size, lambda n: lemma(n, name=word(n)) + PROOF))


def typed_proofs(size: int) -> Files:
    return paper(each(size, lambda n: lemma(n) + rf"\proof By \ref{{l{n // 2}}}."))


def wrong_labels(size: int) -> Files:
    return paper(each(size, lambda n: lemma(n, rf"\ref{{k{n}}} \cite{{K{n}}}")))


def figures(size: int) -> Files:
    text = each(size, lambda n: lemma(n, rf"$x = 0.{123457 + 7 * n} < \frac{{{54321 + n}}}{{7}}$"))
    numbers = "numbers:\n" + each(size, lambda n: f"  '0.{923457 + n}': a length")
    return paper(text) | {"audit.yaml": f"paper: p.tex\n{numbers}"}


def listings(size: int) -> Files:
    code = "\n\\begin{lstlisting}[language=lean]\ntheorem t%d : 1 = 1 := rfl\n\\end{lstlisting}"
    return paper(each(size, lambda n: lemma(n) + code % n))


def chain_in_manifest(size: int) -> Files:
    return manifest(size, lambda n: f"proof: written, uses: [{labels(range(n)[-2:])}]", head="")


def stale_labels(size: int) -> Files:
    return paper(each(size, lambda n: lemma(-n - 1))) | manifest(size, lambda n: f"uses: k{n}")


def stale_names(size: int) -> Files:
    return paper(each(size, lemma)) | linked(size, "gone_t")


def unlinked(size: int) -> Files:
    return paper(each(size, lemma)) | {"A.lean": linked(size)["A.lean"]}


def library(size: int, docstring: Callable[[int], str] = lambda n: "") -> Files:
    return {"A.lean": each(size, lambda n: f"{docstring(n)}theorem N.t_{n} : {n} = {n} := rfl")}


def titles(size: int, name: str = "t") -> Files:
    claims = each(size, lambda n: lemma(n, title=rf"[\formal{{{name}\_{n}}}]"))
    return paper(claims, r"\newcommand{\formal}[1]{#1}") | library(size)


def latex_table(size: int) -> Files:
    rows = each(size, lambda n: rf"\ref{{l{n}}} & \texttt{{t\_{n}}} \\")
    table = f"\\begin{{longtable}}{{ll}}\n{rows}\\end{{longtable}}"
    return paper(each(size, lemma) + table) | library(size)


def markdown_table(size: int) -> Files:
    rows = "| Paper | Lean |\n|---|---|\n" + each(size, lambda n: f"| `l{n}` | `t_{n}` |")
    return paper(each(size, lemma)) | library(size) | {"README.md": rows}


def json_map(size: int) -> Files:
    names = json.dumps({f"l{n}": f"t_{n}" for n in range(size)}, indent=1)
    return paper(each(size, lemma)) | library(size) | {"map.json": names}


def docstrings(size: int) -> Files:
    return paper(each(size, lemma)) | library(size, lambda n: f"/-- This is `l{n}`. -/\n")


def addresses(size: int) -> Files:
    claims = each(size, lambda n: lemma(n, rf"\href{{A.lean\#L{n + 1}}}{{*}} It holds."))
    return paper(claims) | library(size)


def linked_listings(size: int) -> Files:
    return listings(size) | {"A.lean": linked(size)["A.lean"]}


def opens(size: int) -> Files:
    spaces = each(size // 10, lambda n: f"namespace N{n}\ndef d{n} := 1\nend N{n}\nopen N{n}")
    theorems = each(size, lambda n: f"theorem t{n} : d{n // 10} = 1 := hole.elim")
    return {"A.lean": HOLE + spaces + theorems}


def notations(size: int) -> Files:
    body = 'def d (a b : Nat) : Nat := hole.elim\nscoped infixl:65 " ⊗ " => d\n'
    body += "theorem t : 1 ⊗ 2 = 1 ⊗ 2 := rfl"
    return {"A.lean": HOLE + each(size, lambda n: f"namespace N{n}\n{body}\nend N{n}")}


def tainted_chain(size: int) -> Files:
    chain = each(size, lambda n: f"theorem t{n + 1} : 1 = 1 := t{n}")
    lean = {"A.lean": f"theorem t0 : 1 = 1 := sorry\n{chain}"}
    return paper(each(size, lemma)) | linked(size) | lean


def chain_of_definitions(size: int) -> Files:
    chain = each(size, lambda n: f"def d{n + 1} := d{n} + 1\ntheorem t{n} : d{n} = {n} := rfl")
    return paper(each(size, lemma)) | linked(size) | {"A.lean": f"def d0 := 0\n{chain}"}


def simp_holes(size: int) -> Files:
    part = "def f%d := 1\n@[simp] theorem s%d : f%d = 1 := sorry\ntheorem t%d : 0 < f%d := by simp"
    return {"A.lean": each(size, lambda n: part % ((n,) * 5))}


def many_modules(size: int) -> Files:
    steps = {
        f"M/N{n + 1}.lean": f"import M.N{n}\ntheorem t{n + 1} : False := t{n}\n"
        for n in range(size)
    }
    return {"M/N0.lean": "theorem t0 : False := sorry\n"} | steps


INPUTS: dict[str, tuple[Callable[[int], Files], str]] = {
    "opens": (opens, "inventory"),
    "notations": (notations, "inventory"),
    "tainted-chain": (tainted_chain, "report"),
    "chain-of-definitions": (chain_of_definitions, "lock"),
    "simp-holes": (simp_holes, "inventory"),
    "many-modules": (many_modules, "inventory"),
    "chain-of-macros": (chain_of_macros, "lock"),
    "chain-of-macros-html": (chain_of_macros, "report --format html"),
    "chain-of-claims": (chain_of_claims, "report"),
    "chain-of-claims-json": (chain_of_claims, "report --format json"),
    "chain-of-claims-html": (chain_of_claims, "report --format html"),
    "chain-of-remarks": (chain_of_remarks, "report"),
    "cycle": (cycle, "report"),
    "joint-proof": (joint_proof, "report"),
    "ranges": (ranges, "report"),
    "many-files": (many_files, "report"),
    "many-documents": (many_documents, "report"),
    "undeclared": (undeclared, "report"),
    "typed-proofs": (typed_proofs, "report"),
    "wrong-labels": (wrong_labels, "report"),
    "figures": (figures, "report"),
    "listings": (listings, "report"),
    "chain-in-manifest": (chain_in_manifest, "report"),
    "stale-labels": (stale_labels, "report"),
    "stale-names": (stale_names, "report"),
    "unlinked": (unlinked, "report"),
    "unlinked-init": (unlinked, "init"),
    "titles": (titles, "report"),
    "stale-titles": (lambda size: titles(size, "gone"), "report"),
    "latex-table": (latex_table, "report"),
    "markdown-table": (markdown_table, "report"),
    "json-map": (json_map, "report"),
    "docstrings": (docstrings, "report"),
    "addresses": (addresses, "report"),
    "linked-listings": (linked_listings, "report"),
}


def cost(files: Files, command: str) -> Cost:
    """In processor seconds, which a busy machine disturbs less."""
    with TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_text(text, encoding="utf-8")
        before = sum(os.times()[2:4])
        megabytes = measure([*AUDIT, *command.split()], Path(folder)).megabytes
        return Cost(sum(os.times()[2:4]) - before, megabytes)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=900)
    parser.add_argument("inputs", nargs="*", metavar="INPUT", help=", ".join(INPUTS))
    options = parser.parse_args()
    print("| Input | Seconds | At ten times | Time grows | Memory grows |\n|---|---|---|---|---|")
    for name in options.inputs or INPUTS:
        write, command = INPUTS[name]
        small, large = (cost(write(options.size * times), command) for times in (1, 10))
        time, memory = (more / less for less, more in zip(small, large, strict=True))
        row = f"{small.seconds:.2f} | {large.seconds:.2f} | {time:.1f} | {memory:.1f}"
        print(f"| {name} | {row} |", flush=True)


if __name__ == "__main__":
    main()
