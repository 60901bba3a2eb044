import Moser.Norm
import Moser.Target

/-!
# The area of the cover

The three half-planes of `Triangle`, enlarged by `1 / D`, cut out a triangle with a base on the
`x`-axis and its apex on the `y`-axis. Its area is half of base times height.
-/

namespace Moser
open Lean.Grind

variable {K : Type} [OrderedField K]

/-- `Triangle` at a point given by its weights `s` and `t` on the right corner and the apex. -/
private theorem triangle_iff {root s t : K} (square : root * root = 625565) (pos : 0 < root) :
    Triangle root ⟨197 * root / 625565 * (2 * s + t - 1), 766 * root / 625565 * t⟩ ↔
      0 ≤ s ∧ 0 ≤ t ∧ s + t ≤ 1 := by
  have base : 0 ≤ 766 * root / 625565 * t ↔ 0 ≤ t := by
    rw [← Field.IsOrdered.mul_le_mul_iff_of_pos_left (a := 0) (b := t) (c := 766 * root / 625565)
      (by clear square; grind only), Semiring.mul_zero]
  have right : root * (197 * (766 * root / 625565 * t) +
      766 * (197 * root / 625565 * (2 * s + t - 1))) = 150902 * (2 * s + 2 * t - 1) := by
    clear base; grind only
  have left : root * (197 * (766 * root / 625565 * t) -
      766 * (197 * root / 625565 * (2 * s + t - 1))) = 150902 * (1 - 2 * s) := by
    clear base right; grind only
  simp only [Triangle, base, right, left]
  clear base right left square
  grind only

/-- The area of the cover is the paper's figure, and below `0.257884`. -/
theorem areaOfCover : AreaOfCover := by
  intro K _ root pos square
  let half : K := 197 * root / 625565 * (84861020075 / 82074390584)
  let height : K := 766 * root / 625565 * (84861020075 / 82074390584)
  let a : Vec K := ⟨-half, 0⟩
  let b : Vec K := ⟨half, 0⟩
  let c : Vec K := ⟨0, height⟩
  have area : (b - a).cross (c - a) / 2 = 11511821678274125 / 44639604443512928 := by
    simp only [Vec.cross, Vec.sub_x, Vec.sub_y, a, b, c, half, height]
    grind only
  refine ⟨a, b, c, fun p => ?_, area, by rw [area]; clear area square; grind only⟩
  clear area
  have scaled (s t : K) : (D : K) • (a + s • (b - a) + t • (c - a)) =
      ⟨197 * root / 625565 * (2 * s + t - 1), 766 * root / 625565 * t⟩ := by
    clear square
    ext <;> coordinates <;> simp only [D, a, b, c, half, height] <;> grind only
  constructor
  · have ⟨s, t, weights⟩ : ∃ s t : K, p = a + s • (b - a) + t • (c - a) := by
      refine ⟨(1 + D * root * (p.x / 197 - p.y / 766)) / 2, D * root * p.y / 766, ?_⟩
      clear scaled
      ext <;> coordinates <;> simp only [D, a, b, c, half, height] <;> grind only
    rw [weights, scaled, triangle_iff square pos]
    exact fun ⟨hs, ht, sum⟩ => ⟨s, t, hs, ht, sum, rfl⟩
  · rintro ⟨s, t, hs, ht, sum, rfl⟩
    rw [scaled, triangle_iff square pos]
    exact ⟨hs, ht, sum⟩

end Moser
