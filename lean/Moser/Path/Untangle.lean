import Moser.Path.Exposed
import Moser.Path.Extremum

/-!
# A path that does not cross itself

A shortest path through points in convex position has no two edges that cross. So at each moment,
the line through two points that are still to come leaves all the visited points on one side.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K]

/-- A function that keeps its sign along each edge keeps it along the whole list. -/
private theorem sameSign_of_edges {α : Type} {f : α → K} {l : List α} (nonzero : ∀ a ∈ l, f a ≠ 0)
    (edges : ∀ a b, [a, b] <:+: l → SameSign (f a) (f b)) {a b : α} (ha : a ∈ l) (hb : b ∈ l) :
    SameSign (f a) (f b) := by
  match l with
  | head :: tail =>
    suffices same : ∀ a ∈ head :: tail, SameSign (f head) (f a) from
      (same a ha).symm.trans (same b hb)
    refine forall_mem_cons.2 ⟨.refl (nonzero _ mem_cons_self), fun c hc => ?_⟩
    match tail with
    | next :: rest =>
      exact (edges head next ⟨[], rest, rfl⟩).trans <| sameSign_of_edges
        (forall_mem_cons.1 nonzero).2 (fun a b h => edges a b (infix_cons h)) mem_cons_self hc

variable [HasSqrt K]

/-! ## Lengths under surgery -/

theorem polygonLength_append (a : Vec K) (after : List (Vec K)) : ∀ before,
    polygonLength (before ++ a :: after) =
      polygonLength (before ++ [a]) + polygonLength (a :: after)
  | [] => (AddCommMonoid.zero_add _).symm
  | [b] => congrArg (· + _) (Semiring.add_zero _).symm
  | b :: c :: rest => by
    have ih := polygonLength_append a after (c :: rest)
    simp only [cons_append, polygonLength] at ih ⊢
    rw [ih, Semiring.add_assoc]

theorem polygonLength_reverse : ∀ l : List (Vec K), polygonLength l.reverse = polygonLength l
  | [] | [_] => rfl
  | a :: b :: rest => by
    rw [reverse_cons, reverse_cons, append_assoc, singleton_append, polygonLength_append,
      ← reverse_cons, polygonLength_reverse (b :: rest)]
    simp only [polygonLength]
    rw [Vec.norm_sub_comm, Semiring.add_zero, Semiring.add_comm]

private theorem polygonLength_cons_le (a b : Vec K) : ∀ l,
    polygonLength (a :: l) ≤ (b - a).norm + polygonLength (b :: l)
  | [] => by simpa only [polygonLength, Semiring.add_zero] using Vec.norm_nonneg _
  | c :: l => by
    simp only [polygonLength, ← Semiring.add_assoc]
    exact OrderedAdd.add_le_left (Vec.norm_sub_le a b c) _

theorem polygonLength_le_cons (a : Vec K) : ∀ l, polygonLength l ≤ polygonLength (a :: l)
  | [] => Std.le_refl _
  | b :: l => by
    have := (b - a).norm_nonneg
    rw [polygonLength]
    grind only

/-- Skipping points makes a path no longer. -/
theorem polygonLength_sublist {k l : List (Vec K)} (h : k <+ l) :
    polygonLength k ≤ polygonLength l := by
  have rooted {k l : List (Vec K)} (h : k <+ l) (a) :
      polygonLength (a :: k) ≤ polygonLength (a :: l) := by
    induction h generalizing a with
    | slnil => exact Std.le_refl _
    | cons b _ ih =>
      exact Std.le_trans (polygonLength_cons_le a b _) (OrderedAdd.add_le_right _ (ih b))
    | cons_cons b _ ih => exact OrderedAdd.add_le_right _ (ih b)
  induction h with
  | slnil => exact Std.le_refl _
  | cons a _ ih => exact Std.le_trans ih (polygonLength_le_cons a _)
  | cons_cons a h => exact rooted h a

private theorem polygonLength_edges (a b c d : Vec K) (before middle after : List (Vec K)) :
    polygonLength (before ++ a :: b :: (middle ++ c :: d :: after)) =
      polygonLength (before ++ [a]) + polygonLength (b :: middle ++ [c]) +
        polygonLength (d :: after) + ((b - a).norm + (d - c).norm) := by
  rw [polygonLength_append, polygonLength, ← cons_append, polygonLength_append c (d :: after),
    polygonLength]
  grind only

/-! ## Shortest paths -/

/-- The points are in convex position, and no other order of them gives a shorter path. -/
structure Shortest (path : List (Vec K)) : Prop extends Exposed path where
  least : ∀ other, other ~ path → polygonLength path ≤ polygonLength other

/-- Every path has the hull of a shortest one that is no longer. -/
theorem exists_shortest (points : List (Vec K)) :
    ∃ path, Shortest path ∧ Spans path points ∧ polygonLength path ≤ polygonLength points :=
  have ⟨kept, sublist, exposed, spans⟩ := exists_exposed points
  have ⟨path, same, least⟩ := exists_min_perm polygonLength kept
  ⟨path, ⟨exposed.perm same, fun other h => least other (h.trans same)⟩,
    (Spans.of_subset same.symm.subset).trans spans,
    Std.le_trans (least kept (.refl _)) (polygonLength_sublist sublist)⟩

variable {past future : List (Vec K)} {a b c d : Vec K}

/-- Running backwards through the stretch between two edges gains nothing. -/
private theorem Shortest.edges_le (h : Shortest (past ++ future)) (ab : [a, b] <:+: past)
    (cd : [c, d] <:+: future) : (b - a).norm + (d - c).norm ≤ (c - a).norm + (d - b).norm := by
  obtain ⟨before, middle, after, split⟩ :
      ∃ before middle after, past ++ future = before ++ a :: b :: (middle ++ c :: d :: after) := by
    obtain ⟨⟨before, first, rfl⟩, second, after, rfl⟩ := And.intro ab cd
    exact ⟨before, first ++ second, after, by simp⟩
  have reversed : c :: middle.reverse ++ [b] = (b :: middle ++ [c]).reverse := by simp
  have same : c :: (middle.reverse ++ b :: d :: after) ~ b :: (middle ++ c :: d :: after) := by
    simpa using (reverse_perm (b :: middle ++ [c])).append_right (d :: after)
  have least := (split ▸ h).least _ ((same.cons a).append_left before)
  rw [polygonLength_edges, polygonLength_edges, reversed, polygonLength_reverse] at least
  exact (OrderedAdd.add_le_right_iff _).2 least

omit [HasSqrt K] in
private theorem Exposed.ne (h : Exposed (past ++ future)) (ha : a ∈ past) (hc : c ∈ future) :
    a ≠ c :=
  (nodup_append.1 h.nodup).2.2 a ha c hc

omit [HasSqrt K] in
private theorem Exposed.off_line (h : Exposed (past ++ future)) (ha : a ∈ past) (hb : b ∈ past)
    (ab : a ≠ b) (c) (hc : c ∈ future) : orient a b c ≠ 0 :=
  h.orient_ne (mem_append_left _ ha) (mem_append_left _ hb) (mem_append_right _ hc) ab
    (h.ne ha hc) (h.ne hb hc)

omit [HasSqrt K] in
private theorem Exposed.sameSide_swap (h : Exposed (past ++ future)) (ha : a ∈ past) (hb : b ∈ past)
    (hc : c ∈ future) (hd : d ∈ future) (ab : a ≠ b) : SameSide c d a b → SameSide a b c d :=
  h.sameSide_symm (mem_append_left _ ha) (mem_append_left _ hb) (mem_append_right _ hc)
    (mem_append_right _ hd) ab (h.ne ha hc) (h.ne ha hd) (h.ne hb hc) (h.ne hb hd)

private theorem edge_ends {α : Type} {a b : α} {l : List α} (edge : [a, b] <:+: l)
    (nodup : l.Nodup) : a ∈ l ∧ b ∈ l ∧ a ≠ b :=
  ⟨edge.subset (by simp), edge.subset (by simp), by simpa using nodup.sublist edge.sublist⟩

/-- No two edges of a shortest path cross. -/
theorem Shortest.edges_sameSide (h : Shortest (past ++ future)) (ab : [a, b] <:+: past)
    (cd : [c, d] <:+: future) : SameSide a b c d := by
  have ⟨ha, hb, ne⟩ := edge_ends ab (nodup_append.1 h.nodup).1
  have ⟨hc, hd, ne'⟩ := edge_ends cd (nodup_append.1 h.nodup).2.1
  have swapped := h.perm perm_append_comm
  have opposite {x y : K} : x ≠ 0 → y ≠ 0 → ¬ SameSign x y → SameSign x (-y) := by
    clear h swapped ab cd ha hb hc hd ne ne'
    grind only [SameSign]
  refine Classical.byContradiction fun parted =>
    Std.not_lt.2 (h.edges_le ab cd) (uncrossed_lt ?_ ?_)
  · exact opposite (swapped.off_line hc hd ne' a ha) (swapped.off_line hc hd ne' b hb)
      (mt (h.sameSide_swap ha hb hc hd ne) parted)
  · exact opposite (h.off_line ha hb ne c hc) (h.off_line ha hb ne d hd) parted

/-- The line through two points of the future leaves the whole past on one side. -/
theorem Shortest.past_sameSide (h : Shortest (past ++ future)) (ha : a ∈ past) (hb : b ∈ past)
    (hc : c ∈ future) (hd : d ∈ future) (cd : c ≠ d) : SameSide c d a b := by
  have swapped := h.perm perm_append_comm
  refine sameSign_of_edges (swapped.off_line hc hd cd) (fun p q edge => ?_) ha hb
  have ⟨hp, hq, pq⟩ := edge_ends edge (nodup_append.1 h.nodup).1
  exact swapped.sameSide_swap hc hd hp hq cd <|
    sameSign_of_edges (h.off_line hp hq pq) (fun _ _ => h.edges_sameSide edge) hc hd

/-- The line through two points of the past leaves the whole future on one side. -/
theorem Shortest.future_sameSide (h : Shortest (past ++ future)) (ha : a ∈ past) (hb : b ∈ past)
    (hc : c ∈ future) (hd : d ∈ future) (ab : a ≠ b) : SameSide a b c d := by
  by_cases cd : c = d
  · exact cd ▸ SameSign.refl (h.off_line ha hb ab c hc)
  · exact h.sameSide_swap ha hb hc hd ab (h.past_sameSide ha hb hc hd cd)

end Moser
