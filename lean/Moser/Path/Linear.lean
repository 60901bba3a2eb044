import Moser.Norm

/-!
# Signs, sums and products

Small facts of algebra that core Lean does not have.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K]

theorem neg_le_neg_iff {a b : K} : -a ≤ -b ↔ b ≤ a := by grind only

theorem neg_lt_neg_iff {a b : K} : -a < -b ↔ b < a := by grind only

theorem sum_perm {xs ys : List K} (h : xs ~ ys) : xs.sum = ys.sum :=
  h.foldr_eq' (fun x _ y _ z => AddCommMonoid.add_left_comm y x z) 0

theorem ofRat_nonneg {q : Rat} (h : 0 ≤ q) : (0 : K) ≤ ofRat q :=
  ofRat_ofNat (K := K) 0 ▸ ofRat_le h

namespace Vec

theorem neg_neg (u : Vec K) : - -u = u := by by_coordinates

theorem dot_smul (a : K) (u v : Vec K) : u.dot (a • v) = a * u.dot v := by
  coordinates; grind only

theorem cross_smul (a : K) (u v : Vec K) : u.cross (a • v) = a * u.cross v := by
  coordinates; grind only

theorem dot_sum {α : Type} (u : Vec K) (f : α → Vec K) (l : List α) :
    u.dot (l.map f).sum = (l.map fun a => u.dot (f a)).sum := by
  induction l with
  | nil => simp only [map_nil, sum_nil]; coordinates; grind only
  | cons a l ih => simp only [map_cons, sum_cons, ← ih]; clear ih; coordinates; grind only

theorem dot_combination (p u v : Vec K) (a b : K) :
    p.dot (a • u + b • v) = a * p.dot u + b * p.dot v := by
  coordinates; grind only

theorem eq_zero_of_dot {v : Vec K} (zero : ∀ u : Vec K, u.dot v = 0) : v = 0 := by
  have ⟨x, y⟩ := And.intro (zero ⟨1, 0⟩) (zero ⟨0, 1⟩)
  clear zero
  coordinates at x y
  by_coordinates

end Vec
end Moser
