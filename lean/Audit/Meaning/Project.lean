import Lean.Meta.Transform
import Lean.Meta.RecExt
import Lean.Meta.Tactic.Delta
import Lean.Meta.Match.MatcherInfo

/-!
# The audited project, imported without its code

Lean keeps notation, macros, delaborators and simplification procedures in environment extensions.
Here they are filled from Lean's own library alone, and no initializer runs. So nothing that the
project or a dependency declares can change how a term is printed, or what a tactic does.
-/

namespace Audit.Meaning
open Lean Meta

inductive Origin
  | own | dependency | toolchain
  deriving BEq, Inhabited

structure Project where
  env : Environment
  /-- By module index. -/
  origins : Array Origin
  /-- The project's constants, by the last part of their names. -/
  bySuffix : Thunk (Std.HashMap Name (List Name))

abbrev ProjectM := ReaderT Project MetaM

/-- Something about a statement or a definition that may mislead. `text` follows its name. -/
structure Remark where
  rule : String
  text : String
  /-- What it is about, where one remark can reach many statements. -/
  cause : Name := .anonymous
  deriving BEq

def Project.origin (project : Project) (name : Name) : Origin :=
  (project.env.getModuleIdxFor? name).elim .toolchain (project.origins[·.toNat]!)

def Project.owns (project : Project) (name : Name) : Bool := project.origin name == .own

def Project.occursIn (project : Project) (e : Expr) : Bool := e.getUsedConstants.any project.owns

def Project.modules (project : Project) : Array ModuleData :=
  (project.env.header.moduleData.zip project.origins).filterMap fun (data, origin) =>
    if origin == .own then some data else none

/-- A definition of the project's whose body can stand in its place and still be read. -/
def Project.unfolds (project : Project) (name : Name) : Bool :=
  let env := project.env
  project.owns name && (env.find? name matches some (.defnInfo _)) &&
    !(recExt.isTagged env name || env.isProjectionFn name || isMatcherCore env name ||
      isAuxRecursor env name)

/-- One step inside a definition of the project's, or a `let`. -/
def unfoldHead? (e : Expr) : ProjectM (Option Expr) := do
  if let .letE _ _ value body _ := e.cleanupAnnotations then
    return (body.instantiate1 value).cleanupAnnotations
  return (← delta? e.cleanupAnnotations (← read).unfolds).map (·.headBeta.cleanupAnnotations)

/-- A name as its author wrote it, in backquotes. -/
def quoted (name : Name) : String := s!"`{((privateToUserName? name).getD name).eraseMacroScopes}`"

/-- Extensions that hold facts about constants, and no code. Every module may add to these. -/
private def dataExtensions : List String :=
  ["classExtension", "instanceExtension", "reducibilityCore", "reducibilityExtra", "extension",
    "simpExtension", "grindExt", "casesExt", "ematchTheoremsExt", "namespacesExt"]

/-- The extensions that printing and Lean's own tactics need besides. -/
private def codeExtensions : List String :=
  ["parserExtension", "formatterAttribute", "parenthesizerAttribute", "delabAttribute",
    "categoryParenthesizerAttribute", "appUnexpanderAttribute", "coeExt", "aliasExtension",
    "macroAttribute", "simprocDeclExt", "simprocExtension", "congrExtension", "normExt",
    "symbolPrioExt", "exportedAxiomsExt"]

private def loadExtensions (env : Environment) (origins : Array Origin) : IO Environment := do
  let mut env := env
  for extension in ← persistentEnvExtensionsRef.get do
    let name := extension.name.getString!
    let isData := dataExtensions.contains name
    unless isData || codeExtensions.contains name do continue
    let before := extension.toEnvExtension.getState (asyncMode := .sync) env
    let entries := if isData then before.importedEntries else
      before.importedEntries.zipWith (fun own origin => if origin == .toolchain then own else #[])
        origins
    let state ← extension.addImportedFn entries { env, opts := {} }
    env := extension.toEnvExtension.modifyState (asyncMode := .sync) env ({ · with state })
  return env

/-- Lean lets two modules state one theorem, and keeps either proof: a challenge's `sorry` could
stand in for its solution. The lemmas that Lean derives on demand repeat harmlessly. -/
def Project.hasNamesakes (project : Project) : Bool := Id.run do
  let mut seen : Std.HashSet Name := {}
  for data in project.modules do
    for name in data.constNames do
      if seen.contains name && !isReservedName project.env name then return true
      seen := seen.insert name
  return false

def Project.load (modules own : Array Name) : IO Project := do
  let env ← importModules ((#[`Init] ++ modules).map ({ module := · })) {} (leakEnv := true)
  let own := Std.HashSet.ofArray own
  -- Lean's own library comes first on the search path, so nothing else can take these names.
  let origins := env.header.moduleNames.map fun module =>
    if own.contains module then .own
    else if [`Init, `Std, `Lean, `Lake].contains module.getRoot then .toolchain
    else .dependency
  let bySuffix := Thunk.mk fun _ => Id.run do
    let mut index : Std.HashMap Name (List Name) := {}
    for data in env.header.moduleData, origin in origins do
      for name in if origin == .own then data.constNames else #[] do
        let suffix := name.updatePrefix .anonymous
        index := index.insert suffix (name :: index.getD suffix [])
    return index
  return { env := ← loadExtensions env origins, origins, bySuffix }

end Audit.Meaning
