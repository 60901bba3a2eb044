import Audit.Probe.Axioms
import Lean.Replay

/-!
# Replaying on all cores

A module's constants are put in an order in which each uses only earlier ones. One thread adds them
to the environment unchecked, and for each starts a task that has the kernel check it against the
environment as it was just before. If every task succeeds, a replay in one thread would have too.
-/

open Lean

namespace Audit.Probe

/-! ## The order -/

/-- What the kernel takes at once: a constant, or mutual inductive types with all their parts. -/
abbrev Block := List Constant

def blockName (library : Library) (constant : Constant) : Name :=
  match constant.info with
  | .inductInfo type => type.all.headD type.name
  | .recInfo recursor => recursor.all.headD recursor.name
  | .ctorInfo constructor =>
    match library.resolve constant.module constructor.induct with
    | [{ info := .inductInfo type, .. }] => type.all.headD type.name
    | _ => constructor.name
  | info => info.name

structure Order where
  blocks : Array Block := #[]
  /-- `false` while a block waits for those that it uses. -/
  placed : NameMap Bool := {}

/-- Places a block after those that it uses. The environment of a replay may hold modules that this
one does not import, and their namesakes of its theorems. So the kernel alone would not refuse a use
of such a module, or a proof that goes in a circle. -/
partial def place (library : Library) (blocks : NameMap Block) (name : Name) :
    StateT Order (Except String) Unit := do
  if let some isPlaced := (← get).placed.find? name then
    unless isPlaced do throw s!"{name} is proved from itself"
    return
  modify fun order => { order with placed := order.placed.insert name false }
  let block := (blocks.find? name).getD []
  for user in block do
    if user.info matches .quotInfo _ then throw s!"{name} poses as a part of the kernel"
    for usedName in uses user.info do
      let versions := library.resolve user.module usedName
      let isUsable (used : Constant) := library.sees user.module used.module && isSafe used.info
      if versions.isEmpty || !versions.all isUsable then
        throw s!"{user.info.name} uses {usedName}, which is unsafe or not imported"
      for used in versions.filter (·.module == user.module) do
        let other := blockName library used
        if other != name || block.length == 1 then place library blocks other
  modify fun order => { blocks := order.blocks.push block, placed := order.placed.insert name true }

def orderBlocks (library : Library) (constants : Array Constant) : Except String (Array Block) := do
  let blocks : NameMap Block := constants.foldl (init := {}) fun blocks constant =>
    let name := blockName library constant
    blocks.insert name (constant :: (blocks.find? name).getD [])
  let (_, order) ← (constants.forM (place library blocks <| blockName library ·)).run {}
  return order.blocks

/-! ## The kernel -/

/-- Lean's own replay, which throws the kernel's objection. -/
def replay (env : Kernel.Environment) (infos : List ConstantInfo) : IO Kernel.Environment :=
  let constants : Std.HashMap Name ConstantInfo := .ofList (infos.map fun info => (info.name, info))
  -- In 2026 `replay` moved from `Environment` to `Kernel.Environment`.
  by first
  | exact Kernel.Environment.replay constants env
  | exact (·.toKernelEnv) <$> Environment.replay constants (.ofKernelEnv env)

/-- Whether the kernel made of an inductive type what the module says of it. -/
def isAsGenerated (env : Kernel.Environment) : ConstantInfo → Bool
  | .inductInfo stored =>
    let shape (type : InductiveVal) := (type.levelParams, type.all, type.ctors,
      [type.numParams, type.numIndices, type.numNested], type.isRec, type.isReflexive)
    if let some (.inductInfo made) := env.find? stored.name then shape made == shape stored
    else false
  | _ => true

/-- Lean lets modules that prove the same theorem be imported together. -/
def isProvedAlready (env : Kernel.Environment) (info : ConstantInfo) : Bool :=
  match info, env.find? info.name with
  | .thmInfo new, some (.thmInfo old) => new.type == old.type && new.levelParams == old.levelParams
  | _, _ => false

def clashes (env : Kernel.Environment) (blocks : Array Block) : Bool :=
  blocks.any (·.any fun { info, .. } => (env.find? info.name).isSome && !isProvedAlready env info)

/-- The environment with a block added, and the check that is still owed for it. -/
def addBlock (env : Kernel.Environment) (block : Block) : IO (Kernel.Environment × IO Unit) := do
  let infos : List ConstantInfo := block.map (·.info)
  let later (declaration : Declaration) := do
    match env.addDeclWithoutChecking declaration with
    | .ok next => return (next, discard (replay env infos))
    | .error _ => return (← replay env infos, pure ())
  match infos with
  | [.thmInfo info] =>
    if !isProvedAlready env (.thmInfo info) then later (.thmDecl info) else
      return (env, discard (replay env [.thmInfo { info with name := info.name ++ `_again }]))
  | [.defnInfo info] => later (.defnDecl info)
  | [.opaqueInfo info] => later (.opaqueDecl info)
  | _ =>
    let next ← replay env infos
    unless infos.all (isAsGenerated next) do throw (.userError "an inductive type is malformed")
    return (next, pure ())

/-! ## Many modules -/

inductive Outcome where
  /-- The module is accepted if all these succeed. -/
  | checking (tasks : Array (Task (Except IO.Error Unit)))
  | refused (objection : String)
  /-- It has to be replayed in another group, since it or an import clashes with this one. -/
  | apart

/-- An environment, with a bit for each module that was added to the base. -/
structure Spine where
  env : Kernel.Environment
  added : Nat := 0

/-- Adds the `earlier` modules that `module` imports, unless they or its own `blocks` clash. -/
def Spine.prepare (spine : Spine) (library : Library) (earlier : Array (Nat × Array Block))
    (module : Nat) (blocks : Array Block) : IO (Option Spine) := do
  let mut spine := spine
  for (imported, theirs) in earlier do
    if library.sees module imported && !spine.added.testBit imported then
      if clashes spine.env theirs then return none
      let env ← theirs.foldlM (Prod.fst <$> addBlock · ·) spine.env
      spine := { env, added := spine.added ||| 1 <<< imported }
  return if clashes spine.env blocks then none else some spine

/-- Starts the replay of `modules`, which are in import order, on top of `base`. When a module
clashes with one before it, as a solution does with its challenge, it starts from `base` again. -/
def startReplay (library : Library) (reasons : Reasons) (base : Kernel.Environment)
    (modules : Array Nat) : IO (Array Outcome) := do
  let mut spine : Spine := { env := base }
  let mut earlier := #[]
  let mut leftOut := 0
  let mut outcomes : Array Outcome := #[]
  for module in modules do
    let mut outcome := Outcome.apart
    if library.modules[module]!.sees &&& leftOut == 0 then
      try
        unless library.modules[module]!.isWellFormed do throw (.userError "its files are malformed")
        let constants := library.constants[module]!.filter (isReplayable reasons)
        let blocks ← IO.ofExcept (orderBlocks library constants)
        let prepare (spine : Spine) := OptionT.mk (spine.prepare library earlier module blocks)
        if let some ready ← (prepare spine <|> prepare { env := base }).run then
          let (env, tasks) ← blocks.foldlM (init := (ready.env, #[])) fun (env, tasks) block => do
            let (next, check) ← addBlock env block
            return (next, tasks.push (← IO.asTask check))
          spine := { env, added := ready.added ||| 1 <<< module }
          earlier := earlier.push (module, blocks)
          outcome := .checking tasks
      catch error => outcome := .refused error.toString
    unless outcome matches .checking _ do leftOut := leftOut ||| 1 <<< module
    outcomes := outcomes.push outcome
  return outcomes

end Audit.Probe
