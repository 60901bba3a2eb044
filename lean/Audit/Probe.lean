import Audit.Probe.Answer
import Audit.Probe.Replay
import Lean.Data.Json.Parser
import Lean.Data.Json.Printer

/-!
# The kernel probe

Reads compiled modules as data, lists the axioms that each of their constants rests on, and sends
the constants through the kernel again. What they import is imported once, and is not replayed here.

No code of these modules runs in this process. Their initializers and extensions are not loaded,
and constants that could make the kernel call compiled code are left out of the replay. So the lines
of JSON on standard output come from the probe.
-/

open Lean

namespace Audit.Probe

def say (answer : Json) : IO Unit := do
  IO.println answer.compress
  (← IO.getStdout).flush

/-- The environment that `modules` need, and a library of it and of them. A single module gets just
what Lean gave it: a `module` may reuse a name that its imports keep from it. -/
unsafe def importBase (modules : Array Name) : IO (Environment × Library) := do
  let read ← modules.mapM readModule
  let addOwn (library : Library) :=
    (modules.zip read).foldl (fun all (name, data, fits) => all.add name data fits) library
  if let #[(data, _)] := read then
    if data.isModule then
      let library ← data.imports.foldlM (·.load ·.module) ({} : Library)
      return (← importModules data.imports {} (leakEnv := true) (level := .exported), addOwn library)
  let replayed := modules.foldl NameSet.insert {}
  let imports := read.flatMap (·.1.imports.filter (!replayed.contains ·.module))
  let env ← importModules imports {} (leakEnv := true)
  return (env, addOwn (.ofEnvironment env))

def outcomeJson : Outcome → IO (String × Json)
  | .apart => return ("apart", true)
  | .refused objection => return ("objection", objection)
  | .checking tasks => do
    for task in tasks do
      if let .error error ← IO.wait task then return ("objection", error.toString)
    return ("objection", .null)

/-- One line for each of `names`, which must be in import order. -/
unsafe def check (names : Array Name) (own : NameSet) : IO Unit := do
  let (base, library) ← importBase names
  let modules := Array.range' (library.modules.size - names.size) names.size
  let findings := Findings.about library own (modules.flatMap (library.constants[·]!))
  let outcomes ← startReplay library findings.reasons base.toKernelEnv modules
  for module in modules, outcome in outcomes do
    let imports := library.modules[module]!.data.imports.map (nameJson ·.module)
    say <| .mkObj [
      ← outcomeJson outcome,
      ("imports", .arr imports),
      ("importsInit", (library.positions.find? `Init).any (library.sees module)),
      ("constants", .arr (library.constants[module]!.map findings.constantJson))]

/-- One line for each constant of one of these `names`, in `modules` and their imports. -/
unsafe def lookUp (modules names : Array Name) : IO Unit := do
  let library ← modules.foldlM Library.load {}
  let found := names.flatMap (library.named · |>.toArray)
  let findings := Findings.about library {} found
  found.forM (say <| findings.constantJson ·)

unsafe def answer (file : System.FilePath) : IO Unit := do
  let input ← IO.ofExcept (Json.parse (← IO.FS.readFile file))
  let names (object : Json) (key : String) : IO (Array Name) :=
    (·.map String.toName) <$> IO.ofExcept (object.getObjValAs? (Array String) key)
  let modules ← names input "modules"
  match input.getObjValD "request" with
  | .null => check modules ((← names input "own").foldl NameSet.insert {})
  | request => lookUp (modules ++ (← names request "libraries")) (← names request "names")

end Audit.Probe

/-- The one argument is a file of JSON: the `modules`, those that are the project's `own`, and a
`request` if names are to be looked up instead. -/
unsafe def main (arguments : List String) : IO Unit := do
  let [file] := arguments | throw (.userError "usage: REQUEST.json")
  -- A thread of its own has the large stack that `--tstack` asks for.
  IO.ofExcept (← IO.wait (← IO.asTask (Audit.Probe.answer file) .dedicated))
  IO.Process.exit 0
