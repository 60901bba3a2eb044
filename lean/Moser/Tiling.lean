import Moser.Algebra
import Moser.Statement

/-!
# Boxes that cover the signed range

Each box in turn is cut out of what is left of the range. If nothing is left, the boxes cover it.
-/

namespace Moser

variable {K : Type} [OrderedField K]

/-- The closed range of each parameter. -/
abbrev Box := List (Rat × Rat)

def InBox : List K → Box → Prop
  | [], [] => True
  | t :: ts, range :: box => ofRat range.1 ≤ t ∧ t ≤ ofRat range.2 ∧ InBox ts box
  | _, _ => False

/-- The family is certified at every parameter in the box, over every ordered field. -/
def Family.HoldsOn (family : Family) (box : Box) : Prop :=
  ∀ (K : Type) [OrderedField K] (root : K) (ts : List K),
    IsRoot root → InBox ts box → family.Certified root ts

def Family.signedRange (family : Family) : Box := List.replicate family.delimiters (-tHat, tHat)

/-- Boxes that hold all of `region` outside `box`. -/
def Box.minus : (region box : Box) → List Box
  | [], [] => []
  | (low, high) :: region, (a, b) :: box =>
    (if low < a then [(low, a) :: region] else []) ++
      (if b < high then [(b, high) :: region] else []) ++
      (minus region box).map ((if low < a then a else low, if b < high then b else high) :: ·)
  | region, _ => [region]

def Box.overlaps (region box : Box) : Bool :=
  (region.zip box).all fun (r, b) => r.1 < b.2 && b.1 < r.2

def covers : List Box → Box → Bool
  | [], _ => false
  | box :: boxes, region =>
    bif region.overlaps box then (region.minus box).all (covers boxes) else covers boxes region

private theorem minus_sound {ts : List K} {region : Box} (inside : InBox ts region) (box : Box) :
    InBox ts box ∨ ∃ part ∈ region.minus box, InBox ts part := by
  induction ts generalizing region box with
  | nil => cases region <;> cases box <;> simp_all [InBox, Box.minus]
  | cons t ts ih =>
    match region, box, inside with
    | _ :: _, [], inside => exact .inr ⟨_, by simp [Box.minus], inside⟩
    | (low, high) :: region, (a, b) :: box, ⟨above, below, rest⟩ =>
      by_cases left : low < a ∧ t ≤ ofRat a
      · exact .inr ⟨(low, a) :: region, by simp [Box.minus, left], above, left.2, rest⟩
      by_cases right : b < high ∧ ofRat b ≤ t
      · exact .inr ⟨(b, high) :: region, by simp [Box.minus, right], right.2, below, rest⟩
      have leA : ¬ low < a → (ofRat a : K) ≤ ofRat low := fun h => ofRat_le (Rat.not_lt.1 h)
      have leB : ¬ b < high → (ofRat high : K) ≤ ofRat b := fun h => ofRat_le (Rat.not_lt.1 h)
      have between : ofRat a ≤ t ∧ t ≤ ofRat b := by grind
      rcases ih rest box with found | ⟨part, listed, found⟩
      · exact .inl ⟨between.1, between.2, found⟩
      · refine .inr ⟨_, List.mem_append_right _ (List.mem_map_of_mem listed), ?_, ?_, found⟩
          <;> dsimp only <;> split <;> simp_all

theorem covers_sound {boxes : List Box} {region : Box} {ts : List K} (covered : covers boxes region)
    (inside : InBox ts region) : ∃ box ∈ boxes, InBox ts box := by
  induction boxes generalizing region with
  | nil => contradiction
  | cons box boxes ih =>
    have later {part : Box} (covered : covers boxes part) (inside : InBox ts part) :=
      (ih covered inside).imp fun _ h => And.intro (List.mem_cons_of_mem box h.1) h.2
    cases overlaps : region.overlaps box <;> simp only [covers, overlaps, cond] at covered
    · exact later covered inside
    · rcases minus_sound inside box with found | ⟨part, listed, found⟩
      · exact ⟨box, List.mem_cons_self, found⟩
      · exact later (List.all_eq_true.1 covered part listed) found

/-- A box, with the proof that the family holds on it. -/
structure Family.Tile (family : Family) where
  box : Box
  holds : family.HoldsOn box

theorem Family.holdsOn_of_tiles {family : Family} {region : Box} (tiles : List family.Tile)
    (covered : covers (tiles.map (·.box)) region) : family.HoldsOn region := by
  intro K _ root ts isRoot inside
  obtain ⟨_, listed, found⟩ := covers_sound covered inside
  obtain ⟨tile, _, rfl⟩ := List.mem_map.1 listed
  exact tile.holds K root ts isRoot found

theorem InRange.cons {t : K} {ts : List K} {box : Box} (h : InRange t) (rest : InBox ts box) :
    InBox (t :: ts) ((-tHat, tHat) :: box) :=
  ⟨(ofRat_neg (K := K) tHat).symm ▸ h.1, h.2, rest⟩

end Moser
