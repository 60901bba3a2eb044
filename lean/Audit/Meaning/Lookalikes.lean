import Lean.Meta.SynthInstance
import Lean.PrettyPrinter
import Audit.Meaning.Project

/-!
# What looks like the library's, and is the project's

`exposeInstances` finds the project's own instances of library classes on library types, such as
its own `<` on `Nat`. `shadowing` finds a definition that takes a library name, and
`implicitBinders` a variable that takes a constant's.
-/

namespace Audit.Meaning
open Lean Meta

private def libraryInstance? (type : Expr) : ProjectM (Option Expr) := withoutModifyingEnv do
  let project ← read
  modifyEnv (instanceExtension.modifyState · fun instances =>
    instances.instanceNames.foldl (init := instances) fun instances name _ =>
      if project.owns name then instances.eraseCore name else instances)
  try synthInstance? type catch _ => return none

/-- The remark on a term that stands where Lean expects an instance. -/
private def ofInstance (given : Expr) (expected : MetaM Expr) : ProjectM (Option Remark) := do
  let project ← read
  let some head := given.getAppFn.constName? | return none
  let info ← getConstInfo head
  unless project.owns head || info matches .ctorInfo _ do return none
  -- Lean sees through an `abbrev` when it looks for an instance.
  let env ← getEnv
  let type ← deltaExpand (← expected) fun name =>
    project.unfolds name && getReducibilityStatusCore env name == .reducible
  if project.occursIn type || (← isProp type) then return none
  -- All ways to decide a proposition agree.
  if (← isClass? type) == ``Decidable then return none
  -- What a variable has from a class of the project's is among the hypotheses.
  let isAssumed := !project.owns head || project.occursIn info.type
  if isAssumed && type.getAppArgs.all (·.getAppFn.isFVar) then return none
  let (cause, verb, general) ←
    if project.owns head then pure (head, "is", info.type)
    else pure (.anonymous, "uses", type)
  let shown ← forallTelescope general fun _ type => PrettyPrinter.ppExpr type
  let text := s!"{verb} the project's own instance of `{shown.pretty 10000}`"
  let some usual ← libraryInstance? type | return some { rule := "own-instance", text, cause }
  if ← withTransparency .all (isDefEq usual given) then return none
  return some { rule := "own-instance", text := text ++ ", in place of the library's", cause }

/-- The term, marked so that each use of such an instance is printed with all its arguments. -/
def exposeInstances (e : Expr) : ProjectM (Expr × Array Remark) := do
  let remarks ← IO.mkRef #[]
  let skipProofs (part : Expr) : ProjectM TransformStep := do
    return if ← isProof part then .done part else .continue
  let mark (part : Expr) : ProjectM TransformStep := do
    unless part.isApp do return .done part
    let arguments := part.getAppArgs
    let mut isExposed := false
    for parameter in (← getFunInfoNArgs part.getAppFn arguments.size).paramInfo,
        argument in arguments, index in [0 : arguments.size] do
      unless parameter.isInstImplicit do continue
      if argument matches .mdata .. then isExposed := isExposed || argument.mdataExpr!.isApp
      let expected : MetaM Expr :=
        return (← whnf (← inferType (mkAppRange part.getAppFn 0 index arguments))).bindingDomain!
      if let some remark ← ofInstance argument.consumeMData expected then
        isExposed := true
        remarks.modify fun all => if all.contains remark then all else all.push remark
    return .done (if isExposed then part.setPPExplicit true else part)
  -- The project's own annotations could set printing options.
  let bare ← Core.transform e (post := fun part => pure (.done part.consumeMData))
  return (← transform bare skipProofs mark (skipConstInApp := true), ← remarks.get)

/-- Inside its namespace, `Paper.Nat.Prime` is what `Nat.Prime` means. A name that only follows a
type's, like `Vec.id`, is written with a dot, and misleads nobody. -/
def shadowing (name : Name) : ProjectM (Option Remark) := do
  let project ← read
  let env := project.env
  if isProtected env name then return none
  let parts := ((privateToUserName? name).getD name).components
  let join (parts : List Name) := parts.foldl (· ++ ·) Name.anonymous
  for count in [0 : parts.length] do
    let (space, short) := (join (parts.take count), join (parts.drop count))
    if env.contains space || env.contains (name.getPrefix) && count + 1 == parts.length then continue
    let namesakes := short :: getAliases env short (skipProtected := true)
    if namesakes.any fun other => env.contains other && !project.owns other then
      return some { rule := "shadowed-name", text := s!"shadows the library's `{short}`" }
  return none

/-- The constant of this name and type that an `open` would have brought into sight. -/
private def namesake? (name : Name) (type : Expr) : ProjectM (Option Name) := do
  let project ← read
  let ofType := type.getAppFn.constName?.map (· ++ name)
  let own := if name.toString.length > 2 then project.bySuffix.get.getD name [] else []
  return (ofType.toList ++ own).find? fun other => (project.env.find? other).any (·.type == type)

/-- The implicit binders, any of which Lean may have bound by itself, each with its namesake. -/
def implicitBinders : Expr → ProjectM (List (String × Option String))
  | .forallE name type body info => do
    let rest ← implicitBinders body
    unless info.isImplicit && !name.hasMacroScopes do return rest
    return (name.toString false, (← namesake? name type).map quoted) :: rest
  | _ => pure []

end Audit.Meaning
