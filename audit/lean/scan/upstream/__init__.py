"""The Lean that a project imports: found as Lake finds it, and read only where it matters."""
