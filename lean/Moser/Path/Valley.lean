import Moser.Orders

/-!
# Valleys and deque orders

Along each side of the hull, the times of the contacts fall and then rise. So the path meets them
from some place outwards, which is what a deque order does.
-/

namespace Moser
open List

variable {K : Type} [OrderedField K] {time : Label → K} {arc order : List Label}

/-- No entry is later than both an entry before it and one after it. -/
def Valley (time : Label → K) (arc : List Label) : Prop :=
  ∀ a b c, [a, b, c] <+ arc → time b ≤ time a ∨ time b ≤ time c

theorem Valley.sublist {part : List Label} (valley : Valley time arc) (h : part <+ arc) :
    Valley time part :=
  fun a b c triple => valley a b c (triple.trans h)

/-- Nothing in a valley is later than both ends. -/
private theorem Valley.le_of_ends {a c : Label} {bound : K} (valley : Valley time (a :: arc ++ [c]))
    (ha : time a ≤ bound) (hc : time c ≤ bound) : ∀ b ∈ a :: arc ++ [c], time b ≤ bound := by
  refine forall_mem_append.2 ⟨forall_mem_cons.2 ⟨ha, fun b h => ?_⟩, forall_mem_singleton.2 hc⟩
  exact (valley a b c (((singleton_sublist.2 h).append (.refl [c])).cons_cons a)).elim
    (Std.le_trans · ha) (Std.le_trans · hc)

/-- Taking the later end each time peels a valley from its latest entry to its earliest. -/
theorem Valley.exists_peels (valley : Valley time arc) :
    ∃ order, Peels arc order ∧ order.Pairwise fun a b => time b ≤ time a := by
  induction size : arc.length generalizing arc with
  | zero => exact ⟨[], eq_nil_of_length_eq_zero size ▸ .done, .nil⟩
  | succ n ih =>
    obtain ⟨a, rest, rfl⟩ := exists_cons_of_length_eq_add_one size
    rcases eq_nil_or_concat rest with rfl | ⟨middle, c, rfl⟩
    · exact ⟨[a], .first .done, pairwise_singleton ..⟩
    rw [concat_eq_append] at valley size ⊢
    rcases Std.le_total (a := time c) (b := time a) with ca | ac
    · have ⟨order, peels, sorted⟩ :=
        ih (valley.sublist (sublist_cons_self ..)) (by simpa using size)
      exact ⟨a :: order, peels.first, sorted.cons fun b h =>
        valley.le_of_ends (Std.le_refl _) ca b (mem_cons_of_mem _ (peels.perm.subset h))⟩
    · have ⟨order, peels, sorted⟩ :=
        ih (valley.sublist (sublist_append_left (a :: middle) [c])) (by simpa using size)
      exact ⟨c :: order, peels.last, sorted.cons fun b h =>
        valley.le_of_ends ac (Std.le_refl _) b (mem_append_left _ (peels.perm.subset h))⟩

theorem Peels.reverse_map (f : Label → Label) (peels : Peels arc order) :
    Peels (arc.map f).reverse (order.map f) := by
  induction peels with
  | done => exact .done
  | first _ ih => simpa using ih.last
  | last _ ih => simpa using ih.first

theorem Peels.prepend (peels : Peels arc order) : ∀ front, Peels (front ++ arc) (front ++ order)
  | [] => peels
  | _ :: front => (peels.prepend front).first

/-- Grow an arc from inside to the whole of it, and then peel the rest of the fan. -/
theorem Peels.isDequeOrder {rest later : List Label} (peels : Peels arc order) (nonempty : arc ≠ [])
    (others : Peels rest later) : IsDequeOrder (arc ++ rest) (order.reverse ++ later) := by
  suffices ∃ before a after tail, arc = before ++ a :: after ∧ order.reverse ++ later = a :: tail ∧
      Peels (after ++ rest ++ before) tail by
    obtain ⟨before, a, after, tail, rfl, split, peels⟩ := this
    exact ⟨before, a, after ++ rest, tail, by simp, split, peels⟩
  induction peels generalizing rest later with
  | done => contradiction
  | @first x arc order peels ih =>
    by_cases empty : arc = []
    · exact ⟨[], x, [], later, by simp [empty], by simpa [empty] using peels.perm, by simpa⟩
    obtain ⟨before, a, after, tail, rfl, split, peels⟩ := ih empty (others.last (a := x))
    exact ⟨x :: before, a, after, tail, rfl, by simpa using split, by simpa using peels⟩
  | @last x arc order peels ih =>
    by_cases empty : arc = []
    · exact ⟨[], x, [], later, by simp [empty], by simpa [empty] using peels.perm, by simpa⟩
    obtain ⟨before, a, after, tail, rfl, split, peels⟩ := ih empty (others.first (a := x))
    exact ⟨before, a, after ++ [x], tail, by simp, by simpa using split, by simpa using peels⟩

theorem IsDequeOrder.perm {fan : List Label} : IsDequeOrder fan order → order ~ fan := by
  rintro ⟨before, a, after, rest, rfl, rfl, peels⟩
  exact ((peels.perm.trans perm_append_comm).cons a).trans perm_middle.symm

end Moser
