import Moser.Path.Half

/-!
# The path meets its contacts in an admissible order

Join a left half to the left half of the flipped frame, with `M` between them. Peeling each valley
gives a deque order that is sorted by time. Where two labels are visited at once, it keeps the left
arc before the middle and the middle before the right arc, as the family's chains require.
-/

namespace Moser
open Lean.Grind List

variable {K : Type} [OrderedField K] {ι : Type} {L r : K} {right left : Vec K}

/-- The label in the same place on the other side of the fan. -/
def Label.mirror : Label → Label
  | F => T | B_L => B_R | E2 => E4 | E3 => E1 | A_R => A_L | Q3 => P2 | Z2 => Z1 | W => V | X => U
  | T => F | B_R => B_L | E4 => E2 | E1 => E3 | A_L => A_R | P2 => Q3 | Z1 => Z2 | V => W | U => X
  | M => M

/-- The label lies between `F` and `M`, and is not `M`. -/
def Label.IsLeft (label : Label) : Prop := label ∈ Shape.outer.top :: Shape.outer.arc
  deriving Decidable

private theorem Label.direction_mirror {label : Label} (isLeft : label.IsLeft) :
    (label.direction left right).mirror = label.mirror.direction right left := by
  cases label <;> try exact absurd isLeft (by decide)
  all_goals
    simp only [direction, mirror, atom, Atom.vector, Vec.mirror, Vec.mk.injEq, and_true]
    grind only

/-- Contacts for the whole fan, from those of its two halves. -/
private theorem exists_glued (onLeft onRight : Label → ι) (top : ι) : ∃ mark : Label → ι,
    mark .M = top ∧ ∀ a, a.IsLeft → mark a = onLeft a ∧ mark a.mirror = onRight a := by
  refine ⟨fun a => if a = .M then top else if a.IsLeft then onLeft a else onRight a.mirror, rfl,
    fun a isLeft => ?_⟩
  cases a <;> first | exact absurd isLeft (by decide) | exact ⟨rfl, rfl⟩

/-- 0 on the left arc, 2 on the right arc, and 1 for the three labels between. -/
def Shape.zone (a b : Shape) (label : Label) : Nat :=
  if label ∈ a.arc then 0 else if label.mirror ∈ b.arc then 2 else 1

/-- The fan is the half `a`, then `M`, then the mirror image of the half `b`. Each step of a chain
leads to a later zone, or is one of those that the halves know to take time. -/
structure Family.Splits (family : Family) (a b : Shape) : Prop where
  fan : family.fan = a.arc ++ ([a.top, .M, b.top.mirror] ++ (b.arc.map .mirror).reverse) := by
    decide
  nonempty : a.arc ≠ [] := by decide
  left : ∀ x ∈ a.top :: a.arc ++ a.early, x.IsLeft := by decide
  right : ∀ x ∈ b.top :: b.arc ++ b.early, x.IsLeft := by decide
  middle_zone : ∀ x ∈ [a.top, .M, b.top.mirror], a.zone b x = 1 := by decide
  right_zone : ∀ x ∈ b.arc, a.zone b x.mirror = 2 := by decide
  chains : ∀ chain ∈ family.chains, chain.Pairwise fun x y => a.zone b x < a.zone b y ∨
    x ∈ a.early ∧ y = .F ∨ x = .T ∧ y ∈ b.early.map .mirror := by decide

/-- Two sorted lists stay sorted with three entries between them that are in their places. -/
private theorem pairwise_blocks {α β : Type} [LE β] [Std.IsPreorder β] {key : α → β}
    {before after : List α} {x y z : α} (xy : key x ≤ key y) (yz : key y ≤ key z)
    (sortedBefore : before.Pairwise (key · ≤ key ·)) (sortedAfter : after.Pairwise (key · ≤ key ·))
    (below : ∀ a ∈ before, key a ≤ key x) (above : ∀ a ∈ after, key z ≤ key a) :
    (before ++ ([x, y, z] ++ after)).Pairwise (key · ≤ key ·) := by
  have extend {a b l} (ab : key a ≤ key b) (h : ∀ c ∈ l, key b ≤ key c) :
      ∀ c ∈ b :: (l : List α), key a ≤ key c :=
    forall_mem_cons.2 ⟨ab, fun c hc => Std.le_trans ab (h c hc)⟩
  exact pairwise_append.2 ⟨sortedBefore,
    ((sortedAfter.cons above).cons (extend yz above)).cons (extend xy (extend yz above)),
    fun a h => extend (below a h) (extend xy (extend yz above))⟩

/-- The path meets a contact of each label of the family, in an order that the family admits. -/
structure Standard.Follows (p : Standard ι L r) (family : Family) (right left : Vec K)
    (mark : Label → ι) (order : List Label) : Prop where
  contact : ∀ a ∈ family.fan, p.Contact (a.direction right left) (mark a)
  admitted : family.Admits order
  sorted : order.Pairwise fun a b => p.time (mark a) ≤ p.time (mark b)

namespace Frame

variable {f : Frame ι L r} {family : Family} {a b : Shape} {mark : Label → ι}

private theorem Marks.congr {other : Label → ι} (marks : f.Marks right left a other)
    (isLeft : ∀ x ∈ a.top :: a.arc ++ a.early, x.IsLeft) (same : ∀ x, x.IsLeft → mark x = other x) :
    f.Marks right left a mark := by
  have ⟨top, arc⟩ := forall_mem_cons.1 fun x h => same x (isLeft x (mem_append_left _ h))
  refine ⟨fun x h => ?_, fun x y z triple => ?_, fun x h => ?_, top ▸ marks.top_le, fun x h => ?_⟩
  · exact same x (isLeft x (mem_append_left _ h)) ▸ marks.contact x h
  · have each := fun w h => arc w (triple.subset h)
    simp only [forall_mem_cons] at each
    simpa only [each] using marks.valley x y z triple
  · rw [top, arc x h]; exact marks.le_top x h
  · rw [same .F (by decide), same x (isLeft x (mem_append_right _ h))]; exact marks.early x h

variable (splits : family.Splits a b) (onLeft : f.Marks right left a mark)
  (onRight : f.flip.Marks left right b (mark ·.mirror))
include splits onLeft onRight

private theorem contact_fan (top : mark .M = f.M) :
    ∀ x ∈ family.fan, f.Contact (x.direction right left) (mark x) := by
  have mirrored (x) (h : x ∈ b.top :: b.arc) :
      f.Contact (x.mirror.direction right left) (mark x.mirror) :=
    Label.direction_mirror (K := K) (splits.right x (mem_append_left _ h)) ▸
      f.contact_flip.1 (onRight.contact x h)
  have ⟨leftTop, leftArc⟩ := forall_mem_cons.1 onLeft.contact
  have ⟨rightTop, rightArc⟩ := forall_mem_cons.1 mirrored
  simp only [splits.fan, forall_mem_append, forall_mem_cons, mem_reverse, forall_mem_map]
  exact ⟨leftArc, ⟨leftTop, top ▸ f.contact_M, rightTop, nofun⟩, rightArc⟩

/-- An order that is sorted by time and by zone inverts no chain. -/
private theorem respects_chains {x y : Label} (byTime : f.time (mark x) ≤ f.time (mark y))
    (byZone : a.zone b x ≤ a.zone b y) : ∀ chain ∈ family.chains, ¬ [y, x] <+ chain := by
  intro chain listed inverted
  rcases (splits.chains chain listed).forall_sublist inverted with zone | ⟨early, rfl⟩ | ⟨rfl, late⟩
  · exact Nat.not_lt.2 byZone zone
  · exact Std.not_lt.2 byTime (onLeft.early y early)
  · obtain ⟨z, early, rfl⟩ := mem_map.1 late
    exact Std.not_lt.2 byTime (f.flip_lt_flip.1 (onRight.early z early))

/-- The order is the left valley from its bottom up, the middle, and the right valley. -/
private theorem follows_glued (top : mark .M = f.M) :
    ∃ order, f.Follows family right left mark order := by
  have ⟨first, peelsFirst, falling⟩ := onLeft.valley.exists_peels
  have ⟨last, peelsLast, rising⟩ := onRight.valley.exists_peels
  have inFirst {x} (h : x ∈ first.reverse) : x ∈ a.arc := peelsFirst.perm.subset (mem_reverse.1 h)
  have inLast {x} (h : x ∈ last) : x ∈ b.arc := peelsLast.perm.subset h
  have byTime := pairwise_blocks (key := (f.time <| mark ·)) (y := .M) (top ▸ onLeft.top_le)
    (top ▸ f.flip_le_flip.1 onRight.top_le) (pairwise_reverse.2 falling)
    (pairwise_map.2 (rising.imp f.flip_le_flip.1)) (fun x h => onLeft.le_top x (inFirst h))
    (forall_mem_map.2 fun x h => f.flip_le_flip.1 (onRight.le_top x (inLast h)))
  have byZone : (first.reverse ++ ([a.top, .M, b.top.mirror] ++ last.map Label.mirror)).Pairwise
      (a.zone b · ≤ a.zone b ·) := by
    have middle := splits.middle_zone
    simp only [forall_mem_cons] at middle
    have zero {x} (h : x ∈ first.reverse) : a.zone b x = 0 := if_pos (inFirst h)
    have two : ∀ x ∈ last.map Label.mirror, a.zone b x = 2 :=
      forall_mem_map.2 fun x h => splits.right_zone x (inLast h)
    exact pairwise_blocks (by omega) (by omega)
      (pairwise_of_forall_mem_list fun x hx _ _ => zero hx ▸ Nat.zero_le _)
      (pairwise_of_forall_mem_list fun x hx y hy => Nat.le_of_eq ((two x hx).trans (two y hy).symm))
      (fun x hx => zero hx ▸ Nat.zero_le _) (fun x hx => by have := two x hx; omega)
  refine ⟨_, contact_fan splits onLeft onRight top, ⟨?_, ?_⟩, byTime⟩
  · exact splits.fan ▸ peelsFirst.isDequeOrder splits.nonempty ((peelsLast.reverse_map _).prepend _)
  · exact byTime.imp₂ (fun _ _ => respects_chains splits onLeft onRight) byZone

omit onLeft onRight in
/-- Two halves that make up a family's fan give an order that it admits. -/
theorem exists_follows (leftHalf : ∃ mark, f.Marks right left a mark)
    (rightHalf : ∃ mark, f.flip.Marks left right b mark) :
    ∃ mark order, f.Follows family right left mark order :=
  have ⟨⟨first, onLeft⟩, second, onRight⟩ := And.intro leftHalf rightHalf
  have ⟨mark, top, same⟩ := exists_glued first second f.M
  ⟨mark, follows_glued splits (onLeft.congr splits.left fun x h => (same x h).1)
    (onRight.congr splits.right fun x h => (same x h).2) top⟩

end Frame
end Moser
