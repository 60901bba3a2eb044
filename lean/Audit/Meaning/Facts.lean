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

/-- A part of a statement that has variables or hypotheses of its own. -/
structure Clause where
  /-- The variables and hypotheses in force. The witness of an `∃` is not among them. -/
  binders : Array Expr
  /-- Those of them that no enclosing clause has. -/
  fresh : Array Expr

/-- Visits the statement with its binders open, also those that a definition hides, and then each
part of its conclusion that has more, as in `∃ c, 0 < c ∧ ∀ n, 2 < n → …`. A part that concludes
`False` only denies its hypotheses, and is passed over. -/
partial def forClauses (statement : Expr) (visit : Clause → ProjectM (Array α))
    (outer fresh : Array Expr := #[]) : ProjectM (Array α) :=
  forallTelescope statement fun opened conclusion => do
    let fresh := fresh ++ opened
    if let some unfolded ← unfoldGeneral? conclusion then
      return ← forClauses unfolded visit outer fresh
    let conclusion := conclusion.cleanupAnnotations
    if conclusion.isFalse then return #[]
    let binders := outer ++ fresh
    let own ← if fresh.isEmpty then pure #[] else visit { binders, fresh }
    let inner (part : Expr) := forClauses part visit binders
    match_expr conclusion with
    | And left right => return own ++ (← inner left) ++ (← inner right)
    | Exists type predicate =>
      (own ++ ·) <$> withLocalDeclD `witness type fun witness => inner (predicate.beta #[witness])
    | _ => return own

end Audit.Meaning
