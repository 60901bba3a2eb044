import Moser.Ledger

/-!
# Norms and lengths

Over a field with square roots, a vector has a norm and a polygonal path has a length.
-/

namespace Moser
open Lean.Grind OrderedRing

/-- Every nonnegative element has a square root. This is all that the geometry asks of the reals. -/
class HasSqrt (K : Type) [OrderedField K] : Prop where
  exists_sqrt {a : K} : 0 ≤ a → ∃ s, 0 ≤ s ∧ s * s = a

variable {K : Type} [OrderedField K]

theorem mul_self_pos {a : K} (h : a ≠ 0) : 0 < a * a :=
  Semiring.pow_two a ▸ sq_pos h

namespace Vec

/-- Unfolds the operations on vectors to their coordinates. -/
macro "coordinates" place:(Lean.Parser.Tactic.location)? : tactic => `(tactic|
  simp only [dot, cross, normSq, zero_x, zero_y, add_x, add_y, sub_x, sub_y, neg_x, neg_y, smul_x,
    smul_y] $[$place]?)

theorem normSq_nonneg (v : Vec K) : 0 ≤ v.normSq := by
  have := mul_self_nonneg v.x
  have := mul_self_nonneg v.y
  grind only [normSq]

theorem normSq_sub_comm (u v : Vec K) : (u - v).normSq = (v - u).normSq := by
  coordinates; grind only

/-- Lagrange's identity. -/
theorem normSq_mul_normSq (u v : Vec K) :
    u.normSq * v.normSq = u.dot v * u.dot v + u.cross v * u.cross v := by
  coordinates; grind only

variable [HasSqrt K]

/-- The Euclidean norm. -/
noncomputable def norm (v : Vec K) : K := (HasSqrt.exists_sqrt v.normSq_nonneg).choose

theorem norm_nonneg (v : Vec K) : 0 ≤ v.norm := (HasSqrt.exists_sqrt v.normSq_nonneg).choose_spec.1

theorem norm_mul_self (v : Vec K) : v.norm * v.norm = v.normSq :=
  (HasSqrt.exists_sqrt v.normSq_nonneg).choose_spec.2

theorem normLe_iff {v : Vec K} {bound : K} : v.NormLe bound ↔ v.norm ≤ bound := by
  rw [NormLe, ← norm_mul_self]
  refine ⟨fun h => le_of_mul_self_le h.1 h.2, fun h => ?_⟩
  have nonneg := Std.le_trans v.norm_nonneg h
  exact ⟨nonneg, Std.le_trans (mul_le_mul_of_nonneg_left h v.norm_nonneg)
    (mul_le_mul_of_nonneg_right h nonneg)⟩

theorem normLe_norm (v : Vec K) : v.NormLe v.norm := normLe_iff.2 (Std.le_refl _)

theorem norm_eq {v : Vec K} {a : K} (nonneg : 0 ≤ a) (square : v.normSq = a * a) : v.norm = a := by
  rw [← norm_mul_self] at square
  exact Std.le_antisymm (le_of_mul_self_le nonneg (Std.le_of_eq square))
    (le_of_mul_self_le v.norm_nonneg (Std.le_of_eq square.symm))

theorem norm_smul {a : K} (nonneg : 0 ≤ a) (v : Vec K) : (a • v).norm = a * v.norm := by
  refine norm_eq (mul_nonneg nonneg v.norm_nonneg) ?_
  have := v.norm_mul_self
  coordinates at this ⊢
  grind only

theorem norm_sub_comm (u v : Vec K) : (u - v).norm = (v - u).norm :=
  norm_eq (norm_nonneg _) (by rw [norm_mul_self, normSq_sub_comm])

theorem norm_sub_self (v : Vec K) : (v - v).norm = 0 :=
  norm_eq (Std.le_refl _) (by coordinates; grind only)

theorem norm_pos {v : Vec K} (nonzero : v ≠ 0) : 0 < v.norm := by
  refine Std.lt_of_le_of_ne v.norm_nonneg fun zero => ?_
  have square : v.normSq ≤ 0 := by rw [← norm_mul_self, ← zero]; grind only
  have := mul_self_nonneg v.x
  have := mul_self_nonneg v.y
  have := mul_self_pos (a := v.x)
  have := mul_self_pos (a := v.y)
  apply nonzero
  ext <;> coordinates at square ⊢ <;> grind only

/-- A nonzero vector has a positive multiple of norm 1. -/
theorem exists_unit {v : Vec K} (nonzero : v ≠ 0) : ∃ a : K, 0 < a ∧ (a • v).normSq = 1 := by
  have positive := Field.IsOrdered.inv_pos_iff.2 (norm_pos nonzero)
  refine ⟨_, positive, ?_⟩
  rw [← norm_mul_self, norm_smul (Std.le_of_lt positive),
    Field.inv_mul_cancel (Preorder.ne_of_gt (norm_pos nonzero)), Semiring.mul_one]

private theorem norm_add_mul_self (u v : Vec K) : (u + v).norm * (u + v).norm =
    (u.norm + v.norm) * (u.norm + v.norm) - 2 * (u.norm * v.norm - u.dot v) := by
  have hu := u.norm_mul_self
  have hv := v.norm_mul_self
  rw [norm_mul_self]
  coordinates at hu hv ⊢
  grind only

theorem norm_add_le (u v : Vec K) : (u + v).norm ≤ u.norm + v.norm := by
  have := dot_le u.normLe_norm v.normLe_norm
  apply le_of_mul_self_le (by have := u.norm_nonneg; have := v.norm_nonneg; grind only)
  rw [norm_add_mul_self]
  grind only

/-- The triangle inequality is strict for vectors that are not parallel. -/
theorem norm_add_lt {u v : Vec K} (apart : u.cross v ≠ 0) : (u + v).norm < u.norm + v.norm := by
  refine Std.lt_of_le_of_ne (norm_add_le u v) fun same => ?_
  have square := norm_add_mul_self u v
  have lagrange := normSq_mul_normSq u v
  rw [← norm_mul_self, ← norm_mul_self] at lagrange
  grind only

theorem norm_sub_le (a b c : Vec K) : (c - a).norm ≤ (b - a).norm + (c - b).norm := by
  rw [show c - a = (b - a) + (c - b) by by_coordinates]
  exact norm_add_le ..

end Vec

/-- The length of the polygonal path through these points. -/
noncomputable def polygonLength [HasSqrt K] : List (Vec K) → K
  | a :: b :: rest => (b - a).norm + polygonLength (b :: rest)
  | _ => 0

end Moser
