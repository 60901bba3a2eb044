import Lean.Environment
import Lean.Util.FoldConsts
import Lean.Util.Path

/-!
# Compiled modules as data

`readModule` reads a module without running any of its code. A `Library` holds such modules side by
side, even those that Lean could not import together, and `Library.resolve` says which constant a
name means to a given user.
-/

open Lean

namespace Audit.Probe

def isToolchain (module : Name) : Bool := [`Init, `Std, `Lean, `Lake].contains module.getRoot

def isSafe (info : ConstantInfo) : Bool := !info.isUnsafe && !info.isPartial

/-- Whether each constant that importers see is the one that is replayed, or else its bare
statement. The parts of a module share equal objects, so their addresses tell. -/
unsafe def exportsFaithfully (exported whole : ModuleData) : Bool :=
  let real : NameMap ConstantInfo := whole.constants.foldl (fun map c => map.insert c.name c) {}
  exported.constants.all fun shown => (real.find? shown.name).any fun info =>
    ptrEq shown info ||
      (shown matches .axiomInfo _ && shown.type == info.type &&
        shown.levelParams == info.levelParams)

/-- A module's fullest part. A `module` is saved in three, of which the last holds everything.
The audited code could have written these files, so their shape is checked. -/
unsafe def readModule (name : Name) : IO (ModuleData × Bool) := do
  let file ← findOLean name
  let candidates := #[file, file.addExtension "server", file.addExtension "private"]
  let parts := (← readModuleDataParts (← candidates.filterM (·.pathExists))).map (·.1)
  let some whole := parts.back? | throw (.userError s!"{name} is not compiled")
  let fits (part : ModuleData) :=
    parts.size == (if part.isModule then 3 else 1) &&
      part.imports.map (·.module) == whole.imports.map (·.module) &&
      part.constants.map (·.name) == part.constNames &&
      (ptrEq part whole || exportsFaithfully part whole)
  let distinct := whole.constNames.foldl NameSet.insert {}
  return (whole, parts.all fits && distinct.size == whole.constNames.size)

structure Module where
  name : Name
  data : ModuleData
  isWellFormed : Bool
  /-- A bit for itself, and for each module that it imports, directly or not. -/
  sees : Nat
  deriving Inhabited

/-- One version of a constant. Several modules may each declare the same name. -/
structure Constant where
  id : Nat
  module : Nat
  info : ConstantInfo
  deriving Inhabited

structure Library where
  /-- Each comes after its imports. -/
  modules : Array Module := #[]
  positions : NameMap Nat := {}
  /-- The constants of each module. -/
  constants : Array (Array Constant) := #[]
  versions : NameMap (List Constant) := {}
  size : Nat := 0

namespace Library

/-- Adds a module whose imports are there already. -/
def add (library : Library) (name : Name) (data : ModuleData) (isWellFormed := true) : Library :=
  let ⟨modules, positions, constants, versions, size⟩ := library
  let position := modules.size
  let imports := data.imports.filterMap (positions.find? ·.module)
  let sees := imports.foldl (· ||| modules[·]!.sees) (1 <<< position)
  let own := data.constants.mapIdx fun offset info => Constant.mk (size + offset) position info
  { modules := modules.push { name, data, isWellFormed, sees }
    positions := positions.insert name position
    constants := constants.push own
    versions := own.foldl (init := versions) fun versions constant =>
      let name := constant.info.name
      versions.insert name (constant :: (versions.find? name).getD [])
    size := size + own.size }

/-- The modules that an environment has imported. -/
def ofEnvironment (env : Environment) : Library :=
  (env.header.moduleNames.zip env.header.moduleData).foldl (fun all (n, data) => all.add n data) {}

/-- Adds a module and its imports, reading those that are not there. -/
unsafe def load (library : Library) (name : Name) : IO Library := do
  if library.positions.contains name then return library
  let (data, isWellFormed) ← readModule name
  let library ← data.imports.foldlM (·.load ·.module) library
  return library.add name data isWellFormed

def sees (library : Library) (user module : Nat) : Bool := library.modules[user]!.sees.testBit module

def named (library : Library) (name : Name) : List Constant := (library.versions.find? name).getD []

/-- What a name can mean in a module: its own version, or else every one that it imports. Lean lets
several modules prove one theorem, and a clean version must not hide another. -/
def resolve (library : Library) (user : Nat) (name : Name) : List Constant :=
  match library.named name with
  | [only] => [only]
  | several =>
    match several.find? (·.module == user) with
    | some own => [own]
    | none => several.filter (library.sees user ·.module)

end Library

/-- From types as well as values, and from every type of a mutual block. -/
def uses (info : ConstantInfo) : List Name :=
  let block := if let .inductInfo type := info then type.all else []
  block ++ info.getUsedConstantsAsSet.toList

end Audit.Probe
