import Audit.Meaning.Project

/-!
# A theorem's hypotheses, seen through the project's definitions
-/

namespace Audit.Meaning
open Lean Meta

/-- A term with its type, which may be spelt otherwise than Lean would infer it. -/
structure Fact where
  term : Expr
  type : Expr

def Fact.of (term : Expr) : MetaM Fact := return ⟨term, (← inferType term).cleanupAnnotations⟩

/-- What follows at a glance: the unfolded fact, its conjuncts, or the fields of its structure. -/
def Fact.parts (fact : Fact) : ProjectM (Array Fact) := do
  if let some type ← unfoldHead? fact.type then return #[{ fact with type }]
  if let some (left, right) := fact.type.and? then
    return #[⟨.proj ``And 0 fact.term, left⟩, ⟨.proj ``And 1 fact.term, right⟩]
  let some name := fact.type.getAppFn.constName? | return #[]
  unless ((← read).owns name || [`Fact, ``Fin, ``Subtype].contains name) do return #[]
  unless isStructure (← getEnv) name do return #[]
  (getStructureFields (← getEnv) name).mapM fun field => do Fact.of (← mkProjection fact.term field)

/-- The propositions among a fact and its parts, a few levels down. -/
def Fact.propositions (fact : Fact) (depth : Nat := 6) : ProjectM (Array Fact) := do
  let own := if ← isProp fact.type then #[fact] else #[]
  let depth + 1 := depth | return own
  return own ++ (← (← fact.parts).flatMapM (·.propositions depth))

/-- A definition that is stated of distinct variables is a name for the statement. As in `Sorted []`
or `Below a a`, it is a special case, which may well hold for an empty reason. -/
def unfoldGeneral? (claim : Expr) : ProjectM (Option Expr) :=
  let arguments := claim.cleanupAnnotations.getAppArgs
  if arguments.all (·.isFVar) && arguments.allDiff then unfoldHead? claim else pure none

/-- Opens the binders of a statement, also those that a definition hides. -/
partial def withBinders (statement : Expr) (next : Array Expr → Expr → ProjectM α)
    (outer : Array Expr := #[]) : ProjectM α :=
  forallTelescope statement fun binders conclusion => do
    match ← unfoldGeneral? conclusion with
    | some unfolded => withBinders unfolded next (outer ++ binders)
    | none => next (outer ++ binders) conclusion.cleanupAnnotations

end Audit.Meaning
