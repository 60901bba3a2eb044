"""A challenge's hole is a note only while nothing can rest on it, and the solution matches."""

import json

import pytest

STATEMENT = "def Small (n : Nat) := n ≤ n + n\ntheorem goal (n : Nat) : Small n := "
OPEN, PROVED = f"{STATEMENT}sorry\n", f"{STATEMENT}Nat.le_add_right n n\n"


def config(**keys):
    modules = {"challenge_module": "Challenge", "solution_module": "Solution"}
    return json.dumps({**modules, "theorem_names": ["goal"], "permitted_axioms": [], **keys})


PROJECT = {"comparator.json": config(), "Challenge.lean": OPEN, "Solution.lean": PROVED}
NOTE, ERROR = (("sorry", level, "Challenge.lean", 2) for level in ("note", "error"))


@pytest.mark.parametrize(
    "edit",
    [
        {},
        {"Solution.lean": "import Lib.Main\n", "Lib/Main.lean": PROVED},
        {"Solution.lean": "import Up\n", ".lake/packages/up/Up.lean": PROVED},
        {"Solution.lean": PROVED.replace("theorem goal", "/-- Proved. -/ lemma goal\n   ")},
        {"audit.yaml": "gate: {levels: {sorry: error}}"},
    ],
)
def test_a_solved_challenge_is_a_note(write, verdict, edit):
    write({**PROJECT, **edit})
    assert verdict() == verdict("Challenge.lean") == (False, [NOTE])


def test_a_challenge_is_found_through_the_lakefile(write, verdict):
    lakefile = 'name = "p"\nsrcDir = "src"\nlean_lib = [{name = "Challenge"}, {name = "Solution"}]'
    sources = {"f/src/Challenge.lean": OPEN, "f/src/Solution.lean": PROVED}
    write({"f/lakefile.toml": lakefile, "f/ci/check.json": config(), **sources})
    assert verdict() == (False, [("sorry", "note", "f/src/Challenge.lean", 2)])


def test_a_definition_may_be_left_for_the_solution(write, verdict):
    text = "def answer : Nat := {}\ntheorem goal : answer = 2 := {}\n"
    files = {
        "Challenge.lean": text.format("sorry", "sorry"),
        "Solution.lean": text.format(2, "rfl"),
    }
    write({**files, "comparator.json": config(definition_names=["answer"])})
    assert verdict() == (False, [("sorry", "note", "Challenge.lean", 1), NOTE])


@pytest.mark.parametrize(
    ("edit", "remedy"),
    [
        ({"Solution.lean": PROVED.replace("Small n :=", "True :=")}, "give `goal` the same text"),
        ({"Solution.lean": PROVED.replace("n ≤ n + n", "True")}, "give `Small` the same text"),
        ({"Solution.lean": "variable [Inhabited Empty]\n" + PROVED}, "the same text"),
        ({"Solution.lean": PROVED.replace("theorem", "axiom")}, "the same text"),
        ({"Solution.lean": "", "Other.lean": PROVED}, "state and prove `goal` in Solution.lean"),
        ({"Solution.lean": "import Challenge\n"}, "without importing the challenge"),
        ({"Solution.lean": OPEN, "audit.yaml": "gate: {exclude: Solution.lean}"}, "`sorry` too"),
        (
            {"Old/U.lean": "import Challenge", "audit.yaml": "gate: {exclude: Old}"},
            "U.lean imports",
        ),
        ({"comparator.json": config(theorem_names=[])}, "list it in comparator.json"),
        ({"comparator.json": config(solution_module="Gone")}, "was not found"),
        ({"comparator.json": config(solution_module="Challenge")}, "state and prove"),
        ({"comparator.json": config()[:-1]}, "to leave this file out"),
    ],
)
def test_otherwise_it_is_an_error_that_says_why(write, findings, edit, remedy):
    write({**PROJECT, **edit})
    (hole,) = (finding for finding in findings() if finding.file == "Challenge.lean")
    assert (hole.level, remedy in hole.remedy) == ("error", True), hole


@pytest.mark.parametrize(
    ("challenge", "solution", "differing"),
    [
        ("import Hard", "import Hard", None),
        ("import Hard", "import Easy", "P"),
        ("import Hard", "def P := False", None),
        ("import Upstream", "def P := True", "P"),
        ("import Upstream", "import Upstream\nimport Other\nopen Other", "Other.P"),
        ("import Hard", "import Hard\nimport Other\nopen Other", None),
        ('notation "P" => False', 'notation "P" => False', None),
        ('notation "P" => False', 'notation "P" => True', 'notation "P"'),
        ("import Hard", 'import Hard\nlocal notation "P" => True', 'notation "P"'),
    ],
)
def test_the_same_words_must_mean_the_same(write, findings, challenge, solution, differing):
    files = {
        "Hard.lean": "def P := False",
        "Easy.lean": "def P := True",
        "Other.lean": "def Other.P := 1",
        "Challenge.lean": f"{challenge}\ntheorem goal : P := sorry",
        "Solution.lean": f"{solution}\ntheorem goal : P := by grind",
    }
    write({**PROJECT, **files})
    (hole,) = findings()
    assert (hole.remedy.split("`")[1] if hole.level == "error" else None) == differing


def test_a_permitted_axiom_stays_an_error(write, findings):
    solution = f"axiom borrowed : False\n{STATEMENT}borrowed.elim\n"
    permitting = config(permitted_axioms=["borrowed"])
    write({**PROJECT, "comparator.json": permitting, "Solution.lean": solution})
    (error,) = (finding for finding in findings() if finding.level == "error")
    assert "comparator.json permits it" in error.remedy
    write({"audit.yaml": error.remedy.split("`")[1]})
    assert [finding.level for finding in findings()] == ["note"]


def test_a_problem_beside_its_solution_gets_a_remedy_that_works(write, findings):
    write({"A/problem.lean": OPEN, "A/solution.lean": PROVED})
    (error,) = findings()
    assert (error.level, error.remedy.split()[0]) == ("error", "A/solution.lean")
    write({"audit.yaml": error.remedy.split("`")[-2]})
    assert findings() == []


def test_an_unrelated_solution_is_no_excuse(write, findings):
    write({"problem.lean": OPEN, "solution.lean": "theorem goal : True := trivial"})
    assert [finding.remedy for finding in findings()] == ["finish the proof"]


@pytest.mark.parametrize("base", [{}, {"comparator.json": config(theorem_names=["other"])}])
def test_a_change_cannot_make_its_own_hole_a_challenge(branch_from, commit, verdict, base):
    branch_from({"A.lean": "", **base})
    commit(PROJECT)
    assert verdict(base="main") == (True, [ERROR])


def test_a_challenge_that_the_base_grants_may_be_added(branch_from, commit, verdict):
    branch_from({"comparator.json": config()})
    commit(PROJECT)
    assert verdict(base="main") == (False, [NOTE])


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ({"A.lean": ""}, (False, [])),
        ({"A.lean": "import Challenge\n"}, (True, [ERROR])),
        ({"Solution.lean": "theorem goal : True := trivial\n"}, (True, [ERROR])),
    ],
)
def test_an_old_hole_is_new_once_it_loses_its_excuse(branch_from, commit, verdict, edit, expected):
    branch_from(PROJECT)
    commit(edit)
    assert verdict(base="main") == expected
