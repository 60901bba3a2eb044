"""With the kernel, every linked name gets a definite answer."""

import json

from tests.lean.kernel.projects import lakefile, linking

PROJECT = {
    "lakefile.toml": lakefile("A", requires={"base": ".deps/base"}),
    ".deps/base/lakefile.toml": lakefile("Base"),
    ".deps/base/Base.lean": """\
        theorem sound : 1 = 1 := rfl
        theorem hole : (fun n => n + 1) = Nat.succ := sorry
        theorem onHole : Nat.succ = fun n => n + 1 := hole.symm
        """,
    "A.lean": """\
        import A.Below
        macro "declare" n:ident : command => `(theorem $n : 1 = 1 := rfl)
        declare made
        theorem top : size = 1 := by simp
        theorem far : Nat.succ = fun n => n + 1 := onHole
        """,
    "A/Below.lean": """\
        import Base
        instance : Inhabited Empty := ⟨sorry⟩
        def size := 0
        @[simp] theorem size_eq : size = 1 := (default : Empty).elim
        """,
    "scratch.lean": "this is no Lean",
}


def test_names_of_macros_dependencies_and_lean_and_of_nothing(write, report, lean):
    expected = {
        "made": "kernel",
        "sound": "kernel",
        "onHole": "tainted",
        "Nat.add_comm": "kernel",
        "Lean.Name.anonymous": "kernel",
        "sorryAx": "tainted",
        "nowhere": "failed",
    }
    write({**PROJECT, **linking(*expected)})
    result = report("--kernel", "--lean", lean)
    assert result.statuses == expected
    assert "In base, which was not replayed" in result.claims["sound"]["evidence"][0]["detail"]
    assert "kernel-error" not in result.rules


def test_a_name_is_not_called_absent_while_a_module_lacks_a_verdict(write, report, lean):
    write({"lakefile.toml": lakefile("A"), "A.lean": "def a := b", **linking("nowhere")})
    result = report("--kernel", "--lean", lean)
    assert result.statuses == {"nowhere": "unresolved"}
    assert "Lean refused A.lean" in result.claims["nowhere"]["evidence"][0]["detail"]


def test_why_gives_the_chain_through_simp_lemmas_instances_and_dependencies(write, audit, lean):
    write(PROJECT)

    def chain(name):
        result = audit("why", name, "--kernel", "--lean", lean, "--format", "json")
        steps = json.loads(result.stdout)["declaration"]["chain"]
        return [(step["name"], step["file"], step["line"]) for step in steps]

    assert chain("top") == [
        ("top", "A.lean", 4),
        ("size_eq", "A/Below.lean", 4),
        ("instInhabitedEmpty_a", "A/Below.lean", 2),
    ]
    assert chain("far") == [
        ("far", "A.lean", 5),
        ("onHole", ".deps/base/Base.lean", 3),
        ("hole", ".deps/base/Base.lean", 2),
    ]


def test_the_inventory_lists_what_lean_finds(write, audit, lean):
    write(PROJECT)
    result = audit("inventory", "A.lean", "--kernel", "--lean", lean, "--format", "json")
    theorems = [d for d in json.loads(result.stdout)["declarations"] if d["kind"] == "theorem"]
    assert [(d["name"], d["taints"], d["axioms"]) for d in theorems] == [
        ("made", [], []),
        ("top", ["sorry"], ["sorryAx"]),
        ("far", ["sorry"], ["sorryAx"]),
    ]


def test_a_listing_may_import_the_project(write, report, lean):
    listing = "\\begin{lstlisting}[language=lean]\n%s\n\\end{lstlisting}\n"
    paper = (
        "\\documentclass{article}\\begin{document}\n"
        + listing % "import A\ntheorem first : u = 1 := rfl"
        + listing % "theorem second : 1 = u := first.symm"
        + "\\end{document}"
    )
    manifest = "paper: paper.tex\n" + linking("second")["audit.yaml"]
    project = {"proofs/lakefile.toml": lakefile("A"), "proofs/A.lean": "def u := 1"}
    write({**project, "paper.tex": paper, "audit.yaml": manifest})
    assert report("--kernel", "--lean", lean).statuses["second"] == "kernel"
