import Moser.Path.Chain

/-!
# The tilt of a delimiter

The normal `N_L` of a delimiter lies between `Z2` and the vertical. Its turn then has a parameter in
the certificates' range, and the atoms of its row have fixed places in the fan.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {root : K} {v right left : Vec K}

/-- The turn of a delimiter: it takes `N_L` clockwise from `Z2`, but not beyond the vertical. -/
structure IsTilt (v : Vec K) : Prop where
  isTurn : IsTurn v
  above : -(197 * v.x) < 766 * v.y
  below : 766 * v.y ≤ 197 * v.x

/-- Each unit vector beyond `Z2`, up to the vertical, is `N_L` at some tilt. -/
theorem exists_tilt {normal : Vec K} (unit : normal.normSq = 1) (leftward : normal.x ≤ 0)
    (beyond : anchorNormal.cross normal < 0) : ∃ v, IsTilt v ∧ Atom.N_L.vector 0 v = normal := by
  refine ⟨⟨(766 * normal.y - 197 * normal.x) / 625565, (766 * normal.x + 197 * normal.y) / 625565⟩,
    ⟨?_, ?_, ?_⟩, ?_⟩
  · clear leftward beyond
    unfold IsTurn; coordinates at unit ⊢; grind only
  · clear unit
    unfold anchorNormal at beyond; atoms at beyond ⊢; grind only
  · clear unit beyond
    grind only
  · clear unit leftward beyond
    ext <;> atoms <;> grind only

theorem IsTilt.leftward (tilt : IsTilt left) : (Atom.N_L.vector right left).x ≤ 0 := by
  have := tilt.below
  atoms; grind only

theorem IsTilt.beyond (tilt : IsTilt left) :
    anchorNormal.cross (Atom.N_L.vector right left) < 0 := by
  have := tilt.above
  unfold anchorNormal; atoms; grind only

/-! ## The parameter -/

/-- A turn that points right has a half-angle parameter `t`. -/
private theorem exists_halfAngle (isRoot : IsRoot root) (isTurn : IsTurn v) (rightward : 0 < v.x) :
    ∃ t k : K, 0 < k ∧ k = (1 + t * t) * root ∧ k * v.x = 1 - t * t ∧ k * v.y = 2 * t := by
  have positive : 0 < 1 + root * v.x := by
    have := mul_pos isRoot.1 rightward
    grind only
  have inverse := Field.mul_inv_cancel (Preorder.ne_of_gt positive)
  have scale := mul_pos isRoot.1 (Field.IsOrdered.inv_pos_iff.2 positive)
  generalize (1 + root * v.x)⁻¹ = i at inverse scale
  refine ⟨root * v.y * i, 2 * (root * i), by clear inverse; grind only, ?_⟩
  rw [IsTurn, ← isRoot.2, Vec.normSq] at isTurn
  have square : root * v.y * i * (root * v.y * i) = 2 * i - 1 := by
    clear scale positive rightward
    grind only
  rw [square]
  clear scale positive rightward isTurn square
  grind only

private theorem le_tHat {t : K} (h : 766 * (2 * t) ≤ 197 * (1 - t * t)) : t ≤ ofRat tHat := by
  have tangent := mul_self_nonneg (1556926 * t - 197000)
  simp only [tHat, ofRat_div, ofRat_ofNat]
  grind only

/-- Every tilt is the `turn` of a parameter in the certificates' range. -/
theorem IsTilt.exists_parameter (tilt : IsTilt v) (isRoot : IsRoot root) :
    ∃ t, InRange t ∧ turn root t = v := by
  have ⟨isTurn, above, below⟩ := tilt
  have ⟨t, k, positive, scale, cosine, sine⟩ := exists_halfAngle isRoot isTurn (by grind only)
  have ⟨low, high⟩ : 766 * (2 * -t) ≤ 197 * (1 - -t * -t) ∧ 766 * (2 * t) ≤ 197 * (1 - t * t) := by
    rw [show -t * -t = t * t by clear scale cosine sine; grind only, Ring.mul_neg, ← cosine, ← sine]
    have := mul_lt_mul_of_pos_left above positive
    have := mul_le_mul_of_nonneg_left below (Std.le_of_lt positive)
    clear scale cosine sine
    grind only
  have cancel (x : K) : k * x / (1 + t * t) / root = x := by
    have nonzero := Preorder.ne_of_gt positive
    clear low high cosine sine above below positive
    grind only
  refine ⟨t, ⟨OrderedAdd.neg_le_iff.1 (le_tHat low), le_tHat high⟩, ?_⟩
  rw [turn, ← cosine, ← sine, cancel, cancel]

/-! ## The fan -/

/-- The outward direction at a label. -/
abbrev Label.direction (right left : Vec K) (label : Label) : Vec K := label.atom.vector right left

/-- The labels of the left side that have no gap, clockwise. -/
def leftLabels : List Label := [.B_L, .E2, .E3, .A_R, .Q3, .Z2]

private theorem pairwise_step {α : Type} {direction : α → Vec K} {a b : α} {l : List α}
    (rest : (b :: l).Pairwise fun a b => Clockwise (direction a) (direction b))
    (step : (direction a).x < 0 ∧ (direction b).x < 0 ∧ (direction a).cross (direction b) ≤ 0) :
    (a :: b :: l).Pairwise fun a b => Clockwise (direction a) (direction b) :=
  have ab := Clockwise.mk step.1 step.2.1 step.2.2
  rest.cons (forall_mem_cons.2 ⟨ab, fun _ h => ab.trans (rel_of_pairwise_cons rest h)⟩)

/-- Each moving atom has fixed ones for its neighbours, so each comparison is linear in its turn. -/
theorem leftLabels_clockwise (hr : IsTilt right) (hl : IsTilt left) :
    leftLabels.Pairwise fun a b => Clockwise (a.direction right left) (b.direction right left) := by
  obtain ⟨⟨-, _, _⟩, -, _, _⟩ := And.intro hr hl
  refine pairwise_step (pairwise_step (pairwise_step (pairwise_step (pairwise_step
    (pairwise_singleton ..) ?_) ?_) ?_) ?_) ?_
  all_goals simp only [Label.direction, Label.atom]; atoms; grind only

theorem clockwise_anchor (hr : IsTilt right) (hl : IsTilt left) :
    ∀ a ∈ leftLabels, Clockwise (a.direction right left) anchorNormal := by
  have clockwise := leftLabels_clockwise hr hl
  rw [show leftLabels = leftLabels.dropLast ++ [.Z2] from rfl] at clockwise ⊢
  exact forall_mem_append.2 ⟨fun a h => (pairwise_append.1 clockwise).2.2 a h .Z2 mem_cons_self,
    forall_mem_singleton.2 (.refl anchorNormal_left)⟩

end Moser
