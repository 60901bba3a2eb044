import Moser.Path.Frame

/-!
# The left chain of the hull

Seen from `T`, the contacts of leftward directions come clockwise, from `F` to `M`. The path does
not cross itself, so none is visited later than one on each side of it: `Frame.no_peak`.

It follows that they are all visited by the time of `M`: `Frame.le_M`. This takes the place of the
paper's `prop:one-sided`, and of the bound on the height which that needs.
-/

namespace Moser
open Lean.Grind OrderedAdd OrderedRing

variable {K : Type} [OrderedField K] {ι : Type} {L r : K} {u v w : Vec K} {a b c : ι}

/-- Both directions point left, and `v` is parallel to `u` or clockwise of it. -/
structure Clockwise (u v : Vec K) : Prop where
  first : u.x < 0
  second : v.x < 0
  cross : u.cross v ≤ 0

private theorem cross_cycle (u v w : Vec K) :
    -v.x * u.cross w = -u.x * v.cross w + -w.x * u.cross v := by
  coordinates; grind only

theorem Clockwise.refl (left : u.x < 0) : Clockwise u u :=
  ⟨left, left, by coordinates; grind only⟩

theorem Clockwise.trans (uv : Clockwise u v) (vw : Clockwise v w) : Clockwise u w := by
  refine ⟨uv.first, vw.second, Std.not_lt.1 fun positive => ?_⟩
  have whole := mul_pos (neg_pos_iff.2 uv.second) positive
  have := mul_nonpos_of_nonneg_of_nonpos (neg_nonneg_iff.2 (Std.le_of_lt uv.first)) vw.cross
  have := mul_nonpos_of_nonneg_of_nonpos (neg_nonneg_iff.2 (Std.le_of_lt vw.second)) uv.cross
  rw [cross_cycle] at whole
  grind only

theorem Clockwise.cross_neg (uv : Clockwise u v) (vw : v.cross w < 0) (left : w.x ≤ 0) :
    u.cross w < 0 := by
  refine Std.not_le.1 fun nonneg => ?_
  have whole := mul_nonneg (Std.le_of_lt (neg_pos_iff.2 uv.second)) nonneg
  have := mul_neg_of_pos_of_neg (neg_pos_iff.2 uv.first) vw
  have := mul_nonpos_of_nonneg_of_nonpos (neg_nonneg_iff.2 left) uv.cross
  rw [cross_cycle] at whole
  grind only

/-- The outward normal `Z2`, which does not depend on the turns. -/
def anchorNormal : Vec K := Atom.Z2.vector 0 0

theorem anchorNormal_left : (anchorNormal : Vec K).x < 0 := by
  unfold anchorNormal; atoms; grind only

namespace Frame

variable (f : Frame ι L r)

/-- Seen from `T`, the point `b` is in line with `a` or clockwise of it. -/
def Precedes (a b : ι) : Prop := orient (f.point f.T) (f.point a) (f.point b) ≤ 0

/-- `F` comes first, as the whole path lies above the floor. -/
theorem F_precedes (b : ι) : f.Precedes f.F b := by
  have above : (f.point f.T).y ≤ (f.point b).y := by
    have := f.contact_T b
    coordinates at this; grind only
  have := mul_nonneg (sub_nonneg_iff.2 (Std.le_of_lt f.rightward))
    (sub_nonneg_iff.2 above)
  unfold Precedes orient; coordinates
  rw [f.level f.contact_F f.contact_T]
  grind only

/-- Contacts come in the order of their directions. -/
theorem precedes_of_cross (left : u.x < 0) (uv : u.cross v < 0) (ha : f.Contact u a)
    (hb : f.Contact v b) : f.Precedes a b :=
  orient_nonpos (u := ⟨0, -1⟩) (by clear uv ha hb; coordinates; grind only) uv
    (f.contact_T a) (f.contact_T b) (ha _) (ha b) (hb _) (hb a)

/-- So do the latest contacts of parallel directions, which are the same. -/
theorem last_precedes (uv : Clockwise u v) : f.Precedes (f.last u) (f.last v) := by
  by_cases parallel : u.cross v = 0
  · have same : -v.x • u = -u.x • v := by coordinates at parallel; clear uv; by_coordinates
    rw [← f.last_smul (neg_pos_iff.2 uv.second) u, same,
      f.last_smul (neg_pos_iff.2 uv.first)]
    exact Std.le_of_eq (orient_self ..)
  · exact f.precedes_of_cross uv.first (Std.lt_of_le_of_ne uv.cross parallel) (f.contact_last u)
      (f.contact_last v)

/-- If `b` came after both `a` and `c`, the line from `b` to `T` would part them. -/
theorem no_peak (ab : f.Precedes a b) (bc : f.Precedes b c) (ha : f.time a ≤ f.time f.M)
    (hc : f.time c ≤ f.time f.M) (ne : b ≠ f.T) : f.time b ≤ f.time a ∨ f.time b ≤ f.time c := by
  refine Classical.byContradiction fun peak => ?_
  simp only [_root_.not_or, Std.not_le] at peak
  have side := f.past peak.1 (Std.lt_of_le_of_lt ha f.M_lt_T) peak.2
    (Std.lt_of_le_of_lt hc f.M_lt_T) ne
  rw [SameSide, orient_cycle (f.point a), orient_cycle (f.point f.T),
    orient_swap (f.point f.T) (f.point b)] at side
  unfold Precedes at ab bc
  clear ha hc ne peak
  grind only [SameSign]

theorem ne_T (ha : f.time a ≤ f.time f.M) : a ≠ f.T :=
  fun same => Std.not_le.2 f.M_lt_T (same ▸ ha)

/-- Every contact of a leftward direction is visited by the time of `M`. -/
theorem le_M (left : u.x < 0) (ha : f.Contact u a) : f.time a ≤ f.time f.M := by
  have ne : a ≠ f.T := by
    rintro rfl
    have behind := ha f.F
    have := mul_neg_of_pos_of_neg (sub_pos_iff.2 f.rightward) left
    simp only [Vec.dot, f.level f.contact_F f.contact_T] at behind
    clear ha
    grind only
  have early := Std.le_of_lt f.F_lt_M
  have aM := f.precedes_of_cross left (by clear ha ne; coordinates; grind only) ha f.contact_M
  exact (f.no_peak (f.F_precedes a) aM early (Std.le_refl _) ne).elim (Std.le_trans · early) id

/-- A point of the chain that is visited after `F` is visited after all that precede it. -/
theorem le_of_precedes (ab : f.Precedes a b) (ha : f.time a ≤ f.time f.M)
    (after : f.time f.F ≤ f.time b) (hb : f.time b ≤ f.time f.M) : f.time a ≤ f.time b :=
  (f.no_peak (f.F_precedes a) ab (Std.le_of_lt f.F_lt_M) hb (f.ne_T ha)).elim
    (Std.le_trans · after) id

theorem last_le_last (uv : Clockwise u v) (after : f.time f.F ≤ f.time (f.last v)) :
    f.time (f.last u) ≤ f.time (f.last v) :=
  f.le_of_precedes (f.last_precedes uv) (f.le_M uv.first (f.contact_last u)) after
    (f.le_M uv.second (f.contact_last v))

/-- The left anchor is *inner*: some contact of `Z2` is visited no earlier than `F`. -/
def IsInner : Prop := f.time f.F ≤ f.time (f.last anchorNormal)

end Frame
end Moser
