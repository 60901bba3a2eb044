import Moser.Real.Field
import Moser.Target

/-!
# The reals are complete

For each `n`, some rational bounds the set and no longer does when lowered by `1 / (n + 1)`. These
rationals are a Cauchy sequence, and its limit is the least upper bound.
-/

namespace Moser.Real
open Lean.Grind Std

private theorem exists_nat_mul_gt (q : Rat) {δ : Rat} (pos : 0 < δ) : ∃ n : Nat, q < n * δ := by
  refine ⟨((q / δ).floor + 1).toNat, (Rat.div_lt_iff pos).1 ?_⟩
  exact Std.lt_of_lt_of_le (Rat.lt_floor_add_one _) (Rat.intCast_le_intCast.2 (Int.self_le_toNat _))

/-- A positive step that tends to 0. -/
private def step (n : Nat) : Rat := ((n : Rat) + 1)⁻¹

private theorem step_pos (n : Nat) : 0 < step n :=
  Rat.inv_pos.2 (by have := Rat.natCast_nonneg (a := n); grind)

private theorem step_small {ε : Rat} (pos : 0 < ε) : Eventually fun m _ => step m < ε := by
  have ⟨N, large⟩ := exists_nat_mul_gt 1 pos
  refine ⟨N, fun m _ late _ => ?_⟩
  have := Rat.mul_le_mul_of_nonneg_right (Rat.natCast_le_natCast.2 late) (Rat.le_of_lt pos)
  show step m < ε
  rw [step, ← Rat.one_mul _⁻¹, ← Rat.div_def, Rat.div_lt_iff (Rat.inv_pos.1 (step_pos m))]
  grind

theorem exists_const_between (x : Real) : ∃ p q, const p < x ∧ x < const q := by
  induction x with | limit f
  have ⟨B, _, bounded⟩ := f.cauchy.bounded
  exact ⟨-B - 1, B + 1, limit_lt_limit.2 ⟨1, by decide, bounded.swap.imp fun _ _ _ => by grind⟩,
    limit_lt_limit.2 ⟨1, by decide, bounded.imp fun _ _ _ => by grind⟩⟩

theorem le_limit {x : Real} {f : Sequence} (below : ∀ n, x ≤ const (f.term n)) : x ≤ limit f := by
  induction x with | limit g
  intro ε _
  have ⟨N, close⟩ := f.cauchy (ε / 2) (by grind)
  have late : Eventually fun _ n => f.term N ≤ f.term n + ε / 2 :=
    ⟨N, fun _ n _ => close N n N.le_refl⟩
  clear close
  exact ((below N (ε / 2) (by grind)).and late).imp fun _ _ _ => by grind

private theorem limit_le {x : Real} {f : Sequence} (above : ∀ n, const (f.term n - step n) ≤ x) :
    limit f ≤ x := by
  induction x with | limit g
  intro ε _
  have ⟨N, close⟩ := (f.cauchy (ε / 3) (by grind)).and (step_small (ε := ε / 3) (by grind)).swap
  have late : Eventually fun m _ => f.term m ≤ f.term N + ε / 3 ∧ step N < ε / 3 :=
    ⟨N, fun m _ late _ => close m N late N.le_refl⟩
  clear close
  exact ((above N (ε / 3) (by grind)).and late).imp fun _ _ _ => by grind

/-- Going down by equal steps from a bound, one reaches a last bound. -/
private theorem exists_last_bound {S : Real → Prop} (nonempty : ∃ x, S x)
    (bounded : ∃ b, ∀ x, S x → x ≤ b) {δ : Rat} (pos : 0 < δ) :
    ∃ q, (∀ x, S x → x ≤ const q) ∧ ∃ x, S x ∧ const (q - δ) < x := by
  obtain ⟨⟨a, member⟩, b, bound⟩ := And.intro nonempty bounded
  have ⟨low, _, below, _⟩ := exists_const_between a
  have ⟨_, high, _, above⟩ := exists_const_between b
  refine Classical.byContradiction fun never => ?_
  have descend (n : Nat) : ∀ x, S x → x ≤ const (high - n * δ) := by
    induction n with
    | zero =>
      rw [show high - (0 : Nat) * δ = high by grind]
      exact fun x h => Std.le_trans (bound x h) (Std.le_of_lt above)
    | succ n ih =>
      rw [show high - (n + 1 : Nat) * δ = high - n * δ - δ by rw [Rat.natCast_add]; grind]
      exact fun x h => Classical.byContradiction fun lt => never ⟨_, ih, x, h, lt⟩
  have ⟨n, far⟩ := exists_nat_mul_gt (high - low) pos
  exact below (Std.le_trans (descend n a member) (const_le_const.2 (by grind)))

/-- Every nonempty set of reals with an upper bound has a least one. -/
theorem isComplete : IsComplete Real := by
  intro S nonempty bounded
  have ⟨f, last⟩ := Classical.axiomOfChoice fun n => exists_last_bound nonempty bounded (step_pos n)
  have lower (n : Nat) {b : Real} (bound : ∀ x, S x → x ≤ b) : const (f n - step n) ≤ b :=
    have ⟨x, member, lt⟩ := (last n).2
    Std.le_trans (Std.le_of_lt lt) (bound x member)
  have cauchy : Below f f := fun ε pos => (step_small pos).imp fun m n _ => by
    have := const_le_const.1 (lower m (last n).1)
    clear last lower nonempty bounded
    grind
  exact ⟨limit ⟨f, cauchy⟩, fun x member => le_limit fun n => (last n).1 x member,
    fun b bound => limit_le (lower · bound)⟩

end Moser.Real
