import Moser.Plane

/-!
# What the main theorems say

The main theorem of arXiv:2609.04591 and its corollary, as propositions. `Moser.bellman`,
`Moser.cover`, `Moser.areaOfCover` and `Moser.reals` prove them. To know what they say, read
`Moser.Plane` and this file: the statements use no other definition of the library.
-/

namespace Moser

variable {K : Type} [OrderedField K]

/-- Every nonempty set with an upper bound has a least one. Only the reals are such a field. -/
def IsComplete (K : Type) [OrderedField K] : Prop :=
  ∀ S : K → Prop, (∃ x, S x) → (∃ b, ∀ x, S x → x ≤ b) →
    ∃ s, (∀ x, S x → x ≤ s) ∧ ∀ b, (∀ x, S x → x ≤ b) → s ≤ b

/-- The polygonal path through these points has length at most `L`. -/
def PolygonLengthLe : List (Vec K) → K → Prop
  | a :: b :: rest, L =>
    ∃ d, 0 ≤ d ∧ (b - a).normSq ≤ d * d ∧ PolygonLengthLe (b :: rest) (L - d)
  | _, L => 0 ≤ L

/-- The curve on `[0, 1]` has length at most `L`: so has every inscribed polygonal path. -/
def LengthLe (curve : K → Vec K) (L : K) : Prop :=
  ∀ times : List K, times.Pairwise (· ≤ ·) → (∀ t ∈ times, 0 ≤ t ∧ t ≤ 1) →
    PolygonLengthLe (times.map curve) L

/-- Some rotation and translation, with no reflection, takes the whole curve into the region. -/
def Fits (curve : K → Vec K) (region : Vec K → Prop) : Prop :=
  ∃ turn shift : Vec K, turn.normSq = 1 ∧ ∀ t, 0 ≤ t → t ≤ 1 →
    region ⟨turn.x * (curve t).x - turn.y * (curve t).y + shift.x,
            turn.y * (curve t).x + turn.x * (curve t).y + shift.y⟩

/-- The triangle with corners `(±197 / root, 0)` and `(0, 766 / root)`, for `root² = 625565`. -/
def Triangle (root : K) (p : Vec K) : Prop :=
  0 ≤ p.y ∧ root * (197 * p.y + 766 * p.x) ≤ 150902 ∧ root * (197 * p.y - 766 * p.x) ≤ 150902

/-- The triangle without its sides. -/
def Interior (root : K) (p : Vec K) : Prop :=
  0 < p.y ∧ root * (197 * p.y + 766 * p.x) < 150902 ∧ root * (197 * p.y - 766 * p.x) < 150902

/-- The lower bound on the length of an escape path, a little above `0.96716`. -/
def D : K := 82074390584 / 84861020075

/-- `thm:unconditional-Bellman`: no curve shorter than `D` escapes the triangle. -/
def Bellman : Prop :=
  ∀ (K : Type) [OrderedField K], IsComplete K → ∀ root : K, 0 < root → root * root = 625565 →
    ∀ (curve : K → Vec K) (L : K), L < D → LengthLe curve L → Fits curve (Interior root)

/-- `cor:unconditional-cover`: the triangle, enlarged by `1 / D`, covers every unit worm. -/
def Cover : Prop :=
  ∀ (K : Type) [OrderedField K], IsComplete K → ∀ root : K, 0 < root → root * root = 625565 →
    ∀ curve : K → Vec K, LengthLe curve 1 → Fits curve fun p => Triangle root ((D : K) • p)

/-- The region of `Cover` is the triangle with some corners `a`, `b` and `c`. Its area, half the
cross product of two sides, is the figure of `cor:unconditional-cover`. -/
def AreaOfCover : Prop :=
  ∀ (K : Type) [OrderedField K] (root : K), 0 < root → root * root = 625565 → ∃ a b c : Vec K,
    (∀ p, Triangle root ((D : K) • p) ↔
      ∃ s t : K, 0 ≤ s ∧ 0 ≤ t ∧ s + t ≤ 1 ∧ p = a + s • (b - a) + t • (c - a)) ∧
    (b - a).cross (c - a) / 2 = 11511821678274125 / 44639604443512928 ∧
    (b - a).cross (c - a) / 2 < 257884 / 1000000

/-- The statements above are not empty. -/
def Reals : Prop :=
  ∃ (K : Type) (_ : OrderedField K), IsComplete K ∧ ∃ root : K, 0 < root ∧ root * root = 625565

end Moser
