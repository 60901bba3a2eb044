import Moser.Escape
import Moser.Net
import Moser.Statement

/-!
# Placing a curve in the triangle

If one row pairs to less than `rho = 2sc` with the curve, then the rotation that turns the row into
the triangle's normals, and a translation, take the curve into the open triangle.
-/

namespace Moser
open Lean.Grind

variable {K : Type} [OrderedField K] {curve : K → Vec K} {root : K}

theorem Fits.mono {small large : Vec K → Prop} (fits : Fits curve small)
    (within : ∀ p, small p → large p) : Fits curve large :=
  have ⟨turn, shift, unit, inside⟩ := fits
  ⟨turn, shift, unit, fun t start stop => within _ (inside t start stop)⟩

/-- The rescaling in `prop:scaling`: a region that holds every curve of length `L`, enlarged by
`1 / L`, holds every curve of length 1. -/
theorem LengthLe.fits_enlarged (short : LengthLe curve 1) {region : Vec K → Prop} {L : K}
    (pos : 0 < L) (holds : ∀ curve, LengthLe curve L → Fits curve region) :
    Fits curve fun p => region (L • p) := by
  have ⟨turn, shift, unit, inside⟩ := holds _ (Semiring.mul_one L ▸ short.smul (Std.le_of_lt pos))
  refine ⟨turn, L⁻¹ • shift, unit, fun t start stop => ?_⟩
  refine cast (congrArg region ?_) (inside t start stop)
  have := Field.mul_inv_cancel (Preorder.ne_of_gt pos)
  clear holds inside unit
  by_coordinates

/-- What the placement needs of `s = 766 / root` and `c = 197 / root`. -/
private structure IsBaseAngle (root s c : K) : Prop where
  sin_pos : 0 < s
  cos_pos : 0 < c
  unit : c * c + s * s = 1
  interior {p : Vec K} : 0 < p.y → 2 * (c * p.y + s * p.x) < ofRat rho →
    2 * (c * p.y - s * p.x) < ofRat rho → Interior root p

private theorem IsRoot.isBaseAngle (isRoot : IsRoot root) :
    IsBaseAngle root (766 / root) (197 / root) := by
  obtain ⟨pos, square⟩ := isRoot
  have sine : 766 / root = 766 * root / 625565 := by grind only
  have cosine : 197 / root = 197 * root / 625565 := by grind only
  rw [sine, cosine]
  clear sine cosine
  refine ⟨by clear square; grind only, by clear square; grind only, by grind only, ?_⟩
  simp only [rho, ofRat_div, ofRat_ofNat, Interior]
  clear square
  intro p
  grind only

private theorem exists_mul_eq {a : K} (pos : 0 < a) (b : K) : ∃ x, a * x = b :=
  ⟨b / a, by have := Preorder.ne_of_gt pos; grind only⟩

/-- The half of `cor:iso-support` that places a set: bounds `h₀`, `h₁` and `h₂` on its pairings
with the three directions of a row, whose weighted sum is below `rho`, make it fit. -/
theorem fits_of_support (isRoot : IsRoot root) {u : Vec K} (unit : u.normSq = 1) {h₀ h₁ h₂ : K}
    (base : ∀ t, 0 ≤ t → t ≤ 1 → (curve t).dot u ≤ h₀)
    (right : ∀ t, 0 ≤ t → t ≤ 1 → (curve t).dot (.rotate ⟨-(197 / root), 766 / root⟩ u) ≤ h₁)
    (left : ∀ t, 0 ≤ t → t ≤ 1 → (curve t).dot (.rotate ⟨-(197 / root), -(766 / root)⟩ u) ≤ h₂)
    (small : 2 * (197 / root) * h₀ + h₁ + h₂ < ofRat rho) : Fits curve (Interior root) := by
  have angle := isRoot.isBaseAngle
  generalize 766 / root = s, 197 / root = c at *
  -- Centre the curve between the legs, and lift it off the base by a part of the slack.
  have ⟨across, centred⟩ := exists_mul_eq angle.sin_pos ((h₂ - h₁) / 2)
  have ⟨lift, room⟩ := exists_mul_eq angle.cos_pos ((ofRat rho - 2 * c * h₀ - h₁ - h₂) / 4)
  have lifted : 0 < lift := (Field.IsOrdered.mul_lt_mul_iff_of_pos_left angle.cos_pos).1 <| by
    rw [room]
    clear base right left centred unit room
    grind only
  refine ⟨⟨-u.y, -u.x⟩, ⟨across, h₀ + lift⟩, by coordinates at unit ⊢; grind only, ?_⟩
  intro t start stop
  specialize base t start stop
  specialize right t start stop
  specialize left t start stop
  have := Std.le_of_eq centred
  have := Std.le_of_eq centred.symm
  have := Std.le_of_eq room
  clear unit centred room
  simp only [Vec.rotate, Vec.dot] at base right left
  apply angle.interior <;> dsimp only <;> grind only

private theorem exists_farthest (v : Vec K) :
    ∀ {points : List (Vec K)}, points ≠ [] → ∃ a ∈ points, ∀ b ∈ points, b.dot v ≤ a.dot v
  | [a], _ => ⟨a, by simp⟩
  | a :: b :: rest, _ => by
    have ⟨m, _, _⟩ := exists_farthest v (points := b :: rest) nofun
    by_cases a.dot v ≤ m.dot v
    · exact ⟨m, by grind⟩
    · exact ⟨a, by grind⟩

variable [HasSqrt K] {points : List (Vec K)} {ε : K}

/-- In a unit direction, a curve reaches at most `ε` beyond the farthest point of an `ε`-net. -/
private theorem exists_support (near : ∀ t, 0 ≤ t → t ≤ 1 → ∃ p ∈ points, (curve t - p).norm ≤ ε)
    {v : Vec K} (unit : v.normSq = 1) :
    ∃ a ∈ points, ∀ t, 0 ≤ t → t ≤ 1 → (curve t).dot v ≤ a.dot v + ε := by
  have ⟨_, member, _⟩ := near 0 (Std.le_refl _) OrderedRing.zero_le_one
  have ⟨a, member, farthest⟩ := exists_farthest v (List.ne_nil_of_mem member)
  refine ⟨a, member, fun t start stop => ?_⟩
  have ⟨p, member, close⟩ := near t start stop
  have step := Vec.dot_le (Vec.normLe_iff.2 close) (v := v) (b := 1)
    ⟨OrderedRing.zero_le_one, by rw [unit, Semiring.mul_one]; exact Std.le_refl _⟩
  specialize farthest p member
  clear near unit
  coordinates at step farthest ⊢
  grind only

/-- A curve fits into the open triangle if an `ε`-net of it fails by `4ε` to escape. -/
theorem fits_of_net (isRoot : IsRoot root) (nonneg : 0 ≤ ε)
    (near : ∀ t, 0 ≤ t → t ≤ 1 → ∃ p ∈ points, (curve t - p).norm ≤ ε)
    (trapped : ¬ Escapes root points (ofRat rho - 4 * ε)) : Fits curve (Interior root) := by
  have ⟨u, unit, small⟩ : ∃ u : Vec K, u.normSq = 1 ∧ ∀ a ∈ points, ∀ b ∈ points, ∀ c ∈ points,
      rowPairing root u a b c < ofRat rho - 4 * ε := by simpa [Escapes, Std.not_le] using trapped
  have angle := isRoot.isBaseAngle.unit
  have turned (v : Vec K) (h : v.normSq = 1) : (v.rotate u).normSq = 1 := by
    clear near small trapped angle
    simp only [Vec.rotate, Vec.normSq] at *
    grind only
  have ⟨a, ha, base⟩ := exists_support near unit
  have ⟨b, hb, right⟩ := exists_support near <| turned ⟨-(197 / root), 766 / root⟩ <| by
    rw [← angle, Vec.normSq, Ring.neg_mul, Ring.mul_neg, AddCommGroup.neg_neg]
  have ⟨c, hc, left⟩ := exists_support near <| turned ⟨-(197 / root), -(766 / root)⟩ <| by
    simp only [← angle, Vec.normSq, Ring.neg_mul, Ring.mul_neg, AddCommGroup.neg_neg]
  refine fits_of_support isRoot unit base right left ?_
  specialize small a ha b hb c hc
  have cosine : 197 / root ≤ 1 := le_of_mul_self_le OrderedRing.zero_le_one <| by
    rw [Semiring.mul_one, ← angle]
    simpa [Semiring.add_zero] using OrderedAdd.add_le_right (197 / root * (197 / root))
      (mul_self_nonneg (766 / root))
  have := OrderedRing.mul_le_mul_of_nonneg_right cosine nonneg
  clear near trapped angle turned base right left unit
  unfold rowPairing at small
  generalize 197 / root = cos, 766 / root = sin at *
  grind only

end Moser
