import Moser.Statement

/-!
# The statement is about something

A theorem about every admissible order would be empty if there were none. Each family has one.
-/

namespace Moser
open List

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
