import Moser.Path.Standard
import Moser.Path.Untangle

/-!
# Making a path standard

Prune a polygonal path to the corners of its hull, take a shortest order of those, and let arc
length be the time: `Escapes.exists_standard`.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K] [HasSqrt K] {L r : K} {path : List (Vec K)}

/-- The time at a vertex, on a clock that shows 0 at the end of the path. -/
private noncomputable def clock (path : List (Vec K)) (i : Fin path.length) : K :=
  -polygonLength (path.drop i)

private theorem norm_le_clock {i j : Fin path.length} (before : i < j) :
    (path[j] - path[i]).norm ≤ clock path j - clock path i := by
  have skip := polygonLength_sublist ((drop_sublist_drop_left path before).cons_cons path[i])
  rw [drop_eq_getElem_cons j.2, polygonLength, ← drop_eq_getElem_cons, Fin.getElem_fin,
    ← drop_eq_getElem_cons] at skip
  simp only [clock, Fin.getElem_fin]
  generalize (path[j.1] - path[i.1]).norm = d, polygonLength (path.drop i) = a,
    polygonLength (path.drop j) = b at *
  grind only

omit [OrderedField K] [HasSqrt K] in
private theorem getElem_ne (nodup : path.Nodup) {i j : Fin path.length} (ne : i ≠ j) :
    path[i] ≠ path[j] :=
  fun same => ne (Fin.ext ((getElem_inj nodup).1 same))

private theorem clock_lt (nodup : path.Nodup) {i j : Fin path.length} (before : i < j) :
    clock path i < clock path j := by
  refine OrderedAdd.sub_pos_iff.1 (Std.lt_of_lt_of_le (Vec.norm_pos ?_) (norm_le_clock before))
  refine fun zero => getElem_ne nodup (Fin.ne_of_lt before) ?_
  generalize path[i] = a, path[j] = b at zero
  rw [Vec.ext_iff] at zero ⊢
  coordinates at zero; grind only

private theorem lt_of_clock_lt (nodup : path.Nodup) {i j : Fin path.length}
    (before : clock path i < clock path j) : i < j := by
  rcases Std.lt_trichotomy i j with lt | rfl | gt
  · exact lt
  · exact (Std.lt_irrefl before).elim
  · exact (Preorder.not_gt_of_lt before (clock_lt nodup gt)).elim

private theorem clock_sub_le (i j : Fin path.length) :
    clock path j - clock path i ≤ polygonLength path := by
  have upper := polygonLength_sublist (drop_sublist i path)
  have lower : 0 ≤ polygonLength (path.drop j) := polygonLength_sublist (nil_sublist _)
  unfold clock
  grind only

private theorem normLe_clock (nodup : path.Nodup) {i j : Fin path.length}
    (le : clock path i ≤ clock path j) :
    (path[j] - path[i]).NormLe (clock path j - clock path i) := by
  rw [Vec.normLe_iff]
  rcases Std.lt_trichotomy i j with lt | rfl | gt
  · exact norm_le_clock lt
  · rw [Vec.norm_sub_self, AddCommGroup.sub_self]; exact Std.le_refl _
  · exact (Std.not_le.2 (clock_lt nodup gt) le).elim

omit [OrderedField K] [HasSqrt K] in
/-- Cut the path just before the earlier of `c` and `d`. -/
private theorem exists_cut {a b c d : Fin path.length} (ac : a < c) (ad : a < d) (bc : b < c)
    (bd : b < d) : ∃ past future, past ++ future = path ∧ path[a] ∈ past ∧ path[b] ∈ past ∧
      path[c] ∈ future ∧ path[d] ∈ future := by
  have early {n : Nat} {i : Fin path.length} (h : i.1 < n) : path[i] ∈ path.take n :=
    mem_take_iff_getElem.2 ⟨i, by omega, rfl⟩
  have late {n} {i : Fin path.length} (h : n ≤ i.1) : path[i] ∈ path.drop n :=
    mem_drop_iff_getElem.2 ⟨i - n, by omega, by simp only [Nat.add_sub_cancel' h]; rfl⟩
  exact ⟨_, _, take_append_drop (min c d) path, early (by omega), early (by omega),
    late (by omega), late (by omega)⟩

/-- A shortest path is standard, with arc length for its time. -/
private noncomputable def Shortest.standard (h : Shortest path) (short : polygonLength path ≤ L)
    (escapes : ∀ {v}, IsTurn v → ∃ a ∈ path, ∃ b ∈ path, ∃ c ∈ path, r ≤ pairing v a b c) :
    Standard (Fin path.length) L r :=
  have cut {a b c d} (ac ad bc bd) := exists_cut (lt_of_clock_lt h.nodup (i := a) (j := c) ac)
    (lt_of_clock_lt h.nodup ad) (lt_of_clock_lt h.nodup bc)
    (lt_of_clock_lt h.nodup (i := b) (j := d) bd)
  { point i := path[i]
    time := clock path
    finite := ⟨finRange _, mem_finRange⟩
    time_inj same := Fin.le_antisymm
      (Fin.not_lt.1 fun lt => Preorder.ne_of_gt (clock_lt h.nodup lt) same)
      (Fin.not_lt.1 fun lt => Preorder.ne_of_lt (clock_lt h.nodup lt) same)
    duration i j := Std.le_trans (clock_sub_le i j) short
    speed := normLe_clock h.nodup
    past ac ad bc bd ne :=
      have ⟨_, _, split, ha, hb, hc, hd⟩ := cut ac ad bc bd
      Shortest.past_sameSide (split ▸ h) ha hb hc hd (getElem_ne h.nodup ne)
    future ac ad bc bd ne :=
      have ⟨_, _, split, ha, hb, hc, hd⟩ := cut ac ad bc bd
      Shortest.future_sameSide (split ▸ h) ha hb hc hd (getElem_ne h.nodup ne)
    escapes isTurn := by
      obtain ⟨_, ha, _, hb, _, hc, far⟩ := escapes isTurn
      obtain ⟨a, rfl⟩ := get_of_mem ha
      obtain ⟨b, rfl⟩ := get_of_mem hb
      obtain ⟨c, rfl⟩ := get_of_mem hc
      exact ⟨a, b, c, far⟩ }

/-- An escaping polygonal path can be made standard, at no cost in length. -/
theorem Escapes.exists_standard {root : K} {points : List (Vec K)} (escapes : Escapes root points r)
    (isRoot : IsRoot root) : ∃ ι, Nonempty (Standard ι (polygonLength points) r) := by
  have ⟨path, shortest, spans, short⟩ := exists_shortest points
  refine ⟨_, ⟨shortest.standard short fun {v} isTurn => ?_⟩⟩
  have ⟨a, ha, b, hb, c, hc, far⟩ := escapes.row isRoot isTurn
  have ⟨a', ha', first⟩ := spans ((394 : K) • v) a ha
  have ⟨b', hb', second⟩ := spans (.rotate ⟨-197, 766⟩ v) b hb
  have ⟨c', hc', third⟩ := spans (.rotate ⟨-197, -766⟩ v) c hc
  exact ⟨a', ha', b', hb', c', hc',
    Std.le_trans far (OrderedAdd.add_le_add (OrderedAdd.add_le_add first second) third)⟩

end Moser
