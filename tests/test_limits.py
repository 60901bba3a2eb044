"""Past a limit the refusal is clear, under a cap on memory and processor time."""

import gzip
import resource

import pytest

from audit import limits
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


def test_a_full_disk_leaves_the_old_lock(moser, audit):
    assert audit("lock").returncode == 0
    before = {path: path.read_bytes() for path in moser.iterdir() if path.is_file()}
    result = audit("lock", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
    assert (result.returncode, "cannot write" in result.stderr) == (2, True)
    assert {path: path.read_bytes() for path in moser.iterdir() if path.is_file()} == before
