import Moser.Path.Standard
import Moser.Path.Sweep

/-!
# Contacts, and the ledger

A *contact* of a direction is a point of the path that leads in it, and the *support* is how far.
Escape bounds the supports of a row from below: `Standard.row_le`. The length bounds those of any
balanced family from above: `Standard.ledger`. The whole proof sets one against the other.
-/

namespace Moser.Standard
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {ι : Type} {L r : K} (p : Standard ι L r)
  {u v : Vec K} {i j : ι}

/-- No point of the path is further than the one at `i` in the direction `u`. -/
def Contact (u : Vec K) (i : ι) : Prop := ∀ j, (p.point j).dot u ≤ (p.point i).dot u

include p in
theorem nonempty : Nonempty ι :=
  have ⟨_, isTurn, _⟩ := isRow_fixed (K := K) 0 0 _ mem_cons_self
  have ⟨a, _⟩ := p.escapes isTurn
  ⟨a⟩

include p in
theorem length_nonneg : 0 ≤ L :=
  have ⟨i⟩ := p.nonempty
  AddCommGroup.sub_self (p.time i) ▸ p.duration i i

include p in
private theorem exists_best (f : ι → K) {good : ι → Prop} (some : ∃ i, good i) :
    ∃ i, good i ∧ ∀ j, good j → f j ≤ f i := by
  classical
  have ⟨all, listed⟩ := p.finite
  have member {i} : i ∈ all.filter (good ·) ↔ good i := by simp [listed]
  have ⟨i, hi, best⟩ := exists_max f (ne_nil_of_mem (member.2 some.choose_spec))
  exact ⟨i, member.1 hi, fun j hj => best j (member.2 hj)⟩

include p in
private theorem exists_top (f : ι → K) : ∃ i, ∀ j, f j ≤ f i :=
  have ⟨i⟩ := p.nonempty
  (p.exists_best f (good := fun _ => True) ⟨i, trivial⟩).imp fun _ h j => h.2 j trivial

private theorem exists_last (u : Vec K) :
    ∃ i, p.Contact u i ∧ ∀ j, p.Contact u j → p.time j ≤ p.time i :=
  p.exists_best p.time (p.exists_top fun i => (p.point i).dot u)

/-- The latest contact of a direction. Taking the latest settles ties between parallel ones. -/
noncomputable def last (u : Vec K) : ι := (p.exists_last u).choose

theorem contact_last (u : Vec K) : p.Contact u (p.last u) := (p.exists_last u).choose_spec.1

/-- The support function of the path's hull. -/
noncomputable def support (u : Vec K) : K := (p.point (p.last u)).dot u

variable {p}

theorem Contact.le_last (h : p.Contact u i) : p.time i ≤ p.time (p.last u) :=
  (p.exists_last u).choose_spec.2 i h

theorem Contact.support_eq (h : p.Contact u i) : p.support u = (p.point i).dot u :=
  Std.le_antisymm (h _) (p.contact_last u i)

theorem Contact.smul (h : p.Contact u i) {a : K} (nonneg : 0 ≤ a) : p.Contact (a • u) i := by
  intro j
  rw [Vec.dot_smul, Vec.dot_smul]
  exact mul_le_mul_of_nonneg_left (h j) nonneg

theorem Contact.of_smul {a : K} (h : p.Contact (a • u) i) (positive : 0 < a) : p.Contact u i :=
  fun j => Std.not_lt.1 fun lt => Std.not_lt.2 (h j) <| by
    rw [Vec.dot_smul, Vec.dot_smul]
    exact mul_lt_mul_of_pos_left lt positive

variable (p)

theorem last_smul {a : K} (positive : 0 < a) (u : Vec K) : p.last (a • u) = p.last u :=
  p.time_inj <| Std.le_antisymm ((p.contact_last _).of_smul positive).le_last
    ((p.contact_last u).smul (Std.le_of_lt positive)).le_last

theorem support_smul {a : K} (nonneg : 0 ≤ a) (u : Vec K) : p.support (a • u) = a * p.support u :=
  ((p.contact_last u).smul nonneg).support_eq.trans (Vec.dot_smul ..)

/-- `sweep`, for contacts. -/
theorem exists_between {blue : ι → Prop} (isBlue : blue i) (isRed : ¬ blue j) (hi : p.Contact u i)
    (hj : p.Contact v j) :
    ∃ w i j, Between u v w ∧ blue i ∧ ¬ blue j ∧ p.Contact w i ∧ p.Contact w j :=
  have ⟨all, listed⟩ := p.finite
  have ⟨w, a, b, between, isBlue, isRed, ha, hb⟩ := sweep (point := p.point) (l := all) isBlue isRed
    ⟨listed i, fun k _ => hi k⟩ ⟨listed j, fun k _ => hj k⟩
  ⟨w, a, b, between, isBlue, isRed, fun k => ha.2 k (listed k), fun k => hb.2 k (listed k)⟩

/-- The supports of a row add to at least `r`. -/
theorem row_le {vectors : List (Vec K)} (isRow : IsRow vectors) :
    r ≤ (vectors.map p.support).sum := by
  obtain ⟨v, isTurn, rfl⟩ := isRow
  have ⟨a, b, c, far⟩ := p.escapes isTurn
  simp only [row, List.map, sum_cons, sum_nil, Semiring.add_zero, ← Semiring.add_assoc]
  exact Std.le_trans far <| OrderedAdd.add_le_add
    (OrderedAdd.add_le_add (p.contact_last _ a) (p.contact_last _ b)) (p.contact_last _ c)

/-! ## The ledger -/

variable {α : Type} {vector : α → Vec K} {mark : α → ι} {order : List α} {R : K}

/-- Walk from `i` to the time `stop`. Each step pairs with the sum of the vectors still to come. -/
private theorem ledger_from {stop : K} (ends : ∀ j, p.time j ≤ stop)
    (contact : ∀ a ∈ order, p.Contact (vector a) (mark a))
    (sorted : order.Pairwise fun a b => p.time (mark a) ≤ p.time (mark b))
    (short : ∀ suffix, suffix <:+ order → (suffix.map vector).sum.NormLe R)
    (first : ∀ a ∈ order, p.time i ≤ p.time (mark a)) :
    (order.map fun a => p.support (vector a)).sum ≤
      (p.point i).dot (order.map vector).sum + R * (stop - p.time i) := by
  induction order generalizing i with
  | nil =>
    have := mul_nonneg (short [] (suffix_refl _)).1 (OrderedAdd.sub_nonneg_iff.2 (ends i))
    clear ends contact sorted short first
    simp only [map_nil, sum_nil]; coordinates; grind only
  | cons a order ih =>
    have ⟨next, rest⟩ := pairwise_cons.1 sorted
    have later := ih (forall_mem_cons.1 contact).2 rest
      (fun suffix h => short suffix (h.trans (suffix_cons ..))) next
    have step := Vec.dot_le (p.speed (first a mem_cons_self)) (short _ (suffix_refl _))
    rw [map_cons, sum_cons, (contact a mem_cons_self).support_eq]
    rw [map_cons, sum_cons] at step ⊢
    clear ends contact sorted short first ih next rest
    coordinates at later step ⊢; grind only

/-- Vectors that add to 0 are listed in the order in which the path meets a contact of each. If no
suffix sum is longer than `R`, their supports add to at most `R * L`. This is `directed_ledger` with
times in place of vertices. -/
theorem ledger (contact : ∀ a ∈ order, p.Contact (vector a) (mark a))
    (sorted : order.Pairwise fun a b => p.time (mark a) ≤ p.time (mark b))
    (short : ∀ suffix, suffix <:+ order → (suffix.map vector).sum.NormLe R)
    (balanced : (order.map vector).sum = 0) :
    (order.map fun a => p.support (vector a)).sum ≤ R * L := by
  have ⟨start, earliest⟩ := p.exists_top (-p.time ·)
  have ends (j) : p.time j ≤ p.time start + L := by
    have := p.duration start j
    clear contact sorted short balanced earliest
    grind only
  have bound := p.ledger_from ends contact sorted short fun a _ => neg_le_neg_iff.1 (earliest _)
  rw [balanced] at bound
  clear contact sorted short balanced earliest ends
  coordinates at bound; grind only

end Moser.Standard
