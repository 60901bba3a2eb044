import Lean.PrettyPrinter
import Audit.Meaning.Facts

/-!
# Statements and definitions that say nothing
-/

namespace Audit.Meaning
open Lean Meta

/-- That such a type has a value may be a real theorem. -/
private def carriesProof (type : Expr) : ProjectM Bool := do
  if ← isProp type then return true
  let .const name _ := (← whnf type).getAppFn | return false
  let .inductInfo info ← getConstInfo name | return false
  info.ctors.anyM fun constructor => do
    forallTelescope (← getConstInfo constructor).type fun fields _ =>
      (fields.extract info.numParams).anyM (isProof ·)

/-- True by its form alone. `a = a` counts only where it is `written`: that a relation is
reflexive is a real statement, though it may unfold to this. -/
private partial def isTrivial (claim : Expr) (written := true) : ProjectM Bool :=
  forallTelescope claim fun _ claim => do
    let claim := claim.cleanupAnnotations
    if let some unfolded ← unfoldHead? claim then return ← isTrivial unfolded false
    match_expr claim with
    | True => return true
    | Not inner => return inner.isFalse
    | And left right => isTrivial left written <&&> isTrivial right written
    | Or left right => isTrivial left written <||> isTrivial right written
    | Eq _ left right => return written && left == right
    | Iff left right =>
      pure (written && left == right) <||> (isTrivial left written <&&> isTrivial right written)
    | Exists type predicate =>
      if ← carriesProof type then return false
      withLocalDeclD `x type fun x => do
        let body := predicate.beta #[x]
        let names (one other : Expr) := one == x && !other.containsFVar x.fvarId!
        if let some (_, left, right) := body.eq? then
          if written && (names left right || names right left) then return true
        isTrivial body written
    | _ => return false

/-- The hypothesis that already says what remains of the statement. -/
private partial def assumedBy (claim : Expr) (known : Array (Expr × Expr) := #[]) :
    ProjectM (Option Expr) := do
  let claim := claim.cleanupAnnotations
  if let some (_, hypothesis) := known.find? (·.1 == claim) then return some hypothesis
  if let .forallE name type body info := claim then
    withLocalDecl name info type fun binder => do
      let facts ← (← Fact.of binder).propositions
      assumedBy (body.instantiate1 binder) (known ++ facts.map (·.type, type))
  else
    (← unfoldGeneral? claim).bindM (assumedBy · known)

def hollowStatement (statement : Expr) : ProjectM (Option Remark) := do
  let hollow (text : String) : Option Remark := some { rule := "hollow", text }
  if statement.getForallBody.cleanupAnnotations.isTrue then return hollow "concludes `True`"
  if ← isTrivial statement then
    return hollow "has a conclusion that holds by its form alone, such as `∃ x, True` or `a = a`"
  if (← assumedBy statement).isSome then return hollow "concludes one of its own hypotheses"
  return none

private def hollowPredicate (definition : DefinitionVal) : ProjectM (Option String) :=
  forallTelescopeReducing definition.type fun arguments result => do
    unless result.isProp do return none
    let body := definition.value.beta arguments
    if body.hasSorry then return none
    if body.cleanupAnnotations.isTrue then return "is defined as `True`"
    if ← isTrivial body then return "holds of everything, by its form alone"
    let mentions ← arguments.mapM (inferType ·)
    for argument in arguments do
      let binder ← argument.fvarId!.getDecl
      let isUsed := (mentions.push body).any (·.containsFVar binder.fvarId)
      if binder.binderInfo.isExplicit && !isUsed && !(← isProof argument) then
        return s!"ignores its argument of type `{← PrettyPrinter.ppExpr binder.type}`"
    return none

/-- A field `p : Prop` is any proposition at all, unless another field says something of it. -/
private def standIn (type : InductiveVal) : ProjectM (Option String) := do
  let [constructor] := type.ctors | return none
  unless isStructure (← getEnv) type.name do return none
  forallTelescope (← getConstInfo constructor).type fun binders _ => do
    let fields ← (binders.extract type.numParams).mapM (·.fvarId!.getDecl)
    let idle := fields.filter fun field =>
      field.type.isProp && !fields.any (·.type.containsFVar field.fvarId)
    if idle.isEmpty then return none
    let names := ", ".intercalate (idle.toList.map (quoted ·.userName))
    return s!"has a `Prop` that stands in for a fact: {names}"

def hollowDefinition (info : ConstantInfo) : ProjectM (Option Remark) := do
  let text ← match info with
    | .defnInfo definition => hollowPredicate definition
    | .inductInfo type => standIn type
    | _ => pure none
  return text.map ({ rule := "hollow", text := · })

end Audit.Meaning
