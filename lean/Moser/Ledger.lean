import Moser.Algebra

/-!
# From suffix bounds to a length bound

`lem:ledger` and `lem:reversal`. An ordered field need not have square roots, so a norm is bounded
through its square, and `length i` is any bound on the length of the `i`-th edge.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K]

/-- `‖v‖ ≤ bound`. -/
def Vec.NormLe (v : Vec K) (bound : K) : Prop := 0 ≤ bound ∧ v.normSq ≤ bound * bound

/-- Cauchy and Schwarz. -/
theorem Vec.dot_le {u v : Vec K} {a b : K} (hu : u.NormLe a) (hv : v.NormLe b) :
    u.dot v ≤ a * b := by
  obtain ⟨⟨ha, hu⟩, hb, hv⟩ := And.intro hu hv
  apply le_of_mul_self_le (OrderedRing.mul_nonneg ha hb)
  have nonneg : 0 ≤ v.normSq := by
    have := mul_self_nonneg v.x
    have := mul_self_nonneg v.y
    grind [normSq]
  have := mul_self_nonneg (u.cross v)
  have := OrderedRing.mul_nonneg (a := a * a - u.normSq) (by grind) nonneg
  have := OrderedRing.mul_nonneg (b := b * b - v.normSq) (mul_self_nonneg a) (by grind)
  simp only [normSq, dot, cross] at *
  grind

/-- A vector, and the index of the path's vertex to which it is assigned. -/
structure Entry (K : Type) where
  vector : Vec K
  vertex : Nat

/-- The sum of the vectors assigned to vertex `i` or later. -/
def remaining (entries : List (Entry K)) (i : Nat) : Vec K :=
  (entries.map fun e => if i ≤ e.vertex then e.vector else 0).sum

/-- `f 0 + ... + f (n - 1)`. -/
def sumBelow (f : Nat → K) : Nat → K
  | 0 => 0
  | n + 1 => sumBelow f n + f n

private theorem pairing_zero (path : Nat → Vec K) (entries : List (Entry K)) :
    (entries.map fun e => (path (min e.vertex 0)).dot e.vector).sum =
      (path 0).dot (entries.map (·.vector)).sum := by
  induction entries with
  | nil => simp only [map_nil, sum_nil, Vec.dot, Vec.zero_x, Vec.zero_y]; grind
  | cons e entries ih =>
    rw [map_cons, sum_cons, ih, Nat.min_zero]
    simp only [map_cons, sum_cons, Vec.dot, Vec.add_x, Vec.add_y]
    clear ih
    grind

/-- One more edge adds its pairing with what remains. -/
private theorem pairing_succ (path : Nat → Vec K) (entries : List (Entry K)) (n : Nat) :
    (entries.map fun e => (path (min e.vertex (n + 1))).dot e.vector).sum =
      (entries.map fun e => (path (min e.vertex n)).dot e.vector).sum +
        (remaining entries (n + 1)).dot (path (n + 1) - path n) := by
  unfold remaining
  induction entries with
  | nil => simp only [map_nil, sum_nil, Vec.dot, Vec.zero_x, Vec.zero_y]; grind
  | cons e entries ih =>
    simp only [map_cons, sum_cons, ih]
    clear ih
    by_cases later : n + 1 ≤ e.vertex
    · rw [if_pos later, Nat.min_eq_right later, Nat.min_eq_right (Nat.le_of_succ_le later)]
      simp only [Vec.dot, Vec.add_x, Vec.add_y, Vec.sub_x, Vec.sub_y]
      grind
    · rw [if_neg later, Nat.min_eq_left (by omega), Nat.min_eq_left (by omega)]
      simp only [Vec.dot, Vec.add_x, Vec.add_y, Vec.zero_x, Vec.zero_y]
      grind

/-- `lem:ledger`, for a path with the vertices `0, ..., edges`. Where each vector is assigned to a
vertex that supports it, the left side is the sum of the hull's support function. -/
theorem directed_ledger (path : Nat → Vec K) (edges : Nat) (length : Nat → K) (radius : K)
    (entries : List (Entry K)) (onPath : ∀ e ∈ entries, e.vertex ≤ edges)
    (balanced : (entries.map (·.vector)).sum = 0)
    (lengths : ∀ i < edges, (path (i + 1) - path i).NormLe (length i))
    (short : ∀ i < edges, (remaining entries (i + 1)).NormLe radius) :
    (entries.map fun e => (path e.vertex).dot e.vector).sum ≤ radius * sumBelow length edges := by
  have upTo (n : Nat) (h : n ≤ edges) :
      (entries.map fun e => (path (min e.vertex n)).dot e.vector).sum ≤
        radius * sumBelow length n := by
    induction n with
    | zero =>
      rw [pairing_zero, balanced]
      simp only [sumBelow, Vec.dot, Vec.zero_x, Vec.zero_y]
      clear onPath balanced lengths short
      grind
    | succ n ih =>
      have earlier := ih (by omega)
      have edge := Vec.dot_le (short n h) (lengths n h)
      rw [pairing_succ, sumBelow]
      clear ih onPath balanced lengths short
      grind
  have whole := upTo edges (Nat.le_refl _)
  rwa [map_congr_left fun e h => by rw [Nat.min_eq_left (onPath e h)]] at whole

/-- `lem:reversal`: the last `k` vectors of the reversed list sum to the first `k` of the list, and
so to minus the suffix that those leave. -/
theorem reversed_suffix (vectors : List (Vec K)) (balanced : vectors.sum = 0) (k : Nat) :
    (vectors.reverse.drop (vectors.length - k)).sum = (vectors.take k).sum ∧
      (vectors.take k).sum = -(vectors.drop k).sum := by
  refine ⟨by rw [← reverse_take]; exact Vec.sum_perm (reverse_perm _), ?_⟩
  rw [← take_append_drop k vectors, Vec.sum_append] at balanced
  have x := congrArg Vec.x balanced
  have y := congrArg Vec.y balanced
  simp only [Vec.add_x, Vec.add_y, Vec.zero_x, Vec.zero_y] at x y
  generalize (take k vectors).sum = u, (drop k vectors).sum = v at *
  clear balanced
  by_coordinates

/-- `lem:reversal`: whatever holds of every suffix norm also holds after the order is reversed. -/
theorem reversal (vectors : List (Vec K)) (balanced : vectors.sum = 0) (bound : K → Prop)
    (forward : ∀ suffix, suffix <:+ vectors → bound suffix.sum.normSq) :
    ∀ suffix, suffix <:+ vectors.reverse → bound suffix.sum.normSq := by
  intro suffix isSuffix
  have ⟨same, negated⟩ := reversed_suffix vectors balanced suffix.length
  rw [← length_reverse, ← suffix_iff_eq_drop.1 isSuffix] at same
  have norm (v : Vec K) : (-v).normSq = v.normSq := by
    simp only [Vec.normSq, Vec.neg_x, Vec.neg_y]
    clear same negated forward balanced isSuffix
    grind
  rw [same, negated, norm]
  exact forward _ (drop_suffix ..)

end Moser
