import Moser.Path.Admitted
import Moser.Path.Weights

/-!
# The cases with a delimiter

The cells give a calibration for the order in which the path meets its contacts. Escape bounds its
supports from below by `r` times the total weight, and the ledger bounds them above by the length.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {ι : Type} {L r root : K} {right left : Vec K}

/-- A path that follows a certified family is as long as the total weight makes it. -/
private theorem Standard.Follows.bound {p : Standard ι L r} {family : Family} {mark order ts}
    (follows : p.Follows family right left mark order) (certified : family.Certified root ts)
    (listed : family.IsListed) (hr : IsTurn right) (hl : IsTurn left)
    (turns : ∀ a ∈ family.fan, a.direction ((ts.map (turn root)).getD 0 0)
      ((ts.map (turn root)).getD 1 0) = a.direction right left) :
    ofRat (target / rho) * r ≤ L := by
  have ⟨c, valid, short⟩ := certified order follows.admitted
  have same := follows.admitted.1.perm
  have mass (a) (h : a ∈ family.fan) :
      c.mass root ts a = (ofRat (c.amount a) : K) • a.direction right left :=
    congrArg ((ofRat (c.amount a) : K) • ·) (turns a h)
  have contact (a) (h : a ∈ order) : p.Contact (c.mass root ts a) (mark a) :=
    mass a (same.subset h) ▸ (follows.contact a (same.subset h)).smul (valid.amount_nonneg a)
  have upper := p.ledger (R := 1) contact follows.sorted
    (fun suffix h => ⟨zero_le_one, by rw [Semiring.mul_one]; exact Std.le_of_lt (short suffix h)⟩)
    (by rw [Vec.sum_perm (same.map _), map_congr_left mass, valid.balanced listed hr hl])
  rw [Semiring.one_mul, sum_perm (same.map _), map_congr_left fun a h =>
    (congrArg p.support (mass a h)).trans (p.support_smul (valid.amount_nonneg a) _)] at upper
  refine Std.le_trans (valid.le_sum listed (value := (p.support <| ·.vector right left)) ?_) upper
  exact fun row h => by simpa [Function.comp_def] using p.row_le (isRow_rows hr hl row h)

namespace Frame

variable [HasSqrt K] (f : Frame ι L r) (isRoot : IsRoot root)
include isRoot

/-- The bound when the left anchor is inner, and the right one is not. -/
theorem one_delimiter (one : ∀ t : K, InRange t → oneFamily.Certified root [t]) (inner : f.IsInner)
    (outer : ¬ f.flip.IsInner) : ofRat (target / rho) * r ≤ L := by
  have ⟨right, _, _, gap⟩ := f.flip.exists_delimiter outer
  obtain ⟨t, inRange, rfl⟩ := gap.tilt.exists_parameter isRoot
  have ⟨_, marks⟩ := gap.exists_marks outer gap.tilt
  have ⟨_, _, follows⟩ := exists_follows (family := oneFamily) (a := .inner)
    (b := { Shape.outer with arc := Shape.outer.arc.erase .A_R }) {}
    (inner.exists_marks gap.tilt gap.tilt) ⟨_, marks.sublist erase_sublist⟩
  refine follows.bound (one t inRange) (.inl rfl) gap.tilt.isTurn gap.tilt.isTurn
    fun a listed => ?_
  cases a <;> first | exact absurd listed (by decide) | rfl

/-- The bound when neither anchor is inner. -/
theorem two_delimiters
    (two : ∀ tR tL : K, InRange tR → InRange tL → twoFamily.Certified root [tR, tL])
    (outerLeft : ¬ f.IsInner) (outerRight : ¬ f.flip.IsInner) : ofRat (target / rho) * r ≤ L := by
  have ⟨left, _, _, gapLeft⟩ := f.exists_delimiter outerLeft
  have ⟨right, _, _, gapRight⟩ := f.flip.exists_delimiter outerRight
  obtain ⟨tL, rangeLeft, rfl⟩ := gapLeft.tilt.exists_parameter isRoot
  obtain ⟨tR, rangeRight, rfl⟩ := gapRight.tilt.exists_parameter isRoot
  have ⟨_, _, follows⟩ := exists_follows (family := twoFamily) (a := .outer) (b := .outer) {}
    (gapLeft.exists_marks outerLeft gapRight.tilt) (gapRight.exists_marks outerRight gapLeft.tilt)
  exact follows.bound (two tR tL rangeRight rangeLeft) (.inr rfl)
    gapRight.tilt.isTurn gapLeft.tilt.isTurn fun _ _ => rfl

end Frame
end Moser
