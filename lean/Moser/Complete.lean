import Moser.Norm
import Moser.Target

/-!
# What completeness gives

A complete ordered field has square roots and is Archimedean. The proof uses completeness for
nothing else.
-/

namespace Moser
open Lean.Grind OrderedRing

variable {K : Type} [OrderedField K]

theorem IsComplete.exists_nat_gt (complete : IsComplete K) (a : K) : ∃ n : Nat, a < n := by
  refine Classical.byContradiction fun none => ?_
  have ⟨s, upper, least⟩ := complete (fun x => ∃ n : Nat, x = n) ⟨_, 0, rfl⟩
    ⟨a, fun _ ⟨n, h⟩ => h ▸ Std.not_lt.1 fun above => none ⟨n, above⟩⟩
  have : s ≤ s - 1 := least _ fun x ⟨n, h⟩ => by
    have next := upper _ ⟨n + 1, rfl⟩
    rw [Semiring.natCast_succ, ← h] at next
    clear upper least none h
    grind only
  clear upper least none
  grind only

private theorem exists_pos_mul_eq {a b : K} (ha : 0 < a) (hb : 0 < b) : ∃ e, 0 < e ∧ a = e * b :=
  ⟨a * b⁻¹, mul_pos ha (Field.IsOrdered.inv_pos_iff.2 hb), by
    have := Preorder.ne_of_gt hb
    grind only⟩

private theorem exists_larger {a s : K} (nonneg : 0 ≤ s) (small : s * s < a) :
    ∃ x, s < x ∧ x * x ≤ a := by
  have := mul_self_nonneg s
  have ⟨e, positive, step⟩ :=
    exists_pos_mul_eq (a := a - s * s) (b := 2 * s + 1 + a) (by grind only) (by grind only)
  have upper := Std.le_of_eq step.symm
  clear step
  have : e ≤ 1 := Std.not_lt.1 fun _ => by
    have := mul_pos (a := e - 1) (b := 2 * s + 1 + a) (by grind only) (by grind only)
    grind only
  have := mul_nonneg (a := e) (b := 1 + a - e) (by grind only) (by grind only)
  exact ⟨s + e, by grind only, by grind only⟩

private theorem exists_smaller {a s : K} (ha : 0 ≤ a) (hs : 0 ≤ s) (large : a < s * s) :
    ∃ x, 0 ≤ x ∧ x < s ∧ a ≤ x * x := by
  have positive : 0 < s := Std.lt_of_le_of_ne hs fun zero => by subst zero; grind only
  have ⟨e, _, step⟩ :=
    exists_pos_mul_eq (a := s * s - a) (b := 2 * s) (by grind only) (by grind only)
  have upper := Std.le_of_eq step.symm
  clear step
  have := mul_self_nonneg e
  refine ⟨s - e, Std.not_lt.1 fun _ => ?_, by grind only, by grind only⟩
  have := mul_pos (a := 2 * e - s) (by grind only) positive
  grind only

/-- The square root of `a` is the least upper bound of the numbers whose square is at most `a`. -/
theorem IsComplete.hasSqrt (complete : IsComplete K) : HasSqrt K where
  exists_sqrt {a} nonneg := by
    have zero : (0 : K) * 0 ≤ a := by grind only
    have bounded (x : K) (h : x * x ≤ a) : x ≤ a + 1 :=
      le_of_mul_self_le (by grind only) (by have := mul_self_nonneg a; grind only)
    have ⟨s, upper, least⟩ := complete (fun x => x * x ≤ a) ⟨0, zero⟩ ⟨_, bounded⟩
    refine ⟨s, upper 0 zero, Std.le_antisymm (Std.not_lt.1 fun large => ?_)
      (Std.not_lt.1 fun small => ?_)⟩
    · have ⟨x, hx, below, square⟩ := exists_smaller nonneg (upper 0 zero) large
      exact Std.not_le.2 below (least x fun y h => le_of_mul_self_le hx (Std.le_trans h square))
    · have ⟨x, above, square⟩ := exists_larger (upper 0 zero) small
      exact Std.not_le.2 above (upper x square)

/-- `PolygonLengthLe`, which needs no square roots, bounds the length. -/
theorem PolygonLengthLe.length_le [HasSqrt K] :
    ∀ {points : List (Vec K)} {L : K}, PolygonLengthLe points L → polygonLength points ≤ L
  | [], _, h | [_], _, h => h
  | a :: b :: rest, L, ⟨d, nonneg, square, tail⟩ => by
    have := Vec.normLe_iff.1 ⟨nonneg, square⟩
    have := tail.length_le
    rw [polygonLength]
    grind only

end Moser
