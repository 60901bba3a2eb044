import Lean.Meta.Match.MatcherApp.Basic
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
    if let some cases ← matchMatcherApp? claim then
      return ← cases.alts.allM (lambdaTelescope · fun _ case => isTrivial case false)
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

/-- Whether a conjunct of the conclusion is `True`, as in `∃ c > 0, True`. -/
private def hasEmptyPart (claim : Expr) (isPart := false) : Bool :=
  match claim with
  | .forallE _ _ body _ | .mdata _ body => hasEmptyPart body isPart
  | .app (.app (.const ``Exists _) _) (.lam _ _ body _) => hasEmptyPart body
  | .app (.app (.const ``And _) left) right => hasEmptyPart left true || hasEmptyPart right true
  | _ => isPart && claim.isTrue

/-- Whether the hypotheses already say what remains of the statement, if only as `>` for `<`. -/
private partial def isAssumed (claim : Expr) (known : Array Expr := #[]) : ProjectM Bool := do
  let claim := claim.cleanupAnnotations
  if ← known.anyM (withReducible <| isDefEq · claim) then return true
  if let .forallE name type body info := claim then
    return ← withLocalDecl name info type fun binder => do
      let facts ← (← Fact.of binder).propositions
      isAssumed (body.instantiate1 binder) (known ++ facts.map (·.type))
  if let some (left, right) := claim.and? then
    return ← isAssumed left known <&&> isAssumed right known
  (← unfoldGeneral? claim).elim (pure false) (isAssumed · known)

def hollowStatement (statement : Expr) : ProjectM (Option Remark) := do
  let hollow (text : String) : Option Remark := some { rule := "hollow", text }
  if statement.getForallBody.cleanupAnnotations.isTrue then return hollow "concludes `True`"
  if ← isTrivial statement then
    return hollow "has a conclusion that holds by its form alone, such as `∃ x, True` or `a = a`"
  if hasEmptyPart statement then return hollow "has `True` for a part of its conclusion"
  if ← isAssumed statement then return hollow "concludes one of its own hypotheses"
  return none

private def hollowPredicate (definition : DefinitionVal) : ProjectM (Option String) :=
  forallTelescopeReducing definition.type fun arguments result => do
    unless result.isProp || result.isConstOf ``Bool do return none
    let body := definition.value.beta arguments
    if body.hasSorry then return none
    if body.cleanupAnnotations.isTrue then return "is defined as `True`"
    if ← isTrivial body then return "holds of everything, by its form alone"
    if hasEmptyPart body then return "has `True` for one of its conditions"
    let mentions ← arguments.mapM (inferType ·)
    for argument in arguments do
      let binder ← argument.fvarId!.getDecl
      let isUsed := (mentions.push body).any (·.containsFVar binder.fvarId)
      if binder.binderInfo.isExplicit && !isUsed && !(← isProof argument) then
        return s!"ignores its argument of type `{← PrettyPrinter.ppExpr binder.type}`"
    return none

/-- A field `p : Prop` is any proposition at all, unless another field says something of it. One
of type `True` says nothing, and nor does a predicate with a constructor that asks for nothing. -/
private def hollowType (type : InductiveVal) : ProjectM (Option String) := do
  let [constructor] := type.ctors | return none
  forallTelescope (← getConstInfo constructor).type fun binders result => do
    let fields ← (binders.extract type.numParams).mapM (·.fvarId!.getDecl)
    let names (found : Array LocalDecl) := ", ".intercalate (found.toList.map (quoted ·.userName))
    let arguments := result.getAppArgs
    let isGeneral := arguments.all (·.isFVar) && arguments.allDiff && binders.all arguments.contains
    if isGeneral && (← isProp result) then return "holds of everything, by its form alone"
    unless isStructure (← getEnv) type.name do return none
    let empty := fields.filter (·.type.getForallBody.cleanupAnnotations.isTrue)
    unless empty.isEmpty do return s!"has `True` in place of a fact: {names empty}"
    let idle := fields.filter fun field =>
      field.type.isProp && !fields.any (·.type.containsFVar field.fvarId)
    if idle.isEmpty then return none
    return s!"has a `Prop` that stands in for a fact: {names idle}"

def hollowDefinition (info : ConstantInfo) : ProjectM (Option Remark) := do
  let text ← match info with
    | .defnInfo definition => hollowPredicate definition
    | .inductInfo type => hollowType type
    | _ => pure none
  return text.map ({ rule := "hollow", text := · })

end Audit.Meaning
