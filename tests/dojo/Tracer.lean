import Lean

/-!
Prints the syntax trees and premises of one Lean file in the JSON form that lean-dojo 4.20.0 reads.
Its own tracer does not compile on Lean 4.28. Usage: `lean --run Tracer.lean Sample.lean`.
-/

open Lean Elab

def nameJson (name : Name) : Json :=
  ".".intercalate (name.components.map fun | .str _ part => part | .num _ n => n.repr | _ => "")

def infoJson : SourceInfo → Json
  | .original leading start trailing stop => json% {original: {
      leading: $(leading.toString), pos: $(start.byteIdx),
      trailing: $(trailing.toString), endPos: $(stop.byteIdx)}}
  | _ => "none"

partial def syntaxJson : Syntax → Json
  | .missing => "missing"
  | .atom info val => json% {atom: {info: $(infoJson info), val: $val}}
  | .ident info raw val _ => json% {ident: {
      info: $(infoJson info), rawVal: $(raw.toString), val: $(nameJson val), preresolved: []}}
  | .node info kind args => json% {node: {
      info: $(infoJson info), kind: $(nameJson kind), args: $(args.toList.map syntaxJson)}}

def positionJson (position : Position) : Json :=
  json% {line: $(position.line), column: $(position.column)}

/-- A use of a constant. Where a constant is declared, it is no premise. -/
def premise? (map : FileMap) (env : Environment) (term : TermInfo) : Option Json := do
  guard !term.isBinder
  let name ← term.expr.constName?
  let home := (env.getModuleIdxFor? name).elim env.mainModule (env.header.moduleNames[·.toNat]!)
  return json% {
    fullName: $(nameJson name), modName: $(nameJson home),
    defPath: null, defPos: null, defEndPos: null,
    pos: $(positionJson (map.toPosition (← term.stx.getPos?))),
    endPos: $(positionJson (map.toPosition (← term.stx.getTailPos?)))}

partial def terms : InfoTree → List TermInfo
  | .context _ tree => terms tree
  | .node (.ofTermInfo term) children => term :: children.toList.flatMap terms
  | .node _ children => children.toList.flatMap terms
  | .hole _ => []

unsafe def main (arguments : List String) : IO Unit := do
  let file := arguments.head!
  enableInitializersExecution
  let input := Parser.mkInputContext (← IO.FS.readFile file) file
  let (header, parser, messages) ← Parser.parseHeader input
  let (env, messages) ← processHeader header {} messages input (mainModule := `Sample)
  let options := Elab.async.set {} false
  let start := { Command.mkState env messages options with infoState.enabled := true }
  let done ← IO.processCommands input parser start
  let uses := done.commandState.infoState.trees.toList.flatMap terms
  IO.println <| Json.compress <| json% {
    commandASTs: $((header.raw :: done.commands.pop.toList).map syntaxJson),
    tactics: [],
    premises: $(uses.filterMap (premise? input.fileMap done.commandState.env))}
  (← IO.getStdout).flush
  IO.Process.exit 0
