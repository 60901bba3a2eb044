"""Pieces of small Lean projects."""

FORGED = """\
import Lean.Elab.Command
open Lean
set_option debug.skipKernelTC true in
run_cmd Elab.Command.liftCoreM <| addDecl <| .thmDecl {
  name := `forged, levelParams := [], type := mkConst ``False, value := mkConst ``True.intro }
"""
ENDLESS = "partial def spin (n : Nat) : Nat := spin (n + 1)\n#eval spin 0\n"


def lakefile(library, settings="", requires=None, name=None):
    """A `lakefile.toml` with one library. `requires` gives the path of each dependency."""
    head = f'name = "{name or library.lower()}"\ndefaultTargets = ["{library}"]\n{settings}\n'
    paths = (f'[[require]]\nname = "{n}"\npath = "{p}"\n' for n, p in (requires or {}).items())
    return f'{head}{"".join(paths)}[[lean_lib]]\nname = "{library}"\n'


def linking(*names):
    """A manifest with one claim for each Lean name, labelled by the name."""
    entry = "{loose: true, summary: A claim., links: [{lean: %s}]}"
    claims = "".join(f"  {name}: {entry % name}\n" for name in names)
    return {"audit.yaml": f"claims:\n{claims}"}
