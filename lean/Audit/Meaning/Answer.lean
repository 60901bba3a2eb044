import Audit.Meaning.Content
import Audit.Meaning.Display
import Audit.Meaning.Hollow
import Audit.Meaning.Hypotheses

/-!
# The request, and the lines that answer it

The searches for proofs come last, so that if one ends the process, the rest has been said.
-/

namespace Audit.Meaning
open Lean Meta

structure Request where
  /-- Modules of Lean or of dependencies to import as well. -/
  libraries : Array Name
  /-- The constants to describe. -/
  targets : Array Name
  /-- The definitions to describe by their type alone. -/
  blanks : Array Name
  /-- The targets to search for what misleads. -/
  examine : Array Name
  /-- The constants at which a walk through a proof stops. One starts at each that is a target. -/
  linked : Array Name
  /-- The module of each of those: a namesake in another one is not meant. -/
  homes : Array Name
  /-- The constants whose standard axioms are wanted. -/
  weigh : Array Name
  /-- The modules whose standard axioms are wanted. -/
  survey : Array Name

/-- A name travels as its components, so that none needs quoting and no two look alike. -/
def nameJson : Name → Array Json
  | .anonymous => #[]
  | .str parent text => (nameJson parent).push (.str text)
  | .num parent number => (nameJson parent).push (toJson number)

def Request.ofJson (json : Json) : Except String Request := do
  let names (key : String) : Except String (Array Name) := do
    (← json.getObjValAs? (Array (Array Json)) key).mapM fun components =>
      components.foldlM (init := .anonymous) fun parent part =>
        (Name.str parent <$> part.getStr?) <|> (Name.num parent <$> part.getNat?)
  let modules (key : String) := (·.map String.toName) <$> json.getObjValAs? (Array String) key
  return {
    libraries := ← modules "libraries", survey := ← modules "survey"
    targets := ← names "targets", examine := ← names "examine", weigh := ← names "weigh"
    blanks := ← names "blanks", linked := ← names "linked", homes := ← modules "homes" }

local instance : ToJson Name := ⟨(.arr <| nameJson ·)⟩

local instance : ToJson Remark where
  toJson remark :=
    .mkObj [("rule", remark.rule), ("text", remark.text), ("cause", toJson remark.cause)]

def emit (fields : List (String × Json)) : IO Unit := do
  IO.println (Json.mkObj fields).compress
  (← IO.getStdout).flush

/-- A failure costs the answer only this part, and is reported. -/
def guarded (name : Name) (fallback : α) (part : ProjectM α) : ProjectM α := fun project =>
  withCurrHeartbeats <| tryCatchRuntimeEx (part project) fun error => do
    emit [("failed", toJson name), ("reason", ← error.toMessageData.toString)]
    return fallback

def moduleOf (env : Environment) (name : Name) : String :=
  (env.getModuleIdxFor? name).elim "" (env.header.moduleNames[·.toNat]!.toString)

def placeJson (name : Name) : MetaM (List (String × Json)) := do
  let lines := (← findDeclarationRangesCore? name).map fun { range, selectionRange } =>
    [range.pos.line, selectionRange.pos.line, range.endPos.line]
  return [("module", moduleOf (← getEnv) name), ("lines", toJson lines)]

/-- What a reader is shown of a constant. -/
def presentation (request : Request) (info : ConstantInfo) : ProjectM (List (String × Json)) := do
  let name := info.name
  let isChecked := !request.examine.isEmpty && (← read).owns name
  let (text, instances) ← guarded name (toString info.type, #[]) (display info)
  let remarks ← guarded name #[] do
    if !isChecked || (← isProp info.type) then return #[]
    return (← hollowDefinition info).toArray ++ (← shadowing name).toArray
  let constructors := if let .inductInfo type := info then type.ctors else []
  let types := info.type :: (← constructors.mapM getConstInfo).map (·.type)
  return [("text", .str text), ("kind", .str (← keyword info)),
    ("remarks", toJson (instances ++ remarks)),
    ("implicit", toJson (← types.flatMapM implicitBinders))]

/-- Prints what a constant says, and gives the constants to describe next. Of a dependency, only the
definitions that the project names are described; of Lean's own library, only the module. -/
def describe (request : Request) (name : Name) : ProjectM (Array Name) := do
  let project ← read
  let isTarget := request.targets.contains name
  let heading := ("constant", toJson name) :: (← placeJson name)
  if project.origin name == .toolchain && !isTarget then emit heading; return #[]
  let info ← getConstInfo name
  let shape := shape (← content info (withBody := !request.blanks.contains name))
  let generated ← isGenerated info
  let isAuxiliary := generated && info matches .defnInfo _ && project.origin name != .toolchain
  -- Lean compiles mutual definitions into one, so that neither mentions the other.
  let block := if info matches .defnInfo _ | .inductInfo _ then info.all.erase name else []
  let isShown := isTarget || project.owns name && !generated
  emit <| heading ++ (← if isShown then presentation request info else pure []) ++ [
    ("shape", .str shape.text), ("mentions", toJson shape.constants), ("block", toJson block),
    ("own", project.owns name), ("generated", generated), ("auxiliary", isAuxiliary),
    ("isProof", ← isProp info.type), ("borrowed", project.origin name == .dependency)]
  return if isTarget || project.owns name || isAuxiliary then shape.constants ++ block else #[]

def describeAll (request : Request) : ProjectM Unit := do
  let mut seen := request.targets.foldl NameSet.insert {}
  let mut todo := request.targets.toList
  repeat
    let name :: rest := todo | break
    todo := rest
    for other in ← guarded name #[] (describe request name) do
      unless seen.contains other do (seen, todo) := (seen.insert other, other :: todo)

def walkProofs (request : Request) : ProjectM Unit := do
  let env ← getEnv
  let mut linked : NameSet := {}
  for name in request.linked, home in request.homes do
    if moduleOf env name == home.toString then linked := linked.insert name
  let starts := request.targets.filter linked.contains
  let walks := (starts.mapM (nearestUses (← read) linked)).run' {}
  for name in starts, uses in walks.run do
    let used := uses.map fun used => (used, moduleOf env used)
    emit [("walked", toJson name), ("uses", toJson used)]

def weigh (request : Request) : ProjectM Unit := do
  let env ← getEnv
  for name in request.weigh.filter env.contains do
    emit [("weighed", toJson name), ("axioms", toJson (standardAxiomsOf env [name]))]
  let indices := request.survey.filterMap env.getModuleIdx?
  let names := indices.flatMap (env.header.moduleData[·.toNat]!.constNames)
  unless request.survey.isEmpty do
    emit [("weighed", toJson Name.anonymous), ("axioms", toJson (standardAxiomsOf env names.toList))]

def examine (name : Name) : ProjectM Unit := guarded name () do
  let statement := (← getConstInfo name).type
  unless (← read).owns name && (← isProp statement) do return ← emit [("examined", toJson name)]
  let vacuous ← vacuity statement
  let remarks := (← hollowStatement statement).toArray ++ vacuous.toArray
  let assumed ← if vacuous.isSome then pure #[] else conditions statement
  let texts ← assumed.mapM fun condition => return (← PrettyPrinter.ppExpr condition).pretty 10000
  emit [("examined", toJson name), ("remarks", toJson remarks), ("conditions", toJson texts)]

/-- No search depends on another, so they share the cores. -/
def examineAll (names : Array Name) : ProjectM Unit := do
  let (project, context, env) := (← read, ← readThe Core.Context, ← getEnv)
  let tasks ← names.mapM fun name => IO.asTask ((examine name project).toIO context { env })
  for task in tasks do discard <| IO.ofExcept (← IO.wait task)

def answer (request : Request) : ProjectM Unit := do
  let env ← getEnv
  let request := { request with targets := request.targets.filter env.contains }
  describeAll request
  walkProofs request
  weigh request
  examineAll (request.examine.filter env.contains)

end Audit.Meaning
