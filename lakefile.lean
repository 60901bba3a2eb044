import Lake
open Lake DSL

package audit

/-- The Moser paper's main theorem, given the certificate cells, and the checker of those cells. -/
@[default_target] lean_lib Moser where
  srcDir := "lean"

/-- The programs that `audit` runs on a compiled library. Each has its own `main`, so no root
module imports them all. -/
@[default_target] lean_lib Audit where
  srcDir := "lean"
  globs := #[.submodules `Audit]

/-- What `audit generate` writes: the cells, and with all of them the main theorems. -/
lean_lib Cells where
  srcDir := "generated"
  globs := #[.submodules `Cells]
