"""Lean programs that test name resolution. The same ones are put to the real kernel."""

import random

# Each declaration whose name ends in `Bad` is tainted, and no other with a plain name is.
RESOLUTION = {
    "Base.lean": """\
namespace A
def holeBad : Nat := sorry
protected def guardedBad : Nat := sorry
private def secretBad : Nat := sorry
def viaPrivateBad : Nat := secretBad
namespace B
def innerBad : Nat := holeBad
end B
end A
structure Box where
  size : Nat
structure Crate extends Box where
  lid : Nat
def Box.weighBad (_ : Box) : Nat := sorry
def Box.fine (b : Box) : Nat := b.size
def Box.grow (b : Box) : Box := b
axiom oracleBad : Nat
macro "later" : tactic => `(tactic| sorry)
macro "soon" : tactic => `(tactic| later)
syntax "ask" : term
macro_rules | `(ask) => `(oracleBad)
notation "⟪" x "⟫" => A.holeBad + x
namespace N
scoped infixl:65 " +++ " => fun a b => a + b + A.holeBad
end N
""",
    "Unseen.lean": "def shadowBad : Nat := sorry\n",
    "Use.lean": """\
import Base
noncomputable section
def guardedBad' : Nat := 0
def rootWins : Nat := guardedBad'
def qualifiedBad : Nat := A.B.innerBad
open A in
def openedBad : Nat := holeBad
open A in
def partlyBad : Nat := B.innerBad
open A renaming holeBad → gap in
def renamedBad : Nat := gap
def inProofBad : Nat := open A in holeBad
namespace Mine
def holeBad' : Nat := 1
def own : Nat := holeBad'
export A (viaPrivateBad)
end Mine
def exportedBad : Nat := Mine.viaPrivateBad
def A.insideBad : Nat := holeBad
section
open A
def byParameter (holeBad : Nat) : Nat := holeBad
def byLambda : Nat → Nat := fun holeBad => holeBad
def afterLambdaBad : Nat := (fun holeBad => holeBad) 1 + holeBad
def byLet : Nat :=
  let holeBad := 1
  holeBad
def inLetBad : Nat :=
  let holeBad := holeBad
  holeBad
def byPattern : Option Nat → Nat
  | some holeBad => holeBad
  | none => 0
def otherArmBad : Option Nat → Nat
  | some holeBad => holeBad
  | none => holeBad
def sameLine (n : Nat) : Nat := match n with | 0 => 0 | holeBad + 1 => holeBad
def sameLineBad (n : Nat) : Nat := match n with | holeBad + 1 => holeBad | 0 => holeBad
theorem byIntro : ∀ n : Nat, n = n := by
  intro holeBad
  exact Eq.refl holeBad
theorem inStatementBad : holeBad = holeBad := rfl
end
def dotBad (b : Box) : Nat := b.weighBad
def dotFine (b : Box) : Nat := b.fine
def dotChainBad (b : Box) : Nat := b.grow.weighBad
def dotParentBad (c : Crate) : Nat := c.weighBad
def dotResultBad (b : Box) : Nat := (Box.grow b).weighBad
section
variable (b : Box) (h : A.holeBad = 0)
def dotVariableBad : Nat := b.weighBad
def skipsVariable : Nat := b.size
include h in
theorem includesBad : True := (fun _ => trivial) h
end
mutual
def evenBad : Nat → Nat
  | 0 => 0
  | n + 1 => oddBad n
def oddBad : Nat → Nat
  | 0 => oracleBad
  | n + 1 => evenBad n
end
def helperBad : Nat := go 1
where go (n : Nat) : Nat := n + A.holeBad
def usesHelperBad : Nat := helperBad.go 2
theorem macroBad : 1 = 2 := by later
theorem nestedMacroBad : 1 = 2 := by soon
def rulesBad : Nat := ask
def notationBad : Nat := ⟪1⟫
open N in
def scopedBad : Nat := 1 +++ 2
theorem bulletBad : True ∧ True := by
  constructor
  · trivial
  . admit
theorem firstBad : 1 = 2 := by first | rfl | admit
def named (stop admit : Nat) : Nat :=
  stop +
  admit
def rangeBad : List Nat := [1, sorry]
def quotedBad : Nat := «sorryAx» Nat false
set_option debug.byAsSorry true in
theorem optionBad : True := by trivial
theorem afterOption : True := by trivial
theorem flagsBad : 10 < 20 := by decide +revert +native
""",
}

_SPACES = ("", "A", "B", "A.B", "B.A")
_SHORT = ("f", "g", "h", "k", "x'", "y₁")
_BODIES = (
    "{0}",
    "{0} + {1}",
    "(fun {s} : Nat => {0}) 1 + {1}",
    "let {s} := {0}; {1}",
    "match {0} with | 0 => {1} | {s} + 1 => {2}",
    "by exact {0}",
    "by have {s} := 1; exact {0}",
    "if {0} = 0 then {1} else 2",
    '("{0} -- sorry").length + /- {1} -/ {2}',
    '(s!"a{{{0}}}").length',
    "open {space} in {0}",
)


def random_modules(seed, size):
    """Two modules of one-line definitions with clashing names. Lean will reject some lines."""
    chance, declared = random.Random(seed), []

    def spelling():
        if not declared or chance.random() < 0.15:
            return chance.choice(("0", "0", "0", "sorry"))
        parts = chance.choice(declared[-25:]).split(".")
        return ".".join(parts[chance.randrange(len(parts)) :])

    def module(header):
        lines = [header]
        while len(lines) < size:
            outer, space = f"R{len(declared) // 20}", chance.choice(_SPACES)
            namespace = ".".join(filter(None, (outer, space)))
            lines += [f"namespace {namespace}", f"open {chance.choice(_SPACES[1:])}"]
            for short in chance.sample(_SHORT, 3):
                if f"{namespace}.{short}" not in declared:
                    body = chance.choice(_BODIES).format(
                        *(spelling() for _ in range(3)),
                        s=chance.choice(_SHORT),
                        space=chance.choice(_SPACES[1:]),
                    )
                    modifier = chance.choice(("", "", "", "private ", "protected "))
                    lines.append(f"{modifier}noncomputable def {short} : Nat := {body}")
                    declared.append(f"{namespace}.{short}")
            lines.append(f"end {namespace}")
        return lines

    return {"First.lean": module(""), "Second.lean": module("import First")}
