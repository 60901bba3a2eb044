import Moser.Complete

/-!
# Sampling a curve

A curve of bounded length stays within `ε` of finitely many of its points: otherwise it would hold
any number of points that are more than `ε` apart. The curve need not be continuous.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K] {curve : K → Vec K} {L ε : K}

theorem PolygonLengthLe.smul {a : K} (nonneg : 0 ≤ a) :
    ∀ {points : List (Vec K)} {L : K}, PolygonLengthLe points L →
      PolygonLengthLe (points.map (a • ·)) (a * L)
  | [], _, h | [_], _, h => OrderedRing.mul_nonneg nonneg h
  | p :: q :: _, L, ⟨d, hd, square, tail⟩ => by
    refine ⟨a * d, OrderedRing.mul_nonneg nonneg hd, ?_, ?_⟩
    · have := OrderedRing.mul_le_mul_of_nonneg_left square (mul_self_nonneg a)
      coordinates at this ⊢
      grind only
    · rw [show a * L - a * d = a * (L - d) by grind only]
      exact tail.smul nonneg

/-- Enlarging a curve enlarges its length. -/
theorem LengthLe.smul (short : LengthLe curve L) {a : K} (nonneg : 0 ≤ a) :
    LengthLe (fun t => a • curve t) (a * L) := fun times sorted inside => by
  simpa only [map_map, Function.comp_def] using (short times sorted inside).smul nonneg

variable [HasSqrt K]

/-- Any points of the curve can be put in an order in which their path is no longer than it. -/
theorem LengthLe.exists_perm (short : LengthLe curve L) {times : List K}
    (inside : ∀ t ∈ times, 0 ≤ t ∧ t ≤ 1) :
    ∃ points, points ~ times.map curve ∧ polygonLength points ≤ L := by
  classical
  have sorted := pairwise_mergeSort (le := fun s t : K => s ≤ t)
    (by simpa using fun a b c => Std.le_trans (α := K) (a := a) (b := b) (c := c))
    (by simpa using fun a b => Std.le_total (α := K) (a := a) (b := b)) times
  exact ⟨_, (mergeSort_perm ..).map curve,
    (short _ (sorted.imp (by simp)) fun t h => inside t (mem_mergeSort.1 h)).length_le⟩

private theorem le_polygonLength (nonneg : 0 ≤ ε) : ∀ {points : List (Vec K)},
    points.Pairwise (fun p q => ε < (p - q).norm) → points.length * ε ≤ polygonLength points + ε
  | [], _ | [_], _ => by
    simp only [polygonLength, length_cons, length_nil, Semiring.natCast_succ, Semiring.natCast_zero]
    grind only
  | p :: q :: rest, .cons far apart => by
    have first := far q mem_cons_self
    have others := le_polygonLength nonneg apart
    rw [length_cons, Semiring.natCast_succ, polygonLength, Vec.norm_sub_comm]
    generalize ((q :: rest).length : K) = n at *
    clear far apart
    grind only

/-- A curve of length at most `L` stays within `ε` of the vertices of a path that is no longer. -/
theorem LengthLe.exists_net (short : LengthLe curve L) (complete : IsComplete K) (pos : 0 < ε) :
    ∃ points, polygonLength points ≤ L ∧
      ∀ t, 0 ≤ t → t ≤ 1 → ∃ p ∈ points, (curve t - p).norm ≤ ε := by
  refine Classical.byContradiction fun none => ?_
  have spread (n : Nat) : ∃ times : List K, times.length = n ∧ (∀ t ∈ times, 0 ≤ t ∧ t ≤ 1) ∧
      (times.map curve).Pairwise fun p q => ε < (p - q).norm := by
    induction n with
    | zero => exact ⟨[], rfl, nofun, .nil⟩
    | succ n ih =>
      obtain ⟨times, rfl, inside, apart⟩ := ih
      have ⟨points, same, bound⟩ := short.exists_perm inside
      have ⟨t, start, stop, far⟩ : ∃ t, 0 ≤ t ∧ t ≤ 1 ∧ ∀ p ∈ points, ε < (curve t - p).norm := by
        simpa [Std.not_le] using fun near => none ⟨points, bound, near⟩
      exact ⟨t :: times, rfl, forall_mem_cons.2 ⟨⟨start, stop⟩, inside⟩,
        .cons (fun p h => far p (same.mem_iff.2 h)) apart⟩
  have ⟨n, many⟩ := complete.exists_nat_gt ((L + ε) * ε⁻¹)
  obtain ⟨times, rfl, inside, apart⟩ := spread n
  have ⟨points, same, bound⟩ := short.exists_perm inside
  have long := le_polygonLength (Std.le_of_lt pos)
    (same.symm.pairwise apart fun {p q} h => Vec.norm_sub_comm p q ▸ h)
  rw [same.length_eq, length_map] at long
  rw [Field.IsOrdered.mul_inv_lt_iff_lt_mul _ _ pos] at many
  exact Std.not_le.2 many (Std.le_trans long (OrderedAdd.add_le_left bound ε))

end Moser
