import Audit.Meaning.Project

/-!
# What a proof really uses

`nearestUses` goes down through the project's own constants, and stops at each linked one.
`standardAxiomsOf` goes all the way.
-/

namespace Audit.Meaning
open Lean

def standardAxioms : Array Name := #[``propext, ``Classical.choice, ``Quot.sound]

def usedBy (info : ConstantInfo) : Array Name :=
  let below := match info with
    | .inductInfo type => type.ctors.toArray
    | _ => (info.value? (allowOpaque := true)).elim #[] (·.getUsedConstants)
  below ++ info.type.getUsedConstants

/-- The linked constants nearest to `start`. The state keeps each step for the next walk. -/
def nearestUses (project : Project) (linked : NameSet) (start : Name) :
    StateM (NameMap (Array Name)) (Array Name) := do
  let step (name : Name) := ((project.env.find? name).elim #[] usedBy).filter fun used =>
    project.owns used || linked.contains used
  let mut nearest := #[]
  let mut seen := NameSet.empty.insert start
  let mut todo := [start]
  repeat
    let name :: rest := todo | break
    todo := rest
    let next ← modifyGet fun steps => match steps.find? name with
      | some known => (known, steps)
      | none => let found := step name; (found, steps.insert name found)
    for other in next do
      unless seen.contains other do
        seen := seen.insert other
        if linked.contains other then nearest := nearest.push other else todo := other :: todo
  return nearest

/-- Those of Lean's three axioms that these constants rest on. The probe finds all other axioms. -/
def standardAxiomsOf (env : Environment) (starts : List Name) : Array Name := Id.run do
  let mut seen := starts.foldl NameSet.insert {}
  let mut todo := starts
  while !standardAxioms.all seen.contains do
    let name :: rest := todo | break
    todo := rest
    for used in (env.find? name).elim #[] usedBy do
      unless seen.contains used do (seen, todo) := (seen.insert used, used :: todo)
  return standardAxioms.filter seen.contains

end Audit.Meaning
