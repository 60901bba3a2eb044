import Moser.InnerOrders
import Moser.Path.Chain

/-!
# The case with two inner anchors

The path meets `F` and the contacts of `Q1` to `Q4` by the time of the left anchor, and their mirror
images after the right anchor. Nothing is claimed about the order within each side: the paper's
`lem:fan-ledger-interface` does claim one, but `Inner.suffix_short` holds for them all.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {ι : Type} {L r root : K}

namespace Inner

/-- Unfolds the vectors of the inner case to their coordinates. -/
local macro "reduce_names" : tactic => `(tactic|
  simp only [reduced, Vec.mirror, Vec.rotate, Vec.cross, Vec.smul_x, Vec.smul_y,
    anchorNormal, Atom.vector, Vec.ext_iff, rho, kappa, chi, ofRat_div, ofRat_ofNat])

private theorem mu_pos : (0 : K) < ofRat mu := ofRat_ofNat (K := K) 0 ▸ ofRat_lt (by decide +kernel)

/-- The name of a vector's mirror image, for the left side. -/
private def Name.toRight : Name → Name
  | .Q1 => .P4 | .Q2 => .P3 | .Q3 => .P2 | .Q4 => .P1 | .Z2 => .Z1 | other => other

private theorem reduced_toRight (w : K) :
    ∀ name ∈ Name.Z2 :: leftSide, (reduced w name).mirror = reduced w name.toRight := by
  simp only [leftSide, forall_mem_cons, Name.toRight, reduced, Vec.mirror,
    AddCommGroup.neg_neg, AddCommGroup.neg_zero, true_and]
  nofun

/-- `Q1` to `Q4` all come before `Z2` in the fan. -/
private theorem clockwise_anchor {w : K} (positive : 0 < w) :
    ∀ name ∈ leftSide.tail, Clockwise (reduced w name) anchorNormal := by
  have scale := mul_pos positive mu_pos
  have of {u : Vec K} (h : u.x < 0 ∧ u.cross anchorNormal ≤ 0) : Clockwise u anchorNormal :=
    ⟨h.1, anchorNormal_left, h.2⟩
  simp only [leftSide, tail, forall_mem_cons]
  refine ⟨of ?_, of ?_, of ?_, of ?_, nofun⟩
  all_goals
    clear of
    reduce_names
    generalize w * ofRat mu = m at scale
    grind only

/-- The two sources of weight `mu` are rows, at the turns towards `(±κ, ρ)`. -/
private theorem exists_rows (isRoot : IsRoot root) :
    ∀ names ∈ [[Name.P3, .Q1, .P1], [.Q2, .Q4, .P4]], ∃ v, IsTurn v ∧
      names.map (reduced root⁻¹) = (row v).map ((ofRat mu : K) • ·) := by
  have isTurn : IsTurn (root⁻¹ • (⟨ofRat kappa, ofRat rho⟩ : Vec K)) :=
    isRoot.isTurn_smul (by clear isRoot; unfold Vec.normSq; reduce_names; grind only)
  refine forall_mem_cons.2 ⟨⟨_, isTurn, ?_⟩, forall_mem_singleton.2 ⟨_, isTurn.mirror, ?_⟩⟩
  all_goals
    clear isRoot isTurn
    simp only [row, map, cons.injEq, and_true]
    reduce_names
    generalize root⁻¹ = w
    grind only

/-- The supports of the twelve vectors add to at least `r` times the weight of the four sources. -/
private theorem le_supports (p : Standard ι L r) (isRoot : IsRoot root) :
    (2 + 2 * ofRat mu) * r ≤
      ((leftSide ++ .Z2 :: .Z1 :: rightSide).map (p.support <| reduced root⁻¹ ·)).sum := by
  have light (names) (h : names ∈ [[Name.P3, .Q1, .P1], [.Q2, .Q4, .P4]]) :
      ofRat mu * r ≤ ((names.map (reduced root⁻¹)).map p.support).sum := by
    have ⟨v, isTurn, same⟩ := exists_rows isRoot names h
    have nonneg := Std.le_of_lt (mu_pos (K := K))
    simpa only [same, row, map, sum_cons, sum_nil, p.support_smul nonneg, Semiring.left_distrib,
      Semiring.mul_zero] using mul_le_mul_of_nonneg_left (p.row_le ⟨v, isTurn, rfl⟩) nonneg
  have first : r ≤ (([Name.P2, .Z2, .d].map (reduced root⁻¹)).map p.support).sum :=
    p.row_le (isRow_fixed 0 0 [.P2, .Z2, .d] (by decide))
  have second : r ≤ (([Name.Q3, .d, .Z1].map (reduced root⁻¹)).map p.support).sum :=
    p.row_le (isRow_fixed 0 0 [.Q3, .d, .Z1] (by decide))
  have third := light _ mem_cons_self
  have fourth := light _ (mem_cons_of_mem _ mem_cons_self)
  clear light isRoot
  simp only [leftSide, rightSide, cons_append, nil_append, map, sum_cons, sum_nil] at *
  grind only

end Inner

namespace Frame
open Inner

variable (f : Frame ι L r)

/-- The vectors of the left side and then `Z2`, each with a contact, sorted by time up to `M`. -/
private structure Side (w : K) (names : List Name) (mark : Name → ι) : Prop where
  perm : names ~ leftSide
  contact : ∀ a ∈ names ++ [.Z2], f.Contact (reduced w a) (mark a)
  sorted : (names ++ [Name.Z2]).Pairwise fun a b => f.time (mark a) ≤ f.time (mark b)
  le_M : ∀ a ∈ names ++ [.Z2], f.time (mark a) ≤ f.time f.M

private theorem exists_side (inner : f.IsInner) {w : K} (positive : 0 < w) :
    ∃ names mark, f.Side w names mark := by
  let mark (a : Name) := if a = .d then f.F else f.last (reduced w a)
  have ⟨names, same, sorted⟩ := exists_sorted (f.time <| mark ·) leftSide
  have contact (a) : f.Contact (reduced w a) (mark a) := by
    cases a <;> first | exact f.contact_F | exact f.contact_last _
  have early : ∀ a ∈ leftSide, f.time (mark a) ≤ f.time (mark .Z2) :=
    forall_mem_cons.2 ⟨inner, fun a h => by
      rw [show mark a = _ from if_neg (by rintro rfl; revert h; decide)]
      exact f.last_le_last (Inner.clockwise_anchor positive a h) inner⟩
  have anchor := f.le_M anchorNormal_left (contact .Z2)
  exact ⟨names, mark, same, fun a _ => contact a,
    pairwise_append.2 ⟨sorted, pairwise_singleton ..,
      fun a h => forall_mem_singleton.2 (early a (same.subset h))⟩,
    forall_mem_append.2 ⟨fun a h => Std.le_trans (early a (same.subset h)) anchor,
      forall_mem_singleton.2 anchor⟩⟩

/-- The path meets the left side in some order, then `Z2` and `Z1`, then the right side. -/
private theorem exists_visits (innerLeft : f.IsInner) (innerRight : f.flip.IsInner) {w : K}
    (positive : 0 < w) : ∃ (visits : List (Name × ι)) (left right : List Name),
      left ~ leftSide ∧ right ~ rightSide ∧ visits.map (·.1) = left ++ .Z2 :: .Z1 :: right ∧
      (∀ a ∈ visits, f.Contact (reduced w a.1) a.2) ∧
      visits.Pairwise fun a b => f.time a.2 ≤ f.time b.2 := by
  have ⟨left, markLeft, first⟩ := f.exists_side innerLeft positive
  have ⟨right, markRight, second⟩ := f.flip.exists_side innerRight positive
  refine ⟨(left ++ [Name.Z2]).map (fun a => (a, markLeft a)) ++
      (right ++ [Name.Z2]).reverse.map (fun a => (a.toRight, markRight a)),
    left, right.reverse.map Name.toRight, first.perm,
    (((reverse_perm _).trans second.perm).map _).trans (by decide), ?_, ?_, ?_⟩
  · simp [Function.comp_def, show Name.Z2.toRight = .Z1 from rfl]
  · refine forall_mem_append.2 ⟨forall_mem_map.2 first.contact, forall_mem_map.2 fun a h => ?_⟩
    rw [mem_reverse] at h
    exact reduced_toRight w a (((perm_append_singleton ..).trans (second.perm.cons _)).subset h) ▸
      f.contact_flip.1 (second.contact a h)
  · exact pairwise_append.2 ⟨pairwise_map.2 first.sorted,
      pairwise_map.2 (pairwise_reverse.2 (second.sorted.imp f.flip_le_flip.1)),
      forall_mem_map.2 fun a ha => forall_mem_map.2 fun b hb =>
        Std.le_trans (first.le_M a ha) (f.flip_le_flip.1 (second.le_M b (mem_reverse.1 hb)))⟩

/-- The bound when both anchors are inner. -/
theorem inner_bound (isRoot : IsRoot root) (innerLeft : f.IsInner) (innerRight : f.flip.IsInner) :
    (2 + 2 * ofRat mu) * r ≤ ofRat tightRadius * L := by
  have ⟨visits, left, right, isLeft, isRight, names, contact, sorted⟩ :=
    f.exists_visits innerLeft innerRight (Field.IsOrdered.inv_pos_iff.2 isRoot.1)
  have factor {β : Type} (g : Name → β) (l : List (Name × ι)) :
      l.map (g ·.1) = (l.map (·.1)).map g := (map_map ..).symm
  have upper := f.ledger contact sorted (R := ofRat tightRadius)
    (fun suffix h => by
      rw [factor, ← vector_eq isRoot]
      exact suffix_short isRoot isLeft isRight (names ▸ h.map _))
    (by rw [factor, names, ← vector_eq isRoot]; exact balanced isRoot isLeft isRight)
  rw [factor (f.support <| reduced root⁻¹ ·), names,
    sum_perm ((isLeft.append ((isRight.cons _).cons _)).map _)] at upper
  exact Std.le_trans (le_supports f.toStandard isRoot) upper

end Frame
end Moser
