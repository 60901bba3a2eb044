import Lean.Elab.Tactic.Meta
import Lean.Meta.Tactic.Apply
import Lean.Util.CollectAxioms
import Audit.Meaning.Facts
import Audit.Meaning.Graph

/-!
# Hypotheses that cannot hold, or that nothing proves

Lean's own tactics search under a small budget, which counts allocations and not time, so that the
result is the same on every machine. A proof counts once the kernel has accepted it, and only if
it rests on the three standard axioms.
-/

namespace Audit.Meaning
open Lean Meta

/-- For one attempt, in the unit of `maxHeartbeats`. -/
private def budget : Nat := 1000

/-- Lean's `collectAxioms` reads answers that each module stored, so the project's are not used. -/
private def isSound (name : Name) : ProjectM Bool := do
  let project ← read
  let env ← getEnv
  let mut seen : Std.HashSet Name := {name}
  let mut todo := [name]
  repeat
    let name :: rest := todo | break
    todo := rest
    let some info := env.find? name | return false
    if project.env.contains name && !project.owns name then
      unless (← collectAxioms name).all standardAxioms.contains do return false
    else if info matches .axiomInfo _ then return false
    else for used in usedBy info do
      unless seen.contains used do (seen, todo) := (seen.insert used, used :: todo)
  return true

/-- Whether the search succeeds within the budget. It leaves no trace. -/
private def attempt (search : ProjectM Bool) : ProjectM Bool := fun project =>
  withoutModifyingState <| withCurrHeartbeats <|
    tryCatchRuntimeEx (handler := fun _ => pure false) <|
      withTheReader Core.Context ({ · with maxHeartbeats := budget * 1000 }) (search project)

/-- Whether the tactic proves the closed proposition. `use` makes of its proof the one that the
kernel is to check. -/
private def proves (claim : Expr) (tactic : Syntax) (use : Expr → MetaM Expr := pure) :
    ProjectM Bool := attempt do
  let proof ← withLCtx {} #[] (mkFreshExprSyntheticOpaqueMVar claim)
  let ([], _) ← Elab.runTactic proof.mvarId! tactic { errToSorry := false } | return false
  let value ← use (← mkExpectedTypeHint (← instantiateMVars proof) claim)
  let type ← inferType value
  let levelParams := (collectLevelParams (collectLevelParams {} type) value).params.toList
  let name ← mkFreshUserName `attempt
  addDecl (.thmDecl { name, levelParams, type, value })
  isSound name

private def automation : MetaM (Array Syntax) := do
  return #[← `(tactic| (intros; contradiction)), ← `(tactic| (intros; omega)),
    ← `(tactic| (intros; simp_all)), ← `(tactic| grind)]

/-- The project's definitions mean nothing to a tactic. Instances stay, since it knows their laws. -/
private def expand (e : Expr) : ProjectM Expr := do
  let project ← read
  let instances := (instanceExtension.getState project.env).instanceNames
  deltaExpand e fun name => project.unfolds name && !instances.contains name

/-- A claim about every number mostly fails at 0, at 1, or just past a number that it names. -/
private def specialCases (fact : Fact) : MetaM (Array Fact) := do
  let .forallE _ domain body _ := fact.type | return #[]
  unless domain.isConstOf ``Nat || domain.isConstOf ``Int do return #[]
  let named := (body.find? (·.isRawNatLit)).bind (·.rawNatLit?)
  ([0, 1] ++ named.toList.map (· + 1)).eraseDups.toArray.mapM fun number => do
    let value ← mkNumeral domain number
    return ⟨fact.term.app value, body.instantiate1 value⟩

private def hasNoValue (binder : Expr) : MetaM Bool := do
  let .const name _ := (← inferType binder).getAppFn | return false
  return (← getConstInfo name) matches .inductInfo { ctors := [], .. }

/-- Whether the tactics derive `False` from these binders. -/
private def isContradictory (binders : Array Expr) : ProjectM Bool := do
  let stated ← binders.flatMapM fun binder => do (← Fact.of binder).propositions
  if stated.isEmpty && !(← binders.anyM (hasNoValue ·)) then return false
  let facts ← (stated ++ (← stated.flatMapM (specialCases ·))).filterMapM fun fact => do
    let type ← expand fact.type
    let isBinder := fact.term.isFVar && type == (← inferType fact.term)
    return if isBinder then none else some { fact with type }
  let context := (← getLCtx).getFVars
  let claim ← mkForallFVars context (← mkArrowN (facts.map (·.type)) (mkConst ``False))
  -- Each fact is proved from the binders, so that the kernel confirms the statement's own.
  let use (proof : Expr) := mkLambdaFVars context (mkAppN proof (context ++ facts.map (·.term)))
  (← automation).anyM (proves claim · use)

def vacuity (statement : Expr) : ProjectM (Option Remark) := do
  let found ← forClauses statement fun { binders, .. } => return #[← isContradictory binders]
  unless found.contains true do return none
  return some { rule := "vacuous", text := "has hypotheses that contradict each other" }

/-- Whether one of the project's theorems gives it, from premises that are proved in turn. -/
private def isTheorem (claim : Expr) : Nat → ProjectM Bool
  | 0 => return false
  | depth + 1 => do
    let project ← read
    let head := claim.getForallBody.getAppFn.constName?
    let words := claim.getUsedConstants.filter project.owns
    let gives (info : ConstantInfo) : ProjectM Bool := attempt do
      let goal ← mkFreshExprMVar claim
      let premises ← goal.mvarId!.apply (← mkConstWithFreshMVarLevels info.name)
      isSound info.name <&&> premises.allM fun premise => do
        premise.isAssigned <||> do isTheorem (← instantiateMVars (← premise.getType)) depth
    for data in project.modules do
      for info in data.constants do
        let conclusion := info.type.getForallBody
        if conclusion.getAppFn.constName? == head && !info.isUnsafe then
          if (info.type == claim || words.any conclusion.getUsedConstants.contains) then
            if ← gives info then return true
    (← unfoldHead? claim).elim (pure false) (isTheorem · depth)

/-- The statement's own hypotheses are put out of reach, or each would prove itself. -/
private def isProved (claim : Expr) : ProjectM Bool := withLCtx {} #[] do
  let tactics := (← automation).push (← `(tactic| decide))
  isTheorem claim 4 <||> do tactics.anyM (proves (← expand claim) ·)

private def conditionsOf (fact : Fact) : Nat → ProjectM (Array Expr)
  | 0 => return #[]
  | depth + 1 => do
    let isWrapper := fact.type.isAppOf ``And || fact.type.isAppOf `Fact
    if fact.type.hasFVar || isWrapper || !(← isProp fact.type) then
      (← fact.parts).flatMapM (conditionsOf · depth)
    else if !(← read).occursIn fact.type || (← isProved fact.type) then return #[]
    else return #[fact.type]

/-- The closed propositions of the project's that the statement assumes, and nothing proves. -/
def conditions (statement : Expr) : ProjectM (Array Expr) :=
  forClauses statement fun { fresh, .. } =>
    fresh.flatMapM fun binder => do conditionsOf (← Fact.of binder) 4

end Audit.Meaning
