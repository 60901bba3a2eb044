import Lake
open Lake DSL

package audit

/-- The statement of the certificates, the cell checker and its soundness. -/
@[default_target] lean_lib Moser where
  srcDir := "lean"

/-- The probe of `audit kernel check`. -/
@[default_target] lean_lib Audit where
  srcDir := "lean"
  roots := #[`Audit.Probe]

/-- What `audit generate` writes. -/
lean_lib Cells where
  srcDir := "generated"
  globs := #[.submodules `Cells]
