import Audit.Probe.Axioms
import Lean.Data.DeclarationRange
import Lean.Data.Json.FromToJson

/-!
# Constants as JSON

No verdict depends on the places that are read here.
-/

open Lean

namespace Audit.Probe

/-- A name's components, so that no name needs quoting and no two look alike. -/
def nameJson (name : Name) : Json := .arr (components name)
where
  components : Name → Array Json
    | .anonymous => #[]
    | .str parent text => (components parent).push (.str text)
    | .num parent number => (components parent).push (toJson number)

def kind : ConstantInfo → String
  | .axiomInfo _ => "axiom"
  | .thmInfo _ => "theorem"
  | .opaqueInfo _ => "opaque"
  | .inductInfo _ => "inductive"
  | .ctorInfo _ => "constructor"
  | .recInfo _ => "recursor"
  | _ => "def"

/-- Where each declaration of a module stands in its source. -/
unsafe def readRanges (data : ModuleData) : NameMap DeclarationRanges :=
  let entries := (data.entries.find? (·.1 == `Lean.declRangeExt)).elim #[] (·.2)
  let ranges : Array (Name × DeclarationRanges) := unsafeCast entries
  ranges.foldl (fun map (name, range) => map.insert name range) {}

structure Findings where
  library : Library
  reasons : Reasons
  /-- The project's own modules. Each of their constants is described with its own module. -/
  own : NameSet
  ranges : Array (Thunk (NameMap DeclarationRanges))

namespace Findings

unsafe def about (library : Library) (own : NameSet) (roots : Array Constant) : Findings :=
  { library, own
    reasons := findReasons library roots
    ranges := library.modules.map fun module => Thunk.mk fun _ => readRanges module.data }

/-- Its name and module; then the line and column of its name, and its first and last line. -/
def placeJson (findings : Findings) (constant : Constant) : List (String × Json) :=
  let ranges := findings.ranges[constant.module]?.bind (·.get.find? constant.info.name)
  let place := ranges.map fun { range, selectionRange := { pos, .. } } =>
    [pos.line, pos.column, range.pos.line, range.endPos.line]
  [("name", nameJson constant.info.name),
   ("module", nameJson findings.library.modules[constant.module]!.name),
   ("place", toJson place)]

/-- The steps towards a hole, as far as the first in one of the project's own modules. -/
partial def steps (findings : Findings) (reason : Reason) : List Constant :=
  match reason.next with
  | none => []
  | some next =>
    let onward := findings.reasons[next.id]!.find? reason.agrees
    if findings.own.contains findings.library.modules[next.module]!.name then [next]
    else next :: onward.elim [] findings.steps

def constantJson (findings : Findings) (constant : Constant) : Json :=
  let reasonJson (reason : Reason) := Json.mkObj [
    ("axiom", nameJson reason.assumption),
    ("hole", Json.mkObj (findings.placeJson reason.hole)),
    ("steps", toJson ((findings.steps reason).map (Json.mkObj <| findings.placeJson ·)))]
  Json.mkObj <| findings.placeJson constant ++ [
    ("kind", .str (kind constant.info)),
    ("reasons", toJson (findings.reasons[constant.id]!.map reasonJson)),
    ("replayable", .bool (isReplayable findings.reasons constant))]

end Audit.Probe.Findings
