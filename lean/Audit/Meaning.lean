import Audit.Meaning.Answer

/-!
# What the linked theorems say

Imports built modules, and describes the constants that a request names and those of the project
that their statements reach. Each line of output is one JSON object. Whether a proof is accepted is
decided by the probe, in another process.
-/

namespace Audit.Meaning
open Lean

def run (file : System.FilePath) : IO Unit := do
  let input ← IO.ofExcept (Json.parse (← IO.FS.readFile file))
  let readModules (key : String) : IO (Array Name) :=
    (·.map String.toName) <$> IO.ofExcept (input.getObjValAs? (Array String) key)
  let request ← IO.ofExcept (Request.ofJson (input.getObjValD "request"))
  let modules := (← readModules "modules") ++ request.libraries
  let project ← match ← (Project.load modules (← readModules "own")).toBaseIO with
    | .ok project => pure project
    | .error error => return ← emit [("clash", toString error)]
  if modules.size > 1 && project.hasNamesakes then
    return ← emit [("clash", "two modules state one theorem")]
  let options := Elab.async.set printingOptions false
  let context := { fileName := "", fileMap := default, options, maxRecDepth := 4096 }
  discard <| (answer request project).toIO context { env := project.env }

end Audit.Meaning

/-- The one argument is a file of JSON: the `modules`, those that are the project's `own`, and the
`request`. -/
def main (arguments : List String) : IO Unit := do
  let [file] := arguments | throw (.userError "usage: REQUEST.json")
  -- A thread of its own has the large stack that `--tstack` asks for.
  IO.ofExcept (← IO.wait (← IO.asTask (Audit.Meaning.run file) .dedicated))
  IO.Process.exit 0
