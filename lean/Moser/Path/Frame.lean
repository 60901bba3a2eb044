import Moser.Path.Contact

/-!
# The frame

A path that is not flat can be turned so that it touches a floor at `F`, then a ceiling at `M`, then
the floor again at `T`, to the right of `F`: `Standard.exists_frame`. This is the paper's
`Λ`-configuration. `Frame.flip` exchanges left and right, so only the left half needs proofs.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {ι : Type} {L r : K} {u v : Vec K} {i j k : ι}

/-- A standard path that touches the floor, the ceiling and the floor again, from left to right. -/
structure Frame (ι : Type) (L r : K) extends Standard ι L r where
  (F M T : ι)
  contact_F : toStandard.Contact ⟨0, -1⟩ F
  contact_M : toStandard.Contact ⟨0, 1⟩ M
  contact_T : toStandard.Contact ⟨0, -1⟩ T
  F_lt_M : time F < time M
  M_lt_T : time M < time T
  rightward : (point F).x < (point T).x

namespace Standard

variable (p : Standard ι L r)

theorem contact_mirror : p.mirror.Contact u i ↔ p.Contact u.mirror i := by
  have same (a : Vec K) : a.mirror.dot u = a.dot u.mirror := by
    unfold Vec.mirror; coordinates; grind only
  exact forall_congr' fun j => by rw [← same, ← same]; rfl

/-- Two contacts of the floor are at one height. -/
theorem level (hi : p.Contact ⟨0, -1⟩ i) (hj : p.Contact ⟨0, -1⟩ j) :
    (p.point i).y = (p.point j).y := by
  have ⟨ij, ji⟩ := And.intro (hi j) (hj i)
  clear hi hj
  coordinates at ij ji; grind only

/-! ## Two parallel lines that the path touches by turns -/

/-- The path touches the line with the normal `u`, then the opposite one, then the first again. -/
private def Alternates (u : Vec K) : Prop :=
  ∃ i j k, p.Contact u i ∧ p.Contact (-u) j ∧ p.Contact u k ∧
    p.time i ≤ p.time j ∧ p.time j ≤ p.time k

/-- A difference of two points leads if the points are contacts of opposite directions. -/
private theorem leads_iff {all : List ι} (listed : ∀ i, i ∈ all) :
    Leads (fun pair : ι × ι => p.point pair.1 - p.point pair.2)
      (all.flatMap fun i => all.map (i, ·)) u (i, j) ↔ p.Contact u i ∧ p.Contact (-u) j := by
  have member (i j) : (i, j) ∈ all.flatMap fun i => all.map (i, ·) :=
    mem_flatMap.2 ⟨i, listed i, mem_map_of_mem (listed j)⟩
  have split (a b : Vec K) : (a - b).dot u = a.dot u + b.dot (-u) := by
    clear listed member
    coordinates; grind only
  simp only [Leads, Prod.forall, member, true_and, true_imp_iff, split]
  exact ⟨fun h => ⟨fun a => (OrderedAdd.add_le_left_iff _).2 (h a j),
      fun b => (OrderedAdd.add_le_right_iff _).2 (h i b)⟩,
    fun h a b => OrderedAdd.add_le_add (h.1 a) (h.2 b)⟩

/-- The path reaches its end in the direction `u` no later than the opposite end. -/
private def Starts (u : Vec K) : Prop := p.time (p.last u) ≤ p.time (p.last (-u))

/-- Sweep the differences of two points, coloured by which point comes first. -/
private theorem alternates_between (apart : u.cross v ≠ 0) (hu : p.Starts u) (hv : ¬ p.Starts v) :
    ∃ w, w ≠ 0 ∧ p.Alternates w := by
  have ⟨all, listed⟩ := p.finite
  have leads (u) := (p.leads_iff listed).2 ⟨p.contact_last u, p.contact_last (-u)⟩
  have ⟨w, (i, j), (k, l), between, ij, kl, first, second⟩ :=
    sweep (blue := fun pair : ι × ι => p.time pair.1 ≤ p.time pair.2) (i := (_, _)) (j := (_, _))
      hu hv (leads u) (leads v)
  rw [p.leads_iff listed] at first second
  have nonzero := between.ne_zero apart
  rcases Std.le_total (a := p.time j) (b := p.time k) with jk | kj
  · exact ⟨w, nonzero, i, j, k, first.1, first.2, second.1, ij, jk⟩
  · refine ⟨-w, fun zero => nonzero ?_, l, k, j, second.2, w.neg_neg.symm ▸ second.1, first.2,
      Std.le_of_lt (Std.not_le.1 kl), kj⟩
    rw [← w.neg_neg, zero]
    ext <;> exact AddCommGroup.neg_zero

/-- `Starts` changes somewhere between right, up and left, unless it holds both ways. -/
private theorem exists_alternates : ∃ w, w ≠ 0 ∧ p.Alternates w := by
  have ⟨right, left⟩ : Vec.cross (K := K) ⟨1, 0⟩ ⟨0, 1⟩ ≠ 0 ∧
      Vec.cross (K := K) ⟨0, 1⟩ (-⟨1, 0⟩) ≠ 0 := by
    coordinates; grind only
  refine Classical.byContradiction fun none => ?_
  have constant {u v : Vec K} (apart : u.cross v ≠ 0) : p.Starts u ↔ p.Starts v :=
    have reversed : v.cross u ≠ 0 := by clear none right left; coordinates at apart ⊢; grind only
    ⟨fun hu => Classical.not_not.1 (none ∘ p.alternates_between apart hu),
      fun hv => Classical.not_not.1 (none ∘ p.alternates_between reversed hv)⟩
  have agree := (constant right).trans (constant left)
  rw [Starts, Starts, Vec.neg_neg] at agree
  have forth := (Std.le_total (α := K)).elim id agree.2
  refine none ⟨⟨1, 0⟩, fun zero => Field.zero_ne_one (congrArg Vec.x zero).symm, _, _, _,
    p.contact_last _, p.contact_last _, p.contact_last _, forth, agree.1 forth⟩

/-! ## Turning those lines level -/

/-- No two points are further apart than the length, along the horizontal axis. -/
private theorem width_le (i j : ι) : (p.point j).x - (p.point i).x ≤ L := by
  have bound {i j} (le : p.time i ≤ p.time j) (sign : K) (unit : sign * sign = 1) :
      sign * ((p.point j).x - (p.point i).x) ≤ L := by
    have step := Vec.dot_le (p.speed le) (v := ⟨sign, 0⟩) (b := 1)
      ⟨zero_le_one, Std.le_of_eq (by coordinates; grind only)⟩
    have := p.duration i j
    clear unit
    coordinates at step; grind only
  rcases Std.le_total (a := p.time i) (b := p.time j) with ij | ji
  · have := bound ij 1 (by grind only); clear bound; grind only
  · have := bound ji (-1) (by grind only); clear bound; grind only

/-- A flat path is at least as long as the first row makes it wide. -/
private theorem flat_bound (floor : p.Contact ⟨0, -1⟩ i) (ceiling : p.Contact ⟨0, 1⟩ i) :
    r ≤ ofRat rho * L := by
  have height (j) : (p.point j).y = (p.point i).y := by
    have ⟨below, above⟩ := And.intro (floor j) (ceiling j)
    clear floor ceiling
    coordinates at below above; grind only
  have far := p.row_le (isRow_fixed 0 0 _ mem_cons_self)
  have width := p.width_le (p.last (Atom.Z2.vector 0 0)) (p.last (Atom.P2.vector 0 0))
  simp only [List.map, sum_cons, sum_nil, support] at far
  generalize p.last (Atom.Z2.vector 0 0) = a, p.last (Atom.P2.vector 0 0) = b at far width
  simp only [Vec.dot, height] at far
  clear floor ceiling height
  atoms at far ⊢; grind only

/-- `F` and `T` are apart, as the path does not cross itself. Time is reversed if `T` is left. -/
private theorem frame_of_alternates (alternates : p.Alternates ⟨0, -1⟩) :
    r ≤ ofRat rho * L ∨ Nonempty (Frame ι L r) := by
  obtain ⟨F, M, T, hF, hM, hT, FM, MT⟩ := alternates
  rw [show -(⟨0, -1⟩ : Vec K) = ⟨0, 1⟩ by clear hF hM hT FM MT; by_coordinates] at hM
  by_cases flat : F = M ∨ M = T
  · exact .inl (p.flat_bound (flat.elim (· ▸ hF) (· ▸ hT)) hM)
  replace FM := p.time_lt FM (flat ∘ .inl)
  replace MT := p.time_lt MT (flat ∘ .inr)
  rcases Std.lt_trichotomy (p.point F).x (p.point T).x with lt | same | gt
  · exact .inr ⟨p, F, M, T, hF, hM, hT, FM, MT, lt⟩
  · have side := p.past FM (Std.lt_trans FM MT) FM (Std.lt_trans FM MT) (flat ∘ .inr)
    rw [Vec.ext same (p.level hF hT), SameSide, orient_self] at side
    exact side.elim (Std.lt_irrefl ·.1 |>.elim) (Std.lt_irrefl ·.1 |>.elim)
  · exact .inr ⟨p.reverse, T, M, F, hT, hM, hF, neg_lt_neg_iff.2 MT, neg_lt_neg_iff.2 FM, gt⟩

include p in
/-- A standard path is flat, and so long, or it has a frame after a rotation. -/
theorem exists_frame [HasSqrt K] : r ≤ ofRat rho * L ∨ Nonempty (Frame ι L r) := by
  have ⟨w, nonzero, F, M, T, hF, hM, hT, times⟩ := p.exists_alternates
  have ⟨a, positive, unit⟩ := Vec.exists_unit nonzero
  let turn : Vec K := ⟨-(a * w.y), -(a * w.x)⟩
  have isUnit : turn.normSq = 1 := unit ▸ by
    clear hF hM hT times nonzero unit
    unfold turn; coordinates; grind only
  have dots (q : Vec K) : (turn.rotate q).dot ⟨0, -1⟩ = q.dot (a • w) ∧
      (turn.rotate q).dot (-⟨0, -1⟩) = q.dot (a • -w) := by
    clear hF hM hT times nonzero unit isUnit
    unfold Vec.rotate turn; coordinates; grind only
  have turned {u v i} (h : p.Contact u i) (same : ∀ q, (turn.rotate q).dot v = q.dot (a • u)) :
      (p.rotate turn isUnit).Contact v i := fun j => by
    show (turn.rotate _).dot v ≤ (turn.rotate _).dot v
    rw [same, same]
    exact h.smul (Std.le_of_lt positive) j
  exact (p.rotate turn isUnit).frame_of_alternates ⟨F, M, T, turned hF (dots · |>.1),
    turned hM (dots · |>.2), turned hT (dots · |>.1), times⟩

end Standard

namespace Frame

variable (f : Frame ι L r)

private theorem mirror_vertical (y : K) : Vec.mirror ⟨0, y⟩ = ⟨0, y⟩ :=
  Vec.ext AddCommGroup.neg_zero rfl

/-- The path reflected and run backwards, which exchanges `F` and `T`. -/
def flip : Frame ι L r where
  toStandard := f.mirror.reverse
  F := f.T
  M := f.M
  T := f.F
  contact_F := f.contact_mirror.2 ((mirror_vertical (K := K) _).symm ▸ f.contact_T)
  contact_M := f.contact_mirror.2 ((mirror_vertical (K := K) _).symm ▸ f.contact_M)
  contact_T := f.contact_mirror.2 ((mirror_vertical (K := K) _).symm ▸ f.contact_F)
  F_lt_M := neg_lt_neg_iff.2 f.M_lt_T
  M_lt_T := neg_lt_neg_iff.2 f.F_lt_M
  rightward := neg_lt_neg_iff.2 f.rightward

theorem contact_flip : f.flip.Contact u i ↔ f.Contact u.mirror i := f.contact_mirror

theorem flip_le_flip : f.flip.time i ≤ f.flip.time j ↔ f.time j ≤ f.time i := neg_le_neg_iff

theorem flip_lt_flip : f.flip.time i < f.flip.time j ↔ f.time j < f.time i := neg_lt_neg_iff

theorem flip_flip : f.flip.flip = f := by
  simp only [flip, Standard.mirror, Standard.map, Standard.reverse, Vec.mirror,
    AddCommGroup.neg_neg]

end Frame
end Moser
