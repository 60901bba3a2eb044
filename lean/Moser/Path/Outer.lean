import Moser.Path.Admitted

/-!
# The cases with a delimiter

A calibration spreads a weighted sum of rows over the labels. Escape bounds its supports from below
by `r` times the total weight, and the ledger bounds them from above by the length.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {ι : Type} {L r root : K} {right left : Vec K}

/-! ## From labels to rows -/

/-- The sum of a value for each row, with the weights of a calibration. -/
private def weighted (value : List Atom → K) (rows : List (List Atom)) (weights : List Rat) : K :=
  (zipWith (fun row weight => ofRat weight * value row) rows weights).sum

private theorem le_weighted {value : List Atom → K} : ∀ {rows : List (List Atom)} {weights : List Rat},
    weights.length ≤ rows.length → (∀ weight ∈ weights, 0 ≤ weight) → (∀ row ∈ rows, r ≤ value row) →
    ofRat weights.sum * r ≤ weighted value rows weights
  | _, [], _, _, _ => by simp [weighted, Semiring.zero_mul]
  | row :: rows, weight :: weights, enough, nonneg, bound => by
    rw [forall_mem_cons] at nonneg bound
    rw [sum_cons, ofRat_add, Semiring.right_distrib]
    exact OrderedAdd.add_le_add
      (mul_le_mul_of_nonneg_left bound.1 (ofRat_ofNat (K := K) 0 ▸ ofRat_le nonneg.1))
      (le_weighted (Nat.le_of_succ_le_succ enough) nonneg.2 bound.2)

private theorem weighted_zero {value : List Atom → K} : ∀ {rows : List (List Atom)} {weights : List Rat},
    (∀ row ∈ rows, value row = 0) → weighted value rows weights = 0
  | [], _, _ | _ :: _, [], _ => rfl
  | row :: rows, weight :: weights, zero => by
    rw [forall_mem_cons] at zero
    show ofRat weight * value row + weighted value rows weights = 0
    rw [zero.1, weighted_zero zero.2, Semiring.mul_zero, Semiring.add_zero]

/-- A sum over the labels is a sum over the rows: the two shares of each gap add to 1. -/
private def Family.Regroups (K : Type) [OrderedField K] (family : Family) : Prop :=
  ∀ c : Calibration, c.weights.length = 4 + family.delimiters → ∀ value : Atom → K,
    (family.fan.map fun a => ofRat (c.amount a) * value a.atom).sum =
      weighted (fun row => (row.map value).sum) rows c.weights

private theorem oneFamily_regroups : oneFamily.Regroups K
  | ⟨[_, _, _, _, _], _, _, _⟩, _, value => by
    simp [oneFamily, weighted, rows, Calibration.amount, Calibration.share, Label.atom]
    grind only

private theorem twoFamily_regroups : twoFamily.Regroups K
  | ⟨[_, _, _, _, _, _], _, _, _⟩, _, value => by
    simp [twoFamily, weighted, rows, Calibration.amount, Calibration.share, Label.atom]
    grind only

/-! ## The bound -/

variable {family : Family} {c : Calibration}

/-- The masses of a calibration add to 0, because each row does. -/
private theorem masses_balanced (regroups : family.Regroups K) (valid : c.IsValid family)
    (hr : IsTurn right) (hl : IsTurn left) :
    (family.fan.map fun a => (ofRat (c.amount a) : K) • a.direction right left).sum = 0 := by
  have zero (u : Vec K) :
      u.dot (family.fan.map fun a => (ofRat (c.amount a) : K) • a.direction right left).sum = 0 := by
    simp only [Vec.dot_sum, Vec.dot_smul]
    refine (regroups c valid.length (u.dot <| ·.vector right left)).trans (weighted_zero fun row h => ?_)
    rw [← Vec.dot_sum, (isRow_rows hr hl row h).sum_eq]
    coordinates; grind only
  have ⟨x, y⟩ := And.intro (zero ⟨1, 0⟩) (zero ⟨0, 1⟩)
  clear zero regroups hr hl
  coordinates at x y
  by_coordinates

private theorem Calibration.IsValid.amount_nonneg (valid : c.IsValid family) (a : Label) :
    (0 : K) ≤ ofRat (c.amount a) := by
  refine ofRat_ofNat (K := K) 0 ▸ ofRat_le (Rat.mul_nonneg ?_ ?_)
  · have shares := valid.shares
    simp only [forall_mem_cons] at shares
    unfold Calibration.share
    split <;> grind only
  · rw [← map_uncurry_zip_eq_zipWith]
    refine foldrRecOn (motive := ((0 : Rat) ≤ ·)) _ _ Rat.le_refl fun _ rest => ?_
    refine forall_mem_map.2 fun (row, weight) h => Rat.add_nonneg ?_ rest
    exact iteInduction (fun _ => valid.nonneg weight (of_mem_zip h).2) fun _ => Rat.le_refl

/-- A path that follows a certified family is as long as its total weight makes it. -/
private theorem Standard.Follows.bound {p : Standard ι L r} {mark order} {ts : List K}
    (follows : p.Follows family right left mark order) (certified : family.Certified root ts)
    (regroups : family.Regroups K) (few : family.delimiters ≤ 2) (hr : IsTurn right) (hl : IsTurn left)
    (turns : ∀ a ∈ family.fan, a.direction ((ts.map (turn root)).getD 0 0)
      ((ts.map (turn root)).getD 1 0) = a.direction right left) :
    ofRat (target / rho) * r ≤ L := by
  have ⟨c, valid, short⟩ := certified order follows.admitted
  have same := follows.admitted.1.perm
  have mass (a) (h : a ∈ family.fan) :
      c.mass root ts a = (ofRat (c.amount a) : K) • a.direction right left :=
    congrArg ((ofRat (c.amount a) : K) • ·) (turns a h)
  have upper := p.ledger (vector := c.mass root ts) (R := 1)
    (fun a h => mass a (same.subset h) ▸ (follows.contact a (same.subset h)).smul (valid.amount_nonneg a))
    follows.sorted
    (fun suffix h => ⟨zero_le_one, (Semiring.mul_one (1 : K)).symm ▸ Std.le_of_lt (short suffix h)⟩)
    (by rw [Vec.sum_perm (same.map _), map_congr_left mass, masses_balanced regroups valid hr hl])
  have lower := le_weighted (rows := rows) (r := r)
    (value := fun row => (row.map (p.support <| ·.vector right left)).sum)
    (valid.length ▸ Nat.add_le_add_left few 4) valid.nonneg
    fun row h => by simpa only [map_map, Function.comp_def] using p.row_le (isRow_rows hr hl row h)
  rw [valid.total, ← regroups c valid.length] at lower
  rw [Semiring.one_mul, sum_perm (same.map _), map_congr_left fun a h =>
    (congrArg p.support (mass a h)).trans (p.support_smul (valid.amount_nonneg a) _)] at upper
  exact Std.le_trans lower upper

namespace Frame

variable [HasSqrt K] (f : Frame ι L r) (isRoot : IsRoot root)
include isRoot

/-- `thm:one-delimiter`: the left anchor is inner, and the right one is not. -/
theorem one_delimiter (one : ∀ t : K, InRange t → oneFamily.Certified root [t]) (inner : f.IsInner)
    (outer : ¬ f.flip.IsInner) : ofRat (target / rho) * r ≤ L := by
  have ⟨right, _, _, gap⟩ := f.flip.exists_delimiter outer
  obtain ⟨t, inRange, rfl⟩ := gap.tilt.exists_parameter isRoot
  have ⟨_, marks⟩ := gap.exists_marks outer gap.tilt
  have ⟨_, _, follows⟩ := exists_follows (family := oneFamily) (a := .inner)
    (b := { Shape.outer with arc := Shape.outer.arc.erase .A_R }) {}
    (inner.exists_marks gap.tilt gap.tilt) ⟨_, marks.sublist erase_sublist⟩
  refine follows.bound (one t inRange) oneFamily_regroups (by decide) gap.tilt.isTurn gap.tilt.isTurn
    fun a listed => ?_
  cases a <;> first | exact absurd listed (by decide) | rfl

/-- `thm:two-delimiter`: neither anchor is inner. -/
theorem two_delimiters
    (two : ∀ tR tL : K, InRange tR → InRange tL → twoFamily.Certified root [tR, tL])
    (outerLeft : ¬ f.IsInner) (outerRight : ¬ f.flip.IsInner) : ofRat (target / rho) * r ≤ L := by
  have ⟨left, _, _, gapLeft⟩ := f.exists_delimiter outerLeft
  have ⟨right, _, _, gapRight⟩ := f.flip.exists_delimiter outerRight
  obtain ⟨tL, rangeLeft, rfl⟩ := gapLeft.tilt.exists_parameter isRoot
  obtain ⟨tR, rangeRight, rfl⟩ := gapRight.tilt.exists_parameter isRoot
  have ⟨_, _, follows⟩ := exists_follows (family := twoFamily) (a := .outer) (b := .outer) {}
    (gapLeft.exists_marks outerLeft gapRight.tilt) (gapRight.exists_marks outerRight gapLeft.tilt)
  exact follows.bound (two tR tL rangeRight rangeLeft) twoFamily_regroups (by decide)
    gapRight.tilt.isTurn gapLeft.tilt.isTurn fun _ _ => rfl

end Frame
end Moser
