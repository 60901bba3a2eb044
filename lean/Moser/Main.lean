import Moser.Path.Finite
import Moser.Placement
import Moser.Real.Complete

/-!
# The main theorems

`Bellman` and `Cover`, given the two theorems that the certificate cells prove. The generated module
`Cells.Main` supplies those, and states `Moser.bellman` and `Moser.cover` with no hypothesis.

The bound `0.967163` for polygonal paths is a little above `D`. That margin pays for sampling the
curve, so there is no limit argument.
-/

namespace Moser
open Lean.Grind

/-- What the certificate cells prove: `Moser.oneDelimiter` and `Moser.twoDelimiter`. -/
structure Delimiters : Prop where
  one {K : Type} [OrderedField K] (root t : K) :
    IsRoot root → InRange t → oneFamily.Certified root [t]
  two {K : Type} [OrderedField K] (root tR tL : K) :
    IsRoot root → InRange tR → InRange tL → twoFamily.Certified root [tR, tL]

/-- A curve of length at most `D` fits into the open triangle. -/
theorem Delimiters.fits (cells : Delimiters) {K : Type} [OrderedField K] (complete : IsComplete K)
    {root L : K} (isRoot : IsRoot root) {curve : K → Vec K} (short : LengthLe curve L)
    (small : L ≤ D) : Fits curve (Interior root) := by
  have := complete.hasSqrt
  have pos : (0 : K) < 1 / 20000000 := by grind only
  have ⟨points, length, near⟩ := short.exists_net complete pos
  refine fits_of_net isRoot (Std.le_of_lt pos) near fun escapes => ?_
  have long := finite_bound isRoot (cells.one root · isRoot) (cells.two root · · isRoot) escapes
  simp only [rho, D, ofRat_div, ofRat_ofNat] at long small
  clear near escapes
  grind only

/-- `thm:unconditional-Bellman`, given the cells. -/
theorem Delimiters.bellman (cells : Delimiters) : Bellman :=
  fun _ _ complete _ pos square _ _ small short =>
    cells.fits complete ⟨pos, square⟩ short (Std.le_of_lt small)

/-- `cor:unconditional-cover`, given the cells. -/
theorem Delimiters.cover (cells : Delimiters) : Cover := by
  intro K _ complete root pos square curve short
  have positive : (0 : K) < D := by unfold D; clear square; grind only
  refine short.fits_enlarged positive fun _ short => ?_
  exact (cells.fits complete ⟨pos, square⟩ short (Std.le_refl _)).mono fun _ inside =>
    ⟨Std.le_of_lt inside.1, Std.le_of_lt inside.2.1, Std.le_of_lt inside.2.2⟩

theorem IsComplete.exists_root {K : Type} [OrderedField K] (complete : IsComplete K) :
    ∃ root : K, IsRoot root := by
  have ⟨root, _, square⟩ := complete.hasSqrt.exists_sqrt (a := 625565) (by grind only)
  exact ⟨root, Std.lt_of_le_of_ne ‹_› fun zero => by subst zero; grind only, square⟩

/-- The reals are a complete ordered field, and 625565 has a root in them. -/
theorem reals : Reals := ⟨Real, inferInstance, Real.isComplete, Real.isComplete.exists_root⟩

end Moser
