import Lean.Elab.PreDefinition.Structural.Eqns
import Lean.Elab.PreDefinition.WF.Eqns
import Audit.Meaning.Lookalikes

/-!
# A declaration as Lean elaborated it

Names are full, every binder shows its type, and the only notation is that of Lean's own library.
-/

namespace Audit.Meaning
open Lean Meta

def printingOptions : Options :=
  let on := [`pp.fullNames, `pp.funBinderTypes, `pp.letVarTypes, `pp.coercions.types,
    `pp.deepTerms, `pp.structureInstanceTypes]
  -- With field notation, `p.Prime` would not say whose `Prime` it is.
  let options : Options := on.foldl (·.setBool · true) {}
  pp.maxSteps.set (options.setBool `pp.fieldNotation.generalized false) 100000

def keyword (info : ConstantInfo) : MetaM String := do
  match info with
  | .thmInfo _ => return "theorem"
  | .axiomInfo _ => return "axiom"
  | .opaqueInfo _ => return "opaque"
  | .ctorInfo _ => return "constructor"
  | .inductInfo _ => return if isStructure (← getEnv) info.name then "structure" else "inductive"
  | _ =>
    if ← isProp info.type then return "theorem"
    return if (← isClass? info.type).isSome then "instance" else "def"

/-- A recursive definition before Lean compiled its recursion away. -/
private def body (env : Environment) (definition : DefinitionVal) : Expr :=
  let structural := (Elab.Structural.eqnInfoExt.find? env definition.name).map (·.value)
  let wellFounded := (Elab.WF.eqnInfoExt.find? env definition.name).map (·.value)
  (structural <|> wellFounded).getD definition.value

/-- Its text, and the remarks on the instances in it. -/
def display (info : ConstantInfo) : ProjectM (String × Array Remark) := do
  let remarks ← IO.mkRef #[]
  let print (e : Expr) : ProjectM Format := do
    let (exposed, found) ← exposeInstances e
    remarks.modify (· ++ found)
    -- Where no variable shows the type, `1 / 2 = 0` needs it.
    withOptions (·.setBool `pp.numericTypes ((← isProp e) && !e.isForall)) do
      return .group (.nest 2 (.line ++ (← PrettyPrinter.ppExpr exposed)))
  let name := (privateToUserName? info.name).getD info.name
  let mut text := f!"{← keyword info} {name} :{← print info.type}"
  if let .defnInfo definition := info then
    unless ← isProp info.type do text := f!"{text} :={← print (body (← getEnv) definition)}"
  if let .inductInfo type := info then
    for constructor in type.ctors do
      text := f!"{text}\n| {constructor.getString!} :{← print (← getConstInfo constructor).type}"
  return (text.pretty 100, ← remarks.get)

end Audit.Meaning
