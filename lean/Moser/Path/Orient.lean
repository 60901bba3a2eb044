import Moser.Norm

/-!
# The orientation of three points

Points that lead in directions taken clockwise come clockwise. Two segments that cross are longer
than the two that join their ends the other way.
-/

namespace Moser
open Lean.Grind OrderedRing

variable {K : Type} [OrderedField K]

/-- Positive when `a`, `b` and `c` come anticlockwise, and zero when they lie on a line. -/
def orient (a b c : Vec K) : K := (b - a).cross (c - a)

theorem orient_cycle (a b c : Vec K) : orient b c a = orient a b c := by
  unfold orient; coordinates; grind only

theorem orient_swap (a b c : Vec K) : orient b a c = -orient a b c := by
  unfold orient; coordinates; grind only

theorem orient_self (a b : Vec K) : orient a b b = 0 := by
  unfold orient; coordinates; grind only

/-- Both are positive, or both are negative. -/
def SameSign (x y : K) : Prop := 0 < x ∧ 0 < y ∨ x < 0 ∧ y < 0

/-- `c` and `d` lie strictly on one side of the line through `a` and `b`. -/
def SameSide (a b c d : Vec K) : Prop := SameSign (orient a b c) (orient a b d)

theorem SameSign.refl {x : K} (nonzero : x ≠ 0) : SameSign x x := by grind only [SameSign]

theorem SameSign.symm {x y : K} (h : SameSign x y) : SameSign y x := h.imp .symm .symm

theorem SameSign.trans {x y z : K} : SameSign x y → SameSign y z → SameSign x z := by
  grind only [SameSign]

theorem SameSign.neg {x y : K} : SameSign x y → SameSign (-x) (-y) := by grind only [SameSign]

theorem cross_mul_orient (a b c u v : Vec K) : u.cross v * orient a b c =
    (a.dot u - b.dot u) * (a.dot v - c.dot v) + (a.dot u - c.dot u) * (b.dot v - a.dot v) := by
  unfold orient; coordinates; grind only

/-- Half of `orient_nonpos`: `a` leads in the direction `u`, and `b` is ahead of `a` in `v`. -/
private theorem dot_lt_of_turn {a b c u v : Vec K} (turn : u.cross v * orient a b c < 0)
    (ab : b.dot u ≤ a.dot u) (ac : c.dot u ≤ a.dot u) (ba : a.dot v ≤ b.dot v) :
    a.dot v < c.dot v := by
  rw [cross_mul_orient] at turn
  refine Std.not_le.1 fun ca => ?_
  have := mul_nonneg (OrderedAdd.sub_nonneg_iff.2 ab) (OrderedAdd.sub_nonneg_iff.2 ca)
  have := mul_nonneg (OrderedAdd.sub_nonneg_iff.2 ac) (OrderedAdd.sub_nonneg_iff.2 ba)
  grind only

/-- If `a`, `b` and `c` lead in three directions that come clockwise, so do they. -/
theorem orient_nonpos {a b c u v w : Vec K} (uv : u.cross v < 0) (vw : v.cross w < 0)
    (ab : b.dot u ≤ a.dot u) (ac : c.dot u ≤ a.dot u) (ba : a.dot v ≤ b.dot v)
    (bc : c.dot v ≤ b.dot v) (ca : a.dot w ≤ c.dot w) (cb : b.dot w ≤ c.dot w) :
    orient a b c ≤ 0 := by
  refine Std.not_lt.1 fun positive => ?_
  have reversed : w.cross v * orient c b a = v.cross w * orient a b c := by
    clear uv vw ab ac ba bc ca cb positive
    unfold orient; coordinates; grind only
  exact Preorder.not_gt_of_lt (dot_lt_of_turn (mul_neg_of_neg_of_pos uv positive) ab ac ba)
    (dot_lt_of_turn (reversed ▸ mul_neg_of_neg_of_pos vw positive) cb ca bc)

/-- The share `x / (x + y)` of two numbers of one sign. -/
private theorem SameSign.exists_share {x y : K} (h : SameSign x y) :
    ∃ s, 0 < s ∧ 0 < 1 - s ∧ x + y ≠ 0 ∧ s * (x + y) = x := by
  have nonzero : x + y ≠ 0 := by grind only [SameSign]
  have positive {z : K} (same : SameSign z (x + y)) : 0 < z * (x + y)⁻¹ := by
    rwa [mul_pos_iff, Field.IsOrdered.inv_pos_iff, Field.IsOrdered.inv_neg_iff]
  have first := positive (z := x) (by clear positive; grind only [SameSign])
  have second := positive (z := y) (by clear positive first; grind only [SameSign])
  have rest : 1 - x * (x + y)⁻¹ = y * (x + y)⁻¹ ∧ x * (x + y)⁻¹ * (x + y) = x := by
    clear positive first second h
    grind only
  exact ⟨_, first, rest.1 ▸ second, nonzero, rest.2⟩

/-- One coordinate of `exists_crossing`, with the denominator `w` cleared. -/
private theorem meet_of_weights {w p q s t a c e f : K} (nonzero : w ≠ 0) (hs : s * w = p)
    (ht : t * -w = q) (same : w * a + p * e = w * c - q * f) : a + s * e = c + t * f := by
  grind only

/-- Two segments meet, if each has its ends on either side of the other's line. -/
theorem exists_crossing {a b c d : Vec K} (ab : SameSign (orient c d a) (-orient c d b))
    (cd : SameSign (orient a b c) (-orient a b d)) :
    ∃ s t : K, (0 < s ∧ 0 < 1 - s) ∧ (0 < t ∧ 0 < 1 - t) ∧ a + s • (b - a) = c + t • (d - c) := by
  have ⟨s, s0, s1, nonzero, hs⟩ := ab.exists_share
  have ⟨t, t0, t1, _, ht⟩ := cd.exists_share
  refine ⟨s, t, ⟨s0, s1⟩, ⟨t0, t1⟩, ?_⟩
  have opposite : orient a b c + -orient a b d = -(orient c d a + -orient c d b) := by
    clear hs ht nonzero
    unfold orient; coordinates; grind only
  rw [opposite] at ht
  ext <;> refine meet_of_weights nonzero hs ht ?_ <;> clear hs ht nonzero opposite ab cd s0 s1 t0 t1
  all_goals unfold orient; coordinates; grind only

/-- The diagonals of a convex quadrilateral are together longer than two opposite sides. -/
theorem uncrossed_lt [HasSqrt K] {a b c d : Vec K} (ab : SameSign (orient c d a) (-orient c d b))
    (cd : SameSign (orient a b c) (-orient a b d)) :
    (c - a).norm + (d - b).norm < (b - a).norm + (d - c).norm := by
  have ⟨s, t, ⟨s0, s1⟩, ⟨t0, t1⟩, meet⟩ := exists_crossing ab cd
  have ⟨near, far⟩ : c - a = s • (b - a) + t • (c - d) ∧
      d - b = (1 - s) • (a - b) + (1 - t) • (d - c) := by
    rw [Vec.ext_iff] at meet
    coordinates at meet
    constructor <;> by_coordinates
  have apart : (s • (b - a)).cross (t • (c - d)) = s * (t * (orient a b c + -orient a b d)) := by
    clear meet near far
    unfold orient; coordinates; grind only
  have strict := Vec.norm_add_lt <| apart ▸ fun zero =>
    (Field.of_mul_eq_zero zero).elim (Preorder.ne_of_gt s0) fun zero =>
      (Field.of_mul_eq_zero zero).elim (Preorder.ne_of_gt t0) cd.exists_share.choose_spec.2.2.1
  have weak := Vec.norm_add_le ((1 - s) • (a - b)) ((1 - t) • (d - c))
  rw [← near, Vec.norm_smul (Std.le_of_lt s0), Vec.norm_smul (Std.le_of_lt t0),
    Vec.norm_sub_comm c d] at strict
  rw [← far, Vec.norm_smul (Std.le_of_lt s1), Vec.norm_smul (Std.le_of_lt t1),
    Vec.norm_sub_comm a b] at weak
  clear meet near far apart
  grind only

end Moser
