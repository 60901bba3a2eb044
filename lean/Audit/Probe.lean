import Lean.Data.DeclarationRange
import Lean.Data.Json.Printer
import Lean.Replay
import Lean.Util.FoldConsts
import Lean.Util.Path

/-!
# The kernel probe

Reads one compiled module as data, lists the axioms that each of its constants rests on, and sends
the constants through the kernel again, on top of the module's imports. The imports are not
replayed here: `audit` probes every module that it builds, each once.

No code of the module runs in this process. Its initializers and extensions are not loaded, and
constants that could make the kernel call compiled code are left out of the replay. So the one
line of JSON on standard output comes from the probe.
-/

open Lean

namespace Audit.Probe

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- Through these the kernel runs compiled code. Later versions of Lean may lack them. -/
def compilerHooks : List Name :=
  [`Lean.ofReduceBool, `Lean.ofReduceNat, `Lean.reduceBool, `Lean.reduceNat, `Lean.trustCompiler]

def isToolchain (module : Name) : Bool := [`Init, `Std, `Lean, `Lake].contains module.getRoot

/-! ## What rests on what -/

abbrev Table (α : Type) := Std.HashMap Name (List α)

def Table.at (table : Table α) (name : Name) : List α := table.getD name []

def Table.add (table : Table α) (name : Name) (value : α) : Table α :=
  table.insert name (value :: table.at name)

/-- The constants that the walk looks into. Lean lets several modules state one theorem, so a name
keeps every version: a clean one must not hide another.

The embedded Lean ships its library without proofs, so that its theorems look like axioms. There
the walk stops at the library. -/
def versions (imports : Environment) (own : Array ConstantInfo) : Table ConstantInfo := Id.run do
  let hasProofs := imports.find? ``Nat.add_comm matches some (.thmInfo _)
  let mut table : Table ConstantInfo := {}
  for module in imports.header.moduleNames, data in imports.header.moduleData do
    if hasProofs || !isToolchain module then
      table := data.constants.foldl (fun table info => table.add info.name info) table
  return own.foldl (fun table info => table.add info.name info) table

/-- From types as well as values, and from every type of a mutual block. -/
def uses (info : ConstantInfo) : List Name :=
  let block := if let .inductInfo type := info then type.all else []
  block ++ info.getUsedConstantsAsSet.toList

/-- For each constant that `roots` reach, the constants that use it directly. -/
def findUsers (table : Table ConstantInfo) (roots : List Name) : Table Name := Id.run do
  let mut users : Table Name := roots.foldl (·.insert · []) {}
  let mut todo := roots
  repeat
    let name :: rest := todo | break
    todo := rest
    for used in (table.at name).flatMap uses do
      unless users.contains used do todo := used :: todo
      users := users.add used name
  return users

def isAssumption (table : Table ConstantInfo) (name : Name) : Bool :=
  name == ``sorryAx || compilerHooks.contains name ||
    (!standardAxioms.contains name && (table.at name).any (· matches .axiomInfo _))

/-- For each constant that `own` reaches, the axioms under it other than the standard three.
Each axiom is carried up to its users, which is right even where constants form a cycle. -/
def findAxioms (imports : Environment) (own : Array ConstantInfo) : Table Name := Id.run do
  let table := versions imports own
  let users := findUsers table (own.toList.map (·.name))
  let mut axioms : Table Name := {}
  for assumption in users.keys.filter (isAssumption table) do
    let mut todo := [assumption]
    repeat
      let name :: rest := todo | break
      todo := rest
      unless (axioms.at name).head? == some assumption do
        axioms := axioms.add name assumption
        todo := users.at name ++ todo
  return axioms

/-! ## Reading and replaying -/

/-- The module as its importers will see it. A `module` is saved in three parts, of which the last
holds everything. The audited code could have written these files, so their shape is checked. -/
def readModule (file : System.FilePath) : IO ModuleData := do
  let candidates := #[file, file.addExtension "server", file.addExtension "private"]
  let files ← candidates.filterM (·.pathExists)
  let parts := (← readModuleDataParts files).map (·.1)
  let some data := parts.back? | throw (.userError "there is no compiled module")
  let names := data.constants.map (·.name)
  let fits (part : ModuleData) :=
    parts.size == (if part.isModule then 3 else 1) &&
      part.imports.map (·.module) == data.imports.map (·.module)
  unless parts.all fits && names == data.constNames &&
      (Std.HashSet.ofArray names).size == names.size do
    throw (.userError "the compiled module is malformed")
  return data

/-- Lean's own replay skips unsafe and partial constants. No safe constant can use one. -/
def isReplayed (axioms : Table Name) (info : ConstantInfo) : Bool :=
  !info.isUnsafe && !info.isPartial && !(axioms.at info.name).any compilerHooks.contains

/-- The kernel's objection, if it has one. -/
def replay (imports : Environment) (own : Array ConstantInfo) : IO (Option String) := do
  let constants : Std.HashMap Name ConstantInfo :=
    own.foldl (fun constants info => constants.insert info.name info) {}
  -- In 2026 `replay` moved from `Environment` to `Kernel.Environment`.
  let run : IO Unit := by
    first
    | exact discard (Kernel.Environment.replay constants imports.toKernelEnv)
    | exact discard (Environment.replay constants imports)
  try run; return none catch error => return some error.toString

/-- Where each declaration stands in the source. No verdict depends on this. -/
unsafe def readRanges (data : ModuleData) : Std.HashMap Name DeclarationRanges :=
  let entries := (data.entries.find? (·.1 == `Lean.declRangeExt)).elim #[] (·.2)
  .ofList (unsafeCast entries.toList)

/-! ## The answer -/

def natJson (number : Nat) : Json := .num (.fromNat number)

/-- A name's components, so that no name needs quoting and no two look alike. -/
def nameJson (name : Name) : Json := .arr (components name)
where
  components : Name → Array Json
    | .anonymous => #[]
    | .str parent text => (components parent).push (.str text)
    | .num parent number => (components parent).push (natJson number)

def namesJson (names : List Name) : Json := .arr (names.map nameJson).toArray

def kind : ConstantInfo → String
  | .axiomInfo _ => "axiom"
  | .thmInfo _ => "theorem"
  | .opaqueInfo _ => "opaque"
  | .inductInfo _ => "inductive"
  | .ctorInfo _ => "constructor"
  | .recInfo _ => "recursor"
  | _ => "def"

/-- The line and column of the name, then the first and last line of the whole declaration. -/
def placeJson (ranges : DeclarationRanges) : Json :=
  let name := ranges.selectionRange.pos
  .arr (#[name.line, name.column, ranges.range.pos.line, ranges.range.endPos.line].map natJson)

unsafe def probe (file : System.FilePath) : IO Json := do
  let data ← readModule file
  let imports ← importModules data.imports {}
  let axioms := findAxioms imports data.constants
  let objection ← replay imports (data.constants.filter (isReplayed axioms))
  let ranges := readRanges data
  let describe (info : ConstantInfo) := Json.mkObj [
    ("name", nameJson info.name),
    ("kind", .str (kind info)),
    ("place", ranges[info.name]?.elim .null placeJson),
    ("axioms", namesJson (axioms.at info.name)),
    ("replayed", .bool (isReplayed axioms info))]
  let modules := imports.header.moduleNames
  return Json.mkObj [
    ("constants", .arr (data.constants.map describe)),
    ("objection", objection.elim .null .str),
    ("importsInit", .bool (modules.contains `Init)),
    ("imports", namesJson (modules.toList.filter (!isToolchain ·)))]

end Audit.Probe

/-- Arguments: the `.olean` file, then the folders that hold its imports. They are searched after
the toolchain and only from here on, so they can replace neither Lean's library nor this probe. -/
unsafe def main (arguments : List String) : IO Unit := do
  let file :: folders := arguments | throw (.userError "usage: FILE.olean [FOLDER...]")
  let toolchain := (← searchPathRef.get).getLast?.toList
  searchPathRef.set (toolchain ++ folders.map (⟨·⟩))
  IO.println (← Audit.Probe.probe file).compress
  (← IO.getStdout).flush
  -- The embedded Lean makes up an exit code unless it is given one.
  IO.Process.exit 0
