"""Each route round a proof is found, and nothing that only looks like one."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from audit.lean.masking import mask
from audit.lean.scan.holes.findings import scan
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.lexer import tokens
from audit.support.findings import AuditError
from audit.support.source import Source


def rules(text):
    return [finding.rule for finding in scan(Source("A.lean", text))]


@pytest.mark.parametrize(
    ("rule", "tactic"),
    [
        *(("sorry", t) for t in ("sorry", "admit", "stop rfl", "sorry_using [a]", "plausible")),
        *(
            ("sorry", t)
            for t in (
                "simp; admit",
                "simp <;> [rfl; admit]",
                "simp <;> admit",
                ".sorry",
                "exact (sorry).1",
            )
        ),
        *(
            ("sorry", t)
            for t in ("exact sorryAx _ true", "exact @_root_.sorryAx _", "f [0..sorry]")
        ),
        *(("native", t) for t in ("native_decide", "decide +native", "decide (native := true)")),
        *(("native", t) for t in ("bv_decide", "bv_decide?", 'bv_check "a.lrat"')),
        *(("native", f"exact Lean.{name}") for name in ("ofReduceBool", "ofReduceNat")),
        ("native", "open Lean in exact trustCompiler"),
        *(("maybe-sorry", t) for t in ("apply?", "try?", "grind?", "impossible", "my_try admit")),
        ("metaprogram", "run_tac pure ()"),
    ],
)
def test_tactics(rule, tactic):
    assert rules(f"theorem t : p := by\n  {tactic}\n") == [rule]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("/-- Doc. -/ @[simp] private noncomputable axiom a : p", ["axiom"]),
        ("def a := 1 axiom\n  b : False", ["axiom"]),
        ('macro "cheat" n:ident : command => `(axiom $n : False)', ["axiom"]),
        ("set_option debug.proofAsSorry true", ["sorry"]),
        (
            "set_option weak.debug.terminalTacticsAsSorry true in theorem t : p := by omega",
            ["sorry"],
        ),
        ("set_option debug.skipKernelTC true", ["skipped-kernel"]),
        ("def f (e : Environment) := e.addDeclWithoutChecking d", ["skipped-kernel"]),
        ("def f (e : Environment) := e.addDeclCore 0 d none false", ["skipped-kernel"]),
        ("#exit\ntheorem t : p := sorry", ["exit"]),
        ("#guard_msgs (drop error) in\ntheorem t : False := nonsense", ["guard-msgs"]),
        ("set_option warn.sorry false", ["silenced-sorry"]),
        ("proof_wanted t : p", ["wanted"]),
        ("@[inline, implemented_by g] def f := 1", ["compiled-code"]),
        (
            '@[extern "c"] unsafe def f := 1\npartial def g := 1',
            ["compiled-code", "unsafe", "partial"],
        ),
        ("@[aesop unsafe 50% apply] theorem t : 1 = 1 := rfl", []),
        ('elab "go" : tactic => do (← getMainGoal).admit', ["metaprogram", "maybe-sorry"]),
        ("def helper := `(tactic| sorry)", ["maybe-sorry"]),
        ('infixl:65 " -- " => f', ["ambiguous-token"]),
        ("/- open /- nested -/ theorem t : p := sorry", ["unclosed"]),
        ('def s := "open\ntheorem t : p := sorry', ["unclosed"]),
        ('def s := s!"{a\ntheorem t : p := rfl', ["unclosed"]),
        ("/-/- x -/ def a := sorry", ["sorry"]),
        ("def a := f '' s ++ xs[i]'h ++ sorry", ["sorry"]),
        ('def a := throwError "no {sorry}"', ["sorry"]),
        ("#check 1\nmy_theorem t : p := by sorry", ["sorry"]),
        ("#check 1 my_theorem t : p := sorry", ["sorry"]),
        ("#check 1\n  theorem t : p | 0 => sorry", ["sorry"]),
        ("theorem t : p := by\n  #check 1\n  sorry", ["sorry"]),
        ("inductive T | a : |sorry + 1| = 0 → T", ["sorry"]),
        ("inductive T | a : {x | sorry} = s → T", ["sorry"]),
        ("theorem t : p := by first | rfl | sorry", ["sorry"]),
        ("def e : MetaM Expr := pure q(sorry : $p)", ["maybe-sorry"]),
        ('elab "go" : tactic => do evalTactic (← `(tactic| sorry))', ["metaprogram", "sorry"]),
        (
            'elab "go" : tactic => do\n  let s ← `(tactic| sorry)\n  evalTactic s',
            ["metaprogram", "sorry"],
        ),
        (
            'elab "go" : tactic => do\n  let s ← `(tactic| sorry)\n  logInfo s\n  evalTactic t',
            ["metaprogram", "maybe-sorry"],
        ),
        ('macro "#doc" : command => `(section)', ["ambiguous-token"]),
    ],
)
def test_commands(text, expected):
    assert rules(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "-- sorry\n/- axiom /- admit -/ native_decide -/ /-- sorry -/ def a := 1",
        'def a := ("sorry {sorry}", r#"" sorry"#, s!"\\{sorry}", \'"\', "sorry")',
        "def a := (`sorry, ``sorryAx, ``Lean.ofReduceBool, x.sorry, sorry')",
        "def a := (sorry₁, «sorry», αsorry)",
        "def a (start stop : Nat) := by\n  exact f\n    stop",
        "def a := { r with stop := 1 }",
        "theorem t : p := by decide +kernel",
        "theorem t : p := by decide (native := false)",
        "def a : Build := { native := true }",
        "set_option debug.skipKernelTC false\nset_option warn.sorry true",
        "#guard_msgs in\n#eval 1\n#guard_msgs in\nexample : True := trivial",
        "def isHole : Syntax → Bool\n  | `(sorry) => true\n  | _ => false",
        "def reduceNat (admit : Nat) := by exact admit",
        "def a := 1\n#guard_msgs in\n#check f\n  (sorry : Nat)\n#reduce (by native_decide : p)",
        "inductive T\n  | sorry : T\n  | b\ntheorem t : p := by cases x with | sorry => rfl",
        "inductive Kind\n  | def (n : Nat)\n  | axiom (n : Nat)",
        "def a := s!\"'{f ':'}' sorry\"",
        "def f := Term.addTermInfo' i q(sorry : $p)",
        "def f := do\n  if goal.hasSorry then\n    close (← mkSorry goal true)",
        "#print axioms a\ndef axiomatic := partial_fun",
    ],
)
def test_look_alikes_are_clean(text):
    assert rules(text) == []


def test_a_finding_has_its_place_and_holder():
    (finding,) = scan(Source("A.lean", "namespace N\nlemma\n  «α β» : 𝔽 := sorry"))
    assert (finding.line, finding.column, finding.declaration) == (3, 16, "N.«α β»")


BOOK = """\
import VersoBlueprint
/-
#doc (Manual) "Old" =>
-/
def before := sorry
#docs (Manual) aside "Aside" :=
:::::::
An axiom.
:::::::
def between := sorry
#doc (Manual) "The \\"book\\"" =>

No sorry, no axiom, an odd " and an open /- mark.

```lean "thm:a"
/-- Doc. -/
theorem labelled : p := sorry
```
theorem prose : p := sorry

````md
```lean
theorem quoted : p := sorry
```
````
```lean +error
theorem refused : p := sorry
```
```lean
theorem plain : p := labelled
```
"""


def test_verso_prose_is_no_code_but_its_lean_blocks_are():
    inventory = Inventory([Source("A.lean", BOOK)])
    assert [(f.rule, f.line) for f in inventory.findings] == [("sorry", n) for n in (5, 10, 17)]
    assert [(d.name, d.taints, d.docstring) for d in inventory.declarations[2:]] == [
        ("labelled", ("sorry",), "Doc."),
        ("plain", ("sorry",), None),
    ]


@pytest.mark.parametrize(
    ("text", "allowed", "expected"),
    [
        ("axiom k : p", "k", []),
        ("private axiom k : p", "k", ["axiom"]),
        ("module\naxiom k : p", "k", ["axiom"]),
        ("module\npublic section\naxiom k : p", "k", []),
        ("private axiom k : p", "_private.Lib.A.0.k", []),
        ("private axiom k : p", "_private.Lib.B.0.k", ["axiom"]),
    ],
)
def test_an_axiom_is_allowed_by_its_real_name(text, allowed, expected):
    assert [f.rule for f in scan(Source("src/Lib/A.lean", text), [allowed])] == expected


def test_identifiers_follow_lean_and_not_python():
    assert [t.text for t in tokens("h'₁? λx «a».b Πy")] == ["h'₁?", "λ", "x", "a.b", "Π", "y"]


def test_deep_namespaces_are_refused_with_their_place():
    with pytest.raises(AuditError, match=r"A.lean:201.*over the limit"):
        Inventory([Source("A.lean", "namespace A\n" * 300)])


PIECES = """/- -/ -- /-- " s!" r#" "# { } ( ) [ ] ⟨ ⟩ ` `( ' \\ « » @[ | => := : , .
theorem def structure inductive instance namespace end open in mutual where variable macro
notation macro_rules alias attribute export by fun let have sorry stop admit axiom a A.b
to_additive""".split()
PIECES += [" ", "\n", "\n  "]


@given(st.lists(st.sampled_from(PIECES), max_size=40), st.sampled_from(["", " "]))
def test_any_text_is_scanned_in_place(pieces, glue):
    text = glue.join(pieces)
    assert len(mask(text).code) == len(text)
    inventory = Inventory([Source("A.lean", text)])
    assert all(1 <= finding.line <= text.count("\n") + 1 for finding in inventory.findings)
    assert all(d.statement in text for d in inventory.declarations)


@given(st.text(st.characters(codec="utf-8", exclude_characters="\n")))
def test_no_comment_or_string_hides_the_next_line(noise):
    quoted = noise.replace("\\", "\\\\").replace('"', '\\"')
    assert rules(f'-- {noise}\ndef s := "{quoted}"\ndef t := sorry') == ["sorry"]
