import Moser.Path.Linear
import Moser.Path.Row

/-!
# A calibration is a weighted sum of rows

A calibration spreads the weights of the rows over the labels, and the two shares of each gap add to
1. So its masses add to 0, and whatever is large on each row is large on the labels.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {r : K} {right left : Vec K} {family : Family}
  {c : Calibration}

/-- The sum of a value for each row, with these weights. -/
private def weighted (value : List Atom → K) (rows : List (List Atom)) (weights : List Rat) : K :=
  (zipWith (fun row weight => ofRat weight * value row) rows weights).sum

private theorem le_weighted {value : List Atom → K} : ∀ {rows : List (List Atom)} {weights},
    weights.length ≤ rows.length → (∀ weight ∈ weights, 0 ≤ weight) →
    (∀ row ∈ rows, r ≤ value row) → ofRat weights.sum * r ≤ weighted value rows weights
  | _, [], _, _, _ => by simp [weighted, Semiring.zero_mul]
  | row :: rows, weight :: weights, enough, nonneg, bound => by
    rw [forall_mem_cons] at nonneg bound
    rw [sum_cons, ofRat_add, Semiring.right_distrib]
    exact OrderedAdd.add_le_add (mul_le_mul_of_nonneg_left bound.1 (ofRat_nonneg nonneg.1))
      (le_weighted (Nat.le_of_succ_le_succ enough) nonneg.2 bound.2)

private theorem weighted_zero {value : List Atom → K} : ∀ {rows : List (List Atom)} {weights},
    (∀ row ∈ rows, value row = 0) → weighted value rows weights = 0
  | [], _, _ | _ :: _, [], _ => rfl
  | row :: rows, weight :: weights, zero => by
    rw [forall_mem_cons] at zero
    show ofRat weight * value row + weighted value rows weights = 0
    rw [zero.1, weighted_zero zero.2, Semiring.mul_zero, Semiring.add_zero]

/-- One of the two families of the certificates. -/
def Family.IsListed (family : Family) : Prop := family = oneFamily ∨ family = twoFamily

namespace Calibration.IsValid

variable (valid : c.IsValid family)
include valid

theorem amount_nonneg (a : Label) : (0 : K) ≤ ofRat (c.amount a) := by
  refine ofRat_nonneg (Rat.mul_nonneg ?_ ?_)
  · have shares := valid.shares
    simp only [forall_mem_cons] at shares
    unfold Calibration.share
    split <;> grind only
  · rw [← map_uncurry_zip_eq_zipWith]
    refine foldrRecOn (motive := ((0 : Rat) ≤ ·)) _ _ Rat.le_refl fun _ rest => ?_
    refine forall_mem_map.2 fun (row, weight) h => Rat.add_nonneg ?_ rest
    exact iteInduction (fun _ => valid.nonneg weight (of_mem_zip h).2) fun _ => Rat.le_refl

/-- A sum over the labels is a sum over the rows. -/
private theorem regroup (listed : family.IsListed) (value : Atom → K) :
    (family.fan.map fun a => ofRat (c.amount a) * value a.atom).sum =
      weighted (fun row => (row.map value).sum) rows c.weights := by
  have length := valid.length
  clear valid
  obtain ⟨weights, _, _, _⟩ := c
  rcases listed with rfl | rfl
  all_goals
    repeat
      obtain ⟨_, weights, rfl⟩ := exists_cons_of_length_eq_add_one length
      replace length := Nat.succ.inj length
    obtain rfl := eq_nil_of_length_eq_zero length
    simp [oneFamily, twoFamily, weighted, rows, amount, share, Label.atom]
    grind only

/-- What is at least `r` on each row is at least `r` times the total weight on the labels. -/
theorem le_sum (listed : family.IsListed) {value : Atom → K}
    (bound : ∀ row ∈ rows, r ≤ (row.map value).sum) :
    ofRat (target / rho) * r ≤ (family.fan.map fun a => ofRat (c.amount a) * value a.atom).sum := by
  rw [valid.regroup listed, ← valid.total]
  refine le_weighted ?_ valid.nonneg bound
  rw [valid.length]
  rcases listed with rfl | rfl <;> decide

/-- The masses add to 0, because each row does. -/
theorem balanced (listed : family.IsListed) (hr : IsTurn right) (hl : IsTurn left) :
    (family.fan.map fun a => (ofRat (c.amount a) : K) • a.atom.vector right left).sum = 0 := by
  refine Vec.eq_zero_of_dot fun u => ?_
  simp only [Vec.dot_sum, Vec.dot_smul]
  rw [valid.regroup listed (u.dot <| ·.vector right left)]
  refine weighted_zero fun row h => ?_
  rw [← Vec.dot_sum, (isRow_rows hr hl row h).sum_eq]
  coordinates; grind only

end Calibration.IsValid
end Moser
