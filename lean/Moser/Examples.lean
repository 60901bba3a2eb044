import Moser.Algebra
import Moser.Statement
import Moser.Target

/-!
# The statements are about something

`Bellman` would be empty if no curve had a bounded length, or if every curve fitted. But a unit
segment has length 1 and escapes, so the theorem is false with any bound above 1 in place of `D`.

A theorem about every admissible order would be empty if there were none. Each family has one.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K]

/-! ## A curve that escapes -/

def segment (t : K) : Vec K := ⟨t, 0⟩

private theorem segment_from {a L : K} {times : List K} (sorted : (a :: times).Pairwise (· ≤ ·))
    (within : ∀ t ∈ a :: times, t ≤ a + L) : PolygonLengthLe ((a :: times).map segment) L := by
  induction times generalizing a L with
  | nil => have := within a mem_cons_self; show 0 ≤ L; grind only
  | cons b times ih =>
    have ⟨first, rest⟩ := pairwise_cons.1 sorted
    have ordered := first b mem_cons_self
    refine ⟨b - a, by grind only, ?_, ih rest fun t h => ?_⟩
    · simp only [segment, Vec.normSq, Vec.sub_x, Vec.sub_y]; grind only
    · have := within t (mem_cons_of_mem a h); grind only

theorem segment_length : LengthLe (segment (K := K)) 1
  | [], _, _ => zero_le_one
  | a :: _, sorted, inside => segment_from sorted fun t h => by
    have := And.intro (inside a mem_cons_self).1 (inside t h).2
    grind only

/-- With `x` and `y` scaled by the root, the open triangle has no chord as long as a leg. -/
private theorem chord_short {x y : K} (across : 0 ≤ x) (up : 0 ≤ y) (low : y < 766)
    (narrow : 766 * x + 197 * y < 301804) : x * x + y * y < 625565 := by
  have := mul_nonneg (a := 301804 - 197 * y - 766 * x) (b := 301804 - 197 * y + 766 * x)
    (by grind only) (by grind only)
  have := mul_pos (a := 766 - y) (b := 625565 * y + 360272014) (by grind only) (by grind only)
  grind only

theorem segment_escapes {root : K} (isRoot : IsRoot root) : ¬ Fits segment (Interior root) := by
  intro ⟨turn, shift, unit, inside⟩
  have first := inside 0 (Std.le_refl _) zero_le_one
  have last := inside 1 zero_le_one (Std.le_refl _)
  have long : 625565 ≤ root * turn.x * (root * turn.x) + root * turn.y * (root * turn.y) := by
    have square := isRoot.2
    clear first last inside
    exact Std.le_of_eq (by grind only [Vec.normSq])
  simp only [Interior, segment] at first last
  have raised := And.intro (mul_pos isRoot.1 first.1) (mul_pos isRoot.1 last.1)
  have magnitude (a : K) : ∃ b, 0 ≤ b ∧ (b = a ∨ b = -a) := by
    by_cases 0 ≤ a
    · exact ⟨a, by grind only⟩
    · exact ⟨-a, by grind only⟩
  have ⟨x, across, hx⟩ := magnitude (root * turn.x)
  have ⟨y, up, hy⟩ := magnitude (root * turn.y)
  clear inside unit magnitude isRoot
  have short := chord_short across up
  rcases hx with rfl | rfl <;> rcases hy with rfl | rfl <;> grind only

/-! ## Orders that are admitted -/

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
