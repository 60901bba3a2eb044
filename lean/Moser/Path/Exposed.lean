import Moser.Path.Orient

/-!
# Points in convex position

A list can be pruned to the corners of its hull. No three of those lie on a line, and among four of
them, whether one pair's line parts the other pair does not depend on which pair comes first.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {points : List (Vec K)} {a b c d : Vec K}

/-- The points are distinct, and each is alone in the lead in some direction. -/
structure Exposed (points : List (Vec K)) : Prop where
  nodup : points.Nodup
  leads : ∀ p ∈ points, ∃ u, ∀ q ∈ points, q ≠ p → 0 < p.dot u - q.dot u

/-- In each direction, `kept` reaches as far as `points`. -/
def Spans (kept points : List (Vec K)) : Prop :=
  ∀ u, ∀ p ∈ points, ∃ q ∈ kept, p.dot u ≤ q.dot u

theorem Spans.of_subset {kept : List (Vec K)} (h : points ⊆ kept) : Spans kept points :=
  fun _ p listed => ⟨p, h listed, Std.le_refl _⟩

theorem Spans.trans {k l m : List (Vec K)} (kl : Spans k l) (lm : Spans l m) : Spans k m :=
  fun u p hp =>
    have ⟨q, hq, pq⟩ := lm u p hp
    have ⟨r, hr, qr⟩ := kl u q hq
    ⟨r, hr, Std.le_trans pq qr⟩

theorem Exposed.perm {other : List (Vec K)} (h : Exposed points) (same : other ~ points) :
    Exposed other where
  nodup := same.symm.nodup h.nodup
  leads p hp := (h.leads p (same.subset hp)).imp fun _ leads q hq => leads q (same.subset hq)

open Classical in
/-- A list is exposed if it needs every entry. -/
private theorem exposed_of_minimal (needed : ∀ p ∈ points, ¬ Spans (points.erase p) points) :
    Exposed points := by
  have leads (p) (hp : p ∈ points) : ∃ u, ∀ q ∈ points.erase p, q.dot u < p.dot u :=
    byContradiction fun none => needed p hp fun u q hq => by
      by_cases same : q = p
      · simpa [same, Std.not_lt] using not_exists.1 none u
      · exact ⟨q, (mem_erase_of_ne same).2 hq, Std.le_refl _⟩
  refine ⟨nodup_iff_count.2 fun p => Nat.not_lt.1 fun twice => ?_, fun p hp => ?_⟩
  · have ⟨u, lead⟩ := leads p (count_pos_iff.1 (by omega))
    exact Std.lt_irrefl (lead p (count_pos_iff.1 (by rw [count_erase_self]; omega)))
  · exact (leads p hp).imp fun u lead q hq other =>
      OrderedAdd.sub_pos_iff.2 (lead q ((mem_erase_of_ne other).2 hq))

open Classical in
/-- Every list has an exposed sublist with the same hull. -/
theorem exists_exposed (points : List (Vec K)) :
    ∃ kept, kept <+ points ∧ Exposed kept ∧ Spans kept points := by
  by_cases spare : ∃ p ∈ points, Spans (points.erase p) points
  · have ⟨p, listed, spans⟩ := spare
    have ⟨kept, sublist, exposed, rest⟩ := exists_exposed (points.erase p)
    exact ⟨kept, sublist.trans erase_sublist, exposed, rest.trans spans⟩
  · exact ⟨points, .refl _, exposed_of_minimal fun p hp h => spare ⟨p, hp, h⟩,
      .of_subset (Subset.refl _)⟩
termination_by points.length
decreasing_by
  rw [length_erase_of_mem listed]
  exact Nat.sub_one_lt_of_lt (length_pos_of_mem listed)

/-- If `a` leads `b` and `c` on a line, then it is not between them: one of those cannot lead. -/
private theorem dot_lt_of_line {u v : Vec K} (line : orient a b c = 0) (ab : 0 < a.dot u - b.dot u)
    (ac : 0 < a.dot u - c.dot u) (ba : 0 < b.dot v - a.dot v) : a.dot v < c.dot v := by
  have identity := Std.le_of_eq (cross_mul_orient a b c u v).symm
  rw [line, Semiring.mul_zero] at identity
  refine Std.not_le.1 fun ca => ?_
  have := mul_nonneg (Std.le_of_lt ab) (OrderedAdd.sub_nonneg_iff.2 ca)
  have := mul_pos ac ba
  clear line
  grind only

/-- No three exposed points lie on a line. -/
theorem Exposed.orient_ne (h : Exposed points) (ha : a ∈ points) (hb : b ∈ points) (hc : c ∈ points)
    (ab : a ≠ b) (ac : a ≠ c) (bc : b ≠ c) : orient a b c ≠ 0 := fun line => by
  have ⟨u, hu⟩ := h.leads a ha
  have ⟨v, hv⟩ := h.leads b hb
  have ⟨w, hw⟩ := h.leads c hc
  have reversed : orient c b a = 0 := by
    rw [orient_swap, orient_cycle, line, AddCommGroup.neg_zero]
  exact Preorder.not_gt_of_lt (dot_lt_of_line line (hu b hb ab.symm) (hu c hc ac.symm) (hv a ha ab))
    (dot_lt_of_line reversed (hw b hb bc) (hw a ha ac) (hv c hc bc.symm))

private theorem combination_ne {p q r x y z : K} (hx : 0 < x) (hy : 0 < y) (hz : 0 < z)
    (pq : SameSign p q) (qr : SameSign q r) : p * x + q * y + r * z ≠ 0 := by
  have sign {p x : K} (hx : 0 < x) : (0 < p → 0 < p * x) ∧ (p < 0 → p * x < 0) :=
    ⟨(mul_pos · hx), (mul_neg_of_neg_of_pos · hx)⟩
  have hp := sign (p := p) hx
  have hq := sign (p := q) hy
  have hr := sign (p := r) hz
  clear sign
  generalize p * x = s, q * y = t, r * z = w at *
  grind only [SameSign]

/-- An exposed point is not inside the triangle of three others. -/
private theorem Exposed.not_inside (h : Exposed points) (ha : a ∈ points) (hb : b ∈ points)
    (hc : c ∈ points) (hd : d ∈ points) (ab : a ≠ b) (ac : a ≠ c) (ad : a ≠ d) :
    ¬ (SameSign (-orient c d a) (orient a b d) ∧ SameSign (orient a b d) (-orient a b c)) := by
  have ⟨u, hu⟩ := h.leads a ha
  refine fun ⟨first, second⟩ =>
    combination_ne (hu b hb ab.symm) (hu c hc ac.symm) (hu d hd ad.symm) first second ?_
  clear hu first second ha hb hc hd ab ac ad
  unfold orient; coordinates; grind only

/-- If the line `cd` leaves `a` and `b` on one side, then the line `ab` does so with `c` and `d`. -/
theorem Exposed.sameSide_symm (h : Exposed points) (ha : a ∈ points) (hb : b ∈ points)
    (hc : c ∈ points) (hd : d ∈ points) (ab : a ≠ b) (ac : a ≠ c) (ad : a ≠ d) (bc : b ≠ c)
    (bd : b ≠ d) (same : SameSide c d a b) : SameSide a b c d := by
  have first := h.not_inside ha hb hc hd ab ac ad
  have second := h.not_inside hb ha hc hd ab.symm bc bd
  have abc := h.orient_ne ha hb hc ab ac bc
  have abd := h.orient_ne ha hb hd ab ad bd
  rw [orient_swap a b, orient_swap a b] at second
  clear h ha hb hc hd ab ac ad bc bd
  simp only [SameSide, SameSign] at *
  grind only

end Moser
