import Moser.Path.Tilt
import Moser.Path.Valley

/-!
# The contacts of one half of the fan

Either a contact of `Z2` is visited after `F`, and the left anchor is *inner*, or all are visited
before it. Then the hull has an edge `WX`, the *delimiter*, with `W` visited before `F` and `X`
not. Either way the labels of the left half get contacts whose times form a valley.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {ι : Type} {L r : K} {right left : Vec K}

/-- The labels of a left half of a fan. -/
structure Shape where
  /-- The labels from `F` on, clockwise. -/
  arc : List Label
  /-- The next label, whose contact is visited after all of those. -/
  top : Label
  /-- The labels whose contacts are visited strictly before `F`. -/
  early : List Label

/-- A half whose anchor `Z2` is inner. -/
def Shape.inner : Shape := ⟨[.F, .E2, .E3, .A_R, .Q3], .Z2, []⟩

/-- A half with the delimiter `WX`. -/
def Shape.outer : Shape := ⟨.F :: (leftLabels ++ [.W]), .X, [.Z2, .W]⟩

namespace Frame

variable (f : Frame ι L r)

/-- `mark` gives the labels of the shape contacts, at times that the certificates allow. -/
structure Marks (right left : Vec K) (shape : Shape) (mark : Label → ι) : Prop where
  contact : ∀ a ∈ shape.top :: shape.arc, f.Contact (a.direction right left) (mark a)
  valley : Valley (f.time <| mark ·) shape.arc
  le_top : ∀ a ∈ shape.arc, f.time (mark a) ≤ f.time (mark shape.top)
  top_le : f.time (mark shape.top) ≤ f.time f.M
  early : ∀ a ∈ shape.early, f.time (mark a) < f.time (mark .F)

theorem Marks.sublist {f : Frame ι L r} {shape : Shape} {mark : Label → ι} {arc : List Label}
    (marks : f.Marks right left shape mark) (part : arc <+ shape.arc) :
    f.Marks right left { shape with arc } mark :=
  ⟨fun a h => marks.contact a ((part.cons_cons _).subset h), marks.valley.sublist part,
    fun a h => marks.le_top a (part.subset h), marks.top_le, marks.early⟩

/-- Two contacts of the normal `N_L` at this turn, one visited before `F` and the other not. -/
structure Delimiter (turn : Vec K) (W X : ι) : Prop where
  tilt : IsTilt turn
  contact_W : f.Contact (Atom.N_L.vector 0 turn) W
  contact_X : f.Contact (Atom.N_L.vector 0 turn) X
  W_lt_F : f.time W < f.time f.F
  F_le_X : f.time f.F ≤ f.time X
  X_le_M : f.time X ≤ f.time f.M

/-- Sweep from `Z2` to the vertical, until the contacts cease to be earlier than `F`. -/
private theorem exists_gap (outer : ¬ f.IsInner) : ∃ (a b : K) (W X : ι), 0 ≤ a ∧ 0 < b ∧
    f.Contact (a • anchorNormal + b • ⟨0, 1⟩) W ∧ f.Contact (a • anchorNormal + b • ⟨0, 1⟩) X ∧
    f.time W < f.time f.F ∧ f.time f.F ≤ f.time X ∧ f.time X ≤ f.time f.M := by
  obtain ⟨_, W, X, ⟨a, b, ha, hb, sum, rfl⟩, before, after, hW, hX⟩ :=
    f.exists_between (blue := (f.time · < f.time f.F)) (Std.not_le.1 outer)
      (Preorder.not_gt_of_lt f.F_lt_M) (f.contact_last _) f.contact_M
  replace after := Std.not_lt.1 after
  have turned : 0 < b := Std.lt_of_le_of_ne hb fun zero => by
    rw [show a • anchorNormal + b • ⟨0, 1⟩ = (anchorNormal : Vec K) by
      clear outer before after hW hX ha hb; by_coordinates] at hX
    exact outer (Std.le_trans after hX.le_last)
  by_cases vertical : a = 0
  · refine ⟨a, b, W, f.M, ha, turned, hW, ?_, before, Std.le_of_lt f.F_lt_M, Std.le_refl _⟩
    rw [show a • anchorNormal + b • ⟨0, 1⟩ = (⟨0, 1⟩ : Vec K) by
      clear outer before after hW hX ha hb turned; by_coordinates]
    exact f.contact_M
  · refine ⟨a, b, W, X, ha, turned, hW, hX, before, after, f.le_M ?_ hX⟩
    simpa only [Vec.add_x, Vec.smul_x, Semiring.mul_zero, Semiring.add_zero] using
      mul_neg_of_pos_of_neg (Std.lt_of_le_of_ne ha (Ne.symm vertical)) anchorNormal_left

/-- An anchor that is not inner has a delimiter. -/
theorem exists_delimiter [HasSqrt K] (outer : ¬ f.IsInner) : ∃ turn W X, f.Delimiter turn W X := by
  have ⟨a, b, W, X, ha, hb, hW, hX, before, after, early⟩ := f.exists_gap outer
  have ⟨leftward, beyond⟩ : (a • anchorNormal + b • ⟨0, 1⟩ : Vec K).x ≤ 0 ∧
      anchorNormal.cross (a • anchorNormal + b • ⟨0, 1⟩ : Vec K) < 0 := by
    clear outer hW hX before after early
    unfold anchorNormal; atoms; grind only
  generalize (a • anchorNormal + b • ⟨0, 1⟩ : Vec K) = normal at hW hX leftward beyond
  have ⟨k, positive, unit⟩ := Vec.exists_unit (v := normal) fun zero => by
    rw [zero] at beyond
    clear outer hW hX before after early zero
    coordinates at beyond; grind only
  have nonneg := Std.le_of_lt positive
  have ⟨turn, tilt, same⟩ := exists_tilt unit (mul_nonpos_of_nonneg_of_nonpos nonneg leftward)
    (by rw [Vec.cross_smul]; exact mul_neg_of_pos_of_neg positive beyond)
  exact ⟨turn, W, X, tilt, same ▸ hW.smul nonneg, same ▸ hX.smul nonneg, before, after, early⟩

private theorem valley_of_precedes {mark : Label → ι} {arc : List Label}
    (chain : arc.Pairwise fun a b => f.Precedes (mark a) (mark b))
    (early : ∀ a ∈ arc, f.time (mark a) ≤ f.time f.M) : Valley (f.time <| mark ·) arc := by
  intro a b c triple
  have ordered := chain.sublist triple
  have early := fun x h => early x (triple.subset h)
  simp only [pairwise_cons, forall_mem_cons] at ordered early
  exact f.no_peak ordered.1.1 ordered.2.1.1 early.1 early.2.2.1 (f.ne_T early.2.1)

/-- Each label but those of the gaps gets the latest contact of its direction. -/
private noncomputable def mark (right left : Vec K) (W X : ι) : Label → ι
  | .F => f.F
  | .W => W
  | .X => X
  | label => f.last (label.direction right left)

private theorem mark_left {W X : ι} {a : Label} (listed : a ∈ leftLabels) :
    f.mark right left W X a = f.last (a.direction right left) := by
  cases a <;> first | rfl | exact absurd listed (by decide)

private theorem leftLabels_precede (hr : IsTilt right) (hl : IsTilt left) {W X : ι} :
    leftLabels.Pairwise fun a b => f.Precedes (f.mark right left W X a) (f.mark right left W X b) :=
  (leftLabels_clockwise hr hl).imp_of_mem fun ha hb clockwise => by
    rw [f.mark_left ha, f.mark_left hb]
    exact f.last_precedes clockwise

/-- The contacts of a half whose anchor is inner. -/
theorem IsInner.exists_marks {f : Frame ι L r} (inner : f.IsInner) (hr : IsTilt right)
    (hl : IsTilt left) : ∃ mark, f.Marks right left .inner mark := by
  have part : Shape.inner.arc.tail <+ leftLabels := by decide
  have top_le := f.le_M anchorNormal_left (f.contact_last _)
  have le_top : ∀ a ∈ Shape.inner.arc,
      f.time (f.mark right left f.F f.F a) ≤ f.time (f.last anchorNormal) :=
    forall_mem_cons.2 ⟨inner, fun a h => f.mark_left (part.subset h) ▸
      f.last_le_last (clockwise_anchor hr hl a (part.subset h)) inner⟩
  refine ⟨f.mark right left f.F f.F, ?_, ?_, le_top, top_le, nofun⟩
  · exact forall_mem_cons.2 ⟨f.contact_last _, forall_mem_cons.2 ⟨f.contact_F, fun a h =>
      f.mark_left (part.subset h) ▸ f.contact_last _⟩⟩
  · exact f.valley_of_precedes
      (((f.leftLabels_precede hr hl).sublist part).cons fun _ _ => f.F_precedes _)
      fun a h => Std.le_trans (le_top a h) top_le

/-- The contacts of a half with a delimiter. -/
theorem Delimiter.exists_marks {f : Frame ι L r} {W X : ι} (gap : f.Delimiter left W X)
    (outer : ¬ f.IsInner) (hr : IsTilt right) : ∃ mark, f.Marks right left .outer mark := by
  have precedes {i} (hi : f.Contact (Atom.N_L.vector 0 left) i) (a) (h : a ∈ leftLabels) :
      f.Precedes (f.mark right left W X a) i :=
    have clockwise := clockwise_anchor hr gap.tilt a h
    f.precedes_of_cross clockwise.first (clockwise.cross_neg gap.tilt.beyond gap.tilt.leftward)
      (f.mark_left h ▸ f.contact_last _) hi
  have le_top : ∀ a ∈ Shape.outer.arc, f.time (f.mark right left W X a) ≤ f.time X := by
    refine forall_mem_cons.2 ⟨gap.F_le_X, forall_mem_append.2 ⟨fun a h => ?_,
      forall_mem_singleton.2 (Std.le_trans (Std.le_of_lt gap.W_lt_F) gap.F_le_X)⟩⟩
    exact f.le_of_precedes (precedes gap.contact_X a h)
      (f.le_M (clockwise_anchor hr gap.tilt a h).first (f.mark_left h ▸ f.contact_last _))
      gap.F_le_X gap.X_le_M
  refine ⟨f.mark right left W X, ?_, ?_, le_top, gap.X_le_M,
    forall_mem_cons.2 ⟨Std.not_le.1 outer, forall_mem_singleton.2 gap.W_lt_F⟩⟩
  · exact forall_mem_cons.2 ⟨gap.contact_X, forall_mem_cons.2 ⟨f.contact_F, forall_mem_append.2
      ⟨fun a h => f.mark_left h ▸ f.contact_last _, forall_mem_singleton.2 gap.contact_W⟩⟩⟩
  · refine f.valley_of_precedes (.cons (fun _ _ => f.F_precedes _) ?_)
      fun a h => Std.le_trans (le_top a h) gap.X_le_M
    exact pairwise_append.2 ⟨f.leftLabels_precede hr gap.tilt, pairwise_singleton ..,
      fun a h => forall_mem_singleton.2 (precedes gap.contact_W a h)⟩

end Frame
end Moser
