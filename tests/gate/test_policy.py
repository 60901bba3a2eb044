import pytest

from audit.gate.policy import Policy, matches, read_policy
from audit.support.document import read_document
from audit.support.findings import AuditError

HOLE = "theorem hole : 1 = 2 := sorry\n"


def policy_of(text):
    return read_policy(read_document(text, "audit.yaml"))


def test_no_manifest_and_no_gate_key_mean_the_default():
    assert read_policy(None) == policy_of("title: A paper") == policy_of("gate:") == Policy()


@pytest.mark.parametrize(
    ("pattern", "file", "expected"),
    [
        ("Lib", "Lib/A/B.lean", True),
        ("Lib", "Library/A.lean", False),
        ("Lib", "Other/Lib/A.lean", False),
        ("*.lean", "Lib/A.lean", False),
        ("**/Test*.lean", "TestA.lean", True),
        ("**/Test*.lean", "Lib/A/TestB.lean", True),
        ("Lib/**/Old", "Lib/A/Old/B.lean", True),
        ("A[1].lean", "A[1].lean", True),
        ("A?.lean", "AB.lean", False),
        ("**/a/" * 40 + "b", "a/" * 80 + "c", False),
    ],
)
def test_patterns_start_at_the_root(pattern, file, expected):
    assert matches(pattern, file) is expected


def test_paths_may_be_typed_in_any_usual_way():
    assert policy_of(r"gate: {paths: [./Lib/, 'Lib\A', .]}").paths == ("Lib", "Lib/A", "")


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("gate:\n  exlude: A", 2, "did you mean `exclude`"),
        ("gaet:\n  exclude: A", 1, "did you mean `gate`"),
        ("gate:\n  levels:\n    sory: note", 3, "did you mean `sorry`"),
        ("gate:\n  levels:\n    sorry: no", 3, "not allowed here"),
        ("gate:\n  paths: [../other]", 2, "leaves the project"),
        ("gate:\n  allowed_axioms: [sorryAx]", 2, "sorry: warning"),
        ("gate:\n  exceptions:\n  - {rule: sorry, path: A}", 3, "no reason"),
        ("gate:\n  exceptions:\n  - {rule: sorry, path: A, reason: ' '}", 3, "expected text"),
        ("gate:\n  exceptions:\n  - {rule: sorry, reason: Later}", 3, "where it applies"),
        ("gate:\n  exceptions:\n  - {path: A, reason: Later}", 3, "no rule"),
    ],
)
def test_a_bad_policy_is_refused_at_its_line(text, line, words):
    with pytest.raises(AuditError) as refusal:
        policy_of(text)
    assert (refusal.value.file, refusal.value.line) == ("audit.yaml", line)
    assert words in str(refusal.value)


def test_an_axiom_is_allowed_by_its_full_name_only(write, gate):
    write(
        {
            "audit.yaml": "gate: {allowed_axioms: [Lit.known]}",
            "A.lean": "namespace Lit\naxiom known : 1 = 1\nend Lit\naxiom known : False\n",
        }
    )
    assert gate() == (1, [("axiom", "error", "A.lean", 4)])


def test_levels_raise_lower_and_switch_off(write, gate):
    write(
        {
            "audit.yaml": "gate: {levels: {sorry: warning, native: off, unsafe: error}}",
            "A.lean": HOLE + "example : 1 < 2 := by native_decide\nunsafe def f := 1\n",
        }
    )
    assert gate() == (1, [("sorry", "warning", "A.lean", 1), ("unsafe", "error", "A.lean", 3)])


def test_an_exception_covers_only_its_rule_and_place(write, gate):
    write(
        {
            "audit.yaml": """
                gate:
                  exceptions:
                    - {rule: sorry, path: A.lean, declaration: hole, reason: An open problem.}
                """,
            "A.lean": HOLE + "theorem other : False := sorry\n",
            "B.lean": HOLE,
        }
    )
    assert gate() == (1, [("sorry", "error", "A.lean", 2), ("sorry", "error", "B.lean", 1)])


STALE = {
    "audit.yaml": """\
        gate:
          exceptions:
            - {rule: sorry, declaration: hole, reason: An open problem.}
            - {rule: sorry, declaration: done, reason: Proved since.}
            - {rule: newly-tainted, path: A.lean, reason: Only a comparison can tell.}
        """,
    "A.lean": HOLE,
    "B.lean": "theorem done : 1 = 1 := rfl\n",
}


def test_an_exception_that_matches_nothing_is_reported(write, gate):
    write(STALE)
    assert gate() == (0, [("stale-exception", "warning", "audit.yaml", 4)])


def test_a_run_on_some_files_calls_no_exception_stale(write, gate):
    write(STALE)
    assert gate("B.lean") == (0, [])


def test_an_excluded_file_is_not_opened(write, gate):
    write({"audit.yaml": "gate: {exclude: Old}", "A.lean": "def a := 1", "Old/B.lean": b"\xff\0a"})
    assert gate() == (0, [])


def test_a_file_named_outright_is_gated_unless_the_hook_asks_otherwise(write, gate):
    write({"audit.yaml": "gate: {exclude: Old}", "Old/B.lean": HOLE})
    assert gate("Old/B.lean") == (1, [("sorry", "error", "Old/B.lean", 1)])
    assert gate("--skip-ungated", "Old/B.lean") == (0, [])
