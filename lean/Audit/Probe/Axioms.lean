import Audit.Probe.Library

/-!
# What rests on what

`findReasons` walks down from some constants once, and then carries each assumption up to its
users. That is right even where constants form a cycle, as those of an inductive type do. Lean's own
`collectAxioms` is not used: it reads answers that the audited code stored, and can miss an axiom.
-/

open Lean

namespace Audit.Probe

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- Through these the kernel runs compiled code. Later versions of Lean may lack them. -/
def compilerHooks : List Name :=
  [`Lean.ofReduceBool, `Lean.ofReduceNat, `Lean.reduceBool, `Lean.reduceNat, `Lean.trustCompiler]

/-- Lean's unsafe axioms, such as `lcProof`, are none: no theorem can use them. -/
def isAssumption (library : Library) (constant : Constant) : Bool :=
  let info := constant.info
  compilerHooks.contains info.name ||
    info matches .axiomInfo _ &&
      !(isToolchain library.modules[constant.module]!.name &&
        (info.isUnsafe || standardAxioms.contains info.name))

/-- That a constant rests on a hole, and the next step on a shortest way there. A hole is a custom
axiom, or a constant that directly uses one of Lean's own assumptions, such as `sorryAx`. -/
structure Reason where
  assumption : Name
  hole : Constant
  next : Option Constant

def Reason.agrees (a b : Reason) : Bool := a.hole.id == b.hole.id && a.assumption == b.assumption

/-- By the `id` of each constant. -/
abbrev Reasons := Array (List Reason)

/-- The direct users of each constant that `roots` reach, and the assumptions among those. -/
def findUsers (library : Library) (roots : Array Constant) :
    Array (List Constant) × List Constant := Id.run do
  let mut users : Array (List Constant) := .replicate library.size []
  let mut reached := roots.foldl (·.set! ·.id true) (Array.replicate library.size false)
  let mut assumptions := []
  let mut todo := roots.toList
  repeat
    let user :: rest := todo | break
    todo := rest
    if isAssumption library user then assumptions := user :: assumptions
    for name in uses user.info do
      for used in library.resolve user.module name do
        users := users.modify used.id (user :: ·)
        unless reached[used.id]! do
          reached := reached.set! used.id true
          todo := used :: todo
  return (users, assumptions)

/-- Gives a reason to `hole` and to all that rests on it, nearest first. -/
def carryUp (users : Array (List Constant)) (assumption : Name) (hole : Constant)
    (reasons : Reasons) : Reasons := Id.run do
  let reason : Reason := { assumption, hole, next := none }
  let mut reasons := reasons.modify hole.id (reason :: ·)
  let mut level := [hole]
  while !level.isEmpty do
    let below := level
    level := []
    for used in below do
      for user in users[used.id]! do
        unless reasons[user.id]!.head?.any reason.agrees do
          reasons := reasons.modify user.id ({ reason with next := used } :: ·)
          level := user :: level
  return reasons

def findReasons (library : Library) (roots : Array Constant) : Reasons := Id.run do
  let (users, assumptions) := findUsers library roots
  let mut reasons : Reasons := .replicate library.size []
  for assumption in assumptions do
    let isLeans := isToolchain library.modules[assumption.module]!.name
    for hole in if isLeans then users[assumption.id]! else [assumption] do
      reasons := carryUp users assumption.info.name hole reasons
  return reasons

/-- Lean's own replay skips unsafe and partial constants, which no safe constant can use. What
rests on a compiler hook is skipped too, since the kernel would run the audited code for it. -/
def isReplayable (reasons : Reasons) (constant : Constant) : Bool :=
  isSafe constant.info && !reasons[constant.id]!.any (compilerHooks.contains ·.assumption)

end Audit.Probe
