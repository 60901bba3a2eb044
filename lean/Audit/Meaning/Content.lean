import Lean.DeclarationRange
import Audit.Meaning.Project

/-!
# What a constant says, apart from its proofs

`content` is the terms that give a constant its meaning. `shape` writes them out so that two
constants get the same text exactly when they differ in no more than their proofs, the names of
their bound variables and universes, and which arguments are implicit.
-/

namespace Audit.Meaning
open Lean Meta

/-- Any proof of a proposition is as good as another, so each becomes the same leaf. -/
def eraseProofs (e : Expr) : MetaM Expr :=
  transform e (skipConstInApp := true) fun part => do
    return if ← isProof part then .done (.lit (.strVal "proof")) else .continue

/-- An `opaque` proposition and an inductive one without constructors differ in this alone. -/
private def sort : ConstantInfo → String
  | .opaqueInfo _ => "opaque"
  | .inductInfo _ => "inductive"
  | .ctorInfo _ => "constructor"
  | .recInfo _ => "recursor"
  | .quotInfo _ => "quotient"
  | _ => ""

/-- Its type, then its body or its constructors. -/
def content (info : ConstantInfo) (withBody : Bool) : MetaM (Array Expr) := do
  let mut parts := #[mkStrLit (sort info), info.type]
  if withBody && !(← isProp info.type) then parts := parts ++ (info.value? true).toArray
  if let .inductInfo type := info then
    for name in type.ctors do
      parts := parts ++ #[mkStrLit name.getString!, (← getConstInfo name).type]
  let universes := (List.range info.levelParams.length).map (Level.param <| .num .anonymous ·)
  parts.mapM fun part => return (← eraseProofs part).instantiateLevelParams info.levelParams universes

structure Shape where
  /-- One line for each distinct subterm, which refers to earlier lines by their numbers. -/
  text : String := ""
  /-- The constants that it mentions, in order. The text does not spell their names. -/
  constants : Array Name := #[]
  lines : Std.HashMap Expr String := {}

private partial def write (e : Expr) : StateM Shape String := do
  if let .mdata _ inner := e then return ← write inner
  if let some number := (← get).lines[e]? then return number
  let mention (name : Name) : StateM Shape Unit :=
    modify fun shape => { shape with constants := shape.constants.push name }
  let line ← match e with
    | .app f a => do pure s!"@{← write f} {← write a}"
    | .lam _ type body _ => do pure s!"λ{← write type} {← write body}"
    | .forallE _ type body _ => do pure s!"∀{← write type} {← write body}"
    | .letE _ type value body _ => do pure s!"={← write type} {← write value} {← write body}"
    | .proj name index inner => do mention name; pure s!".{index} {← write inner}"
    | .const name levels => do mention name; pure s!"c{levels.map (·.normalize)}"
    | .sort level => pure s!"s{level.normalize}"
    | .bvar index => pure s!"#{index}"
    | .lit (.natVal number) => pure s!"n{number}"
    | .lit (.strVal text) => pure text.quote
    | _ => pure "?"
  modifyGet fun { text, constants, lines } =>
    let number := toString lines.size
    (number, { text := text ++ line ++ "\n", constants, lines := lines.insert e number })

def shape (parts : Array Expr) : Shape :=
  let (roots, shape) := (parts.mapM write).run {}
  { shape with text := shape.text ++ toString roots }

/-- Whether it has no source, and extends the name of a declaration beside it, as `f._unary` does. -/
private def isHelper (name : Name) : MetaM Bool := do
  let env ← getEnv
  let some module := env.getModuleIdxFor? name | return false
  let mut parent := ((privateToUserName? name).getD name).getPrefix
  while !parent.isAnonymous do
    let owners := [parent, mkPrivateNameCore env.header.moduleNames[module.toNat]! parent]
    if owners.any (env.getModuleIdxFor? · == module) then
      return (← findDeclarationRangesCore? name).isNone
    parent := parent.getPrefix
  return false

/-- Lean made it from another declaration, so that it has no source of its own to read. -/
def isGenerated (info : ConstantInfo) : MetaM Bool := do
  let env ← getEnv
  match info with
  | .ctorInfo _ | .recInfo _ => return true
  | .defnInfo _ | .thmInfo _ =>
    return env.isProjectionFn info.name || isMatcherCore env info.name || (← isHelper info.name)
  | _ => return false

end Audit.Meaning
