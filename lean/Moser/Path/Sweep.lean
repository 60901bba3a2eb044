import Moser.Path.Extremum
import Moser.Path.Linear

/-!
# Sweeping a direction across a finite set

Colour finitely many points in two colours, and turn a direction from one in which a point of the
first colour leads to one in which a point of the second does. On the way, the two colours tie.
-/

namespace Moser
open Lean.Grind OrderedRing List

variable {K : Type} [OrderedField K] {ι : Type} {u v w : Vec K}

/-- `w` lies on the segment from `u` to `v`. -/
def Between (u v w : Vec K) : Prop := ∃ a b : K, 0 ≤ a ∧ 0 ≤ b ∧ a + b = 1 ∧ w = a • u + b • v

theorem Between.symm : Between u v w → Between v u w
  | ⟨a, b, ha, hb, sum, h⟩ =>
    ⟨b, a, hb, ha, Semiring.add_comm a b ▸ sum, h.trans (by clear h; by_coordinates)⟩

theorem Between.trans {z : Vec K} : Between u v w → Between w v z → Between u v z := by
  rintro ⟨a, b, ha, hb, ab, rfl⟩ ⟨c, d, hc, hd, cd, rfl⟩
  have := mul_nonneg hc hb
  refine ⟨c * a, c * b + d, mul_nonneg hc ha, by clear ab cd; grind only, by grind only, ?_⟩
  clear ab cd
  by_coordinates

theorem Between.dot_le {p q : Vec K} (h : Between u v w) (hu : p.dot u ≤ q.dot u)
    (hv : p.dot v ≤ q.dot v) : p.dot w ≤ q.dot w := by
  obtain ⟨a, b, ha, hb, _, rfl⟩ := h
  rw [Vec.dot_combination, Vec.dot_combination]
  exact OrderedAdd.add_le_add (mul_le_mul_of_nonneg_left hu ha) (mul_le_mul_of_nonneg_left hv hb)

theorem Between.ne_zero (between : Between u v w) (apart : u.cross v ≠ 0) : w ≠ 0 := by
  obtain ⟨a, b, _, _, sum, rfl⟩ := between
  intro zero
  rw [Vec.ext_iff] at zero
  coordinates at zero apart; grind only

private theorem exists_balance {x y : K} (hx : 0 ≤ x) (hy : 0 ≤ y) :
    ∃ a b : K, 0 ≤ a ∧ 0 ≤ b ∧ a + b = 1 ∧ a * x = b * y := by
  by_cases zero : x + y = 0
  · have : x = 0 := by grind only
    exact ⟨1, 0, zero_le_one, Std.le_refl _, Semiring.add_zero _, by grind only⟩
  · have inverse := Field.IsOrdered.inv_nonneg_iff.2 (show 0 ≤ x + y by grind only)
    refine ⟨y * (x + y)⁻¹, x * (x + y)⁻¹, mul_nonneg hy inverse, mul_nonneg hx inverse, ?_⟩
    clear hx hy inverse
    grind only

/-- Two points tie on the way from a direction that favours one to one that favours the other. -/
theorem exists_tie {p q : Vec K} (hu : q.dot u ≤ p.dot u) (hv : p.dot v ≤ q.dot v) :
    ∃ w, Between u v w ∧ p.dot w = q.dot w := by
  have ⟨a, b, ha, hb, sum, tie⟩ :=
    exists_balance (OrderedAdd.sub_nonneg_iff.2 hu) (OrderedAdd.sub_nonneg_iff.2 hv)
  refine ⟨_, ⟨a, b, ha, hb, sum, rfl⟩, ?_⟩
  rw [Vec.dot_combination, Vec.dot_combination]
  clear hu hv ha hb sum
  grind only

/-- Among the points with an index in the list, the one at `i` leads in the direction `u`. -/
def Leads (point : ι → Vec K) (l : List ι) (u : Vec K) (i : ι) : Prop :=
  i ∈ l ∧ ∀ j ∈ l, (point j).dot u ≤ (point i).dot u

/-- In some direction between `u` and `v`, points of both colours lead. -/
def Ties (point : ι → Vec K) (blue : ι → Prop) (l : List ι) (u v : Vec K) : Prop :=
  ∃ w i j, Between u v w ∧ blue i ∧ ¬ blue j ∧ Leads point l w i ∧ Leads point l w j

variable {point : ι → Vec K} {blue : ι → Prop} {l : List ι} {i j : ι}

private theorem Ties.symm : Ties point blue l u v → Ties point blue l v u
  | ⟨w, i, j, between, rest⟩ => ⟨w, i, j, between.symm, rest⟩

private theorem Leads.erase [DecidableEq ι] (h : Leads point l u i) (ne : i ≠ j) :
    Leads point (l.erase j) u i :=
  ⟨(mem_erase_of_ne ne).2 h.1, fun k hk => h.2 k (mem_of_mem_erase hk)⟩

/-- A point that `j` overshadows from `w` to `v` makes no difference there. -/
private theorem Ties.of_erase [DecidableEq ι] (h : Ties point blue (l.erase i) w v)
    (between : Between u v w) (listed : j ∈ l.erase i) (atW : (point i).dot w ≤ (point j).dot w)
    (atV : (point i).dot v ≤ (point j).dot v) : Ties point blue l u v := by
  have ⟨z, a, b, inside, isBlue, isRed, ha, hb⟩ := h
  have restore {k} (leads : Leads point (l.erase i) z k) : Leads point l z k := by
    refine ⟨mem_of_mem_erase leads.1, fun m hm => ?_⟩
    by_cases same : m = i
    · exact same ▸ Std.le_trans (inside.dot_le atW atV) (leads.2 j listed)
    · exact leads.2 m ((mem_erase_of_ne same).2 hm)
  exact ⟨z, a, b, between.trans inside, isBlue, isRed, restore ha, restore hb⟩

/-- Go to where `i` and `j` tie. If a third point leads there, it takes the place of the one of its
own colour, which can be dropped. -/
theorem sweep (isBlue : blue i) (isRed : ¬ blue j) (hi : Leads point l u i)
    (hj : Leads point l v j) : Ties point blue l u v := by
  classical
  induction size : l.length using Nat.strongRecOn generalizing l u v i j with | ind n ih
  have shorter {k} (h : k ∈ l) : (l.erase k).length < n :=
    size ▸ length_erase_of_mem h ▸ Nat.sub_one_lt_of_lt (length_pos_of_mem h)
  have ne : i ≠ j := fun same => isRed (same ▸ isBlue)
  have ⟨w, between, tie⟩ := exists_tie (hi.2 j hj.1) (hj.2 i hi.1)
  have ⟨k, (hk : Leads point l w k)⟩ := exists_max (fun k => (point k).dot w) (ne_nil_of_mem hi.1)
  by_cases third : k = i ∨ k = j
  · have top : ∀ m ∈ l, (point m).dot w ≤ (point i).dot w := by
      rcases third with rfl | rfl
      · exact hk.2
      · exact tie ▸ hk.2
    exact ⟨w, i, j, between, isBlue, isRed, ⟨hi.1, top⟩, hj.1, tie ▸ top⟩
  by_cases colour : blue k
  · have rest := ih _ (shorter hi.1) colour isRed (hk.erase (third ∘ .inl)) (hj.erase ne.symm) rfl
    exact rest.of_erase between (hj.erase ne.symm).1 (Std.le_of_eq tie) (hj.2 i hi.1)
  · have rest := ih _ (shorter hj.1) isBlue colour (hi.erase ne) (hk.erase (third ∘ .inr)) rfl
    exact (rest.symm.of_erase between.symm (hi.erase ne).1 (Std.le_of_eq tie.symm)
      (hi.2 j hj.1)).symm

end Moser
