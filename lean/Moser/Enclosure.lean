import Moser.Algebra
import Moser.Statement

/-!
# From five corners to a whole arc

For `t` in `[low, high]`, `turn root t` lies in the hull of five rational points. So a convex
property of those points holds for every parameter between.
-/

namespace Moser
open Lean.Grind

variable {K : Type} [OrderedField K]

def rootLow : Rat := 790926 / 1000
def rootHigh : Rat := 790927 / 1000

theorem IsRoot.bounds {root : K} (h : IsRoot root) :
    ofRat rootLow < root ∧ root < ofRat rootHigh := by
  obtain ⟨_, _⟩ := h
  simp only [rootLow, rootHigh, ofRat_div, ofRat_ofNat]
  have := le_of_mul_self_le (a := 7909261 / 10000) (b := root) (by grind) (by grind)
  have := le_of_mul_self_le (a := root) (b := 7909267 / 10000) (by grind) (by grind)
  grind

private theorem rootLow_pos : (0 : K) < ofRat rootLow := by
  simpa using ofRat_lt (K := K) (show 0 < rootLow by decide +kernel)

/-- `P` holds on the segment between any two points at which it holds. -/
def Convex (P : Vec K → Prop) : Prop :=
  ∀ (s : K) u v, 0 ≤ s → s ≤ 1 → P u → P v → P (s • u + (1 - s) • v)

def Affine (f : Vec K → Vec K) : Prop :=
  ∀ (s : K) u v, f (s • u + (1 - s) • v) = s • f u + (1 - s) • f v

theorem Affine.sum {α : Type} {f : α → Vec K → Vec K} (affine : ∀ a, Affine (f a)) (l : List α) :
    Affine fun v => (l.map (f · v)).sum := by
  intro s u v
  induction l with
  | nil => simp only [List.map_nil, List.sum_nil]; by_coordinates
  | cons a l ih => simp only [List.map_cons, List.sum_cons] at *; rw [ih, affine]; by_coordinates

theorem Affine.smul {f : Vec K → Vec K} (affine : Affine f) (a : K) : Affine fun v => a • f v := by
  intro s u v
  simp only [affine s u v]
  by_coordinates

private theorem mix_pos {s a b : K} (h0 : 0 ≤ s) (h1 : s ≤ 1) (ha : 0 < a) (hb : 0 < b) :
    0 < s * a + (1 - s) * b := by
  have := OrderedRing.mul_nonneg (a := 1 - s) (b := b) (by grind) (by grind)
  by_cases zero : s = 0
  · rwa [show s * a + (1 - s) * b = b by grind]
  · have := OrderedRing.mul_pos (a := s) (b := a) (by grind) ha
    grind

theorem Affine.convex_disc {f : Vec K → Vec K} (affine : Affine f) (bound : K) :
    Convex fun v => (f v).normSq < bound := by
  intro s u v h0 h1 hu hv
  simp only [affine s u v] at *
  generalize f u = a, f v = b at *
  have slack := mix_pos (a := bound - a.normSq) (b := bound - b.normSq) h0 h1 (by grind) (by grind)
  have gap := OrderedRing.mul_nonneg (b := (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y))
    (OrderedRing.mul_nonneg (b := 1 - s) h0 (by grind))
    (by have := mul_self_nonneg (a.x - b.x); have := mul_self_nonneg (a.y - b.y); grind)
  simp only [Vec.normSq, Vec.add_x, Vec.add_y, Vec.smul_x, Vec.smul_y] at *
  grind

private theorem exists_mix {low high t : K} (above : low ≤ t) (below : t ≤ high) :
    ∃ s : K, 0 ≤ s ∧ s ≤ 1 ∧ t = s * low + (1 - s) * high := by
  by_cases same : high - low = 0
  · exact ⟨0, by grind⟩
  · have inverse := Field.IsOrdered.inv_nonneg_iff.2 (show 0 ≤ high - low by grind)
    have product := Field.mul_inv_cancel same
    generalize (high - low)⁻¹ = i at *
    have := OrderedRing.mul_nonneg (a := high - t) (by grind) inverse
    have := OrderedRing.mul_nonneg (a := t - low) (by grind) inverse
    have total : (high - t) * i + (t - low) * i = 1 := by grind
    refine ⟨(high - t) * i, ‹_›, ?_, by grind⟩
    generalize (high - t) * i = a, (t - low) * i = b at *
    clear product
    grind

/-- A point whose homogeneous coordinates `(p + t q, w + t z)` are affine in `t` moves on a line. -/
theorem Convex.between {P : Vec K → Prop} (convex : Convex P) (p q : Vec K) (w z : K)
    {low high t : K} (above : low ≤ t) (below : t ≤ high)
    (lowPos : 0 < w + low * z) (highPos : 0 < w + high * z)
    (atLow : P ((w + low * z)⁻¹ • (p + low • q))) (atHigh : P ((w + high * z)⁻¹ • (p + high • q))) :
    0 < w + t * z ∧ P ((w + t * z)⁻¹ • (p + t • q)) := by
  obtain ⟨s, h0, h1, rfl⟩ := exists_mix above below
  have mixed : w + (s * low + (1 - s) * high) * z =
      s * (w + low * z) + (1 - s) * (w + high * z) := by
    clear above below h0 h1 lowPos highPos
    grind
  rw [mixed]
  clear mixed above below
  generalize w + low * z = a, w + high * z = b at *
  have positive := mix_pos h0 h1 lowPos highPos
  have inverse := Field.IsOrdered.inv_nonneg_iff.2 (Std.le_of_lt positive)
  have ha := Field.mul_inv_cancel (a := a) (by grind)
  have hb := Field.mul_inv_cancel (a := b) (by grind)
  have hm := Field.mul_inv_cancel (a := s * a + (1 - s) * b) (by grind)
  generalize (s * a + (1 - s) * b)⁻¹ = i, a⁻¹ = ia, b⁻¹ = ib at *
  have first := OrderedRing.mul_nonneg (OrderedRing.mul_nonneg h0 (Std.le_of_lt lowPos)) inverse
  have second := OrderedRing.mul_nonneg
    (OrderedRing.mul_nonneg (a := 1 - s) (by grind) (Std.le_of_lt highPos)) inverse
  have rest : 1 - s * a * i = (1 - s) * b * i := by grind
  have inside := convex (s * a * i) _ _ first
    (by generalize s * a * i = x, (1 - s) * b * i = y at *; clear hm ha hb; grind) atLow atHigh
  refine ⟨positive, cast (congrArg P ?_) inside⟩
  rw [rest]
  clear first second rest inside atLow atHigh convex positive inverse hm h0 h1 lowPos highPos
  by_coordinates

/-- A convex property of `v / t` follows from its values at two positive bounds on `t`. -/
theorem Convex.on_ray {P : Vec K → Prop} (convex : Convex P) {v : Vec K} {low high t : K}
    (pos : 0 < low) (above : low ≤ t) (below : t ≤ high) (atLow : P (low⁻¹ • v))
    (atHigh : P (high⁻¹ • v)) : P (t⁻¹ • v) := by
  have weight (r : K) : 0 + r * 1 = r := by grind
  have point (r : K) : v + r • (0 : Vec K) = v := by by_coordinates
  have between := convex.between v 0 0 1 above below
  simp only [weight, point] at between
  exact (between pos (Std.lt_of_lt_of_le pos (Std.le_trans above below)) atLow atHigh).2

/-- Where the tangents at the parameters `a` and `b` meet. With `a = b` it is `turn root a`. -/
def meet (root a b : K) : Vec K := ((1 + a * b) * root)⁻¹ • (⟨1 - a * b, a + b⟩ : Vec K)

/-- The arc's two ends at both bounds on the root, and the outer point between their tangents. -/
def corners (range : Rat × Rat) : List (Vec Rat) :=
  [meet rootLow range.1 range.1, meet rootLow range.1 range.2, meet rootLow range.2 range.2,
    meet rootHigh range.1 range.1, meet rootHigh range.2 range.2]

private theorem meet_comm (root a b : K) : meet root a b = meet root b a := by
  simp only [meet, CommSemiring.mul_comm a b, Semiring.add_comm a b]

private theorem Convex.meet_between {P : Vec K → Prop} (convex : Convex P) {root a low high t : K}
    (above : low ≤ t) (below : t ≤ high)
    (lowPos : 0 < (1 + a * low) * root) (highPos : 0 < (1 + a * high) * root)
    (atLow : P (meet root a low)) (atHigh : P (meet root a high)) :
    0 < (1 + a * t) * root ∧ P (meet root a t) := by
  have weight (b : K) : (1 + a * b) * root = root + b * (a * root) := by grind
  have point (b : K) : (⟨1 - a * b, a + b⟩ : Vec K) = ⟨1, a⟩ + b • (⟨-a, 1⟩ : Vec K) := by
    by_coordinates
  simp only [meet, weight, point] at *
  exact convex.between _ _ _ _ above below lowPos highPos atLow atHigh

/-- De Casteljau's construction: two steps from the triangle to the arc. -/
private theorem Convex.on_arc {P : Vec K → Prop} (convex : Convex P) {root low high t : K}
    (rootPos : 0 < root) (above : low ≤ t) (below : t ≤ high) (short : 0 < 1 + low * high)
    (first : P (meet root low low)) (middle : P (meet root low high))
    (last : P (meet root high high)) : P (meet root t t) := by
  have square (a : K) : 0 < (1 + a * a) * root :=
    OrderedRing.mul_pos (by have := mul_self_nonneg a; grind) rootPos
  have mixed := OrderedRing.mul_pos short rootPos
  have left := convex.meet_between above below (square low) mixed first middle
  rw [meet_comm] at middle
  rw [CommSemiring.mul_comm low] at mixed
  have right := convex.meet_between above below mixed (square high) middle last
  rw [meet_comm, CommSemiring.mul_comm _ t] at left right
  exact (convex.meet_between above below left.1 right.1 left.2 right.2).2

/-- The midpoint of a chord lies on the ray through the point between its tangents. -/
private theorem chord_midpoint (root : K) {a b : K} (short : 0 < 1 + a * b) :
    (2⁻¹ : K) • meet root a a + (1 - 2⁻¹ : K) • meet root b b =
      ((1 + a * b + (a - b) * (a - b) * (1 + a * b)⁻¹) * root)⁻¹ •
        (⟨1 - a * b, a + b⟩ : Vec K) := by
  have square (t : K) : 1 + t * t ≠ 0 := by have := mul_self_nonneg t; grind only
  have weight : 1 + a * b + (a - b) * (a - b) * (1 + a * b)⁻¹ =
      (1 + a * a) * (1 + b * b) * (1 + a * b)⁻¹ := by
    have := Field.mul_inv_cancel (Preorder.ne_of_gt short)
    clear square short
    generalize (1 + a * b)⁻¹ = i at *
    grind only
  have := And.intro (Field.mul_inv_cancel (square a)) (Field.mul_inv_cancel (square b))
  simp only [meet, weight, Field.inv_mul, Field.inv_inv]
  clear square weight short
  generalize (1 + a * a)⁻¹ = i, (1 + b * b)⁻¹ = j, root⁻¹ = k at *
  by_coordinates

/-- The inner point between the tangents is no corner: it lies between the outer one and the
inner chord. -/
private theorem Convex.inner_meet {P : Vec K → Prop} (convex : Convex P) {outer inner a b : K}
    (pos : 0 < outer) (nested : outer ≤ inner) (short : 0 < 1 + a * b)
    (first : P (meet inner a a)) (last : P (meet inner b b)) (apex : P (meet outer a b)) :
    P (meet inner a b) := by
  have innerPos := Std.lt_of_lt_of_le pos nested
  have midpoint := convex 2⁻¹ _ _ (by grind only) (by grind only) first last
  rw [chord_midpoint inner short] at midpoint
  have gap := OrderedRing.mul_nonneg (mul_self_nonneg (a - b))
    (Field.IsOrdered.inv_nonneg_iff.2 (Std.le_of_lt short))
  exact convex.on_ray (OrderedRing.mul_pos short pos)
    (OrderedRing.mul_le_mul_of_nonneg_left nested (Std.le_of_lt short))
    (OrderedRing.mul_le_mul_of_nonneg_right (by grind only) (Std.le_of_lt innerPos)) apex midpoint

/-- A convex property of `p + v / root` follows from its values at both bounds on the root. -/
theorem Convex.at_root {P : Vec K → Prop} (convex : Convex P) {root : K} (isRoot : IsRoot root)
    (v : Vec K) (atLow : P ((ofRat rootLow : K)⁻¹ • v)) (atHigh : P ((ofRat rootHigh : K)⁻¹ • v)) :
    P (root⁻¹ • v) :=
  convex.on_ray rootLow_pos (Std.le_of_lt isRoot.bounds.1) (Std.le_of_lt isRoot.bounds.2) atLow
    atHigh

theorem Convex.of_corners {P : Vec K → Prop} (convex : Convex P) {root t : K} {range : Rat × Rat}
    (isRoot : IsRoot root) (short : 0 < 1 + range.1 * range.2)
    (above : ofRat range.1 ≤ t) (below : t ≤ ofRat range.2)
    (atCorners : ∀ corner ∈ corners range, P corner.cast) : P (turn root t) := by
  have cast (r a b : Rat) : ((meet r a b).cast : Vec K) = meet (ofRat r) (ofRat a) (ofRat b) := by
    rw [meet, Vec.cast_smul]
    simp [meet, Vec.cast]
  have scaled (r : K) : meet r t t = r⁻¹ • turn 1 t := by
    ext <;> simp only [meet, turn, Vec.smul_x, Vec.smul_y, Field.inv_mul, Field.div_eq_mul_inv,
      Field.inv_one] <;> generalize (1 + t * t)⁻¹ = i, r⁻¹ = j <;> grind
  have unscaled : turn root t = root⁻¹ • turn 1 t := by
    ext <;> simp only [turn, Vec.smul_x, Vec.smul_y, Field.div_eq_mul_inv, Field.inv_one]
      <;> generalize (1 + t * t)⁻¹ = i, root⁻¹ = j <;> grind
  have short : (0 : K) < 1 + ofRat range.1 * ofRat range.2 := by simpa using ofRat_lt (K := K) short
  have nested := Std.le_of_lt (Std.lt_trans isRoot.bounds.1 isRoot.bounds.2)
  simp only [corners, List.forall_mem_cons, cast] at atCorners
  obtain ⟨outerFirst, apex, outerLast, first, last, _⟩ := atCorners
  have outer := convex.on_arc rootLow_pos above below short outerFirst apex outerLast
  have inner := convex.on_arc (Std.lt_of_lt_of_le rootLow_pos nested) above below short first
    (convex.inner_meet rootLow_pos nested short first last apex) last
  rw [unscaled]
  exact convex.at_root isRoot _ (scaled _ ▸ outer) (scaled _ ▸ inner)

end Moser
