import Moser.Plane

/-!
# Extrema over finitely many things

These stand in for the paper's compactness arguments.
-/

namespace Moser
open List

variable {K : Type} [OrderedField K] {α : Type}

theorem exists_max (f : α → K) : ∀ {l : List α}, l ≠ [] → ∃ a ∈ l, ∀ b ∈ l, f b ≤ f a
  | [a], _ => ⟨a, mem_cons_self, forall_mem_singleton.2 (Std.le_refl _)⟩
  | a :: b :: l, _ => by
    have ⟨m, listed, top⟩ := exists_max f (cons_ne_nil b l)
    rcases Std.le_total (a := f a) (b := f m) with le | ge
    · exact ⟨m, mem_cons_of_mem _ listed, forall_mem_cons.2 ⟨le, top⟩⟩
    · exact ⟨a, mem_cons_self,
        forall_mem_cons.2 ⟨Std.le_refl _, fun c h => Std.le_trans (top c h) ge⟩⟩

theorem exists_sorted (f : α → K) (l : List α) : ∃ m, m ~ l ∧ m.Pairwise (f · ≤ f ·) := by
  classical
  refine ⟨l.mergeSort (f · ≤ f ·), mergeSort_perm ..,
    (pairwise_mergeSort ?_ ?_ l).imp of_decide_eq_true⟩
  · simpa using fun _ _ _ => Std.le_trans
  · simpa using fun _ _ => Std.le_total

/-- The lists of length `n` whose entries are among the letters. -/
private def words (letters : List α) : Nat → List (List α)
  | 0 => [[]]
  | n + 1 => letters.flatMap fun a => (words letters n).map (a :: ·)

private theorem mem_words {letters : List α} : ∀ {w}, w ⊆ letters → w ∈ words letters w.length
  | [], _ => mem_cons_self
  | a :: _, h =>
    mem_flatMap.2 ⟨a, h mem_cons_self, mem_map_of_mem (mem_words (cons_subset.1 h).2)⟩

theorem exists_min_perm (f : List α → K) (l : List α) : ∃ m, m ~ l ∧ ∀ k, k ~ l → f m ≤ f k := by
  classical
  have listed {k} (h : k ~ l) : k ∈ (words l l.length).filter (· ~ l) :=
    mem_filter.2 ⟨h.length_eq ▸ mem_words h.subset, decide_eq_true h⟩
  have ⟨m, member, least⟩ := exists_max (-f ·) (ne_nil_of_mem (listed (.refl l)))
  refine ⟨m, of_decide_eq_true (mem_filter.1 member).2, fun k h => ?_⟩
  have := least k (listed h)
  clear least listed member h
  grind only

end Moser
