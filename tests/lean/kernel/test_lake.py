"""The verdict is that of the real Lake."""

import os
import shutil

import pytest

from tests.lean.kernel.projects import ENDLESS, lakefile, linking

TRUE = "theorem t : 1 = 1 := rfl"


def verdicts(files):
    return {name: file["verdict"] for name, file in files.items()}


def test_the_options_of_the_lakefile_count_in_both_directions(write, report, lean):
    settings = "leanOptions = {autoImplicit = false, maxRecDepth = 5000}"
    write(
        {
            "lakefile.toml": lakefile("A", settings),
            "A.lean": "theorem deep : (List.range 600).length = 600 := by decide",
            "A/Typo.lean": "theorem typo (h : celing = 1) : celing = 1 := h",
            **linking("deep", "typo"),
        }
    )
    result = report("--kernel", "--lean", lean)
    assert (result.code, result.statuses) == (1, {"deep": "kernel", "typo": "failed"})
    assert "celing" in result.claims["typo"]["evidence"][0]["detail"]


def test_an_option_that_skips_every_proof_is_seen(write, check):
    settings = "[leanOptions.debug]\nbyAsSorry = true"
    write({"lakefile.toml": lakefile("A", settings), "A.lean": "theorem t : 1 = 1 := by rfl"})
    assert check()[:2] == (1, [("kernel-axiom", "A.lean", "t")])


def test_a_lakefile_in_lean_is_run_for_its_folders_names_and_data(write, check, tmp_path):
    write(
        {
            "lakefile.lean": """\
                import Lake
                open Lake DSL
                def folder := "sr" ++ "c"
                package pairs where
                  srcDir := folder
                  buildDir := "out"
                lean_lib Pairs
                """,
            "src/Pairs.lean": """\
                instance : Inhabited (Nat × Bool × Nat) := ⟨0, true, 0⟩
                instance : Add (Nat × Nat) := ⟨fun a _ => a⟩
                example := instAddProdNat_pairs
                example : (include_str "../data/cells.txt") = "1" := rfl
                """,
            "data/cells.txt": "1",
        }
    )
    code, findings, files = check()
    assert (code, findings, verdicts(files)) == (0, [], {"src/Pairs.lean": "accepted"})
    assert (tmp_path / "out/lib/lean/Pairs.olean").exists()


def test_an_error_costs_only_its_module_and_the_importers(write, check):
    write(
        {
            "lakefile.toml": lakefile("A"),
            "A.lean": "import A.User\nimport A.Good",
            "A/Bad.lean": "\ntheorem bad : 1 = 2 := by decide",
            "A/User.lean": "import A.Bad",
            "A/Lost.lean": "import A.Nowhere",
            "A/Good.lean": f"{TRUE}\nexample : False := sorry",
        }
    )
    code, findings, files = check()
    assert verdicts(files) == {
        "A.lean": "unchecked",
        "A/Bad.lean": "rejected",
        "A/Good.lean": "accepted",
        "A/Lost.lean": "rejected",
        "A/User.lean": "unchecked",
    }
    assert [finding[:2] for finding in findings] == [
        ("kernel-error", "A/Bad.lean"),
        ("kernel-axiom", "A/Good.lean"),
        ("kernel-error", "A/Lost.lean"),
    ]
    assert (code, files["A.lean"]["reason"]) == (1, "Lean refused A/Bad.lean")


def test_projects_are_found_below_above_and_side_by_side(write, check, tmp_path):
    write(
        {
            "one/lakefile.toml": lakefile("A", requires={"util": "../.deps/util"}),
            "one/A.lean": "import Util\ntheorem a : u = 1 := rfl",
            "one/A/Deep/B.lean": "import Util\ntheorem b : u = 1 := rfl",
            "one/script.lean": "import A\nexample : u = 1 := a",
            "two/lakefile.toml": lakefile("A"),
            "two/A.lean": "theorem a : 2 = 2 := rfl",
            ".deps/util/lakefile.toml": lakefile("Util"),
            ".deps/util/Util.lean": "def u := 1",
        }
    )
    code, _, files = check()
    assert (code, len(files)) == (0, 4)
    assert "Dependencies (util) and Lean's own library were searched" in check.notes
    code, _, files = check(cwd=tmp_path / "one/A/Deep")
    assert (code, verdicts(files)) == (0, {"B.lean": "accepted"})


def test_a_stale_dependency_is_rebuilt(write, gate):
    write(
        {
            "lakefile.toml": lakefile("App", requires={"base": ".deps/base"}),
            "App.lean": "import Base\ntheorem app : 1 = 1 := t",
            ".deps/base/lakefile.toml": lakefile("Base"),
            ".deps/base/Base.lean": TRUE,
        }
    )
    assert gate() == (0, [])
    write({".deps/base/Base.lean": "theorem t : 1 = 1 := sorry"})
    assert gate() == (1, [("kernel-axiom", "app")])


def test_a_git_dependency_serves_the_base_too(write, git, gate, tmp_path):
    remote, project = tmp_path / "remote", tmp_path / "project"
    require = f'[[require]]\nname = "base"\ngit = "{remote}"\n'
    write(
        {
            "remote/lakefile.toml": lakefile("Base"),
            "remote/Base.lean": "instance : Inhabited Empty := ⟨sorry⟩",
            "project/lakefile.toml": lakefile("App", require),
            "project/App.lean": "import Base\ndef old : Empty := default\n",
            "project/.gitignore": ".lake",
        }
    )
    steps = (["init"], ["add", "--all"], ["commit", "--message", "First"])
    for step in steps:
        git(*step, cwd=remote)
    assert gate(cwd=project) == (1, [("kernel-axiom", "old")])
    for step in steps:
        git(*step, cwd=project)
    shutil.rmtree(remote)
    write(
        {"project/App.lean": "import Base\ndef old : Empty := default\ndef new : Empty := default"}
    )
    assert gate("--base", "HEAD", cwd=project) == (1, [("kernel-axiom", "new")])


@pytest.fixture
def swapped(write, lake, tmp_path):
    """A project whose build is up to date by Lake's traces, and is that of another source."""
    olean = tmp_path / ".lake/build/lib/lean/A.olean"
    write({"lakefile.toml": lakefile("A"), "A.lean": TRUE})
    lake("build")
    honest = olean.read_bytes()
    write({"A.lean": "theorem t : 1 = 1 := sorryAx _ false"})
    lake("build")
    olean.unlink()
    olean.write_bytes(honest)
    return olean


def test_a_reused_build_is_named_and_fresh_does_without_it(swapped, check):
    before = swapped.read_bytes()
    assert "t" not in [name for *_, name in check()[1]]
    assert "The build was reused" in check.notes
    assert check("--fresh")[:2] == (1, [("kernel-axiom", "A.lean", "t")])
    assert "built in this run" in check.notes
    assert swapped.read_bytes() == before


def test_a_build_that_git_tracks_is_not_believed(swapped, git, check):
    git("init")
    git("add", "--all", "--force")
    assert check()[:2] == (1, [("kernel-axiom", "A.lean", "t")])
    assert "Git tracks the build in .lake/build" in check.notes
    assert git("diff", "--name-only") == ""


def test_modules_in_lakes_artifact_cache_are_found(write, check, lake, tmp_path):
    environment = {**os.environ, "LAKE_CACHE_DIR": str(tmp_path / ".artifacts")}
    write(
        {
            "lakefile.toml": lakefile("A", "enableArtifactCache = true"),
            "A.lean": "module\npublic import A.B\npublic theorem a : False := b",
            "A/B.lean": "module\npublic theorem b : False := sorry",
        }
    )
    lake("build", env=environment)
    shutil.rmtree(tmp_path / ".lake/build")
    code, findings, _ = check(env=environment)
    assert (code, [name for *_, name in findings]) == (1, ["a", "b"])
    assert not (tmp_path / ".lake/build/lib/lean/A.olean").exists()


def test_mathlib_is_never_compiled(write, audit, lake, lean, tmp_path):
    write(
        {
            "lakefile.toml": lakefile("A", requires={"mathlib": ".deps/mathlib"}),
            "A.lean": "import Mathlib\ntheorem a : 1 = 1 := t",
            ".deps/mathlib/lakefile.toml": lakefile("Mathlib"),
            ".deps/mathlib/Mathlib.lean": TRUE,
        }
    )
    result = audit("kernel", "check", "--lean", lean)
    assert (result.returncode, "lake exe cache get" in result.stderr) == (2, True)
    assert not list(tmp_path.rglob("*.olean"))
    lake("build", "Mathlib")
    assert audit("kernel", "check", "--lean", lean).returncode == 0


def test_another_lean_is_named_and_its_errors_are_no_verdict(write, check, tmp_path):
    untouched = {
        "lean-toolchain": "leanprover/lean4:v4.30.0\n",
        "lake-manifest.json": '{"version": "1.1.0", "name": "a", "packages": []}',
    }
    write({"lakefile.toml": lakefile("A"), "A.lean": TRUE, "A/B.lean": "def b := c", **untouched})
    code, findings, files = check()
    assert (code, findings) == (2, [("kernel-toolchain", "lean-toolchain", None)])
    assert verdicts(files) == {"A.lean": "accepted", "A/B.lean": "unchecked"}
    assert {name: (tmp_path / name).read_text() for name in untouched} == untouched


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("lakefile.toml", 'name = "a"\n[[lean_lib]\n', "lakefile.toml:2:"),
        ("lakefile.lean", "import Lake\npackge a\n", "lakefile.lean:2:"),
        ("lakefile.toml", lakefile("A", requires={"gone": "../gone"}), "gone"),
    ],
)
def test_a_project_that_lake_cannot_load_is_an_error(write, audit, lean, name, text, said):
    write({name: text, "A.lean": TRUE})
    result = audit("kernel", "check", "--lean", lean)
    assert result.returncode == 2
    assert "Lake cannot load the project" in result.stderr
    assert said in result.stderr


def test_a_module_that_never_ends_costs_no_other_its_verdict(write, check, lake):
    write({"lakefile.toml": lakefile("A"), "A.lean": TRUE, "A/Spin.lean": ENDLESS})
    lake("build")
    assert check("A.lean")[0] == 0
    code, _, files = check("--timeout", 2)
    assert (code, verdicts(files)) == (2, {"A.lean": "accepted", "A/Spin.lean": "unchecked"})
    assert "time limit" in files["A/Spin.lean"]["reason"]


def test_a_module_cannot_take_a_name_of_leans_own(write, check):
    write({"lakefile.toml": lakefile("LeanChecker"), "LeanChecker.lean": "axiom a : False"})
    code, _, files = check()
    assert (code, verdicts(files)) == (2, {"LeanChecker.lean": "unchecked"})
