import Moser.Plane

/-!
# Escaping the triangle

The triangle has the base `2c` and two legs of length 1, where `c = 197 / root` and
`s = 766 / root`. A *row* is its three outward normals, each as long as its side, after a rotation.
A set fits into the turned triangle if its largest pairings with the row add to at most `2sc`.
-/

namespace Moser

variable {K : Type} [OrderedField K]

/-- The product of two vectors as complex numbers. For a unit `turn` it rotates `v`. -/
def Vec.rotate (turn v : Vec K) : Vec K :=
  ⟨turn.x * v.x - turn.y * v.y, turn.y * v.x + turn.x * v.y⟩

/-- The sum of the pairings of three points with the row whose base has the unit normal `u`. -/
def rowPairing (root : K) (u a b c : Vec K) : K :=
  2 * (197 / root) * a.dot u + b.dot (Vec.rotate ⟨-(197 / root), 766 / root⟩ u) +
    c.dot (Vec.rotate ⟨-(197 / root), -(766 / root)⟩ u)

/-- Each row pairs to at least `r` with some three of the points. For `r = 2sc` this is the paper's
criterion for an escape path, `eq:iso-support`. -/
def Escapes (root : K) (points : List (Vec K)) (r : K) : Prop :=
  ∀ u : Vec K, u.normSq = 1 →
    ∃ a ∈ points, ∃ b ∈ points, ∃ c ∈ points, r ≤ rowPairing root u a b c

end Moser
