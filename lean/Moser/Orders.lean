import Moser.Statement

/-!
# Covering every admissible order

Every suffix of a deque order is an arc of the fan, in some order. So a calibration is tested on
arcs, and the orders are never listed: the kernel remembers each arc's result.
-/

namespace Moser
open List

/-- The labels that a chain puts before `label`. -/
def Family.earlier (family : Family) (label : Label) : List Label :=
  family.chains.flatMap fun chain => if label ∈ chain then chain.takeWhile (· ≠ label) else []

def Family.mayLead (family : Family) (label : Label) (rest : List Label) : Bool :=
  (family.earlier label).all (· ∉ rest)

/-- `next list`, but with the list evaluated first, so that equal arcs are equal terms. -/
def evaluated {α β : Type} : List α → (List α → β) → β
  | [], next => next []
  | a :: list, next => evaluated list fun list => next (a :: list)

/-- For each way to peel `arc`, the calibrations that fit all of its suffixes, as a set of bits.
`fitting` gives that set for one arc. The first argument is the length of `arc`. -/
def Family.survivors (family : Family) (fitting : List Label → Nat) : Nat → List Label → List Nat
  | 0, arc => [fitting arc]
  | n + 1, arc =>
    let after (label : Label) (rest : List Label) :=
      evaluated rest fun rest =>
        bif family.mayLead label rest then family.survivors fitting n rest else []
    let ways := after (arc.headD .F) arc.tail ++ after (arc.getLastD .F) arc.dropLast
    ways.foldr (fun way found => found.insert (way &&& fitting arc)) []

/-- Whether some calibration survives each admissible order. -/
def Family.isCovered (family : Family) (fitting : List Label → Nat) : Bool :=
  (range family.fan.length).all fun start =>
    evaluated (family.fan.drop start ++ family.fan.take start) fun arc =>
      (family.survivors fitting arc.length arc).all (· != 0)

@[simp] theorem evaluated_eq {α β : Type} (list : List α) (next : List α → β) :
    evaluated list next = next list := by
  induction list generalizing next <;> simp [evaluated, *]

theorem Peels.perm {arc order : List Label} (h : Peels arc order) : order ~ arc := by
  induction h with
  | done => exact .nil
  | first _ ih => exact ih.cons _
  | last _ ih => exact (ih.cons _).trans (perm_append_singleton ..).symm

private theorem sublist_of_mem_takeWhile {a b : Label} {chain : List Label} (present : a ∈ chain)
    (before : b ∈ chain.takeWhile (· ≠ a)) : [b, a] <+ chain := by
  induction chain with
  | nil => contradiction
  | cons c chain ih =>
    by_cases same : c = a
    · simp [same] at before
    · replace present : a ∈ chain := (mem_cons.1 present).resolve_left (Ne.symm same)
      rw [takeWhile_cons_of_pos (by simpa using same), mem_cons] at before
      rcases before with rfl | before
      · exact (singleton_sublist.2 present).cons₂ _
      · exact (ih present before).cons _

private theorem mayLead_of_respects {family : Family} {a : Label} {arc order : List Label}
    (peels : Peels arc order) (respects : ∀ b ∈ order, ∀ chain ∈ family.chains, ¬ [b, a] <+ chain) :
    family.mayLead a arc := by
  simp only [Family.mayLead, Family.earlier, all_eq_true, mem_flatMap, decide_eq_true_eq]
  intro b ⟨chain, listed, before⟩ later
  split at before
  · exact respects b (peels.perm.mem_iff.2 later) chain listed (sublist_of_mem_takeWhile ‹_› before)
  · contradiction

private theorem mem_foldr_insert {f : Nat → Nat} {way : Nat} {ways : List Nat} (h : way ∈ ways) :
    f way ∈ ways.foldr (fun way found => found.insert (f way)) [] := by
  induction ways with
  | nil => contradiction
  | cons _ _ ih => rw [foldr_cons, mem_insert_iff]; grind

/-- Each calibration in the set fits each suffix of the order, read as an arc. -/
private def Fits (fitting : List Label → Nat) (way : Nat) (order : List Label) : Prop :=
  ∀ i, way.testBit i → ∀ suffix, suffix <:+ order → ∃ arc, suffix ~ arc ∧ (fitting arc).testBit i

private theorem Fits.cons {fitting : List Label → Nat} {way : Nat} {a : Label}
    {arc order : List Label} (fits : Fits fitting way order) (peels : Peels arc (a :: order)) :
    Fits fitting (way &&& fitting arc) (a :: order) := by
  intro i bit suffix isSuffix
  rw [Nat.testBit_and, Bool.and_eq_true] at bit
  rcases suffix_cons_iff.1 isSuffix with rfl | shorter
  · exact ⟨arc, peels.perm, bit.2⟩
  · exact fits i bit.1 suffix shorter

private theorem survivors_sound (family : Family) (fitting : List Label → Nat)
    {arc order : List Label} (peels : Peels arc order)
    (respects : order.Pairwise fun a b => ∀ chain ∈ family.chains, ¬ [b, a] <+ chain) :
    ∃ way ∈ family.survivors fitting arc.length arc, Fits fitting way order := by
  induction peels with
  | done =>
    refine ⟨fitting [], by simp [Family.survivors], fun i bit suffix isSuffix => ⟨[], ?_, bit⟩⟩
    simp_all
  | @first a arc order peels ih =>
    have ⟨leads, rest⟩ := pairwise_cons.1 respects
    have ⟨way, found, fits⟩ := ih rest
    refine ⟨_, mem_foldr_insert (f := (· &&& fitting (a :: arc))) ?_, fits.cons peels.first⟩
    exact mem_append_left _ (by simpa [mayLead_of_respects peels leads] using found)
  | @last a arc order peels ih =>
    have ⟨leads, rest⟩ := pairwise_cons.1 respects
    have ⟨way, found, fits⟩ := ih rest
    rw [length_append, length_singleton]
    refine ⟨_, mem_foldr_insert (f := (· &&& fitting (arc ++ [a]))) ?_, fits.cons peels.last⟩
    exact mem_append_right _ (by simpa [mayLead_of_respects peels leads] using found)

/-- Each admissible order has a calibration that fits every one of its suffixes. -/
theorem Family.isCovered_sound {family : Family} {fitting : List Label → Nat}
    (covered : family.isCovered fitting) {order : List Label} (admitted : family.Admits order) :
    ∃ i, ∀ suffix, suffix <:+ order → ∃ arc, suffix ~ arc ∧ (fitting arc).testBit i := by
  obtain ⟨⟨before, a, after, rest, fan, rfl, peels⟩, respects⟩ := admitted
  have ⟨way, found, fits⟩ := survivors_sound family fitting peels.first respects
  have alive := all_eq_true.1 covered before.length (by simp [fan])
  rw [evaluated_eq, fan, drop_left, take_left] at alive
  have ⟨i, bit⟩ := Nat.exists_testBit_of_ne_zero (x := way) (by simpa using all_eq_true.1 alive way found)
  exact ⟨i, fits i bit⟩

/-! ## The statement is about something -/

def isPeeling : List Label → List Label → Bool
  | [], arc => arc.isEmpty
  | a :: order, arc =>
    (arc = a :: arc.tail && isPeeling order arc.tail) ||
      (arc = arc.dropLast ++ [a] && isPeeling order arc.dropLast)

theorem isPeeling_sound {order arc : List Label} (h : isPeeling order arc) : Peels arc order := by
  induction order generalizing arc with
  | nil => exact isEmpty_iff.1 h ▸ .done
  | cons a order ih =>
    simp only [isPeeling, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
    rcases h with ⟨split, rest⟩ | ⟨split, rest⟩
    · exact split ▸ (ih rest).first
    · exact split ▸ (ih rest).last

theorem oneFamily_admits :
    oneFamily.Admits [.F, .E2, .E3, .A_R, .Q3, .Z2, .M, .U, .T, .V, .Z1, .P2, .E1, .E4, .B_R] :=
  ⟨⟨[], _, _, _, rfl, rfl, isPeeling_sound (by decide +kernel)⟩, by decide +kernel⟩

theorem twoFamily_admits :
    twoFamily.Admits [.Z2, .W, .Q3, .A_R, .E3, .E2, .B_L, .F, .X, .M, .U, .T, .V, .Z1, .P2, .A_L,
      .E1, .E4, .B_R] :=
  ⟨⟨twoFamily.fan.take 6, _, twoFamily.fan.drop 7, _, rfl, rfl,
    isPeeling_sound (by decide +kernel)⟩, by decide +kernel⟩

end Moser
