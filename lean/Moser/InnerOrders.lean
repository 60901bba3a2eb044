import Moser.Inner
import Moser.Ledger

/-!
# The ledger of the inner case, in every order

When both anchors are inner, a path meets the five vectors of the left side, then `Z2` and `Z1`,
then the five of the right side. `Inner.suffix_short` bounds the suffix sums however each side is
ordered. That takes in the 256 deque orders, and so the 25 of `lem:exact-ledger`: `Inner.ledger`.

A suffix sum depends only on which vectors are in it, so 65 sums stand for all the orders.
-/

namespace Moser.Inner
open List Lean.Grind

variable {K : Type} [OrderedField K]

/-- A little below `radius`. The difference pays for sampling a curve. -/
def tightRadius : Rat := 1085239 / 1000000

/-- With `tightRadius`, the inner case bounds the length by `0.967163`, which is above `D`. -/
theorem margin : 967163 / 1000000 * tightRadius ≤ rho * (2 + 2 * mu) := by decide +kernel

def leftSide : List Name := [.d, .Q1, .Q2, .Q3, .Q4]
def rightSide : List Name := [.d, .P1, .P2, .P3, .P4]

/-- The twelve vectors add to 0. -/
theorem balanced {root : K} (isRoot : IsRoot root) {left right : List Name}
    (isLeft : left ~ leftSide) (isRight : right ~ rightSide) :
    ((left ++ .Z2 :: .Z1 :: right).map (vector (766 / root) (197 / root))).sum = 0 := by
  rw [Vec.sum_perm ((isLeft.append ((isRight.cons _).cons _)).map _), vector_eq isRoot]
  simp only [leftSide, rightSide, cons_append, nil_append, map_cons, map_nil, sum_cons, sum_nil,
    reduced, Vec.mirror, rho, kappa, chi, ofRat_div, ofRat_ofNat]
  clear isRoot isLeft isRight
  by_coordinates

/-! ## All orders -/

private def sublists : List Name → List (List Name)
  | [] => [[]]
  | a :: names => sublists names ++ (sublists names).map (a :: ·)

private theorem mem_sublists {part names : List Name} (h : part <+ names) :
    part ∈ sublists names := by
  induction h <;> simp [sublists, *]

/-- Every suffix of every order has the same vectors as one of these. -/
private def states : List (List Name) :=
  (.Z1 :: rightSide) :: sublists rightSide ++
    (sublists leftSide).map (· ++ .Z2 :: .Z1 :: rightSide)

private theorem states_short : ∀ state ∈ states, ∀ r ∈ [rootLow, rootHigh],
    (state.map (reduced r⁻¹)).sum.normSq < tightRadius * tightRadius := by
  decide +kernel

private theorem exists_state {left right suffix : List Name} (isLeft : left ~ leftSide)
    (isRight : right ~ rightSide) (isSuffix : suffix <:+ left ++ .Z2 :: .Z1 :: right) :
    ∃ state ∈ states, state ~ suffix := by
  have startsLeft {part : List Name} (h : part <+ left) :
      ∃ state ∈ states, state ~ part ++ .Z2 :: .Z1 :: right :=
    have ⟨_, same, listed⟩ := exists_perm_sublist h isLeft
    ⟨_, mem_append_right _ (mem_map_of_mem (mem_sublists listed)),
      same.append ((isRight.symm.cons _).cons _)⟩
  rcases suffix_or_suffix_of_suffix (suffix_append left _) isSuffix with ⟨part, rfl⟩ | short
  · exact startsLeft (suffix_append_self_iff.1 isSuffix).sublist
  rcases (suffix_cons_iff.1 short).imp_right suffix_cons_iff.1 with rfl | rfl | short
  · exact startsLeft (nil_sublist _)
  · exact ⟨_, mem_append_left _ mem_cons_self, isRight.symm.cons _⟩
  · have ⟨_, same, listed⟩ := exists_perm_sublist short.sublist isRight
    exact ⟨_, mem_append_left _ (mem_cons_of_mem _ (mem_sublists listed)), same⟩

/-- However each side is ordered, every suffix sum has a norm of at most `tightRadius`. -/
theorem suffix_short {root : K} (isRoot : IsRoot root) {left right suffix : List Name}
    (isLeft : left ~ leftSide) (isRight : right ~ rightSide)
    (isSuffix : suffix <:+ left ++ .Z2 :: .Z1 :: right) :
    (suffix.map (vector (766 / root) (197 / root))).sum.NormLe (ofRat tightRadius) := by
  have ⟨state, listed, same⟩ := exists_state isLeft isRight isSuffix
  rw [← Vec.sum_perm (same.map _)]
  refine ⟨ofRat_ofNat (K := K) 0 ▸ ofRat_le (by decide +kernel), Std.le_of_lt ?_⟩
  exact ofRat_mul (K := K) .. ▸ normSq_sum_lt isRoot (states_short state listed)

/-! ## The paper's 25 orders -/

/-- The first `k` of the right block, and all but the first `l` of the left, cross the gap. -/
def order (k l : Nat) : List Name :=
  let right : List Name := [.P1, .P2, .P3, .P4]
  let left : List Name := [.Q1, .Q2, .Q3, .Q4]
  (right.take k).reverse ++ [.d] ++ right.drop k ++ [.Z1, .Z2] ++
    left.take l ++ [.d] ++ (left.drop l).reverse

/-- The paper reads its orders from right to left. -/
private theorem order_sides : ∀ k ≤ 4, ∀ l ≤ 4,
    let left := (order k l).reverse.take 5
    let right := (order k l).reverse.drop 7
    left ~ leftSide ∧ right ~ rightSide ∧ order k l = (left ++ .Z2 :: .Z1 :: right).reverse := by
  decide +kernel

/-- `lem:exact-ledger`: in each of the 25 orders, every suffix sum is shorter than `radius`. -/
theorem ledger {root : K} (isRoot : IsRoot root) (k l : Nat) (hk : k ≤ 4) (hl : l ≤ 4)
    (suffix : List Name) (isSuffix : suffix <:+ order k l) :
    (suffix.map (vector (766 / root) (197 / root))).sum.normSq < ofRat radius * ofRat radius := by
  have ⟨isLeft, isRight, reversed⟩ := order_sides k hk l hl
  have tighter : (ofRat tightRadius * ofRat tightRadius : K) < ofRat radius * ofRat radius := by
    simpa only [ofRat_mul] using
      ofRat_lt (K := K) (p := tightRadius * tightRadius) (q := radius * radius) (by decide +kernel)
  refine reversal _ (balanced isRoot isLeft isRight) (· < ofRat radius * ofRat radius)
    (fun _ ofVectors => ?_) _ (map_reverse ▸ (reversed ▸ isSuffix).map _)
  obtain ⟨_, forward, rfl⟩ := suffix_map_iff.1 ofVectors
  exact Std.lt_of_le_of_lt (suffix_short isRoot isLeft isRight forward).2 tighter

end Moser.Inner
