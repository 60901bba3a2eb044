"""Past a limit the refusal is clear, under a cap on memory and processor time."""

import gzip
import io
import resource
import zipfile

import pytest

from audit import AuditError, limits
from audit.inputs import read_lean
from audit.lean.scan.inventory import Inventory
from audit.paper import read_paper
from audit.support.document import read_document
from tests.samples import claim, paper


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (1500 * 2**20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))


def laughs():
    rows = [f"  - &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]" for n in range(12)]
    return "\n".join(["main:", "  - &a0 x", *rows])


CASES = {
    "file size": (lambda: {"A.lean": b" " * (limits.MAX_FILE_BYTES + 1)}, ["gate"]),
    "Lean nesting": (lambda: {"A.lean": "section\n" * 10**5 + "def a := sorry"}, ["gate"]),
    "YAML nesting": (lambda: {"audit.yaml": "[" * 10**5}, ["report"]),
    "YAML aliases": (lambda: {"audit.yaml": laughs()}, ["report"]),
    "LaTeX nesting": (lambda: {"p.tex": paper(r"\begin{theorem}" * 10**5)}, ["report"]),
    "input depth": (
        lambda: (
            {"main.tex": paper(r"\input{0}")}
            | {f"{n}.tex": rf"\input{{{n + 1}}}" for n in range(99)}
        ),
        ["report"],
    ),
    "input fan-out": (
        lambda: (
            {"main.tex": paper(claim("a") + r"\input{0}")}
            | {f"{n}.tex": rf"\input{{{n + 1}}}" * 9 for n in range(12)}
        ),
        ["report"],
    ),
    "listings together": (
        lambda: (
            {"main.tex": paper(r"\lstinputlisting{a}\lstinputlisting{b}")}
            | dict.fromkeys("ab", b"x" * (limits.MAX_FILE_BYTES // 2))
        ),
        ["report"],
    ),
    "archive size": (
        lambda: {"p.gz": gzip.compress(b" " * 2**20) * 2000},
        ["report", "--paper", "p.gz"],
    ),
    "one huge cell": (
        lambda: {"c.json": '{"format":1,"family":"one-delimiter","cells":["' + "9" * 10**7 + '"]}'},
        ["replay", "c.json"],
    ),
}


@pytest.mark.parametrize(("files", "command"), CASES.values(), ids=CASES)
def test_refusals(write, audit, files, command):
    write(files())
    result = audit(*command, preexec_fn=capped)
    assert result.returncode == 2
    assert "limit" in result.stderr
    assert "remedy" in result.stderr


def each(count, part):
    return "".join(part.replace("#", str(n)) for n in range(count))


def chain_of_inputs(count):
    files = {f"{n}.tex": rf"\input{{{n + 1}}}" for n in range(count)}
    return {"p.tex": files.pop("0.tex"), **files, f"{count}.tex": ""}


def archive_of(count):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for n in range(count):
            archive.writestr(f"{n}.png" if n else "p.tex", "")
    return {"p.zip": buffer.getvalue()}


def joint_proof(count):
    title = "[Proof of " + each(count, r"\ref{l#}") + "]"
    return {"p.tex": each(count, claim("l#")) + rf"\begin{{proof}}{title}\end{{proof}}"}


def range_of(count):
    return {"p.tex": each(count, claim("l#")) + claim("z", r"\crefrange{l0}{z}")}


HOLE = "theorem t : True := sorry\n"
EDGES = {
    "environments": (200, lambda n: {"p.tex": each(n, r"\begin{x}")}),
    "namespaces": (200, lambda n: {"A.lean": each(n, "namespace N#\n") + HOLE}),
    "sections": (200, lambda n: {"A.lean": each(n, "section\n") + HOLE}),
    "dotted namespace": (200, lambda n: {"A.lean": f"namespace {each(n, '.N#')[1:]}\n{HOLE}"}),
    "YAML nesting": (200, lambda n: {"a.yaml": "[" * n + "x" + "]" * n}),
    "opens": (1000, lambda n: {"A.lean": each(n, "open N#\n") + HOLE}),
    "one open": (1000, lambda n: {"A.lean": f"open{each(n, ' N#')}\n{HOLE}"}),
    "variables": (1000, lambda n: {"A.lean": each(n, "variable (x# : Nat)\n") + HOLE}),
    "options": (1000, lambda n: {"A.lean": each(n, "set_option debug.o# true\n") + HOLE}),
    "input depth": (50, chain_of_inputs),
    "input files": (10_000, lambda n: {"p.tex": r"\input{a}" * n, "a.tex": ""}),
    "expansions": (100_000, lambda n: {"p.tex": r"\def\a#1{}" + r"\a x" * n}),
    "unclosed definitions": (10, lambda n: {"p.tex": r"\def\a{" * n}),
    "unclosed arguments": (200, lambda n: {"p.tex": r"\ref{" * n}),
    "claims of a proof": (200, joint_proof),
    "range": (1000, range_of),
    "aliases": (1000, lambda n: {"a.yaml": "[&a x" + ", *a" * n + "]"}),
    "members": (20_000, archive_of),
}


def read_first(root, name):
    if name.endswith(".yaml"):
        return read_document((root / name).read_text(), name)
    if name.endswith(".lean"):
        return Inventory(read_lean(root / name)).findings
    return read_paper(root / name, root)


@pytest.mark.parametrize(("limit", "files"), EDGES.values(), ids=EDGES)
def test_a_limit_stands_where_the_manual_says(write, repository, limit, files):
    assert f" {limit:,}" in (repository / "docs/trust.md").read_text(encoding="utf-8")
    name = next(iter(files(limit)))
    read_first(write(files(limit)), name)
    with pytest.raises(AuditError, match=f"{limit}|{limit:,}"):
        read_first(write(files(limit + 1)), name)


def test_a_full_disk_leaves_the_old_lock(moser, audit):
    assert audit("lock").returncode == 0
    before = {path: path.read_bytes() for path in moser.iterdir() if path.is_file()}
    result = audit("lock", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
    assert (result.returncode, "cannot write" in result.stderr) == (2, True)
    assert {path: path.read_bytes() for path in moser.iterdir() if path.is_file()} == before
