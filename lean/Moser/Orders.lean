import Moser.Statement

/-!
# Covering every admissible order

Every suffix of a deque order is an arc of the fan, in some order. So a calibration is tested on
the 39 or 60 arcs that occur, and the orders are never listed: the kernel remembers the value of
each term that it has evaluated, and a plan's equal arcs are equal terms.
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

/-- The ways to peel an arc. A `node` has the arc's labels in some order, and the ways that remain
after taking its first label, and its last. No admissible order passes through `dead`. -/
inductive Plan
  | dead
  | done
  | node (labels : List Label) (first last : Plan)

/-- For each way through the plan, the calibrations that fit all along it, as a set of bits.
`fitting` gives that set for one arc. -/
noncomputable def Plan.survivors (fitting : List Label → Nat) (plan : Plan) : List Nat :=
  plan.rec [] [fitting []] fun labels _ _ first last =>
    (first ++ last).rec [] fun way _ found => found.insert (Nat.land way (fitting labels))

/-- Whether the plan has each admissible way to peel `arc`, whose length is the first argument. -/
def Family.follows (family : Family) : Nat → Plan → List Label → Bool
  | 0, plan, _ => (plan matches .done)
  | n + 1, plan, arc =>
    let after (label : Label) (rest : List Label) (next : Plan) :=
      evaluated rest fun rest => !family.mayLead label rest || family.follows n next rest
    let both (first last : Plan) :=
      after (arc.headD .F) arc.tail first && after (arc.getLastD .F) arc.dropLast last
    match plan with
    | .node labels first last => labels.isPerm arc && both first last
    | _ => both .dead .dead

/-- A plan for the whole fan from each starting place, known to miss no admissible order. -/
structure Family.Plans (family : Family) where
  startingAt : Nat → Plan
  complete : ∀ start < family.fan.length,
    family.follows family.fan.length (startingAt start)
      (family.fan.drop start ++ family.fan.take start)

/-- Whether some calibration survives each admissible order. -/
noncomputable def Family.Plans.areCovered {family : Family} (plans : family.Plans)
    (fitting : List Label → Nat) : Bool :=
  (range family.fan.length).all fun start =>
    ((plans.startingAt start).survivors fitting).all (· != 0)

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
      · exact (singleton_sublist.2 present).cons_cons _
      · exact (ih present before).cons _

private theorem mayLead_of_respects {family : Family} {a : Label} {arc order : List Label}
    (peels : Peels arc order) (respects : ∀ b ∈ order, ∀ chain ∈ family.chains, ¬ [b, a] <+ chain) :
    family.mayLead a arc := by
  simp only [Family.mayLead, Family.earlier, all_eq_true, mem_flatMap, decide_eq_true_eq]
  intro b ⟨chain, listed, before⟩ later
  split at before
  · exact respects b (peels.perm.mem_iff.2 later) chain listed (sublist_of_mem_takeWhile ‹_› before)
  · contradiction

private theorem mem_survivors {fitting : List Label → Nat} {labels : List Label} {first last : Plan}
    {way : Nat} (h : way ∈ first.survivors fitting ++ last.survivors fitting) :
    way &&& fitting labels ∈ (Plan.node labels first last).survivors fitting := by
  show _ ∈ ((first.survivors fitting ++ last.survivors fitting).rec [] fun way _ found =>
    found.insert (way &&& fitting labels) : List Nat)
  generalize first.survivors fitting ++ last.survivors fitting = ways at h
  induction ways with
  | nil => contradiction
  | cons _ _ ih => exact mem_insert_iff.2 ((mem_cons.1 h).imp (congrArg (· &&& _)) ih)

/-- Each calibration in the set fits each suffix of the order, read as an arc. -/
private def Fits (fitting : List Label → Nat) (way : Nat) (order : List Label) : Prop :=
  ∀ i, way.testBit i → ∀ suffix, suffix <:+ order → ∃ arc, suffix ~ arc ∧ (fitting arc).testBit i

private theorem Fits.cons {fitting : List Label → Nat} {way : Nat} {a : Label}
    {arc order : List Label} (fits : Fits fitting way order) (same : a :: order ~ arc) :
    Fits fitting (way &&& fitting arc) (a :: order) := by
  intro i bit suffix isSuffix
  rw [Nat.testBit_and, Bool.and_eq_true] at bit
  rcases suffix_cons_iff.1 isSuffix with rfl | shorter
  · exact ⟨arc, same, bit.2⟩
  · exact fits i bit.1 suffix shorter

private theorem survivors_sound {family : Family} (fitting : List Label → Nat) {plan : Plan}
    {arc order : List Label} (peels : Peels arc order)
    (follows : family.follows arc.length plan arc)
    (respects : order.Pairwise fun a b => ∀ chain ∈ family.chains, ¬ [b, a] <+ chain) :
    ∃ way ∈ plan.survivors fitting, Fits fitting way order := by
  induction peels generalizing plan with
  | done =>
    cases plan <;> try contradiction
    refine ⟨fitting [], mem_cons_self, fun i bit suffix isSuffix => ⟨[], ?_, bit⟩⟩
    rw [suffix_nil.1 isSuffix]
  | @first a arc order peels ih =>
    have ⟨leads, rest⟩ := pairwise_cons.1 respects
    cases plan <;> simp only [length_cons, Family.follows, evaluated_eq, headD_cons, tail_cons,
      mayLead_of_respects peels leads, Bool.and_eq_true] at follows
    iterate 2 exact (ih follows.1 rest).elim fun _ h => (not_mem_nil h.1).elim
    have ⟨way, found, fits⟩ := ih follows.2.1 rest
    exact ⟨_, mem_survivors (mem_append_left _ found),
      fits.cons (peels.first.perm.trans (isPerm_iff.1 follows.1).symm)⟩
  | @last a arc order peels ih =>
    have ⟨leads, rest⟩ := pairwise_cons.1 respects
    cases plan <;> simp only [length_append, length_singleton, Family.follows, evaluated_eq,
      getLastD_concat, dropLast_concat, mayLead_of_respects peels leads,
      Bool.and_eq_true] at follows
    iterate 2 exact (ih follows.2 rest).elim fun _ h => (not_mem_nil h.1).elim
    have ⟨way, found, fits⟩ := ih follows.2.2 rest
    exact ⟨_, mem_survivors (mem_append_right _ found),
      fits.cons (peels.last.perm.trans (isPerm_iff.1 follows.1).symm)⟩

/-- Each admissible order has a calibration that fits every one of its suffixes. -/
theorem Family.Plans.sound {family : Family} {plans : family.Plans} {fitting : List Label → Nat}
    (covered : plans.areCovered fitting) {order : List Label} (admitted : family.Admits order) :
    ∃ i, ∀ suffix, suffix <:+ order → ∃ arc, suffix ~ arc ∧ (fitting arc).testBit i := by
  obtain ⟨⟨before, a, after, rest, fan, rfl, peels⟩, respects⟩ := admitted
  have inRange : before.length < family.fan.length := by simp [fan]
  have follows := plans.complete _ inRange
  rw [show family.fan.length = (a :: (after ++ before)).length by simp [fan]; omega, fan, drop_left,
    take_left] at follows
  have ⟨way, found, fits⟩ := survivors_sound fitting peels.first follows respects
  have alive := all_eq_true.1 (all_eq_true.1 covered _ (mem_range.2 inRange)) way found
  have ⟨i, bit⟩ := Nat.exists_testBit_of_ne_zero (x := way) (by simpa using alive)
  exact ⟨i, fits i bit⟩

/-! ## The two families' plans

Nothing here is trusted: `Family.Plans.complete` checks the result.
-/

/-- `live` has a word for each length, with a bit for each start of an arc that ends an order. -/
noncomputable def planOf (fan : List Label) (live : List Nat) (length : Nat) : Nat → Plan :=
  length.rec (fun _ => .done) fun shorter planAt start =>
    -- Matching on a number evaluates it, so that equal arcs are equal terms.
    (Nat.add (Nat.mod start fan.length) 1).casesOn .dead fun start =>
      let first := planAt (Nat.add start 1)
      let last := planAt start
      -- An arc's labels extend those of a shorter one, so that their sums share all but one term.
      let labels (next : Plan) : List Label := next.casesOn [] [] fun labels _ _ => labels
      let fromFirst := fan.getD start .F :: labels first
      let fromLast := fan.getD (Nat.mod (Nat.add start shorter) fan.length) .F :: labels last
      Bool.rec .dead (.node (first.casesOn fromLast fromFirst fun _ _ _ => fromFirst) first last)
        (Nat.beq (Nat.land (Nat.shiftRight (live.getD shorter 0) start) 1) 1)

noncomputable def onePlans : oneFamily.Plans where
  startingAt := planOf oneFamily.fan
    [0x3f00, 0x1f00, 0xf00, 0x700, 0x300, 0x100, 0x100, 0x80, 0x40, 0x20, 0x30, 0x38, 0x3c,
      0x3e, 0x3f] 15
  complete := by decide +kernel

noncomputable def twoPlans : twoFamily.Plans where
  startingAt := planOf twoFamily.fan
    [0x3f800, 0x1f800, 0xf800, 0x7800, 0x3800, 0x1800, 0x800, 0x800, 0x400, 0x200, 0x100,
      0x100, 0x180, 0x1c0, 0x1e0, 0x1f0, 0x1f8, 0x1fc, 0x1fe] 19
  complete := by decide +kernel

end Moser
